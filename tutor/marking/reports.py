"""A report as terminal text, as a document, and as a row of a class's CSV."""

from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

import click

from tutor.composition.statement import statement
from tutor.errors import Place, TutorError
from tutor.files.disk import read_text
from tutor.formats.json_data import dumps
from tutor.formats.output import Options, Output, document_output
from tutor.formats.plain import escape, plain
from tutor.formats.spreadsheet import csv_text
from tutor.marking.examiner import Examiner
from tutor.marking.judging.findings import Verdict
from tutor.marking.marks import FORMAT, Mark, Report
from tutor.marking.weights import Weights
from tutor.marking.work import mark_work
from tutor.narration.document import Block, Callout, Document, Panel, Paragraph, Section, Text, Tone
from tutor.narration.phrases import Phrases, run_on

_LOOKS = {
    Verdict.CORRECT: ("✓", "green"),
    Verdict.FOLLOWS: ("~", "yellow"),
    Verdict.WRONG: ("✗", "red"),
    Verdict.UNREADABLE: ("?", "magenta"),
    Verdict.NOTE: (" ", None),
}


def mark_files(examiner: Examiner, paths: Sequence[Path], weights: Weights) -> dict[str, Report | str]:
    """One student's unreadable file does not stop the rest of a class: its error stands in for its report."""
    reports: dict[str, Report | str] = {}
    for path in paths:
        try:
            reports[str(path)] = mark_work(examiner, read_text(path), weights).report
        except TutorError as error:
            if len(paths) == 1:
                raise TutorError(error.cause, Place(str(path))) from None
            reports[str(path)] = f"{path}: {error.cause}"
    return reports


def report_output(
    examiner: Examiner, reports: Mapping[str, Report | str], format: str, options: Options, *, coloured: bool
) -> Output:
    read = {name: report for name, report in reports.items() if isinstance(report, Report)}
    if format == "csv":
        return Output(class_csv(reports))
    if format == "json" and len(reports) == 1:
        return Output(dumps(next(iter(read.values())).to_dict()))
    if format == "json":
        files = [
            {"file": name} | (read[name].to_dict() if name in read else {"error": r}) for name, r in reports.items()
        ]
        return Output(dumps({"format": FORMAT, "files": files}))
    if format == "text":
        heads = {name: f"{escape(name)}\n" if len(reports) > 1 else "" for name in read}
        text = "\n".join(heads[name] + terminal_text(report, examiner.feedback.say) for name, report in read.items())
        return Output(text if coloured else click.unstyle(text))
    return document_output(marked_document(examiner, read), format, options)


def closing_words(report: Report, say: Phrases) -> Text:
    progress = say("report.complete") if report.complete else say("report.missing", names=list(report.missing))
    return run_on(say("report.grade", percent=round(100 * report.grade)), progress)


def _verdict(mark: Mark, say: Phrases) -> str:
    return say.word(f"verdict.{mark.verdict}") + (f" ({mark.mistake})" if mark.mistake else "")


def _remarks(mark: Mark, say: Phrases) -> Text:
    """A message without the "Correct." that its verdict has said already."""
    message, correct = mark.outcome.message, say("line.correct")
    return message[len(correct) + 1 :] if message[: len(correct)] == correct else message


def terminal_text(report: Report, say: Phrases) -> str:
    """With colour codes, which click drops when the output is not a terminal."""
    lines = []
    for mark in report.lines:
        sign, colour = _LOOKS[mark.outcome.verdict]
        written = click.style(escape(mark.text.strip()), dim=not colour)
        lines.append(f"{mark.line:3} {click.style(sign, fg=colour, bold=True)} {written}")
        if mark.outcome.read and mark.read_as.casefold() != mark.text.strip().casefold():
            lines.append(click.style(f"      {say.word('report.read')} {mark.read_as}", dim=True))
        if mark.outcome.verdict is Verdict.NOTE and mark.outcome.uncounted:
            lines.append(click.style(f"      {mark.message}", fg="magenta"))
        if colour and (remarks := _remarks(mark, say)):
            lines.append(click.style(f"      {_verdict(mark, say)}: {plain(remarks)}", fg=colour))
    return "\n".join([*lines, "", plain(closing_words(report, say)), ""])


def marked_document(examiner: Examiner, reports: Mapping[str, Report]) -> Document:
    say, words = examiner.feedback.say, examiner.feedback.words
    sections = [Section((statement(words),))]
    for i, (name, report) in enumerate(reports.items()):
        groups = [(Paragraph(closing_words(report, say)),), *(tuple(_blocks(mark, say)) for mark in report.lines)]
        sections.append(Section((Panel(tuple(groups)),), say("report.title", name=name), new_page=i > 0))
    return Document(" ".join(words.problem.title.split()) or say.word("report.untitled"), tuple(sections))


def _blocks(mark: Mark, say: Phrases) -> list[Block]:
    typed = (mark.text.strip()[:300],)
    if mark.outcome.verdict is Verdict.NOTE:
        remark = [Callout(mark.outcome.message, (say.word("verdict.uncounted") + ".",), "note")]
        return [Paragraph(typed, (f"{mark.line}.",)), *(remark if mark.outcome.uncounted else ())]
    read = (*run_on(say("report.read"), mark.outcome.read), ".") if mark.outcome.read else ()
    message = _remarks(mark, say)
    tones: dict[Verdict, Tone] = {Verdict.CORRECT: "good", Verdict.FOLLOWS: "note"}
    tone = tones.get(mark.outcome.verdict, "bad")
    return [Paragraph(typed, (f"{mark.line}.",)), Callout(run_on(read, message), (_verdict(mark, say) + ".",), tone)]


def class_csv(reports: Mapping[str, Report | str]) -> str:
    """A file that could not be read has its error in place of a report."""
    verdicts = (Verdict.CORRECT, Verdict.FOLLOWS, Verdict.WRONG, Verdict.UNREADABLE)
    rows: list[list[object]] = [["file", "score", "complete", *verdicts, "mistakes", "error", "grade"]]
    for name, report in reports.items():
        if isinstance(report, str):
            rows.append([name, *[""] * (len(verdicts) + 3), report, ""])
            continue
        counts = Counter(mark.verdict for mark in report.lines)
        mistakes = "; ".join(f"line {mark.line}: {mark.mistake}" for mark in report.lines if mark.mistake)
        totals = [counts[verdict] for verdict in verdicts]
        rows.append([name, report.score, str(report.complete).lower(), *totals, mistakes, "", report.grade])
    return csv_text(rows)
