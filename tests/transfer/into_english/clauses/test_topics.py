"""Nouns that the predicate's frame has no slot for."""

import pytest


@pytest.mark.parametrize(
    ("japanese", "expected"),
    [
        ("卵も値段が上がった", "eggs went up in price"),
        ("兄がうどん好きです", "brother likes udon"),
        ("寿司はみんな好きです", "Everyone likes sushi"),
        ("海と山ならどちらが好きですか？", "Which do you like, "),
        ("そちらは天気どうですか？", "weather there"),
        ("将棋がはまってます", "into shogi"),
        ("息子は長袖です", "for my son"),
        ("犬を飼った知人は成績が良くなった", " of acquaintances who"),
        ("猫が好きな人の部屋は広い", "of people who like cats"),
        ("私も買うのは鶏肉です", "What I buy"),
        ("冬の靴なにか欲しい", "want some"),
    ],
)
def test_a_topic_finds_its_place(english, japanese, expected):
    assert expected in english(japanese)


@pytest.mark.parametrize(
    ("japanese", "unwanted"),
    [
        ("パンは甘いパンが好きです", "As for"),
        ("それは雨が心配ですね", "As for"),
        ("週末は何も予定は決まっていない", "Anything,"),
    ],
)
def test_what_adds_nothing_is_left_out(english, japanese, unwanted):
    assert unwanted not in english(japanese)


def test_leaving_out_a_stressing_word_keeps_the_negation(english):
    assert "n't" in english("週末は何も予定は決まっていない")


@pytest.mark.parametrize("japanese", ["泳げない私を笑った", "歩きたくなくて、簡単に。"])
def test_a_negated_clause_survives_beside_a_pronoun_or_an_adverb(english, japanese):
    assert "n't" in english(japanese)


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("本当にわからない", "really don't"),
        ("ちょっと外せない", "can't really"),
        ("ちょっとしか飲めない", "only a little"),
        ("3倍速い", "three times faster"),
        ("北海道は旅行です", "In Hokkaido, it's a trip"),
        ("自分はそれが辛かった", "For me"),
    ],
)
def test_adverbs_amounts_and_topics_take_their_english_places(chat, japanese, english):
    assert english in chat(f"aki: {japanese}").translation
