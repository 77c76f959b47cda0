"""Solved problems with their documents and their stiffness models, made once for the tests of what a page means."""

from functools import cache, cached_property

import numpy as np
import structures
from helpers import samples, solved, spec_of
from stiffness import Model

from tutor.composition.compose import solution_document
from tutor.formats.templating import write
from tutor.narration.phrases import Phrases

OTHER = {
    "assume": "compression",
    "negatives": "redraw",
    "moments": "cw",
    "shear": "up",
    "moment_diagram": "tension-side",
}
# Mixed as well, so that two conventions cannot cancel each other's mistakes.
CONVENTIONS = {
    "usual": {},
    "other": OTHER,
    "mixed": {key: OTHER[key] for key in ("assume", "shear")},
    "remixed": {key: OTHER[key] for key in ("negatives", "moments", "moment_diagram")},
}


class Page:
    def __init__(self, spec, detail="full"):
        self.spec, self.conventions = spec, spec.get("conventions", {})
        self.solution = solved(spec, detail=detail)
        self.symbols = samples(self.solution.problem)
        self.document = solution_document(self.solution, Phrases())

    @cached_property
    def model(self):
        return Model(self.spec, self.symbols)

    @cached_property
    def text(self):
        return " ".join(write(self.document, "text").replace("\n  ! ", " ").split())

    @cached_property
    def panels(self):
        return [panel for section in self.document.sections for panel in section.panels]

    @cached_property
    def blocks(self):
        return [block for panel in self.panels for group in panel.groups for block in group]

    @cached_property
    def figures(self):
        found = []
        for panel in self.panels:
            galleries = [block for group in panel.groups for block in group if block.kind == "gallery"]
            found += [panel.figure] * bool(panel.figure) + [figure for block in galleries for figure in block.figures]
        return found

    def drawn_by(self, function):
        return [figure for figure in self.figures if figure.draw.func is function]

    def pin_force(self, joint, body):
        """What a pin does to a body: the end forces of the elements that meet it."""
        model, total = self.model, np.zeros(3)
        body = next((one.name for one in self.solution.problem.bodies if "".join(one.joints) == body), body)
        for edge in (edge for edge in model.edges if edge["body"] == body and joint in edge["joints"]):
            first = edge["joints"][0] == joint
            element = edge["elements"][0 if first else -1]
            ends = element["k"] @ model.moves[element["dofs"]] - element["load"]
            total += ends[:3] if first else ends[6:9]
        return total


@cache
def page(name, conventions="usual", detail="full"):
    """A shipped problem, or a random one such as "beam 3". Six figures keep rounding out of the comparisons."""
    family, _, seed = name.partition(" ")
    spec = structures.example(getattr(structures, family), int(seed)) if seed else spec_of(name)
    return Page(spec | {"conventions": CONVENTIONS[conventions] | {"figures": 6}}, detail)


def in_turn(names):
    """Each problem under one set of conventions, taken in turn."""
    return [(name, list(CONVENTIONS)[i % len(CONVENTIONS)]) for i, name in enumerate(names)]


def randoms(family, count):
    return [f"{family} {seed}" for seed in range(count)]


TRUSSES = in_turn([*randoms("truss", 4), "truss-first", "truss-lecture-roof", "truss-fink", "web 0"])
BEAMS = in_turn([*randoms("beam", 8), "beam-section", "beam-lecture-couple", "beam-lecture-hinge"])
FRAMES = in_turn([*randoms("frame", 4), "arch 0", "arch 1", "frame-a", "frame-bent-strut"])
IN_SPACE = in_turn([*randoms("pipe", 3), *randoms("space_truss", 2), "space-pipe"])
EVERY_KIND = TRUSSES + BEAMS + FRAMES + IN_SPACE
