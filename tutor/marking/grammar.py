"""The grammar of one side of an equation, and the tree that it gives."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any

from tutor.marking.lexicon import Constant, InternalName
from tutor.marking.tokens import Token, UnreadableError

# Each token is one character here, so the parser sees only the shape of a line.
_GRAMMAR = r"""
?sum: first | sum "+" term -> plus | sum "-" term -> minus
?first: term
?term: signed | term "*" signed -> times | term "/" signed -> over | term power -> beside | term UNIT -> unit
?signed: power | "-" signed -> negative | "+" signed
?power: atom | atom "^" exponent -> raised
?exponent: simple | "-" simple -> negative
?atom: simple | FUNCTION exponent -> call | FUNCTION "^" simple simple -> raised_call
?simple: LEAF -> leaf | LEAF "°" -> leaf | "(" sum ")" -> group | "(" sum ")" "°" -> group | AT sum SIDE -> at
LEAF: /[nqp]/
FUNCTION: "f"
UNIT: "u"
AT: "@"
SIDE: /[<>|]/
"""
_DEEPEST = 12


@dataclass(frozen=True)
class Leaf:
    token: Token


@dataclass(frozen=True)
class Terms:
    items: tuple[tuple[int, Node], ...]


@dataclass(frozen=True)
class Product:
    items: tuple[tuple[str, Node], ...]  # each factor after "*", "/", "" for none, or "u" for a unit


@dataclass(frozen=True)
class Raised:
    base: Node
    exponent: Node


@dataclass(frozen=True)
class Call:
    function: str
    argument: Node


@dataclass(frozen=True)
class Group:
    inside: Node


@dataclass(frozen=True)
class At:
    """An internal force at a position, as in V(6-)."""

    token: Token
    position: Node
    side: int


Node = Leaf | Terms | Product | Raised | Call | Group | At


@cache
def _parser() -> Any:
    from lark import Lark

    return Lark(_GRAMMAR, start="sum", parser="lalr", lexer="basic")


@lru_cache(maxsize=4096)
def _shape(kinds: str) -> Any:
    """A parse tree, or the index of the token that is out of place."""
    from lark import UnexpectedInput

    try:
        return _parser().parse(kinds)
    except UnexpectedInput as error:
        at_end = getattr(getattr(error, "token", None), "type", "") == "$END"
        return len(kinds) if at_end else error.pos_in_stream or 0


def parses(tokens: tuple[Token, ...]) -> list[Node]:
    """Every reading of the tokens, likeliest first: V(6) may be a value or a product, and 1/2x is open too."""
    depth = [0]
    for token in tokens:
        depth.append(depth[-1] + (token.kind == "(") - (token.kind == ")"))
    if max(depth) > _DEEPEST or len(tokens) > 400 or "-" * _DEEPEST in "".join(token.kind for token in tokens):
        raise UnreadableError("too-long")
    found = []
    for version in dict.fromkeys([_with_positions(tokens), tokens]):
        if not isinstance(tree := _shape("".join(token.kind for token in version)), int):
            found.append(_built(tree, version))
    if not found:
        raise _misplaced(tokens, _shape("".join(token.kind for token in tokens)), depth[-1])
    return list(dict.fromkeys([*found, *map(_tightened, found)]))


def _misplaced(tokens: tuple[Token, ...], index: int, still_open: int) -> UnreadableError:
    before = " ".join(token.text for token in tokens[max(0, index - 4) : index])
    if index < len(tokens):
        return UnreadableError("misplaced" if before else "bad-start", text=tokens[index].text, before=before)
    return UnreadableError("bracket" if still_open > 0 else "ends-early" if tokens else "empty-side", before=before)


def _with_positions(tokens: tuple[Token, ...]) -> tuple[Token, ...]:
    """Mark the brackets after an internal force's name as holding a position."""
    marked, i = list(tokens), 0
    while i < len(marked) - 3:
        if marked[i + 1].kind == "(" and any(isinstance(m, InternalName) and not m.joint for m in marked[i].meanings):
            depth, end = 0, i + 1
            while end < len(marked) and (depth := depth + (marked[end].kind == "(") - (marked[end].kind == ")")):
                end += 1
            if end < len(marked):
                inside = marked[i + 2 : end]
                side = {"-": "<", "+": ">"}.get(inside[-1].kind if inside else "", "|")
                inside = inside if side == "|" else inside[: -2 if len(inside) > 1 and inside[-2].kind == "^" else -1]
                running = len(inside) == 1 and any(
                    isinstance(m, Constant) and m.value is None and m.name[:1] in "xst" for m in inside[0].meanings
                )
                marked[i : end + 1] = (
                    [marked[i]] if running else [replace(marked[i], kind="@"), *inside, replace(marked[end], kind=side)]
                )
        i += 1
    return tuple(marked)


