"""The English parser, which takes a sentence or title to its meaning: tokens, readings, chart, composition."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from jpsg.english.attachment import EnglishAttachment, TitleAttachment
from jpsg.english.composition import BUILDS, EnglishComposer
from jpsg.english.forms import ENGLISH
from jpsg.english.lexicon import EnglishLexicon
from jpsg.english.patterns import Patterns
from jpsg.english.readings import EnglishVocabulary
from jpsg.english.tokens import EnglishToken
from jpsg.formalism.chart import STEP_BUDGET, Chart, Edge
from jpsg.formalism.grammar import Grammar
from jpsg.semantics.meaning import Meaning
from jpsg.support.tables import read_table, spellings

# Bounds the time that a sentence takes, and the depth of its meaning.
_LONGEST_PARSED = 40
_STRONG_PAUSES = frozenset(";:—–-")
_JUNCTIONS = {
    tuple(words.split()) for words in spellings(read_table(ENGLISH / "morphology.toml")["sentences"]["junctions"])
}


@dataclass(frozen=True, slots=True)
class EnglishParse:
    tokens: Sequence[EnglishToken]
    # Each with the index of its first token. A sentence has several if it is very long, or has ", but" or the like.
    derivations: Sequence[tuple[int, Edge]]
    meaning: Meaning


class EnglishParser:
    def __init__(self, vocabulary: EnglishVocabulary) -> None:
        patterns = Patterns()
        self.grammar = Grammar(ENGLISH / "grammar", builds=BUILDS)
        self.title_grammar = Grammar(ENGLISH / "titles", ENGLISH / "grammar" / "signs.toml", BUILDS)
        self.lexicon = EnglishLexicon(self.grammar, vocabulary, patterns)
        self._attachments = {stop: EnglishAttachment(vocabulary, patterns, stop) for stop in ("?", ".", "")}
        self._title_attachment = TitleAttachment(vocabulary)
        self._composer = EnglishComposer(patterns)

    def parse(self, tokens: Sequence[EnglishToken], *, title: bool = False, ending: str = "") -> EnglishParse:
        """Parse one sentence, given apart from its final punctuation. The parts of a title are its skeleton."""
        stop = "?" if "?" in ending else "." if ending in (".", "!") else ""
        derivations = [
            (start, self._derive(tokens[start:end], title, stop, STEP_BUDGET * (end - start) // len(tokens)))
            for start, end in _stretches(tokens, title)
        ]
        return EnglishParse(tokens, derivations, self.meaning(tokens, derivations))

    def meaning(self, tokens: Sequence[EnglishToken], derivations: Sequence[tuple[int, Edge]]) -> Meaning:
        """The meaning of a sentence's derivations, made afresh."""
        meanings = [self._composer.meaning(edge) for _, edge in derivations]
        cuts = [start > 0 and tokens[start - 1].text != "," for start, _ in derivations]
        return Meaning.joined(meanings, cuts) if meanings else Meaning([], "full")

    def _derive(self, tokens: Sequence[EnglishToken], title: bool, stop: str, budget: int) -> Edge:
        phrases = self.lexicon.phrases(tokens, title=title)
        if title:
            return Chart(self.title_grammar, self._title_attachment, phrases, tokens).best(budget)
        return Chart(self.grammar, self._attachments[stop], phrases, tokens).best(budget)


def _stretches(tokens: Sequence[EnglishToken], title: bool) -> Iterator[tuple[int, int]]:
    """The spans to parse one by one. No phrase reaches over ", but", so the chart need not try."""
    start = 0
    for at, token in enumerate(tokens):
        after = tuple(each.text for each in tokens[at + 1 : at + 3]) if token.text == "," and not title else ()
        if at > start and after and (after in _JUNCTIONS or after[:1] in _JUNCTIONS or token.typed in _STRONG_PAUSES):
            yield start, at
            start = at + 1
        elif at - start == _LONGEST_PARSED:
            yield start, at
            start = at
    if start < len(tokens):
        yield start, len(tokens)
