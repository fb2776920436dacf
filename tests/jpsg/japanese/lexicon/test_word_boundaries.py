"""How text is cut into words, and which of the dictionary's senses is taken."""

import re

import pytest

from jpsg.japanese.lexicon.open_words import OpenWords
from jpsg.semantics.words import Amount


def words(parser, text):
    return {node.word.lemma: node.word for node in parser.parse([text]).meaning.walk()}


def test_a_count_beats_the_dictionary_noun_of_the_same_spelling(parser):
    assert words(parser, "学生を二人呼んだ")["二人"].number == Amount("2")
    assert words(parser, "三脚が倒れた")["三脚"].number is None


@pytest.mark.parametrize(("text", "model"), [("Z80が動いた", "Z80"), ("古い3DOを売った", "3DO")])
def test_letters_and_digits_make_one_name(parser, text, model):
    assert words(parser, text)[model].source == "verbatim"


def test_digits_before_a_counter_still_count(parser):
    assert words(parser, "PC2台を運んだ")["2台"].number == Amount("2")


def test_an_unlisted_compound_verb_is_given_by_its_first_half(parser):
    assert "縫う" in words(parser, "服が縫い上がった")


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("夫テニス好きです", "My husband likes tennis"),
        ("読めるのもあります", "can read"),
        ("なすすきです", "like eggplant"),
        ("ムルガショップで買った", "Muruga "),
        ("3月4日(火)に行く", "Tuesday"),
        ("結論：雨が降った", ": It rained"),
    ],
)
def test_translations(chat, japanese, english):
    assert english in chat(f"ken: {japanese}").translation


def test_a_question_mark_that_doubts_a_word_ends_no_sentence(chat):
    assert len(chat("ken: 三毛猫？を拾った").sentences) == 1


@pytest.mark.parametrize("scrap", ["そそ", "どり", "ちん"])
def test_a_scrap_of_kana_is_no_rare_noun(scrap):
    assert OpenWords().look_up([scrap], "noun") is None


def test_a_kanji_that_is_no_word_still_has_a_sound():
    assert OpenWords().dictionary.sound("汰") == "た"


def test_a_loanword_in_hiragana_is_put_together_from_its_scraps(parser):
    assert "マニアック" in words(parser, "まにあっくな本を読む")


def test_hiragana_before_a_title_are_a_name(parser):
    assert words(parser, "けいきさんが来た")["けいき"].is_a("person")


@pytest.mark.parametrize(
    ("japanese", "wanted", "avoided"),
    [
        ("石焼き芋を食べた", "sweet potato", "pebbles"),
        ("バタフライが苦手", "butterfl", "string"),
        ("ゴリを呼んだ", "ori", "goby"),
        ("そりゃそうだわな", "of course", "trap"),
        ("ぷーさんに会った", "Pu", "three"),
        ("サブモニターを買った", "monitor", "Sabu"),
        ("了解明日送る", "tomorrow", "approval"),
        ("犯人はまだいなさそう", "there|yet", "bream"),
        ("ポテトー", "otato|ries", "Poteto"),
    ],
)
def test_no_absurd_word_comes_of_a_cut_or_a_gloss(chat, japanese, wanted, avoided):
    english = chat(f"ken: {japanese}").translation
    assert re.search(wanted, english)
    assert avoided not in english


@pytest.mark.parametrize(
    ("japanese", "wanted"),
    [
        ("目次を自動生成する", "automatically"),
        ("書類を再点検した", "again"),
        ("パソコンを再起動した", "restarted"),
        ("漫画無限に読める", "endlessly"),
        ("AbstractSingletonProxyFactoryBeanを使う", "AbstractSingletonProxyFactoryBean"),
        ("動画をミュートした", "muted"),
        ("それをCCした", "CC"),
        ("2,3回読んだ", "2-3 times"),
        ("なんとかなった", "worked out"),
    ],
)
def test_the_parts_of_a_run_are_read_for_what_they_are(chat, japanese, wanted):
    assert wanted in chat(f"ken: {japanese}").translation


def test_a_verb_with_only_a_technical_frame_keeps_its_everyday_sense(chat):
    assert "raise" in chat("ken: 資金を調達する").translation
