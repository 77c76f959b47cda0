"""A problem as a quiz question: HTML, images and numerical answers, before any quiz format."""

import base64
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from hashlib import sha256
from pathlib import Path
from typing import TypedDict

from tutor.course.key import Answer
from tutor.rendering.document import Document, Figure, Section
from tutor.rendering.opening import statement
from tutor.rendering.pdf import figure_png
from tutor.rendering.templating import html_fragment, html_text
from tutor.rendering.vocabulary import Vocabulary

TOLERANCE_PERCENT = 1
FILES = "@@FILES@@/"  # each format has its own way to point at an image


class Gap(TypedDict):
    quantity: str
    title: str
    ask: str
    unit: str
    value: str
    tolerance: str
    is_bar: bool


class Question(TypedDict):
    title: str
    text: str
    text_images: dict[str, str]
    feedback: str
    feedback_images: dict[str, str]
    signs: str
    bar_signs: str
    gaps: list[Gap]


def _decimal(value: float, figures: int) -> str:
    """Without an exponent, which neither system reads."""
    return f"{Decimal(f'{value:.{figures}g}'):f}"


def question(
    words: Vocabulary, sections: Sequence[Section], answers: Sequence[Answer], title: str, templates: Path | None
) -> Question:
    """An answer in symbols cannot be a gap, and a position may not be unique, so neither is asked."""
    say, asked = words.say, [answer for answer in answers if answer.title]
    asked = [] if any(answer.value.symbolic for answer in asked) else asked
    largest = max((abs(float(answer.value)) for answer in asked), default=0.0) or 1.0
    gaps = [
        Gap(
            quantity=answer.quantity,
            title=html_text(answer.title),
            ask=html_text(
                say(
                    "course.quiz-ask-unit" if answer.unit else "course.quiz-ask",
                    quantity=answer.title,
                    unit=answer.unit,
                )
            ),
            unit=html_text((answer.unit,)),
            value=_decimal(float(answer.value), 6),
            tolerance=_decimal(max(abs(float(answer.value)), 0.02 * largest) * TOLERANCE_PERCENT / 100, 3),
            is_bar=answer.is_bar,
        )
        for answer in asked
    ]
    posed = Section((replace(statement(words), figure=sections[0].panels[0].figure),))
    text, text_images = _with_images([posed] * bool(gaps), templates)
    feedback, feedback_images = _with_images(sections if gaps else [], templates)
    tolerance = html_text(say("course.quiz-tolerance", percent=TOLERANCE_PERCENT))
    signs = f"{html_text(say('course.quiz-signs'))} " * any(not answer.is_bar for answer in asked) + tolerance
    return Question(
        title=title, text=text, text_images=text_images, feedback=feedback, feedback_images=feedback_images,
        signs=signs, bar_signs=html_text(say("course.quiz-bars")), gaps=gaps,
    )  # fmt: skip


def _with_images(sections: Sequence[Section], templates: Path | None) -> tuple[str, dict[str, str]]:
    images = {}

    def image(figure: Figure) -> str:
        data = figure_png(figure, templates)
        name = f"{sha256(data).hexdigest()[:16]}.png"
        images[name] = base64.b64encode(data).decode()
        return FILES + name

    return html_fragment(templates, document=Document("", tuple(sections)), image=image), images
