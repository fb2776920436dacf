"""Chooses the article and number of a noun that nothing in the Japanese determines."""

from typing import NamedTuple

from jpsg.semantics.meaning import Node
from jpsg.semantics.words import Sense
from transfer.into_english.context import Context, Place
from transfer.into_english.facts import noun_facts
from transfer.into_english.nouns.parts import BEFORE_A, Modifiers
from transfer.into_english.wording import is_no_noun
from transfer.knowledge import counts
from transfer.knowledge.english import inflection
from transfer.knowledge.english.noun_kinds import noun_kinds
from transfer.knowledge.english.prepositions import PREPOSITIONS
from transfer.knowledge.word_choice import Decision, Rendering

# A correction to the counts. They come from textbook sentences, where "the" is commoner than in chat.
_CHAT_BIAS = {"a": 1.0, "the": 0.55, "bare": 1.0, "plural": 1.5, "the-plural": 0.4}
_EVENT_BIAS = {"a": 1.3, "the": 0.9, "bare": 1.0, "plural": 0.7, "the-plural": 0.5}
_GIVEN_BIAS = 2.0
_TELLING = frozenset({"past", "negative", "question", "request", "progressive", "want", "state", "relative"})
_ONLY_NEGATED = frozenset({"negative", "past", "polite", "progressive", "explanation", "telling"})
_BEFORE_EITHER_NUMBER = frozenset(
    ["the", "my", "your", "his", "her", "our", "their", "its", "'s", "'", "which", "whose"]
)
_INTRODUCING = ("be", "have", "there", "become")


class NounForm(NamedTuple):
    # "a", "the", "some", "any", "no", "own" or none.
    article: str
    plural: bool

    @property
    def name(self) -> str:
        return f"{self.article or 'bare'}{' plural' * self.plural}"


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
    return source == "entry" or not (
        is_no_noun(sense, source) or inflection.is_mass(head) or inflection.is_plural(head)
    )


def is_plural_sense(sense: Sense, source: str) -> bool:
    guessed = source == "dictionary" and "name" not in sense.options
    return "plural" in sense.options or (guessed and inflection.is_plural(head_word(sense.english)[1]))


def noun_form(context: Context, node: Node, sense: Sense, place: Place, modifiers: Modifiers) -> NounForm:
    if any("name" in link.node.word.options for link in node.linked("prefix")):
        # The prefix is itself a determiner: each employee.
        return NounForm("", False)
    if modifiers.outer == ["quite"] and not modifiers.determiner and is_countable(sense, node.word.source):
        return NounForm("a", False)
    stated = modifiers.clauses[:1] == ["that"] and "kind:statement" in noun_kinds(sense.english)
    if stated and is_countable(sense, node.word.source) and not (modifiers.determiner or modifiers.count):
        return NounForm("a" if place.governor in _INTRODUCING else "the", False)
    after_a_lot_of = "plural" in place.styles or (place.governor == "of" and place.slot and "generic" in place.styles)
    if after_a_lot_of and not modifiers.determiner:
        return NounForm("", is_countable(sense, node.word.source))
    if modifiers.definite and modifiers.singular and not modifiers.determiner and not node.marks:
        return NounForm("the", False)
    alone = "subject:speaker" in place.facts and "subject:we" not in place.facts
    particular = alone or modifiers.wh or modifiers.following() or modifiers.described
    if place.governor == "be" and particular and "generic" not in place.styles and not modifiers.plural:
        place = place._replace(styles={*place.styles, "singular"})
    return _settled_form(context, node, sense, place, modifiers, _usual_form(node, sense, place, modifiers))


def has_name(node: Node) -> bool:
    """Whether a person's name stands before the noun.

    A surname may be listed as a place, so before "teacher" and the like any name will do.
    """
    titled = "kind:untitled" in noun_kinds(node.word.senses[0].english)
    names = (link.node.word for link in node.linked("compound") if link.node.word.source in ("name", "unknown"))
    return any(titled or word.is_a("person") for word in names)


def _usual_form(node: Node, sense: Sense, place: Place, modifiers: Modifiers) -> NounForm:
    countable = is_countable(sense, node.word.source)
    if modifiers.indefinite:
        return NounForm("a", False)
    if modifiers.outer in BEFORE_A and not modifiers.determiner:
        many = "plural" in node.marks or "generic" in place.styles
        return NounForm("a" if countable and not many else "", countable and many)
    if modifiers.determiner or modifiers.count or modifiers.plural:
        usually = "many" in sense.options and not modifiers.singular and "singular" not in place.styles
        many = (
            modifiers.plural
            or "plural" in node.marks
            or usually
            or (place.governor == "be" and "generic" in place.styles and not modifiers.singular)
        )
        return NounForm("", countable and many)
    if modifiers.definite:
        return NounForm("own" if node.linked("owner") else "the", countable and "plural" in node.marks)
    if has_name(node) or is_no_noun(sense, node.word.source):
        return NounForm("", False)
    return _undetermined_form(node, sense, place, restricted=modifiers.restricted, described=modifiers.described)


