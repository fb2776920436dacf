"""What 〜れる and 〜られる mean in a clause, and what they do to its particles."""

from collections.abc import Sequence

from jpsg.meaning import Link, Node
from jpsg.semantic_classes import CLASSES
from jpsg.valency import FIXED, Valency
from jpsg.word_classes import belongs

_NO_CASE = "as-for"
_TITLES = ("様", "さま", "さん")
_AGENT_PARTICLES = ("に", "から", "によって")


def read_rareru(node: Node, valencies: Sequence[Valency], *, in_relative: bool) -> None:
    """Decide between passive, potential and honorific, from the clause around the ending."""
    ending = next((mark for mark in node.marks if mark in ("reru", "rareru")), None)
    if ending and "causative" in node.marks[: node.marks.index(ending)]:
        # In 〜させられる the subject is again the one who acts.
        node.marks = ["made-to" if mark == ending else mark for mark in node.marks if mark != "causative"]
        node.cues.discard("doer")
    elif ending:
        reading = _reading(node, valencies, can_be_potential=ending == "rareru", in_relative=in_relative)
        node.marks[node.marks.index(ending)] = reading
        node.cues.add(reading)


def _reading(node: Node, valencies: Sequence[Valency], *, can_be_potential: bool, in_relative: bool) -> str:
    refused = can_be_potential and "negative" in node.marks and "progressive" not in node.marks
    if any(_is_agent(link) for link in node.links):
        # In 親に見せられない the parents are those who would see it.
        return "potential" if refused and "past" not in node.marks and _has_receiver(valencies) else "passive"
    if belongs(node.word, "usually-passive") and not refused and "question" not in node.cues:
        return "passive"
    polite = "polite" in node.cues
    asked = polite and not node.cues.isdisjoint(("question", "confirmation"))
    completed = "past" in node.marks or "progressive" in node.marks
    has_object = any(link.particle == "を" for link in node.links)
    things = [
        link for link in node.linked("subject", "object") if link.particle == "が" and link.node.word.is_a("inanimate")
    ]
    if any(link.particle == "が" and _is_respected(link.node) for link in node.links) and _acts_on_things(valencies):
        return "honorific"
    if any("passive" in valency.endings for valency in valencies) and not (asked and valencies[0].slot("O")):
        return "passive"
    if "progressive" in node.marks and any("light" in valency.flags for valency in valencies) and not things:
        return "honorific"
    if can_be_potential and ("negative" in node.marks or not (completed or asked)):
        return "potential"
    if (asked or "courteous" in node.cues) and not things:
        return "honorific"
    if belongs(node.word, "usually-potential") and "progressive" not in node.marks:
        return "potential"
    if not any(valency.slot("O") for valency in valencies[:2]):
        return "potential" if can_be_potential else "honorific"
    return "honorific" if has_object and "progressive" in node.marks and (polite or in_relative) else "passive"


def _has_receiver(valencies: Sequence[Valency]) -> bool:
    return any("に" in slot.particles for valency in valencies if not valency.endings for slot in valency.slots)


def read_let_me(node: Node, valencies: Sequence[Valency]) -> None:
    """知らせて asks someone to 知らせる, where 考えさせて asks leave to 考える."""
    if "let-me" not in node.marks or "request" not in node.cues or any("light" in v.flags for v in valencies):
        return
    if any(valency.endings == {"causative"} and not valency.slot(FIXED) for valency in valencies):
        index = node.marks.index("let-me")
        node.marks[index : index + 1] = ["causative", "request"]
        node.cues.add("toward")


def _is_respected(noun: Node) -> bool:
    return noun.word.is_a("person") and ("title" in noun.marks or noun.word.lemma.endswith(_TITLES))


def _acts_on_things(valencies: Sequence[Valency]) -> bool:
    objects = [slot for valency in valencies if (slot := valency.slot("O"))]
    return bool(objects) and all(
        s.classes and not any(CLASSES.compatible(c, "person") for c in s.classes) for s in objects
    )


def _is_agent(link: Link) -> bool:
    return link.particle in _AGENT_PARTICLES and (link.node.word.is_a("animate") or link.node.word.is_a("agent"))


def _is_cause(link: Link, valency: Valency) -> bool:
    """A thing in に acts too, where the verb has no other use for it: 薬に助けられた."""
    word = link.node.word
    acting = link.particle == "に" and any(map(word.is_a, ("thing", "weather", "illness"))) and not word.is_a("body")
    return acting and not any("に" in slot.particles for slot in valency.slots)


def active_particle(link: Link, node: Node, valency: Valency) -> str:
    if "passive" not in node.marks or "passive" in valency.endings or "causative" in node.marks:
        return link.particle
    if _is_agent(link) or link.particle == "によって" or _is_cause(link, valency):
        return "が"
    if not link.particle and link.focus and link.node.word.is_a("time"):
        return _NO_CASE
    if link.relation in ("subject", "object", "outer") and link.particle != "を":
        taken = any(other.particle == "を" for other in node.links)
        promoted = valency.slot("X" if taken else "O") or valency.slot("X")
        return min(promoted.particles, default="") if promoted else "は"
    return link.particle
