"""Every number that the checker is tuned by, each with its reason. Shares are of the value in question."""

from tutor.marking.slip_kinds import SlipKind

# How far rounding may move a number

CAP = 0.05  # of the true answer: no rounding excuses more, however large the numbers that it was worked from
NEGLIGIBLE = 0.005  # of the problem's largest force: the cap when the true answer is nothing
LARGEST_TERMS = 10  # times that force: larger numbers in a sum earn no more allowance
CARRIED = 0.004  # a force that was rounded to three figures and used again
LAST_DECIMAL = 0.01  # one unit in the last of three figures, as in 1.01
LAST_WHOLE_FIGURE = 0.005  # the same for a whole number, which is more likely to be exact
TWO_FIGURES = 0.026  # half a unit in the second figure, from 19 up; below that, two figures are too few
SHORT_DECIMAL = 0.008  # a number such as 0.5 or 2.5, which is most likely exact
ROUND_ANGLE = 5  # an angle that is a multiple of this many degrees is exact
RADIAN_DECIMALS = 3  # an angle below π with so many decimals is in radians
ROUNDED_DIRECTION = 1.0  # degrees
SAME_FIGURES = 0.006  # between two numbers that are one number, rounded differently
FLOATING = 1e-12  # what arithmetic in floating point loses
NOTHING = 1e-9  # a force or a coefficient smaller than this is zero
INDEPENDENT = 0.02  # what must be left of an equation, once the others are taken from it, for it to be a new one

# Places along a member

SAMPLES = (0.13, 0.41, 0.66, 0.92)  # where in a segment a formula is tried; uneven, so that none is special
NEAR_AN_END = 0.002  # of a segment's length and place, since its ends may be rounded
ROUNDED_POSITION = 0.006
NEARBY = 0.1  # of a segment: where an equation for a position must no longer hold
SCAN_STEPS = 48  # in the search for the zeros and peaks of a student's own formula
HALVINGS = 30

# Values for the symbols

WORLDS = 4  # a line must hold in all of them
REMEMBERED_VALUES = 64  # for each quantity
WORLD_SPREAD = 0.45
WORLD_ATTEMPTS = 2000
WORLD_PATIENCE = 60  # attempts after which the spread has halved

# Limits on one line, which bound the time that it takes

MOST_LINES = 5000
LONGEST_LINE = 2000
LONGEST_FORMULA = 400  # in words and signs
DEEPEST_BRACKETS = 12
MOST_SPLITTINGS = 8
MOST_READINGS = 6
MOST_BINDINGS = 24
MOST_GUESSED_BINDINGS = 100
MOST_CLAIMS = 200
MOST_GUESSES = 16  # for one name
MOST_FREE_ARROWS = 7
CLOSER_LOOKS = 6  # interpretations of a line that are compared with the real sums
MOST_BODIES = 30
MOST_MOMENT_POINTS = 24
MOST_PROBES = 40
MOST_SUMS = 16
LIKELY_SUMS = 6  # those that are also tried multiplied through
MOST_REPAIRS = 2
MOST_TERMS = 8
MOST_FORCES = 12
MOST_KNOWN_SIZES = 400
MOST_PINS = 4  # that a piece is tried with and without
MOST_VERSIONS = 24  # of the values that a student may be carrying
RECENT_EQUATIONS = 8
MOST_SIMULTANEOUS = 20
SECOND_THOUGHTS = 8  # passes over the work, each without one inferred sense
LOOK_BACK = 12  # lines, for a sense that a later line denies

# Words

WIDE_GAP = 3  # spaces that part two statements
LONGEST_SYMBOL = 3  # letters; a longer word is English unless it is known
LONGEST_OWN_NAME = 4  # words, as in "total load on beam"
SHORT_HEADING = 6  # words; a longer sentence may only mention a body
LONGEST_HEADING = 14


class SplittingCost:
    """Of each piece when glued letters are parted. One plain piece costs 1."""

    PIECE = 1.0
    RIVAL = 0.72  # a splitting is kept if it costs this little more than the best, which is less than one more piece
    RESCUE = 2.5  # and a dearer one is used if no cheaper one parses
    FUNCTION = 0.5
    SURE_TIMES = 0.4
    UNSURE_TIMES = 1.6
    OWN_NAME = THOUSANDS = COMPOUND_UNIT = 0.9
    CONSTANT = 0.95
    PI = 1.1
    NAME_OF_A_UNIT = 0.4  # N as a force, which is newtons more often
    BASIS = 1.2
    BASIS_IN_SPACE = 0.85  # where k is sooner a direction than kilonewtons
    OTHER_CASE = 1.3
    RARE_NAME = 1.35
    REMOTE_NAME = 1.9
    SPACED_NAME = 0.2
    FINAL_UNIT_BONUS = 0.1
    FOREIGN_UNIT = 2.6  # Pa is more likely P times a
    COMMA = 1.5
    MIXED_NUMBER = 1.9  # a little less than the two numbers apart
    STRANGE_LETTER = 1.5
    EACH_STRANGE_LETTER = 0.8
    STRANGE_WORD = 4.0


class Strain:
    """Of a guess at an undeclared name. One that has any must make the line a real sum."""

    NONE = 0.0
    SLIGHT = 0.5
    SOME = 1.0
    MUCH = 1.5
    TOO_MUCH = 3.0  # in all, for a line that is not true to be explained
    ALREADY_NAMED = 0.6


class FitCost:
    """Of each way in which an equation differs from a real sum. One common slip costs about 1."""

    BELIEVABLE = 2.9  # the dearest explanation that is still offered
    CLEAR = 1.5  # and one that overrules a stretched interpretation
    PLAIN = 0.8  # a sum that is written much as it stands
    EACH_REPAIR = 0.5
    RESCALED = 0.55
    SAME_SCALE = 0.012
    NEGATED = 0.001
    REVERSED_ARROW = 0.12
    REVERSED_IN_A_LUMP = 8  # times dearer, since with free arrows and free numbers anything balances
    SEEN = 0.3  # saved when the wrong term is there to see
    VAGUE = 0.3  # of a slip that would explain any value
    LUMPED_TERM = 0.7
    UNEXPLAINED_TERM = 0.3
    UNUSED_TERM = 0.4
    NOTHING_MATCHES = 1.0
    LATER_READING = 0.15
    LATER_SUM = 0.01
    UNLIKENESS = 0.2
    OFF_HEADING = 0.9
    OTHER_SIDE = 0.4
    STRANGER = 0.3
    SECTION = 0.15
    EACH_CUT_BAR = 0.04
    # Explanations that need no sum.
    OWN_ALGEBRA = 0.5
    NO_SUCH_FORCE = 1.0
    BARE_ARITHMETIC = 3.0
    UNEXPLAINED = 5.0


# From the likeliest slip to the least; a bare change of sign explains too much, so it comes late.
SLIP_COSTS = {
    SlipKind.MASS: 0.5,  # hardly anything else is out by just g
    SlipKind.SIN_COS: 0.9,
    SlipKind.UNRESOLVED: 0.95,
    SlipKind.MISSING_FORCE: 1.0,
    SlipKind.RESULTANT: 1.0,
    SlipKind.UNITS: 1.1,
    SlipKind.EXTRA_FORCE: 1.15,
    SlipKind.SOLVING: 1.2,
    SlipKind.SENSE: 1.2,
    SlipKind.SIGN: 1.2,
    SlipKind.ARM: 1.25,
}
UNIT_SLIPS = (1000, 0.001, 100, 0.01)
