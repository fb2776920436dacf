"""Scores a dependent for a role, by more than the class of its word."""

from collections.abc import Sequence

from jpsg.japanese.word_classes import belongs
from jpsg.semantics.classes import ANYTHING, CLASSES
from jpsg.semantics.meaning import Link, Node, Relation
from jpsg.semantics.valency import CLASS_FIT, FIXED, UNKNOWN_FIT, Slot, Valency, class_fit, fit
from jpsg.semantics.words import Amount, Word

UNMARKED_RELATIONS: frozenset[Relation] = frozenset({"subject", "object", "outer"})
_CLAUSE_AS_NOUN = 1.0
_UNLIKELY = UNKNOWN_FIT / 2
# The cost of a third person as the subject of a wish, which is rarely stated of anyone but oneself.
_THIRD_PERSON_WISH = 1.5
_THING_AS_AGENT = 0.5
_PLACE_AS_AGENT = 1.2
_PERSON_AS_OBJECT = 1.2
_OBJECT_WITH_GA = frozenset({"potential", "want", "easy", "hard"})
_WILLED = frozenset({"want", "try", "in-advance", "volition", "thinking-of", "experience"})


def role_score(valency: Valency, slot: Slot, link: Link, predicate: Node) -> float | None:
    """How well the dependent suits the slot, or None if it cannot play that role at all."""
    if link.relation == "quote":
        if slot.name != "C" and any(other.required and "と" in other.particles for other in valency.slots):
            # "Think of it as X" needs its X, which a thought is not.
            return None
        passing = predicate.linked("object") or not {"wondering", "musing", "volition"}.isdisjoint(link.node.marks)
        if slot.name != "C" and link.particle == "quote" and passing:
            # It is what one has in mind while acting: 直るかなと試す.
            return None
        noun_fit = class_fit(slot.classes or [ANYTHING], "information")
        return CLASS_FIT if slot.name == "C" else noun_fit - _CLAUSE_AS_NOUN
    stresses = belongs(link.node.word, "stressing") and "negative" in predicate.marks
    if stresses and any(_is_stressed(other, link) for other in predicate.linked(*UNMARKED_RELATIONS)):
        return None
    # 前の is a thing, whatever 前 is.
    suits = (
        UNKNOWN_FIT
        if "possessed" in link.focus and slot.name in ("S", "O") and not slot.nouns
        else fit(slot, link.node.word)
    )
    if suits is None and link.particle in ("が", "を") and slot.name in ("S", "O") and slot.classes:
        # 週末 says when, unless its particle says otherwise: 週末が楽しみ.
        suits = class_fit(slot.classes, link.node.word.semantic_class)
    if suits is None:
        return None
    if slot.name == "S":
        if link.particle == "が" and valency.slot("O") and acts_only_if_alive(slot) and _is_acted_on(link, predicate):
            return None
        return None if _is_no_subject(slot, link, predicate) else _as_subject(suits, link, predicate)
    if slot.name == "O":
        return _as_object(suits, slot, link, predicate)
    if slot.name not in ("X", "Y"):
        return suits
    unfit = _only_says_when(slot, link, predicate) or _hides_no_goal(valency, slot, link, predicate)
    return None if unfit else suits


def _is_no_subject(slot: Slot, link: Link, predicate: Node) -> bool:
    if "request" in predicate.cues and link.node.linked("relative", "modifier"):
        # An English command has no subject, and 傘がある方は must not be lost with it.
        return True
    if _is_no_creature(link, predicate) and acts_only_if_alive(slot):
        return True
    if link.particle:
        return False
    if "favor" in predicate.marks and link.node.word.options.get("person") == "speaker":
        # Nobody does themselves a favor: 俺は誘ってくれない.
        return True
    if "causative" in predicate.marks and not link.focus and link.node.word.is_a("inanimate"):
        # In 宿題終わらせた the homework makes nobody finish.
        return link.node.kind != "trace"
    if link.node.word.is_a("software") and link.node.kind == "noun" and _is_of_users(slot, predicate):
        return True
    return (_is_of_people(predicate) and is_known_lifeless(link.node.word)) or _is_only_a_setting(slot, link, predicate)


