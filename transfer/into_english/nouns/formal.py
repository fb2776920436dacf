"""Nouns that English turns into something else: a preposition, a conjunction or a pronoun."""

from dataclasses import replace

from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.words import Sense
from transfer.into_english.context import Context, Place
from transfer.into_english.facts import about, noun_facts
from transfer.into_english.nouns.marking import focused
from transfer.into_english.nouns.modifiers.traces import trace_slot
from transfer.into_english.nouns.parts import Modifiers, is_determined, must_follow
from transfer.into_english.surface.phrases import PRONOUNS, NounPhrase, Words, fill
from transfer.knowledge.english.noun_kinds import noun_kinds
from transfer.knowledge.english.prepositions import PREPOSITIONS

_INDEFINITE = (["a"], ["an"])
_NEEDING_A_NOUN = ("subject", "of", "have", "there")


def as_aspect(node: Node, sense: Sense, *, technical: bool) -> Sense:
    """The abstract sense of a formal noun of place, where its modifier calls for that.

    難しいところ is "the hard part": some adjectives seldom describe a place, and programmers seldom do.
    """
    if any(map(_is_landmark, node.linked("modifier"))):
        # 駅のそば is no soba.
        sense = next((other for other in node.word.senses if "means" in other.options), sense)
    if "formal" not in sense.options or sense.semantic_class != "place":
        return sense
    qualities = [link.node.word for link in node.links if link.node.kind == "predicate"]
    coded = technical and any(
        link.node.word.source == "verbatim" or (link.node.word.part == "verb" and trace_slot(link.node) != "S")
        for link in node.links
    )
    if coded or any(
        q.options.get("of") == "person" or "kind:trait" in noun_kinds(q.senses[0].english) for q in qualities
    ):
        return next((other for other in node.word.senses if other.semantic_class == "abstract"), sense)
    return sense


def _is_landmark(link: Link) -> bool:
    return link.particle == "の" and any(map(link.node.word.is_a, ("facility", "landscape", "artifact", "participant")))


def position_phrase(context: Context, node: Node, sense: Sense, place: Place) -> NounPhrase | None:
    """A noun of position as a preposition: 机の上 is "on the desk"."""
    anchors = (
        [link for link in node.linked("modifier", "compound") if link.node.kind == "noun"]
        if "means" in sense.options
        else []
    )
    if not anchors:
        return None
    words = sense.options["means"].split()
    facts = {*noun_facts(anchors[-1].node), f"means:{'-'.join(words)}", *about("main", place.facts)}
    words = list(context.knowledge.constructions.select("position", facts).template[:-1]) or words
    anchor = focused(context, anchors[-1], Place(words[-1], predicate=place.predicate, head=place.head))
    return NounPhrase([*words, *anchor.as_object()], wh=anchor.wh, preposition="")


def partitive(context: Context, node: Node, sense: Sense, place: Place) -> NounPhrase | None:
    """A quantity as the head of a phrase with "of".

    写真全部 and 写真の全部 are "all of the photos", and 生徒全員 "all of the students".
    """
    if not node.links:
        return None
    *others, link = node.links
    word = link.node.word
    members = word.is_a("animate") and word.options.keys().isdisjoint(("pronoun", "name", "mass", "wh"))
    floats = sense.options.get("floats") if members and sense.english in ("everyone", "both") else None
    if not (floats or ("name" in sense.options and sense.semantic_class == "quantity")):
        return None
    if link.node.kind != "noun" or not (link.relation == "compound" or link.particle == "の") or link.inner_particle:
        return None
    if any(other.relation != "modifier" for other in others):
        return None
    link.node.links[:0] = others
    if "name" not in word.options and not link.node.marks and "kind:group" not in noun_kinds(word.senses[0].english):
        link.node.marks.append("plural")
    whole = focused(context, link, Place("of", styles={"the"}, predicate=place.predicate))
    part = floats or ("all" if sense.english == "everything" else sense.english)
    return NounPhrase([*part.split(), "of", *whole.as_object()], whole.plural, stand_in=whole.stand_in, wh=whole.wh)


