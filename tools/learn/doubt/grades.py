"""Reads the corpora with the grades that their lines' translations were given."""

import zlib
from collections import defaultdict
from collections.abc import Sequence

from tools.learn.inputs import CHAT, GROUP, LABELS, TECH, Inputs, Record, conversations, read_lines, read_records

GRADES = LABELS / "grades.tsv.gz"
_CORPORA = {"tech": TECH, "group": GROUP, "chat": CHAT}


def fingerprint(english: str) -> str:
    """By which a grade is tied to the English that it was given for."""
    return f"{zlib.crc32(english.encode()):08x}"


def graded_talks(inputs: Inputs) -> list[list[Record]]:
    """Every conversation. Each line has its `corpus`, and any `grades` by fingerprint."""
    grades: defaultdict[tuple[str, int], dict[str, str]] = defaultdict(dict)
    for corpus, number, english, grade in map(str.split, read_lines(GRADES)):
        grades[corpus, int(number)][english] = grade
    return [
        talk
        for corpus, name in _CORPORA.items()
        for talk in conversations(
            {**record, "corpus": corpus, "grades": grades.get((corpus, number), {})}
            for number, record in enumerate(read_records(inputs.corpora / name), 1)
        )
    ]


def is_graded(talk: Sequence[Record]) -> bool:
    return any(record["grades"] for record in talk)
