"""Dropped predicates: afterthoughts, repetitions, and noun + particle + noun."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from anaphora.dialogue import Turn
from jpsg.meaning import Link, Node
from jpsg.roles import RoleAssigner
from jpsg.valency import COPULA

# What a repeated predicate keeps of its endings.
_KEPT_MARKS = frozenset({"past", "negative", "progressive", "passive", "potential", "want", "volition", "request"})
_TEMPLATE_PARTICLES = frozenset({"に", "へ", "を", "で", "と"})
_RELATIONS = {"が": "subject", "を": "object", "": "outer"}


class Earlier(NamedTuple):
    """The main predicate of an earlier sentence."""

    predicate: Node
    turn: Turn


class Found(NamedTuple):
    source: Earlier
    # The fragment inside a copy of the predicate. None where English leaves the predicate out too: "me too".
    clause: Node | None


def by_template(node: Node, roles: RoleAssigner) -> bool:
    """Make 大阪に出張 the clause 大阪に出張する, if the noun has a verb and the phrases before it need one."""
    complement = next((link for link in node.dependents() if link.particle == COPULA), None)
    if complement is None or complement.node.links or "copula" in node.marks or "polite" in node.marks:
        return False
    dependents = [link for link in node.dependents() if link is not complement and link.node.kind != "gap"]
    verb = roles.verb_of_noun(complement.node.word.spellings)
    if verb is None or not any(link.particle in _TEMPLATE_PARTICLES for link in dependents):
        return False
    node.word, node.roles, node.links = verb, {}, dependents
    roles.fill(node)
    return True


def for_fragment(part: Link, turn: Turn, earlier: Sequence[Earlier], roles: RoleAssigner) -> Found | None:
    """Try the predicates that the fragment may continue: the speaker's own last, and the one being answered."""
    if part.node.kind not in ("noun", "adverb"):
        return None
    marked = bool(part.particle or part.focus) or part.node.kind == "adverb"
    own = [e for e in earlier[-1:] if e.turn.nick == turn.nick]
    answered = [e for e in earlier if e.turn.number == turn.answers][-1:]
    for source in (*own, *answered):
        if not marked and not (source.turn.asks and source.turn is not turn and source.turn.nick != turn.nick):
            continue
        clause = _with_fragment(source.predicate, part, roles)
        fills_slot = any(link.node is part.node for link in clause.roles.values())
        if fills_slot or part.particle not in _RELATIONS or not marked or part.focus or part.node.kind == "adverb":
            afterthought = source in own and fills_slot and bool(part.particle) and not part.focus
            return Found(source, clause if afterthought else None)
    return None


def _with_fragment(source: Node, part: Link, roles: RoleAssigner) -> Node:
    """A bare copy of the predicate, unified with the fragment as its dependent."""
    fixed = [
        replace(link, relation="complement" if link.particle == COPULA else _RELATIONS.get(link.particle, "oblique"))
        for link in source.dependents()
        if link.relation == "fixed" or link.particle == COPULA
    ]
    relation = "adverb" if part.node.kind == "adverb" else _RELATIONS.get(part.particle, "oblique")
    marks = [mark for mark in source.marks if mark in _KEPT_MARKS]
    clause = Node("predicate", source.word, part.node.position, marks, links=[*fixed, replace(part, relation=relation)])
    roles.fill(clause)
    return clause