def _undetermined_form(node: Node, sense: Sense, place: Place, *, restricted: bool, described: bool) -> NounForm:
    """The usual article and number of a noun with no determiner.

    A noun is `restricted` by a relative clause or an "of" phrase, and `described` by an adjective.
    """
    options, styles = sense.options, place.styles
    countable = is_countable(sense, node.word.source)
    many = countable and (("many" in options and "singular" not in styles) or "plural" in node.marks)
    indefinite = NounForm("a" if countable and not many else "", many)
    introduced = place.governor in _INTRODUCING
    owned = bool(node.linked("owner"))
    if "name" in options or "pronoun" in options:
        return NounForm("", False)
    if "bare" in styles and not (described and countable):
        return NounForm("", many)
    if "own" in styles or (owned and (not introduced or (sense.semantic_class == "kin" and place.governor == "be"))):
        return NounForm("own", many)
    if "the" in styles or ("the" in options and not (described and introduced) and styles.isdisjoint(("generic", "a"))):
        return NounForm("the", many)
    asked = place.governor in ("have", "there") and "question" in place.facts
    if (
        asked
        and not restricted
        and "a" not in styles
        and ("some" in styles or many or not countable or "own" in options)
    ):
        return NounForm("any", countable)
    if place.governor == "there" and not styles and is_simply_negated(place) and "question" not in place.facts:
        return NounForm("no", many)
    if "generic" in styles or "some" in styles:
        return NounForm("the", many) if restricted and "given" in node.cues else NounForm("", countable)
    if "a" in styles or introduced:
        return NounForm("", countable) if place.governor != "be" and "negative" in place.facts else indefinite
    if _is_judged_as_a_kind(node, place) and not restricted:
        return NounForm("", countable)
    if restricted:
        return NounForm("the", many and ("plural" in node.marks or "past" not in place.facts))
    return _by_counts(node, sense, place, indefinite, countable, described)


def _is_judged_as_a_kind(node: Node, place: Place) -> bool:
    """Whether the noun is the subject of a remark on its whole kind.

    温泉いいですよね is about hot springs in general.
    """
    remark = not place.facts.isdisjoint(("comment", "agreement")) and "past" not in place.facts
    return place.governor == "subject" and "adjective" in place.facts and remark and not node.word.is_a("attribute")


def _settled_form(
    context: Context, node: Node, sense: Sense, place: Place, modifiers: Modifiers, usual: NounForm
) -> NounForm:
    """The usual form, or one that translators preferred in such company."""
    if not sense.options.keys().isdisjoint(("pronoun", "wh", "adverb")) or node.kind != "noun":
        return usual
    fixed = "bare" in place.styles and not modifiers.described
    fixed |= ("the" in place.styles and "plural" in node.marks) or ("name" in sense.options and bool(modifiers.clauses))
    if fixed or has_name(node) or modifiers.count or modifiers.indefinite or is_no_noun(sense, node.word.source):
        return usual
    forms = {form.name: form for form in _open_forms(node, sense, place, modifiers)}
    if context.register == "spoken" and is_countable(sense, node.word.source) and not modifiers.determiner:
        # A noun that is countable in its entry is seldom rightly left bare.
        forms = {name: form for name, form in forms.items() if form == usual or form.article or form.plural}
    if place.governor in ("have", "there") and usual.article != "the":
        forms = {name: form for name, form in forms.items() if form.article != "the"}
    if len(forms) < 2 or ("generic" in place.styles and place.governor == "than"):
        return usual
    noun, governor, kind = head_word(sense.english)[1], place.governor, sense.semantic_class
    determiner = " ".join(modifiers.determiner[-1:])
    after = modifiers.following()[:1]
    shape = f"{' '.join(after) if after != [noun] else ''}/{bool(modifiers.before)}"
    marking = next(
        (
            f"{k.particle}{''.join(k.focus)}"
            for k in (place.predicate.dependents() if place.predicate else ())
            if k.node is node
        ),
        "",
    )
    evidence = [
        *(f"noun {noun}", f"word {node.word.lemma} {bool(modifiers.before)}", f"under {governor}", f"shape {shape}"),
        *(f"{noun} under {governor}", f"{noun} with {place.head}", f"{kind} under {governor}", f"{noun} shape {shape}"),
        *(f"{governor} with {place.head}", f"{governor} marked {marking} {'past' in place.facts}"),
        *(f"{governor} shape {shape}", f"after {' '.join(modifiers.before[:1])}", f"determiner {determiner}"),
        f"{context.register} {usual.name}",
        *(f"{fact} {governor == 'subject'}" for fact in sorted(place.facts & _TELLING)),
    ]
    evidence += [f"ending {noun[-3:]}", f"{noun} {usual.name} {'past' in place.facts}", f"{kind} {shape} {usual.name}"]
    evidence += [f"{noun} beside {link.node.word.lemma}" for link in node.links if link.node.kind != "gap"]
    evidence += [f"outer {word}" for word in modifiers.outer]
    evidence += _in_talk(node, place, usual, marking, kind) if context.register == "spoken" else []
    nature = "name" if "name" in sense.options else "count" if is_countable(sense, node.word.source) else "mass"
    situation = f"{nature} {'determined' if determiner else 'open'} {'own' in forms or 'own plural' in forms}"
    answer = context.decide(
        Decision("form", usual.name, situation, evidence, [Rendering(node.word, sense.english)], forms)
    )
    return forms.get(answer, usual)


