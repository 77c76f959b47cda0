"""The routes, and the server that runs them."""

import base64
import hashlib
import ipaddress
import logging
import math
import re
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any

import flask
from waitress.server import create_server
from werkzeug.exceptions import HTTPException, NotFound

from tutor.course.workers import cores
from tutor.errors import Place, TutorError
from tutor.files.disk import shipped
from tutor.marking.hints import LEVELS
from tutor.marking.weights import Weights
from tutor.web import jobs
from tutor.web.catalogue import Item, read_catalogue
from tutor.web.worker_pool import RefusedError, WorkerPool

MAX_REQUEST_BYTES = 200_000
MAX_WORK_LINES = 400
QUICK_SECONDS, SLOW_SECONDS = 5.0, 20.0
_QUICK_WAITING, _SLOW_WAITING = 48, 8
_GRADED_LEVELS = 2  # of a hint: the free body and the sum, but no equation
_POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'self'"
_DOWNLOADS = {"pdf": "application/pdf", "tex": "text/x-tex"}
# Not from `mimetypes`, which on Windows reads the registry; a browser will not run a script sent as text/plain.
_PAGE_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}


@dataclass(frozen=True)
class Service:
    """Marking has its own workers, so that PDFs and previews cannot hold it up."""

    catalogue: dict[str, Item]
    quick: WorkerPool
    slow: WorkerPool
    solutions: bool = True
    local_only: bool = True
    templates: Path | None = None


def _field(name: str, kind: type, default: Any = None) -> Any:
    body = flask.request.get_json()
    value = body.get(name, default) if isinstance(body, dict) else None
    if not isinstance(value, kind) or (isinstance(value, int) and not 0 <= value < 10**9):
        raise RefusedError(400, f"The request needs '{name}' as {kind.__name__}.")
    return value.encode(errors="replace").decode() if isinstance(value, str) else value


def _work() -> str:
    work: str = _field("work", str, "")
    if work.count("\n") + work.count("\r") > MAX_WORK_LINES:
        raise RefusedError(413, f"The work is longer than the limit of {MAX_WORK_LINES} lines.")
    return work


def _drag() -> list[list[float]]:
    points: list[Any] = _field("points", list, [])[:400]
    for point in points:
        if not (
            isinstance(point, list)
            and len(point) == 2
            and all(isinstance(x, int | float) and abs(x) < 1e6 and math.isfinite(x) for x in point)
        ):
            raise RefusedError(400, "Each point must be [x, y].")
    return points


def _template_file(service: Service, folder: str, name: str) -> flask.Response:
    """A page, script or style sheet: the teacher's own if there is one, or else the shipped one."""
    media_type = _PAGE_TYPES.get(PurePosixPath(name).suffix)
    if service.templates and media_type:
        with suppress(NotFound):
            return flask.send_from_directory(service.templates.absolute() / folder, name, mimetype=media_type)
    return flask.send_from_directory(shipped("templates") / folder, name, mimetype=media_type)


def make_app(service: Service) -> flask.Flask:
    app = flask.Flask(__name__, static_folder=None)
    app.add_url_rule("/static/<path:name>", "page_file", partial(_template_file, service, "web"))
    app.config["MAX_CONTENT_LENGTH"] = MAX_REQUEST_BYTES
    # A page elsewhere must not reach a private server by giving its own name our address.
    app.config["TRUSTED_HOSTS"] = ["localhost", "127.0.0.1", "[::1]"] if service.local_only else None
    _student_routes(app, service)
    if service.solutions:
        _solution_routes(app, service)

    @app.errorhandler(RefusedError)
    def refused(error: RefusedError) -> tuple[flask.Response, int]:
        return flask.jsonify(error=error.message, line=error.line), error.status

    @app.errorhandler(HTTPException)
    def failed(error: HTTPException) -> tuple[flask.Response, int]:
        too_large = f"The request is larger than the limit of {MAX_REQUEST_BYTES // 1000} kB."
        return flask.jsonify(error=too_large if error.code == 413 else error.description), error.code or 500

    @app.after_request
    def guarded(response: flask.Response) -> flask.Response:
        response.headers.setdefault("Content-Security-Policy", _POLICY)
        response.headers["X-Content-Type-Options"] = "nosniff"
        return response

    return app


def _exercise(service: Service, key: str, variant: int) -> jobs.Exercise:
    if key not in service.catalogue:
        raise RefusedError(404, "There is no such problem here.")
    return jobs.Exercise(service.catalogue[key].origin, variant, service.templates)


