"""Write every output of some problems into a folder, to compare before and after a change that should alter none.

usage: python tests/pin.py FOLDER [PROBLEM.yaml...]      The shipped problems are always included.
"""

import json
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import tutor
from tutor.course.key import key_row, keyed
from tutor.course.quiz import _gap
from tutor.files.disk import shipped_problems
from tutor.formats.plain import plain
from tutor.narration.phrases import Phrases
from tutor.narration.vocabulary import Vocabulary


def outputs(path):
    problem = tutor.load(path)
    solution = tutor.solve(problem)
    yield "warnings", "\n".join(problem.warnings).replace(str(path), "")
    yield "posed", tutor.render(problem, "json")
    for format in ("json", "text", "html"):
        yield format, tutor.render(solution, format)
    yield "figures", "\n".join(tutor.figure_names(solution))
    yield "full", tutor.render(tutor.solve(tutor.load(path, detail="full")), "tex")
    yield "key", key(solution)
    yield "hints", "\n".join(tutor.hint(problem, "", level).text for level in (2, 4))
    report = tutor.check(problem, tutor.render(solution, "text")[:2500])
    marks = [f"{mark.line} {mark.verdict} {mark.mistake} {mark.message}" for mark in report.lines]
    yield "marks", "\n".join([*marks, str(report.grade), *report.missing])


def key(solution):
    words = Vocabulary(solution.system, Phrases())
    rows = [
        [*key_row(words, a), plain(a.title(words)), plain(a.shown(words))]
        + ([] if a.value.symbolic or not a.title(words) else [_gap(words, a, 1.0)])
        for a in keyed(solution)
    ]
    return "\n".join(json.dumps(row, ensure_ascii=False) for row in rows)


def pin(folder, path):
    try:
        for name, text in outputs(path):
            (folder / f"{path.stem}.{name}").write_text(text, encoding="utf-8")
    except tutor.TutorError as error:
        (folder / f"{path.stem}.error").write_text(error.cause, encoding="utf-8")


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    with ProcessPoolExecutor() as pool:
        list(pool.map(partial(pin, folder), [*shipped_problems().values(), *map(Path, sys.argv[2:])]))
