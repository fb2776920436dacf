"""The traits that attachment costs are keyed by: those of a phrase, and of what lies between two."""

from collections.abc import Sequence
from functools import lru_cache

from jpsg.formalism.grammar import Rule, Sign
from jpsg.formalism.phrase import Phrase
from jpsg.semantics.words import Word

Traits = tuple[str, ...]

ARGUMENTS = ("subject", "object", "outer")
_ADNOMINAL = ("modifier", "relative", "conjunct")
_NOUN_PARTS = frozenset({"noun", "suffix", "quantity", "moment"})
_ADVERB_KINDS = {"degree": "degree", "front": "sentence-adverb"}
_OVER = {
    **dict.fromkeys(("loose", "sentence"), "over loose"),
    **dict.fromkeys(("tight", "te", "infinitive", "quote"), "over tight"),
    **dict.fromkeys(("noun", "formal"), "over noun"),
    "relative": "over relative",
}
_DISTANCES = tuple(f"distance-{count}" for count in range(4))


class Layout:
    """Describes the phrases of one sentence. What lies between two is counted along the best path."""

    def __init__(self, phrases: Sequence[Phrase], path: Sequence[Phrase]) -> None:
        self._size = size = path[-1].end
        self.endings = {phrase: _ending(phrase) for phrase in (*phrases, *path)}
        self._passed = [_passing(p.word, p.sign, self.endings[p], p.end == size) for p in path]
        # How many phrases of the path start before each position.
        self._before = [0]
        for count, phrase in enumerate(path, 1):
            self._before += [count] * (phrase.end - phrase.start)
        self._between: dict[tuple[int, int], Traits] = {}

    def dependent(self, rule: Rule, phrase: Phrase) -> Traits:
        return _as_dependent(rule.builds, phrase.word, phrase.sign, self.endings[phrase])

    def head(self, rule: Rule, phrase: Phrase) -> Traits:
        last = phrase.end == self._size
        return _as_head(phrase.word, phrase.sign, self.endings[phrase], last, rule.builds in _ADNOMINAL)

    def between(self, dependent: Phrase, head: Phrase) -> Traits:
        stretch = first, last = self._before[dependent.end], self._before[head.start]
        if stretch not in self._between:
            found = [_DISTANCES[min(last - first, 3)]]
            for traits in self._passed[first:last]:
                found += [trait for trait in traits if found.count(trait) < 2]
            self._between[stretch] = tuple(found)
        return self._between[stretch]


def _ending(phrase: Phrase) -> tuple[str, ...]:
    """The marks of its function words, the last first."""
    marks: list[str] = []
    while phrase.before and phrase.rule:
        if phrase.item is None:
            marks.append(phrase.rule.name)
        elif phrase.item.word:
            break
        else:
            marks += reversed(phrase.item.marks)
        phrase = phrase.before
    return tuple(marks)


@lru_cache(maxsize=4_000)
def _as_dependent(builds: str, word: Word, sign: Sign, ending: tuple[str, ...]) -> Traits:
    kind, pause = _kind(builds, word, sign), "pause" if sign.pause else "no-pause"
    marked = f"{kind}:{_last(ending)}"
    nature = word.semantic_class if word.part in _NOUN_PARTS else word.part
    return (
        kind,
        f"{kind} {pause}",
        marked,
        f"{marked} {pause} {' '.join(ending[1:2])}",
        f"{marked} is {nature}",
        f"{marked} word {_name(word)}",
        *(["asks"] if "wh" in word.options else []),
    )


@lru_cache(maxsize=4_000)
def _as_head(word: Word, sign: Sign, ending: tuple[str, ...], last: bool, as_noun: bool) -> Traits:
    shape = _shape(word, sign, last, as_noun)
    return (
        "at all",
        f"into {shape}",
        f"into {word.semantic_class if shape in ('noun', 'formal') else word.part} word",
        f"into {_name(word)}",
        f"into ending {_last(ending)}{',' * sign.pause}{'.' * last}",
        *(f"into mark {mark}" for mark in ending[1:] if not as_noun),
    )


@lru_cache(maxsize=4_000)
def _passing(word: Word, sign: Sign, ending: tuple[str, ...], last: bool) -> Traits:
    over = _OVER.get(_shape(word, sign, last, False))
    found = (over, sign.pause and "over pause", sign.topic and "over topic", f"over ending {_last(ending)}")
    return tuple(trait for trait in found if isinstance(trait, str))


def _last(ending: tuple[str, ...]) -> str:
    return ending[0] if ending else "bare"


def _name(word: Word) -> str:
    return "#" if word.number else word.spellings[-1]


def _kind(builds: str, word: Word, sign: Sign) -> str:
    if builds == "clause":
        return sign.form
    if builds in ARGUMENTS:
        return "topic" if sign.topic or ("person" in word.options and sign.nominal) else "argument"
    if builds == "adverb":
        return _ADVERB_KINDS.get(word.options.get("at", ""), "adverb")
    if builds == "oblique" and sign.topic:
        return "setting"
    return "attribute" if builds == "relative" and word.part != "verb" else builds


def _shape(word: Word, sign: Sign, last: bool, as_noun: bool) -> str:
    if as_noun or (word.part in _NOUN_PARTS and not (sign.predicative or sign.clausal)):
        return "formal" if "formal" in word.options else "noun"
    if last:
        return "main"
    if sign.pos == "linker":
        return sign.form
    if sign.pos == "adnominal" or (sign.form == "finite" and not sign.pause):
        return "relative" if word.part == "verb" else "attribute"
    return "sentence" if sign.predicative else sign.pos
