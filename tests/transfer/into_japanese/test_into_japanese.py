import logging
import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chatbot import Glossary, Term, Translator, TsuyakuError
from chatbot.pipeline.engine import shared_engine
from jpsg.english.tokens import tokenize
from transfer.into_japanese.titles import pattern_of

BOTH = Translator(direction="both")
PLAIN = Translator(direction="en-ja", style="plain")


def japanese(text, translator=BOTH, **options):
    return translator.conversation().say("sam", text, **options).translation


@pytest.mark.parametrize(
    ("english", "pattern"),
    [
        # The class of the governing verb chooses the marker.
        ("She saw him open the door.", "彼がドアを開けるのを見ました"),
        ("He said that the shop was closed.", "と言いました"),
        ("She admitted that she lost the key.", "ことを認めました"),
        ("I asked him to wait.", "彼に待つように頼みました"),
        ("I know where he lives.", "どこに住んでいるか知っています"),
        ("Tell me how to make bread.", "パンを作る方法を教えてください"),
        ("I don't know what to buy.", "何を買うべきかわかりません"),
        ("He started reading the letter.", "手紙を読み始めました"),
        ("She made him run.", "彼を走らせました"),
        ("She made him buy the ticket.", "彼にチケットを買わせました"),
        ("We expect him to win.", "彼が勝つことを"),
        ("We promised him to win.", "彼に勝つことを約束"),
        # Frames, read backwards, choose by the class of the object.
        ("i have two dogs", "犬を2匹飼ってい"),
        ("i have two brothers", "兄弟が2人い"),
        ("i bought three books", "本を3冊買いました"),
        ("she plays the piano", "ピアノを弾きます"),
        ("he takes this medicine", "薬を飲みます"),
        # Constructions and chat.
        ("have you ever been to kyoto", "^京都に行ったことがありますか？$"),
        ("im tired, brb", "^疲れています。すぐ戻ります。$"),
        ("dont touch that lol", "ないでください（笑）$"),
        ("lets go home", "ましょう"),
        ("if it rains i wont go", "降ったら、行きません"),
        ("no need to wait", "必要はありません"),
        ("it is not always cheap", "とは限らない"),
        ("the room is not just small", "だけじゃない"),
        ("the price changes depending on whether it rains", "かどうかによって"),
        ("i kept the dog from barking", "ないようにしました"),
        ("that seems impossible", "不可能そう"),
        ("a knife i do not like but use", "使うナイフ|使う包丁"),
        ("no bugs", "バグはありません"),
        ("not on sundays", "じゃないです"),
        ("i have no money", "お金がありません"),
        ("thanks for fixing the bug", "バグを直してくれてありがとうございます"),
        # Things as subjects, light and phrasal verbs, weather.
        ("this change broke the build", "ビルドがこの変更で壊れました"),
        ("the plugin lets you rename files", "プラグインで.*できます"),
        ("we could take a quick look at the logs", "ログを.*見"),
        ("i turned the cache off", "キャッシュをオフにしました"),
        ("it rained last night", "雨が降りました"),
        ("She made her son open the box.", "^彼女は息子に箱を開けさせました"),
        # Whether, conditions and requests.
        ("i am not sure if the shop is open", "かどうかわかりません"),
        ("i wonder if it is tea or coffee", "お茶かコーヒー"),
        ("let me know if anything breaks", "何か壊れたら、知らせてください"),
        ("would you mind closing the door?", "てもらえますか？$"),
        ("wouldn't a list be simpler?", "シンプルなんじゃないですか？$"),
        # Words between and after clauses.
        ("the soup is hot, isn't it?", "ですよね？$"),
        ("i bought the tickets, but", "買いましたけど、$"),
        ("the shop is closed, i think", "と思います。$"),
        ("good morning, folks", "^皆さん、おはようございます"),
        # Quotations, asides, dates and names of programs.
        ('he said, "the room is quiet."', "「部屋は静かだ」と言いました"),
        ("i bought a lamp (it was cheap)", "買いました。（安かった）$"),
        ("can we meet on June 3 at 4:30 p.m.?", "6月3日.*午後4時30分|午後4時30分.*6月3日"),
        ("it takes 2 to 3 days", "2〜3日"),
        ("does tmux run on Windows?", "^tmuxはWindowsで動きますか？$"),
        ("i want a Lisp-like syntax", "Lisp風"),
        ("press <C-w> twice", "<C-w>を.*押してください"),
        # Titles.
        ("A Measuring Device for Liquids", "^液体のための測定装置$"),
        ("Measuring Voltage with Cheap Sensors", "による電圧の測定$"),
        ("On the Stability of Bridges", "^橋の安定性について$"),
        ("Speed and Safety of Trains", "の(速度|スピード)と安全"),
        ("A Study of Zorblax Networks: The First Results", "^Zorblaxネットワークの研究：.*結果$"),
    ],
)
def test_translation(english, pattern):
    assert re.search(pattern, japanese(english))


