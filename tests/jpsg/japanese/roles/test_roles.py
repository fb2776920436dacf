"""Which dependent plays which role, and what an ending is taken to mean."""

import re

import pytest

from jpsg.japanese.repairs.rereading import TABLE
from jpsg.support.tables import read_table

EXAMPLES = {name: entry["example"] for section in read_table(TABLE).values() for name, entry in section.items()}


def main(parser, text):
    return parser.parse([text.rstrip("？")], question=text.endswith("？")).meaning.parts[-1].node


def spoken(node):
    return {slot: link.node.word.lemma for slot, link in node.roles.items() if link.node.kind != "gap"}


def trace_slots(noun):
    clause = noun.linked("relative", "modifier")[0].node
    return [slot for slot, link in clause.roles.items() if link.node.kind == "trace"]


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_rereading_has_a_true_example(chat, name):
    japanese, english = EXAMPLES[name]
    assert english in chat(f"aki: {japanese}").translation


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("ポスター描いた", {"O": "ポスター"}),
        ("Slackも使います", {"O": "Slack"}),
        ("イルカが見られる", {"O": "イルカ"}),
        ("医者呼んだ", {"O": "医者"}),
        ("妹も読んだ", {"S": "妹"}),
        ("明日は空いてる", {}),
        ("8時に行く", {}),
        ("冬はおでんです", {"X": "おでん"}),
        ("妹が全部食べた", {"S": "妹", "O": "全部"}),
        ("三冊持っている", {"O": "三冊"}),
        ("私も頭痛ひどい", {"S": "頭痛"}),
    ],
)
def test_a_noun_without_its_particle_gets_the_likely_role(parser, text, roles):
    assert spoken(main(parser, text)) == roles


@pytest.mark.parametrize(
    ("japanese", "english"),
    [("設定をcommitした", "committed"), ("あとでmergeして", "Merge"), ("まだrebaseできない", "can't rebase")],
)
def test_an_english_word_before_suru_is_a_verb(chat, japanese, english):
    assert english in chat(f"aki: {japanese}").translation


@pytest.mark.parametrize(
    ("text", "asks"),
    [
        ("窓を開けて", True),
        ("もっと頑張って", True),
        ("手を洗ってね", True),
        ("鍵をなくして", False),
        ("昨日映画を見て", False),
        ("新しい靴を買いまして", False),
        ("弟が骨折してね", False),
    ],
)
def test_a_final_te_asks_or_trails_off(parser, text, asks):
    assert ("request" in main(parser, text).marks) == asks


def test_a_call_is_an_utterance_of_its_own(parser):
    call, rest = parser.parse(["待って、鍵を探す"]).meaning.parts
    assert "request" in call.node.marks
    assert not rest.node.linked("clause")


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("新しい車を購入されました", "honorific"),
        ("自転車を盗まれました", "passive"),
        ("字を褒められる", "passive"),
        ("上司に見せられない", "potential"),
        ("朝まで寝られた", "potential"),
        ("先生に叱られた", "passive"),
    ],
)
def test_rareru_is_read_from_its_company(parser, text, reading):
    assert reading in main(parser, text).marks


@pytest.mark.parametrize(
    ("text", "slot", "trace"),
    [("捨てる人もいる", "O", "S"), ("尊敬する人がいる", "O", "O"), ("知らない人に会った", "X", "O")],
)
def test_the_role_of_a_person_in_their_relative_clause(parser, text, slot, trace):
    node = main(parser, text)
    assert trace_slots((node.roles.get(slot) or node.roles["S"]).node) == [trace]


@pytest.mark.parametrize(("text", "lemma"), [("兄が帰りたいと言った", "兄"), ("母に早く寝ろと言われた", "母")])
def test_who_speaks_is_no_part_of_what_is_said(parser, text, lemma):
    assert lemma in [link.node.word.lemma for link in main(parser, text).dependents()]


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("パクチーは残す人が多い", "people who leave"),
        ("どこに住みたいとかある？", "Where do you want to live?"),
        ("なんで起こしたんだよ", "?"),
        ("初勝利でした", "first"),
    ],
)
def test_regrouped_sentences(chat, japanese, english):
    assert english in chat(f"aki: {japanese}").translation


def test_a_yes_and_a_no_ask_one_question(parser):
    asked = next(
        link.node for link in main(parser, "買うか買わないか知らない").dependents() if link.node.kind == "predicate"
    )
    assert "negative" not in asked.marks
    assert not asked.links


def test_a_topic_is_the_object_of_the_act_that_is_judged(parser):
    act = main(parser, "鳥は飼うのが難しい").subject.links[0].node
    assert spoken(act) == {"O": "鳥"}


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("犬が変な声を出す", {"S": "犬", "O": "声"}),
        ("ビールしか飲まない", {"O": "ビール"}),
        ("私は誘ってくれない", {"O": "私"}),
        ("部長が雨の音だと思っていた", {"S": "部長", "C": "音"}),
    ],
)
def test_a_noun_goes_where_it_makes_sense(parser, text, roles):
    assert roles.items() <= spoken(main(parser, text)).items()


def test_a_topic_goes_to_the_clause_that_lacks_an_object(parser):
    assert spoken(main(parser, "朝ご飯も食べずに走った").linked("clause")[0].node) == {"O": "朝ご飯"}


def test_a_quoted_te_asks(parser):
    assert "request" in main(parser, "座ってと言われた").roles["C"].node.marks


def test_every_word_class_that_a_rereading_names_exists():
    named = set(re.findall(r"class:([a-z-]+)", TABLE.read_text("utf-8")))
    assert named
    assert named <= read_table(TABLE.with_name("word-classes.toml")).keys()


def test_what_a_person_likes_is_not_the_person(parser):
    assert "S" not in spoken(main(parser, "犬が好きな人です"))


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("週末が楽しみだ", {"O": "週末"}),
        ("冷蔵庫の調子が悪い", {"S": "冷蔵庫"}),
        ("花粉心配ですね", {"O": "花粉"}),
        ("これを関数化した", {"O": "これ", "X": "関数"}),
        ("英語何もわからない", {"O": "英語"}),
        ("動画が作れる", {"O": "動画"}),
        ("このアプリは昔遊んだ", {}),
    ],
)
def test_a_noun_without_a_telling_particle_finds_its_role(parser, text, roles):
    assert spoken(main(parser, text)) == roles


def test_a_frame_for_software_stays_out_of_other_talk(chat):
    assert "hooked" in chat("aki: アニメでハマりました").translation
    assert "stuck" in chat("aki: `make` と `git pull` です", "aki: 設定でハマりました").translation
