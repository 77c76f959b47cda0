"""What a screen reader gets from a PDF."""

import io
import re
import subprocess
from pathlib import Path

import pypdf
import pytest
from conftest import need
from helpers import solved, spec_of

import tutor
from tutor.course.binding import bind
from tutor.formats.pdf import compile_latex, make_pdf
from tutor.formats.spoken import Speaker
from tutor.narration.document import Document, Section, Table, text_panel
from tutor.notation import tree as t


def reader_of(data):
    return pypdf.PdfReader(io.BytesIO(data), strict=True)


def claims_ua(data):
    return b"<pdfuaid:part>1<" in reader_of(data).root_object["/Metadata"].get_data()


def listed(entry):
    return [item.get_object() for item in (entry if isinstance(entry, list) else [entry])]


def elements(node):
    for child in listed(node.get("/K", [])):
        if isinstance(child, dict) and "/S" in child:
            assert child["/P"].indirect_reference == node.indirect_reference
            yield child
            yield from elements(child)


def tagged(data, *kinds):
    return [one for one in elements(reader_of(data).root_object["/StructTreeRoot"]) if one["/S"] in kinds]


def pdf_of(name, detail=None):
    return tutor.render(tutor.solve(tutor.load(name, detail=detail)), "pdf", engine="typst")


@pytest.mark.parametrize("detail", ["brief", "full"])
def test_a_solution_gives_its_figures_and_formulas_in_words(detail):
    data = pdf_of("truss-lecture-roof", detail)
    assert claims_ua(data) and reader_of(data).metadata.title == "Roof truss under wind"
    assert re.fullmatch("(/H1)(/H2)+", "".join(one["/S"] for one in tagged(data, "/H1", "/H2")))
    problem, *others = figures = tagged(data, "/Figure")
    assert "20 kN ↓ at H" in problem["/Alt"] and any("E_y upward at E" in one["/Alt"] for one in others)
    assert [inner for figure in figures for inner in elements(figure)] == []  # labels are not read a second time
    assert any(re.search("F sub C D equals .*minus 7.07", one["/Alt"]) for one in tagged(data, "/Formula"))


def test_formulas_that_differ_only_in_grouping_sound_different():
    a, b, two = t.Name("a"), t.Name("b"), t.Number("2")
    plus = t.row(a, t.PLUS, b)
    formulas = [t.Fraction(plus, two), t.row(a, t.PLUS, t.Fraction(b, two)), t.Root(plus), t.row(t.Root(a), t.PLUS, b)]
    formulas += [t.Power(t.Brackets(plus), two), t.row(a, t.PLUS, t.Power(b, two))]
    spoken = Speaker().spoken
    assert len(set(map(spoken, formulas))) == len(formulas)
    assert spoken(t.row(t.Number("15"), t.Brackets(t.Number("6")), t.MINUS, two, a)) == "15 times 6 minus 2 a"


def test_marked_work_is_accessible(run):
    Path("work.txt").write_text("joint D\nF_BD = 20 kN (C)\nso far so good")
    result = run("check", "truss-first", "work.txt", "-o", "a.pdf", "--engine", "typst")
    assert "warning" not in result.stderr and claims_ua(Path("a.pdf").read_bytes())


def test_a_character_with_no_font_gives_an_ordinary_pdf():
    with pytest.warns(UserWarning) as said:
        data = tutor.render(solved(spec_of("truss-first") | {"title": "A \U00040000"}), "pdf", engine="typst")
    assert any("not an accessible one" in str(one.message) for one in said) and not claims_ua(data)


@pytest.fixture(scope="module")
def parts():
    """Two with a table on each of their pages, and between them one with a figure."""

    def tables(word, pages):
        def page(i):
            table = Table(((word,), (t.Name("F", "AB"),)), (((f"{word} {i}",), (t.Number(str(i)),)),), "lr")
            return Section((text_panel(table),), (f"Page {i}",), new_page=i > 0)

        return make_pdf(Document(word, tuple(map(page, range(pages)))), "typst").data

    return [tables("Ann", 2), tutor.render(tutor.load("truss-first"), "pdf", engine="typst"), tables("Bo", 3)]


def bound(parts):
    file = io.BytesIO()
    bind(file, ((f"part {i}", data) for i, data in enumerate(parts)))
    return file.getvalue()


def test_bound_parts_are_read_aloud_as_they_were_alone(parts):
    def heard(data):
        """Poppler follows each element to the text on its page. The first line is the root; IDs are renamed."""
        done = subprocess.run([need("pdfinfo"), "-struct-text", "-"], input=data, capture_output=True, check=True)
        lines = (re.sub(r"<.*>|/Headers.*", "", line).strip() for line in done.stdout.decode().splitlines()[1:])
        return [line for line in lines if line != "Part"]

    whole = bound(parts)
    assert heard(whole) == [line for part in parts for line in heard(part)] and len(heard(whole)) > 100
    assert claims_ua(whole) and [item.title for item in reader_of(whole).outline] == ["part 0", "part 1", "part 2"]


def test_each_bound_page_leads_back_to_its_own_elements_and_each_cell_to_its_own_header(parts):
    reader = reader_of(bound(parts))
    root = reader.root_object["/StructTreeRoot"]
    numbers = root["/ParentTree"]["/Nums"]
    owners = dict(zip(numbers[::2], numbers[1::2], strict=True))
    assert len(owners) == len(reader.pages) > len(parts)
    for page in reader.pages:
        marks = set(map(int, re.findall(rb"/MCID (\d+)", page.get_contents().get_data())))
        own = listed(owners[page["/StructParents"]].get_object())
        assert marks == set(range(len(own)))
        for mark, owner in enumerate(own):
            kids = [kid if isinstance(kid, dict) else {"/MCID": kid} for kid in listed(owner["/K"])]
            pages = [kid.get("/Pg", owner.get("/Pg")) for kid in kids if kid.get("/MCID") == mark]
            assert page.indirect_reference in pages
    names = root["/IDTree"]["/Names"]
    assert names[::2] == sorted(set(names[::2]))
    tables = [one for one in elements(root) if one["/S"] == "/Table"]
    for table in tables:
        headers = {cell["/ID"] for cell in elements(table) if cell["/S"] == "/TH"}
        cited = {name for cell in elements(table) for a in listed(cell.get("/A", [])) for name in a.get("/Headers", [])}
        assert cited == headers and headers <= set(names[::2])
    assert len(tables) > 1


def test_a_whole_with_an_untagged_part_does_not_claim_to_be_accessible(parts):
    need("pdflatex")
    plain = compile_latex(r"\documentclass{article}\begin{document}Truss\end{document}")
    whole = bound([parts[1], plain])
    assert not claims_ua(whole) and "Truss" in reader_of(whole).pages[-1].extract_text()


def test_a_folder_of_templates_rewords_how_formulas_are_read(tmp_path):
    solution = tutor.solve(tutor.load("beam-first"))
    for word in ("gleich", "égale"):
        (tmp_path / "spoken.yaml").write_text(f'sign: {{"=": {word}}}', encoding="utf-8")
        source = tutor.render(solution, "typst", templates=tmp_path)
        assert f" {word} " in source and " equals " not in source and " minus " in source
