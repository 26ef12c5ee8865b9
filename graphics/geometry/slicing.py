"""Cutting a section into strips, each with its area at its centroid."""

from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import msgspec
import numpy as np

from solvers.problems.section import Section, corners

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry


@lru_cache(maxsize=4)
def _figure(encoded: bytes) -> "BaseGeometry":
    import shapely

    section = msgspec.json.decode(encoded, type=Section)
    solid: list[BaseGeometry] = []
    holes: list[BaseGeometry] = []
    for part in section.parts.values():
        points = [(at.real, at.imag) for at in corners(part)]
        shape = (
            shapely.LineString(points)
            if section.is_wire
            else shapely.make_valid(shapely.Polygon(points), method="structure", keep_collapsed=False)
        )
        (holes if getattr(part, "hole", False) else solid).append(shape)
    return (
        shapely.GeometryCollection(solid)
        if section.is_wire
        else shapely.union_all(solid).difference(shapely.union_all(holes))
    )


def figure_of(section: Section) -> "BaseGeometry":
    return _figure(msgspec.json.encode(section))


def rings(section: Section) -> list[list[complex]]:
    import shapely

    found = shapely.get_rings(shapely.get_parts(figure_of(section)))
    return [(shapely.get_coordinates(ring) @ [1, 1j]).tolist() for ring in found]


@lru_cache(maxsize=8)
def _strips(encoded: bytes, axis: int, count: int) -> list[tuple[complex, float]]:
    import shapely

    figure = _figure(encoded)
    if not figure.area:  # a wire: each straight or arc is one piece
        pieces: Any = sorted(shapely.get_parts(figure), key=lambda line: line.centroid.coords[0][axis])
        pieces = [
            part
            for line in pieces
            for part in ([line] if len(line.coords) > 60 else map(shapely.LineString, pairwise(line.coords)))
        ]
        return [(complex(*one.centroid.coords[0]), one.length) for one in pieces if one.length]
    low, high = np.array(figure.bounds).reshape(2, 2)
    boxes = np.tile([*(low - 1), *(high + 1)], (count, 1))
    edges = np.linspace(low[axis], high[axis], count + 1)
    boxes[:, axis], boxes[:, axis + 2] = edges[:-1], edges[1:]
    pieces = shapely.intersection(figure, shapely.box(*boxes.T))
    return [(complex(*one.centroid.coords[0]), one.area) for one in pieces if one.area > 1e-12 * figure.area]


def strips(section: Section, axis: str, count: int) -> list[tuple[complex, float]]:
    """Side by side along that axis."""
    return _strips(msgspec.json.encode(section), "xy".index(axis), count)
