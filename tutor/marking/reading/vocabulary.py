"""The words that students put round their mathematics, each with the part that it plays."""

from collections.abc import Mapping
from difflib import get_close_matches
from enum import Enum, StrEnum, auto


class Role(Enum):
    # What is summed, and how.
    SUM = auto()
    TAKING = auto()
    ABOUT = auto()
    PIVOT = auto()
    HORIZONTAL = auto()
    VERTICAL = auto()
    DIRECTION = auto()
    # What is spoken of.
    FORCE = auto()
    REACTION = auto()
    MOMENT = auto()
    BENDING = auto()
    SHEAR = auto()
    AXIAL = auto()
    CABLE = auto()
    LENGTH = auto()
    LARGEST = auto()
    SMALLEST = auto()
    ZERO = auto()
    CONTRAFLEXURE = auto()
    DIAGRAM = auto()
    OTHER_THING = auto()  # with one of these, "moment at B" is no longer the bending moment there
    # Where.
    AT = auto()
    OF = auto()
    FROM = auto()
    ON = auto()
    JOINT = auto()
    POINT = auto()
    MEMBER = auto()
    PART = auto()
    SECTION = auto()
    WHOLE = auto()
    BEFORE = auto()
    AFTER = auto()
    MIDDLE = auto()
    # How it is said.
    IS = auto()
    OCCURS = auto()
    NAMING = auto()
    ASSUME = auto()
    CONVENTION = auto()
    DOUBT = auto()
    NOT = auto()
    REASON = auto()
    AND = auto()
    THAT_IS = auto()
    FILLER = auto()
    REMARK = auto()
    COMMON = auto()  # other short words, which could be taken for names


_WORDS = {
    Role.SUM: "∑ sum sums summing summation net equilibrium balance balancing resolve resolving resolved equating",
    Role.TAKING: "take taking took taken",
    Role.ABOUT: "about around round abt wrt",
    Role.PIVOT: "pivot fulcrum",
    Role.HORIZONTAL: "horizontal horizontally horiz hor",
    Role.VERTICAL: "vertical vertically vert",
    Role.DIRECTION: "direction directions dir axis component components",
    Role.FORCE: "force forces",
    Role.REACTION: "reaction reactions support supports",
    Role.MOMENT: "moment moments torque torques mom",
    Role.BENDING: "bending bm bmd internal",
    Role.SHEAR: "shear sheer shearing sf sfd",
    Role.AXIAL: "axial normal",
    Role.CABLE: "cable rope wire string chain cord",
    Role.LENGTH: "length lengths",
    Role.LARGEST: "max maximum largest greatest peak",
    Role.SMALLEST: "min minimum smallest least",
    Role.ZERO: "zero nil zfm zfms",
    Role.CONTRAFLEXURE: "contraflexure contraflecture inflection inflexion",
    Role.DIAGRAM: "diagram diagrams",
    Role.OTHER_THING: "total due area load loads loading weight mass stress inertia arm distance angle slope change"
    " udl resultant centroid deflection applied external caused produced difference position location"
    " weigh weighs weighing weights masses half",
    Role.AT: "at @ when",
    Role.OF: "of in",
    Role.FROM: "from",
    Role.ON: "on",
    Role.JOINT: "joint joints node pin",
    Role.POINT: "point end hinge",
    Role.MEMBER: "member members bar bars rod link",
    Role.PART: "part piece pieces body beam segment span portion fbd between region",
    Role.SECTION: "section sections cut cutting",
    Role.WHOLE: "whole entire overall global complete",
    Role.BEFORE: "before",
    Role.AFTER: "after",
    Role.MIDDLE: "midspan midpoint mid middle centre center",
    Role.IS: "is are was were equals equal be becomes carries carrying",
    Role.OCCURS: "occurs occur occurring happens located lies",
    Role.NAMING: "let call called denote denotes represent represents name named define",
    Role.ASSUME: "assume assumed assuming assumption suppose",
    Role.CONVENTION: "positive convention",
    Role.DOUBT: "if whether either maybe find determine should would",
    Role.NOT: "not no none isn't aren't never cannot can't",
    Role.REASON: "because since as",
    Role.AND: "and so thus hence therefore then gives giving also but while where",
    Role.THAT_IS: "i.e. ie or meaning means",
    Role.FILLER: "the a an to just acting acts act directed pointing points toward towards it it's its this that which"
    " both approx approximately roughly exactly simply must will actually indeed negative i we get got have has"
    " obtain yields gave now with for by under only being",
    Role.REMARK: "ans answer answers ok okay check checks checked qed done correct final finally result expected"
    " required verified yes good true constant linear parabolic quadratic rounded each respectively too again here"
    " there step above below given known ish sf dp throughout everywhere",
    Role.COMMON: "am do go he me my up us all any can did few had her him his how may new nor off one our out own"
    " per put say see set she two use via way who why yet you add end far top try etc e.g. i'm i've fig eq eqn",
}
ROLES: Mapping[str, Role] = {word: role for role, words in reversed(_WORDS.items()) for word in words.split()}


