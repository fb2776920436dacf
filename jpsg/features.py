"""Typed feature structures with shared values, and their unification."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from jpsg.hierarchy import TOP, Hierarchy

Path = Sequence[str]
_Node = tuple[int, tuple[tuple[str, int], ...]]


@dataclass(frozen=True, slots=True)
class FeatureStructure:
    """An immutable graph. Nodes are numbered in a fixed order from the root, so equal graphs compare equal."""

    nodes: tuple[_Node, ...] = ((TOP, ()),)

    @staticmethod
    def parse(description: str, types: Hierarchy) -> "FeatureStructure":
        """Read `head.pos=verb|adjective a=#1 b=#1`: paths with their types, `#` tags marking shared values."""
        graph = _Graph()
        root = graph.add(FeatureStructure())
        tags: dict[str, int] = {}
        for equation in description.split():
            path, equals, value = equation.partition("=")
            if not (path and equals and value):
                raise ValueError(f"expected path=value, not {equation}")
            node = graph.walk(root, path.split("."))
            other = tags.setdefault(value, node) if value.startswith("#") else graph.new(types.mask(value))
            if not graph.merge(node, other):
                raise ValueError(f"{equation} contradicts the rest of {description}")
        return graph.freeze(root)

    def unify(self, other: "FeatureStructure") -> "FeatureStructure | None":
        return self.unify_at([((), other)])

    def unify_at(self, parts: Iterable[tuple[Path, "FeatureStructure"]], keep: Path = ()) -> "FeatureStructure | None":
        """Unify each part with the value at its path, and return what is then found at `keep`."""
        graph = _Graph()
        root = graph.add(self)
        for path, part in parts:
            if not graph.merge(graph.walk(root, path), graph.add(part)):
                return None
        return graph.freeze(graph.walk(root, keep))

    def type_at(self, path: Path) -> int:
        node = self._node_at(path)
        return TOP if node is None else self.nodes[node][0]

    def _node_at(self, path: Path) -> int | None:
        node = 0
        for feature in path:
            arcs = dict(self.nodes[node][1])
            if feature not in arcs:
                return None
            node = arcs[feature]
        return node

    def types_under(self, path: Path) -> dict[tuple[str, ...], int]:
        """The type at each path below this one that has any. The structure must have no cycle."""
        return {below: mask for below, node in self._nodes_under(path) if (mask := self.nodes[node][0]) != TOP}

    def shared_under(self, path: Path) -> list[tuple[str, ...]]:
        """The paths, from this one down, whose values another path leads to as well."""
        targets = [target for _, arcs in self.nodes for _, target in arcs]
        if len(targets) < len(self.nodes):
            return []
        return [below for below, node in self._nodes_under(path) if targets.count(node) > 1]

    def _nodes_under(self, path: Path) -> list[tuple[tuple[str, ...], int]]:
        start = self._node_at(path)
        found: list[tuple[tuple[str, ...], int]] = [] if start is None else [((), start)]
        for below, node in found:
            found += [((*below, feature), target) for feature, target in self.nodes[node][1]]
        return found


class _Graph:
    """A scratch graph in which nodes are merged by union-find."""

    def __init__(self) -> None:
        self.types: list[int] = []
        self.arcs: list[dict[str, int]] = []
        self.forward: list[int] = []

    def new(self, mask: int = TOP) -> int:
        self.types.append(mask)
        self.arcs.append({})
        self.forward.append(len(self.forward))
        return self.forward[-1]

    def add(self, structure: FeatureStructure) -> int:
        root = len(self.types)
        for mask, arcs in structure.nodes:
            self.types.append(mask)
            self.arcs.append({feature: root + target for feature, target in arcs})
        self.forward.extend(range(root, len(self.types)))
        return root

    def find(self, node: int) -> int:
        while self.forward[node] != node:
            node = self.forward[node]
        return node

    def walk(self, node: int, path: Path) -> int:
        for feature in path:
            arcs = self.arcs[self.find(node)]
            if feature not in arcs:
                arcs[feature] = self.new()
            node = arcs[feature]
        return node

    def merge(self, one: int, other: int) -> bool:
        pending = [(one, other)]
        while pending:
            kept, gone = map(self.find, pending.pop())
            if kept == gone:
                continue
            self.types[kept] &= self.types[gone]
            if not self.types[kept]:
                return False
            self.forward[gone] = kept
            for feature, target in self.arcs[gone].items():
                pending.append((self.arcs[kept].setdefault(feature, target), target))
        return True

    def freeze(self, root: int) -> FeatureStructure:
        order = [self.find(root)]
        numbers = {order[0]: 0}
        nodes = []
        for node in order:
            arcs = []
            for feature, target in sorted(self.arcs[node].items()):
                target = self.find(target)
                if target not in numbers:
                    numbers[target] = len(order)
                    order.append(target)
                arcs.append((feature, numbers[target]))
            nodes.append((self.types[node], tuple(arcs)))
        return FeatureStructure(tuple(nodes))
