"""Applies `rereadings.toml`: particles that mean something else in certain company."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from jpsg.japanese import DATA
from jpsg.japanese.repairs.facts import phrase_facts, predicate_facts
from jpsg.semantics.meaning import RELATIONS, Link, Node, Relation
from jpsg.semantics.valency import Valency
from jpsg.support.conditions import Condition
from jpsg.support.tables import one_of, read_table, reading

TABLE = DATA / "rereadings.toml"


@dataclass(frozen=True, slots=True)
class _Rereading:
    phrase: Condition
    predicate: Condition
    next: Condition
    # All the marks that the phrase may have, if they are limited.
    endings: frozenset[str] | None
    relation: Relation
    particle: str
    focus: tuple[str, ...] | None
    drops: str
    next_particle: str
    without_copula: bool

    def applies(self, link: Link, facts: Set[str], node: Node, valencies: Sequence[Valency]) -> bool:
        return (
            (self.endings is None or self.endings.issuperset(link.node.marks))
            and self.phrase.holds(facts)
            and self.predicate.holds(predicate_facts(node, valencies, link))
        )


def _entry(fields: dict[str, Any]) -> _Rereading:
    relation, _, particle = fields.pop("becomes").partition(" ")
    entry = _Rereading(
        Condition.parse(fields.pop("phrase", "")),
        Condition.parse(fields.pop("predicate", "")),
        Condition.parse(fields.pop("next", "")),
        frozenset(fields.pop("endings")) if "endings" in fields else None,
        one_of(relation, RELATIONS, "relation"),
        particle,
        tuple(fields.pop("focus")) if "focus" in fields else None,
        fields.pop("drops", ""),
        fields.pop("next-becomes", ""),
        fields.pop("without-copula", False),
    )
    if unknown := fields.keys() - {"example"}:
        raise KeyError(min(unknown))
    return entry


def _load(section: Mapping[str, Mapping[str, Any]]) -> dict[str, list[_Rereading]]:
    """The entries, by the particle that sets each off, or by the relation of a phrase that has none."""
    entries: dict[str, list[_Rereading]] = {}
    for name, written in section.items():
        with reading(TABLE, name):
            fields = dict(written)
            triggers = fields.pop("on").split("|")
            entry = _entry(fields)
        for trigger in triggers:
            entries.setdefault(trigger, []).append(entry)
    return entries


_SECTIONS = read_table(TABLE)
_SINGLES, _PAIRS = _load(_SECTIONS["phrase"]), _load(_SECTIONS["pair"])


def reread(node: Node, valencies: Sequence[Valency]) -> None:
    pending = node.links[::-1]
    while pending:
        link = pending.pop()
        entries = _SINGLES.get(link.particle or link.relation, ())
        facts = phrase_facts(link) if entries else set()
        entry = next((entry for entry in entries if entry.applies(link, facts, node, valencies)), None)
        if entry is None:
            continue
        if entry.without_copula:
            node.links += [inner for inner in link.node.links if inner.relation != "complement"]
            link.node = link.node.linked("complement")[0].node
            pending.append(link)
        link.relation, link.particle = entry.relation, entry.particle
        if entry.focus is not None:
            link.focus = list(entry.focus)
        if entry.drops in link.node.marks:
            link.node.marks.remove(entry.drops)
            link.node.cues.discard(entry.drops)
        if not entry.relation:
            node.links.remove(link)


def join_pairs(node: Node, valencies: Sequence[Valency]) -> None:
    """Make a noun a part of the next one."""
    for first, second in pairwise(list(node.links)):
        entries = _PAIRS.get(first.particle or first.relation)
        if not entries or not first.node.kind == second.node.kind == "noun":
            continue
        facts, following = phrase_facts(first), phrase_facts(second)
        if first.node.word.semantic_class == second.node.word.semantic_class:
            following.add("same-class")
        if first.node.word.lemma == second.node.word.lemma:
            following.add("same-word")
        for entry in entries:
            if entry.next.holds(following) and entry.applies(first, facts, node, valencies):
                node.links.remove(first)
                if entry.relation:
                    second.node.links.insert(0, Link(entry.relation, first.node, entry.particle, first.focus))
                if entry.next_particle and second.inner_particle:
                    second.inner_particle = entry.next_particle
                elif entry.next_particle:
                    second.particle = entry.next_particle
                break
