"""Restraint: rewords a clause whose subject is a guess, so that its English names nobody.

A wrong person misleads, and a missing one does not.
"""

from jpsg.semantics.meaning import Link, Referent
from jpsg.semantics.valency import class_fit
from transfer.into_english.clauses.argument_order import NO_PASSIVE
from transfer.into_english.clauses.frame_choice import frame_of
from transfer.into_english.context import Context
from transfer.knowledge.frames import Frame

# "It" as the doer of what people do needs more certainty than a person does.
_SURE_OF_DOER, _SURE_OF_PROGRAM = 0.45, 0.7
_CLUMSY_PASSIVES = (*NO_PASSIVE, "do", "make", "get", "see", "say", "take", "keep")
# Endings whose English is as good in the passive.
_IMPERSONAL_MARKS = frozenset(
    "past progressive potential negative completed in-advance polite question question-mark explanation soft telling "
    "comment realisation agreement isnt-it i-suppose wondering polite-question recalling musing settling might "
    "probably surely expected must need need-not may must-not should appearance seems resembles hearsay feel "
    "impression kind-of meaning not-that because".split()
)
# A clause with one of these is about the person, rather than about what was done.
_PERSONAL = frozenset({"state", "feeling", "opinion", "humble", "honorific", "toward", "away"})


def hold_back(context: Context, link: Link) -> None:
    """Reword each such clause below the link, in place."""
    node = link.node
    subject = node.subject if node.kind == "predicate" else None
    if subject and subject.kind == "gap" and subject.referent and _goes_passive(context, link, subject.referent):
        del node.roles["S"]
        node.marks.insert(0, "passive")
    for inner in node.dependents():
        hold_back(context, inner)


def _goes_passive(context: Context, link: Link, doer: Referent) -> bool:
    """登録した関数 is "the function registered", and 消したのか "was it deleted?"."""
    node = link.node
    done_to = node.roles.get("O")
    if done_to is None or node.word.part != "verb" or not _IMPERSONAL_MARKS.issuperset(node.marks):
        return False
    if done_to.node.kind != "trace" and not (context.technical and _is_finite(link)):
        return False
    frame = frame_of(context, node)
    if frame.subject.slot != "S" or frame.flags & _PERSONAL or frame.endings:
        return False
    if done_to.node.kind == "trace":
        return frame.verb not in NO_PASSIVE and (doer.doubtful or (doer.kind == "generic" and not doer.people))
    if frame.verb in _CLUMSY_PASSIVES or not _makes_a_subject(done_to, frame):
        return False
    slot = frame.slot("S")
    lifeless = doer.node.word.is_a("inanimate") if doer.node else doer.kind == "generic" and not doer.people
    if lifeless and slot and class_fit(slot.classes, "participant") > 0:
        return doer.certainty < _SURE_OF_PROGRAM
    # The "you" of people in general names nobody as it is.
    return not doer.people and doer.certainty < _SURE_OF_DOER


def _is_finite(link: Link) -> bool:
    return link.relation in ("utterance", "clause", "quote") and "same-subject" not in link.node.cues


def _makes_a_subject(done_to: Link, frame: Frame) -> bool:
    """Whether it is a plain object: one after a preposition, or a clause, makes a clumsy passive."""
    direct = any(piece.slot == "O" and not piece.before for piece in frame.rest[:1])
    return direct and done_to.node.kind != "predicate" and "nominalizer" not in done_to.node.word.options
