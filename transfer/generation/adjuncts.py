"""The dependents of a predicate that its frame has no slot for."""

from dataclasses import replace

from jpsg.meaning import Link, Node
from transfer.choice import Decision, Mention, by_frequency
from transfer.english.clause import Clause
from transfer.english.phrases import NounPhrase, Words, fill
from transfer.generation import quantities
from transfer.generation.adverbs import adverb_words, place_adverb
from transfer.generation.context import Context, Place
from transfer.generation.facts import about, noun_facts
from transfer.generation.wording import reworded_adverb

_UNMARKED = {"subject": "as-for", "object": "as-for", "outer": "as-for", "time": "at-time", "amount": "by-amount"}
_BELONGINGS = ("body", "attribute", "feeling")


def regroup(predicate: Node) -> None:
    """Move what English keeps inside a noun phrase: a floating quantity, and a topic that owns the subject."""
    nouns = [link.node for slot in "OSX" if (link := predicate.roles.get(slot)) and link.node.kind == "noun"]
    nouns = [noun for noun in nouns if "pronoun" not in noun.word.options and not noun.word.number]
    for link in list(predicate.links):
        word = link.node.word
        floats = link.relation == "amount" and quantities.is_classifier(word)
        if nouns and (floats or (link.relation == "adverb" and "quantity" in word.options and "O" in predicate.roles)):
            predicate.links.remove(link)
            nouns[0].links.append(Link("count", link.node, focus=link.focus))
        elif link.relation in ("outer", "subject") and not link.particle and _owns(link.node, predicate.subject):
            assert predicate.subject
            predicate.links.remove(link)
            predicate.subject.links = [other for other in predicate.subject.links if other.relation != "owner"]
            predicate.subject.links.insert(
                0, Link("modifier", link.node, "の", [f for f in link.focus if f != "topic"])
            )


def _owns(topic: Node, subject: Node | None) -> bool:
    if subject is None or subject.kind != "noun" or topic.kind != "noun" or topic.word.is_a("time"):
        return False
    word = subject.word
    if "pronoun" in word.options or "name" in word.options or "formal" in word.options or word.number:
        return False
    if any(link.relation == "modifier" and "relative" not in link.node.cues for link in subject.links):
        return False
    return "own" in word.options or any(map(word.is_a, _BELONGINGS)) or topic.word.is_a("agent")


def add_adjuncts(context: Context, predicate: Node, clause: Clause, place: Place) -> list[NounPhrase]:
    phrases = []
    times: Words = []
    for link in predicate.links:
        node = link.node
        if link.relation in ("clause", "owner", "fixed") or node.kind == "gap":
            continue
        if link.relation == "opener":
            clause.front += context.utterances.opener(link)
        elif node.kind == "adverb" and not link.particle:
            link = replace(link, node=reworded_adverb(context, node, place))
            words = _focused_adverb(context, link, place)
            usual = by_frequency(link.node.word)[0].options.get("at", "end")
            place_adverb(clause, link.node, words, place.facts, _position(context, link, words, usual, place))
        elif link.particle == "を":
            phrases.append(context.nouns.focused(link, place._replace(governor=clause.verbs[0].word)))
            clause.complements += phrases[-1].as_object()
        elif link.relation == "quote":
            clause.end += _loose_quote(context, link, place)
        else:
            particle = (
                link.particle if link.particle not in ("", "が", "を") else _UNMARKED.get(link.relation, "as-for")
            )
            phrase = context.nouns.adjunct(Link(link.relation, node, particle, link.focus), place)
            phrases.append(phrase)
            options = context.knowledge.constructions.select(particle, _facts(link, place)).options
            if "grade" in options:
                clause.complements += [] if clause.quality or clause.degree or clause.top.word == "be" else ["more"]
                clause.grade(options["grade"])
            if phrase.wh and not clause.wh and not clause.subject.wh:
                clause.wh = phrase.words
            elif (
                "mid" not in options
                and _position(context, link, phrase.words, "front" if "front" in options else "end", place) == "front"
            ):
                clause.front += [*phrase.words, ","]
            elif "mid" in options:
                clause.top.adverbs += phrase.words
            elif node.word.is_a("time"):
                times += phrase.words
            else:
                clause.complements += phrase.words
    clause.complements += times
    return phrases


def _position(context: Context, link: Link, words: Words, usual: str, place: Place) -> str:
    """Front, mid (before the verb) or end. Only a main clause has a front to spare."""
    predicate = place.predicate
    if usual == "degree" or predicate is None or not words:
        return usual
    adverb = link.node.kind == "adverb"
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
    about = [Mention(link.node.word, " ".join(words))]
    return context.decide(Decision("position", usual, "adverb" if adverb else "phrase", evidence, about, allowed))


def _facts(link: Link, place: Place) -> set[str]:
    return noun_facts(link.node) | about("main", place.facts) | {f"has:{focus}" for focus in link.focus}


def _focused_adverb(context: Context, link: Link, place: Place) -> Words:
    words = adverb_words(link.node, place.facts)
    for inner in link.node.links:
        if inner.node.kind != "adverb" and inner.relation != "prefix":
            words += context.nouns.adjunct(inner, place).words
    for focus in link.focus:
        words = fill(context.knowledge.constructions.select(focus, {"adverb"}).template, words)
    return words


def _loose_quote(context: Context, link: Link, place: Place) -> Words:
    facts = {link.node.kind, *link.node.cues, *about("main", place.facts)}
    return fill(
        context.knowledge.constructions.select("loose-quotation", facts).template, context.utterances.quoted(link)
    )