def _is_acted_on(link: Link, predicate: Node) -> bool:
    """Whether a thing with が is what can be, or is to be, acted on: 動画が作れる, 手順が知りたい."""
    word = link.node.word
    if takes_object_with_ga(predicate) and word.is_a("inanimate") and not word.is_a("agent"):
        return not any(other.particle == "を" for other in predicate.links) and predicate.word.part == "verb"
    return False


def takes_object_with_ga(predicate: Node) -> bool:
    return not _OBJECT_WITH_GA.isdisjoint(predicate.marks)


def _as_subject(suits: float, link: Link, predicate: Node) -> float:
    word = link.node.word
    if word.is_a("animate") and ("matter" in link.focus or "possessed" in link.focus):
        # 兄のこと and 兄の are what one thinks of, and never who thinks.
        return _UNLIKELY
    if word.is_a("participant"):
        return suits
    if "wish" in predicate.cues:
        suits -= _THIRD_PERSON_WISH
    if predicate.word.part == "verb" and not link.particle and word.is_a("inanimate"):
        # A bare place before a verb is where one goes: 会社戻る.
        suits -= _THING_AS_AGENT + (_PLACE_AS_AGENT if word.is_a("place") and not link.focus else 0)
    return suits


def _as_object(suits: float, slot: Slot, link: Link, predicate: Node) -> float | None:
    word = link.node.word
    if link.node.kind == "trace" and word.is_a("person"):
        # 手放す人 is who lets go, unless the verb is one that is done to people.
        others = any(other.particle in ("が", "の") for other in predicate.links) or predicate.word.part != "verb"
        likely = others or acts_only_if_alive(slot) or "want" in predicate.marks
        return None if "acting" in link.node.cues else suits if likely else suits - _PERSON_AS_OBJECT
    if link.particle == "が" and word.is_a("participant"):
        # In 私が好きな店, I am the one who likes.
        return min(suits, _UNLIKELY)
    if _is_who_feels(link, predicate) or (word.is_a("animate") and "even" in link.focus and not link.particle):
        return min(suits, _UNLIKELY)
    if (_is_loose_time(link, predicate) or _only_dates(link)) and not _is_for_times(slot, word):
        return None
    if "pronoun" in word.options and word.semantic_class == "inanimate":
        # 何 and それ may be an animal too.
        return max(suits, UNKNOWN_FIT)
    return suits


def _is_stressed(noun: Link, stressing: Link) -> bool:
    """Whether the noun is the object, and the 何も after it only stresses that: 数学何もわからない."""
    word = noun.node.word
    thing = word.is_a("inanimate") and not any(map(word.is_a, ("time", "place", "agent")))
    return thing and not noun.particle and noun.node.position < stressing.node.position


def _is_who_feels(link: Link, predicate: Node) -> bool:
    """Whether the noun is the one who has the feeling, rather than its object.

    In 夫がラーメン好きだ and カレーはみんな好きだ, the food is what is liked.
    """
    word = link.node.word
    if predicate.word.part == "verb" or link.particle == "を" or not word.is_a("person") or link.node.asks:
        return False
    return any(
        not other.particle
        and (other.node.word.is_a("thing") or other.node.word.is_a("activity"))
        and (other.node.position > link.node.position or "floats" in word.options)
        for other in predicate.linked(*UNMARKED_RELATIONS)
    )


def _only_dates(link: Link) -> bool:
    return not link.particle and link.node.kind == "noun" and belongs(link.node.word, "says-when")


def _is_loose_time(link: Link, predicate: Node) -> bool:
    word = link.node.word
    topic = not link.particle and not {"topic", "if-topic"}.isdisjoint(link.focus) and "possessed" not in link.focus
    timed = topic and word.is_a("time") and not word.is_a("duration")
    return timed and predicate.word.part == "verb" and not belongs(predicate.word, "acts-on-time")


