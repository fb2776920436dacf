"""The whole command, in a copy of the project, on a few sentences."""

import gzip
import json
import os
import shutil
import subprocess
import sys

import pytest

from anaphora.profiles import load_profile, override
from chatbot import Translator
from jpsg.support.tables import read_table
from tools.learn.antecedents.profile import PROFILE, fitted_only, rewritten
from tools.learn.doubt.grades import fingerprint
from tools.learn.inputs import CHAT, GROUP, TANAKA, TECH, TRANSLATED, TREEBANK, WORKPLACE
from tools.learn.runner import ROOT
from tools.learn.steps import STEPS

# The others read whole dictionaries.
FITTED = [step for step in STEPS if not step.sources]
PAIRS = "彼は島で眠った。\tHe slept on an island.\n彼は町で眠った。\tHe slept in a town.\n泳いだ。\tWe swam.\n" * 8
TALK = ["白い家の屋根を見た", "泳ぎます", "島で眠った"]
GRADED = ["なるほど", "ありがとう"]
TALKS = range(12)


def write(path, text):
    path.write_bytes(gzip.compress(text.encode()) if path.suffix == ".gz" else text.encode())


def records(**more):
    lines = ({"conversation": number, "nick": "aki", "text": text, **more} for number in TALKS for text in TALK)
    # After the rest, so that their English hardly depends on what is learned.
    graded = (
        {"conversation": f"g{number}", "nick": "aki", "text": text, **more} for number in TALKS for text in GRADED
    )
    return "".join(json.dumps(line) + "\n" for line in (*lines, *graded))


def grades():
    english = (Translator().conversation().say("aki", text).translation for text in GRADED)
    rows = [f"{fingerprint(translation)}\t{grade}" for translation, grade in zip(english, "RM", strict=True)]
    return "".join(f"tech\t{n}\t{row}\n" for n, row in enumerate(rows * len(TALKS), len(TALK) * len(TALKS) + 1))


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    for package in ("jpsg", "anaphora", "transfer", "chatbot", "tools"):
        shutil.copytree(ROOT / package, folder / package)
    write(folder / TANAKA, PAIRS)
    for name in (CHAT, TECH, GROUP):
        write(folder / name, records())
    write(folder / TREEBANK, "1\t猫\t猫\tNOUN\t_\t_\t0\troot\t_\tBunsetuBILabel=B\n")
    for name in (WORKPLACE, *TRANSLATED):
        write(folder / name, records(reference="You did."))
    labels = folder / "tools" / "labels"
    write(labels / "channels.jsonl", records(gaps=[{"role": "subject", "predicate": "見る", "kind": "speaker"}]))
    write(labels / "dependencies.tsv.gz", "".join(f"{3 * n + 1}.0\t2 4 7 9\t{3 if n % 3 else 2} 3 4\n" for n in TALKS))
    for name in ("gaps.tsv.gz", "tech-gaps.tsv.gz", "group-gaps.tsv.gz"):
        write(labels / name, "".join(f"{3 * n + 2}\tsubject\t泳ぐ\tW\n" for n in TALKS))
    write(labels / "choices.tsv.gz", "".join(f"{3 * n + 3}\tpreposition\t島\tat\n" for n in TALKS))
    write(labels / "grades.tsv.gz", grades())
    return folder


def learn(project, *options, **environment):
    command = [sys.executable, "-m", "tools.learn", *options]
    return subprocess.run(command, cwd=project, env=os.environ | environment, capture_output=True, encoding="utf-8")


def test_the_bytes_depend_neither_on_the_last_run_nor_on_seed_or_jobs(project):
    paths = [project / path.relative_to(ROOT) for step in FITTED for path in step.paths]
    profile, shipped = project / PROFILE.relative_to(ROOT), [path.read_bytes() for path in paths]
    options = [".", "--scratch", "scratch", "--only", *(step.name for step in reversed(FITTED))]
    done = learn(project, *options, PYTHONHASHSEED="1")
    assert done.returncode == 0, done.stderr
    first = [path.read_bytes() for path in paths]
    for path, before, after in zip(paths, shipped, first, strict=True):
        assert after != before
        assert path == profile or gzip.decompress(after), path
    default, learned = load_profile("default"), override({}, read_table(profile), profile)
    by_hand = default.keys() - fitted_only(default).keys()
    assert {"grammar.beneficiary", "form.hearsay.speaker", "class.mismatch"} <= by_hand
    assert {name: learned[name] for name in by_hand} == {name: default[name] for name in by_hand}

    for path in paths:
        if path != profile:
            path.unlink()
    profile.write_text(rewritten(profile.read_text("utf-8"), dict.fromkeys(fitted_only(default), 7)), "utf-8")
    done = learn(project, *options, "--jobs", "2", PYTHONHASHSEED="2")
    assert done.returncode == 0, done.stderr
    assert [path.read_bytes() for path in paths] == first


def test_a_missing_corpus_is_named(project):
    done = learn(project, "nowhere", "--only", "preferences")
    assert done.returncode == 2
    assert done.stderr == f"python -m tools.learn: the step preferences needs nowhere/{TANAKA}: see docs/data.md\n"
