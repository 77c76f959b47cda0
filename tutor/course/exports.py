"""Moodle XML and Canvas QTI 1.2. Each is written a question at a time, so a large class needs little memory."""

import base64
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import BinaryIO
from xml.etree.ElementTree import Element, SubElement, tostring

from tutor.course.quiz import FILES, Gap, QuizQuestion
from tutor.course.stable_random import digest
from tutor.narration.phrases import Phrases

_HEAD = b'<?xml version="1.0" encoding="UTF-8"?>\n'


@dataclass(frozen=True)
class Bank:
    """The variants of one problem."""

    title: str
    points: str
    questions: Callable[[], Iterator[QuizQuestion]]
    say: Phrases

    def variant_name(self, number: int) -> str:
        return self.say.word("course.quiz-variant", bank=self.title, number=number)


def _add(parent: Element, path: str, text: str | None = None, /, **attributes: str) -> Element:
    """Nested elements, with the text and attributes on the innermost."""
    *outer, last = path.split("/")
    for tag in outer:
        parent = SubElement(parent, tag)
    element = SubElement(parent, last, {key: _xml_safe(value) for key, value in attributes.items()})
    element.text = text and _xml_safe(text)
    return element


def _xml_safe(text: str) -> str:
    return re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)


def _bytes(element: Element) -> bytes:
    return tostring(element, encoding="unicode").encode() + b"\n"


def write_moodle(file: BinaryIO, title: str, banks: Sequence[Bank]) -> None:
    """A category for each problem, from which a quiz takes one question at random."""
    file.write(_HEAD + b"<quiz>\n")
    for bank in banks:
        category = Element("question", type="category")
        _add(
            category,
            "category/text",
            "/".join(["$course$", "top", *(name.replace("/", "//") for name in (title, bank.title))]),
        )
        file.write(_bytes(category))
        for number, question in enumerate(bank.questions(), 1):
            file.write(_bytes(_cloze(bank.variant_name(number), bank.points, question)))
    file.write(b"</quiz>\n")


def _cloze(name: str, points: str, question: QuizQuestion) -> Element:
    element = Element("question", type="cloze")
    _add(element, "name/text", name)
    count = len(question["gaps"])
    weights = gap_weights(points, count) or [1] * count
    gaps = "".join(map(_gap, question["gaps"], weights))
    rules = " ".join(filter(None, dict.fromkeys([*(gap["signs"] for gap in question["gaps"]), question["tolerance"]])))
    parts = (
        (
            "questiontext",
            f"{_without_braces(question['text'])}<p>{rules}</p>{gaps}",
            question["text_images"],
        ),
        ("generalfeedback", question["feedback"], question["feedback_images"]),
    )
    for tag, html, images in parts:
        part = _add(element, tag, format="html")
        _add(part, "text", html.replace(f'src="{FILES}', 'src="@@PLUGINFILE@@/'))
        for image, data in images.items():
            _add(part, "file", data, name=image, path="/", encoding="base64")
    _add(element, "defaultgrade", points or str(count))
    return element


def _without_braces(text: str) -> str:
    """Moodle reads braces as a gap, and an editor would turn their entities back into braces."""
    return text.replace("&#123;", "｛").replace("&#125;", "｝")


def gap_weights(points: str, count: int) -> list[int] | None:
    """Moodle's mark for a question is the sum of its gaps' whole weights. None if no weights give `points`."""
    total = Decimal(points or count)
    if total % 1 or total < count:
        return None
    share, spare = divmod(int(total), count)
    return [share] * (count - spare) + [share + 1] * spare


def _gap(gap: Gap, weight: int) -> str:
    box = f"{{{weight}:NUMERICAL:={gap['value']}:{gap['tolerance']}}}"
    return f"<p>{_without_braces(gap['title'])} = {box} {_without_braces(gap['unit'])}</p>"


def write_qti(file: BinaryIO, title: str, banks: Sequence[Bank]) -> None:
    """Canvas takes one number to an item, so each answer is a group from which one variant is drawn."""
    identity, images = "a" + digest(title, [bank.title for bank in banks])[:24], dict[str, None]()

    def stored(name: str) -> zipfile.ZipInfo:
        info = zipfile.ZipInfo(name)  # with no date, so that the same build gives the same bytes
        info.compress_type = zipfile.ZIP_DEFLATED
        return info

    with zipfile.ZipFile(file, "w") as archive:
        for question in (question for bank in banks for question in bank.questions()):
            for name, data in (question["text_images"] | question["feedback_images"]).items():
                if name not in images:
                    archive.writestr(stored(f"images/{name}"), base64.b64decode(data))
                images[name] = None
        with archive.open(stored(f"{identity}/{identity}.xml"), "w", force_zip64=False) as assessment:
            assessment.writelines(_assessment(identity, title, banks))
        archive.writestr(stored("imsmanifest.xml"), _HEAD + _bytes(_manifest(identity, images)))


