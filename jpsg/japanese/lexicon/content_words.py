"""The readings of a run of tokens as one content word."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from jpsg.formalism.grammar import Grammar, Sign
from jpsg.japanese import DATA
from jpsg.japanese.lexicon.open_words import OpenWords
from jpsg.japanese.lexicon.runs import (
    COMPOUND_TAGS,
    NAME_TAGS,
    is_hiragana,
    is_one_kana,
    is_scrap,
    joining_cost,
    leading_verbs,
    spellings_of,
)
from jpsg.japanese.lexicon.vocabulary import Vocabulary
from jpsg.japanese.morphology.token import FUNCTION_TAGS, TAGSET, Token
from jpsg.semantics.words import PARTS_OF_SPEECH, Part, Sense, Word
from jpsg.support import tables

_SOUNDLESS = ("ー", "っ", "ッ")
_ADVERB_TAGS = ("adverb", "adverbial-noun")
_VERBAL_NOUN_TAGS = ("noun", "quality-noun")
_SAID_PARTS = ("adjective", "adverb", "interjection")
_SURU = "する"
with tables.reading(DATA / "morphology.toml", "readings"):
    _READINGS: dict[str, dict[Part, float]] = {
        tag: {tables.one_of(part, PARTS_OF_SPEECH, "part of speech"): cost for part, cost in costs.items()}
        for tag, costs in TAGSET["readings"].items()
    }
_LIGHT_VERBS: dict[str, str] = TAGSET["light-verbs"]
_SUPPLETIVE: dict[str, list[str]] = TAGSET["suppletive"]
_ADJECTIVE_ENDINGS: dict[str, list[str]] = TAGSET["adjective-endings"]
_PREDICATE = "takes.clausal=yes subcat.subject=ga subcat.outer=direct"
_TAKES_CAUSE = "takes.clausal=yes subcat.object=wo"
_SIMPLE_SIGNS = {
    "determiner": "head.pos=adnominal head.case=oblique",
    "conjunction": "head.pos=conjunction",
    "interjection": "head.pos=interjection",
    "prefix": "head.pos=prefix",
}
# An entry is preferred to the dictionary, and one word to several.
_DICTIONARY_COST = 0.2
_JOINED_DICTIONARY_COST = 0.6
_JOINED_NAME_COST = 1.0
_UNKNOWN_COST = 2.0
_VERBAL_NOUN_COST = 0.6
_BESIDE_ENTRY_COST = 0.7
# The senses of a predicate whose English is in its frames.
_UNGLOSSED = (Sense(""),)
# All the forms of a word share one Word, and with it what later stages remember of it.
_word = lru_cache(maxsize=4_000)(Word)


class Reading(NamedTuple):
    sign: Sign
    cost: float
    word: Word
    marks: tuple[str, ...] = ()
    # Whether it can stand only where a clause starts.
    initial: bool = False


class ContentWords:
    def __init__(self, grammar: Grammar, vocabulary: Vocabulary) -> None:
        self._grammar = grammar
        self._vocabulary = vocabulary
        self.open = OpenWords(vocabulary.senses)

    def continues(self, text: str) -> bool:
        return self._vocabulary.continues(text) or self.open.dictionary.continues(text)

    def may_join(self, before: str, tokens: Sequence[Token]) -> bool:
        """A quick check that rules out most runs of several tokens. `before` is the text of all but the last."""
        last, vocabulary = tokens[-1], self._vocabulary
        if last.base in _LIGHT_VERBS:
            return True
        for ending in {last.text, last.base, last.lemma, last.potential_of or last.base}:
            text = before + ending
            if vocabulary.senses(text) or vocabulary.has_frames(text) or self.open.dictionary.may_have(text):
                return True
            if last.tag in _VERBAL_NOUN_TAGS and vocabulary.has_frames(text + _SURU):
                return True
        return not NAME_TAGS.isdisjoint([token.tag for token in tokens])

    def readings(self, tokens: Sequence[Token]) -> Iterator[Reading]:
        first, last = tokens[0], tokens[-1]
        if first.opaque and len(tokens) == 1:
            term = first.opaque
            sense = Sense(term.english or term.text, term.semantic_class, {"name": ""} if term.name else {})
            yield from self.uninflected(Word((term.text,), "noun", (sense,), "verbatim"), 0)
            return
        listed = list(self._listed(tokens))
        yield from listed
        if first.tag in FUNCTION_TAGS or any(token.opaque for token in tokens[1:]):
            return
        if last.inflects and last.form:
            yield from self._inflected(tokens)
            return
        if len(tokens) == 1:
            yield from self._unlisted(first, {r.word.part for r in listed if r.cost <= _DICTIONARY_COST})
        elif not any(reading.word.part not in ("phrase", "interjection") for reading in listed):
            yield from self._joined(tokens)
        if last.tag in _VERBAL_NOUN_TAGS and (verb := self.verb_of_noun(spellings_of(tokens), len(tokens) > 1)):
            yield Reading(self._predicate_sign(verb, "verb", "verbal-noun"), _VERBAL_NOUN_COST, verb)

    def verb_of_noun(self, spellings: Sequence[str], joined: bool = False) -> Word | None:
        """The verb that a サ変 noun makes with する."""
        keys = tuple(spelling + _SURU for spelling in spellings)
        word = self.open.look_up(spellings, "suru", joined=joined)
        if word:
            return _word(keys, word.part, word.senses, word.source)
        return _word(keys, "verb", _UNGLOSSED) if any(map(self._vocabulary.has_frames, keys)) else None

    def _listed(self, tokens: Sequence[Token]) -> Iterator[Reading]:
        first, last = tokens[0], tokens[-1]
        functional = first.tag in FUNCTION_TAGS and (first.tag not in _READINGS or len(tokens) > 1)
        costs = _READINGS["function"] if functional and len(tokens) == 1 else _READINGS.get(first.tag, {})
        spellings = ("".join(token.text for token in tokens),) if last.form else spellings_of(tokens)
        seen = set()
        # UniDic's lemma of ほぼ is 略, which is another word to anyone else.
        known = first.tag in _ADVERB_TAGS and "adverb" in self._vocabulary.senses(spellings[0])
        for spelling in spellings[:1] if first.tag in NAME_TAGS or known else spellings:
            for part, senses in self._vocabulary.senses(spelling).items():
                cost = costs.get(part) if len(tokens) == 1 else 0
                if cost is None or part in seen or part == "counter" or (part == "adjective" and last.inflects):
                    continue
                seen.add(part)
                cost += joining_cost(tokens, part, senses[0]) if len(tokens) > 1 else 0
                for reading in self.uninflected(_word(spellings, part, senses), cost):
                    if part == "noun" and self._stands_alone(reading.word, last):
                        reading = reading._replace(sign=self.noun_sign(reading.word, "marked"))
                    yield reading._replace(initial=functional or part in ("conjunction", "interjection", "phrase"))

    def _stands_alone(self, noun: Word, last: Token) -> bool:
        """Whether the noun starts no compound with the noun after it: みんな, 両方, 普段, 基本."""
        if any(sense.options["at"] == "front" for sense in self._vocabulary.senses(noun.lemma).get("adverb", ())):
            return True
        if last.tag != "adverbial-noun":
            return "floats" in noun.options or ("name" in noun.options and noun.is_a("quantity"))
        return noun.is_a("person") or "adverb" in self._vocabulary.senses(noun.lemma)

    def _unlisted(self, token: Token, listed: set[str]) -> Iterator[Reading]:
        """The readings of a token beyond its entries: from the dictionary, or else as an unknown word."""
        if token.tag in ("symbol", "comma", "numeral") and not token.text.isalpha():
            return
        # With no reading, a scrap has the sentence cut anew.
        if token.text in _SOUNDLESS or is_scrap(token):
            return
        spellings = spellings_of([token])
        part = next(iter(_READINGS.get(token.tag, _READINGS["noun"])))
        found: list[Word | None] = []
        if token.tag == "quality-noun" and not listed & {"adjective", "noun"}:
            found.append(self.open.look_up(spellings, "adjective", token.reading))
        # In kana, an entry's すき is likelier than the dictionary's 隙.
        respelled = is_hiragana(token.text) and not listed.isdisjoint(("adjective", "phrase"))
        if part not in listed and ((part == "noun" and not respelled) or not listed - {"phrase"}):
            found.append(self._single(token, part))
        if part == "suffix" and "noun" not in listed and not is_one_kana(token):
            found.append(self.open.look_up(spellings, "noun", token.reading))
        if any(word and word.source == "unknown" for word in found):
            yield from self._derived_adjective(token)
        for word in filter(None, found):
            if word.source == "unknown" and "phrase" in listed:
                continue
            if word.part == "noun" and "adverb" in listed:
                yield Reading(self.noun_sign(word, "marked"), _BESIDE_ENTRY_COST, word)
                continue
            yield from self.uninflected(
                word, _UNKNOWN_COST if word.source == "unknown" else _BESIDE_ENTRY_COST if listed else _DICTIONARY_COST
            )

    def _derived_adjective(self, token: Token) -> Iterator[Reading]:
        """The token as an adjective with an ending: 暗め is 暗い with め."""
        if token.text[-1] in _ADJECTIVE_ENDINGS:
            ending, mark = _ADJECTIVE_ENDINGS[token.text[-1]]
            spellings = (token.text[:-1] + ending,)
            senses = self._vocabulary.senses(spellings[0]).get("adjective")
            if word := Word(spellings, "adjective", senses) if senses else self.open.look_up(spellings, "adjective"):
                yield Reading(self._predicate_sign(word, "adjectival-noun", "bare"), _DICTIONARY_COST, word, (mark,))

    def _single(self, token: Token, part: Part) -> Word:
        words, spellings = self.open, spellings_of([token])
        # Kana that the tagger could not place are no noun: う is not "eel".
        scrap = is_one_kana(token) or (token.tag == "symbol" and is_hiragana(token.text))
        if token.text.isascii() or (scrap and part in ("noun", "suffix")):
            return words.unknown(token, "noun")
        if token.tag in NAME_TAGS and token.origin[:1].isupper():
            return words.borrowed_name(token)
        if token.tag in NAME_TAGS:
            common = words.look_up(spellings[:1], "noun", token.reading) if token.tag != "person-name" else None
            if word := common or words.name(token.text, token.reading, token.tag):
                return word
        if part == "noun" and (surname := words.foreign_surname(token.text)):
            return surname
        for other in (part, "noun", "adverb", "adjective", "interjection"):
            if word := words.look_up(spellings, other, token.reading):
                return word
        # JMnedict has a name for any two hiragana.
        nameable = part == "noun" and not token.origin and not (len(token.text) < 3 and is_hiragana(token.text))
        named = words.name(token.text) if nameable else None
        return (
            named
            or words.loan_compound(token.text)
            or words.unknown(token, part if part in _SAID_PARTS and not "ァ" <= token.text < "ヵ" else "noun")
        )

    def _joined(self, tokens: Sequence[Token]) -> Iterator[Reading]:
        spellings = spellings_of(tokens)[:1]
        tags = {token.tag for token in tokens}
        if tags <= COMPOUND_TAGS | {"verb", "numeral", "adjective", "pronoun"} and tags != {"numeral"}:
            if tokens[-1].tag == "pronoun":
                return
            # The dictionary's adverb 一つ (just) would hide the plain count.
            parts: list[Part] = ["noun", "adjective"] if tokens[0].tag == "numeral" else ["noun", "adjective", "adverb"]
        else:
            parts = ["adverb"] if tokens[-1].text in "にとてで" and tokens[0].tag != "verb" else []
        words = [word for part in parts if (word := self.open.look_up(spellings, part, joined=True))]
        for word in words:
            cost = _JOINED_DICTIONARY_COST + (word is not words[0]) * _DICTIONARY_COST
            if word.part == "noun" and tokens[0].form == "finite":
                yield Reading(self.noun_sign(word, predicable=True), cost + _JOINED_DICTIONARY_COST, word)
            else:
                yield from self.uninflected(word, cost)
        if not words and tags <= COMPOUND_TAGS and tags & NAME_TAGS and (name := self.open.name(spellings[0])):
            yield from self.uninflected(name, _JOINED_NAME_COST)

    def _inflected(self, tokens: Sequence[Token]) -> Iterator[Reading]:
        last, joined = tokens[-1], len(tokens) > 1
        spellings = spellings_of(tokens)
        marks: tuple[str, ...] = ()
        cost = 0.0
        if last.potential_of and not self._vocabulary.has_frames(spellings[0]):
            spellings, marks = spellings_of([*tokens[:-1], replace(last, base=last.potential_of)]), ("potential",)
        if not joined and last.lemma in _SUPPLETIVE:
            verb, mark = _SUPPLETIVE[last.lemma]
            word: Word | None = _word((verb,), "verb", _UNGLOSSED)
            marks = (mark,)
        elif joined and last.base in _LIGHT_VERBS and not any(map(self._vocabulary.has_frames, spellings)):
            word = self.verb_of_noun(spellings_of(tokens[:-1]), len(tokens) > 2)
            marks = tuple(filter(None, [_LIGHT_VERBS[last.base]]))
            if word is None and tokens[-2].form and last.form == "stem":
                # The tagger takes the し of なくした for する.
                word = self._predicate(tuple(s[:-1] for s in spellings[:1]), tokens)
        else:
            word = self._predicate(spellings, tokens)
            cost = _JOINED_DICTIONARY_COST if joined and word and word.source == "dictionary" else 0
        if word:
            sign = self._predicate_sign(word, last.inflects, last.form, potential="potential" in marks)
            yield Reading(sign, cost, word, marks)

    def _predicate(self, spellings: tuple[str, ...], tokens: Sequence[Token]) -> Word | None:
        last, joined = tokens[-1], len(tokens) > 1
        part: Part = "adjective" if last.inflects == "adjective" else "verb"
        for spelling in spellings:
            if senses := self._vocabulary.senses(spelling).get(part):
                return _word(spellings, part, senses)
        framed = any(map(self._vocabulary.has_frames, spellings))
        # The dictionary's よく言う and 丸くなる are idioms, and far rarer than their plain readings.
        modified = tokens[0].tag in ("adverb", "adjective") and self._vocabulary.senses(tokens[0].base)
        if joined and not framed and (modified or any(token.tag in FUNCTION_TAGS for token in tokens)):
            return None
        word = self.open.look_up(spellings, part, "" if joined else last.reading, joined=joined)
        if framed:
            return _word(spellings, part, word.senses if word else _UNGLOSSED)
        return word if word or joined else self._compound_verb(last) or self.open.unknown(last, part)

    def _compound_verb(self, token: Token) -> Word | None:
        """The first half of a compound verb that no dictionary lists, to stand for the whole."""
        for verb in leading_verbs(token.potential_of or token.base):
            if self._vocabulary.has_frames(verb):
                return _word((verb,), "verb", _UNGLOSSED)
            if word := self.open.look_up([verb], "verb"):
                return word
        return None

    def uninflected(self, word: Word, cost: float) -> Iterator[Reading]:
        options, sign = word.options, self._grammar.sign
        if word.part in _SIMPLE_SIGNS:
            yield Reading(sign(_SIMPLE_SIGNS[word.part]), cost, word)
        elif word.part == "phrase":
            yield Reading(sign(f"head.pos=formula {_TAKES_CAUSE if 'cause' in options else ''}"), cost, word)
        elif word.part == "adjective":
            yield Reading(self._predicate_sign(word, "adjectival-noun", "bare"), cost, word)
        elif word.part == "adverb":
            yield Reading(sign(f"head.pos={'degree' if options.get('at') == 'degree' else 'adverb'}"), cost, word)
        else:
            yield Reading(self.noun_sign(word), cost, word)

    def noun_sign(self, word: Word, form: str = "uninflected", *, predicable: bool = False) -> Sign:
        options = word.options
        pos = next((pos for option, pos in _NOUN_KINDS.items() if option in options), "noun")
        if word.number:
            pos = "temporal" if word.part == "moment" or "adverb" in options else "quantity"
        # A loanword is often a noun in its own right: フェア, ソフト.
        predicable |= "adjective" in self._vocabulary.senses(word.lemma) and not "ァ" <= word.lemma < "ヵ"
        return self._grammar.sign(
            f"kind={'suffix' if word.part == 'suffix' else 'content'} head.pos={pos} takes.nominal=yes"
            f" head.form={form} subcat.modifier={'yes' if 'bound' in options else 'no'}"
            f" head.predicable={'yes' if predicable else 'no'}"
        )

    def _predicate_sign(self, word: Word, pos: str, form: str, *, potential: bool = False) -> Sign:
        slots = [slot for valency in self._vocabulary.valencies(word) for slot in valency.slots if slot.name != "S"]
        cases = [case for case, particle in (("ga", "が"), ("wo", "を")) if any(particle in s.particles for s in slots)]
        case = "direct" if len(cases) > 1 or (cases and potential) else next(iter(cases), "filled")
        quote = "yes" if any(slot.name == "C" for slot in slots) else "no"
        return self._grammar.sign(
            f"head.pos={pos} head.form={form} {_PREDICATE} subcat.object={case} subcat.quote={quote}"
        )


_NOUN_KINDS = {"formal": "formal", "pronoun": "pronoun", "adverb": "temporal", "name": "name"}
