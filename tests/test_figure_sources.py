"""The TikZ, Typst and SVG of a figure have its scene's lines, arrowheads, discs and labels, the right way up."""

import re
from typing import NamedTuple
from xml.etree import ElementTree

import pytest
from pages import page
from pictures import way

from tutor.formats import html, latex, typst
from tutor.formats.templating import write

NUMBER = r"(-?[\d.]+)"


class Picture(NamedTuple):
    """With y up. A line has its points and whether it closes; a head has its tip and the way it points."""

    lines: list
    heads: list
    discs: list
    labels: list


def points(text, height=None):
    pairs = re.findall(f"{NUMBER}, ?{NUMBER}", text)
    return [complex(float(x), float(y) if height is None else height - float(y)) for x, y in pairs]


def head(corners):
    """The tip of a slim triangle is opposite its shortest side."""
    tip = max(corners, key=lambda corner: sum(abs(corner - other) for other in corners))
    return tip, 3 * tip - sum(corners)


def tikz_pictures(source):
    for body in re.findall(r"\\begin\{tikzpicture\}(.*?)\\end\{tikzpicture\}", source, re.S):
        picture = Picture([], [], [], [])
        for options, path in re.findall(r"\\draw\[(.*?)\] (.*);", body):
            if radius := re.search(rf"circle \({NUMBER}\)", path):
                picture.discs.append((*points(path), float(radius[1])))
                continue
            picture.lines.append((stops := points(path), "cycle" in path))
            picture.heads.extend([(stops[-1], stops[-1] - stops[-2])] * ("->" in options))
            picture.heads.extend([(stops[0], stops[0] - stops[1])] * ("<-" in options))
        picture.labels.extend((*points(at), text) for at, text in re.findall(r"\\node\[.*?\] at (\S+) \{(.*)\};", body))
        yield picture


def typst_pictures(source):
    for height, body in re.findall(rf"picture\([\d.]+, {NUMBER}, [\d.]+, \{{\n(.*?)\n\}}\)", source, re.S):
        picture, top = Picture([], [], [], []), float(height)
        for call, rest in re.findall(r'(draw|head|disc|tag)\("[\w-]+"(.*?)(?:; (?=head)|$)', body, re.M):
            if call == "draw":
                picture.lines.extend((points(path, top), "closed: true" in rest) for path in rest.split(", ((")[1:])
            elif call == "head":
                picture.heads.append(head(points(rest, top)))
            elif call == "disc":
                picture.discs.append((points(rest, top)[0], float(rest[:-1].split(", ")[-1])))
            else:
                _, _, x, y, text = rest[:-1].split(", ", 4)
                picture.labels.append((*points(f"{x},{y}", top), text))
        yield picture


def svg_pictures(source):
    for body in re.findall(r"<svg .*?</svg>", source, re.S):
        root, picture = ElementTree.fromstring(re.sub(' xmlns="[^"]*"', "", body)), Picture([], [], [], [])
        top = float(root.get("viewBox").split()[3])
        for item in root:
            if item.tag == "g":
                picture.lines.append((points(item.find("polyline").get("points"), top), False))
                picture.heads.append(head(points(item.find("polygon").get("points"), top)))
            elif item.tag == "circle":
                picture.discs.append((*points(f"{item.get('cx')},{item.get('cy')}", top), float(item.get("r"))))
            elif item.tag != "text":
                picture.lines.append((points(item.get("points"), top), item.tag == "polygon"))
        picture.labels.extend(
            (*points(f"{x},{y}", top), text)
            for x, y, text in re.findall(r'<text x="(.*?)" y="(.*?)".*?>(.*)</text>', body)
        )
        yield picture


FORMATS = {
    "tex": (tikz_pictures, latex.inline),
    "typst": (typst_pictures, typst.inline),
    "html": (svg_pictures, html.label),
}


def check_lines(picture, scene):
    for (stops, closed), stroke in zip(picture.lines, scene.strokes, strict=True):
        kept = len(stops) - stroke.arrow  # a shaft may stop short of its head
        assert stops[:kept] == pytest.approx(stroke.points[:kept], abs=0.02)
        assert abs(stops[-1] - stroke.points[-1]) < (2.1 if stroke.arrow else 0.02)
        assert closed == stroke.closed
    for (tip, heading), stroke in zip(picture.heads, (s for s in scene.strokes if s.arrow), strict=True):
        assert abs(tip - stroke.points[-1]) < 0.3
        assert abs(heading / abs(heading) - way(stroke)) < (0.4 if len(stroke.points) > 2 else 0.05)


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("name", ["truss-lecture-roof", "beam-lecture-couple", "arch 0", "pipe 0"])
def test_a_figure_s_source_draws_its_scene(name, format):
    one, (pictures, printer) = page(name), FORMATS[format]
    for picture, figure in zip(pictures(write(one.document, format)), one.figures, strict=True):
        check_lines(picture, figure.scene)
        for (centre, radius), disc in zip(picture.discs, figure.scene.discs, strict=True):
            assert (centre, radius) == pytest.approx((disc.centre, disc.radius), abs=0.02)
        for (at, text), label in zip(picture.labels, figure.scene.labels, strict=True):
            assert label.box.holds(at) and text == printer(label.math)
