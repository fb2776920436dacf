"""Builds noun phrases."""

from dataclasses import replace

from jpsg.lexicon.words import Amount, Moment, Sense
from jpsg.meaning import Link, Node
from transfer import counts
from transfer.english import inflection, numerals
from transfer.english.phrases import PRONOUNS, NounPhrase, Words, fill
from transfer.english.prepositions import PLACE_PREPOSITIONS, PREPOSITIONS
from transfer.generation import quantities
from transfer.generation.adverbs import adverb_words
from transfer.generation.articles import (
    Form,
    has_name,
    head_word,
    is_plural,
    noun_form,
)
from transfer.generation.context import Context, Place
from transfer.generation.facts import about, noun_facts
from transfer.generation.heads import affixed, can_deny, head_words, in_polarity
from transfer.generation.modifiers import Modifiers, gather
from transfer.generation.nominal_clauses import nominal_clause
from transfer.generation.pronouns import personal_pronoun, restored, stand_in
from transfer.generation.relations import preposition
from transfer.generation.wording import noun_sense
from transfer.knowledge.constructions import Variant

_NOWHERE = Place()


class Nouns:
    def __init__(self, context: Context) -> None:
        self._context = context

    def focused(self, link: Link, place: Place = _NOWHERE) -> NounPhrase:
        """The link's noun, with the English of its focus particles."""
        phrase = self.phrase(link.node, place)
        if link.inner_particle and link.relation == "complement":
            variant = self._context.knowledge.constructions.select(link.inner_particle, noun_facts(link.node))
            phrase = replace(phrase, words=_marked(variant, phrase), pronoun=None, preposition="")
        if link.focus:
            facts = (
                noun_facts(link.node)
                | about("main", place.facts)
                | {f"as:{place.governor}", *about("has", (link.particle, *link.focus))}
            )
            for focus in link.focus:
                variant = self._context.variant(focus, facts, link.node)
                phrase.words = fill(variant.template, phrase.words)
                phrase.trailing += variant.options.get("end", "").replace(",", " ,").split()
                phrase.cancels_negation |= "negative" in variant.options
                phrase.adverbs += variant.options.get("mid", "").split()
                phrase.comparative |= "grade" in variant.options
                if variant.options.get("form") == "possessive":
                    phrase.words, phrase.pronoun = phrase.as_independent(), None
        return phrase

    def adjunct(self, link: Link, place: Place = _NOWHERE) -> NounPhrase:
        """A phrase that no slot took, in the words that its particle gives it."""
        facts = noun_facts(link.node) | about("main", place.facts) | about("has", link.focus)
        variant = self._context.knowledge.constructions.select(link.particle, facts)
        governor = next((word for word in variant.template if word != "_"), "")
        if governor == "@":
            governor = self.own_preposition(link.node)
        if variant.template[1:] == ("_",) and "grade" not in variant.options:
            chosen = preposition(self._context, link, governor, place, "particle")
            if chosen != governor:
                governor, variant = chosen, Variant((), (chosen, "_"), {})
        styles = frozenset(filter(None, (variant.options.get("article"), variant.options.get("form"))))
        place = place._replace(governor=governor, slot=None, styles=styles)
        phrase = self.focused(link, place)
        if not phrase.wh:
            phrase.words = _marked(variant, phrase)
            phrase.pronoun = None
        elif (phrase.preposition and not link.node.word.is_a("time")) or governor not in PLACE_PREPOSITIONS:
            phrase.trailing = [
                *_marked(variant, replace(phrase, words=[])),
                *phrase.trailing,
            ]
        return phrase

    def own_preposition(self, node: Node) -> str:
        return self._preposition(node, self._context.chooser.sense(node.word))

    def phrase(self, node: Node, place: Place = _NOWHERE) -> NounPhrase:
        context = self._context
        if node.kind == "gap":
            return restored(context, node, place)
        if node.kind == "trace":
            noun = node.referent.node if node.referent else None
            return NounPhrase(stand_in=context.pronouns.get(noun, PRONOUNS["it"]) if noun else PRONOUNS["it"])
        if node.kind == "predicate":
            return NounPhrase(context.clauses.quoted(node), clausal=True)
        if node.kind == "adverb":
            words = (
                node.word.options.get("noun", "").removesuffix(" of").split() if "quantity" in node.word.options else []
            )
            return NounPhrase(words or adverb_words(node, place.facts), wh="wh" in node.word.options, preposition="")
        if node.kind in ("formula", "conjunction", "determiner"):
            return NounPhrase(node.word.senses[0].english.rstrip("?").split())
        if node in context.said:
            return NounPhrase.of_pronoun(context.pronouns[node].subject)
        context.said.add(node)
        context.pronouns[node] = stand_in(node, node.word.senses[0], plural=False)
        phrase = nominal_clause(context, node, place) or self._noun(node, place)
        phrase = self._coordinated(node, phrase, place)
        context.pronouns[node] = phrase.stand_in
        return phrase

    def compound_words(self, node: Node) -> Words:
        """A noun as it stands before another."""
        if node.linked("conjunct", "nominalized"):
            return self.phrase(node, Place(styles={"bare"})).words
        if node.kind != "noun" or node.word.number:
            return (
                quantities.count(node.word).words if isinstance(node.word.number, Amount) else self.phrase(node).words
            )
        sense = self._context.chooser.sense(node.word)
        self._context.said.add(node)
        self._context.pronouns.setdefault(node, stand_in(node, sense, plural=False))
        if "modifier" in sense.options and not node.links:
            return sense.options["modifier"].split()
        modifiers = gather(self._context, node, sense, _NOWHERE)
        words = [
            *modifiers.outer,
            *modifiers.determiner,
            *modifiers.before,
            *head_words(self._context, node, sense, False),
            *modifiers.after,
        ]
        return words[1:] if words[:1] == ["the"] else words

    def _noun(self, node: Node, place: Place) -> NounPhrase:
        context, number = self._context, node.word.number
        counted = node.linked("compound")
        if isinstance(number, Amount) and counted and quantities.is_classifier(node.word):
            # りんご三個 is 三個のりんご.
            noun = counted[0].node
            others = [link for link in node.links if link is not counted[0]]
            links = [*noun.links, *others, Link("count", replace(node, links=[]))]
            return self._noun(replace(noun, links=links), place)
        sense = noun_sense(context, node, place)
        if "means" in sense.options and (anchors := [k for k in node.linked("modifier") if k.node.kind == "noun"]):
            words = sense.options["means"].split()
            anchor = self.focused(anchors[0], Place(words[-1], predicate=place.predicate, head=place.head))
            return NounPhrase([*words, *anchor.as_object()], wh=anchor.wh, preposition="")
        modifiers = gather(context, node, sense, place)
        if number:
            return self._number(node, modifiers)
        options = sense.options
        if "independent" in options and place.governor in ("be", "with", "than") and len(node.links) == 1:
            owner = next((p for p in PRONOUNS.values() if [p.possessive] == modifiers.determiner), None)
            if owner or modifiers.determiner[-1:] == ["'s"]:
                return NounPhrase([owner.independent] if owner else modifiers.determiner)
        if "floats" in options and modifiers.after[:1] == ["of"]:
            return NounPhrase([options["floats"], *modifiers.after], plural=True, stand_in=PRONOUNS["they"])
        if "pronoun" in options and not modifiers.before and (pronoun := personal_pronoun(context, node, sense, place)):
            pronoun.words = [*pronoun.words, *modifiers.outer, *modifiers.after]
            return pronoun
        form = noun_form(context, node, sense, place, modifiers)
        denies = "negative" in options and "negative" in place.facts and can_deny(context, sense, place)
        if context.register != "spoken" and "written" in options:
            sense = replace(sense, english=options["written"])
        head = head_words(self._context, node, in_polarity(sense, place, denies), form.plural)
        words = [*modifiers.before, *head]
        if has_name(node) and node.word.is_a("person") and "name" not in options:
            # 田中部長 is "Manager Tanaka".
            words = [*(word.capitalize() for word in head), *modifiers.before]
        if words[:1] == ["one's"]:
            form, words = form._replace(article="own"), words[1:]
        article = self._article(node, form, place, words) if _takes_article(words) else []
        if modifiers.determiner in (["some"], ["any"]) and head[:1] in (["thing"], ["things"], ["one"]):
            modifiers.determiner, words = [modifiers.determiner[0] + "thing"], modifiers.before
        plural = form.plural or is_plural(sense, node.word.source)
        if plural and modifiers.in_plural:
            where, agreeing = modifiers.in_plural
            modifiers.after[where] = agreeing
        return NounPhrase(
            [*modifiers.outer, *modifiers.count, *modifiers.determiner, *article, *words, *modifiers.after],
            plural,
            stand_in=stand_in(node, sense, plural),
            wh=modifiers.wh or "wh" in options,
            preposition=self._preposition(node, sense),
            cancels_negation=article == ["no"] or denies,
        )

    def _number(self, node: Node, modifiers: Modifiers) -> NounPhrase:
        number = node.word.number
        if isinstance(number, Moment):
            text, preposition = numerals.moment(number)
            parts = [self.phrase(link.node) for link in node.linked("compound", "modifier")]
            if parts:
                return NounPhrase(
                    [*(w for part in parts for w in part.words), preposition, text], preposition=parts[0].preposition
                )
            return NounPhrase([*modifiers.determiner, text], preposition=preposition)
        found = quantities.amount(node.word, alone=True)
        if larger := [link.node.word for link in node.linked("compound") if isinstance(link.node.word.number, Amount)]:
            modifiers.before = [*quantities.amount(larger[0]).words, "and"]
        words = [
            *modifiers.outer,
            *modifiers.determiner,
            *modifiers.before,
            *affixed(self._context, node, found.words),
            *modifiers.after,
        ]
        clock = node.word.is_a("time") and not node.word.is_a("duration")
        plural = found.plural and quantities.is_classifier(node.word)
        return NounPhrase(words, plural, wh=found.wh, preposition=node.word.options.get("in", "at" if clock else "in"))

    def _article(self, node: Node, form: Form, place: Place, words: Words) -> Words:
        if form.article == "own":
            owners = [link.node for link in node.linked("owner")]
            owner = (
                place.predicate.subject
                if place.predicate and ("own" in place.styles or not owners)
                else next(iter(owners), None)
            )
            if (
                owner is None
                or owner is node
                or (owner.referent and owner.referent.kind == "generic" and not owner.referent.people)
            ):
                return ["the"]
            phrase = self.phrase(owner, Place("possessive"))
            return phrase.as_possessive() or [phrase.stand_in.possessive]
        if form.article == "a" and words:
            return [inflection.indefinite_article(words[0])]
        return [form.article] if form.article else []

    @staticmethod
    def _preposition(node: Node, sense: Sense) -> str:
        options = sense.options
        if "adverb" in options and not node.linked("modifier", "relative"):
            return ""
        if "in" in options:
            return options["in"]
        if node.word.is_a("website") or node.word.is_a("device") or node.word.is_a("software"):
            return "at" if node.word.source == "verbatim" and node.word.is_a("website") else "on"
        return (node.word.source != "entry" and counts.place_preposition(head_word(sense.english)[1])) or "in"

    def _coordinated(self, node: Node, last: NounPhrase, place: Place) -> NounPhrase:
        conjuncts = node.linked("conjunct")
        if not conjuncts:
            return last
        words = last.words if place.governor == "subject" else last.as_object()
        joined = False
        for link in reversed(conjuncts):
            phrase = self.focused(link, place._replace(slot=None))
            facts = {f"as:{place.governor}", *about("main", place.facts & {"negative"})}
            template = self._context.knowledge.constructions.select(link.particle, facts).template
            own = phrase.words if place.governor == "subject" else phrase.as_object()
            if link.node.linked("conjunct"):
                own = ["," if word in ("and", "or") else word for word in own]
            words = [*own, ",", *words] if joined else fill(template, own, words)
            joined = True
        return replace(last, words=words, plural=True, pronoun=None, stand_in=PRONOUNS["they"])


def governed(before: tuple[str, ...], phrase: NounPhrase) -> Words:
    """A phrase after its preposition, where `@` is its own. An adverb such as "here" needs none."""
    words = list(before)
    doubled = (
        len(phrase.words) > 1
        and phrase.words[0] in PREPOSITIONS
        and not phrase.clausal
        and phrase.words[0] not in ("about", "around")
    )
    if words and words[-1] in (*PLACE_PREPOSITIONS, *["for"] * doubled) and (doubled or not phrase.preposition):
        words.pop()
    return [*(phrase.preposition if word == "@" else word for word in words), *phrase.as_object()]


def _marked(variant: Variant, phrase: NounPhrase) -> Words:
    """The phrase in its particle's template. One that needs a head noun, and has none, adds nothing."""
    if "_" not in variant.template or "*" in variant.template:
        return phrase.as_object()
    index = variant.template.index("_")
    return [*governed(variant.template[:index], phrase), *variant.template[index + 1 :]]


def _takes_article(words: Words) -> bool:
    """An affix or a compound may bring its own, or make the noun a participle: made of wood."""
    return words[:1] not in (["the"], ["a"], ["an"]) and words[:2] not in (["made", "of"], ["made", "in"])
