"""Building again in a folder: nothing that was handed out or edited is lost, and nothing old stays unannounced."""

import json
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from tutor import TutorError
from tutor.course.build import plan_build
from tutor.formats.output import Options

PROBLEM = """\
title: Bracket
given: {P: {from: 10, to: 900, step: 1}}
joints: {A: [0, 0], B: [4, 0], C: [0, 3]}
members: [AB, BC, AC]
supports: {A: pin, C: {type: roller, direction: right}}
loads: [{at: B, force: P, direction: down}]
find: [AB]
"""
SET = "problems: [p.yaml]\n"


@pytest.fixture
def build(run):
    """Gives what was said. The class is one numbered paper unless `variants` says otherwise."""
    Path("p.yaml").write_text(PROBLEM)
    Path("set.yaml").write_text(SET)

    def build(*words, variants=1, status=0):
        size = ("--variants", variants) if variants else ()
        result = run("build", "set.yaml", "-o", "out", "--engine", "typst", "--jobs", 1, *size, *words)
        assert result.exit_code == status, result.stderr
        return result.stderr

    return build


def key():
    return Path("out/key.csv").read_text(encoding="utf-8")


def backups():
    return sorted(path.read_text() for path in Path().rglob("*.bak"))


def test_a_folder_remembers_its_seed(build):
    build("--seed", "spring")
    before, said = key(), build()
    assert key() == before and "kept 1" in said and "The seed is spring" in said and "warning" not in said
    build(variants=2)
    with_late_student = key()
    shutil.rmtree("out")
    build("--seed", "spring", variants=2)
    assert key() == with_late_student


def test_another_seed_is_announced_and_can_be_taken_back(build):
    build("--seed", 5)
    before, problem = key(), Path("out/1/problem-1.yaml").read_text()
    assert "built with seed 5, so seed 6 replaces its papers" in build("--seed", 6) and key() != before
    assert Path("out/.build/replaced-1/key.csv").read_text(encoding="utf-8") == before
    assert Path("out/.build/replaced-1/1/problem-1.yaml").read_text() == problem
    build("--seed", 5)
    assert key() == before and backups() == []


def test_the_sets_seed_counts_when_it_is_changed(build):
    Path("set.yaml").write_text(SET + "seed: 3")
    build("--seed", 5)
    assert "The seed is 5" in build()
    Path("set.yaml").write_text(SET + "seed: 4")
    assert "seed 4 replaces its papers" in build()
    Path("set.yaml").write_text(SET)
    assert "The seed is 4" in build()


def test_any_change_to_papers_already_built_is_announced(build):
    build()
    Path("set.yaml").write_text(SET + "instructions: Show your work.")
    assert "new wording or layout, but the same problems and numbers" in build()
    Path("p.yaml").write_text(PROBLEM.replace("B: [4, 0]", "B: [5, 0]"))
    assert "the problems have changed on papers that were already built" in build()


def forget_the_seed(order="unknown"):
    """Leaves the folder as release 0.1.0 did."""
    for name in ("seed.json", "files.json"):
        Path("out/.build", name).unlink()
    (record,) = Path("out/.build").glob("paper-*.json")
    record.write_text(json.dumps(json.loads(record.read_text()) | {"order": order}))


def test_the_seed_of_a_folder_from_the_first_release_is_worked_out(build):
    build("--seed", 2031)
    before = key()
    # The record that the release wrote for this build.
    forget_the_seed("54a1587581b3a2e76ee200ea64b68fe8db9a75919f0e2c105e1bded8500aec5f")
    assert "The seed is 2031" in build() and key() == before


def test_an_unrecorded_default_seed_is_known_by_its_numbers(build):
    build()
    before = key()
    forget_the_seed()
    Path("p.yaml").write_text(PROBLEM.replace("Bracket", "Wall bracket"))
    assert "The seed is 0" in build() and key() == before


def test_a_seed_that_cannot_be_worked_out_is_asked_for(build):
    build("--seed", "spring")
    before = key()
    forget_the_seed()
    assert "give the --seed that they were built with" in build(status=2) and key() == before
    assert "have changed" not in build("--seed", "spring") and key() == before


def test_files_that_the_build_did_not_write_are_kept(build):
    names = ["key.csv", "key.tex", "key.pdf", "handouts.pdf", "moodle.xml", "1/solutions.pdf", "1/handout.tex"]
    Path("out/1").mkdir(parents=True)
    for name in names:
        Path("out", name).write_text(f"my {name}")
    said = build("--export", "moodle")
    assert all(
        Path("out", f"{name}.bak").read_text() == f"my {name}" and f"{Path(name).name}.bak" in said for name in names
    )
    assert "warning" not in build() and len(backups()) == len(names)


def test_an_earlier_backup_is_never_overwritten(build):
    build()
    for edit in ("first", "second", "first"):
        Path("out/key.tex").write_text(edit)
        assert "had changes that the build did not make" in build()
    assert backups() == ["first", "second"]


def test_generate_keeps_what_it_overwrites(run):
    for text in ("first", "second"):
        Path("p.yaml").write_text(text)
        assert "it is kept as p.yaml." in run("generate", "howe", "--seed", 1, "-o", "p.yaml").stderr
    assert "warning" not in run("generate", "howe", "--seed", 1, "-o", "p.yaml").stderr
    assert backups() == ["first", "second"] and "joints" in Path("p.yaml").read_text()


def test_new_and_templates_overwrite_nothing(run):
    Path("mine").mkdir()
    Path("mine/styles.yaml").write_text("mine")
    assert run("new", "truss-first", "-o", "mine/styles.yaml").exit_code == run("templates", "mine").exit_code == 2
    assert Path("mine/styles.yaml").read_text() == "mine"


def test_an_old_export_is_refreshed_or_else_reported(build):
    build("--export", "moodle,qti")
    before = Path("out/moodle.xml").read_bytes()
    Path("out/qti.zip").write_text("edited")
    said = build("--seed", 1)
    assert "moodle.xml was brought up to date" in said and Path("out/moodle.xml").read_bytes() != before
    assert "qti.zip is left as it was" in said and Path("out/qti.zip").read_text() == "edited"


def test_papers_that_have_left_the_class_are_reported(build):
    build(variants=2)
    assert f"may have old answers: {Path('out/2')}\n" in build() and Path("out/2/handout.pdf").exists()
    assert "handouts.pdf is left from an earlier build" in build(variants=None)
    assert f"may have old answers: {Path('out/handout.pdf')}\n" in build(variants=2)


def test_a_second_build_is_refused_and_a_killed_one_leaves_no_lock(build):
    script = "import pathlib, tutor.course.build_folder as s\nwith s.BuildFolder(pathlib.Path('out'), []).locked(): input('held\\n')"
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as first:
        assert first.stdout.readline().strip() == b"held"
        assert "another build is writing in this folder" in build(status=2) and not Path("out/1").exists()
        first.kill()
    assert "Wrote 1 paper" in build()


def test_a_build_that_is_overtaken_does_not_undo_the_others_seed(build):
    slow, _ = plan_build("set.yaml", Path("out"), Options("typst"), variants=1)
    build("--seed", 5)
    with ThreadPoolExecutor(1) as executor, pytest.raises(TutorError, match="another build changed this folder's seed"):
        slow.run(executor, 1)
