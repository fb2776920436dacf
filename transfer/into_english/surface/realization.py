"""Puts a clause into words: agreement, tense, negation, inversion and contraction."""

from collections.abc import Callable
from dataclasses import replace

from transfer.into_english.surface.clause import Clause, Verb
from transfer.into_english.surface.phrases import Asking, NounPhrase, Restored, Stressed, Words, fill
from transfer.knowledge.english import inflection

_PAST_MODALS = {"can": "could", "will": "would"}
_NEGATED = {
    "can": "can't",
    "will": "won't",
    "am": "am not",
    "may": "may not",
    "must": "must not",
    "might": "might not",
    "shall": "shall not",
}
_CLITICS = {"am": "'m", "is": "'s", "are": "'re", "will": "'ll", "would": "'d", "have": "'ve", "has": "'s"}
_HOSTS = {"that": ("is",), "there": ("is",), "what": ("is",), "how": ("is",), "where": ("is",)}
# These adverbs stand outside a negation: "I still don't", but "I don't really".
_BEFORE_NOT = frozenset(
    "probably still also just sometimes definitely actually apparently certainly surely obviously clearly simply "
    "honestly absolutely mostly basically often somehow already".split()
)
_FORMS: dict[str, Callable[[str], str]] = {
    "ing": inflection.present_participle,
    "participle": inflection.past_participle,
    "base": str,
}


def realize(clause: Clause, form: str = "finite") -> Words:
    """The words of a clause.

    `form` is finite, ing, to, for (him to go), base, participle or rest (only what follows the verb).
    """
    if form == "rest":
        core = _below(clause)
    elif clause.shares_auxiliaries:
        verb = replace(clause.verbs[0], adverbs=clause.top.adverbs)
        governs = (
            clause.verbs[1].governs if clause.verbs[1:] else "ing" if form == "ing" or verb.progressive else "base"
        )
        if verb.perfect and not clause.verbs[1:]:
            governs, verb.perfect = "participle", False
        verb.past = False
        verb.negative &= bool(clause.verbs[1:])
        return [*clause.front, *_governed(verb, governs, []), *_rest(clause)]
    elif form == "for":
        core = ["for", *clause.subject.as_object(), *_nonfinite(clause, "to")]
    elif form == "participle":
        core = [*clause.top.adverbs, inflection.past_participle(clause.top.word), *_below(clause)]
    elif form != "finite" or clause.mood == "ing":
        core = [*clause.wh, *_nonfinite(clause, "ing" if form == "finite" else form)]
    elif clause.mood == "subject":
        core = [*clause.subject.as_object(), *clause.complements, *clause.end]
    elif clause.mood == "infinitive":
        # After "too", English neither negates nor says "can".
        core = [*_governed(Verb(clause.verbs[0].word), "base", ["to"]), *_rest(clause)]
    elif clause.mood == "subjectless" and not (clause.wrappers or clause.wh or "," in clause.front[:-1]):
        # As in a diary: "was swimming", and "not going" without its "am".
        core = _finite(replace(clause, subject=NounPhrase.of_pronoun("I"), shares_subject=True, shares_verb=True))
        core = ["not" if word == "am not" else word for word in core if word != "am"]
    elif clause.mood == "echo":
        core = [*clause.top.adverbs, *_below(clause)]
    elif clause.mood in ("imperative", "lets"):
        core = _command(clause)
    else:
        core = _finite(clause)
    if form == "to" and clause.shares_subject and "to" in core:
        core.remove("to")
    # A clause that has said the subject stands inside the wrappers: "it seems you ran and fell".
    outside = clause.scene if clause.shares_subject else len(clause.front)
    core = [*clause.front[outside:], *core]
    for index, wrapper in enumerate(clause.wrappers if form == "finite" else ()):
        asks = index < clause.asked_wrappers and bool(core) and isinstance(core[0], Asking)
        core = [core[0], *fill(wrapper, core[1:])] if asks else fill(wrapper, core)
    return [*clause.front[:outside], *core]


def _finite(clause: Clause) -> Words:
    top, subject = clause.top, clause.subject
    inverted = clause.mood == "question" and not subject.wh and not clause.shares_subject
    negated = top.negative and not top.never
    first, *others = _chain(top, supported=negated or inverted)
    is_auxiliary = bool(others) or first == "be"
    finite = _tensed(first, top, subject)
    adverbs = [*top.adverbs, *([top.never] if top.negative and top.never else [])]
    rest = [*others, *_below(clause)]
    opening = clause.wh or (
        [Asking("if")] if clause.mood == "indirect" and not (subject.wh or clause.shares_subject) else []
    )
    named = subject.words if not clause.shares_subject else []
    if inverted:
        auxiliary = _negated(finite, inverted=True) if negated else finite
        # "What is it?" stresses the verb, which therefore keeps its vowel.
        host = opening if rest or named != ["it"] else []
        words = [*opening, _clitic(host, auxiliary, perfect=False), *named, *adverbs, *rest]
    elif clause.shares_subject and first == "be" and not others and not top.negative and clause.shares_verb:
        words = [*adverbs, *rest]
    elif not is_auxiliary:
        words = [*opening, *named, *adverbs, finite, *rest]
    elif not negated:
        words = [
            *opening,
            *named,
            _clitic(named, finite, top.perfect) if rest and clause.contracted and (others or not clause.wh) else finite,
            *adverbs,
            *rest,
        ]
    elif not clause.contracted and first == "be":
        words = [*opening, *named, finite, "not", *adverbs, *rest]
    elif first == "be" and _clitic(named, finite, perfect=False) != finite and named != ["there"]:
        outer = list(filter(_precedes_not, adverbs))
        words = [*opening, *named, _CLITICS[finite], *outer, "not", *(a for a in adverbs if a not in outer), *rest]
    else:
        outer = list(filter(_precedes_not, adverbs))
        words = [*opening, *named, *outer, _negated(finite), *(a for a in adverbs if a not in outer), *rest]
    return [*words, *_tag(clause)] if clause.tag and clause.mood == "statement" else words


