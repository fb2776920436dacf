"""An English clause before it is put into words, and the operations that constructions perform on it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from jpsg.support.tables import one_of
from transfer.into_english.surface.phrases import NounPhrase, Words
from transfer.knowledge.constructions import MOODS, Mood
from transfer.knowledge.english import inflection

_SUBJECTS = {
    "it": NounPhrase.of_pronoun("it"),
    "that": NounPhrase(["that"]),
    "I": NounPhrase.of_pronoun("I"),
    "you": NounPhrase.of_pronoun("you"),
    "we": NounPhrase.of_pronoun("we"),
    "they": NounPhrase.of_pronoun("they"),
}
_COMPARED = ("better", "worse", "more", "less")
_PERIPHRASES = {"can": "be able to", "could": "be able to", "must": "have to"}


@dataclass(slots=True)
class Verb:
    """One verb with its auxiliaries. All but the innermost govern another: "want to", "try -ing", "let me"."""

    word: str
    # The words between it and the verb it governs, and that verb's form.
    between: Words = field(default_factory=list)
    governs: str = "base"
    modal: str = ""
    past: bool = False
    perfect: bool = False
    progressive: bool = False
    passive: bool = False
    negative: bool = False
    # Stands in for "not": never, hardly.
    never: str = ""
    adverbs: Words = field(default_factory=list)


@dataclass(slots=True)
class Clause:
    subject: NounPhrase
    # Innermost first.
    verbs: list[Verb]
    # An adjective after the verb, apart so that it can be graded.
    degree: Words = field(default_factory=list)
    quality: str = ""
    complements: Words = field(default_factory=list)
    front: Words = field(default_factory=list)
    # How many of those words only set the scene, and so stand before a conjunction: "at night, if it rains".
    scene: int = 0
    end: Words = field(default_factory=list)
    # The question word's phrase, unless that is the subject.
    wh: Words = field(default_factory=list)
    mood: Mood = "statement"
    # Templates around the whole, innermost first: "I think _".
    wrappers: list[tuple[str, ...]] = field(default_factory=list)
    # How many of those were there when the mood was set, and so stand after an indirect question's "if".
    asked_wrappers: int = 0
    tag: bool = False
    # Whether it ends in a question mark although its order is a statement's.
    asks: bool = False
    # Whether a line that stops here is unfinished.
    trails: bool = False
    # Whether the clause before it has already said the subject: "I got up and _ left".
    shares_subject: bool = False
    shares_verb: bool = False
    # Whether it has said the auxiliaries too: "let's sit down and _ talk".
    shares_auxiliaries: bool = False
    # Whether a pronoun and its auxiliary are written as one word.
    contracted: bool = True
    # Who acts, where the subject only lets or wants it.
    doer: NounPhrase | None = None

    @property
    def top(self) -> Verb:
        return self.verbs[-1]

    def open_with(self, words: Words, scene: int) -> None:
        """Add to the front words of which the first `scene` set the scene."""
        if self.scene == len(self.front):
            self.scene += scene
        self.front += words

    def apply(self, options: Mapping[str, str]) -> None:
        """Carry out a construction's options, in the order written."""
        for name, value in options.items():
            match name:
                case "past":
                    self.top.past = True
                case "backshift":
                    # Under "I thought", the past becomes the perfect and the rest the past.
                    self.top.perfect |= self.top.past and self.top.word != "be" and not self.top.modal
                    self.top.past = True
                case "negative":
                    self.top.negative = not self.top.negative
                case "progressive" | "perfect" | "passive":
                    setattr(self.top, name, True)
                case "modal":
                    self.add_modal(value)
                case "verb":
                    self.add_verb(value)
                case "be":
                    self.top.word, *self.degree[:0] = value.split()
                case "mood" if value != self.mood:
                    self.mood = one_of(value, MOODS, "mood")
                    self.asked_wrappers = len(self.wrappers)
                case "subject" if self.subject.pronoun or not self.subject.words:
                    self.subject = _SUBJECTS[value]
                case "tag" | "asks" | "trails":
                    setattr(self, name, True)
                case "front":
                    self.front += value.replace(",", " ,").split()
                case "mid":
                    self.top.adverbs += value.split()
                case "end":
                    words = value.replace(",", " ,").split()
                    self.end += words if self.end[-len(words) :] != words else []
                case "never":
                    self.top.never = value
                case "degree":
                    self.degree += value.split()
                case "wh":
                    self.wh = value.split()
                case "proportional":
                    self.front += ["the", inflection.comparative(self.quality) if self.quality else "more"]
                    self.quality = ""
                case "grade":
                    self.grade(value)

    def grade(self, form: str) -> None:
        if form == "superlative":
            self.degree, self.quality = [*self.degree, "the", inflection.superlative(self.quality)], ""
        elif form == "equal":
            self.degree.append("as")
        elif self.quality and self.complements[:1] in (["out"], ["up"], ["down"]):
            self.degree.append("more")
        elif self.quality and self.quality not in _COMPARED:
            self.degree, self.quality = [*self.degree, inflection.comparative(self.quality)], ""

    def add_modal(self, modal: str) -> None:
        if self.top.modal == "can" and modal in ("will", "would"):
            self.top.modal = "can" if modal == "will" else "could"
            return
        if modal == "can" == self.top.modal:
            return
        self._lower_modal()
        top = self.top
        if top.past:
            top.past, top.perfect = False, True
        top.modal = modal

    def add_verb(self, phrase: str) -> None:
        """Put a verb over the others: `want to`, `try -ing`, `let @` (with the doer), `have @ -ed`."""
        self._lower_modal()
        word, *between = phrase.split()
        governs = {"-ing": "ing", "-ed": "participle"}.get(between[-1], "base") if between else "base"
        doer = self.doer.as_object() if self.doer else []
        between = [w for item in between if item[0] != "-" for w in (doer if item == "@" else [item])]
        inner = self.top
        self.verbs.append(Verb(word, between, governs, past=inner.past))
        inner.past = False

    def _lower_modal(self) -> None:
        """Turn a modal into a verb ("be able to"), since a modal cannot stand under another verb."""
        inner = self.top
        modal, inner.modal = inner.modal, ""
        if modal in _PERIPHRASES:
            negative, inner.negative = inner.negative, False
            self.add_verb(_PERIPHRASES[modal])
            self.top.negative = negative
