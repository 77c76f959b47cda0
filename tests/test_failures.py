"""When the machine lets a command down, it says so in one line and fails."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tutor import TutorError
from tutor.course import cluster
from tutor.course.workers import executor_for, in_order

posix = pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full and a POSIX shell")
COMMANDS = ["--help", "--version", "build --help", "examples", "schema", "generate howe", "hint truss-first"]


def failure(script, **options):
    """Runs a shell line in which $0 is Python, and gives what it said."""
    result = subprocess.run(["sh", "-c", script, sys.executable], stderr=subprocess.PIPE, text=True, **options)
    assert result.returncode == 2, result.stderr
    return result.stderr


@posix
@pytest.mark.parametrize("command", [*COMMANDS, "solve truss-first --format json"])
def test_a_full_disk_behind_standard_output(command):
    said = failure(f'"$0" -m tutor {command} >/dev/full')
    assert said == "error: cannot write to standard output: No space left on device\n"


@posix
def test_a_disk_that_fills_part_way_through_unbuffered_output(tmp_path):
    said = failure('ulimit -f 1; "$0" -B -u -m tutor schema >schema.json', cwd=tmp_path)
    assert said == "error: cannot write to standard output: File too large\n"


@posix
def test_a_closed_pipe_or_a_closed_standard_output():
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "wb") as pipe:
        assert failure('"$0" -m tutor schema', stdout=pipe) == "error: cannot write to standard output: Broken pipe\n"
    assert failure('"$0" -m tutor schema >&-') == "error: cannot write to standard output: it is closed\n"


def test_a_killed_worker():
    with pytest.raises(TutorError, match="a worker process was killed"), executor_for(2) as (executor, width):
        list(in_order(executor, width, os._exit, [(9,)]))


@pytest.fixture
def dask(monkeypatch):
    from distributed import LocalCluster

    monkeypatch.setattr(cluster, "PATIENCE_SECONDS", 2.0)
    with LocalCluster(
        n_workers=1, threads_per_worker=1, processes=False, protocol="tcp", host="127.0.0.1", dashboard_address=None
    ) as local:
        yield local


def test_an_empty_cluster(dask, run):
    dask.scale(0)
    while dask.scheduler.workers:
        time.sleep(0.05)
    result = run("build", "homework", "-o", "out", "--scheduler", dask.scheduler_address)
    assert result.exit_code == 2 and result.stderr.count("\n") == 1 and "has no workers" in result.stderr


@pytest.mark.parametrize(
    ("mishap", "cause"), [(lambda dask: dask.scale(0), "has no workers"), (lambda dask: dask.close(), "has closed")]
)
def test_a_cluster_that_is_lost_during_the_work(dask, mishap, cause):
    with pytest.raises(TutorError, match=cause), executor_for(1, dask.scheduler_address) as (executor, width):
        assert list(in_order(executor, width, abs, [(-2,)])) == [2]
        mishap(dask)
        while True:  # a worker may finish a few jobs as it leaves
            list(in_order(executor, width, abs, [(-3,)]))


def test_a_build_whose_cluster_closes_says_nothing_more(dask, tmp_path):
    words = [
        "build",
        "homework",
        "-o",
        "out",
        "--variants",
        "9",
        "--engine",
        "typst",
        "--scheduler",
        dask.scheduler_address,
    ]
    with subprocess.Popen(
        [sys.executable, "-m", "tutor", *words], cwd=tmp_path, stderr=subprocess.PIPE, text=True
    ) as build:
        while build.poll() is None and not dask.scheduler.tasks:
            time.sleep(0.05)
        dask.close()
        said = [line for line in build.communicate()[1].splitlines() if line != "Papers"]
    assert build.returncode == 2 and len(said) == 1 and said[0].startswith("error: --scheduler: the cluster at")


def test_a_cluster_whose_workers_cannot_do_the_job(dask):
    with (
        pytest.raises(TutorError, match="No module named"),
        executor_for(1, dask.scheduler_address) as (executor, width),
    ):
        list(in_order(executor, width, __import__, [("not_on_this_worker",)]))
