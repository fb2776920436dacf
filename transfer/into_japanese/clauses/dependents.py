"""Puts a clause's subject, arguments and adjuncts in its draft, each with its particle."""

from jpsg.japanese.generation.generator import POLAR, UNSPOKEN
from jpsg.semantics.meaning import Link, Node, Relation, Standing
from jpsg.semantics.valency import Slot
from jpsg.semantics.words import Word
from transfer.into_japanese.clauses.draft import Draft, Position, english_facts
from transfer.into_japanese.context import QUOTATION, UNMARKED, JapaneseContext, literal, predicate_of
from transfer.into_japanese.lexicon.tables import WORD_LISTS
from transfer.into_japanese.lexicon.words import option
from transfer.into_japanese.modifiers import JapaneseModifierBuilder, is_inside_it
from transfer.knowledge.complements import complements

_CONDITIONS = WORD_LISTS["conditions"]
_SHARED_STATES = frozenset(f"verb:{verb}" for verb in WORD_LISTS["me-too"])


class Dependents:
    def __init__(self, context: JapaneseContext) -> None:
        self._context = context

    def add_subject(self, link: Link | None, particle: str, word: Word | None, draft: Draft) -> None:
        if link is None or link.node.word.lemma == "there":
            return
        is_chosen = link.node.word.part == "verb" and "compared" in draft.facts
        build = self._context.build
        noun = build.nominal(link.node, "方") if is_chosen else build.phrase(link.node, draft.facts, word)
        if "compared" in draft.facts and {"subject:noun", "quality"} <= draft.facts and not is_chosen:
            noun.marks.append("rather")
            is_chosen = True
        noun.cues |= {"chosen"} if is_chosen else set()
        draft.facts |= noun.cues & {"chosen"}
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
        subject.focus += choice.template if choice and subject.particle == "が" else ()
        if "spoken" in options:
            noun.cues.discard(UNSPOKEN)
        elif UNSPOKEN in options:
            noun.cues.add(UNSPOKEN)
        if subject.particle == "で" and link.node.word.lemma == "that":
            noun.cues.discard(UNSPOKEN)
        draft.add_noun(Position.SUBJECT if subject.focus or "main" not in here else Position.OBJECT, subject)

    def add_argument(self, node: Node, link: Link, slot: Slot, particle: str, word: Word | None, draft: Draft) -> None:
        if link.node is draft.promoted:
            self.add_subject(draft.subject or draft.shared, "が", word, draft)
        elif link.relation == "complement-clause":
            draft.add(Position.OBJECT, self._complement(node, link, particle, draft, quoted=slot.name == "C"))
        elif link.relation == "complement" and link.node.word.part == "adjective" and link.node.kind == "predicate":
            draft.add(
                Position.PREDICATE,
                Link("adverb", predicate_of(JapaneseModifierBuilder(self._context).adjective(link.node))),
            )
        else:
            noun = self._context.build.phrase(link.node, draft.facts, word)
            if link.node.kind == "trace":
                noun.cues.add(UNSPOKEN)
            elif particle == "の" or (link.relation in ("oblique", "adverb") and particle not in ("を", "が")):
                noun.cues.discard(UNSPOKEN)
            if QUOTATION in noun.cues and particle in ("を", "に") and node.word.lemma in WORD_LISTS["reporting"]:
                particle = "と"
            relation: Relation = "object" if slot.name == "O" else "subject" if slot.name == "S" else "oblique"
            topic = (
                self._context.select("objects", "any", draft.facts)
                if slot.name == "O" and particle in ("が", "を")
                else None
            )
            focus = list(topic.template) if topic and noun.cues.isdisjoint((UNMARKED, "measure")) else []
            draft.add_noun(
                Position.OBJECT if slot.name == "O" else Position.GOAL, Link(relation, noun, particle, focus)
            )

    def _complement(self, node: Node, link: Link, particle: str, draft: Draft, *, quoted: bool = False) -> Link:
        """A complement clause, with the ending that its verb's class chooses."""
        inner = link.node
        facts = {link.particle, *(["infinitive"] if "to" in inner.cues else [])}
        facts |= {f"wh:{each.word.lemma}" for each in inner.walk() if "wh" in each.word.options}
        offers_choice = any(each.particle == "or" for below in inner.walk() for each in below.links)
        is_polar = link.particle == "asked" and not offers_choice and not any(f.startswith("wh:") for f in facts)
        inner.cues |= {"conditional"} if is_polar else set()
        choice = complements().choose("marker", node.word.lemma, facts)
        assert choice
        marker, is_noun = choice.template[0], "noun" in choice.options
        if is_noun and "asked" in facts:
            particle = "を" if quoted else particle
            inner.links = [each for each in inner.links if "wh" not in each.node.word.options]
        elif is_noun and quoted:
            marker, is_noun = "quote", False
        if marker == "の" and not inner.roles.get("S"):
            return Link("object", self._context.build.nominal(inner), particle)
        standing: Standing = "quoted" if marker == "quote" else "embedded"
        clause = self._context.build.clause(
            inner, standing, (draft.subject or draft.shared) if "S" in inner.roles else None
        )
        if is_noun:
            noun = literal(marker)
            noun.links.append(Link("relative", clause))
            return Link("object", noun, particle)
        clause.marks += choice.options.get("mark", "").split()
        if is_polar:
            clause.cues.add(POLAR)
        return Link("clause" if marker == "so-that" else "quote", clause, marker)

    def add_adjunct(self, link: Link, node: Node, draft: Draft) -> None:
        clauses, modifiers, relation = self._context.build, JapaneseModifierBuilder(self._context), link.relation
        if link.node.kind == "trace" or (is_inside_it(link) and "has:with" in draft.facts):
            return
        if relation == "oblique":
            opens = _opens(node, link, draft) and not link.node.asks
            phrase = modifiers.oblique(link, {*draft.facts, "fronted"} if opens else draft.facts)
            phrase.node.cues |= {"pause"} if opens else set()
            place = Position.TIME if phrase.node.word.is_a("time") else Position.OBLIQUE
            draft.add(Position.OPENING if opens else place, phrase)
        elif relation == "clause":
            link.node.cues |= {"conditional"} if link.particle in _CONDITIONS else set()
            facts = {
                *english_facts(link.node, "linked", link.node.roles.get("S")),
                *(f"main:{fact}" for fact in draft.facts),
            }
            facts |= {"same"} if any(fact in draft.facts for fact in facts if fact.startswith("subject:")) else set()
            clause = clauses.clause(link.node, "linked", draft.subject or draft.shared)
            draft.add(Position.CLAUSE, clauses.linked(clause, link.particle, facts, main="main" in draft.facts))
        elif relation == "complement-clause" and node.word.lemma == "be":
            facts = {link.particle, *(f"main:{fact}" for fact in draft.facts)}
            clause = clauses.clause(link.node, "linked", draft.subject)
            draft.add(Position.OBJECT, clauses.linked(clause, "after-adjective", facts))
        elif relation == "complement-clause":
            draft.add(Position.OBJECT, self._complement(node, link, "を", draft))
        elif relation == "conjunct":
            draft.facts.add("coordinated")
            draft.add(Position.OBJECT, clauses.linked(clauses.quality(link.node, "linked"), link.particle, {"same"}))
        elif relation == "adverb":
            self._add_adverb(link, node, draft)
        elif relation in ("complement", "attribute") and link.node.word.part == "adjective":
            draft.add(Position.MANNER, Link("adverb", predicate_of(modifiers.adjective(link.node))))
        elif relation == "particle" and node.word.lemma == "be":
            draft.add(Position.MANNER, Link("adverb", literal(link.node.word.lemma, "adverb")))
        elif relation != "particle":
            noun = self._context.build.phrase(link.node, draft.facts)
            timed = relation == "time" or "measure" in noun.cues or "adverb" in noun.word.options
            particle = "" if timed else "に" if relation == "recipient" else "を"
            draft.add_noun(
                Position.TIME if timed else Position.OBJECT, Link("time" if timed else "oblique", noun, particle)
            )

    def _add_adverb(self, link: Link, node: Node, draft: Draft) -> None:
        word = JapaneseModifierBuilder(self._context).adverb_word(link.node)
        if word and (focus := option(word, "focus")):
            echoes = "subject:i" in draft.facts and not _SHARED_STATES.isdisjoint(draft.facts)
            on = _focused(node, link, focus) or option(word, "on")
            if focus == "only" and _has_no_noun(node) and draft.facts.isdisjoint(("command", "question", "governed")):
                draft.outer_marks.append("just")
            draft.focusing = (
                focus,
                on or ("speaker" if echoes else "object" if "subject:noun" not in draft.facts else "subject"),
            )
        if (
            word
            and (mark := option(word, "mark"))
            and not draft.facts.isdisjoint(("main", "coordinated"))
            and (
                "command" not in draft.facts and ("question" not in draft.facts or option(word, "question") is not None)
            )
        ):
            draft.outer_marks += [] if "governed" in draft.facts else [mark]
        phrase = JapaneseModifierBuilder(self._context).adverb(link.node, draft.facts)
        if phrase is None or ("perfect" in draft.facts and word and option(word, "negates") is not None):
            return
        options = phrase.node.word.options
        early = options.get("at") == "front" or "tense" in options or (word and option(word, "first") is not None)
        place = Position.TIME if early or phrase.node.word.is_a("time") else Position.MANNER
        opens = _opens(node, link, draft) and not link.node.asks
        draft.add(Position.OPENING if opens else place, phrase)


