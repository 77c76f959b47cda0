"""A Dask cluster as an executor that fails in one line, where Dask's own would wait for ever."""

import logging
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Executor, Future, wait
from contextlib import contextmanager, suppress
from typing import Any, ParamSpec, TypeVar

from tutor.errors import Place, TutorError

P = ParamSpec("P")
T = TypeVar("T")
PATIENCE_SECONDS = 10.0  # for the scheduler to answer, and for a worker to join or be restarted
_POLL_SECONDS = 0.5
_OPTION = Place("--scheduler")


class Cluster(Executor):
    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self._executor = client.get_executor(pure=False)

    def submit(self, function: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> Future[T]:
        with self._failures_told():
            future: Future[T] = self._executor.submit(function, *args, **kwargs)
        return future

    def result_of(self, future: Future[T]) -> T:
        while not future.done() and not wait([future], _POLL_SECONDS).done:
            self.wait_for_threads()
        with self._failures_told():
            return future.result()

    def wait_for_threads(self) -> int:
        """How many jobs the cluster can run at once, as soon as that is any."""
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (threads := self._threads()):
            if time.monotonic() > deadline:
                raise self._error("has no workers")
            time.sleep(_POLL_SECONDS)
        return threads

    def _threads(self) -> int:
        with self._failures_told():
            if self._client.status != "running":
                raise self._error("has closed")
            return sum(self._client.nthreads(callback_timeout=PATIENCE_SECONDS).values())

    @contextmanager
    def _failures_told(self) -> Iterator[None]:
        from distributed import KilledWorker

        try:
            yield
        except TutorError:
            raise
        except KilledWorker:
            raise self._error("lost each worker that was given a paper") from None
        except Exception as error:  # Dask has many kinds for a lost connection, and passes on those of its workers
            if isinstance(error, CancelledError) or self._client.status != "running":
                raise self._error("has closed") from None
            detail = str(error).strip().partition("\n")[0]
            raise self._error(f"failed ({type(error).__name__}: {detail})") from None

    def _error(self, what: str) -> TutorError:
        advice = "once it is working, or without this option, the same command resumes"
        return TutorError(f"the cluster at {self._address} {what}; {advice}", _OPTION)


@contextmanager
def connect(address: str) -> Iterator[Cluster]:
    try:
        from distributed import Client
    except ImportError:
        raise TutorError("this needs Dask; install the tutor with its 'cluster' extra", _OPTION) from None
    with _without_logging():
        try:
            client = Client(address, timeout=PATIENCE_SECONDS)
        except (OSError, ValueError) as error:
            raise TutorError(f"cannot reach a Dask scheduler at {address}: {error}", _OPTION) from None
        try:
            yield Cluster(client, address)
        finally:
            with suppress(OSError):
                client.close()


@contextmanager
def _without_logging() -> Iterator[None]:
    """Dask, Tornado and asyncio each log tracebacks for a lost connection, which is told in one line here."""
    logging.disable(logging.CRITICAL)
    try:
        yield
    finally:
        logging.disable(logging.NOTSET)
