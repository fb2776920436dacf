"""How a sentence is put, which says how far a textbook corpus can be trusted with its English."""

from jpsg.meaning import Meaning

_CHATTY = frozenset({"comment", "agreement", "confirmation", "wondering"})
# The entries were written for chat and the weights learned from textbook sentences, so talk keeps closer to the
# entries: by this many log odds, and most where the two kinds of English differ most.
_HEAD_STARTS = {"spoken": 1.0, "polite": 0.5, "plain": 0.0}
_BY_KIND = {"tense": 4.0, "wording": 4.0, "preposition": 3.0, "position": 3.0, "predicate": 2.0}


def register_of(meaning: Meaning) -> str:
    """A whole clause that names its subject is `plain` or `polite`, and anything else is `spoken`."""
    last = meaning.parts[-1] if meaning.parts else None
    if last is None or last.node.kind != "predicate" or last.particle or not _CHATTY.isdisjoint(last.node.cues):
        return "spoken"
    clauses = (last.node, *(link.node for link in last.node.linked("clause")))
    if all(clause.subject is None or clause.subject.kind == "gap" for clause in clauses):
        return "spoken"
    return "polite" if "polite" in last.node.cues else "plain"


def contracts(register: str) -> bool:
    """Whether "it is" is written "it's"."""
    return register != "plain"


def head_start(kind: str, register: str) -> float:
    return _HEAD_STARTS[register] * _BY_KIND.get(kind, 1)
