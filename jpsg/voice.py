"""What 〜れる and 〜られる mean in a clause, and what they do to its particles."""

from collections.abc import Sequence

from jpsg.meaning import Link, Node
from jpsg.valency import Valency

_AGENT_PARTICLES = ("に", "から", "によって")


def read_rareru(node: Node, valencies: Sequence[Valency], *, in_relative: bool) -> None:
    """Decide between passive, potential and honorific, from the clause around the ending."""
    ending = next((mark for mark in node.marks if mark in ("reru", "rareru")), None)
    if ending:
        reading = _reading(node, valencies, can_be_potential=ending == "rareru", in_relative=in_relative)
        node.marks[node.marks.index(ending)] = reading
        node.cues.add(reading)


def _reading(node: Node, valencies: Sequence[Valency], *, can_be_potential: bool, in_relative: bool) -> str:
    if "causative" in node.marks or any(_is_agent(link) for link in node.links):
        return "passive"
    asked = "question" in node.cues or "confirmation" in node.cues
    completed = "past" in node.marks or "progressive" in node.marks
    subjects = [link.node.word for link in node.linked("subject", "object", "outer") if link.particle != "を"]
    if any("passive" in valency.endings for valency in valencies) and not (asked and "polite" in node.marks):
        return "passive"
    if can_be_potential and ("negative" in node.marks or not completed) and not (asked and "polite" in node.marks):
        return "potential"
    transitive = any(valency.slot("O") for valency in valencies[:2])
    if not transitive:
        return "potential" if can_be_potential and not asked else "honorific"
    has_object = any(link.particle == "を" for link in node.links)
    if asked and "polite" in node.marks and (has_object or not any(word.is_a("abstract") for word in subjects)):
        return "honorific"
    by_person = any(word.is_a("person") for word in subjects) or in_relative
    return "honorific" if has_object and by_person and "progressive" in node.marks else "passive"


def _is_agent(link: Link) -> bool:
    return link.particle in _AGENT_PARTICLES and (link.node.word.is_a("animate") or link.node.word.is_a("agent"))


def active_particle(link: Link, node: Node, valency: Valency, in_relative: bool) -> str:
    if in_relative and link.particle == "の" and link.relation == "subject":
        return "が"
    if "passive" not in node.marks or "passive" in valency.endings or "causative" in node.marks:
        return link.particle
    if _is_agent(link) or link.particle == "によって":
        return "が"
    if link.relation in ("subject", "object", "outer") and link.particle != "を":
        taken = any(other.particle == "を" for other in node.links)
        promoted = valency.slot("X" if taken else "O") or valency.slot("X")
        return min(promoted.particles, default="") if promoted else "は"
    return link.particle
