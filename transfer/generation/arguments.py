"""Puts the subject and complements of a frame into an English clause."""

from dataclasses import replace

from jpsg.meaning import AFFECTED, Link, Node
from jpsg.roles import DOER
from transfer.english import inflection
from transfer.english.clause import Clause
from transfer.english.phrases import PRONOUNS, NounPhrase, Restored, Words, fill, whether
from transfer.english.prepositions import PLACE_PREPOSITIONS, PREPOSITIONS
from transfer.english.realization import realize
from transfer.generation.context import Context, Place
from transfer.generation.marking import governed
from transfer.generation.relations import preposition
from transfer.knowledge.complements import complements
from transfer.knowledge.frames import Frame, Piece

_LINKING_VERBS = frozenset({"be", "get", "feel", "look", "seem", "become", "sound", "taste"})
_FOR_THE_SPEAKER = frozenset({"request", "polite-request", "favor"})
_ADVERBIAL_PARTICLES = [["aside"], ["away"], ["back"], ["out"], ["apart"]]
_WH = ("what", "how")
NO_PASSIVE = ("be", "have")


class Arguments:
    def __init__(self, context: Context) -> None:
        self._context = context

    def add(self, node: Node, frame: Frame, clause: Clause, place: Place) -> list[NounPhrase]:
        if _introduces(node, frame):
            frame = replace(frame, subject=Piece(("there",)), rest=(frame.subject, *frame.rest))
        elif _has_no_owner(node, frame):
            frame = replace(frame, subject=Piece(("there",)), verb="be")
            clause.verbs[0].word = frame.verb
        subject_piece, rest = frame.subject, list(frame.rest)
        if subject_piece.before == ("there",) and rest and is_definite(node.roles.get(rest[0].slot), node):
            subject_piece = rest.pop(0)
        if AFFECTED in node.roles:
            # "I had my wallet stolen."
            subject_piece = Piece((), AFFECTED)
            rest = [*(Piece(p.before) if p.slot == "O" else p for p in rest), Piece(("by",), "S", optional=True)]
        elif node.subject_slot != "S" and subject_piece.slot == "S" and frame.verb not in NO_PASSIVE:
            index = next((i for i, piece in enumerate(rest) if piece.slot == node.subject_slot), None)
            if index is not None:
                subject_piece = Piece((), rest[index].slot)
                rest[index] = Piece(rest[index].before)
                rest.append(Piece(("by",), "S", optional=True))
                clause.top.passive = True
        elif "passive" in node.marks and "passive" not in frame.endings and "causative" not in node.marks:
            clause.top.passive = "S" not in node.roles or node.roles["S"].node.kind == "gap"
        setting = node.roles.get("S")
        unplaced = all(piece.slot != "S" for piece in (subject_piece, *rest))
        if setting and unplaced and setting.node.kind == "noun" and _must_be_said(setting.node):
            # "It is cloudy" has no place for 今日は but as an adverbial.
            node.links.append(Link("outer", setting.node, focus=["topic"] * setting.node.word.is_a("person")))
        clause.subject = self._subject(node, frame, subject_piece, place)
        phrases = [clause.subject]
        if AFFECTED in node.roles:
            clause.doer = self._context.nouns.focused(node.roles["O"], place._replace(governor=frame.verb))
            clause.add_verb("have @ -ed")
        elif DOER in node.roles:
            clause.doer = self._context.nouns.focused(node.roles[DOER], place._replace(governor="let"))
        if frame.verb in _LINKING_VERBS and rest and not rest[0].slot and _is_quality(node, rest):
            clause.quality = rest.pop(0).before[0]
        rest = _recipient_first(node, frame, rest, clause)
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
        usual = self._context.nouns.own_preposition(link.node) if piece.before[-1] == "@" else piece.before[-1]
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
        phrase = self._context.nouns.focused(
            link, place._replace(governor="subject", slot=frame.slot(piece.slot), styles=piece.styles)
        )
        return replace(phrase)

    def _slot(self, node: Node, frame: Frame, piece: Piece, place: Place, clause: Clause) -> NounPhrase | None:
        link = node.roles.get(piece.slot)
        if link is None:
            needed = not (piece.optional or clause.top.passive or piece.slot == "C" or "objectless" in node.cues)
            return NounPhrase.of_pronoun("it") if needed else None
        if link.node.kind == "gap" and ("objectless" in node.cues or _is_left_out(link.node, piece, self._context)):
            return None
        if piece.slot == "C" or link.relation == "quote":
            return self._quote(link, frame, clause, place)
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
            return NounPhrase(self._context.clauses.attribute_of_adverb(link.node))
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
        phrase = self._context.nouns.focused(
            link, place._replace(governor=governor, slot=frame.slot(piece.slot), styles=styles)
        )
        if existential and piece.slot != "X":
            clause.subject.plural = phrase.plural
        return phrase

    def _quote(self, link: Link, frame: Frame, clause: Clause, place: Place) -> NounPhrase:
        node = link.node
        if node.kind == "gap" and frame.verb == "be":
            return NounPhrase()
        if node.kind == "gap":
            return NounPhrase(["so" if "opinion" in frame.flags else "that"])
        if node.kind != "predicate":
            return NounPhrase(self._context.utterances.quoted(link))
        if "opinion" in frame.flags and not node.holds_question_word():
            node.cues.add("in-opinion")
        inner = self._context.clauses.build(node, "quoted")
        inner.top.past |= "past" in place.facts and inner.top.modal in ("", "can", "will")
        resolved = "volition" in node.marks and "commitment" in complements().classes(frame.verb)
        advised = (
            bool(inner.wh) and inner.top.modal == "should" and node.subject is not None and node.subject.kind == "gap"
        )
        if "volition" in node.marks and inner.mood == "indirect" and not inner.wh:
            return NounPhrase(["whether", *realize(inner, "to")])
        if inner.mood in ("imperative", "lets") or resolved or advised:
            return NounPhrase(realize(inner, "to"))
        if inner.mood == "statement" and inner.wh:
            clause.wh, inner.wh = inner.wh, []
        alone = not (inner.wrappers or inner.front[inner.scene :] or inner.top.modal in ("might", "must"))
        if (
            "opinion" in frame.flags
            and inner.mood == "statement"
            and inner.top.negative
            and not inner.top.never
            and alone
        ):
            # "I don't think it is", rather than "I think it isn't".
            inner.top.negative, clause.top.negative = False, not clause.top.negative
        if inner.mood != "statement":
            return NounPhrase(realize(inner))
        facts = {f"verb:{frame.verb}", *(["fronted"] if clause.wh else []), *(["long"] if inner.front else [])}
        variant = self._context.variant("reported-statement", facts | (place.facts & {"past", "negative"}), node)
        return NounPhrase(fill(variant.template, realize(inner)), stated=True)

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
        """A clause with "that" or "to" as the subject goes last, behind a dummy "it"."""
        subject = clause.subject
        if subject.words[:1] == ["if"]:
            subject = replace(subject, words=whether(subject.words), clausal=True)
        if subject.clausal and (
            subject.words[:1] in (["that"], ["who"], ["whether"])
            or (subject.words[:1] in (["to"], ["for"]) and not clause.wh)
        ):
            clause.complements += subject.words
            clause.subject = NounPhrase.of_pronoun("it")


