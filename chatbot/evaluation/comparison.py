"""Whether a second setup does better than a first on the same messages."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from sacrebleu import sentence_chrf
from sacrebleu.metrics.base import Metric

from chatbot.evaluation.figures import GAP_GROUPS, Scored, metrics

RESAMPLES = 1000

# One row of counts a message; a figure is a function of their sum.
Rows = Sequence[Sequence[int]]


def compare(first: Sequence[Scored], second: Sequence[Scored]) -> dict[str, Any]:
    differences = {}
    if any(scored.reference for scored in first):
        differences = {name: _compare_metric(metric, first, second) for name, metric in metrics(first).items()}
    for group in GAP_GROUPS:
        if rows := _gap_rows(first, group):
            differences[group] = paired_bootstrap(rows, _gap_rows(second, group), lambda sums: 100 * sums[0] / sums[1])
    changed = [_change(a, b) for a, b in zip(first, second, strict=True) if a.translation != b.translation]
    changed.sort(key=lambda change: -abs(change["chrf_difference"] or 0))
    return {"differences": differences, "changed": changed}


def paired_bootstrap(first: Rows, second: Rows, figure: Callable[[list[int]], float]) -> dict[str, float]:
    """Second minus first, its 95% interval and a two-sided p, from drawing the same messages for both (Koehn 2004).

    sacrebleu's own test gives no interval for the difference, and calls two identical outputs different.
    """
    a, b, size = np.array(first), np.array(second), len(first)

    def difference(times_drawn: np.ndarray[Any, Any]) -> float:
        return figure((times_drawn @ b).tolist()) - figure((times_drawn @ a).tolist())

    random = np.random.default_rng(0)
    drawn = np.array(
        [difference(np.bincount(random.integers(size, size=size), minlength=size)) for _ in range(RESAMPLES)]
    )
    low, high = np.percentile(drawn, [2.5, 97.5])
    against = min(np.sum(drawn <= 0), np.sum(drawn >= 0))
    return {
        "difference": round(difference(np.ones(size, int)), 2),
        "low": round(float(low), 2),
        "high": round(float(high), 2),
        "p": round(min(1.0, 2 * (int(against) + 1) / (RESAMPLES + 1)), 3),
    }


def _compare_metric(metric: Metric, first: Sequence[Scored], second: Sequence[Scored]) -> dict[str, float]:
    # sacrebleu has no public way to score from counts, and scoring each resample from text would take minutes.
    def rows(run: Sequence[Scored]) -> Rows:
        pairs = [(scored.translation, scored.reference) for scored in run if scored.reference]
        translations, references = zip(*pairs, strict=True)
        return list(metric._extract_corpus_statistics(translations, [references]))

    return paired_bootstrap(rows(first), rows(second), lambda sums: float(metric._compute_score_from_stats(sums).score))


def _gap_rows(run: Sequence[Scored], group: str) -> Rows:
    marked = filter(None, (scored.marks_of(group) for scored in run))
    return [(sum(mark.is_right for mark in marks), len(marks)) for marks in marked]


def _change(first: Scored, second: Scored) -> dict[str, Any]:
    gain = None
    if first.reference:
        before, after = (sentence_chrf(scored.translation, [scored.reference]).score for scored in (first, second))
        gain = round(after - before, 2)
    return {
        **first.place(),
        "first": first.translation,
        "second": second.translation,
        "reference": first.reference or None,
        "chrf_difference": gain,
    }