def _only_says_when(slot: Slot, link: Link, predicate: Node) -> bool:
    """Whether the noun is a time that fills no slot. Neither 連休は出かけた nor 9時に行く says where to."""
    word = link.node.word
    if not word.is_a("time") or _is_for_times(slot, word):
        return False
    if not link.particle:
        return True
    open_to_all = not (slot.classes or slot.nouns) or slot.classes == (ANYTHING,)
    timed = link.particle == "に" and (word.number is not None or "adverb" in word.options)
    return timed and open_to_all and predicate.word.part == "verb" and not belongs(predicate.word, "aims-at-time")


def _hides_no_goal(valency: Valency, slot: Slot, link: Link, predicate: Node) -> bool:
    """Whether a noun without a particle is sure not to have dropped a に."""
    if link.particle or link.relation not in UNMARKED_RELATIONS or link.node.kind == "trace":
        return False
    if "に" not in slot.particles or not slot.particles.isdisjoint(("は", "が", "を")):
        return False
    subjects = [other for other in predicate.links if other.particle == "が"]
    if isinstance(link.node.word.number, Amount):
        return True
    if link.node.word.is_a("participant"):
        return not subjects or predicate.word.part == "verb"
    if link.focus and belongs(predicate.word, "keeps-particle"):
        return True
    if slot.classes or slot.nouns or valency.slot(FIXED):
        return False
    # The slot would take anything, but 山は天気が変わる is no change into a mountain.
    lifeless = any(other.node.word.is_a("inanimate") for other in subjects)
    return lifeless or belongs(predicate.word, "keeps-particle")


def _is_for_times(slot: Slot, word: Word) -> bool:
    return word.lemma in slot.nouns or "time" in slot.classes or ("duration" in slot.classes and word.is_a("duration"))


def _is_only_a_setting(slot: Slot, link: Link, predicate: Node) -> bool:
    """Whether the noun only sets the scene, and so is not the subject.

    今日は空いている says when, and カレーは辛口派だ what about. Neither has a subject.
    """
    word = link.node.word
    if link.node.kind == "trace" or word.lemma in slot.nouns or "possessed" in link.focus:
        return False
    if _only_dates(link):
        return True
    if predicate.word.part == "verb":
        length = word.is_a("duration") and word.source != "entry" and not link.focus and not _is_for_times(slot, word)
        set_off = "adverb" in word.options or "pause" in link.node.cues
        return length or (set_off and word.is_a("time")) or _is_season(slot, link, predicate)
    said = next((other.node.word for other in predicate.linked("complement")), None)
    if said is None:
        return _is_season(slot, link, predicate)
    if word.is_a("time") and link.node.linked("relative", "modifier") and "if-topic" in link.focus:
        return True
    if "formal" in word.options or not said.options.keys().isdisjoint(("formal", "pronoun")):
        return False
    if word.is_a("time"):
        return said.is_a("thing") or said.is_a("place")
    if "if-topic" in link.focus and "pronoun" not in word.options and not word.is_a("person"):
        return "name" in said.options or said.is_a("thing") or said.is_a("place")
    lifeless = word.source == "entry" and (word.is_a("thing") or word.is_a("activity"))
    return lifeless and said.is_a("person") and "name" not in said.options


def _is_season(slot: Slot, link: Link, predicate: Node) -> bool:
    word = link.node.word
    timed = word.is_a("time") and not word.is_a("duration") and "topic" in link.focus
    return timed and "time" not in slot.classes and not belongs(predicate.word, "said-of-time")


def _is_no_creature(link: Link, predicate: Node) -> bool:
    """Whether a の or a trace stands for nothing alive.

    の can be a creature (大きいのが泳ぐ), but not in 会うのは恥ずかしい or 遅れたのは雨のせいだ.
    """
    if link.node.kind == "trace":
        return "lifeless" in link.node.cues
    return "nominalizer" in link.node.word.options and not (link.particle == "が" and predicate.word.part == "verb")


