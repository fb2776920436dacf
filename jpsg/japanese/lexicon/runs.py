"""The spellings of a run of tokens, and the cost of reading it as one word."""

from collections.abc import Sequence

from jpsg.japanese.morphology.token import FUNCTION_TAGS, Token
from jpsg.semantics.words import Part, Sense

NAME_TAGS = frozenset({"name", "person-name", "place-name"})
COMPOUND_TAGS = NAME_TAGS | {"noun", "adverbial-noun", "quality-noun", "adjectival-noun", "prefix", "suffix"}
_SCRAP_TAGS = ("symbol", "noun", "interjection", "suffix")
_ACCIDENT_COST = 3.0
_LONGEST_ACCIDENT = 3  # kana
# 何も is never 何 with a particle, although it then stands without one. 何でも holds two.
_BUILT_IN_PARTICLE = -0.8
_LISTED_WITH_PARTICLE = -0.5
# The stem of a godan verb ends in one of the first row, and its dictionary form in the second.
_PLAIN_ENDINGS = dict(zip("いきぎしちびみり", "うくぐすつぶむる", strict=True))


def joining_cost(tokens: Sequence[Token], part: Part, sense: Sense) -> float:
    """The extra cost of an entry that spans several tokens."""
    first, last = tokens[0], tokens[-1]
    closed_class = sense.options.keys() & {"pronoun", "floats"} or (part == "determiner" and "wh" in sense.options)
    if closed_class and last.tag in FUNCTION_TAGS:
        return _BUILT_IN_PARTICLE * sum(token.tag in FUNCTION_TAGS for token in tokens)
    if part == "adverb" and last.tag == "case" and first.tag in COMPOUND_TAGS:
        # A suffix belongs to the word before it: 一年生で has no 生で.
        return _ACCIDENT_COST if first.tag == "suffix" else _LISTED_WITH_PARTICLE
    return _ACCIDENT_COST if part in ("noun", "suffix", "prefix") and _is_accidental(tokens) else 0


def is_hiragana(text: str) -> bool:
    return min(text) >= "ぁ" and max(text) <= "ん"


def is_one_kana(token: Token) -> bool:
    return len(token.text) == 1 and is_hiragana(token.text)


def is_scrap(token: Token) -> bool:
    """Whether the token is a lone kana that the tagger could not place, and so part of a word that it cut wrongly."""
    return token.tag in _SCRAP_TAGS and is_one_kana(token)


def _is_accidental(tokens: Sequence[Token]) -> bool:
    """Whether kana that the tagger read as grammar spell a noun only by chance: し + た is not した (下)."""
    text = "".join([token.text for token in tokens])
    if (len(text) > _LONGEST_ACCIDENT and tokens[0].tag != "adjective") or not is_hiragana(text):
        return False
    return any(token.tag in FUNCTION_TAGS or token.form for token in tokens)


def spellings_of(tokens: Sequence[Token]) -> tuple[str, ...]:
    """The dictionary form as written, then with UniDic's spelling of the last token."""
    last = tokens[-1]
    start = "".join([token.text for token in tokens[:-1]]) if len(tokens) > 1 else ""
    written = last.base if last.inflects else last.text
    return (
        (start + written,) if written == last.lemma or last.tag == "symbol" else (start + written, start + last.lemma)
    )


def leading_verbs(compound: str) -> list[str]:
    """The verbs that a compound verb may start with, the longest first: 描く for 描き直す."""
    if is_hiragana(compound[0]):
        return []
    stems = [compound[:end] for end in range(len(compound) - 2, 1, -1) if is_hiragana(compound[end - 1])]
    return [verb for stem in stems for verb in (stem[:-1] + _PLAIN_ENDINGS.get(stem[-1], stem[-1] + "る"), stem + "る")]
