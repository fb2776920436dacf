"""Finds the role that English needs a noun to play in its relative clause, where Japanese can leave it open."""

from collections.abc import Set

from jpsg.japanese.word_classes import belongs
from jpsg.semantics.classes import CLASSES
from jpsg.semantics.meaning import Link, Node, Referent
from jpsg.semantics.words import NO_WORD, Sense, Word
from transfer.into_english.clauses.frame_choice import english_subject, frame_of
from transfer.into_english.clauses.linking import select_linker
from transfer.into_english.context import Context
from transfer.into_english.facts import identity
from transfer.knowledge.complements import complements
from transfer.knowledge.english.noun_kinds import noun_kinds

_AND = "and"
# The mark of 〜ような, which before a noun only says what sort it is.
_SORT_OF = "seems"
_PEOPLE = Word(NO_WORD.spellings, "noun", (Sense("people", "person", {"plural": ""}),))


def trace_slot(predicate: Node) -> str | None:
    return next((slot for slot, link in predicate.roles.items() if link.node.kind == "trace"), None)


def split_qualities(context: Context, predicate: Node, noun: Node) -> list[Node]:
    """Take out the linked clauses that describe the noun by themselves: the "heavy" of 重くて運べない箱."""
    found: list[Node] = []
    if "kind:roleless" in noun_kinds(noun.word.senses[0].english):
        return found
    for link in predicate.linked("clause"):
        node = link.node
        if link.particle != _AND or node.kind != "predicate" or node.word.part != "adjective":
            break
        subject = node.roles.get(english_subject(context, node))
        felt = "feeling" in frame_of(context, node).flags and not noun.word.is_a("animate")
        if subject is None or subject.node.kind != "gap" or felt:
            break
        subject.node = _trace(noun)
        predicate.links.remove(link)
        found.append(node)
    return found


def settle_trace(context: Context, predicate: Node, noun: Node, sense: Sense, *, counted: bool = False) -> None:
    """Give the noun its role in its relative clause.

    `counted` says that the sentence is about how many there are, as in 好きな人が多い.
    """
    kinds, slot = noun_kinds(sense.english), trace_slot(predicate)
    if predicate.marks[-1:] == [_SORT_OF]:
        predicate.marks[-1:] = ["resembles"] if "X" in predicate.roles and predicate.word.part == "noun" else []
        predicate.cues.add("likened")
    if slot and predicate.word.part == "adjective" and _is_crowd(context, predicate, slot, noun):
        predicate.roles[slot].node, slot = Node("noun", _PEOPLE), None
    if slot == "S" and _is_wished_for(context, predicate, noun):
        predicate.roles["S"].node, slot = _anyone(), None
    if slot and _is_mistaken(context, predicate, slot, noun, kinds):
        if slot == predicate.subject_slot:
            predicate.roles[slot].node = _anyone()
        else:
            del predicate.roles[slot]
            predicate.cues |= set() if noun.word.is_a("time") else {"objectless"}
        slot = None
    if slot == "S" and not (counted or "formal" in noun.word.options) and _is_liked(context, predicate):
        predicate.roles["S"], predicate.roles["O"], slot = predicate.roles["O"], predicate.roles["S"], "O"
    if slot is None and (slot := _open_slot(context, predicate, noun, kinds)):
        predicate.roles[slot].node = _trace(noun)
    if slot:
        _share(context, predicate, slot, noun)


def take_object(predicate: Node, noun: Node, *, or_subject: bool) -> None:
    """Make the noun the complement that the clause leaves out, if there is one."""
    for slot in "OCX":
        link = predicate.roles.get(slot)
        if link and link.node.kind == "gap" and slot != predicate.subject_slot:
            link.node = _trace(noun)
            return
    open_slot = predicate.valency and predicate.valency.slot("X") and "X" not in predicate.roles
    if open_slot and noun.word.options.get("thing") == "ones" and not or_subject:
        predicate.roles["X"] = Link("outer", _trace(noun))
    elif or_subject and predicate.subject and predicate.subject.kind == "gap":
        predicate.roles[predicate.subject_slot].node = _trace(noun)


