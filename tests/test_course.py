"""Sets, variants, generators, rosters, keys and exports."""

import csv
import hashlib
import io
import re
import subprocess
import sys
import zipfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pypdf
import pytest
import yaml
from helpers import data_of, equations, pdf_text, spec_of
from stiffness import Model, Z
from test_figures import check_figures

from tutor import TutorError
from tutor.course.build import plan_build
from tutor.course.families import FAMILIES
from tutor.course.generate import Recipe, generate
from tutor.course.roster import Student, read_roster
from tutor.course.stable_random import StableRandom
from tutor.course.variants import Source
from tutor.files.disk import shipped_problems
from tutor.formats.output import Options

FIRST = shipped_problems()["truss-first"].read_text(encoding="utf-8")
QUICK = ("--engine", "typst", "--jobs", 1)


def key_rows(folder):
    return list(csv.DictReader(Path(folder, "key.csv").read_text(encoding="utf-8").splitlines()))


def files_in(folder):
    return {path.relative_to(folder): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def drawn(text, student, seed="0"):
    return yaml.safe_load(Source(text, "p.yaml").draw(StableRandom((seed, student, "", 0))))["given"]


def test_the_key_matches_a_stiffness_solve_of_every_emitted_file(run):
    entries = [
        "truss-first",
        "beam-first",
        "space-tripod",
        "space-pipe",
        *({"generate": family, "difficulty": 3} for family in FAMILIES),
    ]
    Path("set.yaml").write_text(yaml.safe_dump({"problems": entries}))
    assert run("build", "set.yaml", "-o", "out", "--variants", 2, *QUICK).exit_code == 0
    rows, models = key_rows("out"), {}
    for row in rows:
        path = Path("out", row["id"], f"problem-{row['problem']}.yaml")
        model = models[path] = models.get(path) or Model(yaml.load(path.read_text(), yaml.BaseLoader), pieces=24)
        name, value = row["quantity"], float(row["value"])
        if name[2:] in model.bars:
            assert value == pytest.approx(model.member(name[2:]), abs=1e-5)
            assert row["sense"] == ("tension" if value > 0 else "compression" if value < 0 else "zero")
        elif (match := re.fullmatch(r"([A-Z])_([xyz])|M([xyz]?)_([A-Z])", name)) and (
            match[1] or match[4]
        ) in model.spec["supports"]:
            assert value == pytest.approx(model.reaction(match[1] or match[4])[match[2] or "m" + match[3]], abs=1e-3)
        elif match := re.fullmatch(r"([VM])_(max|min)", name):
            along = [
                moment[2] if match[1] == "M" else -force @ np.cross(Z, tangent)
                for _, _, tangent, force, moment in model.stations()
            ]
            sign = 1 if match[2] == "max" else -1
            assert -1e-3 <= sign * value - max(sign * x for x in along) <= 0.15 * max(map(abs, along))
    assert len(models) == 2 * len(entries) and {"M_max_at", "C_y", "T(J)"} <= {row["quantity"] for row in rows}


def test_a_single_paper_has_its_files_in_the_folder(run, engine):
    run("build", "homework", "-o", "out", "--engine", engine)
    wanted = {f"{name}.{kind}" for name in ("handout", "solutions", "key") for kind in ("pdf", "tex")}
    assert {path.name for path in Path("out").iterdir()} == wanted | {
        "key.csv",
        ".build",
        *(f"problem-{n}.yaml" for n in "123"),
    }
    handout, solutions, key = (
        pdf_text(Path("out", f"{name}.pdf").read_bytes()) for name in ("handout", "solutions", "key")
    )
    assert "Problem 3" in handout and "Plan." not in handout and "Plan." in solutions and "(T)" in key


def test_numbers_are_pinned_for_all_releases():
    """If this fails, students' papers have changed. Do not edit the expected values."""
    assert [drawn(FIRST, student, seed) for student, seed in (("1001", "0"), ("1002", "0"), ("1001", "spring"))] == [
        {"P": 40, "Q": 15},
        {"P": 18, "Q": 12},
        {"P": 16, "Q": 10},
    ]
    texts = [
        generate(Recipe(family, level), StableRandom(("7", "1001", "", 0)))
        for family in FAMILIES
        for level in (1, 2, 3)
    ]
    texts += [
        generate(recipe, StableRandom(("7",)))
        for recipe in (Recipe("pratt", 2, True, 2), Recipe("hinged-beam", 2, contraflexure=True))
    ]
    assert (
        hashlib.sha256(repr([yaml.safe_load(text) for text in texts]).encode()).hexdigest()[:16] == "22b8b328714a434b"
    )


def test_late_enrolments_new_problems_and_mended_typos_change_nobodys_numbers(run):
    def numbers(problems, names, text):
        Path("p.yaml").write_text(text)
        Path("set.yaml").write_text(yaml.safe_dump({"problems": problems}))
        Path("class.txt").write_text("\n".join(names))
        run("build", "set.yaml", "-o", "out", "--roster", "class.txt", *QUICK)
        return [
            yaml.safe_load(Path("out/Bo Li", f"problem-{problems.index(p) + 1}.yaml").read_text())
            for p in ("p.yaml", {"generate": "howe"})
        ]

    before = numbers(["p.yaml", {"generate": "howe"}], ["Bo Li"], FIRST)
    after = numbers(
        [{"generate": "howe"}, "beam-first", "p.yaml"],
        ["Al Ng", "Bo Li"],
        FIRST.replace("A first", "Another").replace("[4, 3]", "[4, 5]"),
    )
    assert before[0]["given"] == after[0]["given"] and before[1] == after[1]


def test_values_vary_independently():
    text = FIRST.replace("{from: 12, to: 48, step: 2}", "[1, 2, 3]").replace("[6, 8, 9, 10, 12, 15]", "[1, 2, 3]")
    counts = Counter(tuple(drawn(text, str(i)).values()) for i in range(180))
    assert len(counts) == 9 and min(counts.values()) > 8


def test_degenerate_draws_are_drawn_again():
    text = (
        FIRST.replace("given:", "assume: [P > 3Q]\ngiven:\n  h: [0, 3]\n  d: [0, 4, 8]")
        .replace("B: [4, 3]", "B: [4, h]")
        .replace("D: [4, 0]", "D: [d, 0]")
    )
    draws = [drawn(text, str(i)) for i in range(25)]
    assert all((given["h"], given["d"]) == (3, 4) and given["P"] > 3 * given["Q"] for given in draws)


@pytest.mark.parametrize(("family", "level"), [(family, level) for family in FAMILIES for level in (1, 2, 3)])
def test_generated_problems_are_determinate_and_varied(family, level):
    specs = [yaml.safe_load(generate(Recipe(family, level), StableRandom((seed,)))) for seed in range(8)]
    assert all(Model(spec, pieces=1).determinate for spec in specs) and len(set(map(str, specs))) > 5
    check_figures(specs[0])


def test_generate_gives_what_is_asked_for(run):
    zeros = data_of(run("generate", "pratt", "--seed", 4, "--needs", "has two zero-force members").stdout)
    assert sum("rule" in equation for equation in equations(zeros)) == 2
    for family in ("howe", "warren", "k", "fink", "cantilever"):
        assert "section" in {
            step["kind"] for step in data_of(run("generate", family, "--seed", 4, "--needs", "section").stdout)["steps"]
        }
    assert data_of(run("generate", "overhanging", "--needs", "contraflexure").stdout)["contraflexure"]
    assert "try another difficulty" in run("generate", "warren", "--needs", "zero-force=5").stderr
    assert "did you mean 'pratt'" in run("generate", "prat").stderr


CANVAS = 'Student,ID,SIS User ID,Section\n,,,\n    Points Possible,,,\n"Lée, Ann",007,s1,A\n"Ng, Bo",12,s2,A\n"Student, Test",99,,A\n'
ROSTERS = {
    "canvas": (CANVAS.encode("utf-8-sig"), [("007", "Lée, Ann"), ("12", "Ng, Bo")]),
    "moodle": (
        "First name;Surname;ID number;Email address\r\nAnn;Lée;007;a@u.example\r\nBo;Ng;;b@u.example\r\n".encode(
            "cp1252"
        ),
        [("007", "Ann Lée"), ("b@u.example", "Bo Ng")],
    ),
    "blackboard": (
        '"Last Name"\t"First Name"\t"Username"\t"Student ID"\n"Lée"\t"Ann"\t"alee"\t"1"\n'.encode("utf-16"),
        [("alee", "Ann Lée")],
    ),
    "titled": (b"sep=;\nME 201;\n\nname ; id\nAnn\xc2\xa0Lee; 007\n", [("007", "Ann Lee")]),
    "names": ("Lée, Ann\n\nNg, Bo\n".encode(), [("Lée, Ann",) * 2, ("Ng, Bo",) * 2]),
}


@pytest.mark.parametrize("kind", ROSTERS)
def test_rosters_as_exported(tmp_path, kind):
    (tmp_path / "r.xls").write_bytes(ROSTERS[kind][0])
    assert [(student.id, student.name) for student in read_roster(tmp_path / "r.xls")] == ROSTERS[kind][1]


def test_a_workbook_keeps_leading_zeros_and_translated_headers_can_be_named(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Vorname", "Nachname", "Matrikel"], ["Ann", "Lee", 7]):
        book.active.append(row)
    book.active["C2"].number_format = "0000"
    book.save(tmp_path / "r.xlsx")
    with pytest.raises(TutorError, match="--id-column"):
        read_roster(tmp_path / "r.xlsx")
    assert read_roster(tmp_path / "r.xlsx", "Matrikel", ["Vorname", "Nachname"]) == [Student("0007", "Ann Lee")]


def test_ids_stay_inside_the_folder_and_names_stay_text(run):
    Path("r.csv").write_text("ID,Name\n../../up,=1+1\nkey.csv,\\input{x} $ #y\n/etc/x,@Al\n")
    run("build", "homework", "-o", "a/b/out", "--roster", "r.csv", *QUICK)
    assert len(list(Path("a/b/out").glob("*/handout.pdf"))) == len(list(Path().rglob("handout.pdf"))) == 3
    assert {row["name"] for row in key_rows("a/b/out")} == {"'=1+1", "\\input{x} $ #y", "'@Al"}
    merged = pypdf.PdfReader("a/b/out/handouts.pdf", strict=True)
    assert [name in page.extract_text() for name in ("=1+1", "\\input{x}", "@Al") for page in merged.pages].count(
        True
    ) == 3


@pytest.mark.parametrize(
    ("files", "words", "status", "message"),
    [
        (
            {"set.yaml": "problems: [truss-first, p.yaml]", "p.yaml": FIRST.replace("at: D", "at: Z")},
            [],
            2,
            "p.yaml:14: unknown joint 'Z'",
        ),
        (
            {"set.yaml": "problems:\n- truss-first\n- lost.yaml"},
            [],
            2,
            "set.yaml:3: there is no problem file 'lost.yaml'",
        ),
        ({"set.yaml": "problems: [truss-indeterminate]"}, [], 3, "it is indeterminate"),
        ({"set.yaml": "format: 2\nproblems: []"}, [], 2, "newer release"),
        ({"set.yaml": "problems: [{generate: pratt, points: many}]"}, [], 2, "'points' must be a number"),
        (
            {"set.yaml": "problems: [truss-first]", "r.csv": "ID,Name\n1,A\n2,B\n1,C"},
            ["--roster", "r.csv"],
            2,
            "r.csv:4: the ID '1' is repeated",
        ),
        ({"set.yaml": "problems: [truss-first]"}, ["--export", "moodel"], 2, "did you mean 'moodle'"),
    ],
)
def test_everything_is_validated_before_anything_is_written(run, files, words, status, message):
    for name, text in files.items():
        Path(name).write_text(text)
    result = run("build", "set.yaml", "-o", "out", *words)
    assert result.exit_code == status and message in result.stderr and not Path("out").exists()


def test_a_build_never_overwrites_its_own_input(run):
    Path("problem-1.yaml").write_text(FIRST)
    Path("set.yaml").write_text("problems: [problem-1.yaml]")
    assert "would overwrite this input" in run("build", "set.yaml", "-o", ".").stderr


def test_too_few_variants_is_a_warning(run):
    Path("set.yaml").write_text("problems: [truss-cantilever]")
    assert (
        "only 1 distinct variant for 2 students"
        in run("build", "set.yaml", "-o", "out", "--variants", 2, *QUICK).stderr
    )


def test_an_interrupted_build_resumes_and_keeps_what_it_did_not_write(run):
    def stop_after_two(count, seen=[]):  # noqa: B006
        seen += [count] * count
        if len(seen) == 2:
            raise KeyboardInterrupt

    build, _ = plan_build("homework", Path("out"), Options("typst"), variants=4)
    with ThreadPoolExecutor(1) as executor, pytest.raises(KeyboardInterrupt):
        build.run(executor, 1, stop_after_two)
    assert sorted(path.name for path in Path("out").iterdir()) == [".build", "1", "2"]
    Path("out/1/notes.txt").write_text("mine")
    assert "Wrote 2 papers" in run("build", "homework", "-o", "out", "--variants", 4, *QUICK).stderr
    Path("out/2/solutions.tex").write_text("my edit")
    assert "Wrote 1 paper " in run("build", "homework", "-o", "out", "--variants", 4, *QUICK).stderr
    run("build", "homework", "-o", "clean", "--variants", 4, *QUICK)
    resumed, clean = files_in("out"), files_in("clean")
    assert (
        sorted(resumed.pop(name) for name in resumed.keys() - clean.keys()) == [b"mine", b"my edit"]
        and resumed == clean
    )


def test_processes_and_a_dask_cluster_give_identical_results(run):
    from distributed import LocalCluster

    common = ("build", "homework", "--variants", 3, "--engine", "typst", "--export", "qti")
    subprocess.run(
        [sys.executable, "-m", "tutor", *map(str, common), "-o", "cores", "--jobs", "2"],
        check=True,
        capture_output=True,
    )
    with LocalCluster(n_workers=2, threads_per_worker=2, host="127.0.0.1", dashboard_address=None) as cluster:
        assert run(*common, "-o", "dask", "--scheduler", cluster.scheduler_address).exit_code == 0
    assert files_in("cores") == files_in("dask")


@pytest.fixture
def exported(run):
    spec = spec_of("truss-first") | {"title": "a {1:SHORTANSWER:=x} <b> & ]]>", "statement": "{1:SHORTANSWER:=x} <b>"}
    Path("p.yaml").write_text(yaml.safe_dump(spec))
    Path("set.yaml").write_text("problems: [p.yaml, beam-first, beam-uniform]")
    said = run("build", "set.yaml", "-o", "out", "--variants", 2, "--export", "moodle,qti", *QUICK).stderr
    assert "problem 3 has no numerical answer" in said
    return [
        row
        for problem in "12"
        for row in key_rows("out")
        if row["problem"] == problem and not row["quantity"].endswith("_at")
    ]


def test_moodle_xml_reads_back_with_the_keys_answers(exported):
    from moodle_xml_parser.parser import parse_file

    questions = [
        q for group in parse_file("out/moodle.xml").values() for q in group if getattr(q, "type", "") == "cloze"
    ]
    gaps = iter([gap for question in questions for gap in question.gaps])
    for row in exported:
        value, tolerance = map(float, re.fullmatch(r"\{1:NUMERICAL:=(.*):(.*)\}", next(gaps).raw_content).groups())
        assert (
            value == pytest.approx(float(row["value"]), rel=1e-5) and tolerance >= 0.0099 * abs(value) and tolerance > 0
        )
    assert len(questions) == 4 and next(gaps, None) is None
    for part in (
        p for tag in ("questiontext", "generalfeedback") for p in ElementTree.parse("out/moodle.xml").iter(tag)
    ):
        html = part.findtext("text")
        assert (
            set(re.findall(r'@@PLUGINFILE@@/([^"]+)', html))
            == {file.get("name") for file in part.iter("file")}
            != set()
        )
        assert "<b>" not in html and ('class="result"' in html) == (part.tag == "generalfeedback")


def qti_items(archive):
    manifest = ElementTree.fromstring(archive.read("imsmanifest.xml"))
    path = manifest.find(".//{*}resource[@type='imsqti_xmlv1p2']/{*}file").get("href")
    return ElementTree.fromstring(archive.read(path)).findall(".//{*}item")


def shape(element, above=""):
    here = f"{above}/{element.tag.rpartition('}')[2]}{sorted(element.attrib)}"
    return {here}.union(*(shape(child, here) for child in element))


def test_qti_has_the_keys_answers_in_the_shape_that_text2qti_writes(exported):
    from text2qti.config import Config
    from text2qti.qti import QTI
    from text2qti.quiz import Quiz

    archive = zipfile.ZipFile("out/qti.zip")
    items = qti_items(archive)
    quiz = Quiz("1. How much?\n... Feedback.\n= 7.07 +- 0.07\n", config=Config())
    (theirs,) = qti_items(zipfile.ZipFile(io.BytesIO(QTI(quiz).zip_bytes())))
    assert all(shape(item) == shape(theirs) for item in items)
    bounds = [[float(item.findtext(f".//{{*}}{tag}")) for tag in ("vargte", "varequal", "varlte")] for item in items]
    assert sorted(value for _, value, _ in bounds) == pytest.approx(
        sorted(float(row["value"]) for row in exported), rel=1e-5
    )
    assert all(low < value < high for low, value, high in bounds)
    images = {
        name
        for item in items
        for text in item.iterfind(".//{*}mattext")
        for name in re.findall(r'FILEBASE%24/([^"]+)', text.text)
    }
    assert images and all(archive.read(name).startswith(b"\x89PNG") for name in images)


def test_the_key_of_an_arch_gives_angles_in_degrees_and_its_pin_force(run, tmp_path):
    (tmp_path / "truss-first.yaml").write_text(  # the instructor's own file wins over the shipped one of that name
        "units: {length: m, force: kN}\njoints: {A: [-5, 0], C: [0, 5], B: [5, 0]}\nsupports: {A: pin, B: pin}\n"
        "bodies: [{path: [A, C], centre: [0, 0]}, {path: [C, B], centre: [0, 0]}]\n"
        "loads: [{from: A, to: C, distributed: 4, direction: down, per: projection}]\n"
    )
    (tmp_path / "set.yaml").write_text("problems: [truss-first]")
    assert run("build", "set.yaml", "-o", "out", "--engine", "typst").exit_code == 0
    with open("out/key.csv", encoding="utf-8-sig") as file:
        key = {row["quantity"]: row for row in csv.DictReader(file)}
    assert (key["M_min_at"]["value"], key["M_min_at"]["unit"]) == ("45", "deg")
    assert (key["C_x_CB"]["value"], key["C_y_CB"]["value"]) == ("5", "-5")
