"""Clauses that stand as nouns: 〜の, 〜こと, 〜方, 〜さ."""

from jpsg.meaning import Node
from transfer.english.phrases import NounPhrase, fill
from transfer.english.realization import realize
from transfer.generation.context import Context, Place
from transfer.generation.facts import identity


def nominal_clause(context: Context, noun: Node, place: Place) -> NounPhrase | None:
    """None if the noun is an ordinary one after all, as in 安いの (a cheap one)."""
    if derived := noun.linked("nominalized"):
        return _derived(context, noun, derived[0].node, derived[0].particle)
    predicates = [link.node for link in noun.links if link.node.kind == "predicate"]
    if "nominalizer" not in noun.word.options or len(predicates) != 1 or len(noun.linked("modifier", "relative")) > 1:
        return None
    predicate = predicates[0]
    if any(link.node.kind == "trace" for link in predicate.roles.values()):
        if predicate.word.part == "adjective" and len(predicate.dependents()) == 1:
            return None
        return NounPhrase(["what", *realize(context.clauses.build(predicate, "relative"))])
    subject = predicate.subject
    own_subject = subject is not None and subject.kind != "gap"
    controller = place.predicate.subject if place.predicate else None
    controlled = not own_subject and (place.governor in ("subject", "be") or identity(subject) == identity(controller))
    if (
        predicate.cues & {"question"}
        or "that" in place.styles
        or not (controlled or place.styles & {"to", "ing"})
        or own_subject
    ):
        words = context.clauses.quoted(predicate)
        return NounPhrase(words if "question" in predicate.cues else ["that", *words], clausal=True)
    form = "to" if "to" in place.styles else "ing"
    return NounPhrase(context.clauses.embedded(predicate, form), clausal=True)


def _derived(context: Context, noun: Node, predicate: Node, marker: str) -> NounPhrase:
    """畳み方 is "how to fold", and what 〜の puts before it is the verb's object."""
    variant = context.knowledge.constructions.select(marker, {predicate.word.part})
    if predicate.word.part == "adjective":
        inner = predicate.word.senses[0].english.split()
    else:
        for slot in [slot for slot, link in predicate.roles.items() if slot == "O" and noun.links[1:]]:
            del predicate.roles[slot]
        predicate.cues.add("objectless")
        inner = context.clauses.embedded(predicate, variant.options.get("form", "base"))
    others = [
        word for link in noun.links if link.node is not predicate for word in context.nouns.focused(link).as_object()
    ]
    return NounPhrase(fill(variant.template, inner, others or ["it"]))
