"""The notation `CONDITIONS => RESULT; OPTIONS`, of which the first line whose conditions hold is taken."""

from collections.abc import Mapping, Sequence, Set
from pathlib import Path
from typing import NamedTuple

from jpsg.tables import as_list, read_table, reading, split_options


class Choice(NamedTuple):
    # Each condition is a set of facts of which one must hold, or none.
    conditions: tuple[tuple[bool, frozenset[str]], ...]
    result: tuple[str, ...]
    options: Mapping[str, str]


def parse_choice(text: str) -> Choice:
    conditions, _, effect = text.rpartition("=>")
    result, options = split_options(effect)
    tests = tuple((not test.startswith("!"), frozenset(test.lstrip("!").split("|"))) for test in conditions.split())
    return Choice(tests, tuple(result.split()), options)


def choose(choices: Sequence[Choice], facts: Set[str]) -> Choice | None:
    for choice in choices:
        if all(wanted != facts.isdisjoint(names) for wanted, names in choice.conditions):
            return choice
    return None


def load_choices(path: Path) -> dict[str, dict[str, tuple[Choice, ...]]]:
    """By section and key. A key may list alternatives with `|`."""
    sections: dict[str, dict[str, tuple[Choice, ...]]] = {}
    for section, entries in read_table(path).items():
        for keys, texts in entries.items():
            with reading(path, keys):
                choices = tuple(map(parse_choice, as_list(texts)))
            sections.setdefault(section, {}).update(dict.fromkeys(keys.split("|"), choices))
    return sections