@pytest.mark.parametrize(
    ("english", "plain"),
    [
        ("i didnt eat lunch", "昼ご飯を食べなかった。"),
        ("is the room quiet?", "部屋は静か？"),
        ("he is a doctor", "彼は医者だ。"),
        ("thanks", "ありがとう。"),
    ],
)
def test_the_plain_style(english, plain):
    assert japanese(english, PLAIN)[-6:] == plain[-6:]


@pytest.mark.parametrize(
    ("english", "pattern"),
    [
        ("It feels like it's on another shelf.", "棚に.*気がします"),
        ("So you sold the piano.", "^ピアノを売ったんですね"),
        ("With a map, it is easy if you walk.", "^地図だと、"),
        ("What we need is a ladder.", "必要な.*はしごです"),
        ("I slept with the window open.", "窓が(開|あ)いている状態で"),
        ("I read the letter above.", "上の手紙"),
        ("Press the button to open the door.", "ドアを開けるために"),
        ("It only rings when the door is open.", "時だけ"),
        ("The new oven is three times faster.", "3倍"),
        ("Any questions about the map?", "質問がありますか"),
        ("I can't remember the song.", "思い出せません"),
        ("I went to the park by myself.", "一人で行きました"),
        ("Nobody uses the vim plugin.", "誰も.*使いません"),
        ("It is faster to walk.", "歩く方が"),
        ("I had lunch with みどり yesterday.", "みどり"),
    ],
)
def test_constructions_of_chat(english, pattern):
    assert re.search(pattern, japanese(english, Translator(direction="en-ja")))


def test_a_sense_for_software_holds_only_while_the_talk_is_about_it():
    assert "線" in japanese("the line is too long")
    conversation = BOTH.conversation()
    conversation.say("sam", "my compiler plugin has a bug")
    assert "行" in conversation.say("kim", "the line is too long").translation


def test_themes_pass_between_the_languages():
    conversation = BOTH.conversation()
    conversation.say("aki", "プラグインとコンパイラにバグがあります")
    assert "ウィンドウ" in conversation.say("sam", "close the window").translation
    assert "窓" in japanese("close the window")
    conversation = BOTH.conversation()
    conversation.say("sam", "my compiler plugin has a bug")
    assert "source" in conversation.say("aki", "ソースを見ました").translation
    assert "sauce" in japanese("ソースを見ました")


@pytest.mark.parametrize(
    ("english", "word"),
    [
        ("i saw the house", "家を見"),
        ("she gave him the money", "お金をあげ"),
        ("we need water", "水が必要"),
        ("he left the room", "部屋を出"),
        ("they found a dog", "犬を見つけ"),
        ("the story is strange", "話は変"),
        ("he broke the table", "テーブルを壊し"),
        ("she called her friend", "友達に電話"),
    ],
)
def test_shared_entries_leave_common_words_their_everyday_japanese(english, word):
    assert word in japanese(english)


def test_i_and_you_are_dropped_unless_they_matter():
    assert japanese("i bought a camera") == "カメラを買いました。"
    assert japanese("did you buy a camera?") == "カメラは買いましたか？"
    assert japanese("i like tea too").startswith("私も")
    assert japanese("i bought a camera too").startswith("カメラも")


@pytest.mark.parametrize(
    "kept", ["https://example.com/a?x=1&y=2", "`make -j4`", "/etc/hosts", "v2.1.0", "foo_bar.py", "#tea", ":)"]
)
def test_protected_text_comes_through(kept):
    assert kept in japanese(f"i like {kept}")


