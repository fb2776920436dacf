"""Nouns joined by と, や, か and the like."""

from dataclasses import replace

from jpsg.semantics.meaning import Node
from transfer.into_english.context import Context, Place
from transfer.into_english.facts import about
from transfer.into_english.nouns.marking import focused
from transfer.into_english.surface.phrases import PRONOUNS, NounPhrase, Words, fill


def listing(context: Context, node: Node, place: Place) -> Place:
    """The place that the members of a list stand in.

    In talk, the members of a list are mostly kinds of thing: cats and dogs, not a cat and the dog.
    """
    if not node.linked("conjunct"):
        return place
    counted = bool(node.linked("count"))
    _count_all(node)
    if counted and not node.linked("count"):
        return place._replace(styles={"plural"})
    if place.styles or context.register != "spoken" or "past" in place.facts:
        return place
    members = [node, *(link.node for link in node.linked("conjunct"))]
    particular = any("the" in noun.word.options or noun.linked("owner", "modifier", "determiner") for noun in members)
    return place if particular else place._replace(styles={"generic"})


def coordinated(context: Context, node: Node, last: NounPhrase, place: Place) -> NounPhrase:
    conjuncts = node.linked("conjunct")
    if not conjuncts:
        return last
    first = conjuncts[0].node
    if place.governor == "between" and first.word.lemma == node.word.lemma and not first.links and last.plural:
        # 試合と試合の間 is between games.
        context.note(first)
        return last
    words = last.words if place.governor == "subject" else last.as_object()
    joined = False
    for link in reversed(conjuncts):
        phrase = focused(context, link, place._replace(slot=None))
        facts = {f"as:{place.governor}", *about("main", place.facts & {"negative"})}
        template = context.knowledge.constructions.select(link.particle, facts).template
        own = phrase.words if place.governor == "subject" else phrase.as_object()
        if link.node.linked("conjunct") and template[1:2] in (("and",), ("or",)):
            own = _with_comma(own)
        words = [*own, ",", *words] if joined else fill(template, own, words)
        joined = True
    return replace(last, words=words, plural=True, pronoun=None, stand_in=PRONOUNS["they"])


def _with_comma(words: Words) -> Words:
    """The words with a comma for their last "and" or "or", which only the last member of a list follows."""
    index = next((i for i in reversed(range(len(words))) if words[i] in ("and", "or")), None)
    return words if index is None else [*words[:index], ",", *words[index + 1 :]]


def _count_all(node: Node) -> None:
    """Move a vague quantity to the first member of a list.

    In 本や雑誌がたくさんある, "a lot of" goes before the whole list.
    """
    first = node
    while conjuncts := first.linked("conjunct"):
        first = conjuncts[0].node
    vague = [link for link in node.linked("count") if not link.node.word.number]
    if vague and first.kind == "noun" and first.word.options.keys().isdisjoint(("pronoun", "name")):
        node.links = [link for link in node.links if link not in vague]
        first.links += vague
