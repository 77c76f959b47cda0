"""A fragment as a PyLaTeX object."""

from typing import Any

from pylatex import Package
from pylatex.base_classes import LatexObject


class Definitions(Package):  # type: ignore[misc]
    """Our package written out in full, since PyLaTeX may compile in any folder.

    A container hands only its items' packages up to the document, and drops those that are equal.
    """

    def __init__(self, source: str) -> None:
        super().__init__("statics-tutor")
        self.source = source

    def dumps(self) -> str:
        return self.source


class Fragment(LatexObject):  # type: ignore[misc]
    """Append it to a `pylatex.Document`, or to any container in one."""

    def __init__(self, source: str, definitions: str) -> None:
        super().__init__()
        self.source = source
        needed: list[Any] = [Package("amsmath"), Package("amssymb"), Package("tikz"), Definitions(definitions)]
        for package in needed:
            self.packages.add(package)

    def dumps(self) -> str:
        return self.source

    def __repr__(self) -> str:
        return f"<Fragment of {len(self.source.splitlines())} lines of LaTeX>"
