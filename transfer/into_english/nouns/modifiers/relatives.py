"""Relative clauses, and the adjectives that Japanese builds in the same way."""

from collections.abc import Set

from jpsg.semantics.meaning import Link, Node, Referent
from jpsg.semantics.words import NO_WORD, Sense, Word
from transfer.into_english.clauses.attributes import attribute
from transfer.into_english.clauses.frame_choice import english_subject, facts_of, frame_of
from transfer.into_english.context import Context, Place
from transfer.into_english.facts import about, noun_facts
from transfer.into_english.nouns.marking import focused
from transfer.into_english.nouns.modifiers.traces import is_chained, settle_trace, split_qualities, trace_slot
from transfer.into_english.nouns.parts import Modifiers, is_determined, is_usually_plural
from transfer.into_english.surface.clause import Clause
from transfer.into_english.surface.phrases import NounPhrase, Words, fill, whether
from transfer.into_english.surface.realization import realize
from transfer.knowledge.english.noun_kinds import noun_kinds
from transfer.knowledge.english.prepositions import PREPOSITIONS

# The only marks that an adjective can bring along to the front of its noun.
_SILENT_MARKS = frozenset({"copula", "polite", "progressive", "appearance", "past"})
# The verb that takes the place of "there is", by the form of the clause.
_FOR_THERE_IS = {"with": "have", "has": "have", "exists": "exist", "happens": "happen"}
# The subject of 〜がひどい人 takes "whose", and no article besides.
_WHOSE = Word(NO_WORD.spellings, "determiner", (Sense("whose"),))


def add_relative(context: Context, predicate: Node, noun: Node, sense: Sense, found: Modifiers, place: Place) -> None:
    for quality in split_qualities(context, predicate, noun):
        add_relative(context, quality, noun, sense, found, place)
    settle_trace(context, predicate, noun, sense, counted=place.governor == "of" and place.slot is not None)
    if (adjective := _prenominal(context, predicate, noun)) and _ranks_well(predicate, adjective, place):
        _add_adjective(predicate, adjective, found)
        _add_admirer(predicate, noun, place)
        return
    if "question" in predicate.cues and not trace_slot(predicate):
        asked = whether(context.quoted(predicate))
        found.after += fill(context.knowledge.constructions.select("question-before-noun", set()).template, asked)
        return
    if held := _held(context, predicate, noun):
        template = context.knowledge.constructions.select("holding", set(predicate.marks)).template
        found.after += fill(template, focused(context, held, Place("with", styles={"a"})).words)
        return
    facts = _facts(context, predicate, noun, sense)
    variant = context.variant("relative-clause", facts, predicate)
    form = variant.options.get("form", "finite")
    if "existential" in facts and trace_slot(predicate):
        del predicate.roles["X"]
    if form == "to" and "potential" in predicate.marks and "potential" not in frame_of(context, predicate).endings:
        predicate.marks.remove("potential")
    if form == "whose" and predicate.subject:
        predicate.subject.links = [link for link in predicate.subject.links if link.relation != "owner"]
        predicate.subject.links.insert(0, Link("determiner", Node("determiner", _WHOSE)))
    clause = context.clause(predicate, "relative", form=form if form in ("to", "ing", "base") else "finite")
    if form in _FOR_THERE_IS:
        clause.subject, clause.verbs[0].word = NounPhrase(), _FOR_THERE_IS[form]
    if "trace:subject" in facts:
        _lower_hedges(clause)
        clause.subject.plural = False
        found.plural |= bool(clause.front) and is_usually_plural(noun)
    reduced = form in ("rest", "participle") or (form == "ing" and "trace:subject" in facts and not clause.front)
    if reduced and (clause.verbs[1:] or clause.front or (form == "rest" and is_determined(realize(clause, form)))):
        variant, form = context.variant("relative-clause", facts | {"chained"}, predicate), "finite"
    joint = ["and"] if found.clauses else []
    template = ("that", "_") if joint and variant.template == ("_",) and form == "finite" else variant.template
    words = fill(template, _words(clause, form, facts))
    found.clauses += [*joint, *words]
    if form in _FOR_THERE_IS.keys() - {"with"} or ("trace:subject" in facts and form == "finite"):
        clause.subject.plural = True
        words = fill(template, realize(clause))
    found.plural_clauses += [*joint, *words]
    found.restricted |= "article" in variant.options
    if "name" in sense.options and "main:name" not in facts and not (found.determiner or found.count):
        found.determiner = ["the"]


