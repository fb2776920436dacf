"""Builds noun phrases."""

from dataclasses import replace

from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.words import Amount, Sense
from transfer.into_english.clauses.adverbs import adverb_words
from transfer.into_english.context import NOWHERE, Context, Place
from transfer.into_english.nouns import quantities
from transfer.into_english.nouns.articles import NounForm, has_name, head_word, is_plural_sense, noun_form
from transfer.into_english.nouns.derived import as_plain_noun
from transfer.into_english.nouns.formal import (
    as_aspect,
    formal_phrase,
    named_role,
    partitive,
    position_phrase,
    talk_phrase,
    with_light_head,
)
from transfer.into_english.nouns.heads import can_deny, head_words, in_polarity
from transfer.into_english.nouns.lists import coordinated, listing
from transfer.into_english.nouns.marking import preposition_of_sense
from transfer.into_english.nouns.modifiers.grouping import as_phrase
from transfer.into_english.nouns.modifiers.placement import gather
from transfer.into_english.nouns.nominal_clauses import nominal_clause
from transfer.into_english.nouns.numbers import number_phrase
from transfer.into_english.nouns.parts import Modifiers, is_determined, is_usually_plural, must_follow
from transfer.into_english.nouns.pronouns import described_pronoun, personal_pronoun, restored, stand_in
from transfer.into_english.surface.phrases import PRONOUNS, NounPhrase, Words
from transfer.into_english.wording import noun_sense
from transfer.knowledge.english import inflection
from transfer.knowledge.english.noun_kinds import noun_kinds

# Below this, "the" is safer than "my" or "your".
_SURE_OF_OWNER = 0.4


