"""The sum that a symbol or a few words name."""

from dataclasses import replace

from tutor.marking.names.table import Names
from tutor.marking.reading.phrases import Phrase
from tutor.marking.reading.statements import Joints, Label
from tutor.marking.reading.vocabulary import Role
from tutor.marking.reading.words import Sort, Word, at, last_of
from tutor.marking.tolerances import LONGEST_HEADING

_ROWS = {"i": "x", "j": "y", "k": "z", "x": "x", "y": "y", "z": "z"}


def label_named(spelling: str, names: Names) -> Label | None:
    """Of Fy, M_A, τ_A, V or M_Ax."""
    letter, subscript = spelling[0], spelling[1:].replace("_", "")
    if letter.upper() in "VHXY" and not subscript:
        return Label(False, _axis(letter, names))
    if letter in "Ff":
        return Label(False, _axis(subscript, names))
    if letter not in "MmTtτ":
        return None
    if names.problem.dimension == 2:
        joints = names.joints_in(subscript) or names.joints_in(subscript.strip("z"))
        return Label(True, joints=joints if len(joints) == 1 else ())
    for axis, rest in ((subscript[-1:], subscript[:-1]), (subscript[:1], subscript[1:])):
        if axis in ("x", "y", "z") and len(joints := names.joints_in(rest)) == 1:
            return Label(True, axis, joints)
    joints = names.joints_in(subscript)
    return Label(True, joints=joints if len(joints) == 2 else ())


def _axis(letter: str, names: Names) -> str:
    axis = {"h": "x", "v": names.problem.vertical}.get(letter.lower(), letter.lower())
    return axis if axis in ("x", "y", "z")[: names.problem.dimension] else ""


def label_in(phrase: Phrase) -> Label | None:
    """The sum that a clause names, by a symbol or in words."""
    label = _symbolic_label(phrase) or _worded_label(phrase)
    if label is None:
        return None
    if label.of_moments and not label.joints and phrase.names.problem.dimension == 2:
        label = replace(label, joints=_pivot(phrase))
    if not label.of_moments and not label.axis:
        label = replace(label, axis=worded_axis(phrase))
    return replace(label, firm=len(phrase.spoken) <= LONGEST_HEADING and not phrase.has(Role.DOUBT))


def _symbolic_label(phrase: Phrase) -> Label | None:
    words = [word for word in phrase.spoken if word.key not in ("of", "the", "all")]
    for index in reversed(range(1, len(words))):
        word = words[index]
        is_symbol = word.role is None and not word.sense and word.sort is not Sort.NUMBER
        if words[index - 1].role is Role.SUM and is_symbol and not word.key.startswith(("mom", "tor", "for")):
            subscript = at(words, index + 1).text if len(word.text) == len(at(words, index + 1).text) == 1 else ""
            if label := label_named(word.text + subscript.strip("@↑→↺↻←↓"), phrase.names):
                return label
    symbols = [word for word in words if not word.sense and word.role is not Role.CONVENTION]
    if len(symbols) == 1 and last_of(phrase.words).text == ":" and symbols[0].role in (None, Role.FILLER):
        return _lone_label(symbols[0], phrase.names)
    if at(symbols, 0).text == "M" and at(symbols, 1).role is Role.ABOUT:
        return Label(True)
    return None


def _lone_label(word: Word, names: Names) -> Label | None:
    """Before a colon, as in "Fy:" and "k:"."""
    if word.text in _ROWS:
        return Label(False, _axis(_ROWS[word.text], names))
    label = label_named(word.text, names)
    return label if label and label.is_definite and not word.joints else None


def _worded_label(phrase: Phrase) -> Label | None:
    if phrase.has(Role.SHEAR, Role.BENDING) and not phrase.has(Role.SUM, Role.TAKING):
        return None
    if _names_a_sum_of_moments(phrase):
        return Label(True)
    if _names_a_sum_along_an_axis(phrase) or (phrase.has(Role.SUM) and phrase.has(Role.FORCE)):
        return Label(False)
    return None


def _names_a_sum_of_moments(phrase: Phrase) -> bool:
    if phrase.has(Role.PIVOT) and phrase.has(Role.TAKING, Role.ABOUT) and phrase.joints:
        return True
    are_about_a_joint = phrase.says("moments", "torques") and bool(_pivot(phrase))
    return phrase.has(Role.MOMENT) and (phrase.has(Role.SUM, Role.TAKING, Role.ABOUT) or are_about_a_joint)


def _names_a_sum_along_an_axis(phrase: Phrase) -> bool:
    """As "vertically" and "horizontal forces" do, but not "the vertical force at A"."""
    is_of_one_force = (phrase.joints or phrase.runs) and not phrase.has(Role.SUM, Role.JOINT)
    if not worded_axis(phrase) or is_of_one_force or phrase.says("component") or phrase.has(Role.REACTION):
        return False
    is_plural = any(word.key.endswith(("forces", "ly")) for word in phrase.words)
    return phrase.has(Role.SUM, Role.DIRECTION) or is_plural or len(phrase.spoken) == 1


def _pivot(phrase: Phrase) -> Joints:
    """The joint after "about", or else the only one."""
    for stretch in (phrase.after_last(Role.ABOUT), phrase.after_last(Role.AT, Role.FROM)):
        if stretch.words != phrase.words and stretch.joints:
            return (stretch.joints[0],)
    return tuple(phrase.joints) if len(phrase.joints) == 1 else ()


def worded_axis(phrase: Phrase) -> str:
    axes = {word.key for word in phrase.words if word.key in ("x", "y", "z")}
    axes |= {"h"} if phrase.has(Role.HORIZONTAL) else set()
    axes |= {"v"} if phrase.has(Role.VERTICAL) else set()
    found = {_axis(axis, phrase.names) for axis in axes}
    return found.pop() if len(found) == 1 else ""
