"""Imports point one way: chatbot → transfer, anaphora → jpsg."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
ALLOWED = {
    "jpsg": set(),
    "anaphora": {"jpsg"},
    "transfer": {"jpsg"},
    "chatbot": {"jpsg", "anaphora", "transfer", "irc"},
}
WATCHED = {*ALLOWED, "irc", "tools", "tests"}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module.partition(".")[0]


@pytest.mark.parametrize("package", ALLOWED)
def test_imports_point_one_way(package):
    found = {name for path in (ROOT / package).rglob("*.py") for name in imports(path)}
    assert found & WATCHED - {package} == ALLOWED[package]


@pytest.mark.parametrize("package", ALLOWED)
def test_each_package_is_marked_as_typed(package):
    assert (ROOT / package / "py.typed").exists()
