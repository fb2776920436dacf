"""The head of a noun phrase: its number, its affixes, and the form that it takes under negation."""

from dataclasses import replace

from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.words import Sense
from transfer.into_english.context import Context, Place
from transfer.into_english.facts import noun_facts
from transfer.into_english.nouns.articles import head_word, is_simply_negated
from transfer.into_english.nouns.quantities import without_inner_article
from transfer.into_english.surface.phrases import Verbatim, Words, fill
from transfer.into_english.surface.text import CLOSE_QUOTE, OPEN_QUOTE
from transfer.knowledge.english import inflection
from transfer.knowledge.english.prepositions import PREPOSITIONS


def can_deny(context: Context, sense: Sense, place: Place) -> bool:
    """Whether "nothing" or "no one" takes over the clause's negation, as it always does in the subject."""
    written = context.register != "spoken" and sense.english.startswith("no") and is_simply_negated(place)
    return place.governor == "subject" or written


def in_polarity(sense: Sense, place: Place, denies: bool) -> Sense:
    """The sense in the form that a question or a negation gives it.

    "Something" becomes "anything" in a question, and "nothing" after "not".
    """
    options = sense.options
    if "positive" in options and place.predicate and "negative" not in place.facts:
        return replace(sense, english=options["positive"])
    if "noun" in options and place.governor in ("subject", "like", "about", "with", "of", "for", "than"):
        return replace(sense, english=options["noun"])
    for fact in ("negative", "question"):
        if fact in options and fact in place.facts and not (fact == "negative" and denies):
            return replace(sense, english=options[fact])
    return sense


def head_words(context: Context, node: Node, sense: Sense, plural: bool) -> Words:
    words = _own_words(context, node, sense, plural)
    aside = context.asides.pop(node, None)
    return [*words, "(", *context.speech(aside), ")"] if aside else words


def _own_words(context: Context, node: Node, sense: Sense, plural: bool) -> Words:
    if node.kind == "quotation":
        return [OPEN_QUOTE, *context.speech(Link("aside", node)), CLOSE_QUOTE]
    if node.word.source == "verbatim" and "name" in sense.options:
        return affixed(context, node, [Verbatim(sense.english)])
    english = sense.english
    if plural and not (english.endswith(" _") and inflection.is_adjective(english.split()[-2])):
        before, head, after = head_word(english)
        english = f"{before} {inflection.plural(head) if head != '_' else head} {after}"
    words = english.split()
    base = node.linked("base")
    # The 何か of 何か対策 is no more than the article.
    if base and ("_" in english or not base[0].node.word.options.keys() >= {"pronoun", "question"}):
        whole = english.strip().endswith("_") or ("name" in sense.options and not english.startswith("_"))
        if words[-1] == "_" and words[1:] and words[-2] not in PREPOSITIONS and inflection.is_adjective(words[-2]):
            whole = False
        words = _substitute(
            english,
            context.phrase(base[0].node).as_object() if whole else context.compound_words(base[0].node),
        )
    elif "_" in english and node.word.source == "entry":
        # An affix with nothing to attach to: 費 is "expenses", and 沿い "the area along something".
        words = words[1:] if words[0] == "_" and words[1:] else _substitute(english, ["something"])
    return affixed(context, node, words)


def affixed(context: Context, node: Node, words: Words) -> Words:
    for link in node.linked("prefix"):
        words = _substitute(link.node.word.senses[0].english, words)
    for mark in node.marks:
        words = fill(context.knowledge.constructions.select(mark, noun_facts(node)).template, words)
    return words


def _substitute(template: str, words: Words) -> Words:
    """Put words in the place of an affix's `_`, which may be part of a word: non-_."""
    if "_" not in template:
        return [*words, *template.split()]
    result: Words = []
    for item in template.split():
        before, found, after = item.partition("_")
        result += (words if item == "_" else (before + " ".join(words) + after).split()) if found else [item]
    # 戦国期 is not "Warring States period period".
    return without_inner_article(result[:-1] if result[2:] and result[-1] == result[-2] else result)
