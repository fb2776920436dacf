"""Clauses that stand as nouns: 〜の, 〜こと, 〜方, 〜さ."""

from jpsg.meaning import Node
from transfer.choice import Decision, Mention
from transfer.english.phrases import NounPhrase, fill
from transfer.english.realization import realize
from transfer.generation.context import Context, Place
from transfer.generation.facts import identity
from transfer.knowledge.complements import complements

# Marks that an infinitive can carry.
_UNTENSED = frozenset(
    {"negative", "passive", "causative", "progressive", "copula", "coming", "going", "become", "receiving"}
)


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
        words = realize(context.clauses.build(predicate, "relative"))
        stressed = place.predicate.roles.get("X") if place.predicate and "cleft" in noun.cues else None
        if stressed and stressed.node.word.is_a("person"):
            return NounPhrase(["who", *words], clausal=True)
        return NounPhrase(["what", *words])
    if "question" in predicate.cues:
        return NounPhrase(context.clauses.quoted(predicate), clausal=True)
    form = _clause_form(context, noun, predicate, place)
    if form == "that":
        return NounPhrase(["that", *context.clauses.quoted(predicate)], clausal=True)
    clause = context.clauses.build(predicate, "embedded", form=form)
    clause.top.perfect = False
    if form == "base" and clause.top.passive:
        form = "participle"
    subject = clause.subject.as_object() if _has_own_subject(predicate) else []
    opening = ["for"] if subject and form == "to" and place.governor in ("subject", "be", "for") else []
    return NounPhrase([*opening, *subject, *realize(clause, form)], clausal=True)


def _has_own_subject(predicate: Node) -> bool:
    return predicate.subject is not None and predicate.subject.kind != "gap"


def _clause_form(context: Context, noun: Node, predicate: Node, place: Place) -> str:
    """that, to, ing or base (saw him go)."""
    own_subject = _has_own_subject(predicate)
    controller = place.predicate.subject if place.predicate else None
    controlled = place.governor in ("subject", "be") or identity(predicate.subject) == identity(controller)
    perceived = own_subject and "perception" in complements().classes(place.governor) and predicate.word.part == "verb"
    if perceived and noun.word.options.get("thing") == "ones" and "negative" not in predicate.marks:
        usual = "ing" if "progressive" in predicate.marks else "base"
    elif "that" in place.styles or own_subject or not (controlled or place.styles & {"to", "ing"}):
        usual = "that"
    elif "to" in place.styles or (
        place.governor == "subject" and "adjective" in place.facts and "has:also" not in place.facts
    ):
        usual = "to"
    else:
        by_class = complements().choose("english", place.governor, set(predicate.marks))
        usual = by_class.result[0] if by_class else "ing"
    allowed = {"that", "ing", "to", *(["base"] if perceived else [])}
    if not _UNTENSED.issuperset(predicate.marks):
        allowed -= {"to", "base"}
    role = place.governor if place.governor in ("subject", "be") else "other"
    evidence = [f"{role} {sign} {own_subject}" for sign in (place.head, noun.word.lemma, predicate.word.part)]
    evidence += [f"{role} {place.head}", f"under {place.governor}", *predicate.marks]
    evidence += [f"be {controller.word.lemma}"] if controller and role == "be" else []
    about = [Mention(predicate.word, context.clauses.frame(predicate).verb)]
    return context.decide(Decision("clause", usual, f"{role} {own_subject}", evidence, about, allowed))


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
    template = tuple("are" if word == "is" and others == ["you"] else word for word in variant.template)
    return NounPhrase(fill(template, inner, others or ["it"]))