def _student_routes(app: flask.Flask, service: Service) -> None:
    def chosen() -> jobs.Exercise:
        return _exercise(service, _field("problem", str), _field("variant", int, 0))

    def weights() -> Weights:
        return service.catalogue[_field("problem", str)].weights

    @app.get("/")
    def student_page() -> flask.Response:
        return _template_file(service, "web", "student.html")

    @app.get("/document.css")
    def document_style() -> flask.Response:
        return _template_file(service, "html", "document.css")

    @app.get("/api/problems")
    def problems() -> jobs.Json:
        listed = [{"key": key, "title": item.title} for key, item in service.catalogue.items()]
        return {
            "problems": listed,
            "solutions": service.solutions,
            "hint_levels": LEVELS if service.solutions else _GRADED_LEVELS,
        }

    @app.post("/api/problem")
    def problem() -> Any:
        return service.quick.call(jobs.problem, chosen())

    @app.post("/api/cut")
    def cut() -> Any:
        return service.quick.call(jobs.cut, chosen(), _drag(), [str(name) for name in _field("members", list, [])[:12]])

    @app.post("/api/check")
    def check() -> Any:
        return service.quick.call(
            jobs.check, chosen(), _work(), _field("focus", int, MAX_WORK_LINES + 1), _field("side", int, 0), weights()
        )

    @app.post("/api/hint")
    def hint() -> Any:
        if (level := _field("level", int, 1)) > _GRADED_LEVELS and not service.solutions:
            raise RefusedError(403, "Equations and results are not shown for graded work.")
        return service.quick.call(jobs.hint, chosen(), _work(), level)

    @app.post("/api/marked.pdf")
    def marked() -> flask.Response:
        return flask.Response(
            service.slow.call(jobs.marked_pdf, chosen(), _work(), weights()), mimetype=_DOWNLOADS["pdf"]
        )


def _solution_routes(app: flask.Flask, service: Service) -> None:
    @app.get("/solution")
    def solution() -> flask.Response:
        arguments = flask.request.args
        exercise = _exercise(service, arguments.get("problem", ""), arguments.get("variant", 0, int))
        page = service.slow.call(jobs.solution_page, exercise)
        return flask.Response(page, headers={"Content-Security-Policy": _policy_for(page)})

    @app.get("/author")
    def author_page() -> flask.Response:
        return _template_file(service, "web", "author.html")

    @app.post("/api/author")
    def author() -> Any:
        if (format := _field("format", str, "html")) not in ("html", *_DOWNLOADS):
            raise RefusedError(400, "The format must be html, pdf or tex.")
        made = service.slow.call(jobs.author, _field("text", str), format, service.templates)
        return made if format == "html" else flask.Response(made, mimetype=_DOWNLOADS[format])


def _policy_for(page: str) -> str:
    """The policy that lets a solution's one inline script run. A teacher's own template may have none."""
    script = re.search(r"<script>(.*)</script>", page, re.S)
    if script is None:
        return _POLICY
    allowed = base64.b64encode(hashlib.sha256(script[1].encode()).digest()).decode()
    return f"{_POLICY}; script-src 'sha256-{allowed}'"


def _is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host) in map(ipaddress.ip_address, ("127.0.0.1", "::1"))
    except ValueError:
        return False


def run(
    path: str | None, host: str, port: int, *, solutions: bool, templates: Path | None, announce: Callable[[str], None]
) -> None:
    if templates is not None:
        jobs.try_templates(templates)
    catalogue, warnings = read_catalogue(path)
    for warning in warnings:
        print(f"warning: {warning}", file=sys.stderr)
    size = min(cores(), 8) + 2
    quick, slow = (
        WorkerPool(size, QUICK_SECONDS, jobs.warm_up, _QUICK_WAITING),
        WorkerPool(2, SLOW_SECONDS, jobs.warm_up, _SLOW_WAITING),
    )
    app = make_app(Service(catalogue, quick, slow, solutions, _is_loopback(host), templates))
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    try:
        server = _listening(app, host, port, threads=size + _QUICK_WAITING + _SLOW_WAITING + 8)
        quick.wait_until_ready()
        bound = getattr(server, "effective_port", None) or server.effective_listen[0][1]
        announce(f"The tutor is at http://{f'[{host}]' if ':' in host else host}:{bound}/ (Ctrl-C stops it)")
        server.run()
    finally:
        quick.close()
        slow.close()


def _listening(app: flask.Flask, host: str, port: int, threads: int) -> Any:
    # Bodies somewhat over our own limit are let in, so that they get its clearer refusal.
    limits: dict[str, Any] = {
        "max_request_body_size": 20 * MAX_REQUEST_BYTES,
        "inbuf_overflow": 20 * MAX_REQUEST_BYTES,
        "channel_timeout": 30,
    }
    try:
        return create_server(
            app, host=host, port=port, threads=threads, connection_limit=800, asyncore_use_poll=True, **limits
        )
    except (OSError, ValueError) as error:
        raise TutorError(
            f"cannot listen on {host}:{port}: {getattr(error, 'strerror', None) or error}", Place("--port")
        ) from None
