import pytest

from chatbot import Translator


def among_programmers(text):
    conversation = Translator().conversation()
    for earlier in ("`git pull` と `make test` です", "`vimrc` と `init.vim` です"):
        conversation.say("aki", earlier)
    return conversation.say("yuu", text)


def test_a_doer_who_is_a_guess_is_not_named_but_still_reported():
    message = among_programmers("空行は弾いてますか")
    assert message.translation == "Is the blank line rejected?"
    assert [(gap.role, gap.span) for gap in message.sentences[0].gaps] == [("subject", None)]


@pytest.mark.parametrize(
    ("japanese", "english"),
    [("私がログを消しました", "I deleted the log."), ("ログを消してください", "Please delete the log.")],
)
def test_a_doer_who_is_known_keeps_the_active(japanese, english):
    assert among_programmers(japanese).translation == english
