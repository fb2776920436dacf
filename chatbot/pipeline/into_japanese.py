"""The path from English into Japanese. It is loaded only when first needed."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from chatbot.glossary import Glossary
from chatbot.notation import ChatLine, ChatSentence
from chatbot.notation.english import enclosed, is_source_text, read_english_line
from chatbot.pipeline import explanation
from chatbot.pipeline.back_check import Checked, Gist, mended, read_back, with_verdict
from chatbot.pipeline.results import Sentence
from jpsg.english.parser import EnglishParse, EnglishParser
from jpsg.english.tokens import EnglishToken, tokenize
from jpsg.japanese.generation.generator import JapaneseGenerator
from jpsg.japanese.lexicon.function_words import core_function_words
from jpsg.japanese.parser import Parser
from jpsg.semantics.meaning import Meaning
from jpsg.semantics.themes import Themes
from jpsg.semantics.words import Opaque
from transfer.into_japanese.lexicon.vocabulary import ReverseKnowledge
from transfer.into_japanese.sentences import Japanese, Setting, Transfer
from transfer.knowledge.base import Knowledge
from transfer.knowledge.english.prepositions import PREPOSITIONS

# The share of a line's words that must be English, names apart.
_LEAST_ENGLISH = 0.6
# Less will do beside a word that other languages lack, since programmers' lines are full of lower-case names.
_LEAST_MARKED_ENGLISH = 0.4
_MARKERS = frozenset({"the", "and", "with", "this", "that", "you", "it", "sorry", "thanks", "does", "too"})
_MOST_ATTEMPTS = 3
_LONGEST_MENTION = 4
_SHORTEST_TITLE = 3
_LONGEST_MINOR_WORD = 4
_SUBTITLE_MARKS = (":", "-", "–", "—")


class Translated(NamedTuple):
    addressees: Sequence[str]
    # What the Japanese says, for the antecedent stack.
    meanings: list[Meaning]
    sentences: list[Sentence]


class Terms:
    """A glossary, read from its English side."""

    def __init__(self, glossary: Glossary) -> None:
        terms = [term for term in glossary.terms if term.english]
        self.japanese: Mapping[str, str] = {term.english: term.japanese for term in reversed(terms)}
        self._opaque = {t.english.lower(): Opaque(t.english, t.semantic_class) for t in reversed(terms)}
        names = "|".join(map(re.escape, sorted(self._opaque, key=len, reverse=True)))
        self._pattern = re.compile(rf"(?<![\w-])({names})(?![\w-])", re.IGNORECASE) if names else None

    def protect(self, pieces: Sequence[str | Opaque]) -> list[str | Opaque]:
        protected: list[str | Opaque] = []
        for piece in pieces:
            if isinstance(piece, Opaque) or self._pattern is None:
                protected.append(piece)
            else:
                parts = enumerate(self._pattern.split(piece))
                protected += [self._opaque.get(part.lower(), part) if index % 2 else part for index, part in parts]
        return protected


@lru_cache(maxsize=256)
def _terms(common: Glossary | None, own: Glossary | None) -> Terms:
    return Terms((common or Glossary()) | (own or Glossary()))


class Talk(NamedTuple):
    """What a line's translation takes from its conversation."""

    nicks: Collection[str]
    glossaries: tuple[Glossary | None, Glossary | None]
    themes: Themes
    polite: bool


