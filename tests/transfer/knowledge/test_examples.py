"""Each construction's examples come out as written, and every variant of its English matters to one of them."""

from itertools import cycle

import pytest

from chatbot import Translator
from chatbot.pipeline.engine import shared_engine
from transfer.knowledge.variants import Variant

CONSTRUCTIONS = shared_engine().knowledge.constructions
TRANSLATOR = Translator()
WRONG = pytest.mark.xfail(strict=True, reason="the entry lists it as wrong")
EXAMPLES = [
    pytest.param(example, id=f"{name}-{number}", marks=() if example.holds else WRONG)
    for name, construction in CONSTRUCTIONS.by_name.items()
    for number, example in enumerate(construction.examples)
]
VARIANTS = [
    pytest.param(name, number, id=f"{name}-{number}")
    for name, construction in CONSTRUCTIONS.by_name.items()
    for number in range(len(construction.variants))
]


def translate(example):
    """Two people take turns."""
    conversation = TRANSLATOR.conversation()
    return [conversation.say(*said) for said in zip(cycle(("aki", "yuu")), example.lines)][-1].translation


@pytest.mark.parametrize("example", EXAMPLES)
def test_an_example_comes_out_as_written(example):
    assert translate(example) == example.english


@pytest.mark.parametrize(("name", "number"), VARIANTS)
def test_a_variant_matters_to_an_example(monkeypatch, name, number):
    construction = CONSTRUCTIONS.by_name[name]
    variants = list(construction.variants)
    variant = variants.pop(number)
    if number == len(variants) and variant.template in ((), ("_",)) and not variant.options:
        # To delete English that adds nothing changes nothing, so it is made to add a word.
        variants.append(Variant(variant.condition, ("indeed", "_"), {}))
    before = list(map(translate, construction.examples))
    monkeypatch.setitem(CONSTRUCTIONS.by_name, name, construction._replace(variants=tuple(variants)))
    assert list(map(translate, construction.examples)) != before
