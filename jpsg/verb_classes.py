"""The classes of `verb-classes.toml`."""

from jpsg.lexicon.words import Word
from jpsg.tables import DATA, read_table

_CLASSES = {name: frozenset(verbs) for name, verbs in read_table(DATA / "verb-classes.toml").items()}


def belongs(verb: Word, name: str) -> bool:
    return not _CLASSES[name].isdisjoint(verb.spellings)