def _is_of_people(predicate: Node) -> bool:
    """Whether the predicate's form calls for a person as its subject.

    Nobody asks a thing to act, or speaks humbly of it.
    """
    cues = predicate.cues
    return not cues.isdisjoint(("request", "proposal", "humble")) or cues >= {"toward", "question"}


def _is_of_users(slot: Slot, predicate: Node) -> bool:
    """Whether the predicate tells what people do with a program: Vimはこれが設定できる, sed昔勉強した."""
    if predicate.word.part != "verb":
        return False
    # With an object, a program may well be what acts: Vimは設定を読む.
    acts = "agent" in slot.classes and len(predicate.linked(*UNMARKED_RELATIONS, "quote")) > 1
    human = acts_only_if_alive(slot) and ("potential" in predicate.marks or not acts)
    return human or _is_of_people(predicate) or not _WILLED.isdisjoint(predicate.marks)


def acts_only_if_alive(slot: Slot) -> bool:
    return bool(slot.classes) and all(CLASSES.is_a(name, "animate") or name == "agent" for name in slot.classes)


def is_known_lifeless(word: Word) -> bool:
    known = word.source == "entry" or (word.source == "dictionary" and word.is_a("activity"))
    return known and word.is_a("inanimate") and not word.is_a("agent") and not word.is_a("device")


def is_likelier_object(link: Link, predicate: Node) -> bool:
    """Whether the noun is likelier to be the missing object than the subject.

    For example, 似顔絵描く, Vimも使う, クジラが見られる, 医者呼んだ.
    """
    node, word = link.node, link.node.word
    if node.kind == "trace" or "title" in node.marks:
        return False
    if belongs(predicate.word, "exists"):
        return not word.is_a("participant")
    if predicate.word.part != "verb":
        return not word.is_a("agent") if link.particle else not (_is_somebody(word) or belongs(word, "anyone"))
    if link.particle:
        return link.particle == "が" and "potential" in predicate.marks and not word.is_a("agent")
    if word.is_a("person"):
        kind = not (_is_somebody(word) or belongs(word, "anyone") or word.number or "plural" in node.marks)
        return kind and set(link.focus) <= {"etc"}
    if word.is_a("animate"):
        return "potential" in predicate.marks
    return "name" in word.options or not word.is_a("agent")


def _is_somebody(word: Word) -> bool:
    """A particular person, rather than a kind."""
    named = not word.options.keys().isdisjoint(("name", "pronoun", "own"))
    return word.is_a("person") and (named or word.is_a("kin") or belongs(word, "addressed"))


def is_felt_about(link: Link) -> bool:
    """Whether the noun is a bare occupation, and so what a feeling is about rather than who has it.

    For example, パイロット憧れる is "I admire pilots".
    """
    node = link.node
    bare = not (link.particle or link.focus or node.marks or node.links)
    return bare and node.kind == "noun" and node.word.is_a("occupation") and not belongs(node.word, "addressed")


def precedes_inner_subject(topic: Link, links: Sequence[Link], predicate: Node) -> bool:
    """Whether a later noun is the subject, rather than this topic.

    In 私も肩こりひどい it is the stiffness that is bad, and in 機種は形も違う the shape that differs.
    """
    word = topic.node.word
    pointing = not topic.particle and "anaphor" in word.options
    if not (topic.focus or pointing) or (predicate.word.part == "verb" and word.is_a("agent")):
        return False
    later = (link for link in links if link.node.kind == "noun" and link.node.position > topic.node.position)
    return any(
        link.relation in UNMARKED_RELATIONS
        and not (link.particle or link.node.word.is_a("time") or link.node.word.is_a("participant"))
        and set(link.focus) <= {"also"}
        and not link.node.asks
        for link in later
    )
