"""Templates in the manner of the first release, which knew nothing of rows or text alternatives, alone and together."""

import re

import pytest
from conftest import need
from helpers import pdf_text

import tutor
from tutor.formats.output import Options, solution_output

# Each defines or uses just what the released file of that name did.
OLD = {
    "latex/preamble.tex.j2": r"""\documentclass{article}\usepackage[T1]{fontenc}\usepackage{lmodern,amsmath,amssymb,tikz}
\usepackage[textwidth=<< page_width >>mm]{geometry}\setlength{\parindent}{0pt}
\newcommand{\solutiontitle}[1]{#1\par}\newcommand{\stepheading}[2]{\par #1 #2\par}\newcommand{\callout}[2]{\par#2\par}
\newcommand{\answer}[2][1]{\par$#2$\par}\newcommand{\shrunk}[2]{#2}
\newenvironment{column}[1]{\begin{minipage}[t]{#1}}{\end{minipage}}
\tikzset{figure/.style={x=1mm, y=1mm}, size 8/.style={}, size 7/.style={}}
<% for role in looks %>
\colorlet{<< role >>-line}{black}\colorlet{<< role >>-fill}{white}\tikzset{as << role >>/.style={}}
<% endfor %>
""",
    "latex/document.tex.j2": r"""<% from "latex/blocks.tex.j2" import strip with context %>
<% include "latex/preamble.tex.j2" %>
\begin{document}\solutiontitle{<< document.title >>}
<% for section in document.sections %>\stepheading{<< section.label >>}{<< section.title >>}
<% for panel in section.panels %><% for band in strips(panel) %><< strip(band) >><% endfor %><% endfor %>
<% endfor %>\end{document}
""",
    "latex/blocks.tex.j2": r"""<% from "latex/figure.tex.j2" import picture with context %>
<% macro strip(band) %>
<% for placed in band.figures %><< picture(placed) >><% endfor %>

\begin{column}{<< band.text_width >>mm}
<% for item in band.blocks %>
<% if item.kind == "display" %><% for line in item.lines %>\[\shrunk{<< line.shrink >>}{<< line.math | math >>}\]<% endfor %>
<% elif item.kind == "answer" %>\answer{<< item.math | math >>}
<% elif item.kind != "table" %>\callout{note}{<< item.text >>}<% endif %>
<% endfor %>
\end{column}

<% endmacro %>
""",
    "latex/figure.tex.j2": r"""<% macro picture(placed) %>\begin{tikzpicture}[figure]
<% for stroke in placed.figure.scene.strokes %>\draw[as << stroke.role >>] << stroke.points | points(" -- ") >>;<% endfor %>
<% for label in placed.figure.scene.labels %>
\node[size << label.size >>, text=<< label.role >>-line] at << [label.centre] | points("") >> {<< label.math >>};
<% endfor %>\end{tikzpicture}<% endmacro %>
""",
    "typst/preamble.typ.j2": """#set document(title: << document.title | string >>, date: none)
#set page(margin: 18mm)
#let accent = blue
#let solution-title(body) = block(body)
#let shrunk(factor, body) = body
#let eq(body, number: none, shrink: 1) = block(body)
#let callout(tone, body) = block(body)
#let answer(body, shrink: 1) = block(body)
#let draw(role, closed: false, ..paths) = none
#let head(role, points) = none
#let disc(role, x, y, r) = none
#let tag(role, size, x, y, body) = place(dx: x * 1mm, dy: y * 1mm, body)
#let picture(width, height, factor, body) = box(width: width * 1mm, height: height * 1mm, body)
""",
    "typst/document.typ.j2": """<% from "typst/blocks.typ.j2" import strip with context %>
<% include "typst/preamble.typ.j2" %>
#solution-title[<< document.title >>]
<% for section in document.sections %>
<% if section.title %>#heading(level: 2)[#text(fill: accent)[<< section.label >>] << section.title >>]<% endif %>

<% for panel in section.panels %><% for band in strips(panel) %><< strip(band) >><% endfor %><% endfor %>
<% endfor %>
""",
    "typst/blocks.typ.j2": """<% from "typst/figure.typ.j2" import picture with context %>
<% macro strip(band) %>
<% for placed in band.figures %>#align(center, << picture(placed) >>)<% endfor %>

<% for item in band.blocks %>
<% if item.kind == "display" %><% for line in item.lines %>#eq($<< line.math | math >>$, shrink: << line.shrink >>) <% endfor %>
<% elif item.kind == "answer" %>#answer($<< item.math | math >>$)
<% elif item.kind != "table" %>#callout("note")[<< item.text >>]<% endif %>

<% endfor %>
<% endmacro %>
""",
    "typst/figure.typ.j2": """<% macro picture(placed) %>
picture(<< placed.figure.scene.width >>, << placed.figure.scene.height >>, 1, {
<% for label in placed.figure.scene.labels %>
  tag("<< label.role | safe >>", << label.size >>, << label.centre.real >>, 0, << label.math >>)
<% endfor %>
})
<%- endmacro %>
""",
    "html/blocks.html.j2": """<% macro sections(items) %>
<% for section in items %><% for panel in section.panels %><% for group in panel.groups %><% for item in broken(group) %>
<% if item.kind == "display" %><% for line in item.lines %><math><< line.math | math >></math><% endfor %>
<% elif item.kind == "answer" %><math><< item.math | math >></math>
<% elif item.kind in ("paragraph", "callout") %><p><< item.text >></p><% endif %>
<% endfor %><% endfor %><% endfor %><% endfor %>
<% endmacro %>
""",
    "text/document.txt.j2": """<% for section in document.sections %><% for panel in section.panels %>
<% for group in panel.groups %><% for item in group %>
<% if item.kind == "display" %><% for line in item.lines %><< line.math >> <% endfor %>
<% elif item.kind == "answer" %><< item.math >>
<% elif item.kind in ("paragraph", "callout") %><< item.text | wrapped >><% endif %>
<% endfor %><% endfor %><% endfor %><% endfor %>
""",
}
# Of the roof truss: a load on the figure or in a sum, the reaction's sum, a flip, and the answers.
WANTED = ("(12)", "15kN", "−7.07", "7.07kN(C)", "25kN(T)")


def folder_with(tmp_path, names):
    for name in names:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(OLD[name], encoding="utf-8")
    return tmp_path


@pytest.mark.parametrize("choice", [*OLD, "latex/", "typst/"])
def test_the_whole_solution_reaches_the_page(tmp_path, choice):
    kind, folder = choice.partition("/")[0], folder_with(tmp_path, (name for name in OLD if name.startswith(choice)))
    if kind == "latex":
        need("pdflatex")
    format, engine = (kind, "auto") if kind in ("html", "text") else ("pdf", kind)
    output = solution_output(tutor.solve(tutor.load("truss-lecture-roof")), format, Options(engine, templates=folder))
    page = pdf_text(output.content) if format == "pdf" else re.sub("<.*?>", "", output.content)
    assert [part for part in WANTED if part not in "".join(page.split())] == []
    lacks_alternatives = kind == "typst" and choice != "typst/document.typ.j2"
    assert ["older templates" in warning for warning in output.warnings] == [True] * lacks_alternatives


def test_a_fragment_is_not_spoilt_by_them(tmp_path):
    solution, folder = tutor.solve(tutor.load("truss-first", detail="full")), folder_with(tmp_path, OLD)
    assert tutor.render(solution, "fragment", templates=folder) == tutor.render(solution, "fragment")
