"""The project as a whole: its layers, its manual and its wheel."""

import ast
import graphlib
import os
import re
import shlex
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from helpers import problem_of

import tutor

ROOT = Path(__file__).parent.parent
LAYERS = "errors exact files model statics solving notation figures narration elements questions problem composition formats marking course web api __init__ cli __main__".split()
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


MODULES = {
    ".".join(p.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): p
    for p in (ROOT / "tutor").rglob("*.py")
}


def modules_imported(path):
    """Anywhere in it: inside a function, or only for the type checker, too."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names if alias.name in MODULES)
        elif isinstance(node, ast.ImportFrom) and node.module in MODULES:
            inner = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in MODULES else node.module for name in inner)


def imports(path):
    return [f"{name}.__init__".split(".")[1] for name in modules_imported(path)]


def test_no_modules_import_each_other():
    graph = {name: set(modules_imported(path)) for name, path in MODULES.items()}
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) == len(MODULES)


def test_the_solver_and_the_checker_know_no_element():
    for name, path in MODULES.items():
        assert "elements" not in imports(path) or not name.startswith("tutor.marking"), name
    assert LAYERS.index("solving") < LAYERS.index("elements")


def test_imports_run_one_way():
    for path in (ROOT / "tutor").rglob("*.py"):
        layer = LAYERS.index(Path(path.relative_to(ROOT / "tutor").parts[0]).stem)
        assert [name for name in imports(path) if LAYERS.index(name) > layer] == [], path


def test_help_does_not_import_sympy():
    result = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "tutor", "--help"], capture_output=True, text=True
    )
    assert "solve" in result.stdout and "click" in result.stderr and "sympy" not in result.stderr


def test_a_solution_displays_itself_in_a_notebook():
    html = tutor.solve(tutor.load("truss-first"))._repr_html_()
    assert "<svg" in html and "<math" in html and "<script" not in html and "<html" not in html


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_manual_runs_and_its_links_lead_somewhere(page, run):
    text = page.read_text(encoding="utf-8")
    for link in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (page.parent / link).exists(), link
    Path("class.csv").write_text("Student,ID\nAnn,1\nBo,2\n")
    for language, block in re.findall(r"(?ms)^```(\w*)\n(.*?)^```", text):
        if language == "console":
            for line in block.splitlines():
                assert run(*shlex.split(line, comments=True)[2:]).exit_code == 0, line
        elif language == "python":
            exec(block, {})
        elif language == "text":
            Path("work.txt").write_text(block, encoding="utf-8")
        elif language == "yaml" and "problems:" in block:
            Path("set.yaml").write_text(block, encoding="utf-8")
        elif language == "yaml":
            assert tutor.solve(problem_of(block)).verdict == "determinate"


def test_the_wheel_makes_a_pdf_away_from_the_checkout_and_without_tex(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    script = "import tutor.cli; print(tutor.cli.__file__); tutor.cli.main(['solve', 'beam-first', '-o', 'a.pdf'])"
    settings = os.environ | {"PATH": "", "PYTHONPATH": str(tmp_path / "site")}
    result = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=settings, capture_output=True, text=True)
    assert str(tmp_path) in result.stdout and "Typst" in result.stderr
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
