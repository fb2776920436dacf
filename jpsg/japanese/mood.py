"""Decides whether a sentence asks, invites, requests or forbids, where its last word alone does not say."""

from jpsg.japanese.word_classes import belongs
from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.valency import is_voluntary

_OWN_WAY_OF_ASKING = frozenset({"question", "confirmation", "wondering", "request"})
# The marks that a request in て can have. With any other, it only trails off: 忘れちゃって, 疲れていて.
_REQUESTABLE = frozenset({"try", "in-advance", "coming", "going", "giving", "causative", "question-mark"})
_CASUAL_REQUEST = ["request", "casual"]
_NEGATIVE_QUESTION = ["negative", "question-mark", "question"]


def marks_of_question(part: Link, question_mark: bool) -> tuple[str, ...]:
    """The marks that a part gains by being asked.

    A question mark or a question word makes a question, unless the ending already asks in its own way.
    """
    node = part.node
    marks = ("question-mark",) if question_mark else ()
    # 明日だよ？ still tells, and 明日だね？ only asks for agreement.
    tells = "question" not in node.marks and not node.cues.isdisjoint(("telling", "comment", "agreement"))
    if node.cues & _OWN_WAY_OF_ASKING or (tells and not node.asks):
        return marks
    by_word = node.kind == "predicate" and not part.particle and "conjecture" not in node.cues and _asks_outright(node)
    return (*marks, "question") if question_mark or by_word else ()


def _asks_outright(node: Node) -> bool:
    """Whether the clause puts a question word to the listener.

    A question word in what someone wonders asks nothing of the listener.
    """
    mused = any(not link.node.cues.isdisjoint(("wondering", "conjecture")) for link in node.linked("quote"))
    return node.asks and not mused


def settle_force(part: Link) -> tuple[str, ...]:
    """Take off an ending whose force depends on the verb and its subject, and return the marks that it stands for."""
    if _is_request(part):
        part.particle = ""
        return "request", "casual"
    if _is_prohibition(part):
        return "negative", "command"
    if _is_invitation(part):
        del part.node.marks[-len(_NEGATIVE_QUESTION) :]
        part.node.cues.discard("question")
        return "invitation", "casual"
    if part.node.marks[-1:] == ["invitation"] or part.node.marks[-2:] == ["invitation", "question-mark"]:
        return _unless_inviting(part.node)
    return ()


def _unless_inviting(node: Node) -> tuple[str, ...]:
    """ませんか only asks, where nobody could be invited to it: 疲れませんか."""
    if _is_action(node) and not any(map(_asks_about_habit, node.links)):
        return ()
    node.marks.remove("invitation")
    node.cues.discard("proposal")
    return "polite", "negative", "question"


def _is_invitation(part: Link) -> bool:
    """Whether a negative question invites. 行かない？ invites, where 行かないの？ asks."""
    node = part.node
    asked = [mark for mark in node.marks if mark != "try"] == _NEGATIVE_QUESTION
    if part.particle or not asked or node.holds_question_word() or any(map(_asks_about_habit, node.links)):
        return False
    return _is_action(node)


def _asks_about_habit(link: Link) -> bool:
    options = link.node.word.options
    return link.node.kind == "adverb" and (options.get("tense") == "habit" or "never" in options)


def marks_of_quotation(link: Link) -> list[str]:
    """The marks that a quoted clause in て gains.

    What is quoted does not trail off: in 来てと言われた somebody asked.
    """
    node = link.node
    quoted = link.particle == "quote" and link.inner_particle == "and"
    return _CASUAL_REQUEST if quoted and node.word.part == "verb" and _REQUESTABLE.issuperset(node.marks) else []


def anticipate(part: Link) -> None:
    """Before roles are given, settle what the form alone shows of a final て."""
    node = part.node
    asks = node.marks[-2:] == _CASUAL_REQUEST and "negative" not in node.marks
    if asks and ("polite" in node.cues or "polite" in node.marks or any(map(_is_reported, node.links))):
        # 父が倒れてね goes on with a story.
        del node.marks[-2:]
        node.cues.discard("request")
        part.particle = "and"
    elif _may_be_request(part):
        node.cues.add("urging")


def _is_reported(link: Link) -> bool:
    word = link.node.word
    return (link.particle == "が" and "pronoun" not in word.options and "title" not in link.node.marks) or (
        link.relation != "clause" and _tells_a_story(link)
    )


def _may_be_request(part: Link) -> bool:
    """Whether the form of a sentence that ends in て allows it to ask for something: 窓を開けて."""
    node = part.node
    if part.particle != "and" or node.word.part != "verb" or not _REQUESTABLE.issuperset(node.marks):
        return False
    return "polite" not in node.cues and not any(map(_tells_a_story, node.links))


def _tells_a_story(link: Link) -> bool:
    """Whether a sentence that ends in て narrates.

    A past time, or a first clause that nobody could be asked to carry out: 雨に降られて帰って.
    """
    node = link.node
    if link.relation == "clause":
        return link.particle == "and" and (node.word.part != "verb" or not _REQUESTABLE.issuperset(node.marks))
    says_when = link.relation in ("time", "adverb") and "matter" not in link.focus
    return says_when and node.word.options.get("tense") in ("past", "perfect")


def _is_request(part: Link) -> bool:
    return "urging" in part.node.cues and _can_be_ordered(part.node)


def _is_prohibition(part: Link) -> bool:
    """Whether a final な forbids (触るな) rather than muses (迷うな)."""
    node = part.node
    musing = node.marks[:1] == ["musing"] and "question-mark" not in node.marks
    reasoned = all(link.particle == "so" for link in node.linked("clause"))
    return musing and not part.particle and reasoned and _is_action(node)


def _is_action(node: Node) -> bool:
    stative = node.valency is None or "state" in node.valency.flags
    return _can_be_ordered(node) and (not stative or belongs(node.word, "urged"))


def _is_addressed(subject: Node) -> bool:
    """Whether the subject can be the addressee: it is dropped, or is the 誰か of 誰か手伝って."""
    word = subject.word
    return subject.kind == "gap" or (word.is_a("person") and word.options.keys() >= {"pronoun", "question"})


def _can_be_ordered(node: Node) -> bool:
    if node.word.part != "verb" or node.valency is None or node.subject is None or not _is_addressed(node.subject):
        return False
    if belongs(node.word, "urged"):
        return is_voluntary(node.valency)
    # A fixed word makes another verb of it: 本気になって.
    befalls = belongs(node.word, "befalls") and not node.linked("fixed")
    return is_voluntary(node.valency) and not befalls and node.valency.flags.isdisjoint(("feeling", "opinion"))
