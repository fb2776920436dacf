"""Every reading of every run of English words, as the phrases that the chart starts from."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from jpsg.english.forms import ABBREVIATIONS, CAPITALIZED_PROGRAMS, LABELLED, PROGRAMS
from jpsg.english.moments import ORDINAL, read_moment
from jpsg.english.neighbors import Neighbors
from jpsg.english.readings import DEAREST_READING, PER_JOINED_WORD, UNATTESTED, EnglishReading, WordReadings, without_of
from jpsg.english.tokens import EnglishToken, number
from jpsg.formalism.grammar import Sign
from jpsg.formalism.phrase import Item, Phrase
from jpsg.semantics.classes import ANYTHING
from jpsg.semantics.words import Amount, Part, Sense, Word, verbatim

_LONGEST_TERM = 7
_LONGEST_BORROWED = 3
_TERM_PARTS: tuple[Part, ...] = ("adverb", "noun", "name", "adjective")
_LONGEST_DATE = 4
_LONGEST_FORMULA = 9
_UNKNOWN_COST = 1.0
# A reading whose neighbors cost this much is not worth the chart's time.
_RULED_OUT = 4.0
_LABEL_COST = -0.5
_CAPITAL_ON_NO_NOUN = 2.0
# A set phrase is cheap where punctuation sets it off, and otherwise loses to a reading word by word.
_FORMULA_COST = -1.0
_FORMULA_RUNS_ON = 1.9
_OPENER_RUNS_ON = 1.0
_FORMULA_INSIDE = 1.0
_BEFORE_FORMULA = frozenset({",", "but", "so", "and", "oh", "ah", "yeah", "well"})
_NEIGHBORS = Neighbors()
_AFTER_FORMULA = {"cause": "object", "object": "recipient"}


class EnglishLexicon(WordReadings):
    """Adds what depends on a word's place and spelling: names, set phrases, dates and the costs of neighbors."""

    def has_formula(self, tokens: Sequence[EnglishToken]) -> bool:
        """Whether the words are, or start with, a set phrase."""
        texts = [token.text for token in tokens[:_LONGEST_FORMULA]]
        return any(self._vocabulary.is_formula(" ".join(texts[:end])) for end in range(2, len(texts) + 1))

    def phrases(self, tokens: Sequence[EnglishToken], *, title: bool = False) -> list[Phrase]:
        phrases = []
        readings = [list(self._starting_at(tokens, start, title)) for start in range(len(tokens))]
        for start, extras in enumerate(_NEIGHBORS.costs(tokens, readings)):
            pairs = list(zip(readings[start], extras, strict=True))
            for (end, found), extra in pairs:
                if extra >= _RULED_OUT and any(e == end and x < _RULED_OUT for (e, _), x in pairs):
                    continue
                cost = found.cost + extra
                item = Item(size=end - start, sign=found.sign, cost=cost, word=found.word, marks=found.marks)
                phrases.append(Phrase(start, end, found.sign, cost, found.word, "", None, None, item))
        return phrases

    def _starting_at(
        self, tokens: Sequence[EnglishToken], start: int, title: bool
    ) -> Iterator[tuple[int, EnglishReading]]:
        first = tokens[start]
        if term := first.opaque:
            word = Word((term.text,), "noun", (Sense(term.text, term.semantic_class, {"name": ""}),), "verbatim")
            yield start + 1, EnglishReading(self._name_sign(word), 0, word)
            return
        before = tokens[start - 1].text if start else ","
        opens = before in (",", "or", "but", "so")
        for found in self._single(first, start > 0 and not title, title):
            if found.closes and _runs_on(tokens, start + 1):
                continue
            extra = found.opening_cost * opens
            yield start + 1, found._replace(cost=found.cost + extra) if extra else found
        if not title:
            yield from self._long_name(tokens, start)
            yield from self._label(tokens, start)
        words: list[str] = []
        for end, token in enumerate(tokens[start : start + _LONGEST_FORMULA], start + 1):
            if token.opaque:
                return
            words.append(token.text)
            text = " ".join(words)
            if 1 < len(words) <= _LONGEST_TERM:
                # "its" was written out as "it is", but may have meant itself.
                spelled = first.typed.lower() if len(words) == 2 and not token.typed else ""
                spelled = "" if spelled == first.text else spelled
                if title or self._may_be_term(words, text):
                    yield from ((end, found) for found in self._readings(text, title))
                yield from ((end, found) for found, _ in self._functions.get(spelled, ()))
            if value := number(words):
                yield from ((end, found) for found in self._numbers(value))
            if len(words) <= _LONGEST_DATE and (when := read_moment(words)):
                word = Word((text,), "noun", (Sense(text, "time"),), number=when)
                sign = self._grammar.sign("head.pos=noun head.sort=time bar=determined")
                yield end, EnglishReading(sign, PER_JOINED_WORD * len(words), word)
            if ordinal := ORDINAL.fullmatch(text):
                word = Word((text,), "adjective", (Sense(text),), number=Amount(ordinal[1], ordinal=True))
                yield end, EnglishReading(self._grammar.sign("head.pos=adjective"), 0, word)
            if not title and self._vocabulary.is_formula(text):
                inside = start > 0 and tokens[start - 1].text not in _BEFORE_FORMULA
                # In "no need to wait" the word denies a noun, and is no reply.
                determines = (
                    _runs_on(tokens, end) and tokens[end].text not in self._functions and self._is_a(text, "determiner")
                )
                formulas = () if determines else self._formula(text, inside, _runs_on(tokens, end))
                yield from ((end, found) for found in formulas)

    def _may_be_term(self, words: Sequence[str], text: str) -> bool:
        """Whether several words are worth looking up as one. The dictionary's glosses are full of function words."""
        if text in self._functions or self._functions.keys().isdisjoint(without_of(words)):
            return True
        if any(self._vocabulary.is_written(each, part) for part in _TERM_PARTS for each in (text, text[:-1])):
            return True
        opens_adverbial = self._is_a(words[0], "preposition")
        return opens_adverbial and words[-1] not in self._functions and len(words) <= _LONGEST_BORROWED

    def _long_name(self, tokens: Sequence[EnglishToken], start: int) -> Iterator[tuple[int, EnglishReading]]:
        """A run of words with capitals, as a name that stays as it is: Visual Studio Code."""
        run = list(
            takewhile(lambda t: t.typed.istitle() and not t.opaque and t.text not in self._functions, tokens[start:])
        )
        opens_with_word = start == 0 and self.is_common(tokens[0].text)
        if len(run) > 1 and not opens_with_word and not self._readings(" ".join(t.text for t in run), False):
            word = verbatim(" ".join(token.typed for token in run))
            yield start + len(run), EnglishReading(self._name_sign(word), 0, word)

    def _label(self, tokens: Sequence[EnglishToken], start: int) -> Iterator[tuple[int, EnglishReading]]:
        """The word in "the look command", as the name that it is."""
        texts = [token.text for token in tokens[max(start - 1, 0) : start + 2]]
        if start and len(texts) == 3 and texts[0] == "the" and texts[2] in LABELLED and texts[1].isalpha():
            found = self._readings(texts[1], False)
            if texts[1] not in self._functions and all(each.sign.pos != "adjective" for each in found):
                word = verbatim(tokens[start].typed, "software")
                yield start + 1, EnglishReading(self._name_sign(word), _LABEL_COST, word)

    def _formula(self, text: str, inside: bool, runs_on: bool) -> Iterator[EnglishReading]:
        use = self._vocabulary.formula_use(text)
        if (use == "alone" and (inside or runs_on)) or (use == "object" and not runs_on):
            return
        cost = _FORMULA_COST + _FORMULA_INSIDE * inside + PER_JOINED_WORD * text.count(" ")
        cost += (_OPENER_RUNS_ON if use in ("opens", "object") else _FORMULA_RUNS_ON) * runs_on
        sign = self._grammar.sign(f"head.pos=formula subcat.next={_AFTER_FORMULA.get(use, 'none')}")
        yield EnglishReading(sign, cost, Word((text,), "phrase", (Sense(text),)))

    def _single(self, token: EnglishToken, capitals_count: bool, title: bool) -> Sequence[EnglishReading]:
        """The readings of one token. It always has one, if only as an unknown noun that is left as it is."""
        readings = self._readings(token.text, title)
        typed = token.typed or token.text
        functional = token.text in self._functions
        if not title and not functional and (self._is_name(token) or self._is_coined(token, readings)):
            word = verbatim(typed, "software" if self._names_program(token.text) else ANYTHING)
            name = EnglishReading(self._name_sign(word), 0, word)
            return [name, *self._unknown_verbs(typed, ["base"] if typed.islower() else [])]
        if capitals_count and typed in ABBREVIATIONS:
            word = verbatim(typed)
            return [
                EnglishReading(self._name_sign(word), 0, word),
                *(r._replace(cost=_CAPITAL_ON_NO_NOUN) for r in readings),
            ]
        if capitals_count and typed[0].isupper() and token.text in CAPITALIZED_PROGRAMS:
            word = verbatim(typed, "software")
            return [EnglishReading(self._name_sign(word), 0, word)]
        if capitals_count and typed.istitle() and not functional and readings:
            return self._capitalized(typed, readings)
        if readings:
            return readings
        if number([token.text]) or read_moment([token.text]):
            return ()
        is_word = any(map(str.isalnum, typed))
        word = Word((typed,), "noun", verbatim(typed).senses, "unknown" if typed.islower() else "verbatim")
        cost = _UNKNOWN_COST + DEAREST_READING * self._vocabulary.is_formula(token.text)
        if not is_word:
            return [EnglishReading(self._grammar.sign("head.pos=stray"), cost, word)]
        tags = ["ing"] if typed.endswith("ing") else ["past", "participle"] if typed.endswith("ed") else ["base"]
        verbs = self._unknown_verbs(typed, tags if typed.islower() and not title else [])
        return [
            EnglishReading(self._grammar.sign(f"head.pos=noun head.sort=being|thing {_agreement(typed)}"), cost, word),
            *verbs,
        ]

    def _name_sign(self, word: Word) -> Sign:
        return self._noun_sign(word, _agreement(word.lemma))

    def _is_name(self, token: EnglishToken) -> bool:
        """Whether a word stays as it was typed: a program, or an abbreviation in capitals."""
        stem = token.typed.removesuffix("s")
        abbreviates = stem.isupper() and (len(stem) == 1 or not self.is_common(stem.lower()))
        written = self._vocabulary.is_formula(token.text) or self._vocabulary.is_written(stem.lower(), "name")
        written = written or self._vocabulary.is_written(stem.lower(), "noun")
        return self._names_program(token.text) or (abbreviates and not written)

    def _is_coined(self, token: EnglishToken, readings: Sequence[EnglishReading]) -> bool:
        """Whether a hyphenated word cannot be put together from its parts."""
        is_loose = any("hyphenated" in found.word.options for found in readings)
        return is_loose and not (token.typed[1:].islower() and all(map(self.knows, token.text.split("-"))))

    @staticmethod
    def _names_program(text: str) -> bool:
        return not PROGRAMS.isdisjoint(text.split("-"))

    def _capitalized(self, typed: str, readings: Sequence[EnglishReading]) -> list[EnglishReading]:
        """The readings of a word with a capital inside its sentence. A noun keeps its spelling, as a name would."""
        found = []
        for each in readings:
            if each.sign.pos == "noun":
                word = replace(each.word, spellings=(each.word.lemma, typed))
                found.append(each._replace(word=word, cost=0 if word.part == "name" else min(each.cost, UNATTESTED)))
            else:
                found.append(each._replace(cost=each.cost + _CAPITAL_ON_NO_NOUN))
        name = verbatim(typed)
        return [*found, EnglishReading(self._name_sign(name), _CAPITAL_ON_NO_NOUN + UNATTESTED, name)]


def _agreement(name: str) -> str:
    """Only a name that ends in s may be a plural."""
    return "" if name.endswith("s") else "head.agreement=third"


def _runs_on(tokens: Sequence[EnglishToken], end: int) -> bool:
    return end < len(tokens) and tokens[end].text != ","
