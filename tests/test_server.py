"""The server's routes, limits and guards."""

import json
import threading
import time
from pathlib import Path

import pytest
from helpers import pdf_text

from tutor import TutorError
from tutor.files.disk import shipped, shipped_problems
from tutor.web import jobs
from tutor.web.catalogue import read_catalogue
from tutor.web.server import Service, make_app
from tutor.web.worker_pool import RefusedError, WorkerPool

ROOF = {"problem": "truss-lecture-roof"}


@pytest.fixture(scope="module")
def pool():
    pool = WorkerPool(1, 30, jobs.warm_up, 4)
    yield pool
    pool.close()


def client(pool, path=None, **options):
    return make_app(Service(read_catalogue(path)[0], pool, pool, **options)).test_client()


def test_graded_work_gives_no_answer_by_any_route(pool):
    web = client(pool, solutions=False)
    for route in ("/solution?problem=truss-lecture-roof", "/author"):
        assert web.get(route).status_code == 404
    assert web.post("/api/author", json={"text": ""}).status_code == 404
    assert web.post("/api/hint", json=ROOF | {"level": 3}).status_code == 403
    replies = [web.post("/api/problem", json=ROOF)]
    for work in (
        "",
        "Ey = 15",
        "Ey = 15\nsection through CD, DG, GF, right\nF_CD = 3",
        "Ey = 15\nF_DG = 0\njoint H\nHG = 2",
    ):
        replies += [web.post(route, json=ROOF | {"work": work, "level": 2}) for route in ("/api/check", "/api/hint")]
    shown = " ".join(json.dumps(reply.json) for reply in replies if reply.status_code == 200)
    assert all(reply.status_code == 200 for reply in replies) and not any(
        answer in shown for answer in (">7.07", ">25", "= 25", "7.07 ")
    )


@pytest.mark.parametrize(
    ("route", "body", "status", "words"),
    [
        ("/api/check", {"problem": "../pyproject"}, 404, "no such problem"),
        ("/api/check", ROOF | {"work": "x" * 300_000}, 413, "200 kB"),
        ("/api/check", ROOF | {"work": "Ey = 15\n" * 500}, 413, "400 lines"),
        ("/api/check", ROOF | {"variant": "two"}, 400, "'variant'"),
        ("/api/check", [], 400, "'problem'"),
        ("/api/cut", ROOF | {"points": [[1, "a"]]}, 400, "[x, y]"),
        ("/api/cut", ROOF | {"members": ["nonsense"]}, 422, "does not separate"),
        ("/api/check", {"problem": "truss-unstable"}, 422, "no work to check"),
        ("/api/author", {"text": "joints: 9^9^9"}, 422, "must be a mapping"),
    ],
)
def test_a_bad_request_gets_a_clear_refusal(pool, route, body, status, words):
    reply = client(pool).post(route, json=body)
    assert reply.status_code == status and words in reply.json["error"]


def test_a_private_server_answers_only_to_its_own_name(pool):
    assert client(pool).get("/api/problems", headers={"Host": "class.example"}).status_code == 400
    assert client(pool, local_only=False).get("/api/problems", headers={"Host": "class.example"}).status_code == 200
    assert client(pool).get("/static/../sentences.yaml").status_code == 404


def test_only_problems_under_the_folder_are_served(tmp_path):
    text = shipped_problems()["truss-first"].read_text(encoding="utf-8")
    (tmp_path / "served" / "week 1").mkdir(parents=True)
    for name, content in {
        "secret.yaml": text,
        "served/week 1/a.yaml": text,
        "served/grades.yaml": "ann: 3",
        "served/bad.yaml": "joints: [",
    }.items():
        (tmp_path / name).write_text(content)
    (tmp_path / "served" / "link.yaml").symlink_to(tmp_path / "secret.yaml")
    items, warnings = read_catalogue(str(tmp_path / "served"))
    assert list(items) == ["week 1/a"] and warnings[0].startswith("bad.yaml:")
    with pytest.raises(TutorError, match="no such file"):
        read_catalogue(str(tmp_path / "nothing"))


def test_a_set_is_served_with_its_generated_problems(pool):
    web = client(pool, "homework")
    first, second = (web.post("/api/problem", json={"problem": "problem-2", "variant": n}).json["file"] for n in (0, 1))
    assert len(web.get("/api/problems").json["problems"]) == 3 and "Pratt" in first and first != second


