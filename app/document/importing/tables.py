"""Spreadsheets: bars as x1, y1, x2, y2, or tables of joints, bars, supports and loads."""

import re
import unicodedata
from collections.abc import Sized
from typing import Any, NamedTuple, get_args, get_type_hints

from app.document.importing.cells import Cells, Row, is_number
from app.document.importing.lines import Imported, Lines, counted, structure_of
from app.document.schema import convert
from solvers.problems.base import suggestion
from solvers.problems.errors import Invalid
from solvers.problems.structure import Structure, Support
from solvers.problems.units import METRES, NEWTONS, Units

_ALIASES = {"node": "joint", "member": "bar", "start": "from", "end": "to", "id": "name", "type": "support"}
_KINDS = {
    "lines": ("x1", "y1", "x2", "y2"),
    "joints": ("x", "y"),
    "bars": ("from", "to"),
    "loads": ("joint", "fx", "fy"),
    "supports": ("joint", "support"),
}
_LENGTHS, _FORCES = ("x1", "y1", "x2", "y2", "x", "y"), ("fx", "fy", "ea")
_OTHERS = ("name", "joint", "bar", "load", "support", "angle", "ea")
_SUPPORTS = get_args(get_type_hints(Support)["type"])


class _Header(NamedTuple):
    kind: str
    columns: list[str]


class _Reader:
    def __init__(self, text: str) -> None:
        self.cells, self.lines = Cells(unicodedata.normalize("NFC", text)), Lines()
        self.units: dict[str, str] = {}
        self.tables: dict[str, list[tuple[Row, dict[str, str]]]] = {kind: [] for kind in _KINDS}
        self.ignored: list[str] = []
        self.skipped: list[int] = []

    def _header(self, row: Row) -> _Header | None:
        found = [re.fullmatch(r"(.*?)\s*(?:[(\[]\s*(.*?)\s*[)\]])?", cell, re.DOTALL) for cell in row.cells]
        words = [re.sub(r"[\s_]", "", match[1]).casefold() if match else "" for match in found]
        columns = [_ALIASES.get(word, word) for word in words]
        kind = next((kind for kind, wanted in _KINDS.items() if set(wanted) <= set(columns)), None)
        if kind is None:
            return None
        for column, match, cell in zip(columns, found, row.cells, strict=True):
            if column and columns.count(column) > 1:
                raise Invalid(f"Line {row.line}: the column '{cell}' is there twice. Remove one.")
            if match and match[2] and column in _LENGTHS + _FORCES:
                self._note_unit(row, "length" if column in _LENGTHS else "force", match[2])
            self.ignored += [cell] * bool(column and column not in _KINDS[kind] + _OTHERS)
        return _Header(kind, columns)

    def _note_unit(self, row: Row, kind: str, text: str) -> None:
        known = METRES if kind == "length" else NEWTONS
        unit = next((name for name in known if name.casefold() == text.casefold()), None)
        if unit is None or self.units.setdefault(kind, unit) != unit:
            raise Invalid(
                f"Line {row.line}: '{text}' is not the unit of {kind} here. Use one of "
                f"{', '.join(known)} throughout."
            )

    def read(self) -> None:
        header: _Header | None = None
        for row in self.cells.rows:
            filled = [cell for cell in row.cells if cell]
            if fresh := self._header(row):
                header = fresh
            elif header is None and len(filled) == 4 and all(map(is_number, filled)):
                self.tables["lines"].append((row, dict(zip(_KINDS["lines"], filled, strict=True))))
            elif (len(filled) == 1 and not is_number(filled[0])) or (
                header is None and not any(map(is_number, filled))
            ):
                self.skipped.append(row.line)  # a title
            elif header is None or any(row.cells[len(header.columns) :]):
                cure = (
                    "Separate the cells with semicolons if the numbers have decimal commas"
                    if self.cells.separator == ","
                    else "Remove the spare cells"
                )
                raise Invalid(
                    f"Line {row.line}: its {len(filled)} cells fit no header. {cure}, and head the "
                    "columns x1, y1, x2, y2 or joint, x, y."
                )
            else:
                self.tables[header.kind].append(
                    (
                        row,
                        dict.fromkeys(header.columns, "")
                        | dict(zip(header.columns, row.cells, strict=False)),
                    )
                )

    def numbers(self, row: Row, cells: dict[str, str], *columns: str, blank: str = "") -> list[float]:
        return [self.cells.number(row, cells[column] or blank, column) for column in columns]

    def structure(self) -> Structure:
        tree: dict[str, dict[str, Any]] = {"nodes": {}, "members": {}, "supports": {}, "loads": {}}

        def put(group: str, row: Row, name: str, value: object) -> None:
            if not name or name in tree[group]:
                raise Invalid(
                    f"Line {row.line}: "
                    f"{f'{name!r} is there twice' if name else 'the name is missing'}. Give each a "
                    "name of its own."
                )
            tree[group][name] = value

        def joint(row: Row, name: str) -> str:
            like = [name] if name in tree["nodes"] else folded.get(name.casefold(), [])
            if len(like) != 1:
                raise Invalid(
                    f"Line {row.line}: there is no joint '{name}'. {suggestion(name, tree['nodes'])}"
                )
            return like[0]

        folded: dict[str, list[str]] = {}
        for row, cells in self.tables["joints"]:
            cells["joint"] = cells.get("joint") or cells.get("name", "")
            put("nodes", row, cells["joint"], self.numbers(row, cells, "x", "y"))
            folded.setdefault(cells["joint"].casefold(), []).append(cells["joint"])
        for row, cells in (*self.tables["joints"], *self.tables["supports"]):
            if kind := cells.get("support", "").casefold():
                if kind not in _SUPPORTS:
                    raise Invalid(
                        f"Line {row.line}: {kind[:30]!r} is no support. {suggestion(kind, _SUPPORTS)}"
                    )
                angle = {"angle": self.numbers(row, cells, "angle")[0]} if cells.get("angle") else {}
                put("supports", row, joint(row, cells["joint"]), {"type": kind, **angle})
        for number, (row, cells) in enumerate(self.tables["bars"], 1):
            stiffness = {"EA": self.numbers(row, cells, "ea")[0]} if cells.get("ea") else {}
            put(
                "members",
                row,
                cells.get("bar") or cells.get("name") or str(number),
                {end: joint(row, cells[end]) for end in ("from", "to")} | stiffness,
            )
        for number, (row, cells) in enumerate(self.tables["loads"], 1):
            load = {
                "type": "force",
                "node": joint(row, cells["joint"]),
                "vector": self.numbers(row, cells, "fx", "fy", blank="0"),
            }
            put("loads", row, cells.get("load") or cells.get("name") or f"F{number}", load)
        return convert({"type": "structure", **tree}, Structure)


