"""All that is known of English words, in the form that the English parser asks for."""

from jpsg.japanese.dictionary.jmdict import Dictionary
from jpsg.semantics.classes import ANYTHING
from jpsg.semantics.valency import class_fit
from jpsg.semantics.words import Part
from jpsg.support.tables import read_table
from transfer.into_japanese.lexicon.constructions import ReverseConstructions
from transfer.into_japanese.lexicon.frames import FrameIndex
from transfer.into_japanese.lexicon.tables import DATA
from transfer.into_japanese.lexicon.words import JapaneseWords
from transfer.knowledge.base import Knowledge
from transfer.knowledge.english import inflection

_SUITS = 2.0
_VERB_ENDINGS = tuple("うくぐすつぬぶむる")


class ReverseKnowledge:
    def __init__(self, knowledge: Knowledge) -> None:
        self.shared = knowledge
        self.dictionary = Dictionary()
        self.words = JapaneseWords(knowledge)
        self.frames = FrameIndex(self.dictionary)
        self.constructions = ReverseConstructions(knowledge)
        self.themes = self.words.themes | self.frames.themes
        self.titles = read_table(DATA / "titles.toml")

    def semantic_class(self, lemma: str, part: Part, technical: bool) -> str | None:
        if part == "verb":
            return ANYTHING if self.frames.has_verb(lemma) and lemma != "be" else None
        if word := self.words.best(lemma, part, technical=technical):
            return word.semantic_class
        if part == "adjective" and inflection.is_adjective(lemma):
            return ANYTHING if self.frames.has_quality(lemma) or self.words.best(lemma, "noun") else None
        return ANYTHING if part == "adverb" and self.adjective_of(lemma) else None

    def adjective_of(self, adverb: str) -> str | None:
        """The adjective that an adverb in -ly comes from, if it has a translation."""
        stem = adverb.removesuffix("ly")
        guesses = (stem, stem[:-1] + "y", stem + "le", stem.removesuffix("al")) if stem != adverb else ()
        return next((guess for guess in guesses if self.words.best(guess, "adjective")), None)

    def part_of(self, predicate: str) -> Part:
        """Whether the Japanese of a frame is a verb, or else an adjective or a noun before だ."""
        like_verb = predicate.endswith(_VERB_ENDINGS) and not predicate.endswith("そう")
        if like_verb and "noun" not in self.shared.senses(predicate):
            return "verb"
        return "adjective"

    def is_written(self, lemma: str, part: Part) -> bool:
        if part == "verb":
            return lemma in self.frames.own_verbs
        return self.words.is_written(lemma, part)

    def is_formula(self, words: str) -> bool:
        return self.words.is_phrase(words)

    def formula_use(self, words: str) -> str:
        return self.words.phrase_options(words).get("use", "") if self.is_formula(words) else ""

    def takes(self, head: str, word: str) -> bool:
        return self.frames.takes(head, word)

    def suits(self, verb: str, slot: str, semantic_class: str) -> bool:
        """Whether a noun of the class can be the verb's subject (S) or object (O).

        Frames describe people acting, so a title's instruments and methods count as subjects too.
        """
        allowed = self.titles["checks"][slot].split()
        if slot == "O":
            slots = (pairing.frame.slot("O") for pairing in self.frames.pairings(verb))
            allowed += [name for each in slots if each for name in each.classes]
        return class_fit(allowed, semantic_class) > _SUITS
