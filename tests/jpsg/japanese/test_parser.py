import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jpsg.japanese.brackets import split_brackets
from jpsg.japanese.lexicon import numbers
from jpsg.japanese.morphology.spelling import normalize
from jpsg.japanese.parser import Parser
from jpsg.semantics.words import Opaque
from jpsg.support.tables import spellings

quick = settings(derandomize=True, max_examples=150, deadline=None)
WORDS = "猫 私 の は が を に と も 、 食べ た て いる ない です か 高い 静か 行く こと 三 個 「 」 お ー".split()


def main(parser, text):
    return parser.parse([text]).meaning.parts[-1].node


def roles(node):
    return {slot: link.node.word.lemma or link.node.kind for slot, link in node.roles.items()}


@pytest.mark.parametrize(
    "text",
    ["猫が魚を食べた", "魚を猫が食べた", "猫は魚を食べた", "魚は猫が食べた", "猫、魚食べた", "魚を食べたよ、猫が"],
)
def test_order_and_particles_do_not_change_the_roles(parser, text):
    assert roles(main(parser, text)) == {"S": "猫", "O": "魚"}


def test_a_dropped_complement_is_a_gap_and_an_adjunct_is_not_a_role(parser):
    node = main(parser, "台所で壊した")
    assert roles(node) == {"S": "gap", "O": "gap"}
    assert [(link.particle, link.node.word.lemma) for link in node.links] == [("で", "台所")]


def test_auxiliaries_are_marks_from_the_inside_out(parser):
    assert main(parser, "食べたくなかった").marks == ["want", "negative", "past"]


def test_a_relative_clause_holds_a_trace_of_its_noun(parser):
    book = main(parser, "兄が書いた本")
    [relative] = book.linked("relative")
    assert relative.node.roles["O"].node.referent.node is book


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("犬に噛まれた", "passive"),
        ("辛い物が食べられない", "potential"),
        ("どちらに行かれましたか", "honorific"),
        ("漢字が読める", "potential"),
    ],
)
def test_the_clause_decides_what_rareru_means(parser, text, reading):
    assert reading in main(parser, text).marks


def test_past_its_budget_the_parser_gives_fragments_and_loses_no_word(knowledge, parser):
    text = "昨日兄が駅で古い本を買った"
    assert parser.parse([text]).meaning.coverage == "full"
    meaning = Parser(knowledge, budget=0).parse([text]).meaning
    assert meaning.coverage == "partial"
    assert {"兄", "駅", "本", "買う"} <= {node.word.lemma for node in meaning.walk()}


def test_protected_text_is_one_noun_of_its_class(parser):
    url = Opaque("https://example.org/猫?a=1", "website")
    node = parser.parse([url, "を見た"]).meaning.parts[0].node
    assert (node.roles["O"].node.word.lemma, node.roles["O"].node.word.semantic_class) == (url.text, "website")


def test_the_tagger_reads_on_after_a_nul(parser):
    assert [token.text for token in parser.tagger.tokens(["猫\0犬"])] == ["猫", "犬"]


def test_tokens_keep_their_features_after_the_next_sentence(parser):
    first = parser.tagger.tokens(["行けない"])
    parser.tagger.tokens(["猫が寝る"])
    assert (first[0].base, first[0].potential_of) == ("行ける", "行く")


@pytest.mark.parametrize(
    ("typed", "plain"), [("すごーーい", "すごい"), ("そーですねー", "そうですね"), ("コーヒー", "コーヒー")]
)
def test_drawn_out_spellings(typed, plain):
    assert normalize(typed) == plain


@quick
@given(st.lists(st.sampled_from(WORDS), min_size=1, max_size=14).map("".join))
def test_every_token_of_any_sentence_is_in_its_derivation(parser, text):
    def spans(edge):
        if edge.head is None:
            return list(range(edge.phrase.start, edge.phrase.end))
        return [*(spans(edge.dependent) if edge.dependent else ()), *spans(edge.head)]

    parse = parser.parse([text])
    assert [start + i for start, edge in parse.derivations for i in spans(edge)] == list(range(len(parse.tokens)))


@quick
@given(st.text("猫犬「」()", max_size=16))
def test_brackets_lose_no_text(text):
    outside, quotations, asides = split_brackets([text])
    inner = [piece for opaque in outside if isinstance(opaque, Opaque) for piece in quotations[opaque]]
    kept = "".join(
        piece for piece in (*outside, *inner, *(p for a in asides for p in a.pieces)) if isinstance(piece, str)
    )
    assert sorted(filter(str.isalpha, kept)) == sorted(filter(str.isalpha, text))


@quick
@given(st.integers(1, 10**12))
def test_numbers_in_kanji_and_in_mixed_writing(number):
    def small(group):
        digits = zip(f"{group:04}", ("千", "百", "十", ""), strict=True)
        return "".join("〇一二三四五六七八九"[int(digit)] + unit for digit, unit in digits if digit != "0")

    groups = [
        (number // 10 ** (4 * power) % 10**4, unit)
        for power, unit in zip((3, 2, 1, 0), ("兆", "億", "万", ""), strict=True)
    ]
    for write in (small, str):
        assert numbers.value_of("".join(write(group) + unit for group, unit in groups if group)) == number


def test_spelling_patterns():
    assert spellings("お(早|はよ)う[さん]|やあ") == ["お早う", "やあ", "お早うさん", "おはよう", "おはようさん"]
    with pytest.raises(ValueError, match="unbalanced"):
        spellings("お(早う")
