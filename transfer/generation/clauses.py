"""Builds an English clause from a predicate: its frame, then its other dependents, then its marks."""

from collections.abc import Set
from dataclasses import replace

from jpsg.meaning import Link, Node, Referent
from jpsg.roles import DOER
from jpsg.valency import COPULA
from transfer.english import inflection
from transfer.english.clause import Clause, Verb
from transfer.english.phrases import PRONOUNS, NounPhrase, Restored, Words
from transfer.english.prepositions import PLACE_PREPOSITIONS
from transfer.english.realization import realize
from transfer.generation.adjuncts import add_adjuncts, regroup
from transfer.generation.adverbs import adverb_words, place_adverb
from transfer.generation.context import Context, Place
from transfer.generation.facts import clause_facts
from transfer.generation.frame_choice import choose_frame
from transfer.generation.linking import link_after, link_before
from transfer.generation.nouns import governed
from transfer.generation.relations import preposition
from transfer.generation.tenses import settle_tense
from transfer.generation.wording import reworded_frame
from transfer.knowledge.constructions import Variant
from transfer.knowledge.frames import Frame, Piece

_LINKING_VERBS = frozenset({"be", "get", "feel", "look", "seem", "become", "sound", "taste"})
_SILENCED = {"simple": "progressive", "positive": "negative"}
_WH = ("what", "how")
_NO_PASSIVE = ("be", "have")


