"""The area between a beam's link polygon and its closing lines, cut into strips."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from graphics.construction.curves import Polygon
from graphics.construction.measures import Area
from graphics.construction.points import Centre
from graphics.methods.beams.girder import Station
from graphics.methods.beams.polygon import BeamPolygon
from graphics.methods.strips import distinct
from solvers.problems.base import dot

STRIPS = 16


class Strip(NamedTuple):
    member: str
    x: float
    """Of its middle, as a share of the beam."""
    weight: str
    """∫ M/EI over it: the angle through which the beam turns there."""
    centroid: str
    base: str


class _Edge(NamedTuple):
    link: str
    base: str


def strips_of(
    beam: BeamPolygon, base_at: Callable[[Station], str], count: int, is_shown: bool
) -> list[Strip]:
    """`base_at` gives the line from which moments are measured. A missing EI counts as 1."""
    sheet, girder, found = beam.sheet, beam.girder, []
    for member in girder.members:
        axis = beam.structure.axis(member)
        borders = distinct(
            (girder.x(axis.point(at)) for at in (*beam.cuts[member], *(i / count for i in range(count)))),
            1e-9,
        )
        stiffness = [f"EI:{member}"] if beam.structure.members[member].EI else []
        for low, high in pairwise(borders):
            xs = distinct(
                [low, high, *(station.x for station in beam.stations if low < station.x < high)], 1e-9
            )
            base = base_at(Station((low + high) / 2, 0))
            for run in _runs_of_one_sign(beam, xs, base):
                outline = Polygon(
                    (*(edge.link for edge in run), *(edge.base for edge in run[::-1])),
                    id=sheet.id,
                    style="thin",
                    hidden=not is_shown,
                )
                area = sheet.add(Area(figure := sheet.add(outline), True, id=sheet.id, hidden=True))
                if abs(sheet.number(area)) > 1e-13 * girder.length**2:
                    weight = sheet.compute(
                        "a * b / c" if stiffness else "a * b", area, beam.thrust, *stiffness
                    )
                    centroid = sheet.add(Centre(figure, id=sheet.id, hidden=not is_shown))
                    found.append(Strip(member, girder.x(sheet.at(centroid)), weight, centroid, base))
    return found


def _runs_of_one_sign(beam: BeamPolygon, xs: list[float], base: str) -> list[list[_Edge]]:
    """A strip is cut again where the moment changes sign, or its centroid might lie anywhere."""
    sheet, runs = beam.sheet, [list[_Edge]()]

    def height(edge: _Edge) -> float:
        gap = dot(sheet.at(edge.base) - sheet.at(edge.link), beam.girder.across)
        return gap if abs(gap) > 1e-9 * beam.girder.length else 0.0

    for low, high in pairwise(xs):
        link = beam.links.lines[beam.link_at(Station((low + high) / 2, 0))]
        first, last = (
            _Edge(*(sheet.meet(line, beam.at_share(x), hidden=True) for line in (link, base)))
            for x in (low, high)
        )
        if runs[-1] and not height(first):
            runs.append([])
        runs[-1].append(first)
        if height(first) * height(last) < 0:
            crossing = sheet.meet(link, base, hidden=True)
            runs[-1].append(_Edge(crossing, crossing))
            runs.append([_Edge(crossing, crossing)])
        runs[-1].append(last)
    return runs
