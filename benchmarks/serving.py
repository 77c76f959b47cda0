"""A class at work on a server that this benchmark starts on loopback."""

import json
import re
import statistics
import subprocess
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from http.client import HTTPConnection
from pathlib import Path

from benchmarks.marking import PROBLEMS, right_work
from benchmarks.timing import TUTOR, Result

STUDENTS, PAUSE, LINES = 50, 2.0, 15


def _student(port: int, works: dict[str, list[str]], number: int) -> list[tuple[float, int]]:
    """Each request carries all the work so far, and every fourth ends in a wrong line."""
    name = PROBLEMS[number % len(PROBLEMS)]
    connection, replies = HTTPConnection("127.0.0.1", port, timeout=30), []
    begin = time.perf_counter() + PAUSE * number / STUDENTS
    for turn in range(LINES):
        time.sleep(max(0, begin + turn * PAUSE - time.perf_counter()))
        lines = works[name][: 1 + (turn + number) % len(works[name])]
        if (turn + number) % 4 == 0:
            lines[-1] = lines[-1].replace(" = 0", f" = {number + 1}")
        body = json.dumps({"problem": name, "work": "\n".join([f"# student {number}", *lines])})
        start = time.perf_counter()
        connection.request("POST", "/api/check", body, {"Content-Type": "application/json"})
        reply = connection.getresponse()
        reply.read()
        replies.append((time.perf_counter() - start, reply.status))
    connection.close()
    return replies


def results(folder: Path) -> Iterator[Result]:
    works = {name: right_work(name) for name in PROBLEMS}
    with subprocess.Popen([*TUTOR, "serve", "--port", "0"], stdout=subprocess.PIPE, text=True, cwd=folder) as server:
        try:
            assert server.stdout
            port = int(re.findall(r"127\.0\.0\.1:(\d+)", server.stdout.readline())[0])
            with ThreadPoolExecutor(STUDENTS) as pool:
                replies = [r for some in pool.map(partial(_student, port, works), range(STUDENTS)) for r in some]
        finally:
            server.terminate()
    slow = 1000 * statistics.quantiles([seconds for seconds, _ in replies], n=20)[-1]
    yield Result(f"{STUDENTS} students in the browser", f"95th percentile of {len(replies)} checks", slow, 300, " ms")
    yield Result("the same", "errors", sum(status != 200 for _, status in replies), 0, "")
