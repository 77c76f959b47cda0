"""Class lists: who is a student, under which ID, and how their name is spelt."""

import re
from pathlib import Path

import openpyxl
import pytest

from tutor import TutorError
from tutor.course.roster import read_roster


@pytest.fixture
def read(tmp_path):
    """Gives the students as "id=name", and the warnings."""

    def read(content, **options):
        path, warnings = tmp_path / "r.csv", []
        if isinstance(content, dict):
            book = openpyxl.Workbook()
            book.remove(book.active)
            for title, rows in content.items():
                sheet = book.create_sheet(title)
                for row in rows:
                    sheet.append(row)
            book.save(path)
        else:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        students = read_roster(path, warn=warnings.append, **options)
        return [s.id if s.id == s.name else f"{s.id}={s.name}" for s in students], warnings

    return read


def skipped_lines(warnings):
    return [int(found[1]) for warning in warnings if (found := re.search(r":(\d+): skipped", warning))]


PAIR, NAMES = ["41=Ida Roy", "57=Tom Oke"], ["Ida Roy", "Tom Oke"]
ADDRESSED = ["i@u.example=Ida Roy", "t@u.example=Tom Oke"]
TABLE, LIST = "ID,Name\n41,Ida Roy\n57,Tom Oke\n", "Ida Roy\nTom Oke\n"
# The text, its students, and the lines that are said to be skipped. The IDs decide students' numbers: never edit one.
ROSTERS = [
    ("Student No.,Given name,Family name\n41,Ida,Roy\n57,Tom,Oke", PAIR, []),
    ("Student #,Student's name\n41,Ida Roy\n57,Tom Oke", PAIR, []),
    ("No.,Roll No,Name of student\n1,41,Ida Roy\n2,57,Tom Oke", PAIR, []),
    ("ID,Name,Surname\n41,Ida,Roy\n57,Tom,Oke", PAIR, []),
    ("ID,Name,First name\n41,Ida Roy,Ida\n57,Tom Oke,Tom", PAIR, []),
    ("Baustatik\nMatrikelnummer;Name;Vorname\n41;Roy;Ida\n57;Oke;Tom\nGesamt;2;", PAIR, [1, 5]),
    ("N° étudiant;Nom;Prénom\n41;Roy;Ida\n57;Oke;Tom".encode("cp1252"), PAIR, []),
    ("Nombre,Apellido(s),Número de ID,Dirección de correo\nIda,Roy,41,i@u.example\nTom,Oke,57,", PAIR, []),
    ("学号\t姓名\n41\tIda Roy\n57\tTom Oke", PAIR, []),
    ("Matrikelnummer,Name,E-Mail\n41,Ida Roy,i@u.example\n57,Tom Oke,t@u.example", ADDRESSED, []),
    ("Name:,Dr Vey\nEmail:,v@u.example\n" + TABLE, PAIR, [1, 2]),
    ("a\nb\nc\nd\ne\nf\ng\nh\ni\n" + TABLE, PAIR, list(range(1, 10))),
    ("ID,Name\n41,Ida Roy\nID,Name\n57,Tom Oke", PAIR, [3]),
    *(
        (TABLE + last, PAIR, [4])
        for last in (
            *("98,Total", "2,Count", "49,Class average", "49.5,Mean", "57,Max", "9000,Grand total", "Total,2"),
            *("Total,2 students", "Average,", ",Total enrolled: 2", "Exported on 2031-02-03,", "Printed,3/2/2031"),
            *("Instructor:,Dr Vey", "-,Total", ",,7", '60,"Student, Test"', "60,Estudiante de prueba", ",Section B"),
        )
    ),
    ("ID,Name\n7041,Ida Roy\n7057,Tom Oke\n14098,Iomlán", ["7041=Ida Roy", "7057=Tom Oke"], [4]),
    ("Student,ID\n,,Manual Posting\n  Mögliche Punkte,,10\nIda Roy,41\nTom Oke,57", PAIR, [2, 3]),
    (
        "Last Name,First Name,Email Address,Quiz\nDate,,,3 Feb\nPoints,,,20\nClass average,,,9\nRoy,Ida,i@u.example,\nOke,Tom,t@u.example,9",
        ADDRESSED,
        [2, 3, 4],
    ),
    (
        "Last Name,First Name,Username\nRoy,Ida,iroy\nVey_PreviewUser,Al,avey_previewuser",
        ["iroy=Ida Roy"],
        [3],
    ),
    (
        "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n#041,#iroy,Roy,Ida,#\n#0,#demo,ZZStudent,ZZDemo,#",
        ["#iroy=Ida Roy"],
        [3],
    ),
    ("OrgDefinedId,Last Name,First Name,End-of-Line Indicator\n#041,Roy,Ida,#", ["#041=Ida Roy"], []),
    *(
        (f"{first}\n{LIST}", NAMES, [1])
        for first in (
            *("Students", "NAMES:", "Student names", "Name of student", "Class list", "List of students (Section B)"),
            *("Nom et prénom", "Liste des étudiants", "Teilnehmer", "Alumnos", "ФИО", "姓名", "Öğrenciler"),
            *("CE 210", "ENGR2140", "Statics, Spring 2031", "Technische Mechanik 1", "Imię i nazwisko", "Adı Soyadı"),
        )
    ),
    ("Dr Vey\nStudents\n-----\n" + LIST + "Test Student\nTotal: 2", NAMES, [1, 2, 3, 6, 7]),
    ("Section A\nIda Roy\nSection B\nTom Oke\nTotal", NAMES, [1, 3, 5]),
    ("Uimhir\n41\n57", ["41", "57"], [1]),
    ("Nachname,Quiz\nRoy,A", ["Roy,A"], [1]),
    ("Surname\nRoy\nDe Vey\nPoints", ["Roy", "De Vey", "Points"], []),
    ("Family,Given\nRoy,Ida", ["Roy,Ida"], [1]),
    ('"Last","First"\n"Roy","Ida"', ['Roy","Ida=Roy, Ida'], [1]),
    ("Name\nRoy, Ida\nOke, Tom", ["Roy=Roy, Ida", "Oke=Oke, Tom"], []),
    ("Nom;Prénom\nRoy;Ida\nOke;Tom", NAMES, []),
    # Students who could be taken for something else.
    ("First name,Last name,ID number\nIda,Total,1\nTom,Points,2\nMax,Points,3", ["1=Ida Total", "2=Tom Points", "3=Max Points"], []),
    ("Last Name,First Name,Email Address\nPoints,,p@u.example\nDate,Yui,y@u.example", ["p@u.example=Points", "y@u.example=Yui Date"], []),
    ("ID,Surname\n41,Roy\n57,Oke\n49,Total", ["41=Roy", "57=Oke", "49=Total"], []),
    ("Username,Name\niroy,Ida Roy\ntotal7,Total\ntotal,Al Total", ["iroy=Ida Roy", "total7=Total", "total=Al Total"], []),
    ("ID,Name\n1000,Ida Roy\n1001,Tom Oke\n2001,Al Test", ["1000=Ida Roy", "1001=Tom Oke", "2001=Al Test"], []),
    *(
        ("\n".join(names), names, [])
        for names in (
            ["Total, Ida", "Last, Tom", "Min Sum", "Summer List", "J. Student", "Ida Roy 2", "Al Class"],
            ["Last", "Total", "Roy", "Max"],
            ["Ugo Corso", "Ida Roy"],
            ["Student 1", "Student 2"],
            ["Section 1", "Section 2", "Section 3"],
            ["AB123", "AB124", "12e45"],
            ["41 Ida Roy", "57 Tom Oke"],
        )
    ),
]  # fmt: skip


