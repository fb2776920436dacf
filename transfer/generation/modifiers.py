"""Sorts what modifies a noun into the places that English has for it."""

from dataclasses import dataclass, field

from jpsg.lexicon.words import Amount, Moment, Sense
from jpsg.meaning import Link, Node
from transfer.english import inflection
from transfer.english.phrases import PRONOUNS, Words, fill
from transfer.english.prepositions import PREPOSITIONS
from transfer.english.realization import realize
from transfer.generation import quantities
from transfer.generation.adverbs import adverb_words
from transfer.generation.context import Context, Place
from transfer.generation.facts import about, noun_facts
from transfer.generation.relations import COMPOUND, POSSESSIVE, noun_link

_POSSESSIVES = frozenset(pronoun.possessive for pronoun in PRONOUNS.values())
_OUTER = ("all", "both", "such")
_PLURAL_DETERMINERS = {"this": "these", "that": "those", "another": "other"}
_WITH_MASS = {"many": "a lot of", "another": "other"}
# The only marks that an adjective can bring along to the front of its noun.
_SILENT_MARKS = frozenset({"copula", "polite", "progressive", "appearance", "past"})


@dataclass(slots=True)
class Modifiers:
    # Before even the article: all the, such a.
    outer: Words = field(default_factory=list)
    count: Words = field(default_factory=list)
    determiner: Words = field(default_factory=list)
    before: Words = field(default_factory=list)
    after: Words = field(default_factory=list)
    plural: bool = False
    singular: bool = False
    definite: bool = False
    indefinite: bool = False
    restricted: bool = False
    described: bool = False
    wh: bool = False
    # Where a relative clause stands in `after`, and its words if the noun turns out to be plural.
    in_plural: tuple[slice, Words] | None = None


def gather(context: Context, noun: Node, sense: Sense, place: Place) -> Modifiers:
    found = Modifiers()
    compounds: Words = []
    _lift_from_pronouns(noun)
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
            (found.after if _is_prepositional(words) else compounds).extend(words)
        elif link.relation == "relative" or (link.relation == "modifier" and "relative" in node.cues):
            _add_relative(context, node, noun, sense, found)
        elif node.kind == "determiner":
            _add_determiner(node, found, place, context.register != "spoken")
        elif node.kind == "adverb":
            found.before += node.word.options.get("noun", "").split() or adverb_words(node, place.facts)
            found.definite |= node.word.options.get("form") == "superlative"
        elif link.relation == "modifier":
            _add_phrase(context, link, noun, sense, found, place)
    found.before += compounds
    if "mass" in sense.options or (noun.word.source != "entry" and inflection.is_mass(sense.english)):
        found.determiner = [w for word in found.determiner for w in _WITH_MASS.get(word, word).split()]
    if found.indefinite and (found.determiner or found.definite or found.outer):
        found.count, found.indefinite = ["one"], False
    if found.count and found.determiner:
        found.determiner, found.count = [*found.determiner, *found.count], []
    if found.plural or "plural" in noun.marks or "plural" in sense.options:
        found.determiner[:1] = [_PLURAL_DETERMINERS.get(word, word) for word in found.determiner[:1]]
    return found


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


def _lift_from_pronouns(noun: Node) -> None:
    """In 会社での彼の地位, English cannot hang "at work" on "his", or on a number, so it goes to the noun."""
    for link in noun.linked("modifier"):
        if _counts(link.node) or ("pronoun" in link.node.word.options and link.node.word.is_a("person")):
            lifted = link.node.linked("modifier", "relative", *["conjunct"] * _counts(link.node))
            link.node.links = [inner for inner in link.node.links if inner not in lifted]
            noun.links[:0] = lifted


def _is_prepositional(words: Words) -> bool:
    """A suffix can turn a noun into "from Okinawa", which must follow what it modifies."""
    return len(words) > 1 and words[0] in PREPOSITIONS


def _counts(node: Node) -> bool:
    return quantities.is_classifier(node.word) or (node.kind == "adverb" and "quantity" in node.word.options)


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
    elif "after" in options:
        found.after += words
    elif "article" in options or "the" in options or node.word.source != "entry" or found.determiner:
        found.before += words
        found.described = True
    else:
        found.determiner += words
    found.plural |= "plural" in options
    found.singular |= "plural" not in options
    found.definite |= "the" in options
    found.wh |= "wh" in options


