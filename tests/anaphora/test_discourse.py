import re

import pytest

from anaphora.stack import SIZE
from chatbot import Translator, TsuyakuError


def gap(message, role="subject"):
    found = next(gap for sentence in reversed(message.sentences) for gap in sentence.gaps if gap.role == role)
    return found.kind, found.antecedent


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("海に行きたい", "speaker"),
        ("海に行きたい？", "addressee"),
        ("何を買ったの", "addressee"),
        ("窓を開けて", "addressee"),
        ("資料をお送りします", "speaker"),
        ("よく召し上がりますね", "addressee"),
        ("猫を飼っているんですね", "addressee"),
        ("手伝いましょうか", "speaker"),
        ("おいしいですね", "generic"),
    ],
)
def test_the_sentence_form_tells_who_is_meant(chat, text, kind):
    assert gap(chat("yuu: こんにちは", f"aki: {text}"))[0] == kind


def test_an_answer_swaps_the_persons_and_keeps_the_object(chat):
    answer = chat("aki: 傘を忘れた？", "yuu: 忘れた")
    assert (gap(answer), gap(answer, "object")) == (("speaker", "yuu"), ("noun", "傘"))
    assert answer.translation == "I forgot it."


def test_a_class_restriction_passes_over_the_nearer_noun(chat):
    assert gap(chat("aki: 姉が新しい自転車を買った。とても喜んでいるらしい。")) == ("noun", "姉")


@pytest.mark.parametrize(("subject", "pronoun"), [("姉", "she"), ("父", "he"), ("両親", "they"), ("佐藤さん", "Sato")])
def test_gender_comes_only_from_a_word_that_gives_it(chat, subject, pronoun):
    message = chat(f"aki: {subject}は京都に住んでいます。病院で働いているそうです。")
    assert re.search(rf" {pronoun}( is|'re)? work", message.sentences[-1].translation)


@pytest.mark.parametrize("text", ["先輩に教えてもらった。", "近道を教えてほしいです。"])
def test_whoever_gets_a_favor_is_also_its_personal_object(chat, text):
    assert re.search("(told|tell) me", chat(f"aki: {text}").translation)


def test_whoever_gets_a_favor_owns_the_body_part(chat):
    assert "cut my hair" in chat("aki: 先輩に髪を切ってもらった。").translation


def test_a_restored_predicate_keeps_the_question(chat):
    assert chat("aki: 京都に行きました。", "yuu: あなたは大阪にですか？").translation == "Did you go to Osaka?"


@pytest.mark.parametrize("text", ["写真を送りますね。", "先に寝るね"])
def test_a_deliberate_act_with_ne_is_the_speakers_own(chat, text):
    assert chat(f"aki: {text}").translation.startswith("I")


def test_a_phrase_translated_alone_keeps_its_question(chat):
    assert chat("aki: 昨日カメラを買った", "yuu: 秋葉原で？").translation.endswith("?")


def test_redirection_decides_who_you_is(chat):
    lines = ["ken: ただいま", "yuu: おはよう"]
    assert gap(chat(*lines, "aki: 寝てた？")) == ("addressee", "yuu")
    assert gap(chat(*lines, "aki: 寝てた？ > ken")) == ("addressee", "ken")


def test_a_reply_goes_to_the_one_who_named_the_speaker(chat):
    assert gap(chat("aki: やあ", "ken: aki: 京都に着いたよ", "yuu: おはよう", "aki: 疲れた？")) == ("addressee", "ken")


def test_a_line_of_another_thread_does_not_capture_a_gap(chat):
    lines = ["aki: やあ", "mio: やあ", "ken: aki: 時計を買ったよ", "yuu: mio: 鞄を買ったよ"]
    assert gap(chat(*lines, "aki: ken: 高かった？")) == ("noun", "時計")


@pytest.mark.parametrize(
    ("lines", "predicate", "english"),
    [
        (["aki: 手紙を送ったよ。祖母に。"], "送る", "to my grand"),
        (["aki: 明日は泳ぎます", "yuu: 私も"], "泳ぐ", "Me too"),
        (["aki: どこで買ったの？", "yuu: 駅で"], "買う", "At the station"),
        (["aki: 何を飲んでるの？", "yuu: 紅茶です"], "飲む", "tea"),
        (["aki: エディタは何を使ってる？", "yuu: 私はEmacs"], "使う", "using Emacs"),
        (["aki: 漫画は読む？ 私はさっき買った", "yuu: 電車で少しだけ"], "読む", "a little"),
        (["aki: 返信した？", "yuu: まだです"], "返信", "Not yet"),
        (["aki: 来月は京都に引っ越し"], "引っ越し", "to Kyoto"),
    ],
)
def test_dropped_predicates(chat, lines, predicate, english):
    message = chat(*lines)
    assert gap(message, "predicate")[1].startswith(predicate)
    assert english in message.sentences[-1].translation


