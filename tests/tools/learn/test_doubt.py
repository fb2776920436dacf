import gzip
import json

import pytest

from chatbot import Translator
from chatbot.pipeline.doubt.estimate import THRESHOLD
from tools.learn.doubt import grades, weights
from tools.learn.inputs import CHAT, GROUP, TECH, Inputs

TALK = {"ありがとう": "R", "犬を見た": "M"}
TALKS = 40


@pytest.fixture
def learn(tmp_path, monkeypatch):
    records = ({"conversation": number, "nick": "aki", "text": text} for number in range(TALKS) for text in TALK)
    corpus = gzip.compress("".join(json.dumps(record) + "\n" for record in records).encode())
    for name in (CHAT, GROUP, TECH):
        (tmp_path / name).write_bytes(corpus)
    monkeypatch.setattr(grades, "GRADES", tmp_path / "grades.tsv")

    def run(*graded):
        rows = (
            f"group\t{2 * talk + line}\t{grades.fingerprint(english)}\t{grade}\n"
            for talk in range(TALKS)
            for line, english, grade in graded
        )
        grades.GRADES.write_text("".join(rows))
        [table] = weights.learn_doubt(Inputs(tmp_path, tmp_path, tmp_path, tmp_path, 1))
        return {name: float(weight) for name, [weight] in table.items()}

    return run


def todays_grades():
    conversation = Translator().conversation()
    return [(line, conversation.say("aki", text).translation, TALK[text]) for line, text in enumerate(TALK, 1)]


def test_what_only_misleading_lines_have_counts_against_a_sentence(learn):
    learned = learn(*todays_grades())
    assert learned["sense of 見る"] > 0
    assert 0 < learned[THRESHOLD] < 1


def test_a_grade_of_other_english_is_not_used(learn):
    assert learn(*todays_grades(), (2, "You saw a cat.", "R")) == learn(*todays_grades())


def test_grades_that_are_all_stale_are_refused(learn):
    with pytest.raises(weights.TsuyakuError, match="grade"):
        learn((2, "You saw a cat.", "R"))
