"""The parts of a cross-section: its pieces, their vertices, and the strips that it is cut into."""

from graphics.construction.givens.lookup import part, part_dimension, parts
from graphics.geometry.shapes import LINE, Polygon, Straight, Value
from graphics.geometry.slicing import strips
from solvers.problems.reference import Reference
from solvers.problems.section import PolygonPart, Section, WirePart, corners
from solvers.problems.units import Dimension

MOST_STRIPS = 10_000


@part.register
def _part(section: Section, wanted: Reference) -> Value | None:
    kind, name, at = wanted.kind, wanted.name, wanted.at
    if kind == "strip" and len(at) == 2:
        index, count = at
        if index >= 0 and 1 <= count <= MOST_STRIPS:
            centroid, size = strips(section, name, int(count))[int(index)]
            along_the_strip = -1j if name == "x" else 1 + 0j
            return Straight(centroid, size * along_the_strip, LINE)
    if kind == "part":
        return Polygon(tuple(corners(section.parts[name])), not section.is_wire)
    if kind == "vertex" and at:
        piece = section.parts[name]
        vertex = piece.points[int(at[0])] if isinstance(piece, PolygonPart | WirePart) else piece.centre
        return complex(*vertex)
    raise LookupError(wanted)


@parts.register
def _parts(section: Section) -> list[Reference]:
    return [Reference("part", name) for name in section.parts]


@part_dimension.register
def _part_dimension(section: Section, wanted: Reference) -> Dimension | None:
    """A strip acts like a force as large as its area, or as its length if it is a piece of wire."""
    if wanted.kind != "strip":
        return None
    return "length" if section.is_wire else "area"
