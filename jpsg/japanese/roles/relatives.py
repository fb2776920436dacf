"""The role that a noun plays in its relative clause."""

from collections.abc import Sequence
from dataclasses import replace

from jpsg.japanese.word_classes import belongs
from jpsg.semantics.meaning import Link, Node, Referent
from jpsg.semantics.valency import Valency


def trace_of(noun: Node, clause: Node, valencies: Sequence[Valency]) -> Link | None:
    """The role that a noun may play in its relative clause. こと and its like may only name the clause's content."""
    trace = Link("outer", Node("trace", noun.word, clause.position, referent=Referent("noun", node=noun)))
    options = noun.word.options
    if "of-a-thing" in noun.cues:
        trace.node.cues.add("lifeless")
    if _says_what_it_is(clause, noun):
        return None
    if belongs(clause.word, "done-to-people") and not clause.linked("object", "oblique", "outer"):
        slot = valencies[0].slot("O") or valencies[0].slot("X")
        return replace(trace, particle=max(slot.particles, default="")) if slot else trace
    if "existing" in noun.cues and not clause.linked("subject") and "want" not in clause.marks:
        trace.node.cues.add("acting")
    if (
        "met" in noun.cues
        and not {"negative", "progressive"}.isdisjoint(clause.marks)
        and not clause.links
        and _is_state_about(valencies)
    ):
        # One talks to 知らない人, people one doesn't know, but there are 知らない人, people who don't know.
        return replace(trace, particle="を")
    if "of-a-thing" in noun.cues and "cleft" not in noun.cues and clause.word.part == "verb":
        return None
    if options.keys().isdisjoint(("content", "purpose")) or "cleft" in noun.cues:
        return trace
    if "thing" not in options:
        return None
    if clause.word.part == "adjective":
        return trace
    if belongs(clause.word, "is-there") and clause.linked("subject", "object"):
        return None
    slot = next(filter(None, (valency.slot("O") for valency in valencies[:2])), None)
    ended = not {"want", "past", "progressive", "potential", "should"}.isdisjoint(clause.marks)
    if slot and options["thing"] == "things" and (ended or belongs(clause.word, "of-matters")):
        return replace(trace, particle="を")
    return None


def _says_what_it_is(clause: Node, noun: Node) -> bool:
    """Whether the clause spells out what the noun consists in, and so has no role for it.

    動かないという説 is no theory that doesn't work, and 落ちるバグ no bug that crashes.
    """
    word = noun.word
    if "told" in clause.cues:
        return (
            "nominalizer" in word.options
            or belongs(word, "mishaps")
            or (word.is_a("abstract") and not word.is_a("time"))
        )
    if clause.word.part != "verb":
        return False
    if "likened" in clause.cues and word.options.get("thing") == "ones":
        return True
    return belongs(word, "mishaps") and not belongs(clause.word, "said-of-mishaps")


def _is_state_about(valencies: Sequence[Valency]) -> bool:
    return any("state" in valency.flags and valency.slot("O") for valency in valencies if "negative" in valency.endings)


def prepare(link: Link, head: Node, *, framed: bool) -> None:
    """Note what the clause above a noun shows of its role in the clause below. A `framed` head has its own frames."""
    noun = link.node
    clauses = noun.linked("relative", "modifier") if noun.kind == "noun" else ()
    if not clauses:
        return
    if _is_cleft(link, head):
        thing = not any(other.node.word.is_a("animate") or other.node.asks for other in head.linked("complement"))
        noun.cues.update(["of-a-thing"] if thing else [], [] if framed and thing else ["cleft"])
    if belongs(head.word, "exists") and belongs(noun.word, "anyone") and link.relation != "oblique":
        noun.cues.add("existing")
    if link.relation in ("oblique", "modifier", "complement"):
        noun.cues.add("met")
    for clause in clauses:
        lasting = not {"want", "progressive", "potential"}.isdisjoint(clause.node.marks)
        if clause.node.word.part == "adjective" or lasting or "independent" in noun.word.options:
            clause.node.links = [inner for inner in clause.node.links if not _announces(inner, noun)]


def _announces(link: Link, noun: Node) -> bool:
    """Whether the word is an indefinite pronoun that anticipates the modified noun.

    The 何か of 何か買いたい物 only says that the thing is any thing.
    """
    word = link.node.word
    if link.particle or link.focus or not word.options.keys() >= {"pronoun", "question"}:
        return False
    return not noun.word.is_a("time") and all(word.is_a(kind) == noun.word.is_a(kind) for kind in ("person", "place"))


def _is_cleft(link: Link, predicate: Node) -> bool:
    """Whether the の is that of a cleft sentence.

    In 買ったのは傘だ, the の stands for the noun at the end. In 走るのはいいことだ it does not.
    """
    focus = [complement.node.word for complement in predicate.linked("complement")]
    if not focus or "nominalizer" not in link.node.word.options or "formal" in focus[0].options:
        return False
    return "topic" in link.focus or (link.particle == "が" and "name" in focus[0].options)
