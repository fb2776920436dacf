"""Running the command in this process, which spares each test the loading of the grammar."""

import io
import json
import sys
import tempfile
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from unittest.mock import patch

import pytest

from chatbot.cli import main

# For the tests that need a process of its own.
COMMAND = [sys.executable, "-c", "from chatbot.cli import main; main()"]


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def records(self):
        assert self.status == 0, self.err
        return [json.loads(line) for line in self.out.split("\n") if line]

    @property
    def complaint(self):
        assert self.status == 2
        [line] = self.err.splitlines()
        return line


def tsuyaku(*arguments, stdin=b""):
    out, err = io.StringIO(), io.StringIO()
    with tempfile.TemporaryFile() as given:
        given.write(stdin)
        given.seek(0)
        with (
            patch.multiple(sys, argv=["tsuyaku", *map(str, arguments)], stdin=io.TextIOWrapper(given)),
            redirect_stdout(out),
            redirect_stderr(err),
            pytest.raises(SystemExit) as ending,
        ):
            main()
    return Outcome(ending.value.code or 0, out.getvalue(), err.getvalue())


def save_records(path, records):
    path.write_text("".join(json.dumps(record) + "\n" for record in records))
    return path
