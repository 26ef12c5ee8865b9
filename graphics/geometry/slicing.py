"""Cutting a section into strips, each with its area at its centroid."""

from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING

import msgspec
import numpy as np

from solvers.problems.section import Section, corners

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

# A strip with less than this share of the area is only rounding, at the edge of a gap.
SLIVER = 1e-12
# A wire with more points than this is an arc, and is kept in one piece.
MOST_BENDS = 60


@lru_cache(maxsize=4)
def _figure(encoded: bytes) -> "BaseGeometry":
    """A section holds dicts, so the cache knows it by its JSON."""
    import shapely

    section = msgspec.json.decode(encoded, type=Section)
    solid: list[BaseGeometry] = []
    holes: list[BaseGeometry] = []
    for part in section.parts.values():
        points = [(at.real, at.imag) for at in corners(part)]
        shape: BaseGeometry
        if section.is_wire:
            shape = shapely.LineString(points)
        else:
            shape = shapely.make_valid(shapely.Polygon(points), method="structure", keep_collapsed=False)
        if getattr(part, "hole", False):
            holes.append(shape)
        else:
            solid.append(shape)
    if section.is_wire:
        return shapely.GeometryCollection(solid)
    return shapely.union_all(solid).difference(shapely.union_all(holes))


def figure_of(section: Section) -> "BaseGeometry":
    """The section as one shape: its solid parts less its holes, or its wires."""
    return _figure(msgspec.json.encode(section))


def rings(section: Section) -> list[list[complex]]:
    """The outlines of the figure and of its holes."""
    import shapely

    found = shapely.get_rings(shapely.get_parts(figure_of(section)))
    return [(shapely.get_coordinates(ring) @ [1, 1j]).tolist() for ring in found]


def strips(section: Section, axis: str, count: int) -> list[tuple[complex, float]]:
    """The centroid and area of each strip, side by side along the axis "x" or "y".

    A wire is cut into its straights and arcs instead, each with its length.
    """
    return _strips(msgspec.json.encode(section), "xy".index(axis), count)


@lru_cache(maxsize=8)
def _strips(encoded: bytes, axis: int, count: int) -> list[tuple[complex, float]]:
    import shapely

    figure = _figure(encoded)
    if not figure.area:
        return _pieces_of_wire(figure, axis)
    low, high = np.array(figure.bounds).reshape(2, 2)
    boxes = np.tile([*(low - 1), *(high + 1)], (count, 1))
    borders = np.linspace(low[axis], high[axis], count + 1)
    boxes[:, axis], boxes[:, axis + 2] = borders[:-1], borders[1:]
    pieces = shapely.intersection(figure, shapely.box(*boxes.T))
    return [(_centroid(strip), strip.area) for strip in pieces if strip.area > SLIVER * figure.area]


def _pieces_of_wire(figure: "BaseGeometry", axis: int) -> list[tuple[complex, float]]:
    import shapely

    pieces: list[BaseGeometry] = []
    for line in sorted(shapely.get_parts(figure), key=lambda line: line.centroid.coords[0][axis]):
        if len(line.coords) > MOST_BENDS:
            pieces.append(line)
        else:
            pieces += map(shapely.LineString, pairwise(line.coords))
    return [(_centroid(piece), piece.length) for piece in pieces if piece.length]


def _centroid(shape: "BaseGeometry") -> complex:
    return complex(*shape.centroid.coords[0])
