"""Ranks a predicate's valencies by how well its dependents fit them."""

from collections.abc import Sequence
from dataclasses import replace

from jpsg.japanese.lexicon.vocabulary import Vocabulary
from jpsg.japanese.roles.slot_filling import Match, fill_slots
from jpsg.japanese.roles.voice import active_particle
from jpsg.japanese.word_classes import is_courtesy
from jpsg.semantics.classes import ANYTHING, CLASSES
from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.valency import FIXED, Slot, Valency, is_voluntary, usable

_ARGUMENTS = frozenset({"subject", "object", "outer", "oblique", "quote", "amount", "time", "adverb", "complement"})
NOUN_PARTS = ("modifier", "compound", "base")
_PER_LATER_FRAME, _FRAMES_RANKED = 0.05, 20
# The cost of a dependent that a valency has no slot for.
_LEFT_OVER = 2.5
# The multiple of _LEFT_OVER for a noun with が or を, which needs a slot more than a bare one does.
_MARKED_LEFT_OVER = 1.5
_ENDING_FRAME, _OTHER_ENDING_FRAME = 2.5, 0.0
_TRACE_WITHOUT_OBJECT = 0.4
_OWNED = 4.5
_IDIOM = 2.5
_UNWILLED, _DONE_TO_ANOTHER = 1.5, 5.5
# Marks and cues that only an act of will can have.
_WILLED = frozenset({"request", "intention", "humble", "urging", "want", "try", "in-advance", "volition", "receiving"})
_NOUN_FRAME = 4.0
# What a frame for some theme gains while the talk is about that; else if one of its nouns suggests it; else.
_ON_THEME, _NEAR_THEME, _OFF_THEME = 1.5, -0.7, -4.5
_BROAD_CLASSES = frozenset({ANYTHING, "inanimate", "animate", "agent", "person", "abstract", "thing"})


def ranked_matches(vocabulary: Vocabulary, node: Node, trace: Link | None) -> list[Match]:
    """Every valency that the predicate can have here, the best fitting first."""
    links = [link for link in node.links if link.relation in _ARGUMENTS]
    complement = next((link.node for link in links if link.relation == "complement"), None)
    found: list[Match] = []
    # Of 尊敬する人, the one respected is as likely as the one who respects.
    traces = (
        [trace, replace(trace, particle="を")]
        if trace and not trace.particle and "passive" not in node.marks
        else [trace]
    )

    def consider(valencies: Sequence[Valency], among: list[Link], bonus: float = 0) -> None:
        for index, valency in usable(tuple(valencies), [link.node.word for link in (*among, *filter(None, traces))]):
            tried = (_match(valency, node, among, one) for one in traces)
            if result := max(filter(None, tried), key=lambda result: result.score, default=None):
                found.append(
                    result._replace(
                        score=result.score
                        + bonus
                        + _ending_bonus(result, valencies)
                        - _PER_LATER_FRAME * min(index, _FRAMES_RANKED)
                    )
                )

    if complement is None:
        consider(vocabulary.valencies(node.word), links)
        # Under は, a noun is too likely to be the subject to be part of an idiom.
        for link in (link for link in links if link.particle or "topic" not in link.focus):
            consider(vocabulary.idioms(node.word, link.node.word, link.particle), links, -_IDIOM)
    else:
        # A noun's own frame replaces the noun, so it must account for all of the noun's dependents.
        inner = [link for link in complement.links if not is_courtesy(link)]
        for link in inner:
            link.particle = link.particle or ("の" if link.relation in NOUN_PARTS else "")
        outer = [link for link in links if link.node is not complement]
        # What seems a compound may be a subject with its particle dropped: 花粉心配, メニュー邪魔.
        loosened = [Link("subject", link.node) for link in inner if link.relation == "compound"]
        for parts in (inner, loosened) if inner and len(loosened) == len(inner) else (inner,):
            if not found:
                consider(vocabulary.valencies(node.word), [*parts, *outer], _NOUN_FRAME)
                found[:] = [match for match in found if all(link in match.filled.values() for link in parts)]
        consider(vocabulary.copulas(), links)
    return sorted(found, key=lambda result: -result.score)


