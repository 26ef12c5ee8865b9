"""The area between a beam's link polygon and its closing lines, cut into strips."""

from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import NamedTuple

from graphics.construction.curves import Polygon
from graphics.construction.draft import Draft
from graphics.construction.measures import Area
from graphics.construction.points import Centre
from graphics.geometry.scales import distinct
from graphics.methods.beams.girder import LEFT_END, Station
from graphics.methods.beams.polygon import BeamPolygon, Ordinate
from solvers.problems.reference import Reference

STRIPS = 16
# What a beam without an EI counts as. Only ratios of stiffness shape the moments.
ASSUMED_EI = 1.0

# Places closer than this, in lengths of the beam, differ by rounding only; so do such heights.
_SAME = 1e-9
# A strip this small against the square of the beam's length has no centroid to speak of.
_NO_AREA = 1e-13


class Strip(NamedTuple):
    """A strip of the moment diagram, taken as a load."""

    x: float
    """Of its centroid, as a share of the beam."""
    weight: str
    """∫ M/EI over it: the angle through which the beam turns there."""
    centroid: str
    base: str
    """The line from which its moments are measured."""
    area: str
    stiffness: str


def strip_fractions(beam: BeamPolygon, member: str) -> list[float]:
    """A member's equal parts, cut again wherever its loads are."""
    count = beam.strip_count
    return distinct([*beam.cuts[member], *(index / count for index in range(count))], _SAME)


def strip_borders(beam: BeamPolygon, member: str) -> list[float]:
    """The same places, as shares of the beam from left to right."""
    axis = beam.structure.axis(member)
    return distinct((beam.girder.x(axis.point(at)) for at in strip_fractions(beam, member)), _SAME)


def strips_of(beam: BeamPolygon, members: Iterable[str], base_at: Callable[[Station], str]) -> list[Strip]:
    """Draw the strips, each of weight area·H / EI. `base_at` gives the line that moments start from."""
    sheet, girder = beam.sheet, beam.girder
    strips = []
    for member in members:
        has_stiffness = beam.structure.members[member].EI is not None
        stiffness = Reference("EI", member) if has_stiffness else sheet.once(_assumed_stiffness)
        for left, right in pairwise(strip_borders(beam, member)):
            under_loads = [station.x for station in beam.stations if left < station.x < right]
            base = base_at(_midway(left, right))
            for piece in _pieces_of_one_sign(beam, distinct([left, right, *under_loads], _SAME), base):
                corners = [ordinate.on_link for ordinate in piece]
                corners += [ordinate.on_closing for ordinate in reversed(piece)]
                figure = sheet.add(Polygon(tuple(corners), id=sheet.id, style="plain"))
                area = sheet.add(Area(figure, signed=True, id=sheet.id, hidden=True))
                if abs(sheet.number(area)) > _NO_AREA * girder.length**2:
                    weight = sheet.compute("a * b / c", area, beam.pole_distance, stiffness)
                    centroid = sheet.add(Centre(figure, id=sheet.id))
                    strips.append(
                        Strip(girder.x(sheet.at(centroid)), weight, centroid, base, area, stiffness)
                    )
    return strips


def weights_in_words(beam: BeamPolygon, strips: list[Strip]) -> str:
    """For a caption: the arithmetic for the heaviest strip, which is marked, and the sum of all."""
    sheet, tell = beam.sheet, beam.tell
    heaviest = max(strips, key=lambda strip: abs(sheet.number(strip.weight)))
    with sheet.fleeting():
        sheet.text([heaviest.centroid], -beam.girder.across, label="heaviest")
    return (
        f"Each weighs its area × H/EI; the heaviest, {tell.size(heaviest.area, 'area')} × "
        f"{tell.size(beam.pole_distance, 'force')} / {tell.size(heaviest.stiffness, 'EI')} = "
        f"{tell.size(heaviest.weight, 'rotation')}. Their sum is "
        f"{tell.value(sheet.total([strip.weight for strip in strips]), 'rotation')}."
    )


def _assumed_stiffness(sheet: Draft) -> str:
    return sheet.constant(ASSUMED_EI, "EI")


def _midway(left: float, right: float) -> Station:
    """Nothing else is there, so its rank does not matter."""
    return Station((left + right) / 2, LEFT_END)


def _pieces_of_one_sign(beam: BeamPolygon, xs: list[float], base: str) -> list[list[Ordinate]]:
    """A strip is cut again where the moment changes sign, or its centroid might lie anywhere."""
    sheet = beam.sheet

    def ordinate_at(x: float, link: str) -> Ordinate:
        upright = beam.at_share(x)
        return Ordinate(sheet.meet(link, upright, hidden=True), sheet.meet(base, upright, hidden=True))

    def height(ordinate: Ordinate) -> float:
        rise = beam.rise(*ordinate)
        return rise if abs(rise) > _SAME * beam.girder.length else 0.0

    pieces: list[list[Ordinate]] = [[]]
    for left, right in pairwise(xs):
        link = beam.link_at(_midway(left, right))
        first, last = ordinate_at(left, link), ordinate_at(right, link)
        if pieces[-1] and not height(first):
            pieces.append([])
        pieces[-1].append(first)
        if height(first) * height(last) < 0:
            crossing = sheet.meet(link, base, hidden=True)
            zero = Ordinate(crossing, crossing)
            pieces[-1].append(zero)
            pieces.append([zero])
        pieces[-1].append(last)
    return pieces
