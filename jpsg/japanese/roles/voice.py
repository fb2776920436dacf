"""Reads 〜れる and 〜られる as passive, potential or honorific, and changes the clause's particles to suit."""

from collections.abc import Sequence

from jpsg.japanese.word_classes import belongs, has_courtesy
from jpsg.semantics.classes import CLASSES
from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.valency import FIXED, Slot, Valency, usable
from jpsg.semantics.words import Word

_NO_CASE = "as-for"
_AGENT_PARTICLES = ("に", "から", "によって")


def read_rareru(node: Node, valencies: Sequence[Valency], modified: Node | None) -> None:
    """Decide between passive, potential and honorific, from the clause around the ending."""
    ending = next((mark for mark in node.marks if mark in ("reru", "rareru")), None)
    caused = ending is not None and "causative" in node.marks[: node.marks.index(ending)]
    if caused and ending == "rareru" and _can_bring_about(node):
        node.marks[node.marks.index(ending)] = "potential"
    elif caused:
        # In 〜させられる the subject is again the one who acts.
        node.marks = ["made-to" if mark == ending else mark for mark in node.marks if mark != "causative"]
        node.cues.discard("doer")
    elif ending:
        reading = _reading(node, valencies, modified, can_be_potential=ending == "rareru")
        node.marks[node.marks.index(ending)] = reading
        node.cues.add(reading)


def _can_bring_about(node: Node) -> bool:
    """Whether 〜させられる is a potential rather than a passive.

    完成させられるといい hopes to be able to, where 走らされた was made to.
    """
    hoped = not {"hope", "negative", "become"}.isdisjoint(node.marks)
    return hoped and not any(map(_is_agent, node.links))


def _reading(node: Node, valencies: Sequence[Valency], modified: Node | None, *, can_be_potential: bool) -> str:
    refused = can_be_potential and "negative" in node.marks and "progressive" not in node.marks
    transitive = any(valency.slot("O") for valency in valencies[:2])
    if any(_is_agent(link) and (transitive or link.particle != "から") for link in node.links):
        # In 親に見せられない the parents are those who would see it.
        return "potential" if refused and "past" not in node.marks and _has_receiver(valencies) else "passive"
    if belongs(node.word, "usually-passive") and not refused and "question" not in node.cues:
        return "passive"
    if has_courtesy(node.word):
        return "honorific"
    polite = "polite" in node.cues
    asked = polite and not node.cues.isdisjoint(("question", "confirmation"))
    of_things = any(
        link.node.word.is_a("inanimate" if link.particle else "software")
        for link in node.linked("subject", "object", "outer")
        if link.particle != "を"
    )
    if _has_acting_person(node, modified) and _acts_on_things(valencies) and (polite or not can_be_potential):
        return "honorific"
    if _has_passive_frame(node, valencies) and not (asked and valencies[0].slot("O")):
        return "passive"
    ongoing = "progressive" in node.marks or ("past" not in node.marks and node.linked("subject", "object"))
    if ongoing and any("light" in valency.flags for valency in valencies) and not of_things:
        return "honorific"
    completed = "past" in node.marks or "progressive" in node.marks
    if can_be_potential and ("negative" in node.marks or not (completed or asked)):
        return "potential"
    if (asked or "courteous" in node.cues) and not of_things:
        return "honorific"
    if belongs(node.word, "usually-potential") and "progressive" not in node.marks:
        return "potential"
    if not transitive:
        return "potential" if can_be_potential else "honorific"
    # A passive keeps its object only where someone has something done to them.
    objects = [link.node.word for link in node.links if link.particle == "を"]
    acts = bool(objects) and not (belongs(node.word, "done-to-someone") or _is_idiom(objects[0], valencies))
    return "honorific" if acts and (polite or modified or "question" in node.cues) else "passive"


def _is_idiom(noun: Word, valencies: Sequence[Valency]) -> bool:
    """Whether the noun makes an idiom with the verb. 目をつけられる is passive, although つけられる is seldom so."""
    slots = (valency.slot(FIXED) for valency in valencies if "light" not in valencies[0].flags)
    return noun.is_a("body") or any(slot and noun.lemma in slot.nouns for slot in slots)


