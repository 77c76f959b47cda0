"""One plain spelling for what students paste: LaTeX, forum tags, HTML, Markdown and look-alike characters."""

import html
import math
import re
import unicodedata

from tutor.files.nodes import DASHES
from tutor.marking.reading.latex import without_latex
from tutor.model.problem import Problem

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_CHARACTERS = DASHES | str.maketrans(
    {
        **dict.fromkeys("∑ƩΣ⅀", " ∑"),
        **dict.fromkeys("×·⋅∙•∗✕", "*"),
        **dict.fromkeys("º˚∘", "°"),
        **dict.fromkeys("′’‘´", "'"),
        **dict.fromkeys("≈≃≅", "="),
        **dict.fromkeys("≤⩽≦", "<"),
        **dict.fromkeys("≥⩾≧", ">"),
        **dict.fromkeys("⟹⇨⟶➔∴⇔⟺", "⇒"),
        **dict.fromkeys('“”"$&`▸✓✔✅\u200b\ufeff\u2061\u2062\u0302', ""),
        **dict.fromkeys("ϑΘ", "θ"),
        **dict.fromkeys("ϕΦØø∅", "φ"),
        **dict(
            zip("ΑΒΕΖΗΚΜΝΟΡΤΥΧАВСЕНКМОРТХхуасе", "ABEZHKMNOPTYXABCEHKMOPTXxyace", strict=True)
        ),  # from other alphabets
        **dict.fromkeys("①②③④⑤⑥⑦⑧⑨⑴⑵⑶⑷", " step "),
        **dict.fromkeys("⟲↶⤹", "↺"),
        **dict.fromkeys("⟳↷⤸", "↻"),
        **{"÷": "/", "⬆": "↑", "⬇": "↓", "〈": "⟨", "〉": "⟩", "î": "i", "ĵ": "j", "\u20d7": "⇀", "\t": "    "},
        **{char: " " + unicodedata.normalize("NFKC", char) for char in "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"},
    }
)


def _rules(*pairs: tuple[str, str]) -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(pattern), replacement) for pattern, replacement in pairs]


