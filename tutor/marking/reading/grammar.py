"""Parse one side of an equation, by the problem file's grammar of arithmetic and the shorthand that students add."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

from tutor.files.arithmetic import parser
from tutor.marking.names.table import Names
from tutor.marking.reading import expressions as e
from tutor.marking.reading.expressions import Expression
from tutor.marking.reading.statements import Side, UnreadableError
from tutor.marking.reading.tokens import Splitting, Token, TokenKind, splittings, uses_of_x
from tutor.marking.tolerances import DEEPEST_BRACKETS, MOST_READINGS, RADIAN_DECIMALS, SplittingCost

# Each token is one character here, so the parser sees only the shape of a side, and shapes can be remembered.
_SHORTHAND = r"""
%extend product: product UNIT -> unit
%extend glued: numeral | numeral "^" signed -> power
%extend atom: NUMBER "°" -> degrees
%extend word: FUNCTION angle -> call
    | FUNCTION "^" order angle -> raised_call
    | FUNCTION "^" order "(" sum ")" -> raised_call
    | "(" sum ")" "°" -> group
    | "(" sum "," sum ("," sum)? ")" -> vector
    | "⟨" sum "⟩" -> step
    | AT sum SIDE -> at
?numeral: NUMBER -> number | NUMBER "°" -> degrees
?angle: numeral | NAME -> name | "-" numeral -> negate
?order: NUMBER -> number | "(" NUMBER ")" -> number
NUMBER: "n"
NAME: /[qpb]/
FUNCTION: "f"
UNIT: "u"
AT: "@"
SIDE: /[<>|]/
"""
_SIDES = {"<": -1, ">": 1, "|": 0}
_OPERATORS = {"multiply": "*", "divide": "/", "beside": "", "unit": ""}
_RECIPROCALS = {"cot": "tan", "sec": "cos", "cosec": "sin", "csc": "sin"}
Tokens = tuple[Token, ...]


def read_side(text: str, names: Names) -> Side:
    """Every fair reading, the plainest first: V(6) may be a value or a product, and 1/2x is open too."""
    if not text.strip():
        raise UnreadableError("empty-side")
    found: list[Expression] = []
    errors = []
    for glued_x in uses_of_x(text, names):
        try:
            found += _cheapest_trees(splittings(text, names, glued_x), names)
        except UnreadableError as error:
            errors.append(error)
    if not found:
        raise errors[0]
    if text.isalnum() and names.is_force(text):  # Tx is a component before it is T times x
        found.insert(0, e.Name(text))
    found = [e.rebuilt(tree, partial(_calculator_radians, names)) for tree in found]
    others = [e.rebuilt(tree, _tightened) for tree in found]
    if names.has_cuts:
        others += [e.rebuilt(tree, _shear_times_distance) for tree in found]
    return tuple(dict.fromkeys([*found, *others]))[:MOST_READINGS]


def _cheapest_trees(options: list[Splitting], names: Names) -> list[Expression]:
    found: list[Expression] = []
    limit = options[0][0] + SplittingCost.RESCUE
    for cost, tokens in options:
        trees = list(_trees(tokens, names)) if cost <= limit else []
        if trees and not found:
            limit = cost + SplittingCost.RIVAL
        found += trees
    if not found:
        raise _misplaced(options[0][1])
    return found


def _trees(tokens: Tokens, names: Names) -> Iterator[Expression]:
    if _depth(tokens)[0] > DEEPEST_BRACKETS or _longest_run_of_signs(tokens) > DEEPEST_BRACKETS:
        raise UnreadableError("too-long")
    placed = _with_positions(tokens, names)
    for version in dict.fromkeys([_with_steps(placed, names), placed, tokens]):
        if not isinstance(tree := _shape("".join(token.kind for token in version)), int):
            yield _built(tree, version)


def _depth(tokens: Tokens) -> tuple[int, int]:
    """How deep the brackets go, and how many are open at the end."""
    deepest = depth = 0
    for token in tokens:
        depth += (token.kind == "(") - (token.kind == ")")
        deepest = max(deepest, depth)
    return deepest, depth


def _longest_run_of_signs(tokens: Tokens) -> int:
    """Signs and powers nest as brackets do."""
    longest = run = 0
    for token in tokens:
        run = run + 1 if token.kind in ("+", "-") else 0
        longest = max(longest, run)
    towers = sum(a.kind == b.kind == "^" for a, b in zip(tokens, tokens[2:], strict=False))
    return max(longest, towers)


@lru_cache(maxsize=4096)
def _shape(kinds: str) -> Any:
    """A parse tree, or the index of the token that is out of place."""
    from lark import UnexpectedInput

    try:
        return parser(_SHORTHAND).parse(kinds)
    except UnexpectedInput as error:
        at_end = getattr(getattr(error, "token", None), "type", "") == "$END"
        return len(kinds) if at_end else error.pos_in_stream or 0


def _misplaced(tokens: Tokens) -> UnreadableError:
    index = _shape("".join(token.kind for token in tokens))
    before = " ".join(token.text for token in tokens[:index][-4:])
    if index < len(tokens):
        return UnreadableError("misplaced" if before else "bad-start", text=tokens[index].text, before=before)
    return UnreadableError("bracket" if _depth(tokens)[1] > 0 else "ends-early", before=before)


def _closing(tokens: list[Token], opening: int) -> int | None:
    depth = 0
    for index in range(opening, len(tokens)):
        depth += (tokens[index].kind == "(") - (tokens[index].kind == ")")
        if not depth:
            return index
    return None


def _with_positions(tokens: Tokens, names: Names) -> Tokens:
    """Mark the brackets after an internal force's name as holding a position."""
    marked = list(tokens)
    for index in reversed(range(len(marked) - 1)):
        name = marked[index]
        if name.kind != TokenKind.NAME or marked[index + 1].kind != "(" or not names.is_function(name.text):
            continue
        if (end := _closing(marked, index + 1)) is None:
            continue
        inside, side = _without_side(marked[index + 2 : end])
        if len(inside) == 1 and names.is_coordinate(inside[0].text):
            marked[index : end + 1] = [name]
        else:
            marked[index : end + 1] = [replace(name, kind="@"), *inside, replace(marked[end], kind=side)]
    return tuple(marked)


