"""The Japanese parser, which takes a sentence to its meaning: tokens, lattice, phrases, chart, roles."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass

from jpsg.formalism.chart import STEP_BUDGET, Chart, Edge
from jpsg.formalism.grammar import Grammar
from jpsg.formalism.phrase import Item
from jpsg.japanese import DATA, mood
from jpsg.japanese.brackets import split_brackets, without_question_marks
from jpsg.japanese.composition import BUILDS, Composer
from jpsg.japanese.lexicon.lattice import Lexicon
from jpsg.japanese.lexicon.scraps import may_be_miscut
from jpsg.japanese.lexicon.vocabulary import Vocabulary
from jpsg.japanese.morphology.tagger import Tagger
from jpsg.japanese.morphology.token import FUNCTION_TAGS, Token
from jpsg.japanese.parsing.attachment import Attachment, Fit, learned_costs, set_costs
from jpsg.japanese.parsing.phrases import build_phrases
from jpsg.japanese.parsing.reattachment import Reattachment, attachment_steps
from jpsg.japanese.parsing.traits import Layout
from jpsg.japanese.roles.assigner import RoleAssigner
from jpsg.semantics.meaning import Link, Meaning, Node, Referent
from jpsg.semantics.themes import Themes
from jpsg.semantics.words import Opaque, Word, verbatim

_OTHER_READINGS = 3
# How much dearer a reading may be than one with a doubtful word.
_DOUBT = 1.5
# The most tokens to retry. A longer sentence is seldom mended by another reading, and each costs a whole parse.
_LONGEST_RETRIED = 30
# Bounds the depth of a meaning, and with it every later stage's recursion.
_LONGEST_PARSED = 120
_LONGEST_NOUN = 3  # tokens
_DEPENDENT_TAGS = FUNCTION_TAGS | {"suffix"}


@dataclass(frozen=True, slots=True)
class Parse:
    tokens: Sequence[Token]
    # Each with the index of its first token. Only a very long sentence has several.
    derivations: Sequence[tuple[int, Edge]]
    meaning: Meaning

    @property
    def cost(self) -> float:
        return sum(edge.cost for _, edge in self.derivations)

    @property
    def starts_with_particle(self) -> bool:
        """Whether its first token needs a word before it, and starts no word such as でも or ですよね."""
        if not self.tokens or self.tokens[0].tag not in _DEPENDENT_TAGS:
            return False
        first = self.meaning.parts[0].node if self.meaning.parts else None
        return first is None or first.kind not in ("conjunction", "formula") or self.meaning.coverage != "full"


class Parser:
    def __init__(self, vocabulary: Vocabulary, budget: int = STEP_BUDGET) -> None:
        self.grammar = Grammar(DATA / "grammar", builds=BUILDS)
        self.tagger = Tagger(vocabulary)
        self.lexicon = Lexicon(self.grammar, vocabulary)
        fit = Fit(vocabulary)
        self.attachment, self._learned = Attachment(fit, set_costs), Attachment(fit, learned_costs)
        self.roles = RoleAssigner(vocabulary, self.lexicon.content.verb_of_noun)
        self._composer = Composer(self.lexicon.functions.cues)
        self._budget = budget

    def parse(self, pieces: Sequence[str | Opaque], *, question: bool = False, themes: Themes | None = None) -> Parse:
        """Parse one sentence, given without its final punctuation. Its nouns are added to the `themes`."""
        themes = themes or Themes()
        outside, quotations, asides = split_brackets(pieces)
        quoted = {opaque: self._bracketed(inner, themes) for opaque, inner in quotations.items()}
        parse = self._unbracketed(outside, themes, question=question, quoted=quoted)
        nouns = [node for part in parse.meaning.parts for node in _nouns(part.node)] if asides else []
        for aside in asides:
            node = _quotation(verbatim(""), self._bracketed(aside.pieces, themes).meaning)
            if glossed := self._last_noun(aside.before, nouns):
                node.referent = Referent("noun", node=glossed)
            parse.meaning.parts.append(Link("aside", node))
        return parse

    def _last_noun(self, start: Sequence[str | Opaque], nouns: Sequence[Node]) -> Node | None:
        """The noun that the start of a sentence ends in, if it does."""
        tokens = self.tagger.tokens(start) if start else ()
        if not tokens or tokens[-1].form or tokens[-1].tag in FUNCTION_TAGS:
            return None
        near = [noun for noun in nouns if 0 < len(tokens) - noun.position <= _LONGEST_NOUN]
        return max(near, key=lambda noun: noun.position, default=None)

    def _bracketed(self, pieces: Sequence[str | Opaque], themes: Themes) -> Parse:
        words, question = without_question_marks(pieces)
        return self._unbracketed(words, themes, question=question)

    def _unbracketed(
        self,
        pieces: Sequence[str | Opaque],
        themes: Themes,
        *,
        question: bool = False,
        quoted: Mapping[Opaque, Parse] | None = None,
    ) -> Parse:
        tokens = self.tagger.tokens(pieces)
        stretches = [tokens[start : start + _LONGEST_PARSED] for start in range(0, len(tokens), _LONGEST_PARSED)]
        edges = [self._derive(stretch, self._budget // len(stretches)) for stretch in stretches]
        if len(edges) == 1 and len(tokens) <= _LONGEST_RETRIED and not _is_sound(edges[0]):
            for other in self.tagger.other_readings(pieces, _OTHER_READINGS):
                edge = self._derive(other, self._budget // _OTHER_READINGS)
                if _is_sound(edge) and (not edges[0].whole or edge.cost < edges[0].cost + _DOUBT):
                    tokens, edges = other, [edge]
                    break
        meaning = Meaning.joined([self._composer.meaning(edge) for edge in edges], [True] * len(edges))
        _choose_senses(meaning.walk(), themes)
        by_text = {opaque.text: parse.meaning.parts for opaque, parse in (quoted or {}).items()}
        quotations = [node for node in meaning.walk() if _is_quotation(node, by_text)] if by_text else []
        for node in quotations:
            if any(part.relation == "utterance" for part in by_text[node.word.lemma]):
                node.cues.add("speech")
        for part in meaning.parts:
            self._composer.mark(part.node, *mood.marks_of_question(part, question and part is meaning.parts[-1]))
            self.roles.assign(part.node)
            self._composer.mark(part.node, *mood.settle_force(part))
        for node in quotations:
            node.kind = "quotation"
            node.links += by_text[node.word.lemma]
        return Parse(tokens, [(index * _LONGEST_PARSED, edge) for index, edge in enumerate(edges)], meaning)

    def _derive(self, tokens: Sequence[Token], budget: int) -> Edge:
        lattice: list[list[Item]] = self.lexicon.lattice(tokens)
        phrases, path = build_phrases(lattice, self.grammar.phrase_rules)
        layout = Layout(phrases, path)
        first = Chart(self.grammar, self.attachment, phrases, layout).best(budget)
        again = Reattachment(first, self._learned)
        if not (first.whole and again.has_choices):
            return first
        second = Chart(self.grammar, again, again.phrases, layout).best(budget)
        return second if second.whole else first


def _is_quotation(node: Node, texts: Container[str]) -> bool:
    return node.kind == "noun" and node.word.source == "verbatim" and node.word.lemma in texts


def _is_sound(edge: Edge) -> bool:
    """Whether the grammar spans the sentence, and needs no rare word of a few kana to do so."""
    return edge.whole and not any(may_be_miscut(phrase) for rule, phrase, _ in attachment_steps(edge) if not rule)


def _choose_senses(nodes: Sequence[Node], themes: Themes) -> None:
    themes.hear(node.word for node in nodes)
    for node in nodes:
        node.word = themes.in_likeliest_sense(node.word)
        if node.kind == "predicate":
            node.themes = themes
            if themes.technical:
                node.cues.add("technical")


def _nouns(node: Node) -> list[Node]:
    """The nouns outside quotations, which count their own tokens."""
    below = [] if node.kind == "quotation" else [noun for link in node.dependents() for noun in _nouns(link.node)]
    return [node, *below] if node.kind in ("noun", "quotation") else below


def _quotation(word: Word, meaning: Meaning) -> Node:
    return Node("quotation", word, links=meaning.parts)
