"""Counts the runs of common words in English that people and a model wrote, against which ours may be odd."""

from collections import Counter

from chatbot.pipeline.doubt.oddness import ANY_WORD, runs, shape, tokens
from tools.learn.files import TableRows, ranked
from tools.learn.inputs import TANAKA, TRANSLATED, Inputs, read_records, read_sentence_pairs

_COMMON_WORDS = 400
# There is far less chat than textbook English.
_WORTH_OF_CHAT = 4
_LEAST_USES = 2


def learn_english_runs(inputs: Inputs) -> list[TableRows]:
    textbook = [tokens(english) for _, english in read_sentence_pairs(inputs.corpora / TANAKA)]
    chat = [tokens(record["reference"]) for name in TRANSLATED for record in read_records(inputs.corpora / name)]
    sentences = textbook + chat * _WORTH_OF_CHAT
    common = set(ranked(Counter(word for words in sentences for word in words))[:_COMMON_WORDS])
    counts: Counter[str] = Counter()
    for sentence in sentences:
        words = [word if word in common else shape(word) for word in sentence]
        counts.update(" ".join(run) for size in (1, 2, 3) for run in runs(words, size))
        counts[ANY_WORD] += len(words) + 1
    return [{run: [str(count)] for run, count in counts.items() if count >= _LEAST_USES}]
