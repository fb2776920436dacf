"""All the entries together, in the form that the parser asks for."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path

from jpsg.japanese.lexicon.function_words import FunctionWord
from jpsg.japanese.lexicon.open_words import OpenWords
from jpsg.semantics.valency import COPULA, FIXED
from jpsg.semantics.words import Part, Sense, Word
from transfer.knowledge.compiled import Compiled
from transfer.knowledge.constructions import Constructions
from transfer.knowledge.derived_frames import derive_frames, idiom_frames
from transfer.knowledge.frames import Frame, load_frames
from transfer.knowledge.words import load_words

DATA = Path(__file__).parent / "data"
_NO_SENSES: Mapping[Part, tuple[Sense, ...]] = {}
# Words with these options are made of others that the grammar must still see: 何も, どれか.
_GRAMMATICAL = frozenset({"pronoun", "floats", "wh", "formal"})
_IDIOM_PARTICLES = ("が", "を", "に")


class Knowledge:
    def __init__(self, folder: Path = DATA) -> None:
        self.words = Compiled(folder / "words", load_words)
        self.frames = Compiled(folder / "frames", load_frames)
        self.constructions = Constructions(folder / "constructions")
        self._open = OpenWords()
        self._valencies = lru_cache(maxsize=4_000)(self._find_valencies)
        self._idioms = lru_cache(maxsize=4_000)(self._find_idioms)

    def function_words(self) -> Iterable[FunctionWord]:
        return self.constructions.function_words

    def headwords(self) -> Iterator[tuple[str, str]]:
        for spelling, parts in self.words.unpacked():
            for part, senses in parts.items():
                if _GRAMMATICAL.isdisjoint(senses[0].options):
                    yield spelling, part
        for spelling in self.frames.known - self.words.known:
            yield spelling.removesuffix("する"), "verbal-noun" if spelling.endswith("する") else "predicate"

    def edition(self) -> str:
        return self.words.stamp + self.frames.stamp

    def senses(self, spelling: str) -> Mapping[Part, tuple[Sense, ...]]:
        return self.words[spelling] if spelling in self.words.known else _NO_SENSES

    def continues(self, text: str) -> bool:
        return self.words.continues(text) or self.frames.continues(text)

    def has_frames(self, spelling: str) -> bool:
        return spelling in self.frames.known

    def copulas(self) -> Sequence[Frame]:
        return self.frames[COPULA]

    def valencies(self, predicate: Word) -> Sequence[Frame]:
        return self._valencies(predicate)

    def idioms(self, predicate: Word, noun: Word, particle: str) -> Sequence[Frame]:
        if predicate.part not in ("verb", "adjective") or noun.part != "noun" or "pronoun" in noun.options:
            return ()
        return self._idioms(predicate, noun, particle)

    def _find_valencies(self, predicate: Word) -> tuple[Frame, ...]:
        written = next((self.frames[spelling] for spelling in predicate.spellings if spelling in self.frames), ())
        if predicate.part not in ("verb", "adjective") or any(map(_always_applies, written)):
            return written
        return written + derive_frames(predicate)

    def _find_idioms(self, predicate: Word, noun: Word, particle: str) -> tuple[Frame, ...]:
        for case in (particle,) if particle else _IDIOM_PARTICLES[:2]:
            spellings = [noun.lemma + case + spelling for spelling in predicate.spellings]
            if case in _IDIOM_PARTICLES and (word := self._open.look_up(spellings, predicate.part, joined=True)):
                slots = [slot for frame in self.valencies(predicate) for slot in frame.slots]
                written = any(spelling in slot.nouns for slot in slots for spelling in noun.spellings)
                return () if written else idiom_frames(word.senses, noun.lemma, case, predicate.part)
        return ()


def _always_applies(frame: Frame) -> bool:
    return not (frame.endings or frame.themes) and not any(
        slot.name == FIXED or (slot.nouns and not slot.classes) for slot in frame.slots
    )
