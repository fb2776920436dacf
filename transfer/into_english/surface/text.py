"""Joins words into a sentence."""

from typing import NamedTuple

from transfer.into_english.surface.phrases import Restored, Verbatim, Words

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
    previous, opens = ".", True
    for word in _tidy(words):
        protected = isinstance(word, Verbatim)
        if text and (protected or word not in _NO_SPACE_BEFORE) and previous not in _NO_SPACE_AFTER:
            text += " "
        shown = '"' if word in (OPEN_QUOTE, CLOSE_QUOTE) and not protected else word
        if opens and not protected:
            shown = shown[0].upper() + shown[1:]
        if isinstance(word, Restored):
            start, end = spans.get(word.source, (len(text), len(text)))
            if len(text) - end <= 1:
                spans[word.source] = (start, len(text) + len(shown))
        text += shown
        if word == OPEN_QUOTE and not protected:
            opens |= previous == ","
        elif word == CLOSE_QUOTE:
            # A quoted question does not end the sentence that quotes it.
            opens &= previous == "."
        else:
            opens = word in _STOPS and word != "..." and not protected
        previous = "" if protected else word
    return Text(text, spans)


def _ends_quotation(words: Words) -> bool:
    return len(words) > 1 and words[-1] == CLOSE_QUOTE


def _tidy(words: Words) -> Words:
    """Drop empty words, and the commas that a part without words leaves behind."""
    kept: Words = []
    for word in filter(None, words):
        if word == OPEN_QUOTE and _ends_quotation(kept) and kept[-2] not in _PUNCTUATION:
            kept.insert(-1, ".")
        if word in (".", ",") and _ends_quotation(kept) and not isinstance(kept[-2], Verbatim):
            # American usage puts these inside the quotation mark.
            kept[-1:] = [CLOSE_QUOTE] if kept[-2] in _PUNCTUATION else [word, CLOSE_QUOTE]
            continue
        if word == "." and kept and isinstance(kept[-1], Verbatim) and "://" in kept[-1]:
            # It would be read as a part of the link.
            continue
        if word in _PUNCTUATION and not isinstance(word, Verbatim):
            if kept and kept[-1] == ",":
                kept.pop()
            if not kept or kept[-1] in _PUNCTUATION or (word == "." and kept[-1].endswith(".m.")):
                continue
        kept.append(word)
    return kept