class SenseWord(StrEnum):
    """Each value is how the sense is said back to the student."""

    TENSION = auto()
    COMPRESSION = auto()
    UP = auto()
    DOWN = auto()
    LEFT = auto()
    RIGHT = auto()
    CCW = auto()
    CW = auto()
    SAGGING = auto()
    HOGGING = auto()
    NEGATIVE = auto()
    REVERSED = auto()
    UP_RIGHT = "↗"
    UP_LEFT = "↖"
    DOWN_RIGHT = "↘"
    DOWN_LEFT = "↙"


_SENSES = {
    SenseWord.TENSION: "tension tensile tens ten tie traction stretched",
    SenseWord.COMPRESSION: "compression compressive compressed comp compr strut thrust",
    SenseWord.UP: "up upward upwards ↑",
    SenseWord.DOWN: "down downward downwards ↓",
    SenseWord.LEFT: "left leftward leftwards ←",
    SenseWord.RIGHT: "right rightward rightwards →",
    SenseWord.CCW: "ccw acw counterclockwise anticlockwise ↺",
    SenseWord.CW: "cw clockwise ↻",
    SenseWord.SAGGING: "sagging",
    SenseWord.HOGGING: "hogging",
    SenseWord.NEGATIVE: "⊖",
    SenseWord.REVERSED: "reversed opposite",
    **{SenseWord(arrow): arrow for arrow in "↗↖↘↙"},
}
SENSES: Mapping[str, SenseWord] = {word: sense for sense, words in _SENSES.items() for word in words.split()}
SENSE_LETTERS = {"t": SenseWord.TENSION, "c": SenseWord.COMPRESSION}
AXIAL_SENSES = (SenseWord.TENSION, SenseWord.COMPRESSION)
TURNS = {SenseWord.CCW: 1, SenseWord.CW: -1}

SIDES: Mapping[str, complex] = {
    **dict.fromkeys(("left", "lhs"), -1),
    **dict.fromkeys(("right", "rhs"), 1),
    **dict.fromkeys(("upper", "top", "above"), 1j),
    **dict.fromkeys(("lower", "bottom", "below"), -1j),
}
OPERATORS = {"times": "*", "plus": "+", "minus": "-"}

_ALIKE = 0.78  # of the letters: enough for one slip of the finger in a short word, and two in a long one
_SHORTEST_CORRECTED = 4


def sense_meant(word: str) -> SenseWord | None:
    """The sense of which a word is a misspelling, if it is one."""
    spellings = [known for known in SENSES if len(known) >= _SHORTEST_CORRECTED]
    shuffled = [known for known in spellings if sorted(known) == sorted(word)]
    close = shuffled or get_close_matches(word, spellings, n=1, cutoff=_ALIKE)
    return SENSES[close[0]] if close else None
