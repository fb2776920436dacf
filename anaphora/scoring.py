"""Weighs every candidate for a gap. Each factor is a named weight, so each decision can be shown as a table."""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from anaphora.dialogue import Turn
from anaphora.profiles import Weights
from anaphora.stack import Mention
from jpsg.semantic_classes import ANYTHING, CLASSES

# Candidates that need no mention, with their classes. A profile offers the last three by giving them a prior.
_PERSONS = {"speaker": "participant", "addressee": "participant"}
_OTHERS = {"we": "participant", "people": "participant", "situation": "abstract"}
_MOST_MINUTES = 30


@dataclass(slots=True)
class Question:
    """A gap, and all that is known around it."""

    # subject, object, doer or owner
    role: str
    predicate: str
    # The classes that may fill it, in its best frame and in frames that fit nearly as well.
    restriction: Sequence[str]
    other_restrictions: Sequence[str]
    cues: Set[str]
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


class Row(NamedTuple):
    total: float
    # speaker, addressee, we, people, situation or noun
    target: str
    mention: Mention | None
    # Each factor that applied, and how many times.
    factors: list[tuple[str, float]]


def rank(question: Question, mentions: Iterable[Mention], weights: Weights) -> list[Row]:
    """The best row for each candidate, best first. Of two with the same total, the later mention wins."""
    rows: dict[object, Row] = {}
    shared: dict[str, list[tuple[str, float]]] = {}
    for target, mention in _candidates(question, mentions, weights):
        identity = mention.identity if mention else identity_of(target, question.turn)
        if identity in question.excluded:
            continue
        if target not in shared:
            names = (f"prior.{question.role}.{target}", *(f"{cue}.{target}" for cue in question.cues))
            shared[target] = [(name, 1) for name in names if name in weights]
        semantic_class = mention.semantic_class if mention else (_PERSONS | _OTHERS)[target]
        factors = [*shared[target], *_class_factors(question, semantic_class, target)]
        if identity in question.suggested:
            factors.append((question.suggested[identity], 1))
        if mention:
            factors += _mention_factors(question, mention, target)
        total = sum(weights.get(name, 0) * times for name, times in factors)
        if identity not in rows or total >= rows[identity].total:
            rows.pop(identity, None)
            rows[identity] = Row(total, target, mention, factors)
    return sorted(reversed(rows.values()), key=lambda row: -row.total)


def identity_of(target: str, turn: Turn) -> object:
    people = {"speaker": (turn.nick, False), "we": (turn.nick, True), "addressee": (turn.addressee or "", False)}
    return people.get(target, (target,))


def _candidates(
    question: Question, mentions: Iterable[Mention], weights: Weights
) -> Iterator[tuple[str, Mention | None]]:
    turn = question.turn
    yield from ((target, None) for target in _OTHERS if f"prior.{question.role}.{target}" in weights)
    yield from ((target, None) for target in reversed(_PERSONS))
    for mention in mentions:
        if mention.nick == turn.nick:
            yield "we" if mention.we else "speaker", mention
        elif mention.nick is not None and mention.nick == (turn.addressee or ""):
            yield "addressee", mention
        elif mention.nick != "":
            yield "noun", mention


def _class_factors(question: Question, semantic_class: str, target: str) -> Iterator[tuple[str, float]]:
    # "It" can stand for any thing that nobody has named, but for no person.
    semantic_class = "inanimate" if target == "situation" else semantic_class
    relation = _relation(tuple(question.restriction), semantic_class)
    if relation == "mismatch" and _relation(tuple(question.other_restrictions), semantic_class) != "mismatch":
        yield "class.other-frame", 1
    if relation and not (relation == "related" and target == "situation"):
        yield f"class.{relation}", 1
    if not relation and target == "noun" and question.restriction and ANYTHING not in question.restriction:
        yield "class.match", 1


@lru_cache(maxsize=10_000)
def _relation(restriction: tuple[str, ...], semantic_class: str) -> str:
    if any(CLASSES.is_a(semantic_class, name) for name in restriction):
        return ""
    return "related" if any(CLASSES.is_a(name, semantic_class) for name in restriction) else "mismatch"


def _mention_factors(question: Question, mention: Mention, target: str) -> Iterator[tuple[str, float]]:
    yield f"particle.{mention.marker}", 1
    if distance := question.clock - mention.clock:
        yield "distance", distance
    turn = question.turn
    same_role = mention.role == question.role
    answered = mention.message == turn.answers
    this_message = mention.message == turn.number
    for name, holds in (
        ("proper", mention.proper),
        ("restored", mention.restored),
        ("similar-predicate", same_role and mention.predicate == question.predicate),
        ("dialogue.answer", same_role and answered and mention.asked),
        ("dialogue.other-thread", question.thread is not None and mention.message not in question.thread),
    ):
        if holds:
            yield name, 1
    if minutes := round(min(question.minutes.get(mention.message, 0), _MOST_MINUTES)):
        yield "dialogue.silence", minutes
    # The subject goes on from the speaker's last words, or from the line that is being answered.
    line = "this" if this_message else "answered" if answered else "own" if mention.message == question.own_last else ""
    if target != "noun":
        yield "mention.participant", 1
        if line and same_role and mention.asked == ("form.question" in question.cues):
            yield f"continuity.participant.{line}", 1
        return
    is_person = CLASSES.is_a(mention.semantic_class, "animate") or CLASSES.is_a(mention.semantic_class, "agent")
    kind = "person" if is_person else "thing"
    if line:
        yield f"line.{line}", 1
        if same_role and mention.main:
            yield f"continuity.{kind}.{line}", 1
    if mention.times > 1:
        yield "mention.repeated", min(mention.times - 1, 3)
    known = mention.proper or mention.semantic_class == "kin"
    for name, holds in (
        (f"mention.{'known' if known else 'unnamed'}-person", is_person),
        ("mention.describes-person", is_person and mention.describes),
        ("mention.third-participant", mention.nick is not None and mention.node is None),
        ("mention.embedded", mention.embedded),
        ("mention.oblique", mention.oblique),
        ("mention.reported", is_person and mention.reported and same_role),
        (
            "mention.setting",
            CLASSES.is_a(mention.semantic_class, "time") or CLASSES.is_a(mention.semantic_class, "place"),
        ),
        ("class.listed", mention.label in question.listed),
        ("dialogue.pointed-at", mention.label == turn.pointed_at),
    ):
        if holds:
            yield name, 1
