"""Constructions in two halves, each of which parses as a phrase of its own."""

from itertools import pairwise

from jpsg.meaning import Link, Node

_SCALES = ("time", "quantity", "money")


def join_pairs(node: Node) -> None:
    """Make one role of 犬も猫も, and of 月曜から金曜まで."""
    for first, second in pairwise(list(node.links)):
        if not first.node.kind == second.node.kind == "noun":
            continue
        if first.particle == second.particle and "also" in first.focus and "also" in second.focus:
            joined = Link("conjunct", first.node, "and-noun")
            second.focus = [*second.focus, "both"]
        elif (
            first.particle == "から" and "まで" in (second.particle, second.inner_particle) and _is_on_scale(first.node)
        ):
            joined = Link("conjunct", first.node, "range", first.focus)
            if second.particle == "まで":
                second.particle = "from-to"
            else:
                second.inner_particle = "from-to"
        else:
            continue
        node.links.remove(first)
        second.node.links.insert(0, joined)


def join_proportion(node: Node) -> None:
    """安ければ安いほど says its predicate twice, and English says "the cheaper" once."""
    for link in node.linked("clause"):
        echoed = [inner for inner in link.node.linked("clause") if inner.particle == "if"]
        if link.particle == "so-much-that" and echoed and echoed[-1].node.word.lemma == link.node.word.lemma:
            others = [other for other in link.node.links if other is not echoed[-1]]
            link.node, link.particle = echoed[-1].node, "the-more"
            link.node.links += others
            link.node.marks.append("proportional")
            node.marks.append("proportional")


def _is_on_scale(noun: Node) -> bool:
    return any(map(noun.word.is_a, _SCALES))
