"""Learn attachment costs from a treebank, and measure them on the fifth of it that is held out.

    python -m tools.learn_attachment TREEBANK.conllu.gz [--write]

The treebank is UD Japanese GSD, whose MISC column marks phrase (bunsetsu) boundaries.
"""

import argparse
import gzip
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from math import exp
from pathlib import Path
from typing import NamedTuple

from jpsg.parser import Parser
from jpsg.parsing.attachment import LEARNED, Layout, load_weights
from jpsg.parsing.chart import Edge
from jpsg.parsing.phrases import Phrase, build_phrases
from transfer.knowledge.base import Knowledge

_HELD_OUT_EVERY = 5
_LEAST_EVIDENCE = 8
# The treebank is encyclopaedia prose, so it may only bend the costs that were set for chat.
_PULL = 15.0
_STEPS, _STEP_SIZE = 200, 0.01
_HEADER = "# Learned from UD Japanese GSD (CC BY-SA 4.0) by tools/learn_attachment.py, and added to attachment.toml.\n"

Span = tuple[int, int]


class Sentence(NamedTuple):
    text: str
    # For each phrase but the root, by the offset of its end: the span of its head.
    heads: dict[int, Span]


class Choice(NamedTuple):
    cost: float
    features: list[str]
    right: bool


def read_treebank(path: Path) -> Iterator[Sentence]:
    for block in gzip.decompress(path.read_bytes()).decode().strip().split("\n\n"):
        rows = [line.split("\t") for line in block.split("\n") if not line.startswith("#")]
        # The parser takes sentences without final punctuation, and would parse what is in brackets apart.
        forms = ["" if row[3] == "PUNCT" and row[1] != "、" else row[1] for row in rows]
        offsets = list(accumulate(map(len, forms), initial=0))
        numbers = list(accumulate("BunsetuBILabel=B" in row[9] for row in rows))
        spans = {
            number: (offsets[numbers.index(number)], offsets[len(numbers) - numbers[::-1].index(number)])
            for number in set(numbers)
        }
        heads = {
            spans[number][1]: spans[numbers[int(row[6]) - 1]]
            for row, number in zip(rows, numbers, strict=True)
            if row[6] != "0" and row[3] != "PUNCT" and numbers[int(row[6]) - 1] != number
        }
        yield Sentence("".join(forms), heads)


def _overlap(one: Span, other: Span) -> bool:
    return one[0] < other[1] and other[0] < one[1]


def choices(parser: Parser, sentence: Sentence) -> Iterator[list[Choice]]:
    """For each phrase, the later phrases that the grammar lets it depend on."""
    tokens = parser.tagger.tokens([sentence.text])
    offsets = list(accumulate((len(token.text) for token in tokens), initial=0))
    if offsets[-1] != len(sentence.text):
        return
    _, path = build_phrases(parser.lexicon.lattice(tokens), parser.grammar.phrase_rules)
    layout = Layout(path)
    for index, dependent in enumerate(path):
        gold = sentence.heads.get(offsets[dependent.end])
        found = []
        for head in path[index + 1 :] if gold else ():
            rules = [rule for rule, _ in parser.grammar.clause_rules.apply(dependent.sign, head.sign)]
            if rules and gold:
                cost, rule = min(
                    ((parser.attachment.cost(layout, r, dependent, head), r) for r in rules), key=lambda p: p[0]
                )
                features = layout.situation(rule, dependent, head).features()
                found.append(Choice(cost, features, _overlap(gold, (offsets[head.start], offsets[head.end]))))
        if len(found) > 1 and any(choice.right for choice in found):
            yield found


def learn(examples: Sequence[list[Choice]]) -> dict[str, float]:
    """Changes to the costs that make the treebank's heads likeliest, by gradient descent."""
    evidence = Counter(name for example in examples for name in {name for c in example for name in c.features})
    weights = {name: 0.0 for name in sorted(evidence) if evidence[name] >= _LEAST_EVIDENCE}
    for _ in range(_STEPS):
        slope = {name: _PULL * weight for name, weight in weights.items()}
        for example in examples:
            odds = [exp(-c.cost - sum(weights.get(name, 0) for name in c.features)) for c in example]
            everyone, right = sum(odds), sum(odd for odd, c in zip(odds, example, strict=True) if c.right)
            for odd, choice in zip(odds, example, strict=True):
                for name in choice.features:
                    if name in slope:
                        slope[name] += odd * choice.right / right - odd / everyone
        for name, value in slope.items():
            weights[name] -= _STEP_SIZE * value
    return {name: round(weight, 2) for name, weight in weights.items() if abs(weight) >= 0.05}


def _attachments(edge: Edge) -> Iterator[tuple[Phrase, Phrase | None]]:
    yield edge.phrase, None
    while edge.head:
        if edge.dependent:
            inner = _attachments(edge.dependent)
            yield next(inner)[0], edge.head.phrase
            yield from inner
        edge = edge.head


def accuracy(parser: Parser, sentences: Sequence[Sentence]) -> tuple[float, float, int]:
    """The shares of the treebank's attachments that the parser has and that go to the next phrase, and their number.

    One inside what the parser takes for a single phrase (住んで + いる) is right if its head is in there too.
    """
    right = adjacent = total = 0
    for sentence in sentences:
        parse = parser.parse([sentence.text])
        offsets = list(accumulate((len(token.text) for token in parse.tokens), initial=0))
        arcs = [
            tuple((offsets[start + p.start], offsets[start + p.end]) for p in (phrase, head or phrase))
            for start, edge in parse.derivations
            for phrase, head in _attachments(edge)
        ]
        for end, gold in sentence.heads.items():
            total += 1
            adjacent += gold[0] == end
            right += any(_overlap(gold, head if end == own[1] else own) for own, head in arcs if own[0] < end <= own[1])
    return 100 * right / total, 100 * adjacent / total, total


def as_toml(weights: Mapping[str, float]) -> str:
    sections = defaultdict(list)
    for name, weight in weights.items():
        kind, _, feature = name.partition(" ")
        sections[kind].append(f'"{feature}" = {weight}\n')
    return _HEADER + "".join(f'\n["{kind}"]\n{"".join(lines)}' for kind, lines in sections.items())


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    arguments.add_argument("treebank", type=Path)
    arguments.add_argument("--write", action="store_true", help="rewrite jpsg/data/attachment-learned.toml")
    options = arguments.parse_args()
    sentences = list(read_treebank(options.treebank))
    held_out = sentences[::_HELD_OUT_EVERY]
    knowledge, priors = Knowledge(), load_weights(learned=False)
    before = Parser(knowledge, priors)
    training = [sentence for index, sentence in enumerate(sentences) if index % _HELD_OUT_EVERY]
    learned = learn([example for sentence in training for example in choices(before, sentence)])
    after = Parser(knowledge, {name: priors.get(name, 0) + learned.get(name, 0) for name in {*priors, *learned}})
    without, baseline, total = accuracy(before, held_out)
    print(f"{total} attachments in {len(held_out)} held-out sentences")
    print(f"next phrase {baseline:.1f}%, set costs {without:.1f}%, learned {accuracy(after, held_out)[0]:.1f}%")
    if options.write:
        LEARNED.write_text(as_toml(learned), "utf-8")


if __name__ == "__main__":
    main()
