"""What a sentence does, where its last word alone does not say."""

from jpsg.meaning import Link
from jpsg.semantic_classes import CLASSES

_OWN_WAY_OF_ASKING = frozenset({"question", "confirmation", "telling", "wondering", "request"})
# With any other ending, a final て only trails off: 忘れちゃって, 疲れていて.
_REQUESTABLE = frozenset({"try", "in-advance", "coming", "going", "giving", "causative", "question-mark"})


def marks_of_question(part: Link) -> tuple[str, ...]:
    """A question mark makes a question, unless the ending already asks in its own way."""
    return ("question-mark",) if part.node.cues & _OWN_WAY_OF_ASKING else ("question-mark", "question")


def is_request(part: Link) -> bool:
    """Whether a sentence that ends in て asks for something: 窓を開けて."""
    node = part.node
    if part.particle != "and" or node.word.part != "verb" or node.valency is None or node.subject is None:
        return False
    slot = node.valency.slot("S")
    voluntary = slot is not None and any(CLASSES.compatible(name, "participant") for name in slot.classes)
    dropped = node.subject.kind == "gap"
    return voluntary and dropped and "feeling" not in node.valency.flags and _REQUESTABLE.issuperset(node.marks)
