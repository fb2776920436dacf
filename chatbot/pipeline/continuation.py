"""Continuations: lines that go on with an earlier one, as when a sentence is sent in pieces."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from jpsg.japanese.parser import Parse
from jpsg.semantics.meaning import Meaning
from jpsg.semantics.words import Opaque

Pieces = Sequence[str | Opaque]
# Others may cut in between the pieces, but after this many lines the sentence has been given up.
_MOST_LINES_BETWEEN = 3
_LONGEST_PIECE = 20  # tokens
_AWAITING_MORE = frozenset({"が", "を", "の", "called", "saying", "sort-of", "and-noun"})
# Stands for what the line before said, where a line starts with a particle.
_EARLIER = "それ"
# A line's first particle is read with the earlier line, unless that makes the parse dearer by more than this.
_MARGIN = 1.0


class _Piece(NamedTuple):
    number: int
    pieces: Pieces
    awaits_more: bool


class Continuations:
    """Remembers each speaker's last line while it is an unfinished phrase."""

    def __init__(self) -> None:
        self._open: dict[str, _Piece] = {}

    def read(self, nick: str, number: int, pieces: Pieces, parse: Callable[[Pieces], Parse]) -> Parse:
        """Parse a line's first sentence, with what it continues."""
        self._open = {
            who: piece for who, piece in self._open.items() if number - piece.number <= _MOST_LINES_BETWEEN + 1
        }
        earlier, alone = self._open.pop(nick, None), parse(pieces)
        if earlier and (earlier.awaits_more or alone.starts_with_particle):
            joined = parse((*earlier.pieces, *pieces))
            if _is_one_sentence(joined.meaning) and len(joined.meaning.parts) <= len(alone.meaning.parts):
                return joined
        if alone.starts_with_particle:
            joined = parse((_EARLIER, *pieces))
            if joined.cost < alone.cost + _MARGIN and joined.tokens[0].text == _EARLIER:
                return joined
        return alone

    def leave_open(self, nick: str, number: int, pieces: Pieces, parse: Parse) -> None:
        """Note a line's last sentence, which has no punctuation to close it."""
        parts = parse.meaning.parts
        if parts and parts[-1].relation == "fragment" and len(parse.tokens) <= _LONGEST_PIECE:
            last = parts[-1]
            awaits_more = last.particle in _AWAITING_MORE or (last.focus == ["topic"] and not last.particle)
            self._open[nick] = _Piece(number, pieces, awaits_more)


def _is_one_sentence(meaning: Meaning) -> bool:
    return meaning.coverage == "full" and [part.relation for part in meaning.parts if part.relation != "opener"] == [
        "utterance"
    ]