def _add_phrase(context: Context, link: Link, noun: Node, sense: Sense, found: Modifiers, place: Place) -> None:
    """〜の, 〜という, 〜のような and the like, by the construction of their marker."""
    node = link.node
    if link.inner_particle and node.kind != "predicate":
        found.after += context.nouns.adjunct(Link("oblique", node, link.inner_particle, link.focus)).words
        return
    if isinstance(node.word.number, Amount) and not node.links:
        found.before += quantities.count(node.word).words
        return
    facts = noun_facts(node) | about("main", noun_facts(noun, sense.semantic_class))
    if node.kind == "predicate":
        facts = {"clause", *node.marks, *(fact for fact in facts if fact.startswith("main:"))}
    variant = context.variant(link.inner_particle or link.particle, facts, noun)
    template, form = variant.template, variant.options.get("form", "finite")
    if "floats" in sense.options and "pronoun" in facts:
        template, form = ("*", "of", "_"), "finite"
    elif "of" in sense.options and node.kind != "predicate" and (form != "possessive" or not noun.word.is_a("person")):
        template, form = ("*", *sense.options["of"].split(), "_"), "finite"
    if link.particle == "の" and node.kind == "noun":
        template, form = _settled_link(context, node, noun, sense, template, form)
    if form == "possessive" and found.determiner:
        template, form = ("*", "of", "_"), "finite"
    if node.kind == "predicate":
        words = context.clauses.embedded(node, form)
    elif form == "compound":
        words = context.nouns.compound_words(node)
    else:
        styles = frozenset(filter(None, [variant.options.get("article")]))
        governor = template[1] if template[0] == "*" else "possessive"
        phrase = context.nouns.focused(
            link, Place(governor, None, styles, predicate=place.predicate, head=sense.english)
        )
        words = phrase.as_possessive() if form == "possessive" else phrase.as_object()
        if "@" in template:
            template = tuple(filter(None, (phrase.preposition if word == "@" else word for word in template)))
        found.wh |= phrase.wh
    if form == "compound" and _is_prepositional(words):
        template = ("*", "_")
    head = template.index("*") if "*" in template else len(template)
    if form == "possessive" or (
        form == "compound" and words and (words[-1].endswith("'s") or words[0] in _POSSESSIVES)
    ):
        found.determiner += words
    else:
        found.before += fill(template[:head], words) if head else []
        found.after += fill(template[head + 1 :], words) if template[head + 1 :] else []
        found.restricted |= "of" in template[head:] or "the" in variant.options.get("article", "")
        found.plural |= "plural" in variant.options


def _settled_link(
    context: Context, node: Node, noun: Node, sense: Sense, template: tuple[str, ...], form: str
) -> tuple[tuple[str, ...], str]:
    if form == "finite" and len(template) != 3:
        return template, form
    usual = form if form != "finite" else context.nouns.own_preposition(node) if template[1] == "@" else template[1]
    answer = noun_link(context, node, noun, sense, usual) if usual else usual
    if answer == usual:
        return template, form
    return (("_", "*"), answer) if answer in (COMPOUND, POSSESSIVE) else (("*", answer, "_"), "finite")


def _add_relative(context: Context, predicate: Node, noun: Node, sense: Sense, found: Modifiers) -> None:
    trace = next((slot for slot, link in predicate.roles.items() if link.node.kind == "trace"), None)
    if adjective := _prenominal(context, predicate, trace):
        if adjective[0] == "how" and any("exclaims" in link.node.word.options for link in predicate.links):
            found.outer, found.wh, adjective = ["what"], True, adjective[1:]
        found.before += adjective
        found.described = True
        if "the" in adjective:
            found.before.remove("the")
            found.definite = True
        return
    facts = about("main", noun_facts(noun, sense.semantic_class)) | context.clauses.facts(predicate, "relative")
    facts.add(
        "trace:none"
        if trace is None
        else "trace:subject"
        if context.clauses.subject_slot(predicate) == trace
        else "trace:other"
    )
    variant = context.variant("relative-clause", facts, predicate)
    form = variant.options.get("form", "finite")
    clause = context.clauses.build(predicate, "relative", form=form)
    start = len(found.after)
    found.after += fill(variant.template, realize(clause, form))
    if "trace:subject" in facts and form == "finite":
        clause.subject.plural = True
        found.in_plural = slice(start, len(found.after)), fill(variant.template, realize(clause))
    found.restricted |= "article" in variant.options


def _prenominal(context: Context, predicate: Node, trace: str | None) -> Words:
    """A relative clause that is no more than an adjective, which English puts before the noun."""
    overt = [link for link in predicate.dependents() if link.node.kind not in ("gap", "trace")]
    if any(link.relation not in ("adverb", "clause") for link in overt):
        return []
    if not trace and predicate.word.part != "adjective":
        return []
    if not _SILENT_MARKS.issuperset(set(predicate.marks) - (predicate.valency.endings if predicate.valency else set())):
        return []
    if "past" in predicate.marks and predicate.word.part != "verb":
        return []
    earlier = [link.node for link in overt if link.relation == "clause"]
    if any(node.word.part != "adjective" or node.links or node.marks for node in earlier):
        return []
    words = [word for node in earlier for word in (*node.word.senses[0].english.split(), ",")]
    adjective = context.clauses.attribute(predicate)
    return [*words, *adjective] if adjective else []
