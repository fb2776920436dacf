"""Chooses the article and number of a noun that nothing in the Japanese determines."""

from typing import NamedTuple

from jpsg.lexicon.words import Sense
from jpsg.meaning import Node
from transfer import counts
from transfer.english import inflection
from transfer.english.prepositions import PREPOSITIONS
from transfer.generation.context import Place

# The counts come from textbook sentences, where "the" is commoner than in chat.
_CHAT_BIAS = {"a": 1.0, "the": 0.55, "bare": 1.0, "plural": 1.5, "the-plural": 0.4}
_EVENT_BIAS = {"a": 1.3, "the": 0.9, "bare": 1.0, "plural": 0.7, "the-plural": 0.5}
_GIVEN_BIAS = 2.0
_INTRODUCING = ("be", "have", "there", "become")


class Form(NamedTuple):
    # "a", "the", "any", "own" or none.
    article: str
    plural: bool


def head_word(english: str) -> tuple[str, str, str]:
    """The word that takes the plural, with what stands before and after it: day off, point of view."""
    words = english.split()
    index = next(
        (i for i, word in enumerate(words) if i and (word in PREPOSITIONS or word in ("off", "abroad"))), len(words)
    )
    while index > 1 and words[index - 1] == "_":
        index -= 1
    return " ".join(words[: index - 1]), words[index - 1] if words else "", " ".join(words[index:])


def is_countable(sense: Sense, source: str) -> bool:
    if not sense.options.keys().isdisjoint(("mass", "name", "plural", "pronoun")):
        return False
    head = head_word(sense.english)[1]
    return source == "entry" or not (inflection.is_mass(head) or inflection.is_plural(head))


def is_plural(sense: Sense, source: str) -> bool:
    guessed = source == "dictionary" and "name" not in sense.options
    return "plural" in sense.options or (guessed and inflection.is_plural(head_word(sense.english)[1]))


def choose_form(node: Node, sense: Sense, place: Place, *, restricted: bool, described: bool) -> Form:
    """A noun is `restricted` by a relative clause or an "of" phrase, and `described` by an adjective."""
    options, styles = sense.options, place.styles
    countable = is_countable(sense, node.word.source)
    many = countable and ("many" in options or "plural" in node.marks)
    indefinite = Form("a" if countable and not many else "", many)
    introduced = place.governor in _INTRODUCING
    owned = bool(node.linked("owner"))
    if "name" in options or "pronoun" in options:
        return Form("", False)
    if "bare" in styles and not (described and countable):
        return Form("", many)
    if "own" in styles or (owned and (not introduced or sense.semantic_class == "kin" and place.governor == "be")):
        return Form("own", many)
    if "the" in styles or ("the" in options and not (described and introduced) and "generic" not in styles):
        return Form("the", many)
    asked = place.governor in ("have", "there") and "question" in place.facts
    if (
        asked
        and not restricted
        and "a" not in styles
        and ("some" in styles or many or not countable or "own" in options)
    ):
        return Form("any", countable)
    if "generic" in styles or "some" in styles:
        return Form("the", many) if restricted and "given" in node.cues else Form("", countable)
    if "a" in styles or introduced:
        return Form("", countable) if place.governor != "be" and "negative" in place.facts else indefinite
    if restricted:
        return Form("the", many and ("plural" in node.marks or "past" not in place.facts))
    return _by_counts(node, sense, place, indefinite, countable, described)


def _by_counts(node: Node, sense: Sense, place: Place, indefinite: Form, countable: bool, described: bool) -> Form:
    found = counts.noun_forms(head_word(sense.english)[1].lower(), place.governor or None)
    bias = _EVENT_BIAS if "past" in place.facts else _CHAT_BIAS
    the = _GIVEN_BIAS if "given" in node.cues else 0.5 if described else 1
    if not found:
        return Form("the", False) if countable and place.governor == "subject" else indefinite
    options = {Form("the", indefinite.plural): found["the"] * bias["the"] * the}
    if not countable:
        options[indefinite] = found["bare"] + found["a"] + found["plural"]
    else:
        options[Form("", True)] = found["plural"] * bias["plural"] * (5 if indefinite.plural else 1)
        options[Form("the", True)] = found["the-plural"] * bias["the-plural"] * the * ("past" in place.facts or the > 1)
        if not indefinite.plural:
            options[indefinite] = found["a"] * bias["a"] * (2 if described else 1)
            options[Form("", False)] = 0 if described or found["bare"] < 0.4 else found["bare"]
    return max(options, key=lambda form: options[form])
