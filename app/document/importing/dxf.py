"""DXF: lines, polylines, arcs and blocks, in the file's own units."""

import io
import logging
from collections.abc import Iterable
from typing import Any

from app.document.importing.lines import FLAT, Imported, Lines, structure_of
from app.document.text import MAX_DEPTH
from solvers.problems.errors import Invalid, Refusal, TooLarge
from solvers.problems.structure import MAX_MEMBERS
from solvers.problems.units import Units

UNITS = {1: Units("in", "kip"), 2: Units("ft", "lbf"), 4: Units("mm", "N"), 5: Units("cm"), 6: Units()}
"""By their code in a DXF header."""
_MOST_ENTITIES = 2 * MAX_MEMBERS


class _Reader:
    """Gathers the lines and arcs of a drawing, and of the blocks in it."""

    def __init__(self) -> None:
        self.lines = Lines()
        self.heights: list[float] = []
        self._seen = 0

    def _flat(self, point: Any) -> complex:
        self.heights.append(point.z)
        return complex(point.x, point.y)

    def read(self, entities: Iterable[Any], depth: int = 0) -> None:
        """Add the entities, which lie `depth` blocks deep."""
        if depth > MAX_DEPTH:
            raise TooLarge(
                f"Its blocks are nested more than {MAX_DEPTH} deep, or hold themselves. Explode them."
            )
        for entity in entities:
            self._seen += 1
            if self._seen > _MOST_ENTITIES:
                raise TooLarge(f"It holds more than {_MOST_ENTITIES:,} entities. Export the bars alone.")
            kind = entity.dxftype()
            if kind == "LINE":
                self.lines.add(self._flat(entity.dxf.start), self._flat(entity.dxf.end))
            elif kind == "ARC":
                start, middle, end = map(self._flat, entity.vertices(entity.angles(3)))
                self.lines.add(start, end, middle)
            elif kind == "INSERT" and entity.mcount > 1:
                self.read(entity.multi_insert(), depth + 1)
            elif kind in ("INSERT", "LWPOLYLINE", "POLYLINE"):
                self.read(entity.virtual_entities(), depth + 1)
            else:
                self.lines.left_out[kind] += 1


def read_dxf(data: bytes) -> Imported:
    """A structure from the model space of an ASCII or binary DXF file."""
    from ezdxf import recover
    from ezdxf.document import Drawing
    from ezdxf.lldxf.tagger import binary_tags_loader

    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    reader = _Reader()
    try:
        if data.startswith(b"AutoCAD Binary"):
            drawing = Drawing.load(binary_tags_loader(data))
        else:
            drawing, _ = recover.read(io.BytesIO(data))
        reader.read(drawing.modelspace())
    except Refusal:
        raise
    except Exception as error:  # a damaged file makes ezdxf raise errors of many kinds
        raise Invalid(
            f"This is not a DXF file that can be read ({str(error)[:100]}). Save it again as ASCII DXF."
        ) from None
    found = structure_of(reader.lines, UNITS.get(drawing.units, Units()))
    if drawing.units not in UNITS:
        found.summary.append("The file states no unit that is known here, so metres are taken.")
    if max(reader.heights) - min(reader.heights) > FLAT * found.structure.size():
        found.summary.append("The drawing is not flat: its z coordinates were left out.")
    return found
