"""The command line. Each command imports what it needs, so that help and small jobs start quickly."""

import io
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from tutor.errors import NotSolvableError, Place, TutorError, suggest
from tutor.files import read_text, shipped_problems, write_atomically

if TYPE_CHECKING:
    from tutor.problem.model import Problem
    from tutor.rendering.output import Output

WRONG_WORK, BAD_INPUT, NOT_SOLVABLE = 1, 2, 3
_SUFFIXES = {".txt": "text", ".json": "json", ".tex": "tex", ".typ": "typst", ".pdf": "pdf"}
_CHECK_SUFFIXES = {".txt": "text", ".json": "json", ".csv": "csv", ".pdf": "pdf", ".tex": "tex"}
_ENGINE_NAMES = {"latex": "LaTeX (pdflatex)", "typst": "the embedded Typst"}
_F = TypeVar("_F", bound=Callable[..., Any])


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="replace")
        try:
            return super().invoke(ctx)
        except TutorError as error:
            _tell(f"error: {error}")
            ctx.exit(NOT_SOLVABLE if isinstance(error, NotSolvableError) else BAD_INPUT)


def _tell(message: str) -> None:
    click.echo("".join(char if char.isprintable() or char == "\n" else "?" for char in message), err=True)


def _choice(*words: str) -> click.Choice[str]:
    return click.Choice(words, case_sensitive=False)


def _page_options(command: _F) -> _F:
    for option in (
        click.option("--templates", type=Path, metavar="DIR", help="Templates that replace the shipped ones."),
        click.option("--paper", type=_choice("a4", "letter"), default="a4", show_default=True, help="Page size."),
        click.option("--engine", type=_choice("auto", "latex", "typst"), default="auto", help="What makes a PDF."),
    ):
        command = option(command)
    return command


_set_option = click.option("--set", "values", multiple=True, metavar="NAME=VALUE", help="Give a number to a name.")
_output_option = click.option(
    "-o", "--output", type=Path, metavar="FILE", help="Write here; the suffix picks the format."
)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="statics-tutor")
def main() -> None:
    """Worked solutions for trusses, beams and frames.

    PROBLEM is a problem file, or the name of a shipped problem (see 'tutor examples').
    """


def _load(name: str, values: tuple[str, ...], find: str | None = None, method: str | None = None) -> "Problem":
    from tutor.problem.reader import Overrides, load_problem

    for setting in values:
        if "=" not in setting:
            raise TutorError(f"write NAME=VALUE, not '{setting}'", Place("--set"))
    settings = {key.strip(): value for key, _, value in (setting.partition("=") for setting in values)}
    asked = None if find is None else [word.strip() for word in find.split(",") if word.strip()]
    problem = load_problem(name, Overrides(settings, asked, method))
    for warning in problem.warnings:
        _tell(f"warning: {warning}")
    return problem


def _format(chosen: str | None, output: Path | None, suffixes: dict[str, str]) -> str:
    if chosen or output is None:
        return chosen or "text"
    if output.suffix.lower() not in suffixes:
        raise TutorError(
            f"its suffix names no format; use one of {', '.join(suffixes)}, or give --format", Place(str(output))
        )
    return suffixes[output.suffix.lower()]


def _deliver(made: "Output", output: Path | None, *inputs: str | Path) -> None:
    for warning in made.warnings:
        _tell(f"warning: {warning}")
    engine = f" with {_ENGINE_NAMES[made.engine]}" if made.engine else ""
    if output is not None:
        if output.exists() and any(Path(path).exists() and output.samefile(path) for path in inputs):
            raise TutorError("this is one of the input files, so it is not overwritten", Place(str(output)))
        write_atomically(output, made.content)
        _tell(f"Wrote {output}{engine}.")
    elif isinstance(made.content, bytes) and sys.stdout.isatty():
        raise TutorError("a PDF cannot be shown in the terminal; give -o FILE.pdf")
    else:
        click.echo(made.content, nl=False)
        if engine:
            _tell(f"Made{engine}.")