def test_nicks_are_kept_and_addressed():
    conversation = BOTH.conversation()
    conversation.join("john")
    conversation.join("aki")
    assert conversation.say("sam", "aki: john bought a camera").translation == "aki: johnはカメラを買いました。"


def test_an_action_does_not_repeat_its_nick():
    assert japanese("is eating bread", action=True) == "パンを食べています。"


def test_the_glossary_is_read_backwards():
    translator = Translator(direction="en-ja", glossary=Glossary((Term("みけ", "Mike", "animal"),)))
    assert japanese("mike is sleeping", translator) == "みけは寝ています。"


@pytest.mark.parametrize(
    "text",
    [
        "for (i = 0; i < n; i++) {",
        "x = load(path)",
        "$ make test",
        "2024-01-05 10:22:01 ERROR the disk is full",
        "Traceback (most recent call last):",
        "ValueError: the list is empty",
        "je ne sais pas ce que tu veux dire",
        "ich habe heute keine Zeit",
        "hola, no tengo tiempo para eso",
        "привет всем",
        "https://example.com/",
        "42",
        ":)",
    ],
)
def test_what_is_not_english_prose_is_left_alone(text):
    assert japanese(text) is None


def test_fragments_are_marked():
    [sentence] = BOTH.conversation().say("sam", "the cat of because the dog").sentences
    assert sentence.parse == "partial"
    assert re.search("猫.*….*犬", sentence.translation)


def test_directions():
    assert Translator().conversation().say("sam", "i like tea").translation is None
    assert japanese("お茶が好きです", PLAIN) is None
    assert Translator().conversation().say("sam", "i like tea", direction="both").into_japanese
    with pytest.raises(TsuyakuError, match="unknown direction 'fr-en'"):
        Translator(direction="fr-en")
    with pytest.raises(TsuyakuError, match="unknown style"):
        Translator(style="rude")


def test_a_japanese_answer_resolves_against_an_english_question():
    conversation = BOTH.conversation()
    conversation.say("sam", "did you buy the camera?")
    answer = conversation.say("aki", "昨日買いました")
    assert {gap.role: gap.antecedent for gap in answer.sentences[0].gaps} == {"subject": "aki", "object": "カメラ"}


def test_the_same_classes_choose_the_english_complement():
    assert "to rest" in japanese("医者は休むように勧めた")
    assert "heard her sing" in japanese("彼女が歌うのを聞いた")


def test_most_titles_get_a_pattern():
    path = shared_engine().into_japanese()
    patterns = path.knowledge.titles["patterns"]
    titles = (Path(__file__).parent / "titles.txt").read_text("utf-8").splitlines()
    skeletons = [[path.parser.parse(tokenize([part]), title=True).meaning for part in t.split(":")] for t in titles]
    assert (len(patterns), len(titles)) == (18, 100)
    assert sum(all(pattern_of(patterns, skeleton) for skeleton in parts) for parts in skeletons) >= 93


WORDS = """i you it they the a my no cat dogs like want have be is was been can will to not do what how and but ,
that who of in for with very too only running tired 3 two zzq 's thanks please there make let
Tea Pots " ( ) so though if 3pm vim-like -> : ? ! lol `x` more"""


class _Failing(logging.Handler):
    def emit(self, record):
        if record.exc_info:
            raise record.exc_info[1]


@settings(derandomize=True, deadline=None, max_examples=400)
@given(st.lists(st.sampled_from(WORDS.split()) | st.text(max_size=3), max_size=12), st.booleans(), st.booleans())
def test_no_words_cause_an_internal_error_or_lose_a_url(words, title, polite):
    logger, handler = logging.getLogger("chatbot.translator"), _Failing()
    logger.addHandler(handler)
    logger.setLevel(logging.DEBUG)
    try:
        text = " ".join([*words[:3], "http://localhost/a", *words[3:]])
        translation = japanese(text, BOTH if polite else PLAIN, title=title, explain=True, direction="en-ja")
    finally:
        logger.removeHandler(handler)
        logger.setLevel(logging.NOTSET)
    assert translation is None or "http://localhost/a" in translation
