"""The words between and after clauses: but, so, isn't it, I think. Japanese says most of them as an ending."""

from collections.abc import Sequence

from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.valency import COPULA
from jpsg.semantics.words import Sense, Word
from transfer.into_japanese.clauses.draft import english_facts
from transfer.into_japanese.context import JapaneseContext, literal
from transfer.into_japanese.lexicon.tables import WORD_LISTS

# A clause with this cue ends in a linker.
RUNS_ON = "runs-on"
_SOFT_ENDINGS = WORD_LISTS["soft-endings"]
_FIRM_ENDINGS = WORD_LISTS["firm-endings"]


def is_afterthought(context: JapaneseContext, part: Link) -> bool:
    """Whether a part leaves a question mark after it to the clause before."""
    node = part.node
    return node.kind in ("conjunction", "adverb") and not node.asks and not part.particle


def close(context: JapaneseContext, parts: list[Link], word: Link, following: Sequence[Link], *, asked: bool) -> bool:
    """Say an English word as the ending of the last Japanese part, if it can be one."""
    last = parts[-1]
    if word.node.kind not in ("conjunction", "formula", "adverb") or word.node.links or word.particle:
        return False
    is_noun = last.node.kind == "noun" and not last.particle and not last.focus
    is_clause = last.relation == "utterance" and last.node.kind == "predicate"
    facts = {"more" if following else "last", *["clause"] * is_clause, *["asked"] * asked, *last.node.marks}
    choice = context.select("closings", word.node.word.lemma, facts)
    if choice and "focus" in choice.options and last.node.kind == "noun":
        last.focus, last.particle = [choice.options["focus"]], last.particle.removesuffix("は")
        return True
    if choice is None or not (is_noun or is_clause):
        return False
    if RUNS_ON in last.node.cues or not _FIRM_ENDINGS.isdisjoint(last.node.marks):
        return False
    if is_noun:
        clause = Node("predicate", last.node.word, cues={"polite"} if context.polite else set())
        clause.links.append(Link("complement", last.node, COPULA))
        last = parts[-1] = Link("utterance", clause)
    marks = last.node.marks
    while marks and marks[-1] in _SOFT_ENDINGS:
        marks.pop()
    marks += choice.template
    if verb := choice.options.get("verb"):
        quoting = Node(
            "predicate", Word((verb,), "verb", (Sense(word.node.word.lemma),)), cues=last.node.cues & {"polite"}
        )
        last.node.cues.discard("polite")
        quoting.links.append(Link("quote", last.node, "quote"))
        parts[-1] = Link("utterance", quoting)
    if "links" in choice.options:
        last.node.cues.discard("polite")
        last.particle = context.build.linked(last.node, word.node.word.lemma, facts, main=True).particle
        last.node.cues ^= {"pause", RUNS_ON}
    return True


def opener(context: JapaneseContext, word: Link, following: Sequence[Link], *, asked: bool) -> list[Link]:
    """A conjunction that opens a sentence, unless Japanese says it as an ending of the clause that follows."""
    facts = {*["asked"] * asked, *["only"] * (len(following) == 1)}
    for part in following[:1]:
        facts |= {"more", *english_facts(part.node, "main", part.node.roles.get("S"))}
    choice = context.select("openers", word.node.word.lemma, facts)
    if choice and "cue" in choice.options:
        following[0].node.cues.add(choice.options["cue"])
    text = "".join(choice.template) if choice else word.node.word.lemma
    return [Link("opener", literal(text, "adverb"))] if text else []
