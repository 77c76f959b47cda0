"""A joint goes by its name."""


class UnnamedJoint(str):
    """A position on a beam that a load or a question gives as a number. Its text is only there to tell it apart."""


def is_named(joint: str) -> bool:
    return not isinstance(joint, UnnamedJoint)
