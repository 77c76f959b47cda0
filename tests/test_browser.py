"""The pages, driven in Chromium against a real server."""

import json
import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from conftest import need
from helpers import pdf_text
from playwright.sync_api import expect, sync_playwright

import tutor
from tutor.files.disk import shipped_problems

FOCUSED = "() => (e => e.ariaLabel || (e.type == 'checkbox' ? e.value : e.textContent))(document.activeElement)"
MARKUP = '<img src=x onerror="window.broken=1"><b>bold</b>'


@contextmanager
def serving(*words):
    with subprocess.Popen(
        [sys.executable, "-m", "tutor", "serve", *map(str, words)], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            yield re.search(r"http://\S+/", server.stdout.readline())[0]
        finally:
            server.terminate()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    for name in ("truss-first", "truss-lecture-roof", "beam-lecture-hinge", "space-tripod"):
        (folder / f"{name}.yaml").write_text(shipped_problems()[name].read_text(encoding="utf-8"), encoding="utf-8")
    marked_up = (folder / "truss-first.yaml").read_text().replace("A first truss", json.dumps(MARKUP))
    (folder / "markup.yaml").write_text(f"{marked_up}statement: {json.dumps(MARKUP)}\n")
    return folder


@pytest.fixture(scope="module")
def address(folder):
    with serving(folder, "--port", 0) as address:
        yield address


@pytest.fixture(scope="module")
def browser():
    path = need("chromium")
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
    with sync_playwright() as playwright:
        expect.set_options(timeout=20_000)
        yield playwright.chromium.launch(executable_path=path, args=quiet)


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": 1400, "height": 900}) as context:
        page, faults = context.new_page(), []
        page.on("pageerror", lambda error: faults.append(error))
        page.on(
            "request",
            lambda r: r.url.startswith(("http://127.0.0.1:", "blob:", "data:", "file:")) or faults.append(r.url),
        )
        yield page
        assert not faults


def opened(page, address, problem):
    page.goto(f"{address}?problem={problem}")
    expect(page.locator("#lines input").first).to_be_visible()


def row(page, number):
    return page.locator("#lines li").nth(number - 1)


def write(page, line, verdict="correct"):
    number = page.locator("#lines input").count()
    row(page, number).locator("input").fill(line)
    page.keyboard.press("Enter")
    expect(row(page, number)).to_have_class(verdict)
    return number


def mend(page, number, line):
    row(page, number).locator("input").fill(line)
    expect(row(page, number)).to_have_class("correct")


def point(page, joint):
    box = page.locator(f'#figure circle[data-tag="joint:{joint}"]').bounding_box()
    return complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def drag(page, start, end):
    page.mouse.move(start.real, start.imag)
    page.mouse.down()
    page.mouse.move(end.real, end.imag, steps=8)
    page.mouse.up()


def test_a_truss_by_joints(page, address):
    opened(page, address, "truss-first")
    page.get_by_role("button", name="whole truss").click()
    expect(page.locator("#unknowns")).to_contain_text("3 unknowns")
    slip = write(page, "sum M_A: 8Cy - 12*4 - 6*4 = 0", "wrong")
    expect(row(page, slip)).to_contain_text("is horizontal, so its arm")
    expect(page.locator("#body-figure text.culprit")).to_contain_text("6")
    result = write(page, "Cy = 9", "follows")
    mend(page, slip, "sum M_A: 8Cy - 12*4 - 6*3 = 0")
    expect(row(page, result)).to_have_class("wrong")
    mend(page, result, "Cy = 8.25")
    write(page, "Ay = 3.75, Ax = 6 kN left")
    page.locator('#figure [data-for="joint:C"]').click()
    expect(page.locator("#unknowns")).to_contain_text("2 unknowns")
    page.get_by_role("button", name="Reverse F_BC").click()
    expect(page.locator("#lines input").nth(5)).to_have_value("assume F_BC compression")
    for line in (
        "sum Fy: 8.25 - 0.6F_BC = 0",
        "F_BC = 13.75",
        "DC = 11 (T)",
        "AD = 11 (T)",
        "BD = 12 (T)",
        "AB = 6.25 (C)",
    ):
        write(page, line)
    expect(page.locator("#summary")).to_contain_text("Everything that was asked is found")
    expect(page.locator('#figure polyline[data-tag="bar:BC"]')).to_have_class("solved compression")
    expect(page.locator("#figure .badge")).to_have_text(["C", "C", "T", "T", "T"])


def test_a_truss_by_a_dragged_section(page, address):
    opened(page, address, "truss-lecture-roof")
    write(page, "Ey = 15")
    middle = (point(page, "G") + point(page, "F")) / 2
    drag(page, middle + 20j, middle - 15j)
    expect(page.locator("#notice")).to_contain_text("does not separate")
    drag(page, middle + 20j, complex(middle.real, point(page, "C").imag))
    expect(page.locator("#lines input").nth(1)).to_have_value("section through CD, GF, DG, right")
    page.get_by_role("button", name="Keep the other side").click()
    expect(page.locator("#body-title")).to_contain_text("left-hand part")
    page.get_by_role("button", name="Keep the other side").click()
    expect(page.locator("#body-title")).to_contain_text("right-hand part")
    slip = write(page, "sum M_G: F_CD(3√2) + 15*6 - 10*3 = 0", "wrong")
    mend(page, slip, "sum M_G: F_CD(3√2) + 15*6 - 10*3 - 10*3 = 0")
    for line in ("F_CD = -7.07", "F_DG = 0", "F_HG = 25 kN (T)"):
        write(page, line)
    expect(page.locator("#summary")).to_have_class("complete")


def test_a_hinged_beam(page, address):
    opened(page, address, "beam-lecture-hinge")
    page.locator('#figure [data-for="body:BD"] polygon').first.click()
    expect(page.locator("#body-title")).to_contain_text("piece")
    slip = write(page, "sum M_B: 4Cy - 10*3 = 0", "wrong")
    mend(page, slip, "sum M_B: 4Cy - 10*6*3 = 0")
    write(page, "Cy = 45; By = 15; Ay = 35; M_A = 50 kN m ccw")
    middle = (point(page, "B") + point(page, "C")) / 2
    drag(page, middle + 25j, middle - 25j)
    expect(page.locator("#lines input").nth(3)).to_have_value("0 < x < 6 m")
    page.get_by_role("button", name="Reverse V").click()
    for line in ("V = 10x - 35", "M = 35x - 5x^2 - 50"):
        expect(page.locator("#lines input").nth(4)).to_have_value("assume V reversed")
        write(page, line)
    page.get_by_role("button", name="6 < x < 8 m").click()
    for line in ("V = 80 - 10x", "M = -5(8 - x)^2"):
        write(page, line)
    expect(page.locator("#summary")).to_have_class("complete")


def test_work_survives_a_reload_and_a_restart_and_downloads(page, folder):
    with serving(folder, "--port", 0) as address:
        opened(page, address, "truss-lecture-roof")
        write(page, "Ey = 15")
        write(page, "Ay = 14", "wrong")
    with serving(folder, "--port", address.split(":")[-1].strip("/"), "--no-solutions"):
        page.reload()
        expect(row(page, 2)).to_have_class("wrong")
        expect(page.locator("#solution")).to_be_hidden()
        saved = {}
        for name in ("Download work", "Marked PDF"):
            with page.expect_download() as download:
                page.get_by_role("button", name=name).click()
            saved[name] = Path(download.value.path()).read_bytes()
    assert tutor.check(tutor.load("truss-lecture-roof"), saved["Download work"].decode()).score == 0.5
    assert "Ay = 14" in pdf_text(saved["Marked PDF"])


def test_work_saved_in_format_1_opens_and_a_newer_format_is_left_alone(page, address):
    opened(page, address, "truss-first")
    key = "statics-tutor:work:truss-lecture-roof:0"
    page.evaluate(
        "([key, value]) => localStorage.setItem(key, value)", [key, '{"format":1,"work":"whole truss\\nEy = 15"}']
    )
    opened(page, address, "truss-lecture-roof")
    expect(row(page, 2)).to_have_class("correct")
    page.evaluate("([key, value]) => localStorage.setItem(key, value)", [key, '{"format":2}'])
    page.reload()
    expect(page.locator("#notice")).to_contain_text("newer release")
    write(page, "Ey = 15")
    assert page.evaluate("key => localStorage.getItem(key)", key) == '{"format":2}'


def test_hints_come_level_by_level_and_another_variant_has_other_numbers(page, address):
    opened(page, address, "truss-lecture-roof")
    for count in range(1, 5):
        page.locator("#hint").click()
        expect(page.locator("#hints p")).to_have_count(count)
    page.get_by_role("button", name="Another like this").click()
    expect(page.locator("#title")).to_contain_text("variant 1")
    write(page, "Ey = 15", "wrong")


def test_by_keyboard_alone_at_phone_width(page, address):
    page.set_viewport_size({"width": 360, "height": 740})
    opened(page, address, "truss-lecture-roof")

    def tab_to(name, key="Tab"):
        for _ in range(60):
            page.keyboard.press(key)
            if page.evaluate(FOCUSED) == name:
                return page.keyboard.press("Space")
        raise AssertionError(f"{name} cannot be reached")

    for name in ("Cut without dragging", "CD", "GF", "DG", "Cut these members"):
        tab_to(name)
    expect(page.locator("#unknowns")).to_contain_text("4 unknowns")
    page.keyboard.type("sum M_G: F_CD(4.243) + 6Ey - 60 = 0\n")
    expect(row(page, 2)).to_contain_text("✓ Correct")
    tab_to("Reverse F_DG", "Shift+Tab")
    expect(page.locator("#lines input").nth(2)).to_have_value("assume F_DG compression")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert all(svg.get_attribute("aria-label") for svg in page.locator("svg").all())


def test_a_space_truss_in_the_browser(page, address):
    opened(page, address, "space-tripod")
    page.locator('#figure [data-for="joint:D"]').click()
    expect(page.locator("#unknowns")).to_contain_text("3 unknowns")
    write(page, "sum Fx: F_AD(3/6.708) - (2/7)F_BD - (2/7)F_CD = 0")


def test_markup_stays_text(page, address):
    opened(page, address, "markup")
    write(page, f"Cy = 3 {MARKUP}", "unreadable")
    expect(page.locator("#title")).to_have_text(MARKUP)
    expect(page.locator("#statement")).to_contain_text(MARKUP)
    for url in (page.url, f"{address}solution?problem=markup", f"{address}author?problem=markup"):
        page.goto(url)
        expect(page.locator("h1", has_text=MARKUP)).to_be_visible()
        assert page.locator("img, b").count() == 0 and not page.evaluate("window.broken")


def test_the_author_page_shows_errors_at_their_lines_and_writes_nothing(page, address, folder):
    before = {path: path.read_bytes() for path in folder.iterdir()}
    page.goto(f"{address}author?problem=truss-lecture-roof")
    expect(page.locator("#preview")).to_contain_text("against its arrow")
    text = page.locator("#source").input_value()
    page.locator("#source").fill(text.replace("supports", "suports"))
    expect(page.locator("#faults")).to_contain_text("line 6 unknown key 'suports'")
    expect(page.locator("#gutter .fault")).to_have_text("✗ 6")
    page.locator("#source").fill(text.replace("force: 20", "force: 777"))
    expect(page.locator("#preview svg").first).to_contain_text("777")
    for name, start in (("PDF", b"%PDF"), ("LaTeX", b"\\documentclass"), ("Problem file", b"title")):
        with page.expect_download() as download:
            page.get_by_role("button", name=name, exact=True).click()
        assert Path(download.value.path()).read_bytes().startswith(start)
    assert before == {path: path.read_bytes() for path in folder.iterdir()}


def test_the_html_solution_stands_alone_reveals_steps_and_prints_them_all(page, tmp_path):
    (tmp_path / "s.html").write_text(
        tutor.render(tutor.solve(tutor.load("beam-lecture-hinge")), "html"), encoding="utf-8"
    )
    page.goto((tmp_path / "s.html").as_uri())
    steps = page.locator("section.step:visible")
    count = steps.count()
    page.get_by_role("button", name="One step at a time").click()
    page.get_by_role("button", name="Next step").click()
    expect(steps).to_have_count(1)
    page.emulate_media(media="print")
    expect(steps).to_have_count(count)
    assert count > 5 and page.locator("math").count() > 50 and page.locator("svg").count() > 5
