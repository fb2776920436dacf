import pytest

from chatbot import Translator
from chatbot.pipeline.doubt.estimate import doubt_of
from chatbot.pipeline.doubt.oddness import common_words, oddness, runs

TANGLED = "出すって言ってたのに出してないやつがあるとかいう話になってたのはどうなったのかなと思って"


def say(text):
    return Translator().conversation().say("aki", text)


@pytest.mark.parametrize("text", ["ありがとうございます", "猫が好きです", "https://example.org/a です"])
def test_a_short_plain_line_is_trusted(text):
    [sentence] = say(text).sentences
    assert 0.8 < sentence.confidence < 1
    assert (sentence.doubtful, sentence.doubts) == (False, ())


def test_a_tangled_line_is_doubtful_although_it_parses_and_says_why():
    [sentence] = say(TANGLED).sentences
    assert sentence.parse == "full"
    assert 0 < sentence.confidence < 0.5
    assert sentence.doubtful
    assert 1 <= len(sentence.doubts) <= 2


def test_one_doubtful_sentence_marks_its_line():
    message = say(f"ありがとう。{TANGLED}")
    assert [sentence.doubtful for sentence in message.sentences] == [False, True]
    assert message.marked_translation == f"(?) {message.translation}"


@pytest.mark.parametrize(
    ("sign", "reason"), [("unknown", "a word is unknown"), ("gap subject", "who or what is meant is a guess")]
)
def test_the_strongest_sign_gives_the_reason(sign, reason):
    assert doubt_of({"sentence": 1, sign: 1e6}) == (pytest.approx(0), (reason,))


def test_english_that_nobody_writes_is_odd():
    def worst(english):
        return max(map(oddness, runs(common_words(english), 2)))

    assert worst("I went to the of station.") > 4 > worst("I went to the station.")
