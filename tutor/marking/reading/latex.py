"""LaTeX as the plain text that it stands for. Pasted LaTeX is often cut short or unbalanced, so nothing is refused."""

import re
from collections import deque

from tutor.files.values import GREEK

_PIECE = re.compile(r"\\[A-Za-z]+\*?|\\.|.", re.DOTALL)
_CASES = re.compile(r"(\w[\w()]*)\s*=\s*\\begin\{cases\}(.*?)\\end\{cases\}")
_DEEPEST = 30
# Parts two words without widening a gap that is there already, since a wide gap parts two formulas.
_THIN = "\u2009"
_THIN_RUN = re.compile(f" *{_THIN}[ {_THIN}]*")

_COMMANDS = {name: char for char, name in GREEK.items()} | {
    **dict.fromkeys(("sum", "Sigma", "varSigma"), "∑"),
    **dict.fromkeys(("cdot", "cdotp", "times", "ast", "bullet", "centerdot"), "*"),
    **dict.fromkeys(("Rightarrow", "implies", "Longrightarrow", "therefore", "longrightarrow", "iff"), "⇒"),
    **dict.fromkeys(("Leftrightarrow", "Longleftrightarrow", "leftrightarrow"), "⇒"),
    **dict.fromkeys(
        ("ne", "neq", "pm", "mp", "propto", "partial", "oint", "iint", "perp", "parallel"), " ± "
    ),  # not marked
    "textdegree": "°",
    **{"angle": "∠", "amp": "    ", "Uparrow": "↑", "Downarrow": "↓", "newline": "; ", "cr": "; ", "over": "/"},
    **dict.fromkeys(("le", "leq", "leqslant", "lt"), "<"),
    **dict.fromkeys(("ge", "geq", "geqslant", "gt"), ">"),
    **dict.fromkeys(("approx", "simeq", "cong", "doteq", "equiv"), "="),
    **dict.fromkeys(("quad", "qquad"), "    "),
    **dict.fromkeys(("dots", "ldots", "cdots"), "..."),
    **dict.fromkeys(("circlearrowleft", "curvearrowleft"), "↺"),
    **dict.fromkeys(("circlearrowright", "curvearrowright"), "↻"),
    **dict.fromkeys(("vert", "lvert", "rvert", "mid", "|"), "|"),
    **dict.fromkeys((",", "thinspace"), _THIN),
    **dict.fromkeys((";", ":", " ", "[", "]", "(", ")", "space", "enspace"), " "),
    **dict.fromkeys("! left right big Big bigg Bigg bigl bigr Bigl Bigr rm bf it sf hfill limits".split(), ""),  # noqa: SIM905
    **dict.fromkeys("displaystyle textstyle checkmark nonumber notag small large Large hline".split(), ""),  # noqa: SIM905
    **{"rightarrow": "→", "to": "→", "leftarrow": "←", "uparrow": "↑", "downarrow": "↓", "pi": "π", "div": "/"},
    **{"nearrow": "↗", "nwarrow": "↖", "searrow": "↘", "swarrow": "↙", "circ": "°", "degree": "°", "int": "∫"},
    **{"langle": "⟨", "rangle": "⟩", "varphi": "φ", "vartheta": "θ", "Theta": "θ", "prime": "'", "ell": "l"},
    **{"\\": "; ", "{": "(", "}": ")", "_": "_", "*": "*", "imath": "i", "jmath": "j", "Delta": "Δ"},
}
_FONTS = frozenset(
    "mathrm mathit mathbf mathsf boldsymbol bm operatorname boxed underline overline bar hat answer cancel si".split()  # noqa: SIM905
)
_FUNCTIONS = frozenset("sin cos tan cot sec csc arcsin arccos arctan max min ln log exp deg".split())  # noqa: SIM905
_TEXTS = frozenset(("text", "intertext", "textrm", "textit", "textbf", "mbox", "hbox", "emph", "unit"))
_UNSEEN = frozenset(("tag", "label", "end", "hspace", "vspace", "color", "textcolor", "phantom"))


