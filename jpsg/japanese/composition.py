"""Composes the meaning of a derivation."""

from collections.abc import Mapping
from dataclasses import replace

from jpsg.formalism.chart import Edge
from jpsg.formalism.phrase import Phrase
from jpsg.japanese.mood import anticipate, marks_of_quotation
from jpsg.japanese.repairs.clefts import long_content
from jpsg.japanese.word_classes import belongs
from jpsg.semantics.classes import ANYTHING
from jpsg.semantics.meaning import NODE_KINDS, RELATIONS, Link, Meaning, Node, Relation
from jpsg.semantics.valency import COPULA
from jpsg.semantics.words import NO_WORD, Sense, Word
from jpsg.support.tables import one_of

# What a rule can build: a relation, or one of the operations below.
BUILDS = (*RELATIONS, "inversion", "sequence", "suffix", "copula", "nominal", "mention", "mark", "relate", "nothing")
_ADNOMINAL = ("modifier", "relative", "conjunct")
_POSTPOSED: dict[str, Relation] = {
    "postposition": "oblique",
    "temporal": "time",
    "quantity": "amount",
    "adverb": "adverb",
    "degree": "adverb",
}


_ANY = frozenset({"even", "also"})
_OF_ASKING = ("wh", "any", "chooses", "modifier")


class Composer:
    def __init__(self, cues: Mapping[str, tuple[str, ...]]) -> None:
        self._cues = cues

    def meaning(self, edge: Edge) -> Meaning:
        parts: list[Link] = []
        breaks = set()
        whole = edge.whole
        while edge.head and edge.dependent:
            if edge.rule and edge.rule.builds == "inversion":
                parts += self._inverted(edge.dependent, edge.head)
                break
            if edge.rule:
                part = self._clause(edge.dependent)
                part.relation = (
                    "opener" if edge.rule.builds == "opener" else _relation_to_sentence(part, edge.dependent)
                )
                parts.append(part)
            else:
                parts.append(self._utterance(edge.dependent))
                breaks.add(len(parts))
            edge = edge.head
        else:
            parts.append(self._utterance(edge))
        if not breaks and (call := _take_call(parts[-1].node)):
            parts.insert(-1, call)
        for part in parts:
            if not (part.particle or part.focus) and long_content(part.node):
                part.relation, part.node = "utterance", _predicated(part)
            anticipate(part)
        return Meaning.composed(parts, breaks, whole=whole)

    def mark(self, node: Node, *marks: str) -> None:
        node.marks += marks
        for mark in marks:
            node.cues.update(self._cues.get(mark, ()))

    def _utterance(self, edge: Edge) -> Link:
        assert edge.head
        part = self._clause(edge.head)
        part.relation = _relation_to_sentence(part, edge.head)
        return part

    def _inverted(self, sentence: Edge, postposed: Edge) -> list[Link]:
        part, afterthought = self._clause(sentence), self._clause(postposed)
        part.relation, afterthought.relation = "utterance", "fragment"
        if postposed.sign.pos in ("titled", "name"):
            return [part, afterthought]
        direct = afterthought.particle in ("", "が", "を") and postposed.sign.pos not in (
            "temporal",
            "adverb",
            "degree",
        )
        afterthought.relation = "outer" if direct else _POSTPOSED.get(postposed.sign.pos, "oblique")
        part.node.links.append(afterthought)
        return [part]

    def _clause(self, edge: Edge) -> Link:
        edge, dependents = edge.spine()
        link = self._phrase(edge.phrase)
        predicate = link.node.links[0].node if link.node.kind == "quotation" else link.node
        for rule, dependent in dependents:
            child = self._clause(dependent)
            child.relation = one_of(rule.builds, RELATIONS, "relation")
            if rule.builds == "intensifier" and "negative" not in child.node.marks:
                child.relation, child.node.kind = "adverb", "adverb"
                sense = child.node.word.senses[0]
                degree = replace(sense, options={**sense.options, "at": "degree"})
                child.node.word = replace(child.node.word, senses=(degree,))
            child.particle = child.particle or rule.means
            self.mark(child.node, *marks_of_quotation(child))
            if not _ANY.isdisjoint(child.focus) or child.particle == "without":
                _open_choice(child)
            head = predicate
            if rule.builds in _ADNOMINAL and (complement := head.linked("complement")):
                head = complement[0].node
            head.links.append(child)
            if child.particle == "の" and head is not predicate and child.node.word.is_a("organization"):
                # A銀行の渋谷です introduces someone.
                head.word = _as_person(head.word)
        _place_negated(predicate)
        return link

    def _phrase(self, last: Phrase) -> Link:
        steps = []
        phrase: Phrase | None = last
        while phrase:
            steps.append(phrase)
            phrase = phrase.before
        link = Link("", self._word(steps.pop()))
        for step in reversed(steps):
            link = self._extend(link, step)
        if last.sign.pause:
            link.node.cues.add("pause")
        if "title" in link.node.marks:
            link.node.word = _as_person(link.node.word)
        if last.sign.polite:
            link.node.cues.add("polite")
        return link

    def _word(self, step: Phrase) -> Node:
        kind = NODE_KINDS.get(step.word.part, "noun")
        node = Node("stray" if step.sign.pos == "stray" else kind, step.word, step.start)
        self.mark(node, *(step.item.marks if step.item else ()))
        return node

    def _extend(self, link: Link, step: Phrase) -> Link:
        assert step.rule
        builds, node = step.rule.builds, link.node
        marks = step.item.marks if step.item else tuple(filter(None, [step.rule.means]))
        if builds in ("compound", "prefix", "suffix"):
            head = self._word(step)
            link.relation = "base" if builds == "suffix" else "prefix" if builds == "prefix" else "compound"
            head.links.append(link)
            return Link("", head)
        if builds == "copula":
            return Link("", _predicated(link))
        if builds == "nominal":
            return Link("", Node("noun", node.word, node.position, links=[Link("nominalized", node, marks[0])]))
        if builds == "mention":
            link.relation = "utterance"
            return Link("", Node("quotation", NO_WORD, node.position, links=[link]))
        if builds == "mark":
            self.mark(node, *marks)
        elif builds == "nothing":
            self.mark(node, *marks[1:])
        elif builds == "focus":
            link.focus += marks
        elif builds == "adverb":
            node.kind = "adverb"
        elif builds == "relate":
            link.inner_particle, link.particle = link.particle, marks[0]
            self.mark(node, *marks[1:])
            node.cues.update(self._cues.get(marks[0], ()))
        return link


