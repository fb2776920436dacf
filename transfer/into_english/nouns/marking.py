"""A noun phrase with the English of its particles."""

from dataclasses import replace

from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.words import Sense
from jpsg.support.conditions import ALWAYS
from transfer.into_english.context import NOWHERE, Context, Place
from transfer.into_english.facts import about, noun_facts
from transfer.into_english.nouns.articles import head_word
from transfer.into_english.nouns.parts import must_follow
from transfer.into_english.nouns.quantities import without_inner_article
from transfer.into_english.relations import preposition
from transfer.into_english.surface.phrases import NounPhrase, Words, fill
from transfer.knowledge import counts
from transfer.knowledge.english.prepositions import PLACE_PREPOSITIONS
from transfer.knowledge.variants import Variant


def focused(context: Context, link: Link, place: Place = NOWHERE) -> NounPhrase:
    """The link's noun, with the English of its focus particles."""
    phrase = context.phrase(link.node, place)
    if link.inner_particle and link.relation == "complement":
        variant = context.knowledge.constructions.select(link.inner_particle, noun_facts(link.node))
        phrase = replace(phrase, words=_marked(variant, phrase), pronoun=None, preposition="")
    if link.focus:
        facts = (
            noun_facts(link.node)
            | about("main", place.facts)
            | {f"as:{place.governor}", *about("has", (link.particle, *link.focus))}
        )
        for focus in link.focus:
            variant = context.variant(focus, facts, link.node)
            if variant.template == ("_", "one"):
                phrase.words = ["the", *phrase.words[phrase.words[:1] in (["a"], ["an"], ["the"]) :]]
                phrase.plural = False
            phrase.words = fill(variant.template, phrase.words)
            phrase.trailing += variant.options.get("end", "").replace(",", " ,").split()
            phrase.cancels_negation |= "negative" in variant.options
            phrase.adverbs += variant.options.get("mid", "").split()
            phrase.comparative |= "grade" in variant.options
            if variant.options.get("form") == "possessive":
                phrase.words, phrase.pronoun = _belonging(link.node, phrase), None
    return phrase


def _belonging(node: Node, phrase: NounPhrase) -> Words:
    """The words for 〜の with no noun after it. 妹の is "my sister's", but 去年の is "the one from last year"."""
    if phrase.pronoun or phrase.wh or node.word.is_a("animate") or node.word.is_a("agent"):
        return phrase.as_independent()
    if "modifier" in node.word.options and not node.links:
        words = node.word.options["modifier"].split()
        return words if words[-1].endswith("'s") else ["the", *words, "one"]
    if must_follow(phrase.words) or (node.word.is_a("place") and not phrase.preposition):
        return ["the", "one", *phrase.words]
    return ["the", "one", "from" if node.word.is_a("time") or node.word.is_a("place") else "for", *phrase.words]


def adjunct(context: Context, link: Link, place: Place = NOWHERE) -> NounPhrase:
    """A phrase that no slot took, in the words that its particle gives it."""
    facts = noun_facts(link.node) | about("main", place.facts) | about("has", link.focus)
    variant = context.knowledge.constructions.select(link.particle, facts)
    governor = next((word for word in variant.template if word != "_"), "")
    if governor == "@":
        governor = own_preposition(context, link.node)
    if variant.template[1:] == ("_",) and variant.options.keys().isdisjoint(("grade", "front")):
        chosen = preposition(context, link, governor, place, "particle")
        if chosen != governor:
            governor, variant = chosen, Variant(ALWAYS, (chosen, "_"), {})
    styles = frozenset(filter(None, (variant.options.get("article"), variant.options.get("form"))))
    place = place._replace(governor=governor, slot=None, styles=styles)
    phrase = focused(context, link, place)
    if governor in ("per", "every") and phrase.words[:1] in (["a"], ["an"], ["one"]):
        phrase.words = phrase.words[1:]
    if not phrase.wh:
        phrase.words = _marked(variant, phrase)
        phrase.pronoun = None
    elif (phrase.preposition and not link.node.word.is_a("time")) or governor not in PLACE_PREPOSITIONS:
        phrase.trailing = [
            *_marked(variant, replace(phrase, words=[])),
            *phrase.trailing,
        ]
    return phrase


def governed(before: tuple[str, ...], phrase: NounPhrase) -> Words:
    """A phrase after its preposition, where `@` is its own. An adverb such as "here" needs none."""
    words = list(before)
    doubled = must_follow(phrase.words) and not phrase.clausal and phrase.words[0] not in ("about", "around")
    if words == ["of"] and phrase.words[:1] == ["on"]:
        # On top of the rice.
        return [*words, *phrase.words[1:]]
    if words and words[-1] in (*PLACE_PREPOSITIONS, *["for", "with"] * doubled) and (doubled or not phrase.preposition):
        words.pop()
    return [*(phrase.preposition if word == "@" else word for word in words), *phrase.as_object()]


def _marked(variant: Variant, phrase: NounPhrase) -> Words:
    """The phrase in its particle's template. One that needs a head noun, and has none, adds nothing."""
    if "_" not in variant.template or "*" in variant.template:
        return phrase.as_object()
    index = variant.template.index("_")
    return without_inner_article([*governed(variant.template[:index], phrase), *variant.template[index + 1 :]])


def own_preposition(context: Context, node: Node) -> str:
    """The noun's preposition of place: in, at or on."""
    return preposition_of_sense(node, context.chooser.sense(node.word))


def preposition_of_sense(node: Node, sense: Sense) -> str:
    options = sense.options
    if "adverb" in options and not (
        node.linked("modifier", "relative") or (options.get("in") and "name" not in options)
    ):
        return ""
    if "in" in options:
        return options["in"]
    if node.word.source == "verbatim" and node.word.is_a("software"):
        return "in"
    if node.word.is_a("website") or node.word.is_a("device") or node.word.is_a("software"):
        return "at" if node.word.source == "verbatim" and node.word.is_a("website") else "on"
    return (node.word.source != "entry" and counts.place_preposition(head_word(sense.english)[1])) or "in"
