"""Puts the subject and complements of a frame into an English clause."""

from dataclasses import replace

from jpsg.japanese.roles.assigner import DOER
from jpsg.semantics.meaning import AFFECTED, Link, Node
from transfer.into_english.clauses.argument_order import arrange, existential_frame, recipient_first
from transfer.into_english.clauses.attributes import attribute_of_adverb
from transfer.into_english.clauses.reports import reported
from transfer.into_english.context import Context, Place
from transfer.into_english.nouns.marking import focused, governed, own_preposition
from transfer.into_english.relations import preposition
from transfer.into_english.surface.clause import Clause
from transfer.into_english.surface.phrases import PRONOUNS, Asking, NounPhrase, Restored, Words, whether
from transfer.knowledge.english import inflection
from transfer.knowledge.english.prepositions import PLACE_PREPOSITIONS, PREPOSITIONS
from transfer.knowledge.frames import Frame, Piece

_LINKING_VERBS = frozenset({"be", "get", "feel", "look", "seem", "become", "sound", "taste"})
_ADVERBIAL_PARTICLES = [["aside"], ["away"], ["back"], ["out"], ["apart"]]
_WH = ("what", "how")


class Arguments:
    def __init__(self, context: Context) -> None:
        self._context = context

    def add(self, node: Node, frame: Frame, clause: Clause, place: Place) -> list[NounPhrase]:
        frame = existential_frame(node, frame, clause)
        subject_piece, rest = arrange(node, frame, clause)
        clause.subject = self._subject(node, frame, subject_piece, place)
        phrases = [clause.subject]
        if AFFECTED in node.roles:
            clause.doer = focused(self._context, node.roles["O"], place._replace(governor=frame.verb))
            clause.add_verb("have @ -ed")
        elif DOER in node.roles:
            clause.doer = focused(self._context, node.roles[DOER], place._replace(governor="let"))
        if frame.verb in _LINKING_VERBS and rest and not rest[0].slot and _is_quality(node, rest):
            clause.quality = rest.pop(0).before[0]
        rest = recipient_first(node, frame, rest, clause)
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
            if phrase and phrase.pronoun and not piece.before and clause.complements[-1:] in _ADVERBIAL_PARTICLES:
                moved = [clause.complements.pop()]
            clause.complements += [*words, *moved] if phrase and phrase.pronoun else [*moved, *words]
            moved = []
            phrases += [phrase] if phrase else []
        clause.complements += moved
        self._settle_subject(clause)
        return phrases

    def _with_preposition(self, node: Node, piece: Piece, place: Place) -> Piece:
        link = node.roles.get(piece.slot)
        if link is None or piece.before[-1:] in ((), ("of",)):
            return piece
        usual = own_preposition(self._context, link.node) if piece.before[-1] == "@" else piece.before[-1]
        if self._context.register == "spoken" and piece.before[-1] != "@":
            return piece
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
        phrase = focused(
            self._context, link, place._replace(governor="subject", slot=frame.slot(piece.slot), styles=piece.styles)
        )
        return replace(phrase)

    def _slot(self, node: Node, frame: Frame, piece: Piece, place: Place, clause: Clause) -> NounPhrase | None:
        link = node.roles.get(piece.slot)
        if link is None:
            needed = not (piece.optional or clause.top.passive or piece.slot == "C" or "objectless" in node.cues)
            return NounPhrase.of_pronoun("it") if needed else None
        if link.node.kind == "gap" and piece.slot == "O" and "each-other" in node.marks and "about" not in piece.before:
            return NounPhrase(["each", "other"])
        if link.node.kind == "gap" and ("objectless" in node.cues or _is_left_out(link.node, piece, self._context)):
            return None
        if piece.slot == "C" or link.relation == "quote":
            return reported(self._context, link, frame, clause, place)
        existential = frame.subject.before == ("there",)
        governor = piece.before[-1] if piece.before else "there" if existential else frame.verb
        slot = frame.slot(piece.slot)
        if link.node.kind == "gap" and governor == "there":
            return NounPhrase(["any" if not place.facts.isdisjoint(("negative", "question")) else "some"])
        if (
            link.node.kind == "gap"
            and piece.before[-1:]
            and piece.before[-1] in PLACE_PREPOSITIONS
            and slot
            and "place" in slot.classes
        ):
            return NounPhrase([Restored.of("there", link.node)], preposition="")
        if link.node.kind == "adverb" and link.node.word.part == "adjective" and slot and slot.particles:
            return NounPhrase(attribute_of_adverb(link.node))
        if governor == "@":
            governor = link.node.word.options.get("in", "in")
        styles = piece.styles
        if governor == "be":
            styles |= (
                {"generic"}
                if clause.subject.plural and (clause.subject.person < 3 or not clause.subject.pronoun)
                else set()
            )
            styles |= set() if clause.subject.plural or "subject:dropped" in place.facts else {"singular"}
        phrase = focused(
            self._context, link, place._replace(governor=governor, slot=frame.slot(piece.slot), styles=styles)
        )
        if governor == "to" and link.node.word.is_a("time"):
            # "Tomorrow" needs no "on", but one looks forward to it.
            phrase = replace(phrase, preposition=governor)
        if existential and piece.slot != "X":
            clause.subject.plural = phrase.plural
        return phrase

    def _slot_words(self, piece: Piece, phrase: NounPhrase, clause: Clause) -> Words:
        before = tuple(self._fixed_word(word, clause).lstrip("^") for word in piece.before)
        if "possessive" in piece.styles:
            phrase = replace(phrase, words=phrase.as_possessive(), pronoun=None)
        if phrase.wh and not clause.wh and not clause.subject.wh:
            clause.wh = phrase.as_object()
            phrase = replace(phrase, words=[], pronoun=None)
        elif phrase.pronoun and phrase.pronoun is clause.subject.pronoun and phrase.person < 3 and not clause.doer:
            phrase = replace(phrase, words=[phrase.pronoun.reflexive], pronoun=None)
        if phrase.words[:1] == ["if"] and before:
            phrase = replace(phrase, words=whether(phrase.words))
        elif phrase.stated or (phrase.clausal and phrase.words[:1] in (["that"], ["to"], ["for"])):
            before = before[:-1] if before[-1:] and before[-1] in PREPOSITIONS else before
        return [*governed(before, phrase), *(self._fixed_word(word, clause) for word in piece.after)]

    @staticmethod
    def _fixed_word(word: str, clause: Clause) -> str:
        owner = (clause.doer or clause.subject).stand_in
        return {"~": owner.possessive, "oneself": owner.reflexive}.get(word, word)

    @staticmethod
    def _settle_subject(clause: Clause) -> None:
        """Move a subject that is a clause with "that" or "to" to the end, behind a dummy "it"."""
        subject = clause.subject
        if subject.words and isinstance(subject.words[0], Asking):
            subject = replace(subject, words=whether(subject.words), clausal=True)
        if subject.clausal and (
            subject.words[:1] in (["that"], ["who"], ["whether"])
            or (subject.words[:1] in (["to"], ["for"]) and not clause.wh)
        ):
            clause.complements += subject.words
            clause.subject = NounPhrase.of_pronoun("it")


def _is_left_out(gap: Node, piece: Piece, context: Context) -> bool:
    """Whether English leaves out an optional object, as it does unless the conversation clearly supplies one."""
    referent = gap.referent
    return piece.optional and (
        referent is None or referent.kind == "generic" or referent.doubtful or referent.node in context.said
    )


def _is_quality(node: Node, rest: list[Piece]) -> bool:
    word = rest[0].before[0] if rest[0].before else ""
    alone = len(rest) == 1 or bool(rest[1].slot)
    return (
        word.isalpha()
        and word not in _WH
        and (inflection.is_adjective(word) or (alone and node.word.part == "adjective"))
    )
