"""A whole English meaning into a Japanese one, and that into text."""

from collections.abc import Mapping, Sequence
from itertools import count
from typing import NamedTuple

from jpsg.japanese.generation.generator import UNSPOKEN, JapaneseGenerator, run_together
from jpsg.semantics.meaning import Link, Meaning, Node
from jpsg.semantics.themes import SOFTWARE, Themes
from jpsg.semantics.valency import COPULA
from jpsg.semantics.words import Sense, Word, verbatim
from transfer.into_japanese.clauses.builder import JapaneseClauseBuilder
from transfer.into_japanese.clauses.draft import english_facts
from transfer.into_japanese.clauses.normal_form import BE
from transfer.into_japanese.context import NEGATES, UNMARKED, JapaneseContext, literal
from transfer.into_japanese.junctions import RUNS_ON, close, is_afterthought, opener
from transfer.into_japanese.lexicon.tables import WORD_LISTS
from transfer.into_japanese.lexicon.vocabulary import ReverseKnowledge
from transfer.into_japanese.modifiers import JapaneseModifierBuilder
from transfer.into_japanese.titles import order_title

_ENDINGS = {".": "。", "": "。", "?": "？", "!": "！", "?!": "！？", "...": "・・・。", ":": "："}
# Stands where no rule joined two fragments.
_BREAK = "…"
_THERE = Word(("there",), "noun", (Sense("there", options={"function": ""}),))
_PUNCTUATION = "。？！、）"


class Japanese(NamedTuple):
    text: str
    meaning: Meaning


class Setting(NamedTuple):
    """What a sentence's translation depends on, besides its words."""

    # The Japanese of each glossary term and quotation.
    terms: Mapping[str, str]
    polite: bool = False
    themes: frozenset[str] = frozenset()
    # For a second attempt: Japanese predicates to do without, and those whose subject and object get a comma.
    avoided: frozenset[str] = frozenset()
    spaced: frozenset[str] = frozenset()


