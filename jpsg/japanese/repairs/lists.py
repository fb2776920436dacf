"""Repairs of lists: nouns that the syntax lists together and the meaning does not, and the reverse."""

from itertools import pairwise

from jpsg.semantics.classes import ANYTHING
from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.words import Amount, Word


def join_both(node: Node) -> None:
    """Make one role of 犬も猫も."""
    for first, second in pairwise(list(node.links)):
        if "also" not in first.focus or "also" not in second.focus or not first.node.kind == second.node.kind == "noun":
            continue
        alike = second.node.word.is_a("animate") or not first.node.word.is_a("participant")
        if alike and first.particle == second.particle:
            second.focus = [] if first.node.linked("conjunct") else [*second.focus, "both"]
            node.links.remove(first)
            second.node.links.insert(0, Link("conjunct", first.node, "and-noun"))


def raise_false_list(node: Node) -> None:
    """Split two nouns that were wrongly read as a list.

    In 秋の果物、何が好き the comma sets off a topic: pronouns are seldom listed with nouns.
    """
    for link in list(node.links):
        noun = link.node
        while not noun.linked("conjunct") and (owners := [k for k in noun.linked("modifier") if k.particle == "の"]):
            noun = owners[0].node
        listed = [inner for inner in noun.linked("conjunct") if inner.particle == "listed"]
        if len(listed) == 1 and not listed[0].node.linked("conjunct"):
            first, second = listed[0].node.word, noun.word
            sampled = "etc" in link.focus or first.number or second.number
            if isinstance(first.number, Amount) and not second.number:
                noun.links.remove(listed[0])
                node.links.insert(0, Link("amount", listed[0].node))
            elif (
                "pronoun" in second.options
                or _are_unlike(listed[0].node, noun)
                or not (sampled or _are_of_a_kind(first, second))
            ):
                noun.links.remove(listed[0])
                node.links.insert(0, Link("outer", listed[0].node, focus=["topic"]))


def _are_of_a_kind(first: Word, second: Word) -> bool:
    if "verbatim" in (first.source, second.source):
        return first.source == second.source
    kinds = ("animate", "food", "artifact", "place", "time", "activity")
    classes = {first.semantic_class, second.semantic_class}
    return len(classes) == 1 or ANYTHING in classes or any(first.is_a(kind) and second.is_a(kind) for kind in kinds)


def _are_unlike(first: Node, second: Node) -> bool:
    """Whether two nouns with only a comma between them differ too much to be a list."""
    if first.word.lemma == second.word.lemma:
        return False
    if first.word.is_a("time") != second.word.is_a("time"):
        return True
    alone = len(second.linked("conjunct")) == 1 and not first.word.is_a("animate")
    return alone and bool(first.linked("modifier", "relative")) and not second.linked("modifier", "relative")


def raise_rejected(node: Node) -> None:
    """Move a rejected noun out of a list.

    In 米でなくパンと麺を食べる, the rejected noun stands against the whole list and must not read as part of it.
    """
    for link in list(node.links):
        listed = [link.node, *(inner.node for inner in link.node.linked("conjunct"))]
        conjuncts = [(noun, inner) for noun in listed for inner in noun.linked("conjunct")]
        for noun, inner in conjuncts if len(conjuncts) > 1 else ():
            if inner.particle == "not-but":
                noun.links.remove(inner)
                node.links.append(Link("oblique", inner.node, "instead-of"))


def limit_counted_noun(node: Node) -> None:
    """Move しか from a number to the noun that it counts: 鍵が一つしかない is "only one key"."""
    for noun, count in pairwise(node.links):
        counts = count.relation == "amount" and (count.node.word.is_a("thing") or count.node.word.is_a("animate"))
        if counts and "only-negative" in count.focus and noun.relation in ("subject", "object", "outer"):
            count.focus.remove("only-negative")
            noun.focus.append("only-negative")
