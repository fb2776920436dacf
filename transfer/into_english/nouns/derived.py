"""Nouns made from a verb or an adjective: 〜方 and 〜さ."""

from dataclasses import replace

from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.words import Sense
from transfer.into_english.context import Context, Place
from transfer.into_english.nouns.marking import focused
from transfer.into_english.surface.phrases import NounPhrase, fill
from transfer.knowledge.english.noun_kinds import quality_noun

# The longest adjective that takes -ness.
_LONGEST = 8


def as_plain_noun(context: Context, noun: Node, place: Place) -> Node:
    """A derived noun as an ordinary one, where its modifiers need that.

    With an adjective or "this" before it, 暗さ is "darkness" and 終わり方 a "way of ending".
    """
    derived = noun.linked("nominalized")
    if not derived or derived[0].node.word.part not in ("adjective", "verb"):
        return noun
    predicate = derived[0].node
    context.note(predicate)
    described = any(link.node.kind != "noun" for link in noun.links if link is not derived[0])
    if derived[0].particle == "degree-noun":
        described |= bool(noun.linked("conjunct")) or place.governor in ("of", "have", "there") or not place.governor
    elif derived[0].particle == "quality":
        described = bool(quality_noun(predicate.word.senses[0].english))
    elif derived[0].particle != "way":
        return noun
    if not described:
        return noun
    if predicate.word.part == "adjective":
        quality = predicate.word.senses[0].english
        options = {} if noun.linked("relative", "modifier") else {"mass": ""}
        sense = Sense(quality_noun(quality) or _with_ness(quality), "attribute", options)
    else:
        things = [k for k in noun.linked("modifier") if k.node.kind == "noun" and not k.node.word.is_a("person")]
        if things and "O" in predicate.roles:
            predicate.roles["O"] = Link("object", things[-1].node)
            noun = replace(noun, links=[link for link in noun.links if link is not things[-1]])
        sense = Sense(" ".join(["way", "of", *context.embedded(predicate, "ing")]), "abstract")
    word = replace(noun.word, spellings=(sense.english,), part="noun", senses=(sense,), source="entry")
    return replace(noun, word=word, links=[link for link in noun.links if link is not derived[0]])


def _with_ness(adjective: str) -> str:
    if len(adjective) > _LONGEST or not adjective.isalpha():
        return f"{adjective} quality"
    return f"{adjective[:-1]}iness" if adjective.endswith("y") and len(adjective) > 3 else f"{adjective}ness"


def derived_phrase(context: Context, noun: Node, predicate: Node, marker: str) -> NounPhrase:
    """The phrase for a noun made from a predicate.

    畳み方 is "how to fold", and what 〜の puts before it is the verb's object, or else its subject.
    """
    context.note(predicate)
    variant = context.knowledge.constructions.select(marker, {predicate.word.part})
    others = [link for link in noun.links if link.node is not predicate and link.relation != "conjunct"]
    if predicate.word.part == "adjective":
        phrases = [focused(context, link, Place("subject")) for link in others] or [NounPhrase.of_pronoun("it")]
        last = phrases[-1]
        verb = "am" if last.person == 1 and not last.plural else "are" if last.plural or last.person == 2 else "is"
        template = tuple(verb if word == "is" else word for word in variant.template)
        return NounPhrase(fill(template, predicate.word.senses[0].english.split(), _joined(phrases)))
    doer = next((link for link in others if link.node.word.is_a("person")), None)
    if doer and (doer.node.word.is_a("participant") or "O" not in predicate.roles or len(others) > 1):
        others.remove(doer)
        predicate.roles[predicate.subject_slot] = Link("subject", doer.node)
    else:
        doer = None
    if others and "O" in predicate.roles:
        predicate.roles["O"] = Link("object", others.pop().node)
    elif others and not doer:
        doer = others.pop()
        predicate.roles[predicate.subject_slot] = Link("subject", doer.node)
    elif others:
        predicate.cues.add("objectless")
    form = "finite" if doer else variant.options.get("form", "base")
    inner = context.embedded(predicate, form)
    phrases = [focused(context, link) for link in others]
    return NounPhrase(fill(("the", "way", "_", "*") if doer else variant.template, inner, _joined(phrases)))


def _joined(phrases: list[NounPhrase]) -> list[str]:
    return [word for phrase in phrases for word in phrase.words]