def release_subject(context: Context, predicate: Node, *, personal: bool, surely: bool) -> None:
    """Stop の or こと from being the subject of its adjective: `surely`, or if that is a `personal` one.

    の seldom stands for a person, so 我慢強いの and 仕事が少ないの are states of affairs.
    """
    slot = frame_of(context, predicate).slot("S")
    if trace_slot(predicate) != "S" or predicate.word.part != "adjective":
        return
    if personal and (predicate.word.options.get("of") == "person" or (slot is not None and "person" in slot.classes)):
        predicate.roles["S"].node = _anyone()
    elif surely:
        predicate.roles["S"].node = Node("gap", NO_WORD, referent=Referent("generic"))


def is_chained(context: Context, predicate: Node, facts: Set[str]) -> bool:
    """Whether a clause comes before it that an infinitive or -ing form could not follow."""
    for link in predicate.linked("clause"):
        if link.particle == _AND and link.node.kind == "predicate":
            subject = link.node.roles.get(english_subject(context, link.node))
            if subject is None or subject.node.kind == "noun" or is_chained(context, link.node, facts):
                return True
        elif select_linker(context, link, predicate, facts).template[:1] == ("_",):
            return True
    return False


def _is_crowd(context: Context, predicate: Node, slot: str, noun: Node) -> bool:
    """Whether the noun is the place where there are many.

    多い店 is a store where there are many, rather than many stores.
    """
    there = frame_of(context, predicate).subject.before == ("there",)
    return there and slot == "O" and noun.word.is_a("place")


def _is_wished_for(context: Context, predicate: Node, noun: Node) -> bool:
    """Whether the noun is the result that someone wants. In なりたいもの, someone wants to become the thing."""
    return "want" in predicate.marks and _lacks_result(context, predicate) and not noun.word.is_a("person")


def _lacks_result(context: Context, predicate: Node) -> bool:
    result = predicate.roles.get("X")
    return result is not None and result.node.kind == "gap" and frame_of(context, predicate).verb == "become"


def _is_liked(context: Context, predicate: Node) -> bool:
    """Whether the noun is the one who is liked. With nothing else to like, 好きな人 is a person whom someone likes."""
    liked = predicate.roles.get("O")
    if predicate.word.part != "adjective" or liked is None or liked.node.kind != "gap":
        return False
    referent = liked.node.referent
    unknown = referent is None or referent.kind == "generic" or referent.doubtful
    if unknown and "attitude" in complements().classes(frame_of(context, predicate).verb):
        liked.node.referent = Referent("generic", people=True)
        return True
    return False


def _is_mistaken(context: Context, predicate: Node, slot: str, noun: Node, kinds: Set[str]) -> bool:
    frame, subject = frame_of(context, predicate), english_subject(context, predicate)
    if predicate.word.part != "verb":
        # In 質のいい紙, the quality is the paper's, and is not good for it.
        said = predicate.subject is not None and predicate.subject.kind == "noun"
        return said and any(piece.slot == slot and piece.optional for piece in frame.rest) and subject == "S"
    classes = complements().classes(frame.verb)
    if noun.word.is_a("time") and not noun.word.is_a("duration"):
        # A day does little, and has little done to it.
        if slot == subject:
            return "O" in predicate.roles or not {"negative", "become"}.isdisjoint(predicate.marks)
        return not classes & {"timing", "attitude", "quoting"} if slot == "O" else frame.subject.slot != "S"
    if "question" in predicate.cues and slot != subject and "kind:statement" in kinds:
        return True
    if slot == subject and "potential" in predicate.marks and any(map(noun.word.is_a, ("work", "place", "activity"))):
        return True
    if slot == subject and (noun.word.is_a("activity") or noun.word.is_a("place")) and "O" not in predicate.roles:
        doer = frame.slot(slot)
        if doer and doer.classes and all(CLASSES.is_a(name, "animate") for name in doer.classes):
            return True
    if slot == subject:
        return "kind:roleless" in kinds and kinds.isdisjoint(("kind:sort", "kind:scene")) and "O" not in predicate.roles
    filled = frame.slot(slot)
    if filled and any(spelling in filled.nouns for spelling in noun.word.spellings):
        return False
    if "feeling" in frame.flags or frame.verb in ("be", "have"):
        return False
    vague = noun.word.semantic_class in ("abstract", "attribute", "information") and "formal" not in noun.word.options
    if slot != "O" and ("kind:statement" in kinds or (vague and filled and not filled.classes)):
        return True
    if slot == "O" and "formal" in noun.word.options and noun.word.is_a("place") and "want" not in predicate.marks:
        # 書くところ is where one writes.
        return classes.isdisjoint(("perception", "attitude"))
    if not classes.isdisjoint(("perception", "attitude", "giving", "quoting", "handling")):
        return False
    return "kind:roleless" in kinds or ("kind:scene" in kinds and slot != "O")


