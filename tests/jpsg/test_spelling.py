import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jpsg.spelling import normalize, required_text
from jpsg.tables import DATA, read_table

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
