"""Sorts what modifies a noun into the places that English has for it."""

from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.words import Moment, Sense
from transfer.into_english.clauses.adverbs import adverb_words
from transfer.into_english.context import Context, Place
from transfer.into_english.facts import about, noun_facts
from transfer.into_english.nouns import quantities
from transfer.into_english.nouns.articles import is_countable
from transfer.into_english.nouns.marking import focused
from transfer.into_english.nouns.modifiers.genitives import add_phrase
from transfer.into_english.nouns.modifiers.grouping import is_count, regroup_modifiers
from transfer.into_english.nouns.modifiers.relatives import add_relative
from transfer.into_english.nouns.parts import Modifiers, must_follow
from transfer.into_english.surface.phrases import PRONOUNS, Words, fill
from transfer.knowledge.english import inflection
from transfer.knowledge.english.noun_kinds import noun_kinds

_OUTER = ("all", "both", "such")
_PLURAL_DETERMINERS = {"this": "these", "that": "those", "another": "other"}
_WITH_MASS = {"many": "a lot of", "another": "other"}
# What a degree adverb becomes before a noun, unless it ends in -ly.
_DEGREE = "quite"


def gather(context: Context, noun: Node, sense: Sense, place: Place) -> Modifiers:
    found = Modifiers()
    regroup_modifiers(noun, sense)
    takes_a = is_countable(sense, noun.word.source) or sense.english.startswith("a ")
    if place.governor == "be" and place.predicate and takes_a and not noun.word.number:
        _take_degree(place.predicate, noun, found)
    for link in noun.links:
        node = link.node
        if (isinstance(noun.word.number, Moment) and node.kind == "noun") or _is_repeated(link, sense):
            continue
        if link.relation == "modifier" and (headcount := _headcount(context, link, noun, sense)):
            found.after += headcount
        elif link.relation == "count" or (link.relation in ("modifier", "compound") and is_count(node)):
            _add_count(context, link, found)
        elif link.relation == "compound" and "floats" in sense.options and node.word.senses[0].english in PRONOUNS:
            found.after += ["of", *_group(context, node)]
        elif link.relation == "compound":
            words = context.compound_words(node)
            asks = words in (["what"], ["which"]) and not found.determiner
            (found.determiner if asks else found.after if must_follow(words) else found.nouns).extend(words)
            found.wh |= asks
            named = node.word.source in ("name", "verbatim") and "name" not in sense.options
            found.definite |= named and (noun.word.is_a("place") or noun.word.is_a("organization"))
        elif link.relation == "relative" or (link.relation == "modifier" and "relative" in node.cues):
            add_relative(context, node, noun, sense, found, place)
        elif node.kind == "determiner":
            _add_determiner(node, found, place, context.register != "spoken")
        elif node.kind == "adverb":
            _add_adverb(node, noun, found, place)
        elif link.relation == "modifier":
            add_phrase(context, link, noun, sense, found, place)
    # 事務の仕事 is not "office work work".
    found.before += found.nouns[:-1] if found.nouns[1:] and found.nouns[-1] == sense.english else found.nouns
    explained = found.clauses[:1] in (["that"], ["of"], ["where"])
    named = any(link.node.word.source == "verbatim" for link in noun.linked("modifier", "compound"))
    if (explained or named or found.after[:1] == ["of"]) and not noun.word.is_a("person"):
        noun.links = [link for link in noun.links if link.relation != "owner"]
    _agree(noun, sense, found)
    return found


def _agree(noun: Node, sense: Sense, found: Modifiers) -> None:
    graded = any(link.node.position < noun.position for link in noun.links if is_count(link.node))
    if graded and found.described and found.count == ["a", "little"]:
        found.count, found.before, found.singular = [], ["slightly", *found.before], False
    if "mass" in sense.options or (noun.word.source != "entry" and inflection.is_mass(sense.english)):
        found.determiner = [w for word in found.determiner for w in _WITH_MASS.get(word, word).split()]
    elif found.count == ["a", "little"] and ("many" in sense.options or noun.word.is_a("artifact")):
        found.count, found.plural = ["a", "few"], True
    if found.indefinite and (found.determiner or found.definite or found.outer):
        found.count, found.indefinite = ["one"], False
    if found.outer == [_DEGREE] and (found.determiner or found.definite or found.count):
        found.outer = ["really"]
    if found.outer == ["all"] and [*found.determiner, *found.before][:1] == ["all"]:
        found.outer = []
    if found.count[:1] == ["a"] and found.count[-1] != "of" and found.determiner:
        found.count.append("of")
    if found.count == ["one"] and found.determiner == ["another"]:
        found.count = []
    if found.count and found.count[-1] != "of" and found.before[:1] == ["same"]:
        found.count += ["of", "the"]
    if found.count[-1:] != ["of"] and found.count and found.determiner:
        found.determiner, found.count = [*found.determiner, *found.count], []
    owned = any(word.endswith("'s") for word in found.determiner)
    if not owned and (found.plural or "plural" in noun.marks or "plural" in sense.options):
        found.determiner[:1] = [_PLURAL_DETERMINERS.get(word, word) for word in found.determiner[:1]]


