"""The greatest height of the curve that a link polygon touches, also between two borders of its strips.

There the curve is a cubic, which its two end tangents fix. Three rounds of dividing give any point of it.
"""

import math
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import NamedTuple

from graphics.construction.draft import Draft
from graphics.methods.beams.notable import turning_points
from graphics.methods.beams.polygon import BeamPolygon, Ordinate
from solvers.problems.reference import Reference

# A level tangent this near a border, as a share of the strip, is at that border.
_AT_BORDER = 1e-7


class Stretch(NamedTuple):
    """A member from one border to the next, with the links that touch the curve there."""

    member: str
    span: tuple[float, float]
    tangents: tuple[str, str]
    closing: str
    """The line from which heights are measured."""

    def controls(self) -> list[tuple[str, float]]:
        """The cubic's four control points, each by its line and its fraction of the member."""
        (low, high), (first, last) = self.span, self.tangents
        third = (high - low) / 3
        return [(first, low), (first, low + third), (last, high - third), (last, high)]


class Crest(NamedTuple):
    """A place where the curve may stand furthest from its closing line."""

    stretch: Stretch
    share: float
    """Of the stretch."""
    height: float
    """Of the curve over the closing line. It serves to choose the place, which is then measured."""

    @property
    def at(self) -> float:
        """As a fraction of the member."""
        low, high = self.stretch.span
        return low + (high - low) * self.share if self.share < 1 else high

    @property
    def is_at_border(self) -> bool:
        """Whether the polygon itself passes through it."""
        return self.share in (0.0, 1.0)


def find_crest(beam: BeamPolygon, stretches: Iterable[Stretch], merit: Callable[[float], float]) -> Crest:
    """The place whose height has the greatest merit."""
    crests = (crest for stretch in stretches for crest in _candidates(beam, stretch))
    return max(crests, key=lambda crest: merit(crest.height))


def find_peaks(beam: BeamPolygon, stretches: Iterable[Stretch]) -> list[Crest]:
    """Every crest and trough between the ends of one member."""
    crests = [
        crest
        for stretch in stretches
        for crest in sorted(_candidates(beam, stretch), key=lambda crest: crest.share)
    ]
    return [crests[index] for index in turning_points([crest.height for crest in crests])]


def _candidates(beam: BeamPolygon, stretch: Stretch) -> list[Crest]:
    """Both borders, and wherever the curve runs parallel to the closing line."""
    sheet, girder = beam.sheet, beam.girder
    axis, closing = beam.structure.axis(stretch.member), sheet.straight(stretch.closing)
    heights = []
    for line, at in stretch.controls():
        x = girder.x(axis.point(at))
        heights.append(girder.level(sheet.straight(line), x) - girder.level(closing, x))
    shares = [0.0, 1.0]
    if stretch.tangents[0] != stretch.tangents[1]:
        shares += [share for share in _level_places(heights) if _AT_BORDER < share < 1 - _AT_BORDER]
    return [Crest(stretch, share, _height_at(heights, share)) for share in shares]


def _level_places(heights: list[float]) -> list[float]:
    """The roots of the cubic's slope, a·t² + 2b·t + c, in the form that stays accurate for a parabola."""
    first, second, third = (after - before for before, after in pairwise(heights))
    a, b, c = first - 2 * second + third, second - first, first
    if b * b <= a * c:
        return []
    q = -(b + math.copysign(math.sqrt(b * b - a * c), b))
    return [c / q, q / a] if a else [c / q]


def _height_at(heights: list[float], share: float) -> float:
    while len(heights) > 1:
        heights = [before + (after - before) * share for before, after in pairwise(heights)]
    return heights[0]


def draw_crest(beam: BeamPolygon, crest: Crest) -> Ordinate:
    """The point of the curve, and that of the closing line on the same upright."""
    sheet, stretch = beam.sheet, crest.stretch

    def under(line: str, at: float) -> str:
        upright = sheet.parallel(Reference("member", stretch.member, at), beam.normal, hidden=True)
        return sheet.meet(line, upright, hidden=True)

    if crest.is_at_border:
        on_curve = under(stretch.tangents[int(crest.share)], crest.at)
    else:
        on_curve = _divide_down(sheet, [under(*control) for control in stretch.controls()], crest.share)
    return Ordinate(on_curve, under(stretch.closing, crest.at))


def _divide_down(sheet: Draft, points: list[str], share: float) -> str:
    """Divide each side in one ratio, and the sides between those points again, until one point is left."""
    while len(points) > 1:
        points = [sheet.divide(*side, share, hidden=True) for side in pairwise(points)]
    return points[0]


def where(beam: BeamPolygon, crest: Crest) -> str:
    """For a caption: how far it lies from its member's start."""
    member = crest.stretch.member
    start = beam.structure.members[member].start
    run = beam.sheet.segment(Reference("node", start), Reference("member", member, crest.at), hidden=True)
    return f"at {start}" if crest.at == 0 else f"{beam.tell.size(run, 'length')} from {start}"
