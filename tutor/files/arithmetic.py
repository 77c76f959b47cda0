"""The grammar of arithmetic, which a problem file's values and a student's work share."""

from functools import cache
from typing import Any

# A reader adds the terminals NUMBER, NAME and FUNCTION, and may extend the rules.
_RULES = r"""
?sum: product | sum "+" product -> add | sum "-" product -> subtract
?product: signed | product "*" signed -> multiply | product "/" signed -> divide | product glued -> beside
?signed: power | "-" signed -> negate | "+" signed
?power: atom | atom "^" signed -> power
?glued: word | word "^" signed -> power
?atom: NUMBER -> number | word
?word: NAME -> name | FUNCTION "(" sum ")" -> call | "(" sum ")" -> group
"""


@cache
def parser(dialect: str) -> Any:
    from lark import Lark

    return Lark(_RULES + dialect, start="sum", parser="lalr", lexer="basic")
