"""Noun phrases whose head is a date, a time of day or an amount."""

from jpsg.semantics.meaning import Node
from jpsg.semantics.words import Amount, Moment, Word
from transfer.into_english.context import Context, Place
from transfer.into_english.nouns import quantities
from transfer.into_english.nouns.heads import affixed
from transfer.into_english.nouns.parts import Modifiers, is_determined
from transfer.into_english.surface import numerals
from transfer.into_english.surface.phrases import NounPhrase, Words
from transfer.knowledge.english import inflection


def number_phrase(context: Context, node: Node, modifiers: Modifiers, place: Place) -> NounPhrase:
    if isinstance(node.word.number, Moment):
        return _moment(context, node, node.word.number, modifiers)
    word = node.word
    found = quantities.amount(word, alone=modifiers.after[:1] != ["of"])
    words = affixed(context, node, found.words)
    # Three countries are, but three hours is.
    several = found.plural and any(map(word.is_a, ("animate", "thing", "place", "organization")))
    several |= modifiers.after[:1] == ["of"] and found.plural and any(k.node.word.is_a("animate") for k in node.links)
    if others := [link.node.word for link in node.linked("compound") if isinstance(link.node.word.number, Amount)]:
        modifiers.before, words = [], _paired(others[0], word, words)
    elif modifiers.described and not (modifiers.determiner or is_determined(words)):
        modifiers.determiner = ["the" if several else inflection.indefinite_article(modifiers.before[0])]
    if (several or (found.plural and word.is_a("duration"))) and modifiers.determiner == ["this"]:
        modifiers.determiner = ["these"]
    if words[:1] == ["the"] and (modifiers.before or modifiers.determiner):
        words, modifiers.determiner = words[1:], modifiers.determiner or ["the"]
    elif is_determined(words) and modifiers.determiner == ["the"]:
        modifiers.determiner = []
    words = [*modifiers.outer, *modifiers.determiner, *modifiers.before, *words, *modifiers.following()]
    if "own" in word.options and not modifiers.determiner:
        subject = place.predicate.subject if place.predicate else None
        owner = context.phrase(subject).stand_in.possessive if subject and subject is not node else "your"
        words = [*["in"] * (place.governor == "be"), "your" if owner == "its" else owner, *words]
    clock = word.is_a("time") and not word.is_a("duration")
    # A bare number is a name or a value: 6 is the best in the series.
    plural = several or (found.plural and quantities.is_classifier(word) and not word.lemma.isdecimal())
    return NounPhrase(words, plural, wh=found.wh, preposition=word.options.get("in", "at" if clock else "in"))


def _paired(first: Word, second: Word, words: Words) -> Words:
    """Two amounts as a sum (an hour and ten minutes) or a rate (30 yen each, 900 yen for two hours)."""
    other = quantities.amount(first, alone=True).words
    if first.is_a("money") and not second.is_a("money"):
        return [*other, "for", *words]
    if first.semantic_class == second.semantic_class:
        return [*other, "and", *words]
    if isinstance(first.number, Amount) and first.number.value == "1":
        return [*words, "each"] if quantities.is_classifier(first) else [*words, "per", other[-1]]
    return [*words, "for" if second.is_a("money") else "in", *other]


def _moment(context: Context, node: Node, moment: Moment, modifiers: Modifiers) -> NounPhrase:
    """The phrase for a date or a time of day.

    English goes from the smaller unit to the larger: January next year, the 5th of next month, 9 a.m. tomorrow.
    """
    text, preposition = numerals.moment(moment)
    words = [*modifiers.determiner, text]
    for link in reversed(node.linked("compound", "modifier")):
        if link.node.kind != "noun":
            continue
        part = context.phrase(link.node)
        if not link.node.word.is_a("time"):
            words += ["for" if part.preposition else "", *part.words]
        elif moment.day and moment.hour is None:
            words += ["of" if moment.month is None and "day" not in part.words[-1] else ",", *part.words]
        else:
            words += [part.preposition, *part.words]
    return NounPhrase([*filter(None, words), *modifiers.following()], preposition=preposition)
