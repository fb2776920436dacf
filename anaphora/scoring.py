"""Weighs every candidate for a gap. Each factor is a named weight, so each decision can be shown as a table."""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from anaphora import usage
from anaphora.dialogue import Turn
from anaphora.profiles import Weights
from anaphora.stack import Mention
from jpsg.semantic_classes import ANYTHING, CLASSES

# Candidates that need no mention, with their classes. A profile offers the others by giving them a prior.
# "Nothing" is for an object or owner that English leaves out too.
_PERSONS = {"speaker": "participant", "addressee": "participant"}
_OTHERS = {"we": "participant", "people": "participant", "situation": "inanimate", "nothing": ANYTHING}
_CLASSES = _PERSONS | _OTHERS
_MOST_MINUTES = 30

# The name of a weight, and how many times it counts.
Factor = tuple[str, float]
_MISMATCH = (("class.mismatch", 1),)


@dataclass(slots=True)
class Question:
    """A gap, and all that is known around it."""

    # subject, object, doer or owner
    role: str
    predicate: str
    # The classes that may fill it, in its best frame and in frames that fit nearly as well.
    restriction: Sequence[str]
    other_restrictions: Sequence[str]
    cues: Sequence[str]
    turn: Turn
    clock: int = 0
    # The identities that it cannot have, such as its own clause's subject.
    excluded: Set[object] = frozenset()
    # Identities that the grammar points to, each with the name of the factor.
    suggested: Mapping[object, str] = field(default_factory=dict)
    # The messages of its own thread, and the minutes since each recent one.
    thread: Set[int] | None = None
    minutes: Mapping[int, float] = field(default_factory=dict)
    # The speaker's previous message.
    own_last: int | None = None
    # The nouns that its frame names.
    listed: Set[str] = frozenset()
    # Keys of the usage table: those that bear on who is meant, and those that bear on which noun.
    traits: Sequence[str] = ()
    predicate_traits: Sequence[str] = ()


class Row(NamedTuple):
    total: float
    # speaker, addressee, we, people, situation, nothing or noun
    target: str
    mention: Mention | None
    factors: list[Factor]
    # What the usage table knows it by.
    kind: str = ""
    traits: Sequence[str] = ()

    @property
    def person(self) -> object:
        """Who the candidate is, if it is anybody in particular."""
        if self.target == "noun":
            return self.mention.identity if self.mention and self.mention.is_person else None
        return {"speaker": "speaker", "we": "speaker", "addressee": "addressee"}.get(self.target)


def rank(question: Question, mentions: Iterable[Mention], weights: Weights) -> list[Row]:
    """The best row for each candidate, best first. Of two with the same total, the later mention wins."""
    rows: dict[object, Row] = {}
    shared: dict[str, list[Factor]] = {}
    by_clause = usage.summed(question.traits) if weights.get("usage.clause") else {}
    by_predicate = usage.summed(question.predicate_traits) if weights.get("usage.noun") else {}
    later = {"thing": 0, "person": 0}
    for target, mention, identity, by_class in reversed(list(_candidates(question, mentions, weights))):
        kind = ("person" if mention.is_person else "thing") if mention and target == "noun" else target
        if kind not in shared:
            names = (
                f"{cue}.{who}" for cue in (f"prior.{question.role}", *question.cues) for who in sorted({target, kind})
            )
            shared[kind] = [(name, 1) for name in names if name in weights]
        factors = [*shared[kind], *by_class]
        if identity in question.suggested:
            factors.append((question.suggested[identity], 1))
        traits: tuple[str, ...] = ()
        if mention:
            line = _line(question, mention)
            factors += _mention_factors(question, mention, target, line)
            if target == "noun":
                factors += _noun_factors(question, mention, kind, line, latest=not later[kind])
                traits = usage.mention_traits(mention, kind, line, question.clock - mention.clock, later[kind])
                later[kind] += identity not in rows
                if amount := sum([by_predicate[trait] for trait in traits if trait in by_predicate]):
                    factors.append(("usage.noun", amount))
        if kind in by_clause:
            factors.append(("usage.clause", by_clause[kind]))
        total = sum([weights[name] * times for name, times in factors if name in weights])
        if identity not in rows or total > rows[identity].total:
            rows[identity] = Row(total, target, mention, factors, kind, traits)
    return sorted(rows.values(), key=lambda row: -row.total)


def identity_of(target: str, turn: Turn) -> object:
    people = {"speaker": (turn.nick, False), "we": (turn.nick, True), "addressee": (turn.addressee or "", False)}
    return people.get(target, (target,))


def _candidates(
    question: Question, mentions: Iterable[Mention], weights: Weights
) -> Iterator[tuple[str, Mention | None, object, tuple[Factor, ...]]]:
    """Those that the gap does not rule out, each with its identity and the factors of its class."""
    restrictions = tuple(question.restriction), tuple(question.other_restrictions)
    skips_mismatches = weights.get("skip-mismatches")
    for target, mention in _offered(question, mentions, weights):
        by_class = _class_factors(*restrictions, mention.semantic_class if mention else _CLASSES[target], target)
        if skips_mismatches and mention and by_class == _MISMATCH and mention.label != question.turn.pointed_at:
            continue
        identity = mention.identity if mention and target != "we" else identity_of(target, question.turn)
        if identity not in question.excluded:
            yield target, mention, identity, by_class


