"""How odd some English is: runs of two or three words that chance would make common, and people do not write."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import log
from pathlib import Path

from jpsg.support.sorted_table import SortedTable

# How often people wrote each common word, and each run of them.
RUNS = SortedTable(Path(__file__).parent / "data" / "english-runs.tsv.gz")
# The row that counts all words.
ANY_WORD = "*"
_TOKEN = re.compile(r"`[^`]*`|https?://\S+|[a-z]+(?:'[a-z]+)?(?![\w-])|\w[\w-]*|[,?…]|\.(?= )")
_SHAPE = re.compile(r"[a-z]{2,}?(ing|ed|ly|s|)")


def tokens(english: str) -> list[str]:
    return _TOKEN.findall(english.lower())


def shape(word: str) -> str:
    """What stands for a word that is too rare to count by itself."""
    found = _SHAPE.fullmatch(word)
    return f"_{found[1]}" if found else "_"


def runs(words: Sequence[str], size: int) -> Iterator[tuple[str, ...]]:
    padded = ["^", *words, "$"]
    return zip(*(padded[start:] for start in range(size)), strict=False)


def common_words(english: str) -> list[str]:
    return [word if _count(word) else shape(word) for word in tokens(english)]


@lru_cache(maxsize=10_000)
def oddness(run: tuple[str, ...]) -> float:
    """The log of how many times rarer it is than its parts would make it, and 0 if it is not rarer."""
    middle = _count(*run[1:-1] or (ANY_WORD,))
    expected = _count(*run[:-1]) * _count(*run[1:]) / middle if middle else 0
    return max(log((expected + 1) / (_count(*run) + 1)), 0)


@lru_cache(maxsize=10_000)
def _count(*run: str) -> int:
    return int(next(iter(RUNS.fields(" ".join(run))), 0))