def _predicated(link: Link) -> Node:
    """The predicate that a phrase makes with だ."""
    complement = Link("complement", link.node, COPULA, link.focus, inner_particle=link.particle)
    return Node("predicate", link.node.word, link.node.position, links=[complement])


def _relation_to_sentence(part: Link, edge: Edge) -> Relation:
    return "utterance" if part.node.kind in ("predicate", "formula") and edge.sign.pos != "adnominal" else "fragment"


def _open_choice(link: Link) -> None:
    """Make a question word under でも or も mean "any": どんな色でも, 誰にでも, 何の問題も."""
    for node in (link.node, *(inner.node for inner in link.node.linked("modifier"))):
        if english := node.word.options.get("any"):
            options = {name: value for name, value in node.word.options.items() if name not in _OF_ASKING}
            node.word = replace(node.word, senses=(Sense(english, node.word.semantic_class, options),))
            link.focus = [focus for focus in link.focus if focus not in _ANY]


def _as_person(word: Word) -> Word:
    """The name, classed as a person's. Most surnames are also places, or in no dictionary."""
    if "name" not in word.options or word.semantic_class not in (ANYTHING, "region"):
        return word
    return replace(word, senses=(replace(word.senses[0], semantic_class="person"),))


def _take_call(predicate: Node) -> Link | None:
    """Take out a first word that only calls to the addressee: 待って、… and a name before a request."""
    first = min(predicate.links, key=lambda link: link.node.position, default=None)
    if predicate.kind != "predicate" or first is None or "pause" not in first.node.cues or first.focus:
        return None
    node = first.node
    if node.marks or any(link.relation != "adverb" for link in node.links):
        return None
    if first.particle == "and" and belongs(node.word, "calls"):
        first.relation = "utterance"
    elif not first.particle and _can_be_called(node.word) and _spares(predicate, first):
        # One calls out "Teacher", with no article.
        sense = node.word.senses[0]
        node.word = replace(node.word, senses=(replace(sense, options={**sense.options, "name": ""}),))
        first.relation = "fragment"
    else:
        return None
    predicate.links.remove(first)
    return first


def _can_be_called(word: Word) -> bool:
    named = "name" in word.options and word.is_a("person") and "floats" not in word.options
    return named or belongs(word, "addressed")


def _spares(predicate: Node, name: Link) -> bool:
    others = (link for link in predicate.linked("subject", "object") if link is not name)
    spoken = any(
        link.particle == "が" or (link.relation == "subject" and link.node.word.is_a("person")) for link in others
    )
    return spoken or not predicate.cues.isdisjoint(("request", "proposal"))


def _place_negated(predicate: Node) -> None:
    """Move a negated predicate that was read as an intensifier.

    The 泳げない of 泳げない私を笑った intensifies nothing: it describes the next noun, or else is a clause.
    """
    for link in predicate.linked("intensifier"):
        later = (other.node for other in predicate.links if other.node.position > link.node.position)
        following = min(later, key=lambda node: node.position, default=None)
        if following and following.kind == "noun":
            predicate.links.remove(link)
            link.relation = "relative"
            following.links.insert(0, link)
        else:
            link.relation, link.particle = "clause", "and"
