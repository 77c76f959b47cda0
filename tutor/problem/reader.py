"""From a file's text to a `Problem`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from tutor.elements.element import Element
from tutor.elements.layout import Layout
from tutor.errors import Place, TutorError, nearest
from tutor.exact import AXES
from tutor.figures.symbol import Layer
from tutor.files import units as un
from tutor.files.disk import read_text, shipped_problems
from tutor.files.fields import Fields
from tutor.files.names import Names, read_names
from tutor.files.nodes import Node
from tutor.files.premises import Premises
from tutor.files.units import Units
from tutor.model.problem import Conventions, Kind, Method, Problem
from tutor.problem.advice import advice_on
from tutor.problem.beam import lay_out_beam
from tutor.problem.joints import lay_out, without_strays
from tutor.problem.question import places_asked, read_questions
from tutor.problem.schema import (
    CHOICES,
    CONVENTIONS,
    FORMAT,
    KINDS,
    MAX_FIGURES,
    METHODS,
    UNITS,
    VERTICALS,
    VIEW,
    kinds_by_key,
    problem_entry,
)
from tutor.problem.standard import parse_problem

_MOST_READINGS = 24


@dataclass(frozen=True)
class Overrides:
    """What the command line may change."""

    values: Mapping[str, str] = field(default_factory=dict)
    find: Sequence[str] | None = None
    method: str | None = None
    detail: str | None = None


def locate(name: str | Path) -> Path:
    """A path, or else the name of a shipped problem."""
    path, known = Path(name), shipped_problems()
    try:
        if path.exists() and not (path.is_dir() and str(name) in known):
            return path
    except (OSError, ValueError):
        pass  # too long or odd for a file's name, so it is reported as missing
    if str(name) in known:
        return known[str(name)]
    close = nearest(path.stem, known) if path.name == str(name) else None
    raise TutorError(
        "no such file or shipped problem" + (f"; did you mean '{close}'?" if close else ""), Place(str(name))
    )


def load_problem(name: str | Path, overrides: Overrides | None = None) -> Problem:
    path = locate(name)
    return _read(parse_problem(read_text(path), str(path)), overrides or Overrides(), advise=True)


def read_problem(root: Node, overrides: Overrides | None = None) -> Problem:
    """With values put in, this is a trial of one student's numbers, and only the draw's own faults are warned of.

    A draw with a warning is drawn again, so advice on the author's typing would change papers already handed out.
    """
    overrides = overrides or Overrides()
    return _read(root, overrides, advise=not overrides.values)


def _read(root: Node, overrides: Overrides, *, advise: bool) -> Problem:
    check_format(root, FORMAT)
    top = problem_entry().read(root)
    premises = Premises()
    for _ in range(_MOST_READINGS):
        try:
            problem = _problem(root, top, overrides, premises, advise=advise)
        except TutorError as error:
            if (rules := premises.better_rules()) is None:
                raise TutorError(error.cause, error.place or root.place) from None
        else:
            if (rules := premises.better_rules()) is None:
                return problem
        premises = Premises(rules)
    raise root.error("too many square roots here limit the symbols; say under 'assume' which symbols are larger")


def check_format(root: Node, newest: int) -> None:
    """Comes before all else, as a newer file may have keys that this release does not know."""
    for key, node in root.entries("the file").items():
        if key.casefold() == "format":
            if not (text := node.text("'format'")).isascii() or not text.isdigit() or not text.strip("0"):
                raise node.error(f"'format' must be a whole number, such as {newest}")
            if len(text) > 9 or int(text) > newest:
                raise node.error(f"format {text} needs a newer release of the tutor; this one reads format {newest}")


def _problem(root: Node, top: Fields, overrides: Overrides, premises: Premises, *, advise: bool) -> Problem:
    absent = Node("", root.place)
    kind, units = _kind(top), read_units(top.get("units", absent))
    names = read_names(top, units, overrides.values, premises)
    asked = _asked(top.get("find", absent), overrides.find)
    vertical = top["vertical"].word("vertical axis", VERTICALS) if "vertical" in top else "y"
    if kind == "beam":
        layout = lay_out_beam(top, names, _places_named(top, absent) + places_asked(asked))
    else:
        layout = lay_out(top, kind, names, vertical)
    structure, layout = _read_elements(layout, Layer.MEMBERS, Layer.BODIES, Layer.JOINTS)
    layout = without_strays(layout)
    _check_against_structure(layout, names, vertical)
    others, layout = _read_elements(layout, Layer.SUPPORTS, Layer.LOADS)
    elements = sorted([*structure, *others], key=lambda element: element.layer)
    questions, wanted = read_questions(asked, layout)
    method = Node(overrides.method, Place("--method")) if overrides.method else top.get("method")
    title, statement, source = (top.get(key, absent).text(f"'{key}'") for key in ("title", "statement", "source"))
    problem = Problem(
        file=root.place.file,
        kind=kind,
        dimension=layout.space.dimension,
        joints=layout.joints,
        actions=tuple(action for element in elements for action in element.actions()),
        sources=(*elements, *questions),
        wanted=wanted,
        title=title,
        statement=statement,
        source=source,
        units=units,
        symbols=names.symbols,
        given=names.given,
        assumptions=names.assumptions,
        method=_method(method, kind) if method else "auto",
        conventions=_with_detail(_conventions(top.get("conventions", absent)), overrides.detail),
        vertical=vertical,
        view=_view(top["view"], names) if "view" in top else None,
    )
    if problem.dimension == 3 and (problem.wanted.diagrams or problem.wanted.sections):
        _rely_on_local_axes(problem, top["bodies"], premises)
    problem = replace(problem, assumptions=premises.proved(names.assumptions))
    advice = advice_on(problem, layout) if advise else []
    return replace(problem, warnings=(*names.scope.warnings, *advice))


def _places_named(top: Fields, absent: Node) -> list[Node]:
    return [place for key, kinds in kinds_by_key().items() for place in kinds[0].places(kinds, top.get(key, absent))]


def _read_elements(layout: Layout, *layers: Layer) -> tuple[list[Element], Layout]:
    """Those of some layers, and the layout with their members and bodies in it."""
    found: list[Element] = []
    for key, kinds in kinds_by_key().items():
        if kinds[0].layer in layers:
            elements = list(kinds[0].read_all(kinds, layout.under(key), layout))
            layout = layout.including([action for element in elements for action in element.actions()])
            found += elements
    return found, layout


def _method(node: Node, kind: Kind) -> Method:
    method = node.word("method", METHODS)
    if method == "area" and kind != "beam":
        others = "'joints', 'sections' or 'auto'" if kind == "truss" else "'auto'"
        raise node.error(f"the area method draws the diagrams of a straight beam, and this is a {kind}; use {others}")
    return method


def _rely_on_local_axes(problem: Problem, node: Node, premises: Premises) -> None:
    """They follow from which way a member leans from the vertical."""
    for edge in problem.edges:
        lean = edge.tangent.cross(AXES[problem.vertical]).length()
        premises.rely_on_sign(lean, node, f"which way {''.join(edge.joints)} leans")


def _kind(top: Fields) -> Kind:
    has = {key for key in ("bodies", "members", "hinges") if key in top and top[key].items(f"'{key}'")}
    implied: Kind = "truss" if "members" in has else "beam"
    if "bodies" in has:
        implied = "frame"
    kind = top["kind"].word("kind", KINDS) if "kind" in top else implied
    if kind != implied:
        needs = {"truss": "'members' and no 'bodies'", "frame": "'bodies'", "beam": "no 'members' or 'bodies'"}
        mend = {
            "truss": "list its bars as in 'members: [AB, BC, AC]'",
            "frame": "list each piece that bends as in 'bodies: [[A, B, C], [C, D]]'; 'members' are pinned bars",
            "beam": "delete them, and give positions as in 'joints: {A: 0, B: 6}'",
        }
        raise top["kind"].error(f"a {kind} has {needs[kind]}; {mend[kind]}")
    if "hinges" in has and kind != "beam":
        raise top["hinges"].error(
            "'hinges' is for beams; bodies and members that share a joint are pinned there, "
            "so delete it and end a body at each hinge, as in 'bodies: [[A, B, C], [C, D, E]]'"
        )
    return kind


def _asked(node: Node, override: Sequence[str] | None) -> list[Node]:
    if override is None:
        single = not node.is_list and not node.is_empty
        return [node] if single else node.items("'find'")
    place, items = Place("--find"), []
    for word in override:
        key, _, where = word.replace("=", ":").partition(":")
        items.append(Node({key.strip(): Node(where, place)} if where else word, place))
    return items


def _check_against_structure(layout: Layout, names: Names, vertical: str) -> None:
    top = layout.top
    if layout.space.dimension == 2 and (vertical == "z" or "view" in top):
        key = "vertical" if vertical == "z" else "view"
        raise top[key].error(f"'{key}' is for structures in space, whose joints are [x, y, z]")
    running = {min(edge.variable.atoms).name for body in layout.bodies for edge in body.edges}
    running |= {"x"} if layout.bodies else set()
    for name in sorted(running & set(names.symbols)):
        raise top["symbols"].error(f"'{name}' is the running coordinate along a body; choose another symbol")


def read_units(node: Node) -> Units:
    chosen = {}
    for kind, entry in UNITS.read(node).items():
        table = un.LENGTHS if kind == "length" else un.FORCES
        word = entry.text(f"the unit of {kind}")
        if (name := un.unit_named(word)) is None or name not in table:
            raise entry.error(f"'{word}' is not a unit of {kind}; use one of {', '.join(table)}")
        chosen[kind] = name
    return Units(**chosen)


def _conventions(node: Node) -> Conventions:
    fields = CONVENTIONS.read(node)
    words = {key: fields[key].word(f"'{key}'", options) for key, options in CHOICES.items() if key in fields}
    if "figures" not in fields:
        return Conventions(figures=None, **words)
    text = fields["figures"].text("'figures'").casefold()
    if text not in ("exact", *map(str, range(1, MAX_FIGURES + 1))):
        raise fields["figures"].error(f"'figures' must be a whole number from 1 to {MAX_FIGURES}, or 'exact'")
    return Conventions(figures="exact" if text == "exact" else int(text), **words)


def _with_detail(conventions: Conventions, detail: str | None) -> Conventions:
    if detail is None:
        return conventions
    return replace(conventions, detail=Node(detail, Place("--detail")).word("detail", CHOICES["detail"]))


def _view(node: Node, names: Names) -> tuple[float, float]:
    if node.is_list and len(node.items("'view'")) == 2:
        angles = node.items("'view'")
    elif node.is_list or node.is_text:
        raise node.error("'view' is written {azimuth: 30, elevation: 20}, in degrees")
    else:
        fields = VIEW.read(node)
        angles = [fields["azimuth"], fields["elevation"]]
    azimuth, elevation = (float(names.scope.value(angle, "number")) for angle in angles)
    return azimuth, elevation
