"""The facts about a meaning that a construction's conditions can test."""

from collections.abc import Iterable

from jpsg.semantics.classes import CLASSES
from jpsg.semantics.meaning import Link, Node, Standing
from jpsg.semantics.valency import COPULA, is_voluntary
from jpsg.semantics.words import Amount
from transfer.knowledge.complements import complements
from transfer.knowledge.english import inflection
from transfer.knowledge.frames import Frame

# Endings that add no verb or clause to the English.
_SIMPLE_ENDINGS = frozenset(
    "polite humble telling comment musing soft try in-advance completed coming going giving receiving again".split()
)
# A verb in the present with none of these is something yet to happen, or a habit.
_NO_EVENT = frozenset(
    "past state habit time:habit progressive potential modal want request volition command experience easy hard "
    "tend sometimes often worth prepared just-done in-the-middle about-to excess glad want-other".split()
)
_SINCE = ("から", "since-time")


def identity(node: Node | None) -> object:
    """What a noun or gap stands for, so that two can be compared."""
    referent = node.referent if node else None
    if referent is None:
        return node
    if referent.kind == "noun":
        return referent.node or referent.nick
    return referent.kind, referent.plural, referent.people


def clause_facts(node: Node, frame: Frame, standing: Standing) -> set[str]:
    facts = {standing, *node.marks, *node.cues, *frame.flags, f"verb:{frame.verb}", *frame.endings}
    facts.update(f"class:{name}" for name in complements().classes(frame.verb))
    facts.add(node.word.part if node.word.part in ("verb", "adjective") else "noun")
    if frame.verb in ("be", "have") and len(frame.rest) > 0 and (frame.verb == "be" or node.word.part != "verb"):
        facts.add("state")
    if "wh" in node.word.options:
        facts |= {"wh", f"word:{node.word.senses[0].english}"}
    if standing == "main" and exclaims(node):
        facts.add("exclaims")
    if frame.rest and not frame.rest[0].slot and inflection.is_adjective(frame.rest[0].before[0]):
        facts |= {"predicative", f"quality:{frame.rest[0].before[0]}"}
    if any(not piece.slot and piece.before[-1] in ("what", "how") for piece in frame.rest):
        facts.add("wh")
    if frame.modal:
        facts.add("state")
    if "O" in node.roles:
        facts.add("object" if node.roles["O"].node.kind != "gap" else "object:dropped")
    facts.update(_subject_facts(node.subject))
    if all(link.node.kind == "gap" or link.particle == COPULA for link in node.dependents()):
        facts.add("bare")
    if node.marks[:1] == ["negative"]:
        facts.add("negated-first")
    if "past" in node.marks:
        # 来る気がした is a past feeling, and 来た気がする a feeling about the past.
        facts.update(f"was:{mark}" for mark in node.marks[: node.marks.index("past")])
    if not node.marks:
        facts.add("endingless")
    if _SIMPLE_ENDINGS.issuperset(node.marks):
        facts.add("simply-ended")
    elif _SIMPLE_ENDINGS.issuperset(node.marks[:-1]) and node.marks[-1] == "question":
        facts.add("simply-asked")
    if node.word.part == "verb" and is_voluntary(frame):
        facts.add("voluntary")
    if node.word.part == "verb" and facts.isdisjoint(_NO_EVENT):
        facts.add("event")
    if "D" in node.roles:
        facts.update(fact.replace("subject", "doer") for fact in _subject_facts(node.roles["D"].node))
    for link in node.dependents():
        if link.relation == "fixed":
            continue
        if link.relation != "clause":
            facts.update(_dependent_facts(link))
        else:
            facts.add(f"has:{link.particle}")
    return facts


def exclaims(node: Node) -> bool:
    links = (link for link in node.dependents() if link.relation != "fixed" or link.particle == COPULA)
    return "exclaims" in node.word.options or any(exclaims(link.node) for link in links)


def _subject_facts(subject: Node | None) -> Iterable[str]:
    if subject is None:
        yield "subject:none"
        return
    if subject.kind == "gap":
        yield "subject:dropped"
    referent = subject.referent
    if referent and referent.doubtful:
        yield "subject:doubtful"
    if referent and referent.kind != "noun":
        yield f"subject:{referent.kind}"
        if referent.kind != "generic" or referent.people:
            yield "subject:person"
        if referent.plural and referent.kind == "speaker":
            yield "subject:we"
    else:
        noun = referent.node if referent else subject
        yield "subject:noun"
        if noun is None or noun.word.is_a("person"):
            yield "subject:person"


def _dependent_facts(link: Link) -> Iterable[str]:
    word = link.node.word
    if link.node.kind != "predicate":
        if tense := word.options.get("tense"):
            yield f"time:{tense}"
        if word.part == "moment":
            yield "time:dated"
        if (word.is_a("duration") and link.relation == "amount") or (word.is_a("time") and link.particle in _SINCE):
            yield "time:lasting"
        if link.relation in ("time", "adverb") and word.senses[0].english:
            yield f"with:{word.senses[0].english.replace(' ', '-')}"
    if link.node.kind == "adverb" and ("never" in word.options or word.options.get("negative", "at all") != "at all"):
        yield "polar"
    if link.particle == COPULA and link.node.kind == "adverb" and word.options.get("at", "end") != "degree":
        yield "complement:adverb"
    if link.particle == COPULA and (word.number or word.is_a("time")):
        yield "complement:measure"
    if link.particle == COPULA and "given" in link.node.cues:
        yield "complement:given"
    if link.particle:
        yield f"has:{link.particle}"
    yield from (f"has:{focus}" for focus in link.focus)
    if link.node.asks:
        yield "wh"


def noun_facts(node: Node, semantic_class: str | None = None) -> set[str]:
    if node.kind in ("gap", "trace"):
        referent = node.referent
        if referent and referent.node:
            return noun_facts(referent.node)
        return {"pronoun", *(CLASSES.ancestors("participant") if referent and referent.kind != "generic" else ())}
    word = node.word
    facts = {
        node.kind,
        word.part,
        *CLASSES.ancestors(semantic_class or word.semantic_class),
        *word.options,
        *node.marks,
    }
    if all(link.relation in ("compound", "prefix", "base") for link in node.links):
        facts.add("simple")
    for link in node.links:
        if link.relation == "conjunct":
            facts |= {"several", f"listed:{link.particle}"}
        elif link.relation in ("count", "modifier") and link.node.word.number and link.node.word.is_a("thing"):
            facts.add("several")
        elif (
            link.particle == "の"
            and link.node.word.part == "moment"
            and word.semantic_class == "event"
            and "the" in facts
        ):
            # The end of August is a time.
            facts.add("time")
    if node.asks:
        facts.add("wh")
    if isinstance(word.number, Amount) and word.number.value == "1":
        facts.add("single")
    return facts


def about(role: str, facts: Iterable[str]) -> set[str]:
    return {f"{role}:{fact}" for fact in facts}
