"""Regroups a noun's modifiers, where English groups them otherwise than Japanese."""

from itertools import pairwise

from jpsg.semantics.meaning import Link, Node, Relation
from jpsg.semantics.valency import COPULA
from jpsg.semantics.words import Sense
from transfer.into_english.nouns import quantities
from transfer.knowledge.english.noun_kinds import noun_kinds

_CALLED = "called"
_AS_PHRASE = {"saying": _CALLED, "sort-of": "such-as", "attributive": "の"}


def regroup_modifiers(noun: Node, sense: Sense) -> None:
    noun.links = [new for link in noun.links for new in _without_sort(_as_whole(as_phrase(link), sense))]
    _lift(noun)
    _lower_owner(noun)


def _without_sort(link: Link) -> list[Link]:
    """The modifier without a noun that only means "sort".

    甘い系の菓子 is just "sweet snacks", and どういう系の already has its "kind".
    """
    node = link.node
    if link.particle != "の" or link.relation != "modifier" or node.kind != "noun" or len(node.links) != 1:
        return [link]
    inner, english = node.links[0].node, node.word.senses[0].english
    said = inner.kind == "determiner" and inner.word.senses[0].english.endswith(" of")
    quality = inner.kind == "predicate" and inner.word.part == "adjective"
    return node.links if (said or quality) and "kind:sort" in noun_kinds(english) else [link]


def as_phrase(link: Link) -> Link:
    """A modifying clause with だ as a plain noun phrase.

    ローマという映画 and 紙の本 may have been read as clauses: a film that is Roma, a book that is paper.
    """
    node = link.node
    named = node.roles.get("X")
    if link.particle not in _AS_PHRASE or node.marks or node.links or not named or named.particle != COPULA:
        return link
    plain = node.subject is None or node.subject.kind in ("gap", "trace")
    return Link("modifier", named.node, _AS_PHRASE[link.particle]) if plain else link


def _as_whole(link: Link, head: Sense) -> Link:
    """The first half of a compound as a phrase with の, where the head is a part of it.

    7月中旬 is "the middle of July" and 社員全員 "everyone in the company", as if の stood between.
    """
    word = link.node.word
    if link.particle == _CALLED and "wh" in word.options and not link.node.links:
        # 何という店 is "what store".
        return Link("compound", link.node)
    if link.particle == "such-as" and _is_aspect(head):
        # 蕎麦とかの値段 is the price of soba, and no price like soba.
        return Link("modifier", link.node, "の")
    if link.relation != "compound" or "pronoun" in word.options:
        return link
    part = word.is_a("time") and "kind:part" in noun_kinds(head.english)
    group = "floats" in head.options and (word.is_a("place") or word.is_a("organization"))
    owner = word.is_a("kin") and "own" in word.options and "formal" not in head.options
    return Link("modifier", link.node, "の") if part or group or owner else link


def _is_aspect(head: Sense) -> bool:
    return head.semantic_class in ("quantity", "money") or "kind:part" in noun_kinds(head.english)


def _lower_owner(noun: Node) -> None:
    """Give a pronoun to the person right after it. In 私の子の組, the child is mine and the class is the child's."""
    for first, second in pairwise(noun.linked("modifier")):
        owner = "pronoun" in first.node.word.options and first.node.word.is_a("person")
        word = second.node.word
        owned = word.is_a("person") and word.options.keys().isdisjoint(("pronoun", "name")) and not word.number
        if owner and owned and first.particle == second.particle == "の" and second.node.kind == "noun":
            noun.links.remove(first)
            second.node.links = [first, *(link for link in second.node.links if link.relation != "owner")]


def _lift(noun: Node) -> None:
    """Move a modifier's own modifiers up to the noun.

    In 会社での彼の地位, English cannot hang "at work" on "his", a number or an adjective, so it goes to the noun.
    """
    for link in noun.linked("modifier"):
        word = link.node.word
        if is_count(link.node) or ("pronoun" in word.options and word.is_a("person")):
            # 兄と彼の犬 is "my brother and his dog".
            listed = is_count(link.node) or not word.is_a("participant")
            conjuncts: tuple[Relation, ...] = ("conjunct",) if listed else ()
            lifted = link.node.linked("modifier", "relative", *conjuncts)
        elif "modifier" in word.options and "own" in word.options and link.node.kind == "noun":
            lifted = link.node.linked("modifier", "owner")
        elif word.is_a("place") and not noun.word.is_a("time"):
            # In 明日の東京のホテル, it is not Tokyo that is tomorrow's.
            lifted = [inner for inner in link.node.linked("modifier") if "tense" in inner.node.word.options]
        elif parallel := _parallel(link, noun):
            lifted = parallel
        elif _is_middle(link, noun):
            lifted = link.node.links
        else:
            continue
        link.node.links = [inner for inner in link.node.links if inner not in lifted]
        noun.links[:0] = lifted


def _parallel(link: Link, noun: Node) -> list[Link]:
    """The members of a list that have the shape of the whole phrase: the 色の差 of 色の差、形の違い."""
    return [
        inner
        for inner in link.node.linked("conjunct")
        if link.particle == "の"
        and inner.node.linked("modifier")
        and not link.node.linked("modifier")
        and inner.node.word.semantic_class == noun.word.semantic_class
    ]


def _is_middle(link: Link, noun: Node) -> bool:
    """Whether the link is the middle of three nouns, of which the first describes the last.

    駅前のパンの店 is "the bread shop by the station", rather than "the shop of the bread by the station".
    """
    word, inner = link.node.word, link.node.links
    if link.particle != "の" or link.node.kind != "noun" or len(inner) != 1 or inner[0].particle != "の":
        return False
    setting = any(map(inner[0].node.word.is_a, ("time", "place", "activity"))) and inner[0].node.kind == "noun"
    common = word.options.keys().isdisjoint(("name", "pronoun", "formal", "own")) and not word.number
    concrete = any(map(noun.word.is_a, ("thing", "facility", "activity"))) and not noun.word.number
    placed = any("means" in sense.options for sense in word.senses)
    return setting and common and concrete and word.is_a("thing") and not placed


def is_count(node: Node) -> bool:
    return quantities.is_classifier(node.word) or (node.kind == "adverb" and "quantity" in node.word.options)
