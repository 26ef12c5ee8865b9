"""The cells of a CSV file or of pasted text, and the numbers in them."""

import csv
import io
import re
from itertools import islice
from typing import NamedTuple

from app.document.text import LARGEST, check_counts
from solvers.problems.errors import Invalid, TooLarge
from solvers.problems.structure import MAX_MEMBERS

_MOST_ROWS = 4 * MAX_MEMBERS
_NUMBER = re.compile(r"[+-]?(\d[\d.,]*|[.,]\d+)([eE][+-]?\d+)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_TIDY = str.maketrans({"−": "-", "–": "-", "\xa0": " ", "\u202f": " ", "\u200b": None, "\ufeff": None})


class Row(NamedTuple):
    line: int
    cells: list[str]


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell.replace(" ", "")) is not None


def _is_comment(row: Row) -> bool:
    """Not a spreadsheet's #REF!, nor a bar named #1."""
    first, *rest = row.cells
    return first.startswith("# ") or (first.startswith("#") and not any(rest))


class Cells:
    def __init__(self, text: str) -> None:
        check_counts(text, "\n\r", ",;|\t")
        text = text.translate(_TIDY)
        stated = re.match(r"(?i)\"?sep=(.)\"?\r?\n", text)
        lines = [line for line in text.splitlines()[:200] if line.strip()]
        # A comma may be a decimal mark, so it is the separator only where no other fills the rows.
        common = (
            mark
            for mark in "\t;|"
            if 2 * sum(line.count(mark) > 1 for line in lines) >= len(lines) - 1 and mark in text
        )
        self.separator = stated[1] if stated else next(common, ",")
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=self.separator, skipinitialspace=True)
        rows = (Row(reader.line_num, [cell.strip() for cell in cells]) for cells in reader)
        try:
            self.rows = list(
                islice((row for row in rows if any(row.cells) and not _is_comment(row)), _MOST_ROWS + 1)
            )
        except (csv.Error, ValueError) as error:
            raise Invalid(
                f"Line {reader.line_num}: this is not a table ({error}). Save it again as CSV."
            ) from None
        if len(self.rows) > _MOST_ROWS:
            raise TooLarge(f"The table has too many rows for the limit of {MAX_MEMBERS:,} members. Split it.")
        numbers = [cell for row in self.rows for cell in row.cells if is_number(cell)]
        # A mark that cannot be a thousands separator shows which the decimal mark is.
        self._decimal = {
            max(marks, key=cell.rfind)
            for cell in numbers
            if (marks := set(cell) & {".", ","})
            and not _GROUPED.fullmatch(cell)
            and cell.count(max(marks, key=cell.rfind)) == 1
        }

    def number(self, row: Row, cell: str, column: str) -> float:
        place, plain = f"Line {row.line}, {column}", cell.replace(" ", "")
        if not is_number(cell):
            raise Invalid(
                f"{place}: '{cell[:30]}' is not a number. Write it like 2.5 or 2,5."
                if cell
                else f"{place}: the cell is empty. Fill it in."
            )
        marks = set(plain) & {".", ","}
        decimal = (
            max(marks, key=plain.rfind) if marks and plain.count(max(marks, key=plain.rfind)) == 1 else ""
        )
        if grouped := _GROUPED.fullmatch(plain):
            usual = {",": ".", ";": ","}.get(self.separator)
            if self._decimal != {grouped[1]} and (self._decimal or grouped[1] != usual):
                raise Invalid(
                    f"{place}: '{cell}' could be about {plain[0]} or about {plain[0]} thousand. Write "
                    "numbers without thousands separators, and with one kind of decimal mark."
                )
        whole, _, rest = plain.rpartition(decimal) if decimal else (plain, "", "")
        if set(whole) & {".", ","} and not re.fullmatch(r"[+-]?\d{1,3}([.,]\d{3})+", whole):
            raise Invalid(f"{place}: '{cell[:30]}' has its marks in odd places. Write it like 1234.5.")
        value = float(re.sub("[.,]", "", whole) + f".{rest}" * bool(decimal))
        if not abs(value) <= LARGEST:
            raise Invalid(f"{place}: '{cell[:30]}' is too large. Give a number within ±{LARGEST:g}.")
        return value
