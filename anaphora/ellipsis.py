"""Dropped predicates: afterthoughts, repetitions, and noun + particle + noun."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from anaphora.dialogue import Turn
from anaphora.sources import Earlier, likeliest
from jpsg.japanese.roles.assigner import RoleAssigner
from jpsg.semantics.meaning import Link, Node, Relation
from jpsg.semantics.valency import COPULA

# What a repeated predicate keeps of its endings.
_KEPT_MARKS = frozenset({"past", "negative", "progressive", "passive", "potential", "want", "volition", "request"})
_EMPTY_MARKS = frozenset({"copula", "polite", "telling", "comment", "musing", "question", "question-mark"})
_QUESTION_MARKS = ("question-mark", "question")
# For each ending of a clause with だ, the particle of a phrase that it may be instead.
_PARTICLES_OF_LINKERS = {"": "", "and": "で"}
_ANSWERING_LINKERS = ("if", "purpose", "until", "since-when", "when", "after-clause", "before-clause")
_POLAR = ("negative", "never")
_TEMPLATE_PARTICLES = frozenset({"に", "へ", "を", "で", "と", "embedded-question"})
_RELATIONS: dict[str, Relation] = {"が": "subject", "を": "object", "": "outer"}


class Found(NamedTuple):
    source: Earlier
    # The phrases inside a copy of the predicate. None where English leaves the predicate out too: "me too".
    clause: Node | None


def by_template(node: Node, roles: RoleAssigner) -> bool:
    """Make 大阪に出張 the clause 大阪に出張する, if the noun has a verb and the phrases before it need one."""
    complement = _complement(node)
    if complement is None or complement.node.links:
        return False
    dependents = [link for link in _overt(node) if link is not complement]
    if {"copula", "polite"}.intersection(node.marks) and not any(link.particle == "を" for link in dependents):
        return False
    verb = roles.verb_of_noun(complement.node.word.spellings)
    if verb is None or not any(map(_needs_verb, dependents)):
        return False
    node.word, node.roles, node.links = verb, {}, dependents
    node.marks = [mark for mark in node.marks if mark != "copula"]
    node.cues.add("headline")
    roles.fill(node)
    return True


def _needs_verb(link: Link) -> bool:
    word = link.node.word
    manner = link.node.kind == "adverb" and (word.part == "adjective" or word.options.get("at") == "end")
    after_verb = link.particle == "and" and word.part == "verb"
    return manner or after_verb or link.particle in _TEMPLATE_PARTICLES


def as_phrases(part: Link, turn: Turn, earlier: Sequence[Earlier]) -> list[Link]:
    """The part as lone phrases, where it continues an earlier predicate.

    The parser takes 電車で and 私は先週 for clauses with a dropped だ. After a verb, they are only phrases.
    """
    node, complement = part.node, _complement(part.node)
    if complement is None or complement.relation == "fixed" or node.linked("clause"):
        return [part]
    others = sorted((link for link in _overt(node) if link is not complement), key=lambda link: link.node.position)
    particle = _PARTICLES_OF_LINKERS.get(part.particle)
    if particle is None or not _EMPTY_MARKS.issuperset(node.marks):
        return [part]
    last = Link("fragment", complement.node, particle or complement.inner_particle, complement.focus)
    source = next(iter(likeliest([*others, last], turn, earlier)), None)
    if source is None or _complement(source.predicate) or not _is_elliptical(last, others, node, source, turn):
        return [part]
    last.node.marks += [mark for mark in node.marks if mark in _QUESTION_MARKS]
    last.node.cues |= node.cues & {"question"}
    return [*(replace(link, relation="fragment") for link in others), last]


def _is_elliptical(last: Link, others: Sequence[Link], clause: Node, source: Earlier, turn: Turn) -> bool:
    word = last.node.word
    answers = source.asks and source.turn.nick != turn.nick
    subjects = [link for link in others if link is clause.roles.get("S") or link.relation in ("subject", "outer")]
    if any(link.particle == "を" for link in others) or (last.particle and "copula" not in clause.marks):
        return all(link.node.word.is_a("person") or link.particle == "を" for link in subjects) and not word.is_a(
            "person"
        )
    if subjects:
        # 私は三回です stands in for a verb, where 私は学生です says what I am.
        contrast = all(link.node.word.is_a("participant") for link in subjects)
        contrast &= source.asks or word.number is not None or bool(last.particle)
        return contrast and not word.is_a("animate") and not word.is_a("age") and source.predicate.word.part == "verb"
    measures = word.number is not None or last.node.kind == "adverb" or word.is_a("time")
    if answers:
        return measures or (source.predicate.word.part == "verb" and source.predicate.holds_question_word())
    return measures and last.node.asks and not others


def for_fragments(parts: Sequence[Link], turn: Turn, earlier: Sequence[Earlier], roles: RoleAssigner) -> Found | None:
    """Find the predicate that phrases on their own continue: 駅で, 私も, 私は沖縄に."""
    if any(part.node.kind not in ("noun", "adverb") for part in parts):
        return None
    last = parts[-1]
    marked = last.particle or last.focus or last.node.kind == "adverb" or last.node.word.number or last.node.asks
    for source in likeliest(parts, turn, earlier):
        answers = source.asks and source.turn.nick != turn.nick
        if not (marked or answers or len(parts) > 1):
            continue
        clause = _with_phrases(source.predicate, parts, roles)
        fills_slot = any(link.node is last.node for link in clause.roles.values())
        if fills_slot or last.particle not in ("が", "を"):
            afterthought = source.turn.nick == turn.nick and fills_slot and bool(last.particle) and not last.focus
            # English can leave the verb out after one phrase, but not between a subject and another.
            between = len(parts) > 1 and parts[0].node.word.is_a("person") and parts[0].particle in ("", "が")
            implies_ending = last.node.kind == "adverb" and not last.node.word.options.keys().isdisjoint(_POLAR)
            # A denial followed by more than one phrase is as often a correction: しません。たまに水泳を。
            corrects = "negative" in source.predicate.marks and len(parts) > 1
            is_spoken = (afterthought or between) and not (implies_ending or corrects)
            if is_spoken:
                _move_question(last.node, clause)
            return Found(source, clause if is_spoken else None)
    return None


def for_reply(part: Link, turn: Turn, earlier: Sequence[Earlier]) -> Found | None:
    """Find the predicate that a short reply leaves out.

    まだです and 晴れたら answer a question, and leave its predicate to be understood in English too.
    """
    conditional = part.node.kind == "predicate" and part.particle in _ANSWERING_LINKERS
    if not conditional and "elliptical" not in part.node.word.options:
        return None
    sources = (source for source in likeliest([], turn, earlier) if source.turn.nick != turn.nick)
    return next((Found(source, None) for source in sources if source.asks or not conditional), None)


def _complement(node: Node) -> Link | None:
    return next((link for link in node.dependents() if link.particle == COPULA), None)


def _overt(node: Node) -> list[Link]:
    return [link for link in node.dependents() if link.node.kind != "gap"]


def _with_phrases(source: Node, parts: Sequence[Link], roles: RoleAssigner) -> Node:
    """A bare copy of the predicate, unified with the phrases as its dependents."""
    fixed = [
        replace(link, relation="complement" if link.particle == COPULA else _RELATIONS.get(link.particle, "oblique"))
        for link in source.dependents()
        if link.relation == "fixed" or link.particle == COPULA
    ]
    phrases = [replace(part, relation=_relation(part)) if part.relation == "fragment" else part for part in parts]
    marks = [mark for mark in source.marks if mark in _KEPT_MARKS]
    clause = Node("predicate", source.word, parts[-1].node.position, marks, links=[*fixed, *phrases])
    roles.fill(clause)
    if source.valency in clause.rivals:
        clause.valency, clause.rivals = source.valency, ()
    return clause


def _move_question(phrase: Node, clause: Node) -> None:
    if asked := [mark for mark in phrase.marks if mark in _QUESTION_MARKS]:
        phrase.marks = [mark for mark in phrase.marks if mark not in asked]
        clause.marks += asked
        clause.cues.add("question")


def _relation(part: Link) -> Relation:
    if part.node.kind == "adverb":
        return "adverb"
    word = part.node.word
    if not part.particle and word.is_a("time") and not word.is_a("duration"):
        return "time"
    return "amount" if word.number and not part.particle else _RELATIONS.get(part.particle, "oblique")