class Transfer:
    def __init__(self, knowledge: ReverseKnowledge, generator: JapaneseGenerator) -> None:
        self._knowledge = knowledge
        self._generator = generator

    def _context(self, setting: Setting, technical: bool) -> JapaneseContext:
        context = JapaneseContext(
            self._knowledge, setting.polite, setting.terms, technical, setting.themes, setting.avoided
        )
        context.build = JapaneseClauseBuilder(context)
        return context

    def hear(self, english: Meaning, themes: Themes) -> frozenset[str]:
        """Let a sentence's nouns add to the themes of the talk, and give those that then hold."""
        words = list(filter(None, (self._theme_word(node.word) for node in english.walk() if node.kind != "stray")))
        themes.hear(words)
        # One word of computing settles the senses of its own sentence, though the talk takes more.
        here = [SOFTWARE] if any(word.is_a(SOFTWARE) for word in words) else []
        return frozenset((*here, *(name for name in self._knowledge.themes if themes.weight((name,)))))

    def _theme_word(self, english: Word) -> Word | None:
        if english.source == "verbatim":
            return english
        if english.source == "unknown":
            # It is as often a slip of the finger as a program, so it counts no more than a name does.
            return verbatim(english.lemma.capitalize())
        if english.lemma in WORD_LISTS["software-hints"]:
            return Word((english.lemma,), "noun", (Sense(english.lemma, SOFTWARE),))
        # A word whose sense is in question cannot answer that question itself.
        words = self._knowledge.words
        is_plain = english.part in ("noun", "name") and "function" not in english.options
        in_question = words.depends_on_theme(english.lemma) and not words.own(english.lemma, "noun")
        return words.best(english.lemma, "noun", "name") if is_plain and not in_question else None

    def title(self, skeleton: Meaning, terms: Mapping[str, str]) -> Japanese | None:
        """The Japanese for a title, or None if no pattern fits its skeleton."""
        parts = order_title(self._context(Setting(terms), technical=True), skeleton)
        if parts is None:
            return None
        _number(parts)
        return Japanese("".join(map(self._generator.phrase, parts)), Meaning(parts, "full"))

    def sentence(self, english: Meaning, ending: str, setting: Setting) -> Japanese:
        """The Japanese for a sentence. This takes the English meaning apart."""
        context = self._context(setting, technical=False)
        parts, breaks = self._parts(context, english, ending)
        _number(parts)
        for node in Meaning(parts, "full").walk() if setting.spaced else ():
            for link in node.links[:-1] if node.word.lemma in setting.spaced else ():
                link.node.cues |= {"pause"} if link.relation in ("subject", "object") else set()
        texts = []
        for index, part in enumerate(parts):
            words = self._generator.phrase(part)
            stop = _stop(part, parts[index + 1 :], ending, broken=index + 1 in breaks)
            texts.append(words + (stop if words and words[-1] not in _PUNCTUATION else ""))
        text = run_together(texts)
        if english.coverage != "full" and not english.breaks:
            text = text.removesuffix("。") + _BREAK
        return Japanese(text, Meaning(parts, english.coverage, breaks))

    def _parts(self, context: JapaneseContext, english: Meaning, ending: str) -> tuple[list[Link], frozenset[int]]:
        """The Japanese parts of a sentence, and the indexes of those that no rule joins to the one before."""
        parts: list[Link] = []
        breaks = set()
        called = [part for part in english.parts[1:] if _is_call(part) and not english.breaks]
        spoken = [part for part in english.parts if part not in called[-1:]]
        for index, part in enumerate(spoken):
            following = spoken[index + 1 :]
            # In "is it ready, then?" the question mark belongs to the clause.
            asked = "?" in ending and all(is_afterthought(context, each) for each in following)
            if parts and close(context, parts, part, following, asked="?" in ending and not following):
                continue
            if index in english.breaks:
                breaks.add(len(parts))
            if any(_speaks_of_self(earlier.node) for earlier in spoken[max(index - 2, 0) : index]):
                part.node.cues.add("after-self")
            if (
                ending in (".", "!")
                and "negative" not in part.node.marks
                and not part.node.holds_question_word()
                and part.node.word.lemma == "be"
            ):
                # So is mine.
                part.node.cues.discard("inverted")
            if part.node.kind == "conjunction":
                parts += opener(context, part, following, asked="?" in ending)
            else:
                parts.append(self._part(context, part, asked=asked, closes=not following and not english.breaks))
        calls = [Link("fragment", context.build.phrase(part.node, {"called"})) for part in called[-1:]]
        return [*calls, *parts], frozenset(breaks)

    def _part(self, context: JapaneseContext, part: Link, *, asked: bool, closes: bool) -> Link:
        node = part.node
        if node.kind == "formula":
            return Link("utterance", self._formula(context, node, asked))
        if node.kind == "determiner" and (choice := context.select("determiners", node.word.lemma, frozenset())):
            return Link("fragment", literal("ない" if NEGATES in choice.options else "".join(choice.template)))
        if node.kind == "stray":
            return Link("fragment", Node("stray", verbatim(node.word.lemma)))
        if node.kind != "predicate" and "negative" in node.marks:
            node.marks.remove("negative")
            return self._denied(context, self._part(context, part, asked=False, closes=False), asked)
        if part.particle:
            return self._adjunct(context, part)
        if node.word.part == "negation":
            return Link("fragment", literal("ではなく"))
        if node.kind == "adverb":
            return JapaneseModifierBuilder(context).adverb(node, frozenset()) or Link("fragment", literal(""))
        if node.word.part == "verb" and not asked and "inverted" not in node.cues and "asked" in node.cues:
            # How it works.
            return Link("fragment", context.build.nominal(node))
        node.cues |= {"asked-aloud"} if asked or (node.subject and node.subject.asks) else set()
        node.cues.discard("asked")
        if node.kind == "predicate" and node.word.part == "adjective":
            clause = context.build.quality(node, "main", frozenset(node.cues))
        elif node.kind == "predicate":
            _read_subjectless(context, node)
            clause = context.build.clause(node, "main")
        else:
            return self._noun(context, node, asked, closes)
        return self._finished(context, clause)

    @staticmethod
    def _finished(context: JapaneseContext, clause: Node) -> Link:
        clause.cues |= {"polite"} if context.polite else set()
        if not context.polite and clause.marks[-1:] == ["question"]:
            clause.marks.pop()
        return Link("utterance", clause)

    @staticmethod
    def _denied(context: JapaneseContext, phrase: Link, asked: bool) -> Link:
        """The clause that denies a phrase after "not", with the copula."""
        clause = Node("predicate", phrase.node.word, marks=["negative", *["question"] * (asked and context.polite)])
        clause.cues |= {"polite"} if context.polite else set()
        clause.links.append(Link("complement", phrase.node, COPULA, inner_particle=phrase.particle))
        return Link("utterance", clause)

    def _formula(self, context: JapaneseContext, node: Node, asked: bool) -> Node:
        lemma, words = node.word.lemma, context.words
        text = words.phrase(lemma, polite=context.polite, asked=asked)
        formula = Node("formula", Word((text.rstrip("？。"),), "phrase", (Sense(lemma),)))
        formula.cues |= {"asked"} if text.endswith("？") else {"sentence"} if text.endswith("。") else set()
        for link in node.linked("cause"):
            if link.node.word.part == "verb" and words.phrase_options(lemma).get("use") == "cause":
                clause = context.build.clause(link.node, "linked")
                clause.marks += words.phrase_options(lemma).get("mark", "").split()
                formula.links.append(Link("clause", clause, "and"))
            else:
                cause = context.build.phrase(link.node)
                cause.cues.discard(UNSPOKEN)
                formula.links.append(Link("object", cause, words.phrase_options(lemma).get("particle", "")))
        return formula

    @staticmethod
    def _adjunct(context: JapaneseContext, part: Link) -> Link:
        """A lone "in the kitchen" or "because it rained"."""
        if part.node.word.part == "verb" and "S" in part.node.roles:
            facts = {"alone", *english_facts(part.node, "linked", part.node.roles.get("S"))}
            link = context.build.linked(context.build.clause(part.node, "linked"), part.particle, facts, main=True)
            link.node.cues ^= {"pause", RUNS_ON}
            return Link("fragment", link.node, link.particle)
        link = JapaneseModifierBuilder(context).oblique(part, {"alone"})
        link.relation = "fragment"
        return link

    @staticmethod
    def _noun(context: JapaneseContext, node: Node, asked: bool, closes: bool) -> Link:
        if asked and (any_ := [link for link in node.linked("determiner") if link.node.word.lemma == "any"]):
            # "Any questions?" asks whether there are.
            node.links.remove(any_[0])
            clause = Node("predicate", BE, cues={"asked-aloud"}, links=[Link("complement", node)])
            clause.roles["S"] = Link("subject", Node("noun", _THERE))
            return Transfer._finished(context, context.build.clause(clause, "main"))
        noun = context.build.phrase(node, {"question"} if asked else frozenset())
        noun.cues.discard(UNSPOKEN)
        if NEGATES in noun.cues:
            # "No pets" says that there are none.
            verb = Word(("いる" if noun.word.is_a("animate") else "ある",), "verb", (Sense("be"),))
            clause = Node("predicate", verb, marks=["negative"], cues={"polite"} if context.polite else set())
            clause.links.append(Link("subject", noun, focus=[] if UNMARKED in noun.cues else ["topic"]))
            return Link("utterance", clause)
        asked = asked or node.asks
        if asked and not node.asks and "function" in node.word.options:
            return Link("fragment", noun, focus=["topic"])
        if not (closes and context.polite) or noun.word.source != "entry":
            return Link("fragment", noun)
        clause = Node("predicate", noun.word, marks=["question"] if asked else [], cues={"polite"})
        clause.links.append(Link("complement", noun, COPULA))
        return Link("utterance", clause)


