"""What a reading of an English word costs for the words beside it."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

from jpsg.english.forms import ENGLISH
from jpsg.english.readings import EnglishReading
from jpsg.english.tokens import EDGE, EnglishToken
from jpsg.support.tables import read_table, reading

# A reading that costs this much more than the word's cheapest says nothing about its neighbors.
_LIKELY = 0.8
_SIDES = ("after", "before", "later", "also")
_KEYS = {"pos", "words", "forms", "cost", *_SIDES, *(f"not-{side}" for side in _SIDES)}
_EDGE = frozenset({EDGE})

Readings = Sequence[tuple[int, EnglishReading]]


class _Entry(NamedTuple):
    forms: frozenset[str]
    # Each with the index of its side, what may stand there, and whether it must or must not.
    conditions: tuple[tuple[int, frozenset[str], bool], ...]
    cost: float


class Neighbors:
    def __init__(self) -> None:
        self._entries: dict[tuple[str, str], list[_Entry]] = defaultdict(list)
        path = ENGLISH / "neighbors.toml"
        for name, entry in read_table(path).items():
            with reading(path, name):
                self._add(entry)

    def _add(self, entry: Mapping[str, Any]) -> None:
        if unknown := entry.keys() - _KEYS:
            raise ValueError(f"unknown key {min(unknown)}")
        conditions = tuple(
            (index, frozenset(entry[key].split()), key == side)
            for index, side in enumerate(_SIDES)
            for key in (side, f"not-{side}")
            if key in entry
        )
        found = _Entry(frozenset(entry.get("forms", "").split()), conditions, entry["cost"])
        for pos in entry["pos"].split():
            for words in entry.get("words", "").split() or [""]:
                self._entries[pos, words.replace("_", " ")].append(found)

    def costs(self, tokens: Sequence[EnglishToken], readings: Sequence[Readings]) -> list[list[float]]:
        """The further cost of each reading. `readings` has those that start at each token, with their ends."""
        facts = [*(_facts(tokens[at], at, found) for at, found in enumerate(readings)), _EDGE]
        texts = [token.text for token in tokens]
        return [
            [
                self._cost(found, " ".join(texts[start:end]), (facts[start - 1], facts[end], texts[end:], facts[start]))
                for end, found in starting
            ]
            for start, starting in enumerate(readings)
        ]

    def _cost(self, found: EnglishReading, text: str, sides: Sequence[Collection[str]]) -> float:
        pos = found.sign.pos
        keys = ("", text, " ") if " " in text else ("", text)
        return sum(
            entry.cost
            for key in keys
            for entry in self._entries.get((pos, key), ())
            if (not entry.forms or found.sign.form in entry.forms)
            and all(words.isdisjoint(sides[side]) != wanted for side, words, wanted in entry.conditions)
        )


def _facts(token: EnglishToken, at: int, readings: Readings) -> frozenset[str]:
    """A token's text, and the parts of speech and verb forms that it is likely to have."""
    single = [found for end, found in readings if end == at + 1]
    limit = min((found.cost for found in single), default=0) + _LIKELY
    likely = [found for found in single if found.cost <= limit]
    kinds = {f"@{found.sign.pos}" for found in likely} | {f"@{found.sign.form}" for found in likely}
    kinds |= {"@name" for found in likely if found.word.source != "entry" and found.sign.pos == "noun"}
    return frozenset({token.text, *kinds, *[EDGE] * (token.text == ",")})
