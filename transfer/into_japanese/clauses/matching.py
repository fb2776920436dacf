"""Matches an English clause against the English side of frames."""

from collections.abc import Callable, Iterable, Sequence, Set
from typing import NamedTuple

from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.valency import Slot, class_fit, fit
from jpsg.semantics.words import Word
from transfer.into_japanese.lexicon.frames import Pairing
from transfer.into_japanese.lexicon.tables import WORD_LISTS
from transfer.into_japanese.lexicon.words import is_settled
from transfer.knowledge.english import inflection

_PER_FIXED_WORD = 5.5
_PER_PREPOSITION = 1.5
_PER_NEEDED_PREPOSITION = 3.5
_NEUTRAL_FIT = 2.0
_THING_FOR_THING = 0.3
_SUBJECT_FIT = 0.6
_MISSING = 2.5
_LEFT_OVER = 7.0
_LOST_TRACE = 1.5
_LOST_PARTICLE = 1.0
_DUMMY_THERE = 8.0
_FOR_ENDING = 1.5
_CLAUSE_IN_OTHER_SLOT = 1.0
_PLACE_PREPOSITIONS = WORD_LISTS["place-prepositions"]
_PLACE_ADVERBS = WORD_LISTS["place-adverbs"]
_ARTICLES = WORD_LISTS["articles"]
_ARGUMENTS = ("object", "recipient", "complement", "complement-clause")

Candidates = Callable[[Node], Sequence[Word]]


class FrameMatch(NamedTuple):
    score: float
    pairing: Pairing
    # By slot, the English dependent and the Japanese word that suits the slot best.
    filled: dict[str, tuple[Link, Word | None]]
    # Dependents that the frame says nothing of.
    rest: list[Link]


def words_of(link: Link) -> set[str]:
    """The ways in which a frame may write the head of a dependent."""
    node, lemma = link.node, link.node.word.lemma
    if lemma == "too" or node.kind == "trace" or node.word.source == "verbatim":
        return set()
    if "plural" in node.marks:
        return {lemma, inflection.plural(lemma)}
    if "comparative" in node.marks:
        return {lemma, inflection.comparative(lemma)}
    if "superlative" in node.marks:
        return {inflection.superlative(lemma)}
    if node.word.part == "verb":
        return {inflection.present_participle(lemma)} if link.particle == "ing" else set()
    if node.word.part == "noun" and " " in lemma and inflection.is_adjective(lemma.partition(" ")[0]):
        # A high school student is not high.
        return {lemma}
    return {"oneself"} if lemma in WORD_LISTS["reflexives"] else set(lemma.split())


def best_match(
    pairings: Iterable[Pairing], subject: Link | None, dependents: list[Link], marks: Set[str], candidates: Candidates
) -> FrameMatch | None:
    # Most frames ask for a preposition that the clause lacks, which is cheap to see.
    links = [*dependents, *(inner for link in dependents for inner in link.node.links)]
    present = {"", "to", "@", *(link.particle for link in links)}
    possible = (p for p in pairings if all(optional or word in present for _, word, optional in p.slots))
    matches = (_match(pairing, subject, dependents, marks, candidates) for pairing in possible)
    return max(filter(None, matches), key=lambda match: match.score, default=None)


def _match(
    pairing: Pairing, subject: Link | None, dependents: list[Link], marks: Set[str], candidates: Candidates
) -> FrameMatch | None:
    frame = pairing.frame
    needed = {"negative"} if frame.negative else frame.endings & {"negative"}
    needed |= {"potential"} if frame.modal else frame.endings & {"potential"}
    if frame.verb == "be" and "result" in frame.flags and pairing.own:
        needed |= {"perfect"}
    if not needed <= marks or (
        frame.negative and frame.verb != "be" and "negative" not in frame.endings and not pairing.own
    ):
        return None
    rest = _without_fixed(dependents, pairing.fixed, loosely=pairing.own and frame.verb != "be")
    if rest is None:
        return None
    score = pairing.prior + _PER_FIXED_WORD * len(pairing.fixed) + _FOR_ENDING * len(needed)
    filled: dict[str, tuple[Link, Word | None]] = {}
    expletive = subject is not None and subject.node.word.lemma == "there"
    if ("there" in frame.subject.before) != expletive:
        return None
    if expletive:
        score += _DUMMY_THERE
    elif not frame.subject.slot:
        if subject and subject.node.word.lemma not in frame.subject.before:
            return None
    elif not subject and frame.subject.slot != "S":
        return None
    elif not subject:
        # An act that names no one is a person's.
        score -= _THING_FOR_THING * any(slot.classes == ("inanimate",) for slot in frame.slots if slot.name == "S")
    else:
        slot = frame.slot(frame.subject.slot)
        fitness, word = _fit(slot, subject, candidates) if slot else (0.0, None)
        if fitness is None and slot and subject.node.word.is_a("time") and (slot.classes or not slot.nouns):
            # A Japanese word for a time seldom fills a slot, but an English subject is known to be one.
            fitness = 0.0
        is_for_things = pairing.own and pairing.fixed and slot and slot.classes == ("inanimate",)
        if fitness is None or (is_for_things and subject.node.word.is_a("person")):
            return None
        score += fitness * (
            _SUBJECT_FIT if fitness < 0 or word is None or not slot or word.lemma not in slot.nouns else 1
        )
        filled[frame.subject.slot] = (subject, word)
    bare = [name for name, preposition, _ in pairing.slots if not preposition]
    has_complement = any(link.relation == "complement" for link in rest)
    for name, preposition, optional in pairing.slots:
        slot = frame.slot(name)
        link = _dependent_for(rest, preposition, is_recipient=name in bare[:-1] and not has_complement)
        fitness, word = _fit(slot, link, candidates) if slot and link else (None, None)
        if link and fitness is not None and (fitness > -_MISSING or not preposition or not optional):
            rest.remove(link)
            filled[name] = (link, word)
            score += fitness + bool(preposition) * (_PER_PREPOSITION if optional else _PER_NEEDED_PREPOSITION)
        elif (slot and slot.nouns and not slot.classes) or (preposition and not optional):
            return None
        else:
            score -= 0 if optional else _MISSING
    if any(link.relation == "complement" for link in rest) and frame.verb == "be":
        return None
    score -= sum(
        (_LOST_TRACE if link.node.kind == "trace" else _LEFT_OVER) * (link.relation in _ARGUMENTS)
        + _LOST_PARTICLE * (link.relation == "particle")
        for link in rest
    )
    return FrameMatch(score, pairing, filled, rest)


