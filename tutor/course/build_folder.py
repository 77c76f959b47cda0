"""The output folder, and the record in it of what was built."""

import json
from collections.abc import Callable, Collection, Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property
from hashlib import sha256
from itertools import count
from pathlib import Path
from typing import Any, BinaryIO

from filelock import FileLock, Timeout

from tutor.course.backups import fingerprint, keep_copy
from tutor.course.paper import Paper
from tutor.course.roster import Student
from tutor.course.stable_random import digest
from tutor.errors import Place, TutorError
from tutor.files.disk import replacing, write_atomically

Record = dict[str, Any]
Warn = Callable[[str], None]
_OF_THE_PAPER = ("key", "lines", "variants", "engine", "warnings")


def _read_record(path: Path, keys: Collection[str]) -> Record:
    """Empty if it is missing or damaged."""
    try:
        found = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}
    return found if isinstance(found, dict) and found.keys() >= set(keys) else {}


class BuildFolder:
    def __init__(self, root: Path, inputs: Collection[Path]) -> None:
        self.root, self.state = root, root / ".build"
        self.inputs = {path.resolve() for path in inputs}

    @contextmanager
    def locked(self) -> Iterator[None]:
        """The lock is the operating system's, so it ends with the process, however that ends."""
        with ExitStack() as stack:
            try:
                self.state.mkdir(parents=True, exist_ok=True)
                stack.enter_context(FileLock(self.state / "lock", blocking=False))
                for leftover in self.state.glob(".*.part"):
                    leftover.unlink()
            except Timeout:
                cause = "another build is writing in this folder; wait for it to end, or choose another with -o"
                raise TutorError(cause, Place(str(self.root))) from None
            except OSError as error:
                raise TutorError(f"cannot write in this folder: {error.strerror}", Place(str(self.root))) from None
            yield

    def folder(self, student: Student | None) -> Path:
        return self.root / student.folder if student else self.root

    def refuse_to_overwrite_inputs(self, student: Student | None, names: Collection[str]) -> None:
        for path in (self.folder(student) / name for name in names):
            if path.resolve() in self.inputs:
                raise TutorError(
                    "the build would overwrite this input file; choose another folder with -o", Place(str(path))
                )

    def seeds(self) -> Record:
        """The `seed` that the papers were drawn from, and the one that the set file `stated` at the time."""
        return _read_record(self.state / "seed.json", ("seed", "stated"))

    def remember_seeds(self, seed: str, stated: str | None) -> None:
        write_atomically(self.state / "seed.json", json.dumps({"seed": seed, "stated": stated}))

    def _record_path(self, student: Student | None) -> Path:
        return self.state / f"paper-{digest(student and student.id)[:24]}.json"

    def record(self, student: Student | None) -> Record:
        return _read_record(self._record_path(student), (*_OF_THE_PAPER, "order", "quizzes", "files"))

    def question_path(self, variant: str) -> Path:
        return self.state / f"question-{variant}.json"

    def problem_files(self, student: Student | None) -> list[Path]:
        """Those of a paper that is already built."""
        return _problem_files(self.folder(student))

    def is_finished(self, student: Student | None, order: str, quizzes: bool) -> bool:
        record = self.record(student)
        if record.get("order") != order_mark(student, order) or (quizzes and not record["quizzes"]):
            return False
        intact = all(fingerprint(self.folder(student) / name) == mark for name, mark in record["files"].items())
        return intact and all(self.question_path(variant).exists() for variant in record["variants"] if quizzes)

    def save(self, student: Student | None, order: str, paper: Paper, warn: Warn) -> None:
        """The record is written last, so a paper counts only once it is whole."""
        folder, before = self.folder(student), self.record(student).get("files", {})
        marks = {name: sha256(data).hexdigest() for name, data in paper.files.items()}
        for name, data in paper.files.items():
            _keep_if_foreign(folder / name, before.get(name), marks[name], warn)
            write_atomically(folder / name, data, self.state)
        for name in sorted(name for name in before.keys() - marks.keys() if Path(name).name == name):
            if fingerprint(folder / name) == before[name]:
                (folder / name).unlink()  # our own file for a problem that has left the set
            elif (folder / name).exists():
                warn(f"{folder / name} is no longer part of the paper; it is left because it was edited")
        for variant, question in zip(paper.variants, paper.questions, strict=False):
            write_atomically(self.question_path(variant), question, self.state)
        record = {key: getattr(paper, key) for key in _OF_THE_PAPER}
        record |= {"order": order_mark(student, order), "quizzes": bool(paper.questions), "files": marks}
        write_atomically(self._record_path(student), json.dumps(record), self.state)

    @cached_property
    def replaced(self) -> Path:
        """Where this build keeps the problems and key of the papers that it changes."""
        return next(path for i in count(1) if not (path := self.state / f"replaced-{i}").exists())

    def set_aside(self, student: Student | None) -> None:
        """The problem files are enough to mark a paper that was handed out, or to make it again."""
        for path in (*self.problem_files(student), self.root / "key.csv"):
            copy = self.replaced / path.relative_to(self.root)
            if path.is_file() and not copy.exists():
                write_atomically(copy, path.read_bytes(), self.state)

    def _class_files(self) -> Record:
        return _read_record(self.state / "files.json", ())

    def is_ours(self, name: str) -> bool:
        """Whether a file for the whole class is there, just as a build wrote it."""
        return self._class_files().get(name) == fingerprint(self.root / name)

    @contextmanager
    def writing(self, name: str, warn: Warn) -> Iterator[BinaryIO]:
        """A file for the whole class, such as the key."""
        with replacing(self.root / name, self.state) as file:
            yield file
            file.flush()
            mark = fingerprint(Path(file.name))
            _keep_if_foreign(self.root / name, self._class_files().get(name), mark, warn)
        write_atomically(self.state / "files.json", json.dumps(self._class_files() | {name: mark}, sort_keys=True))

    def other_papers(self, students: Collection[Student | None]) -> list[Path]:
        """The folders of papers that are not for these students. A folder with a record of its own is another build."""
        current = {self.folder(student) for student in students}
        folders = (path.parent for path in sorted(self.root.glob("*/problem-1.yaml")))
        own = [self.root, *(folder for folder in folders if not (folder / self.state.name).exists())]
        return [folder for folder in own if folder not in current and _problem_files(folder)]


def order_mark(student: Student | None, order: str) -> str:
    return digest(order, student and student.name)


def _problem_files(folder: Path) -> list[Path]:
    has_paper = any((folder / name).is_file() for name in ("handout.tex", "solutions.tex", "solutions.pdf"))
    return sorted(folder.glob("problem-*.yaml")) if has_paper else []


def _keep_if_foreign(path: Path, written: str | None, coming: str, warn: Warn) -> None:
    """`written` is the fingerprint of what a build last put there, and `coming` that of its replacement."""
    if fingerprint(path) not in ("", written, coming):
        origin = "had changes that the build did not make" if written else "is not on record as written by a build"
        warn(f"{path} {origin}; it is kept as {keep_copy(path).name}")
