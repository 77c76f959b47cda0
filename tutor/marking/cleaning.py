"""One spelling for the many ways that students type mathematics, pasted LaTeX included."""

import re
import unicodedata

from tutor.problem.source import DASHES
from tutor.problem.values import GREEK

_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-", strict=True))
_CHARACTERS = DASHES | str.maketrans(
    {
        **dict.fromkeys("∑Ʃ⅀", "Σ"),
        **dict.fromkeys("×·⋅∙•∗✕", "*"),
        **dict.fromkeys("º˚∘", "°"),
        **dict.fromkeys("′’‘`´", "'"),
        **dict.fromkeys("≈≃≅", "="),
        **dict.fromkeys("≤⩽", "<"),
        **dict.fromkeys("≥⩾", ">"),
        **dict.fromkeys("⟹⇨⟶➔∴", "⇒"),
        **dict.fromkeys('“”"$&▸✓✔\u200b\ufeff', ""),
        **{"÷": "/", "⁄": "/", "[": "(", "]": ")", "ϑ": "θ", "ϕ": "φ", "Θ": "θ", "⟲": "↺", "⟳": "↻", "⁺": "+"},
        **{"½": "(1/2)", "⅓": "(1/3)", "⅔": "(2/3)", "¼": "(1/4)", "¾": "(3/4)", "\t": "  "},
    }
)
_COMMANDS = {name: char for char, name in GREEK.items()} | {
    **dict.fromkeys(("sum", "Sigma"), "Σ"),
    **dict.fromkeys(("cdot", "times", "ast"), "*"),
    **dict.fromkeys(("Rightarrow", "implies", "Longrightarrow", "therefore", "longrightarrow"), "⇒"),
    **dict.fromkeys(("le", "leq", "lt"), "<"),
    **dict.fromkeys(("quad", "qquad"), "  "),
    **dict.fromkeys(("left", "right", "displaystyle", "textstyle", "big", "Big", "bigl", "bigr", "checkmark"), ""),
    **{"rightarrow": "→", "to": "→", "leftarrow": "←", "uparrow": "↑", "downarrow": "↓", "approx": "=", "pi": "π"},
    **{"nearrow": "↗", "nwarrow": "↖", "searrow": "↘", "swarrow": "↙", "circ": "°", "degree": "°", "div": "/"},
    **{"circlearrowleft": "↺", "circlearrowright": "↻", "curvearrowleft": "↺", "curvearrowright": "↻", "int": "∫"},
}
_WRAPPERS = "text|textrm|textit|textbf|mathrm|mathit|mathbf|operatorname|boxed|mbox|underline|vec|answer"
_INNERMOST = r"\{([^{}]*)\}"


def clean(line: str) -> str:
    text = re.sub(f"[{''.join(_RAISED)}]+", lambda m: "^(" + "".join(map(_RAISED.__getitem__, m[0])) + ")", line)
    if "\\" in text or "{" in text:
        text = _without_latex(text)
    text = unicodedata.normalize("NFKC", text.translate(_CHARACTERS))
    for pattern, replacement in (
        (r"[<]=>|={1,2}>|-{1,3}>(?=.*\w)", " ⇒ "),
        (r"-+>", "→"),
        (r"<-+\s*(?=\)|$)", "←"),
        (r"([<>])=", r"\1"),
        (r"==|~=|=~|~(?=\s*-?[\d.])", "="),
        (r"\*\*", "^"),
        (r"\^\s*(°|o\b|\(°\))|(?<=[\d)])\s*deg(rees?)?\b", "°"),
        (r"(?i)(sin|cos|tan)\s*\^\s*(\(-1\)|-1)", r"a\1"),
        (r"(?i)arc(sin|cos|tan)", r"a\1"),
        (r"(?i)\bsigma\s*(?=[FM])", "Σ"),
    ):
        text = re.sub(pattern, replacement, text)
    return text.strip()


def _without_latex(text: str) -> str:
    text = re.sub(r"\\(tag|label|begin|end|mathopen|mathclose)\*?\{[^{}]*\}|\\\\|\\[\[\]()]", " ", text)
    text = re.sub(r"\\[,;:! ]|~(?=\S)", " ", text).replace("{,}", ",")
    text = re.sub(r"\\[dt]?frac\s*(\d)\s*(\d)", r"(\1/\2)", text)
    text = re.sub(r"\\([A-Za-z]+)", lambda m: _COMMANDS.get(m[1], m[0]), text)
    for _ in range(12):
        before = text
        text = re.sub(rf"\\(?:{_WRAPPERS})\s*{_INNERMOST}", r"\1", text)
        text = re.sub(rf"\\[dt]?frac\s*{_INNERMOST}\s*{_INNERMOST}", r"((\1)/(\2))", text)
        text = re.sub(rf"_\s*{_INNERMOST}", lambda m: "_" + re.sub(r"[\s,]", "", m[1]) + " ", text)
        text = re.sub(r" ?\^\{([A-Za-z]\w+)\}", r"^\1 ", text)
        text = re.sub(r"\{\s*([Σ+:→←↑↓↗↖↘↙↺↻*]?)\s*\}", r"\1", text)
        text = re.sub(rf"(\^|\\sqrt|\\sin|\\cos|\\tan)\s*{_INNERMOST}", r"\1(\2)", text)
        if text == before:
            text = re.sub(r"(?<![c}])" + _INNERMOST, r"(\1)", text)
        if text == before:
            break
    return re.sub(r"\\(?=sqrt|sin|cos|tan|arc|max)", " ", text)
