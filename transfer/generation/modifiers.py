"""Sorts what modifies a noun into the places that English has for it."""

from jpsg.lexicon.words import Moment, Sense
from jpsg.meaning import Link, Node
from jpsg.valency import COPULA
from transfer.english import inflection
from transfer.english.phrases import PRONOUNS, Words, fill
from transfer.generation import quantities
from transfer.generation.adverbs import adverb_words
from transfer.generation.articles import is_countable
from transfer.generation.context import Context, Place
from transfer.generation.genitives import add_phrase
from transfer.generation.noun_parts import Modifiers, must_follow
from transfer.generation.relatives import add_relative
from transfer.knowledge.english_nouns import noun_kinds

_OUTER = ("all", "both", "such")
_PLURAL_DETERMINERS = {"this": "these", "that": "those", "another": "other"}
_WITH_MASS = {"many": "a lot of", "another": "other"}
_AS_PHRASE = {"saying": "called", "attributive": "の"}
# What a degree adverb becomes before a noun, unless it ends in -ly.
_DEGREE = "quite"


def gather(context: Context, noun: Node, sense: Sense, place: Place) -> Modifiers:
    found = Modifiers()
    noun.links = [_as_whole(_as_phrase(link), sense) for link in noun.links]
    _lift(noun)
    takes_a = is_countable(sense, noun.word.source) or sense.english.startswith("a ")
    if place.governor == "be" and place.predicate and takes_a and not noun.word.number:
        _take_degree(place.predicate, noun, found)
    for link in noun.links:
        node = link.node
        if (isinstance(noun.word.number, Moment) and node.kind == "noun") or _is_repeated(link, sense):
            continue
        if link.relation == "count" or (link.relation in ("modifier", "compound") and _counts(node)):
            _add_count(context, link, found)
        elif link.relation == "compound" and "floats" in sense.options and node.word.senses[0].english in PRONOUNS:
            found.after += ["of", *_group(context, node)]
        elif link.relation == "compound":
            words = context.nouns.compound_words(node)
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
    if (explained or found.after[:1] == ["of"]) and not noun.word.is_a("person"):
        noun.links = [link for link in noun.links if link.relation != "owner"]
    _agree(noun, sense, found)
    return found


def _agree(noun: Node, sense: Sense, found: Modifiers) -> None:
    graded = any(link.node.position < noun.position for link in noun.links if _counts(link.node))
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
    if found.count == ["one"] and found.determiner == ["another"]:
        found.count = []
    if found.count and found.count[-1] != "of" and found.before[:1] == ["same"]:
        found.count += ["of", "the"]
    if found.count[-1:] != ["of"] and found.count and found.determiner:
        found.determiner, found.count = [*found.determiner, *found.count], []
    owned = any(word.endswith("'s") for word in found.determiner)
    if not owned and (found.plural or "plural" in noun.marks or "plural" in sense.options):
        found.determiner[:1] = [_PLURAL_DETERMINERS.get(word, word) for word in found.determiner[:1]]


def _as_phrase(link: Link) -> Link:
    """ローマという映画 and 紙の本 may have been read as clauses: a film that is Roma, a book that is paper."""
    node = link.node
    named = node.roles.get("X")
    if link.particle not in _AS_PHRASE or node.marks or node.links or not named or named.particle != COPULA:
        return link
    plain = node.subject is None or node.subject.kind in ("gap", "trace")
    return Link("modifier", named.node, _AS_PHRASE[link.particle]) if plain else link


def _as_whole(link: Link, head: Sense) -> Link:
    """7月中旬 is "the middle of July" and 社員全員 "everyone in the company", as if の stood between."""
    word = link.node.word
    if link.relation != "compound" or "pronoun" in word.options:
        return link
    part = word.is_a("time") and "kind:part" in noun_kinds(head.english)
    group = "floats" in head.options and (word.is_a("place") or word.is_a("organization"))
    owner = word.is_a("kin") and "own" in word.options and "formal" not in head.options
    return Link("modifier", link.node, "の") if part or group or owner else link


def _is_repeated(link: Link, head: Sense) -> bool:
    """Whether the head's English already holds the modifier: お金の持ち合わせ is "money on hand"."""
    word = link.node.word
    plain = link.node.kind == "noun" and not (link.node.links or link.focus or link.inner_particle or word.number)
    if not plain or link.relation != "modifier" or link.particle != "の" or word.is_a("animate"):
        return False
    return " " in head.english and f" {word.senses[0].english} " in f" {head.english} "


def _group(context: Context, pronoun: Node) -> Words:
    phrase = context.nouns.phrase(pronoun, Place(styles={"bare"}))
    return phrase.as_object() if phrase.pronoun else [PRONOUNS[pronoun.word.senses[0].english].object]


def _lift(noun: Node) -> None:
    """In 会社での彼の地位, English cannot hang "at work" on "his", a number or an adjective, so it goes to the noun."""
    for link in noun.linked("modifier"):
        word = link.node.word
        if _counts(link.node) or ("pronoun" in word.options and word.is_a("person")):
            lifted = link.node.linked("modifier", "relative", *["conjunct"] * _counts(link.node))
        elif "modifier" in word.options and "own" in word.options and link.node.kind == "noun":
            lifted = link.node.linked("modifier", "owner")
        elif word.is_a("place") and not noun.word.is_a("time"):
            # In 明日の東京のホテル, it is not Tokyo that is tomorrow's.
            lifted = [inner for inner in link.node.linked("modifier") if "tense" in inner.node.word.options]
        elif _is_middle(link, noun):
            lifted = link.node.links
        else:
            continue
        link.node.links = [inner for inner in link.node.links if inner not in lifted]
        noun.links[:0] = lifted


def _is_middle(link: Link, noun: Node) -> bool:
    """駅前のパンの店 is "the bread shop by the station", rather than "the shop of the bread by the station"."""
    word, inner = link.node.word, link.node.links
    if link.particle != "の" or link.node.kind != "noun" or len(inner) != 1 or inner[0].particle != "の":
        return False
    setting = any(map(inner[0].node.word.is_a, ("time", "place", "activity"))) and inner[0].node.kind == "noun"
    common = word.options.keys().isdisjoint(("name", "pronoun", "formal", "own")) and not word.number
    concrete = any(map(noun.word.is_a, ("thing", "facility", "activity"))) and not noun.word.number
    return setting and common and concrete and word.is_a("thing")


def _take_degree(predicate: Node, noun: Node, found: Modifiers) -> None:
    """結構出費だ is "quite an expense": "pretty" and "very" cannot stand before "a"."""
    if "negative" in predicate.marks or any(link.node.kind == "determiner" for link in noun.links):
        return
    for link in predicate.linked("adverb"):
        if link.node.word.senses[0].english in ("pretty", "very", "quite", "so") and not link.node.links:
            predicate.links.remove(link)
            found.outer = [_DEGREE]


def _counts(node: Node) -> bool:
    return quantities.is_classifier(node.word) or (node.kind == "adverb" and "quantity" in node.word.options)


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
