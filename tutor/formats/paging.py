"""Foresee where pages will end, to save a page or a broken step without typesetting twice. Sizes are in millimetres."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, partial

from tutor.formats.layout import SMALLER, TALLEST, Strip, strips
from tutor.narration.document import Document, Panel, Section

_PAPER = {"a4": 297.0, "letter": 279.4}
_TITLE, _HEADING, _BETWEEN = 7.5, 8.0, 0.5
_AT_MOST, _AT_LEAST = 1.01, 0.965  # true heights, over estimated ones
_MOST_BLANK = 72.0  # at the foot of a page, to keep a step whole
_MOST_PAGES = 8  # in a longer document, one page more is not noticed


@dataclass(frozen=True)
class PageSetting:
    strips: Callable[[Panel], list[Strip]]
    top: float = 16.0
    bottom: float = 19.0


def gathered(document: Document) -> Document:
    """Text with no heading or figure of its own joins the step before it, where there may be room beside the figure."""
    sections: list[Section] = []
    for section in document.sections:
        if sections and not section.title and not section.new_page:
            sections[-1] = replace(sections[-1], panels=sections[-1].panels + section.panels)
        else:
            sections.append(section)
    return replace(document, sections=tuple(replace(one, panels=_gathered(one.panels)) for one in sections))


def _gathered(panels: tuple[Panel, ...]) -> tuple[Panel, ...]:
    kept: list[Panel] = []
    for panel in panels:
        if kept and panel.figure is None and not kept[-1].text_first:
            kept[-1] = replace(kept[-1], groups=kept[-1].groups + panel.groups)
        else:
            kept.append(panel)
    return tuple(kept)


def setting_for(document: Document, paper: str) -> PageSetting:
    """The loosest setting that is likely to take no more pages than the tightest."""
    usual = PageSetting(cache(strips))
    longer = replace(usual, top=13.0, bottom=14.0)
    tightest = replace(longer, strips=cache(partial(strips, scale=SMALLER)))
    most = _pages(document, usual, paper, _AT_MOST)
    if most > _MOST_PAGES:
        return usual
    # The tightest setting gains about a tenth, so most documents need not be arranged for it.
    if _pages(document, longer, paper, 0.88) == most:
        return _keeping_steps_whole(document, usual, paper)
    fewest = _pages(document, tightest, paper, _AT_LEAST)
    best = next((one for one in (usual, longer) if _pages(document, one, paper, _AT_MOST) <= fewest), tightest)
    return _keeping_steps_whole(document, best, paper)


def _keeping_steps_whole(document: Document, setting: PageSetting, paper: str) -> PageSetting:
    """A step that starts low on a page moves to the next rather than break, unless that would add a page."""
    room = _room(setting, paper, _AT_MOST)
    for i, section in enumerate(document.sections):
        _, used = _filled(document, setting, room, i)
        sizes = list(_unbroken(section, setting))
        if section.title and len(sizes) > 1 and room - used < min(sum(sizes), _MOST_BLANK) and sum(sizes) < TALLEST:
            whole = replace(setting, strips=partial(_held, setting.strips, section.panels))
            if _pages(document, whole, paper, _AT_MOST) == _pages(document, setting, paper, _AT_MOST):
                setting = whole
    return setting


def _held(arrange: Callable[[Panel], list[Strip]], panels: tuple[Panel, ...], panel: Panel) -> list[Strip]:
    bands = arrange(panel)
    if not any(panel is one for one in panels) or any(band.breakable for band in bands):
        return bands
    return [replace(band, sticky=band is not bands[-1] or panel is not panels[-1]) for band in bands]


def _room(setting: PageSetting, paper: str, stretch: float) -> float:
    return (_PAPER[paper] - setting.top - setting.bottom) / stretch


def _pages(document: Document, setting: PageSetting, paper: str, stretch: float) -> int:
    return _filled(document, setting, _room(setting, paper, stretch), len(document.sections))[0]


def _filled(document: Document, setting: PageSetting, room: float, sections: int) -> tuple[int, float]:
    """How many pages the first sections take, and how much of the last one."""
    count, used = 1, (2 * _TITLE if document.subtitle else _TITLE)
    for section in document.sections[:sections]:
        if section.new_page and used:
            count, used = count + 1, 0.0
        for size in _unbroken(section, setting):
            if used + size > room:
                count, used = count + 1, 0.0
            used += size
    return count, used


def _unbroken(section: Section, setting: PageSetting) -> Iterator[float]:
    """The heights between the places where a page may end."""
    held = _HEADING if section.title else 0.0
    for band in (band for panel in section.panels for band in setting.strips(panel)):
        slices = int(band.height // 20) if band.breakable else 1
        for _ in range(slices):
            held += (band.height + _BETWEEN) / slices
            if band.breakable or not band.sticky:
                yield held
                held = 0.0
