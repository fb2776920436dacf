import json
import re
from pathlib import Path

import pytest
import sacrebleu

from chatbot.glossary import load_glossary
from tests.chatbot.cli.running import save_records, tsuyaku

SAMPLE = Path(__file__).parents[3] / "docs" / "examples" / "sample.jsonl"
CAMERA = {"nick": "aki", "text": "カメラを買った。"}


def evaluate(*arguments):
    outcome = tsuyaku("eval", *arguments, "--output-format", "json")
    assert (outcome.status, outcome.err) == (0, "")
    return json.loads(outcome.out)


def test_the_sample_scores_what_sacrebleu_gives_its_replay():
    gold = [json.loads(line) for line in SAMPLE.read_text("utf-8").splitlines()]
    replayed = tsuyaku("replay", SAMPLE, "--output-format", "jsonl").records
    pair = [record["translation"] for record in replayed], [[record["reference"] for record in gold]]
    parses = [sentence["parse"] for record in replayed for sentence in record["sentences"]]
    found = evaluate(SAMPLE)
    assert found["chrf"] == round(sacrebleu.corpus_chrf(*pair).score, 2)
    assert found["bleu"] == round(sacrebleu.corpus_bleu(*pair).score, 2)
    assert (found["parse"]["full"]["count"], found["sentences"]) == (parses.count("full"), len(parses))
    assert (found["zero_pronouns"]["all"]["total"], found["dropped_predicates"]["all"]["total"]) == (18, 2)
    assert 0 < found["latency_ms"]["p50"] <= found["latency_ms"]["p99"] <= found["latency_ms"]["max"]


def test_accuracy_by_kind(tmp_path):
    answers = [("subject", "speaker", "aki"), ("subject", "addressee", "yuu"), ("predicate", "predicate", "行く")]
    records = [
        {**CAMERA, "conversation": kind, "gaps": [{"role": role, "kind": kind, "antecedent": antecedent}]}
        for role, kind, antecedent in answers
    ]
    found = evaluate(save_records(tmp_path / "gold", records))
    percents = {kind: share["percent"] for kind, share in found["zero_pronouns"].items()}
    assert percents == {"all": 50, "speaker": 100, "addressee": 0}
    assert found["dropped_predicates"]["all"] == {"count": 0, "total": 1, "percent": 0}
    assert [wrong["line"] for wrong in found["wrong_gaps"]] == [2, 3]
    assert found["chrf"] is None


def test_the_table_ends_in_unknown_words_that_a_glossary_accepts(tmp_path):
    out = tsuyaku("eval", SAMPLE).out
    assert all(re.search(rf"{row} +\d", out) for row in ("chrF", "zero pronouns right", "full parse", "latency p99"))
    glossary = tmp_path / "glossary.toml"
    glossary.write_text(out[out.index("# The commonest") :], "utf-8")
    assert load_glossary(glossary).common.terms[0].japanese == "ポチャロン"
    assert evaluate(SAMPLE, "--glossary", glossary)["unknown_words"] == []


def test_comparing_two_glossaries(tmp_path):
    glossary = tmp_path / "glossary.toml"
    glossary.write_text('[terms]\n"カメラ" = "Snapmaster"', "utf-8")
    records = [{**CAMERA, "conversation": n, "reference": "I bought Snapmaster."} for n in range(12)]
    gold = save_records(
        tmp_path / "gold", [{"nick": "aki", "text": "猫が来た。", "reference": "A cat came."}, *records]
    )
    found = evaluate(gold, "--compare-glossary", glossary)
    chrf = found["differences"]["chrf"]
    assert chrf["difference"] == pytest.approx(found["second"]["chrf"] - found["first"]["chrf"], abs=0.02)
    assert chrf["low"] > 0
    assert [change["line"] for change in found["changed"]] == list(range(2, 14))
    out = tsuyaku("eval", gold, "--compare-glossary", glossary, "--top", 1).out
    assert re.search(r"chrF .* better", out)
    assert len(re.findall(r"first +.*camera.*\n +second +.*Snapmaster", out)) == 1


def test_comparing_two_profiles():
    found = evaluate(SAMPLE, "--compare-profile", "paper")
    assert found["second"]["zero_pronouns"] == evaluate(SAMPLE, "--profile", "paper")["zero_pronouns"]
    assert [found[run]["setup"]["profile"] for run in ("first", "second")] == ["default", "paper"]
    assert set(found["differences"]) == {"chrf", "bleu", "zero_pronouns", "dropped_predicates"}


@pytest.mark.parametrize(
    ("gold", "cause"),
    [
        ({"reference": ["a"]}, "reference"),
        ({"gaps": "subject"}, "gaps: must be a list"),
        ({"gaps": [{"role": "subjekt", "kind": "generic"}]}, "gaps.0.role"),
        ({"gaps": [{"role": "subject", "kind": "noun"}]}, 'gaps.0: kind "noun" needs an antecedent'),
    ],
)
def test_a_bad_answer_names_file_line_and_key(tmp_path, gold, cause):
    assert (
        f"gold: line 2: {cause}" in tsuyaku("eval", save_records(tmp_path / "gold", [CAMERA, CAMERA | gold])).complaint
    )