def _open_slot(context: Context, predicate: Node, noun: Node, kinds: Set[str]) -> str | None:
    """A gap of the clause that the noun can fill.

    A frame may have refused the noun for its class, as "sing" refuses a parakeet.
    """
    word = noun.word
    if not word.options.keys().isdisjoint(("content", "purpose")) or belongs(word, "mishaps"):
        return None
    if _is_wished_for(context, predicate, noun):
        return "X"
    subject = english_subject(context, predicate)
    of_people = "kind:sort" in kinds and not noun.linked("compound")
    slots = [subject] if word.is_a("animate") or of_people else ["O"] if "kind:sort" in kinds else []
    concrete = word.is_a("thing") or ("formal" in word.options and word.semantic_class == "inanimate")
    does_more = "O" in predicate.roles or "C" in predicate.roles or "potential" in predicate.marks
    if kinds <= {"kind:part"} and (concrete or word.is_a("quantity") or word.is_a("animate")):
        slots += ["O", *([subject] if concrete and not does_more else [])]
    return next((slot for slot in slots if slot in predicate.roles and predicate.roles[slot].node.kind == "gap"), None)


def _share(context: Context, predicate: Node, slot: str, noun: Node) -> None:
    """Give the noun a role in the linked clauses too. In 水に溶かして飲む粉, the powder is the object of both verbs."""
    is_subject = slot == english_subject(context, predicate)
    for link in predicate.linked("clause"):
        node = link.node
        if node.kind != "predicate":
            continue
        leading = select_linker(context, link, predicate, {"relative"}).template[:1] == ("_",)
        own = english_subject(context, node) if is_subject else "O"
        shared = node.roles.get(own)
        if leading and shared and shared.node.kind == "gap" and _may_be(shared.node, noun, node, is_subject):
            shared.node = _trace(noun)
            _share(context, node, own, noun)
        elif leading and (is_subject or (node.subject is not None and _differs(node.subject, predicate))):
            _subordinate(link)


def _differs(subject: Node, predicate: Node) -> bool:
    return subject.kind == "noun" and subject.word.is_a("inanimate") and identity(predicate.subject) is not subject


def _may_be(gap: Node, noun: Node, predicate: Node, is_subject: bool) -> bool:
    if not is_subject or identity(gap) is noun or noun.word.is_a("agent") or noun.word.is_a("animate"):
        return True
    return "O" not in predicate.roles


def _subordinate(link: Link) -> None:
    """Make a linked clause one with "when".

    Nothing with another subject can come between "that" and its verb, so the clause must follow.
    """
    link.particle = "when-always"


def _anyone() -> Node:
    return Node("gap", NO_WORD, referent=Referent("generic", people=True))


def _trace(noun: Node) -> Node:
    return Node("trace", noun.word, noun.position, referent=Referent("noun", node=noun))
