"""The costs of English attachments, beyond their rules: distance, frames, and subject and object checks."""

import math
from collections.abc import Callable, Sequence

from jpsg.english.forms import FORMS
from jpsg.english.patterns import Patterns
from jpsg.english.readings import EnglishVocabulary
from jpsg.english.tokens import EnglishToken, number
from jpsg.formalism.chart import AttachmentCosts
from jpsg.formalism.grammar import Rule
from jpsg.formalism.phrase import Phrase

_DISTANCE = 0.12
_IN_FRAME = -0.9
_STRAY_PARTICLE = 1.3
_AFTER_NOUN = {"of": -1.2, "like": -1.2, "such as": -1.2, "called": -2.0}
# In "like to shop", the shop is no place.
_VERB_AS_GOAL = 1.4
# In "is a bug in the parser" the phrase belongs to the noun.
_PAST_COMPLEMENT = 0.6
# In "it is hard leaving" and "it is fast" the adjective is no adverb.
_ADJECTIVE_BEFORE_VERB = 2.0
_IF_AS_WHETHER = 3.0
_WITHOUT_THAT = 1.6
# "I have a cat sleeping here" arranges nothing, as "I have it installed" does.
_ARRANGED_NOUN = 1.6
_SET_GOING = frozenset({"work", "run", "go", "build", "pass"})
# In "what tmux does" the name is the subject.
_WHAT_BEFORE_NAME = 1.0
# In "i think that if it rains, …" the word is no object.
_THAT_AS_OBJECT = 2.0
_SELDOM_OBJECT = 8.0
_PARTICLES = frozenset({"up", "out", "over"})
_CLAUSE_OPENERS = frozenset({"if", "when", "once", "since", "because", "while"})
# In "does that sound right" the noun is a verb.
_VERB_AS_NOUN = 2.0
_DOES = frozenset({"does", "did", "would", "will", "should", "could"})
_NO_NUMBER = 10.0
_WITHOUT_COMMA = 1.2
# A question word that would start a question where none is asked, or inside a clause.
_STRAY_QUESTION = 3.0
# In "a tool written for it" the verb is no past tense.
_PARTICIPLE_AS_PAST = 1.4
# In "press a key to confirm it" the infinitive belongs to the verb, and in "a way to confirm it" to the noun.
_PURPOSE_AFTER_NOUN, _OWN_INFINITIVE = 1.0, -0.7
# In "the same file as before" the preposition belongs to the noun.
_PAIRED = {"as": ("same",), "from": ("different",), "to": ("similar",)}
_PAIRED_WITH_NOUN = -1.6
_ASKING_SUBJECTS = frozenset({"how", "whether", "why", "where", "who", "which"})
# In "a tool for you to try" nobody is the subject.
_FOR_AFTER_NOUN = 1.0
_ING_IN_COMPOUND = 2.0
_BARE_NAME = 2.5
_ARTICLES = frozenset({"a", "an"})
# In "i wonder when it starts" the clause is what is wondered.
_QUESTION_AS_CLAUSE = 2.0
_PHRASE_OPENERS = frozenset({"a", "an", "the", "my", "your", "our", "their", "them", "me"})
# A word that took the comma before it belongs to what came before.
_AFTER_OWN_COMMA = 3.0
_SUBJECT_AS_CONJUNCT = 2.5
_SUBJECTS = frozenset({"i", "we", "it", "they", "he", "she", "you", "there", "that"})
# In "it is generated code" the participle describes the noun.
_PASSIVE_WITH_OBJECT = 3.0
_BEFORE_PASSIVE = frozenset({"is", "are", "was", "were", "be", "been", "being"})
_BEFORE_ADVERB = frozenset({"until", "since", "from", "by", "for", "than", "except", "as of", "unlike", "compared to"})
_TIME_AS_OBJECT = 1.3
_CHECK_HOLDS = -0.6
_SUBJECT_CHECK_HOLDS = -1.5
_UNCHECKED_ING = 2.2
_STRAY_INVERSION = 1.5
_QUESTION_WORDS = frozenset({"what", "which", "who", "where", "when", "why", "how"})
_BEFORE_QUESTION = frozenset({",", "so", "and", "but", "or", "then", "okay", "oh", "well"})
_AFTER_PARTICIPLE = frozenset({"by", "for", "from", "in", "with", "as", "on", "to"})

Tokens = Sequence[EnglishToken]


