"""A completed meaning to an English sentence."""

from weakref import WeakKeyDictionary

from jpsg.meaning import Meaning, Node
from transfer.choice import Chooser
from transfer.english.phrases import Pronoun
from transfer.english.text import Text, join
from transfer.generation.clauses import Clauses
from transfer.generation.context import Context
from transfer.generation.nouns import Nouns
from transfer.generation.register import register_of
from transfer.generation.utterances import Utterances
from transfer.knowledge.base import Knowledge


class Generator:
    def __init__(self, knowledge: Knowledge, chooser: Chooser | None = None) -> None:
        self._knowledge = knowledge
        self._chooser = chooser or Chooser()
        # A noun is forgotten here when the last antecedent stack lets go of it.
        self._pronouns: WeakKeyDictionary[Node, Pronoun] = WeakKeyDictionary()

    def sentence(self, meaning: Meaning, ending: str = ".", *, in_dialogue: bool = False) -> Text:
        """`ending` is the source's final punctuation. The text's spans are keyed by gap."""
        context = self._context(meaning, in_dialogue)
        text = join(context.utterances.sentence(meaning.parts, meaning.breaks, ending))
        # The builders point back at the context, and that cycle would keep the meaning until the next collection.
        del context.clauses, context.nouns, context.utterances
        return text

    def label(self, meaning: Meaning) -> str:
        """The English for a word on its own, with no article or capital."""
        nouns = self._context(meaning, in_dialogue=True).nouns
        return " ".join(word for part in meaning.parts for word in nouns.compound_words(part.node))

    def _context(self, meaning: Meaning, in_dialogue: bool) -> Context:
        context = Context(self._knowledge, self._chooser, self._pronouns, set(meaning.walk()))
        context.register = "spoken" if in_dialogue else register_of(meaning)
        context.tense = "past" if meaning.parts and "past" in meaning.parts[-1].node.marks else "present"
        context.clauses, context.nouns, context.utterances = Clauses(context), Nouns(context), Utterances(context)
        return context
