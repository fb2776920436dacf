"""A chart parser over phrases, with a beam and a budget of steps."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf
from operator import attrgetter
from typing import Generic, Protocol, TypeVar

from jpsg.formalism.grammar import Grammar, Rule, Sign
from jpsg.formalism.phrase import Phrase

STEP_BUDGET = 30_000
_BEAM = 4
_BEAM_WIDTH = 2.5
# Dearer than any rule, so that fragments are a last resort.
_BREAK_COST = 7.0
_LOOSE_END_COST = 3.0
_COST = attrgetter("cost")
# With heads on both sides, one span holds many kinds of unfinished phrase.
_TWO_SIDED_BEAM = 16
_TWO_SIDED_BEAM_WIDTH = 6.0

Layout = TypeVar("Layout")
_Layout = TypeVar("_Layout", contravariant=True)


class AttachmentCosts(Protocol[_Layout]):
    def cost(self, layout: _Layout, rule: Rule, dependent: Phrase, head: Phrase, /) -> float:
        """The cost of attaching one phrase to another, the rule's own included. An infinite one rules it out."""

    def standing(self, rule: Rule, phrase: Phrase, /) -> float:
        """The cost of an utterance rule, for the phrase that it leaves ungoverned."""
        return rule.cost


@dataclass(slots=True, eq=False)
class Edge:
    """A phrase, or what `rule` made of `dependent` and `head`. Without a rule, the two only stand side by side."""

    sign: Sign
    cost: float
    phrase: Phrase
    rule: Rule | None = None
    dependent: "Edge | None" = None
    head: "Edge | None" = None
    # Whether grammar rules alone hold it together.
    whole: bool = True

    def spine(self) -> tuple["Edge", list[tuple[Rule, "Edge"]]]:
        """Its head word, and each dependent with the rule that attached it, the outermost first."""
        edge, dependents = self, []
        while edge.rule and edge.dependent and edge.head:
            dependents.append((edge.rule, edge.dependent))
            edge = edge.head
        return edge, dependents


class Chart(Generic[Layout]):
    def __init__(
        self, grammar: Grammar, attachment: AttachmentCosts[Layout], phrases: Sequence[Phrase], layout: Layout
    ) -> None:
        self._grammar = grammar
        self._attachment = attachment
        self._layout = layout
        self._arcs: dict[tuple[Rule, Phrase, Phrase], float] = {}
        self.steps = 0
        bounds = sorted({position for phrase in phrases for position in (phrase.start, phrase.end)})
        index = {position: number for number, position in enumerate(bounds)}
        self._size = len(bounds) - 1
        # By start, then by end: the edges kept, and the best for each head phrase, which is all a dependent needs.
        self._cells: list[dict[int, list[Edge]]] = [{} for _ in bounds]
        self._dependents: list[dict[int, list[Edge]]] = [{} for _ in bounds]
        for phrase in phrases:
            cell = self._cells[index[phrase.start]].setdefault(index[phrase.end], [])
            cell.append(Edge(phrase.sign, phrase.cost, phrase))
        for start, row in enumerate(self._cells):
            self._dependents[start] = {end: list(cell) for end, cell in row.items()}

    def best(self, budget: int = STEP_BUDGET) -> Edge:
        """The best reading of the whole sentence. Past the budget, wider spans are left to fragments."""
        for width in range(2, self._size + 1):
            for start in range(self._size - width + 1):
                if self.steps < budget:
                    self._fill(start, start + width)
        rest: dict[int, list[Edge]] = {}
        for start in reversed(range(self._size)):
            rest[start] = self._utterances(start, rest)
        return rest[0][0]

    def _fill(self, start: int, end: int) -> None:
        joins, arcs, cells = self._grammar.clause_rules.joins, self._arcs, self._cells
        found = {(edge.phrase, edge.sign): edge for edge in cells[start][end]} if end in cells[start] else {}
        self.steps += 1 + len(self._dependents[start]) // 4
        for middle, dependents in self._dependents[start].items():
            if end not in cells[middle]:
                continue
            heads = cells[middle][end]
            self.steps += len(dependents) * len(heads)
            for left in dependents:
                for right in heads:
                    for rule, sign in joins[right.sign][left.sign]:
                        dependent, head = (right, left) if rule.head_first else (left, right)
                        arc = (rule, dependent.phrase, head.phrase)
                        if arc not in arcs:
                            arcs[arc] = self._attachment.cost(self._layout, *arc)
                        cost = dependent.cost + head.cost + arcs[arc]
                        rival = found.get((head.phrase, sign))
                        if cost < (rival.cost if rival else inf):
                            found[head.phrase, sign] = Edge(sign, cost, head.phrase, rule, dependent, head)
        if len(found) == 1:
            cells[start][end] = self._dependents[start][end] = list(found.values())
        elif found and not self._grammar.head_final:
            ranked = sorted(found.values(), key=_COST)[:_TWO_SIDED_BEAM]
            beam = [edge for edge in ranked if edge.cost < ranked[0].cost + _TWO_SIDED_BEAM_WIDTH]
            cells[start][end] = self._dependents[start][end] = beam
        elif found:
            ranked = sorted(found.values(), key=_COST)
            best_by_phrase = list({edge.phrase: edge for edge in reversed(ranked)}.values())
            limit = ranked[0].cost + _BEAM_WIDTH
            beam = [edge for edge in ranked[:_BEAM] if edge.cost < limit]
            cells[start][end] = beam + [edge for edge in best_by_phrase if edge not in beam]
            self._dependents[start][end] = best_by_phrase

    def _utterances(self, start: int, rest: dict[int, list[Edge]]) -> list[Edge]:
        """The two best readings of everything from `start` on, cheapest first."""
        joins = self._grammar.utterance_rules.joins
        found = [self._alone(edge) for edge in self._dependents[start].get(self._size, ())]
        for end, edges in self._dependents[start].items():
            if end == self._size or not rest[end]:
                continue
            following, heads = rest[end][0], (*rest[end], *self._dependents[end].get(self._size, ()))
            for edge in edges:
                for head in heads:
                    for rule, sign in joins[head.sign][edge.sign]:
                        cost = edge.cost + head.cost + self._attachment.standing(rule, edge.phrase)
                        found.append(Edge(sign, cost, head.phrase, rule, edge, head, head.whole))
                if len(found) < 2 or edge.cost + following.cost + _BREAK_COST < max(found[0].cost, found[1].cost):
                    first = self._alone(edge)
                    cost = first.cost + following.cost + _BREAK_COST
                    found.append(Edge(following.sign, cost, following.phrase, None, first, following, whole=False))
        return sorted(found, key=_COST)[:2]

    def _alone(self, edge: Edge) -> Edge:
        """The edge as an utterance by itself."""
        results = self._grammar.utterance_rules.apply(None, edge.sign)
        if results:
            rule, sign = results[0] if len(results) == 1 else min(results, key=lambda result: result[0].cost)
            return Edge(sign, edge.cost + self._attachment.standing(rule, edge.phrase), edge.phrase, rule, None, edge)
        sign = self._grammar.sign("head.pos=utterance")
        return Edge(sign, edge.cost + _LOOSE_END_COST, edge.phrase, None, None, edge, whole=False)