def test_without_a_predicate_to_restore_the_phrase_is_translated(chat):
    message = chat("aki: 駅で")
    assert (message.translation, message.sentences[0].gaps) == ("At the station.", ())


def test_what_says_who_one_is_takes_no_earlier_predicate(chat):
    message = chat("aki: 毎朝走ります", "yuu: 私は学生です")
    assert (message.translation, message.sentences[0].gaps) == ("I'm a student.", ())


def test_a_pointed_at_word_that_fills_a_gap_is_in_english(chat):
    assert chat("aki: まだ洗ってない＞皿").translation.isascii()


def test_a_final_te_asks_among_friends_and_trails_off_in_polite_talk(chat):
    assert chat("aki: 今日は暇だ", "aki: パンを焼いて").translation.startswith("Bake")
    assert chat("aki: 今日は暇でした", "aki: パンを焼いて").translation.startswith("I ")


def test_context_fades_with_silence():
    def after(seconds):
        conversation = Translator().conversation()
        conversation.say("aki", "時計を買った", time=1000)
        candidates = conversation.say("yuu", "高かった？", time=1000 + seconds).sentences[0].gaps[0].candidates
        return {candidate.label: candidate.total for candidate in candidates}

    assert after(20)["時計"] > after(600)["時計"] > after(1500)["時計"]
    assert "時計" not in after(4000)


def test_context_follows_a_nick_change():
    conversation = Translator().conversation()
    conversation.say("ken", "京都に着いた")
    conversation.rename("ken", "ken_away")
    assert gap(conversation.say("aki", "疲れた？")) == ("addressee", "ken_away")


def test_conversations_share_nothing():
    translator = Translator()
    translator.conversation().say("aki", "時計を買った")
    assert gap(translator.conversation().say("yuu", "高かった？")) == ("generic", None)


def test_an_old_noun_falls_off_the_stack():
    conversation = Translator().conversation()
    conversation.say("aki", "時計を買った")
    for number in range(SIZE):
        conversation.say("aki", f"`tool{number}` がある")
    candidates = conversation.say("yuu", "壊れた？").sentences[0].gaps[0].candidates
    assert "時計" not in [candidate.label for candidate in candidates]
    assert len(conversation._discourse._stack.mentions) == SIZE


def test_a_table_adds_up_and_names_its_weights(chat):
    candidates = chat("aki: 時計を買った", "yuu: 高かった？").sentences[0].gaps[0].candidates
    assert [c.total for c in candidates] == sorted((c.total for c in candidates), reverse=True)
    assert candidates[0].label == "時計"
    assert "particle.other" in candidates[0].weights


def test_an_operator_can_override_a_weight(chat, tmp_path):
    path = tmp_path / "weights.toml"
    path.write_text("[prior.subject]\nwe = 200\n")
    assert chat("aki: 海に行った", weights=path).translation.startswith("We went")


def test_a_narrow_lead_commits_to_no_one(chat, tmp_path):
    path = tmp_path / "weights.toml"
    path.write_text("doubt-margin = 200\n")
    assert chat("yuu: やあ", "aki: 海に行った").translation.startswith("I went")
    assert chat("yuu: やあ", "aki: 海に行った", weights=path).translation.startswith("Went")


@pytest.mark.parametrize(
    ("text", "cause"),
    [("distanse = 1", "distanse: no such weight"), ('distance = "far"', "distance: a weight must be a number")],
)
def test_a_wrong_weight_is_named_with_its_file(tmp_path, text, cause):
    path = tmp_path / "weights.toml"
    path.write_text(text)
    with pytest.raises(TsuyakuError, match=f"weights.toml: {cause}"):
        Translator(weights=path)


def test_an_unknown_profile_is_refused():
    with pytest.raises(TsuyakuError, match="default or paper"):
        Translator(profile="best")