class NounBuilder:
    def __init__(self, context: Context) -> None:
        self._context = context

    def phrase(self, node: Node, place: Place = NOWHERE) -> NounPhrase:
        context = self._context
        if node.kind == "gap":
            return restored(context, node, place)
        if node.kind == "trace":
            noun = node.referent.node if node.referent else None
            pronoun = context.pronouns.get(noun, PRONOUNS["it"]) if noun else PRONOUNS["it"]
            return NounPhrase(plural=noun is not None and is_usually_plural(noun), stand_in=pronoun)
        if node.kind == "predicate":
            return NounPhrase(context.quoted(node), clausal=True)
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
        node.links = [as_phrase(link) for link in node.links]
        place, noun = listing(context, node, place), as_plain_noun(context, node, place)
        phrase = nominal_clause(context, noun, place) or self._noun(noun, place)
        phrase = coordinated(context, node, phrase, place)
        context.pronouns[node] = phrase.stand_in
        return phrase

    def compound_words(self, node: Node) -> Words:
        """A noun as it stands before another."""
        if node.linked("conjunct", "nominalized") or ("means" in node.word.options and node.linked("modifier")):
            return self.phrase(node, Place(styles={"bare"})).words
        if has_name(node) and node.word.is_a("person"):
            return self.phrase(node).words
        if node.kind != "noun" or node.word.number:
            return (
                quantities.count(node.word).words if isinstance(node.word.number, Amount) else self.phrase(node).words
            )
        sense = self._context.chooser.sense(node.word)
        self._context.said.add(node)
        self._context.pronouns.setdefault(node, stand_in(node, sense, plural=False))
        if "modifier" in sense.options and not node.links:
            return sense.options["modifier"].split()
        modifiers = gather(self._context, node, sense, NOWHERE)
        head = head_words(self._context, node, sense, False)
        words = [*modifiers.outer, *modifiers.determiner, *modifiers.before, *head[head[:1] == ["the"] :]]
        return [*words[words[:1] == ["the"] :], *modifiers.following()]

    def _noun(self, node: Node, place: Place) -> NounPhrase:
        context, number = self._context, node.word.number
        counted = node.linked("compound")
        nouns = counted and not counted[0].node.word.number
        if isinstance(number, Amount) and nouns and quantities.is_classifier(node.word):
            # りんご三個 is 三個のりんご.
            noun = counted[0].node
            others = [link for link in node.links if link is not counted[0]]
            links = [*noun.links, *others, Link("count", replace(node, links=[]))]
            return self._noun(replace(noun, links=links), place)
        sense = as_aspect(node, noun_sense(context, node, place), technical=context.technical)
        context.note(node, sense.english, inflection.plural(head_word(sense.english)[1]))
        if role := named_role(node, sense):
            return coordinated(context, role, self._noun(role, place), place)
        for rephrase in (position_phrase, partitive, talk_phrase):
            if phrase := rephrase(context, node, sense, place):
                return phrase
        modifiers = gather(context, node, sense, place)
        if number:
            return number_phrase(context, node, modifiers, place)
        return formal_phrase(node, sense, modifiers, place) or self._headed(node, sense, modifiers, place)

    def _headed(self, node: Node, sense: Sense, modifiers: Modifiers, place: Place) -> NounPhrase:
        context, options = self._context, sense.options
        if "pronoun" in options and (pronoun := personal_pronoun(context, node, sense, place)):
            return described_pronoun(node, pronoun, modifiers)
        if "generic" in place.styles and not {"more", "fewer"}.isdisjoint((place.governor, *place.head.split())):
            place = place._replace(styles={"plural"})
        form = noun_form(context, node, sense, place, modifiers)
        denies = "negative" in options and "negative" in place.facts and can_deny(context, sense, place)
        if modifiers.determiner == ["any"] and place.governor == "subject" and "negative" in place.facts:
            modifiers.determiner, denies = ["no"], True
        if context.register != "spoken" and "written" in options:
            sense = replace(sense, english=options["written"])
        head = head_words(self._context, node, in_polarity(sense, place, denies), form.plural)
        words = ["the", *modifiers.before, *head[1:]] if head[:1] == ["the"] else [*modifiers.before, *head]
        if has_name(node) and node.word.is_a("person") and "name" not in options:
            # 田中部長 is "Manager Tanaka", but no one is called "Teacher Tanaka".
            title = [] if "kind:untitled" in noun_kinds(sense.english) else head
            words = [*(word.capitalize() for word in title), *modifiers.before]
        if words[:1] == ["one's"]:
            form, words = form._replace(article="own"), words[1:]
        determined = is_determined(words) or must_follow(words)
        article = [] if determined else self._article(node, form, place, words)
        plural = form.plural or is_plural_sense(sense, node.word.source)
        words = with_light_head(modifiers, article, words, place)
        plural = words[:1] in (["people"], ["ones"]) or (plural and words[:1] not in (["something"], ["anything"]))
        return NounPhrase(
            [*modifiers.outer, *modifiers.count, *words, *modifiers.following(plural=plural)],
            plural,
            stand_in=stand_in(node, sense, plural),
            wh=modifiers.wh or "wh" in options,
            preposition=preposition_of_sense(node, sense),
            cancels_negation=article == ["no"] or denies,
        )

    def _article(self, node: Node, form: NounForm, place: Place, words: Words) -> Words:
        if form.article == "own":
            owners = [link.node for link in node.linked("owner")]
            owner = (
                place.predicate.subject
                if place.predicate and (not owners or ("own" in place.styles and "benefit" not in place.predicate.cues))
                else next(iter(owners), None)
            )
            if (
                owner is None
                or owner is node
                or (owner.kind == "gap" and owner.referent and owner.referent.certainty < _SURE_OF_OWNER)
                or (owner.referent and owner.referent.kind == "generic" and not owner.referent.people)
            ):
                return ["the"]
            phrase = self.phrase(owner, Place("possessive"))
            return phrase.as_possessive() or [phrase.stand_in.possessive]
        if form.article == "a" and words:
            return [inflection.indefinite_article(words[0])]
        return [form.article] if form.article else []
