"""The command line. Each command imports what it needs, so that help and small jobs start quickly."""

import gc
import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO, TypeVar

import click

from tutor.errors import NotSolvableError, Place, TutorError, require_templates, suggest
from tutor.files.disk import read_text, shipped, shipped_problems, write_atomically

if TYPE_CHECKING:
    from tutor.formats.output import Output
    from tutor.marking.weights import Weights
    from tutor.model.problem import Problem

WRONG_WORK, BAD_INPUT, NOT_SOLVABLE = 1, 2, 3
_SUFFIXES = {".txt": "text", ".json": "json", ".tex": "tex", ".typ": "typst", ".pdf": "pdf", ".html": "html"}
_CHECK_SUFFIXES = {".txt": "text", ".json": "json", ".csv": "csv", ".pdf": "pdf", ".tex": "tex", ".html": "html"}
_FIGURE_SUFFIXES = {".svg": "svg", ".png": "png", ".tikz": "tikz", ".tex": "tikz"}
_ENGINE_NAMES = {"latex": "LaTeX (pdflatex)", "typst": "the embedded Typst"}
_F = TypeVar("_F", bound=Callable[..., Any])


class _Command(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _errors_told(), _printing():  # --help and --version print from here
            return super().parse_args(ctx, args)


class _Commands(_Command, click.Group):
    command_class = _Command

    def invoke(self, ctx: click.Context) -> Any:
        if isinstance(raw := getattr(sys.stdout, "buffer", None), io.FileIO):
            # Unbuffered, as under PYTHONUNBUFFERED, a write that is cut short would pass unnoticed.
            sys.stdout = io.TextIOWrapper(io.BufferedWriter(io.FileIO(raw.fileno(), "w", closefd=False)))
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="replace")
        with _errors_told():
            return super().invoke(ctx)


@contextmanager
def _errors_told() -> Iterator[None]:
    """One line and a failing exit, for what the user or the machine is at fault for."""
    try:
        yield
    except (TutorError, OSError) as error:
        cause = str(error)
        if isinstance(error, OSError) and error.strerror:
            cause = f"{error.filename}: {error.strerror}" if error.filename else error.strerror
        try:
            _tell(f"error: {cause}")
        except OSError:
            _discard(sys.stderr)
        sys.exit(NOT_SOLVABLE if isinstance(error, NotSolvableError) else BAD_INPUT)


@contextmanager
def _printing() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        _discard(sys.stdout)
        raise TutorError(f"cannot write to standard output: {error.strerror}") from None


def _discard(stream: TextIO) -> None:
    """Python would try the unwritten text again at exit, and complain a second time."""
    with suppress(OSError, ValueError), open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())


def _print(content: str | bytes, *, newline: bool = True) -> None:
    if sys.stdout is None:
        raise TutorError("cannot write to standard output: it is closed")
    with _printing():
        click.echo(content, nl=newline)


def _tell(message: str) -> None:
    click.echo("".join(char if char.isprintable() or char == "\n" else "?" for char in message), err=True)


def _choice(*words: str) -> click.Choice[str]:
    return click.Choice(words, case_sensitive=False)


_templates_option = click.option(
    "--templates", type=Path, metavar="DIR", help="Templates that replace the shipped ones."
)


def _page_options(command: _F) -> _F:
    for option in (
        _templates_option,
        click.option("--paper", type=_choice("a4", "letter"), default="a4", show_default=True, help="Page size."),
        click.option("--engine", type=_choice("auto", "latex", "typst"), default="auto", help="What makes a PDF."),
    ):
        command = option(command)
    return command


_set_option = click.option("--set", "values", multiple=True, metavar="NAME=VALUE", help="Give a number to a name.")
_format_option = click.option(
    "--format",
    type=_choice(*_SUFFIXES.values(), "fragment"),
    help="Default: text, or as the suffix of -o says. A fragment is LaTeX for \\input.",
)
_method_option = click.option(
    "--method", type=_choice("auto", "joints", "sections", "area"), help="Replaces the file's method."
)
_find_option = click.option("--find", metavar="A,B", help="Replaces what the file asks, as in CD,reactions,section:B.")
_detail_option = click.option(
    "--detail", type=_choice("brief", "full"), help="How much working to show; replaces the file's convention."
)
_output_option = click.option(
    "-o", "--output", type=Path, metavar="FILE", help="Write here; the suffix picks the format."
)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="statics-tutor")
def main() -> None:
    """Worked solutions for trusses, beams and frames.

    PROBLEM is a problem file, or the name of a shipped problem (see 'tutor examples').
    """
    gc.set_threshold(50_000, 5, 10)  # a run makes many small objects and few cycles


