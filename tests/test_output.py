"""The command line, the formats, the PDF engines and the templates."""

import io
import json
import re
import subprocess
import sys
from pathlib import Path

import pypdf
import pytest
from conftest import need
from helpers import SHIPPED, pdf_text, solved, spec_of
from test_problem_file import TRUSS

import tutor
from tutor.files.disk import shipped
from tutor.formats import pdf

HOSTILE = r"""50% & #1 $x$ _a_ \input{/etc/passwd} ^ ~ {b} <i> "q" #read("x") @ref *c* // θ ≥ 30° [d] `e` --"""


def test_solve_prints_text_and_writes_the_format_that_the_suffix_names(run):
    assert "F_CD = 7.07 kN (C)" in run("solve", "truss-lecture-roof").stdout
    assert run("solve", "truss-lecture-roof", "-o", "a/b.json", "--find", "CD", "--method", "joints").exit_code == 0
    assert {step["kind"] for step in json.loads(Path("a/b.json").read_text())["steps"]} <= {
        "joint",
        "whole",
        "zero-force",
        "check",
    }


def test_a_structure_that_statics_cannot_solve_is_still_explained(run):
    result = run("solve", "truss-indeterminate", "--format", "json")
    assert result.exit_code == 3 and json.loads(result.stdout)["classification"]["redundants"] == 1


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["solve", "bad.yaml", "-o", "kept.txt"], "bad.yaml:8: unknown key 'suports'"),
        (["solve", "truss-lecture-rof"], "did you mean 'truss-lecture-roof'"),
        (["solve", "."], "cannot read this file"),
        (["solve", "truss-first", "-o", "x.doc"], "suffix names no format"),
        (["solve", "truss-first", "-o", "kept.txt/x.txt"], "cannot write this file"),
        (["solve", "truss-first", "--set", "P"], "NAME=VALUE"),
        (["solve", "truss-first", "--find", "XY"], "--find: there is no member 'XY'"),
        (["solve", "truss-first", "--templates", "nowhere"], "no such folder"),
        (["hint", "truss-first", "--templates", "nowhere"], "no such folder"),
        (["new", "truss-first", "-o", "kept.txt"], "not overwritten"),
    ],
)
def test_bad_input_exits_with_2_and_loses_nothing(run, words, message):
    Path("bad.yaml").write_text(TRUSS.replace("supports", "suports"))
    Path("kept.txt").write_text("mine")
    result = run(*words)
    assert (result.exit_code, result.stdout) == (2, "") and message in result.stderr
    assert Path("kept.txt").read_text() == "mine"


def test_a_json_problem_is_not_overwritten_by_its_own_solution(run):
    Path("p.json").write_text(json.dumps(spec_of("truss-first")))
    assert run("solve", "p.json").exit_code == 0 and run("solve", "p.json", "-o", "p.json").exit_code == 2


def test_examples_lists_what_new_copies(run):
    assert [line.split()[0] for line in run("examples").stdout.splitlines()] == SHIPPED
    run("new", "beam-first")
    assert run("solve", "beam-first.yaml", "--set", "P=7").stdout == run("solve", "beam-first", "--set", "P=7").stdout


@pytest.mark.parametrize("name", SHIPPED)
def test_every_shipped_problem_makes_a_pdf_inside_the_margins(name, engine, tmp_path):
    (tmp_path / "a.pdf").write_bytes(tutor.render(tutor.solve(tutor.load(name)), "pdf", engine=engine, paper="letter"))
    boxes = subprocess.run(
        [need("pdftotext"), "-bbox", tmp_path / "a.pdf", "-"], capture_output=True, text=True, check=True
    ).stdout
    words = [list(map(float, box)) for box in re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)"', boxes)]
    assert len(words) > 60 and all(
        left > 54 and right < 558 and top > 35 and bottom < 775 for left, top, right, bottom in words
    )


@pytest.mark.parametrize(("paper", "width"), [("a4", 595), ("letter", 612)])
def test_paper_sizes(engine, paper, width):
    data = tutor.render(solved(TRUSS), "pdf", engine=engine, paper=paper)
    assert round(pypdf.PdfReader(io.BytesIO(data)).pages[0].mediabox.width) == width


@pytest.mark.parametrize("detail", ["brief", "full"])
def test_both_engines_print_the_same_numbers(detail):
    need("pdflatex")
    solution = tutor.solve(tutor.load("beam-trapezoid", detail=detail))
    latex, typst = (
        re.sub(r" ?\. ?", ".", pdf_text(tutor.render(solution, "pdf", engine=name))) for name in ("latex", "typst")
    )
    wanted = set(re.findall(r"\d\.\d\d+", tutor.render(solution, "text").partition("Plan.")[2]))
    assert len(wanted) > 5 and all(number in latex and number in typst for number in wanted)


def test_the_latex_source_compiles_alone(tmp_path):
    (tmp_path / "s.tex").write_text(
        tutor.render(tutor.solve(tutor.load("truss-lecture-roof")), "tex"), encoding="utf-8"
    )
    subprocess.run([need("pdflatex"), "-halt-on-error", "s.tex"], cwd=tmp_path, check=True, capture_output=True)
    assert "Overfull" not in (tmp_path / "s.log").read_text(errors="replace")


