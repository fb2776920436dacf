"""English clauses into Japanese ones: coordination, and the steps that each clause goes through."""

from collections.abc import Set

from jpsg.japanese.generation.generator import POLAR
from jpsg.semantics.meaning import Link, Node, Standing
from jpsg.semantics.words import Word
from transfer.into_japanese.clauses.auxiliaries import as_auxiliary
from transfer.into_japanese.clauses.draft import Draft, english_facts
from transfer.into_japanese.clauses.marks import add_marks, negate
from transfer.into_japanese.clauses.normal_form import BE, to_normal_form
from transfer.into_japanese.clauses.predicates import Predicates
from transfer.into_japanese.context import JapaneseContext, literal
from transfer.into_japanese.lexicon.words import option
from transfer.into_japanese.modifiers import JapaneseModifierBuilder
from transfer.into_japanese.nouns import JapaneseNounBuilder
from transfer.knowledge.english.inflection import present_participle

_MODALS = ("can", "could", "should", "must", "may", "might")


class JapaneseClauseBuilder:
    def __init__(self, context: JapaneseContext) -> None:
        self._context = context
        self._predicates = Predicates(context)

    def clause(self, node: Node, standing: Standing, subject: Link | None = None) -> Node:
        """The Japanese for an English clause. `subject` is one that it shares, left unsaid."""
        conjuncts = [link for link in node.linked("conjunct") if link.node.word.part == "verb"]
        node.links = [link for link in node.links if link not in conjuncts]
        if not conjuncts:
            return self._simple(node, standing, subject)
        shared = node.roles.get("S", subject)
        moods = node.cues & {"command"} if "S" not in conjuncts[-1].node.roles else set()
        moods |= node.cues & {"governed", "conditional", "question"}
        facts = {*english_facts(node, standing, shared), *(["same"] if "S" not in conjuncts[0].node.roles else [])}
        asked = node.cues & {"asked-aloud", "realized"}
        node.cues -= {"command", *asked, *(["inverted"] if "same" in facts else [])}
        if "same" in facts and conjuncts[0].particle == "and":
            # In "can you pull and retry" the last verb's ending covers both.
            last = conjuncts[-1].node.marks
            node.marks = [mark for mark in node.marks if mark not in _MODALS or mark not in last]
        result = self._simple(node, "linked" if "same" in facts or standing != "main" else "coordinated", subject)
        for link in conjuncts:
            link.node.cues |= moods | asked | ({"inverted"} if "same" in facts and "question" in facts else set())
            linked = self.linked(result, link.particle, facts, main=standing == "main")
            result = self.clause(link.node, standing, shared)
            result.links.insert(0, linked)
        return result

    def quality(self, adjective: Node, standing: Standing, cues: frozenset[str] = frozenset()) -> Node:
        """An adjective that stands without "be"."""
        return self.clause(Node("predicate", BE, cues=set(cues), links=[Link("complement", adjective)]), standing)

    def nominal(self, node: Node, marker: str = "の") -> Node:
        """A clause as a noun. A lone gerund that is a noun too, like "cooking", is that noun."""
        if self._context.technical and marker == "の":
            return JapaneseModifierBuilder(self._context).verbal_noun(node)
        words = self._context.words
        is_lone_gerund = "ing" in node.cues and not node.dependents() and marker == "の"
        if is_lone_gerund and (word := words.own(present_participle(node.word.lemma), "noun")):
            return Node("noun", word)
        asks = node.holds_question_word()
        if not node.cues.isdisjoint(("question", "asked")) or (asks and "S" in node.roles):
            # How it works: どう動くか.
            noun, clause = literal(""), self.clause(node, "embedded")
            clause.cues |= set() if asks else {POLAR}
            noun.links.append(Link("quote", clause, "embedded-question"))
            return noun
        noun = literal(marker)
        noun.links.append(Link("relative", self.clause(node, "embedded")))
        return noun

    def linked(self, clause: Node, english: str, facts: set[str], *, main: bool = False) -> Link:
        """Tie a Japanese clause to the next, as this English conjunction does."""
        choice = self._context.select("linkers", english, facts)
        options = choice.options if choice else {}
        if "tenseless" in options:
            dropped = ("past", "progressive") if "same" in facts and "progressive" in facts else ("past",)
            clause.marks = [mark for mark in clause.marks if mark not in dropped]
        clause.marks += options.get("mark", "").split()
        if "softened" in options and main and self._context.polite and "past" not in clause.marks:
            clause.marks.append("explanation")
        if "polite" in options and self._context.polite and main:
            clause.cues.add("polite")
        elif self._context.polite and "polite" not in options:
            clause.cues.add("polite-link")
        clause.cues.add("pause")
        return Link("clause", clause, choice.template[0] if choice else "and")

    def phrase(self, node: Node, facts: Set[str] = frozenset(), word: Word | None = None) -> Node:
        return JapaneseNounBuilder(self._context).phrase(node, facts, word)

    def _simple(self, node: Node, standing: Standing, shared: Link | None) -> Node:
        to_normal_form(node, standing, self._context.knowledge.frames.reads_as_quality)
        subject = node.roles.get("S")
        draft = Draft(english_facts(node, standing, subject or shared), subject, shared)
        for link in node.linked("adverb"):
            word = JapaneseModifierBuilder(self._context).adverb_word(link.node)
            if word and option(word, "negates") is not None and "negative" not in {*node.marks, *link.node.cues}:
                # The adverb may pass on to a clause under this one, and must not negate that too.
                link.node.cues.add("negative")
                negate(node.marks)
                draft.facts.add("negative")
        if result := as_auxiliary(self._context, node, standing, draft):
            return result
        dependents = [link for link in node.dependents() if link is not subject]
        predicate = self._predicates.predicate(node, draft, dependents)
        predicate.links += draft.links()
        add_marks(self._context, node, predicate, draft)
        return predicate
