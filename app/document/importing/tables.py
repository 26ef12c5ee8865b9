"""Spreadsheets: bars as x1, y1, x2, y2, or tables of joints, bars, supports and loads."""

import re
import unicodedata
from typing import Any, NamedTuple, get_args, get_type_hints

from app.document.importing.cells import Cells, Row, is_number
from app.document.importing.lines import Imported, Lines, counted, structure_of
from app.document.schema import convert
from solvers.problems.base import suggestion
from solvers.problems.errors import Invalid
from solvers.problems.structure import Structure, Support
from solvers.problems.units import METRES, NEWTONS, Units

_ALIASES = {"node": "joint", "member": "bar", "start": "from", "end": "to", "id": "name", "type": "support"}
# The columns by which each kind of table is known.
_KINDS = {
    "lines": ("x1", "y1", "x2", "y2"),
    "joints": ("x", "y"),
    "bars": ("from", "to"),
    "loads": ("joint", "fx", "fy"),
    "supports": ("joint", "support"),
}
_LENGTHS = ("x1", "y1", "x2", "y2", "x", "y")
_FORCES = ("fx", "fy", "ea")
_OPTIONAL = ("name", "joint", "bar", "load", "support", "angle", "ea")
_SUPPORTS = get_args(get_type_hints(Support)["type"])
_HEADING = re.compile(r"(.*?)\s*(?:[(\[]\s*(.*?)\s*[)\]])?", re.DOTALL)  # x, x (mm) or x [mm]
_MOST_TITLES_LISTED = 12


class _Header(NamedTuple):
    kind: str
    columns: list[str]


class _Entry(NamedTuple):
    """A row under a header, with its cells by column."""

    row: Row
    cells: dict[str, str]


def _column_and_unit(cell: str) -> tuple[str, str | None]:
    """What a header's cell names, whatever its case and spacing."""
    match = _HEADING.fullmatch(cell)
    if match is None:
        return "", None
    word = re.sub(r"[\s_]", "", match[1]).casefold()
    return _ALIASES.get(word, word), match[2]


class _Tables:
    """The rows of a file, sorted into tables by the headers above them."""

    def __init__(self, text: str) -> None:
        self._cells = Cells(unicodedata.normalize("NFC", text))
        self.entries: dict[str, list[_Entry]] = {kind: [] for kind in _KINDS}
        self.units: dict[str, str] = {}
        self.ignored_columns: list[str] = []
        self.title_lines: list[int] = []
        header: _Header | None = None
        for row in self._cells.rows:
            if new_header := self._header(row):
                header = new_header
            else:
                self._add(row, header)

    def number(self, entry: _Entry, column: str, blank: str = "") -> float:
        """The value in a column; `blank` is read in place of an empty cell."""
        return self._cells.number(entry.row, entry.cells[column] or blank, column)

    def _header(self, row: Row) -> _Header | None:
        """The header that a row is, if it is one. Its units and unknown columns are noted."""
        headings = [_column_and_unit(cell) for cell in row.cells]
        columns = [column for column, _ in headings]
        kind = next((kind for kind, wanted in _KINDS.items() if set(wanted) <= set(columns)), None)
        if kind is None:
            return None
        for (column, unit), cell in zip(headings, row.cells, strict=True):
            if not column:
                continue
            if columns.count(column) > 1:
                raise Invalid(f"Line {row.line}: the column '{cell}' is there twice. Remove one.")
            if unit and column in _LENGTHS + _FORCES:
                self._note_unit(row, "length" if column in _LENGTHS else "force", unit)
            if column not in _KINDS[kind] + _OPTIONAL:
                self.ignored_columns.append(cell)
        return _Header(kind, columns)

    def _note_unit(self, row: Row, dimension: str, text: str) -> None:
        known = METRES if dimension == "length" else NEWTONS
        unit = next((name for name in known if name.casefold() == text.casefold()), None)
        if unit is None or self.units.setdefault(dimension, unit) != unit:
            raise Invalid(
                f"Line {row.line}: '{text}' is not the unit of {dimension} here. Use one of "
                f"{', '.join(known)} throughout."
            )

    def _add(self, row: Row, header: _Header | None) -> None:
        filled = [cell for cell in row.cells if cell]
        if len(filled) == 1 and not is_number(filled[0]):
            self.title_lines.append(row.line)
        elif header is not None:
            if any(row.cells[len(header.columns) :]):
                raise self._fits_no_header(row, len(filled))
            cells = dict.fromkeys(header.columns, "") | dict(zip(header.columns, row.cells, strict=False))
            self.entries[header.kind].append(_Entry(row, cells))
        elif len(filled) == 4 and all(map(is_number, filled)):  # x1, y1, x2, y2 need no header
            self.entries["lines"].append(_Entry(row, dict(zip(_KINDS["lines"], filled, strict=True))))
        elif any(map(is_number, filled)):
            raise self._fits_no_header(row, len(filled))
        else:
            self.title_lines.append(row.line)

    def _fits_no_header(self, row: Row, count: int) -> Invalid:
        if self._cells.separator == ",":
            return Invalid(
                f"Line {row.line}: its {count} cells fit no header. Separate the cells with semicolons if "
                "the numbers have decimal commas, and head the columns x1, y1, x2, y2 or joint, x, y."
            )
        return Invalid(
            f"Line {row.line}: its {count} cells fit no header. Remove the spare cells, and head the "
            "columns x1, y1, x2, y2 or joint, x, y."
        )


