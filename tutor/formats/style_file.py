"""The LaTeX package that fragments and TikZ figures need."""

from hashlib import sha256
from pathlib import Path

from tutor.files.disk import write_atomically
from tutor.formats.templating import fill

STYLE_FILE = "statics-tutor.sty"


def style_text(templates: Path | None = None) -> str:
    body = fill("tex", templates, "latex/package.sty.j2")
    return f"{_seal(body)}\n{body}"


def _seal(body: str) -> str:
    return f"% Checksum {sha256(body.encode()).hexdigest()[:16]}. Once this file is edited, the tutor leaves it alone."


def provide_style(folder: Path, templates: Path | None = None) -> str:
    """Writes the file unless that would lose an edit. Returns what the user should be told, if anything."""
    path, wanted = folder / STYLE_FILE, style_text(templates)
    if path.exists():
        found = path.read_text(encoding="utf-8", errors="replace")
        seal, _, body = found.partition("\n")
        if found == wanted:
            return ""
        if seal != _seal(body):
            return f"warning: {path} has been edited, so it is left as it is; delete it to get the current one"
    write_atomically(path, wanted)
    return f"Wrote {path}."
