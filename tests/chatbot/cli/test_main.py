import subprocess
import sys

import pytest

from tests.chatbot.cli.running import tsuyaku


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["dance"], "No such command"),
        (["replay"], "Missing argument"),
        (["replay", "nowhere.log"], "nowhere.log: no such file"),
        (["replay", "-", "--jobs", "0"], "--jobs"),
        (["replay", "-", "--encoding", "klingon"], "klingon"),
        (["replay", "-", "--output-format", "pdf"], "pdf"),
        (["translate", "猫", "--direction", "fr-en"], "fr-en"),
        (["translate", "猫", "--profile", "best"], "best"),
        (["translate", "猫", "--weights", "nowhere.toml"], "nowhere.toml"),
        (["translate", "猫", "--glossary", "nowhere.toml"], "nowhere.toml"),
        (["eval", "-"], "standard input: no messages"),
    ],
)
def test_bad_usage_exits_2_with_one_line(arguments, cause):
    outcome = tsuyaku(*arguments)
    assert cause in outcome.complaint
    assert outcome.out == ""


def test_help_loads_nothing_slow():
    script = "import atexit, sys; atexit.register(lambda: print(*sys.modules)); from chatbot.cli import main; main()"
    words = subprocess.run([sys.executable, "-c", script, "--help"], capture_output=True, text=True).stdout.split()
    assert {"translate", "replay", "eval", "typer"} <= set(words)
    assert not {"fugashi", "pydantic", "sacrebleu", "jinja2", "numpy", "chatbot.translator"} & set(words)
