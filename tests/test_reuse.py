"""A solution in someone else's document: fragments, the problem alone, figures and PyLaTeX."""

import json
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pylatex
import pypdf
import pytest
from conftest import need
from helpers import pdf_text, solved, spec_of

import tutor
from tutor import figure_names, latex_style, render_figure, to_pylatex
from tutor.formats.latex import can_set

ROOF = "truss-lecture-roof"


def compiled(preamble, body, runs=1):
    """The text and the log."""
    Path("doc.tex").write_text(f"{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n", encoding="utf-8")
    for _ in range(runs):
        done = subprocess.run([need("pdflatex"), "-halt-on-error", "doc.tex"], input=b"", capture_output=True)
        assert done.returncode == 0, done.stdout.decode(errors="replace")[-900:]
    return " ".join(pdf_text(Path("doc.pdf").read_bytes()).split()), Path("doc.log").read_text(errors="replace")


@pytest.mark.parametrize(
    ("preamble", "around"),
    [
        (r"\documentclass[twocolumn]{article}\usepackage[dvipsnames]{xcolor}\usepackage{hyperref}", "{}"),
        (r"\documentclass[12pt]{report}", r"\begin{{enumerate}}\item {}\end{{enumerate}}"),
        (r"\documentclass{beamer}", r"\begin{{frame}}[allowframebreaks]{}\end{{frame}}"),
    ],
    ids=["narrow", "list", "beamer"],
)
def test_a_fragment_goes_twice_into_any_document(run, preamble, around):
    run("solve", ROOF, "--format", "fragment", "-o", "roof.tex")
    text, log = compiled(preamble + r"\usepackage{statics-tutor}", around.format(r"\input{roof}\input{roof}"))
    assert text.count("7.07 kN (C)") == 2 * tutor.render(tutor.solve(tutor.load(ROOF))).count("7.07 kN (C)") > 0
    assert "Overfull \\hbox" not in log and "multiply" not in log


def test_the_package_takes_no_name_that_another_might_have():
    style = latex_style()
    macros = re.findall(
        r"\\(?:newcommand|providecommand|DeclareRobustCommand|newlength|newsavebox|[ge]?def|let)\{?\\([\w@]+)", style
    )
    others = re.findall(r"\\(?:definecolor|newcounter|newenvironment)\{(.*?)\}", style)
    keys = re.findall(r"(?m)(?:^  |\}, )([\w -]+)/\.style", style)
    assert min(map(len, (macros, others, keys))) > 10
    assert {name for name in (*macros, *others, *keys) if not name.startswith("tutor")} <= {"theHtutorstep", "csname"}


def test_latex_numbers_the_steps_and_equations(run):
    run("solve", "truss-first", "--detail", "full", "--format", "fragment", "-o", "a.tex")
    preamble = r"\documentclass{article}\usepackage{statics-tutor}\renewcommand{\thetutorstep}{\Roman{tutorstep}}"
    body = r"\setcounter{equation}{40}\input{a}\tutorlabels{b}\input{a} See \ref{b:step:3} and \ref{b:eq:1}."
    text, _ = compiled(preamble, body, runs=2)
    count = len(re.findall(r"(?m)    \(\d+\)$", run("solve", "truss-first", "--detail", "full").stdout))
    assert text.count("Step III") == 2 and f"See III and {41 + count}." in text and f"({40 + 2 * count})" in text


def test_a_lecturer_draws_between_joints_of_any_name(run):
    spec = "joints: {A': [0, 0], α: [4, 0], '3': [0, 3]}\nmembers: [[A', α], [α, '3'], [A', '3']]\n"
    Path("p.yaml").write_text(
        spec + "supports: {A': pin, α: roller}\nloads: [{at: '3', force: 5, direction: right}]", "utf-8"
    )
    assert run("pose", "p.yaml", "--format", "fragment", "-o", "p.tex").exit_code == 0
    measure = r"\path let \p1=($(greek-alpha)-(A-prime)$), \p2=($(3)-(A-prime)$) in \pgfextra{\typeout{SIDES \x1 \y1 \x2 \y2}};"
    body = rf"\tutordraw{{problem}}{{{measure}}}\tutordraw{{porblem}}{{}}\input{{p}}\input{{p}}"
    _, log = compiled(r"\documentclass{article}\usepackage{statics-tutor}\usetikzlibrary{calc}", body)
    (sides,) = re.findall(r"SIDES (.*)pt", log)  # once, though the figure is there twice
    across, level, plumb, up = map(float, sides.split("pt"))
    assert (level, plumb, up / across) == pytest.approx((0, 0, 3 / 4), abs=0.01) and "No figure `porblem'" in log


def test_a_fragment_needs_no_font_encoding_for_its_letters(run):
    alphabet = " ".join(char for char in map(chr, range(0x21, 0x2800)) if can_set(char))
    with pytest.warns(UserWarning, match="U\\+4E2D"):
        source = tutor.render(solved(spec_of("truss-first") | {"statement": alphabet + "中"}).problem, "fragment")
    Path("statics-tutor.sty").write_text(latex_style(), encoding="utf-8")
    assert "U+4E2D" in compiled(r"\documentclass{article}\usepackage{lmodern,statics-tutor}", source)[0]


def test_the_style_file_is_renewed_only_while_it_is_unedited(run):
    write, style = ("pose", ROOF, "--format", "fragment", "-o", "notes/a.tex"), Path("notes/statics-tutor.sty")
    Path("own").mkdir()
    Path("own/styles.yaml").write_text("load: {colour: ABCDEF}")
    assert "statics-tutor.sty" in run(*write).stderr and "statics-tutor.sty" not in run(*write).stderr
    assert (
        "statics-tutor.sty" in run(*write, "--templates", Path("own").resolve()).stderr
        and "ABCDEF" in style.read_text()
    )
    style.write_text(edited := style.read_text() + "% mine\n")
    assert "has been edited" in run(*write).stderr and style.read_text() == edited


