"""Rows for a spreadsheet."""

import csv
import io
from collections.abc import Iterable


def csv_row(cells: Iterable[str | float | None]) -> str:
    """One line. Text that a spreadsheet would run as a formula gets an apostrophe before it."""
    line = io.StringIO()
    safe = [
        f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(tuple("=+-@")) else cell
        for cell in cells
    ]
    csv.writer(line).writerow(safe)
    return line.getvalue().removesuffix("\r\n") + "\n"
