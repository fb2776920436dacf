import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jpsg.japanese import DATA
from jpsg.japanese.morphology.spelling import normalize, required_text
from jpsg.support.tables import read_table

REWRITES = [pair for section in read_table(DATA / "spellings.toml").values() for pair in section.items()]


@pytest.mark.parametrize(
    ("pattern", "required"),
    [
        ("(?<=[てで])下さ", "下さ"),
        ("じゃね[えー]?(?=$|(か|よ))", "じゃね"),
        ("お?すすめっ*", "すすめ"),
        ("ねえ{0,2}", "ね"),
        (r"[\]あいう)]ん\(", "ん"),
        ("あかん|だめ", ""),
    ],
)
def test_only_what_every_match_contains_is_required(pattern, required):
    assert required_text(pattern) == required


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.lists(st.sampled_from(REWRITES).flatmap(lambda pair: st.from_regex(pair[0])), max_size=3).map("".join))
def test_skipping_rewrites_changes_nothing(text):
    expected = text
    for pattern, replacement in REWRITES:
        expected = re.sub(pattern, replacement, expected)
    assert normalize(text) == expected


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("さっむ", "さむい"),
        ("ええー、高い", "えー、高い"),
        ("毎日走らされた", "毎日走らせられた"),
        ("この字は読み辛い", "この字は読みづらい"),
        ("以外と軽い", "意外と軽い"),
        ("土曜以外は空いてる", "土曜以外は空いてる"),
        ("机を動かされた", "机を動かされた"),
        ("少し辛いカレー", "少し辛いカレー"),
        ("梨がすきです", "梨が好きです"),
        ("おなかがすきました", "おなかがすきました"),
        ("また雪ふりそう", "また雪降りそう"),
        ("壁に穴があきました", "壁に穴があきました"),
        ("佐藤さんこんばんは", "佐藤さん、こんばんは"),
        ("ねむいねむい", "ねむい"),
        ("はいはい", "はいはい"),
    ],
)
def test_rewrites_touch_only_what_the_tagger_would_misread(typed, read):
    assert normalize(typed) == read