class Clauses:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._frames: dict[Node, Frame] = {}

    def frame(self, node: Node) -> Frame:
        if node not in self._frames:
            self._frames[node] = reworded_frame(self._context, node, choose_frame(node, self._context.chooser))
        return self._frames[node]

    def facts(self, node: Node, standing: str) -> set[str]:
        """`standing` is main, linked, quoted, relative or embedded."""
        return clause_facts(node, self.frame(node), standing)

    def subject_slot(self, node: Node) -> str:
        """The slot that is the subject in English, if any is."""
        frame = self.frame(node)
        if frame.subject.before == ("there",) and frame.rest:
            slot = next((piece.slot for piece in frame.rest if piece.slot), "")
            return slot if _is_definite(node.roles.get(slot), node) else ""
        return node.subject_slot if frame.subject.slot == "S" and frame.verb not in _NO_PASSIVE else frame.subject.slot

    def quoted(self, node: Node) -> Words:
        return realize(self.build(node, "quoted"))

    def embedded(self, node: Node, form: str) -> Words:
        return realize(self.build(node, "embedded", form=form), form)

    def attribute(self, node: Node) -> Words:
        """The predicate as an adjective before its noun, if it can be one."""
        frame = self.frame(node)
        fixed = [word for piece in frame.rest if not piece.slot for word in piece.before]
        traced = frame.subject.slot in node.roles and node.roles[frame.subject.slot].node.kind == "trace"
        plain = (
            frame.verb in ("be", "get", "become")
            and traced
            and not frame.negative
            and not any(p.slot and not p.optional for p in frame.rest)
        )
        if plain and len(fixed) == 1 and (node.word.part == "adjective" or inflection.is_adjective(fixed[0])):
            quality = fixed[0]
        elif node.word.part == "adjective" and not any(slot.name == "" for slot in frame.slots):
            quality = node.word.senses[0].english
        else:
            return []
        clause = Clause(NounPhrase(), [Verb("be")], quality=quality)
        for link in node.linked("adverb"):
            words = adverb_words(link.node)
            place_adverb(clause, link.node, ["slightly"] if words[:1] == ["a"] else words, frozenset())
        return [
            w
            for w in (
                *clause.wh,
                *clause.front[:1],
                *clause.top.adverbs,
                *clause.degree,
                clause.quality,
                *clause.complements,
            )
            if w
        ]

    @staticmethod
    def attribute_of_adverb(node: Node) -> Words:
        """In 部屋を明るくする, English has the adjective."""
        return [
            *(word for link in node.linked("adverb") for word in adverb_words(link.node)),
            node.word.senses[0].english,
        ]

    def build(self, node: Node, standing: str, inherited: Set[str] = frozenset(), form: str = "finite") -> Clause:
        """`inherited` are marks that the clause takes from the one it is linked to."""
        context, frame = self._context, self.frame(node)
        _front_the_owned(node)
        regroup(node)
        facts = self.facts(node, standing) | inherited | {f"form:{form}"}
        if frame.negative != ("negative" in frame.endings):
            facts ^= {"negative"}
        clause = Clause(NounPhrase(), [Verb(frame.verb, modal=frame.modal, negative=frame.negative)])
        place = Place(facts=facts, predicate=node, head=frame.head)
        pending = link_before(context, node, clause, facts)
        variants = self._variants(node, frame, facts, inherited)
        effects = {option for variant in variants for option in variant.options}
        if "objectless" in effects:
            _promote_object(node)
        if "doer" in effects and not any("@" in variant.options.get("verb", "") for variant in variants):
            _promote_doer(node)
        phrases = self._arguments(node, frame, clause, place)
        phrases += add_adjuncts(context, node, clause, place)
        link_after(context, node, clause, facts, pending)
        for variant in variants:
            clause.apply(variant.options)
            if variant.template:
                clause.wrappers.append(variant.template)
        for phrase in phrases:
            clause.top.adverbs += [word for word in phrase.adverbs if word not in clause.top.adverbs]
            if phrase.comparative and clause.quality:
                clause.grade("comparative")
            clause.end += phrase.trailing if phrase.trailing != clause.end[-len(phrase.trailing) :] else []
            if phrase.cancels_negation:
                for verb in clause.verbs:
                    verb.negative = False
        _raise_adverbs(clause)
        if form == "finite":
            settle_tense(context, node, clause, standing, facts)
        clause.tag &= not clause.wrappers
        return clause

    def _variants(self, node: Node, frame: Frame, facts: Set[str], inherited: Set[str]) -> list[Variant]:
        """The English of each mark, innermost first. `simple` and `positive` silence the aspect and negation."""
        marks = [*(mark for mark in node.marks if mark not in frame.endings), *sorted(inherited), "clause"]
        variants = [(mark, self._context.variant(mark, facts, node)) for mark in marks]
        silenced = {_SILENCED.get(option) for _, variant in variants for option in variant.options}
        return [variant for mark, variant in variants if mark not in silenced]

    def _arguments(self, node: Node, frame: Frame, clause: Clause, place: Place) -> list[NounPhrase]:
        subject_piece, rest = frame.subject, list(frame.rest)
        if subject_piece.before == ("there",) and rest and _is_definite(node.roles.get(rest[0].slot), node):
            subject_piece = rest.pop(0)
        if node.subject_slot != "S" and subject_piece.slot == "S" and frame.verb not in _NO_PASSIVE:
            index = next((i for i, piece in enumerate(rest) if piece.slot == node.subject_slot), None)
            if index is not None:
                subject_piece = Piece((), rest[index].slot)
                rest[index] = Piece(rest[index].before)
                rest.append(Piece(("by",), "S", optional=True))
                clause.top.passive = True
        elif "passive" in node.marks and "passive" not in frame.endings and "causative" not in node.marks:
            clause.top.passive = "S" not in node.roles or node.roles["S"].node.kind == "gap"
        clause.subject = self._subject(node, frame, subject_piece, place)
        phrases = [clause.subject]
        if DOER in node.roles:
            clause.doer = self._context.nouns.focused(node.roles[DOER], place._replace(governor="let"))
        if frame.verb in _LINKING_VERBS and rest and not rest[0].slot and _is_quality(node, rest):
            clause.quality = rest.pop(0).before[0]
        moved: Words = []
        for piece in rest:
            if not piece.slot:
                words = [self._fixed_word(word, clause) for word in piece.before]
                if words and words[-1] in _WH and not clause.wh:
                    clause.wh = [words.pop()]
                moved = [words.pop()[1:]] if words and words[-1].startswith("^") else []
                clause.complements += words
                continue
            piece = self._with_preposition(node, piece, place)
            phrase = self._slot(node, frame, piece, place, clause)
            words = self._slot_words(piece, phrase, clause) if phrase else []
            clause.complements += [*words, *moved] if phrase and phrase.pronoun else [*moved, *words]
            moved = []
            phrases += [phrase] if phrase else []
        clause.complements += moved
        self._settle_subject(clause, phrases)
        return phrases

    def _with_preposition(self, node: Node, piece: Piece, place: Place) -> Piece:
        link = node.roles.get(piece.slot)
        if link is None or not piece.before:
            return piece
        usual = self._context.nouns.own_preposition(link.node) if piece.before[-1] == "@" else piece.before[-1]
        chosen = preposition(self._context, link, usual, place, "frame")
        return piece if chosen == usual else piece._replace(before=(*piece.before[:-1], chosen))

    def _subject(self, node: Node, frame: Frame, piece: Piece, place: Place) -> NounPhrase:
        link = node.roles.get(piece.slot)
        if (
            link
            and node.word.part == "adjective"
            and link.node.word.is_a("time")
            and "adverb" in link.node.word.options
        ):
            # "It's cold today", rather than "today is cold".
            node.links.append(Link("time", link.node, focus=link.focus))
            link = None
        if link is None:
            word = piece.before[0] if piece.before else "it"
            return NounPhrase.of_pronoun(word) if word in PRONOUNS else NounPhrase([word])
        phrase = self._context.nouns.focused(
            link, place._replace(governor="subject", slot=frame.slot(piece.slot), styles=piece.styles)
        )
        return replace(phrase)

    def _slot(self, node: Node, frame: Frame, piece: Piece, place: Place, clause: Clause) -> NounPhrase | None:
        link = node.roles.get(piece.slot)
        if link is None:
            needed = not (piece.optional or clause.top.passive or piece.slot == "C" or "objectless" in node.cues)
            return NounPhrase.of_pronoun("it") if needed else None
        if link.node.kind == "gap" and (
            "objectless" in node.cues or (piece.optional and not _is_known_thing(link.node))
        ):
            return None
        if piece.slot == "C" or link.relation == "quote":
            return self._quote(link, frame, clause, place)
        existential = frame.subject.before == ("there",)
        governor = piece.before[-1] if piece.before else "there" if existential else frame.verb
        slot = frame.slot(piece.slot)
        if link.node.kind == "gap" and governor == "there":
            return None
        if (
            link.node.kind == "gap"
            and piece.before[-1:]
            and piece.before[-1] in PLACE_PREPOSITIONS
            and slot
            and "place" in slot.classes
        ):
            return NounPhrase([Restored.of("there", link.node)], preposition="")
        if link.node.kind == "adverb" and link.node.word.part == "adjective" and slot and slot.particles:
            return NounPhrase(self.attribute_of_adverb(link.node))
        if governor == "@":
            governor = link.node.word.options.get("in", "in")
        styles = piece.styles | (
            {"generic"} if governor == "be" and clause.subject.plural and not clause.subject.pronoun else set()
        )
        phrase = self._context.nouns.focused(
            link, place._replace(governor=governor, slot=frame.slot(piece.slot), styles=styles)
        )
        if existential and piece.slot != "X":
            clause.subject.plural = phrase.plural
        return phrase

    def _quote(self, link: Link, frame: Frame, clause: Clause, place: Place) -> NounPhrase:
        node = link.node
        if node.kind == "gap":
            return NounPhrase(["so" if "opinion" in frame.flags else "that"])
        if node.kind != "predicate":
            return NounPhrase(self._context.utterances.quoted(link))
        if "opinion" in frame.flags and not node.holds_question_word():
            node.cues.add("in-opinion")
        inner = self.build(node, "quoted")
        inner.top.past |= "past" in place.facts and inner.top.modal in ("", "can", "will")
        if inner.mood in ("imperative", "lets"):
            return NounPhrase(realize(inner, "to"))
        if inner.mood == "statement" and inner.wh:
            clause.wh, inner.wh = inner.wh, []
        if "opinion" in frame.flags and inner.mood == "statement" and inner.top.negative and not inner.top.never:
            # "I don't think it is", rather than "I think it isn't".
            inner.top.negative, clause.top.negative = False, not clause.top.negative
        return NounPhrase(realize(inner))

    def _slot_words(self, piece: Piece, phrase: NounPhrase, clause: Clause) -> Words:
        before = tuple(self._fixed_word(word, clause).lstrip("^") for word in piece.before)
        if "possessive" in piece.styles:
            phrase = replace(phrase, words=phrase.as_possessive(), pronoun=None)
        if phrase.wh and not clause.wh and not clause.subject.wh:
            clause.wh = phrase.as_object()
            phrase = replace(phrase, words=[], pronoun=None)
        elif phrase.pronoun and phrase.pronoun is clause.subject.pronoun and phrase.person < 3 and not clause.doer:
            phrase = replace(phrase, words=[phrase.pronoun.reflexive], pronoun=None)
        if phrase.clausal and phrase.words[:1] in (["that"], ["to"]):
            before = before[:-1]
        return [*governed(before, phrase), *(self._fixed_word(word, clause) for word in piece.after)]

    @staticmethod
    def _fixed_word(word: str, clause: Clause) -> str:
        owner = (clause.doer or clause.subject).stand_in
        return {"~": owner.possessive, "oneself": owner.reflexive}.get(word, word)

    @staticmethod
    def _settle_subject(clause: Clause, phrases: list[NounPhrase]) -> None:
        """A clause as the subject of an adjective goes last, behind a dummy "it"."""
        subject = clause.subject
        if subject.clausal and (subject.words[:1] == ["that"] or (clause.quality and len(subject.words) > 2)):
            clause.complements += subject.words
            clause.subject = NounPhrase.of_pronoun("it")


