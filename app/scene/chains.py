"""Chains of dimensions on the form sheet: where each lies, and its lines, ticks and numbers.

A chain is worked out in its own axes, with x along it and y to its left.
"""

from collections.abc import Sequence

from app.contract.givens import Chain
from app.scene.crowd import Crowd, diagonals, half_size
from app.scene.figuring import Figured, figured
from graphics.construction.givens.lookup import DIMENSION
from graphics.display.plate import Font, Pen, Plate, text_size
from graphics.geometry.shapes import Polygon
from solvers.problems.reference import Reference

_FONT: Font = "name"
_LINE, _TICK, _EXTENSION = Pen("muted"), Pen("muted", 1.5), Pen("faint", 1.0, "dotted")
# All in pixels.
_NEAREST = 24  # to the problem, which leaves room for the names of its joints
_CLEARANCE = 6
_TO_TEXT = 5
_HALF_TICK = 3.5
_OVERSHOOT = 5
_FARTHEST = 190  # rather than go further, a chain crosses a construction
_WORTH_OF_ITS_SIDE = 70


def distance_of(chain: Chain, level: float, pixel: float) -> float:
    """What a document keeps of a chain at this y: how far it lies to the left of all its points.

    To their right the distance is negative. Between them, it is that of the nearer edge.
    """
    levels = [point.imag for point in chain.turned()]
    low, high = min(levels), max(levels)
    least = pixel if chain.side else 0.0
    return max(level - high, least) if level >= (low + high) / 2 else min(level - low, -least)


class ChainLayout:
    """One chain in one view."""

    def __init__(
        self, chain: Chain, pixel: float, unit: str, distance: float | None, crowds: Sequence[Crowd]
    ) -> None:
        """Without a `distance` it keeps clear of the first crowd that leaves it room nearby."""
        self.chain, self.pixel = chain, pixel
        self.groups = chain.groups()
        self.stations = [group[0].real for group in self.groups]
        self.figuring = figured(self.stations, pixel, unit, lambda text: 2 * self._half(text).real)
        levels = [point.imag for group in self.groups for point in group]
        self._edges = {1: max(levels), -1: min(levels)}
        if distance is None and chain.side:
            self.side, self.level = self._free_place(crowds)
        else:
            self.side = -1 if (distance or 0) < 0 else 1
            self.level = self._edges[self.side] + (distance or 0)

    def _text(self, number: str) -> str:
        return f"{self.chain.symbol} = {number}" if self.chain.symbol else number

    def _half(self, number: str) -> complex:
        return half_size(text_size(self._text(number), _FONT), self.chain.way)

    def _depth(self, is_inward: bool) -> float:
        """The pixels that it takes up on one side of its line."""
        texts = [one.text for one in self.figuring.dimensions if one.is_inward == is_inward]
        return max((2 * self._half(text).imag + _TO_TEXT for text in texts), default=_OVERSHOOT)

    def _free_place(self, crowds: Sequence[Crowd]) -> tuple[int, float]:
        chain = self.chain
        for crowd in crowds:
            side, away = chain.side, self._free_distance(crowd, chain.side)
            if not chain.keeps_side and away > _NEAREST + _WORTH_OF_ITS_SIDE:
                opposite = self._free_distance(crowd, -side)
                if opposite < away - _WORTH_OF_ITS_SIDE or opposite <= _FARTHEST < away:
                    side, away = -side, opposite
            if away <= _FARTHEST:
                break
        return side, self._edges[side] + side * away * self.pixel

    def _free_distance(self, crowd: Crowd, side: int) -> float:
        """In pixels, from the problem to the nearest place for the line on one side."""
        inward = self._depth(is_inward=True) + _CLEARANCE
        width = inward + self._depth(is_inward=False) + _CLEARANCE
        low, high = sorted(side * station for station in (self.stations[0], self.stations[-1]))
        beyond = _CLEARANCE * self.pixel
        edge = side * self._edges[side]
        start = edge + (_NEAREST - _CLEARANCE) * self.pixel
        gap = crowd.first_gap(side * self.chain.way, (low - beyond, high + beyond), start, width * self.pixel)
        return (gap - edge) / self.pixel + inward

    def _on_line(self, station: int) -> complex:
        return complex(self.stations[station], self.level)

    def _off_line(self, dimension: Figured) -> complex:
        """From the line to the centre of its text."""
        outward = -self.side if dimension.is_inward else self.side
        return 1j * outward * (_TO_TEXT + self._half(dimension.text).imag) * self.pixel

    def _centre(self, dimension: Figured) -> complex:
        """Of its text, on the sheet."""
        start, end = self._ends(dimension)
        if not self.chain.text_at:
            return ((start + end) / 2 + self._off_line(dimension)) * self.chain.way
        half = self._half(dimension.text).real * self.pixel
        return (end - half if self.chain.text_at > 0 else start + half) * self.chain.way

    def _ends(self, dimension: Figured) -> tuple[complex, complex]:
        """On the line, with any text that stands in line with it."""
        text = (_TO_TEXT + 2 * self._half(dimension.text).real) * self.pixel * self.chain.text_at
        return self._on_line(dimension.first) + min(text, 0), self._on_line(dimension.last) + max(text, 0)

    def footprint(self) -> list[complex]:
        """Its line and its texts on the sheet, as the ends of segments two by two."""
        ends = [self._on_line(station) * self.chain.way for station in (0, -1)]
        for dimension in self.figuring.dimensions:
            size = text_size(self._text(dimension.text), _FONT) * self.pixel
            ends += diagonals(self._centre(dimension), size)
        return ends

    def draw(self, plate: Plate, crowd: Crowd) -> None:
        """A dimension is picked by its line or by its text."""
        way, dimensions = self.chain.way, self.figuring.dimensions
        plate.stroke(_LINE, self._on_line(0) * way, self._on_line(-1) * way)
        kept = [0, *(dimension.last for dimension in dimensions)]
        for station in kept:
            self._mark(plate, crowd, station)
        for dimension in dimensions:
            start, end = self._ends(dimension)
            depth = self._off_line(dimension) * (0.5 if self.chain.text_at else 2)
            key = Reference(DIMENSION, self.chain.name, dimension.first, dimension.last)
            plate.targets[key] = Polygon(tuple(at * way for at in (start, end, end + depth, start + depth)))
            if plate.view.shows(centre := self._centre(dimension), _FARTHEST):
                plate.write(self._text(dimension.text), plate.view.to_screen(centre), _FONT, "ink")

    def _mark(self, plate: Plate, crowd: Crowd, station: int) -> None:
        """A tick, and an extension line toward the station's nearest point."""
        way, at = self.chain.way, self._on_line(station)
        tick, overshoot = _HALF_TICK * (1 + 1j) * self.pixel, 1j * self.side * _OVERSHOOT * self.pixel
        plate.stroke(_TICK, (at - tick) * way, (at + tick) * way)
        plate.stroke(_LINE, (at - overshoot) * way, (at + overshoot) * way)
        nearest = min(self.groups[station], key=lambda point: abs(point - at))
        if abs(nearest.imag - self.level) > 2 * abs(overshoot):
            end = crowd.short_of_text(way, at, nearest + overshoot)
            plate.stroke(_EXTENSION, (at - overshoot) * way, end * way)