class EnglishAttachment(AttachmentCosts[Tokens]):
    """The costs of attachments in a sentence, whose `stop` is a question mark, a full stop or nothing."""

    def __init__(self, vocabulary: EnglishVocabulary, patterns: Patterns, stop: str) -> None:
        self._vocabulary = vocabulary
        self._patterns = patterns
        self._asked = stop == "?"
        self._stated = stop == "."
        self._by_relation: dict[str, Callable[[Tokens, Rule, Phrase, Phrase], float]] = {
            **dict.fromkeys(("oblique", "stranded", "particle"), self._preposition),
            "adverb": self._adverb,
            "clause": self._clause,
            "clause-complement": self._complement,
            "determiner": self._determiner,
            "filler": self._filler,
            "conjunct": self._conjunct,
            "complement": self._second_object,
            "time": self._measure,
            "absolute": self._absolute,
            "predication": self._predication,
            "focus": self._focus,
            "object": self._object,
            "relate": self._goal,
            "relative": self._relative,
            "subject": self._subject,
        }

    def cost(self, tokens: Tokens, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        cost = rule.cost + _DISTANCE * math.log(abs(dependent.start - head.start))
        extra = self._by_relation.get(rule.builds)
        return cost + extra(tokens, rule, dependent, head) if extra else cost

    def _preposition(self, tokens: Tokens, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        lemma = dependent.word.lemma
        if head.sign.nominal:
            earlier = {token.text for token in tokens[max(head.start - 3, 0) : head.end]}
            is_paired = not earlier.isdisjoint(_PAIRED.get(lemma, ()))
            is_own = self._patterns.has(head.word.lemma, "noun", f"with-{lemma}")
            is_own = is_own or head.word.lemma == "one"
            return _PAIRED_WITH_NOUN if is_paired or is_own else _AFTER_NOUN.get(lemma, 0)
        if rule.builds == "stranded" and dependent.end < len(tokens) and _opens_phrase(tokens[dependent.end]):
            return math.inf
        if not rule.head_first:
            return self._clause(tokens, rule, dependent, head)
        stray = rule.builds == "particle" or lemma in ("of", "to")
        if head.word.lemma == "be" and not stray:
            return _PAST_COMPLEMENT * (dependent.start > head.end + 1)
        return _IN_FRAME if self._vocabulary.takes(head.word.lemma, lemma) else _STRAY_PARTICLE * stray

    def _adverb(self, tokens: Tokens, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        word = dependent.word
        if word.lemma == "so" and dependent.sign.pos == "adverb":
            return _SELDOM_OBJECT * (
                head.end != dependent.start or not self._patterns.has(head.word.lemma, "verb", "bridge")
            )
        if not rule.head_first and "," in (tokens[dependent.start].text, tokens[head.start].text):
            return _AFTER_OWN_COMMA
        if word.lemma in ("like this", "like that") and head.word.lemma == "do" and "auxiliary" in head.word.options:
            return _SELDOM_OBJECT
        if rule.name == "adverb-after" and head.word.lemma == "be" and _is_tagged(word.lemma, "adjective"):
            return _ADJECTIVE_BEFORE_VERB
        is_mid = rule.name in ("auxiliary-adverb", "adverb-before") and "function" not in word.options
        if is_mid and " " in word.lemma and rule.head_first:
            return _ADJECTIVE_BEFORE_VERB
        return _ADJECTIVE_BEFORE_VERB * (
            is_mid and not word.lemma.endswith("ly") and _is_tagged(word.lemma, "adjective")
        )

    def _clause(self, tokens: Tokens, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        if head.end == dependent.start and dependent.word.lemma in ("when", "where", "whether", "if"):
            pattern = "bridge" if dependent.word.lemma == "if" else "whether"
            return _QUESTION_AS_CLAUSE * self._patterns.has(head.word.lemma, "verb", pattern)
        if rule.name == "accompaniment" and self._patterns.has(head.word.lemma, "verb", "spending"):
            return _IN_FRAME * 2
        between = tokens[dependent.start : head.start]
        return _WITHOUT_COMMA * (not rule.head_first and all(token.text != "," for token in between))

    def _complement(self, tokens: Tokens, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        word, governor = dependent.word, head.word
        if word.part == "complementizer":
            return _IF_AS_WHETHER * (
                word.lemma == "if" and not self._patterns.has(governor.lemma, governor.part, "whether")
            )
        if (
            rule.name == "verbal-complement"
            and dependent.start > head.end
            and dependent.sign.form in ("ing", "perfect")
        ):
            has_noun = "function" not in governor.options and tokens[head.end].text not in (
                "it",
                "them",
                "this",
                "that",
            )
            is_chance = governor.lemma == "get" and dependent.sign.form == "ing" and word.lemma not in _SET_GOING
            has_noun = has_noun and not (dependent.sign.form == "perfect" and _ends_clause(tokens, dependent))
            return _ARRANGED_NOUN * (has_noun and (governor.lemma == "have" or is_chance))
        return _WITHOUT_THAT * (
            rule.name == "clausal-complement" and not self._patterns.has(governor.lemma, "verb", "bridge")
        )

    def _determiner(self, tokens: Tokens, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        before = [token.text for token in tokens[max(dependent.start - 2, 0) : dependent.start] if token.text != "not"]
        if (
            dependent.word.lemma in ("this", "that")
            and not _DOES.isdisjoint(before[-1:])
            and _is_tagged(head.word.lemma, "base")
        ):
            return _VERB_AS_NOUN
        if "wh" in dependent.word.options and self._stated and not dependent.start:
            return _STRAY_QUESTION
        return _WHAT_BEFORE_NAME * (dependent.word.lemma in ("what", "that") and head.word.source != "entry")

    def _filler(self, tokens: Tokens, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        is_stray = self._stated or (dependent.word.lemma == "which" and not self._asked)
        return _STRAY_INVERSION * (rule.name == "filler" and is_stray)

    @staticmethod
    def _second_object(tokens: Tokens, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        """In "make a test tool" the last noun is no name for the one before."""
        is_bare = rule.name == "name" and dependent.word.source == "entry" and tokens[head.end].text in _ARTICLES
        return _BARE_NAME * (is_bare and head.word.lemma == "make")

    @staticmethod
    def _absolute(tokens: Tokens, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        """Only "with" takes any absolute but one in -ing. In "with spam filtering" the last word is a noun."""
        if head.sign.form != "ing" and all(token.text != "with" for token in tokens[: dependent.start]):
            return math.inf
        is_noun = head.sign.form == "ing" and dependent.sign.pos == "noun" and dependent.end == head.start
        return _ING_IN_COMPOUND * (is_noun and (not dependent.start or tokens[dependent.start - 1].text == "with"))

    @staticmethod
    def _predication(tokens: Tokens, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        """Only after "do" can "be" take a bare verb: what we do is wait."""
        follows_do = head.start > 0 and tokens[head.start - 1].text in ("do", "does", "did")
        return math.inf if rule.name == "predicate-act" and not follows_do else 0

    @staticmethod
    def _measure(tokens: Tokens, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        if rule.name != "measure-degree":
            return 0
        is_counted = dependent.start > 0 and number([tokens[dependent.start - 1].text]) is not None
        is_compared = bool(head.item and "comparative" in head.item.marks) or dependent.word.lemma == "multiple"
        return 0 if is_counted and is_compared else math.inf

    @staticmethod
    def _conjunct(tokens: Tokens, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        """In "it parses files and it is fast" the pronoun opens a clause."""
        return _SUBJECT_AS_CONJUNCT * (rule.name == "nouns" and tokens[dependent.end].text in _SUBJECTS)

    @staticmethod
    def _focus(tokens: Tokens, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        return _NO_NUMBER * (dependent.word.lemma == "about" and head.word.part != "numeral")

    def _object(self, tokens: Tokens, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        if dependent.word.lemma == "that" and dependent.end < len(tokens) and tokens[dependent.end].text != ",":
            opens_clause = head.word.lemma == "be" and tokens[dependent.end].text in _CLAUSE_OPENERS
            return _THAT_AS_OBJECT * (opens_clause or self._patterns.has(head.word.lemma, "verb", "bridge"))
        if head.sign.form == "perfect" and head.start and tokens[head.start - 1].text in _BEFORE_PASSIVE:
            takes_two = any(self._patterns.has(head.word.lemma, "verb", name) for name in ("two-objects", "naming"))
            return _PASSIVE_WITH_OBJECT * (not takes_two)
        if self._patterns.has(head.word.lemma, "verb", "seldom-transitive"):
            beside = {token.text for token in (tokens[head.end], *tokens[dependent.end : dependent.end + 1])}
            return _SELDOM_OBJECT * (dependent.word.lemma[0] not in '"“' and beside.isdisjoint(_PARTICLES))
        is_time = dependent.word.is_a("time") and "auxiliary" not in head.word.options
        return _TIME_AS_OBJECT * (is_time and not self._vocabulary.takes(head.word.lemma, dependent.word.lemma))

    def _goal(self, tokens: Tokens, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        if rule.name in ("preposition-adverb", "prepositions"):
            return 0 if head.word.lemma in _BEFORE_ADVERB else math.inf
        if head.word.lemma != "to" or not _is_tagged(tokens[head.end].text, "base"):
            return 0
        # "Go to work" has a goal all the same, though "going to work" may not.
        before = tokens[head.start - 1].text if head.start else ""
        verbs = {field.split()[0] for field in FORMS.fields(before) if not before.endswith("ing")}
        return _VERB_AS_GOAL * (not any(self._vocabulary.takes(verb, "to") for verb in verbs))

    def _relative(self, tokens: Tokens, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        if rule.name != "noun-infinitive":
            return 0
        # In "a book to read" the verb lacks its object.
        has_gap = dependent.end + 1 == len(tokens) and head.word.source == "entry" and not head.word.is_a("time")
        if (
            has_gap
            or head.sign.pos == "indefinite"
            or self._patterns.has(head.word.lemma, "noun", "nouns-with-infinitive")
        ):
            return _OWN_INFINITIVE
        return _PURPOSE_AFTER_NOUN

    def _subject(self, tokens: Tokens, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        if rule.name == "embedded-subject":
            return 0
        if rule.name == "question-subject":
            # "What broke it" is a thing rather than a question, and "when it breaks" a time.
            opening = {token.text for token in tokens[: dependent.start + 1]}
            return math.inf if opening.isdisjoint(_ASKING_SUBJECTS) else 0
        if rule.name == "infinitive-subject":
            return _FOR_AFTER_NOUN * (dependent.start > 0 and _is_tagged(tokens[dependent.start - 1].text, "noun"))
        if rule.head_first:
            follows_statement = head.start > 0 and not any(t.text in _QUESTION_WORDS for t in tokens[: head.start])
            after_there = head.start > 0 and tokens[head.start - 1].text == "there"
            return _STRAY_INVERSION * (follows_statement and not self._asked) + _STRAY_QUESTION * after_there
        # Further from its verb, the word opens a free relative: what we need is time.
        if "wh" in dependent.word.options and dependent.end == head.start:
            opens = not dependent.start or (self._asked and tokens[dependent.start - 1].text in _BEFORE_QUESTION)
            return _STRAY_QUESTION * (not opens) + _WITHOUT_COMMA * (not self._asked) + _STRAY_INVERSION * self._stated
        following = tokens[head.end].text if head.end < len(tokens) else ""
        is_participle = tokens[head.start].text.endswith("ed") and following in _AFTER_PARTICIPLE
        return _PARTICIPLE_AS_PAST * (is_participle and dependent.sign.pos == "noun" and dependent.end == head.start)


class TitleAttachment(AttachmentCosts[Tokens]):
    """The costs of attachments in a title.

    An -ing form modifies a noun that can be its subject (measuring device), and governs one that cannot.
    """

    def __init__(self, vocabulary: EnglishVocabulary) -> None:
        self._vocabulary = vocabulary

    def cost(self, tokens: Tokens, rule: Rule, dependent: Phrase, head: Phrase) -> float:
        cost = rule.cost + _DISTANCE * math.log(abs(dependent.start - head.start))
        # The dictionary lists many an -ing form as a noun, and that must pass the check too.
        opens_with_ing = rule.builds == "compound" and _opens_with_ing(tokens, dependent)
        if opens_with_ing or (dependent.sign.form == "ing" and rule.builds == "attribute"):
            suits = self._vocabulary.suits(dependent.word.lemma, "S", head.word.semantic_class)
            # After "for" a gerund is far likelier: a tool for testing compilers.
            suits = suits and not (dependent.start and _opens_with_ing(tokens, dependent))
            return cost + (_SUBJECT_CHECK_HOLDS if suits else _UNCHECKED_ING * opens_with_ing)
        if head.sign.form == "ing" and rule.builds in ("object", "compound"):
            return cost + _CHECK_HOLDS * self._vocabulary.suits(head.word.lemma, "O", dependent.word.semantic_class)
        return cost


def _ends_clause(tokens: Tokens, phrase: Phrase) -> bool:
    return phrase.end == len(tokens) or tokens[phrase.end].text == ","


def _opens_phrase(token: EnglishToken) -> bool:
    return token.opaque is not None or token.text in _PHRASE_OPENERS


def _is_tagged(lemma: str, tag: str) -> bool:
    return any(field.startswith(f"{lemma} {tag}") for field in FORMS.fields(lemma))


def _opens_with_ing(tokens: Tokens, phrase: Phrase) -> bool:
    """Whether an -ing form stands where a gerund would: first, or after "for" or "of"."""
    before = tokens[phrase.start - 1].text if phrase.start else "for"
    return tokens[phrase.start].text.endswith("ing") and before in ("for", "of", "by")
