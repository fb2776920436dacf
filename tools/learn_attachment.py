"""Learn attachment costs from a treebank and from labelled chat, and measure them on the parts that are held out.

    python -m tools.learn_attachment TREEBANK.conllu.gz CHAT.jsonl.gz [--write]

Each sentence is parsed twice, once towards its labels and once away from them, and the costs move by the difference.
"""

import argparse
import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from pathlib import Path

from jpsg.grammar import Rule
from jpsg.parser import Parser
from jpsg.parsing.attachment import LEARNED, set_costs
from jpsg.parsing.chart import Chart, Edge
from jpsg.parsing.phrases import Phrase, build_phrases
from jpsg.parsing.traits import ARGUMENTS, Layout, Traits, joints
from tools.dependencies import Sentence, Span, read_chat, read_short_chat, read_treebank
from tools.tables.files import write_table
from transfer.knowledge.base import Knowledge

_HELD_OUT_EVERY = 5, 10
_SHORT_SENTENCES = 4000
_PASSES = 3
_RATE, _CAUTION = 0.16, 4.0
# What an error costs in the parse that seeks the labels, and gains in the one that flees them.
_TOWARDS, _AWAY = 6.0, -0.8
_MISREADING = 0.7
_LEAST_SENTENCES, _LEAST_COST = 4, 0.03

# A rule, the phrase that it attaches and the head. With no head the phrase is ungoverned; with no rule, it is itself.
Step = tuple[Rule | None, Phrase, Phrase | None]
Weights = dict[str, dict[str, float]]