def _front_the_owned(node: Node) -> None:
    """写真が趣味です is "my hobby is photography"."""
    subject, complement = node.roles.get("S"), node.roles.get("X")
    if (
        subject
        and complement
        and complement.particle == COPULA
        and subject.particle == "が"
        and subject.node.kind == "noun"
    ):
        if complement.node.linked("owner") and subject.node.word.is_a("inanimate"):
            node.roles["S"], node.roles["X"] = complement, subject
            node.links = [link for link in node.links if not link.node.word.is_a("participant") or link.particle]


def _is_definite(link: Link | None, predicate: Node) -> bool:
    """ "There is" only brings up something new: of a known thing, English says where it is."""
    if link is None:
        return False
    known = link.node.kind == "trace" or "name" in link.node.word.options or "person" in link.node.word.options
    return "X" in predicate.roles and (known or ("topic" in link.focus and "question" not in predicate.cues))


def _is_known_thing(gap: Node) -> bool:
    """English can leave some objects out, and does unless the conversation clearly supplies one."""
    return gap.referent is not None and gap.referent.kind == "noun" and not gap.referent.doubtful


def _promote_object(node: Node) -> None:
    """In "this book is easy to read", the object is the subject."""
    if "O" in node.roles and (node.subject is None or node.subject.kind == "gap"):
        node.roles["S"] = node.roles.pop("O")
    elif node.subject and node.subject.kind == "gap":
        node.subject.referent = Referent("generic")
    node.cues.add("objectless")


def _promote_doer(node: Node) -> None:
    """友達に切ってもらった is "my friend cut it"."""
    if DOER in node.roles:
        node.roles["S"] = node.roles.pop(DOER)


def _is_quality(node: Node, rest: list[Piece]) -> bool:
    word = rest[0].before[0] if rest[0].before else ""
    alone = len(rest) == 1 or bool(rest[1].slot)
    return (
        word.isalpha()
        and word not in _WH
        and (inflection.is_adjective(word) or (alone and node.word.part == "adjective"))
    )


def _raise_adverbs(clause: Clause) -> None:
    """ "I really want to go", rather than "I want to really go"."""
    inner, top = clause.verbs[0], clause.top
    if inner is not top:
        top.adverbs, inner.adverbs = [*inner.adverbs, *top.adverbs], []
        top.never, inner.never = top.never or inner.never, ""
