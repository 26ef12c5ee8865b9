"""The plot of λ = P·l²/8EI, from which the given state and the peak load are read."""

import math
from collections.abc import Sequence

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.trials import CurveCrossing, FairCurve
from graphics.geometry.scales import round_up
from graphics.methods.elastica.master import Midspan
from solvers.problems.elastica import SlidingBeam
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS
from solvers.problems.units import POWERS, Dimension

HEIGHT = 0.6
"""As a share of the plot's width."""
# A French curve is laid through so many points at a time.
_POINTS_TO_A_CURVE = 4
_TICKS = 5
# A given slope or deflection is plotted at this share of the height.
_GIVEN_LEVEL = 0.3
_PEAK = "peak"
_NAME_AT = 0.18  # of a level's length


def plots_l_over_f(beam: SlidingBeam) -> bool:
    """f/l grows without bound as the beam's ends meet, so for a deep sag its reciprocal is plotted."""
    return (beam.given.deflection or 0.0) > beam.span


class LoadCurve:
    """On the force sheet, from its origin. Each point belongs to one midspan that was tried."""

    def __init__(
        self, sheet: Draft, beam: SlidingBeam, width: float, widest: float, dimension: Dimension, peak: float
    ) -> None:
        """`widest` is the largest abscissa, of that `dimension`, and `peak` about the greatest load."""
        self.sheet, self.beam, self.width = sheet, beam, width
        self._widest = widest
        self._top = round_up(peak * beam.span**2 / (8 * beam.EI))
        self._up = HEIGHT * width / self._top
        self._across = sheet.constant(width / widest, POWERS["force"].per(POWERS[dimension]), hidden=True)
        self.origin = sheet.point("force", 0j, hidden=True)
        self._span = sheet.constant(beam.span, "length", hidden=True)
        self._stiffness = sheet.constant(beam.EI, "EI", hidden=True)

    def draw_axes(self, abscissa: str, words: str, element: float | None = None) -> None:
        """A step that says why λ is plotted, and ends in `words`. Lengths are ticked in `element`s."""
        sheet = self.sheet
        with sheet.step(
            "A beam k times as large has the same shape under forces k² times as small, so λ = P·l²/8EI is "
            f"the same at every scale. {words}"
        ):
            right = sheet.offset(self.origin, complex(self.width), hidden=True)
            sheet.segment(self.origin, right, style="plain")
            sheet.text([right], 1 + 0j, label=abscissa)
            for tick in range(1, _TICKS + 1):
                value = self._top * tick / _TICKS
                at = sheet.offset(self.origin, 1j * value * self._up, style="thin")
                sheet.text([at], -1 + 0j, label=f"{value:g}")
            sheet.segment(self.origin, at, style="plain")
            sheet.text([at], 1 + 1j, label="λ")
            if element is not None:
                count = round(self._widest / element)
                stride = math.ceil(round_up(count / _TICKS))
                for tick in range(stride, count + 1, stride):
                    run = self.width * tick * element / self._widest
                    at = sheet.offset(self.origin, complex(run), style="thin")
                    sheet.text([at], -1j, label=f"{tick}a")

    def plot(self, abscissa: str, midspan: Midspan) -> str:
        """One point of the curve of λ."""
        return self._point(abscissa, midspan.load_factor, self._up)

    def _point(self, abscissa: str, ordinate: str, up: float) -> str:
        sheet = self.sheet
        foot = sheet.carry(self.origin, X_AXIS, sheet.compute("a * b", abscissa, self._across), hidden=True)
        point = sheet.carry(foot, Y_AXIS, ordinate, up)
        sheet.segment(foot, point, style="dotted")
        return point

    def join(self, points: Sequence[str]) -> None:
        """Lay a smooth curve through them, from left to right."""
        for first in range(0, len(points) - 1, _POINTS_TO_A_CURVE - 1):
            through = tuple(points[first : first + _POINTS_TO_A_CURVE])
            self.sheet.add(FairCurve(through, id=self.sheet.id, style="link"))

    def _level(self, value: str, up: float, label: str) -> str:
        sheet = self.sheet
        left = sheet.carry(self.origin, Y_AXIS, value, up, hidden=True)
        right = sheet.offset(left, complex(self.width), hidden=True)
        # Within the plot, as beyond it a word would run off the sheet. The curve is low on the left.
        spot = sheet.divide(left, right, _NAME_AT, hidden=True)
        sheet.text([spot], 1j if label == _PEAK else -1j, label=label)
        return sheet.segment(left, right, style="dashed")

    def find_given(self, near: Sequence[tuple[str, Midspan, str] | None]) -> tuple[str, str]:
        """The abscissa at which the beam has what is given, and words for how that was found.

        `near` has the abscissa, the midspan and the plotted point of a few tries; None is the straight beam.
        """
        sheet = self.sheet
        if load := self.beam.given.load:
            given = sheet.constant(load, "force", hidden=True)
            wanted = sheet.compute("a * b^2 / (8 * c)", given, self._span, self._stiffness)
            points = [self.origin if tried is None else tried[2] for tried in near]
            level = self._level(wanted, self._up, "given λ")
            words = (
                f"The given load has λ = {quoted(given, 'force')} × ({quoted(self._span, 'length')})²/8EI = "
                f"{quoted(wanted, 'number')}. That level first cuts the curve of λ"
            )
        else:
            name, wanted, dimension = self._given_shape()
            up = _GIVEN_LEVEL * HEIGHT * self.width / sheet.number(wanted)
            values = [None if tried is None else self._shape_of(tried[1]) for tried in near]
            points = [
                self._point(tried[0], value, up) if tried and value else self.origin
                for tried, value in zip(near, values, strict=True)
            ]
            sheet.add(FairCurve(tuple(points), id=sheet.id, style="closing"))
            level = self._level(wanted, up, f"given {name}")
            listed = ", ".join(quoted(value, dimension, signed=True) for value in values if value)
            words = (
                f"Plot {name} likewise, to a scale of its own: {listed}. "
                f"The given {name} = {quoted(wanted, dimension)} cuts that curve"
            )
        crossing = sheet.add(CurveCrossing(tuple(points), level, id=sheet.id, style="link"))
        if sheet.values[crossing] is None:
            raise NotApplicable(
                "the drawn beam does not reach what is given: it may slip through a little before the exact "
                "one does. Use more elements."
            )
        run = sheet.component(sheet.segment(self.origin, crossing, hidden=True), X_AXIS)
        sheet.segment(crossing, sheet.carry(self.origin, X_AXIS, run, style="link"), style="link")
        return sheet.compute("a / b", run, self._across), words

    def _given_shape(self) -> tuple[str, str, Dimension]:
        """The name, the value and the dimension of what a given slope or deflection fixes at any scale."""
        sheet, given = self.sheet, self.beam.given
        if given.slope:
            return "β", sheet.constant(given.slope, "angle", hidden=True), "angle"
        sag = sheet.constant(given.deflection or 0.0, "length", hidden=True)
        return "l/f" if plots_l_over_f(self.beam) else "f/l", self._sag_ratio(sag, self._span), "number"

    def _shape_of(self, midspan: Midspan) -> str:
        return midspan.slope if self.beam.given.slope else self._sag_ratio(midspan.f, midspan.span)

    def _sag_ratio(self, sag: str, span: str) -> str:
        return self.sheet.compute("b / a" if plots_l_over_f(self.beam) else "a / b", sag, span)

    def read_peak(self, factors: Sequence[str]) -> None:
        """The peak load, from three evenly spaced values of λ about the top."""
        sheet = self.sheet
        with sheet.step() as step:
            top = sheet.compute("b + (c - a)^2 / (8 * (2 * b - a - c))", *factors)
            self._level(top, self._up, _PEAK)
            peak = sheet.compute("8 * a * b / c^2", top, self._stiffness, self._span, reads=Quantity("Pmax"))
            listed = ", ".join(quoted(factor, "number", signed=True) for factor in factors)
            step.say(
                f"The parabola through the highest points, {listed}, has its top at "
                f"λ = {quoted(top, 'number')}. So the beam slips through its supports under "
                f"8EI·λ/({quoted(self._span, 'length')})² = {quoted(peak, 'force')}."
            )