def test_the_authors_text_stays_text(engine):
    spec = spec_of("frame-bent-strut") | {"title": HOSTILE, "statement": "= " + HOSTILE, "source": HOSTILE}
    spec["bodies"][0]["name"] = "a$b}#c]"
    text = "".join(pdf_text(tutor.render(solved(spec), "pdf", engine=engine)).split())
    assert all(text.count(part) >= 3 for part in ("50%&#1$x$", r"\input{/etc/passwd}", "<i>", "@ref", "[d]", "#read("))


def test_without_latex_the_embedded_engine_is_used_and_named(run, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert "with the embedded Typst" in run("solve", "truss-first", "-o", "a.pdf").stderr
    assert "pdflatex is not installed" in run("solve", "truss-first", "-o", "a.pdf", "--engine", "latex").stderr


def own_template(name, old, new):
    source = (shipped("templates") / name).read_text(encoding="utf-8")
    assert old in source
    Path("own", name).parent.mkdir(parents=True, exist_ok=True)
    Path("own", name).write_text(source.replace(old, new), encoding="utf-8")
    return Path("own").resolve()


def test_a_latex_without_a_package_gives_way_to_typst(run):
    need("pdflatex")
    assert "with LaTeX" in run("solve", "truss-first", "-o", "a.pdf").stderr
    folder = own_template("latex/preamble.tex.j2", "amsmath,", "amsmath,no-such-package,")
    said = run("solve", "truss-first", "-o", "a.pdf", "--templates", folder).stderr
    assert "lacks no-such-package.sty" in said and "with the embedded Typst" in said


def test_a_latex_error_is_shown_as_tex_gave_it():
    need("pdflatex")
    with pytest.raises(tutor.TutorError, match="Undefined control sequence"):
        pdf.compile_latex(r"\documentclass{article}\begin{document}\nonsense\end{document}")


@pytest.mark.parametrize(
    ("name", "old", "new", "format", "detail"),
    [
        ("sentences.yaml", "Sign flip.", "Mind the sign!", "text", "full"),
        ("sentences.yaml", "Signs.", "Mind the sign!", "text", "brief"),
        ("text/document.txt.j2", "▸", "==>", "text", "full"),
        ("styles.yaml", "C0392B", "ABCDEF", "tex", "brief"),
        ("latex/results.tex.j2", "FCE6BD", "ABCDEF", "tex", "brief"),
        ("typst/figure.typ.j2", "  disc(", "  dot(", "typst", "brief"),
    ],
)
def test_any_one_template_can_be_replaced(run, name, old, new, format, detail):
    folder = own_template(name, old, new)
    assert new in run("solve", "truss-first", "--format", format, "--detail", detail, "--templates", folder).stdout


@pytest.mark.parametrize(
    ("name", "old", "new", "place"),
    [
        ("text/document.txt.j2", "<< document.title >>", "<< document.tilte >>", "document.txt.j2:1"),
        ("sentences.yaml", 'step: "{number}"', 'step: "{n}"', "sentences.yaml:"),
    ],
)
def test_a_mistake_in_a_template_names_its_place(run, name, old, new, place):
    result = run("solve", "truss-first", "--templates", own_template(name, old, new))
    assert result.exit_code == 2 and place in result.stderr


def test_a_hint_is_in_the_templates_words(run):
    folder = own_template("feedback.yaml", "Take {body} as your free body.", "Isolate {body}.")
    assert run("hint", "truss-first", "--templates", folder).stdout.startswith("Isolate ")


def test_the_templates_command_copies_a_working_set(run):
    run("templates", "mine")
    assert run("solve", "beam-first", "--templates", Path("mine").resolve()).stdout == run("solve", "beam-first").stdout


def test_output_does_not_depend_on_the_hash_seed():
    script = "import tutor\nfor n in ('truss-fink', 'truss-complex', 'frame-gable', 'truss-unstable'): print(tutor.render(tutor.solve(tutor.load(n)), 'tex'))"
    runs = [
        subprocess.run(
            [sys.executable, "-X", "utf8", "-c", script], env={"PYTHONHASHSEED": seed}, capture_output=True, check=True
        )
        for seed in "12"
    ]
    assert runs[0].stdout == runs[1].stdout


def test_the_words_in_figures_and_the_librarys_hints_come_from_the_templates(tmp_path):
    (tmp_path / "sentences.yaml").write_text("figure: {tension: Zug, compression: Druck}\n")
    (tmp_path / "feedback.yaml").write_text("hint: {body: 'Betrachte {body}.'}\n")
    problem = tutor.load("truss-fink", find=["members"])
    page = tutor.render(tutor.solve(problem), "tex", templates=tmp_path)
    assert "Zug" in page and "Druck" in page
    assert tutor.hint(problem, templates=tmp_path).text.startswith("Betrachte")
    with pytest.raises(tutor.TutorError, match="no such folder"):
        tutor.check(problem, "", templates=tmp_path / "missing")
