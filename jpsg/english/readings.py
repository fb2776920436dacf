"""The readings of an English word or term, wherever it stands: function words, dictionary forms and numbers."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, Protocol

from jpsg.english.forms import ENGLISH, FORMS, PARTS, PROGRAMS, WordForm, word_forms
from jpsg.english.moments import read_moment
from jpsg.english.patterns import Patterns
from jpsg.english.tokens import number
from jpsg.formalism.grammar import Grammar, Sign
from jpsg.semantics.classes import ANYTHING, CLASSES
from jpsg.semantics.words import PARTS_OF_SPEECH, Amount, Part, Sense, Word
from jpsg.support.tables import one_of, read_table, reading

_LONGEST_ACCIDENT = 4
_COMMON = 30
# JMdict glosses something with nearly any shorter run of letters.
_SHORTEST_WORD = 4
_RARITY = 0.65
DEAREST_READING = 4.0
_BESIDE_FUNCTION_WORD = 0.5
PER_JOINED_WORD = -0.4
UNATTESTED = 0.4
_UNKNOWN_VERB = {"ing": 1.0, "participle": 1.0, "past": 1.0, "base": 3.5}
# The most that a reading costs for being rare in the corpus, if it has an entry written for this direction.
_DEAREST_ENTRY = 1.3
_SELDOM_FIRST = 4.0
_WRITTEN_ADVERBIAL, _BORROWED_ADVERBIAL = -1.0, 1.0
_NUMBER_AS_NOUN = 1.5
_GERUND_AS_NOUN = 1.0
_FEATURES = {
    "noun": "head.agreement=third",
    "plural": "head.agreement=other",
    "base": "head.form=plain head.agreement=other",
    "third": "head.form=tensed head.agreement=third",
    "past": "head.form=tensed",
    "participle": "head.form=perfect",
    "ing": "head.form=ing",
}
_MARKS = {"plural", "past", "participle", "ing", "comparative", "superlative", "third"}
_PARTS_OF_POS = {
    **dict.fromkeys(("pronoun", "indefinite"), "noun"),
    **dict.fromkeys(("degree", "introducer", "sufficiency"), "adverb"),
    "locative": "adjective",
    **dict.fromkeys(("with", "for"), "subordinator"),
    "opener": "conjunction",
    "trailer": "focusing",
    "postposition": "preposition",
    "adverbial-relativizer": "relativizer",
}


class EnglishVocabulary(Protocol):
    """What the parser needs to know of the bilingual entries."""

    def semantic_class(self, lemma: str, part: Part, technical: bool) -> str | None:
        """The word's class, or None if there is no such word. Rare compounds count only in `technical` text."""

    def is_written(self, lemma: str, part: Part) -> bool:
        """Whether the word has an entry of this direction's own, as this part of speech."""

    def is_formula(self, words: str) -> bool: ...

    def formula_use(self, words: str) -> str:
        """How a set phrase joins the words after it, if it does.

        It "opens" a sentence, takes a "cause" (thanks for it) or an "object" (how about it), or stands "alone".
        """

    def takes(self, head: str, word: str) -> bool:
        """Whether a frame of the verb or adjective has this preposition, particle or fixed word."""

    def suits(self, verb: str, slot: str, semantic_class: str) -> bool:
        """Whether a noun of the class can be the verb's subject (S) or object (O)."""


class EnglishReading(NamedTuple):
    sign: Sign
    cost: float
    word: Word
    marks: tuple[str, ...] = ()
    # What it costs more at the start of a clause, and whether it stands only at the end of one.
    opening_cost: float = 0
    closes: bool = False


