"""The lattice: every way to read a sentence's tokens as words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain

from jpsg.formalism.grammar import Grammar
from jpsg.formalism.phrase import Item
from jpsg.japanese.lexicon import neighbors, numbers
from jpsg.japanese.lexicon.content_words import ContentWords
from jpsg.japanese.lexicon.counted import QUALIFIER_TOKENS, counted_words
from jpsg.japanese.lexicon.function_words import OTHER_TAG_COST, FunctionWords, core_function_words
from jpsg.japanese.lexicon.people import People
from jpsg.japanese.lexicon.runs import is_scrap
from jpsg.japanese.lexicon.scraps import mended_words
from jpsg.japanese.lexicon.vocabulary import Vocabulary
from jpsg.japanese.morphology.token import FUNCTION_TAGS, Token
from jpsg.semantics.words import NO_WORD, Word, verbatim

_LONGEST_WORD = 12
# Spans remembered. Most hold no word, and a word takes the memory of several of those.
_MOST_REMEMBERED = 150_000
_ITEM_WEIGHT = 5
_NUMBER_WINDOW = 16
_WORD_COST = 1.0
_FUNCTION_WORD_COST = 0.5
_NUMBER_COST = 0.3
_STRAY_COST = 7.0
# A set phrase in mid-clause, or one that more words follow, is likelier to be its ordinary words.
_EMBEDDED_PHRASE_COST = 2.6
_RUN_ON_PHRASE_COST = 3.5
_SET_OFF_BONUS = 0.7
_GENITIVE, _TITLE = ("の",), ("title",)
_OPENERS = ("conjunction", "interjection")
_DRAWN_OUT_COST = 1.0
# No noun compound goes on with these, so a greeting or reply before one has ended: 了解あとで見る.
_FRESH_STARTS = ("adverb", "adverbial-noun", "pronoun")
_NAME_COST = 0.6
_NOUNS = ("noun", "name")
# In どんな工夫してる, the noun has a modifier and so is not part of a verb.
_MODIFIED_VERB_COST = 1.5
_ADVERB_AS_NOUN_COST = 2.0


@dataclass(slots=True, eq=False)
class _Span:
    """The words that are exactly some run of tokens."""

    items: Sequence[Item]
    # The spans that one more token makes of it, as far as they have been met. None if no longer word starts so.
    longer: "dict[Token, _Span] | None"
    starts_number: bool = False
    latin: bool = False
    # Whether it is a lone kana with no reading but the stray one.
    scrap: bool = False


_NO_SPAN = _Span((), None)


class Lexicon:
    def __init__(self, grammar: Grammar, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self.content = ContentWords(grammar, vocabulary)
        self.functions = FunctionWords(grammar, chain(core_function_words(), vocabulary.function_words()))
        self._stray = grammar.sign("head.pos=stray")
        self._pause = grammar.sign("kind=pause")
        self._people = People(self.content.open)
        self._called = grammar.sign("head.pos=titled head.case=oblique takes.nominal=yes")
        self._spans: dict[Token, _Span] = {}
        self._remembered = 0

    def lattice(self, tokens: Sequence[Token]) -> list[list[Item]]:
        """The words that start at each token."""
        if self._remembered > _MOST_REMEMBERED:
            self._spans, self._remembered = {}, 0
        spans = [self._spans.get(token) or self._remember(self._spans, (token,)) for token in tokens]
        counts = {
            i - back for i, span in enumerate(spans) if span.starts_number for back in range(QUALIFIER_TOKENS + 1)
        }
        lattice: list[list[Item]] = []
        clause_starts = {0}
        modified: set[int] = set()
        titles: set[int] = set()
        scraps = []
        for start, span in enumerate(spans):
            token = tokens[start]
            found = self._items_from(start, span, tokens)
            if start in counts or span.latin:
                found = self._with_numbers(found, tokens, start)
            if token.text in neighbors.MANNERS:
                found = self._with_manner(found, tokens, start)
            if span.scrap:
                scraps.append(start)
            items = []
            for item in found:
                pos = item.sign.pos
                if item.initial:
                    if not (placed := self._placed(item, tokens, start, start in clause_starts)):
                        continue
                    item = placed
                elif pos == "verb" and item.size > 1 and start in modified and not token.form:
                    item = item.costing(item.cost + _MODIFIED_VERB_COST)
                elif (
                    pos == "noun"
                    and token.tag == "quality-noun"
                    and neighbors.is_adverb(tokens, start, self._vocabulary)
                ):
                    item = item.costing(item.cost + _ADVERB_AS_NOUN_COST)
                elif pos == "noun" and item.word and "own" in item.word.options:
                    item = self._before_noun(item, item.word, tokens[start + item.size :])
                items.append(item)
                if (
                    pos in _OPENERS
                    or item.sign is self._pause
                    or (item.sign.form == "loose" and start and tokens[start - 1].form)
                ):
                    clause_starts.add(start + item.size)
                if pos == "adnominal" or item.marks == _GENITIVE:
                    modified.add(start + item.size)
                elif item.marks == _TITLE:
                    titles.add(start)
                    clause_starts.add(start + item.size)
            lattice.append(items)
        for index in scraps:
            self._mend(tokens, index, lattice)
        self._add_names(tokens, lattice, titles, clause_starts)
        return lattice

    def _with_numbers(self, items: Sequence[Item], tokens: Sequence[Token], start: int) -> list[Item]:
        """Adds the numbers and model names that start here. A count replaces a noun that means the same."""
        counts = [] if tokens[start].opaque else self._numbers(tokens[start : start + _NUMBER_WINDOW])
        sizes = [item.size for item in counts]
        if tokens[start].text.isascii() and max(sizes, default=1) == 1:
            counts += self._model_number(tokens, start)
        return counts + [
            item
            for item in items
            if not (
                item.size in sizes and item.sign.pos in _NOUNS and item.word and neighbors.is_only_a_count(item.word)
            )
        ]

    def _with_manner(self, items: Sequence[Item], tokens: Sequence[Token], start: int) -> Sequence[Item]:
        """The 自動 of 自動生成する is an adverb, unless the whole is a verb of its own."""
        adverb = neighbors.manner(tokens, start, self._vocabulary)
        if adverb is None:
            return items
        readings = [Item(1, r.sign, _WORD_COST + r.cost, adverb) for r in self.content.uninflected(adverb, 0)]
        return readings + [item for item in items if item.sign.pos == "verb" and item.size > 2]

    def _mend(self, tokens: Sequence[Token], index: int, lattice: list[list[Item]]) -> None:
        if any(index < start + item.size and item.size > 1 for start in range(index + 1) for item in lattice[start]):
            return
        for start, size, word, cost in mended_words(tokens, index, self._vocabulary, self.content.open):
            lattice[start] += [
                Item(size, r.sign, _WORD_COST + r.cost, word) for r in self.content.uninflected(word, cost)
            ]

    def _model_number(self, tokens: Sequence[Token], start: int) -> Iterator[Item]:
        if found := neighbors.model_number(tokens, start, self._vocabulary):
            size, word = found
            yield Item(size, self.content.noun_sign(word), _WORD_COST + _NUMBER_COST, word)

    def _before_noun(self, item: Item, word: Word, after: Sequence[Token]) -> Item:
        if after and neighbors.has_dropped_particle(word, after[0], self._vocabulary):
            return Item(item.size, self.content.noun_sign(word, "marked"), item.cost, word)
        return item

    def _items_from(self, start: int, span: _Span, tokens: Sequence[Token]) -> Sequence[Item]:
        """The words of one token's span, and the longer ones that start with it."""
        items, end = span.items, start + 1
        if end < len(tokens) and tokens[end].text == "ー":
            # It may only be drawn out: トマトー.
            items = (*items, *[replace(item, size=2, cost=item.cost + _DRAWN_OUT_COST) for item in items])
        if end == len(tokens):
            # With nothing after it to go by, the tagger's word on a last particle does not count.
            return [item.costing(item.cost - OTHER_TAG_COST) if item.doubted else item for item in items]
        while span.longer is not None and end < len(tokens):
            end += 1
            span = span.longer.get(tokens[end - 1]) or self._remember(span.longer, tokens[start:end])
            if span.items:
                if end < len(tokens) and tokens[end].polite and tokens[end].inflects and tokens[end - 1].form == "stem":
                    # Only a stem can end before ます, so のもあり is not in のもあります.
                    items = (*items, *[item for item in span.items if item.sign.form == "stem"])
                else:
                    items = (*items, *span.items)
        return items

    def _placed(self, item: Item, tokens: Sequence[Token], start: int, starts_clause: bool) -> Item | None:
        cost = item.cost
        if not starts_clause:
            if tokens[start].tag in FUNCTION_TAGS:
                return None
            formula = item.word if item.sign.pos == "formula" else None
            own = tokens[start : start + item.size]
            if formula and neighbors.is_plain_predicate(formula, tokens[start - 1], own, self._vocabulary):
                return None
            caused = item.word is not None and "cause" in item.word.options
            cost += 0 if caused or tokens[start].tag in _OPENERS else _EMBEDDED_PHRASE_COST
        elif start + item.size < len(tokens) and tokens[start + item.size].tag == "comma":
            cost -= _SET_OFF_BONUS
        elif self._ends_reply(item, tokens[start:]):
            return item.costing(cost - _SET_OFF_BONUS)
        if item.sign.pos == "formula":
            following = next((token for token in tokens[start + item.size :] if token.tag != "final"), None)
            if following and following.tag not in ("comma", "symbol", "interjection") and not following.polite:
                cost += _RUN_ON_PHRASE_COST
        return item.costing(cost)

    @staticmethod
    def _ends_reply(item: Item, tokens: Sequence[Token]) -> bool:
        return tokens[0].tag == "noun" and item.size < len(tokens) and tokens[item.size].tag in _FRESH_STARTS

    def _remember(self, spans: dict[Token, _Span], tokens: Sequence[Token]) -> _Span:
        span = spans[tokens[-1]] = self._read_span(tokens)
        self._remembered += 1 + _ITEM_WEIGHT * len(span.items)
        return span

    def _read_span(self, tokens: Sequence[Token]) -> _Span:
        size, last = len(tokens), tokens[-1]
        before = "".join([token.text for token in tokens[:-1]])
        items = []
        if size == 1 or self.content.may_join(before, tokens):
            for r in self.content.readings(tokens):
                items.append(Item(size, r.sign, _WORD_COST + r.cost, r.word, r.marks, r.initial))
        for sign, cost, word in self.functions.readings(before, tokens):
            items.append(Item(size, sign, _FUNCTION_WORD_COST + cost, None, word.marks, False, word.is_doubted(tokens)))
        if size == 1:
            items += self._last_resort(last, items)
        takes_light_verb = last.tag == "adverb" or "verbal-noun" in [item.sign.form for item in items]
        text = before + last.text
        longer: dict[Token, _Span] | None = None
        if size < _LONGEST_WORD and (
            takes_light_verb or self.functions.continues(text) or self.content.continues(text)
        ):
            longer = {}
        elif not items:
            return _NO_SPAN
        scrap = size == len(items) == 1 and is_scrap(last)
        return _Span(tuple(items), longer, _starts_number(tokens[0]), text.isascii() and text.isalpha(), scrap)

    def _last_resort(self, token: Token, items: list[Item]) -> Iterator[Item]:
        """Keeps a path through every token, so that no sentence is left without a reading."""
        if token.tag == "comma":
            yield Item(1, self._pause, 0, None)
        elif token.tag in ("symbol", "numeral") and not token.text.isalpha():
            word = verbatim(token.text)
            yield Item(1, self.content.noun_sign(word), 2 * _WORD_COST, word)
        shown = next((item.word for item in items if item.word and not item.initial), NO_WORD)
        yield Item(1, self._stray, _STRAY_COST, shown)

    def _numbers(self, tokens: Sequence[Token]) -> list[Item]:
        items = []
        for size, word in counted_words(tokens, self._vocabulary):
            cost = _WORD_COST + (0 if word.part == "moment" or "wh" in word.options else _NUMBER_COST)
            items.append(Item(size, self.content.noun_sign(word), cost, word))
        return items

    def _add_names(
        self, tokens: Sequence[Token], lattice: list[list[Item]], titles: set[int], clause_starts: set[int]
    ) -> None:
        def words(start: int) -> list[tuple[int, Word]]:
            return [(item.size, item.word) for item in lattice[start] if item.word and item.sign is not self._stray]

        for name in self._people.names(tokens, words, titles, clause_starts):
            sign = self._called if name.called else self.content.noun_sign(name.word)
            lattice[name.start].append(Item(name.size, sign, _NAME_COST, name.word))


def _starts_number(token: Token) -> bool:
    return (
        token.text.startswith(numbers.STARTS) and token.tag not in FUNCTION_TAGS and not token.form and not token.opaque
    )
