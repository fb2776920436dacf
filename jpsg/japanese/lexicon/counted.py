"""Numbers as words: with their counters and with what qualifies them, or as dates and times."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from jpsg.japanese.lexicon import numbers
from jpsg.japanese.lexicon.vocabulary import Vocabulary
from jpsg.japanese.morphology.token import Token
from jpsg.semantics.classes import ANYTHING, CLASSES
from jpsg.semantics.words import Amount, Moment, Part, Sense, Word

# The number's place in a counter's English, and in the key of a qualifier.
NUMBER = "#"
_WHOLE = "_"
QUALIFIER_TOKENS = 3
_LONGEST_COUNTER = 8
_ORDINAL = "目"
# The amount that 何 and a counter make with these particles: 何度も is "many times", and 何度か "a few times".
_INDEFINITES = {"も": "many", "か": "some"}
_BARE_NUMBER = (Sense(NUMBER, "quantity"),)
_PERCENT = (Sense(f"{NUMBER}%", "quantity"),)
_YEARS = (Sense(NUMBER, "time", {"in": "in"}),)
_SIGNS = ("-", "+", "±")
_SPECIAL_FORMS = ("one", "two", "wh")


class _Found(NamedTuple):
    end: int
    senses: tuple[Sense, ...]
    number: Amount | Moment


def counted_words(tokens: Sequence[Token], vocabulary: Vocabulary) -> Iterator[tuple[int, Word]]:
    """Each number that the tokens can start with, and how many of them it takes."""
    text = "".join(token.text for token in tokens)
    sizes = {end: size for size, end in enumerate(accumulate(len(token.text) for token in tokens), 1)}
    found = [_Found(end, (Sense("", "time"),), moment) for end, moment in numbers.moments(text)]
    found += _amounts(text, 0, vocabulary)
    # A number belongs to the counter after it: 3日に1回 is not 3 and 日に1回.
    counted = max((one.end for one in found if one.end in sizes and one.senses is not _BARE_NUMBER), default=0)
    found = [one for one in found if one.senses is not _BARE_NUMBER or one.end > counted]
    for whole, unit in ((numbers.percentage(text), _PERCENT), (numbers.span_of_years(text), _YEARS)):
        if whole:
            found = [_Found(whole[0], unit, Amount(whole[1]))]
    for size in range(1, QUALIFIER_TOKENS + 1):
        start = sum(len(token.text) for token in tokens[:size])
        for qualifier in _qualifiers(text[:start] + NUMBER, vocabulary):
            found += filter(None, (_qualified(one, qualifier) for one in _amounts(text, start, vocabulary)))
    for one in list(found):
        for end in (end for end in sizes if one.end < end <= one.end + _LONGEST_COUNTER):
            qualifiers = _qualifiers(NUMBER + text[one.end : end], vocabulary)
            found += filter(None, (_qualified(one._replace(end=end), qualifier) for qualifier in qualifiers))
    for end, senses, number in found:
        if end in sizes:
            part: Part = "moment" if isinstance(number, Moment) else "quantity"
            yield sizes[end], Word((text[:end],), part, senses, number=number)


def _qualifiers(key: str, vocabulary: Vocabulary) -> tuple[Sense, ...]:
    return vocabulary.senses(key).get("counter", ())


def _amounts(text: str, start: int, vocabulary: Vocabulary) -> Iterator[_Found]:
    for length, value in numbers.amounts(text[start:]):
        after = start + length
        if any(map(str.isdecimal, value)):
            yield _Found(after, _BARE_NUMBER, Amount(value))
        elif value.endswith(" of") and text.startswith("数", start):
            yield _Found(after, _BARE_NUMBER, Amount(value.removesuffix(" of")))
        for end in range(after + 1, min(after + _LONGEST_COUNTER, len(text)) + 1):
            senses = vocabulary.senses(text[after:end]).get("counter", ())
            senses = tuple(sense if value == "?" else _told(sense) for sense in senses if _is_in_range(value, sense))
            if not senses or text[after] == NUMBER:
                continue
            yield _Found(end, senses, Amount(value))
            if value == "?" and (indefinite := _INDEFINITES.get(text[end : end + 1])) and end + 1 < len(text):
                yield _Found(end + 1, senses, Amount(indefinite))
            if text.startswith(_ORDINAL, end) and "counter" not in vocabulary.senses(text[after : end + 1]):
                yield _Found(end + 1, senses, Amount(value, ordinal=True))


@cache
def _told(counter: Sense) -> Sense:
    """The counter without its `wh` option, since only with 何 is it a question word."""
    return replace(counter, options={name: value for name, value in counter.options.items() if name != "wh"})


def _is_in_range(value: str, counter: Sense) -> bool:
    """Whether this sense of a counter goes with the number. 39度 is a temperature, and 2度 is "twice"."""
    whole = value.partition(".")[0].partition("-")[0]
    if counter.options.keys().isdisjoint(("from", "to")):
        return True
    if value.startswith(_SIGNS) or "." in value:  # Nothing is done -3 times or 2.5 times.
        return "to" not in counter.options
    return whole.isdecimal() and int(counter.options.get("from", 0)) <= int(whole) <= int(
        counter.options.get("to", whole)
    )


def _qualified(found: _Found, qualifier: Sense) -> _Found | None:
    """The amount with a qualifier, if that suits it.

    In a qualifier's English, `#` is the number alone and `_` the number with its counter.
    """
    counter, english = found.senses[0], qualifier.english
    if not isinstance(found.number, Amount):
        return None
    if not CLASSES.is_a(counter.semantic_class, qualifier.options.get("of", ANYTHING)):
        return None
    # もう一杯 is one more, but もう十年 and もう三時 are "already".
    clock = counter.semantic_class == "time" and "ordinal" not in counter.options
    if clock or not _is_in_range(found.number.value, qualifier):
        return None
    options = {name: value for name, value in counter.options.items() if name not in _SPECIAL_FORMS}
    if _WHOLE in english:
        options |= {n: english.replace(_WHOLE, counter.options[n]) for n in _SPECIAL_FORMS if n in counter.options}
        english = english.replace(_WHOLE, counter.english)
    else:
        english = counter.english.replace(NUMBER, english)
    if counter.english == NUMBER and qualifier.semantic_class == ANYTHING:
        options["classifier"] = ""
    options |= {name: value for name, value in qualifier.options.items() if name != "of"}
    semantic_class = counter.semantic_class if qualifier.semantic_class == ANYTHING else qualifier.semantic_class
    return found._replace(senses=(Sense(english, semantic_class, options),))
