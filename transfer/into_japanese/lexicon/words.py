"""The Japanese for an English word: this direction's own entries, then the shared ones backwards, then the counts."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Set
from copy import copy
from functools import lru_cache
from typing import Any, NamedTuple

from jpsg.english.tokens import tokenize
from jpsg.japanese.dictionary.noun_classes import noun_class
from jpsg.semantics.classes import ANYTHING, CLASSES
from jpsg.semantics.themes import SOFTWARE, themes_of
from jpsg.semantics.words import PARTS_OF_SPEECH, Sense, Word
from jpsg.support.tables import one_of, read_tables, reading, spellings, split_options
from transfer.into_japanese.lexicon import tables
from transfer.knowledge.base import Knowledge

_OPTIONS = {
    *(
        "class",
        "your",
        "counter",
        "suffix",
        "question",
        "negative",
        "verb",
        "quality",
        "dropped",
        "adverbial",
        "negates",
    ),
    *(
        "attribute",
        "first",
        "particle",
        "focus",
        "on",
        "mark",
        "plain",
        "use",
        "about",
        "act",
        "alone",
        "joined",
        "among",
    ),
}
_SETTLED = "settled"
_TERM_PARTS = {"noun": "term", "adjective": "term-adjective"}
_PARTS_OF_TERMS = {section: part for part, section in _TERM_PARTS.items()}
_PARTS = {
    *_TERM_PARTS.values(),
    "noun",
    "name",
    "pronoun",
    "adjective",
    "adverb",
    "determiner",
    "conjunction",
    "phrase",
}
# A shared entry counts as this many observations, and more if its word is common in chat.
_ENTRY_WEIGHT = 1.0
_FREQUENCY_POWER = 0.6
# A term of several words with less weight than this is trusted only in a title.
_ATTESTED = 0.25
# The spelling of a technical term, which is a Chinese or Western loan.
_TERM = re.compile("[ァ-ー一-鿿A-Z]{2,}")
_NOT_TERM = 0.2
_LOANWORD = 2.0
# Programmers use the loanword wherever there is one.
_SOFTWARE_LOANWORD = 6.0
# What a shared entry counts for beside an attested word, if no corpus has seen it stand for this English.
_UNCONFIRMED = 0.15
_CONFIRMED = 2.0
_THEMED = 50.0
_ATTESTED_ADVERB = 3.0
_SHORTEST_COMPOUND = 3
_POLITE = tables.WORD_LISTS["polite"]
_MINOR_WORDS = tables.WORD_LISTS["minor"]
_MINOR_LAST_WORDS = _MINOR_WORDS | tables.WORD_LISTS["minor-last"]


def phrase_key(english: str) -> str:
    return " ".join(token.text for token in tokenize([english.rstrip("?!.")]))


class _Entry(NamedTuple):
    japanese: str
    options: Mapping[str, str]
    # What the talk must be about for it to apply.
    themes: tuple[str, ...] = ()


class JapaneseWords:
    def __init__(self, knowledge: Knowledge) -> None:
        self._knowledge = knowledge
        self._own: dict[tuple[str, str], list[_Entry]] = defaultdict(list)
        # The themes that any entry for an English word names, and those that hold.
        self._themes_of: dict[str, frozenset[str]] = {}
        self._held: frozenset[str] = frozenset()
        for path, table in read_tables(tables.DATA / "words"):
            about = {"about": table.pop("about")} if "about" in table else {}
            for part, key, value, options in _entries(table):
                with reading(path, key):
                    self._add(part, key, value, about | options)
        self._shared: dict[tuple[str, str], list[tuple[str, int, tuple[str, ...]]]] = defaultdict(list)
        # The adjectives of nouns, such as Italian.
        self._modifiers: dict[str, _Entry] = {}
        self.counters: dict[str, str] = {}
        for japanese, parts in knowledge.words.items():
            for part, senses in parts.items():
                for index, sense in enumerate(senses):
                    self._reverse(japanese, part, index, sense)
        self.themes = frozenset({SOFTWARE}).union(*self._themes_of.values())
        self._cached = lru_cache(maxsize=4_000)(self._candidates)

    def about(self, held: Set[str]) -> "JapaneseWords":
        """The same words, for talk in which these themes hold."""
        words = copy(self)
        words._held = frozenset(held)
        return words

    def depends_on_theme(self, english: str) -> bool:
        return english in self._themes_of

    def _themes(self, english: str, options: Mapping[str, str]) -> tuple[str, ...]:
        themes = themes_of(options["about"]) if "about" in options else ()
        if themes:
            self._themes_of[english] = self._themes_of.get(english, frozenset()).union(themes)
        return themes

    def _add(self, part: str, key: str, value: str, inherited: Mapping[str, str]) -> None:
        japanese, written = split_options(value)
        options = {**inherited, **written}
        if part not in _PARTS:
            raise ValueError(f"unknown part of speech {part}")
        if unknown := options.keys() - _OPTIONS:
            raise ValueError(f"unknown option {min(unknown)}")
        if options.get("class", ANYTHING) not in CLASSES:
            raise ValueError(f"unknown class {options['class']}")
        for english in spellings(key):
            entry = _Entry(japanese, options, self._themes(english, options))
            entries = self._own[phrase_key(english) if part == "phrase" else english, part]
            entries.insert(0 if entry.themes else len(entries), entry)

    def _entry(self, english: str, part: str, held: Set[str]) -> _Entry | None:
        entries = self._own.get((english, part), ())
        return next((entry for entry in entries if not entry.themes or not held.isdisjoint(entry.themes)), None)

    def _reverse(self, japanese: str, part: str, index: int, sense: Sense) -> None:
        if part in ("phrase", "interjection"):
            self._shared[_shared_phrase_key(sense.english), "phrase"].append((japanese, index, ()))
        elif part == "counter" and sense.english.startswith("# ") and "ordinal" not in sense.options:
            self.counters.setdefault(sense.english[2:].replace("*", ""), japanese)
        elif sense.options.keys().isdisjoint(("bound", "pronoun")) and not _is_paraphrase(sense, part):
            if modifier := sense.options.get("modifier", "").lower():
                self._modifiers.setdefault(modifier, _Entry(japanese, {"attribute": f"{japanese}の"}))
            english = sense.english.lower()
            self._shared[english, part].append((japanese, index, self._themes(english, sense.options)))

    def candidates(self, english: str, part: str, technical: bool = False) -> tuple[Word, ...]:
        """The Japanese words, the likeliest first. This direction's options lie over those of the shared entry."""
        return self._cached(english, part, technical, self._held & {SOFTWARE, *self._themes_of.get(english, ())})

    def _candidates(self, english: str, part: str, technical: bool, held: frozenset[str]) -> tuple[Word, ...]:
        own = self._entry(english, _TERM_PARTS.get(part, ""), held) if technical else None
        own = own or self._entry(english, part, held)
        own = own or (self._modifiers.get(english) if part == "adjective" else None)
        weights = {} if part == "pronoun" else self._weights(english, part, technical, held)
        if not own and max(weights.values(), default=0) < _ATTESTED and part != "pronoun":
            # Its sense under a theme is likelier than one that only the dictionary has.
            own = next(iter(self._own.get((english, part), ())), None)
        if technical:
            weights = {word: weight * (1 if _TERM.fullmatch(word) else _NOT_TERM) for word, weight in weights.items()}
        ranked = sorted(weights, key=lambda japanese: -weights[japanese])
        others = [self._word(japanese, english, part, {}) for japanese in ranked[:4]]
        return (
            (self._word(own.japanese, english, part, {**own.options, _SETTLED: ""}), *others) if own else tuple(others)
        )

    def _weights(self, english: str, part: str, technical: bool, held: Set[str]) -> dict[str, float]:
        learned = tables.translations(english).get(part, {})
        # Among words that no corpus has, a loanword is likelier to be understood than an old native name.
        weights = {
            word: weight * (_LOANWORD if weight < _ATTESTED and _is_loanword(word) else 1)
            for word, weight in learned.items()
        }
        if " " in english:
            weights = {
                word: weight for word, weight in weights.items() if _is_term(english, part, word, weight, technical)
            }
        attested = max(weights.values(), default=0) >= _CONFIRMED
        for japanese, index, themes in self._shared.get((english, part), ()):
            entry = _ENTRY_WEIGHT * (1 + tables.frequency(japanese)) ** _FREQUENCY_POWER
            if not themes:
                entry *= (_UNCONFIRMED if attested and japanese not in learned else 1) / (1 + 3 * index)
            elif held.isdisjoint(themes):
                # The first sense is also the one for talk about nothing in particular.
                entry *= index == 0 and japanese in learned
            else:
                entry *= _THEMED
            if entry:
                weights[japanese] = weights.get(japanese, 0) + entry
        if SOFTWARE in held and part == "noun":
            return {
                word: weight * (_SOFTWARE_LOANWORD if _is_loanword(word) else 1) for word, weight in weights.items()
            }
        return weights

    def _word(self, japanese: str, english: str, part: str, options: Mapping[str, str]) -> Word:
        nominal = part in ("noun", "name", "pronoun")
        own_part = "noun" if nominal else one_of(_PARTS_OF_TERMS.get(part, part), PARTS_OF_SPEECH, "part of speech")
        senses = self._knowledge.senses(japanese).get(own_part, ())
        shared = next((sense for sense in senses if sense.english.lower() == english), senses[0] if senses else None)
        guessed = shared.semantic_class if shared else (nominal and noun_class(japanese, english)) or ANYTHING
        merged = {**(shared.options if shared else {}), **{f"ja-{key}": value for key, value in options.items()}}
        return Word(
            (japanese,),
            own_part,
            (Sense(shared.english if shared else english, options.get("class", guessed), merged),),
        )

    def best(self, english: str, *parts: str, technical: bool = False) -> Word | None:
        """The word as the first of these parts of speech that it can be."""
        return next((word for part in parts for word in self.candidates(english, part, technical)), None)

    def own(self, english: str, part: str) -> Word | None:
        """The word, if this direction has an entry for it."""
        return self.best(english, part) if self._entry(english, part, self._held) else None

    def is_obscure(self, noun: str) -> bool:
        """Whether the noun's best Japanese is a native word that neither an entry nor a corpus vouches for."""
        word = self.best(noun, "noun")
        if word is None or is_settled(word) or _is_loanword(word.lemma) or (noun, "noun") in self._shared:
            return False
        return " " not in noun and tables.translations(noun).get("noun", {}).get(word.lemma, 0) < _ATTESTED

    def is_written(self, english: str, part: str) -> bool:
        """Whether this direction has an entry for the word, under any theme."""
        return (english, part) in self._own

    def is_phrase(self, english: str) -> bool:
        return (english, "phrase") in self._own or (english, "phrase") in self._shared

    def phrase_options(self, english: str) -> Mapping[str, str]:
        """A shared phrase was written for its Japanese, so its English is trusted only where it stands alone."""
        own = self._entry(english, "phrase", self._held)
        return own.options if own else {"use": "alone"}

    def phrase(self, english: str, *, polite: bool, asked: bool) -> str:
        if own := self._entry(english, "phrase", self._held):
            japanese, options, _ = own
            if asked and "question" in options:
                return options["question"]
            return japanese if polite else options.get("plain", japanese)
        found = sorted(
            (japanese for japanese, _, _ in self._shared[english, "phrase"]), key=tables.frequency, reverse=True
        )
        return next(_in_style(found, polite), found[0])


