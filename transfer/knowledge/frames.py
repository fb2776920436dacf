"""Frames: a Japanese valency paired with an English clause."""

import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from jpsg.semantics.classes import CLASSES
from jpsg.semantics.themes import themes_of
from jpsg.semantics.valency import FIXED, Slot, Valency
from jpsg.support.tables import read_tables, reading, spellings, split_options
from transfer.knowledge.english.prepositions import PREPOSITIONS

_LETTERS = frozenset("SOXYC")
_ADVERBS = ("always", "just", "mistakenly", "necessarily", "never", "only", "really", "still")
_DUMMY_SUBJECTS = ("it", "that", "there")
_ENDINGS = frozenset({"progressive", "past", "negative", "potential", "passive", "causative"})
_FLAGS = frozenset(
    {
        "state",
        "result",
        "habit",
        "feeling",
        "honorific",
        "humble",
        "light",
        "weather",
        "toward",
        "away",
        "opinion",
        "hearsay",
    }
)
_STYLES = frozenset({"the", "a", "bare", "own", "generic", "to", "ing", "that", "some"})
_PIECE = re.compile(r"\[[^\]]*\]|\S+")
_SLOT_TOKEN = re.compile(r"([SOXYC])('s)?((?:/\w+)*)")


class Piece(NamedTuple):
    """Fixed English words, or a slot with the words that come and go with it."""

    before: tuple[str, ...]
    slot: str = ""
    after: tuple[str, ...] = ()
    styles: frozenset[str] = frozenset()
    optional: bool = False


@dataclass(frozen=True, slots=True, eq=False)
class Frame(Valency):
    subject: Piece
    modal: str
    negative: bool
    verb: str
    rest: tuple[Piece, ...]
    # Before the verb: "not really know".
    adverbs: tuple[str, ...] = ()

    @property
    def head(self) -> str:
        """The verb with its fixed words: "be proud", "pick ^up"."""
        return " ".join([self.verb, *(word for piece in self.rest if not piece.slot for word in piece.before)])


def load_frames(folder: Path) -> dict[str, tuple[Frame, ...]]:
    """By each spelling of the predicate. The first frame wins ties."""
    frames: dict[str, tuple[Frame, ...]] = {}
    for path, table in read_tables(folder):
        for key, texts in table.items():
            with reading(path, key):
                parsed = tuple(map(parse_frame, texts))
                for spelling in spellings(key):
                    frames[spelling] = frames.get(spelling, ()) + parsed
    return frames


@lru_cache(maxsize=4096)
def parse_frame(text: str) -> Frame:
    pair, flags = split_options(text)
    japanese, arrow, english = pair.partition("->")
    if not arrow:
        raise ValueError(f"no -> in {text}")
    themes = themes_of(flags.pop("about")) if "about" in flags else ()
    if unknown := flags.keys() - _FLAGS:
        raise ValueError(f"unknown option {min(unknown)}")
    subject, *words = _PIECE.findall(english)
    modifiers = []
    # A dictionary may gloss a verb by an adverb alone, which is then the verb.
    while words and (words[0] in ("can", "not") or (words[0] in _ADVERBS and "".join(words[1:2])[:1].islower())):
        modifiers.append(words.pop(0))
    first = _piece(subject)
    if not words or not (first.slot or subject in _DUMMY_SUBJECTS):
        raise ValueError(f"no subject and verb in {text}")
    rest = _pieces(words[1:])
    required = frozenset(piece.slot for piece in (first, *rest) if not piece.optional)
    items = japanese.split()
    slots = tuple(_slot(item, item[0] in required) for item in items if not item.startswith("+"))
    endings = frozenset(item[1:] for item in items if item.startswith("+"))
    if strange := endings - _ENDINGS:
        raise ValueError(f"unknown ending {min(strange)}")
    if lacking := {slot.name for slot in slots} - {"S", FIXED} ^ {piece.slot for piece in (first, *rest)} - {"S", ""}:
        raise ValueError(f"the slot {min(lacking)} is on one side only of {text}")
    modal = "can" if "can" in modifiers else ""
    adverbs = tuple(word for word in modifiers if word in _ADVERBS)
    return Frame(slots, endings, frozenset(flags), themes, first, modal, "not" in modifiers, words[0], rest, adverbs)


def _pieces(words: list[str]) -> tuple[Piece, ...]:
    pieces: list[Piece] = []
    for piece in map(_piece, words):
        previous = pieces[-1] if pieces else None
        if (
            piece.slot
            and not piece.before
            and previous
            and not previous.slot
            and previous.before[0] in PREPOSITIONS | {"@"}
        ):
            piece = piece._replace(before=pieces.pop().before)
        pieces.append(piece)
    return tuple(pieces)


@lru_cache(maxsize=4096)
def _piece(text: str) -> Piece:
    words = text.strip("[]").split()
    for index, word in enumerate(words):
        if found := _SLOT_TOKEN.fullmatch(word):
            styles = frozenset(found[3].split("/")[1:])
            if unknown := styles - _STYLES:
                raise ValueError(f"unknown style {min(unknown)}")
            styles |= {"possessive"} if found[2] else set()
            return Piece(tuple(words[:index]), found[1], tuple(words[index + 1 :]), styles, text.startswith("["))
    return Piece(tuple(words))


@lru_cache(maxsize=4096)
def _slot(item: str, required: bool) -> Slot:
    filler, dash, particles = item.rpartition("-")
    if not dash:
        filler, particles = item, ""
    name, _, restriction = filler.partition(":")
    if name not in _LETTERS:
        name, restriction = FIXED, filler
    classes, nouns = [], {}
    for choice in filter(None, restriction.split("|")):
        if choice in CLASSES:
            classes.append(choice)
        elif choice.isascii() and choice.islower() and "=" not in choice:
            raise ValueError(f"unknown class {choice}")
        else:
            noun, _, english = choice.partition("=")
            nouns[noun] = english.replace("_", " ")
    return Slot(name, frozenset(filter(None, particles.split("|"))), tuple(classes), nouns, required)
