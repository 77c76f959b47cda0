"""From a file's text to a `Problem`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, get_args

from tutor.errors import Place, TutorError, suggest
from tutor.exact import AXES
from tutor.files import units as un
from tutor.files.disk import read_text, shipped_problems
from tutor.files.names import Names, read_names
from tutor.files.nodes import Node
from tutor.files.premises import Premises
from tutor.files.suspicions import about_a_cut_text
from tutor.files.units import Units
from tutor.model.problem import Conventions, Kind, Method, Problem
from tutor.problem.beam import read_beam
from tutor.problem.loads import places_named, read_loads
from tutor.problem.overlaps import about_bars_in_line
from tutor.problem.question import read_question, sections_named
from tutor.problem.standard import parse_problem
from tutor.problem.structure import Structure, read_structure
from tutor.problem.supports import read_supports

FORMAT = 1
MAX_FIGURES = 15
_MOST_READINGS = 24
MAX_ADVICE = 12
KINDS: tuple[Kind, ...] = get_args(Kind)
METHODS: tuple[Method, ...] = get_args(Method)
KEYS = (
    *("format", "title", "statement", "source", "kind", "units", "symbols", "assume", "given", "joints", "members"),
    *("bodies", "hinges", "supports", "loads", "find", "method", "conventions", "vertical", "view"),
)
CONVENTIONS: dict[str, tuple[Any, ...]] = {
    "assume": ("tension", "compression"),
    "negatives": ("carry", "redraw"),
    "reactions": ("needed", "first"),
    "moments": ("ccw", "cw"),
    "shear": ("down", "up"),
    "moment_diagram": ("positive-up", "tension-side"),
    "detail": ("brief", "full"),
}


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
    hint = suggest(path.stem, known) if path.name == str(name) else ""
    raise TutorError(f"no such file or shipped problem{hint if 'one of' not in hint else ''}", Place(str(name)))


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
    top = root.fields("a problem file", KEYS, ("joints",))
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


def _problem(root: Node, top: dict[str, Node], overrides: Overrides, premises: Premises, *, advise: bool) -> Problem:
    absent = Node("", root.place)
    kind, units = _kind(top), read_units(top.get("units", absent))
    names = read_names(top, units, overrides.values, premises)
    load_items = top.get("loads", absent).items("'loads'")
    asked = _asked(top.get("find", absent), overrides.find)
    vertical = top["vertical"].word("vertical axis", ("y", "z")) if "vertical" in top else "y"
    if kind == "beam":
        structure = read_beam(top, names, places_named(load_items) + sections_named(asked))
    else:
        structure = read_structure(top, names, vertical)
    _check_against_structure(top, structure, names, vertical)
    loads = read_loads(load_items, structure, names.assumptions)
    method = Node(overrides.method, Place("--method")) if overrides.method else top.get("method")
    title, statement, source = (top.get(key, absent).text(f"'{key}'") for key in ("title", "statement", "source"))
    problem = Problem(
        file=root.place.file,
        kind=kind,
        dimension=structure.space.dimension,
        joints=structure.joints,
        members=structure.members,
        bodies=structure.bodies,
        supports=read_supports(top.get("supports", absent), structure),
        forces=tuple(loads.forces),
        couples=tuple(loads.couples),
        distributed=tuple(loads.distributed),
        find=read_question(asked, structure),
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
    if problem.dimension == 3 and (problem.find.diagrams or problem.find.sections):
        _rely_on_local_axes(problem, top["bodies"], premises)
    problem = replace(problem, assumptions=premises.proved(names.assumptions))
    advice = _advice(problem, top, structure) if advise else []
    return replace(problem, warnings=(*names.scope.warnings, *advice))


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


def _advice(problem: Problem, top: dict[str, Node], structure: Structure) -> list[str]:
    scope = structure.space.scope
    for key in ("title", "statement", "source"):
        if key in top:
            scope.advise(top[key], about_a_cut_text(key, top[key]))
    if "members" in top:
        scope.advise(top["members"], about_bars_in_line(problem))
    if structure.space.rounded_joints or structure.space.rounded_lines:
        from tutor.problem.near_misses import near_misses  # most files round nothing, and start sooner without it

        entries = top["joints"].entries("'joints'")
        for joint, message in near_misses(problem, structure.space):
            scope.advise(entries.get(joint, top["joints"]), [message])
    advice = list(scope.advice)
    if len(advice) > MAX_ADVICE:
        advice[MAX_ADVICE:] = [f"{top['joints'].place}: there are {len(advice) - MAX_ADVICE} more warnings like these"]
    return advice


def _kind(top: dict[str, Node]) -> Kind:
    has = {key for key in ("bodies", "members", "hinges") if key in top and top[key].items(f"'{key}'")}
    implied: Kind = "frame" if "bodies" in has else "truss" if "members" in has else "beam"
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


def _check_against_structure(top: dict[str, Node], structure: Structure, names: Names, vertical: str) -> None:
    if structure.space.dimension == 2 and (vertical == "z" or "view" in top):
        key = "vertical" if vertical == "z" else "view"
        raise top[key].error(f"'{key}' is for structures in space, whose joints are [x, y, z]")
    running = {min(edge.variable.atoms).name for body in structure.bodies for edge in body.edges}
    running |= {"x"} if structure.bodies else set()
    for name in sorted(running & set(names.symbols)):
        raise top["symbols"].error(f"'{name}' is the running coordinate along a body; choose another symbol")


def read_units(node: Node) -> Units:
    chosen = {}
    for kind, entry in node.fields("'units'", ("length", "force")).items():
        table = un.LENGTHS if kind == "length" else un.FORCES
        word = entry.text(f"the unit of {kind}")
        if (name := un.unit_named(word)) is None or name not in table:
            raise entry.error(f"'{word}' is not a unit of {kind}; use one of {', '.join(table)}")
        chosen[kind] = name
    return Units(**chosen)


def _conventions(node: Node) -> Conventions:
    fields = node.fields("'conventions'", (*CONVENTIONS, "figures"))
    words = {key: fields[key].word(f"'{key}'", options) for key, options in CONVENTIONS.items() if key in fields}
    if "figures" not in fields:
        return Conventions(figures=None, **words)
    text = fields["figures"].text("'figures'").casefold()
    if text not in ("exact", *map(str, range(1, MAX_FIGURES + 1))):
        raise fields["figures"].error(f"'figures' must be a whole number from 1 to {MAX_FIGURES}, or 'exact'")
    return Conventions(figures="exact" if text == "exact" else int(text), **words)


def _with_detail(conventions: Conventions, detail: str | None) -> Conventions:
    if detail is None:
        return conventions
    return replace(conventions, detail=Node(detail, Place("--detail")).word("detail", CONVENTIONS["detail"]))


def _view(node: Node, names: Names) -> tuple[float, float]:
    if node.is_list and len(node.items("'view'")) == 2:
        angles = node.items("'view'")
    elif node.is_list or node.is_text:
        raise node.error("'view' is written {azimuth: 30, elevation: 20}, in degrees")
    else:
        fields = node.fields("'view'", ("azimuth", "elevation"), ("azimuth", "elevation"))
        angles = [fields["azimuth"], fields["elevation"]]
    azimuth, elevation = (float(names.scope.value(angle, "number")) for angle in angles)
    return azimuth, elevation
