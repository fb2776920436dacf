"""Joins a linked clause (〜から, 〜たら, 〜て) to the clause that it depends on."""

from collections.abc import Set
from typing import NamedTuple

from jpsg.japanese.roles.assigner import DOER
from jpsg.semantics.meaning import Link, Node, Standing
from transfer.into_english.clauses.frame_choice import english_subject, facts_of
from transfer.into_english.context import Context
from transfer.into_english.facts import about, identity
from transfer.into_english.surface.clause import Clause
from transfer.into_english.surface.phrases import Words, fill, whether
from transfer.into_english.surface.realization import realize
from transfer.knowledge.variants import Variant

# What a clause in 〜て takes over from the one that follows.
_SHARED_MARKS = frozenset({"past", "request", "command"})
_LIGHT_MARKS = frozenset({"completed", "coming", "going", "in-advance"})


COORDINATORS = ("and", "but", "so")
# In content words.
_SHORTEST_SENTENCE, _LONG_SENTENCE = 3, 10


class Linked(NamedTuple):
    link: Link
    variant: Variant


def link_before(context: Context, predicate: Node, clause: Clause, facts: set[str]) -> list[Linked]:
    """Put the linked clauses that come first in English into words, and return the others."""
    later = []
    for link in predicate.linked("clause"):
        variant = select_linker(context, link, predicate, facts)
        if main := variant.options.get("main"):
            facts.add(main)
        if facts & {"relative", "embedded"} and variant.template[:1] != ("_",) and variant.template[-2:] == (",", "*"):
            # Inside a noun phrase, "when it rains" cannot come first.
            variant = variant._replace(template=("*", *variant.template[:-2]))
        if variant.template[:1] == ("*",):
            later.append(Linked(link, variant))
            continue
        template = variant.template[: variant.template.index("*")] if "*" in variant.template else variant.template
        if variant.options.get("share") == "all":
            link.node.marks += [mark for mark in predicate.marks if mark != "sometimes"]
            link.node.cues |= predicate.cues
            if DOER in predicate.roles:
                link.node.roles |= {DOER: link.node.roles.get("S", predicate.roles[DOER]), "S": predicate.roles["S"]}
        if "share" in variant.options:
            _share_referents(link.node, predicate)
        scene, words = _linked(context, link, variant, facts, clause)
        words = [*scene, *fill(template, whether(words))]
        if words and words[0] in COORDINATORS and clause.front and clause.front[-1] in COORDINATORS:
            # In 〜し、でも〜なら, the conjunction says how the clauses relate.
            clause.front.pop()
        clause.open_with(words, len(words) if words[-1:] == [","] else len(scene))
        clause.shares_auxiliaries = variant.options.get("share") == "all"
        clause.end += variant.template[len(template) + 1 :]
        clause.shares_subject = "share" in variant.options
        clause.shares_verb = variant.options.get("share") == "be"
    return later


def _share_referents(first: Node, second: Node) -> None:
    """Two clauses with one English subject must agree on who it is."""
    for slot in ("S", DOER):
        own, shared = first.roles.get(slot), second.roles.get(slot)
        if own and shared and own.node.kind == shared.node.kind == "gap":
            own.node.referent = shared.node.referent


def link_after(context: Context, predicate: Node, clause: Clause, facts: Set[str], later: list[Linked]) -> None:
    for link, variant in later:
        if degree := variant.options.get("degree"):
            clause.degree = degree.split()
        clause.end += fill(variant.template[1:], whether(linked_words(context, link, variant, facts)))


def select_linker(context: Context, link: Link, main: Node | None, main_facts: Set[str]) -> Variant:
    node = link.node
    facts = facts_of(context, node, "linked") if node.kind == "predicate" else {node.kind}
    facts |= about("main", main_facts) | {f"has:{focus}" for focus in link.focus}
    if main is None:
        facts.add("alone")
    elif node.subject and identity(node.subject) == identity(main.subject) and english_subject(context, main):
        facts.add("same")
    if main and node.word.lemma == main.word.lemma:
        facts.add("repeated")
    if main and _LIGHT_MARKS.issuperset(node.marks):
        facts.add("unmarked")
    if main and "sometimes" in main.marks:
        # 〜たりしない denies the whole list, and 〜なかったり only its last item.
        last = main.marks.index("sometimes")
        if "negative" in main.marks[last:] and "negative" not in main.marks[:last]:
            facts.add("list-denied")
    if main and "main" in main_facts and _is_long(node, main):
        facts.add("long")
    if "long" in facts or node.linked("clause") or (main and len(main.linked("clause")) > 1):
        # Three clauses are followed best in the Japanese order, which the first wording keeps.
        return context.knowledge.constructions.select(link.particle, facts)
    return context.variant(link.particle, facts, node)


def _is_long(clause: Node, main: Node) -> bool:
    """Whether a linked clause has enough in it to be a sentence, and enough follows it."""
    size = sum(node.kind != "gap" for node in clause.walk())
    whole = sum(node.kind != "gap" for node in main.walk())
    return size >= _SHORTEST_SENTENCE and whole - size >= _SHORTEST_SENTENCE and whole >= _LONG_SENTENCE


def linked_words(context: Context, link: Link, variant: Variant, main_facts: Set[str]) -> Words:
    """A linked clause with nothing after it. Under its conjunction, what set its scene comes last."""
    scene, words = _linked(context, link, variant, main_facts, None)
    return [*scene, *words] if variant.template[:1] == ("_",) else [*words, *scene[:-1]]


def _linked(
    context: Context, link: Link, variant: Variant, main_facts: Set[str], main: Clause | None
) -> tuple[Words, Words]:
    """The words that set the clause's scene, and the rest."""
    node, options = link.node, variant.options
    if node.kind != "predicate":
        return [], context.speech(link)
    tense = options.get("tense", "")
    inherited = set(_SHARED_MARKS & main_facts) - set(node.marks) if tense == "main" else set()
    if tense == "past" and "past" not in node.marks:
        inherited = {"past"}
    if "mood" in options or (tense == "main" and "share" not in options):
        inherited -= {"request", "command"}
    standing: Standing = "main" if tense == "free" else "linked"
    form = options.get("form", "finite")
    if main:
        node.cues.add("leading")
    if fact := options.get("fact"):
        node.cues.add(fact)
    clause = context.clause(node, standing, inherited, form)
    if "degree" in options and variant.template[:1] == ("_",):
        clause.degree = options["degree"].split()
    clause.apply(
        {
            name: value
            for name, value in options.items()
            if name in ("negative", "mood", "modal", "perfect", "mid", "backshift")
        }
    )
    scene = clause.front[: clause.scene]
    scene = scene if scene[-1:] == [","] else [word for word in scene[:1] if word in COORDINATORS]
    del clause.front[: len(scene)]
    if main and "share" in options and not clause.front:
        clause.shares_subject, clause.shares_auxiliaries = main.shares_subject, main.shares_auxiliaries
    if tense == "present":
        clause.top.past = False
    if clause.mood == "indirect" and not clause.wh and variant.template[:1] != ("*",) and "question-mark" in node.marks:
        clause.mood = "statement"
    return scene, realize(clause, form)