def _in_talk(node: Node, place: Place, usual: NounForm, marking: str, kind: str) -> list[str]:
    """The evidence for a noun's form in talk.

    In talk, the form depends more on whether a thing or its whole kind is meant than on the noun.
    """
    part = place.predicate.word.part if place.predicate else "fragment"
    role = place.governor if place.governor in ("subject", "be", "there", "have") else "other"
    mood = next((fact for fact in ("past", "request", "want", "question", "relative") if fact in place.facts), "plain")
    signs = (f"{role} {part} {mood}", f"{marking} {part}", f"{role} {kind}", f"given {'given' in node.cues} {role}")
    return [f"{usual.name}: {sign}" for sign in (*signs, place.head, node.word.lemma)]


def _open_forms(node: Node, sense: Sense, place: Place, modifiers: Modifiers) -> list[NounForm]:
    countable = is_countable(sense, node.word.source)
    numbers = [False] if not countable else [True] if modifiers.plural or "plural" in node.marks else [False, True]
    if "singular" in place.styles:
        numbers = numbers[:1]
    if modifiers.outer in BEFORE_A:
        return [
            NounForm("a" if countable and not plural else "", plural) for plural in numbers if not modifiers.determiner
        ]
    if modifiers.determiner:
        invariable = modifiers.determiner[-1] in _BEFORE_EITHER_NUMBER
        return [NounForm("", plural) for plural in numbers if invariable]
    if "name" in sense.options:
        return (
            []
            if node.word.is_a("person") or node.word.source == "verbatim"
            else [NounForm("", False), NounForm("the", False)]
        )
    subject = place.predicate.subject if place.predicate else None
    owned = bool(node.linked("owner"))
    articles = (
        ["the"]
        if modifiers.definite
        else ["the", "a", "some"]
        if owned and (countable or modifiers.described)
        else ["the", "a", "some", ""]
    )
    if owned or (
        subject
        and not modifiers.clauses
        and place.governor != "subject"
        and "person" in noun_facts(subject)
        and node not in subject.walk()
    ):
        articles.append("own")
    if not place.facts.isdisjoint(("negative", "question")) and not modifiers.definite:
        articles.append("any")
    if place.governor in ("have", "there") and is_simply_negated(place) and not modifiers.definite:
        articles.append("no")
    if modifiers.outer:
        articles = [article for article in articles if article in ("", "the", "own")]
    many = is_plural_sense(sense, node.word.source)
    return [
        NounForm(article, plural)
        for article in articles
        for plural in numbers
        if (article != "a" or not (plural or many or (owned and not countable)))
        and (
            article
            or plural
            or not (countable and (modifiers.before or modifiers.clauses or node.word.is_a("animate")))
        )
    ]


def is_simply_negated(place: Place) -> bool:
    """Whether a noun phrase can carry the clause's negation without changing what is denied."""
    if place.predicate is None or "negative" not in place.predicate.marks or "negative" not in place.facts:
        return False
    return _ONLY_NEGATED.issuperset(place.predicate.marks) and place.facts.isdisjoint(("has:only-negative", "polar"))


def _by_counts(
    node: Node, sense: Sense, place: Place, indefinite: NounForm, countable: bool, described: bool
) -> NounForm:
    found = counts.noun_forms(head_word(sense.english)[1].lower(), place.governor or None)
    bias = _EVENT_BIAS if "past" in place.facts else _CHAT_BIAS
    the = _GIVEN_BIAS if "given" in node.cues else 0.5 if described else 1
    if not found:
        return NounForm("the", False) if countable and place.governor == "subject" else indefinite
    options = {NounForm("the", indefinite.plural): found["the"] * bias["the"] * the}
    if not countable:
        options[indefinite] = found["bare"] + found["a"] + found["plural"]
    else:
        options[NounForm("", True)] = found["plural"] * bias["plural"] * (5 if indefinite.plural else 1)
        options[NounForm("the", True)] = (
            found["the-plural"] * bias["the-plural"] * the * ("past" in place.facts or the > 1)
        )
        if not indefinite.plural:
            options[indefinite] = found["a"] * bias["a"] * (2 if described else 1)
            options[NounForm("", False)] = 0 if described or found["bare"] < 0.4 else found["bare"]
    return max(options, key=lambda form: options[form])
