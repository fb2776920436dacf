"""Glosses: the words of a Japanese sentence with their readings and meanings, for a reader to work it out by."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import jaconv

from jpsg.formalism.chart import Edge
from jpsg.formalism.phrase import Phrase
from jpsg.japanese.brackets import split_brackets
from jpsg.japanese.dictionary.jmdict import Dictionary
from jpsg.japanese.morphology.token import Token
from jpsg.japanese.parser import Parser
from jpsg.semantics.words import Opaque, Word

_MOST_MEANINGS = 3


@dataclass(frozen=True, slots=True)
class WordGloss:
    # In dictionary form.
    word: str
    # In hiragana. Empty if it is not known.
    reading: str
    # Empty for a word that no dictionary has.
    meanings: tuple[str, ...]


def gloss_words(parser: Parser, pieces: Sequence[str | Opaque]) -> Iterator[WordGloss]:
    """The content words as the parser cuts them, in order. Protected text and numbers need no gloss."""
    outside, quotations, asides = split_brackets(pieces)
    parse = parser.parse(outside)
    for offset, edge in parse.derivations:
        for word, start, end in _words(edge):
            tokens = parse.tokens[offset + start : offset + end]
            if (opaque := tokens[0].opaque) and opaque in quotations:
                yield from gloss_words(parser, quotations[opaque])
            elif not word.number and not word.lemma.isascii() and (not opaque or opaque.english):
                yield _gloss(word, tokens, parser.lexicon.content.open.dictionary)
    for aside in asides:
        yield from gloss_words(parser, aside.pieces)


def _words(edge: Edge) -> list[tuple[Word, int, int]]:
    """Each content word of a derivation, and the span of its tokens."""
    if edge.head is not None:
        found = [word for daughter in (edge.dependent, edge.head) if daughter for word in _words(daughter)]
        return sorted(found, key=lambda each: each[1])
    words = []
    phrase: Phrase | None = edge.phrase
    while phrase:
        if phrase.item and phrase.item.word:
            words.append((phrase.item.word, phrase.end - phrase.item.size, phrase.end))
        phrase = phrase.before
    return words[::-1]


def _gloss(word: Word, tokens: Sequence[Token], dictionary: Dictionary) -> WordGloss:
    """The translator's own senses come first, and the dictionary's fill up the list."""
    spelling = next((each for each in (word.lemma, word.lemma.removesuffix("する")) if dictionary.lookup(each)), "")
    entries = dictionary.lookup(spelling)
    # The tagger reads each token in its dictionary form, which is wrong for one that is inflected inside a word.
    bases = "".join(token.base for token in tokens)
    tagged = jaconv.kata2hira("".join(token.reading for token in tokens)) if all(t.reading for t in tokens) else ""
    entry = next((entry for entry in entries if tagged in entry.readings), entries[0] if entries else None)
    if entry and not (word.source == "name" and tagged):
        reading = (tagged if tagged in entry.readings else entry.readings[0]) + word.lemma.removeprefix(spelling)
    else:
        reading = tagged if bases == word.lemma else ""
    meanings = [] if word.source == "unknown" else [sense.english for sense in word.senses]
    if entry and word.source not in ("name", "verbatim") and word.part not in ("phrase", "interjection"):
        meanings += [sense.glosses[0] for sense in entry.senses]
    # A sense with a place for another word in it is a pattern, and no gloss.
    plain = (meaning for meaning in meanings if meaning and not set(meaning) & set("_#{"))
    return WordGloss(word.lemma, reading, tuple(dict.fromkeys(plain))[:_MOST_MEANINGS])