def talk_phrase(context: Context, node: Node, sense: Sense, place: Place) -> NounPhrase | None:
    """A noun of talk as a gerund. As a subject, 食べ物の話 is "talking about food" more often than a story."""
    if place.governor != "subject" or len(node.links) != 1 or "kind:talk" not in noun_kinds(sense.english):
        return None
    link = node.links[0]
    topic = link.node.word
    if link.particle != "の" or link.node.kind != "noun" or not (topic.is_a("food") or topic.is_a("activity")):
        return None
    words = focused(context, link, Place("about", styles={"generic"})).as_object()
    return NounPhrase(fill(context.knowledge.constructions.select("talking", set()).template, words))


def named_role(node: Node, sense: Sense) -> Node | None:
    """The modifier in place of a head that adds nothing to it.

    看護師の人 is no more than a nurse, and 朝活というの no more than 朝活.
    """
    links = node.linked("modifier")
    if not links or links[-1].node.kind != "noun" or links[-1].inner_particle:
        return None
    role, particle = links[-1].node, links[-1].particle
    common = role.word.options.keys().isdisjoint(("name", "pronoun")) and not role.word.number
    is_role = sense.english == "person" and particle == "の" and common and role.word.is_a("person")
    is_role &= not role.linked("conjunct")
    if not (is_role or ("nominalizer" in sense.options and particle == "called")):
        return None
    others = [link for link in node.links if link is not links[-1] and link.relation != "conjunct"]
    return replace(role, marks=[*role.marks, *node.marks], links=[*others, *role.links])


def formal_phrase(node: Node, sense: Sense, modifiers: Modifiers, place: Place) -> NounPhrase | None:
    options = sense.options
    if "independent" in options and place.governor in ("be", "with", "than") and len(node.links) == 1:
        owner = next((p for p in PRONOUNS.values() if [p.possessive] == modifiers.determiner), None)
        if owner or modifiers.determiner[-1:] == ["'s"]:
            return NounPhrase([owner.independent] if owner else modifiers.determiner)
    if "floats" in options and modifiers.after[:1] == ["of"]:
        return NounPhrase([options["floats"], *modifiers.following()], plural=True, stand_in=PRONOUNS["they"])
    is_when = sense.english == "time" and "content" in options and modifiers.clauses[:1] == ["when"]
    if is_when and len(node.links) == 1 and place.governor not in ("subject", "have", "there", "for"):
        return NounPhrase(modifiers.clauses, preposition="")
    return None


def with_light_head(modifiers: Modifiers, article: Words, words: Words, place: Place) -> Words:
    """The determiner, article and noun, where English has "something" for "a thing" and "one" for "a one"."""
    if is_determined(words) and modifiers.determiner:
        return words if modifiers.determiner == ["the"] else [*modifiers.determiner, *words[1:]]
    opening, before, head = [*modifiers.determiner, *article], words[:-1], words[-1:]
    if opening in (["some"], ["any"]) and head in (["thing"], ["things"], ["one"]) and "favorite" not in before:
        modifiers.plural_clauses = modifiers.clauses
        return [opening[0] + "thing", *before]
    if opening in _INDEFINITE and head == ["thing"] and not before and modifiers.following() and not modifiers.outer:
        return ["something" if place.facts.isdisjoint(("negative", "question")) else "anything"]
    if opening[-1:] == ["of"] and words in (["one"], ["ones"]):
        return [*opening, words[0].replace("one", "thing")]
    if not opening and before and head == ["one"] and not (modifiers.count or is_determined(words)):
        return words if before[0] in ("which", "either", "neither", "no") else ["the", *words]
    if not opening and must_follow(words) and words[0] not in PREPOSITIONS and place.governor in _NEEDING_A_NOUN:
        # 秋生まれが多い is "there are a lot of people born in fall".
        return ["people" if words[0] in ("born", "raised", "living") else "ones", *words]
    if words in (["this"], ["that"]) and modifiers.clauses:
        return ["the", "one"]
    if opening in _INDEFINITE and words == ["one"]:
        return words
    if opening in _INDEFINITE and words[:1] == ["other"]:
        return ["another", *words[1:]]
    return [*opening, *words]