@pytest.mark.parametrize(
    "name", [name for name in shipped_problems() if name not in ("truss-unstable", "truss-indeterminate", "frame-sway")]
)
def test_every_free_body_on_offer_can_be_drawn_for_any_variant(name):
    exercise = jobs.Exercise(read_catalogue(name)[0][name].origin, 1)
    for choice in jobs.problem(exercise)["choices"][:9]:
        body = jobs.check(exercise, choice["line"], 1, 0)["body"]
        assert body["figure"].startswith("<svg") and body["unknowns"] == len(body["reverse"]) > 0, choice
        for tag, line in list(body["reverse"].items())[:2]:
            assert jobs.check(exercise, f"{choice['line']}\n{line}", 2, 0)["body"]["figure"] != body["figure"], tag


def write_templates(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def test_a_teachers_templates_reach_every_job_and_page(pool, tmp_path):
    figure = (shipped("templates") / "html" / "figure.html.j2").read_text(encoding="utf-8")
    own = {
        "sentences.yaml": "word: {truss: Fachwerk}\nbrowser: {not-separated: Ganz durchschneiden.}",
        "feedback.yaml": "line: {correct: Richtig.}\nhint: {body: 'Nimm {body}.'}",
        "styles.yaml": "load: {colour: ABCDEF}",
        "html/figure.html.j2": figure.replace("<svg ", "<svg data-own='1' "),
        "html/document.css": "/* own style */",
        "web/student.html": "<p>own page</p>",
    }
    web = client(pool, templates=write_templates(tmp_path, own))
    source = {"text": shipped_problems()["truss-lecture-roof"].read_text(encoding="utf-8")}
    posed = web.post("/api/problem", json=ROOF).json
    marked = web.post("/api/check", json=ROOF | {"work": "whole truss\nEy = 15 kN"}).json
    solution = web.get("/solution?problem=truss-lecture-roof").text
    preview = web.post("/api/author", json=source).json["html"]
    for page in (posed["figure"], marked["body"]["figure"], solution, preview):
        assert "ABCDEF" in page and "data-own" in page
    latex = web.post("/api/author", json=source | {"format": "tex"}).text
    assert all("Fachwerk" in page for page in (posed["statement"] + posed["figure"], solution, preview, latex))
    assert "Richtig." in marked["lines"][1]["message"]
    assert "Nimm" in web.post("/api/hint", json=ROOF).json["parts"][0]
    assert web.post("/api/cut", json=ROOF | {"members": ["CD"]}).json["error"] == "Ganz durchschneiden."
    assert "Fachwerk" in pdf_text(web.post("/api/marked.pdf", json=ROOF | {"work": "Ey = 15 kN"}).data)
    for route, words in {"/": "own page", "/document.css": "own style", "/static/shared.js": "export"}.items():
        with web.get(route) as reply:
            assert words in reply.text
    assert web.get("/static/../sentences.yaml").status_code == 404
    assert "ABCDEF" not in client(pool).post("/api/problem", json=ROOF).json["figure"]


def test_a_solution_page_needs_no_script(pool, tmp_path):
    web = client(pool, templates=write_templates(tmp_path, {"html/document.html.j2": "<< document.title >>"}))
    reply = web.get("/solution?problem=truss-first")
    assert reply.text == "A first truss" and "sha256" not in reply.headers["Content-Security-Policy"]


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({}, "own: there is no such folder of templates"),
        ({"sentences.yaml": "word: {trus: x}"}, "sentences.yaml:1: there is no sentence 'word.trus'"),
        ({"feedback.yaml": "hint: {body: '{bdy}'}"}, "feedback.yaml:1: this sentence has no field 'bdy'"),
        ({"styles.yaml": "bar: {colour: pink}"}, "styles.yaml:1: colours are"),
        ({"html/document.html.j2": "<% if %>"}, "document.html.j2:1: template error"),
    ],
)
def test_bad_templates_stop_the_server_at_the_start(run, monkeypatch, files, words):
    monkeypatch.setattr("tutor.web.server.WorkerPool", lambda *_: pytest.fail("the server started"))
    result = run("serve", "--port", 0, "--templates", write_templates(Path("own").resolve(), files))
    assert result.exit_code == 2 and words in result.stderr


def test_a_slow_job_is_stopped_and_holds_up_no_other():
    pool, order = WorkerPool(2, 3, jobs.warm_up, 2), []
    pool.wait_until_ready()

    def slow():
        with pytest.raises(RefusedError, match="longer than the limit of 3 seconds"):
            pool.call(time.sleep, 600)
        order.append("slow")

    try:
        thread = threading.Thread(target=slow)
        thread.start()
        order += [pool.call(str, i) for i in range(3)]
        thread.join()
        assert order == ["0", "1", "2", "slow"] and pool.call(str, 7) == "7"
    finally:
        pool.close()
