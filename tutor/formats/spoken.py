"""Mathematics in the words of templates/spoken.yaml, for a screen reader."""

from collections.abc import Callable
from functools import cached_property, lru_cache
from itertools import starmap
from pathlib import Path

from tutor.files.disk import read_text
from tutor.narration.phrases import Phrases
from tutor.notation import tree as t
from tutor.notation.tree import Math

_FILE = "spoken.yaml"
_POWERS: dict[Math, str] = {t.Number("2"): "power.square", t.Number("3"): "power.cube"}


class Speaker:
    def __init__(self, folder: Path | None = None) -> None:
        self._folder = folder

    @cached_property
    def _say(self) -> Callable[..., str]:
        """The file is read only when a formula is first spoken, which most formats never need."""
        return lru_cache(maxsize=4096)(Phrases(self._folder, _FILE).word)

    def spoken(self, node: Math) -> str:
        return " ".join(self._words(node).split()).replace(" ,", ",").replace(" :", ":") or self._say("formula.empty")

    def _words(self, node: Math) -> str:
        say, words, enclosed = self._say, self._words, self._enclosed
        match node:
            case t.Number(digits, degrees):
                return say("formula.angle", number=digits) if degrees else digits
            case t.Name(base, sub, sup):
                scripts = (("name.subscript", sub), ("name.superscript", sup))
                said = (say(key, letters=self._letters(text)) for key, text in scripts if text)
                return " ".join((self._letters(base), *said))
            case t.Words(text):
                return text
            case t.Sign(char):
                return self._word_for("sign", char)
            case t.Row(items):
                return " ".join(starmap(self._in_row, t.with_previous(items)))
            case t.Fraction(top, bottom):
                return say("formula.fraction", top=enclosed(top), bottom=enclosed(bottom))
            case t.Root(inside):
                return say("formula.root", inside=enclosed(inside))
            case t.Power(base, exponent):
                return f"{enclosed(base)} {self._power(exponent)}"
            case t.Brackets(inside):
                return enclosed(inside)
            case t.Function(name, argument, power):
                raised = "" if power == 1 else self._power(t.Number(str(power)))
                return f"{self._word_for('function', name)} {raised} {enclosed(argument)}"
            case t.Integral(lower, upper, body, variable):
                limits = {"lower": words(lower), "upper": words(upper)}
                return say("formula.integral", **limits, body=enclosed(body), variable=words(variable))

    def _word_for(self, group: str, written: str) -> str:
        """What has no word is left as it is written."""
        try:
            return self._say(f"{group}.{written}")
        except KeyError:
            return written

    def _letters(self, text: str) -> str:
        """Capitals are spelled out, or member AD would be read as a word."""
        spelled = " ".join(text) if text.isalpha() and text.isupper() else text
        return spelled.replace("′", "'").replace("'", " " + self._say("name.prime"))

    def _in_row(self, before: Math | None, item: Math) -> str:
        """The brackets of 15(6) are not heard, so the product is said."""
        is_product = not isinstance(before, t.Sign | t.Words | None) and not isinstance(item, t.Sign | t.Words)
        is_plain = isinstance(before, t.Number | t.Name) and isinstance(item, t.Name | t.Function | t.Root)
        words = self._words(item)
        return self._say("formula.factor", factor=words) if is_product and not is_plain else words

    def _enclosed(self, node: Math) -> str:
        words = self._words(node)
        return (
            words if isinstance(node, t.Number | t.Name | t.Brackets) else self._say("formula.brackets", inside=words)
        )

    def _power(self, exponent: Math) -> str:
        return self._say(_POWERS.get(exponent, "power.other"), exponent=self._enclosed(exponent))


def speaker_for(folder: Path | None) -> Speaker:
    """The same one until the folder's words are edited, so that formulas that were printed with it can be kept."""
    return _speaker(folder, read_text(folder / _FILE) if folder and (folder / _FILE).is_file() else "")


@lru_cache(maxsize=8)
def _speaker(folder: Path | None, _own_words: str) -> Speaker:
    return Speaker(folder)