def _load(
    name: str, values: tuple[str, ...], find: str | None = None, method: str | None = None, detail: str | None = None
) -> "Problem":
    from tutor.problem.reader import Overrides, load_problem

    for setting in values:
        if "=" not in setting:
            raise TutorError(f"write NAME=VALUE, not '{setting}'", Place("--set"))
    settings = {key.strip(): value for key, _, value in (setting.partition("=") for setting in values)}
    asked = None if find is None else [word.strip() for word in find.split(",") if word.strip()]
    problem = load_problem(name, Overrides(settings, asked, method, detail))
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
    elif isinstance(made.content, bytes) and sys.stdout and sys.stdout.isatty():
        raise TutorError("this format cannot be shown in the terminal; give -o FILE")
    else:
        _print(made.content, newline=False)
        if engine:
            _tell(f"Made{engine}.")


@main.command()
@click.argument("problem")
@_output_option
@_format_option
@_method_option
@_find_option
@_detail_option
@_set_option
@_page_options
def solve(
    problem: str,
    output: Path | None,
    format: str | None,
    method: str | None,
    find: str | None,
    detail: str | None,
    values: tuple[str, ...],
    **page: Any,
) -> None:
    """Write the worked solution of PROBLEM."""
    from tutor.formats.output import Options, solution_output
    from tutor.questions.solve import solve

    format = _format(format, output, _SUFFIXES)
    solution = solve(_load(problem, values, find, method, detail))
    _deliver(solution_output(solution, format, Options(**page)), output, solution.problem.file)
    if format == "fragment":
        _provide_style(output, page["templates"])
    if solution.verdict != "determinate":
        _tell(f"{solution.problem.file}: statics cannot solve this {solution.problem.kind}: it is {solution.verdict}")
        sys.exit(NOT_SOLVABLE)


def _provide_style(written: Path | None, templates: Path | None) -> None:
    """Beside a file that needs it."""
    from tutor.formats.style_file import provide_style

    if written is not None and written.is_file() and (said := provide_style(written.parent, templates)):
        _tell(said)


@main.command()
@click.argument("problem")
@_output_option
@_format_option
@_method_option
@_find_option
@_set_option
@_page_options
def pose(
    problem: str,
    output: Path | None,
    format: str | None,
    method: str | None,
    find: str | None,
    values: tuple[str, ...],
    **page: Any,
) -> None:
    """Write PROBLEM alone, without its solution."""
    from tutor.formats.output import Options, problem_output

    format, posed = _format(format, output, _SUFFIXES), _load(problem, values, find, method)
    _deliver(problem_output(posed, format, Options(**page)), output, posed.file)
    if format == "fragment":
        _provide_style(output, page["templates"])


@main.command()
@click.argument("problem")
@click.argument("name", required=False)
@click.option("--all", "every", is_flag=True, help="Write every figure, into the folder that -o names.")
@_output_option
@click.option("--format", type=_choice("svg", "png", "tikz"), help="Default: svg, or as the suffix of -o says.")
@click.option("--ppi", type=int, default=300, show_default=True, help="Pixels to the inch, for a PNG.")
@_method_option
@_find_option
@_detail_option
@_set_option
@_templates_option
def figure(
    problem: str,
    name: str | None,
    every: bool,
    output: Path | None,
    format: str | None,
    ppi: int,
    templates: Path | None,
    **changes: Any,
) -> None:
    """List the figures of PROBLEM's solution, or write the one called NAME."""
    from tutor.formats.figure_files import figure_output, figures_of
    from tutor.questions.solve import solve

    if every and (name or output is None):
        raise TutorError("give it a folder with -o, and no NAME", Place("--all"))
    loaded = _load(problem, **changes)
    figures = figures_of(loaded if name == "problem" else solve(loaded), templates)
    if every and output is not None:
        format = format or "svg"
        paths: dict[str, Path | None] = {one: output / f"{one}.{format}" for one in figures}
    elif name:
        format = _format(format, output, _FIGURE_SUFFIXES) if output else format or "svg"
        paths = {name: output}
    elif output or format:
        raise TutorError(f"give --all, or the name of a figure: {', '.join(figures)}")
    else:
        _print("\n".join(figures))
        return
    for one, path in paths.items():
        _deliver(figure_output(figures, one, format, templates, ppi), path, loaded.file)
    if format == "tikz":
        _provide_style(path, templates)


