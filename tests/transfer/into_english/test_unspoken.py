import pytest

from transfer.into_english import utterances
from transfer.into_english.generator import NEGATION


def losing(monkeypatch, *lost):
    """Make the last step of generation drop some words."""
    realize = utterances.realize
    monkeypatch.setattr(utterances, "realize", lambda clause: [word for word in realize(clause) if word not in lost])


@pytest.mark.parametrize("text", ["姉は先生に褒めてもらった", "寒いのは苦手です", "卵を三個買った", "私は肉を食べない"])
def test_nothing_is_unspoken_in_a_sound_sentence(chat, text):
    assert chat(f"aki: {text}").sentences[0].unspoken_words == ()


def test_a_lost_noun_is_recorded_and_follows_in_brackets(chat, monkeypatch):
    losing(monkeypatch, "sushi")
    [sentence] = chat("aki: 私は寿司を食べた").sentences
    assert (sentence.translation, sentence.unspoken_words) == ("I ate (sushi).", ("寿司",))


def test_a_lost_negation_is_recorded(chat, monkeypatch):
    losing(monkeypatch, "don't")
    assert chat("aki: 私は肉を食べない").sentences[0].unspoken_words == (NEGATION,)


def test_one_who_has_something_done_is_not_lost(english):
    assert "sister" in english("姉は先生に褒めてもらった")


def test_only_a_degree_makes_thanks_so_much(english):
    assert english("とてもありがとう") == "Thank you so much."
    assert "so much" not in english("わざわざすみません")


def test_an_adverb_that_a_request_leaves_out_is_not_lost(english):
    assert "(" not in english("ぜひ遊びに来てください")