def _opens(clause: Node, adjunct: Link, draft: Draft) -> bool:
    """Whether an adjunct stood before the subject and any clause, and so sets the scene for them all."""
    if draft.subject is None or draft.facts.isdisjoint(("main", "coordinated", "linked")):
        return False
    others = (draft.subject.node, clause, *(link.node for link in clause.linked("clause")))
    return all(adjunct.node.position < node.position for node in others)


def _has_no_noun(clause: Node) -> bool:
    """Whether nothing but the subject is left to take a focus particle: I only looked at it."""
    others = (link for link in clause.dependents() if link.relation not in ("subject", "adverb", "particle"))
    return all(link.node.word.lemma in ("it", "they") for link in others)


def _focused(clause: Node, adverb: Link, focus: str) -> str | None:
    """The kind of adjunct that "only" or "too" bears on, if the clause ends in one."""
    others = [link for link in clause.dependents() if link.relation not in ("subject", "adverb", "particle")]
    last = max(others, key=lambda link: link.node.position, default=None)
    if last is None or last.node.kind == "trace":
        return None
    if last.relation == "clause":
        return "clause" if focus == "only" and last.particle in _CONDITIONS else None
    is_reached = focus == "only" or last.node.position < adverb.node.position
    return "oblique" if last.relation == "oblique" and is_reached else None
