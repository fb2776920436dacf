"""Weighs a sentence's signs into a confidence, with weights learned from graded translations."""

from collections import defaultdict
from collections.abc import Mapping
from functools import lru_cache
from math import exp
from pathlib import Path
from typing import NamedTuple

from jpsg.support.sorted_table import SortedTable

# What each sign adds to the log odds of misleading.
WEIGHTS = SortedTable(Path(__file__).parent / "data" / "weights.tsv.gz")
# The row that holds the confidence below which a sentence is doubtful.
THRESHOLD = "threshold"
# By the first word of a sign's name.
_REASONS = {
    "length": "it is long",
    "parse": "its structure is uncertain",
    "unknown": "a word is unknown",
    "sense": "a word may have another sense",
    "gap": "who or what is meant is a guess",
    "ending": "an ending or particle may be misread",
    "unspoken": "a word found no place in the English",
    "english": "the English is odd",
}
_MOST_REASONS = 2
_MOST_LOG_ODDS = 50


class Doubt(NamedTuple):
    confidence: float
    # Why it is doubtful, the strongest first. A sentence that is not has none.
    reasons: tuple[str, ...] = ()


@lru_cache(maxsize=10_000)
def _weight(name: str) -> float:
    return float(next(iter(WEIGHTS.fields(name)), 0))


def doubt_of(signs: Mapping[str, float]) -> Doubt:
    by_kind: defaultdict[str, float] = defaultdict(float)
    for name, amount in signs.items():
        if weight := _weight(name):
            by_kind[name.partition(" ")[0]] += weight * amount
    confidence = 1 / (1 + exp(min(sum(by_kind.values()), _MOST_LOG_ODDS)))
    if confidence >= _weight(THRESHOLD):
        return Doubt(confidence)
    first, *others = sorted(_REASONS, key=by_kind.__getitem__, reverse=True)[:_MOST_REASONS]
    return Doubt(confidence, tuple(_REASONS[kind] for kind in (first, *(k for k in others if by_kind[k] > 0))))