def _offered(question: Question, mentions: Iterable[Mention], weights: Weights) -> Iterator[tuple[str, Mention | None]]:
    turn = question.turn
    priors = (f"prior.{question.role}", *(["object.optional"] if "object.optional" in question.cues else []))
    yield from ((target, None) for target in _OTHERS if any(f"{prior}.{target}" in weights for prior in priors))
    yield from ((target, None) for target in reversed(_PERSONS))
    for mention in mentions:
        if mention.we or mention.nick == turn.nick:
            yield "we" if mention.we else "speaker", mention
        elif mention.nick is not None and mention.nick == (turn.addressee or ""):
            yield "addressee", mention
        elif mention.nick != "":
            yield "noun", mention


@lru_cache(maxsize=4_000)
def _class_factors(
    best: tuple[str, ...], others: tuple[str, ...], semantic_class: str, target: str
) -> tuple[Factor, ...]:
    relation = _relation(best, semantic_class) if target != "nothing" else ""
    if relation == "mismatch":
        return _MISMATCH if _relation(others, semantic_class) == "mismatch" else (("class.other-frame", 1), *_MISMATCH)
    if relation:
        return () if target == "situation" else (("class.related", 1),)
    return (("class.match", 1),) if target == "noun" and ANYTHING not in best else ()


def _relation(restriction: tuple[str, ...], semantic_class: str) -> str:
    if any(CLASSES.is_a(semantic_class, name) for name in restriction):
        return ""
    return "related" if any(CLASSES.is_a(name, semantic_class) for name in restriction) else "mismatch"


def _line(question: Question, mention: Mention) -> str:
    if mention.message == question.turn.number:
        return "this"
    return "answered" if mention.message == question.turn.answers else "own" * (mention.message == question.own_last)


def _mention_factors(question: Question, mention: Mention, target: str, line: str) -> list[Factor]:
    turn, message = question.turn, mention.message
    factors = list(_own_factors(mention, target == "noun"))
    if distance := question.clock - mention.clock:
        factors.append(("distance", distance))
    if question.thread is not None and message not in question.thread:
        factors.append(("dialogue.other-thread", 1))
    if mention.for_whom and turn.nick not in (mention.for_whom, mention.by) and turn.addressee != mention.by:
        factors.append(("dialogue.said-to-another", 1))
    if minutes := round(min(question.minutes.get(message, 0), _MOST_MINUTES)):
        factors.append(("dialogue.silence", minutes))
    if mention.role == question.role:
        factors += _parallel_factors(question, mention, target, line)
    return factors


def _noun_factors(question: Question, mention: Mention, kind: str, line: str, *, latest: bool) -> list[Factor]:
    holding = (
        (f"line.{line}", line),
        (f"{kind}.in-group-line.{line}", line and question.turn.in_group),
        (f"{kind}.latest", latest),
        (f"{kind}.restored", mention.restored),
        (f"{kind}.was-{mention.role}", mention.role in ("subject", "object")),
        ("class.listed", mention.label in question.listed),
        ("dialogue.pointed-at", mention.label == question.turn.pointed_at),
    )
    return [(name, 1) for name, holds in holding if holds]


def _parallel_factors(question: Question, mention: Mention, target: str, line: str) -> Iterator[Factor]:
    """What a mention gains by having had the gap's own role."""
    # Turning from a statement to a question usually turns from "I" to "you".
    asks = "form.question" in question.cues or "form.in-question" in question.cues
    turns = mention.asked != asks
    if asks and target == "speaker":
        # A question back is not an answer.
        return
    if mention.predicate == question.predicate and not (turns and line == "this" and target != "noun"):
        yield "similar-predicate", 1
    if line == "answered" and mention.asked:
        yield "dialogue.answer", 1
    if target != "noun":
        if line and not turns:
            yield f"continuity.{'we' if target == 'we' else 'participant'}.{line}", 1
        return
    is_person = mention.is_person
    if line and mention.main:
        yield f"continuity.{'person' if is_person else 'thing'}.{line}", 1
    if is_person and mention.reported:
        yield "mention.reported", 1


@lru_cache(maxsize=256)
def _own_factors(mention: Mention, is_noun: bool) -> tuple[Factor, ...]:
    """Those that are the same for every gap."""
    classes = CLASSES.ancestors(mention.semantic_class)
    is_person = is_noun and mention.is_person
    known = mention.proper or "kin" in classes
    amounts = {
        f"particle.{mention.marker}": 1,
        "proper": mention.proper,
        "restored": mention.restored,
        "mention.participant": not is_noun,
    }
    if is_noun:
        amounts |= {
            "mention.repeated": min(mention.times - 1, 3),
            f"mention.{'known' if known else 'unnamed'}-person": is_person,
            "mention.describes-person": is_person and mention.describes,
            "mention.third-participant": mention.nick is not None and mention.node is None,
            "mention.embedded": mention.embedded,
            "mention.oblique": mention.oblique,
            "mention.setting": "time" in classes or "place" in classes,
        }
    return tuple((name, int(amount)) for name, amount in amounts.items() if amount)
