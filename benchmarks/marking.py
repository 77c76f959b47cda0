"""The time to mark a line, in right work and in work where every equation has a wrong number."""

import json
import re
import statistics
import time
from collections.abc import Iterator
from pathlib import Path

import tutor
from benchmarks.timing import Result

PROBLEMS = ("truss-first", "truss-lecture-roof", "truss-symbolic-pratt", "beam-lecture-hinge", "frame-a")


def right_work(name: str) -> list[str]:
    """Our own solution, typed as a student would: each equation, with its unknowns by name."""
    lines = []
    for step in json.loads(tutor.render(tutor.solve(tutor.load(name, method="joints")), "json"))["steps"]:
        if step["kind"] in ("whole", "joint"):
            lines.append("whole" if step["kind"] == "whole" else f"joint {step['free_body']['joints'][0]}")
        elif step["kind"] == "part":
            lines.append(f"part {' '.join(step['free_body']['joints'])}")
        else:
            continue
        for equation in step["equations"]:
            terms = [f"({value})*{unknown}" for unknown, value in equation["terms"].items()]
            lines.append(" + ".join([*terms, f"({equation['constant']})"]).replace("**", "^") + " = 0")
    return lines


def _spoiled(lines: list[str]) -> list[str]:
    return [re.sub(r" = 0$", f" + {7.3 + i} = 0", line) for i, line in enumerate(lines)]


def _milliseconds_a_line(name: str, lines: list[str]) -> float:
    times = []
    for _ in range(5):
        problem = tutor.load(name)
        tutor.check(problem, "")  # the problem is solved once, however many lines or students follow
        start = time.perf_counter()
        tutor.check(problem, "\n".join(lines))
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times) / sum("=" in line for line in lines)


def results(folder: Path) -> Iterator[Result]:
    works = {name: right_work(name) for name in PROBLEMS}
    for name, lines in works.items():
        if not all(
            line.verdict in ("correct", "note") for line in tutor.check(tutor.load(name), "\n".join(lines)).lines
        ):
            raise RuntimeError(f"the right work for {name} is not marked right")
    for work, change in (("marking a right line", list), ("marking a line that no repair explains", _spoiled)):
        slowest = max(_milliseconds_a_line(name, change(lines)) for name, lines in works.items())
        yield Result(work, f"the slowest of {len(works)} problems", slowest, 50, " ms")
