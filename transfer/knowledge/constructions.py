"""Constructions: the English of each function word's meaning, under conditions."""

from collections.abc import Mapping, Set
from pathlib import Path
from typing import Any, Literal, NamedTuple, get_args

from jpsg.japanese.lexicon.function_words import FunctionWord, read_forms
from jpsg.support.conditions import ALWAYS
from jpsg.support.tables import as_list, one_of, read_tables, reading
from transfer.knowledge.variants import Variant, first_that_holds, parse_variant

# An echo is only what follows the verb, and a subject is all but the verb.
Mood = Literal[
    "statement", "question", "indirect", "imperative", "lets", "infinitive", "echo", "ing", "subject", "subjectless"
]
MOODS: tuple[Mood, ...] = get_args(Mood)

_KEYS = {"kind", "forms", "cues", "english", "examples", "wrong"}
_OPTIONS = {
    *("past", "negative", "progressive", "perfect", "passive", "modal", "verb", "be", "mood", "subject", "tag"),
    *("front", "mid", "end", "never", "degree", "grade", "form", "tense", "main", "share", "article", "plural", "asks"),
    *("fact", "objectless", "simple", "positive", "doer", "wh", "proportional", "trails", "backshift"),
    "timeless",
}


class Example(NamedTuple):
    """`JAPANESE -> ENGLISH`, with any earlier lines of the talk before ` / `."""

    lines: tuple[str, ...]
    english: str
    # False where this is the right English, and the translator does not give it.
    holds: bool


class Construction(NamedTuple):
    variants: tuple[Variant, ...]
    examples: tuple[Example, ...]


NOTHING = Variant(ALWAYS, (), {})


class Constructions:
    def __init__(self, folder: Path) -> None:
        self.by_name: dict[str, Construction] = {}
        self.function_words: list[FunctionWord] = []
        for path, table in read_tables(folder):
            for name, entry in table.items():
                with reading(path, name):
                    if name in self.by_name:
                        raise ValueError("declared twice")
                    self.by_name[name] = _construction(entry)
                    self.function_words += read_forms(path, name, entry)

    def select(self, name: str, facts: Set[str]) -> Variant:
        """The first variant whose conditions hold."""
        construction = self.by_name.get(name)
        return (construction and first_that_holds(construction.variants, facts)) or NOTHING


def _construction(entry: Mapping[str, Any]) -> Construction:
    if unknown := entry.keys() - _KEYS:
        raise ValueError(f"unknown key {min(unknown)}")
    examples = [_example(text, holds=True) for text in as_list(entry["examples"])]
    examples += [_example(text, holds=False) for text in as_list(entry.get("wrong", []))]
    return Construction(tuple(map(_variant, as_list(entry["english"]))), tuple(examples))


def _example(text: str, *, holds: bool) -> Example:
    japanese, arrow, english = text.partition(" -> ")
    if not arrow:
        raise ValueError(f"no -> in {text}")
    return Example(tuple(japanese.split(" / ")), english, holds)


def _variant(text: str) -> Variant:
    variant = parse_variant(text)
    for wording in (variant, *variant.others):
        if unknown := wording.options.keys() - _OPTIONS:
            raise ValueError(f"unknown option {min(unknown)}")
        one_of(wording.options.get("mood", "statement"), MOODS, "mood")
    return variant
