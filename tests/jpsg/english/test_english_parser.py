import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jpsg.english.moments import read_moment
from jpsg.english.parser import EnglishParser
from jpsg.english.tokens import number, tokenize
from jpsg.semantics.words import Moment
from transfer.into_japanese.lexicon.vocabulary import ReverseKnowledge
from transfer.knowledge.base import Knowledge

PARSER = EnglishParser(ReverseKnowledge(Knowledge()))
RULES = [
    pytest.param(rule, title, id=f"{'title-' * title}{rule.name}")
    for grammar, title in ((PARSER.grammar, False), (PARSER.title_grammar, True))
    for rule in (*grammar.clause_rules.rules, *grammar.utterance_rules.rules)
]


def parse(text, title=False):
    return PARSER.parse(tokenize([text]), title=title)


def edges(edge):
    return [edge, *(below for daughter in (edge.dependent, edge.head) if daughter for below in edges(daughter))]


def rule_names(text):
    return {edge.rule.name for edge in edges(parse(text).derivations[0][1]) if edge.rule}


@pytest.mark.parametrize(("rule", "title"), RULES)
def test_the_example_of_each_rule_uses_it(rule, title):
    [(_, best)] = parse(rule.example, title).derivations
    assert best.whole
    used = [edge.rule.name for edge in edges(best) if edge.rule]
    assert rule.name in used


def test_agreement_decides_which_word_is_the_verb():
    assert parse("the plant grows").meaning.parts[0].node.word.lemma == "grow"
    assert "subject" in rule_names("the cats sleep")
    assert "subject" not in rule_names("these cats sleeps")


def test_only_a_being_can_be_given_something():
    assert "recipient" in rule_names("she gave the teacher water")
    assert "recipient" not in rule_names("she gave the kitchen table")


def test_expect_raises_its_object_and_promise_keeps_it():
    expect, promise = (parse(f"we {verb} him to leave").meaning.parts[0].node for verb in ("expect", "promise"))
    assert "X" not in expect.roles
    assert expect.roles["C"].node.subject.word.lemma == "he"
    assert promise.roles["X"].node.word.lemma == "he"
    assert promise.roles["C"].node.subject is None


def test_auxiliaries_become_marks():
    node = parse("she hasnt been sleeping").meaning.parts[0].node
    assert (node.word.lemma, node.marks) == ("sleep", ["progressive", "perfect", "negative"])


@pytest.mark.parametrize(
    ("words", "digits"),
    [
        ("forty two", "42"),
        ("three hundred five", "305"),
        ("two thousand", "2000"),
        ("two three", None),
        ("cat", None),
        ("5 to 6", "5〜6"),
        ("6 to 5", None),
    ],
)
def test_numbers(words, digits):
    assert number(words.split()) == digits


@pytest.mark.parametrize(
    ("words", "moment"),
    [
        ("june 3", Moment(month=6, day=3)),
        ("the 2nd of may", Moment(month=5, day=2)),
        ("9:05 pm", Moment(hour=9, minute=5, afternoon=True)),
        ("june 32", None),
        ("cats 3", None),
        ("9", None),
    ],
)
def test_moments(words, moment):
    assert read_moment(words.split()) == moment


def test_a_sentence_is_parsed_in_stretches_that_leave_no_break():
    result = parse("i think it works, but the lamp is old")
    assert (len(result.derivations), result.meaning.coverage, result.meaning.breaks) == (2, "full", frozenset())


WORDS = """i you it the a cat cats like likes to not do is what and , that who of in very running 3
zzq 's ) thanks but so : 3pm june"""


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.lists(st.sampled_from(WORDS.split()) | st.text(max_size=4), max_size=14), st.booleans())
def test_any_words_get_a_derivation_that_covers_each_once(words, title):
    result = parse(" ".join(words), title)
    leaves = [(at, e.phrase) for at, best in result.derivations for e in edges(best) if e.head is None]
    covered = sorted(at + index for at, phrase in leaves for index in range(phrase.start, phrase.end))
    # The comma between two stretches belongs to neither.
    commas = {at - 1 for at, _ in result.derivations if at and result.tokens[at - 1].text == ","} - set(covered)
    assert covered == [index for index in range(len(result.tokens)) if index not in commas]


def texts(line):
    return " ".join(token.text for token in tokenize([line]))


def test_a_paraphrase_may_depend_on_its_neighbors():
    assert texts("anyone making tea") == "is anyone making tea"
    assert texts("ask anyone making tea") == "ask anyone making tea"
    assert texts("either tea or milk") == "tea or milk"
    assert texts("either lamp") == "either lamp"


def test_neighbors_rule_a_reading_out():
    def parts(line):
        return {phrase.sign.pos for phrase in PARSER.lexicon.phrases(tokenize([line])) if phrase.start == 1}

    assert "verb" in parts("they walk")
    assert "verb" not in parts("the walk")
