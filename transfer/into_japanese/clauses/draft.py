"""A Japanese clause while it is being put together, and the facts about the English one."""

from dataclasses import dataclass, field
from enum import IntEnum, auto

from jpsg.japanese.generation.generator import UNSPOKEN
from jpsg.semantics.meaning import Link, Node, Standing
from transfer.into_japanese.context import NEGATES, UNMARKED
from transfer.into_japanese.lexicon.tables import WORD_LISTS

_IMPERSONAL = WORD_LISTS["impersonal"]


class Position(IntEnum):
    """The order of a Japanese clause."""

    OPENING = auto()
    CLAUSE = auto()
    SUBJECT = auto()
    TIME = auto()
    OBLIQUE = auto()
    GOAL = auto()
    OBJECT = auto()
    MANNER = auto()
    PREDICATE = auto()


@dataclass
class Draft:
    facts: set[str]
    # The English subject, and that of the clause above or before.
    subject: Link | None
    shared: Link | None
    # The subject of a passive, which fills the frame's object.
    promoted: Node | None = None
    negated: bool = False
    # A focus particle that an adverb stands for, and whether the subject or the object has first claim to it.
    focusing: tuple[str, str] | None = None
    outer_marks: list[str] = field(default_factory=list)
    _placed: list[tuple[Position, Link]] = field(default_factory=list)

    def add(self, place: Position, link: Link) -> None:
        self._placed.append((place, link))

    def add_noun(self, place: Position, link: Link) -> None:
        """Add a noun with its particle. A quantity floats off a subject or an object: 猫を3匹."""
        noun = link.node
        self.negated |= NEGATES in noun.cues
        direct = link.particle in ("が", "を")
        if direct and (UNMARKED in noun.cues or ("measure" in noun.cues and link.relation != "subject")):
            link.particle = ""
        self.add(place, link)
        for amount in noun.linked("amount"):
            if direct and link.relation == "object" and not noun.linked("conjunct"):
                noun.links.remove(amount)
                self.add(Position.MANNER, Link("amount", amount.node))

    def links(self) -> list[Link]:
        links = [link for _, link in sorted(self._placed, key=lambda pair: pair[0])]
        if self.focusing:
            focus, first = self.focusing
            nouns = [link for link in links if link.relation in ("subject", "object", "oblique") and link.particle]
            nouns = [link for link in nouns if link.relation == "subject" or UNSPOKEN not in link.node.cues]
            spoken = [
                link
                for link in nouns
                if UNSPOKEN not in link.node.cues and (focus == "also" or link.relation != "subject")
            ]
            nouns = (
                nouns
                if first == "speaker"
                else spoken or [k for k in nouns if focus == "also" and k.node.word.is_a("participant")]
            )
            first = "subject" if first == "speaker" else first
            target = next((link for link in nouns if link.relation == first), nouns[0] if nouns else None)
            if first == "clause":
                target = next((link for link in links if link.relation == first), target)
            if target:
                target.focus = [focus]
                target.particle = target.particle.removesuffix("は")
                target.node.cues.discard(UNSPOKEN)
        return links


def is_thing(noun: Node) -> bool:
    """Whether an English noun, pronoun or gerund is plainly nobody."""
    if noun.word.part == "verb" or noun.word.lemma in _IMPERSONAL:
        return True
    return noun.word.is_a("inanimate") and not noun.word.is_a("agent")


def english_facts(node: Node, standing: Standing, subject: Link | None) -> set[str]:
    """What the conditions of constructions.toml may ask about a clause."""
    facts = {
        standing,
        f"verb:{node.word.lemma}",
        *node.marks,
        *node.cues & {"command", "governed", "conditional", "inverted", "after-self", "realized"},
    }
    facts.add(f"subject:{subject.node.word.lemma if subject else 'none'}")
    if subject and "function" not in subject.node.word.options:
        facts.add("subject:noun")
    if subject and is_thing(subject.node):
        facts.add("subject:thing")
    if subject and subject.node.word.is_a("animate"):
        facts.add("subject:being")
    if standing == "main" and not node.cues.isdisjoint(("inverted", "asked-aloud")):
        facts.add("question")
    if node.holds_question_word():
        facts.add("wh")
    for link in node.dependents():
        lemma = link.node.word.lemma
        if link.relation == "oblique":
            facts.add(f"has:{link.particle}")
        if link.relation != "subject":
            facts |= {f"with:{lemma}", f"has:{link.relation}"}
            facts |= {f"with:{inner.node.word.lemma}" for inner in link.node.linked("determiner")}
        if link.relation == "complement" and "comparative" in link.node.marks:
            facts.add("compared")
    return facts
