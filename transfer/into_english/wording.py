"""The English word for a noun, adverb or predicate, where its company calls for another than the usual one."""

from dataclasses import replace

from jpsg.semantics.meaning import Link, Node
from jpsg.semantics.valency import FIXED
from jpsg.semantics.words import Sense, Word
from transfer.into_english.clauses.adverbs import plain_adverb
from transfer.into_english.context import Context, Place
from transfer.knowledge import counts
from transfer.knowledge.english import inflection
from transfer.knowledge.english.prepositions import PREPOSITIONS
from transfer.knowledge.frames import Frame, Piece
from transfer.knowledge.word_choice import Decision, Rendering, by_frequency

# Words with these options are grammar rather than vocabulary.
_GRAMMATICAL = {
    *("name", "pronoun", "wh", "nominalizer", "independent", "means", "floats", "about"),
    *("negative", "never", "question", "request", "form", "quantity", "softens", "exclaims"),
}
_NUMBER_OPTIONS = ("mass", "plural", "many", "the", "modifier")
# Marks the preposition in an answer, as ^ marks a particle: "look +at".
PREPOSITION_MARK = "+"


def mention(node: Node) -> Rendering:
    return Rendering(node.word, by_frequency(node.word)[0].english if node.kind not in ("gap", "trace") else "")


def is_no_noun(sense: Sense, source: str) -> bool:
    """Whether a noun's gloss is not an English noun.

    JMdict glosses many a noun by an adjective or a phrase: 生 "raw", 国中 "all over the country".
    """
    words = sense.english.split()
    if source != "dictionary" or not words or "name" in sense.options:
        return False
    if len(words) > 1 and (words[0] in PREPOSITIONS or words[0] == "all"):
        return True
    last = words[-1]
    return (inflection.is_adjective(last) or last.endswith(("ly", "ed"))) and not counts.is_counted_noun(last)


def noun_sense(context: Context, node: Node, place: Place) -> Sense:
    word = node.word
    sense = context.chooser.sense(word, place.slot, [place.governor] if place.governor else [])
    fixed = place.slot is not None and any(place.slot.nouns.get(spelling) for spelling in word.spellings)
    if fixed or not _is_open(word, sense) or word.part != "noun" or node.kind != "noun" or not sense.english.islower():
        return sense
    company = [f"of {link.node.word.lemma}" for link in node.links if link.node.kind != "gap"]
    company += [f"under {place.governor}", f"with {place.head}", *node.marks, context.register]
    evidence = [*(f"{word.lemma} {item}" for item in company), f"under {place.governor}", f"with {place.head}"]
    evidence += [f"after {mention(link.node).english}" for link in node.links if link.node.kind != "gap"]
    if place.predicate:
        others = [link.node for link in place.predicate.dependents() if link.node.kind == "noun"]
        evidence += [f"{word.lemma} near {other.word.lemma}" for other in others if other is not node]
    # An entry knows talk better than a textbook does.
    allowed = (
        [other.english for other in word.senses] if word.source == "entry" and context.register == "polite" else None
    )
    if context.technical and word.source == "entry":
        # The weights know nothing of programmers' words.
        return sense
    about = [Rendering(word, sense.english)]
    english = context.decide(Decision("noun", sense.english, word.lemma, evidence, about, allowed))
    # Learning may find only the first word of a compound in a translation, and snow shoveling is not snow.
    if english == sense.english or sense.english.startswith(english + " "):
        return sense
    if listed := next((other for other in word.senses if other.english == english), None):
        return listed
    options = {name: value for name, value in sense.options.items() if name not in _NUMBER_OPTIONS}
    last = english.rpartition(" ")[2]
    options |= {"plural": ""} if inflection.is_plural(last) else {"mass": ""} if inflection.is_mass(last) else {}
    return Sense(english, sense.semantic_class, options)


def reworded_adverb(context: Context, node: Node, place: Place) -> Node:
    word, sense = node.word, by_frequency(node.word)[0]
    grading = sense.options.get("at") == "degree"
    if not _is_open(word, sense) or (grading and "predicative" not in place.facts):
        return node
    usual = plain_adverb(word, sense)
    company = [place.head, context.register, *sorted(place.facts & {"past", "negative", "request", "state", "command"})]
    company += [link.node.word.lemma for link in node.links]
    evidence = [f"{word.lemma} {item}" for item in company]
    english = context.decide(Decision("adverb", usual, word.lemma, evidence, [Rendering(word, usual)]))
    if english == usual:
        return node
    context.note(node, english)
    return replace(
        node,
        word=replace(
            word,
            senses=(replace(sense, english=english, options={**sense.options, "adverb": english}),),
            source="entry",
        ),
    )


