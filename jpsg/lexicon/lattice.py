"""Every way to read a sentence's tokens as words."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from jpsg.grammar import Grammar, Sign
from jpsg.lexicon import numbers
from jpsg.lexicon.content_words import FUNCTION_TAGS, ContentWords
from jpsg.lexicon.counted import QUALIFIER_TOKENS, counted_words
from jpsg.lexicon.function_words import OTHER_TAG_COST, FunctionWords, core_function_words
from jpsg.lexicon.people import People
from jpsg.lexicon.vocabulary import Vocabulary
from jpsg.lexicon.words import NO_WORD, Word, verbatim
from jpsg.morphology import Token

_LONGEST_WORD = 12
_NUMBER_WINDOW = 16
_WORD_COST = 1.0
_FUNCTION_WORD_COST = 0.5
_NUMBER_COST = 0.3
_STRAY_COST = 7.0
# A set phrase in mid-clause, or one that more words follow, is likelier to be its ordinary words.
_EMBEDDED_PHRASE_COST = 2.6
_RUN_ON_PHRASE_COST = 3.5
_SET_OFF_BONUS = 0.7
_GENITIVE = "の"
_NAME_COST = 0.6
# In どんな工夫してる, the noun has a modifier and so is not part of a verb.
_MODIFIED_VERB_COST = 1.5


class Item(NamedTuple):
    """A word over `size` tokens. A function word has marks and no `word`."""

    size: int
    sign: Sign
    cost: float
    word: Word | None
    marks: tuple[str, ...] = ()
    initial: bool = False
    # Whether the tagger took it for another kind of word.
    doubted: bool = False


class Lexicon:
    def __init__(self, grammar: Grammar, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self.content = ContentWords(grammar, vocabulary)
        self.functions = FunctionWords(grammar, chain(core_function_words(), vocabulary.function_words()))
        self._stray = grammar.sign("head.pos=stray")
        self._pause = grammar.sign("kind=pause")
        self._people = People(self.content.open)
        self._called = grammar.sign("head.pos=titled head.case=oblique takes.nominal=yes")
        self._span = lru_cache(maxsize=10_000)(self._read_span)

    def lattice(self, tokens: Sequence[Token]) -> list[list[Item]]:
        """The words that start at each token."""
        lattice: list[list[Item]] = []
        clause_starts = {0}
        modified: set[int] = set()
        for start, token in enumerate(tokens):
            counts = any(map(_starts_number, tokens[start : start + QUALIFIER_TOKENS + 1]))
            items = list(self._numbers(tokens[start : start + _NUMBER_WINDOW])) if counts and not token.opaque else []
            for end in range(start + 1, min(start + _LONGEST_WORD, len(tokens)) + 1):
                found, continues = self._span(tuple(tokens[start:end]))
                if start == len(tokens) - 1:
                    # With nothing after it to go by, the tagger's word on a last particle does not count.
                    found = [item._replace(cost=item.cost - OTHER_TAG_COST) if item.doubted else item for item in found]
                for item in found:
                    if item.initial:
                        items += self._placed(item, tokens, start, start in clause_starts)
                    elif start in modified and item.size > 1 and item.sign.pos == "verb" and not token.form:
                        items.append(item._replace(cost=item.cost + _MODIFIED_VERB_COST))
                    else:
                        items.append(item)
                if not continues:
                    break
            clause_starts.update(
                start + item.size for item in items if item.sign is self._pause or item.sign.pos in _OPENERS
            )
            if start and tokens[start - 1].form:
                clause_starts.update(start + item.size for item in items if item.sign.form == "loose")
            modified.update(start + item.size for item in items if item.sign.pos == "adnominal" or _is_genitive(item))
            lattice.append(items)
        self._add_names(tokens, lattice, clause_starts)
        return lattice

    @staticmethod
    def _placed(item: Item, tokens: Sequence[Token], start: int, starts_clause: bool) -> list[Item]:
        cost = item.cost
        if not starts_clause:
            if tokens[start].tag in FUNCTION_TAGS:
                return []
            caused = item.word is not None and "cause" in item.word.options
            cost += 0 if caused or tokens[start].tag in _OPENERS else _EMBEDDED_PHRASE_COST
        elif start + item.size < len(tokens) and tokens[start + item.size].tag == "comma":
            cost -= _SET_OFF_BONUS
        if item.sign.pos == "formula":
            following = next((token for token in tokens[start + item.size :] if token.tag != "final"), None)
            if following and following.tag not in ("comma", "symbol", "interjection") and not following.polite:
                cost += _RUN_ON_PHRASE_COST
        return [item._replace(cost=cost)]

    def _read_span(self, tokens: tuple[Token, ...]) -> tuple[list[Item], bool]:
        """The words that are exactly these tokens, and whether a longer one may start with them."""
        size = len(tokens)
        items = [
            Item(size, r.sign, _WORD_COST + r.cost, r.word, r.marks, r.initial) for r in self.content.readings(tokens)
        ]
        items += [
            Item(size, sign, _FUNCTION_WORD_COST + cost, None, word.marks, doubted=word.is_doubted(tokens))
            for sign, cost, word in self.functions.readings(tokens)
        ]
        if size == 1:
            items += self._last_resort(tokens[0], items)
        text = "".join(token.text for token in tokens)
        takes_light_verb = any(item.sign.form == "verbal-noun" for item in items) or tokens[-1].tag == "adverb"
        return items, takes_light_verb or self.functions.continues(text) or self.content.continues(text)

    def _last_resort(self, token: Token, items: list[Item]) -> Iterator[Item]:
        """Keeps a path through every token, so that no sentence is left without a reading."""
        if token.tag == "comma":
            yield Item(1, self._pause, 0, None)
        elif token.tag in ("symbol", "numeral") and not token.text.isalpha():
            word = verbatim(token.text)
            yield Item(1, self.content.noun_sign(word), 2 * _WORD_COST, word)
        shown = next((item.word for item in items if item.word and not item.initial), NO_WORD)
        yield Item(1, self._stray, _STRAY_COST, shown)

    def _numbers(self, tokens: Sequence[Token]) -> Iterator[Item]:
        for size, word in counted_words(tokens, self._vocabulary):
            cost = _WORD_COST + (0 if word.part == "moment" or "wh" in word.options else _NUMBER_COST)
            yield Item(size, self.content.noun_sign(word), cost, word)

    def _add_names(self, tokens: Sequence[Token], lattice: list[list[Item]], clause_starts: set[int]) -> None:
        words = [[(i.size, i.word) for i in items if i.word and i.sign is not self._stray] for items in lattice]
        titles = {start for start, items in enumerate(lattice) for item in items if item.marks == ("title",)}
        for name in self._people.names(tokens, words, titles, clause_starts):
            sign = self._called if name.called else self.content.noun_sign(name.word)
            lattice[name.start].append(Item(name.size, sign, _NAME_COST, name.word))


_OPENERS = ("conjunction", "interjection")


def _is_genitive(item: Item) -> bool:
    return item.marks == (_GENITIVE,)


def _starts_number(token: Token) -> bool:
    return (
        token.text.startswith(numbers.STARTS) and token.tag not in FUNCTION_TAGS and not token.form and not token.opaque
    )
