"""The draughtsman's curve through plotted trials, and the point where it crosses a line."""

from typing import Annotated

import numpy as np
from msgspec import Meta
from numpy.polynomial import Polynomial

from graphics.construction.operation import Operation, Slot
from graphics.geometry import shapes
from graphics.geometry.shapes import Straight

_SAMPLES = 33
# A curve is trusted this share of its width beyond its outer points.
_BEYOND = 0.25
_REAL = 1e-9
_Points = Annotated[tuple[str, ...], Meta(min_length=2, max_length=8)]


def _through(points: tuple[complex, ...]) -> Polynomial | None:
    """The polynomial y(x) of least degree; None if two of the points are one above the other."""
    xs = [point.real for point in points]
    if len(set(xs)) < len(xs):
        return None
    return Polynomial.fit(xs, [point.imag for point in points], len(xs) - 1)


class FairCurve(Operation, frozen=True, tag="fair-curve"):
    """A smooth curve through some points, as a French curve gives it."""

    through: _Points

    gives = "polygon"
    slots = (Slot("through", "point"),)
    phrase = "smooth curve through {through}"

    def apply(self, *points: complex) -> shapes.Polygon | None:
        """From the leftmost to the rightmost."""
        if (curve := _through(points)) is None:
            return None
        xs = np.linspace(min(point.real for point in points), max(point.real for point in points), _SAMPLES)
        return shapes.Polygon(tuple(map(complex, xs, curve(xs))), closed=False)


class CurveCrossing(Operation, frozen=True, tag="curve-crossing"):
    """Where the smooth curve through some points crosses a line; of several, the nearest to their middle."""

    through: _Points
    line: str

    slots = (Slot("through", "point"), Slot("line", "straight"))
    phrase = "where the smooth curve through {through} crosses {line}"

    def apply(self, *inputs: complex | Straight) -> complex | None:
        """None if it does not cross near the points."""
        points, line = tuple(point for point in inputs if isinstance(point, complex)), inputs[-1]
        assert isinstance(line, Straight)
        curve = _through(points)
        if curve is None or not line.vector.real:
            return None
        slope = line.vector.imag / line.vector.real
        straight = Polynomial([line.origin.imag - slope * line.origin.real, slope])
        low, high = curve.domain
        roots = (curve - straight.convert(domain=curve.domain)).roots()
        near = [
            float(root.real)
            for root in roots
            if abs(root.imag) <= _REAL * (high - low)
            and abs(root.real - (low + high) / 2) <= (0.5 + _BEYOND) * (high - low)
        ]
        x = min(near, key=lambda root: abs(root - (low + high) / 2), default=None)
        return None if x is None else complex(x, float(straight(x)))
