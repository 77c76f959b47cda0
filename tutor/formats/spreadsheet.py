"""CSV that a spreadsheet cannot mistake for formulas."""

import csv
import io
from collections.abc import Iterable


class Trusted(str):
    """Text that we made ourselves, such as a negative number."""


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows([_inert(cell) for cell in row] for row in rows)
    return out.getvalue()


def _inert(cell: object) -> object:
    risky = (
        isinstance(cell, str)
        and not isinstance(cell, Trusted)
        and (cell[:1] in "\t\r\n" or cell.lstrip()[:1] in "=+-@＝＋－＠")
    )
    return f"'{cell}" if risky and str(cell).strip() else cell
