"""What a paper costs with the embedded engine, beside pdflatex, and the memory of a large class."""

import shutil
import statistics
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import TUTOR, Cost, Result, cost, memory_ratio, time_ratio


def _build(folder: Path, students: int, *options: str) -> Cost:
    roster = folder / "class.csv"
    roster.write_text("Student,ID\n" + "".join(f"Student {i},{1000 + i}\n" for i in range(students)))
    shutil.rmtree(folder / "out", ignore_errors=True)
    return cost([*TUTOR, "build", "homework", "-o", "out", "--roster", roster, "--engine", "typst", *options], folder)


def results(folder: Path) -> Iterator[Result]:
    if shutil.which("pdflatex"):
        papers, runs = [], []
        for _ in range(3):
            papers.append(_build(folder, 50, "--jobs", "1").seconds / 50)
            command = ["pdflatex", "-interaction=batchmode", "solutions.tex"]
            runs += [cost(command, folder / "out" / str(student)).seconds for student in range(1000, 1005)]
        paper, latex = (Cost(statistics.median(seconds), 0) for seconds in (papers, runs))
        yield time_ratio("a paper, one at a time ÷ one `pdflatex` run on its solutions", paper, latex, 0.25)
    else:
        print("pdflatex is not installed, so a paper is not compared with it", file=sys.stderr)
    small, large = _build(folder, 100), _build(folder, 1000)
    yield memory_ratio("1,000 students ÷ 100, in memory", large, small, 1.25)
    yield Result("1,000 students, on all cores", "the whole build", large.seconds, None, " s")