def reworded_frame(context: Context, node: Node, frame: Frame) -> Frame:
    """The frame with another verb or adjective, and the preposition that this gives its first complement."""
    written = any(map(context.knowledge.has_frames, node.word.spellings))
    if frame.themes or "past" in frame.endings or (written and context.technical):
        return frame
    if written and (context.register == "polite" or (context.register == "spoken" and node.word.part != "verb")):
        return frame
    start = next((index for index, piece in enumerate(frame.rest) if piece.slot), len(frame.rest))
    fixed, slots = [word for piece in frame.rest[:start] for word in piece.before], frame.rest[start:]
    filled = [piece for piece in slots if piece.slot in node.roles]
    shape = _shape(node, frame, filled) if all(piece.slot for piece in slots) else ""
    if not shape or (frame.verb == "be" and not fixed):
        return frame
    first = filled[0] if filled else None
    usual = " ".join([frame.verb, *fixed, *(PREPOSITION_MARK + word for word in (first.before if first else ()))])
    lemma = node.word.lemma
    links = [(name, link) for name, link in node.roles.items() if link.node.kind != "gap"]
    links += [(link.particle, link) for link in node.links if link.node.kind != "gap" and link.relation != "clause"]
    company = [f"{name} {link.node.word.lemma}" for name, link in links]
    company += [f"{name} {link.node.word.semantic_class}" for name, link in links]
    evidence = [f"{lemma} {item}" for item in (*company, *node.marks, context.register, shape)]
    evidence += [f"{name} {mention(link.node).english}" for name, link in links if name in ("O", "X")]
    about = [Rendering(node.word, usual), *([mention(node.roles[first.slot].node)] if first else [])]
    situation = " ".join([shape, lemma, *sorted(frame.endings)])
    answer = context.decide(Decision("predicate", usual, situation, evidence, about))
    if answer == usual:
        return frame
    verb, *words = answer.split()
    if context.register == "spoken" and written and all(f.verb != verb for f in context.knowledge.valencies(node.word)):
        # A translator recasts a sentence in ways that hold for no other.
        return frame
    before = tuple(word[1:] for word in words if word.startswith(PREPOSITION_MARK))
    if context.register == "spoken" and written and verb == frame.verb and first and first.before and not words:
        # "Get" is another verb than "get into".
        return frame
    rest = [Piece((word,)) for word in words if not word.startswith(PREPOSITION_MARK)]
    rest += [piece._replace(before=before) if piece is first else piece for piece in slots]
    return replace(frame, verb=verb, rest=tuple(rest))


def _shape(node: Node, frame: Frame, filled: list[Piece]) -> str:
    """What another English predicate must be able to take; empty where none can safely stand in."""
    if frame.modal or frame.negative or frame.subject.slot != "S" or any(s.name == FIXED for s in frame.slots):
        return ""
    if node.word.part != "verb":
        return "quality" if node.word.part == "adjective" and frame.verb == "be" and not filled else ""
    if any(not piece.before for piece in filled[1:]):
        return ""
    if "passive" in node.marks and "passive" not in frame.endings:
        return "passive" if filled and not filled[0].before and frame.verb != "be" else ""
    if not filled:
        return "alone"
    if filled[0].slot == "C" and not filled[0].before and "opinion" not in frame.flags:
        quoted = node.roles["C"].node
        return (
            "quote"
            if quoted.kind == "predicate" and quoted.cues.isdisjoint(("question", "request", "proposal"))
            else ""
        )
    return "complement" if _is_plain_noun(filled[0], node.roles[filled[0].slot]) else ""


def _is_plain_noun(piece: Piece, link: Link) -> bool:
    if piece.slot == "C" or piece.after or "possessive" in piece.styles or link.relation == "quote":
        return False
    if link.node.kind == "gap":
        return not piece.optional
    return link.node.kind == "noun" and link.node.word.options.keys().isdisjoint(("nominalizer", "adverb", "wh"))


def _is_open(word: Word, sense: Sense) -> bool:
    listed = word.source in ("entry", "dictionary") and not word.number
    return listed and bool(sense.english) and _GRAMMATICAL.isdisjoint(sense.options)
