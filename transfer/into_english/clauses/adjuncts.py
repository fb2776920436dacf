"""The dependents of a predicate that its frame has no slot for."""

from collections.abc import Set
from dataclasses import dataclass, field, replace

from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.words import Word
from transfer.into_english.clauses.adverbs import adverb_words, opener_words, place_adverb
from transfer.into_english.clauses.frame_choice import facts_of
from transfer.into_english.clauses.linking import COORDINATORS
from transfer.into_english.context import Context, Place
from transfer.into_english.facts import about, noun_facts
from transfer.into_english.nouns.marking import adjunct, focused
from transfer.into_english.surface.clause import Clause
from transfer.into_english.surface.phrases import NounPhrase, Words, fill, whether
from transfer.into_english.wording import reworded_adverb
from transfer.knowledge.english import inflection
from transfer.knowledge.word_choice import Decision, Rendering, by_frequency

_UNMARKED = {"subject": "as-for", "object": "as-for", "outer": "as-for", "time": "at-time", "amount": "by-amount"}


@dataclass(slots=True)
class _Tail:
    """What follows the complements, in the English order. Within each kind, English mirrors the Japanese."""

    manner: Words = field(default_factory=list)
    phrases: Words = field(default_factory=list)
    standard: Words = field(default_factory=list)
    times: Words = field(default_factory=list)
    grade: str = ""


def add_adjuncts(context: Context, predicate: Node, clause: Clause, place: Place) -> list[NounPhrase]:
    phrases: list[NounPhrase] = []
    tail = _Tail()
    # What the Japanese says before its linked clauses opens the English too.
    linked, scene = clause.front, clause.scene
    start = min((link.node.position for link in predicate.linked("clause")), default=predicate.position)
    early: Words = []
    late: Words = []
    for link in predicate.links:
        if (
            link.relation not in ("clause", "owner", "fixed")
            and link.node.kind != "gap"
            and not _is_spent(context, link)
        ):
            clause.front = early if link.node.position < start else late
            phrases += _add_adjunct(context, link, clause, place, tail)
    if not place.facts.isdisjoint(("relative", "embedded")) and [*early, *late][-1:] == [","]:
        # Inside a noun phrase, nothing can be set off in front.
        tail.times += [word for word in (*early, *late) if word != ","]
        early, late = [], []
    if late[:1] and late[0] in COORDINATORS and linked[-1:] and linked[-1] in COORDINATORS:
        # In 〜し、でも, the conjunction says how the two clauses relate.
        linked = linked[:-1]
    clause.front, clause.scene = [], 0
    clause.open_with(early, len(early))
    clause.open_with(linked, scene)
    clause.open_with(late, len(late))
    if tail.grade:
        _compare(clause, tail)
    clause.complements += [*tail.manner, *tail.phrases, *tail.standard, *tail.times]
    return phrases


def _is_spent(context: Context, link: Link) -> bool:
    """Whether a topic has been said in another role, and would only come out as "as for them"."""
    return link.relation in ("subject", "object", "outer") and not link.particle and link.node in context.said


def _add_adjunct(context: Context, link: Link, clause: Clause, place: Place, tail: _Tail) -> list[NounPhrase]:
    if link.relation == "opener":
        opener = opener_words(link)
        clause.front += opener if opener != clause.front[-1:] else []
    elif link.node.kind == "adverb" and not link.particle:
        _add_adverb(context, replace(link, node=reworded_adverb(context, link.node, place)), clause, place, tail)
    elif link.particle == "を":
        phrase = focused(context, link, place._replace(governor=clause.verbs[0].word))
        clause.complements += phrase.as_object()
        return [phrase]
    elif link.relation == "quote":
        words = _loose_quote(context, link, place)
        if words[-1:] == ["*"]:
            clause.front += words[:-1]
        else:
            clause.end += words
    else:
        return [_add_phrase(context, link, clause, place, tail)]
    return []


def _add_adverb(context: Context, link: Link, clause: Clause, place: Place, tail: _Tail) -> None:
    words = _focused_adverb(context, link, place)
    for focus in link.focus:
        if "negative" in context.knowledge.constructions.select(focus, {"adverb"}).options:
            clause.apply({"negative": ""})
    if words in (clause.complements, tail.manner):
        return  # The verb's English or another adverb has said it: get together.
    options = by_frequency(link.node.word)[0].options
    usual = options.get("at", "end")
    fixed = "has:standard" in place.facts or "floats" in options or usual == "front"
    position = usual if fixed else _position(context, link, words, usual, place)
    before = len(clause.complements)
    place_adverb(clause, link.node, words, place.facts, position)
    if position == "end":
        (tail.times if "tense" in options else tail.manner).extend(clause.complements[before:])
        del clause.complements[before:]


