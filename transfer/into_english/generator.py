"""The English generator, which takes a completed meaning to a sentence."""

from collections.abc import Iterable, Set
from typing import NamedTuple
from weakref import WeakKeyDictionary

from jpsg.semantics.meaning import Link, Meaning, Node, Standing
from transfer.into_english.clauses.builder import ClauseBuilder
from transfer.into_english.context import Context, Place
from transfer.into_english.nouns.builder import NounBuilder
from transfer.into_english.omissions import owed, with_omissions
from transfer.into_english.register import register_of
from transfer.into_english.restraint import hold_back
from transfer.into_english.surface.clause import Clause
from transfer.into_english.surface.phrases import NounPhrase, Pronoun, Verbatim, Words
from transfer.into_english.surface.text import join
from transfer.into_english.unspoken import content_words, lacks_negation, unspoken
from transfer.into_english.utterances import UtteranceBuilder
from transfer.knowledge.base import Knowledge
from transfer.knowledge.word_choice import Chooser

# Stands among the unspoken words for a negation that was lost.
NEGATION = "ない"


class English(NamedTuple):
    text: str
    # Where the words restored for each gap stand.
    spans: dict[object, tuple[int, int]]
    # The source words that found no place in the sentence. Nouns and adverbs among them follow it in brackets.
    unspoken: tuple[str, ...]


class _Builders:
    def clause(self, context: Context, node: Node, standing: Standing, inherited: Set[str], form: str) -> Clause:
        return ClauseBuilder(context).build(node, standing, inherited, form)

    def phrase(self, context: Context, node: Node, place: Place) -> NounPhrase:
        return NounBuilder(context).phrase(node, place)

    def compound_words(self, context: Context, node: Node) -> Words:
        return NounBuilder(context).compound_words(node)

    def speech(self, context: Context, link: Link) -> Words:
        builder = UtteranceBuilder(context)
        return builder.quotation(link.node) if link.relation == "aside" else builder.quoted(link)


class Generator:
    def __init__(self, knowledge: Knowledge, chooser: Chooser | None = None) -> None:
        self._knowledge = knowledge
        self._chooser = chooser or Chooser()
        # A noun is forgotten here when the last antecedent stack lets go of it.
        self._pronouns: WeakKeyDictionary[Node, Pronoun] = WeakKeyDictionary()

    def sentence(
        self,
        meaning: Meaning,
        ending: str = ".",
        *,
        in_dialogue: bool = False,
        full_stop: bool = True,
        protected: Iterable[str] = (),
    ) -> English:
        """The English for a meaning, which is sure to have all of `protected` in it.

        `ending` is the source's final punctuation, if it has any, and `full_stop` whether one is added if not.
        """
        context = self._context(meaning, in_dialogue)
        content, debts = list(content_words(meaning.parts)), owed(meaning, protected)
        for part in meaning.parts:
            hold_back(context, part)
        builder = UtteranceBuilder(context)
        words, stop = builder.sentence(meaning.parts, meaning.breaks, ending)
        if stop == ["."] and not (ending or full_stop):
            stop = []
        lost = unspoken(context, content, words)
        names = [*(node.word.lemma for node in lost), *[NEGATION] * lacks_negation(context, words)]
        text = join([*with_omissions([*words, *builder.afterthoughts(lost)], debts), *stop])
        return English(text.english, text.spans, tuple(names))

    def label(self, meaning: Meaning, protected: Iterable[str] = ()) -> str:
        """The English for a word on its own, with no article or capital."""
        debts = owed(meaning, protected)
        context = self._context(meaning, in_dialogue=True)
        words = [word for part in meaning.parts for word in context.compound_words(part.node)]
        words = with_omissions([*filter(None, words)], debts)
        return join([*map(Verbatim, words[:1]), *words[1:]]).english

    def _context(self, meaning: Meaning, in_dialogue: bool) -> Context:
        context = Context(_Builders(), self._knowledge, self._chooser, self._pronouns, set(meaning.walk()))
        context.register = "spoken" if in_dialogue else register_of(meaning)
        for part in meaning.parts:
            if part.relation == "aside" and part.node.referent and part.node.referent.node:
                context.asides.setdefault(part.node.referent.node, part)
        context.technical = any("technical" in node.cues for node in context.present)
        context.tense = "past" if meaning.parts and "past" in meaning.parts[-1].node.marks else "present"
        return context
