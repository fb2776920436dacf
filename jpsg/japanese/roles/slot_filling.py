"""Gives the slots of one valency to the dependents that fit them best."""

from collections.abc import Sequence
from typing import NamedTuple

from jpsg.japanese.roles import likelihood
from jpsg.japanese.word_classes import is_courtesy
from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.valency import COPULA, FIXED, Slot, Valency

# Stands for an adjective in its 〜く or 〜に form.
_MANNER = "く"
# What an empty slot costs. Subjects are dropped all the time, and quotations seldom.
_UNFILLED = {"S": 0, "O": 0.35, "C": 1.0}
# The fit of a slot whose particle was dropped or hidden under は, against one that shows it.
_HIDDEN_CASE = {"S": 0.2, "O": 0.4, FIXED: 0.3}
_HIDDEN_OBLIQUE = 1.8
_OTHER_CASE, _THING_WITH_GA = 0.8, 0.3
_CLAUSE_AS_NOUN = 1.0
_SUBJECT_WITHOUT_OBJECT = 2.0
_TOPIC_BEFORE_SUBJECT = 1.5
_OTHERS_FEELING = 3.5


_LIMITING = frozenset({"only", "only-negative", "nothing-but"})
_Pair = tuple[float, Slot, Link]


class Match(NamedTuple):
    score: float
    valency: Valency
    filled: dict[Slot, Link]


def _case_cost(slot: Slot, link: Link, predicate: Node) -> float | None:
    """The cost of reading the link's particle as the slot's, or None if it cannot be."""
    if link.relation == "quote":
        return 0 if slot.name == "C" else _CLAUSE_AS_NOUN if slot.name in ("O", "S") else None
    if slot.name == "C":
        return None
    if link.particle in slot.particles or (
        link.relation == "subject" and link.particle == "の" and "が" in slot.particles
    ):
        return 0
    if _MANNER in slot.particles:
        return 0 if link.relation == "adverb" and link.node.word.part == "adjective" else None
    if link.particle:
        # 〜たい and the potential let the object take が; 好き and the like let it take を.
        swaps = link.particle == "を" or likelihood.takes_object_with_ga(predicate)
        if slot.name != "S" and swaps and {link.particle, *slot.particles} >= {"が", "を"}:
            return _THING_WITH_GA if link.particle == "が" and link.node.word.is_a("inanimate") else _OTHER_CASE
        if slot.name == "S" and link.particle == "が" and "は" in slot.particles:
            return _HIDDEN_OBLIQUE
        return 0 if link.particle in ("へ", "に対して") and "に" in slot.particles else None
    if not slot.particles:
        return 0
    if link.relation in ("amount", "time"):
        return _OTHER_CASE if slot.name == FIXED or {"money", "duration"} & set(slot.classes) else None
    if link.relation not in likelihood.UNMARKED_RELATIONS:
        # The に of 大切にする is part of the adjective.
        return 0 if slot.name == FIXED and link.relation == "adverb" and "に" in slot.particles else None
    if slot.particles & {"が", "を", "は"}:
        return _HIDDEN_CASE.get(slot.name, _HIDDEN_CASE["O"])
    if link.node.word.is_a("time"):
        # 明日は says when; it does not hide a に.
        return None
    return _HIDDEN_OBLIQUE if slot.name != FIXED and slot.particles & {"に", "へ"} else None


def _loses_words(link: Link, slot: Slot) -> bool:
    """Whether words would be lost if the link filled a fixed slot.

    A fixed word is not translated, so it must have no dependents of its own, and no "only".
    """
    if slot.name != FIXED:
        return False
    return not _LIMITING.isdisjoint(link.focus) or any(not is_courtesy(inner) for inner in link.node.dependents())


def _must_fill(slot: Slot, link: Link, predicate: Node) -> bool:
    """Whether a subject or an object takes its slot even against the restriction, which is only a preference."""
    if link.node.kind == "trace":
        return (
            predicate.word.part != "verb"
            if slot.name == "S"
            else bool(link.particle) and "thing" in link.node.word.options
        )
    word = link.node.word
    lifeless = word.is_a("inanimate") and not word.is_a("agent")
    if slot.name == "S" and link.focus and not link.particle and likelihood.acts_only_if_alive(slot):
        return not lifeless and (word.is_a("animal") or _is_forced(slot, link, predicate))
    return _is_forced(slot, link, predicate)


def _is_forced(slot: Slot, link: Link, predicate: Node) -> bool:
    if (
        slot.name == "S"
        and link.relation == "subject"
        and not link.node.word.is_a("time")
        and "feeling" not in predicate.cues
    ):
        if not link.particle and likelihood.acts_only_if_alive(slot) and likelihood.is_known_lifeless(link.node.word):
            return False
        return predicate.word.part == "verb" or link.particle == "が" or link.node.word.source != "entry"
    guessed_class = link.node.word.source != "entry" and slot.name in ("S", "O") and link.relation != "quote"
    return guessed_class or link.particle in ("が", "を", COPULA) or (link.relation == "object" and slot.name != "S")