def _is_repeated(link: Link, head: Sense) -> bool:
    """Whether the head's English already holds the modifier: お金の持ち合わせ is "money on hand"."""
    word = link.node.word
    plain = link.node.kind == "noun" and not (link.node.links or link.focus or link.inner_particle or word.number)
    if not plain or link.relation != "modifier" or link.particle != "の" or word.is_a("animate"):
        return False
    return " " in head.english and f" {word.senses[0].english} " in f" {head.english} "


def _group(context: Context, pronoun: Node) -> Words:
    phrase = context.phrase(pronoun, Place(styles={"bare"}))
    return phrase.as_object() if phrase.pronoun else [PRONOUNS[pronoun.word.senses[0].english].object]


def _take_degree(predicate: Node, noun: Node, found: Modifiers) -> None:
    """Turn the clause's adverb of degree into "quite" before the noun.

    結構出費だ is "quite an expense": "pretty" and "very" cannot stand before "a".
    """
    if "negative" in predicate.marks or any(link.node.kind == "determiner" for link in noun.links):
        return
    for link in predicate.linked("adverb"):
        if link.node.word.senses[0].english in ("pretty", "very", "quite", "so") and not link.node.links:
            predicate.links.remove(link)
            found.outer = [_DEGREE]


def _headcount(context: Context, link: Link, noun: Node, sense: Sense) -> Words:
    """The words for a number of people that gives the noun's size.

    四人の家族 is a family of four, and 四人の予約 no four reservations.
    """
    word, group = link.node.word, "kind:group" in noun_kinds(sense.english)
    if not (quantities.is_classifier(word) and word.is_a("person")) or link.node.asks or link.node.links:
        return []
    if (noun.word.is_a("animate") and not group) or noun.word.source != "entry" or "formal" in sense.options:
        return []
    facts = noun_facts(link.node) | about("main", noun_facts(noun) | noun_kinds(sense.english))
    template = context.knowledge.constructions.select("headcount", facts).template
    return fill(template, focused(context, link).words)


def _add_adverb(node: Node, noun: Node, found: Modifiers, place: Place) -> None:
    options = node.word.options
    words = options.get("noun", "").split() or adverb_words(node, place.facts)
    grades = options.get("at") == "degree" and options.keys().isdisjoint(("noun", "form", "wh", "exclaims"))
    alone = len(noun.links) == 1 and not noun.word.number and "adverb" not in noun.word.options
    if grades and alone and words[:1] != ["a"]:
        found.outer += ["really" if words[-1].endswith("ly") else _DEGREE]
    else:
        (found.after if must_follow(words) else found.before).extend(words)
    found.definite |= options.get("form") == "superlative"


def _add_count(context: Context, link: Link, found: Modifiers) -> None:
    count = quantities.count(link.node.word)
    words = count.words
    for focus in link.focus:
        words = fill(context.knowledge.constructions.select(focus, {"quantity"}).template, words)
    if words == ["one"] and context.register != "spoken" and not link.focus:
        found.indefinite = True
    else:
        (found.outer if " ".join(words) in _OUTER else found.count).extend(words)
    found.plural |= count.plural
    found.singular |= not count.plural
    found.wh |= count.wh


def _add_determiner(node: Node, found: Modifiers, place: Place, written: bool) -> None:
    options, words = node.word.options, node.word.senses[0].english.split()
    if "question" in options and not place.facts.isdisjoint(("question", "negative")):
        words = options["question"].split()
    if written and "written" in options:
        words = options["written"].split()
    owner = next((pronoun for pronoun in PRONOUNS.values() if [pronoun.possessive] == found.determiner), None)
    if owner and words[0] in ("this", "that"):
        found.determiner = []
        found.after += ["of", owner.independent]
    if "exclaims" in options or " ".join(words) in _OUTER:
        found.outer += words
        found.wh |= "exclaims" in options
    elif "after" in options or (must_follow(words) and "article" in options):
        found.after += words
    elif "article" in options or "the" in options or node.word.source != "entry" or found.determiner:
        found.before += words
        found.described = True
    else:
        found.determiner += words
    found.plural |= "plural" in options
    found.singular |= options.keys().isdisjoint(("plural", "after"))
    found.definite |= "the" in options
    found.wh |= "wh" in options
