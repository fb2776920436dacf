"""A number with its counter."""

import re
from decimal import Decimal
from typing import NamedTuple

from jpsg.semantics.words import Amount, Word
from transfer.into_english.surface import numerals
from transfer.into_english.surface.phrases import Words
from transfer.knowledge.english import inflection

# 割 counts in tens of percent.
_TENTHS = "#0%"


class Count(NamedTuple):
    """A quantity as it stands before a noun: "two", "three cups of", "a lot of"."""

    words: Words
    plural: bool
    wh: bool = False


def is_classifier(word: Word) -> bool:
    """Whether the counter has no English of its own, or only measures out another noun."""
    return isinstance(word.number, Amount) and (
        word.senses[0].english == "#" or not word.options.keys().isdisjoint(("measure", "classifier"))
    )


def amount(word: Word, *, attributive: bool = False, alone: bool = False) -> Count:
    number, sense = word.number, word.senses[0]
    assert isinstance(number, Amount)
    options, value = sense.options, number.value
    if value == "?" and "wh" in options:
        return Count(options["wh"].split(), plural=False, wh=True)
    if special := not number.ordinal and options.get({"1": "one", "2": "two"}.get(value, "")):
        return Count(without_inner_article(special.split()), plural=False)
    ordinal = number.ordinal or "ordinal" in options
    digits = {"?": "how many", "some": "a few"}.get(value, value)
    if ordinal:
        nth = numerals.ordinal(value)
        # There is only one third time, but there are many third graders.
        article = inflection.indefinite_article(nth) if word.is_a("person") and not number.ordinal else "the"
        digits = "which" if value == "?" else f"{article} {nth}"
    elif not (word.is_a("money") or "%" in sense.english or sense.english[-1:].isupper()):
        digits = numerals.cardinal(digits)
    plural = value != "1" and not ordinal
    english = f"{sense.english} {options['alone']}*" if alone and "alone" in options else sense.english
    if _TENTHS in english and not ordinal:
        english, digits = english.replace(_TENTHS, "#%"), _tenfold(value)
    # The unit that takes the plural is marked with a star: "# year* old".
    words = [
        inflection.plural(item[:-1]) if item.endswith("*") and plural and not attributive else item.rstrip("*")
        for item in english.replace("#", digits).split()
    ]
    return Count(without_inner_article(words), plural, wh=value == "?")


def _tenfold(value: str) -> str:
    words = {"?": "what ", "some": "a few tens of "}
    return words.get(value) or re.sub(r"\d+(?:\.\d+)?", lambda n: f"{(Decimal(n[0]) * 10).normalize():f}", value)


def without_inner_article(words: Words) -> Words:
    """A quantity without its own article, after a determiner: "every few days", from "a few days"."""
    return [w for i, w in enumerate(words) if not (i and w in ("a", "an") and words[i - 1] in ("every", "past"))]


def count(word: Word) -> Count:
    """A counted amount, or a word such as たくさん, before the noun that it counts."""
    if word.number is None:
        return Count(word.options["noun"].split(), "plural" in word.options)
    found = amount(word, attributive=not is_classifier(word))
    if "measure" in word.options:
        return found._replace(words=[*found.words, *word.options["measure"].split()], plural=False)
    return found
