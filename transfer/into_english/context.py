"""The state that the builders of one sentence share, and the protocol by which they call each other."""

from collections.abc import MutableMapping, Set
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Protocol

from jpsg.semantics.meaning import Link, Node, Standing
from jpsg.semantics.valency import Slot
from transfer.into_english.register import Register
from transfer.into_english.surface.clause import Clause
from transfer.into_english.surface.phrases import NounPhrase, Pronoun, Words
from transfer.into_english.surface.realization import realize
from transfer.knowledge.base import Knowledge
from transfer.knowledge.frames import Frame
from transfer.knowledge.variants import Variant
from transfer.knowledge.word_choice import Chooser, Decision, Rendering


class Place(NamedTuple):
    """Where a noun phrase stands."""

    # A verb, a preposition, "subject" or "be".
    governor: str = ""
    slot: Slot | None = None
    styles: Set[str] = frozenset()
    # The facts and the node of its clause.
    facts: Set[str] = frozenset()
    predicate: Node | None = None
    # The English predicate or noun that it depends on.
    head: str = ""


NOWHERE = Place()


class Builders(Protocol):
    """The recursion: clauses hold nouns, and nouns hold clauses. Through this, neither imports the other."""

    def clause(self, context: "Context", node: Node, standing: Standing, inherited: Set[str], form: str) -> Clause:
        """The clause of a predicate. `inherited` are marks that the clause takes from the one it is linked to."""

    def phrase(self, context: "Context", node: Node, place: Place) -> NounPhrase: ...

    def compound_words(self, context: "Context", node: Node) -> Words:
        """A noun as it stands before another."""

    def speech(self, context: "Context", link: Link) -> Words:
        """What stands in brackets, or before と or って."""


@dataclass
class Context:
    builders: Builders
    knowledge: Knowledge
    chooser: Chooser
    # The pronoun for each noun said so far, in this sentence or an earlier one.
    pronouns: MutableMapping[Node, Pronoun]
    # The nouns of this sentence, and those of them already put into words.
    present: Set[Node]
    said: set[Node] = field(default_factory=set)
    # How the sentence is put, and whether it ends in the past.
    register: Register = "spoken"
    tense: Literal["present", "past"] = "present"
    technical: bool = False
    # Remarks in parentheses that are still to be said, by the noun that each follows.
    asides: dict[Node, Link] = field(default_factory=dict)
    frames: dict[Node, Frame] = field(default_factory=dict)
    # For unspoken.py: the English given to the word at each position, and every clause.
    noted: dict[int, list[str]] = field(default_factory=dict)
    built: list[Clause] = field(default_factory=list)

    def note(self, node: Node, *english: str) -> None:
        """Record a word's English. With none, it is knowingly absorbed."""
        self.noted.setdefault(node.position, []).extend(english)

    def clause(self, node: Node, standing: Standing, inherited: Set[str] = frozenset(), form: str = "finite") -> Clause:
        self.note(node)
        self.built.append(clause := self.builders.clause(self, node, standing, inherited, form))
        return clause

    def quoted(self, node: Node) -> Words:
        return realize(self.clause(node, "quoted"))

    def embedded(self, node: Node, form: str) -> Words:
        return realize(self.clause(node, "embedded", form=form), form)

    def phrase(self, node: Node, place: Place = NOWHERE) -> NounPhrase:
        return self.builders.phrase(self, node, place)

    def compound_words(self, node: Node) -> Words:
        return self.builders.compound_words(self, node)

    def speech(self, link: Link) -> Words:
        return self.builders.speech(self, link)

    def decide(self, decision: Decision) -> str:
        return self.chooser.decide(decision, talk=self.register == "spoken")

    def variant(self, name: str, facts: Set[str], node: Node) -> Variant:
        """A construction's English for this node, chosen among the wordings that its entry offers."""
        variant = self.knowledge.constructions.select(name, facts)
        if not variant.others:
            return variant
        wordings = {wording.signature: wording for wording in (variant, *variant.others)}
        signs = [*sorted(facts), node.word.lemma, self.register]
        about = [Rendering(node.word, signature) for signature in wordings]
        evidence = [f"{name} {sign}" for sign in signs]
        return wordings[self.decide(Decision("wording", variant.signature, name, evidence, about, wordings))]
