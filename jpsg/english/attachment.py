"""What an English attachment costs, beyond its rule: distance, frames, and the subject and object checks."""

import math
from collections.abc import Sequence

from jpsg.english.lexicon import EnglishVocabulary
from jpsg.english.tokens import Token
from jpsg.grammar import Rule
from jpsg.parsing.phrases import Phrase

_DISTANCE = 0.12
_IN_FRAME = -0.9
_STRAY_PARTICLE = 1.2
_OF_AFTER_NOUN = -1.2
_TIME_AS_OBJECT = 1.3
_CHECK_HOLDS = -0.6


class EnglishAttachment:
    def __init__(self, vocabulary: EnglishVocabulary) -> None:
        self._vocabulary = vocabulary

    def cost(self, tokens: Sequence[Token], rule: Rule, dependent: Phrase, head: Phrase) -> float:
        cost = rule.cost + _DISTANCE * math.log(abs(dependent.start - head.start))
        word, governor = dependent.word, head.word
        if rule.builds in ("oblique", "stranded", "particle") and not head.sign.nominal:
            framed = self._vocabulary.takes(governor.lemma, word.lemma)
            stray = rule.builds == "particle" or word.lemma == "of"
            return cost + (_IN_FRAME if framed else _STRAY_PARTICLE if stray else 0)
        if rule.builds == "oblique" and word.lemma == "of":
            return cost + _OF_AFTER_NOUN
        if rule.builds == "object" and word.is_a("time") and "auxiliary" not in governor.options:
            return cost + (0 if self._vocabulary.takes(governor.lemma, word.lemma) else _TIME_AS_OBJECT)
        return cost


class TitleAttachment:
    """An -ing form modifies a noun that can be its subject (measuring device), and governs one that can be its object."""

    def __init__(self, vocabulary: EnglishVocabulary) -> None:
        self._vocabulary = vocabulary

    def cost(self, tokens: Sequence[Token], rule: Rule, dependent: Phrase, head: Phrase) -> float:
        cost = rule.cost + _DISTANCE * math.log(abs(dependent.start - head.start))
        if dependent.sign.form == "ing" and rule.builds == "attribute":
            return cost + _CHECK_HOLDS * self._vocabulary.suits(dependent.word.lemma, "S", head.word.semantic_class)
        if head.sign.form == "ing" and rule.builds in ("object", "compound"):
            return cost + _CHECK_HOLDS * self._vocabulary.suits(head.word.lemma, "O", dependent.word.semantic_class)
        return cost
