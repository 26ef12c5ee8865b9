"""The course of a rope: straight stretches, tangent to the discs that it runs round."""

import cmath
import math
from itertools import pairwise
from typing import NamedTuple

from solvers.problems.bodies.connections import Pull, Stop
from solvers.problems.bodies.shapes import Disc
from solvers.problems.bodies.system import Bodies
from solvers.problems.errors import Invalid

# A wrap this near a whole turn, in radians, is a rope that just grazes its peg.
_GRAZING = 1e-6


class Stretch(NamedTuple):
    """From one stop to the next."""

    start: complex
    end: complex
    way: complex
    """The unit vector along it."""
    run: int
    """Stretches with no rough stop between them have one tension, and are one run."""


class Course(NamedTuple):
    """A rope with n stops has n − 1 stretches."""

    stretches: list[Stretch]
    wraps: list[float]
    """The angle through which it bends at each stop, in radians; 0 at its ends."""

    @property
    def runs(self) -> int:
        return self.stretches[-1].run + 1


def circle_of(system: Bodies, stop: Stop) -> tuple[complex, float]:
    """A stop's centre and radius. The radius is negative where the rope runs clockwise."""
    if stop.at is not None:
        return complex(*stop.at), 0.0
    disc = system.shapes[stop.on or ""]
    assert isinstance(disc, Disc)
    return complex(*disc.centre), (stop.radius or disc.radius) * (1 if stop.turn == "anticlockwise" else -1)


def tangent(first: tuple[complex, float], second: tuple[complex, float]) -> tuple[complex, complex] | None:
    """The ends of the common tangent of two such circles; None if there is none."""
    (start, start_radius), (end, end_radius) = first, second
    step = end_radius - start_radius
    square = abs(end - start) ** 2 - step**2
    if square <= 0:
        return None
    way = (end - start) / complex(math.sqrt(square), step)
    return start - 1j * way * start_radius, end - 1j * way * end_radius


def _hangs(system: Bodies, rope: str, end: str) -> bool:
    pull = system.loads.get(system.pull_on(rope, end) or "")
    return isinstance(pull, Pull) and pull.hangs


def course_of(system: Bodies, name: str) -> Course:
    """Raises Invalid where no rope could lie so."""
    path = system.ropes[name].path
    circles = [circle_of(system, stop) for stop in path]
    for free, held, end in ((0, 1, "first"), (-1, -2, "last")):
        if _hangs(system, name, end):
            centre, radius = circles[held]
            plumb = centre.real + (radius if end == "first" else -radius)
            if circles[free][0].imag >= centre.imag:
                raise Invalid(
                    f"The weight on rope {name} hangs upward. Drag the rope's end below its last stop."
                )
            circles[free] = complex(plumb, circles[free][0].imag), 0.0
    stretches, run = [], 0
    for index, neighbours in enumerate(pairwise(circles)):
        if (ends := tangent(*neighbours)) is None:
            raise Invalid(
                f"Rope {name} cannot run from its stop {index + 1} to the next, as one "
                "lies within the other. "
                "Move them apart."
            )
        run += index > 0 and path[index].mu > 0
        stretches.append(Stretch(*ends, (ends[1] - ends[0]) / abs(ends[1] - ends[0]), run))
    wraps = [
        _wrap(cmath.phase(after.way / before.way), radius) + math.tau * stop.laps
        for (before, after), (_, radius), stop in zip(
            pairwise(stretches), circles[1:], path[1:], strict=False
        )
    ]
    return Course(stretches, [0.0, *wraps, 0.0])


def _wrap(bend: float, radius: float) -> float:
    if not radius:
        return abs(bend)
    return max((math.copysign(1, radius) * bend + _GRAZING) % math.tau - _GRAZING, 0.0)
