"""Takes quotations and asides out of a sentence, to be parsed on their own."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from jpsg.semantics.classes import ANYTHING
from jpsg.semantics.words import Opaque

Pieces = list[str | Opaque]

_QUOTES = {"「": "」", "『": "』", "“": "”", '"': '"', "【": "】", "《": "》", "〈": "〉", "[": "]"}
_ASIDES = {"(": ")", "（": "）"}
_CLOSERS = _QUOTES | _ASIDES
# Inside brackets the parser reads one run of utterances, so sentence ends and inner brackets become pauses.
_PAUSES = frozenset("。!！…") | frozenset(_CLOSERS) | frozenset(_CLOSERS.values())


class Aside(NamedTuple):
    pieces: Pieces
    # The sentence up to it. Empty if it comes last, and so is a remark on the whole.
    before: Pieces


def split_brackets(pieces: Sequence[str | Opaque]) -> tuple[Pieces, dict[Opaque, Pieces], list[Aside]]:
    """The sentence with an opaque noun for each quotation, what each of those holds, and the asides."""
    if not any(isinstance(piece, str) and not _PAUSES.isdisjoint(piece) for piece in pieces):
        return list(pieces), {}, []
    units: Pieces = [unit for piece in pieces for unit in (list(piece) if isinstance(piece, str) else [piece])]
    outside: Pieces = []
    quotations: dict[Opaque, Pieces] = {}
    asides = []
    index = 0
    while index < len(units):
        unit = units[index]
        closer = _CLOSERS.get(unit) if isinstance(unit, str) else None
        if closer is None or closer not in units[index + 1 :]:
            outside.append(unit)
            index += 1
            continue
        end = units.index(closer, index + 1)
        inner = _rejoined(units[index + 1 : end])
        if inner and unit in _ASIDES:
            asides.append(Aside(inner, _rejoined(outside) if units[end + 1 :] else []))
        elif inner:
            opaque = Opaque("".join(u if isinstance(u, str) else u.text for u in units[index : end + 1]), ANYTHING)
            quotations[opaque] = inner
            outside.append(opaque)
        index = end + 1
    return _rejoined(outside), quotations, asides


def without_question_marks(pieces: Sequence[str | Opaque]) -> tuple[Pieces, bool]:
    """The words inside brackets, and whether they end in a question. A ? alone, as in 雪(?), is all there is to say."""
    units: Pieces = [unit for piece in pieces for unit in (list(piece) if isinstance(piece, str) else [piece])]
    words = _rejoined(["、" if unit == "?" else unit for unit in units])
    return (words, units[-1] == "?") if words else (list(pieces), False)


def _rejoined(units: Pieces) -> Pieces:
    units = ["、" if unit in _PAUSES else unit for unit in units]
    pieces: Pieces = []
    for is_text, run in groupby(units, key=lambda unit: isinstance(unit, str)):
        group = list(run)
        pieces += ["".join(map(str, group))] if is_text else group
    if pieces and isinstance(pieces[0], str):
        pieces[0] = pieces[0].lstrip("、")
    if pieces and isinstance(pieces[-1], str):
        pieces[-1] = pieces[-1].rstrip("、")
    return [piece for piece in pieces if piece]
