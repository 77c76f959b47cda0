"""The lists of kinds; and the examples of docs/architecture.md, added to a copy of the package as that page says."""

import csv
import json
import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import jsonschema
import pytest
import yaml

from tutor.elements.kinds import ELEMENTS
from tutor.elements.load import Load
from tutor.elements.support import SupportElement
from tutor.files.synonyms import table
from tutor.problem.schema import problem_entry
from tutor.questions.kinds import QUESTIONS

ROOT = Path(__file__).parent.parent
# The pull of 10 kN has the parts (-8, -6), at 4 m along and 3 m up. About A, it has no moment.
PROBLEM = """
units: {length: m, force: kN}
joints: {A: [0, 0], B: [4, 3], C: [4, 0]}
bodies: [[A, C, B]]
supports: {A: pin, C: roller}
loads:
  - {at: B, pull: 10, anchor: A}
  - {at: C, force: 5, direction: down}
find: [uplift]
"""
WORK = "Ax - 8 = 0\nAx = 8\n4 Cy - 5(4) = 0\nCy = 5\nAy + Cy - 6 - 5 = 0\nAy = 6\n"


@pytest.fixture(scope="module")
def extended(tmp_path_factory):
    folder, page = tmp_path_factory.mktemp("extended"), (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    for name in ("tutor", "templates"):
        shutil.copytree(ROOT / name, folder / name)
    examples = re.findall(r"(?s)`(tutor/\w+/\w+\.py)`, reads .*?```python\n(.*?)```\s+```yml\n(.*?)```", page)
    assert len(examples) == 2
    for file, code, sentences in examples:
        (folder / file).write_text(code, encoding="utf-8")
        kind, kinds = re.search(r"class (\w+)", code)[1], (folder / file).with_name("kinds.py")
        listed = kinds.read_text(encoding="utf-8").removesuffix(")\n") + f"    {kind},\n)\n"
        kinds.write_text(f"from {file[:-3].replace('/', '.')} import {kind}\n{listed}", encoding="utf-8")
        with (folder / "templates" / "sentences.yaml").open("a", encoding="utf-8") as words:
            words.write("\n" + sentences)
    (folder / "p.yaml").write_text(PROBLEM)

    def run(*words, work=""):
        (folder / "work.txt").write_text(work)
        done = subprocess.run(
            [sys.executable, "-m", "tutor", *words], cwd=folder, capture_output=True, encoding="utf-8"
        )
        assert "Traceback" not in done.stderr
        return done.stdout

    return folder, run


def test_the_page_the_json_and_the_schema_take_them(extended):
    _, run = extended
    answers = json.loads(run("solve", "p.yaml", "--format", "json"))["answers"]
    assert [answers[name]["value"] for name in ("A_x", "A_y", "C_y", "U")] == [8, 6, 5, 11]
    text = " ".join(run("solve", "p.yaml").split())
    for words in ("a pull of 10 kN at B", "Find the total upward force", "add up to U, which is 11 kN", "U = 11 kN."):
        assert words in text
    schema = jsonschema.Draft202012Validator(json.loads(run("schema")))
    assert schema.is_valid(yaml.safe_load(PROBLEM))
    assert not schema.is_valid(yaml.safe_load(PROBLEM.replace(", anchor: A", "")))


@pytest.mark.parametrize(
    ("line", "verdict", "grade"),
    [("U = Ay + Cy = 11 kN", "correct", 1), ("U = 11000 N", "correct", 0.875), ("U = 12 kN", "wrong", 0.75)],
)
def test_the_checker_marks_a_named_answer(extended, line, verdict, grade):
    report = json.loads(extended[1]("check", "p.yaml", "work.txt", "--format", "json", work=WORK + line))
    assert [line["verdict"] for line in report["lines"]] == ["correct"] * 6 + [verdict]
    assert (report["grade"], report["missing"]) == (grade, [] if verdict == "correct" else ["U"])


def test_a_hint_and_the_key_give_it(extended):
    folder, run = extended
    assert "U, which is 11 kN" in run("hint", "p.yaml", "work.txt", "--level", "4", work=WORK)
    (folder / "set.yaml").write_text("problems: [p.yaml]\n")
    run("build", "set.yaml", "-o", "out", "--engine", "typst", "--export", "moodle")
    with (folder / "out" / "key.csv").open(encoding="utf-8-sig") as key:
        assert ["U", "11", "kN"] in [row[-4:-1] for row in csv.reader(key)]
    assert ":NUMERICAL:=11:" in (folder / "out" / "moodle.xml").read_text(encoding="utf-8")


def test_no_word_or_key_marks_two_kinds():
    supports = [kind for kind in ELEMENTS if issubclass(kind, SupportElement)]
    families = [
        [word for kind in supports for word in table(kind.types)],
        [size for kind in ELEMENTS if issubclass(kind, Load) for size in kind.sizes],
        [word for kind in QUESTIONS for word in table(kind.words)],
        [kind.entry.keys[0] for kind in QUESTIONS if kind.entry],
        problem_entry().keys,
    ]
    for words in families:
        assert [word for word, count in Counter(words).items() if count > 1] == []


def test_every_sentence_that_an_element_or_a_question_names_exists():
    sentences = yaml.load((ROOT / "templates" / "sentences.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)
    files = [path for folder in ("elements", "questions") for path in (ROOT / "tutor" / folder).rglob("*.py")]
    named = {
        key for path in files for key in re.findall(r'say\(\s*"([\w-]+)\.([\w-]+)"', path.read_text(encoding="utf-8"))
    }
    typed = [kind.name for kind in ELEMENTS if issubclass(kind, SupportElement) and kind.types]
    named |= {(group, name) for group in ("support", "describe") for name in typed}
    assert len(named) > 30 and [(group, key) for group, key in named if key not in sentences[group]] == []
