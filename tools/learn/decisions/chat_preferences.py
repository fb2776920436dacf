"""Learns the choices of preferences.py for talk, from labelled chat and the textbook weights."""

from collections import defaultdict
from collections.abc import Container, Mapping, Sequence
from pathlib import Path

from tools.learn.decisions.copyist import AnsweredDecision, ChoiceLabels, copying_translator
from tools.learn.decisions.preferences import AnswerWeights, preference_rows
from tools.learn.files import TableRows
from tools.learn.inputs import CHAT, LABELS, Inputs, Record, conversations, read_lines, read_records
from tools.learn.workers import in_workers
from transfer.knowledge import counts

CHOICES = LABELS / "choices.tsv.gz"
_HELD_OUT_EVERY = 10
# How far the textbook's weights are trusted in talk. Its choice of words is not trusted at all.
_TEXTBOOK_SHARE = 0.4
_SHRINKAGE = 2.5
_WORD_KINDS = ("noun", "adverb", "predicate")


def learn_chat_preferences(inputs: Inputs) -> list[TableRows]:
    labels = _read_labels()
    talks = numbered_conversations(inputs.corpora / CHAT, labels)
    found = in_workers(lambda talk: chat_answers(talk, labels), talks, inputs.jobs)
    training = [one for index, answered in enumerate(found) if index % _HELD_OUT_EVERY for one in answered]
    rows = preference_rows(training, _textbook_weights(), _SHRINKAGE)
    _report([one for answered in found[::_HELD_OUT_EVERY] for one in answered], rows)
    return [rows]


def numbered_conversations(path: Path, wanted: Container[int]) -> list[list[Record]]:
    """Those that have a wanted line. Each record gets the `number` of its line."""
    records = ({**record, "number": number} for number, record in enumerate(read_records(path), 1))
    return [talk for talk in conversations(records) if any(record["number"] in wanted for record in talk)]


def chat_answers(talk: Sequence[Record], labels: Mapping[int, ChoiceLabels]) -> list[AnsweredDecision]:
    copyist, translator = copying_translator()
    conversation = translator.conversation()
    found: list[AnsweredDecision] = []
    for record in talk:
        copyist.follow(labels=labels.get(record["number"]))
        conversation.say(record["nick"], record["text"])
        found += copyist.answered
    return found


def _textbook_weights() -> AnswerWeights:
    rows = (line.split("\t") for line in read_lines(counts.PREFERENCES.path))
    return {
        key: {one: _TEXTBOOK_SHARE * float(weight) for one, weight in zip(fields[::2], fields[1::2], strict=True)}
        for key, *fields in rows
        if key.partition(" ")[0] not in _WORD_KINDS
    }


def _report(held_out: Sequence[AnsweredDecision], rows: Mapping[str, Sequence[str]]) -> None:
    right: defaultdict[str, list[tuple[bool, bool]]] = defaultdict(list)
    for example in held_out:
        fields = (rows.get(feature, ()) for feature in (example.key, *example.features))
        weights = [dict(zip(row[::2], map(float, row[1::2]), strict=True)) for row in fields]
        open_to = [one for one in weights[0] if example.allowed is None or one in example.allowed]
        best = max((example.usual, *open_to), key=lambda one: sum(row.get(one, 0) for row in weights))
        right[example.key.partition(" ")[0]].append((example.usual == example.answer, best == example.answer))
    for kind, found in sorted(right.items()):
        usual, learned = (sum(column) / len(found) for column in zip(*found, strict=True))
        print(f"{kind:12}{len(found):6} held out: the usual answer {usual:.1%}, the learned one {learned:.1%}")


def _read_labels() -> Mapping[int, ChoiceLabels]:
    labels: dict[int, dict[tuple[str, str], str]] = {}
    for row in read_lines(CHOICES):
        number, kind, word, found = row.split("\t")
        labels.setdefault(int(number), {})[kind, word] = found
    return labels
