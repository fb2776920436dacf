"""The manual's examples and links are true."""

import doctest
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from chatbot import Translator

ROOT = Path(__file__).parent.parent
README = (ROOT / "README.md").read_text("utf-8")
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
COMMANDS = [
    pair
    for page in (README, (ROOT / "docs/english-to-japanese.md").read_text("utf-8"))
    for pair in re.findall(r"^\$ (tsuyaku translate .*)\n([^$`].*)$", page, re.MULTILINE)
]


def test_the_readme_exchange_is_what_the_bot_posts():
    exchange = re.findall(r"^<(\w+)> +(.*)\n<tsuyaku> +<\1> (.*)$", README, re.MULTILINE)
    assert len(exchange) >= 4
    conversation = Translator().conversation()
    assert [conversation.say(nick, text).translation for nick, text, _ in exchange] == [row[2] for row in exchange]


@pytest.mark.parametrize(("command", "output"), COMMANDS)
def test_commands_print_what_the_manual_says(command, output):
    program, *arguments = shlex.split(command)
    done = subprocess.run([Path(sys.executable).with_name(program), *arguments], capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stdout) == (0, output + "\n")


def test_the_python_examples_run():
    results = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False, encoding="utf-8")
    assert results.attempted
    assert not results.failed


def test_the_example_weights_load():
    assert Translator(weights=ROOT / "config/weights.toml").conversation().say("aki", "寝る").translation


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
