"""A problem as a quiz question: HTML, images and numerical answers, before any quiz format."""

import base64
from collections.abc import Sequence
from decimal import ROUND_UP, Context
from hashlib import sha256
from pathlib import Path
from typing import TypedDict

from tutor.composition.statement import statement
from tutor.formats.pdf import figure_png
from tutor.formats.templating import html_fragment, html_text
from tutor.narration.document import Document, Figure, Section
from tutor.narration.vocabulary import Vocabulary
from tutor.questions.answers import Answer

TOLERANCE_PERCENT = 1
_SMALL_SHARE = 0.02  # an answer below this share of the largest gets the tolerance of that share
FILES = "@@FILES@@/"  # each format has its own way to point at an image


class Gap(TypedDict):
    quantity: str
    title: str
    ask: str
    signs: str  # the rule for its sign, where the title does not give it
    unit: str
    value: str
    tolerance: str


class QuizQuestion(TypedDict):
    title: str
    text: str
    text_images: dict[str, str]
    feedback: str
    feedback_images: dict[str, str]
    tolerance: str
    gaps: list[Gap]


def question(
    words: Vocabulary, sections: Sequence[Section], answers: Sequence[Answer], title: str, templates: Path | None
) -> QuizQuestion:
    """An answer in symbols cannot be a gap, and a position may not be unique, so neither is asked."""
    say, asked = words.say, [answer for answer in answers if answer.title(words)]
    asked = [] if any(answer.value.symbolic for answer in asked) else asked
    gaps = [_gap(words, answer, _largest_like(answer, asked)) for answer in asked]
    posed = Section((statement(words),))
    text, text_images = _with_images([posed] if gaps else [], templates)
    feedback, feedback_images = _with_images(sections if gaps else [], templates)
    return QuizQuestion(
        title=title,
        text=text,
        text_images=text_images,
        feedback=feedback,
        feedback_images=feedback_images,
        tolerance=html_text(say("course.quiz-tolerance", percent=TOLERANCE_PERCENT)),
        gaps=gaps,
    )


def _largest_like(answer: Answer, answers: Sequence[Answer]) -> float:
    """A force is compared only with forces: in millimetres, the moments are thousands of times larger."""
    return max(abs(float(other.value)) for other in answers if other.dimension == answer.dimension) or 1.0


def _gap(words: Vocabulary, answer: Answer, largest: float) -> Gap:
    """Every gap takes a signed number, in the conventions of the page that the student is looking at."""
    value, unit = float(answer.value * answer.page_sign(words.problem)), answer.unit(words.problem)
    title, meaning = answer.title(words), answer.meaning(words)
    if meaning:
        title = (*title, " (", *meaning, ")")
    ask = words.say("course.quiz-ask-unit" if unit else "course.quiz-ask", quantity=title, unit=unit)
    margin = max(abs(value), _SMALL_SHARE * largest) * TOLERANCE_PERCENT / 100
    return Gap(
        quantity=answer.name,
        title=html_text(title),
        ask=html_text(ask),
        signs=html_text(answer.signs(words)),
        unit=html_text((unit,)),
        value=f"{Context(prec=6).create_decimal(value).normalize():f}",  # neither system reads an exponent
        # Rounded up, with room for the rounding of the value, so that all that is promised is accepted.
        tolerance=f"{Context(prec=3, rounding=ROUND_UP).create_decimal(margin * 1.001):f}",
    )


def _with_images(sections: Sequence[Section], templates: Path | None) -> tuple[str, dict[str, str]]:
    images = {}

    def image(figure: Figure) -> str:
        data = figure_png(figure, templates)
        name = f"{sha256(data).hexdigest()[:16]}.png"
        images[name] = base64.b64encode(data).decode()
        return FILES + name

    return html_fragment(templates, document=Document("", tuple(sections)), image=image), images