def _pairs(valency: Valency, predicate: Node, links: Sequence[Link]) -> list[_Pair]:
    """Each slot with each dependent that could fill it, and how well."""
    pairs = []
    for slot in valency.slots:
        for order, link in enumerate(links):
            cost = _case_cost(slot, link, predicate)
            if cost is None or _loses_words(link, slot):
                continue
            score = likelihood.role_score(valency, slot, link, predicate)
            if score is not None:
                # Of two unmarked nouns, the first is likelier to be the subject.
                pairs.append((score - cost + (-0.01 if slot.name == "S" else 0.01) * order, slot, link))
    if len(links) > 1:
        pairs = _reserved(_reserved(pairs, "S", "が"), "O", "を")
    for index, (score, slot, link) in enumerate(pairs):
        if slot.name == "S":
            # Nor is the trace of ssh が使える端末 the object.
            bare = not (link.particle or link.focus) or ("potential" in predicate.marks and not _is_somebody(link))
            others = [
                p for p in pairs if p[1].name == "O" and p[2] is not link and not (bare and p[2].node.kind == "trace")
            ]
            lacks_object = valency.slot("O") is not None and not any(_can_be_object(s, k) for s, _, k in others)
            if lacks_object and likelihood.is_likelier_object(link, predicate):
                score -= _SUBJECT_WITHOUT_OBJECT
            if "は" in slot.particles and _follows_topic(link, links):
                score -= _SUBJECT_WITHOUT_OBJECT
            if len(valency.slots) > 1:
                score -= _OTHERS_FEELING if "feeling" in valency.flags and likelihood.is_felt_about(link) else 0
            if valency.slot("O") is None and likelihood.precedes_inner_subject(link, links, predicate):
                score -= _TOPIC_BEFORE_SUBJECT
            pairs[index] = (score, slot, link)
    return pairs


def _is_somebody(link: Link) -> bool:
    return link.node.word.is_a("animate") or link.node.word.is_a("agent")


def _reserved(pairs: list[_Pair], name: str, particle: str) -> list[_Pair]:
    """The pairs, without those in which a topic would take a marked noun's slot.

    A noun with the slot's own particle that can be nothing else takes it, however well a topic would fit.
    """
    marked = {link for _, slot, link in pairs if slot.name == name and link.particle == particle and _claims(link)}
    if not marked or not marked.difference(link for _, slot, link in pairs if slot.name != name):
        return pairs
    return [pair for pair in pairs if pair[1].name != name or pair[2].particle]


def _claims(link: Link) -> bool:
    return link.node.kind != "trace" and "rather" not in link.focus


def _follows_topic(link: Link, links: Sequence[Link]) -> bool:
    """Whether the link is a bare noun after a topic, like the 芸人 of アニメは芸人多い."""
    if link.particle or link.focus or link.node.kind != "noun" or link.node.word.is_a("participant"):
        return False
    return any(other.focus and not other.particle and other.node.position < link.node.position for other in links)


def _can_be_object(score: float, link: Link) -> bool:
    if link.node.kind == "trace":
        return not link.node.word.is_a("person")
    return bool(link.particle) or (score > 0 and not link.node.word.is_a("time"))


def _unfilled_oblique(slot: Slot) -> float:
    """The cost of leaving an oblique slot empty.

    Whoever is told or given something often goes unsaid, and a goal or a result seldom.
    """
    receiver = "に" in slot.particles and (not slot.classes or likelihood.acts_only_if_alive(slot))
    return _UNFILLED["O"] if receiver else _UNFILLED["C"]


def fill_slots(valency: Valency, predicate: Node, links: Sequence[Link]) -> Match | None:
    """Give each slot its best dependent. None if a fixed word is missing."""
    pairs = _pairs(valency, predicate, links)
    filled: dict[Slot, Link] = {}
    total = 0.0
    for score, slot, link in sorted(pairs, key=lambda pair: (pair[2].node.kind == "trace", -pair[0])):
        if slot in filled or link in filled.values():
            continue
        # No report has a hard time: 感想文が苦労する.
        unfeeling = slot.name == "S" and "feeling" in valency.flags and likelihood.is_known_lifeless(link.node.word)
        if score > 0 or (not unfeeling and _must_fill(slot, link, predicate)):
            filled[slot] = link
            total += score
    for slot in valency.slots:
        if slot not in filled:
            if slot.name == FIXED or (slot.nouns and not slot.classes) or _MANNER in slot.particles:
                return None
            if slot.required:
                total -= _UNFILLED[slot.name] if slot.name in _UNFILLED else _unfilled_oblique(slot)
    return Match(total, valency, filled)
