"""Worker processes that can be stopped. A thread cannot be, so a request that runs too long needs a process."""

import multiprocessing
import queue
import threading
import traceback
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any

from tutor.course.workers import follow_parent
from tutor.errors import TutorError

_START_SECONDS = 60


class RefusedError(Exception):
    def __init__(self, status: int, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.status, self.message, self.line = status, message, line


def _serve(pipe: Connection, warm_up: Callable[[], None]) -> None:
    follow_parent()
    warm_up()
    pipe.send(None)
    while True:
        try:
            function, arguments = pipe.recv()
        except EOFError:
            return
        try:
            pipe.send((200, function(*arguments), None))
        except TutorError as error:
            pipe.send((422, error.cause, error.place and error.place.line))
        except Exception:
            traceback.print_exc()
            pipe.send((500, "The tutor failed on this request. The server's log says why.", None))


class _Worker:
    def __init__(self, warm_up: Callable[[], None]) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs, warm_up), daemon=True)
        self.process.start()
        theirs.close()

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


class WorkerPool:
    """`size` processes, each of which runs `warm_up` first. A job has `seconds`, and `waiting` more jobs may queue."""

    def __init__(self, size: int, seconds: float, warm_up: Callable[[], None], waiting: int) -> None:
        self.seconds, self._warm_up = seconds, warm_up
        # The last one used is used again, so that its caches are warm.
        self._idle: queue.LifoQueue[_Worker] = queue.LifoQueue()
        self._places = threading.BoundedSemaphore(size + waiting)
        self._all: set[_Worker] = set()
        self._closed = False
        self._starting = [self._start_worker() for _ in range(size)]

    def wait_until_ready(self) -> None:
        for thread in self._starting:
            thread.join()

    def _start_worker(self) -> threading.Thread:
        def start() -> None:
            self._all.add(worker := _Worker(self._warm_up))
            try:
                if not self._closed and worker.pipe.poll(_START_SECONDS):
                    worker.pipe.recv()
                    self._idle.put(worker)
            except (EOFError, OSError):
                pass  # closed while it was starting

        thread = threading.Thread(target=start, daemon=True)
        thread.start()
        return thread

    def call(self, function: Callable[..., Any], *arguments: Any) -> Any:
        busy = RefusedError(503, "The server is busy. Try again in a moment.")
        if not self._places.acquire(blocking=False):
            raise busy
        try:
            return self._run(self._idle.get(timeout=self.seconds), function, arguments)
        except queue.Empty:
            raise busy from None
        finally:
            self._places.release()

    def _run(self, worker: _Worker, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        try:
            worker.pipe.send((function, arguments))
            reply = worker.pipe.recv() if worker.pipe.poll(self.seconds) else None
        except (EOFError, OSError):
            reply = None
        if reply is None:
            self._all.discard(worker)
            worker.stop()
            self._start_worker()
            raise RefusedError(503, f"This took longer than the limit of {self.seconds:g} seconds, and was stopped.")
        self._idle.put(worker)
        if reply[0] != 200:
            raise RefusedError(*reply)
        return reply[1]

    def close(self) -> None:
        self._closed = True
        for worker in list(self._all):
            worker.stop()
