"""Files as editors, word processors and spreadsheets save them, and text in other alphabets."""

import json
import unicodedata
import warnings

import pytest
from helpers import pdf_text, solved

import tutor
from tutor.formats.latex import CYRILLIC

SLAVIC = " ".join(CYRILLIC.replace("ї", ""))
PROBLEM = """\
title: "Pont à treillis"
units: {length: m, force: kN}
joints:
  A: [0, 0]
  B: [3, 4]
  C: [6, 0]
members: [AB, BC, AC]
supports: {A: pin, C: roller}
loads:
  - {at: B, force: [5, -20]}
  - {at: B, force: 500 N, direction: down}
"""
WORK = "whole truss\nsum M_A: 6 Cy - 20.5*3 - 5*4 = 0\nCy = 13.58 kN\nAx = -5 kN\n"
SET = 'title: "Série 3"\nproblems:\n  - {file: truss-first, points: 10}\n'
ROSTER = 'Student,ID\n"Müller, Zoë",17\n"Ng, Al",18\n'


def recased(text):
    for word in ("units", "kN", "pin", "roller", "down", "force", "whole truss", "sum", "problems", "file", "Student"):
        text = text.replace(word, word.upper())
    return text


def curled(text):
    return text.replace(': "', ": “").replace('"\n', "”\n")


SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-be"),
    "windows": lambda text: curled(text).replace("\n", "\r\n").encode("cp1252"),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "unicode minus": lambda text: text.replace(" -2", " −2").replace(" -5", " −5").replace("Cy - ", "Cy − ").encode(),
    "letter case": lambda text: recased(text).encode(),
}


def outcome(run, folder, save):
    for name, text in {"p.yaml": PROBLEM, "work.txt": WORK, "set.yaml": SET, "class.csv": ROSTER}.items():
        (folder / name).write_bytes(save(text))
    marks = json.loads(run("check", "p.yaml", "work.txt", "--format", "json").stdout)["lines"]
    run("build", "set.yaml", "-o", "out", "--roster", "class.csv", "--engine", "typst", "--jobs", "1")
    key = (folder / "out" / "key.csv").read_text(encoding="utf-8-sig")
    (folder / "out" / "key.csv").unlink()
    return run("solve", "p.yaml").stdout, [mark["verdict"] for mark in marks], key


@pytest.mark.parametrize("how", SAVED)
def test_every_kind_of_file_reads_the_same_however_it_was_saved(run, tmp_path, how):
    clean = outcome(run, tmp_path, str.encode)
    assert "Pont à treillis" in clean[0] and clean[1] == ["note", "correct", "correct", "correct"] and "Zoë" in clean[2]
    assert outcome(run, tmp_path, SAVED[how]) == clean


def letters(text):
    """LaTeX sets a Greek accent as a glyph of its own."""
    return "".join(filter(str.isalpha, unicodedata.normalize("NFKD", text)))


def titled(title):
    return solved(PROBLEM.replace("Pont à treillis", title))


@pytest.mark.parametrize(
    "title", ["Příhradová soustava, Größe ñ", "Στέγης δικτύωμα", "Ферма Пратта", SLAVIC, SLAVIC.upper()]
)
def test_other_alphabets_print_from_both_engines(engine, title):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        page = pdf_text(tutor.render(titled(title), "pdf", engine=engine))
    assert letters(title) in letters(page)


def test_a_character_that_no_font_has_is_named(engine):
    with pytest.warns(UserWarning, match="U\\+10FFF0"):
        assert "Roof" in pdf_text(tutor.render(titled("Roof \U0010fff0"), "pdf", engine=engine))


@pytest.mark.parametrize("title", ["Ферма".encode("cp1251"), "桁架结构".encode("gbk"), "Größe".encode() + b" \xe9"])
def test_another_code_page_is_refused_rather_than_garbled(run, tmp_path, title):
    (tmp_path / "p.yaml").write_bytes(PROBLEM.encode().replace("Pont à treillis".encode(), title))
    result = run("solve", "p.yaml")
    assert result.exit_code == 2 and "p.yaml:1:" in result.stderr and "save it as UTF-8" in result.stderr
