"""Gives the slots of one valency to the dependents that fit them best."""

from collections.abc import Sequence
from typing import NamedTuple

from jpsg.lexicon.words import Word
from jpsg.meaning import Link, Node
from jpsg.semantic_classes import ANYTHING, CLASSES
from jpsg.valency import CLASS_FIT, COPULA, FIXED, UNKNOWN_FIT, Slot, Valency, class_fit, fit
from jpsg.word_classes import belongs

# Stands for an adjective in its 〜く or 〜に form.
_MANNER = "く"
# What an empty slot costs. Subjects are dropped all the time, and quotations seldom.
_UNFILLED = {"S": 0, "O": 0.35, "C": 1.0}
# The fit of a slot whose particle was dropped or hidden under は, against one that shows it.
_HIDDEN_CASE = {"S": 0.2, "O": 0.4, FIXED: 0.3}
_HIDDEN_OBLIQUE = 1.8
_OTHER_CASE = 0.8
_CLAUSE_AS_NOUN = 1.0
# Wishes and feelings are rarely stated of anyone but oneself.
_THIRD_PERSON_WISH = 1.5
_THING_AS_AGENT = 0.5
_SUBJECT_WITHOUT_OBJECT = 2.0
_PERSON_AS_OBJECT = 1.2
_TOPIC_BEFORE_SUBJECT = 1.5
_OTHERS_FEELING = 3.5
_PLACE_AS_AGENT = 1.2
_UNMARKED_RELATIONS = frozenset({"subject", "object", "outer"})


class Match(NamedTuple):
    score: float
    valency: Valency
    filled: dict[Slot, Link]


def _case_cost(slot: Slot, link: Link, marks: Sequence[str]) -> float | None:
    """The cost of reading the link's particle as the slot's, or None if it cannot be."""
    if link.relation == "quote":
        return 0 if slot.name == "C" else _CLAUSE_AS_NOUN if slot.name in ("O", "S") else None
    if slot.name == "C":
        return None
    if link.particle in slot.particles or (
        link.relation == "subject" and link.particle == "の" and "が" in slot.particles
    ):
        return 0
    if _MANNER in slot.particles:
        return 0 if link.relation == "adverb" and link.node.word.part == "adjective" else None
    if link.particle:
        # 〜たい and the potential let the object take が; 好き and the like let it take を.
        swaps = link.particle == "を" or "potential" in marks or "want" in marks
        if slot.name != "S" and swaps and {link.particle, *slot.particles} >= {"が", "を"}:
            return _OTHER_CASE
        if slot.name == "S" and link.particle == "が" and "は" in slot.particles:
            return _HIDDEN_OBLIQUE
        return 0 if link.particle == "へ" and "に" in slot.particles else None
    if not slot.particles:
        return 0
    if link.relation in ("amount", "time"):
        return _OTHER_CASE if slot.name == FIXED or {"money", "duration"} & set(slot.classes) else None
    if link.relation not in _UNMARKED_RELATIONS:
        # The に of 大切にする is part of the adjective.
        return 0 if slot.name == FIXED and link.relation == "adverb" and "に" in slot.particles else None
    if slot.particles & {"が", "を", "は"}:
        return _HIDDEN_CASE.get(slot.name, _HIDDEN_CASE["O"])
    if link.node.word.is_a("time"):
        # 明日は says when; it does not hide a に.
        return None
    return _HIDDEN_OBLIQUE if slot.name != FIXED and slot.particles & {"に", "へ"} else None


def _loses_words(link: Link, slot: Slot) -> bool:
    """A fixed word is not translated, so it must have no dependents of its own."""
    return slot.name == FIXED and any(inner.relation != "prefix" for inner in link.node.dependents())


def _must_fill(slot: Slot, link: Link, predicate: Node) -> bool:
    """A subject or an object takes its slot even against the restriction, which is only a preference."""
    if link.node.kind == "trace":
        return predicate.word.part != "verb" if slot.name == "S" else bool(link.particle) and "thing" in link.node.word.options
    if (
        slot.name == "S"
        and link.relation == "subject"
        and not link.node.word.is_a("time")
        and "feeling" not in predicate.cues
    ):
        if not link.particle and _acts_only_if_alive(slot) and _is_known_lifeless(link.node.word):
            return False
        return predicate.word.part == "verb" or link.particle == "が" or link.node.word.source != "entry"
    guessed_class = link.node.word.source != "entry" and slot.name in ("S", "O") and link.relation != "quote"
    return guessed_class or link.particle in ("が", "を", COPULA) or (link.relation == "object" and slot.name != "S")


