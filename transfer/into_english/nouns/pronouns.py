"""Pronouns: those that the Japanese says, and those that stand for what it leaves out."""

from dataclasses import replace

from jpsg.semantics.meaning import Node, Referent
from jpsg.semantics.words import Sense
from transfer.into_english.context import Context, Place
from transfer.into_english.facts import about
from transfer.into_english.nouns.parts import Modifiers
from transfer.into_english.surface.phrases import PRONOUNS, NounPhrase, Pronoun, Restored, Words
from transfer.knowledge.english import inflection

# A wrong "she" or name misleads more than a vague "they", and a wrong "they" more than "it".
_SURE_OF_PERSON, _SURE_OF_THING = 0.65, 0.7


def restored(context: Context, gap: Node, place: Place) -> NounPhrase:
    referent = gap.referent or Referent("generic")
    noun = referent.node
    if referent.kind == "speaker":
        return NounPhrase.of_pronoun("we" if referent.plural else "I", gap)
    if referent.kind == "addressee":
        return NounPhrase.of_pronoun("you", gap)
    if referent.kind == "generic" and referent.plural:
        return NounPhrase.of_pronoun("they", gap)
    if referent.kind == "generic":
        name = context.knowledge.constructions.select(
            "someone" if referent.people else "something", {*about("main", place.facts), f"as:{place.governor}"}
        ).template[0]
        return (
            NounPhrase.of_pronoun(name, gap)
            if name in PRONOUNS
            else NounPhrase([Restored.of(name, gap)], name == "people")
        )
    if noun is None:
        return NounPhrase([Restored.of(referent.nick or "", gap)], stand_in=PRONOUNS["they"])
    if noun in context.present and noun not in context.said:
        return context.phrase(noun, place)
    pronoun = context.pronouns.get(noun) or stand_in(noun, noun.word.senses[0], plural=False)
    if noun.word.is_a("person") and referent.certainty < _SURE_OF_PERSON:
        return NounPhrase.of_pronoun("they", gap)
    named = noun.word.source in ("name", "verbatim") and (noun.word.is_a("person") or "title" in noun.marks)
    if pronoun.subject == "they" and named and noun not in context.said:
        # A name says nothing of gender, so it is repeated, once in a sentence.
        context.said.add(noun)
        return NounPhrase([Restored.of(word, gap) for word in _name(noun)], stand_in=pronoun)
    if pronoun.plural and _is_safer_singular(referent, noun, place):
        return NounPhrase.of_pronoun("it", gap)
    return NounPhrase.of_pronoun(pronoun.subject, gap)


def _is_safer_singular(referent: Referent, noun: Node, place: Place) -> bool:
    """Whether to say "it" for a noun that may be plural.

    "It" can stand for any thing or situation, where a wrong "they" sends the reader looking for people.
    """
    if place.governor in ("be", "become"):
        return True
    if noun.word.is_a("person") or "plural" in noun.marks:
        return False
    equated = ("noun" in place.facts and "verb:be" in place.facts) or "verb:have" in place.facts
    if referent.share < _SURE_OF_THING or (place.governor == "subject" and equated):
        return True
    acts = place.governor == "subject" and "verb" in place.facts
    return noun.word.is_a("organization") and not acts


def _name(noun: Node) -> Words:
    return [
        *(word for link in noun.linked("compound") for word in _name(link.node)),
        noun.word.senses[0].english,
    ]


def personal_pronoun(context: Context, node: Node, sense: Sense, place: Place) -> NounPhrase | None:
    if (
        "reflexive" in sense.options
        and place.predicate
        and (subject := place.predicate.subject)
        and node not in subject.walk()
        and not _is_topic(node, place.predicate)
    ):
        owner = context.phrase(subject).stand_in
        if subject.kind == "gap" and owner is PRONOUNS["it"]:
            owner = PRONOUNS["I"]
        if "plural" in node.marks and owner is PRONOUNS["I"]:
            owner = PRONOUNS["we"]
        return NounPhrase([owner.subject], pronoun=owner._replace(object=owner.reflexive), stand_in=owner)
    name = {"I": "we", "he": "they", "she": "they"}.get(sense.english) if "plural" in node.marks else None
    name = name or sense.english
    return replace(NounPhrase.of_pronoun(name), wh="wh" in sense.options) if name in PRONOUNS else None


def _is_topic(node: Node, predicate: Node) -> bool:
    """自分は with no role in its clause is the speaker, whatever the subject is."""
    return any(link.node is node for link in predicate.linked("subject", "object", "outer"))


def described_pronoun(node: Node, pronoun: NounPhrase, modifiers: Modifiers) -> NounPhrase:
    """The phrase for a pronoun with modifiers.

    An English pronoun takes no modifiers, so 太っている私 is "someone overweight like me".
    """
    if not (modifiers.before or modifiers.following()) or pronoun.wh or not node.word.is_a("person"):
        return replace(pronoun, words=[*pronoun.words, *modifiers.outer, *modifiers.following()])
    if all(link.node.word.is_a("time") for link in node.links):
        words = [*["the"] * bool(modifiers.before), *modifiers.before, *pronoun.as_object(), *modifiers.following()]
    elif modifiers.before and not modifiers.described:
        kind = modifiers.before if node.links[-1].node.word.is_a("person") else [*modifiers.before, "person"]
        article = inflection.indefinite_article(kind[0])
        words = [article, *kind, *modifiers.after, "like", *pronoun.as_object(), *modifiers.clauses]
    else:
        words = ["someone", *modifiers.before, *modifiers.after, "like", *pronoun.as_object(), *modifiers.clauses]
    return NounPhrase(words, stand_in=pronoun.stand_in)


def stand_in(node: Node, sense: Sense, plural: bool) -> Pronoun:
    if plural or "plural" in node.marks:
        return PRONOUNS["they"]
    if "male" in sense.options or "female" in sense.options:
        return PRONOUNS["he" if "male" in sense.options else "she"]
    return PRONOUNS["they" if node.word.is_a("agent") or "title" in node.marks else "it"]
