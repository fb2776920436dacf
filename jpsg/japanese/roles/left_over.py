"""Finds a role for the nouns that the best valency had no slot for."""

from dataclasses import replace

from jpsg.japanese.roles.likelihood import UNMARKED_RELATIONS, is_known_lifeless
from jpsg.japanese.roles.slot_filling import Match
from jpsg.japanese.word_classes import belongs
from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.valency import fit


def settle(node: Node) -> None:
    """Find a use for the nouns that have neither a particle nor a slot."""
    for link in node.linked("subject", "object", "outer"):
        word = link.node.word
        if not (link.particle or link.focus) and "pronoun" in word.options:
            if "adverb" in word.options:
                link.relation = "time"
            elif "question" in word.options and word.is_a("inanimate") and not link.node.links:
                # The 何か of 何か運動してる adds nothing in English.
                node.links.remove(link)
        if _adds_nothing(link, node):
            node.links.remove(link)
        # A topic is likeliest a setting: こちらは雨が降っている.
        if places := tuple(sense for sense in word.senses if sense.semantic_class == "place"):
            link.node.word = replace(word, senses=places)


def take_topic(node: Node, best: Match) -> None:
    """Make a thing with no other role the missing object, even if its class is unexpected: 黒も着る."""
    slot = best.valency.slot("O")
    if slot is None or slot in best.filled or "を" not in slot.particles or "passive" in node.marks:
        return
    for link in reversed(node.linked("subject", "object", "outer")):
        settled = link.particle or link in best.filled.values() or link.node.kind != "noun"
        if not settled and not any(map(link.node.word.is_a, ("time", "place", "agent", "quantity"))):
            best.filled[slot] = link
            return


def take_count(node: Node, best: Match) -> None:
    """Give a slot to a number of things that has no noun to count: 二本持っている, 三件来た."""
    slot = best.valency.slot("O") or best.valency.slot("S")
    if slot is None or slot in best.filled or (slot.name == "S" and node.word.part != "verb"):
        return
    for link in node.linked("amount"):
        word = link.node.word
        counts = word.is_a("thing") or (word.is_a("money") and slot.name == "O")
        if counts and link not in best.filled.values() and (slot.name == "O" or (fit(slot, word) or 0) > 0):
            best.filled[slot] = link
            return


def take_cause(node: Node, best: Match) -> None:
    """Make a thing with no other role what the feeling is about: 将棋がはまっている."""
    slot = best.valency.slot("X")
    if slot is None or slot in best.filled or "に" not in slot.particles or "feeling" not in best.valency.flags:
        return
    for link in reversed(_unplaced(node, best)):
        word = link.node.word
        if word.is_a("inanimate") and not word.is_a("time") and (fit(slot, word) or 0) > 0:
            best.filled[slot] = link
            return


def take_wanted(node: Node, best: Match) -> Link | None:
    """Make a lifeless subject of 〜てほしい the object.

    In 新作出してほしい the thing is to be released, and releases nothing.
    """
    slot = best.valency.slot("O")
    if slot is None or slot in best.filled or not slot.required:
        return None
    link = next((link for link in node.linked("subject") if is_known_lifeless(link.node.word)), None)
    if link:
        for other in [other for other, filler in best.filled.items() if filler is link]:
            del best.filled[other]
        best.filled[slot] = link
    return link


def take_inner_subject(node: Node, best: Match) -> None:
    """Make the noun nearest the predicate its subject.

    In 北のほうが色がきれいだ the colors are beautiful, and in 脳が興奮する the brain is excited.
    """
    slot = best.valency.slot("S")
    if slot is None or best.valency.slot("O") or "passive" in node.marks:
        return
    outer = best.filled.get(slot)
    for link in _unplaced(node, best):
        part = link.particle == "が" and any(map(link.node.word.is_a, ("body", "attribute", "color")))
        part |= link.particle in ("", "が") and outer is not None and belongs(link.node.word, "aspects")
        if part and (outer is None or (outer.node.kind == "noun" and outer.node.position < link.node.position)):
            best.filled[slot] = link
            if outer:
                outer.relation, outer.particle = "outer", ""
                if "rather" in outer.focus:
                    outer.focus.remove("rather")
                    link.focus.append("rather")
            return


def take_described(node: Node, best: Match) -> None:
    """Make the topic the subject of an adjective that has none, whatever its class: 若者はまぶしい."""
    slot = best.valency.slot("S")
    if slot is None or best.filled or len(best.valency.slots) > 1 or node.word.part != "adjective":
        return
    for link in _unplaced(node, best):
        word = link.node.word
        if not ("feeling" in best.valency.flags or any(map(word.is_a, ("time", "place", "participant", "quantity")))):
            best.filled[slot] = link
            return


def _unplaced(node: Node, best: Match) -> list[Link]:
    links = node.linked(*UNMARKED_RELATIONS)
    return [link for link in links if link.node.kind == "noun" and link not in best.filled.values()]


def _adds_nothing(link: Link, node: Node) -> bool:
    """Whether a left-over word can go untranslated. The それは of それは反動が怖い says only that this is a reply."""
    word = link.node.word
    said = [role for role in node.roles.values() if role.node.kind == "noun" and not role.node.word.is_a("person")]
    if link.node.links or not said or link not in node.links:
        return False
    if belongs(word, "stressing"):
        return True
    plain = link.focus in ([], ["topic"]) and link.particle in ("", "が")
    return plain and "anaphor" in word.options and word.semantic_class == "inanimate"
