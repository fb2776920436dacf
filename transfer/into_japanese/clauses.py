"""English clauses into Japanese ones: auxiliaries, frames, complements and coordination."""

from jpsg.generation.generator import UNSPOKEN
from jpsg.lexicon.words import Sense, Word
from jpsg.meaning import Link, Node
from jpsg.valency import COPULA, FIXED, Slot
from transfer.into_japanese.context import Context, literal, predicate_of
from transfer.into_japanese.draft import Draft, Place, english_facts
from transfer.into_japanese.matching import Match, best_match, words_of
from transfer.into_japanese.normal_form import BE, normalize
from transfer.into_japanese.nouns import NEGATES, gerund
from transfer.into_japanese.words import option
from transfer.knowledge.complements import complements

_EXISTENCE = ("ある", "いる")
_PARTICLE_ORDER = ("が", "を", "に", "と", "で", "から", "へ", "の", "は")
_FORM_KEYS = {"infinitive": "to", "ing": "-ing", "base": "do", "that": "that", "asked": "wh", "participle": "-ed"}
# A frame for "be" and an adjective must beat this, or the adjective's own entry is used.
_WORTHWHILE_FRAME = 3.5


class Clauses:
    def __init__(self, context: Context) -> None:
        self._context = context

    def clause(self, node: Node, standing: str, subject: Link | None = None) -> Node:
        """`standing` is main, linked, quoted, relative or embedded. `subject` is one that it shares, left unsaid."""
        conjuncts = [link for link in node.linked("conjunct") if link.node.word.part == "verb"]
        node.links = [link for link in node.links if link not in conjuncts]
        if not conjuncts:
            return self._simple(node, standing, subject)
        shared = node.roles.get("S", subject)
        moods = node.cues & {"command"} if "S" not in conjuncts[-1].node.roles else set()
        facts = {*english_facts(node, standing, shared), *(["same"] if "S" not in conjuncts[0].node.roles else [])}
        asked = node.cues & {"asked-aloud"}
        node.cues -= {"command", "asked-aloud", *(["inverted"] if "same" in facts else [])}
        result = self._simple(node, "linked" if "same" in facts or standing != "main" else "coordinated", subject)
        for link in conjuncts:
            link.node.cues |= moods | asked | ({"inverted"} if "same" in facts and "question" in facts else set())
            linked = self._linked(result, link.particle, facts, standing)
            result = self.clause(link.node, standing, shared)
            result.links.insert(0, linked)
        return result

    def quality(self, adjective: Node, standing: str, cues: frozenset[str] = frozenset()) -> Node:
        """An adjective that stands without "be"."""
        return self.clause(Node("predicate", BE, cues=set(cues), links=[Link("complement", adjective)]), standing)

    def nominal(self, node: Node, marker: str = "の") -> Node:
        """A clause as a noun. A lone gerund that is a noun too, like "cooking", is that noun."""
        if self._context.technical and marker == "の":
            return self._context.modifiers.verbal_noun(node)
        is_lone_gerund = "ing" in node.cues and not node.dependents() and marker == "の"
        if is_lone_gerund and (word := self._context.knowledge.words.own(gerund(node), "noun")):
            return Node("noun", word)
        noun = literal(marker)
        noun.links.append(Link("relative", self.clause(node, "embedded")))
        return noun

    def _linked(self, clause: Node, english: str, facts: set[str], standing: str) -> Link:
        choice = self._context.select("linkers", english, facts)
        options = choice.options if choice else {}
        if "tenseless" in options:
            dropped = ("past", "progressive") if "same" in facts and "progressive" in facts else ("past",)
            clause.marks = [mark for mark in clause.marks if mark not in dropped]
        if "polite" in options and self._context.polite and standing == "main":
            clause.cues.add("polite")
        elif self._context.polite and "polite" not in options:
            clause.cues.add("polite-link")
        clause.cues.add("pause")
        return Link("clause", clause, choice.result[0] if choice else "and")

    def _simple(self, node: Node, standing: str, shared: Link | None) -> Node:
        normalize(node, self._context.knowledge.frames.has_quality)
        subject = node.roles.get("S")
        draft = Draft(english_facts(node, standing, subject or shared), subject, shared)
        for link in node.linked("adverb"):
            word = self._context.modifiers.adverb_word(link.node)
            if word and option(word, "negates") is not None and "negative" not in node.marks:
                node.marks.insert(len(node.marks) - (node.marks[-1:] == ["past"]), "negative")
                draft.facts.add("negative")
        if result := self._auxiliary(node, standing, draft):
            return result
        dependents = [link for link in node.dependents() if link is not subject]
        predicate = self._predicate(node, draft, dependents)
        self._finish(node, predicate, draft)
        return predicate

    def _auxiliary(self, node: Node, standing: str, draft: Draft) -> Node | None:
        """A verb that Japanese says with an ending: want to, finish -ing, make someone do, sound good."""
        likeness = next((link for link in node.linked("oblique") if link.particle == "like"), None)
        complement = next(iter(node.linked("complement")), None)
        lower = node.roles.get("C")
        if lower:
            verb = f"be {complement.node.word.lemma}" if complement else node.word.lemma
            other = " @" if "S" in lower.node.roles and lower.particle not in ("that", "asked") else ""
            key = f"{verb}{other} {_FORM_KEYS.get(lower.particle, lower.particle)}"
        elif complement and complement.node.word.part == "adjective" and "O" not in node.roles:
            key = f"{node.word.lemma} _"
            fixed = self._context.knowledge.frames.pairings(node.word.lemma, words_of(complement))
            if node.word.lemma == "be" or any(pairing.fixed and pairing.prior > -1.5 for pairing in fixed):
                return None
        elif likeness:
            key, complement = f"{node.word.lemma} like", likeness
        else:
            return None
        lower_facts = english_facts(lower.node, "embedded", lower.node.roles.get("S")) if lower else set()
        facts = {*draft.facts, *(f"lower:{fact}" for fact in lower_facts)}
        choice = None if "X" in node.roles else self._context.select("verbs", key, facts)
        if choice is None:
            return None
        inner = (
            lower.node
            if lower
            else Node("predicate", BE, links=[Link("complement", complement.node)] if complement else [])
        )
        inner.links += [link for link in node.links if link is not complement]
        doer = inner.roles.pop("S", None) if "doer" in choice.options else None
        if draft.subject and "S" not in inner.roles and not (lower and lower.particle == "that"):
            inner.roles["S"] = draft.subject
        inner.cues.add("governed")
        inner.marks[:0] = choice.options.get("inner", "").split()
        outer = [
            option(word, "mark")
            for link in node.linked("adverb")
            if (word := self._context.modifiers.adverb_word(link.node))
        ]
        draft.outer_marks += filter(None, outer if "main" in draft.facts and "command" not in draft.facts else ())
        result = self.clause(inner, standing if "S" in inner.roles or not lower else "embedded", draft.shared)
        if doer and choice.options["doer"] != "unspoken":
            self._add_doer(result, doer, node.word.lemma)
        node.marks = [mark for mark in node.marks if mark not in choice.options.get("drop", "").split()]
        draft.facts -= set(choice.options.get("drop", "").split())
        if "tenseless" in choice.options:
            result.marks = [mark for mark in result.marks if mark != "past"]
        if adverb := choice.options.get("adverb"):
            result.links.insert(0, Link("adverb", literal(adverb, "adverb")))
        draft.facts.add("verb" if result.word.part == "verb" else "quality")
        result.marks += choice.result
        draft.facts |= {f"as:{mark}" for mark in choice.result}
        self._finish(node, result, draft, adjuncts=False)
        return result

    def _add_doer(self, clause: Node, doer: Link, verb: str) -> None:
        facts = {f"has:{link.particle}" for link in clause.links}
        choice = complements().choose("causee", verb, facts) if "causative" in complements().classes(verb) else None
        link = Link("oblique", self._context.nouns.phrase(doer.node), choice.result[0] if choice else "に")
        after_subject = sum(each.relation in ("subject", "clause") for each in clause.links)
        clause.links.insert(after_subject, link)

    def _predicate(self, node: Node, draft: Draft, dependents: list[Link]) -> Node:
        """Choose the Japanese predicate, and put every dependent in the draft."""
        subject, lemma = draft.subject or draft.shared, node.word.lemma
        if "passive" in node.marks and subject and "O" not in node.roles:
            agent = next((k for k in dependents if (k.relation, k.particle) == ("oblique", "by")), None)
            dependents = [Link("object", subject.node), *(link for link in dependents if link is not agent)]
            draft.promoted, subject = subject.node, None
            if agent:
                draft.add(Place.OBLIQUE, Link("oblique", self._context.nouns.phrase(agent.node), "に"))
        clause = node.roles.get("C")
        if clause and clause.particle == "infinitive" and "motion" in complements().classes(lemma):
            clause.relation, clause.particle = "clause", "to"
        if lemma == "be" and clause and node.linked("complement") and (not subject or subject.node.word.lemma == "it"):
            # It is hard to sleep: sleeping is hard.
            dependents.remove(clause)
            subject = draft.subject = Link("subject", clause.node)
        words = [word for link in dependents for word in sorted(words_of(link))]
        words += [word for link in dependents for inner in link.node.linked("attribute") for word in words_of(inner)]
        marks = {*node.marks, *(["potential"] if {"can", "could"} & set(node.marks) else [])}
        pairings = self._context.knowledge.frames.pairings(lemma, words)
        match = best_match(pairings, subject, dependents, marks, self._context.nouns.candidates)
        complement = next((link for link in dependents if link.relation == "complement"), None)
        elided = all(link.relation in ("adverb", "clause") for link in dependents) and not (
            match and match.pairing.fixed
        )
        elided = elided and not (match and len(match.filled) > 1)
        if lemma == "be" and (
            match is None or elided or (complement and self._own_word_is_better(complement.node, match))
        ):
            predicate, rest = self._copular(complement, draft, subject), [k for k in dependents if k is not complement]
        elif match:
            predicate, rest = self._framed(node, match, draft), match.rest
        else:
            predicate, rest = Node("predicate", Word((self._verb_name(lemma),), "verb", (Sense(lemma),))), dependents
            self._add_subject(subject, "が", None, draft)
        for link in self._context.modifiers.grades(complement.node, draft.facts) if complement else ():
            draft.add(Place.MANNER, link)
        for link in rest:
            self._adjunct(link, node, draft)
        return predicate

    def _verb_name(self, lemma: str) -> str:
        noun = self._context.knowledge.words.best(lemma, "noun")
        return f"{noun.lemma if noun else lemma}する"

    def _own_word_is_better(self, complement: Node, match: Match) -> bool:
        if "there" in match.pairing.frame.subject.before:
            return False
        if complement.word.part != "adjective":
            return not match.pairing.fixed or match.score < _WORTHWHILE_FRAME
        words = self._context.knowledge.words
        if match.pairing.own or any(
            preposition and name in match.filled for name, preposition, _ in match.pairing.slots
        ):
            return False
        known = words.best(complement.word.lemma, "adjective")
        return words.own(complement.word.lemma, "adjective") is not None or (
            known is not None and match.score < _WORTHWHILE_FRAME
        )

    def _copular(self, complement: Link | None, draft: Draft, subject: Link | None) -> Node:
        if complement and complement.node.kind == "predicate" and complement.node.word.part == "adjective":
            predicate = predicate_of(self._context.modifiers.adjective(complement.node))
            draft.facts.add("quality")
        else:
            noun = self._context.nouns.phrase(complement.node, draft.facts) if complement else literal("そう")
            noun.cues.discard(UNSPOKEN)
            predicate = Node("predicate", noun.word)
            draft.add(Place.PREDICATE, Link("complement", noun, COPULA))
            draft.facts.add("identity" if complement else "elided")
            draft.negated |= NEGATES in noun.cues
        self._add_subject(subject, "が", None, draft)
        return predicate

    def _framed(self, node: Node, match: Match, draft: Draft) -> Node:
        pairing, frame = match.pairing, match.pairing.frame
        part = self._context.knowledge.part_of(pairing.japanese)
        predicate = Node("predicate", Word((pairing.japanese,), part, (Sense(frame.verb),)))
        predicate.marks += [mark for mark in ("passive", "progressive") if mark in frame.endings]
        draft.facts |= {*frame.flags, f"ja:{pairing.japanese}", "verb" if part == "verb" else "quality"}
        draft.facts |= {f"frame:{mark}" for mark in frame.endings}
        if frame.negative and "negative" not in frame.endings:
            node.marks.remove("negative")
        if frame.modal and "potential" not in frame.endings:
            node.marks = [mark for mark in node.marks if mark not in ("can", "could")]
        if frame.subject.slot in match.filled and not frame.slot(frame.subject.slot):
            self._add_subject(match.filled[frame.subject.slot][0], "が", None, draft)
        for slot in frame.slots:
            particle = next(
                (each for each in _PARTICLE_ORDER if each in slot.particles), min(slot.particles, default="")
            )
            if "で" in slot.particles and (slot.name, "@") in {each[:2] for each in pairing.slots}:
                particle = particle if "state" in frame.flags else "で"
            if slot.name == FIXED:
                draft.add(Place.PREDICATE, Link("oblique", literal(next(iter(slot.nouns))), particle))
            elif slot.name in match.filled:
                link, word = match.filled[slot.name]
                if slot.name == frame.subject.slot:
                    self._add_subject(link, particle, word, draft)
                else:
                    self._argument(node, link, slot, particle, word, draft)
        return predicate

    def _add_subject(self, link: Link | None, particle: str, word: Word | None, draft: Draft) -> None:
        if link is None or link.node.word.lemma == "there":
            return
        noun = self._context.nouns.phrase(link.node, draft.facts, word)
        subject = Link("subject", noun, "が" if particle == "は" else particle)
        here = {*draft.facts, *(["asks"] if link.node.asks else []), *(["shared"] if link is draft.shared else [])}
        if (
            draft.shared
            and link.node.word.lemma == draft.shared.node.word.lemma
            and "function" in link.node.word.options
        ):
            here.add("shared")
        choice = self._context.select("subjects", "any", here | noun.cues)
        options = choice.options if choice else {}
        subject.focus += choice.result if choice and subject.particle == "が" else ()
        if "spoken" in options:
            noun.cues.discard(UNSPOKEN)
        elif UNSPOKEN in options:
            noun.cues.add(UNSPOKEN)
        draft.add_noun(Place.SUBJECT if subject.focus or "main" not in here else Place.OBJECT, subject)

    def _argument(self, node: Node, link: Link, slot: Slot, particle: str, word: Word | None, draft: Draft) -> None:
        if link.node is draft.promoted:
            self._add_subject(draft.subject or draft.shared, "が", word, draft)
        elif link.relation == "complement-clause":
            draft.add(Place.OBJECT, self._complement(node, link, particle, draft, quoted=slot.name == "C"))
        elif link.relation == "complement" and link.node.kind == "predicate":
            draft.add(Place.PREDICATE, Link("adverb", predicate_of(self._context.modifiers.adjective(link.node))))
        else:
            noun = self._context.nouns.phrase(link.node, draft.facts, word)
            if link.node.kind == "trace":
                noun.cues.add(UNSPOKEN)
            elif link.relation in ("oblique", "adverb") and particle not in ("を", "が"):
                noun.cues.discard(UNSPOKEN)
            relation = "object" if slot.name == "O" else "oblique"
            draft.add_noun(Place.OBJECT if slot.name == "O" else Place.GOAL, Link(relation, noun, particle))

    def _complement(self, node: Node, link: Link, particle: str, draft: Draft, *, quoted: bool = False) -> Link:
        """The governing verb's class chooses what ends the clause."""
        inner = link.node
        facts = {link.particle, *(["infinitive"] if "to" in inner.cues else [])}
        facts |= {f"wh:{each.word.lemma}" for each in inner.walk() if "wh" in each.word.options}
        choice = complements().choose("marker", node.word.lemma, facts)
        assert choice
        marker, is_noun = choice.result[0], "noun" in choice.options
        if is_noun and "asked" in facts:
            particle = "を" if quoted else particle
            inner.links = [each for each in inner.links if "wh" not in each.node.word.options]
        elif is_noun and quoted:
            marker, is_noun = "quote", False
        if marker == "の" and not inner.roles.get("S"):
            return Link("object", self.nominal(inner), particle)
        standing = "quoted" if marker == "quote" else "embedded"
        clause = self.clause(inner, standing, (draft.subject or draft.shared) if "S" in inner.roles else None)
        if is_noun:
            noun = literal(marker)
            noun.links.append(Link("relative", clause))
            return Link("object", noun, particle)
        clause.marks += choice.options.get("mark", "").split()
        return Link("clause" if marker == "so-that" else "quote", clause, marker)

    def _adjunct(self, link: Link, node: Node, draft: Draft) -> None:
        modifiers, relation = self._context.modifiers, link.relation
        if relation == "oblique":
            phrase = modifiers.oblique(link, draft.facts)
            draft.add(Place.TIME if phrase.node.word.is_a("time") else Place.OBLIQUE, phrase)
        elif relation == "clause":
            facts = {
                *english_facts(link.node, "linked", link.node.roles.get("S")),
                *(f"main:{fact}" for fact in draft.facts),
            }
            facts |= {"same"} if any(fact in draft.facts for fact in facts if fact.startswith("subject:")) else set()
            clause = self.clause(link.node, "linked", draft.subject or draft.shared)
            draft.add(Place.CLAUSE, self._linked(clause, link.particle, facts, "main" if "main" in draft.facts else ""))
        elif relation == "complement-clause" and node.word.lemma == "be":
            clause = self.clause(link.node, "linked", draft.subject)
            draft.add(Place.OBJECT, self._linked(clause, "and", {"same"}, ""))
        elif relation == "complement-clause":
            draft.add(Place.OBJECT, self._complement(node, link, "を", draft))
        elif relation == "conjunct":
            draft.facts.add("coordinated")
            draft.add(Place.OBJECT, self._linked(self.quality(link.node, "linked"), link.particle, {"same"}, ""))
        elif relation == "adverb":
            self._adverb(link, draft)
        elif relation == "complement" and link.node.kind == "predicate":
            draft.add(Place.MANNER, Link("adverb", predicate_of(modifiers.adjective(link.node))))
        elif relation == "particle" and node.word.lemma == "be":
            draft.add(Place.MANNER, Link("adverb", literal(link.node.word.lemma, "adverb")))
        elif relation != "particle":
            noun = self._context.nouns.phrase(link.node, draft.facts)
            timed = relation == "time" or "measure" in noun.cues or "adverb" in noun.word.options
            particle = "" if timed else "に" if relation == "recipient" else "を"
            draft.add_noun(Place.TIME if timed else Place.OBJECT, Link("time" if timed else "oblique", noun, particle))

    def _adverb(self, link: Link, draft: Draft) -> None:
        word = self._context.modifiers.adverb_word(link.node)
        if word and (focus := option(word, "focus")):
            draft.focus = (focus, option(word, "on") or "subject")
        if (
            word
            and (mark := option(word, "mark"))
            and "main" in draft.facts
            and draft.facts.isdisjoint(("question", "command"))
        ):
            draft.outer_marks += [] if "governed" in draft.facts else [mark]
        phrase = self._context.modifiers.adverb(link.node, draft.facts)
        if phrase is None or ("perfect" in draft.facts and word and option(word, "negates") is not None):
            return
        options = phrase.node.word.options
        early = options.get("at") == "front" or "tense" in options or (word and option(word, "first") is not None)
        draft.add(Place.TIME if early or phrase.node.word.is_a("time") else Place.MANNER, phrase)

    def _finish(self, node: Node, predicate: Node, draft: Draft, *, adjuncts: bool = True) -> None:
        """Turn tense, aspect and mood into Japanese marks."""
        if adjuncts:
            predicate.links += draft.links()
        english = list(dict.fromkeys(node.marks))
        if draft.negated and "negative" not in english:
            english.insert(len(english) - (english[-1:] == ["past"]), "negative")
        draft.facts |= {*english, *(["polite"] if self._context.polite else [])}
        moods = ["mood"] if "main" in draft.facts and "governed" not in node.cues else []
        marks = predicate.marks
        late: list[str] = []
        for name in ("aspect", *english, "tense", *draft.outer_marks, *moods):
            choice = self._context.select("marks", name, draft.facts)
            result = (
                choice.result
                if choice
                else (name,)
                if name in (*draft.outer_marks, "negative", "past", "passive")
                else ()
            )
            draft.facts |= {f"as:{mark}" for mark in result}
            if choice and "outside" in choice.options:
                late += result
            else:
                if name == "mood":
                    marks += late
                    late = []
                marks += [mark for mark in result if mark not in marks[-1:]]
            if choice and (adverb := choice.options.get("adverb")):
                predicate.links.insert(0, Link("adverb", literal(adverb, "adverb")))
        marks += late
        if "past" in marks and marks[marks.index("past") + 1 :][:1] == ["negative"]:
            marks[marks.index("past") : marks.index("past") + 2] = ["negative", "past"]
        if marks[:1] == ["progressive"] and (predicate.word.part != "verb" or predicate.word.lemma in _EXISTENCE):
            del marks[0]
        if "question" in draft.facts:
            predicate.cues.add("asked")