@main.command()
@click.argument("problem")
@_output_option
@click.option("--format", type=_choice(*_SUFFIXES.values()), help="Default: text, or as the suffix of -o says.")
@click.option("--method", type=_choice("auto", "joints", "sections"), help="Replaces the file's method.")
@click.option("--find", metavar="A,B", help="Replaces what the file asks, as in CD,reactions,section:B.")
@_set_option
@_page_options
def solve(
    problem: str,
    output: Path | None,
    format: str | None,
    method: str | None,
    find: str | None,
    values: tuple[str, ...],
    **page: Any,
) -> None:
    """Write the worked solution of PROBLEM."""
    from tutor.rendering.output import Options, solution_output
    from tutor.solving.solution import solve

    format = _format(format, output, _SUFFIXES)
    solution = solve(_load(problem, values, find, method))
    _deliver(solution_output(solution, format, Options(**page)), output, solution.problem.file)
    if solution.verdict != "determinate":
        _tell(f"{solution.problem.file}: statics cannot solve this {solution.problem.kind}: it is {solution.verdict}")
        sys.exit(NOT_SOLVABLE)


@main.command()
@click.argument("problem")
@click.argument("work", nargs=-1, required=True, type=Path)
@_output_option
@click.option("--format", type=_choice(*_CHECK_SUFFIXES.values()), help="Default: text for one file, csv for several.")
@_set_option
@_page_options
def check(
    problem: str, work: tuple[Path, ...], output: Path | None, format: str | None, values: tuple[str, ...], **page: Any
) -> None:
    """Mark each line of a student's WORK, or of several students'."""
    from tutor.marking.marker import Examiner
    from tutor.marking.reports import mark_files, report_output
    from tutor.rendering.output import Options

    format = "csv" if len(work) > 1 and not format and not output else _format(format, output, _CHECK_SUFFIXES)
    examiner = Examiner(_load(problem, values), page["templates"])
    reports = mark_files(examiner, work)
    _deliver(report_output(examiner, reports, format, Options(**page), coloured=output is None), output, problem, *work)
    errors = [report for report in reports.values() if isinstance(report, str)]
    for error in errors:
        _tell(f"error: {error}")
    sys.exit(
        BAD_INPUT
        if errors
        else 0
        if all(not isinstance(r, str) and r.faultless for r in reports.values())
        else WRONG_WORK
    )


@main.command()
@click.argument("problem")
@click.argument("work", required=False, type=Path)
@click.option(
    "--level", type=click.IntRange(1, 4), default=1, help="1 the free body, 2 the sum, 3 the equation, 4 the result."
)
@click.option("--format", type=_choice("text", "json"), default="text")
@_set_option
def hint(problem: str, work: Path | None, level: int, format: str, values: tuple[str, ...]) -> None:
    """Say what to do next, from where WORK stands."""
    import json

    import tutor

    found = tutor.hint(_load(problem, values), read_text(work) if work else "", level)
    click.echo(
        json.dumps({"format": 1, "level": level, "done": found.done, "text": found.text})
        if format == "json"
        else found.text
    )


@main.command()
def examples() -> None:
    """List the shipped problems."""
    from tutor.problem.source import parse

    problems = shipped_problems()
    for name, path in problems.items():
        title = parse(read_text(path), name).entries(name)["title"].text("the title")
        click.echo(f"{name:{max(map(len, problems))}}  {title}")


@main.command()
@click.argument("name")
@click.option("-o", "--output", type=Path, metavar="FILE", help="Default: NAME.yaml in this folder.")
def new(name: str, output: Path | None) -> None:
    """Copy the shipped problem NAME, to start from."""
    problems, name = shipped_problems(), name.removesuffix(".yaml")
    if name not in problems:
        raise TutorError(
            f"there is no shipped problem '{name}'{suggest(name, problems)} To name the copy, use -o FILE."
        )
    if (output := output or Path(f"{name}.yaml")).exists():
        raise TutorError(
            "this file exists already, so it is not overwritten; give another name with -o", Place(str(output))
        )
    write_atomically(output, read_text(problems[name]))
    _tell(f"Wrote {output}.")


@main.command()
@click.argument("folder", type=Path)
def templates(folder: Path) -> None:
    """Copy the shipped templates into a new FOLDER, to edit for --templates."""
    from tutor.files import shipped

    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise TutorError("this folder is not empty, so nothing is copied into it", Place(str(folder)))
    for path in filter(Path.is_file, shipped("templates").rglob("*")):
        write_atomically(folder / path.relative_to(shipped("templates")), read_text(path))
    _tell(f"Wrote {folder}. Delete the files that you do not change.")