_WRAPPING = _rules(
    (r"(?<!#)##(?!#)(.*?=.*?|\S.*?)##", r" \1 "),  # inline mathematics on some forums
    (r"^\s*#{2,6} (?=[^=#]*$)", ""),  # a heading in Markdown
    (r"#.*", ""),
    (r"^\s*(?:>\s*){2,}", ""),  # a quotation within a quotation
    # What is left of the Symbol font in text that was copied from a word processor.
    (r"(?<=\s)´(?=\s)|(?<=\d)´(?=\d)", "×"),
    (r"(?<!\w)Þ", "⇒"),
    (r"(?<!\w)å\s?(?=[FMHV])", "∑"),
    (r"^\s*-\s+(?=[-$`*]|\\\(|\[i?tex)", ""),  # a bullet before a formula
    (
        r"(?i)\\\]\s*\\\[|\$\$\s*\$\$|\[/i?tex\]\s*\[i?tex\]|(?<=[^$\s])\$\s+\$(?!\$)",
        "    ",
    ),  # one formula after another
    (r"!?\[([^\n]*?)\]\([^()\s]*/[^()\s]*\.[a-z]{3,4}\)", r" \1 "),  # a link or an image, by its text
    (r"!\[\[.*?\]\]|\S+\.(?:png|jpe?g|gif|svg|pdf)\b\S*", ""),
    (r"https?://[^\s\"]+", ""),
    (r"(?i)[<\[]sub[>\]](.*?)[<\[]/sub[>\]]", r"_{\1}"),
    (r"(?i)[<\[]sup[>\]](.*?)[<\[]/sup[>\]]", r"^{\1}"),
    (r"(?i)\[/?(?:i?tex|latex|math|code|quote)\]|<br ?/?>|</?(?:p|li|div|span|td|tr)>|<[a-z]+ [a-z]{3,}=[^<>]*>", " "),
    (r"(?<![\w{}])\{\{\{([^{}\\]*)\}\}\}(?![{}])", r" \1 "),
    (r"(?<![a-z])([A-Z])\[([A-Za-z]{1,3})\](?<!\[[TC]\])", r"\1_\2"),  # a subscript
    (r"(?i)[<\[](b|i|u|em|strong)[>\]](.*?)[<\[]/\1[>\]]", r"\2"),
    (r"(?<![\w)*])(\*\*\*?|__)(?=[^\s*])(.+?)\1(?![\d(])", r"\2"),
    (r"(?<![\w)*])\*([^\W\d_][^*=+]*?)(?<! )\*(?![\d(])", r"\1"),
)
_CUSTOMARY_MARKS = _rules(
    (r"(?<=\d)#(?!#)", " lb"),
    (r"(?<![^\W\d])(\d)(?:''|[\"″])", r"\1 in"),
    (r"(?<![^\W\d])(\d)['′]", r"\1 ft"),
)
_HATS = _rules(
    *((rf"{axis}(?:\u0302|\^(?![\w(]))", f" {unit} ") for axis, unit in zip("xyz", "ijk", strict=True)),
    (r"(?<=[^\W\d_])\^(?![\w({])(?!-\d)", ""),
)
_ENTITY = re.compile(r"&#?\w{2,8};")
_SUPERSCRIPT = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+")
_MINUTES_OF_ARC = re.compile(r"(\d{1,3}) ?° ?(\d{1,2}) ?'")
_SLOPE = re.compile(r"\bdM\s*/\s*d[xs]\b")
_OTHER_SLOPES = re.compile(r"\bd\S{0,6}?\s*/\s*d[xs]\b\S*"), "∫"  # calculus is not marked
_NUMBER = r"[\d.]+ ?(?:m|cm|mm|ft|in)?"
_RESPELLINGS = _rules(
    # What only numbers a line or points at it.
    (r"(?i)^\s*(?:\(?[0-9]{1,2}[.)](?=\s)|\(?(?:[a-h]|i{1,3}|iv)[.)](?=\s)|[*>!](?=\s)|\([0-9]{1,2}\):)\s*", ""),
    (r"(?i)\b(?:step|eqn?\.?|equation|fig\.?|figure)\s*(?:\(\d{1,2}\)|\d{1,2}\b(?![.,]\d))(?!\s*[-+*/(])", " step "),
    (r"(?:(?:\s*[-._…]){3,}|…|\s[-=]+>)\s*[(\[]\w{1,3}[)\]]\s*$", ""),
    (r"(?i)\b(from|in|into|and|using) \((?:i{1,3}|iv|vi?)\)", r"\1 step "),
    (r"(?<=\d) (?=[eE]\d{1,2} ?(?:N|lb))", ""),
    (r"(?i)<[-=]+\s*(?=[a-z(])|<[-=]{2,}", "; "),
    (r"<-\s*(?=\)|$)", "←"),
    (r"<=>|={1,3}>|-{1,5}>(?=.*\w)", " ⇒ "),
    (r"-+>", "→"),
    (r"(?<=[A-Z])\s*\.{3,}\s*(?=-?\d)", ": "),
    (r"(?:\.\s?){2,}|-{3,}|_{2,}", "; "),
    # Signs.
    (r"([<>])=", r"\1"),
    (r"(=\s*-?[\d.]+\s*(?:k?N|lbs?|kips?)?)\s*[<>]\s*0(?![\d.])", r"\1"),  # which only repeats the sign
    (r"=\s*=|~=|=\s*~|:=|~(?=\s*-?[\d.])", "="),
    (r"~", " "),
    (r"\*\*", "^"),
    (r"\+\s?ve(?![a-z])", " positive "),
    (r"(?i)\bdivided by\b", "/"),
    (r"(?i)\bmultiplied by\b", "*"),
    (r"(?<=[\w)])\s*\(\s*(?:-\s?(?:ve)?|negative)\s*\)(?=\s*(?:$|[,;.]))", " ⊖"),
    (r"(?<=[\d)π])\s*rad(?:ians?|s)?\b(?=\s*\))", f"*{math.degrees(1):.6f}"),
    (r"\^\s*(?:°|\(°\))|(?<=\d)(?:\^?o\b|\^\([o0]\)|\^0(?![\d.]))|(?<=[\d)])\s*deg(?:rees?|s)?\b", "°"),
    (r"(?i)(sin|cos|tan)\s*\^?\s*(?:\(-1\)|-1)(?=\s*[(\[])|arc(sin|cos|tan)", r"a\1\2"),
    (r"(?i)\bsigma\s*(?=[FM])", "∑"),
    # "kN. m" is one unit, but in "5 kN. M = 2" and "at B. In BC" a sentence begins.
    (r"(?i)(?<=[nbsp])\s*([.*-])(?!\s+(?-i:In\s|M\s*=|M\([xs\d]|M is\b))\s*(?=(?:m|mm|cm|ft|in)\b)", r"\1"),
    (r"(?i)\b([SB])\.([FM])\.?(?:(D)\b\.?)?", r"\1\2\3"),
    (r"(?<![\w)])'([A-Za-z]\w{0,4}) ?'(?!\w)", r"\1"),
    (r"(?<=[A-Za-z]) +_(?=\w)", "_"),
    (r"^\.:", "⇒"),
    # Brackets and bars.
    (r"<\s*([xs]\s*(?:[-+][^<>=,;:]+)?)>(?!\s*[\d.]+\s*(?:m\b|ft\b|[:,]|$))", r"⟨\1⟩"),
    (r"<([^<>=]+,[^<>=]+)>", r"(\1)"),
    (r"(?<=\w)\s?\(\s*[xs]\s*=\s*([^()=]+)\)(?=\s*=)", r"(\1)"),
    (r"\|(\w+)\|_?(max)", r"|\1\2|"),
    (r"\|([^|=]+)\|", r"abs(\1)"),
    (r"(?<=\w)\|_?\(?\s*[xs]\s*=\s*([\w.]+)\)?(?=\s*=)", r"(\1)"),
    (r"\[([TC])\]", r"(\1)"),
    (r"(?i)contra[- ]", "contra"),
    (r"=\s*[\d.]+(?:\s*:\s*[\d.]+){2}(?![\d.:])", "= ±"),  # a ratio is not marked
    (r"∠", " angle "),
    (r"∫[^=]*?\bd[xsξθ]\b", "∫"),
    # Ranges in words.
    (r"(?i)\b(between [^,:]*?\d ?[a-z]*) and (?=[\dxs])", r"\1 to "),
    (rf"(?i)\b([xs]) ?= ?({_NUMBER}) to (?:\1 ?= ?)?({_NUMBER})(?=\s*(?:[:,()]|$))", r"\2 < \1 < \3"),
    (rf"(?i)(?:^|\b(?:from|between|for) )({_NUMBER}) to ({_NUMBER})(?=\s*(?:[:,]|$))", r"\1 < x < \2"),
)


def plain_text(line: str, problem: Problem) -> str:
    """A line with no markup, and without the comment after a #. The cells of a table are parted by ¦."""
    text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), line)
    text = _applied(_WRAPPING, _applied(_CUSTOMARY_MARKS, text) if problem.units.length in ("ft", "in") else text)
    if text.count("|") > 1 and ("=" not in text or " | " in text):
        text = text.replace("|", "¦")
    text = _SUPERSCRIPT.sub(lambda raised: f"^({raised[0].translate(_RAISED)})", text)
    if "\\" in text or "{" in text:
        text = without_latex(text)
    text = _applied(_HATS, text) if problem.dimension == 3 else text
    slope = _SLOPE, "V" if problem.conventions.shear == "down" else "-V"
    text = unicodedata.normalize("NFKC", text.translate(_CHARACTERS))
    text = _MINUTES_OF_ARC.sub(lambda angle: f"{int(angle[1]) + int(angle[2]) / 60:.2f}°", text)
    return _applied([*_RESPELLINGS, slope, _OTHER_SLOPES], text).strip()


def _applied(rules: list[tuple[re.Pattern[str], str]], text: str) -> str:
    for pattern, replacement in rules:
        text = pattern.sub(replacement, text)
    return text
