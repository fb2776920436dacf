"""Readings that only the tokens around a word allow or rule out."""

import re
from collections.abc import Sequence
from itertools import pairwise, takewhile

from jpsg.japanese.lexicon.vocabulary import Vocabulary
from jpsg.japanese.morphology.token import FUNCTION_TAGS, TAGSET, Token
from jpsg.semantics.classes import CLASSES
from jpsg.semantics.words import Word, verbatim

MANNERS: dict[str, str] = TAGSET["manners"]
_NOUN_TAGS = ("noun", "quality-noun", "name", "place-name")
_PARTICLE_TAGS = ("case", "particle")
_TAKE_NOUNS = ("為る", "成る", "つく", "関する", "対する", "因る")
_LONGEST_MODEL = 3  # letters
_SELDOM_IDIOMS = tuple("一何数123456789")
_NUMBER_WORD = re.compile(r"\d|\b(?:two|three|four|five|six|seven|eight|nine|ten|twen|thir|fif|second|hundred|thous)")


def model_number(tokens: Sequence[Token], start: int, vocabulary: Vocabulary) -> tuple[int, Word] | None:
    """Letters and digits as one name, with its size: X68000, 3DS. The 3 of PC3台 counts something."""
    run = list(takewhile(_is_alphanumeric, tokens[start:]))
    if len(run) < 2 or (start and _is_alphanumeric(tokens[start - 1])):
        return None
    if any(one.text.isdigit() == other.text.isdigit() for one, other in pairwise(run)):
        return None
    end, first = start + len(run), run[0].text
    if run[-1].text.isdigit() and end < len(tokens) and "counter" in vocabulary.senses(tokens[end].text):
        return None
    if len(first) > _LONGEST_MODEL and not first.isupper():
        return None
    return len(run), verbatim("".join(token.text for token in run))


def _is_alphanumeric(token: Token) -> bool:
    return token.text.isascii() and token.text.isalnum() and not token.opaque


def is_only_a_count(noun: Word) -> bool:
    """Whether a noun means no more than its number and counter. 二人 does, but 三脚 is a tripod."""
    if noun.source != "dictionary":
        return noun.is_a("duration")
    if noun.lemma.startswith(_SELDOM_IDIOMS) or noun.is_a("time") or noun.is_a("quantity"):
        return True
    return _NUMBER_WORD.search(noun.senses[0].english) is not None


def has_dropped_particle(noun: Word, after: Token, vocabulary: Vocabulary) -> bool:
    """Whether a particle was dropped after a noun such as 妻, which starts a compound only with other people.

    For example, 妻ゲーム好き.
    """
    if after.tag not in _NOUN_TAGS or noun.options.keys().isdisjoint(("male", "female")):
        return False
    senses = vocabulary.senses(after.text).get("noun", ())
    return not any(CLASSES.is_a(sense.semantic_class, "agent") for sense in senses)


def is_adverb(tokens: Sequence[Token], index: int, vocabulary: Vocabulary) -> bool:
    """Whether a noun with に and no modifier is an adverb. Then it ends no compound: ゲーム無限にできる."""
    if index + 2 >= len(tokens) or (index and _modifies(tokens[index - 1])):
        return False
    noun, particle, after = tokens[index : index + 3]
    if particle.text != "に" or after.lemma in _TAKE_NOUNS or after.tag in FUNCTION_TAGS:
        return False
    return "adverb" in vocabulary.senses(noun.text + "に")


def _modifies(token: Token) -> bool:
    return token.text == "の" or token.tag in ("determiner", "prefix") or token.form == "finite"


def manner(tokens: Sequence[Token], index: int, vocabulary: Vocabulary) -> Word | None:
    """The adverb that a word stands for, if it is the first half of a verb with する."""
    if index + 2 >= len(tokens) or tokens[index + 1].tag not in (*_NOUN_TAGS, "opaque"):
        return None
    spelling = MANNERS[tokens[index].text]
    senses = vocabulary.senses(spelling).get("adverb")
    return Word((spelling,), "adverb", senses) if senses and tokens[index + 2].base in TAGSET["light-verbs"] else None


def is_plain_predicate(formula: Word, before: Token, tokens: Sequence[Token], vocabulary: Vocabulary) -> bool:
    """Whether a set phrase is an ordinary predicate here.

    After a particle, あります is the verb that the particle belongs to, and no reply.
    """
    first = tokens[0]
    if before.tag not in _PARTICLE_TAGS or not first.form or any(t.tag not in FUNCTION_TAGS for t in tokens[1:]):
        return False
    return "cause" not in formula.options and vocabulary.has_frames(first.base)
