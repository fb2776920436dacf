"""Joins words into a sentence."""

from typing import NamedTuple

from transfer.english.phrases import Restored, Verbatim, Words

OPEN_QUOTE, CLOSE_QUOTE = "“", "”"
_STOPS = frozenset({".", "?", "!", "?!", "..."})
_PUNCTUATION = _STOPS | {",", ":"}
_NO_SPACE_BEFORE = _PUNCTUATION | {"'", "'s", "'m", "'re", "'ll", "'d", "'ve", ")", CLOSE_QUOTE}
_NO_SPACE_AFTER = frozenset({"(", OPEN_QUOTE})


class Text(NamedTuple):
    english: str
    # Where the words restored for each gap stand.
    spans: dict[object, tuple[int, int]]


def join(words: Words) -> Text:
    text = ""
    spans: dict[object, tuple[int, int]] = {}
    previous = "."
    for word in _tidy(words):
        protected = isinstance(word, Verbatim)
        if text and (protected or word not in _NO_SPACE_BEFORE) and previous not in _NO_SPACE_AFTER:
            text += " "
        shown = '"' if word in (OPEN_QUOTE, CLOSE_QUOTE) and not protected else word
        if previous in _STOPS and previous != "..." and not protected:
            shown = shown[0].upper() + shown[1:]
        if isinstance(word, Restored):
            start, end = spans.get(word.source, (len(text), len(text)))
            if len(text) - end <= 1:
                spans[word.source] = (start, len(text) + len(shown))
        text += shown
        previous = "" if protected else word
    return Text(text, spans)


def _tidy(words: Words) -> Words:
    """Drop empty words, and the commas that a part without words leaves behind."""
    kept: Words = []
    for word in filter(None, words):
        if word in _PUNCTUATION and not isinstance(word, Verbatim):
            if kept and kept[-1] == ",":
                kept.pop()
            if not kept or kept[-1] in _PUNCTUATION or (word == "." and kept[-1].endswith(".m.")):
                continue
        kept.append(word)
    return kept
