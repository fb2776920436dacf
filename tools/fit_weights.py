"""Fit the default profile's weights to the pronouns of reference translations, and to labelled gaps.

    python -m tools.fit_weights FILE... [--write]

The files are JSON Lines as `tsuyaku eval` reads them. A reference does not say which gap each pronoun
fills, so every candidate that agrees with it counts as right. Only the weights that matter most
are moved, and each is held near its present value.
"""

import argparse
import json
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import exp
from pathlib import Path
from typing import Any, NamedTuple

from anaphora.profiles import DATA, load_profile
from chatbot import Translator
from chatbot.results import Candidate, Gap

PROFILE = DATA / "default.toml"
_MOST_FITTED = 72
# References often recast "it was delicious" as "I enjoyed it", which would teach that I can be delicious.
_FIXED = ("class.mismatch",)
_TEMPERATURE = 9.0
_PULL = 0.004
_NOISE = 0.25
_STEPS, _STEP_SIZE = 150, 0.35
_LABELLED_GAP_WORTH = 4.0
_PRONOUN = re.compile(r"\b(i|we|you|he|she|they)\b")
_FORMULA = re.compile(r"\b(thank you|you know|i see|i mean|see you)\b")
_CANDIDATES = {"(I)": {"i"}, "(we)": {"we"}, "(you)": {"you"}, "(people)": {"you", "they"}}
_THIRD = {"he", "she", "they"}
_KINDS = {"speaker": ("(I)", "(we)"), "addressee": ("(you)",), "generic": ("(it)", "(people)")}


class Example(NamedTuple):
    # For each candidate, how many times each weight counted, and whether the candidate is right.
    rows: list[tuple[dict[str, float], bool]]
    worth: float


def examples(messages: Sequence[Mapping[str, Any]], weights: Mapping[str, float]) -> Iterator[Example]:
    translator = Translator()
    name, conversation = None, translator.conversation()
    for message in messages:
        if message["conversation"] != name:
            name, conversation = message["conversation"], translator.conversation()
        result = conversation.say(message["nick"], message["text"], time=message.get("time"))
        gaps = [gap for sentence in result.sentences for gap in sentence.gaps if gap.candidates]
        for gap in gaps:
            right = _by_label(gap, message["gaps"]) if "gaps" in message else _by_reference(gap, message["reference"])
            if any(right) and not all(right):
                counts = [{k: v / weights[k] for k, v in c.weights.items()} for c in gap.candidates]
                yield Example(list(zip(counts, right, strict=True)), _LABELLED_GAP_WORTH if "gaps" in message else 1)


def _by_reference(gap: Gap, reference: str) -> list[bool]:
    if gap.role != "subject" or gap.span is None:
        return []
    pronouns = set(_PRONOUN.findall(_FORMULA.sub("", reference.lower())))
    has_thing = re.search(r"\b(it|that|this)\b", reference.lower()) is not None

    def agrees(candidate: Candidate) -> bool:
        if candidate.label in _CANDIDATES:
            return bool(_CANDIDATES[candidate.label] & pronouns)
        if any(name.endswith(("known-person", "unnamed-person")) for name in candidate.weights):
            return bool(_THIRD & pronouns)
        return has_thing or not pronouns

    return [agrees(candidate) for candidate in gap.candidates]


def _by_label(gap: Gap, labels: Sequence[Mapping[str, Any]]) -> list[bool]:
    label = next((x for x in labels if x["role"] == gap.role and x.get("predicate") == gap.predicate), None)
    if label is None:
        return []
    if label["kind"] in _KINDS:
        return [candidate.label in _KINDS[label["kind"]] for candidate in gap.candidates]
    return [label["antecedent"] in candidate.label for candidate in gap.candidates]


def slopes(data: Sequence[Example], weights: Mapping[str, float]) -> defaultdict[str, float]:
    """How each weight bears on the probability that a right candidate wins."""
    slope: defaultdict[str, float] = defaultdict(float)
    for rows, worth in data:
        totals = [sum(weights[name] * times for name, times in counts.items()) / _TEMPERATURE for counts, _ in rows]
        odds = [exp(total - max(totals)) for total in totals]
        everyone, right = sum(odds), sum(odd for odd, row in zip(odds, rows, strict=True) if row[1]) + 1e-12
        # A reference is a free translation, so one that no likely candidate agrees with counts for little.
        trust = worth * right / (right + _NOISE * everyone)
        for odd, (counts, is_right) in zip(odds, rows, strict=True):
            share = trust * (odd * is_right / right - odd / everyone) / _TEMPERATURE
            for name, times in counts.items():
                slope[name] += share * times
    return slope


def fit(data: Sequence[Example], start: Mapping[str, float]) -> dict[str, float]:
    """Gradient ascent on the weights that matter most."""
    weights = dict(start)
    first = {name: slope for name, slope in slopes(data, start).items() if name not in _FIXED}
    squares = dict.fromkeys(sorted(first, key=lambda name: -abs(first[name]))[:_MOST_FITTED], 0.0)
    for _ in range(_STEPS):
        slope = slopes(data, weights)
        for name in squares:
            value = slope[name] - _PULL * (weights[name] - start[name]) * _TEMPERATURE
            squares[name] = 0.9 * squares[name] + 0.1 * value**2
            weights[name] += _STEP_SIZE * value / (squares[name] ** 0.5 + 0.5)
    # A weight of 0 would vanish from the tables, and could never be fitted again.
    return {name: round(weights[name], 1) or 0.1 for name in squares}


def rewrite(text: str, fitted: Mapping[str, float]) -> str:
    """Change the numbers in the profile, and keep its layout and comments."""
    section, lines = "", []
    for line in text.splitlines(keepends=True):
        if line.startswith("["):
            section = line[1 : line.index("]")] + "."
        prefix = section + (line.partition(" ")[0] + "." if "{" in line else "")
        pieces = re.split(r"([\w-]+) = (-?[\d.]+)", line)
        for index in range(1, len(pieces), 3):
            pieces[index + 1] = f" = {fitted.get(prefix + pieces[index], float(pieces[index + 1])):g}"
        lines.append("".join(pieces))
    return "".join(lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--write", action="store_true", help="rewrite anaphora/data/default.toml")
    arguments = parser.parse_args()
    start = load_profile("default")
    messages = [json.loads(line) for path in arguments.files for line in path.read_text("utf-8").splitlines()]
    fitted = fit(list(examples(messages, start)), start)
    for name, weight in fitted.items():
        print(f"{name:32} {start[name]:6g} → {weight:g}")
    if arguments.write:
        PROFILE.write_text(rewrite(PROFILE.read_text("utf-8"), fitted), "utf-8")


if __name__ == "__main__":
    main()
