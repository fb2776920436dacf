"""How `run` refuses to start. The tests in tests/chatbot/bot run it against servers."""

import subprocess

import pytest

from tests.chatbot.cli.running import COMMAND


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ("", "give --server or --config"),
        ("--config missing.toml", "missing.toml: No such file"),
        ("--server localhost --encoding klingon", "--encoding: must be utf-8"),
        ("--server localhost --state junk", "junk: the state file is damaged"),
    ],
)
def test_it_exits_2_with_one_line(tmp_path, arguments, complaint):
    (tmp_path / "junk").write_text("junk")
    result = subprocess.run(
        [*COMMAND, "run", *arguments.split()], cwd=tmp_path, capture_output=True, text=True, timeout=90
    )
    [line] = result.stderr.splitlines()
    assert (result.returncode, complaint in line) == (2, True), line
    assert (tmp_path / "junk").read_text() == "junk"