def _without_side(inside: list[Token]) -> tuple[list[Token], str]:
    """The position in 6-, 6^- or 6^(-), and the side of it."""
    kinds = "".join(token.kind for token in inside)
    for sign, side in (("-", "<"), ("+", ">")):
        for ending in (f"^({sign})", f"^{sign}", sign):
            if kinds.endswith(ending):
                return inside[: -len(ending)], side
    return inside, "|"


def _with_steps(tokens: Tokens, names: Names) -> Tokens:
    """Take [x − a] as Macaulay's bracket, as many books print it."""
    marked = list(tokens)
    for index, token in enumerate(marked[:-2]):
        is_offset = names.is_coordinate(marked[index + 1].text) and marked[index + 2].kind == "-"
        if token.text in "[{" and is_offset and (end := _closing(marked, index)) is not None:
            marked[index], marked[end] = replace(token, kind="⟨"), replace(marked[end], kind="⟩")
    return tuple(marked)


def _built(tree: Any, tokens: Tokens) -> Expression:
    rule = tree.data
    leaves = [tokens[child.start_pos] for child in tree.children if not hasattr(child, "data")]
    parts = [_built(child, tokens) for child in tree.children if hasattr(child, "data")]
    match rule:
        case "number" | "degrees":
            return e.Number(leaves[0].text, rule == "degrees")
        case "name":
            return _letter(leaves[0])
        case "at":
            return e.At(e.Name(leaves[0].text), parts[0], _SIDES[leaves[1].kind])
        case "call":
            return _call(leaves[0].text, parts[0])
        case "raised_call":
            return e.Raised(_call(leaves[0].text, parts[1]), parts[0])
        case "group" | "step":
            return e.Group(parts[0]) if rule == "group" else e.Macaulay(parts[0])
        case "vector":
            return _vector(parts)
        case "negate":
            return e.Terms(((-1, parts[0]),))
        case "power":
            return e.Raised(*parts)
        case "add" | "subtract":
            return _added(parts[0], 1 if rule == "add" else -1, parts[1])
    return _multiplied(parts[0], _OPERATORS[rule], e.Unit(leaves[0].powers) if rule == "unit" else parts[1])