def _built(tree: Any, tokens: tuple[Token, ...]) -> Node:
    rule, raw = tree.data, tree.children
    if rule == "leaf":
        return Leaf(tokens[raw[0].start_pos])
    if rule == "at":
        return At(tokens[raw[0].start_pos], _built(raw[1], tokens), {"<": -1, ">": 1, "|": 0}[str(raw[2])])
    if rule in ("call", "raised_call"):
        call = Call(tokens[raw[0].start_pos].text, _built(raw[-1], tokens))
        return call if rule == "call" else Raised(call, _built(raw[1], tokens))
    left = _built(raw[0], tokens)
    if rule in ("group", "negative"):
        return Group(left) if rule == "group" else Terms(((-1, left),))
    right = Leaf(tokens[raw[1].start_pos]) if rule == "unit" else _built(raw[1], tokens)
    if rule == "raised":
        return Raised(left, right)
    if rule in ("plus", "minus"):
        return Terms((*(left.items if isinstance(left, Terms) else ((1, left),)), (1 if rule == "plus" else -1, right)))
    operator = {"times": "*", "over": "/", "beside": "", "unit": "u"}[rule]
    sign, left = left.items[0] if isinstance(left, Terms) and len(left.items) == 1 else (1, left)
    product = Product((*(left.items if isinstance(left, Product) else (("*", left),)), (operator, right)))
    return product if sign > 0 else Terms(((-1, product),))


def _tightened(node: Node) -> Node:
    """The reading in which all that is written together after a slash divides, as in 60/3√2."""
    match node:
        case Product(items):
            tight: list[tuple[str, Node]] = []
            for operator, factor in items:
                tight.append(("/" if not operator and tight[-1][0] == "/" else operator, _tightened(factor)))
            return Product(tuple(tight))
        case Terms(terms):
            return Terms(tuple((sign, _tightened(term)) for sign, term in terms))
        case Group(inside):
            return Group(_tightened(inside))
    return node


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Terms(items) | Product(items):
            return tuple(child for _, child in items)
        case Raised(base, exponent):
            return base, exponent
        case Call(_, inside) | Group(inside) | At(_, inside, _):
            return (inside,)
    return ()


def walk(node: Node) -> Iterator[Node]:
    yield node
    for child in children(node):
        yield from walk(child)


def references(node: Node) -> list[Leaf | At]:
    """The names of forces and moments in a tree."""
    named = (part for part in walk(node) if isinstance(part, Leaf | At))
    return [part for part in named if part.token.meanings and not isinstance(part.token.meanings[0], Constant)]


def units_of(node: Node) -> list[Token]:
    return [part.token for part in walk(node) if isinstance(part, Leaf) and part.token.kind == "u"]


def split_unit(node: Node) -> tuple[Node, Token | None]:
    """A unit that ends a value, and is its only one, belongs to the whole of it."""
    if len(units_of(node)) == 1 and not references(node):
        if isinstance(node, Product) and node.items[-1][0] == "u":
            rest = node.items[:-1]
            return (Product(rest) if len(rest) > 1 else rest[0][1]), units_of(node)[0]
        if isinstance(node, Terms):
            last, unit = split_unit(node.items[-1][1])
            return Terms((*node.items[:-1], (node.items[-1][0], last))), unit
    return node, None
