"""Signs: what can be seen of a sentence's parse, meaning and English that bears on whether it misleads.

Each is a name with an amount. The first word of the name is its kind, by which a doubt is explained.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import log1p

from anaphora.completion import Resolution
from chatbot.pipeline.doubt.oddness import common_words, oddness, runs
from jpsg.formalism.chart import Edge
from jpsg.japanese.parser import Parse
from jpsg.semantics.meaning import Node
from jpsg.semantics.valency import FIXED, UNKNOWN_FIT, fit
from transfer.into_english.generator import English
from transfer.knowledge.base import Knowledge

Signs = defaultdict[str, float]
# The one sign that every sentence has.
SENTENCE = "sentence"
_UNPLACED = ("subject", "object", "outer")
# The amount of a sign that names one word or ending. It is small, so that its weight needs more evidence.
_PARTICULAR = 0.5


def signs_of_meaning(parse: Parse, resolutions: Sequence[Resolution], knowledge: Knowledge) -> Signs:
    """Ask before generating, which takes the meaning apart."""
    signs, size, meaning = defaultdict(float, {SENTENCE: 1.0}), len(parse.tokens), parse.meaning
    signs["length log"], signs["length"] = 2 * log1p(size), size / 10
    signs["parse cost"] = parse.cost / (size + 2)
    signs["parse breaks"] = len(meaning.breaks)
    for _, edge in parse.derivations:
        _add_rules(edge, signs)
    for node in meaning.walk():
        for name, amount in _of_node(node, knowledge):
            signs[name] += amount
    for gap in resolutions:
        referent = gap.referent
        person = referent.node is not None and referent.node.word.is_a("person")
        signs[f"gap {gap.role}"] += 3 * (1 - referent.certainty)
        signs[f"gap unsure {referent.kind} {referent.people or person}"] += 2 * (1 - referent.certainty)
        signs[f"gap {gap.role} {'person' if person else referent.kind}{' plural' * referent.plural}"] += _PARTICULAR
    return signs


def add_signs_of_english(english: English, signs: Signs) -> None:
    signs["unspoken"] = 2 * len(english.unspoken)
    words = common_words(english.text)
    for size in (2, 3):
        amounts = [*map(oddness, runs(words, size)), 0]
        signs[f"english all {size}"], signs[f"english worst {size}"] = log1p(sum(amounts)), max(amounts) / 2
    for word in words:
        signs[f"english word {word}"] += _PARTICULAR


def _add_rules(edge: Edge, signs: Signs) -> None:
    while edge.head:
        if edge.rule:
            signs[f"parse {edge.rule.name}"] += 1
        if edge.dependent:
            _add_rules(edge.dependent, signs)
        edge = edge.head
    phrase = edge.phrase
    while phrase.before and phrase.rule:
        if phrase.rule.cost:
            signs[f"parse {phrase.rule.name}"] += 1
        if phrase.item and phrase.item.doubted:
            signs["parse overruled-tagger"] += 1
        phrase = phrase.before


def _of_node(node: Node, knowledge: Knowledge) -> Iterator[tuple[str, float]]:
    word = node.word
    if node.kind in ("gap", "trace"):
        return
    if node.kind == "stray" or word.source == "unknown":
        yield "unknown", 2
    elif node.kind == "predicate" and word.part in ("verb", "adjective"):
        yield f"sense {word.part} {'framed' if any(map(knowledge.has_frames, word.spellings)) else word.source}", 1
        yield f"sense of {word.spellings[-1]}", _PARTICULAR
        yield "sense rivals", min(len(node.rivals), 2) / 2
        yield from ((f"sense fit {name}", 1) for name in _fits(node))
        if all(link.node.kind == "gap" for link in node.roles.values()):
            yield "sense without-arguments", log1p(len(knowledge.valencies(word))) / 2
    elif node.kind != "predicate":
        kana = "kana " * (word.source in ("dictionary", "name") and max(word.lemma, default="") <= "ん")
        yield f"sense {kana}{word.part} {word.source}", 1
        yield "sense several", word.source == "entry" and len(word.senses) > 1
        if "formal" in word.options:
            yield f"sense of {word.spellings[-1]}", _PARTICULAR
    yield from ((f"ending {mark}", _PARTICULAR) for mark in node.marks)
    for link in node.links:
        if node.kind == "predicate" and link.relation in _UNPLACED:
            yield "parse left-over", 1
        elif link.particle:
            yield f"ending {link.particle} {link.relation}", _PARTICULAR


def _fits(predicate: Node) -> Iterator[str]:
    """How well each argument suits its slot, from a listed noun down to one of the wrong class."""
    for name, link in predicate.roles.items():
        slot = predicate.valency.slot(name) if predicate.valency else None
        if slot and link.node.kind == "noun":
            yield f"{name} {(fit(slot, link.node.word) or 0) // UNKNOWN_FIT:.0f}"
            yield f"{name} {link.particle or 'unmarked'}"
        elif link.node.kind == "trace":
            yield f"{name} trace"
    if predicate.valency and predicate.valency.slot(FIXED):
        yield "fixed"
