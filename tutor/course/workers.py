"""Where a build's jobs run: here, on all cores, or on a Dask cluster. Each is a standard `Executor`."""

import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from multiprocessing.connection import wait
from typing import Any, TypeVar

from tutor.course.cluster import Cluster, connect
from tutor.errors import TutorError

T = TypeVar("T")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def collect_seldom() -> None:
    """A paper makes many small objects and few cycles, so Python's usual collection only costs time."""
    gc.set_threshold(50_000, 5, 10)


def follow_parent() -> None:
    """In a worker: leave Ctrl-C to the parent, and do not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_seldom()

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            wait([parent.sentinel])
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def executor_for(jobs: int, scheduler: str | None = None) -> Iterator[tuple[Executor, int]]:
    """The executor, and how many jobs it runs at once."""
    if scheduler:
        with connect(scheduler) as cluster:
            yield cluster, cluster.wait_for_threads()
        return
    # Spawned, because a forked copy of a process that has used Typst's threads can hang.
    context = multiprocessing.get_context("spawn")
    pool = (
        ThreadPoolExecutor(1, initializer=collect_seldom)
        if jobs == 1
        else ProcessPoolExecutor(jobs, context, follow_parent)
    )
    try:
        yield pool, jobs
    except BrokenExecutor:
        raise TutorError(
            "a worker process was killed, perhaps for lack of memory; run again to resume, with fewer --jobs"
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def in_order(
    executor: Executor, width: int, function: Callable[..., T], jobs: Iterable[tuple[Any, ...]]
) -> Iterator[T]:
    """Like `Executor.map`, but with only a few results waiting at any time."""
    running: deque[Future[T]] = deque()
    result_of = executor.result_of if isinstance(executor, Cluster) else Future.result
    try:
        for job in jobs:
            running.append(executor.submit(function, *job))
            if len(running) > 3 * width:
                yield result_of(running.popleft())
        while running:
            yield result_of(running.popleft())
    finally:
        for future in running:
            future.cancel()