@pytest.mark.parametrize(("content", "students", "skipped"), ROSTERS)
def test_only_students_are_taken_and_each_skipped_row_is_named(read, content, students, skipped):
    found, warnings = read(content)
    assert (found, skipped_lines(warnings)) == (students, skipped)


@pytest.mark.parametrize(
    ("content", "doubt"),
    [
        ("Daltaí\n" + LIST, ":1: took 'Daltaí' for a student; if it is a header, give --name-column 'Daltaí'"),
        (TABLE + "58,Total", ":4: took 'Total' for a student"),
        ("ID,Ainm\n41,Ida Roy", ":1: no column is known to hold names"),
        ("Name,ID\nRoy, Ida,41", ":2: this row has more cells than the header"),
        ('ID,Name\n41,"Ida Roy\n57,Tom Oke"', "seems to take in other cells"),
        *((f"ID,Name\n41,{name}", "looks garbled") for name in ("RenÃ©e", "Ren√©e", "Ma?ek", "Ren\ufffde")),
    ],
)
def test_a_doubt_is_told(read, content, doubt):
    (warning,) = read(content)[1]
    assert doubt in warning


def test_a_header_in_an_unknown_language_can_be_named(read):
    assert read("Daltaí\n" + LIST, name_columns=["Daltaí"])[0] == NAMES
    table = "Rang a trí\nUimhir;Ainm\n41;Ida Roy\n57;Tom Oke"
    with pytest.raises(TutorError, match=r":2: .* one of Uimhir, Ainm with --id-column"):
        read(table)
    assert read(table, id_column="Uimhir", name_columns=["Ainm"])[0] == PAIR


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        *((f"ID;Name\n41;Al\n{id};Ida", {}, ":3: .* exponent form.* as text") for id in ("3.10457E+11", "3,1E+11", "3e+11")),
        ("3.10457E+11\n3.10457E+11", {}, ":1: .* exponent form"),
        ("41,Ida Roy\n57,Tom Oke", {}, ":1: this table has no header"),
        ("41,Ida Roy\n57,Tom Oke", {"id_column": "41"}, ":1: this table has no header"),
        (TABLE + ",Al Total", {}, ":4: Al Total has no ID"),
        ("Students\n", {}, "this has 0"),
        (TABLE, {"encoding": "klingon"}, "--encoding: unknown encoding"),
        (TABLE, {"encoding": "hex"}, "--encoding: unknown encoding"),
        (TABLE.encode() + b"60,Ren\xe9e", {"encoding": "utf-8"}, ":4: this text is not in utf-8"),
        ("ID,Name\n1,Größe\n".encode() + b"2,Ren\xe9e", {}, ":3: this line is not in UTF-8"),
        ("Ольга Смирнова".encode("cp1251"), {}, ":1: .*--encoding cp1251 reads 'Ольга Смирнова'"),
    ],
)  # fmt: skip
def test_what_cannot_be_read_is_refused_with_the_fix(read, content, options, message):
    with pytest.raises(TutorError, match=message):
        read(content, **options)


