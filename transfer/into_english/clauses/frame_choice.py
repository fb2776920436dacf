"""A predicate's English frame, chosen among those that fitted equally well before the gaps were filled."""

from jpsg.semantics.meaning import Node, Standing
from jpsg.semantics.valency import Slot, class_fit, fit
from transfer.into_english.clauses.argument_order import NO_PASSIVE, equates_unlike_things, is_definite
from transfer.into_english.context import Context
from transfer.into_english.facts import clause_facts
from transfer.into_english.wording import reworded_frame
from transfer.knowledge.frames import Frame
from transfer.knowledge.word_choice import Chooser

_PER_LATER_FRAME = 0.3
_UNRESTRICTED = 2.5


def frame_of(context: Context, node: Node) -> Frame:
    if node not in context.frames:
        context.frames[node] = reworded_frame(context, node, choose_frame(node, context.chooser))
    return context.frames[node]


def facts_of(context: Context, node: Node, standing: Standing) -> set[str]:
    return clause_facts(node, frame_of(context, node), standing)


def english_subject(context: Context, node: Node) -> str:
    """The slot that is the subject in English, if any is."""
    frame = frame_of(context, node)
    if frame.subject.before == ("there",) and frame.rest:
        slot = next((piece.slot for piece in frame.rest if piece.slot), "")
        return slot if is_definite(node.roles.get(slot), node) else ""
    if equates_unlike_things(node, frame):
        return ""
    return node.subject_slot if frame.subject.slot == "S" and frame.verb not in NO_PASSIVE else frame.subject.slot


def choose_frame(node: Node, chooser: Chooser) -> Frame:
    frames = [frame for frame in (node.valency, *node.rivals) if isinstance(frame, Frame)]
    frames[1:] = [frame for frame in frames[1:] if not _lacks_place(frame, node)]
    if len(frames) == 1:
        return frames[0]
    objects = [link.node.word.senses[0].english.rpartition(" ")[2] for link in node.roles.values()]

    def score(index: int) -> float:
        frame = frames[index]
        fits = sum(_fit(frame.slot(name), link.node) for name, link in node.roles.items() if link.node.kind == "gap")
        guessed = node.word.source == "dictionary" and not frame.flags
        company = chooser.association(frame.verb, [word for word in objects if word]) if guessed else 0
        return fits * chooser.restrictions + company / 4 - _PER_LATER_FRAME * index

    return frames[max(range(len(frames)), key=score)]


def _lacks_place(frame: Frame, node: Node) -> bool:
    place = frame.slot("X")
    return place is not None and place.required and "X" not in node.roles


def _fit(slot: Slot | None, gap: Node) -> float:
    referent = gap.referent
    if slot is None or referent is None or not slot.classes:
        return _UNRESTRICTED
    if referent.node:
        return fit(slot, referent.node.word) or 0
    situation = referent.kind == "generic" and not referent.people
    return min(class_fit(slot.classes, "inanimate" if situation else "participant"), 3)
