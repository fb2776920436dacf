"""Makes one verb of する and the noun that names the action."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache

from jpsg.japanese.lexicon.vocabulary import Vocabulary
from jpsg.japanese.morphology.token import TAGSET
from jpsg.japanese.roles.valency_ranking import NOUN_PARTS
from jpsg.japanese.word_classes import belongs, is_courtesy
from jpsg.semantics.meaning import Link, Node, Relation
from jpsg.semantics.words import Sense, Word

VerbOfNoun = Callable[[Sequence[str]], Word | None]
_TARGET = "に対して"
_KATAKANA = re.compile("[ァ-ヴー]+")
_ONE_WORD = re.compile("[A-Za-z]{2,}(?<!ing)(?<!ion)")
_LIGHT_VERBS: dict[str, str] = TAGSET["light-verbs"]


def absorb(node: Node, vocabulary: Vocabulary, verb_of_noun: VerbOfNoun) -> None:
    """Merge する with its object. 勉強をする is 勉強する, and 英語の勉強をする is 英語を勉強する."""
    valencies = vocabulary.valencies(node.word)
    if belongs(node.word, "ends-a-noun"):
        _take_first_part(node)
    if not any("light" in valency.flags for valency in valencies):
        return
    for link in reversed(node.linked("object", "subject", "outer")):
        noun = link.node
        inner = [other for other in noun.links if not is_courtesy(other)]
        if _takes_genitive(noun, inner, vocabulary, verb_of_noun) and node.word.lemma in _LIGHT_VERBS:
            link.relation, link.node, link.particle = "oblique", inner[0].node, "の"
            node.marks[:0] = filter(None, [_LIGHT_VERBS[node.word.lemma]])
            node.word = verb_of_noun(noun.word.spellings) or node.word
            return
        listed = any(s in slot.nouns for v in valencies for slot in v.slots for s in noun.word.spellings)
        if listed or noun.kind != "noun" or len(inner) > 1 or set(link.focus) - {"topic", "also", "etc"}:
            continue
        joined = node.word.lemma in _LIGHT_VERBS and not (link.particle or link.focus) and _is_last(link, node)
        verb = _borrowed(noun.word) if joined and _is_english_verb(noun.word) else verb_of_noun(noun.word.spellings)
        # With an object of its own, the noun has to be a verb, even if only the dictionary's.
        objects = [other for other in node.linked("object", "outer") if joined and other.particle == "を"]
        if not verb and joined and (objects or "passive" in node.marks) and _is_loan(noun.word):
            verb = _borrowed(noun.word)
        if objects and (inner or not verb):
            objects[0].relation, objects[0].particle = "oblique", _TARGET
            return
        if not verb or not (objects or verb.source == "verbatim" or any(map(vocabulary.has_frames, verb.spellings))):
            continue
        if inner:
            transitive = any(valency.slot("O") for valency in vocabulary.valencies(verb)[:2])
            if not transitive or inner[0].node.kind != "noun" or inner[0].relation not in NOUN_PARTS:
                continue
            role: tuple[Relation, str] = (
                ("subject", "が") if inner[0].node.word.is_a("participant") else ("object", "を")
            )
            node.links.append(Link(role[0], inner[0].node, role[1], link.focus))
        node.links.remove(link)
        node.marks[:0] = filter(None, [_LIGHT_VERBS.get(node.word.lemma)])
        node.word = verb
        return


def _takes_genitive(noun: Node, inner: Sequence[Link], vocabulary: Vocabulary, verb_of_noun: VerbOfNoun) -> bool:
    """Whether the noun's verb has a slot for its one phrase in の: 車の話をする."""
    if len(inner) != 1 or inner[0].particle != "の" or inner[0].node.kind != "noun" or inner[0].inner_particle:
        return False
    verb = verb_of_noun(noun.word.spellings)
    return any("の" in slot.particles for v in (vocabulary.valencies(verb) if verb else ()) for slot in v.slots)


def _take_first_part(node: Node) -> None:
    """Give the 関数 of 関数化する the の by which its frames know it."""
    for link in node.linked("subject", "object", "outer"):
        if not (link.particle or link.focus) and _is_last(link, node):
            link.relation, link.particle = "oblique", "の"


def _is_last(link: Link, node: Node) -> bool:
    return not any(link.node.position < other.node.position < node.position for other in node.links)


def _is_english_verb(word: Word) -> bool:
    """Whether a word in Latin letters is a verb before する.

    pushする is "to push". An abbreviation or a whole command stays a noun: do a PR.
    """
    text = word.lemma
    return word.source == "verbatim" and text.isascii() and text.isalpha() and text[1:].islower()


def _is_loan(word: Word) -> bool:
    """Whether the word is one word of English, in katakana or in Latin letters, as is any that can be made a verb."""
    spelled = word.source == "verbatim" or (word.source in ("entry", "dictionary") and _KATAKANA.fullmatch(word.lemma))
    return bool(spelled and _ONE_WORD.fullmatch(word.senses[0].english))


@lru_cache(maxsize=500)
def _borrowed(word: Word) -> Word:
    english = word.senses[0].english
    sense = Sense(english if english.isupper() else english.lower(), options={"vt": ""})
    return Word((word.lemma,), "verb", (sense,), "verbatim")
