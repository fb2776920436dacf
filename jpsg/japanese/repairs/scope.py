"""Repairs that move a phrase from the clause or noun phrase where the syntax put it to another."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from jpsg.japanese.lexicon.vocabulary import Vocabulary
from jpsg.japanese.roles.likelihood import acts_only_if_alive
from jpsg.japanese.word_classes import belongs
from jpsg.semantics.meaning import Link, Node, Relation
from jpsg.semantics.valency import FIXED, UNKNOWN_FIT, Valency, fit
from jpsg.semantics.words import Word

_UNMARKED: tuple[Relation, ...] = ("subject", "object", "outer")
_AGENTS = ("に", "から")
_NOUN_AND_PARTICLE = 2
# The cues of what one says of oneself, or to another.
_FIRST_HAND = frozenset({"wish", "intention", "request", "telling"})


def raise_sayer(node: Node, valencies: Sequence[Valency]) -> None:
    """Move a quotation's subject up to the verb of saying.

    In 姉が休みたいと言った the sister speaks, and does not only want to rest.
    """
    said = next((link.node for link in node.linked("quote") if link.particle == "quote"), None)
    if said is None or node.linked("subject", "outer"):
        return
    # Nor is she the noise of 姉が風の音だと思った.
    lifeless = any(link.node.word.is_a("thing") for link in said.linked("complement"))
    # 言っていた passes on somebody's words, and seldom leaves out whose.
    passes_on = "progressive" in node.marks and belongs(node.word, "instructs")
    if not (lifeless or passes_on) and _FIRST_HAND.isdisjoint(said.cues):
        return
    for link in said.linked("subject"):
        says = (
            any(v.slot("C") for v in valencies)
            if link.particle
            else "topic" in link.focus and not (lifeless or passes_on)
        )
        if says and link.node.word.is_a("person"):
            said.links.remove(link)
            node.links.append(link)


def raise_actor(node: Node, vocabulary: Vocabulary) -> None:
    """Move a subject from the object's adjective up to the verb.

    In 猫が変な声を出す the cat makes the sound, and is not what is strange.
    """
    objects = [link.node for link in node.linked("object") if link.particle != "が"]
    if not objects or node.linked("subject", "outer"):
        return
    for clause in objects[0].linked("relative", "modifier"):
        quality = clause.node
        stolen = next((inner for inner in quality.linked("subject") if inner.particle == "が"), None)
        if stolen is None or quality.word.part == "verb" or clause.particle not in ("", "attributive"):
            continue
        relates = any(valency.slot("O") or valency.slot("X") for valency in vocabulary.valencies(quality.word))
        if not relates and _is_no_part_of(stolen.node.word, objects[0].word):
            moved = [inner for inner in quality.links if not _grades(inner)]
            quality.links = [inner for inner in quality.links if _grades(inner)]
            node.links += moved
            return


def _is_no_part_of(word: Word, whole: Word) -> bool:
    if whole.is_a("place") or whole.is_a("agent"):
        return False
    return word.is_a("animate") or (word.is_a("artifact") and not (whole.is_a("artifact") or "formal" in whole.options))


def _grades(link: Link) -> bool:
    return link.relation == "complement" or link.node.word.options.get("at") == "degree"


def raise_agent(node: Node) -> None:
    """Move an agent out of a quotation, up to the passive verb. In 妻に見ようと言われた the wife speaks."""
    said = next((link.node for link in node.linked("quote") if link.particle == "quote"), None)
    if said is None or any(link.particle in _AGENTS and link.node.word.is_a("person") for link in node.links):
        return
    first = min(said.links, key=lambda link: link.node.position, default=None)
    if first and first.particle in _AGENTS and first.node.word.is_a("person"):
        said.links.remove(first)
        node.links.append(first)


def raise_instructed(node: Node) -> None:
    """Move the one who is told out of a clause in ように. In 弟に座るように言った nobody sits on the brother."""
    for order in node.linked("clause"):
        holder = order.node
        while holder.links and holder.links[0].relation == "clause":
            holder = holder.links[0].node
        told = next(
            (link for link in holder.links[:1] if link.particle == "に" and link.node.word.is_a("person")), None
        )
        if told and order.particle == "so-that":
            holder.links.remove(told)
            node.links.append(told)
            order.relation, order.particle = "quote", "quote"
            order.node.marks.append("command")
            order.node.cues.add("request")


def lower_future(node: Node) -> None:
    """Move a time to come down from a past verb. In 明日行くと言った it is the going that is tomorrow."""
    for time in node.linked("time", "adverb"):
        later = (link.node for link in node.linked("quote", "clause") if link.node.position > time.node.position)
        inner = next((clause for clause in later if clause.kind == "predicate" and "past" not in clause.marks), None)
        if inner and time.node.word.options.get("tense") == "future":
            node.links.remove(time)
            inner.links.insert(0, time)


def lower_into_noun(node: Node, vocabulary: Vocabulary) -> None:
    """Move a topic down into a noun's clause, as its object or its subject.

    猫は飼うのが大変だ is about keeping cats, and 納豆は食べる人が多い about eating natto.
    """
    unmarked = node.linked(*_UNMARKED)
    if len(unmarked) < 2:
        return
    topic, judged = unmarked[-2:]
    if _does_the_cleft(topic, judged, node):
        node.links.remove(topic)
        judged.node.links[0].node.links.insert(0, Link("subject", topic.node, focus=topic.focus))
        return
    people = belongs(node.word, "exists") and belongs(judged.node.word, "anyone")
    if topic.particle or not (people or "nominalizer" in judged.node.word.options) or len(judged.node.links) != 1:
        return
    act, word = judged.node.links[0].node, topic.node.word
    if (
        (act.word.part != "verb" and not people)
        or act.kind != "predicate"
        or act.linked(*_UNMARKED)
        or any(map(word.is_a, ("agent", "time", "place")))
    ):
        return
    _lower_if_fitting(node, topic, act, vocabulary.valencies(act.word))


def _does_the_cleft(topic: Link, thing: Link, predicate: Node) -> bool:
    """Whether the topic is who acts in the clause of a cleft. In 私も買うのは鶏肉だ, I am the one who buys."""
    acts = [link.node for link in thing.node.links if link.node.kind == "predicate" and not link.node.linked("subject")]
    cleft = "nominalizer" in thing.node.word.options and len(acts) == len(thing.node.links) == 1
    return cleft and bool(predicate.linked("complement")) and not topic.particle and topic.node.word.is_a("participant")


def lower_into_next_clause(node: Node, valencies: Sequence[Valency], vocabulary: Vocabulary) -> None:
    """Move a noun down into the linked clause after it.

    In 稽古も見に来る the practice is watched and does not come, and in 名前も言わずに行く the name is not said.
    """
    for link, following in pairwise(sorted(node.links, key=lambda link: link.node.position)):
        word = link.node.word
        if link.relation not in _UNMARKED or link.particle not in ("", "を") or not word.is_a("inanimate"):
            continue
        act = _verb_of(following)
        if act is None or act.linked(*_UNMARKED, "quote") or any(map(word.is_a, ("agent", "time", "place"))):
            continue
        wanted = any(valency.slot("O") for valency in valencies[:2]) and len(node.linked(*_UNMARKED)) == 1
        belongs_below = "also" in link.focus or following.particle == "purpose" or following.node.kind == "noun"
        bare = not (link.focus or link.particle or "pause" in link.node.cues or act.links)
        if ((belongs_below and not wanted) or (bare and link.relation == "object")) and {
            "passive",
            "reru",
            "rareru",
        }.isdisjoint(act.marks):
            _lower_if_fitting(node, link, act, vocabulary.valencies(act.word))


def _verb_of(link: Link) -> Node | None:
    """The verb of a linked clause, or of the clause that describes a person after だ."""
    if link.relation == "complement" and link.node.word.is_a("person"):
        return next((inner.node for inner in link.node.linked("relative") if inner.node.word.part == "verb"), None)
    return link.node if link.relation == "clause" and link.node.word.part == "verb" else None


def _lower_if_fitting(node: Node, link: Link, act: Node, valencies: Sequence[Valency]) -> None:
    slots = (valency.slot("O") for valency in valencies[:3])
    if any(slot and (fit(slot, link.node.word) or 0) >= UNKNOWN_FIT for slot in slots):
        node.links.remove(link)
        act.links.insert(0, Link("object", link.node, "を", [focus for focus in link.focus if focus != "topic"]))


def lower_topic(node: Node, *, people: bool) -> None:
    """Move a topic down into the quoted clause.

    Only the speaker can 思う, so in 彼は来ると思う the topic belongs to the thought. A thing always does.
    """
    thought = next((link.node for link in node.linked("quote") if link.node.kind == "predicate"), None)
    if thought is None:
        return
    for link in node.linked(*_UNMARKED):
        word = link.node.word
        thing = word.source == "entry" and word.is_a("inanimate") and not (word.is_a("agent") or word.is_a("time"))
        # 多い says nothing without its subject: 好きな子も多いと聞く.
        thing = (
            thing
            or word.is_a("animal")
            or (belongs(thought.word, "exists") and not thought.links and bool(link.node.links))
        )
        asked = word.is_a("person") and "question" in node.cues
        generic = belongs(word, "anyone") and bool(link.node.links) and "past" in node.marks and "topic" in link.focus
        thing = thing or (generic and belongs(node.word, "hears"))
        other = people and not (asked or word.is_a("participant") or "reflexive" in word.options)
        if not link.particle and (other or (thing and link.node.position < thought.position)):
            node.links.remove(link)
            link.relation = "outer" if thought.linked("subject") else "subject"
            thought.links.append(link)


def narrow_topic(node: Node, valencies: Sequence[Valency], vocabulary: Vocabulary) -> None:
    """Merge a topic with the later word that picks some of it.

    音楽はどんなのを聴く is "what kind of music do you listen to", and 果物は何が好き is "what fruit".
    """
    ranges = [link for link in node.links if link.relation in _UNMARKED or link.particle == "among"]
    topic = next(filter(_is_category, ranges), None)
    if topic is None:
        return
    obliques = (slot for valency in valencies for slot in valency.slots if slot.name in ("X", "Y"))
    if any(topic.node.word.lemma in slot.nouns for slot in obliques):
        # A frame knows better what to do with it: 昼食は何を食べた.
        return
    for link in node.linked(*_UNMARKED):
        later = link.node.position > topic.node.position and (link.particle or not link.focus)
        if later and (narrowing := _narrowing(link, node, vocabulary)):
            topic.node.links[:0] = narrowing
            node.links.remove(topic)
            link.node = topic.node
            return


def _narrowing(link: Link, predicate: Node, vocabulary: Vocabulary) -> list[Link]:
    """What a word that stands for some of the topic says about it."""
    part, word = link.node, link.node.word
    if "formal" in word.options and not word.is_a("abstract") and not word.is_a("place") and part.links:
        acts = [inner.node for inner in part.links if inner.node.word.part == "verb"]
        # ひいたのを買う is a thing, where ひくのが好き is an act.
        done = link.particle == "を" and all("past" in act.marks for act in acts)
        quotes = any(valency.slot("C") for valency in vocabulary.valencies(predicate.word))
        marked = link.particle or belongs(predicate.word, "exists") or belongs(predicate.word, "is-there")
        return part.links if marked and (not acts or (done and not quotes)) else []
    if part.links or predicate.linked("complement"):
        return []
    if "wh" in word.options and "modifier" in word.options:
        senses = (replace(word.senses[0], english=word.options["modifier"]),)
        return [Link("modifier", Node("determiner", replace(word, senses=senses), part.position))]
    floating = vocabulary.senses(word.lemma).get("determiner") if "question" in word.options else None
    if floating and (predicate.word.part == "verb" or belongs(predicate.word, "wants")):
        return [Link("modifier", Node("determiner", Word(word.spellings, "determiner", floating), part.position))]
    return []


def _is_category(link: Link) -> bool:
    word = link.node.word
    plain = all(
        inner.relation in ("compound", "prefix", "base") or inner.node.word.is_a("time") for inner in link.node.links
    )
    specific = not word.options.keys().isdisjoint(("name", "pronoun", "formal"))
    # An abbreviation is as likely to name a kind: OSは何を使う.
    specific &= not (word.source == "verbatim" and word.lemma.isupper())
    # What one does in a car picks no kind of car: 車の中で何を食べた.
    inside = link.particle == "among" and word.is_a("vehicle")
    return (
        link.particle in ("", "among")
        and not inside
        and plain
        and not specific
        and not any(map(word.is_a, ("agent", "time", "place")))
    )


def free_fixed_word(node: Node, valencies: Sequence[Valency]) -> None:
    """Split a frame's fixed word from the noun before it.

    In 体調気をつけて, 気 belongs to the verb, and makes no compound with the noun before it.
    """
    for link in list(node.links):
        word = link.node.word
        for partner in link.node.linked("conjunct"):
            # 大きさと関係がある names one thing that it is related to.
            if partner.particle == "and-noun" and any(_relates(valency, word) for valency in valencies):
                link.node.links.remove(partner)
                node.links.append(Link("oblique", partner.node, "と"))
        if len(link.node.links) == 1 and _is_had_by(link.node.links[0], word, valencies):
            # PCの調子が悪い says what PCは調子が悪い does.
            owner = link.node.links.pop().node
            owner.cues.add("given")
            node.links.append(Link("subject", owner))
        if (compounds := link.node.linked("compound")) and (word.is_a("body") or "content" in word.options):
            slots = (slot for valency in valencies for slot in valency.slots if slot.name == FIXED)
            if any(word.lemma in slot.nouns for slot in slots):
                freed = compounds[0].node
                freed.links[:0] = [inner for inner in link.node.links if inner is not compounds[0]]
                link.node.links = []
                node.links.append(Link("outer", freed))


def _is_had_by(owner: Link, feature: Word, valencies: Sequence[Valency]) -> bool:
    """Whether the noun before a frame's fixed word can be that frame's subject."""
    if not (feature.is_a("attribute") or feature.is_a("body")) or owner.node.kind != "noun":
        return False
    if (owner.particle != "の" and owner.relation != "compound") or owner.node.word.is_a("time"):
        return False
    return any(
        feature.lemma in fixed.nouns and "が" in fixed.particles and (fit(subject, owner.node.word) or 0) > 0
        for valency in valencies
        if (fixed := valency.slot(FIXED)) and (subject := valency.slot("S"))
    )


def _relates(valency: Valency, word: Word) -> bool:
    fixed = valency.slot(FIXED)
    return fixed is not None and word.lemma in fixed.nouns and any("と" in slot.particles for slot in valency.slots)


def lower_feature(node: Node) -> None:
    """Make a noun with の the subject of the adjective after it. In 髪の長い人, the hair is what is long."""
    for link in list(node.links):
        noun = link.node
        quality = next((inner.node for inner in noun.linked("relative") if inner.node.word.part == "adjective"), None)
        if quality is None or quality.linked("subject"):
            continue
        for holder in (node, noun):
            for feature in [inner for inner in holder.links if inner.particle == "の"]:
                word = feature.node.word
                described = feature.relation == "subject" or (word.is_a("body") and noun.word.is_a("animate"))
                if described and quality.position - feature.node.position == _NOUN_AND_PARTICLE:
                    holder.links.remove(feature)
                    quality.links.append(Link("subject", feature.node, "の"))
                    link.relation = "subject" if link.particle == "が" and holder is node else link.relation


def lower_relative(noun: Node, vocabulary: Vocabulary) -> None:
    """Move a relative clause to the person with の after it, if it lacks only who acts.

    In 詩を書いた人の気持ち, the person wrote the poem.
    """
    if noun.word.is_a("animate"):
        return
    for link, owner in pairwise(list(noun.links)):
        clause, word = link.node, owner.node.word
        somebody = owner.particle == "の" and word.is_a("person") and "pronoun" not in word.options
        if not somebody or link.relation != "relative" or clause.word.part != "verb" or clause.linked("subject"):
            continue
        for valency in vocabulary.valencies(clause.word)[:1]:
            doer = valency.slot("S")
            if clause.linked("object") or (doer and acts_only_if_alive(doer) and not valency.slot("O")):
                noun.links.remove(link)
                owner.node.links.insert(0, link)


def lower_described(node: Node) -> None:
    """Move a subject down to the adjective that describes the noun before だ.

    猫が好きな人だ does not say that a cat is a person.
    """
    for said in node.linked("complement"):
        kind = next(filter(said.node.word.is_a, ("person", "place")), None)
        qualities = [
            link.node for link in said.node.linked("relative", "modifier") if link.node.word.part == "adjective"
        ]
        if kind is None or not qualities or qualities[0].linked(*_UNMARKED):
            return
        for link in node.linked("subject"):
            word = link.node.word
            unlike = word.source == "entry" and not (word.is_a(kind) or word.is_a("agent") or "pronoun" in word.options)
            if link.particle == "が" and unlike and "nominalizer" not in word.options:
                node.links.remove(link)
                qualities[0].links.insert(0, link)