def _match(valency: Valency, node: Node, links: list[Link], trace: Link | None) -> Match | None:
    if valency.endings and not valency.endings.issubset(node.marks):
        return None
    # Matching sees the particles that the dependents would have in a plain active clause.
    if "passive" in node.marks:
        shown = {replace(link, particle=active_particle(link, node, valency)): link for link in links}
    else:
        shown = {link: link for link in links}
    if trace:
        shown[trace] = trace
    result = fill_slots(valency, node, list(shown))
    if result is None or any(slot.name == FIXED and link is trace for slot, link in result.filled.items()):
        return None
    filled = {slot: shown[link] for slot, link in result.filled.items()}
    left: float = sum(_need_of_slot(link) for link in links if link not in filled.values())
    objectless = any(slot.name == "O" and slot.required and slot not in filled for slot in valency.slots)
    if objectless and trace in filled.values():
        left += _TRACE_WITHOUT_OBJECT
    owned = valency.slot("S") and any(slot.name == "O" and _is_personal(link.node) for slot, link in filled.items())
    score = result.score - _LEFT_OVER * left + (_OWNED if owned else 0) - _misfit_of_endings(valency, node)
    return Match(score + _theme_bonus(valency, node, filled), valency, filled)


def _theme_bonus(valency: Valency, node: Node, filled: dict[Slot, Link]) -> float:
    if not valency.themes:
        return 0
    if any(slot.name == "X" and slot.required and slot not in filled for slot in valency.slots):
        # "Remove it from X" is no likelier for the theme's sake where nothing is X.
        return _OFF_THEME
    if node.themes and node.themes.weight(valency.themes):
        return _ON_THEME
    for slot, link in filled.items():
        word = link.node.word
        named = any(spelling in slot.nouns for spelling in word.spellings)
        if named or any(word.is_a(name) for name in slot.classes if name not in _BROAD_CLASSES):
            return _NEAR_THEME
    return _OFF_THEME


def _need_of_slot(link: Link) -> float:
    """How badly a dependent needs a slot, as a multiple of _LEFT_OVER.

    A time without its particle can always say when.
    """
    if link.relation == "quote":
        return 1
    if link.relation not in ("subject", "object"):
        return 0
    return _MARKED_LEFT_OVER if link.particle else 0 if link.node.word.is_a("time") else 1


def _misfit_of_endings(valency: Valency, node: Node) -> float:
    if "doer" in node.cues and any(slot.name == FIXED and "を" in slot.particles for slot in valency.slots):
        # 髪を切る is to get a haircut, but in 切ってもらう somebody does cut.
        bodily = any(link.particle == "を" and link.node.word.is_a("body") for link in node.links)
        return _DONE_TO_ANOTHER if bodily else 0
    if node.word.part != "verb" or (_WILLED.isdisjoint(node.marks) and _WILLED.isdisjoint(node.cues)):
        return 0
    return 0 if is_voluntary(valency) else _UNWILLED


def _is_personal(noun: Node) -> bool:
    """Whether the noun is described as someone's liking or wish.

    What someone likes or wants to do is theirs: 好きな歌がある is "have", not "there is".
    """
    for link in noun.linked("relative", "modifier"):
        clause = link.node
        felt = "wish" in clause.cues or (clause.valency is not None and "feeling" in clause.valency.flags)
        if felt and clause.subject is not None and clause.subject.kind == "gap":
            return True
    return False


def _ending_bonus(result: Match, valencies: Sequence[Valency]) -> float:
    """The bonus of a frame that is written for an ending.

    A frame for an ending replaces the plain frame for the same things, but must not capture other things.
    """
    valency = result.valency
    if not valency.endings:
        return 0
    plains = [other for other in valencies if not other.endings]
    if any(_restrictions(other) == _restrictions(valency) for other in plains):
        return _ENDING_FRAME
    first = next(iter(plains), valency)
    for slot in valency.slots:
        plain = first.slot(slot.name) if slot.name != FIXED else None
        narrower = slot.classes and not (
            plain and set(map(_broadly, plain.classes)) <= set(map(_broadly, slot.classes)) and plain.classes
        )
        link = result.filled.get(slot)
        fitting = link and slot.name != "S" and any(map(link.node.word.is_a, slot.classes))
        if (narrower and not fitting and slot.required and slot.classes != (ANYTHING,)) or (
            slot.name == "C" and not link
        ):
            return _OTHER_ENDING_FRAME
    return _ENDING_FRAME


def _restrictions(valency: Valency) -> list[tuple[object, ...]]:
    return [(slot.name, slot.classes, slot.nouns) for slot in valency.slots]


def _broadly(semantic_class: str) -> str:
    return "person" if CLASSES.is_a("person", semantic_class) else semantic_class
