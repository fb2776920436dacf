"""Unspoken words: those of a meaning that its English neither says nor knowingly absorbs.

The builders note the English that they give each word. Later steps can still lose it, as a command loses its subject,
so the notes are checked against the finished sentence.
"""

from collections.abc import Iterator, Sequence

from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.words import Amount, Word
from transfer.into_english.context import Context
from transfer.into_english.surface.numerals import cardinal
from transfer.into_english.surface.phrases import Words

_NEGATIONS = frozenset("not no never nothing nobody none neither without hardly rarely seldom barely".split())
# English has these words for grammar, and may say them in any form or not at all.
_GRAMMATICAL = frozenset(
    {"pronoun", "formal", "nominalizer", "means", "softens", "wh", "floats", "exclaims", "form", "content", "quantity"}
)
# A word may be inflected or joined to another, so only its start is compared.
_STEM = 3


def content_words(parts: Sequence[Link]) -> Iterator[Node]:
    """The words that the English must account for. A frame accounts for its fixed ones."""
    for link in parts:
        node = link.node
        if link.relation in ("fixed", "prefix"):
            continue
        if node.kind == "predicate" or (node.kind in ("noun", "adverb") and _has_content(node.word)):
            yield node
        yield from content_words(node.dependents())


def _has_content(word: Word) -> bool:
    english, options = word.senses[0].english, word.options
    grades = options.get("at") == "degree" or word.part == "adjective"
    if "oneself" in english or options.get("request") == "":
        return False
    return bool(english or word.number) and not grades and _GRAMMATICAL.isdisjoint(options)


def unspoken(context: Context, content: Sequence[Node], words: Words) -> list[Node]:
    text = " ".join(words).lower()
    return [node for node in content if not _is_spoken(context, node, text)]


def lacks_negation(context: Context, words: Words) -> bool:
    negated = any(verb.negative for clause in context.built if clause.mood != "infinitive" for verb in clause.verbs)
    return negated and not any(word in _NEGATIONS or word.endswith("n't") for word in " ".join(words).lower().split())


def _is_spoken(context: Context, node: Node, text: str) -> bool:
    noted = context.noted.get(node.position)
    if node.kind == "predicate":
        # With only だ to say, it is spoken if its noun is.
        return noted is not None or node.word.part not in ("verb", "adjective")
    if isinstance(number := node.word.number, Amount):
        # One may be "a", "once" or "alone", and an ordinal is a word of its own.
        exact = (
            number.value.isdecimal()
            and number.value != "1"
            and not (number.ordinal or node.word.options.keys() & {"two", "ordinal"})
        )
        return not exact or cardinal(number.value) in text or number.value in text.replace(",", "")
    if number or noted == []:
        return True
    wordings = [
        *(noted or ()),
        *(text for sense in node.word.senses for text in (sense.english, *sense.options.values())),
    ]
    return any(word.strip("_")[:_STEM].lower() in text for wording in wordings for word in wording.split())