class IntoJapanese:
    def __init__(self, knowledge: Knowledge, japanese: Parser) -> None:
        self.knowledge = ReverseKnowledge(knowledge)
        self.parser = EnglishParser(self.knowledge)
        words = (*core_function_words(), *knowledge.function_words())
        self.generator = JapaneseGenerator(japanese.grammar, japanese.tagger, words)
        self._transfer = Transfer(self.knowledge, self.generator)
        self._japanese = japanese

    def line(self, text: str, talk: Talk, *, actor: str | None, title: bool, explain: bool) -> Translated:
        """Translate an English line. `actor` is the nick of a /me. A line that is left alone has no sentences."""
        line = self._read(text, talk, title=title)
        translated = Translated(line.addressees if line else (), [], [])
        for source in line.sentences if line else ():
            acts = actor is not None and not translated.sentences and bool(source.pieces)
            if actor and acts:
                source = replace(source, pieces=(Opaque(actor, "person"), *source.pieces))
            sentence, meaning = self._sentence(source, talk, title=title, explain=explain)
            if acts:
                # An action is shown after its nick, so the Japanese does not start with it again.
                sentence = replace(sentence, translation=sentence.translation.removeprefix(f"{actor}は"))
            translated.sentences.append(sentence)
            translated.meanings.append(meaning)
        return translated

    def _read(self, text: str, talk: Talk, *, title: bool) -> ChatLine | None:
        """The line as sentences, or None if it is not English prose.

        Code, a pasted log, another language, a bare URL.
        """
        if is_source_text(text):
            return None
        knows, terms = self.parser.lexicon.knows, _terms(*talk.glossaries)
        line = read_english_line(text, talk.nicks, self.parser.lexicon.is_common)
        tokens = list(self._all_tokens(line, talk))
        words = [token for token in tokens if not token.opaque and any(map(str.isalpha, token.text))]
        known = sum(knows(token.text, technical=title or token.typed[:1].isupper()) for token in words)
        if not words:
            laughs = any("笑" in sentence.trailer for sentence in line.sentences)
            return line if laughs or any(t.opaque and t.text in terms.japanese for t in tokens) else None
        names = sum(token.typed[:1].isupper() and not knows(token.text, technical=True) for token in words[1:])
        names += sum(not token.text.isascii() and not token.text.islower() for token in words) if known else 0
        least = _LEAST_ENGLISH if _MARKERS.isdisjoint(token.text for token in words) else _LEAST_MARKED_ENGLISH
        enough = known >= least * (len(words) - names) or (known and title)
        return line if enough or self.parser.lexicon.has_formula(tokens) else None

    def _all_tokens(self, line: ChatLine, talk: Talk) -> Iterator[EnglishToken]:
        """The tokens of a line, and those inside its quotations and asides."""
        for sentence in line.sentences:
            yield from tokenize(_terms(*talk.glossaries).protect(sentence.pieces))
            for inner in filter(None, map(enclosed, sentence.pieces)):
                yield from self._all_tokens(read_english_line(inner, talk.nicks, self.parser.lexicon.is_common), talk)

    def _sentence(self, source: ChatSentence, talk: Talk, *, title: bool, explain: bool) -> tuple[Sentence, Meaning]:
        terms = _terms(*talk.glossaries)
        inner = {p.text: self._enclosed(p, talk) for p in source.pieces if isinstance(p, Opaque) and enclosed(p)}
        asides = {text: japanese for text, japanese in inner.items() if text.startswith("(")}
        tokens = tokenize(terms.protect([p for p in source.pieces if isinstance(p, str) or p.text not in asides]))
        found = (
            self._title(tokens, terms, forced=title)
            if title or (not source.ending and _looks_like_title(tokens))
            else None
        )
        parse = found[0] if found else self.parser.parse(tokens, ending=source.ending)
        unknown = tuple(node.word.lemma for node in parse.meaning.walk() if node.word.source == "unknown")
        # Transfer takes the English meaning apart, so it is drawn first.
        analysis = explanation.english_analysis(parse) if explain else None
        if found:
            attempt = Checked(found[1], found[1].meaning, ())
            for part in attempt.read_back.parts:
                self._japanese.roles.assign(part.node)
        else:
            setting = Setting({**terms.japanese, **inner}, talk.polite, self._transfer.hear(parse.meaning, talk.themes))
            attempt = self._checked(parse, source.ending, setting, talk.themes)
        text = attempt.japanese.text
        text = text.removesuffix("。") if not source.ending and (source.trailer or text.endswith("」。")) else text
        text += "".join(asides.values()) + source.trailer
        sentence = Sentence(source.source, text, parse.meaning.coverage, (), unknown, analysis)
        return sentence if found else with_verdict(sentence, parse, attempt.differences), attempt.read_back

    def _enclosed(self, piece: Opaque, talk: Talk) -> str:
        """The Japanese for a quotation or an aside, in its brackets. A name or a scrap that is only mentioned stays."""
        text, is_aside = enclosed(piece) or "", piece.text.startswith("(")
        is_speech = text[-1] in "!?" or (" " in text.strip() and not text.istitle())
        if line := self._read(text, talk, title=False) if is_aside or is_speech else None:
            talk = talk._replace(polite=talk.polite and text[-1] in ".!?" and is_aside)
            sentences = [self._sentence(source, talk, title=False, explain=False)[0] for source in line.sentences]
            if text.count(" ") >= _LONGEST_MENTION or all(sentence.parse == "full" for sentence in sentences):
                text = "".join((*(f"{nick}: " for nick in line.addressees), *(s.translation for s in sentences)))
        return ("（{}）" if is_aside else "「{}」").format(text.removesuffix("。").rstrip(",."))

    def _checked(self, parse: EnglishParse, ending: str, setting: Setting, themes: Themes) -> Checked:
        """The first Japanese that reads back as it was meant, or failing that the nearest."""
        attempts: list[Checked] = []
        meaning, gist = parse.meaning, Gist.of(parse.meaning, setting.terms)
        while True:
            attempts.append(read_back(gist, self._transfer.sentence(meaning, ending, setting), self._japanese, themes))
            setting, tried = mended(setting, attempts[-1].differences), setting
            if setting == tried or len(attempts) == _MOST_ATTEMPTS:
                return min(attempts, key=lambda attempt: len(attempt.differences))
            meaning = self.parser.meaning(parse.tokens, parse.derivations)

    def _title(
        self, tokens: Sequence[EnglishToken], terms: Terms, *, forced: bool
    ) -> tuple[EnglishParse, Japanese] | None:
        """Translate a title and its subtitles one by one. None unless each has a pattern."""
        if tokens and self.knowledge.formula_use(tokens[0].text):
            return None
        marks = [index for index, token in enumerate(tokens) if token.typed in _SUBTITLE_MARKS]
        bounds = list(zip([0, *(mark + 1 for mark in marks)], [*marks, len(tokens)], strict=True))
        derivations, english, texts, parts = [], [], [], []
        for start, end in (pair for pair in bounds if pair[0] < pair[1]):
            parse = self.parser.parse(tokens[start:end], title=True)
            has_verb = any(
                part.node.word.part == "verb" and "ing" not in part.node.cues for part in parse.meaning.parts
            )
            japanese = self._transfer.title(parse.meaning, terms.japanese) if forced or not has_verb else None
            if japanese is None:
                return None
            derivations += [(start + at, edge) for at, edge in parse.derivations]
            english += parse.meaning.parts
            texts.append(japanese.text)
            parts += japanese.meaning.parts
        if not parts:
            return None
        return EnglishParse(tokens, derivations, Meaning(english, "full")), Japanese(
            "：".join(texts), Meaning(parts, "full")
        )


def _looks_like_title(tokens: Sequence[EnglishToken]) -> bool:
    """Every word but the short ones has a capital, and nobody is speaking or spoken to."""
    words = [token.typed for token in tokens if not token.opaque and token.typed[:1].isalpha()]
    capitals = sum(word[0].isupper() for word in words)
    minor = all(word[0].isupper() or len(word) <= _LONGEST_MINOR_WORD or word in PREPOSITIONS for word in words)
    return len(words) >= _SHORTEST_TITLE and minor and 2 * capitals > len(words) - 1 and capitals > 1