def _without_fixed(dependents: list[Link], fixed: Set[str], *, loosely: bool) -> list[Link] | None:
    """The dependents that are not the frame's own words, with whatever hung on those. None if a word is missing.

    Matched `loosely`, a fixed noun may have an adjective, which passes to the verb: take a quick look.
    """
    if not fixed:
        return list(dependents)
    missing, rest = set(fixed), []
    for link in dependents:
        words = words_of(link)
        preposition = {link.particle} if link.relation == "oblique" else set()
        # The "by" of "by myself" is not that of "go by".
        is_partial = link.relation == "adverb" and " " in link.node.word.lemma and not words - _ARTICLES <= fixed
        if words.isdisjoint(missing) or not preposition <= fixed or is_partial:
            rest.append(link)
            continue
        missing -= words | preposition
        for inner in link.node.dependents():
            if not missing.isdisjoint(words_of(inner)):
                missing -= words_of(inner)
            elif inner.relation in ("oblique", "adverb", "object") or (loosely and inner.relation == "attribute"):
                rest.append(inner)
            elif inner.node.word.lemma not in _ARTICLES:
                return None
    return None if missing else rest


def _dependent_for(links: list[Link], preposition: str, *, is_recipient: bool) -> Link | None:
    """The dependent that fills a frame's slot.

    English may say "give him it" or "give it to him", and one frame serves for both.
    """
    wanted = _PLACE_PREPOSITIONS if preposition == "@" else (preposition,)
    places = (link for link in links if link.relation == "adverb" and link.node.word.lemma in _PLACE_ADVERBS)
    if preposition in ("to", "@") and (place := next(places, None)):
        return place
    if is_recipient or preposition == "to":
        found = (k for k in links if k.relation == "recipient" or (k.relation, k.particle) == ("oblique", "to"))
    elif preposition:
        found = (link for link in links if link.relation == "oblique" and link.particle in wanted)
    else:
        found = (link for link in links if link.relation in _ARGUMENTS and link.relation != "recipient")
    return next(found, None)


def _fit(slot: Slot, link: Link, candidates: Candidates) -> tuple[float | None, Word | None]:
    node = link.node
    if node.kind == "trace":
        return 0.0, None
    if node.kind == "predicate":
        if node.word.part == "adjective" and link.relation == "complement":
            return (0.0 if "く" in slot.particles else None), None
        if slot.name == "C" and "か" in slot.particles and "と" not in slot.particles:
            # "How to" becomes a noun, 方法.
            is_way = "to" in node.cues and any(each.node.word.lemma == "how" for each in node.links)
            return (0.5 if link.particle == "asked" and not is_way else None), None
        if slot.name == "C":
            return (0.5 if link.particle == "that" else -_CLAUSE_IN_OTHER_SLOT), None
        if slot.particles == {"と"}:
            return None, None
        about = "information" if link.particle in ("asked", "that") else "activity"
        misfits = bool(slot.classes) and class_fit(slot.classes, about) < 0
        return (None if slot.nouns and not slot.classes else -_CLAUSE_IN_OTHER_SLOT * (0.5 + misfits)), None
    if slot.name == "C" or "く" in slot.particles:
        return None, None
    words = candidates(node)
    for noun, english in slot.nouns.items():
        if english == node.word.lemma and words and not is_settled(words[0]):
            words = [Word((noun,), "noun", words[0].senses)]
            break
    listed = next(
        (word for word in words[: 1 if words and is_settled(words[0]) else 2] if word.lemma in slot.nouns), None
    )
    word = listed or (words[0] if words else node.word)
    fitness = fit(slot, word)
    if (
        fitness is not None
        and "function" in node.word.options
        and not word.is_a("person")
        and not listed
        and node.kind == "noun"
    ):
        # "it" and "what" may stand for anything, and so say nothing for a narrow slot.
        if slot.classes == ("inanimate",) and word.is_a("inanimate"):
            fitness = _NEUTRAL_FIT + _THING_FOR_THING
        else:
            fitness = min(fitness, _NEUTRAL_FIT) if slot.name == "S" else _NEUTRAL_FIT - 0.5 * bool(slot.classes)
    return (None if fitness is None else fitness - _NEUTRAL_FIT), listed
