from tests.chatbot.cli.running import tsuyaku


def test_text_is_translated():
    outcome = tsuyaku("translate", "カメラを買った。")
    assert outcome.status == 0
    assert "camera" in outcome.out
    assert outcome.out.isascii()


def test_standard_input_gives_a_line_for_each_line():
    lines = tsuyaku(
        "translate", stdin="カメラを買った。\r\n\r\nhello\x1b\r\n猫が好きです".encode("cp932")
    ).out.splitlines()
    assert "camera" in lines[0]
    assert lines[1:3] == ["", "hello"]
    assert "cat" in lines[3]


def test_a_glossary_saved_on_windows_is_used(tmp_path):
    glossary = tmp_path / "glossary.toml"
    glossary.write_bytes('[terms]\r\n"カメラ" = "Snapper"\r\n'.encode("utf-16"))
    assert "Snapper" in tsuyaku("translate", "カメラを買った。", "--glossary", glossary).out


def test_explain_shows_each_stage():
    out = tsuyaku("translate", "--explain", "カメラを買った。").out
    stages = [out.index(words) for words in ("camera", "Tokens", "Parse tree", "Meaning", "subject of 買う", "total")]
    assert stages == sorted(stages)


def test_the_direction_says_which_language_is_translated():
    lines = "I bought a camera.\n猫が好きです\n"
    assert (
        tsuyaku("translate", "--direction", "en-ja", stdin=lines.encode()).out == "カメラを買いました。\n猫が好きです\n"
    )
    both = tsuyaku("translate", "--direction", "both", "--style", "plain", stdin=lines.encode()).out.splitlines()
    assert both[0] == "カメラを買った。"
    assert "cat" in both[1]


def test_a_title_needs_no_capitals_with_the_flag():
    assert tsuyaku("translate", "--title", "a method for measuring pressure").out == "圧力の測定のための手法\n"


def test_explain_shows_an_english_parse():
    out = tsuyaku("translate", "--direction", "en-ja", "--explain", "I bought a camera.").out
    assert "bought [verb]" in out
    assert "object: camera" in out
