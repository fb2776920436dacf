"""Dropped predicates: afterthoughts, repetitions, and noun + particle + noun."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from anaphora.dialogue import Turn
from jpsg.meaning import Link, Node
from jpsg.roles import RoleAssigner
from jpsg.valency import COPULA

# What a repeated predicate keeps of its endings.
_KEPT_MARKS = frozenset({"past", "negative", "progressive", "passive", "potential", "want", "volition", "request"})
_POLITE_MARKS = frozenset({"copula", "polite", "telling", "comment"})
_TEMPLATE_PARTICLES = frozenset({"に", "へ", "を", "で", "と"})
_RELATIONS = {"が": "subject", "を": "object", "": "outer"}


class Earlier(NamedTuple):
    """The main predicate of an earlier sentence."""

    predicate: Node
    turn: Turn


class Found(NamedTuple):
    source: Earlier
    # The phrases inside a copy of the predicate. None where English leaves the predicate out too: "me too".
    clause: Node | None


def by_template(node: Node, roles: RoleAssigner) -> bool:
    """Make 大阪に出張 the clause 大阪に出張する, if the noun has a verb and the phrases before it need one."""
    complement = _complement(node)
    if complement is None or complement.node.links or "copula" in node.marks or "polite" in node.marks:
        return False
    dependents = [link for link in _overt(node) if link is not complement]
    verb = roles.verb_of_noun(complement.node.word.spellings)
    if verb is None or not any(link.particle in _TEMPLATE_PARTICLES for link in dependents):
        return False
    node.word, node.roles, node.links = verb, {}, dependents
    roles.fill(node)
    return True


def as_phrase(part: Link) -> Link:
    """電車で alone reads as "it is a train, and", but after a sentence or a question it is "by train"."""
    complement = _complement(part.node)
    if part.particle == "and" and complement and len(_overt(part.node)) == 1 and not part.node.marks:
        return Link("fragment", complement.node, "で", complement.focus)
    return part


def as_answer(part: Link, turn: Turn, earlier: Sequence[Earlier]) -> Link:
    """After 何を使ってる？, the です of Vimです is only polite: the noun alone answers the question word."""
    node, complement = part.node, _complement(part.node)
    if complement is None or part.particle or len(_overt(node)) > 1 or not _POLITE_MARKS.issuperset(node.marks):
        return part
    asked = [source.predicate for source in earlier if source.turn.number == turn.answers and source.turn.asks][-1:]
    if asked and asked[0].word.part == "verb" and asked[0].holds_question_word() and complement.relation != "fixed":
        return Link("fragment", complement.node, complement.inner_particle, complement.focus)
    return part


def for_fragments(parts: Sequence[Link], turn: Turn, earlier: Sequence[Earlier], roles: RoleAssigner) -> Found | None:
    """Find the predicate that phrases on their own continue: 駅で, 私も, 私は沖縄に."""
    if any(part.node.kind not in ("noun", "adverb") for part in parts):
        return None
    last = parts[-1]
    personal = parts[0].node.word.is_a("participant")
    marked = bool(last.particle or last.focus) or last.node.kind == "adverb" or last.node.word.number is not None
    for source in _sources(turn, earlier, personal):
        answers = source.turn.asks and source.turn.nick != turn.nick
        if not (marked or answers):
            continue
        clause = _with_phrases(source.predicate, parts, roles)
        fills_slot = any(link.node is last.node for link in clause.roles.values())
        if fills_slot or last.particle not in ("が", "を"):
            afterthought = source.turn.nick == turn.nick and fills_slot and bool(last.particle) and not last.focus
            return Found(source, clause if afterthought or (personal and len(parts) > 1) else None)
    return None


def for_contrast(node: Node, turn: Turn, earlier: Sequence[Earlier], roles: RoleAssigner) -> Found | None:
    """私はコーヒーです says not what I am, but what I have, like or choose: だ stands in for an earlier predicate."""
    complement = _complement(node)
    topics = [link for link in _overt(node) if link.node.word.is_a("participant") and link is not complement]
    if complement is None or complement.relation == "fixed" or not topics:
        return None
    if complement.node.kind == "adverb":
        # 私はまだ, 私は全然. The adverb implies an ending that the earlier predicate lacks, so that is only reported.
        return next((Found(source, None) for source in _sources(turn, earlier, personal=True)), None)
    if not complement.node.word.is_a("inanimate"):
        return None
    word = complement.node.word
    relation = "amount" if word.number else "oblique" if complement.inner_particle else "object"
    phrase = Link(relation, complement.node, complement.inner_particle, complement.focus)
    for source in _sources(turn, earlier, personal=True):
        clause = _with_phrases(source.predicate, [*(k for k in _overt(node) if k is not complement), phrase], roles)
        slot = next((name for name, link in clause.roles.items() if link.node is phrase.node), None)
        replaced = source.predicate.roles.get(slot or "")
        alike = replaced is not None and (
            replaced.node.asks or replaced.node.word.semantic_class == word.semantic_class
        )
        if _complement(source.predicate) is None and (alike or word.number):
            return Found(source, clause)
    return None


def _sources(turn: Turn, earlier: Sequence[Earlier], personal: bool) -> Iterator[Earlier]:
    """The speaker's own last predicate, or the one being answered. "Me too" follows another's "I"."""
    answered = [source for source in earlier if source.turn.number == turn.answers][-1:]
    if not personal:
        own = [source for source in earlier if source.turn.nick == turn.nick][-1:]
        follows_own = own and (not answered or own[0].turn.number > answered[0].turn.number)
        yield from (*own, *answered) if follows_own else (*answered, *own)
        return
    for source in (*answered, *reversed(earlier[-3:])):
        subject = source.predicate.subject
        referent = subject.referent if subject else None
        told = referent is not None and referent.kind == ("addressee" if source.turn.asks else "speaker")
        told |= subject is not None and subject.asks
        if told and (source.turn.nick != turn.nick or source.turn is turn):
            yield source
    yield from answered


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
    return clause


def _relation(part: Link) -> str:
    if part.node.kind == "adverb":
        return "adverb"
    return "amount" if part.node.word.number and not part.particle else _RELATIONS.get(part.particle, "oblique")