@main.command()
@click.argument("problem")
@click.argument("work", nargs=-1, required=True, type=Path)
@_output_option
@click.option("--format", type=_choice(*_CHECK_SUFFIXES.values()), help="Default: text for one file, csv for several.")
@click.option("--grading", metavar="SET", help="Grade with the weights of this set file.")
@_set_option
@_page_options
def check(
    problem: str,
    work: tuple[Path, ...],
    output: Path | None,
    format: str | None,
    grading: str | None,
    values: tuple[str, ...],
    **page: Any,
) -> None:
    """Mark each line of a student's WORK, or of several students'."""
    from tutor.formats.output import Options
    from tutor.marking.examiner import Examiner
    from tutor.marking.reports import mark_files, report_output

    format = "csv" if len(work) > 1 and not format and not output else _format(format, output, _CHECK_SUFFIXES)
    examiner = Examiner(_load(problem, values), page["templates"])
    reports = mark_files(examiner, work, _weights(grading))
    _deliver(report_output(examiner, reports, format, Options(**page), coloured=output is None), output, problem, *work)
    errors = [report for report in reports.values() if isinstance(report, str)]
    for error in errors:
        _tell(f"error: {error}")
    if errors:
        sys.exit(BAD_INPUT)
    if not all(not isinstance(report, str) and report.faultless for report in reports.values()):
        sys.exit(WRONG_WORK)


def _weights(problem_set: str | None) -> "Weights":
    from tutor.marking.weights import USUAL_WEIGHTS

    if problem_set is None:
        return USUAL_WEIGHTS
    from tutor.course.sets import locate_set, read_set

    return read_set(locate_set(problem_set)).weights


@main.command()
@click.argument("problem")
@click.argument("work", required=False, type=Path)
@click.option(
    "--level", type=click.IntRange(1, 4), default=1, help="1 the free body, 2 the sum, 3 the equation, 4 the result."
)
@click.option("--format", type=_choice("text", "json"), default="text")
@_set_option
@_templates_option
def hint(
    problem: str, work: Path | None, level: int, format: str, values: tuple[str, ...], templates: Path | None
) -> None:
    """Say what to do next, from where WORK stands."""
    import json

    import tutor

    require_templates(templates)
    found = tutor.hint(_load(problem, values), read_text(work) if work else "", level, templates=templates)
    _print(
        json.dumps({"format": 1, "level": level, "done": found.done, "text": found.text})
        if format == "json"
        else found.text
    )


