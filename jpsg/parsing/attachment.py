"""Ranks attachments by where the two phrases stand, and by how well the dependent fits the head's valency."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from jpsg.grammar import Rule
from jpsg.lexicon.vocabulary import Vocabulary
from jpsg.lexicon.words import Word
from jpsg.parsing.phrases import Phrase
from jpsg.semantic_classes import ANYTHING, CLASSES
from jpsg.tables import DATA, read_table
from jpsg.valency import fit, usable

PRIORS = DATA / "attachment.toml"
LEARNED = DATA / "attachment-learned.toml"
_FIT_WEIGHT = 0.3
_NEUTRAL_FIT = 1.5
_SLOT_PARTICLES = {"subject": {"が", "は"}, "object": {"が", "を"}, "outer": {"は"}}
# 学生で and 出身で are clauses rather than places or means.
_ALSO_A_COPULA, _LIKELIER_A_PREDICATE = "で", 2.0
_SELDOM_MODIFIED = 2.6
_GENITIVE, _GENITIVE_SUBJECT = "の", -1.6
_ALIKE, _UNLIKE = -0.6, 1.2
_KINDS = ("animate", "thing", "place", "time", "abstract")


class Situation(NamedTuple):
    """All that the statistics know of one attachment."""

    dependent: str
    particle: str
    pause: bool
    head: str
    distance: int
    # What lies between the two.
    loose_clauses: int
    tight_clauses: int
    relatives: int
    nouns: int
    pauses: int
    topics: int

    def features(self) -> list[str]:
        kind, pause = self.dependent, "pause" if self.pause else "no-pause"
        marked = f"{kind}:{self.particle}"
        return [
            f"{kind} into {self.head}",
            f"{marked} into {self.head}",
            f"{kind} {pause} distance-{self.distance}",
            f"{marked} distance-{self.distance}",
            *[f"{kind} over loose"] * self.loose_clauses,
            *[f"{kind} {pause} over tight"] * self.tight_clauses,
            *[f"{kind} {pause} over relative"] * self.relatives,
            *[f"{kind} {pause} over noun"] * self.nouns,
            *[f"{kind} {pause} over pause"] * self.pauses,
            *[f"{kind} over topic"] * self.topics,
        ]


class Layout:
    """Counts, along the best path of phrases, what lies between two positions."""

    def __init__(self, path: Sequence[Phrase]) -> None:
        self.size = path[-1].end
        self._starts = [phrase.start for phrase in path]
        shapes = [self._head_class(phrase) for phrase in path]
        columns = (
            [shape in ("loose", "sentence") for shape in shapes],
            [shape in ("tight", "te", "infinitive", "quote") for shape in shapes],
            [shape == "relative" for shape in shapes],
            [shape in ("noun", "formal") for shape in shapes],
            [phrase.sign.pause for phrase in path],
            [phrase.sign.topic for phrase in path],
        )
        self._counts = list(zip(*(accumulate(column, initial=0) for column in columns), strict=True))

    def situation(self, rule: Rule, dependent: Phrase, head: Phrase) -> Situation:
        first, last = bisect_left(self._starts, dependent.end), bisect_left(self._starts, head.start)
        a, b = self._counts[first], self._counts[last]
        return Situation(
            _dependent_class(rule, dependent),
            dependent.particle,
            dependent.sign.pause,
            self._head_class(head, rule.builds in ("modifier", "relative", "conjunct")),
            min(last - first, 3),
            min(b[0] - a[0], 2),
            min(b[1] - a[1], 2),
            min(b[2] - a[2], 2),
            min(b[3] - a[3], 2),
            min(b[4] - a[4], 1),
            min(b[5] - a[5], 1),
        )

    def _head_class(self, phrase: Phrase, as_noun: bool = False) -> str:
        sign = phrase.sign
        if as_noun or (
            phrase.word.part in _NOUN_PARTS and not sign.predicative and sign.pos not in ("linker", "quote")
        ):
            return "formal" if "formal" in phrase.word.options else "noun"
        if phrase.end == self.size:
            return "main"
        if sign.pos == "linker":
            return sign.form
        if sign.pos == "adnominal" or (sign.form == "finite" and not sign.pause):
            return "relative" if phrase.word.part == "verb" else "attribute"
        return "sentence" if sign.predicative else sign.pos


_NOUN_PARTS = frozenset({"noun", "suffix", "quantity", "moment"})


def _dependent_class(rule: Rule, phrase: Phrase) -> str:
    sign = phrase.sign
    if rule.builds == "clause":
        return sign.form
    if rule.builds in _SLOT_PARTICLES:
        return "topic" if sign.topic or ("person" in phrase.word.options and sign.nominal) else "argument"
    if rule.builds == "adverb":
        return {"degree": "degree", "front": "sentence-adverb"}.get(phrase.word.options.get("at", ""), "adverb")
    if rule.builds == "oblique" and sign.topic:
        return "setting"
    return "attribute" if rule.builds == "relative" and phrase.word.part != "verb" else rule.builds


def load_weights(*, learned: bool = True) -> dict[str, float]:
    weights: dict[str, float] = {}
    for path in (PRIORS, LEARNED) if learned else (PRIORS,):
        for kind, table in read_table(path).items():
            for feature, weight in table.items():
                for one in kind.split("|"):
                    weights[f"{one} {feature}"] = weights.get(f"{one} {feature}", 0) + weight
    return weights


class Attachment:
    def __init__(self, vocabulary: Vocabulary, weights: Mapping[str, float]) -> None:
        self._vocabulary = vocabulary
        self._weights = weights
        self._by_situation = lru_cache(maxsize=10_000)(self._situation_cost)
        self._by_words = lru_cache(maxsize=10_000)(self._valency_cost)

    def cost(self, layout: Layout, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        return self._by_situation(layout.situation(rule, dependent, head)) + self.word_cost(rule, dependent, head)

    def word_cost(self, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        if rule.builds == "conjunct":
            return rule.cost + _likeness(dependent.word.semantic_class, head.word.semantic_class)
        if rule.builds in ("modifier", "relative"):
            options = head.word.options
            return rule.cost + (
                _SELDOM_MODIFIED
                if "pronoun" in options or (options.keys() >= {"name", "adverb"} and "means" not in options)
                else 0
            )
        if rule.builds in _SLOT_PARTICLES or rule.builds == "oblique":
            return rule.cost + self._by_words(rule.builds, dependent.particle, dependent.word, head.word)
        return rule.cost

    def _situation_cost(self, situation: Situation) -> float:
        return sum(self._weights.get(feature, 0) for feature in situation.features())

    def _valency_cost(self, role: str, particle: str, noun: Word, predicate: Word) -> float:
        if role == "oblique" and particle == _ALSO_A_COPULA and self._is_predicative(noun):
            return _LIKELIER_A_PREDICATE
        if particle == _GENITIVE:
            return _GENITIVE_SUBJECT if self._takes_genitive(noun, predicate) else 0
        particles = {particle} if role == "oblique" or particle == "を" else _SLOT_PARTICLES[role]
        written = (valency for _, valency in usable(tuple(self._vocabulary.valencies(predicate)), [noun]))
        valencies = (*written, *self._vocabulary.idioms(predicate, noun, particle))
        fits = [
            score
            for valency in valencies
            for slot in valency.slots
            if slot.particles & particles
            and (slot.name == "S") == (role in ("subject", "outer"))
            and slot.name != "C"
            and (score := fit(slot, noun)) is not None
        ]
        best = max(fits, default=_NEUTRAL_FIT)
        return -_FIT_WEIGHT * ((max(best, _NEUTRAL_FIT) if role == "oblique" else best) - _NEUTRAL_FIT)

    def _is_predicative(self, noun: Word) -> bool:
        if noun.is_a("place") or noun.is_a("activity") or noun.is_a("thing"):
            return False
        return noun.is_a("person") or noun.is_a("attribute") or bool(self._vocabulary.valencies(noun))

    def _takes_genitive(self, noun: Word, predicate: Word) -> bool:
        """の stands for が in 背の高い人 and 母の作った服, but not in 京都の古い寺."""
        if predicate.part != "verb" and noun.is_a("person"):
            return False
        slots = [
            slot
            for _, valency in usable(tuple(self._vocabulary.valencies(predicate)), [noun])
            for slot in valency.slots
        ]
        inner = noun.is_a("body") or noun.is_a("attribute") or (predicate.part == "verb" and noun.is_a("animate"))
        return any(
            "が" in s.particles and (inner or s.name != "S") and (fit(s, noun) or 0) > _NEUTRAL_FIT for s in slots
        )


@lru_cache(maxsize=4096)
def _likeness(one: str, other: str) -> float:
    """Conjuncts tend to be of one kind."""
    if ANYTHING in (one, other):
        return 0
    if one == other:
        return _ALIKE
    return _ALIKE / 3 if (CLASSES.ancestors(one) & CLASSES.ancestors(other)).intersection(_KINDS) else _UNLIKE
