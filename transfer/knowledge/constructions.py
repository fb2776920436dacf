"""Constructions: the English of each function word's meaning, under conditions."""

from collections.abc import Mapping, Set
from pathlib import Path
from typing import Any, NamedTuple

from jpsg.lexicon.function_words import FunctionWord, read_forms
from jpsg.tables import as_list, read_tables, reading, split_options

_KEYS = {"kind", "forms", "cues", "english", "example"}
_OPTIONS = {
    *("past", "negative", "progressive", "perfect", "passive", "modal", "verb", "be", "mood", "subject", "tag"),
    *("front", "mid", "end", "never", "degree", "grade", "form", "tense", "main", "share", "article", "plural", "asks"),
    *("fact", "objectless", "simple", "positive", "doer", "wh", "proportional"),
}


class Variant(NamedTuple):
    """`CONDITIONS => TEMPLATE; OPTIONS`. In a template, `_` is the marked phrase and `*` the one it depends on."""

    # Each condition is a set of facts of which one must hold, or none.
    conditions: tuple[tuple[bool, frozenset[str]], ...]
    template: tuple[str, ...]
    options: Mapping[str, str]
    # Other wordings of the same meaning, written after `||`.
    others: tuple["Variant", ...] = ()

    @property
    def signature(self) -> str:
        """The words that tell this wording from the others. ^ stands for the start of the sentence."""
        words = [word for word in self.template if word not in ("_", "*", ",")]
        if words and self.template[0] == words[0] and "*" in self.template:
            words.insert(0, "^")
        for name in ("modal", "verb", "be", "mid", "end", "front", "degree", "never"):
            words += [word for word in self.options.get(name, "").split() if word[0].isalpha()]
        return " ".join(words).lower() or "-"


class Construction(NamedTuple):
    variants: tuple[Variant, ...]
    # A sentence, and words that its translation must contain.
    example: tuple[str, str]


NOTHING = Variant((), (), {})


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
        for variant in construction.variants if construction else ():
            for wanted, choices in variant.conditions:
                if wanted == facts.isdisjoint(choices):
                    break
            else:
                return variant
        return NOTHING


def _construction(entry: Mapping[str, Any]) -> Construction:
    if unknown := entry.keys() - _KEYS:
        raise ValueError(f"unknown key {min(unknown)}")
    japanese, english = entry["example"]
    return Construction(tuple(map(_variant, as_list(entry["english"]))), (japanese, english))


def _variant(text: str) -> Variant:
    conditions, _, effects = text.rpartition("=>")
    effect, *others = effects.split("||")
    template, options = split_options(effect)
    if unknown := options.keys() - _OPTIONS:
        raise ValueError(f"unknown option {min(unknown)}")
    return Variant(
        tuple((not c.startswith("!"), frozenset(c.lstrip("!").split("|"))) for c in conditions.split()),
        tuple(template.replace(",", " ,").split()),
        options,
        tuple(map(_variant, others)),
    )
