"""Verb patterns: what complements a verb takes, and whose act they describe."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from jpsg.english.forms import ENGLISH
from jpsg.support.tables import read_table, reading

_KEYS = {"verbs", "adjectives", "nouns", "next", "then", "control", "subject", "auxiliary"}


class Patterns:
    def __init__(self) -> None:
        path = ENGLISH / "verb-patterns.toml"
        self._named: Mapping[str, Mapping[str, Any]] = read_table(path)
        self._of: dict[tuple[str, str], list[Mapping[str, Any]]] = defaultdict(list)
        self._members: set[tuple[str, str, str]] = set()
        for name, pattern in self._named.items():
            with reading(path, name):
                if unknown := pattern.keys() - _KEYS:
                    raise ValueError(f"unknown key {min(unknown)}")
                for part in ("verb", "adjective", "noun"):
                    for lemma in pattern.get(f"{part}s", "").split():
                        self._of[lemma, part].append(pattern)
                        self._members.add((lemma, part, name))

    def auxiliary(self, name: str) -> str:
        """The features that a named pattern gives an auxiliary."""
        following = _union([self._named[name]], "next")
        return f"head.pos=verb head.auxiliary=yes {_subcat(following, [])}"

    def verb(self, lemma: str) -> str:
        patterns = self._of.get((lemma, "verb"), [])
        transitive = not self.has(lemma, "verb", "intransitive")
        subject = "".join(f" head.sort={sort}" for sort in _union(patterns, "subject"))
        following = _union(patterns, "next") + ["object"] * transitive
        return f"head.pos=verb{subject} {_subcat(following, _union(patterns, 'then'))}"

    def adjective(self, lemma: str) -> str:
        return f"head.pos=adjective {_subcat(_union(self._of.get((lemma, 'adjective'), []), 'next'), [])}"

    def noun(self, lemma: str) -> str:
        return f"subcat.next={'|'.join(_union(self._of.get((lemma, 'noun'), []), 'next')) or 'none'}"

    def has(self, lemma: str, part: str, name: str) -> bool:
        return (lemma, part, name) in self._members

    def control(self, lemma: str, form: str) -> str:
        """Who does the act in `VERB OBJECT to act`: "object", "subject" or "raised"."""
        patterns = (p for p in self._of.get((lemma, "verb"), []) if form in p.get("then", "").split())
        return next((pattern["control"] for pattern in patterns if "control" in pattern), "subject")


def _union(patterns: Sequence[Mapping[str, Any]], key: str) -> list[str]:
    return sorted({name for pattern in patterns for name in pattern.get(key, "").split()})


def _subcat(following: list[str], then: list[str]) -> str:
    gap = "optional" if "object" in following else "no"
    return f"subcat.next={'|'.join(following) or 'none'} subcat.then={'|'.join(then) or 'none'} gap={gap}"
