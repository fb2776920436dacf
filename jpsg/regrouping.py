"""Moves a dependent whose place in the syntax is not its place in the meaning."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from jpsg.lexicon.words import Amount
from jpsg.meaning import Link, Node
from jpsg.valency import COPULA, FIXED, Valency

_SCALES = ("time", "quantity", "money")
# No condition in と has these endings.
_STATED = frozenset({"past", "want", "want-other", "should", "must"})
_UNMARKED = ("subject", "object", "outer")


def regroup(predicate: Node, valencies: Sequence[Valency]) -> None:
    _join_pairs(predicate)
    if not any("と" in slot.particles for valency in valencies for slot in valency.slots):
        _join_things(predicate)
    _join_proportion(predicate)
    _promote_count(predicate)
    _promote_sender(predicate)
    _mark_elapsed_time(predicate)
    _raise_false_list(predicate)
    _raise_adverbs(predicate)
    _raise_rejected(predicate)
    _read_as_even(predicate)
    _narrow_topic(predicate, valencies)
    if "because" in predicate.marks:
        # The それは of それは雨だからだ is the "it" of "it's because".
        explained = [link for link in predicate.linked("outer") if "anaphor" in link.node.word.options]
        predicate.links = [link for link in predicate.links if link not in explained]
    _free_fixed_word(predicate, valencies)
    opinion = any("opinion" in valency.flags for valency in valencies)
    if any(valency.slot("C") for valency in valencies):
        _read_as_quote(predicate, opinion=opinion)
    elif predicate.word.part == "verb":
        _read_as_alternative(predicate)
        _read_as_condition(predicate)
    if predicate.word.part == "verb" and {"passive", "reru", "rareru"}.isdisjoint(predicate.marks):
        _lower_topic(predicate, people=opinion and "progressive" not in predicate.marks)


def _read_as_quote(node: Node, *, opinion: bool) -> None:
    """Before a verb that lacks what is thought or said, と quotes, although the tagger takes it for "when"."""
    for link in node.linked("clause") if not node.linked("quote", "object") else ():
        if link.particle == "when-always" and (opinion or not _STATED.isdisjoint(link.node.marks)):
            link.relation = link.particle = "quote"
            return


def _read_as_condition(node: Node) -> None:
    """Before a verb that quotes nothing, と after a plain verb is "when", although the tagger takes it to quote."""
    for link in node.linked("quote"):
        if link.particle == "quote" and link.node.word.part == "verb" and not link.node.marks:
            link.relation, link.particle = "clause", "when-always"


def _read_as_alternative(node: Node) -> None:
    """Before a verb that asks nothing, 寝るか走る offers two actions."""
    if any(link.node.word.is_a("information") or link.node.word.is_a("text") for link in node.linked("object")):
        return
    for link in node.linked("quote"):
        other = link.node
        plain = other.word.part == "verb" and set(other.marks) <= {"question", "progressive"}
        if link.particle == "embedded-question" and plain and not other.holds_question_word():
            link.relation, link.particle = "clause", "or-clause"
            other.marks.remove("question")
            other.cues.discard("question")


def _lower_topic(node: Node, *, people: bool) -> None:
    """Only the speaker can 思う, so in 彼は来ると思う the topic belongs to the thought. A thing always does."""
    thought = next((link.node for link in node.linked("quote") if link.node.kind == "predicate"), None)
    if thought is None:
        return
    for link in node.linked(*_UNMARKED):
        word = link.node.word
        thing = word.source == "entry" and word.is_a("inanimate") and not (word.is_a("agent") or word.is_a("time"))
        asked = word.is_a("person") and "question" in node.cues
        other = people and not (asked or word.is_a("participant") or "reflexive" in word.options)
        if not link.particle and (other or (thing and link.node.position < thought.position)):
            node.links.remove(link)
            link.relation = "outer" if thought.linked("subject") else "subject"
            thought.links.append(link)


def _raise_false_list(node: Node) -> None:
    """In 秋の果物、何が好き the comma sets off a topic: pronouns are seldom listed with nouns."""
    for link in list(node.links):
        listed = [inner for inner in link.node.linked("conjunct") if inner.particle == "listed"]
        if len(listed) == 1 and not listed[0].node.linked("conjunct"):
            first, second = listed[0].node.word, link.node.word
            if isinstance(first.number, Amount) and not second.number:
                link.node.links.remove(listed[0])
                node.links.insert(0, Link("amount", listed[0].node))
            elif "pronoun" in second.options or first.is_a("time") != second.is_a("time"):
                link.node.links.remove(listed[0])
                node.links.insert(0, Link("outer", listed[0].node, focus=["topic"]))


def _narrow_topic(node: Node, valencies: Sequence[Valency]) -> None:
    """音楽はどんなのを聴く is "what kind of music do you listen to", and 果物は何が好き is "what fruit"."""
    topic = next(filter(_is_category, node.linked(*_UNMARKED)), None)
    obliques = (slot for valency in valencies for slot in valency.slots if slot.name in ("X", "Y"))
    if topic and any(topic.node.word.lemma in slot.nouns for slot in obliques):
        # A frame knows better what to do with it: 昼食は何を食べた.
        return
    for link in node.linked("subject", "object") if topic else ():
        part, options = link.node, link.node.word.options
        if not topic or link is topic or link.particle not in ("が", "を") or part.position < topic.node.position:
            continue
        if "formal" in options and not part.word.is_a("abstract") and not part.word.is_a("place") and part.links:
            if any(inner.node.word.part == "verb" for inner in part.links):
                continue
            topic.node.links[:0] = part.links
        elif "wh" in options and "modifier" in options and not part.links:
            determiner = replace(part.word, senses=(replace(part.word.senses[0], english=options["modifier"]),))
            topic.node.links.insert(0, Link("modifier", Node("determiner", determiner, part.position)))
        else:
            continue
        node.links.remove(topic)
        link.node = topic.node
        return


def _is_category(link: Link) -> bool:
    word = link.node.word
    plain = all(
        inner.relation in ("compound", "prefix", "base") or inner.node.word.is_a("time") for inner in link.node.links
    )
    specific = not word.options.keys().isdisjoint(("name", "pronoun", "formal"))
    return not link.particle and plain and not specific and not any(map(word.is_a, ("agent", "time", "place")))


def _free_fixed_word(node: Node, valencies: Sequence[Valency]) -> None:
    """In 体調気をつけて, 気 belongs to the verb, and makes no compound with the noun before it."""
    for link in list(node.links):
        word = link.node.word
        if (compounds := link.node.linked("compound")) and (word.is_a("body") or "content" in word.options):
            slots = (slot for valency in valencies for slot in valency.slots if slot.name == FIXED)
            if any(word.lemma in slot.nouns for slot in slots):
                freed = compounds[0].node
                freed.links[:0] = [inner for inner in link.node.links if inner is not compounds[0]]
                link.node.links = []
                node.links.append(Link("outer", freed))


def _join_things(node: Node) -> None:
    """One does things with people. After a thing, と is "and"."""
    for first, second in pairwise(list(node.links)):
        thing = first.node.word.is_a("inanimate") and not first.node.word.is_a("agent")
        if (
            first.particle == "と"
            and thing
            and first.node.kind == second.node.kind == "noun"
            and not second.node.word.is_a("time")
        ):
            node.links.remove(first)
            second.node.links.insert(0, Link("conjunct", first.node, "and-noun"))


def _raise_adverbs(node: Node) -> None:
    """A pronoun has no degrees, so in ちょっと私の部屋に来て the adverb belongs to the verb."""
    for link in list(node.links):
        for noun in (link.node, *(inner.node for inner in link.node.linked("modifier"))):
            if noun.kind == "noun" and "person" in noun.word.options:
                node.links += noun.linked("adverb")
                noun.links = [inner for inner in noun.links if inner.relation != "adverb"]


def _raise_rejected(node: Node) -> None:
    """In 米でなくパンと麺を食べる, the rejected noun stands against the whole list and must not read as part of it."""
    for link in list(node.links):
        listed = [link.node, *(inner.node for inner in link.node.linked("conjunct"))]
        conjuncts = [(noun, inner) for noun in listed for inner in noun.linked("conjunct")]
        for noun, inner in conjuncts if len(conjuncts) > 1 else ():
            if inner.particle == "not-but":
                noun.links.remove(inner)
                node.links.append(Link("oblique", inner.node, "instead-of"))


def _read_as_even(node: Node) -> None:
    """まで after what is neither a time nor a place means "even": 名前まで忘れた."""
    if any(link.particle in ("を", "から") for link in node.links):
        return
    for link in node.linked("oblique"):
        word = link.node.word
        if link.particle == "まで" and not word.number and any(map(word.is_a, ("animate", "food", "information"))):
            link.relation, link.particle, link.focus = "object", "", ["even"]


def _promote_sender(node: Node) -> None:
    """私から連絡します only says who will do it."""
    if node.linked("subject") or not node.cues.isdisjoint(("doer", "toward", "request")) or node.word.part != "verb":
        return
    for link in node.linked("oblique"):
        if link.particle == "から" and link.node.word.options.get("person") in ("speaker", "we"):
            link.relation, link.particle = "subject", "が"


def _mark_elapsed_time(node: Node) -> None:
    """来てから三年になる counts the time since the first clause."""
    lengths = [link.node.word for link in node.links if link.particle in (COPULA, "に")]
    if any(isinstance(word.number, Amount) and word.is_a("duration") for word in lengths):
        for link in node.linked("clause"):
            if link.particle in ("and", "after-clause") and link.node.word.part == "verb" and not link.node.marks:
                link.particle = "since-when"


def _promote_count(node: Node) -> None:
    """With no noun for it to count, a number of people or animals is itself the subject or object: 三人来た."""
    nouns = [link.node.word for link in node.linked("subject", "object", "outer", "complement")]
    if all(word.is_a("time") or word.is_a("place") or word.is_a("participant") for word in nouns):
        for link in node.linked("amount"):
            if link.node.word.is_a("animate"):
                link.relation = "object"


def _join_pairs(node: Node) -> None:
    """Make one role of 犬も猫も, and of 月曜から金曜まで."""
    for first, second in pairwise(list(node.links)):
        if not first.node.kind == second.node.kind == "noun":
            continue
        alike = second.node.word.is_a("animate") or not first.node.word.is_a("participant")
        if alike and first.particle == second.particle and "also" in first.focus and "also" in second.focus:
            joined = Link("conjunct", first.node, "and-noun")
            second.focus = [] if first.node.linked("conjunct") else [*second.focus, "both"]
        elif (
            first.particle == "から" and "まで" in (second.particle, second.inner_particle) and _is_on_scale(first.node)
        ):
            joined = Link("conjunct", first.node, "range", first.focus)
            if second.particle == "まで":
                second.particle = "from-to"
            else:
                second.inner_particle = "from-to"
        elif first.particle == "から" and _is_same_measure(first.node, second.node):
            joined = Link("conjunct", first.node, "range", first.focus)
        else:
            continue
        node.links.remove(first)
        second.node.links.insert(0, joined)


def _join_proportion(node: Node) -> None:
    """安ければ安いほど says its predicate twice, and English says "the cheaper" once."""
    for link in node.linked("clause"):
        echoed = [inner for inner in link.node.linked("clause") if inner.particle == "if"]
        if link.particle == "so-much-that" and echoed and echoed[-1].node.word.lemma == link.node.word.lemma:
            others = [other for other in link.node.links if other is not echoed[-1]]
            link.node, link.particle = echoed[-1].node, "the-more"
            link.node.links += others
            link.node.marks.append("proportional")
            node.marks.append("proportional")


def _is_same_measure(one: Node, other: Node) -> bool:
    amounts = isinstance(one.word.number, Amount) and isinstance(other.word.number, Amount)
    return amounts and one.word.semantic_class == other.word.semantic_class


def _is_on_scale(noun: Node) -> bool:
    return any(map(noun.word.is_a, _SCALES))
