"""Adverbs, and their places in a clause."""

from collections.abc import Set

from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.words import Sense, Word
from transfer.into_english.surface.clause import Clause
from transfer.into_english.surface.phrases import Stressed, Words
from transfer.knowledge.english import inflection
from transfer.knowledge.word_choice import by_frequency

# Polarity words that English puts last, wherever their plain forms stand.
_LAST = ("yet", "at all", "anymore")
# What these become with no adjective to grade: "quite an accent".
_UNGRADED = {"very": "really", "too": "really", "so": "really", "pretty": "quite", "fairly": "quite"}
_STRESSING = (["really"], ["seriously"], ["totally"])


def plain_adverb(word: Word, sense: Sense) -> str:
    if word.part != "adjective":
        return sense.english
    return sense.options.get("adverb") or inflection.adverb_of(sense.english) or sense.english


def adverb_words(node: Node, facts: Set[str] = frozenset()) -> Words:
    sense = by_frequency(node.word)[0]
    english = plain_adverb(node.word, sense)
    expects_yes = "question-mark" in facts and sense.options.get("at") == "degree"
    for fact in ("request", "question", "negative"):
        if fact in facts and fact in sense.options and not (fact == "negative" and expects_yes):
            english = sense.options[fact]
    words = english.split()
    for link in reversed(node.links):
        form = link.node.word.options.get("form")
        if form and link.node.kind == "adverb":
            graded = inflection.comparative if form == "comparative" else inflection.superlative
            more = [word for word in adverb_words(link.node) if word not in ("more", "most")]
            words = [*more, *graded(english).split()] if len(words) == 1 else [*adverb_words(link.node), *words]
        elif link.node.kind == "adverb":
            words = [*adverb_words(link.node, facts), *words]
    return words


def place_adverb(clause: Clause, node: Node, words: Words, facts: Set[str], place: str = "") -> None:
    options = by_frequency(node.word)[0].options
    words = [clause.subject.stand_in.reflexive if word == "oneself" else word for word in words]
    if (
        "softens" in options
        and not clause.quality
        and not facts.isdisjoint(("request", "try", "intention", "want", "proposal", "offer"))
    ):
        return
    place = place or options.get("at", "end")
    if "compared" in options and clause.quality and not facts.isdisjoint(("has:standard", "become")):
        clause.degree[:0] = options["compared"].split()
        # A standard grades the quality itself, once its phrase is placed.
        if "has:standard" not in facts:
            clause.grade("comparative")
    elif ("wh" in options or "exclaims" in options) and not clause.wh:
        graded = place == "degree" and clause.quality
        clause.wh = [*words, clause.quality] if graded else words
        clause.quality = "" if graded else clause.quality
    elif "never" in options and "negative" in facts:
        clause.apply({"never": options["never"]})
    elif " ".join(words) in _LAST:
        clause.end += words
    elif place == "degree":
        _place_degree(clause, node, words, facts)
    elif place == "front":
        clause.front += [*words, ","] if len(words) > 1 or " ".join(words).endswith("ly") else words
    elif place == "mid":
        clause.top.adverbs += words
    elif clause.complements[-len(words) :] != words:
        clause.complements += words


def _place_degree(clause: Clause, node: Node, words: Words, facts: Set[str]) -> None:
    options = node.word.options
    if clause.quality:
        if "form" in options:
            clause.degree += [word for word in words if word not in ("more", "most")]
            clause.grade(options["form"])
        else:
            clause.degree += words
    elif words == ["really"] == [options.get("negative")]:
        clause.top.adverbs += words
    elif "after" in options and (clause.top.word != "be" or "form" in options):
        clause.complements += [*(word for word in words if word == "only"), *options["after"].split()]
    else:
        words = options.get("verb", "").split() or [_UNGRADED.get(word, word) for word in words]
        clause.top.adverbs += map(Stressed, words) if words[-1:] in _STRESSING and "negative" not in options else words


def opener_words(link: Link) -> Words:
    word = link.node.word
    words = word.senses[0].english.replace(",", " ,").split()
    if words and words[-1].endswith("?"):
        return [*words[:-1], words[-1][:-1], "?"]
    return [*words, ","] if link.node.kind == "formula" or "comma" in word.options else words