class _Parts:
    """The joints, supports, bars and loads of the tables, as a document would spell them."""

    def __init__(self, tables: _Tables) -> None:
        self._tables = tables
        self._tree: dict[str, dict[str, Any]] = {"nodes": {}, "members": {}, "supports": {}, "loads": {}}
        self._joints_by_folded_name: dict[str, list[str]] = {}

    def structure(self) -> Structure:
        """Joints come first, since the rest name them. A support may stand in the row of its joint."""
        entries = self._tables.entries
        for entry in entries["joints"]:
            self._add_joint(entry)
        for entry in entries["joints"] + entries["supports"]:
            self._add_support(entry)
        for number, entry in enumerate(entries["bars"], 1):
            self._add_bar(entry, str(number))
        for number, entry in enumerate(entries["loads"], 1):
            self._add_load(entry, f"F{number}")
        return convert({"type": "structure", **self._tree}, Structure)

    def _add_joint(self, entry: _Entry) -> None:
        name = entry.cells.get("joint") or entry.cells.get("name", "")
        entry.cells["joint"] = name  # where its support will look for it
        self._put("nodes", entry, name, [self._tables.number(entry, column) for column in ("x", "y")])
        self._joints_by_folded_name.setdefault(name.casefold(), []).append(name)

    def _add_support(self, entry: _Entry) -> None:
        kind = entry.cells.get("support", "").casefold()
        if not kind:
            return
        if kind not in _SUPPORTS:
            raise Invalid(
                f"Line {entry.row.line}: {kind[:30]!r} is no support. {suggestion(kind, _SUPPORTS)}"
            )
        support: dict[str, Any] = {"type": kind}
        if entry.cells.get("angle"):
            support["angle"] = self._tables.number(entry, "angle")
        self._put("supports", entry, self._joint(entry, "joint"), support)

    def _add_bar(self, entry: _Entry, default_name: str) -> None:
        bar: dict[str, Any] = {}
        if entry.cells.get("ea"):
            bar["EA"] = self._tables.number(entry, "ea")
        bar["from"], bar["to"] = self._joint(entry, "from"), self._joint(entry, "to")
        self._put("members", entry, entry.cells.get("bar") or entry.cells.get("name") or default_name, bar)

    def _add_load(self, entry: _Entry, default_name: str) -> None:
        load = {
            "type": "force",
            "node": self._joint(entry, "joint"),
            "vector": [self._tables.number(entry, column, blank="0") for column in ("fx", "fy")],
        }
        self._put("loads", entry, entry.cells.get("load") or entry.cells.get("name") or default_name, load)

    def _put(self, group: str, entry: _Entry, name: str, part: object) -> None:
        if not name:
            raise Invalid(f"Line {entry.row.line}: the name is missing. Give each a name of its own.")
        if name in self._tree[group]:
            raise Invalid(f"Line {entry.row.line}: {name!r} is there twice. Give each a name of its own.")
        self._tree[group][name] = part

    def _joint(self, entry: _Entry, column: str) -> str:
        """The joint that a cell names. Its case may differ, if that leaves no doubt."""
        name, joints = entry.cells[column], self._tree["nodes"]
        if name in joints:
            return name
        alike = self._joints_by_folded_name.get(name.casefold(), [])
        if len(alike) != 1:
            raise Invalid(f"Line {entry.row.line}: there is no joint '{name}'. {suggestion(name, joints)}")
        return alike[0]


def read_table(text: str) -> Imported:
    """A structure from the text of a CSV file, or from cells that were pasted."""
    tables = _Tables(text)
    units = convert(tables.units, Units)
    found = _from_lines(tables, units) if tables.entries["lines"] else _from_joints(tables, units)
    if tables.ignored_columns:
        found.summary.append(f"Left out the columns: {', '.join(tables.ignored_columns)}.")
    if tables.title_lines:
        listed = ", ".join(map(str, tables.title_lines[:_MOST_TITLES_LISTED]))
        found.summary.append(f"Passed over as titles: line {listed}.")
    return found


def _from_lines(tables: _Tables, units: Units) -> Imported:
    if any(entries for kind, entries in tables.entries.items() if kind != "lines"):
        raise Invalid(
            "The file has both bars as x1, y1, x2, y2 and tables of joints. Keep one of the two forms."
        )
    lines = Lines()
    for entry in tables.entries["lines"]:
        x1, y1, x2, y2 = (tables.number(entry, column) for column in _KINDS["lines"])
        lines.add(complex(x1, y1), complex(x2, y2))
    return structure_of(lines, units)


def _from_joints(tables: _Tables, units: Units) -> Imported:
    structure = _Parts(tables).structure()
    if not structure.members:
        raise Invalid(
            "No bars were found. Head the columns x1, y1, x2, y2, or give tables headed joint, x, y "
            "and bar, from, to."
        )
    joints = counted(len(structure.nodes), "joint")
    bars = counted(len(structure.members), "bar")
    supports = counted(len(structure.supports), "support")
    loads = counted(len(structure.loads), "load")
    return Imported(structure, units, [f"Read {joints}, {bars}, {supports}, {loads}."])
