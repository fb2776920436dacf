"""Splits English chat into words, with contractions, abbreviations and some idioms written out."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jpsg.english.forms import ENGLISH
from jpsg.semantics.words import Opaque
from jpsg.support.tables import read_table, spellings

_MORPHOLOGY = read_table(ENGLISH / "morphology.toml")
_SPELLINGS = {one: words.split() for key, words in _MORPHOLOGY["spellings"].items() for one in spellings(key)}
_OPENING = {key: words.split() for key, words in _MORPHOLOGY["opening-spellings"].items()}
_CLITICS: dict[str, str] = _MORPHOLOGY["clitics"]
_NUMBERS: dict[str, int] = _MORPHOLOGY["numbers"]
# Stands for a comma, or the start or end of the sentence, among the neighbors of a word.
EDGE = "."


class _Paraphrase(NamedTuple):
    words: list[str]
    # What must stand before and after, if anything.
    after: frozenset[str]
    before: frozenset[str]


def _read_paraphrases() -> dict[tuple[str, ...], list[_Paraphrase]]:
    found = defaultdict(list)
    for key, plainer in read_table(ENGLISH / "paraphrases.toml").items():
        left, _, rest = key.rpartition(" < ")
        words, _, right = rest.partition(" > ")
        for one in spellings(words):
            found[tuple(one.split())].append(
                _Paraphrase(plainer.split(), frozenset(left.split()), frozenset(right.split()))
            )
    return dict(found)


_PARAPHRASES = _read_paraphrases()
_LONGEST_PARAPHRASED = max(map(len, _PARAPHRASES))
_PARAPHRASE_STARTS = {words[0] for words in _PARAPHRASES}
_WORD = re.compile(r"\d+(?:[.,:]\d+)+(?:[ap]m\b)?|\w+(?:['-]\w+)*|[-=]+>|[^\w\s\"“”‘'*]")
_CLITIC = re.compile(f"(.+?)({'|'.join(_CLITICS)})")
_ABBREVIATED = re.compile(r"\b(mrs?|ms|dr|st|vs|prof|approx)\.", re.IGNORECASE)
_POSSESSIVE = re.compile(r"'s\b")
_DRAWN_OUT = re.compile(r"([a-z])\1{2,}")
_DIGITS = re.compile(r"[0-9]+(?:[.,][0-9]+)*")
_RANGE = re.compile(r"(\w{1,9})(?: to | or |(?<=[0-9])-)(\w{1,9})")
_PAUSES = frozenset(",;:—–-()")
_BEFORE_CLAUSE = frozenset({",", "and", "but", "so", "then", "think", "maybe", "okay"})


class EnglishToken(NamedTuple):
    # In lower case, and as typed. Of the words that one spelling stands for, only the first has `typed`.
    text: str
    typed: str
    opaque: Opaque | None = None


def tokenize(pieces: Sequence[str | Opaque]) -> list[EnglishToken]:
    tokens: list[EnglishToken] = []
    for piece in pieces:
        if isinstance(piece, Opaque):
            if piece.text[:1] in '"“' and len(tokens) > 1 and tokens[-1].text == ",":
                # The comma of `he said, "no"` parts nothing.
                tokens.pop()
            tokens.append(EnglishToken(piece.text, piece.text, piece))
            continue
        text = _ABBREVIATED.sub(r"\1", piece.replace("’", "'"))
        if tokens and tokens[-1].opaque and _POSSESSIVE.match(text):
            tokens.append(EnglishToken("'s", ""))
            text = text[2:]
        for typed in _WORD.findall(text):
            opening = not tokens or tokens[-1].text in _BEFORE_CLAUSE
            for index, word in enumerate(_words(typed, opening)):
                if word != "," or (tokens and tokens[-1].text != ","):
                    tokens.append(EnglishToken(word, "" if index else typed.removesuffix("'s")))
    return list(_paraphrased(tokens[:-1] if tokens and tokens[-1].text == "," else tokens))


def _paraphrased(tokens: Sequence[EnglishToken]) -> Iterator[EnglishToken]:
    """The tokens, with the longest idiom that starts at each put in plainer words."""
    texts = tuple("" if token.opaque else token.text for token in tokens)
    start = 0
    while start < len(tokens):
        longest = min(_LONGEST_PARAPHRASED, len(tokens) - start) if texts[start] in _PARAPHRASE_STARTS else 0
        fitting = (
            (size, each.words)
            for size in range(longest, 0, -1)
            for each in _PARAPHRASES.get(texts[start : start + size], ())
            if _stands(each.after, texts[:start], -1) and _stands(each.before, texts[start + size :], 0)
        )
        size, words = next(fitting, (0, []))
        yield from (EnglishToken(word, word) for word in words) if size else [tokens[start]]
        start += size or 1


def _stands(allowed: frozenset[str], texts: Sequence[str], at: int) -> bool:
    """Whether the words on one side of an idiom, of which the nearest is `at`, are as it asks."""
    text = texts[at] if texts and texts[at] != "," else EDGE
    if not allowed or text in allowed or (text.endswith("ing") and "thing" not in text and "-ing" in allowed):
        return True
    side = f"_{'_'.join(texts)}_"
    return any(f"_{each[2:]}_" in side for each in allowed if each.startswith(".."))


def _words(typed: str, opening: bool) -> Iterator[str]:
    word = _DRAWN_OUT.sub(lambda run: run[1] * (2 if run[1] in "oelm" and run.start() > 1 else 1), typed.lower())
    if word in _PAUSES:
        yield ","
    elif word in _SPELLINGS and not (len(typed) == 1 and typed.isupper()):
        yield from _SPELLINGS[word]
    elif opening and word in _OPENING and not typed.isupper():
        yield from _OPENING[word]
    elif contracted := _CLITIC.fullmatch(word):
        yield from (contracted[1], _CLITICS[contracted[2]])
    else:
        yield word


def number(words: Sequence[str]) -> str | None:
    """The digits for "42", "forty two", "three hundred" or "5 to 6", if the words make one number or range."""
    if len(words) == 1 and _DIGITS.fullmatch(words[0]):
        return words[0]
    if found := _RANGE.fullmatch(" ".join(words)):
        low, high = number([found[1]]), number([found[2]])
        if low and high and low.isdigit() and high.isdigit() and int(low) < int(high):
            return f"{low}〜{high}"
    total = group = 0
    room = float("inf")
    for word in (part for each in words for part in each.split("-")):
        value = _NUMBERS.get(word)
        if value is None or (value < 100 and value >= room):
            return None
        if value >= 1000:
            total, group = total + (group or 1) * value, 0
        else:
            group = (group or 1) * value if value == 100 else group + value
        room = 100 if value >= 100 else 10 if value >= 20 else 0
    return str(total + group)