def without_latex(text: str) -> str:
    if cases := _CASES.search(text):
        rows = [row.split("&", 1) for row in cases[2].split("\\\\") if "&" in row]
        text = text[: cases.start()] + "; ".join(f"{condition}: {cases[1]} = {value}" for value, condition in rows)
    pieces, parts = deque(_PIECE.findall(text.replace("{,}", ",").replace("~", " "))), []
    while pieces:
        parts.append(_until_brace(pieces, 0))
    return _in_one_piece(_THIN_RUN.sub(_gap, "".join(parts)))


def _gap(run: re.Match[str]) -> str:
    return run[0].replace(_THIN, "") or " "


def _in_one_piece(text: str) -> str:
    """A row that breaks inside a bracket or before an operator goes on."""
    depth, chars = 0, []
    for index, char in enumerate(text):
        depth += (char in "([") - (char in ")]")
        goes_on = depth > 0 or text[index + 1 :].lstrip(" &").startswith("=")
        chars.append(" " if char == ";" and goes_on else char)
    return "".join(chars)


def _until_brace(pieces: deque[str], depth: int) -> str:
    parts = []
    while pieces and (piece := pieces.popleft()) != "}":
        parts.append(_piece(piece, pieces, depth + 1))
    return "".join(parts)


def _argument(pieces: deque[str], depth: int) -> str:
    while pieces and pieces[0].isspace():
        pieces.popleft()
    if not pieces:
        return ""
    piece = pieces.popleft()
    return _until_brace(pieces, depth) if piece == "{" else _piece(piece, pieces, depth + 1)


def _piece(piece: str, pieces: deque[str], depth: int) -> str:
    if depth > _DEEPEST:
        return piece
    braced = bool(pieces) and pieces[0] in ("{", "\\text", "\\mathrm")
    if piece == "{":
        inside = _until_brace(pieces, depth)
        is_a_sum = any(sign in inside.strip()[1:-1] for sign in "+-") and "=" not in inside
        return f"({inside})" if is_a_sum else inside
    if piece == "_" and braced:
        return _subscript(_argument(pieces, depth).strip())
    if piece == "^" and braced:
        return _superscript(_argument(pieces, depth).strip())
    return _command(piece[1:].removesuffix("*") or "*", pieces, depth) if piece[0] == "\\" and piece[1:] else piece


def _superscript(text: str) -> str:
    if len(text) > 1 and text.isalpha():
        return f"^{text} "
    return f"^({text})" if text else ""


def _subscript(text: str) -> str:
    if "=" in text:
        return f"({text})"
    if text.endswith(("-", "+", "-)", "+)")):
        return f"({text.replace('^', '').replace('(', '').replace(')', '')})"
    return "_" + "".join(char for char in text if char.isalnum() or char in "'.") + _THIN


def _command(name: str, pieces: deque[str], depth: int) -> str:
    if name in ("frac", "dfrac", "tfrac", "cfrac"):
        top, bottom = _argument(pieces, depth).strip(), _argument(pieces, depth).strip()
        if (top, bottom[:1]) == ("dM", "d"):
            return f" dM/{bottom} "
        return f" {top}⁄{bottom} " if top.isdecimal() and bottom.isdecimal() else f"(({top})/({bottom}))"
    if name == "sqrt":
        return f" sqrt({_argument(pieces, depth)})"
    if name in ("vec", "overrightarrow"):
        return "⇀" + _argument(pieces, depth)
    if name in _FONTS:
        return _argument(pieces, depth)
    if name in _TEXTS:
        return f" {_argument(pieces, depth).strip()}"
    if name in _UNSEEN or name == "begin":
        if _argument(pieces, depth) == "array" and name == "begin":
            _argument(pieces, depth)
        return " "
    if name == "cancelto":
        value, _ = _argument(pieces, depth), _argument(pieces, depth)
        return f"({value})"
    return _COMMANDS.get(name, f"{_THIN}{name}{_THIN}" if name in _FUNCTIONS else " ")  # any other is layout
