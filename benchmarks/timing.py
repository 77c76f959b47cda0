"""The time and memory of whole processes, and a row of the table."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

TUTOR = (sys.executable, "-m", "tutor")
Command = Sequence[str | Path]


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


@dataclass(frozen=True)
class Result:
    work: str
    measured: str
    figure: float
    target: float | None = None
    unit: str = "×"

    @property
    def missed(self) -> bool:
        return self.target is not None and self.figure > self.target

    def __str__(self) -> str:
        target = "" if self.target is None else f"{self.target:g}{self.unit}{' MISSED' * self.missed}"
        figure = float(f"{self.figure:.2g}")
        return f"| {self.work} | {self.measured} | {figure:g}{self.unit} | {target} |"


def time_ratio(work: str, ours: Cost, other: Cost, target: float | None = None) -> Result:
    return Result(work, f"{ours.seconds:.2f} s ÷ {other.seconds:.2f} s", ours.seconds / other.seconds, target)


def memory_ratio(work: str, ours: Cost, other: Cost, target: float) -> Result:
    return Result(work, f"{ours.megabytes:.0f} MB ÷ {other.megabytes:.0f} MB", ours.megabytes / other.megabytes, target)


def cost(command: Command, folder: Path | None = None) -> Cost:
    """Memory is the peak of the largest single process."""
    with tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            errors.seek(0)
            sys.exit(f"{command} failed:\n{errors.read().decode()}")
    return Cost(seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))


def medians(commands: dict[str, Command], rounds: int = 5, folder: Path | None = None) -> dict[str, Cost]:
    """The commands take turns, so that a busy moment falls on all alike."""
    runs = [{name: cost(command, folder) for name, command in commands.items()} for _ in range(rounds)]
    return {
        name: Cost(
            statistics.median(run[name].seconds for run in runs), statistics.median(run[name].megabytes for run in runs)
        )
        for name in commands
    }