def is_definite(link: Link | None, predicate: Node) -> bool:
    """ "There is" only brings up something new: of a known thing, English says where it is."""
    if link is None:
        return False
    known = link.node.kind == "trace" or "name" in link.node.word.options or "person" in link.node.word.options
    place = predicate.roles.get("X")
    return place is not None and (
        known or ("topic" in link.focus and ("question" not in predicate.cues or place.node.asks))
    )


def _must_be_said(subject: Node) -> bool:
    word = subject.word
    return word.is_a("time") or word.is_a("place") or (word.is_a("person") and not word.is_a("participant"))


def _has_no_owner(node: Node, frame: Frame) -> bool:
    """What nobody in particular has, there is."""
    referent = node.subject.referent if node.subject else None
    unowned = referent is not None and referent.kind == "generic" and not referent.people
    # ありましたね after a thing says that it exists, and not what it has.
    had = node.roles.get("O")
    unowned |= bool(
        referent and referent.node and had and had.node.kind == "gap" and referent.node.word.is_a("inanimate")
    )
    return unowned and frame.verb == "have" and "state" in frame.flags and [p.slot for p in frame.rest] == ["O"]


def _introduces(node: Node, frame: Frame) -> bool:
    """庭に猫がいる brings up a cat, where 猫は庭にいる says where it is."""
    thing, place = node.roles.get("S"), node.roles.get("X")
    if not (thing and place and frame.head == "be" and node.word.part == "verb" and frame.rest[0].before == ("@",)):
        return False
    determined = any(link.node.kind == "determiner" or "pronoun" in link.node.word.options for link in thing.node.links)
    new = thing.particle == "が" and thing.node.kind == "noun" and not determined and not is_definite(thing, node)
    return new and "pronoun" not in thing.node.word.options


def _recipient_first(node: Node, frame: Frame, rest: list[Piece], clause: Clause) -> list[Piece]:
    """ "Give him a book", but "give it to him". A favor is done for "me" unless it names someone else."""
    classes = complements().classes(frame.verb)
    pieces = {piece.slot: piece for piece in rest}
    if "giving" not in classes or pieces.keys() != {"O", "X"} or pieces["O"].before or clause.top.passive:
        return rest
    given, receiver = node.roles.get("O"), node.roles.get("X")
    if given is None or pieces["X"].before not in ((), ("to",)):
        return rest
    short = given.node.kind == "gap" or "anaphor" in given.node.word.options
    if receiver is None:
        asked = "handing" in classes and not _FOR_THE_SPEAKER.isdisjoint(node.marks) and clause.subject.person != 1
        return [Piece(("me",)), pieces["O"]] if asked and not short else rest
    if short:
        return [pieces["O"], pieces["X"]._replace(before=("to",))] if not pieces["O"].optional else rest
    if "pronoun" in receiver.node.word.options and receiver.node.word.is_a("person") and not receiver.node.asks:
        return [pieces["X"]._replace(before=()), pieces["O"]]
    return rest


def _is_left_out(gap: Node, piece: Piece, context: Context) -> bool:
    """English can leave some objects out, and does unless the conversation clearly supplies one."""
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