@pytest.mark.parametrize(
    ("name", "page"),
    [
        *(("Přemysl Čech", "cp1250"), ("Michał Wąs", "cp1250"), ("Şule Doğan", "cp1254"), ("Līga Kalniņa", "cp1257")),
        *(("Ольга Смирнова", "cp1251"), ("Ольга Смирнова", "cp866"), ("Ελένη Νικολάου", "cp1253"), ("陈静", "gb18030")),
        *(("佐藤 花子", "cp932"), ("Renée Krüger", "cp850"), ("Renée Krüger", "mac-roman"), ("Lucía Peña", "mac-roman")),
        *(("Renée Krüger", "cp1252"), ("Åse Sæther", "cp1252")),
    ],
)  # fmt: skip
def test_a_name_is_read_rightly_or_shown_with_the_encoding_to_give(read, name, page):
    content = f"ID,Name\n41,Ida Roy\n57,{name}\n".encode(page)
    students, warnings = read(content)
    if students[1] != f"57={name}":
        (warning,) = warnings
        assert f":3: the name reads '{students[1][3:]}'" in warning and f"--encoding {page} reads" in warning
    assert read(content, encoding=page) == (["41=Ida Roy", f"57={name}"], [])


def test_western_names_that_read_only_one_way_need_no_warning(read):
    assert read("ID,Name\n41,Renée O’Krüger".encode("cp1252")) == (["41=Renée O’Krüger"], [])


def test_a_guess_never_decides_an_id(read):
    students, (warning,) = read("Michał Wąs".encode("cp1250"))
    assert students == ["Micha³ W¹s"] and "--encoding cp1250 reads 'Michał Wąs'" in warning and "numbers" in warning


def test_an_encoding_that_the_file_belies_does_not_garble_it_silently(read):
    assert read("Renée".encode("utf-8-sig"), encoding="cp1250") == (["Renée"], [])
    assert "--encoding utf-8 reads 'Renée'" in read("Renée".encode(), encoding="cp1250")[1][-1]


SHEET = [["ID", "Name"], [41, "Ida Roy"], [57, "Tom Oke"]]


@pytest.mark.parametrize(
    "cover",
    [
        [["Made by the registry"], ["Do not edit"]],
        [["Statics"], ["Spring 2031"], ["Dr Vey"]],
        [["Name", "Statics"], ["Room", "B12"]],
        [["Class list"], ["Dr Vey"]],
        [["Northfield College"], ["Department of Civil Works"], ["Dr Vey"]],
        [["Confidential"]],
    ],
)
def test_a_cover_sheet_is_passed_over(read, cover):
    students, (warning,) = read({"Front": cover, "Blank": [], "People": SHEET})
    assert students == PAIR and "read the sheet 'People' and skipped 'Front'" in warning


def test_a_list_on_the_first_sheet_is_used_whatever_follows(read):
    assert read({"This year": [[name] for name in NAMES], "Last year": SHEET})[0] == NAMES


def test_the_command_takes_an_encoding_and_says_what_it_skipped(run):
    Path("r.csv").write_bytes("ID,Name\n41,Přemysl Čech\nTotal,1\n".encode("cp1250"))
    Path("set.yaml").write_text("problems: [truss-first]")
    said = run(
        "build", "set.yaml", "-o", "out", "--roster", "r.csv", "--encoding", "cp1250", "--engine", "typst"
    ).stderr
    assert "warning: r.csv:3: skipped 'Total, 1'" in said
    assert "41,Přemysl Čech," in Path("out/key.csv").read_text(encoding="utf-8")


def test_addresses_taken_for_ids_beside_a_column_of_numbers_are_remarked_on(read):
    students, warnings = read(
        "Name,Campus code,Email\nIda Wren,770012,iw@example.edu\nJo Yates,770345,jy@example.edu\n"
    )
    assert students[0] == "iw@example.edu=Ida Wren" and "to use 'Campus code' instead" in warnings[0]
