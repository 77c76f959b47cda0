"""A student who does what a question's words say is marked right, and one with the opposite sign is not.

The student knows the structure from the stiffness method, and takes every sense from the words of the exported question.
"""

import html
import re
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
import yaml
from helpers import spec_of
from stiffness import Model, X, Y, Z

from tutor.course import quiz

WAYS = {
    "to the right": X,
    "upward": Y,
    "counter-clockwise": Z,
    "up and to the left": Y - X,
    "up and to the right": X + Y,
}
BEAM = {
    "joints": {"A": 0, "B": 3, "C": 5, "D": 9},
    "hinges": ["C"],
    "supports": {"A": "fixed", "D": {"type": "roller", "angle": 120}},
    "loads": [{"at": "B", "force": [4, -11]}, {"from": "C", "to": "D", "distributed": 3, "direction": "down"}],
    "find": ["reactions", "pins", "diagrams", {"section": "B"}],
}
OVERHANG = {
    "joints": {"A": 0, "B": 2, "C": 6, "D": 8},
    "supports": {"A": "pin", "C": "roller"},
    "loads": [{"at": "B", "moment": 7, "direction": "ccw"}, {"at": "D", "force": [-2, -5]}],
    "find": ["reactions", "diagrams", {"section": "B"}],
}
PROPPED = {  # walked from right to left, and held by a two-force body
    "joints": {"A": [0, 3], "B": [2, 3], "C": [4, 3], "D": [6, 3], "E": [0, 0]},
    "bodies": [["D", "C", "B", "A"], ["E", "C"]],
    "supports": {"A": "pin", "E": "pin"},
    "loads": [{"at": "D", "force": [1, -9]}],
    "find": ["reactions", "pins", "diagrams", {"section": "B"}],
}
POST = {
    "joints": {"A": [0, 0, 0], "E": [0, 1, 0], "B": [0, 4, 0], "C": [1, 4, 0], "D": [3, 4, 0]},
    "bodies": [["A", "E", "B", "C", "D"]],
    "supports": {"A": "fixed"},
    "loads": [{"at": "D", "force": [2, -3, 5]}],
    "find": ["reactions", {"section": "C"}, {"section": "E"}],
}
SPECS = {"beam": BEAM, "overhang": OVERHANG, "propped": PROPPED, "post": POST}
SPECS |= {name: spec_of(name) for name in ("truss-first", "frame-a", "space-tripod")}
CONTRARY = {"assume": "compression", "shear": "up", "moments": "cw", "negatives": "redraw"}


def words_in(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).split())


def moodle_gaps(folder):
    """Each gap's title, the question's words, and the lowest and highest answers that are accepted."""
    for text in ElementTree.parse(folder / "moodle.xml").iterfind("question/questiontext/text"):
        gaps = re.findall(r"<p>((?:(?!<p>).)*) = \{\d+:NUMERICAL:=([-\d.]+):([\d.]+)\}", text.text)
        assert len(gaps) == text.text.count("{")
        for title, value, margin in gaps:
            yield words_in(title), words_in(text.text), float(value) - float(margin), float(value) + float(margin)


def qti_gaps(folder):
    with zipfile.ZipFile(folder / "qti.zip") as archive:
        assessment = next(name for name in archive.namelist() if re.fullmatch(r"\w+/\w+\.xml", name))
        items = ElementTree.fromstring(archive.read(assessment)).findall(".//{*}item")
    for item in items:
        text = item.findtext("{*}presentation//{*}mattext")
        title = re.fullmatch(r"Find (.*?)(, in \S+)?\.", words_in(re.findall("<strong>(.*?)</strong>", text)[-1]))[1]
        yield title, words_in(text), *(float(item.findtext(f".//{{*}}{tag}")) for tag in ("vargte", "varlte"))


class ObedientStudent:
    def __init__(self, spec):
        self.model = Model(spec, pieces=16)

    def answer(self, title, words):
        if found := re.fullmatch(r"F(\w)(\w)", title):
            assert "Give tension as positive" in words
            return self.tension(*found.groups())
        if found := re.fullmatch(r"(\w+) \(the support's reaction, positive (.*)\)", title):
            return self.reaction(*found.groups())
        if found := re.fullmatch(r"(\w)\w+ on (\w+) \(the force from the pin, positive (.*)\)", title):
            return self.pin_force(found[1], found[2]) @ WAYS[found[3]]
        if found := re.fullmatch(r"\w+ \(the (highest|lowest) value of (\w+), with its sign\)", title):
            return {"highest": max, "lowest": min}[found[1]](forces[found[2]] for *_, forces in self.cuts(words))
        force, where, joint = re.fullmatch(
            r"(\w+) (at|just left of|just right of) (\w)", title.replace("′", "")
        ).groups()
        side = "after" if where == "just right of" else "before"
        return next(forces[force] for at, face, forces in self.cuts(words) if (at, face) == (joint, side))

    def tension(self, a, b):
        if a + b in self.model.bars:
            return self.model.member(a + b)
        span = self.model.points[b] - self.model.points[a]
        return self.pin_force(b, a + b) @ span / np.linalg.norm(span)

    def reaction(self, name, way):
        parts = self.model.reaction(name[1] if name[0] in "MR" else name[0])
        vector = np.array([parts[("m" if name[0] == "M" else "") + axis] for axis in "xyz"])
        if name[0] == "R":
            return np.linalg.norm(vector) * np.sign(vector @ WAYS[way])
        return vector @ (WAYS[way] if way in WAYS else {"+x": X, "+y": Y, "+z": Z}[way.split()[1]])

    def end_forces(self, element):
        return element["k"] @ self.model.moves[element["dofs"]] - element["load"]

    def pin_force(self, joint, body):
        edges = [edge for edge in self.model.edges if edge["body"] == body]
        starts = [self.end_forces(edge["elements"][0])[:3] for edge in edges if edge["joints"][0] == joint]
        ends = [self.end_forces(edge["elements"][-1])[6:9] for edge in edges if edge["joints"][1] == joint]
        assert starts or ends
        return sum(starts + ends)

    def cuts(self, words):
        """At both ends of each element: the joint if there is one, the side of it, and the internal forces."""
        for edge in self.model.edges:
            assert self.model.is_beam or "–".join(edge["path"]) in words
            for i, element in enumerate(edge["elements"]):
                ends, tangent = self.end_forces(element), edge["curve"](0)[1]
                first, last = i == 0, element is edge["elements"][-1]
                yield first and edge["joints"][0], "after", self.named(-ends[:3], -ends[3:6], tangent, words)
                yield last and edge["joints"][1], "before", self.named(ends[6:9], ends[9:], tangent, words)

    def named(self, force, moment, tangent, words):
        """From what acts on the cut face of the part behind."""
        left = np.cross(Z, tangent)
        if self.model.space:
            assert "is as near to upward as it can be" in words and "along −x if the member rises" in words
            (shear,) = {-1 if way == "against" else 1 for way in re.findall(r"shears are positive (\w+)", words)}
            forces = {"N": force @ tangent, "Vy": shear * force @ left, "Vz": shear * force @ Z}
            return forces | {"T": moment @ tangent, "My": moment @ left, "Mz": moment @ Z}
        assert re.search("positive (for|in) tension", words) and re.search("sagging|makes the beam sag", words)
        (way,) = set(re.findall("acts (upward|downward)", words))  # the question must not say both
        return {"N": force @ tangent, "V": force @ left * (1 if way == "upward" else -1), "M": moment @ Z}


