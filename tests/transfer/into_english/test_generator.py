import pytest

from chatbot import Translator
from transfer.knowledge.word_choice import Chooser


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("兄は毎朝走る", "runs"),
        ("犬が三匹います", "three dogs"),
        ("彼は何を食べたの？", "What did he eat?"),
        ("誰が窓を開けたの？", "Who opened the window?"),
        ("どこに住んでいますか", "Where do you live?"),
        ("彼女は泳げない", "She can't swim."),
        ("姉に会いたくなかった", "I didn't want to"),
        ("傘を買わなければならなかった", "I had to buy an umbrella."),
        ("水が欲しい", "water"),
        ("机の上に本がある", "on the desk"),
        ("窓は兄に割られた", "was broken by my"),
        ("傘を盗まれた", "umbrella stolen."),
        ("雪が降っている", "It's snowing."),
        ("母が電話をかけた", "My mother"),
        ("二万三千円払った", "23,000 yen"),
        ("4月1日の午前9時に始まる", "at 9 a.m. on April 1st"),
        ("佐藤さんは大阪にいる", "Sato is in Osaka."),
    ],
)
def test_english_grammar(chat, japanese, english):
    assert english in chat(f"aki: {japanese}").translation


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("お茶を飲んだ", "drank"),
        ("風邪薬を飲んだ", "took"),
        ("ギターを弾く", "play the guitar"),
        ("父は背が高い", "tall"),
        ("この靴は高い", "expensive"),
    ],
)
def test_the_frame_chooses_the_verb(chat, japanese, english):
    assert english in chat(f"aki: {japanese}").translation


def test_a_restriction_chooses_the_sense_of_a_noun(parser):
    word = parser.parse(["センター"]).meaning.parts[0].node.word
    subject = parser.parse(["走る"]).meaning.parts[0].node.valency.slot("S")
    assert Chooser().sense(word).english == "center"
    assert Chooser().sense(word, subject).english == "center fielder"
    assert Chooser(restrictions=False).sense(word, subject).english == "center"


def test_a_clause_inside_a_condition_comes_before_its_conjunction(chat):
    english = chat("aki: 雨が降ったとき傘がなかったら困る").translation.lower()
    assert english.startswith("when it rains, if")


def test_a_question_covers_both_of_two_linked_actions(chat):
    assert chat("aki: 窓を開けて寝ますか？").translation.startswith("Do you open")


def test_a_verb_that_the_dictionary_glosses_by_an_adverb_is_translated():
    assert "piano" in Translator().conversation().say("aki", "ピアノを慣わす").translation
