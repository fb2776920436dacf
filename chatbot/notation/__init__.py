"""Chat notation: who a line is for, where its sentences end, and what must come through untranslated."""

from chatbot.notation.line import ChatLine, read_line
from chatbot.notation.sentences import ChatSentence

__all__ = ["ChatLine", "ChatSentence", "read_line"]