def _held(context: Context, predicate: Node, noun: Node) -> Link | None:
    """The thing that a relative clause with ある says its noun has.

    傷がある皿 is "a plate with a scratch", rather than one that a scratch is on.
    """
    if predicate.word.part != "verb" or predicate.links:
        return None
    frame = frame_of(context, predicate)
    lacking = predicate.marks == ["negative"] and (frame.verb == "have" or frame.subject.before == ("there",))
    said = {"content", "nominalizer"} & noun.word.options.keys() or "told" in predicate.cues
    if lacking and not (said or frame.negative or noun.word.is_a("animate") or noun.word.is_a("time")):
        nouns = [(slot, link) for slot, link in predicate.roles.items() if link.node.kind == "noun"]
        for slot, link in nouns:
            if slot == "O" and len(nouns) == 1 and not link.focus and "pronoun" not in link.node.word.options:
                return link
    thing = predicate.roles.get("S")
    if trace_slot(predicate) != "X" or noun.word.is_a("place"):
        return None
    located = frame.head == "be" and not frame.negative and set(predicate.marks) <= {"negative"}
    return thing if located and thing and thing.node.kind == "noun" else None


def _facts(context: Context, predicate: Node, noun: Node, sense: Sense) -> set[str]:
    facts = about("main", noun_facts(noun, sense.semantic_class) | noun_kinds(sense.english))
    facts |= facts_of(context, predicate, "relative")
    trace, slot = trace_slot(predicate), english_subject(context, predicate)
    frame = frame_of(context, predicate)
    if frame.negative:
        # 少ない is "there aren't many", and a shortened clause would lose the "not".
        facts.add("negative")
    if frame.modal:
        facts.add("modal")
    if noun.word.source == "verbatim" and not (noun.word.lemma[:1].isupper() or noun.word.is_a("person")):
        # With no capital, it is as likely to be a kind of thing: method, vimrc.
        facts.discard("main:name")
    facts.add("trace:none" if trace is None else "trace:subject" if slot == trace else "trace:other")
    if not slot:
        facts.discard("subject:dropped")
        there = frame.subject.before == ("there",)
        facts.add("impersonal" if not there else "existential" if trace in (None, "X") else "existing")
        facts.add(f"head:{frame.head}")
    elif (subject := predicate.roles.get(slot)) and subject.node.kind == "noun":
        facts.add("subject:said")
        if "pronoun" not in subject.node.word.options:
            facts.add("subject:full")
        if slot == predicate.subject_slot and _can_be_owned(subject.node):
            facts.add("subject:ownable")
    if is_chained(context, predicate, facts):
        facts.add("chained")
    if _SILENT_MARKS.issuperset(predicate.marks) and not predicate.linked("clause"):
        facts.add("unmarked")
    return facts


def _can_be_owned(subject: Node) -> bool:
    word = subject.word
    if word.number or not word.options.keys().isdisjoint(("pronoun", "name", "nominalizer")):
        return False
    if word.is_a("weather") or (word.is_a("animate") and "own" not in word.options):
        return False
    return all(link.relation in ("compound", "prefix", "base", "owner") for link in subject.links)


