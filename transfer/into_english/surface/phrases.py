"""Noun phrases and pronouns."""

from dataclasses import dataclass, field
from typing import NamedTuple, Self

Words = list[str]


class Restored(str):
    """A word that the Japanese left out. `source` says which gap it fills."""

    __slots__ = ("source",)
    source: object

    @classmethod
    def of(cls, word: str, source: object) -> Self:
        restored = cls(word)
        restored.source = source
        return restored


class Verbatim(str):
    """Text that keeps its case even at the start of a sentence."""

    __slots__ = ()


class Stressed(str):
    """An adverb that stresses a negation, and so stands before it: "I really don't", unlike "I don't really"."""

    __slots__ = ()


class Asking(str):
    """The "if" of an indirect question, as against that of a condition."""

    __slots__ = ()


class Pronoun(NamedTuple):
    subject: str
    object: str
    possessive: str
    independent: str
    reflexive: str
    person: int = 3
    plural: bool = False


PRONOUNS = {
    pronoun.subject: pronoun
    for pronoun in (
        Pronoun("I", "me", "my", "mine", "myself", 1),
        Pronoun("we", "us", "our", "ours", "ourselves", 1, plural=True),
        Pronoun("you", "you", "your", "yours", "yourself", 2),
        Pronoun("he", "him", "his", "his", "himself"),
        Pronoun("she", "her", "her", "hers", "herself"),
        Pronoun("it", "it", "its", "its", "itself"),
        Pronoun("they", "them", "their", "theirs", "themselves", plural=True),
        Pronoun("who", "who", "whose", "whose", "themselves"),
    )
}


@dataclass(slots=True)
class NounPhrase:
    words: Words = field(default_factory=list)
    plural: bool = False
    # The phrase itself, if it is a pronoun; and the one that would stand for it.
    pronoun: Pronoun | None = None
    stand_in: Pronoun = PRONOUNS["it"]
    wh: bool = False
    # A clause used as a noun, which a dummy "it" may send to the end.
    clausal: bool = False
    # A quoted statement, which no preposition can govern.
    stated: bool = False
    # Its preposition of place or time. An adverb such as "here" or "today" has none.
    preposition: str = "in"
    # Words that the focus particles put elsewhere in the clause, and whether they take its "not" away.
    trailing: Words = field(default_factory=list)
    adverbs: Words = field(default_factory=list)
    cancels_negation: bool = False
    comparative: bool = False

    @classmethod
    def of_pronoun(cls, name: str, source: object = None) -> "NounPhrase":
        pronoun = PRONOUNS[name]
        return cls([Restored.of(name, source) if source else name], pronoun.plural, pronoun, pronoun)

    @property
    def person(self) -> int:
        return self.pronoun.person if self.pronoun else 3

    def as_object(self) -> Words:
        return self._in_form(self.pronoun.object) if self.pronoun else self.words

    def as_possessive(self) -> Words:
        if self.pronoun:
            return self._in_form(self.pronoun.possessive)
        return [*self.words, "'" if self.plural and self.words[-1].endswith("s") else "'s"] if self.words else []

    def as_independent(self) -> Words:
        return self._in_form(self.pronoun.independent) if self.pronoun else self.as_possessive()

    def _in_form(self, form: str) -> Words:
        subject = self.pronoun.subject if self.pronoun else None
        return [
            (Restored.of(form, w.source) if isinstance(w, Restored) else form) if w == subject else w
            for w in self.words
        ]


def whether(question: Words) -> Words:
    """An indirect question anywhere but straight after its verb."""
    return ["whether", *question[1:]] if question and isinstance(question[0], Asking) else question


def fill(template: tuple[str, ...], marked: Words, governor: Words | None = None) -> Words:
    """Put words in the places of `_` and `*`. An empty template changes nothing."""
    if not template:
        return marked
    places = {"_": marked, "*": governor or []}
    return [word for item in template for word in places.get(item, [item])]
