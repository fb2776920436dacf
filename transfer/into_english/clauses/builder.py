"""Builds an English clause from a predicate: its frame, then its other dependents, then its marks."""

from collections.abc import Set

from jpsg.semantics.meaning import Node, Standing
from transfer.into_english.clauses.adjuncts import add_adjuncts
from transfer.into_english.clauses.arguments import Arguments
from transfer.into_english.clauses.frame_choice import facts_of, frame_of
from transfer.into_english.clauses.linking import link_after, link_before
from transfer.into_english.clauses.moved_dependents import (
    front_the_owned,
    move_dependents,
    promote_doer,
    promote_object,
    receive_passively,
)
from transfer.into_english.clauses.tenses import settle_tense
from transfer.into_english.context import Context, Place
from transfer.into_english.register import contracts
from transfer.into_english.surface.clause import Clause, Verb
from transfer.into_english.surface.phrases import NounPhrase, Words
from transfer.knowledge.frames import Frame
from transfer.knowledge.variants import Variant

_SILENCED = {"simple": "progressive", "positive": "negative", "timeless": "past"}


class ClauseBuilder:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._arguments = Arguments(context)

    def build(self, node: Node, standing: Standing, inherited: Set[str] = frozenset(), form: str = "finite") -> Clause:
        """The clause of a predicate. `inherited` are marks that the clause takes from the one it is linked to."""
        context, frame = self._context, frame_of(self._context, node)
        front_the_owned(node)
        receive_passively(node, frame)
        move_dependents(node)
        facts = facts_of(context, node, standing) | inherited | {f"form:{form}"}
        if any(
            "grade" in context.knowledge.constructions.select(link.particle, facts).options
            for link in node.linked("oblique")
        ):
            facts.add("has:standard")
        if frame.negative != ("negative" in frame.endings):
            facts ^= {"negative"}
        if "has:only-negative" in facts:
            # しかない is "only", and denies nothing.
            facts.discard("negative")
        verb = Verb(frame.verb, modal=frame.modal, negative=frame.negative, adverbs=list(frame.adverbs))
        clause = Clause(NounPhrase(), [verb])
        clause.contracted = contracts(context.register)
        place = Place(facts=facts, predicate=node, head=frame.head)
        pending = link_before(context, node, clause, facts)
        variants = self._variants(node, frame, facts, inherited)
        effects = {option for variant in variants for option in variant.options}
        if "objectless" in effects:
            promote_object(node)
        if "doer" in effects and not any("@" in variant.options.get("verb", "") for variant in variants):
            promote_doer(node)
        phrases = self._arguments.add(node, frame, clause, place)
        phrases += add_adjuncts(context, node, clause, place)
        for phrase in phrases:
            _add_trailing(clause, phrase.trailing, before_verb="C" in node.roles)
        link_after(context, node, clause, facts, pending)
        for variant in variants:
            clause.apply(variant.options)
            if variant.template and variant.template not in clause.wrappers:
                clause.wrappers.append(variant.template)
        for phrase in phrases:
            clause.top.adverbs += [word for word in phrase.adverbs if word not in clause.top.adverbs]
            if phrase.comparative and clause.quality:
                clause.grade("comparative")
            if phrase.cancels_negation:
                for verb in clause.verbs:
                    verb.negative = False
        _raise_adverbs(clause)
        clause.top.adverbs = list(dict.fromkeys(clause.top.adverbs))
        _settle_question(clause)
        if form == "finite":
            settle_tense(context, node, clause, standing, facts)
        clause.tag &= not clause.wrappers
        return clause

    def _variants(self, node: Node, frame: Frame, facts: Set[str], inherited: Set[str]) -> list[Variant]:
        """The English of each mark, innermost first. Some silence the aspect, the negation or the past."""
        marks = [*(mark for mark in node.marks if mark not in frame.endings), *sorted(inherited), "clause"]
        variants = [(mark, self._context.variant(mark, facts, node)) for mark in marks]
        silenced = {_SILENCED.get(option) for _, variant in variants for option in variant.options}
        return [variant for mark, variant in variants if mark not in silenced]


def _add_trailing(clause: Clause, words: Words, *, before_verb: bool) -> None:
    """Add words to the end of the clause, or "also" before its verb.

    After a quoted clause, "too" would seem to belong to that.
    """
    if before_verb and words == ["too"]:
        clause.top.adverbs.append("also")
    elif words != clause.end[-len(words) :]:
        clause.end += words


def _settle_question(clause: Clause) -> None:
    """Keep a statement's order in a question that cannot be inverted.

    What stands under "it seems" or "might" cannot be inverted, and asks by its question mark alone.
    """
    if clause.mood != "question":
        return
    if clause.wh or clause.subject.wh:
        clause.wrappers.clear()
    elif clause.wrappers or clause.top.modal == "might":
        clause.mood, clause.asks = "statement", True


def _raise_adverbs(clause: Clause) -> None:
    """Move adverbs to the outermost verb: "I really want to go", rather than "I want to really go"."""
    inner, top = clause.verbs[0], clause.top
    if inner is not top:
        top.adverbs, inner.adverbs = [*inner.adverbs, *top.adverbs], []
        top.never, inner.never = top.never or inner.never, ""
