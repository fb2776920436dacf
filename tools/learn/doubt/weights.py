"""Learns how likely a sentence is to mislead from graded lines, and where to draw the line of doubt.

A line is sound only if all its sentences are, so its chance of being sound is the product of theirs.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import compress
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.sparse import csr_array, hstack, vstack
from scipy.special import expit
from scipy.stats import rankdata

from chatbot import Translator
from chatbot.pipeline.doubt.estimate import THRESHOLD, Doubt
from chatbot.pipeline.doubt.signs import SENTENCE
from chatbot.pipeline.engine import Engine
from jpsg.support.errors import TsuyakuError
from tools.learn.doubt.grades import GRADES, fingerprint, graded_talks, is_graded
from tools.learn.files import TableRows
from tools.learn.inputs import Inputs, Record
from tools.learn.regression import Flags, Floats
from tools.learn.workers import in_workers

_FOLDS = 5
_LEAST_USES = 8
_PULL, _PULL_ON_BASE = 12.0, 0.01
# Telling right lines from the rest teaches the same weights as telling misleading ones does, and counts this much.
_WORTH_OF_CLUMSINESS = 0.5
# The share of channel talk that is left unmarked, with the two kinds of it counting alike.
_UNMARKED = 0.5
_CHANNELS = ("tech", "group")


class GradedLine(NamedTuple):
    corpus: str
    length: int
    sentences: Sequence[Mapping[str, float]]
    grade: str


def learn_doubt(inputs: Inputs) -> list[TableRows]:
    talks = [*filter(is_graded, graded_talks(inputs))]
    graded = in_workers(_graded_lines, talks, inputs.jobs)
    lines = [line for talk in graded for line in talk]
    count = sum(bool(record["grades"]) for talk in talks for record in talk)
    print(f"{len(lines)} of {count} graded lines still have the English that was graded")
    in_channel = np.array([line.corpus in _CHANNELS for line in lines], dtype=bool)
    channel = [*compress(lines, in_channel)]
    if len({line.grade == "M" for line in channel}) < 2:
        raise TsuyakuError(f"too few grades in {GRADES} are of today's English: see docs/data.md")
    # Each line is scored by weights that never saw its conversation.
    folds = np.array([number % _FOLDS for number, talk in enumerate(graded) for _ in talk])
    model, least = _Model(lines), np.ones(len(lines))
    for fold in range(_FOLDS):
        least[folds == fold] = model.least_confidence(model.fit(folds != fold))[folds == fold]
    _report(channel, least[in_channel])
    threshold = least[in_channel][_safest(channel, -least[in_channel], _UNMARKED)[-1]]
    weights = dict(zip(model.names, model.fit(folds >= 0), strict=True)) | {THRESHOLD: threshold}
    return [{name: [f"{weight:.3f}"] for name, weight in weights.items()}]


@cache
def _recording_translator() -> tuple[Translator, list[Mapping[str, float]]]:
    recorded: list[Mapping[str, float]] = []

    def record(signs: Mapping[str, float]) -> Doubt:
        recorded.append(signs)
        return Doubt(1.0)

    return Translator(engine=Engine(doubt=record)), recorded


def _graded_lines(talk: Sequence[Record]) -> list[GradedLine]:
    translator, signs = _recording_translator()
    conversation, found = translator.conversation(), []
    for record in talk[: 1 + max(index for index, record in enumerate(talk) if record["grades"])]:
        signs.clear()
        message = conversation.say(record["nick"], record["text"], time=record.get("time"))
        if signs and (grade := record["grades"].get(fingerprint(message.translation or ""))):
            found.append(GradedLine(record["corpus"], len(record["text"]), [*signs], grade))
    return found


class _Model:
    def __init__(self, lines: Sequence[GradedLine]) -> None:
        sentences = [signs for line in lines for signs in line.sentences]
        uses = Counter(name for signs in sentences for name, amount in signs.items() if amount)
        self.names = sorted(name for name, count in uses.items() if count >= _LEAST_USES)
        self._signs = csr_array(np.array([[signs.get(name, 0.0) for name in self.names] for signs in sentences]))
        self._sizes = np.array([len(line.sentences) for line in lines])
        self._grades = np.array([line.grade for line in lines])

    def least_confidence(self, weights: Floats) -> Floats:
        """That of each line's most doubtful sentence, which decides whether the line is marked."""
        return np.asarray(np.minimum.reduceat(expit(-(self._signs @ weights)), np.cumsum(self._sizes) - self._sizes))

    def fit(self, used: Flags) -> Floats:
        """Each line is there twice: whether it misleads, and whether it is less than right, with odds of its own."""
        second = np.repeat([[0.0], [1.0]], self._signs.shape[0], axis=0)
        signs = hstack([vstack([self._signs, self._signs]), csr_array(second)], format="csr")
        bad = np.concatenate([self._grades == "M", self._grades != "R"])
        worth, sizes = np.concatenate([used, used * _WORTH_OF_CLUMSINESS]), np.tile(self._sizes, 2)
        pull = np.array([*(_PULL_ON_BASE if name == SENTENCE else _PULL for name in self.names), _PULL_ON_BASE])

        def loss(weights: Floats) -> tuple[float, Floats]:
            odds = signs @ weights
            log_sound = -np.add.reduceat(np.logaddexp(0, odds), np.cumsum(sizes) - sizes) - 1e-9
            chance_bad = -np.expm1(log_sound)
            likelihood = np.where(bad, np.log(chance_bad), log_sound)
            slope = worth * np.where(bad, -np.exp(log_sound) / chance_bad, 1.0)
            gradient = signs.T @ (slope.repeat(sizes) * expit(odds))
            return float(pull @ weights**2 / 2 - worth @ likelihood), gradient + pull * weights

        return np.asarray(minimize(loss, np.zeros(len(pull)), jac=True, method="L-BFGS-B").x[:-1])


def _worths(lines: Sequence[GradedLine]) -> Floats:
    """What each line counts for, so that the corpora count alike and all add up to 1."""
    sizes = Counter(line.corpus for line in lines)
    return np.array([1 / sizes[line.corpus] / len(sizes) for line in lines])


def _safest(lines: Sequence[GradedLine], risks: Floats, share: float) -> list[int]:
    order = np.argsort(risks, kind="stable")
    return [*map(int, order[: 1 + np.searchsorted(np.cumsum(_worths(lines)[order]), share)])]


def _report(lines: Sequence[GradedLine], confidences: Floats) -> None:
    misleads, worths = np.array([line.grade == "M" for line in lines]), _worths(lines)
    bad, good = misleads.sum(), (~misleads).sum()
    print(f"{len(lines)} lines of channel talk, {worths @ misleads:.1%} misleading; cross-validated:")
    for name, risks in (("learned", -confidences), ("length alone", np.array([line.length for line in lines]))):
        area = (rankdata(risks)[misleads].sum() - bad * (bad + 1) / 2) / (bad * good)
        parts = {share: _safest(lines, risks, share / 100) for share in range(30, 100, 10)}
        curve = (f"{share}%: {np.average(misleads[part], weights=worths[part]):.1%}" for share, part in parts.items())
        print(f"  {name}: area {area:.2f}; misleading among the surest", ", ".join(curve))
    bands = np.minimum(confidences * 5, 4).astype(int)
    sound = (f"{band / 5:.1f}: {1 - misleads[bands == band].mean():.0%}" for band in np.unique(bands))
    print("  sound, by confidence from", ", ".join(sound))