def _stop(part: Link, following: Sequence[Link], ending: str, *, broken: bool) -> str:
    """The punctuation after a part of a sentence."""
    node = part.node
    if not following:
        if RUNS_ON in node.cues and not ending:
            return "、"
        return "？" if "asked" in node.cues and ending in ("", ".") else _ENDINGS[ending]
    if "stray" in (node.kind, following[0].node.kind):
        return " "
    if broken:
        return _BREAK
    ends = (node.kind == "predicate" and RUNS_ON not in node.cues) or "sentence" in node.cues
    return "？" if "asked" in node.cues else "。" if ends else "、"


def _is_call(part: Link) -> bool:
    """Whether a part only names those spoken to: good night, everyone."""
    word = part.node.word
    is_nick = word.source == "verbatim" and word.is_a("person")
    return (
        part.node.kind == "noun"
        and not part.node.links
        and (is_nick or word.lemma in WORD_LISTS["calls"])
        and not part.particle
    )


def _speaks_of_self(node: Node) -> bool:
    """Whether the clause is a verb in the present whose subject is "I" or "we".

    In "I swim, read and sleep" the later verbs are no commands.
    """
    is_own = node.subject is not None and node.subject.word.lemma in ("i", "we")
    return (
        node.word.part == "verb" and node.word.lemma != "be" and is_own and set(node.marks) <= {"will", "would", "can"}
    )


def _read_subjectless(context: JapaneseContext, node: Node) -> None:
    """Decide what a clause with no subject is. Chat drops "I" and "I am", so a bare verb is not always a command."""
    if "S" in node.roles or "perfect" in node.marks:
        return
    forms = node.cues & {"base", "ing", "participle", "after-self"}
    choice = context.select("subjectless", "any", {*english_facts(node, "main", None), *forms})
    for result in choice.template if choice else ():
        if result == "command":
            node.cues.add(result)
        else:
            node.marks.insert(0, result)


def _number(parts: list[Link]) -> None:
    """Give every node its place in the sentence. Dependents were listed in the order of speech."""
    positions = count()

    def visit(node: Node) -> None:
        for link in node.links:
            visit(link.node)
        node.position = next(positions)

    for part in parts:
        visit(part.node)
