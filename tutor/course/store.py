"""The output folder, and the record in it of which papers are finished."""

import json
from collections.abc import Collection
from hashlib import sha256
from pathlib import Path
from typing import Any

from tutor.course.dice import digest
from tutor.course.paper import Paper
from tutor.course.roster import Student
from tutor.errors import Place, TutorError
from tutor.files import write_atomically

Record = dict[str, Any]


def _fingerprint(path: Path) -> str:
    return sha256(path.read_bytes()).hexdigest() if path.is_file() else ""


class Store:
    def __init__(self, root: Path, inputs: Collection[Path]) -> None:
        self.root, self.state = root, root / ".build"
        self.inputs = {path.resolve() for path in inputs}

    def open(self) -> None:
        try:
            self.state.mkdir(parents=True, exist_ok=True)
            for leftover in self.state.glob(".*.part"):
                leftover.unlink()
        except OSError as error:
            raise TutorError(f"cannot write in this folder: {error.strerror}", Place(str(self.root))) from None

    def folder(self, student: Student | None) -> Path:
        return self.root / student.folder if student else self.root

    def refuse_to_overwrite_inputs(self, student: Student | None, names: Collection[str]) -> None:
        for path in (self.folder(student) / name for name in names):
            if path.resolve() in self.inputs:
                raise TutorError(
                    "the build would overwrite this input file; choose another folder with -o", Place(str(path))
                )

    def _record_path(self, student: Student | None) -> Path:
        return self.state / f"paper-{digest(student and student.id)[:24]}.json"

    def record(self, student: Student | None) -> Record:
        try:
            found = json.loads(self._record_path(student).read_bytes())
        except (OSError, ValueError):
            return {}
        return found if isinstance(found, dict) else {}

    def question_path(self, variant: str) -> Path:
        return self.state / f"question-{variant}.json"

    def is_finished(self, student: Student | None, order: str, quizzes: bool) -> bool:
        record = self.record(student)
        if record.get("order") != digest(order, student and student.name) or (quizzes and not record["quizzes"]):
            return False
        intact = all(_fingerprint(self.folder(student) / name) == mark for name, mark in record["files"].items())
        return intact and all(self.question_path(variant).exists() for variant in record["variants"] if quizzes)

    def save(self, student: Student | None, order: str, paper: Paper) -> list[str]:
        """The record is written last, so a paper counts only once it is whole. Returns warnings."""
        folder, before, warnings = self.folder(student), self.record(student).get("files", {}), []
        for name, data in paper.files.items():
            path = folder / name
            if not name.endswith(".pdf") and _fingerprint(path) not in ("", before.get(name), sha256(data).hexdigest()):
                kept = path.with_name(f"{name}.{_fingerprint(path)[:6]}.bak")
                write_atomically(kept, path.read_bytes(), self.state)
                warnings.append(f"{path} had changes that the build did not make; they are kept in {kept.name}")
            write_atomically(path, data, self.state)
        for name in before.keys() - paper.files.keys():
            if Path(name).name == name and _fingerprint(folder / name) == before[name]:
                (folder / name).unlink()  # our own file for a problem that has left the set
        for variant, question in zip(paper.variants, paper.questions, strict=False):
            write_atomically(self.question_path(variant), question, self.state)
        record = {key: getattr(paper, key) for key in ("key", "lines", "variants", "engine", "warnings")}
        record |= {"order": digest(order, student and student.name), "quizzes": bool(paper.questions)}
        record |= {"files": {name: sha256(data).hexdigest() for name, data in paper.files.items()}}
        write_atomically(self._record_path(student), json.dumps(record), self.state)
        return warnings
