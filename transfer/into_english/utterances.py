"""Puts a sentence's utterances in a row, and punctuates them."""

from collections.abc import Sequence, Set
from typing import NamedTuple

from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.words import Sense
from transfer.into_english.clauses.adverbs import adverb_words, opener_words
from transfer.into_english.clauses.linking import linked_words, select_linker
from transfer.into_english.context import Context, Place
from transfer.into_english.facts import exclaims, noun_facts
from transfer.into_english.nouns.marking import adjunct, focused
from transfer.into_english.surface.phrases import Words, fill
from transfer.into_english.surface.realization import realize
from transfer.into_english.surface.text import CLOSE_QUOTE, OPEN_QUOTE

# Shows the reader where no grammar rule joined two pieces.
_BREAK = "…"


class Said(NamedTuple):
    words: Words
    # True or False where the English settles whether it is a question; else the source's punctuation does.
    asks: bool | None = None
    # Whether it is a sentence of its own, rather than something that a comma can join to the next.
    complete: bool = False
    exclaims: bool = False
    # Set if the speaker has left it unfinished: "always" where even a typed full stop does not close it.
    trails: str | None = None


class UtteranceBuilder:
    def __init__(self, context: Context) -> None:
        self._context = context

    def sentence(self, parts: Sequence[Link], breaks: Set[int], ending: str) -> tuple[Words, Words]:
        """The words, and the punctuation that ends them."""
        words: Words = []
        last = Said([])
        asides: Words = []
        waiting = self._context.asides.values()
        glosses = list(waiting)
        for index, part in enumerate(parts):
            if part.relation == "aside":
                if part in waiting or part not in glosses:
                    asides += ["(", *self.quotation(part.node), ")"]
                continue
            said = Said(opener_words(part)) if part.relation == "opener" else self._utterance(part)
            if not any(said.words):
                continue
            if words and index in breaks:
                words.append(_BREAK)
            elif last.trails == "always":
                pass  # Its "so" leads on to what follows.
            elif words and (last.asks or (last.complete and part.relation != "fragment")):
                words.append("?" if last.asks else ".")
            elif words and parts[index - 1].relation != "opener":
                words.append(",")
            words += said.words
            last = said
        while words[-1:] == [","]:
            words.pop()
        if last.exclaims and ending in ("", "."):
            ending = "!"
        if last.trails == "always" and ending == ".":
            ending = "..."
        return [*words, *asides], [_stop(ending or ("." if last.trails is None else "..."), last.asks)]

    def afterthoughts(self, lost: Sequence[Node]) -> Words:
        """Nouns and adverbs that the sentence had no place for, in brackets."""
        inner = {below for node in lost if node.kind != "predicate" for below in node.walk()[1:]}
        words: Words = []
        for node in lost:
            if node.kind != "predicate" and node not in inner:
                self._context.said.difference_update(node.walk())
                words += [*self._context.phrase(node).words, ","]
        return ["(", *words[:-1], ")"] if words else []

    def quotation(self, node: Node) -> Words:
        parts = node.linked("opener", "utterance", "fragment")
        words, stop = self.sentence(parts, frozenset(), ".")
        return [*words, *(sign for sign in stop if sign != ".")]

    def quoted(self, link: Link) -> Words:
        """What stands before と or って."""
        node = link.node
        if node.kind == "predicate":
            return self._context.quoted(node)
        if node.kind == "formula":
            stop = ["?"] if "quoted-question-mark" in node.marks else []
            return [OPEN_QUOTE, *self._formula(node).words, *stop, CLOSE_QUOTE]
        return focused(self._context, link, Place("be")).words

    def _utterance(self, part: Link) -> Said:
        node = part.node
        if node.kind == "formula":
            return self._formula(node)
        if node.kind != "predicate":
            return self._fragment(part)
        if part.particle:
            variant = select_linker(self._context, part, None, frozenset())
            template = tuple(word for word in variant.template if word != "*")
            asks = "asks" in variant.options or variant.options.get("mood") == "question"
            if not asks and "question" in node.marks:
                node.marks.remove("question")
                asks = True
            words = fill(template, linked_words(self._context, part, variant, frozenset()))
            return Said(words, asks, complete=True, trails=variant.options.get("trails"))
        clause = self._context.clause(node, "main")
        asks = clause.mood == "question" or clause.asks or clause.tag
        return Said(realize(clause), asks, complete=True, exclaims=exclaims(node), trails="" if clause.trails else None)

    def _formula(self, node: Node) -> Said:
        sense = node.word.senses[0]
        english = sense.english
        for cue, option in (("opening", "opening"), ("question-mark", "question")):
            if cue in node.cues or cue in node.marks:
                english = sense.options.get(option, english)
        words = english.rstrip("?").replace(",", " ,").split()
        for link in node.links:
            if link.node.kind == "adverb":
                words = _with_adverb(words, link.node, sense)
            elif link.relation == "opener":
                words = [*opener_words(link), *words]
            elif link.relation == "clause" and link.node.kind == "predicate" and "cause" in link.node.cues:
                words += [sense.options.get("cause", "for"), *self._context.embedded(link.node, "ing")]
            elif link.relation == "clause":
                words = [*self._utterance(link).words, ",", *words]
            elif link.relation == "time" or link.node.word.is_a("person"):
                words += [*([","] if link.relation != "time" else []), *focused(self._context, link).words]
            else:
                words += [
                    sense.options.get("cause", "for"),
                    *focused(self._context, link, Place("for", styles={"the"})).as_object(),
                ]
        return Said(words, english.endswith("?") or None)

    def _fragment(self, part: Link) -> Said:
        node, context = part.node, self._context
        if node.kind == "stray" and not node.word.lemma:
            return Said([])
        if node.kind == "conjunction":
            return Said(opener_words(part))
        if node.kind == "adverb":
            reasons = [word for link in node.linked("clause") for word in (*self._utterance(link).words, ",")]
            return Said([*reasons, *adverb_words(node)])
        facts = noun_facts(node) | {f"has:{mark}" for mark in (*part.focus, part.particle)} | node.cues
        variant = self._context.knowledge.constructions.select("fragment", facts)
        if variant.template:
            part = Link(part.relation, node, part.particle, [f for f in part.focus if f not in ("topic", "also")])
        oblique = part.particle not in ("", "が", "を")
        phrase = adjunct(context, part) if oblique else focused(context, part, Place("be"))
        words = phrase.words if "subject" in variant.options else phrase.as_object()
        return Said(
            [*fill(variant.template, words), *phrase.trailing],
            "asks" in variant.options or None,
            trails=variant.options.get("trails"),
        )


def _with_adverb(formula: Words, adverb: Node, sense: Sense) -> Words:
    """A degree makes thanks "so much" and an apology "so sorry". Any other adverb keeps its own English."""
    words, options = adverb_words(adverb), adverb.word.options
    if (options.get("at") == "degree" and "softens" not in options) or words == ["really"]:
        return fill(tuple(sense.options.get("degree", "_ , really").split()), formula)
    return [*words, ",", *formula] if options.get("at") != "end" else [*formula, *words]


def _stop(ending: str, asks: bool | None) -> str:
    if asks:
        return "?!" if ending == "?!" else "?"
    if asks is False and "?" in ending:
        return ending.replace("?", "") or "."
    return ending
