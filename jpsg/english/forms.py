"""The lemmas and tags of an English word form: from corpus counts, or failing those from its ending."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from jpsg.semantics.words import PARTS_OF_SPEECH, Part
from jpsg.support.sorted_table import SortedTable
from jpsg.support.tables import one_of, read_table, reading

ENGLISH = Path(__file__).parent / "data"
FORMS = SortedTable(ENGLISH / "forms.tsv.gz")
_MORPHOLOGY = read_table(ENGLISH / "morphology.toml")
with reading(ENGLISH / "morphology.toml", "parts"):
    PARTS = {tag: one_of(part, PARTS_OF_SPEECH, "part of speech") for tag, part in _MORPHOLOGY["parts"].items()}
PROGRAMS = frozenset(_MORPHOLOGY["names"]["programs"].split())
CAPITALIZED_PROGRAMS = frozenset(_MORPHOLOGY["names"]["capitalized"].split())
LABELLED = frozenset(_MORPHOLOGY["names"]["labelled"].split())
ABBREVIATIONS = frozenset(_MORPHOLOGY["names"]["abbreviations"].split())
# What a reading counts for when only the dictionary vouches for it.
_UNSEEN = 0.4


class WordForm(NamedTuple):
    lemma: str
    tag: str
    weight: float


def word_forms(text: str, is_word: Callable[[str, Part], bool]) -> list[WordForm]:
    """The readings of a lower-case form. `is_word` tells whether a lemma exists as a part of speech."""
    rows = map(str.split, FORMS.fields(text))
    found = {(lemma, tag): float(count) for lemma, tag, count in rows if is_word(lemma, PARTS[tag])}
    tags = {tag for _, tag in found}
    for tag, endings in _MORPHOLOGY["endings"].items():
        for ending, _, restored in (rule.partition(">") for rule in endings if tag not in tags):
            stem = text.removesuffix(ending)
            if text.endswith(ending) and (len(stem) > 1 or not ending):
                doubled = ending and not restored and stem[-1] == stem[-2]
                lemmas = (stem + restored, stem[:-1]) if doubled else (stem + restored,)
                if lemma := next((lemma for lemma in lemmas if is_word(lemma, PARTS[tag])), None):
                    found[lemma, tag] = _UNSEEN
                    break
    return [WordForm(lemma, tag, weight) for (lemma, tag), weight in found.items()]
