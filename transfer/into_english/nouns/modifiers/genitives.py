"""A phrase before a noun, marked by 〜の, 〜という, 〜のような and the like."""

from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.words import Amount, Sense
from transfer.into_english.context import Context, Place
from transfer.into_english.facts import about, noun_facts
from transfer.into_english.nouns import quantities
from transfer.into_english.nouns.articles import has_name
from transfer.into_english.nouns.marking import adjunct, focused, own_preposition
from transfer.into_english.nouns.parts import DETERMINERS, Modifiers, is_determined, must_follow
from transfer.into_english.relations import COMPOUND, POSSESSIVE, noun_link
from transfer.into_english.surface.phrases import Words, fill, whether
from transfer.knowledge.english.noun_kinds import noun_kinds
from transfer.knowledge.variants import Variant

Template = tuple[str, ...]
_OF: Template = ("*", "of", "_")
_GENITIVE, _CALLED = "の", "called"
# The links that 〜の can become. Any other preposition says more than 〜の does.
_SAFE_LINKS = frozenset({COMPOUND, POSSESSIVE, "of", "in", "at", "on", "for", "from", "with", "to", "about"})


def add_phrase(context: Context, link: Link, noun: Node, sense: Sense, found: Modifiers, place: Place) -> None:
    node = link.node
    if link.inner_particle and node.kind != "predicate":
        found.after += adjunct(context, Link("oblique", node, link.inner_particle, link.focus)).words
        return
    if isinstance(node.word.number, Amount) and link.focus and not node.asks:
        # "More than ten years" is too long to stand before a noun.
        found.after[:0] = ["of", *focused(context, link).words]
        return
    if isinstance(node.word.number, Amount) and not node.links and not node.word.is_a("time"):
        _add_amount(context, link, noun, found)
        return
    if (
        quantities.is_classifier(noun.word)
        and node.kind == "noun"
        and not node.marks
        and "name" not in node.word.options
    ):
        # 理由の一つ is one of several.
        node.marks.append("plural")
    facts = _facts(node, noun, sense)
    variant = context.variant(link.inner_particle or link.particle, facts, noun)
    template, form = _shape(context, link, noun, sense, variant, facts)
    listed = "pronoun" in facts and node.linked("conjunct")
    if form == POSSESSIVE and (found.determiner or listed or _ends_in_clause(node)):
        template, form = _OF, "finite"
    if node.kind == "predicate":
        words = whether(context.embedded(node, form))
    elif form == COMPOUND:
        words = context.compound_words(node)
    else:
        if template[1:2] == ("with",):
            node.links = [inner for inner in node.links if inner.relation != "owner"]
        styles = frozenset(filter(None, [variant.options.get("article")]))
        governor = template[1] if template[0] == "*" else "possessive"
        phrase = focused(context, link, Place(governor, None, styles, predicate=place.predicate, head=sense.english))
        words = phrase.as_possessive() if form == POSSESSIVE else phrase.as_object()
        if "@" in template:
            template = tuple(filter(None, (phrase.preposition if word == "@" else word for word in template)))
        found.wh |= phrase.wh
    if link.particle == _GENITIVE and form != POSSESSIVE and node.kind != "predicate" and must_follow(words):
        template, form = ("*", "_"), "finite"
    if form == POSSESSIVE or (form == COMPOUND and _determines(words, node)):
        found.determiner += fill(template[: template.index("*")], words)
        found.wh |= node.asks
        return
    head = template.index("*") if "*" in template else len(template)
    before = found.nouns if form == COMPOUND and "modifier" not in facts else found.before
    before += fill(template[:head], words) if head else []
    # The nearer a phrase is to its noun in Japanese, the nearer it is in English.
    found.after[:0] = fill(template[head + 1 :], words) if template[head + 1 :] else []
    found.restricted |= "of" in template[head:] or "the" in variant.options.get("article", "")
    found.definite |= "main:kind:part" in facts and "of" in template[head:] and not found.determiner
    if link.particle == _CALLED and "main:kind:label" in facts and not found.determiner:
        found.definite, found.singular = True, "several" not in facts
    if (
        link.particle == _CALLED
        and "name" in facts
        and "main:person" in facts
        and len(noun.links) == 1
        and not noun.marks
    ):
        found.indefinite = True
    found.plural |= "plural" in variant.options


