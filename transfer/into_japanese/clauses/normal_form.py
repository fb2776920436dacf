"""Rearranges an English clause so that the frames meet one shape for one meaning."""

from collections.abc import Callable
from dataclasses import replace

from jpsg.semantics.meaning import Link, Node, Standing
from jpsg.semantics.words import Sense, Word
from transfer.into_japanese.clauses.draft import is_thing
from transfer.into_japanese.lexicon.tables import WORD_LISTS
from transfer.knowledge.english import inflection

BE = Word(("be",), "verb", (Sense("be"),))
_IsQuality = Callable[[str, str, set[str]], bool]
_DO = Word(("do",), "verb", (Sense("do"),))
_WANT = Word(("want",), "verb", (Sense("want"),))
_BECOME = Word(("become",), "verb", (Sense("become"),))
_HOW_MUCH = Word(("how much",), "adverb", (Sense("how much", options={"wh": ""}),))
_WHAT_LIKE = Word(("what like",), "noun", (Sense("what like", options={"wh": "", "function": ""}),))
_LINKING = WORD_LISTS["linking"]
_VERY = Word(("very",), "adverb", (Sense("very"),))


def to_normal_form(node: Node, standing: Standing, is_quality: _IsQuality) -> None:
    """Rearrange the clause in place. `is_quality` tells whether a verb's participle is an adjective."""
    _restore_verb(node)
    if standing == "relative" and "perfect" in node.cues and "S" not in node.roles and "passive" not in node.marks:
        # The letter written in ink.
        node.marks[:] = ["passive", "past"]
    _read_wish(node)
    _read_gerund(node)
    _read_cleft(node)
    _read_likeness(node)
    _read_participle(node, is_quality)
    _read_cause(node)
    _hoist_quality(node)
    _put_question_last(node)


def _restore_verb(node: Node) -> None:
    """Put "do" under an auxiliary that stands alone: I will, I have not."""
    lemma = node.word.lemma
    if "auxiliary" in node.word.options and lemma not in ("be", "do"):
        node.marks.insert(0, "perfect" if lemma == "have" else lemma)
        node.word = _DO


def _read_wish(node: Node) -> None:
    """Read "would really like a cat" as "want a cat"."""
    if node.word.lemma in ("like", "love") and node.marks == ["would"] and "O" in node.roles:
        node.word, node.marks = _WANT, []


def _read_gerund(node: Node) -> None:
    """Read "the trick is waiting" as "be" and a gerund, since a trick does not wait."""
    subject = node.roles.get("S")
    if node.marks[:1] != ["progressive"] or subject is None or subject.node.word.lemma not in WORD_LISTS["explained"]:
        return
    if subject.node.word.lemma == "thing" and not subject.node.linked("relative", "attribute"):
        return
    roles = {name: link for name, link in node.roles.items() if link is not subject}
    negation = [mark for mark in node.marks if mark == "negative"]
    gerund = Node("predicate", node.word, node.position, negation, {"ing"}, roles, node.links)
    node.word, node.roles, node.links = BE, {"S": subject}, [Link("complement", gerund)]
    node.marks = [mark for mark in node.marks[1:] if mark != "negative"]


def _read_cleft(node: Node) -> None:
    """Read "it is vim that freezes" as "what freezes is vim"."""
    subject = node.roles.get("S")
    if node.word.lemma != "be" or subject is None or subject.node.word.lemma != "it":
        return
    for link in node.linked("complement"):
        for relative in link.node.linked("relative") if link.node.word.source != "entry" else ():
            if "to" not in relative.node.cues and not link.node.linked("determiner"):
                link.node.links.remove(relative)
                subject.node = relative.node
                return


def _read_likeness(node: Node) -> None:
    """Read "what does it look like" as a question about a quality."""
    for link in node.linked("oblique"):
        if (link.particle, link.node.word.lemma) == ("like", "what") and node.word.lemma in ("be", *_LINKING):
            node.word = BE
            link.relation, link.particle, link.node.word = "complement", "", _WHAT_LIKE


def _read_participle(node: Node, is_quality: _IsQuality) -> None:
    """Read a passive as "be" and an adjective, where a frame has that: is married."""
    participle = inflection.past_participle(node.word.lemma)
    prepositions = {link.particle for link in node.linked("oblique")}
    # "It can be done" is an act, whatever "it is done" may be.
    is_act = "by" in prepositions or "can" in node.marks
    if (
        "passive" in node.marks
        and not is_act
        and "O" not in node.roles
        and is_quality(node.word.lemma, participle, prepositions)
    ):
        node.marks.remove("passive")
        node.links.append(Link("complement", Node("predicate", Word((participle,), "adjective", (Sense(participle),)))))
        node.word = BE


def _read_cause(node: Node) -> None:
    """Read "this makes it slow" as "it becomes slow with this", since in Japanese a thing seldom acts."""
    subject = node.roles.get("S")
    qualities = [link for link in node.linked("complement") if link.node.word.part == "adjective"]
    if node.word.lemma != "make" or not qualities or "O" not in node.roles:
        return
    if (subject and is_thing(subject.node)) or node.roles["O"].node.word.lemma in ("i", "we", "you"):
        node.word = _BECOME
        node.roles["S"] = Link("subject", node.roles.pop("O").node)
        node.links += [as_means(subject)] if subject and subject.node.word.lemma != "it" else []


def as_means(subject: Link) -> Link:
    return Link("oblique", subject.node, "by means of")


def _hoist_quality(node: Node) -> None:
    """Give an adjective's dependents to its clause: in "is very good at chess" the adjective is the predicate."""
    for link in node.linked("complement"):
        adjective = link.node
        if adjective.kind == "predicate" and adjective.word.part == "adjective":
            for later in adjective.linked("conjunct")[-1:]:
                # Japanese ends on the last of two adjectives.
                adjective.word, later.node.word = later.node.word, adjective.word
            graded = [each for each in adjective.linked("adverb") if "wh" in each.node.word.options]
            node.links += [each for each in adjective.links if each not in graded]
            node.roles |= adjective.roles
            node.marks[:0] = [mark for mark in adjective.marks if mark == "negative"]
            # "How cold is it" asks, and "how cold" exclaims.
            degree = _HOW_MUCH if "inverted" in node.cues else _VERY
            node.links += [Link("adverb", Node("adverb", degree)) for _ in graded]
            link.node = replace(adjective, links=[], roles={}, marks=[m for m in adjective.marks if m != "negative"])


def _put_question_last(node: Node) -> None:
    """Make the question word the complement of "be".

    In "what is his name" the name is the topic, whichever was parsed as the subject.
    """
    subject = node.roles.get("S")
    for link in node.linked("adverb") if node.word.lemma == "be" and not node.linked("complement") else ():
        # "How is it" asks for a quality.
        link.relation = "complement" if link.node.word.lemma == "how" else link.relation
    for link in node.linked("complement"):
        if subject and subject.node.asks and link.node.kind == "noun":
            subject.node, link.node = link.node, subject.node
