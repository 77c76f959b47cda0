"""Keep a copy of a file that is about to be overwritten."""

from hashlib import file_digest
from itertools import count
from pathlib import Path

from tutor.errors import Place, TutorError
from tutor.files.disk import write_atomically


def fingerprint(path: Path) -> str:
    """Empty where there is no file."""
    if not path.is_file():
        return ""
    with path.open("rb") as file:
        return file_digest(file, "sha256").hexdigest()


def keep_copy(path: Path) -> Path:
    """Copies a file to NAME.bak, or NAME.2.bak and so on, since an earlier copy is never overwritten."""
    try:
        names = (path.with_name(f"{path.name}.bak" if i == 1 else f"{path.name}.{i}.bak") for i in count(1))
        mark = fingerprint(path)
        copy = next(name for name in names if not (name.exists() or name.is_symlink()) or fingerprint(name) == mark)
        if not copy.exists():
            write_atomically(copy, path.read_bytes())
    except OSError as error:
        raise TutorError(
            f"cannot keep a copy of this file, so it is left: {error.strerror}", Place(str(path))
        ) from None
    return copy
