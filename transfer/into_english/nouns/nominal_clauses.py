"""Clauses that stand as nouns: 〜の and 〜こと."""

from jpsg.japanese.word_classes import belongs
from jpsg.semantics.classes import CLASSES
from jpsg.semantics.meaning import Node
from transfer.into_english.clauses.frame_choice import english_subject, frame_of
from transfer.into_english.context import Context, Place
from transfer.into_english.facts import about, identity
from transfer.into_english.nouns.derived import derived_phrase
from transfer.into_english.nouns.modifiers.traces import (
    is_chained,
    release_subject,
    settle_trace,
    take_object,
    trace_slot,
)
from transfer.into_english.surface.phrases import NounPhrase, fill
from transfer.into_english.surface.realization import realize
from transfer.knowledge.complements import complements
from transfer.knowledge.english import inflection
from transfer.knowledge.english.prepositions import PREPOSITIONS
from transfer.knowledge.word_choice import Decision, Rendering

# Marks that an infinitive can carry.
_UNTENSED = frozenset(
    {"negative", "passive", "causative", "progressive", "copula", "coming", "going", "become", "receiving"}
)
# Marks that only a whole clause can carry.
_HEDGES = frozenset({"seems", "hearsay", "might", "probably", "want", "should"})


def nominal_clause(context: Context, noun: Node, place: Place) -> NounPhrase | None:
    """The phrase for a clause with の or こと, or None if it is an ordinary noun, as in 安いの (a cheap one)."""
    if derived := noun.linked("nominalized"):
        return derived_phrase(context, noun, derived[0].node, derived[0].particle)
    predicates = [link.node for link in noun.links if link.node.kind == "predicate"]
    if len(noun.links) == len(predicates) == 1 and _is_news(noun, predicates[0], place):
        context.note(noun)
        return NounPhrase(["that", *context.quoted(predicates[0])], clausal=True)
    if "nominalizer" not in noun.word.options or len(predicates) != 1 or len(noun.linked("modifier", "relative")) > 1:
        return None
    predicate = predicates[0]
    # Only a true relative clause can mark its subject with の: 彼の言うこと.
    relative = predicate.subject is not None and predicate.roles[predicate.subject_slot].particle == "の"
    if "likened" in predicate.cues and not trace_slot(predicate) and noun.word.options.get("thing") == "ones":
        return _likened(context, predicate)
    if not trace_slot(predicate) and "told" not in predicate.cues:
        if relative or _wants_a_thing(place) or _is_product(noun, predicate, place):
            take_object(predicate, noun, or_subject="handling" in complements().classes(place.governor))
    elif "cleft" not in noun.cues and not _wants_a_thing(place):
        ones = noun.word.options.get("thing") == "ones"
        release_subject(context, predicate, personal=ones, surely=_is_a_fact(predicate, place, ones=ones))
    if trace_slot(predicate):
        return _free_relative(context, noun, predicate, place)
    if "question" in predicate.cues:
        return NounPhrase(context.quoted(predicate), clausal=True)
    form = _clause_form(context, noun, predicate, place)
    if form == "that":
        facts = {f"as:{place.governor}", *about("main", place.facts), *predicate.marks}
        facts |= {"preposition"} if place.governor in PREPOSITIONS and place.slot is None else set()
        template = context.knowledge.constructions.select("that-clause", facts).template
        words = fill(template, context.quoted(predicate))
        return NounPhrase(words, inflection.is_plural(template[0]), clausal=template[0] == "that")
    clause = context.clause(predicate, "embedded", form=form)
    clause.top.perfect = False
    if form == "base" and clause.top.passive:
        form = "participle"
    if form == "to" and clause.top.negative and place.governor == "subject" and not clause.front:
        form = "ing"
    subject = clause.subject.as_object() if _has_own_subject(predicate) else []
    opening = ["for"] if subject and form == "to" and place.governor in ("subject", "be", "for") else []
    if clause.wh and not subject and place.governor != "subject" and "question" not in predicate.cues:
        # 何をするのが好き is "what do you like doing".
        asked, clause.wh = clause.wh, []
        return NounPhrase(asked, wh=True, trailing=realize(clause, form))
    return NounPhrase([*opening, *subject, *realize(clause, form)], clausal=True)


def _is_news(noun: Node, predicate: Node, place: Place) -> bool:
    """Whether the noun adds nothing to what is heard: 来るという話を聞いた."""
    stated = "told" in predicate.cues and "question" not in predicate.cues
    return stated and belongs(noun.word, "mere-talk") and "knowing" in complements().classes(place.governor)


def _is_product(noun: Node, predicate: Node, place: Place) -> bool:
    """Whether の stands for what a past act produced: 焼いたのが好き, 入れたのが残っている."""
    acts = place.governor == "subject" and "verb" in place.facts and "feeling" not in place.facts
    liked = "attitude" in complements().classes(place.governor)
    made = "past" in predicate.marks and "O" in predicate.roles and predicate.roles["O"].node.kind == "gap"
    return made and (acts or liked) and noun.word.options.get("thing") == "ones"


