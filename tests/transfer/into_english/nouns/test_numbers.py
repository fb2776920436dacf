"""Every number in a line is in its English, with its sign and its value."""

import re
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

SMALL = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
SIZES = {"": 1, " million": 10**6, " billion": 10**9, " trillion": 10**12}
DIGITS = "〇一二三四五六七八九"
WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}


def values(english):
    found = re.findall(r"((?<![\w,])-?\d+(?:,\d{3})*(?:\.\d+)?)( [mb]illion| trillion)?", english)
    words = re.findall("[a-z]+", english.lower().replace("twice", "two"))
    return {Decimal(n.replace(",", "")) * SIZES[size] for n, size in found} | {
        SMALL.index(w) for w in words if w in SMALL
    }


def in_kanji(number):
    digits = zip(f"{number:04}", ["千", "百", "十", ""], strict=True)
    return "".join(("" if d == "1" and unit else DIGITS[int(d)]) + unit for d, unit in digits if d != "0")


def in_myriads(number, spell):
    groups = [(number // 10**8, "億"), (number // 10**4 % 10**4, "万"), (number % 10**4, "")]
    return "".join(spell(group) + unit for group, unit in groups if group)


SPELLINGS = [
    str,
    "{:,}".format,
    lambda number: f"{number:,}".translate(WIDE),
    lambda number: in_myriads(number, str),
    lambda number: in_myriads(number, in_kanji),
]
# English has many words for 1: a, once, each.
WHOLE = (
    st.integers(2, 120)
    | st.integers(2, 10**10)
    | st.builds(lambda n, e: n * 10**e, st.integers(2, 99), st.integers(1, 8))
)
COUNTS = st.builds(lambda number, spell: (spell(number), number), WHOLE, st.sampled_from(SPELLINGS))
SIGNED = st.builds(
    lambda size, sign: (f"{sign}{size}", -size if sign else size),
    st.decimals("0.01", "999", places=2) | st.integers(2, 999),
    st.sampled_from(["", "-", "−", "－", "マイナス"]),
)
COUNTED = ["{}円払った", "りんごを{}個買った", "客が{}人来ました", "あと{}秒待って", "{}回も読んだ", "{}キロの道は長い"]
MEASURED = ["外は{}度です", "戻り値が{}になる", "{}を足してください", "差は{}%だった", "{}点でした"]


@settings(derandomize=True, deadline=None, max_examples=300)
@given(
    st.lists(
        st.tuples(COUNTS, st.sampled_from(COUNTED)) | st.tuples(SIGNED, st.sampled_from(MEASURED)),
        min_size=1,
        max_size=3,
    ),
    st.sampled_from(["。", "、", "けど、", " "]),
)
def test_every_number_is_in_the_english(english, clauses, joint):
    translation = english(joint.join(frame.format(typed) for (typed, _), frame in clauses))
    assert {value for (_, value), _ in clauses} <= values(translation)


@settings(derandomize=True, deadline=None, max_examples=50)
@given(st.integers(1901, 2099).filter(lambda year: year != 2000), st.booleans())
def test_a_year_in_kanji(english, year, by_digit):
    typed = "".join(DIGITS[int(digit)] for digit in str(year)) if by_digit else in_kanji(year)
    assert f"in {year}" in english(f"{typed}年に建てた")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("番号は080-0000-1111です", "080-0000-1111"),
        ("０３ー００００ー１１１１に電話して", "03-0000-1111"),
        ("〒000-0001に送って", "〒000-0001"),
        ("氷点下3度だった", "-3 degrees"),
        ("3月-5月は忙しい", "May"),
        ("二〇三一年四月五日に会う", "April 5, 2031"),
        ("4月5〜7日に行く", "April 5-7"),
        ("2030〜2032年に住んでいた", "in 2030-2032"),
        ("9時5分30秒に止まった", "9:05:30"),
        ("十数冊読んだ", "more than ten"),
        ("三十数年前に建てた", "more than 30 years ago"),
        ("十何万円もする", "more than 100,000 yen"),
        ("数百万人が見た", "illions of people"),
        ("数万", "Tens of thousands"),
        ("三四日かかる", "3-4 days"),
        ("十四五人いた", "14-15"),
        ("七八百円です", "700-800 yen"),
        ("4、5万円かかる", "40,000-50,000 yen"),
        ("4〜5千円です", "4,000-5,000 yen"),
        ("500〜2万円です", "500-20,000 yen"),
        ("2〜3割は残る", "20-30%"),
        ("1.5割です", "15%"),
        ("2割8分です", "28%"),
        ("1000分の3です", "3/1000"),
        ("答えは4、7、9です", "4, 7, 9"),
        ("15代目の店主", "15th generation"),
        ("3万円払った", "paid 30,000 yen"),
    ],
)
def test_numbers_as_people_write_them(text, words, english):
    assert words in english(text)


@pytest.mark.parametrize("text", ["バージョンはいくつ？", "サイズいくつですか？"])
def test_a_value_is_asked_for_with_what(text, english):
    assert english(text).startswith("What")
