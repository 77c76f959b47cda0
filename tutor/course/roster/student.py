"""A student, and the folder for their paper."""

import re
from dataclasses import dataclass

from tutor.course.stable_random import digest

_RESERVED = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d|key|handouts|moodle|qti)(\..*)?")


@dataclass(frozen=True)
class Student:
    id: str
    name: str = ""

    @property
    def folder(self) -> str:
        """The ID itself where every file system allows that."""
        safe = re.fullmatch(r"\w([\w .,'@+()-]{0,58}[\w)])?", self.id) and not _RESERVED.fullmatch(self.id)
        return (
            self.id
            if safe
            else f"{re.sub(r'[^A-Za-z0-9]+', '_', self.id).strip('_')[:40] or 'id'}~{digest(self.id)[:8]}"
        )