class WordReadings:
    def __init__(self, grammar: Grammar, vocabulary: EnglishVocabulary, patterns: Patterns) -> None:
        self._grammar = grammar
        self._vocabulary = vocabulary
        self._patterns = patterns
        self._functions: dict[str, list[tuple[EnglishReading, Mapping[str, Any]]]] = defaultdict(list)
        self._readings = lru_cache(maxsize=4_000)(self._find_readings)
        path = ENGLISH / "function-words.toml"
        for name, entry in read_table(path).items():
            with reading(path, name):
                self._add_function_words(entry)

    def _add_function_words(self, entry: Mapping[str, Any]) -> None:
        pattern = self._patterns.auxiliary(entry["pattern"]) if "pattern" in entry else ""
        sign = self._grammar.sign(f"{entry['sign']} {pattern}")
        part = one_of(_PARTS_OF_POS.get(sign.pos, sign.pos), PARTS_OF_SPEECH, "part of speech")
        options = {"function": ""} | dict.fromkeys(["wh"] if "wh=yes" in entry["sign"] else [], "")
        options |= dict.fromkeys(["auxiliary"] if pattern else [], "")
        for item in entry["words"].split():
            spelling, _, lemma = item.replace("_", " ").partition("=")
            lemma = lemma or spelling
            sense = Sense(lemma, "person" if "sort=being" in entry["sign"] else ANYTHING, options)
            word = Word((lemma,), part, (sense,))
            cost = entry.get("cost", 0) + PER_JOINED_WORD * spelling.count(" ")
            found = EnglishReading(
                sign,
                cost,
                word,
                tuple(entry.get("marks", "").split()),
                entry.get("opening-cost", 0),
                entry.get("closes", False),
            )
            self._functions[spelling].append((found, entry))
            if entry.get("after-comma"):
                self._functions[f", {spelling}"].append((found, entry))

    def knows(self, text: str, *, technical: bool = False) -> bool:
        """Whether a lower-case word is English, and more than a name. Short foreign words abound in JMdict."""
        if (
            text in self._functions
            or text in PROGRAMS
            or number([text])
            or read_moment([text])
            or self._vocabulary.is_formula(text)
        ):
            return True
        plausible = technical or len(text) > _LONGEST_ACCIDENT or bool(FORMS.fields(text))
        return plausible and any(found.word.part != "name" for found in self._readings(text, technical))

    def is_common(self, text: str) -> bool:
        """Whether a lower-case word is likelier to be itself than someone's nick."""
        readings = (field.split() for field in FORMS.fields(text))
        return text in self._functions or any(tag != "name" and int(count) >= _COMMON for _, tag, count in readings)

    def _is_a(self, text: str, pos: str) -> bool:
        return any(found.sign.pos == pos for found, _ in self._functions.get(text, ()))

    def _unknown_verbs(self, typed: str, tags: Sequence[str]) -> Iterator[EnglishReading]:
        for tag in tags:
            stem = typed if tag == "base" else typed.removesuffix("ing" if tag == "ing" else "ed")
            sign = self._grammar.sign(f"{self._patterns.verb(stem)} {_FEATURES[tag]}")
            word = Word((stem,), "verb", (Sense(stem),), "unknown")
            yield EnglishReading(sign, _UNKNOWN_VERB[tag], word, (tag,) if tag in _MARKS else (), _SELDOM_FIRST / 2)

    def _numbers(self, value: str) -> Iterator[EnglishReading]:
        word = Word((value,), "numeral", (Sense(value, "quantity"),), number=Amount(value))
        yield EnglishReading(self._grammar.sign("head.pos=numeral"), 0, word)
        yield EnglishReading(self._grammar.sign("head.pos=noun head.sort=thing"), _NUMBER_AS_NOUN, word)

    def _find_readings(self, text: str, title: bool) -> tuple[EnglishReading, ...]:
        functions = [pair for pair in self._functions.get(text, ()) if title or not pair[1].get("titles")]
        readings = [found for found, _ in functions]
        is_open = any(entry.get("open") for _, entry in functions) or (
            " " in text
            and self._vocabulary.is_written(text, "adverb")
            and all(f.sign.pos != "adverb" for f in readings)
        )
        if (functions and not is_open) or number([text]):
            return tuple(readings)
        found = [form for form in self._forms(text, title) if self._is_plausible(form, bool(functions), title)]
        if any(form.tag in ("ing", "participle") and self._vocabulary.is_written(form.lemma, "verb") for form in found):
            # "Used" is the verb's, although the dictionary also has it for second-hand.
            found = [
                f for f in found if title or f.tag != "adjective" or self._vocabulary.is_written(f.lemma, "adjective")
            ]
        if not found and "-" in text and " " not in text:
            return self._hyphenated(text, title)
        # The corpus cannot tell a past tense from a participle well enough to choose between them.
        weights: dict[tuple[str, str], float] = defaultdict(float)
        for form in found:
            weights[form.lemma, PARTS[form.tag]] += form.weight
        for form in found:
            rarity = math.log(max(weights.values()) / weights[form.lemma, PARTS[form.tag]])
            written = not title and not functions and self._vocabulary.is_written(form.lemma, PARTS[form.tag])
            cost = min(_RARITY * rarity, _DEAREST_ENTRY if written else DEAREST_READING)
            cost += PER_JOINED_WORD * text.count(" ")
            cost += PER_JOINED_WORD * (" " in text and PARTS[form.tag] == "noun" and not title)
            if form.tag == "adverb" and " " in text:
                cost += (
                    PER_JOINED_WORD * text.count(" ") + _WRITTEN_ADVERBIAL
                    if self._vocabulary.is_written(text, "adverb")
                    else _BORROWED_ADVERBIAL
                )
            cost += UNATTESTED * (form.weight < 1 and not title and not written and " " not in text)
            cost += _BESIDE_FUNCTION_WORD * bool(functions)
            cost += _GERUND_AS_NOUN * (not title and form.tag == "noun" and any(f.tag == "ing" for f in found))
            readings.append(self._content(form, cost, title))
        return tuple(readings)

    def _is_plausible(self, form: WordForm, is_function_word: bool, title: bool) -> bool:
        """Whether to trust a reading that takes up function words, which the dictionary's glosses are full of."""
        part, words = PARTS[form.tag], form.lemma.split()
        if self._vocabulary.is_written(form.lemma, part):
            return True
        if self._vocabulary.formula_use(form.lemma) == "opens":
            return False
        if len(words) == 1:
            is_stray_adverb = part == "adverb" and (
                is_function_word or self._vocabulary.is_written(form.lemma, "adjective")
            )
            return not is_stray_adverb and (not is_function_word or form.weight > 1)
        signs = [{found.sign.pos for found, _ in self._functions.get(word, ())} for word in without_of(words)]
        is_adverbial = part == "adverb" and "preposition" in signs[0] and not signs[-1]
        return title or is_adverbial or not any(signs)

    def _forms(self, text: str, title: bool) -> list[WordForm]:
        def is_word(lemma: str, part: Part) -> bool:
            joined_verb = part == "verb" and " " in lemma
            if len(lemma) < _SHORTEST_WORD and not FORMS.fields(lemma):
                return not joined_verb and self._vocabulary.is_written(lemma, part)
            return not joined_verb and self._vocabulary.semantic_class(lemma, part, title) is not None

        return word_forms(text, is_word)

    def _hyphenated(self, text: str, title: bool) -> tuple[EnglishReading, ...]:
        """The readings of a hyphenated word.

        A term that the dictionary writes with spaces, or else a modifier that is translated part by part.
        """
        word = Word((text,), "noun", (Sense(text, ANYTHING, {"hyphenated": ""}),))
        parts = EnglishReading(self._grammar.sign("head.pos=noun head.sort=being|thing head.agreement=third"), 0, word)
        known = any(self._readings(part, title) for part in text.split("-") if part)
        return self._readings(text.replace("-", " "), True) or ((parts,) if known else ())

    def _content(self, form: WordForm, cost: float, title: bool) -> EnglishReading:
        part = PARTS[form.tag]
        semantic_class = self._vocabulary.semantic_class(form.lemma, part, title) or ANYTHING
        word = Word((form.lemma,), part, (Sense(form.lemma, semantic_class),))
        if part == "verb":
            sign = self._grammar.sign(f"{self._patterns.verb(form.lemma)} {_FEATURES[form.tag]}")
        elif part in ("noun", "name"):
            sign = self._noun_sign(word, _FEATURES.get(form.tag, ""))
        else:
            sign = self._grammar.sign(
                self._patterns.adjective(form.lemma) if part == "adjective" else "head.pos=adverb"
            )
        opening_cost = _SELDOM_FIRST * self._patterns.has(form.lemma, part, "never-first")
        return EnglishReading(sign, cost, word, (form.tag,) if form.tag in _MARKS else (), opening_cost)

    def _noun_sign(self, word: Word, features: str) -> Sign:
        sort = "time" if word.is_a("time") else "thing"
        if any(CLASSES.compatible(word.semantic_class, name) for name in ("animate", "agent")):
            sort = "being" if word.is_a("animate") else "being|thing"
        if sort == "time" and " " in word.lemma:
            # Like any time with a modifier, "next Monday" needs no preposition.
            features += " bar=modified"
        if self._patterns.has(word.lemma, "noun", "plural"):
            features = "head.agreement=third|other"
        return self._grammar.sign(f"head.pos=noun head.sort={sort} {features} {self._patterns.noun(word.lemma)}")


def without_of(words: Sequence[str]) -> Sequence[str]:
    """A term such as "point of view" without its "of"."""
    return (words[0], words[2]) if len(words) == 3 and words[1] == "of" else words
