"""Adjectives, adverbs and prepositional phrases into Japanese."""

from collections.abc import Set
from dataclasses import replace

from jpsg.japanese.generation.generator import UNSPOKEN
from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.words import Amount, Sense, Word, verbatim
from transfer.into_japanese.context import NEGATES, UNMARKED, JapaneseContext, class_facts, literal, predicate_of
from transfer.into_japanese.lexicon.words import option
from transfer.knowledge.english import inflection

_GRADES = ("comparative", "superlative")
_SURU = "する"


def is_inside_it(link: Link) -> bool:
    """Whether a phrase is the "in it" of "a file with a bug in it", which Japanese leaves out."""
    return link.particle in ("in", "on") and link.node.word.lemma in ("it", "they")


class JapaneseModifierBuilder:
    def __init__(self, context: JapaneseContext) -> None:
        self._context = context
        self._words = context.words

    def adjective(self, node: Node) -> Word:
        if isinstance(node.word.number, Amount):
            return Word((f"{node.word.number.value}番目",), "noun", node.word.senses)
        found = self._words.best(node.word.lemma, "adjective", "noun", technical=self._context.technical)
        return found or verbatim(node.word.lemma)

    def attribute(self, node: Node) -> Link:
        """An adjective or a participle before a noun."""
        if node.word.part == "verb":
            if self._context.technical and (noun := self._suru_noun(node)) and "ing" in node.cues:
                return Link("compound", noun)
            node.marks += ["progressive"] if "ing" in node.cues else ["passive", "past"]
            node.cues.discard("perfect")
            return Link("relative", self._context.build.clause(node, "relative"))
        word = self.adjective(node)
        known = self._words.best(node.word.lemma, "adjective", "noun")
        if node.roles or (not known and not node.word.number):
            return Link("relative", self._context.build.quality(node, "relative"))
        if spelled := option(word, "attribute"):
            link = Link("determiner", literal(spelled, "determiner"))
        else:
            link = Link("relative", predicate_of(word), "" if self._takes_na(word) else "の")
        link.node.links += self.grades(node)
        if "negative" in node.marks:
            link = Link("relative", replace(predicate_of(word), marks=["negative"]))
        for inner in node.links:
            if inner.relation == "adverb":
                link.node.links[:0] = filter(None, [self.adverb(inner.node, {"graded"})])
            elif inner.relation == "oblique":
                link.node.links.insert(0, self.oblique(inner, {"quality"}))
        for inner in node.linked("conjunct"):
            following = self.attribute(inner.node)
            following.node.links.insert(0, link)
            link = following
        return link

    def _takes_na(self, word: Word) -> bool:
        entries = self._context.knowledge.dictionary.lookup(word.lemma)
        parts = {part for entry in entries[:1] for sense in entry.senses[:1] for part in sense.parts}
        listed = "adjective" in self._context.knowledge.shared.senses(word.lemma)
        is_ordinal = word.lemma.endswith("目")
        return (
            word.part == "adjective"
            and not is_ordinal
            and ("adj-na" in parts or (listed and "adj-no" not in parts) or not parts)
        )

    def grades(self, adjective: Node, facts: Set[str] = frozenset()) -> list[Link]:
        choices = (self._context.select("grades", mark, facts) for mark in adjective.marks if mark in _GRADES)
        return [Link("adverb", literal(text, "adverb")) for choice in choices if choice for text in choice.template]

    def adverb_word(self, node: Node) -> Word | None:
        return self._words.best(node.word.lemma, "adverb", "conjunction")

    def adverb(self, node: Node, facts: Set[str]) -> Link | None:
        """The Japanese for an adverb, or None if it leaves no word of its own."""
        word = self.adverb_word(node)
        if word:
            for name in ("verb", "quality", "question", "negative"):
                if name in facts and (other := option(word, name)) is not None:
                    word = replace(word, spellings=(other,))
            adverb = Node("adverb", word)
        elif adjective := self._words.best(
            self._context.knowledge.adjective_of(node.word.lemma) or node.word.lemma, "adjective"
        ):
            adverb = Node("predicate", adjective)
        else:
            adverb = self._context.build.phrase(replace(node, kind="noun", links=[]))
        adverb.links += filter(None, (self.adverb(link.node, {"graded"}) for link in node.linked("adverb")))
        for link in node.linked("conjunct"):
            if following := self.adverb(link.node, facts):
                following.node.links.insert(0, Link("adverb", adverb))
                return following
        particle = (word and "existence" not in facts and option(word, "particle")) or ""
        return Link("adverb", adverb, particle) if adverb.word.lemma else None

    def oblique(self, link: Link, facts: Set[str]) -> Link:
        """A prepositional phrase that no frame accounts for."""
        if link.node.kind == "trace":
            return Link("oblique", replace(link.node, cues={UNSPOKEN}))
        is_question = "asked" in link.node.cues or ("S" in link.node.roles and link.node.holds_question_word())
        is_question = is_question and link.particle != "no matter"
        if (
            link.node.word.part == "verb"
            and not is_question
            and (choice := self._context.select("linkers", link.particle, {*facts, "ing"}))
        ):
            link.node.cues.add("governed")
            clause = self._context.build.clause(link.node, "linked")
            clause.marks += choice.options.get("mark", "").split()
            return Link("clause", clause, choice.template[0])
        noun = self._context.build.phrase(link.node, {*facts, f"after:{link.particle}"})
        noun.cues.discard(UNSPOKEN)
        here = {*(f"main:{fact}" for fact in facts), *self._facts(link.node, noun), *facts & {"alone"}}
        choice = self._context.select("prepositions", link.particle, here)
        particle = "".join(choice.template) if choice else "で"
        if NEGATES in noun.cues:
            return Link("oblique", noun, "なく" if UNMARKED in noun.cues else "without")
        return Link("oblique", noun, "" if UNMARKED in noun.cues and particle in ("に", "で") else particle)

    def adnominal(self, link: Link, head: Node, facts: Set[str]) -> Link:
        """A prepositional phrase after a noun."""
        noun = self._context.build.phrase(link.node, {*facts, f"after:{link.particle}"})
        noun.cues.discard(UNSPOKEN)
        if head.word.is_a("time") and noun.word.is_a("time") and link.particle == "at":
            # Friday at ten: 金曜日の10時.
            head.word, noun.word = noun.word, head.word
        here = {
            *class_facts(head.word, "main:"),
            f"main:noun:{head.word.senses[0].english}",
            *(fact for fact in facts if fact.startswith("described:")),
            *self._facts(link.node, noun),
        }
        if link.particle in ("of", "for", "in", "to") and noun.word.lemma == "の" and noun.links:
            # The fun of cooking rice: the clause needs no の of its own.
            return noun.links[0]
        if noun.word.lemma == "の":
            noun.word = literal("こと").word
        if choice := self._context.select("adnominals", "without" if NEGATES in noun.cues else link.particle, here):
            return Link("modifier", noun, "".join(choice.template))
        choice = self._context.select("prepositions", link.particle, here)
        return Link("modifier", noun, "の", inner_particle="".join(choice.template) if choice else "")

    @staticmethod
    def _facts(english: Node, noun: Node) -> set[str]:
        adverbial = {"adverbial"} if "adverb" in noun.word.options else set()
        return {*class_facts(noun.word), *noun.cues, *adverbial, f"noun:{english.word.lemma}"}

    def _suru_noun(self, verb: Node) -> Node | None:
        lemma = verb.word.lemma
        pairings = sorted(self._context.knowledge.frames.pairings(lemma), key=lambda pairing: -pairing.prior)
        nouns = (p.japanese.removesuffix(_SURU) for p in pairings[:6] if p.japanese.endswith(_SURU))
        noun = next((noun for noun in nouns if len(noun) > 1), None)
        own = self._words.best(inflection.present_participle(lemma), "term")
        noun = own.lemma if own else noun
        return Node("noun", Word((noun,), "noun", (Sense(lemma, "activity"),))) if noun else None

    def verbal_noun(self, verb: Node) -> Node:
        """An -ing form in a title: 温度の測定, or 橋を架けること where the verb has no noun."""
        noun = self._suru_noun(verb)
        if noun is None:
            for link in verb.linked("compound"):
                verb.links.remove(link)
                verb.roles["O"] = Link("object", link.node)
            return self._context.build.nominal(verb, "こと")
        for link in reversed(verb.dependents()):
            if link.relation == "adverb":
                noun.links += filter(None, [self.adverb(link.node, frozenset())])
            elif link.relation == "oblique":
                noun.links.insert(0, self.adnominal(link, noun, frozenset()))
            elif link.relation == "conjunct":
                noun.links.append(Link("conjunct", self._context.build.phrase(link.node), "and-noun"))
            else:
                particle = "" if link.relation == "compound" else "の"
                noun.links.append(Link("modifier", self._context.build.phrase(link.node), particle))
        return noun
