"""Moves a dependent whose place in the syntax is not its place in the meaning."""

from itertools import pairwise

from jpsg.meaning import Link, Node

_SCALES = ("time", "quantity", "money")
_UNMARKED = ("subject", "object", "outer")


def regroup(predicate: Node, *, opinion: bool) -> None:
    _join_pairs(predicate)
    _join_proportion(predicate)
    _promote_count(predicate)
    _raise_false_list(predicate)
    if opinion and "progressive" not in predicate.marks:
        _lower_topic(predicate)


def _lower_topic(node: Node) -> None:
    """Only the speaker can 思う, so in 彼は来ると思う the topic belongs to the thought."""
    thought = next((link.node for link in node.linked("quote") if link.node.kind == "predicate"), None)
    for link in node.linked(*_UNMARKED) if thought else ():
        word = link.node.word
        if thought and not link.particle and not word.is_a("participant") and "reflexive" not in word.options:
            if not (word.is_a("person") and "question" in node.cues):
                node.links.remove(link)
                link.relation = "outer" if thought.linked("subject") else "subject"
                thought.links.append(link)


def _raise_false_list(node: Node) -> None:
    """In 秋の果物、何が好き the comma sets off a topic: pronouns are seldom listed with nouns."""
    for link in list(node.links):
        listed = [inner for inner in link.node.linked("conjunct") if inner.particle == "listed"]
        if len(listed) == 1 and not listed[0].node.linked("conjunct"):
            first, second = listed[0].node.word, link.node.word
            if "pronoun" in second.options or first.is_a("time") != second.is_a("time"):
                link.node.links.remove(listed[0])
                node.links.insert(0, Link("outer", listed[0].node))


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
        if first.particle == second.particle and "also" in first.focus and "also" in second.focus:
            joined = Link("conjunct", first.node, "and-noun")
            second.focus = [*second.focus, "both"]
        elif (
            first.particle == "から" and "まで" in (second.particle, second.inner_particle) and _is_on_scale(first.node)
        ):
            joined = Link("conjunct", first.node, "range", first.focus)
            if second.particle == "まで":
                second.particle = "from-to"
            else:
                second.inner_particle = "from-to"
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


def _is_on_scale(noun: Node) -> bool:
    return any(map(noun.word.is_a, _SCALES))