def _ends_in_clause(noun: Node) -> bool:
    """Whether the noun's English ends in a relative clause. English cannot put 's after "people who like blue"."""
    clauses = [link.node for link in noun.links if link.node.kind == "predicate"]
    return any(
        clause.word.part == "verb" or any(link.node.kind == "noun" for link in clause.roles.values())
        for clause in clauses
    )


def _add_amount(context: Context, link: Link, noun: Node, found: Modifiers) -> None:
    node = link.node
    words = quantities.count(node.word).words
    if words[-1].endswith("%") and any(map(noun.word.is_a, ("animate", "artifact", "place", "organization"))):
        found.count += [*focused(context, link).words, "of"]
        found.definite = found.plural = True
        return
    if words[0] in ("a", "an") and node.word.is_a("person"):
        words = words[1:]
    if words[:1] == ["the"]:
        # 三回目の接種 is "the third shot".
        words, found.definite = words[1:2] if words[2:] == ["time"] else words[1:], True
    if "own" in node.word.options:
        found.after += ["in", "their", *words]
    else:
        found.before += ["one", *words[1:]] if words[0] in ("a", "an") and node.word.is_a("duration") else words


def _facts(node: Node, noun: Node, sense: Sense) -> set[str]:
    facts = about("main", noun_facts(noun, sense.semantic_class) | noun_kinds(sense.english))
    if isinstance(noun.word.number, Amount):
        facts.add("main:amount")
    if is_determined(sense.english.split()) or any(
        link.node.word.senses[0].english in DETERMINERS for link in noun.links if link.node.kind == "determiner"
    ):
        facts.add("main:determined")
    if node.kind == "predicate":
        return {"clause", *node.marks, *facts}
    facts |= noun_facts(node) | noun_kinds(node.word.senses[0].english)
    if any(link.node.kind == "predicate" for link in node.links):
        facts.add("described")
    if all(link.relation in ("compound", "prefix", "base", "owner") for link in node.links):
        facts.add("unmodified")
    if has_name(node):
        facts.add("name")
    if is_determined(node.word.senses[0].english.split()):
        facts.add("determined")
    return facts


def _shape(
    context: Context, link: Link, noun: Node, sense: Sense, variant: Variant, facts: set[str]
) -> tuple[Template, str]:
    template, form = variant.template, variant.options.get("form", "finite")
    if link.node.kind == "predicate" or link.particle != _GENITIVE:
        return template, form
    owned = form == POSSESSIVE and (noun.word.is_a("person") or "pronoun" in facts)
    if "floats" in sense.options and "pronoun" in facts:
        template, form = _OF, "finite"
    elif "of" in sense.options and not (owned or "fact" in variant.options or facts & {"modifier", "adverb", "wh"}):
        template, form = ("*", *sense.options["of"].split(), "_"), "finite"
    if link.node.kind != "noun" or "fact" in variant.options or (form == "finite" and len(template) != 3):
        return template, form
    usual = form
    if form == "finite":
        usual = own_preposition(context, link.node) if template[1] == "@" else template[1]
    answer = noun_link(context, link.node, noun, sense, usual) if usual else usual
    if (
        answer == usual
        or answer not in _SAFE_LINKS
        or (answer == COMPOUND and ("simple" not in facts or "determined" in facts))
    ):
        return template, form
    return (("_", "*"), answer) if answer in (COMPOUND, POSSESSIVE) else (("*", answer, "_"), "finite")


def _determines(words: Words, node: Node) -> bool:
    """Whether words that stand before the noun leave no room for an article: today's, our, what."""
    return bool(words) and (words[-1].endswith("'s") or words[0] in DETERMINERS or node.asks)
