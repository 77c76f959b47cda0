"""Read a class list as a course system exports it, or as a plain list of names."""

from tutor.course.roster.reading import read_roster
from tutor.course.roster.student import Student

__all__ = ["Student", "read_roster"]