def _add_phrase(context: Context, link: Link, clause: Clause, place: Place, tail: _Tail) -> NounPhrase:
    particle = link.particle if link.particle not in ("", "が", "を") else _UNMARKED.get(link.relation, "as-for")
    phrase = adjunct(context, Link(link.relation, link.node, particle, link.focus), place)
    options = context.knowledge.constructions.select(particle, _facts(link, place)).options
    tail.grade = options.get("grade", tail.grade)
    if phrase.wh and not clause.wh and not clause.subject.wh:
        clause.wh = phrase.words
    elif "grade" in options:
        tail.standard += phrase.words
    elif clause.quality and not link.particle and _measures_difference(link.node.word, place.facts):
        tail.grade = tail.grade or "comparative"
        clause.degree[:0] = [word for word in phrase.words if word not in ("for", "old")]
    elif "mid" in options:
        clause.top.adverbs += phrase.words
    elif particle == "as-for" and link.node.word.is_a("place") and "pronoun" in link.node.word.options:
        tail.phrases += phrase.words
    elif "front" in options or _position(context, link, phrase.words, "end", place) == "front":
        clause.front += [*phrase.words, ","]
    elif link.node.word.is_a("time"):
        tail.times = _mirrored(tail.times, phrase.words)
    else:
        tail.phrases = _mirrored(tail.phrases, phrase.words)
    return phrase


def _measures_difference(word: Word, facts: Set[str]) -> bool:
    """Whether a number says by how much: six years older, three times faster."""
    return word.number is not None and ("has:standard" in facts or "ratio" in word.options)


def _mirrored(earlier: Words, later: Words) -> Words:
    return [*earlier, *later] if earlier[:1] == ["from"] else [*later, *earlier]


def _compare(clause: Clause, tail: _Tail) -> None:
    """Put the comparison on the adjective, or else on the adverb, or else on the verb."""
    equal = tail.grade == "equal"
    if clause.quality or clause.degree:
        clause.grade(tail.grade)
    elif tail.manner and equal:
        tail.manner.insert(0, "as")
    elif len(tail.manner) == 1:
        tail.manner = inflection.comparative(tail.manner[0]).split()
    elif equal or (clause.top.word != "be" and not {"more", "better"} & {*clause.complements, *tail.manner}):
        tail.standard[:0] = ["as", "much"] if equal else ["better" if clause.verbs[0].word == "like" else "more"]


def _position(context: Context, link: Link, words: Words, usual: str, place: Place) -> str:
    """Where an adjunct goes: front, mid (before the verb) or end. Only a main clause has a front to spare."""
    predicate = place.predicate
    if usual == "degree" or predicate is None or not words:
        return usual
    adverb = link.node.kind == "adverb"
    if usual == "mid" and words in (["just"], ["only"]):
        # English has these nowhere else.
        return usual
    allowed = {"end", *(["mid"] if adverb and len(words) == 1 else [])}
    allowed |= {"front"} if "main" in place.facts and "question" not in place.facts else set()
    subject = predicate.subject
    order = "dropped" if subject is None or subject.kind == "gap" else link.node.position < subject.position
    name = " ".join(words) if adverb else f"{words[0]} {link.node.word.semantic_class}"
    evidence = [
        name,
        f"{name} {order}",
        f"order {order} {link.particle} {' '.join(link.focus)}",
        f"word {link.node.word.lemma}",
    ]
    evidence += [f"{name} {fact}" for fact in sorted(place.facts & {"negative", "request", "object", "state", "past"})]
    evidence += [f"{name} {place.head}", f"{adverb} among {min(len(predicate.dependents()), 5)}"]
    about = [Rendering(link.node.word, " ".join(words))]
    return context.decide(Decision("position", usual, "adverb" if adverb else "phrase", evidence, about, allowed))


def _facts(link: Link, place: Place) -> set[str]:
    return noun_facts(link.node) | about("main", place.facts) | {f"has:{focus}" for focus in link.focus}


def _focused_adverb(context: Context, link: Link, place: Place) -> Words:
    words = adverb_words(link.node, place.facts)
    for inner in link.node.links:
        if inner.node.kind != "adverb" and inner.relation != "prefix":
            words += adjunct(context, inner, place).words
    for focus in link.focus:
        words = fill(context.knowledge.constructions.select(focus, {"adverb"}).template, words)
    return words


def _loose_quote(context: Context, link: Link, place: Place) -> Words:
    node = link.node
    facts = {node.kind, f"as:{link.particle}", *node.cues, *about("main", place.facts)}
    facts |= facts_of(context, node, "quoted") if node.kind == "predicate" else set()
    variant = context.knowledge.constructions.select("loose-quotation", facts)
    form = variant.options.get("form")
    words = context.embedded(node, form) if form else context.speech(link)
    return fill(variant.template, whether(words) if "question" in node.cues else words, ["*"])
