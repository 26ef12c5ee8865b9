"""Rows for a spreadsheet."""

import csv
import io
from collections.abc import Iterable

_FORMULA_SIGNS = ("=", "+", "-", "@")


def csv_row(cells: Iterable[str | float | None]) -> str:
    """One line. Text that a spreadsheet would run as a formula gets an apostrophe before it."""
    line = io.StringIO()
    csv.writer(line).writerow([f"'{cell}" if _looks_like_formula(cell) else cell for cell in cells])
    return line.getvalue().removesuffix("\r\n") + "\n"


def _looks_like_formula(cell: str | float | None) -> bool:
    return isinstance(cell, str) and cell.lstrip().startswith(_FORMULA_SIGNS)