def _is_of_people(predicate: Node) -> bool:
    """Nobody asks a thing to act, or speaks humbly of it."""
    return not predicate.cues.isdisjoint(("request", "proposal", "humble")) or predicate.cues >= {"toward", "question"}


def _acts_only_if_alive(slot: Slot) -> bool:
    return bool(slot.classes) and all(CLASSES.is_a(name, "animate") or name == "agent" for name in slot.classes)


def _is_known_lifeless(word: Word) -> bool:
    return word.source == "entry" and word.is_a("inanimate") and not word.is_a("agent") and not word.is_a("device")


def _is_no_creature(link: Link, predicate: Node) -> bool:
    """の can stand for one (大きいのが泳ぐ), but not in 会うのは恥ずかしい or 遅れたのは雨のせいだ."""
    if link.node.kind == "trace":
        return "lifeless" in link.node.cues
    return "nominalizer" in link.node.word.options and not (link.particle == "が" and predicate.word.part == "verb")


def _only_says_when(slot: Slot, word: Word, predicate: Node) -> bool:
    """A slot that takes anything still does not take the 9時に of 9時に行く."""
    timed = word.is_a("time") and (word.number is not None or "adverb" in word.options)
    open_to_all = not (slot.classes or slot.nouns) or slot.classes == (ANYTHING,)
    return timed and open_to_all and predicate.word.part == "verb" and not belongs(predicate.word, "aims-at-time")


def _is_only_a_setting(slot: Slot, link: Link, predicate: Node) -> bool:
    """今日は空いている says when, and カレーは辛口派だ what about. Neither has a subject."""
    word = link.node.word
    if link.node.kind == "trace" or word.lemma in slot.nouns:
        return False
    if predicate.word.part == "verb":
        return "adverb" in word.options and word.is_a("time")
    if not (word.is_a("thing") or word.is_a("activity")) or "formal" in word.options or word.source != "entry":
        return False
    said = [other.node.word for other in predicate.linked("complement")]
    return bool(said) and said[0].is_a("person") and said[0].options.keys().isdisjoint(("name", "formal", "pronoun"))


def _is_likelier_object(link: Link, predicate: Node) -> bool:
    """Of a verb that lacks its object: 似顔絵描く, Vimも使う, クジラが見られる."""
    word = link.node.word
    if link.node.kind == "trace" or word.is_a("person") or "title" in link.node.marks:
        return False
    if link.particle:
        return link.particle == "が" and "potential" in predicate.marks and not word.is_a("agent")
    return not word.is_a("animate") and ("name" in word.options or not word.is_a("agent"))


def _score(slot: Slot, link: Link, predicate: Node) -> float | None:
    word = link.node.word
    if link.relation == "quote":
        return CLASS_FIT if slot.name == "C" else class_fit(slot.classes or [ANYTHING], "information") - _CLAUSE_AS_NOUN
    score = fit(slot, word)
    if slot.name == "S" and not link.particle and _is_of_people(predicate) and _is_known_lifeless(word):
        return None
    if slot.name == "S" and _acts_only_if_alive(slot) and _is_no_creature(link, predicate):
        return None
    if slot.name == "O" and link.node.kind == "trace" and score is not None and word.is_a("person"):
        # 手放す人 is who lets go, unless the verb is one that is done to people.
        others = any(other.particle in ("が", "の") for other in predicate.links) or predicate.word.part != "verb"
        likely = others or _acts_only_if_alive(slot) or "want" in predicate.marks
        return None if "acting" in link.node.cues else score if likely else score - _PERSON_AS_OBJECT
    if slot.name in ("X", "Y") and link.particle == "に" and _only_says_when(slot, word, predicate):
        return None
    if slot.name == "S" and not link.particle and _is_only_a_setting(slot, link, predicate):
        return None
    if slot.name == "S" and "request" in predicate.cues and link.node.linked("relative", "modifier"):
        # An English command has no subject, and 傘がある方は must not be lost with it.
        return None
    if slot.name in ("X", "Y") and not link.particle and word.is_a("time") and "time" not in slot.classes:
        # 連休は出かけた says when, and not where to.
        return score if word.lemma in slot.nouns or "duration" in slot.classes else None
    if score is not None and slot.name == "O" and link.particle == "が" and word.is_a("participant"):
        # In 私が好きな店, I am the one who likes.
        return min(score, UNKNOWN_FIT / 2)
    if score is not None and slot.name == "S" and "matter" in link.focus and word.is_a("animate"):
        # 兄のこと is what one thinks of, and never who thinks.
        return UNKNOWN_FIT / 2
    if score is not None and slot.name == "S" and not word.is_a("participant"):
        # A bare place before a verb is where one goes: 会社戻る.
        score -= (
            _PLACE_AS_AGENT
            if word.is_a("place") and not (link.particle or link.focus) and predicate.word.part == "verb"
            else 0
        )
        score -= _THIRD_PERSON_WISH if "wish" in predicate.cues else 0
        score -= (
            _THING_AS_AGENT if predicate.word.part == "verb" and not link.particle and word.is_a("inanimate") else 0
        )
    return score


