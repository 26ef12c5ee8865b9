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
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")  # 1,500 is one and a half, or fifteen hundred
_THOUSANDS = re.compile(r"[+-]?\d{1,3}([.,]\d{3})+")
_STATED_SEPARATOR = re.compile(r"(?i)\"?sep=(.)\"?\r?\n")  # a first line that Excel understands
_USUAL_DECIMAL_MARK = {",": ".", ";": ","}  # by the separator of the cells
_SAMPLED_LINES = 200
_TIDY = str.maketrans({"−": "-", "–": "-", "\xa0": " ", "\u202f": " ", "\u200b": None, "\ufeff": None})


class Row(NamedTuple):
    """The cells of a row, and the number of its line in the file."""

    line: int
    cells: list[str]


def is_number(cell: str) -> bool:
    """Whether a cell is digits with points or commas, and perhaps a sign and an exponent."""
    return _NUMBER.fullmatch(cell.replace(" ", "")) is not None


def _is_comment(row: Row) -> bool:
    """Not a spreadsheet's #REF!, nor a bar named #1."""
    first, *rest = row.cells
    return first.startswith("# ") or (first.startswith("#") and not any(rest))


def _separator_of(text: str) -> str:
    if stated := _STATED_SEPARATOR.match(text):
        return stated[1]
    lines = [line for line in text.splitlines()[:_SAMPLED_LINES] if line.strip()]
    # A comma may be a decimal mark, so it is the separator only where no other fills half of the rows.
    for separator in "\t;|":
        filled = [line for line in lines if line.count(separator) > 1]
        if separator in text and 2 * len(filled) >= len(lines) - 1:
            return separator
    return ","


def _rows_of(text: str, separator: str) -> list[Row]:
    """Without empty rows and comments."""
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    every_row = (Row(reader.line_num, [cell.strip() for cell in cells]) for cells in reader)
    filled = (row for row in every_row if any(row.cells) and not _is_comment(row))
    try:
        rows = list(islice(filled, _MOST_ROWS + 1))
    except (csv.Error, ValueError) as error:
        raise Invalid(
            f"Line {reader.line_num}: this is not a table ({error}). Save it again as CSV."
        ) from None
    if len(rows) > _MOST_ROWS:
        raise TooLarge(f"The table has too many rows for the limit of {MAX_MEMBERS:,} members. Split it.")
    return rows


def _decimal_mark(number: str) -> str | None:
    """The last point or comma, if it is the only one of its kind."""
    last = max(".,", key=number.rfind)
    return last if number.count(last) == 1 else None


class Cells:
    """A table's rows, with its separator and its decimal mark worked out from what it holds."""

    def __init__(self, text: str) -> None:
        check_counts(text, "\n\r", ",;|\t")
        text = text.translate(_TIDY)
        self.separator = _separator_of(text)
        self.rows = _rows_of(text, self.separator)
        # A mark that cannot be a thousands separator shows which the decimal mark is.
        numbers = (cell for row in self.rows for cell in row.cells if is_number(cell))
        clear = (number for number in numbers if not _AMBIGUOUS.fullmatch(number))
        self._decimal_marks = {mark for mark in map(_decimal_mark, clear) if mark}

    def _is_decimal(self, mark: str) -> bool:
        """By the table's other numbers, or else by the custom that goes with its separator."""
        if self._decimal_marks:
            return self._decimal_marks == {mark}
        return mark == _USUAL_DECIMAL_MARK.get(self.separator)

    def number(self, row: Row, cell: str, column: str) -> float:
        """The value of a cell. One that could be read in two ways is refused."""
        place = f"Line {row.line}, {column}"
        if not cell:
            raise Invalid(f"{place}: the cell is empty. Fill it in.")
        if not is_number(cell):
            raise Invalid(f"{place}: '{cell[:30]}' is not a number. Write it like 2.5 or 2,5.")
        plain = cell.replace(" ", "")
        ambiguous = _AMBIGUOUS.fullmatch(plain)
        if ambiguous and not self._is_decimal(ambiguous[1]):
            raise Invalid(
                f"{place}: '{cell}' could be about {plain[0]} or about {plain[0]} thousand. Write "
                "numbers without thousands separators, and with one kind of decimal mark."
            )
        whole, fraction = plain, ""
        if mark := _decimal_mark(plain):
            whole, _, decimals = plain.rpartition(mark)
            fraction = f".{decimals}"
        digits = whole.replace(".", "").replace(",", "")
        if digits != whole and not _THOUSANDS.fullmatch(whole):
            raise Invalid(f"{place}: '{cell[:30]}' has its marks in odd places. Write it like 1234.5.")
        value = float(digits + fraction)
        if not abs(value) <= LARGEST:
            raise Invalid(f"{place}: '{cell[:30]}' is too large. Give a number within ±{LARGEST:g}.")
        return value
