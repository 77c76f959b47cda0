"""The kinds of mistake that a wrong line can be put down to."""

from enum import StrEnum


class SlipKind(StrEnum):
    """Each value is the mistake's public name, and its group of sentences in feedback.yaml."""

    ARM = "arm"
    MISSING_FORCE = "missing-force"
    EXTRA_FORCE = "extra-force"
    SIGN = "sign"
    SIN_COS = "sin-cos"
    UNRESOLVED = "unresolved"
    RESULTANT = "resultant"
    MASS = "mass"
    SENSE = "sense"
    SOLVING = "solving"
    UNITS = "units"
    OTHER = "other"
