"""Reported speech and thought, as the complement of its verb."""

from dataclasses import replace
from itertools import pairwise

from jpsg.semantics.meaning import Link, Node
from transfer.into_english.context import Context, Place
from transfer.into_english.surface.clause import Clause
from transfer.into_english.surface.phrases import NounPhrase, Words, fill
from transfer.into_english.surface.realization import realize
from transfer.into_english.surface.text import CLOSE_QUOTE, OPEN_QUOTE
from transfer.knowledge.complements import complements
from transfer.knowledge.frames import Frame

# A clause joined by these is a part of the thought itself.
_CHAINING = ("and", "among-others", "for-instance", "or-clause", "or-question")


def reported(context: Context, link: Link, frame: Frame, clause: Clause, place: Place) -> NounPhrase:
    node = link.node
    if node.kind == "gap" and (frame.verb == "be" or "objectless" in place.facts):
        return NounPhrase()
    if node.kind == "gap":
        return NounPhrase(["so" if "opinion" in frame.flags else "that"])
    if node.kind != "predicate":
        if "quoted-question-mark" in node.marks and clause.verbs[0].word == "hear":
            clause.verbs[0].word = "ask"
        return NounPhrase(context.speech(link))
    if _is_direct(node, frame, place):
        return NounPhrase([",", OPEN_QUOTE, *_direct(context, node), CLOSE_QUOTE])
    if "opinion" in frame.flags and not (node.holds_question_word() or "quoted-question-mark" in node.marks):
        node.cues.add("in-opinion")
    inner = context.clause(node, "quoted")
    inner.top.past |= "past" in place.facts and inner.top.modal in ("", "can", "will")
    resolved = "volition" in node.marks and "commitment" in complements().classes(frame.verb)
    undecided = inner.top.modal == "should" or (frame.verb == "decide" and node.marks == ["question"])
    advised = bool(inner.wh) and undecided and node.subject is not None and node.subject.kind == "gap"
    if "volition" in node.marks and inner.mood == "indirect" and not inner.wh:
        return NounPhrase(["whether", *realize(inner, "to")])
    if inner.mood == "imperative" and any("independent" in other.node.cues for other in node.linked("clause")):
        return NounPhrase([",", OPEN_QUOTE, *realize(inner), CLOSE_QUOTE])
    if inner.mood in ("imperative", "lets") or resolved or advised:
        return NounPhrase(realize(inner, "to"))
    if inner.mood == "statement" and inner.wh:
        clause.wh, inner.wh = inner.wh, []
    elif inner.mood == "statement" and inner.subject.wh and "question" in place.facts:
        clause.wh, inner.subject = inner.subject.words, replace(inner.subject, words=[], wh=False)
    if "opinion" in frame.flags and place.facts.isdisjoint(("linked", "relative", "embedded", "question")):
        _raise_linked(node, inner, clause)
    alone = not (
        inner.wrappers
        or "question" in node.cues
        or "confirmation" in node.cues
        or inner.tag
        or inner.front[inner.scene :]
        or inner.top.modal in ("might", "must")
    )
    alone &= "linked" not in place.facts and place.facts.isdisjoint(("sometimes", "often", "become"))
    if "opinion" in frame.flags and inner.mood == "statement" and inner.top.negative and not inner.top.never and alone:
        # "I don't think it is", rather than "I think it isn't".
        inner.top.negative, clause.top.negative = False, not clause.top.negative
    if inner.mood == "indirect" and "opinion" in frame.flags and clause.verbs[0].word == "think":
        # One does not think a question.
        clause.verbs[0].word = "wonder"
        inner.wrappers.clear()
    informed = link.particle != "quote" and not place.facts.isdisjoint(("negative", "progressive", "experience"))
    if inner.mood == "indirect" and clause.verbs[0].word == "hear" and not informed:
        clause.verbs[0].word = "ask"
    if inner.mood != "statement":
        return NounPhrase(realize(inner))
    facts = {f"verb:{frame.verb}", *(["fronted"] if clause.wh else []), *(["long"] if inner.front else [])}
    variant = context.variant("reported-statement", facts | (place.facts & {"past", "negative"}), node)
    return NounPhrase(fill(variant.template, realize(inner)), stated=True)


def _is_direct(said: Node, frame: Frame, place: Place) -> bool:
    """Whether the words are given as they were spoken: a reaction, or a question that somebody says."""
    spoken = "quoted-question-mark" in said.marks and frame.verb == "say" and "passive" not in place.facts
    return spoken or any(piece.before == ("like",) for piece in frame.rest)


def _direct(context: Context, said: Node) -> Words:
    clause = context.clause(said, "main")
    asks = clause.mood == "question" or clause.asks or clause.tag
    return [*realize(clause), *(["?"] if asks else [])]


def _raise_linked(thought: Node, inner: Clause, clause: Clause) -> None:
    """Put a thought's reasons and conditions before the thinking: "if it rains, I think it's off"."""
    size = len(inner.front) if thought.linked("clause") else 0
    if inner.shares_subject or any(link.particle in _CHAINING for link in thought.linked("clause")):
        # Only as far as the last "so" or "but".
        pairs = enumerate(pairwise(inner.front), 2)
        size = max((end for end, (stop, word) in pairs if stop in (",", ".") and word in ("so", "but")), default=0)
    clause.open_with(inner.front[:size], min(inner.scene, size))
    inner.front, inner.scene = inner.front[size:], max(inner.scene - size, 0)
