"""Nouns joined by と, や, か and the like."""

from dataclasses import replace

from jpsg.meaning import Node
from transfer.english.phrases import PRONOUNS, NounPhrase, fill
from transfer.generation.context import Context, Place
from transfer.generation.facts import about


def listing(context: Context, node: Node, place: Place) -> Place:
    """In talk, the members of a list are mostly kinds of thing: cats and dogs, not a cat and the dog."""
    if place.styles or context.register != "spoken" or "past" in place.facts or not node.linked("conjunct"):
        return place
    members = [node, *(link.node for link in node.linked("conjunct"))]
    particular = any("the" in noun.word.options or noun.linked("owner", "modifier", "determiner") for noun in members)
    return place if particular else place._replace(styles={"generic"})


def coordinated(context: Context, node: Node, last: NounPhrase, place: Place) -> NounPhrase:
    conjuncts = node.linked("conjunct")
    if not conjuncts:
        return last
    words = last.words if place.governor == "subject" else last.as_object()
    joined = False
    for link in reversed(conjuncts):
        phrase = context.nouns.focused(link, place._replace(slot=None))
        facts = {f"as:{place.governor}", *about("main", place.facts & {"negative"})}
        template = context.knowledge.constructions.select(link.particle, facts).template
        own = phrase.words if place.governor == "subject" else phrase.as_object()
        if link.node.linked("conjunct"):
            own = ["," if word in ("and", "or") else word for word in own]
        words = [*own, ",", *words] if joined else fill(template, own, words)
        joined = True
    return replace(last, words=words, plural=True, pronoun=None, stand_in=PRONOUNS["they"])