def _opened(tag: str, **attributes: str) -> bytes:
    return _bytes(_add(Element("_"), tag, **attributes)).replace(b" />\n", b">\n")


def _assessment(identity: str, title: str, banks: Sequence[Bank]) -> Iterator[bytes]:
    yield _HEAD + _opened("questestinterop", xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2")
    yield _opened("assessment", ident=identity, title=title) + _opened("section", ident="root_section")
    for i, bank in enumerate(banks):
        count = max((len(question["gaps"]) for question in bank.questions()), default=0)
        points = f"{float(bank.points or count) / (count or 1):.4g}"
        for k in range(count):
            part = bank.say.word("course.quiz-part", bank=bank.title, number=k + 1)
            yield _opened("section", ident=f"{identity}g{i}n{k}", title=part)
            ordering = Element("selection_ordering")
            _add(selection := _add(ordering, "selection"), "selection_number", "1")
            _add(selection, "selection_extension/points_per_item", points)
            yield _bytes(ordering)
            for j, question in enumerate(bank.questions()):
                gap = question["gaps"][k % len(question["gaps"])]
                name = bank.say.word("course.quiz-item", variant=bank.variant_name(j + 1), quantity=gap["quantity"])
                yield _bytes(_item(f"{identity}g{i}n{k}v{j}", name, points, question, gap))
            yield b"</section>\n"
    yield b"</section></assessment></questestinterop>\n"


def _item(identity: str, title: str, points: str, question: QuizQuestion, gap: Gap) -> Element:
    def html(text: str) -> str:
        return text.replace(f'src="{FILES}', 'src="%24IMS-CC-FILEBASE%24/images/')

    item = _add(Element("_"), "item", ident=identity, title=title)
    metadata = _add(item, "itemmetadata/qtimetadata")
    for label, entry in (("question_type", "numerical_question"), ("points_possible", points)):
        _add(field := _add(metadata, "qtimetadatafield"), "fieldlabel", label)
        _add(field, "fieldentry", entry)
    presentation = _add(item, "presentation")
    signs = f"{gap['signs']} {question['tolerance']}".strip()
    _add(
        presentation,
        "material/mattext",
        html(f"{question['text']}<p><strong>{gap['ask']}</strong> {signs}</p>"),
        texttype="text/html",
    )
    response = _add(presentation, "response_str", ident="response1", rcardinality="Single")
    _add(_add(response, "render_fib", fibtype="Decimal"), "response_label", ident="answer1")
    processing = _add(item, "resprocessing")
    _add(processing, "outcomes/decvar", maxvalue="100", minvalue="0", varname="SCORE", vartype="Decimal")
    _add(always := _add(processing, "respcondition", **{"continue": "Yes"}), "conditionvar/other")
    _add(always, "displayfeedback", feedbacktype="Response", linkrefid="general_fb")
    either = _add(right := _add(processing, "respcondition", **{"continue": "No"}), "conditionvar/or")
    value, margin = Decimal(gap["value"]), Decimal(gap["tolerance"])
    _add(either, "varequal", f"{value:f}", respident="response1")
    _add(between := _add(either, "and"), "vargte", f"{value - margin:f}", respident="response1")
    _add(between, "varlte", f"{value + margin:f}", respident="response1")
    _add(right, "setvar", "100", action="Set", varname="SCORE")
    _add(
        _add(item, "itemfeedback", ident="general_fb"),
        "flow_mat/material/mattext",
        html(question["feedback"]),
        texttype="text/html",
    )
    return item


def _manifest(identity: str, images: Iterable[str]) -> Element:
    manifest = Element("manifest", identifier=f"{identity}m", xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1")
    _add(metadata := _add(manifest, "metadata"), "schema", "IMS Content")
    _add(metadata, "schemaversion", "1.1.3")
    _add(manifest, "organizations")
    resources = _add(manifest, "resources")
    _add(
        _add(resources, "resource", identifier=identity, type="imsqti_xmlv1p2"),
        "file",
        href=f"{identity}/{identity}.xml",
    )
    for name in images:
        resource = _add(resources, "resource", identifier=f"i{name[:-4]}", type="webcontent", href=f"images/{name}")
        _add(resource, "file", href=f"images/{name}")
    return manifest


EXPORTS: dict[str, tuple[str, Callable[[BinaryIO, str, Sequence[Bank]], None]]] = {
    "moodle": ("moodle.xml", write_moodle),
    "qti": ("qti.zip", write_qti),
}
