"""What the builders of one sentence share."""

from collections.abc import MutableMapping, Set
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from jpsg.meaning import Node
from jpsg.valency import Slot
from transfer.choice import Chooser, Decision, Mention
from transfer.english.phrases import Pronoun
from transfer.knowledge.base import Knowledge
from transfer.knowledge.constructions import Variant

if TYPE_CHECKING:
    from transfer.generation.clauses import Clauses
    from transfer.generation.nouns import Nouns
    from transfer.generation.utterances import Utterances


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


@dataclass
class Context:
    knowledge: Knowledge
    chooser: Chooser
    # The pronoun for each noun said so far, in this sentence or an earlier one.
    pronouns: MutableMapping[Node, Pronoun]
    # The nouns of this sentence, and those of them already put into words.
    present: Set[Node]
    said: set[Node] = field(default_factory=set)
    # How the sentence is put (see register.py), and whether it ends in the past.
    register: str = "spoken"
    tense: str = "present"
    # Clauses hold nouns and nouns hold clauses, so the builders reach each other through here.
    clauses: "Clauses" = field(init=False)
    nouns: "Nouns" = field(init=False)
    utterances: "Utterances" = field(init=False)

    def decide(self, decision: Decision) -> str:
        return self.chooser.decide(decision, talk=self.register == "spoken")

    def variant(self, name: str, facts: Set[str], node: Node) -> Variant:
        """A construction's English for this node, chosen among the wordings that its entry offers."""
        variant = self.knowledge.constructions.select(name, facts)
        if not variant.others:
            return variant
        wordings = {wording.signature: wording for wording in (variant, *variant.others)}
        signs = [*sorted(facts), node.word.lemma, self.register]
        about = [Mention(node.word, signature) for signature in wordings]
        evidence = [f"{name} {sign}" for sign in signs]
        return wordings[self.decide(Decision("wording", variant.signature, name, evidence, about, wordings))]