def _vector(components: list[Expression]) -> Expression:
    along = (e.Product((("*", e.Group(part)), ("", e.Basis(axis)))) for axis, part in enumerate(components))
    return e.Group(e.Terms(tuple((1, term) for term in along)))


def _added(left: Expression, sign: int, right: Expression) -> Expression:
    return e.Terms((*(left.items if isinstance(left, e.Terms) else ((1, left),)), (sign, right)))


def _letter(token: Token) -> Expression:
    if token.kind == TokenKind.BASIS:
        return e.Basis("ijk".index(token.text))
    return e.Pi() if token.kind == TokenKind.PI else e.Name(token.text)


def _call(function: str, argument: Expression) -> Expression:
    if function == "abs" and isinstance(argument, e.Name):
        return replace(argument, aspect=e.Aspect.SIZE)
    if function in _RECIPROCALS:
        return e.Group(e.Product((("*", e.Number("1")), ("/", e.Call(_RECIPROCALS[function], argument)))))
    return e.Call(function, argument)


def _multiplied(left: Expression, operator: str, right: Expression) -> Expression:
    sign, left = left.items[0] if isinstance(left, e.Terms) and len(left.items) == 1 else (1, left)
    product = e.Product((*(left.items if isinstance(left, e.Product) else (("*", left),)), (operator, right)))
    return product if sign > 0 else e.Terms(((-1, product),))


def _tightened(node: Expression) -> Expression:
    """The reading in which all that is written together after a slash divides, as in 60/3√2."""
    if not isinstance(node, e.Product):
        return node
    tight: list[tuple[str, Expression]] = []
    for operator, factor in node.items:
        divides = not operator and tight[-1][0] == "/" and not isinstance(factor, e.Unit | e.Basis)
        tight.append(("/" if divides else operator, factor))
    return e.Product(tuple(tight))


def _shear_times_distance(node: Expression) -> Expression:
    """Vx is the shear at x, but in M = M₀ + Vx, or M = Vx, it is a product."""

    def parted(term: Expression) -> Expression:
        if isinstance(term, e.Name) and term.spelling.replace(" ", "") in ("Vx", "Vs"):
            return e.Product((("*", e.Name("V")), ("", e.Name(term.spelling[-1]))))
        return term

    return (
        e.Terms(tuple((sign, parted(term)) for sign, term in node.items)) if isinstance(node, e.Terms) else parted(node)
    )


def _calculator_radians(names: Names, node: Expression) -> Expression:
    """A sine, cosine or tangent with its angle turned into degrees, if it was copied from a calculator in radians.

    This is the one way in which a student's angle differs from a problem file's. No one means a degree or so to three
    decimals, unless the structure has that angle. The choice is made here, before it is known which would be true.
    """
    if not isinstance(node, e.Call) or node.function not in e.RATIOS:
        return node
    number = e.signed_number(node.argument)
    if number is None or number[1].degrees or len(number[1].text.partition(".")[2]) < RADIAN_DECIMALS:
        return node
    angle = number[0] * float(number[1].text)
    if not 0 < angle < math.pi or names.guesses.has_angle(angle):
        return node
    return e.Call(node.function, e.Number(f"{math.degrees(angle):.1f}"))
