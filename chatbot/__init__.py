"""The application: chat notation, the Translator, IRC, logs, evaluation and the command line."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from chatbot.glossary import Glossary, Term
    from chatbot.results import Message
    from chatbot.translator import Conversation, Translator
    from jpsg.errors import TsuyakuError

__all__ = ["Conversation", "Glossary", "Message", "Term", "Translator", "TsuyakuError"]
_HOMES = {
    "Conversation": "chatbot.translator",
    "Glossary": "chatbot.glossary",
    "Message": "chatbot.results",
    "Term": "chatbot.glossary",
    "Translator": "chatbot.translator",
    "TsuyakuError": "jpsg.errors",
}


def __getattr__(name: str) -> Any:
    # Imported on first use, so that `tsuyaku --help` does not load the grammar.
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