@pytest.fixture
def export(run, monkeypatch):
    monkeypatch.setattr(quiz, "figure_png", lambda *_: b"")  # pictures take most of the time

    def export(spec, **entry):
        Path("p.yaml").write_text(yaml.safe_dump(spec, sort_keys=False))
        Path("set.yaml").write_text(yaml.safe_dump({"problems": [{"file": "p.yaml", **entry}]}))
        result = run("build", "set.yaml", "-o", "out", "--export", "moodle,qti", "--engine", "typst")
        assert result.exit_code == 0, result.stderr
        return result.stderr

    return export


@pytest.mark.parametrize("conventions", [{}, CONTRARY], ids=["default", "contrary"])
@pytest.mark.parametrize("name", SPECS)
def test_a_student_who_obeys_the_words_is_marked_right(export, name, conventions):
    export(SPECS[name] | {"conventions": conventions})
    student, moodle, qti = ObedientStudent(SPECS[name]), list(moodle_gaps(Path("out"))), list(qti_gaps(Path("out")))
    assert len(moodle) == len({title for title, *_ in moodle}) == len(qti) > 2
    answers = [student.answer(title, words) for title, words, *_ in moodle + qti]
    for answer, (title, _, low, high) in zip(answers, moodle + qti, strict=True):
        assert low <= answer * 0.9901 <= high and low <= answer * 1.0099 <= high, title
        if abs(answer) > 0.02 * max(map(abs, answers)):
            assert not any(low <= answer * factor <= high for factor in (-1, 0.988, 1.012)), title


def moodle_weights():
    return [int(weight) for weight in re.findall(r"\{(\d+):NUMERICAL", Path("out/moodle.xml").read_text("utf-8"))]


@pytest.mark.parametrize(("points", "weights"), [(12, [4, 4, 4]), (10, [3, 3, 4])])
def test_a_moodle_question_is_worth_its_points(export, points, weights):
    assert "warning" not in export(OVERHANG | {"find": ["reactions"]}, points=points)
    assert moodle_weights() == weights


@pytest.mark.parametrize("points", [2, 7.5])
def test_points_that_moodle_cannot_share_out_are_reported(export, points):
    said = export(OVERHANG | {"find": ["reactions"]}, points=points)
    assert f"maximum mark in the quiz to {points}" in said and moodle_weights() == [1, 1, 1]


def test_a_large_moment_does_not_loosen_the_forces(run):
    spec = {"units": {"length": "mm", "force": "N"}, "joints": {"A": 0, "B": 3000}, "supports": {"A": "fixed"}}
    Path("p.yaml").write_text(
        yaml.safe_dump(spec | {"loads": [{"at": "B", "force": [20, -80]}], "find": ["reactions"]})
    )
    Path("s.yaml").write_text("problems: [p.yaml]")
    run("build", "s.yaml", "-o", "out", "--engine", "typst", "--export", "moodle")
    widths = [high - low for _, _, low, high in moodle_gaps(Path("out"))]
    assert widths == pytest.approx([0.4, 1.6, 4800], rel=0.02)


def test_the_names_of_questions_are_in_the_templates(run):
    Path("set.yaml").write_text("problems: [truss-first]")
    Path("own").mkdir()
    Path("own/sentences.yaml").write_text(
        "course: {quiz-bank: 'Aufgabe {number}', quiz-variant: '{bank} ({number})', quiz-part: '{bank}, Teil {number}'}"
    )
    words = ("--templates", "own", "--engine", "typst", "--jobs", 1, "--export", "moodle,qti")
    assert run("build", "set.yaml", "-o", "out", *words).exit_code == 0
    assert "<text>Aufgabe 1 (1)</text>" in Path("out/moodle.xml").read_text(encoding="utf-8")
    with zipfile.ZipFile("out/qti.zip") as archive:
        items = b"".join(archive.read(name) for name in archive.namelist() if name.endswith(".xml"))
    assert b'title="Aufgabe 1, Teil 1"' in items and b'title="Aufgabe 1 (1): ' in items