class Example:
    """A sentence's phrases, with the set cost, the traits and the errors of each step that a parse may take."""

    def __init__(self, parser: Parser, sentence: Sentence) -> None:
        tokens = parser.tagger.tokens([sentence.text])
        self._parser, self._heads = parser, sentence.heads
        self._offsets = list(accumulate((len(token.text) for token in tokens), initial=0))
        self._phrases, path = build_phrases(parser.lexicon.lattice(tokens), parser.grammar.phrase_rules)
        self._layout = Layout(self._phrases, path)
        self.aligned = self._offsets[-1] == len(sentence.text)
        self.steps: dict[Step, tuple[float, Sequence[tuple[Traits, Traits]], float]] = {}
        # Labels give only heads. For how each word is read, the set costs are taken to be right.
        self._readings: set[tuple[Phrase, str]] = set()
        self._readings = {_reading(step) for step in self.parse({}, _TOWARDS, {})}

    def parse(self, weights: Weights, error_cost: float, known: dict[Step, float]) -> list[Step]:
        self._weights, self._error_cost, self._known = weights, error_cost, known
        return list(_steps(Chart(self._parser.grammar, self, self._phrases, self._layout).best()))

    def cost(self, _: Layout, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        return self._total((rule, dependent, head))

    def standing(self, rule: Rule, phrase: Phrase) -> float:
        return self._total((rule, phrase, None))

    def inner(self, phrase: Phrase) -> float:
        return self._total((None, phrase, None))

    def _total(self, step: Step) -> float:
        if step not in self.steps:
            self.steps[step] = (*self._describe(*step), self._errors(*step))
        cost, pairs, _ = self.steps[step]
        if step not in self._known:
            rows = [(row, around) for traits, around in pairs for row in map(self._weights.get, traits) if row]
            self._known[step] = sum([row[trait] for row, around in rows for trait in around if trait in row])
        return cost + self._known[step] + self._error_cost * self._loss(step)

    def _loss(self, step: Step) -> float:
        misread = bool(self._readings) and _reading(step) not in self._readings
        return self.steps[step][2] + _MISREADING * misread

    def loss(self, steps: Sequence[Step]) -> float:
        return sum(map(self._loss, steps))

    def _describe(
        self, rule: Rule | None, phrase: Phrase, head: Phrase | None
    ) -> tuple[float, Sequence[tuple[Traits, Traits]]]:
        attachment, layout = self._parser.attachment, self._layout
        if rule is None:
            return attachment.inner(phrase), list(joints(phrase))
        if head is None:
            return rule.cost, []
        around = layout.head(rule, head) + layout.between(phrase, head)
        return attachment.cost(layout, rule, phrase, head), [(layout.dependent(rule, phrase), around)]

    def _span(self, phrase: Phrase) -> Span:
        return self._offsets[phrase.start], self._offsets[phrase.end]

    def _errors(self, rule: Rule | None, phrase: Phrase, head: Phrase | None) -> float:
        start, end = self._span(phrase)
        if rule is None:
            inside = [gold for offset, gold in self._heads.items() if start < offset < end]
            return sum(gold.span is None or gold.span[0] >= end for gold in inside)
        gold = self._heads.get(end)
        if gold is None or rule.builds == "opener":
            return 0
        if head is None or gold.span is None:
            return (head is None) != (gold.span is None)
        head_start, head_end = self._span(head)
        if head_end <= gold.span[0] or gold.span[1] <= head_start:
            return 1
        if gold.joined:
            return phrase.sign.nominal and head.word.part == "noun" and rule.builds != "conjunct"
        ambiguous = phrase.word.part == "noun" and phrase.particle in ("で", "and")
        return ambiguous and gold.copular is not None and gold.copular != (rule.builds == "clause")

    def errors(self, steps: Sequence[Step]) -> float:
        return sum(self.steps[step][2] for step in steps)

    def features(self, steps: Sequence[Step]) -> Counter[tuple[str, str]]:
        pairs = (pair for step in steps for pair in self.steps[step][1])
        return Counter((trait, other) for traits, around in pairs for trait in traits for other in around)


def _reading(step: Step) -> tuple[Phrase, str]:
    rule, phrase, head = step
    return (
        phrase,
        "" if rule is None else "argument" if rule.builds in ARGUMENTS else rule.builds if head else "utterance",
    )


def _steps(edge: Edge) -> Iterator[Step]:
    while edge.head:
        if edge.dependent:
            yield from _steps(edge.dependent)
        if edge.rule:
            governed = edge.sign.pos != "utterance"
            yield edge.rule, (edge.dependent or edge.head).phrase, edge.head.phrase if governed else None
        edge = edge.head
    yield None, edge.phrase, None


def learn(examples: list[Example]) -> Weights:
    """The mean of the weights over all steps of an AdaGrad descent."""
    weights: Weights = defaultdict(dict)
    squares: defaultdict[tuple[str, str], float] = defaultdict(lambda: _CAUTION)
    late: defaultdict[tuple[str, str], float] = defaultdict(float)
    sources: defaultdict[tuple[str, str], set[int]] = defaultdict(set)
    dice, order = random.Random(1), list(enumerate(examples))
    stream = [pair for _ in range(_PASSES) for pair in dice.sample(order, len(order))]
    for time, (number, example) in enumerate(stream):
        known: dict[Step, float] = {}
        feared = example.parse(weights, _AWAY, known)
        hoped = example.parse(weights, _TOWARDS, known) if example.loss(feared) else feared
        if example.loss(hoped) < example.loss(feared):
            slopes = example.features(feared)
            slopes.subtract(example.features(hoped))
            for (trait, other), slope in slopes.items():
                if slope:
                    squares[trait, other] += slope**2
                    change = _RATE * slope / squares[trait, other] ** 0.5
                    weights[trait][other] = weights[trait].get(other, 0) + change
                    late[trait, other] += change * time / len(stream)
                    sources[trait, other].add(number)
    kept: Weights = defaultdict(dict)
    for (trait, other), numbers in sources.items():
        mean = round(weights[trait][other] - late[trait, other], 2)
        if len(numbers) >= _LEAST_SENTENCES and abs(mean) >= _LEAST_COST:
            kept[trait][other] = mean
    return kept


def report(name: str, held_out: Sequence[tuple[Sentence, Example]], learned: Weights) -> None:
    total = sum(len(sentence.heads) for sentence, _ in held_out)
    adjacent = sum(bool(h.span and h.span[0] == end) for sentence, _ in held_out for end, h in sentence.heads.items())
    print(f"{name}: {total} attachments in {len(held_out)} held-out sentences; next phrase {adjacent / total:.1%}")
    for label, weights in (("set costs", {}), ("learned", learned)):
        errors = [example.errors(example.parse(weights, 0, {})) for _, example in held_out]
        print(
            f"  {label}: {1 - sum(errors) / total:.1%} of attachments, {errors.count(0) / len(errors):.1%} of sentences"
        )


def _fields(row: Mapping[str, float]) -> list[str]:
    return [field for trait in sorted(row) for field in (trait, f"{row[trait]:g}")]


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    arguments.add_argument("treebank", type=Path)
    arguments.add_argument("chat", type=Path)
    arguments.add_argument("--write", action="store_true", help="rewrite jpsg/data/attachments.tsv.gz")
    options = arguments.parse_args()
    parser = Parser(Knowledge(), set_costs)
    corpora = {"treebank": read_treebank(options.treebank), "chat": read_chat(options.chat)}
    training: list[Example] = []
    held_out = {}
    for (name, sentences), every in zip(corpora.items(), _HELD_OUT_EVERY, strict=True):
        pairs = [(sentence, Example(parser, sentence)) for sentence in sentences]
        held_out[name] = [pair for pair in pairs[::every] if pair[1].aligned]
        training += [example for index, (_, example) in enumerate(pairs) if index % every and example.aligned]
    training += [Example(parser, sentence) for sentence in read_short_chat(options.chat, _SHORT_SENTENCES)]
    learned = learn(training)
    for name, pairs in held_out.items():
        report(name, pairs, learned)
    if options.write:
        write_table(LEARNED.path, {trait: _fields(row) for trait, row in learned.items()})


if __name__ == "__main__":
    main()