def _words(clause: Clause, form: str, facts: Set[str]) -> Words:
    if form in ("ing", "to") and "subject:said" in facts:
        return [*clause.subject.as_object(), *realize(clause, form)]
    return realize(clause, "rest" if form == "with" else "finite" if form in (*_FOR_THERE_IS, "whose") else form)


def _lower_hedges(clause: Clause) -> None:
    """Turn "it seems" into "apparently", since it cannot stand between a noun and its verb."""
    if any(wrapper[-1] == "_" for wrapper in clause.wrappers):
        clause.wrappers.clear()
        clause.top.adverbs.insert(0, "apparently")


def _add_adjective(predicate: Node, adjective: Words, found: Modifiers) -> None:
    if adjective[0] == "how" and any("exclaims" in link.node.word.options for link in predicate.links):
        found.outer, found.wh, adjective = ["what"], True, adjective[1:]
    if adjective[-1] == "most favorite":
        adjective = [*(word for word in adjective[:-1] if word != "the"), "favorite"]
    found.before += adjective
    found.described = True
    if "the" in adjective:
        found.before.remove("the")
        found.definite = True


def _ranks_well(predicate: Node, adjective: Words, place: Place) -> bool:
    """Whether an adjective of liking can stand before its noun here.

    A favorite can be had, but not a best, a least favorite or a really favorite.
    """
    if trace_slot(predicate) in (None, "S") or adjective[-1] == "most favorite":
        return True
    if adjective[-1] == "least favorite":
        return place.governor == "subject"
    if adjective[-1] == "favorite":
        return all(word in ("the", "most") for word in adjective[:-1])
    return adjective[-1] != "best" or place.governor not in ("have", "there")


def _add_admirer(predicate: Node, noun: Node, place: Place) -> None:
    """Give the noun an owner: the one who likes it.

    好きな季節 is the favorite season of whoever likes it: mine, or in a question yours.
    """
    subject = predicate.subject
    if subject is None or subject.kind != "gap" or not trace_slot(predicate) or noun.linked("owner", "modifier")[1:]:
        return
    if subject.referent is None or subject.referent.kind == "generic":
        subject = Node("gap", NO_WORD, referent=Referent("addressee" if "question" in place.facts else "speaker"))
    noun.links = [*noun.links, Link("owner", subject)]


def _prenominal(context: Context, predicate: Node, noun: Node) -> Words:
    """A relative clause that is no more than an adjective, which English puts before the noun."""
    overt = [link for link in predicate.dependents() if link.node.kind not in ("gap", "trace")]
    if any(link.relation != "adverb" for link in overt):
        return []
    if not trace_slot(predicate) and (predicate.word.part != "adjective" or "told" in predicate.cues):
        return []
    if not _SILENT_MARKS.issuperset(set(predicate.marks) - (predicate.valency.endings if predicate.valency else set())):
        return []
    if "past" in predicate.marks and predicate.word.part != "verb":
        return []
    frame = frame_of(context, predicate)
    if frame.subject.before == ("there",) and trace_slot(predicate) != "O":
        return []
    if not trace_slot(predicate) and "feeling" in frame.flags and "content" in noun.word.options:
        # 眠いわけ is no sleepy reason.
        return []
    verb = frame.verb
    if "negative" in predicate.marks and (frame.negative or verb != "be" or trace_slot(predicate) != "S"):
        # Unless the frame has a word for the opposite, the "not" needs a clause.
        return []
    vague = "formal" in noun.word.options or noun.word.senses[0].english == "person"
    if trace_slot(predicate) == "S" and predicate.roles.keys() & {"O", "X"} and noun.word.is_a("person"):
        # 苦手な人 is a person who is bad at it.
        return []
    if trace_slot(predicate) not in (None, "S") and (verb == "want" or (vague and verb != "be")):
        # "People you like" and "things you want", rather than "favorite people" and "wanted things".
        return []
    words = attribute(context, predicate)
    # A show that is on is no "on show".
    return [] if words and words[-1] in PREPOSITIONS else words