def read_table(text: str) -> Imported:
    reader = _Reader(text)
    reader.read()
    units = convert(reader.units, Units)
    if reader.tables["lines"] and any(rows for kind, rows in reader.tables.items() if kind != "lines"):
        raise Invalid(
            "The file has both bars as x1, y1, x2, y2 and tables of joints. Keep one of the two forms."
        )
    if reader.tables["lines"]:
        for row, cells in reader.tables["lines"]:
            x1, y1, x2, y2 = reader.numbers(row, cells, *_KINDS["lines"])
            reader.lines.add(complex(x1, y1), complex(x2, y2))
        found = structure_of(reader.lines, units)
    elif (structure := reader.structure()).members:
        parts: dict[str, Sized] = {
            "joint": structure.nodes,
            "bar": structure.members,
            "support": structure.supports,
            "load": structure.loads,
        }
        found = Imported(
            structure, units, [f"Read {', '.join(counted(len(some), noun) for noun, some in parts.items())}."]
        )
    else:
        raise Invalid(
            "No bars were found. Head the columns x1, y1, x2, y2, or give tables headed joint, x, y "
            "and bar, from, to."
        )
    found.summary.extend([f"Left out the columns: {', '.join(reader.ignored)}."] * bool(reader.ignored))
    found.summary.extend(
        [f"Passed over as titles: line {', '.join(map(str, reader.skipped[:12]))}."] * bool(reader.skipped)
    )
    return found
