"""Rewrites drawn-out and contracted chat spellings into ones that the tagger knows."""

import re

from jpsg.tables import DATA, read_table, reading

_PATH = DATA / "spellings.toml"


def _load() -> list[tuple[re.Pattern[str], str]]:
    rewrites = []
    for section in read_table(_PATH).values():
        for pattern, replacement in section.items():
            with reading(_PATH, pattern):
                try:
                    rewrites.append((re.compile(pattern), replacement))
                except re.error as error:
                    raise ValueError(error) from error
    return rewrites


_REWRITES = _load()


def normalize(text: str) -> str:
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    return text
