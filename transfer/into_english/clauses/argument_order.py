"""Decides which piece of a frame is the English subject, and the order of the others."""

from dataclasses import replace

from jpsg.semantics.classes import CLASSES
from jpsg.semantics.meaning import AFFECTED, Link, Node
from jpsg.semantics.valency import COPULA
from jpsg.semantics.words import Word
from transfer.into_english.facts import noun_facts
from transfer.into_english.surface.clause import Clause
from transfer.knowledge.complements import complements
from transfer.knowledge.frames import Frame, Piece

NO_PASSIVE = ("be", "have")
_FOR_THE_SPEAKER = frozenset({"request", "polite-request", "favor"})
_NO_PERSON = ("thing", "activity", "facility", "website", "weather", "language", "information", "time")
_NEVER_ARE = {
    "thing": ("time", "activity", "weather"),
    "place": ("time", "activity", "weather", "person", "food", "vehicle", "illness"),
    "activity": ("thing",),
    "organization": ("time", "activity", "vehicle", "food", "clothing"),
}
_THERE = Piece(("there",))
_AGENT = Piece(("by",), "S", optional=True)


def existential_frame(node: Node, frame: Frame, clause: Clause) -> Frame:
    """The frame with "there" as its subject, where English would have that."""
    if _introduces(node, frame):
        return replace(frame, subject=_THERE, rest=(frame.subject, *frame.rest))
    if _has_no_owner(node, frame):
        clause.verbs[0].word = "be"
        return replace(frame, subject=_THERE, verb="be")
    return frame


def arrange(node: Node, frame: Frame, clause: Clause) -> tuple[Piece, list[Piece]]:
    """The subject and the other pieces. It also sets the clause's voice."""
    subject, rest = frame.subject, list(frame.rest)
    if subject.before == ("there",) and rest and is_definite(node.roles.get(rest[0].slot), node):
        subject = rest.pop(0)
    if equates_unlike_things(node, frame):
        # 子供は半袖だ is "it's short sleeves for the kids".
        thing = node.roles["X"].node
        thing.links = [link for link in thing.links if link.relation != "owner"]
        topic = node.roles["S"]
        if topic.node.kind == "noun" and not topic.node.word.is_a("person"):
            node.links.append(Link("outer", node.roles.pop("S").node, focus=topic.focus or ["topic"]))
        elif topic.node.kind == "noun":
            node.roles["Y"] = node.roles.pop("S")
            rest.append(Piece(("for",), "Y"))
        return Piece(("it",)), rest
    if AFFECTED in node.roles:
        # "I had my wallet stolen."
        subject = Piece((), AFFECTED)
        rest = [*(Piece(piece.before) if piece.slot == "O" else piece for piece in rest), _AGENT]
    elif node.subject_slot != "S" and subject.slot == "S" and frame.verb not in NO_PASSIVE:
        index = next((i for i, piece in enumerate(rest) if piece.slot == node.subject_slot), None)
        if index is not None:
            subject = Piece((), rest[index].slot)
            rest[index] = Piece(rest[index].before)
            rest.append(_AGENT)
            clause.top.passive = True
    elif "passive" in node.marks and "passive" not in frame.endings and "causative" not in node.marks:
        clause.top.passive = "S" not in node.roles or node.roles["S"].node.kind == "gap"
    setting = node.roles.get("S")
    unplaced = all(piece.slot != "S" for piece in (subject, *rest))
    if setting and unplaced and setting.node.kind == "noun" and _must_be_said(setting.node):
        # "It is cloudy" has no place for 今日は but as an adverbial.
        node.links.append(Link("outer", setting.node, focus=["topic"] * setting.node.word.is_a("person")))
    return subject, rest


def is_definite(link: Link | None, predicate: Node) -> bool:
    """Whether the thing that is somewhere is already known.

    "There is" only brings up something new: of a known thing, English says where it is.
    """
    if link is None:
        return False
    known = link.node.kind == "trace" or "name" in link.node.word.options or "person" in link.node.word.options
    place = predicate.roles.get("X")
    return place is not None and (
        known or ("topic" in link.focus and ("question" not in predicate.cues or place.node.asks))
    )


def equates_unlike_things(node: Node, frame: Frame) -> bool:
    subject, said = node.subject, node.roles.get("X")
    if not (subject and said and said.particle == COPULA and frame.verb == "be" and frame.subject.slot == "S"):
        return False
    if [(piece.before, piece.slot) for piece in frame.rest] != [((), "X")] or subject.kind == "trace":
        return False
    word = said.node.word
    known = word.source == "entry" and word.options.keys().isdisjoint(("formal", "pronoun", "name"))
    known &= word.is_a("thing") or "modifier" not in word.options
    if subject.kind == "noun" and not subject.word.is_a("person"):
        return known and node.roles["S"].particle != "が" and _are_unlike(subject.word, word)
    lifeless = all(any(CLASSES.is_a(sense.semantic_class, kind) for kind in _NO_PERSON) for sense in word.senses)
    return known and lifeless and noun_facts(subject) & {"person", "name"} == {"person"}


def _are_unlike(topic: Word, said: Word) -> bool:
    """Whether the one noun cannot be the other: 皮膚は冬, 北海道は雪."""
    if topic.source not in ("entry", "dictionary") or not topic.options.keys().isdisjoint(("formal", "pronoun")):
        return False
    return all(
        any(CLASSES.is_a(one.semantic_class, kind) and any(CLASSES.is_a(other.semantic_class, name) for name in unlike)
            for kind, unlike in _NEVER_ARE.items())
        for one in topic.senses
        for other in said.senses
    )  # fmt: skip


def _must_be_said(subject: Node) -> bool:
    word = subject.word
    return word.is_a("time") or word.is_a("place") or (word.is_a("person") and not word.is_a("participant"))


def _has_no_owner(node: Node, frame: Frame) -> bool:
    """Whether nobody in particular has the thing, so that "have" becomes "there is"."""
    referent = node.subject.referent if node.subject else None
    unowned = referent is not None and referent.kind == "generic" and not referent.people
    # ありましたね after a thing says that it exists, and not what it has.
    had = node.roles.get("O")
    unowned |= bool(
        referent and referent.node and had and had.node.kind == "gap" and referent.node.word.is_a("inanimate")
    )
    return unowned and frame.verb == "have" and "state" in frame.flags and [p.slot for p in frame.rest] == ["O"]


def _introduces(node: Node, frame: Frame) -> bool:
    """Whether the clause brings up something new. 庭に猫がいる brings up a cat, where 猫は庭にいる says where it is."""
    thing, place = node.roles.get("S"), node.roles.get("X")
    if not (thing and place and frame.head == "be" and node.word.part == "verb" and frame.rest[0].before == ("@",)):
        return False
    determined = any(link.node.kind == "determiner" or "pronoun" in link.node.word.options for link in thing.node.links)
    new = thing.particle == "が" and thing.node.kind == "noun" and not determined and not is_definite(thing, node)
    return new and "pronoun" not in thing.node.word.options


def recipient_first(node: Node, frame: Frame, rest: list[Piece], clause: Clause) -> list[Piece]:
    """The pieces after a verb of giving, in their English order.

    "Give him a book", but "give it to him". A favor is done for "me" unless it names someone else.
    """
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
