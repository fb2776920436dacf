"""The bilingual frames, found by their English side."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from functools import lru_cache
from typing import NamedTuple

from jpsg.japanese.dictionary.jmdict import Dictionary
from jpsg.semantics.valency import COPULA, FIXED
from transfer.into_japanese.lexicon import tables
from transfer.knowledge import counts
from transfer.knowledge.base import DATA
from transfer.knowledge.english.prepositions import PREPOSITIONS
from transfer.knowledge.frames import Frame, load_frames, parse_frame

_UNMATCHED = tables.WORD_LISTS["unmatched"]
_PARTICLES = tables.WORD_LISTS["particles"]
_IRREVERSIBLE_FLAGS = frozenset({"honorific", "humble", "toward"})
_IRREVERSIBLE_ENDINGS = frozenset({"want", "causative"})
_OWN = 2.7
_PER_LATER_FRAME = 0.25
_SHARE, _FREQUENCY = 0.6, 0.2
# Observations of no translation at all, so that one seen once is not taken for certain.
_DOUBT = 5
_UNSEEN_SHARE = 0.004
_UNMATCHED_JAPANESE = 1.2
_DERIVED = -0.8
_UNCONFIRMED = 0.7
_OUTCLASSED = -2.0
# A frame with a theme is tried only while that holds.
_THEMED, _SHARED_THEMED = 1.6, 3.0


class Pairing(NamedTuple):
    """A frame, with its English side laid out for matching."""

    japanese: str
    frame: Frame
    # How likely it is before the sentence is looked at.
    prior: float
    fixed: frozenset[str]
    # Each slot after the verb, with its preposition and whether it may be absent.
    slots: tuple[tuple[str, str, bool], ...]
    # Whether it was written for this direction.
    own: bool


class FrameIndex:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        # By the verb and one of its fixed words, if it has any.
        self._frames: dict[tuple[str, str], list[tuple[str, Frame, float, bool]]] = defaultdict(list)
        self._companions: set[tuple[str, str]] = set()
        self._index(load_frames(tables.DATA / "frames"), own=True)
        self.own_verbs = frozenset(verb for verb, word in self._frames if not word)
        # Read afresh, since only then do the spellings of one entry share their frames.
        self._index(load_frames(DATA / "frames"), own=False)
        self._verbs = {verb for verb, _ in self._frames}
        self.themes = {name for group in self._frames.values() for _, frame, _, _ in group for name in frame.themes}
        self._pairings = lru_cache(maxsize=4_000)(self._find_pairings)

    def _index(self, frames: Mapping[str, Sequence[Frame]], *, own: bool) -> None:
        spellings: dict[tuple[int, ...], list[str]] = defaultdict(list)
        for japanese, group in frames.items():
            spellings[tuple(map(id, group))].append(japanese)
        for japanese, group in frames.items():
            if japanese == COPULA or not (
                own or japanese == max(spellings[tuple(map(id, group))], key=tables.frequency)
            ):
                continue
            for index, frame in enumerate(group):
                if frame.adverbs or frame.flags & _IRREVERSIBLE_FLAGS or frame.endings & _IRREVERSIBLE_ENDINGS:
                    continue
                fixed, slots = _english_side(frame)
                key = max(sorted(fixed), key=len, default="")
                self._frames[frame.verb, key].append((japanese, frame, 0 if own else _PER_LATER_FRAME * index, own))
                head = key if frame.verb == "be" else frame.verb
                self._companions.update((head, word) for word in (*fixed - {"to"}, *(word for _, word, _ in slots)))

    def has_verb(self, verb: str) -> bool:
        return verb in self._verbs or "verb" in tables.translations(verb)

    def has_quality(self, adjective: str) -> bool:
        return ("be", adjective) in self._frames

    def reads_as_quality(self, verb: str, participle: str, prepositions: Set[str]) -> bool:
        """Whether "be" and a participle, before these prepositions, is rather an adjective than a passive."""
        return any(
            (own or verb not in self.own_verbs) and prepositions >= {*_shapes(frame)[0][1]} - {"", "@"}
            for _, frame, _, own in self._frames.get(("be", participle), ())
        )

    def takes(self, head: str, word: str) -> bool:
        return (head, word) in self._companions or (word != "to" and "verb" in tables.translations(f"{head} {word}"))

    def pairings(self, verb: str, words: Iterable[str] = (), held: Set[str] = frozenset()) -> Iterator[Pairing]:
        """The frames of a verb that could match a clause with these other words, while these themes hold."""
        for word in dict.fromkeys(("", *words)):
            for pairing in self._pairings(verb, word):
                if not pairing.frame.themes or not held.isdisjoint(pairing.frame.themes):
                    yield pairing

    def _find_pairings(self, verb: str, word: str) -> tuple[Pairing, ...]:
        english = f"{verb} {word}".strip()
        learned = dict(tables.translations(english).get("verb", {}))
        # 信ずる is the older form of 信じる.
        learned = {japanese.replace("ずる", "じる"): weight for japanese, weight in learned.items()}
        derived = [
            (japanese, frame, -_DERIVED, False) for japanese in learned for frame in self._derive(japanese, english)
        ]
        if verb == "be":
            learned |= tables.translations(word).get("adjective", {})
        total = sum(learned.values()) + _DOUBT
        found = []
        written = self._frames.get((verb, word), ())
        settled = {shape for _, frame, _, own in written if own and not frame.themes for shape in _shapes(frame)}
        for japanese, frame, penalty, own in (*written, *derived):
            if (
                not own
                and _shapes(frame)[0] in settled
                and not any(slot.nouns for slot in frame.slots if slot.name != FIXED)
            ):
                continue
            fixed, slots = _english_side(frame)
            share = learned.get(japanese, 0) / total + _UNSEEN_SHARE
            prior = _SHARE * math.log(share) + _FREQUENCY * math.log1p(tables.frequency(japanese)) - penalty
            prior -= _UNMATCHED_JAPANESE * (not fixed and any(slot.name == FIXED for slot in frame.slots))
            # Such a frame was written for its Japanese, and its English may well mean something else.
            prior -= _UNCONFIRMED * (japanese not in learned and not frame.themes and not fixed)
            prior = (_OWN if own else prior) + (_THEMED if own else _SHARED_THEMED) * bool(frame.themes)
            found.append(Pairing(japanese, frame, prior, fixed, slots, own))
        # Beside an entry of this direction's own, a rare verb could win only by a noun that it lists.
        least = _OUTCLASSED if settled else -math.inf
        return tuple(p for p in found if p.prior > least or any(s.nouns for s in p.frame.slots if s.name != FIXED))

    def _derive(self, japanese: str, english: str) -> Iterator[Frame]:
        """Frames for a verb that only the counts and the dictionary know."""
        if not english.replace(" ", "").isalpha() or english.split()[0] in ("can", "not"):
            return
        yield from (f for f in map(parse_frame, counts.induced_frames(japanese)) if f.verb == english and not f.endings)
        entries = self._dictionary.lookup(japanese) or self._dictionary.lookup(japanese.removesuffix("する"))
        parts = {part for entry in entries[:1] for sense in entry.senses[:2] for part in sense.parts}
        intransitive = "vi" in parts and "vt" not in parts
        if english.rpartition(" ")[2] in PREPOSITIONS - _PARTICLES - {english}:
            yield parse_frame(f"S-が O-{'に' if intransitive else 'を'} -> S {english} O")
        else:
            yield parse_frame(f"S-が -> S {english}" if intransitive else f"S-が O-を -> S {english} [O]")


def _shapes(frame: Frame) -> list[tuple[frozenset[str], tuple[str, ...]]]:
    """Its fixed words with the prepositions of its slots: first without the optional ones, then with them."""
    fixed, slots = _english_side(frame)
    needed = tuple(preposition for _, preposition, optional in slots if not (optional and preposition))
    return [(fixed, needed), (fixed, tuple(preposition for _, preposition, _ in slots))]


def _english_side(frame: Frame) -> tuple[frozenset[str], tuple[tuple[str, str, bool], ...]]:
    fixed: list[str] = []
    slots = []
    for piece in frame.rest:
        before = [word.lstrip("^").lower() for word in piece.before]
        preposition = before.pop() if piece.slot and before and before[-1] in PREPOSITIONS | {"@"} else ""
        fixed += [] if piece.optional else [*before, *(word.lstrip("^") for word in piece.after)]
        if piece.slot:
            slots.append((piece.slot, preposition, piece.optional))
    return frozenset(fixed) - _UNMATCHED, tuple(slots)
