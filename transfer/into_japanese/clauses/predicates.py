"""Chooses a clause's Japanese predicate: a frame, the copula, or a noun with する."""

from functools import cache

from jpsg.japanese.generation.generator import UNSPOKEN
from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.valency import COPULA, FIXED
from jpsg.semantics.words import Sense, Word
from transfer.into_japanese.clauses.dependents import Dependents
from transfer.into_japanese.clauses.draft import Draft, Position
from transfer.into_japanese.clauses.matching import FrameMatch, best_match, words_of
from transfer.into_japanese.context import BORROWED, NEGATED, NEGATES, JapaneseContext, literal, predicate_of
from transfer.into_japanese.lexicon.tables import WORD_LISTS
from transfer.into_japanese.modifiers import JapaneseModifierBuilder
from transfer.into_japanese.nouns import JapaneseNounBuilder
from transfer.knowledge.complements import complements

_TIMES = WORD_LISTS["times"]
_PARTICLE_ORDER = ("が", "を", "に", "と", "で", "から", "へ", "の", "は")
# A frame for "be" and an adjective must beat this, or the adjective's own entry is used.
_WORTHWHILE_FRAME = 3.5
# One of this direction's own scores less than this only if its subject does not fit.
_FITTING_FRAME = 8.0


class Predicates:
    def __init__(self, context: JapaneseContext) -> None:
        self._context = context
        self._dependents = Dependents(context)

    def predicate(self, node: Node, draft: Draft, dependents: list[Link]) -> Node:
        """Choose the Japanese predicate, and put every dependent in the draft."""
        subject, lemma = draft.subject or draft.shared, node.word.lemma
        if "passive" in node.marks and subject and "O" not in node.roles:
            agent = next((k for k in dependents if (k.relation, k.particle) == ("oblique", "by")), None)
            dependents = [Link("object", subject.node), *(link for link in dependents if link is not agent)]
            draft.promoted, subject = subject.node, None
            if agent:
                draft.add(Position.OBLIQUE, Link("oblique", self._context.build.phrase(agent.node), "に"))
        clause = node.roles.get("C")
        if clause and clause.particle in ("infinitive", "base") and "motion" in complements().classes(lemma):
            clause.relation, clause.particle = "clause", "to"
        if lemma == "be" and clause and not node.linked("complement"):
            # The plan is to leave.
            clause.relation = "complement"
        elif lemma == "be" and clause and self._is_extraposed(node, clause, subject, draft):
            # It is hard to sleep: sleeping is hard.
            dependents.remove(clause)
            subject = draft.subject = Link("subject", clause.node)
        words = [word for link in dependents for word in sorted(words_of(link))]
        inners = (inner for link in dependents for inner in link.node.linked("attribute", "determiner", "compound"))
        words += [word for inner in inners for word in words_of(inner)]
        words += [link.particle for link in dependents if link.relation == "oblique"]
        marks = {*node.marks, *(["potential"] if {"can", "could"} & set(node.marks) else [])}
        found = self._context.knowledge.frames.pairings(lemma, words, self._context.themes)
        pairings = (pairing for pairing in found if pairing.japanese not in self._context.avoided)
        match = best_match(pairings, subject, dependents, marks, cache(JapaneseNounBuilder(self._context).candidates))
        complement = next((link for link in dependents if link.relation == "complement"), None)
        if lemma == "be" and not complement and not (match and (match.pairing.fixed or len(match.filled) > 1)):
            complement, match = self._time_as_complement(subject, dependents, match)
        elided = all(link.relation in ("adverb", "clause") for link in dependents) and not (
            match and match.pairing.fixed
        )
        elided = elided and not (match and len(match.filled) > 1)
        if (
            lemma == "do"
            and elided
            and draft.facts.isdisjoint(("will", "can", "should", "governed", "wh", "subject:none"))
        ):
            # Yes, it does.
            predicate, rest = self._copular(None, draft, subject), dependents
        elif lemma == "be" and (
            match is None or elided or (complement and self._own_word_is_better(complement.node, match))
        ):
            predicate, rest = self._copular(complement, draft, subject), [k for k in dependents if k is not complement]
        elif match:
            predicate, rest = self._framed(node, match, draft), match.rest
        else:
            predicate, rest = Node("predicate", Word((self._verb_name(lemma),), "verb", (Sense(lemma),))), dependents
            self._dependents.add_subject(subject, "が", None, draft)
        for link in JapaneseModifierBuilder(self._context).grades(complement.node, draft.facts) if complement else ():
            draft.add(Position.MANNER, link)
        for link in rest:
            self._dependents.add_adjunct(link, node, draft)
        return predicate

    @staticmethod
    def _time_as_complement(
        subject: Link | None, dependents: list[Link], match: FrameMatch | None
    ) -> tuple[Link | None, FrameMatch | None]:
        """The adverb of "the party is next week", which no frame need account for."""
        adverbs = (link for link in dependents if link.relation in ("adverb", "time"))
        found = next((k for k in adverbs if k.relation == "time" or _TIMES & set(k.node.word.lemma.split())), None)
        is_alone = found is not None and all(link.relation != "oblique" for link in dependents)
        return (found, None) if is_alone and subject and subject.node.word.lemma != "there" else (None, match)

    @staticmethod
    def _is_extraposed(node: Node, clause: Link, subject: Link | None, draft: Draft) -> bool:
        """Whether "it" only holds the place of the clause. In "it is so big that …" it is a thing of its own."""
        if subject is None:
            return clause.particle != "asked"
        return subject.node.word.lemma == "it" and draft.facts.isdisjoint(("with:so", "with:overly"))

    def _verb_name(self, lemma: str) -> str:
        plain = [pairing for pairing in self._context.knowledge.frames.pairings(lemma) if not pairing.frame.endings]
        verbs = (p for p in plain if self._context.knowledge.part_of(p.japanese) == "verb" and not p.frame.slot(FIXED))
        if likeliest := max(verbs, key=lambda pairing: pairing.prior, default=None):
            return likeliest.japanese
        noun = self._context.words.best(lemma, "noun")
        return f"{noun.lemma if noun else lemma}する"

    def _own_word_is_better(self, complement: Node, match: FrameMatch) -> bool:
        if "there" in match.pairing.frame.subject.before:
            return False
        if complement.word.part != "adjective":
            return not match.pairing.fixed or match.score < _WORTHWHILE_FRAME
        words = self._context.words
        if any(preposition and name in match.filled for name, preposition, _ in match.pairing.slots):
            return False
        if match.score > _FITTING_FRAME or (match.pairing.own and not words.own(complement.word.lemma, "adjective")):
            return False
        known = words.best(complement.word.lemma, "adjective")
        return words.own(complement.word.lemma, "adjective") is not None or (
            known is not None and match.score < _WORTHWHILE_FRAME
        )

    def _copular(self, complement: Link | None, draft: Draft, subject: Link | None) -> Node:
        if complement and complement.node.kind == "predicate" and complement.node.word.part == "adjective":
            predicate = predicate_of(JapaneseModifierBuilder(self._context).adjective(complement.node))
            draft.facts.add("quality")
        else:
            if complement and complement.node.word.part == "verb":
                noun = self._context.build.nominal(complement.node, "こと")
            else:
                noun = self._context.build.phrase(complement.node, draft.facts) if complement else literal("そう")
            noun.cues.discard(UNSPOKEN)
            predicate = Node("predicate", noun.word)
            draft.add(Position.PREDICATE, Link("complement", noun, COPULA))
            draft.facts.add("identity" if complement else "elided")
            draft.negated |= NEGATES in noun.cues
        self._dependents.add_subject(subject, "が", None, draft)
        return predicate

    def _framed(self, node: Node, match: FrameMatch, draft: Draft) -> Node:
        pairing, frame = match.pairing, match.pairing.frame
        part = self._context.knowledge.part_of(pairing.japanese)
        predicate = Node("predicate", Word((pairing.japanese,), part, (Sense(frame.verb),)))
        # 知っている is "know", but "want to know" is 知りたい.
        is_event = frame.verb != "be" and (
            "to" in node.cues or not draft.facts.isdisjoint(("can", "command", "passive"))
        )
        predicate.marks += [mark for mark in ("passive", *["progressive"] * (not is_event)) if mark in frame.endings]
        predicate.cues |= set() if pairing.own else {BORROWED}
        draft.facts |= {*frame.flags, f"ja:{pairing.japanese}", "verb" if part == "verb" else "quality"}
        draft.facts |= {f"frame:{mark}" for mark in frame.endings}
        if frame.negative and "negative" not in frame.endings:
            node.marks.remove("negative")
            predicate.cues.add(NEGATED)
        if frame.modal and "potential" not in frame.endings:
            node.marks = [mark for mark in node.marks if mark not in ("can", "could")]
        if frame.subject.slot in match.filled and not frame.slot(frame.subject.slot):
            self._dependents.add_subject(match.filled[frame.subject.slot][0], "が", None, draft)
        for slot in frame.slots:
            particle = next(
                (each for each in _PARTICLE_ORDER if each in slot.particles), min(slot.particles, default="")
            )
            if "で" in slot.particles and (slot.name, "@") in {each[:2] for each in pairing.slots}:
                particle = particle if "state" in frame.flags else "で"
            if slot.name == FIXED:
                draft.add(Position.PREDICATE, Link("oblique", literal(next(iter(slot.nouns))), particle))
            elif slot.name in match.filled:
                link, word = match.filled[slot.name]
                if link.node is draft.promoted and particle == "が":
                    # The Japanese verb is intransitive, and so says the passive by itself.
                    draft.facts.add("frame:passive")
                if slot.name == frame.subject.slot:
                    self._dependents.add_subject(link, particle, word, draft)
                else:
                    self._dependents.add_argument(node, link, slot, particle, word, draft)
        return predicate
