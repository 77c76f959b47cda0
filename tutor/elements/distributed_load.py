"""A load spread along bodies."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tutor.elements.intensity import about_a_varying_projection, check_patch, read_intensity
from tutor.elements.layout import Layout
from tutor.elements.load import Load, check_it_can_bend, check_sign, with_a_direction
from tutor.elements.routes import route_between
from tutor.exact import ONE, ZERO, Exact, Vec, total
from tutor.exact.calculus import substitute
from tutor.figures.drawing import Drawing
from tutor.figures.loads import has_a_formula, intensity_label, load_formula
from tutor.files.fields import DIRECTION, NAME, VALUE, Field, Fields, FieldSet, Needs, any_of, keywords, list_of
from tutor.files.nodes import Node
from tutor.files.synonyms import PER
from tutor.model.actions import Action, DistributedLoad, Patch
from tutor.model.curves import X
from tutor.narration.document import Text
from tutor.narration.resultants import station
from tutor.narration.vocabulary import Vocabulary
from tutor.statics.runs import Run, runs_of

_MEASURES = ("length", "projection")


def _no_direction(fields: Fields) -> str:
    return f"this distributed load has no direction; {with_a_direction('distributed', fields['distributed'])}"


@dataclass(frozen=True)
class SpreadLoad(Load):
    load: DistributedLoad

    sizes = ("distributed",)
    entry = FieldSet(
        "a distributed load",
        (
            Field("from", VALUE, required=True, is_a_place=True),
            Field("to", VALUE, required=True, is_a_place=True),
            Field(
                "distributed",
                any_of(VALUE, list_of(VALUE, 2, 2)),
                "Per length: a value, a formula in x, or the values at its two ends.",
                required=True,
                is_a_size=True,
            ),
            Field("direction", any_of(keywords(["normal"]), DIRECTION)),
            Field("angle", VALUE),
            Field("per", keywords(_MEASURES, PER)),
            Field("body", NAME),
        ),
        needs=(Needs(("direction", "angle"), _no_direction),),
        example="- {from: A, to: B, distributed: 2, direction: down}",
    )

    @classmethod
    def read(cls, items: Sequence[Node], layout: Layout) -> Iterator[Load]:
        for item in items:
            check_it_can_bend(item, layout, "a load between joints")
            yield cls(read_spread(item, cls.entry.read(item), layout))

    def actions(self) -> Iterator[Action]:
        yield self.load

    def draw(self, drawing: Drawing) -> None:
        """The figure draws its band, since all bands are laid out together."""

    def annotate(self, drawing: Drawing) -> None:
        if not self.load.normal:
            for run in runs_of(drawing.problem, [self.load]):
                drawing.mark_line(self.load.start, run.direction)

    def describe(self, words: Vocabulary) -> Iterator[Text]:
        return (_described(words, run) for run in words.system.runs if run.load is self.load)


def read_spread(
    item: Node, fields: Fields, layout: Layout, kind: str = "intensity", scale: Exact = ONE
) -> DistributedLoad:
    """Its values are of this `kind`, and times `scale` they are a force per length."""
    start, end = layout.joint(fields["from"]), layout.joint(fields["to"])
    route = route_between(start, end, layout, fields, item)
    length = total(edge.length for edge, _ in route)
    intensity = read_intensity(fields["distributed"], kind, length, layout.scope, layout.assumptions) * scale
    if (direction := _direction(item, fields, layout)) is not None:
        ends = [substitute(intensity, X, at) for at in (ZERO, length)] if fields["distributed"].is_list else [intensity]
        check_sign("distributed", fields, ends, direction, layout)
    per = fields["per"].word("'per'", _MEASURES) if "per" in fields else "length"
    projected = per == "projection" and direction is not None
    patches, walked = [], ZERO
    for edge, forward in route:
        distance = walked + (edge.variable - edge.start if forward else edge.end - edge.variable) * edge.speed
        on_the_right = -edge.tangent.left() if forward else edge.tangent.left()
        patches.append(Patch(edge, substitute(intensity, X, distance), direction or on_the_right))
        check_patch(patches[-1], item, layout.scope, projected=projected)
        walked += edge.length
    if projected:
        layout.scope.advise(item, about_a_varying_projection(patches))
    return DistributedLoad(start, end, tuple(patches), normal=direction is None, projected=projected)


def _direction(item: Node, fields: Fields, layout: Layout) -> Vec | None:
    """None if it is normal to the member."""
    if "direction" not in fields or str(fields["direction"].content).casefold() != "normal":
        return layout.space.direction(fields)
    if layout.space.dimension == 3 or "angle" in fields:
        raise item.error("'direction: normal' is for the plane, and takes no angle")
    return None


def _described(words: Vocabulary, run: Run) -> Text:
    say = words.say
    if has_a_formula(run):
        sizes: Text = (load_formula(words.style, run, as_posed=True),)
    else:
        values = dict.fromkeys([run.intensity_at(run.start), run.intensity_at(run.end)])
        sizes = say.listed([intensity_label(words.style, run, value, as_posed=True) for value in values], "word.to")
    way = (" ", *say("describe.normal")) if run.load.normal else words.along(run.direction)
    key = "describe.projected" if run.load.projected else "describe.spread"
    start, end = (station(words, run.edge, at) for at in (run.start, run.end))
    return say(key, load=(*sizes, *way), start=start, end=end)
