import pytest

from tests.chatbot.cli.running import tsuyaku

NETWORK = '[networks.n]\nserver = "localhost"\n'


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        ("", "bot.toml: networks: is required"),
        ('server = "localhost"', "bot.toml: server: belongs under [networks.NAME]"),
        (f'{NETWORK}ca_file = "junk"', "bot.toml: networks.n.ca_file: "),
        (f'{NETWORK}cert_file = "missing"', "bot.toml: networks.n.cert_file: "),
        (f'glossary = "junk"\n{NETWORK}', "bot.toml: glossary: "),
        (f'weights = "junk"\n{NETWORK}', "bot.toml: weights: "),
        (f'message_log = "missing/log"\n{NETWORK}', "bot.toml: message_log: cannot write"),
        (f'state = "junk"\n{NETWORK}', "junk: the state file is damaged"),
    ],
)
def test_a_fault_in_the_file_or_in_one_that_it_names(tmp_path, monkeypatch, source, complaint):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    (tmp_path / "junk").write_text("not what is expected\n" * 50)
    (tmp_path / "bot.toml").write_text(source)
    assert complaint in tsuyaku("check", tmp_path / "bot.toml").complaint


def test_checking_warns_of_a_bare_password_and_writes_nothing(tmp_path):
    path = tmp_path / "bot.toml"
    path.write_text(f'state = "s.db"\nmessage_log = "log"\n{NETWORK}tls = false\npassword = "sesame"')
    outcome = tsuyaku("check", "--config", path)
    assert outcome.status == 0
    assert "unencrypted" in outcome.err
    assert "sesame" not in outcome.out + outcome.err
    assert list(tmp_path.iterdir()) == [path]
