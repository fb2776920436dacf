"""Reads the word entries."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from jpsg.japanese.morphology.spelling import normalize
from jpsg.semantics.classes import ANYTHING, CLASSES
from jpsg.semantics.themes import themes_of
from jpsg.semantics.words import PARTS_OF_SPEECH, Part, Sense
from jpsg.support.tables import as_list, one_of, read_tables, reading, spellings, split_options

Words = dict[str, dict[Part, tuple[Sense, ...]]]

_NOUN_OPTIONS = {
    *("mass", "plural", "many", "the", "own", "whose", "name", "male", "female", "in", "adverb", "tense", "modifier"),
    *("class", "pronoun", "person", "wh", "negative", "question", "never", "noun", "anaphor", "reflexive"),
    *(
        "formal",
        "bound",
        "content",
        "purpose",
        "chooses",
        "any",
        "thing",
        "nominalizer",
        "of",
        "means",
        "floats",
        "infinitive",
        "independent",
        "positive",
        "written",
    ),
}
_ADVERB_OPTIONS = {
    "negative",
    "question",
    "never",
    "noun",
    "tense",
    "verb",
    "after",
    "form",
    "quantity",
    "request",
    "softens",
    "compared",
    "exclaims",
    "plural",
    "wh",
}
_OPTIONS = {
    "noun": _NOUN_OPTIONS,
    "prefix": _NOUN_OPTIONS,
    "suffix": _NOUN_OPTIONS,
    "counter": {
        "class",
        "measure",
        "ratio",
        "wh",
        "one",
        "two",
        "ordinal",
        "alone",
        "from",
        "to",
        "of",
        "adverb",
        "in",
        "tense",
        "own",
    },
    "adjective": {"adverb", "of", "wh"},
    "adverb": _ADVERB_OPTIONS,
    "conjunction": {"comma"},
    "determiner": {"plural", "article", "the", "wh", "after", "question", "floats", "written", "exclaims", "any"},
    "interjection": {"question"},
    "phrase": {"question", "cause", "opening", "elliptical", "degree"},
}
_ADVERB_PLACES = ("front", "mid", "end", "degree")
# Only these are ever typed drawn out.
_SPOKEN = ("phrase", "interjection", "conjunction", "adverb")


def load_words(folder: Path) -> Words:
    words: Words = {}
    for path, table in read_tables(folder):
        for part, group, key, value in _entries(path, table):
            with reading(path, key):
                senses = tuple(_sense(part, group, text) for text in as_list(value))
                for spelling in dict.fromkeys(spellings(key)):
                    if part in words.get(spelling, ()):
                        raise ValueError(f"{spelling} already has an entry as this part of speech")
                    words.setdefault(spelling, {})[part] = senses
    for spelling, parts in list(words.items()):
        for part in parts.keys() & _SPOKEN:
            words.setdefault(normalize(spelling), {}).setdefault(part, parts[part])
    return words


def _entries(path: Path, table: Mapping[str, Any]) -> Iterator[tuple[Part, str, str, Any]]:
    for part, section in table.items():
        with reading(path, part):
            groups = section if part in ("noun", "adverb") else {"": section}
            for group, entries in groups.items():
                for key, value in entries.items():
                    yield one_of(part, PARTS_OF_SPEECH, "part of speech"), group, key, value


def _sense(part: Part, group: str, text: str) -> Sense:
    english, options = split_options(text)
    if "about" in options:
        themes_of(options["about"])
    if unknown := options.keys() - _OPTIONS[part] - {"about"}:
        raise ValueError(f"unknown option {min(unknown)}")
    if part == "adverb":
        if group not in _ADVERB_PLACES:
            raise ValueError(f"unknown place {group}")
        return Sense(english, ANYTHING, options | {"at": group})
    semantic_class = options.get("class", group or ANYTHING)
    for name in (semantic_class, *(options.get("of", ANYTHING).split("|") if part == "adjective" else ())):
        if name not in CLASSES:
            raise ValueError(f"unknown class {name}")
    return Sense(english, semantic_class, options)
