"""Content words and their senses."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from jpsg.semantic_classes import ANYTHING, CLASSES

Source = Literal["entry", "dictionary", "name", "verbatim", "unknown"]


@dataclass(frozen=True, slots=True, eq=False)
class Sense:
    english: str
    semantic_class: str = ANYTHING
    options: Mapping[str, str] = field(default_factory=dict)


class Amount(NamedTuple):
    """A number in digits, a range of them, or "?" (何) or "some" (数). The word's senses are its counter's."""

    value: str
    ordinal: bool = False


class Moment(NamedTuple):
    """A date, a time of day, or both."""

    year: int | None = None
    month: int | None = None
    day: int | None = None
    hour: int | None = None
    minute: int | None = None
    afternoon: bool | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Word:
    # The dictionary form as written, then other spellings to look it up by.
    spellings: tuple[str, ...]
    part: str
    senses: tuple[Sense, ...]
    source: Source = "entry"
    number: Amount | Moment | None = None

    @property
    def lemma(self) -> str:
        return self.spellings[0]

    @property
    def options(self) -> Mapping[str, str]:
        return self.senses[0].options

    @property
    def semantic_class(self) -> str:
        return self.senses[0].semantic_class

    def is_a(self, semantic_class: str) -> bool:
        return CLASSES.is_a(self.senses[0].semantic_class, semantic_class)


def verbatim(text: str, semantic_class: str = ANYTHING) -> Word:
    return Word((text,), "noun", (Sense(text, semantic_class, {"name": ""}),), "verbatim")


NO_WORD = verbatim("")
