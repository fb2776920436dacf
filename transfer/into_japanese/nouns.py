"""English noun phrases into Japanese ones."""

import re
from collections.abc import Sequence, Set
from dataclasses import replace

from jpsg.japanese.generation.generator import UNSPOKEN
from jpsg.semantics.classes import ANYTHING, CLASSES
from jpsg.semantics.meaning import Link, Node, Relation
from jpsg.semantics.themes import SOFTWARE
from jpsg.semantics.words import Moment, Sense, Word, verbatim
from transfer.into_japanese.context import NEGATES, QUOTATION, UNMARKED, JapaneseContext, class_facts, literal
from transfer.into_japanese.lexicon.tables import WORD_LISTS
from transfer.into_japanese.lexicon.words import option
from transfer.into_japanese.modifiers import JapaneseModifierBuilder, is_inside_it

_MEASURES = WORD_LISTS["measures"]
_OWNED = WORD_LISTS["owned"]
_ACTS = frozenset(f"verb:{verb}" for verb in WORD_LISTS["acts"])
_NEVER_PROGRAMS = ("time", "region", "language", "kin")
_NAMESAKES = ("animal", "plant", "vehicle")
_YEAR = re.compile(r"(?:19|20)[0-9][0-9]")


class JapaneseNounBuilder:
    def __init__(self, context: JapaneseContext) -> None:
        self._context = context
        self._words = context.words

    def candidates(self, node: Node) -> Sequence[Word]:
        word = node.word
        if isinstance(word.number, Moment):
            return (Word((_spelled(word.number),), "noun", word.senses),)
        if word.source != "entry" or word.part == "numeral":
            return (self._term(word),)
        parts: tuple[str, ...] = (
            ("name", "noun") if word.part == "name" else ("pronoun", "noun", "name", "adjective", "adverb")
        )
        parts = parts if "function" in word.options or word.part == "name" else parts[1:]
        if word.part in ("adverb", "adjective"):
            parts = (word.part, *parts)
        elif "function" in word.options and word.part != "noun":
            parts = ("pronoun",)
        found = (self._words.candidates(word.lemma, part, self._context.technical) for part in parts)
        words = next(filter(None, found), ())
        if SOFTWARE in self._context.themes and _may_name_program(word, words):
            return (verbatim(word.spellings[-1], SOFTWARE),)
        if SOFTWARE in self._context.themes and _is_bare_thing(node, words):
            return (verbatim(word.lemma, SOFTWARE),)
        is_content = word.part == "noun" and "function" not in word.options
        if SOFTWARE in self._context.themes and is_content and self._words.is_obscure(word.lemma):
            # A programmer makes more of the English than of a guess from the dictionary.
            return (verbatim(word.lemma),)
        return words

    def _term(self, word: Word) -> Word:
        """The word for protected text, which stays as it is, or for a glossary term, which takes its Japanese."""
        japanese = self._context.terms.get(word.lemma, word.lemma)
        is_program = word.semantic_class == ANYTHING and SOFTWARE in self._context.themes and word.part != "numeral"
        sense = Sense(word.lemma, SOFTWARE if is_program else word.semantic_class, {"name": ""})
        return Word((japanese,), "noun", (sense,), "verbatim")

    def phrase(self, node: Node, facts: Set[str] = frozenset(), word: Word | None = None) -> Node:
        """The Japanese for a noun phrase.

        `facts` describe the clause around it, and `word` is the translation that its slot prefers.
        """
        if node.word.part == "verb":
            return self._context.build.nominal(node)
        if node.kind == "trace":
            return Node("trace", node.word, cues={UNSPOKEN})
        if measured := self._measured(node, facts):
            return measured
        noun = self._head(node, facts, word)
        attributes: list[Link] = []
        compounds: list[Link] = []
        others: list[Link] = []
        for link in sorted(node.links, key=lambda link: link.node.position):
            if link.relation == "compound":
                compounds.append(self._compound(link.node, noun))
            elif link.relation == "attribute":
                modifiers = JapaneseModifierBuilder(self._context)
                if suffix := link.node.word.part == "adjective" and option(modifiers.adjective(link.node), "suffix"):
                    noun.marks.append(suffix)
                else:
                    attributes.append(modifiers.attribute(link.node))
            elif link.relation == "relative":
                others.insert(0, Link("relative", self._context.build.clause(link.node, "relative")))
            elif link.relation == "oblique" and not is_inside_it(link):
                described = {f"described:{each.node.word.lemma}" for each in node.linked("attribute")}
                others.insert(0, JapaneseModifierBuilder(self._context).adnominal(link, noun, {*facts, *described}))
        leading = self._determiners(node, noun, facts) + self._numbers(node, noun)
        noun.links = [*others, *leading, *attributes, *compounds]
        for link in node.linked("focus"):
            self._focus(noun, link.node)
        if noun.links or noun.marks:
            noun.cues.discard(UNSPOKEN)
        for link in node.linked("conjunct"):
            following = self.phrase(link.node, facts)
            for each in (noun, following):
                each.cues.discard(UNSPOKEN)
            following.cues |= noun.cues & {NEGATES}
            following.links.insert(0, Link("conjunct", noun, "or-noun" if link.particle == "or" else "and-noun"))
            noun = following
        return noun

    def _measured(self, node: Node, facts: Set[str]) -> Node | None:
        """The Japanese for "two kilos of rice", whose head is the rice."""
        whole = next((link for link in node.linked("oblique") if link.particle == "of"), None)
        if not whole or node.word.lemma not in _MEASURES or whole.node.word.part != "noun" or not node.linked("number"):
            return None
        node.links.remove(whole)
        noun = self.phrase(whole.node, facts)
        noun.cues.discard(UNSPOKEN)
        noun.links.insert(0, Link("amount", self.phrase(node, facts), "の"))
        return noun

    def _focus(self, noun: Node, adverb: Node) -> None:
        """Add "only", "even" or "about" to a noun: as a particle after it, or an adverb before it."""
        choice = self._context.select("focusing", adverb.word.lemma, frozenset())
        if choice:
            noun.marks += choice.template
            noun.cues |= choice.options.keys() & {UNMARKED}
        else:
            noun.links[:0] = filter(None, [JapaneseModifierBuilder(self._context).adverb(adverb, frozenset())])

    def _head(self, node: Node, facts: Set[str], word: Word | None) -> Node:
        if derived := self._with_suffix(node.word):
            return Node("noun", verbatim(derived))
        if "hyphenated" in node.word.options and SOFTWARE in self._context.themes:
            return Node("noun", verbatim(node.word.lemma, SOFTWARE))
        if "hyphenated" in node.word.options:
            parts = [
                self._words.own(part, "term-adjective") or self._words.best(part, "noun", "adjective", technical=True)
                for part in node.word.lemma.split("-")
            ]
            pairs = zip(node.word.lemma.split("-"), parts, strict=True)
            return literal("".join(found.lemma if found else part for part, found in pairs))
        word = word or next(iter(self.candidates(node)), None) or verbatim(node.word.lemma)
        if (
            node.word.part == "numeral"
            and not node.linked("compound")
            and (unit := self._context.select("counters", "alone", {*facts, *_size(word.lemma)}))
        ):
            senses = (Sense(word.lemma, unit.options.get("class", word.semantic_class)),)
            word = Word((word.lemma + "".join(unit.template),), "noun", senses)
        addressees = any(link.node.word.lemma == "your" for link in node.linked("determiner"))
        for name, applies in (
            ("alone", not node.links),
            ("among", any(link.particle == "of" for link in node.links)),
            ("joined", bool(node.linked("compound"))),
            ("act", not _ACTS.isdisjoint(facts) or any(f"verb:{k.node.word.lemma}" in _ACTS for k in node.links)),
            ("question", "question" in facts or "conditional" in facts),
            ("negative", "negative" in facts),
            ("your", addressees or "called" in facts),
        ):
            if applies and (other := option(word, name)):
                word = replace(word, spellings=(other,))
        noun = Node("noun", word)
        flags = {"dropped": UNSPOKEN, "negates": NEGATES, "adverbial": UNMARKED}
        noun.cues |= {cue for flag, cue in flags.items() if option(word, flag) is not None}
        if node.links and option(word, "alone") and NEGATES not in noun.cues:
            noun.cues.discard(UNMARKED)
        if "plural" in node.marks and not node.links and node.word.lemma in WORD_LISTS["vague"]:
            noun.cues.add(UNSPOKEN)
        noun.cues |= {QUOTATION} if word.lemma.startswith("「") else set()
        return noun

    def _with_suffix(self, word: Word) -> str | None:
        """The Japanese for a word such as "Lisp-like". A name of several lower-case parts is left whole."""
        stem, _, suffix = word.lemma.rpartition("-")
        is_coined = word.source != "entry" or "hyphenated" in word.options
        if not stem.isalnum() or not is_coined or self._context.technical or word.lemma in self._context.terms:
            return None
        choice = self._context.select("suffixes", suffix, frozenset())
        base = self._words.own(stem, "noun")
        return (base.lemma if base else stem) + "".join(choice.template) if choice else None

    def _compound(self, node: Node, head: Node) -> Link:
        """The first noun of a compound.

        Chinese and Western loans run together, while a native word or a phrase needs の.
        """
        node.cues.add("in-compound")
        first = (
            JapaneseModifierBuilder(self._context).verbal_noun(node) if node.word.part == "verb" else self.phrase(node)
        )
        lemma = first.word.lemma
        runs_on = self._context.technical or not (
            "ぁ" <= lemma[-1:] <= "ん" or len(lemma) == 1 or first.word.is_a("time") or "measure" in first.cues
        )
        if lemma.isascii() and first.word.source == "verbatim" and not self._context.technical:
            runs_on = not first.links
        is_native = "ぁ" <= head.word.lemma[-1:] <= "ん" and option(head.word, "joined") is None
        runs_on = runs_on and (self._context.technical or not is_native)
        first.cues.discard(UNSPOKEN)
        return Link("compound", first) if runs_on else Link("modifier", first, "の")

    def _determiners(self, node: Node, noun: Node, facts: Set[str]) -> list[Link]:
        found = []
        for link in node.linked("determiner"):
            if link.node.kind == "noun":
                owner = self.phrase(link.node, facts)
                owner.cues.discard(UNSPOKEN)
                found.append(Link("modifier", owner, "の"))
                continue
            own = {"own"} & noun.word.options.keys()
            described = {"described"} if any(k.node.word.lemma in _OWNED for k in node.links) else set()
            described |= {"related"} if node.linked("relative") else set()
            described |= {"bare"} if len(node.links) == 1 else set()
            here = {*facts, *own, *described, *class_facts(noun.word)}
            choice = self._context.select("determiners", link.node.word.lemma, here)
            if choice is None:
                word = self._words.best(link.node.word.lemma, "determiner")
                found += [Link("determiner", Node("determiner", word))] if word else []
                continue
            if (count := choice.options.get("count")) and (unit := option(noun.word, "suffix")) and "duration" in here:
                # A few days: 数日.
                noun.word = replace(noun.word, spellings=(count + unit,))
                noun.cues.add("measure")
                continue
            noun.cues |= choice.options.keys() & {NEGATES}
            noun.marks += choice.options.get("after", "").split()
            relation: Relation = "amount" if "floats" in choice.options else "determiner"
            found += [
                Link(relation, literal(text, "determiner"), choice.options.get("floats", ""))
                for text in choice.template
            ]
        return found

    def _numbers(self, node: Node, noun: Node) -> list[Link]:
        """The numbers before a noun, with their counters.

        A unit becomes the counter itself (3年); any other noun is counted by its class (3匹の猫).
        """
        found = []
        for link in node.linked("number"):
            value = link.node.word.lemma if link.node.word.number else "何"
            unit = self._words.counters.get(node.word.lemma)
            unit = unit if option(noun.word, "suffix") is None else option(noun.word, "suffix")
            number = noun if unit else literal(value + self._counter(noun.word, value))
            for focus in link.node.linked("focus"):
                self._focus(number, focus.node)
            if unit:
                noun.word = replace(noun.word, spellings=(value + unit,))
                noun.cues.add("measure")
            else:
                found.append(Link("amount", number, "の"))
        return found

    def _counter(self, word: Word, value: str) -> str:
        facts = {*CLASSES.ancestors(word.semantic_class), *_size(value)}
        choice = self._context.select("counters", "any", facts)
        return option(word, "counter") or (choice.template[0] if choice else "")


