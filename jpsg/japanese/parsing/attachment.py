"""Ranks attachments by the traits of the two phrases, and by how well the dependent fits the head's valency."""

from collections.abc import Callable, Mapping
from functools import lru_cache

from jpsg.formalism.chart import AttachmentCosts
from jpsg.formalism.grammar import Rule
from jpsg.formalism.phrase import Phrase
from jpsg.japanese import DATA
from jpsg.japanese.lexicon.vocabulary import Vocabulary
from jpsg.japanese.parsing.traits import Layout, Traits
from jpsg.japanese.roles.likelihood import acts_only_if_alive
from jpsg.semantics.classes import ANYTHING, CLASSES
from jpsg.semantics.valency import fit, usable
from jpsg.semantics.words import Word
from jpsg.support.sorted_table import SortedTable
from jpsg.support.tables import read_table

LEARNED = SortedTable(DATA / "attachments.tsv.gz")

# For a trait of the dependent, what each trait of its surroundings adds to the cost.
Costs = Callable[[str], Mapping[str, float]]

_FIT_WEIGHT = 0.3
_NEUTRAL_FIT = 1.5
_SLOT_PARTICLES = {"subject": {"が", "は"}, "object": {"が", "を"}, "outer": {"は"}}
# 学生で and 出身で are clauses rather than places or means.
_ALSO_A_COPULA, _LIKELIER_A_PREDICATE = "で", 2.0
_SELDOM_MODIFIED = 2.6
_GENITIVE, _GENITIVE_SUBJECT, _GENITIVE_OF_EVENT = "の", -1.6, -0.6
_ALIKE, _UNLIKE = -0.6, 1.2
_KINDS = ("animate", "thing", "place", "time", "abstract")


@lru_cache(maxsize=1)
def _set_costs() -> dict[str, dict[str, float]]:
    rows: dict[str, dict[str, float]] = {}
    for kinds, table in read_table(DATA / "attachment.toml").items():
        for feature, cost in table.items():
            pause, _, rest = feature.partition(" ")
            for kind in kinds.split("|"):
                trait, other = (f"{kind} {pause}", rest) if pause in ("pause", "no-pause") else (kind, feature)
                row = rows.setdefault(trait, {})
                row[other] = row.get(other, 0) + cost
    return rows


def set_costs(trait: str) -> Mapping[str, float]:
    return _set_costs().get(trait, {})


@lru_cache(maxsize=4_000)
def learned_costs(trait: str) -> Mapping[str, float]:
    """The set costs, with what was learned added."""
    fields, row = LEARNED.fields(trait), dict(set_costs(trait))
    for other, cost in zip(fields[::2], fields[1::2], strict=True):
        row[other] = row.get(other, 0) + float(cost)
    return row


class Attachment(AttachmentCosts[Layout]):
    def __init__(self, fit: "Fit", costs: Costs) -> None:
        self._fit = fit
        self._rows = lru_cache(maxsize=4_000)(lambda traits: [row for row in map(costs, traits) if row])

    def cost(self, layout: Layout, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        around = layout.head(rule, head) + layout.between(dependent, head)
        return self._weigh(layout.dependent(rule, dependent), around) + self._fit.cost(rule, dependent, head)

    def _weigh(self, dependent: Traits, around: Traits) -> float:
        return sum([row[trait] for row in self._rows(dependent) for trait in around if trait in row])


class Fit:
    """What an attachment costs by its rule and its two words, wherever they stand."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._by_words = lru_cache(maxsize=10_000)(self._valency_cost)

    def cost(self, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        if rule.builds == "conjunct" and _is_quoted(dependent.word) != _is_quoted(head.word):
            return rule.cost + _UNLIKE
        if rule.builds == "conjunct":
            return rule.cost + _likeness(dependent.word.semantic_class, head.word.semantic_class)
        if rule.builds == "adverb" and head.sign.pos == "adnominal" and "person" in head.word.options:
            # A pronoun has no degrees: ちょっと私の部屋に来て.
            return rule.cost + _SELDOM_MODIFIED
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

    def _valency_cost(self, role: str, particle: str, noun: Word, predicate: Word) -> float:
        if role == "oblique" and particle == _ALSO_A_COPULA and self._is_predicative(noun):
            return _LIKELIER_A_PREDICATE
        if particle == _GENITIVE:
            if self._takes_genitive(noun, predicate):
                return _GENITIVE_SUBJECT
            return _GENITIVE_OF_EVENT if self._happens(predicate) else 0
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

    def _happens(self, predicate: Word) -> bool:
        """Whether it is a verb of something getting into a place, which its noun then is: 砂の入った袋."""
        slots = [slot for valency in self._vocabulary.valencies(predicate)[:1] for slot in valency.slots]
        acts = any(s.name == "O" or (s.name == "S" and acts_only_if_alive(s)) for s in slots)
        return predicate.part == "verb" and not acts and any("に" in s.particles for s in slots)

    def _takes_genitive(self, noun: Word, predicate: Word) -> bool:
        """Whether の can stand for が, as in 背の高い人 and 母の作った服, but not in 京都の古い寺."""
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


def _is_quoted(word: Word) -> bool:
    return word.source == "verbatim" and word.lemma.startswith("「")


@lru_cache(maxsize=4096)
def _likeness(one: str, other: str) -> float:
    """The cost of listing nouns of two classes together. Conjuncts tend to be of one kind."""
    if ANYTHING in (one, other):
        return 0
    if one == other:
        return _ALIKE
    return _ALIKE / 3 if (CLASSES.ancestors(one) & CLASSES.ancestors(other)).intersection(_KINDS) else _UNLIKE