def _entries(table: Mapping[str, Any]) -> Iterator[tuple[str, str, str, dict[str, str]]]:
    """Each entry of a file with its part of speech, and the class that a section such as [noun.food] gives it."""
    for part, entries in table.items():
        for key, value in entries.items():
            if isinstance(value, dict):
                yield from ((part, inner, text, {"class": key}) for inner, text in value.items())
            else:
                yield part, key, value, {}


def _is_loanword(japanese: str) -> bool:
    return "ァ" <= japanese[0] <= "ヶ"


def _is_term(english: str, part: str, japanese: str, weight: float, technical: bool) -> bool:
    """Whether a gloss of several words is a term, and not just the description of some rare word."""
    words = english.split()
    if not _MINOR_WORDS.isdisjoint(words) or words[0].endswith("ing"):
        return False
    if part != "noun":
        return weight >= _ATTESTED_ADVERB
    return weight >= _ATTESTED or (technical and len(japanese) >= _SHORTEST_COMPOUND)


def _is_paraphrase(sense: Sense, part: str) -> bool:
    """Whether a noun's English only describes it.

    A noun such as 映画鑑賞 is rendered as "watching movies", but those words are seldom that noun.
    """
    first, *rest = sense.english.lower().split() or [""]
    if part != "noun" or not rest or ("name" in sense.options and first == "the"):
        return False
    is_act = (
        first.endswith("ing")
        and not CLASSES.is_a(sense.semantic_class, "thing")
        and not CLASSES.is_a(sense.semantic_class, "place")
    )
    return is_act or first in _MINOR_WORDS or rest[-1] in _MINOR_LAST_WORDS


@lru_cache(maxsize=2048)
def _shared_phrase_key(english: str) -> str:
    return phrase_key(english)


def _in_style(phrases: list[str], polite: bool) -> Iterator[str]:
    return (phrase for phrase in phrases if any(ending in phrase for ending in _POLITE) == polite)


def is_settled(word: Word) -> bool:
    """Whether the word comes from this direction's own entry, which no frame may replace."""
    return option(word, _SETTLED) is not None


def option(word: Word, name: str) -> str | None:
    """An option of this direction's entry for the word. A flag's value is the empty string."""
    return word.options.get(f"ja-{name}")