def _precedes_not(adverb: str) -> bool:
    return adverb in _BEFORE_NOT or isinstance(adverb, Stressed)


def _tag(clause: Clause) -> Words:
    subject = clause.subject
    pronoun = subject if subject.words == ["there"] else NounPhrase.of_pronoun(subject.stand_in.subject)
    auxiliary = _tensed(_chain(clause.top, supported=True)[0], clause.top, pronoun)
    return [",", auxiliary if clause.top.negative else _negated(auxiliary, inverted=True), *pronoun.words]


def _command(clause: Clause) -> Words:
    top = clause.top
    if clause.mood == "lets":
        opening = ["let's", "not"] if top.negative else ["let's"]
    else:
        opening = [top.never or "don't"] if top.negative else []
    top.modal = ""
    # A subject that the Japanese names is called by that name.
    called = [*clause.subject.words, ","] if clause.subject.words and not clause.subject.pronoun else []
    called = [] if any(isinstance(word, Restored) for word in called) else called
    return [*called, *opening, *top.adverbs, *_chain(top), *_below(clause)]


def _nonfinite(clause: Clause, form: str) -> Words:
    if clause.top.modal == "can" and form != "base":
        clause.add_modal("")
    words = _governed(clause.top, "ing" if form == "ing" else "base", ["to"] if form == "to" else [])
    return [*words, *_below(clause)]


def _below(clause: Clause) -> Words:
    """Everything after the outermost verb."""
    words: Words = []
    for outer, inner in zip(clause.verbs[:0:-1], clause.verbs[-2::-1], strict=True):
        to = outer.between[-1:] == ["to"]
        words += [*outer.between[: -1 if to else None], *_governed(inner, outer.governs, ["to"] if to else [])]
    return [*words, *_rest(clause)]


def _rest(clause: Clause) -> Words:
    return [*clause.degree, *filter(None, [clause.quality]), *clause.complements, *clause.end]


def _governed(verb: Verb, form: str, marker: Words) -> Words:
    verb.modal = ""
    if form == "ing":
        verb.progressive = False
    first, *others = _chain(verb)
    negation = [verb.never or "not"] if verb.negative else []
    inflected = [_FORMS[form](first), *others]
    return [*negation, *marker, *(inflected + verb.adverbs if first == "be" else verb.adverbs + inflected)]


def _chain(verb: Verb, *, supported: bool = False) -> Words:
    """The auxiliaries and the verb. Each gives the next its form, and the first is left uninflected."""
    perfect = verb.perfect or (verb.past and verb.modal not in ("", *_PAST_MODALS))
    links = [
        *([(verb.modal, "base")] if verb.modal else []),
        *([("have", "participle")] if perfect else []),
        *([("be", "ing")] if verb.progressive and verb.word != "be" else []),
        *([("be", "participle")] if verb.passive and verb.word != "be" else []),
    ]
    if supported and not links and verb.word != "be":
        links = [("do", "base")]
    words, form = [], "base"
    for word, next_form in (*links, (verb.word, "")):
        words.append(_FORMS[form](word))
        form = next_form
    return words


def _tensed(word: str, verb: Verb, subject: NounPhrase) -> str:
    if verb.modal:
        return _PAST_MODALS.get(word, word) if verb.past else word
    singular = not subject.plural and subject.person != 2
    if word == "be":
        if verb.past:
            return "was" if singular else "were"
        return ("am" if subject.person == 1 else "is") if singular else "are"
    if verb.past:
        return inflection.past(word)
    return inflection.third_singular(word) if singular and subject.person == 3 else word


def _negated(auxiliary: str, *, inverted: bool = False) -> str:
    return "aren't" if inverted and auxiliary == "am" else _NEGATED.get(auxiliary, auxiliary + "n't")


def _clitic(host: Words, auxiliary: str, perfect: bool) -> str:
    if len(host) != 1 or auxiliary not in _CLITICS or (auxiliary in ("have", "has") and not perfect):
        return auxiliary
    is_pronoun = host[0] in ("I", "you", "we", "they", "it")
    return _CLITICS[auxiliary] if is_pronoun or auxiliary in _HOSTS.get(host[0], ()) else auxiliary