def _precedes_bare(topic: Link, links: Sequence[Link]) -> bool:
    """In 私も肩こりひどい it is the stiffness that is bad."""
    return bool(topic.focus) and any(
        link.relation in _UNMARKED_RELATIONS
        and not (link.particle or link.focus or link.node.word.is_a("time"))
        and link.node.kind == "noun"
        and link.node.position > topic.node.position
        for link in links
    )


def _is_felt_about(slot: Slot, link: Link) -> bool:
    """Nobody reports what pilots feel: パイロット憧れる."""
    word = link.node.word
    kind = word.is_a("occupation") and not (link.node.marks or link.node.links) and link.node.kind == "noun"
    return slot.name == "S" and kind and not (link.particle or link.focus)


def _can_be_object(score: float, link: Link) -> bool:
    if link.node.kind == "trace":
        return not link.node.word.is_a("person")
    return score > 0 or bool(link.particle)


def match(valency: Valency, predicate: Node, links: Sequence[Link]) -> Match | None:
    """Give each slot its best dependent. None if a fixed word or an ending is missing."""
    if not valency.endings.issubset(predicate.marks):
        return None
    pairs = []
    for slot in valency.slots:
        for order, link in enumerate(links):
            cost = _case_cost(slot, link, predicate.marks)
            if cost is None or _loses_words(link, slot):
                continue
            score = _score(slot, link, predicate)
            if score is not None:
                # Of two unmarked nouns, the first is likelier to be the subject.
                pairs.append((score - cost + (-0.01 if slot.name == "S" else 0.01) * order, slot, link))
    if predicate.word.part == "verb" and (wanted := valency.slot("O")):
        objects = {link for score, slot, link in pairs if slot is wanted and _can_be_object(score, link)}
        for index, (score, slot, link) in enumerate(pairs):
            if slot.name == "S" and objects <= {link} and _is_likelier_object(link, predicate):
                pairs[index] = (score - _SUBJECT_WITHOUT_OBJECT, slot, link)
    if predicate.word.part == "adjective" and len(valency.slots) == 1:
        pairs = [(score - _TOPIC_BEFORE_SUBJECT * _precedes_bare(link, links), slot, link) for score, slot, link in pairs]
    if "feeling" in valency.flags and len(valency.slots) > 1:
        pairs = [(score - _OTHERS_FEELING * _is_felt_about(slot, link), slot, link) for score, slot, link in pairs]
    filled: dict[Slot, Link] = {}
    total = 0.0
    for score, slot, link in sorted(pairs, key=lambda pair: (pair[2].node.kind == "trace", -pair[0])):
        if slot not in filled and link not in filled.values() and (score > 0 or _must_fill(slot, link, predicate)):
            filled[slot] = link
            total += score
    for slot in valency.slots:
        if slot not in filled:
            if slot.name == FIXED or (slot.nouns and not slot.classes) or _MANNER in slot.particles:
                return None
            total -= _UNFILLED.get(slot.name, _UNFILLED["O"]) if slot.required else 0
    return Match(total, valency, filled)
