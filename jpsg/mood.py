"""What a sentence does, where its last word alone does not say."""

from jpsg.meaning import Link, Node
from jpsg.semantic_classes import CLASSES

_OWN_WAY_OF_ASKING = frozenset({"question", "confirmation", "telling", "wondering", "request"})
# With any other ending, a final て only trails off: 忘れちゃって, 疲れていて.
_REQUESTABLE = frozenset({"try", "in-advance", "coming", "going", "giving", "causative", "question-mark"})
_NEGATIVE_QUESTION = ["negative", "question-mark", "question"]


def marks_of_question(part: Link, question_mark: bool) -> tuple[str, ...]:
    """A question mark or a question word makes a question, unless the ending already asks in its own way."""
    node = part.node
    marks = ("question-mark",) if question_mark else ()
    if node.cues & _OWN_WAY_OF_ASKING:
        return marks
    by_word = node.kind == "predicate" and not part.particle and "conjecture" not in node.cues and node.asks
    return (*marks, "question") if question_mark or by_word else ()


def settle_force(part: Link) -> tuple[str, ...]:
    """Take off an ending whose force depends on the verb and its subject, and return the marks that it stands for."""
    if _is_request(part):
        part.particle = ""
        return "request", "casual"
    if _is_prohibition(part):
        return "negative", "command"
    if _is_invitation(part):
        del part.node.marks[-len(_NEGATIVE_QUESTION) :]
        part.node.cues.discard("question")
        return "invitation", "casual"
    return ()


def _is_invitation(part: Link) -> bool:
    """行かない？ invites, where 行かないの？ asks."""
    node = part.node
    asked = [mark for mark in node.marks if mark != "try"] == _NEGATIVE_QUESTION
    return not part.particle and asked and not node.holds_question_word() and _is_action(node)


def _is_request(part: Link) -> bool:
    """Whether a sentence that ends in て asks for something: 窓を開けて."""
    return part.particle == "and" and _can_be_ordered(part.node) and _REQUESTABLE.issuperset(part.node.marks)


def _is_prohibition(part: Link) -> bool:
    """Whether a final な forbids (触るな) rather than muses (迷うな)."""
    node = part.node
    musing = node.marks[:1] == ["musing"] and "question-mark" not in node.marks
    return musing and not part.particle and not node.linked("clause") and _is_action(node)


def _is_action(node: Node) -> bool:
    return _can_be_ordered(node) and node.valency is not None and "state" not in node.valency.flags


def _can_be_ordered(node: Node) -> bool:
    if node.word.part != "verb" or node.valency is None or node.subject is None or node.subject.kind != "gap":
        return False
    slot = node.valency.slot("S")
    voluntary = slot is not None and any(CLASSES.compatible(name, "participant") for name in slot.classes)
    return voluntary and node.valency.flags.isdisjoint(("feeling", "opinion"))