def _is_a_fact(predicate: Node, place: Place, *, ones: bool) -> bool:
    """Whether an adjective with の or こと states a fact, as in 安いのに気づく, and describes no thing."""
    if "become" in predicate.marks or predicate.linked("clause"):
        return True
    full = any(link.node.kind == "noun" for link in predicate.dependents())
    if "knowing" in complements().classes(place.head.partition(" ")[0]):
        return full or "past" in predicate.marks or ones
    judged = place.governor == "subject" and "verb" not in place.facts
    return judged and ones and (full or bool(place.predicate and place.predicate.word.is_a("abstract")))


def _likened(context: Context, predicate: Node) -> NounPhrase:
    """The phrase for 〜みたいなの: something like opening a list, something where a list opens."""
    plain = not _has_own_subject(predicate) and not predicate.marks and not is_chained(context, predicate, {"embedded"})
    variant = context.knowledge.constructions.select("sort-of", {"plain"} if plain else set())
    return NounPhrase(
        fill(variant.template, context.embedded(predicate, "ing") if plain else context.quoted(predicate))
    )


def _wants_a_thing(place: Place) -> bool:
    """Whether the place needs a thing rather than a fact.

    No one buys or mends a fact, so 壊したのを直す is about what was broken.
    """
    classes = place.slot.classes if place.slot else ()
    if place.governor in ("have", "there") or "handling" in complements().classes(place.governor):
        return True
    return bool(classes) and all(CLASSES.is_a(c, "thing") for c in classes)


def _free_relative(context: Context, noun: Node, predicate: Node, place: Place) -> NounPhrase | None:
    """The clause as "what I bought". None where English needs a noun: something to read, the ones that are cheap."""
    bare = len(predicate.dependents()) == 1 and not predicate.marks and noun.word.options.get("thing") == "ones"
    if bare and predicate.word.options.get("of") == "weather":
        context.note(predicate)
        return NounPhrase([*predicate.word.senses[0].english.split(), "weather"])
    stressed = place.predicate.roles.get("X") if place.predicate and "cleft" in noun.cues else None
    is_subject = trace_slot(predicate) == english_subject(context, predicate)
    acts = "O" in predicate.roles and "passive" not in predicate.marks and "cleft" not in noun.cues
    described = is_subject and (predicate.word.part != "verb" or acts)
    if not stressed and (described or place.governor in ("have", "there")):
        return None
    if predicate.word.part == "adjective" and len(predicate.dependents()) == 1:
        return None
    settle_trace(context, predicate, noun, noun.word.senses[0])
    words = realize(context.clause(predicate, "relative"))
    if stressed and stressed.node.word.is_a("person"):
        return NounPhrase(["who", *words], clausal=True)
    return NounPhrase(["what", *words])


def _has_own_subject(predicate: Node) -> bool:
    return predicate.subject is not None and predicate.subject.kind != "gap"


def _clause_form(context: Context, noun: Node, predicate: Node, place: Place) -> str:
    """The form that the clause takes: that, to, ing or base (saw him go)."""
    if _must_be_finite(context, predicate, place):
        return "that"
    if place.governor in ("to", "on") and place.slot and "that" not in place.styles:
        # "Look forward" and "depend" are nothing without their preposition, which "that" would drop.
        return "ing"
    own_subject = _has_own_subject(predicate)
    controller = place.predicate.subject if place.predicate else None
    controlled = place.governor in ("subject", "be") or identity(predicate.subject) == identity(controller)
    reported = "told" in predicate.cues
    perceived = (
        own_subject
        and not reported
        and "perception" in complements().classes(place.governor)
        and predicate.word.part == "verb"
    )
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
        usual = by_class.template[0] if by_class else "ing"
    allowed = {"that", "ing", "to", *(["base"] if perceived else [])}
    if not _UNTENSED.issuperset(predicate.marks):
        allowed -= {"to", "base"}
    if own_subject and (reported or predicate.word.part != "verb") and place.governor not in PREPOSITIONS:
        allowed = {"that"}
    if _refuses_infinitive(predicate, place):
        allowed.discard("to")
        usual = "ing" if usual == "to" else usual
    role = place.governor if place.governor in ("subject", "be") else "other"
    evidence = [f"{role} {sign} {own_subject}" for sign in (place.head, noun.word.lemma, predicate.word.part)]
    evidence += [f"{role} {place.head}", f"under {place.governor}", *predicate.marks]
    evidence += [f"be {controller.word.lemma}"] if controller and role == "be" else []
    mentions = [Rendering(predicate.word, frame_of(context, predicate).verb)]
    return context.decide(Decision("clause", usual, f"{role} {own_subject}", evidence, mentions, allowed))


def _must_be_finite(context: Context, predicate: Node, place: Place) -> bool:
    if place.governor in ("have", "there") and "to" not in place.styles:
        return True
    if not english_subject(context, predicate) or not _HEDGES.isdisjoint(predicate.marks):
        return True
    return is_chained(context, predicate, {"embedded"})


def _refuses_infinitive(predicate: Node, place: Place) -> bool:
    if place.governor == "subject":
        return "negative" in predicate.marks or "verb" in place.facts
    if place.governor == "be":
        return "subject:dropped" in place.facts
    return place.governor in PREPOSITIONS and place.slot is None
