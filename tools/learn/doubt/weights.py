"""Learns how likely a sentence is to mislead from graded lines, and where to draw the line of doubt.

A line is sound only if all its sentences are, so its chance of being sound is the product of theirs.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.sparse import csr_array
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
_PULL = 8.0
# The share of the unmarked lines of channel talk that may mislead.
_MISLEADING_UNMARKED = 0.1


class GradedLine(NamedTuple):
    corpus: str
    length: int
    sentences: Sequence[Mapping[str, float]]
    misleads: bool


def learn_doubt(inputs: Inputs) -> list[TableRows]:
    talks = [*filter(is_graded, graded_talks(inputs))]
    graded = in_workers(_graded_lines, talks, inputs.jobs)
    lines = [line for talk in graded for line in talk]
    count = sum(bool(record["grades"]) for talk in talks for record in talk)
    print(f"{len(lines)} of {count} graded lines still have the English that was graded")
    if len({line.misleads for line in lines}) < 2:
        raise TsuyakuError(f"too few grades in {GRADES} are of today's English: see docs/data.md")
    folds = np.array([number % _FOLDS for number, talk in enumerate(graded) for _ in talk])
    # Each line is scored by weights that never saw its conversation.
    model, least = _Model(lines), np.ones(len(lines))
    for fold in range(_FOLDS):
        least[folds == fold] = model.least_confidence(model.fit(folds != fold))[folds == fold]
    in_channel = np.array([line.corpus != "chat" for line in lines])
    threshold = _threshold(least[in_channel], model.misleads[in_channel])
    _report(least[in_channel], model.misleads[in_channel], np.array([line.length for line in lines])[in_channel])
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
            found.append(GradedLine(record["corpus"], len(record["text"]), [*signs], grade == "M"))
    return found


class _Model:
    def __init__(self, lines: Sequence[GradedLine]) -> None:
        sentences = [signs for line in lines for signs in line.sentences]
        uses = Counter(name for signs in sentences for name, amount in signs.items() if amount)
        self.names = sorted(name for name, count in uses.items() if count >= _LEAST_USES)
        self._signs = csr_array(np.array([[signs.get(name, 0.0) for name in self.names] for signs in sentences]))
        self._sizes = np.array([len(line.sentences) for line in lines])
        self._starts = np.cumsum(self._sizes) - self._sizes
        self.misleads = np.array([line.misleads for line in lines])
        self._pull = np.array([0.01 if name == SENTENCE else _PULL for name in self.names])

    def least_confidence(self, weights: Floats) -> Floats:
        """That of each line's most doubtful sentence, which decides whether the line is marked."""
        return np.asarray(np.minimum.reduceat(expit(-(self._signs @ weights)), self._starts))

    def fit(self, used: Flags) -> Floats:
        def loss(weights: Floats) -> tuple[float, Floats]:
            odds = self._signs @ weights
            log_sound = -np.add.reduceat(np.logaddexp(0, odds), self._starts) - 1e-9
            likelihood = np.where(self.misleads, np.log(-np.expm1(log_sound)), log_sound)
            slope = used * np.where(self.misleads, -1 / np.expm1(-log_sound), 1.0)
            gradient = self._signs.T @ (slope.repeat(self._sizes) * expit(odds))
            return float(self._pull @ weights**2 / 2 - likelihood[used].sum()), gradient + self._pull * weights

        return np.asarray(minimize(loss, np.zeros(len(self.names)), jac=True, method="L-BFGS-B").x)


def _threshold(confidences: Floats, misleads: Flags) -> float:
    """The lowest confidence above which few enough lines mislead."""
    order = np.argsort(-confidences, kind="stable")
    shares = np.cumsum(misleads[order]) / np.arange(1, len(order) + 1)
    return float(confidences[order][max(np.flatnonzero(shares <= _MISLEADING_UNMARKED), default=0)])


def _report(confidences: Floats, misleads: Flags, lengths: Floats) -> None:
    bad, good = misleads.sum(), (~misleads).sum()
    print(f"{len(misleads)} lines of channel talk, {misleads.mean():.1%} misleading; cross-validated:")
    for name, risk in (("learned", -confidences), ("length alone", lengths)):
        area = (rankdata(risk)[misleads].sum() - bad * (bad + 1) / 2) / max(bad * good, 1)
        safest = misleads[np.argsort(risk, kind="stable")]
        curve = (f"{share}%: {safest[: 1 + len(safest) * share // 100].mean():.1%}" for share in range(30, 100, 10))
        print(f"  {name}: area {area:.2f}; misleading among the surest", ", ".join(curve))
    bands = np.minimum(confidences * 5, 4).astype(int)
    sound = (f"{band / 5:.1f}: {1 - misleads[bands == band].mean():.0%}" for band in np.unique(bands))
    print("  sound, by confidence from", ", ".join(sound))