def _may_name_program(english: Word, japanese: Sequence[Word]) -> bool:
    """Whether a noun had a capital inside its sentence, and is no day, country or the like."""
    is_capitalized = len(english.spellings) > 1
    return is_capitalized and not any(word.is_a(name) for word in japanese[:1] for name in _NEVER_PROGRAMS)


def _is_bare_thing(english: Node, japanese: Sequence[Word]) -> bool:
    """Whether an animal or the like stands without an article, as the name of a program does: I use fish."""
    is_bare = english.word.part == "noun" and not english.marks and not english.linked("determiner", "number")
    is_bare = is_bare and "in-compound" not in english.cues
    return is_bare and any(word.is_a(name) for word in japanese[:1] for name in _NAMESAKES)


def _spelled(moment: Moment) -> str:
    half = {True: "午後", False: "午前", None: ""}[moment.afternoon]
    fields = zip((moment.month, moment.day, moment.hour, moment.minute), "月日時分", strict=True)
    return half + "".join(f"{value}{unit}" for value, unit in fields if value is not None)


def _size(value: str) -> set[str]:
    """The facts about a number that choose its counter. The native counter つ goes up to nine."""
    return {"small"} if len(value) == 1 and "1" <= value <= "9" else {"year"} if _YEAR.fullmatch(value) else set()
