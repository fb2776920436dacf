"""Settles tense and aspect, which Japanese marks less finely: 来る is "comes", "will come" or "is coming"."""

from collections.abc import Set

from jpsg.semantics.meaning import Node, Standing
from transfer.into_english.context import Context
from transfer.into_english.surface.clause import Clause
from transfer.knowledge.word_choice import Decision, Rendering

_TELLING = ("time:", "with:", "subject:", "has:")
# The weights come from polite small talk, which is about habits. Colleagues and friends say what they are doing
# and will do.
_NOT_SMALL_TALK = ("workplace", "informal")


def tense_name(*, will: bool, past: bool, perfect: bool, progressive: bool) -> str:
    parts = {"will": will, "past": past, "perfect": perfect, "progressive": progressive}
    return " ".join(name for name, present in parts.items() if present) or "present"


def settle_tense(context: Context, node: Node, clause: Clause, standing: Standing, facts: Set[str]) -> None:
    top = clause.top
    if top.modal not in ("", "will") or clause.mood not in ("statement", "question", "indirect"):
        return
    if clause.wrappers:
        # A construction has chosen the tense to suit its own words.
        return
    if (top.modal or top.progressive) and not facts.isdisjoint(_NOT_SMALL_TALK):
        return
    if top.modal and facts >= {"technical", "polite", "subject:speaker"}:
        return
    usual = tense_name(will=bool(top.modal), past=top.past, perfect=top.perfect, progressive=top.progressive)
    marked = " ".join(sorted(facts & {"past", "progressive", "experience"}))
    signs = [*sorted(fact for fact in facts if fact.startswith(_TELLING)), *node.marks, context.register]
    signs += [f"verb {top.word}", f"word {node.word.lemma}", f"{standing} under {context.tense}"]
    if subject := node.subject:
        signs += [f"subject {subject.word.lemma}", f"{subject.word.semantic_class} {top.word}"]
    signs += sorted(facts & {"answering", "object", "object:dropped", "state", "habit", "result"})
    if "negative" in facts:
        signs.append(f"not {top.word}")
    situation = f"{standing} {marked} {context.tense if standing != 'main' else ''}"
    verb = Rendering(node.word, f"{top.word} passive" if top.passive else top.word)
    answer = context.decide(
        Decision("tense", usual, situation, [f"{marked}: {sign}" for sign in signs], [verb])
    ).split()
    loses_the_past = "past" in facts and "past" not in answer and "perfect" not in answer
    gains_a_past = "past" in answer and not top.past and standing == "main"
    loses_the_span = top.perfect and "perfect" not in answer and "time:lasting" in facts
    # 見ていない and 予約している tell how things stand, and not what somebody does.
    loses_the_result = top.perfect and "perfect" not in answer and "progressive" in facts and not top.progressive
    if (
        loses_the_result
        or loses_the_past
        or loses_the_span
        or gains_a_past
        or ("time:past" in facts and "perfect" in answer)
    ):
        return
    top.modal = "will" if "will" in answer else ""
    top.past, top.perfect, top.progressive = "past" in answer, "perfect" in answer, "progressive" in answer