@pytest.mark.parametrize("format", ["text", "json", "tex", "fragment", "typst", "html", "pdf"])
def test_the_problem_alone_gives_nothing_away(format):
    problem = tutor.load(ROOF)
    posed, solution = (tutor.render(one, format, engine="typst") for one in (problem, tutor.solve(problem)))
    posed, solution = (pdf_text(one) if format == "pdf" else one for one in (posed, solution))
    assert "Roof truss under wind" in posed and "tension or compression" in " ".join(posed.split())
    cut = {"tex": "[as cut]", "fragment": "[tutor-as cut]", "typst": 'draw("cut"'}.get(format)
    for secret in filter(None, ("reactions", "F_CD") if format == "json" else ("Plan.", "Answers", cut)):
        assert secret in solution and secret not in posed


def test_a_structure_that_statics_cannot_solve_can_still_be_posed(run):
    result = run("pose", "truss-indeterminate", "--format", "json")
    assert result.exit_code == 0 and "Members:" in json.loads(result.stdout)["figure"]


def test_the_names_of_figures_are_kept():
    """Lecturers' makefiles and drawings depend on them."""

    def names(name, detail=None):
        return set(figure_names(tutor.solve(tutor.load(name, detail=detail))))

    assert {"problem", "problem-with-cuts", "whole", "section-a", "section-b"} <= names(ROOF) <= names(ROOF, "full")
    assert names("truss-first", "full") >= {"joint-A", "joint-D", "results"}
    assert names("beam-first", "full") >= {"cut-AB", "cut-BC", "beam-diagrams", "convention", "resultants"}
    assert names("frame-gable") >= {"exploded", "part-ABC", "frame-diagram-M"}
    assert names("truss-unstable") == {"problem", "mechanism"}


def test_every_figure_is_written_in_every_format(run):
    names = run("figure", ROOF).stdout.split()
    for format in ("svg", "png", "tikz"):
        assert run("figure", ROOF, "--all", "-o", ".", "--format", format, "--ppi", 144).exit_code == 0
    body = "\n".join(rf"\shipout\hbox{{\input{{{name}.tikz}}}}" for name in names)
    compiled(r"\documentclass{article}\usepackage{statics-tutor}", body)
    for name, page in zip(names, pypdf.PdfReader("doc.pdf").pages, strict=True):
        svg, png = ElementTree.parse(f"{name}.svg").getroot(), Path(f"{name}.png").read_bytes()
        assert int.from_bytes(png.partition(b"pHYs")[2][:4]) * 0.0254 == pytest.approx(144, abs=0.1)
        assert int.from_bytes(png[16:20]) == pytest.approx(2 * float(svg.get("width").removesuffix("pt")), abs=1)
        assert not svg.findall(".//{*}text") and not svg.findall(".//{*}image") and "kN" in svg.findtext("{*}title")
        ids = {f"#{one.get('id')}" for one in svg.iter()}
        assert {value for one in svg.iter() for key, value in one.items() if key.endswith("href")} <= ids
        assert "kN" in page.extract_text()
    assert "as cut" in Path("problem-with-cuts.tikz").read_text() and "as cut" not in Path("problem.tikz").read_text()
    assert (
        render_figure(tutor.load(ROOF))
        == run("figure", ROOF, "problem").stdout
        == Path("problem.svg").read_text("utf-8")
    )


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["sectoin-a"], "did you mean 'section-a'"),
        (["--all"], "give it a folder"),
        (["-o", "a.svg"], "problem, problem-with-cuts"),
        (["whole", "-o", "a.gif"], "suffix names no format"),
        (["whole", "-o", "a.png", "--ppi", "99999"], "ppi must be from"),
    ],
)
def test_a_wrong_request_for_a_figure_is_explained(run, words, message):
    result = run("figure", ROOF, *words)
    assert result.exit_code == 2 and message in result.stderr and not list(Path().iterdir())


def test_pylatex_objects_bring_all_that_they_need(tmp_path):
    problem = tutor.load(ROOF)
    solution, document = to_pylatex(tutor.solve(problem)), pylatex.Document()
    document.packages.append(pylatex.Package("xcolor", options="dvipsnames"))
    with document.create(pylatex.Section("Question")), document.create(pylatex.Subsection("Part")):
        document.append(to_pylatex(problem))
        document.append(solution)
    document.append(solution)
    document.dumps()  # which must not use anything up
    document.generate_pdf(str(tmp_path / "notes"), compiler=need("pdflatex"))
    text = pdf_text((tmp_path / "notes.pdf").read_bytes())
    assert (text.count("Roof truss under wind"), text.count("Plan.")) == (3, 2)


def test_a_question_starts_with_its_number_even_after_a_nested_list(run):
    run("pose", ROOF, "--format", "fragment", "-o", "q.tex")
    body = r"\begin{enumerate}\item \begin{enumerate}\item Part\end{enumerate} \item \input{q}\end{enumerate}"
    text, log = compiled(r"\documentclass{article}\usepackage[notitles]{statics-tutor}", body)
    assert "2. The truss is pinned" in text and "Overfull" not in log


def test_a_figure_does_not_keep_the_joints_of_the_one_before(run):
    run("solve", ROOF, "--format", "fragment", "-o", "a.tex")
    preamble = r"\documentclass{article}\usepackage{statics-tutor}"
    compiled(preamble, r"\tutordraw{section-a}{\draw (G) -- (D);}\input{a}")
    with pytest.raises(AssertionError, match="No shape named `A'"):
        compiled(preamble, r"\tutordraw{section-a}{\draw (A) -- (D);}\input{a}")
