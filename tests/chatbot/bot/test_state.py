import sqlite3
from contextlib import closing

import pytest

from chatbot.bot.state import State, StateError


def run_sql(path, sql):
    with closing(sqlite3.connect(path)) as database:
        database.executescript(sql)


def test_rows_outlive_the_process_in_a_private_file(tmp_path):
    path = tmp_path / "new folder" / "state.db"
    name = "#');DROP/**/TABLE/**/invitations;--"
    with closing(State(path)) as state:
        state.put("invitations", network="n", channel="#a", name=name)
    with closing(State(path)) as state:
        assert [row["name"] for row in state.rows("invitations", network="n")] == [name]
    assert path.stat().st_mode & 0o077 == 0


@pytest.mark.parametrize(
    ("spoil", "complaint"),
    [
        (lambda path: path.write_text("[settings]\n" * 50), "is damaged"),
        (lambda path: path.write_bytes(b"x"), "is damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:-5000]), "is damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:-4096] + b"\xff" * 4096), "is damaged"),
        (lambda path: run_sql(path, "DROP TABLE choices"), "is damaged"),
        (lambda path: run_sql(path, "PRAGMA user_version = 2"), r"is newer than this tsuyaku \(format 2, not 1\)"),
        (lambda path: run_sql(path, "PRAGMA application_id = 0"), "is not a tsuyaku state file"),
    ],
)
def test_a_bad_file_is_refused_and_left_alone(tmp_path, spoil, complaint):
    path = tmp_path / "state.db"
    with closing(State(path)) as state:
        state.put("invitations", network="n", channel="#a", name="#a")
    spoil(path)
    before = path.read_bytes()
    with pytest.raises(StateError, match=f"state.db: .*{complaint}"):
        State(path)
    assert path.read_bytes() == before


def test_a_folder_is_no_state_file(tmp_path):
    with pytest.raises(StateError, match="cannot use the state file"):
        State(tmp_path)
