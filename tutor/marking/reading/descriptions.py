"""The quantity that some words describe, such as "the bending moment at B"."""

from tutor.marking.names.meanings import ExtremeKind
from tutor.marking.reading.expressions import Aspect, At, Expression, Name
from tutor.marking.reading.headings import side_in, station_in
from tutor.marking.reading.labels import worded_axis
from tutor.marking.reading.phrases import GLUE, Phrase
from tutor.marking.reading.statements import Joints, Station
from tutor.marking.reading.vocabulary import AXIAL_SENSES, Role
from tutor.marking.tolerances import LONGEST_OWN_NAME
from tutor.model.joints import is_named

_OF_AN_INTERNAL_FORCE = (*GLUE, Role.SHEAR, Role.MOMENT, Role.BENDING, Role.AXIAL, Role.FORCE)
_SIGNED_EXTREMES = {
    **dict.fromkeys(("hogging", "negative"), ExtremeKind.LOWEST),
    **dict.fromkeys(("sagging", "positive"), ExtremeKind.HIGHEST),
}


def quantity_in(phrase: Phrase) -> Expression | None:
    """What a clause such as "the bending moment at B" or "force in AB" describes."""
    if phrase.has(Role.OTHER_THING, Role.SUM, Role.ABOUT, Role.DOUBT, Role.NOT) or phrase.says_a_turn:
        return None
    if phrase.has(Role.LENGTH):
        return Name("L_" + "".join(phrase.runs[0])) if len(phrase.runs) == 1 else None
    key = phrase.internal_key
    if key == "M" and phrase.has(Role.REACTION) and not phrase.has(Role.BENDING) and len(phrase.joints) == 1:
        return Name(f"M_{phrase.joints[0]}")
    if key:
        return _internal(phrase, key)
    return _bar(phrase) or _reaction(phrase) or _cable(phrase)


def _internal(phrase: Phrase, key: str) -> Expression | None:
    if phrase.has(Role.LARGEST, Role.SMALLEST):
        return _extreme(phrase, key)
    if station := station_in(phrase):
        return _internal_at(phrase, key, station)
    couples = [support.joint for support in phrase.names.problem.supports if support.turns]
    if key == "M" and len(couples) == 1 and phrase.says("fixing", "fixed", "reaction", "wall"):
        return Name(f"M_{couples[0]}")
    if len(stretch := _stretch(phrase)) == 2:
        return Name(f"{key}_{''.join(stretch)}", Aspect.INTERNAL)
    is_qualified = any(word.role not in _OF_AN_INTERNAL_FORCE and word.text != key for word in phrase.spoken)
    return None if is_qualified or phrase.says("torque", "torques") else Name(key, Aspect.INTERNAL)


def _extreme(phrase: Phrase, key: str) -> Name:
    signed = (_SIGNED_EXTREMES[word.key] for word in phrase.words if word.key in _SIGNED_EXTREMES)
    return Name(
        key + next(signed, ExtremeKind.LARGEST if phrase.has(Role.LARGEST) else ExtremeKind.LOWEST), Aspect.INTERNAL
    )


def _internal_at(phrase: Phrase, key: str, station: Station) -> Expression:
    if not station.joint or not is_named(station.joint) or station.distance is not None:
        return Name(key, Aspect.INTERNAL)
    # At a built-in end, "the moment at A" is as likely to be the reaction.
    is_plain_moment = key == "M" and not phrase.has(Role.BENDING) and not station.side
    if is_plain_moment and phrase.names.is_reaction(f"M_{station.joint}"):
        return Name(f"M_{station.joint}")
    return At(Name(key, Aspect.INTERNAL), Name(station.joint), station.side)


def _stretch(phrase: Phrase) -> Joints:
    if len(phrase.runs) == 1:
        return phrase.runs[0]
    return tuple(phrase.joints) if phrase.has(Role.PART, Role.FROM) else ()


def _bar(phrase: Phrase) -> Expression | None:
    if len(phrase.runs) != 1 or len(phrase.runs[0]) != 2 or phrase.has(Role.PART):
        return None
    spelling = "F_" + "".join(phrase.runs[0]) + worded_axis(phrase)
    return Name(spelling) if phrase.names.knows(spelling) else None


def _reaction(phrase: Phrase) -> Expression | None:
    if not phrase.has(Role.REACTION, Role.FORCE, Role.DIRECTION):
        return None
    axis = worded_axis(phrase)
    if len(phrase.joints) == 1:
        name = Name(f"R_{phrase.joints[0]}{axis}", Aspect.REACTION)
        return name if phrase.has(Role.REACTION) or phrase.names.is_reaction(name.spelling) else None
    if phrase.says("hinge", "pivot") and not phrase.joints:
        return Name(f"R_hinge{axis}")
    side = {-1: "left", 1: "right"}.get(side_in(phrase), "")
    return Name(f"R_{side or axis}") if phrase.has(Role.REACTION) and (side or axis) and not phrase.joints else None


def _cable(phrase: Phrase) -> Expression | None:
    side = {-1: "left", 1: "right"}.get(side_in(phrase))
    if side and phrase.has(Role.CABLE) and phrase.names.problem.kind == "beam":
        return Name(f"R_{side}")
    if phrase.has(Role.LARGEST) and not phrase.has(Role.CABLE):
        return None
    worded = any(word.sense in AXIAL_SENSES for word in phrase.words) or (
        phrase.has(Role.CABLE) and phrase.has(Role.FORCE)
    )
    spelling = "T" + worded_axis(phrase)
    return Name(spelling) if worded and phrase.names.has_one_tie else None


def own_name_in(phrase: Phrase) -> Name | None:
    """A few words used as a name, such as "total load"."""
    words = phrase.after_last(Role.AND, Role.NAMING, Role.REASON).spoken
    while words and words[0].role in GLUE:
        words = words[1:]
    if 0 < len(words) <= LONGEST_OWN_NAME and all(word.text.isalnum() and word.text[0].isalpha() for word in words):
        return Name("_".join(word.text for word in words))
    return None