def _has_acting_person(node: Node, modified: Node | None) -> bool:
    people = [link.node.word for link in node.linked("subject", "object") if link.particle == "が"]
    people += [modified.word] if modified and belongs(modified.word, "anyone") else []
    return not belongs(node.word, "done-to-someone") and any(
        word.is_a("person") and not word.is_a("participant") for word in people
    )


def _has_passive_frame(node: Node, valencies: Sequence[Valency]) -> bool:
    words = [link.node.word for link in node.links]
    return any("passive" in valency.endings for _, valency in usable(tuple(valencies), words))


def _has_receiver(valencies: Sequence[Valency]) -> bool:
    return any("に" in slot.particles for valency in valencies if not valency.endings for slot in valency.slots)


def read_caused(node: Node, valencies: Sequence[Valency]) -> None:
    """Mark the doer of a verb that seldom has an object: in 子供を遊ばせる the children play, and are not played."""
    if "causative" not in node.marks or valencies[0].slot("O") or any("causative" in v.endings for v in valencies):
        return
    for link in node.linked("object"):
        if link.node.word.is_a("animate") and not any(map(_is_agent, node.links)):
            link.relation, link.particle = "oblique", "に"


def read_let_me(node: Node, valencies: Sequence[Valency]) -> bool:
    """Reread 〜せて as a plain request where the causative is a verb of its own, and say whether it was.

    知らせて asks someone to 知らせる, where 考えさせて asks leave to 考える.
    """
    if "let-me" in node.marks:
        # "Let me" already says the 私に of 私に払わせて.
        node.links = [link for link in node.links if link.particle != "に" or link.node.word.senses[0].english != "I"]
    if "let-me" not in node.marks or "request" not in node.cues or any("light" in v.flags for v in valencies):
        return False
    if any(valency.endings == {"causative"} and not valency.slot(FIXED) for valency in valencies):
        index = node.marks.index("let-me")
        node.marks[index : index + 1] = ["causative", "request"]
        node.cues.add("toward")
        return True
    return False


def _acts_on_things(valencies: Sequence[Valency]) -> bool:
    """Whether no person could be the subject of its passive."""
    slots = [slot for valency in valencies[:2] for slot in valency.slots if slot.name in ("O", "X")]
    return not any(
        any(CLASSES.compatible(name, "person") for name in slot.classes) or not (slot.classes or slot.nouns)
        for slot in slots
    )


def _is_agent(link: Link) -> bool:
    return link.particle in _AGENT_PARTICLES and (link.node.word.is_a("animate") or link.node.word.is_a("agent"))


def _is_cause(link: Link, valency: Valency) -> bool:
    """Whether a thing in に is the agent of a passive, as the verb has no other use for it: 薬に助けられた."""
    word = link.node.word
    acting = (
        link.particle == "に"
        and any(map(word.is_a, ("thing", "weather", "illness", "feeling")))
        and not word.is_a("body")
    )
    return acting and not any("に" in slot.particles for slot in valency.slots)


def _own_particle(slot: Slot) -> str:
    """The particle that shows the slot best: を where it takes that, since が could be the subject's too."""
    return "を" if "を" in slot.particles else min(slot.particles, default="")


def active_particle(link: Link, node: Node, valency: Valency) -> str:
    if "passive" not in node.marks or "passive" in valency.endings or "causative" in node.marks:
        return link.particle
    acts = link.particle == "によって" or _is_cause(link, valency)
    if _is_agent(link) or (acts and not any(map(_is_agent, node.links))):
        subject = valency.slot("S")
        return "が" if subject is None or "が" in subject.particles else max(subject.particles, default="が")
    if not link.particle and link.focus and link.node.word.is_a("time"):
        return _NO_CASE
    if link.relation in ("subject", "object", "outer") and link.particle != "を":
        taken = any(other.particle == "を" for other in node.links)
        promoted = valency.slot("X" if taken else "O") or valency.slot("X")
        return _own_particle(promoted) if promoted else "は"
    return link.particle
