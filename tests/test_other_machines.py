"""Machines that are set up differently from ours: their media types, temporary folders and TeX engines."""

import mimetypes
import subprocess
import tempfile

import pytest
from conftest import need
from helpers import solved, spec_of

import tutor
from tutor.files.disk import shipped
from tutor.formats.latex import can_set
from tutor.formats.pdf import compile_latex
from tutor.web.server import Service, make_app


def test_pages_have_their_types_whatever_the_machines_table_says(monkeypatch):
    types = {".js": "text/javascript", ".css": "text/css", ".html": "text/html"}
    mimetypes.init()
    for suffix in types:
        monkeypatch.setitem(mimetypes.types_map, suffix, "text/plain")
    assert mimetypes.guess_type("a.js")[0] == "text/plain"
    web = make_app(Service({}, None, None)).test_client()
    routes = {f"/static/{path.name}": path.suffix for path in (shipped("templates") / "web").iterdir()}
    for route, suffix in (routes | {"/": ".html", "/author": ".html", "/document.css": ".css"}).items():
        with web.get(route) as reply:
            assert (reply.status_code, reply.content_type) == (200, f"{types[suffix]}; charset=utf-8")
    assert web.get("/static/absent.js").status_code == 404


@pytest.mark.parametrize("name", ["MARIAG~1", "Zoë's files", "50% #1 {a} $b &c ^d"])
def test_latex_runs_in_any_temporary_folder(tmp_path, monkeypatch, name):
    need("pdflatex")
    (tmp_path / name).mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / name))
    assert compile_latex(r"\documentclass{article}\begin{document}Truss\end{document}").startswith(b"%PDF")


@pytest.mark.parametrize("program", ["xelatex", "lualatex"])
def test_unicode_engines_keep_every_letter(tmp_path, program):
    title = "Šťastný Łącki Größe Çağrı Ферма"
    alphabet = " ".join(char for char in map(chr, range(0xA1, 0x2800)) if can_set(char))
    solution = solved(spec_of("truss-first") | {"title": title, "statement": alphabet})
    (tmp_path / "a.tex").write_text(tutor.render(solution, "tex"), encoding="utf-8")
    subprocess.run([need(program), "-interaction=nonstopmode", "a.tex"], cwd=tmp_path, check=True, capture_output=True)
    assert b"Missing character" not in (tmp_path / "a.log").read_bytes()
    page = subprocess.run([need("pdftotext"), "a.pdf", "-"], cwd=tmp_path, check=True, capture_output=True)
    assert title in page.stdout.decode()