@main.command()
@click.argument("problem_set", metavar="SET")
@click.option("-o", "--output", type=Path, required=True, metavar="DIR", help="The folder to build in.")
@click.option("--variants", type=click.IntRange(1, 10_000), metavar="N", help="Make N numbered papers.")
@click.option("--roster", type=Path, metavar="FILE", help="Make a paper for each student in this class list.")
@click.option("--id-column", metavar="NAME", help="The roster's column of IDs, if it is not recognised.")
@click.option(
    "--name-column", "name_columns", multiple=True, metavar="NAME", help="A column of names; may be repeated."
)
@click.option("--encoding", metavar="NAME", help="The roster's code page, such as cp1250, if it is not UTF-8.")
@click.option("--seed", metavar="S", help="Default: the one that the folder was built with, or else the set's, or 0.")
@click.option("--export", default="", metavar="moodle,qti", help="Also write these quiz formats.")
@click.option("--jobs", type=click.IntRange(1, 512), metavar="N", help="How many papers at once. Default: all cores.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
@_detail_option
@_page_options
def build(problem_set: str, output: Path, export: str, jobs: int | None, scheduler: str | None, **more: Any) -> None:
    """Write the handouts, solutions and answer key for SET."""
    from tutor.course.build import plan_build
    from tutor.course.workers import cores, executor_for
    from tutor.formats.output import Options

    options = Options(*(more.pop(key) for key in ("engine", "paper", "templates")))
    job, warnings = plan_build(
        problem_set, output, options, [kind.strip() for kind in export.split(",") if kind.strip()], **more
    )
    for warning in warnings:
        _tell(f"warning: {warning}")
    later: list[str] = []  # held back so as not to break the progress bar
    try:
        with (
            executor_for(min(jobs or cores(), len(job.students)), scheduler) as (executor, width),
            click.progressbar(length=len(job.students), label="Papers", file=sys.stderr, show_pos=True) as bar,
        ):
            summary = job.run(executor, width, bar.update, later.append)
    finally:
        for warning in dict.fromkeys(later):
            _tell(f"warning: {warning}")
    kept = f", and kept {summary.kept} that were up to date" if summary.kept else ""
    papers = "1 paper" if summary.made == 1 else f"{summary.made} papers"
    engine, seed = _ENGINE_NAMES[summary.engine], job.order.problems.seed
    _tell(f"Wrote {papers} and the key in {output} with {engine}{kept}. The seed is {seed}.")


@main.command()
@click.argument("family")
@click.option("--seed", metavar="S", help="The same seed always gives the same problem. Default: a new one.")
@click.option("--difficulty", metavar="1-3", default="2", show_default=True, help="Or easy, medium, hard.")
@click.option("--needs", multiple=True, metavar="WHAT", help="section, zero-force=N or contraflexure.")
@click.option("-o", "--output", type=Path, metavar="FILE", help="Default: standard output.")
def generate(family: str, seed: str | None, difficulty: str, needs: tuple[str, ...], output: Path | None) -> None:
    """Write a new problem file.

    FAMILY is pratt, howe, warren, k, fink, cantilever, simple-beam, overhanging-beam, hinged-beam or
    three-hinged-frame.
    """
    import secrets

    from tutor.course import generate as making
    from tutor.course.backups import keep_copy
    from tutor.course.stable_random import StableRandom
    from tutor.files.nodes import Node
    from tutor.formats.output import Output

    wanted = [Node(need, Place("--needs")) for text in needs for need in text.split(",")]
    recipe = making.read_recipe(Node(family, Place("FAMILY")), Node(difficulty, Place("--difficulty")), wanted)
    seed = " ".join((seed or str(secrets.randbelow(10**6))).split())
    heading = f"# {recipe.family}, difficulty {recipe.difficulty}, seed {seed}\n"
    text = heading + making.generate(recipe, StableRandom((seed,)))
    if output is not None and output.is_file() and output.read_bytes() not in (b"", text.encode(errors="replace")):
        _tell(f"warning: {output} exists already; it is kept as {keep_copy(output).name}")
    _deliver(Output(text), output)


@main.command()
@click.argument("path", required=False)
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes any free port.")
@click.option("--host", default="127.0.0.1", show_default=True, help="0.0.0.0 opens it to the network.")
@click.option("--no-solutions", is_flag=True, help="For graded work: no answers, worked solutions or author page.")
@_templates_option
def serve(path: str | None, port: int, host: str, no_solutions: bool, templates: Path | None) -> None:
    """Start the tutor in a browser, for a problem, a folder or a set (by default the shipped problems)."""
    from tutor.web.server import run

    require_templates(templates)
    run(path, host, port, solutions=not no_solutions, templates=templates, announce=_print)


@main.command()
def schema() -> None:
    """Print the JSON Schema of a problem file, for editors."""
    import json

    from tutor.problem.schema import json_schema

    _print(json.dumps(json_schema(), indent=2))


@main.command()
def examples() -> None:
    """List the shipped problems."""
    from tutor.files.source import parse

    problems = shipped_problems()
    for name, path in problems.items():
        title = parse(read_text(path), name).entries(name)["title"].text("the title")
        _print(f"{name:{max(map(len, problems))}}  {title}")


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
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise TutorError("this folder is not empty, so nothing is copied into it", Place(str(folder)))
    for path in filter(Path.is_file, shipped("templates").rglob("*")):
        write_atomically(folder / path.relative_to(shipped("templates")), read_text(path))
    _tell(f"Wrote {folder}. Delete the files that you do not change.")
