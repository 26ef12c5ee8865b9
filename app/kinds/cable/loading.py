"""A cable's loads and ends, as a link polygon meets them."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from app.contract.loading import Bearing, Loading
from app.hand.drawing import HandDrawing
from app.hand.load_line import draw_pole, pole_at_distance, side_for_pole
from app.hand.ordinates import Ordinate
from app.hand.sketch import Choice, Sketch
from app.kinds.cable.heights import height_at
from graphics.construction.givens import given
from graphics.construction.straights import Ruler
from graphics.geometry.scales import distinct
from graphics.geometry.shapes import Straight
from solvers.problems.cable import Cable, Spread
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference

CHORD, THROUGH, SAG = Reference("chord", "ends"), Reference("given", "through"), Reference("given", "sag")
_SAME_PLACE = 1e-9


def upright_at(x: float) -> Reference:
    """The vertical line at x."""
    return Reference("upright", "x", x)


def _asked_places(ask: Sequence[Quantity]) -> list[float]:
    return [float(wanted.of) for wanted in ask if wanted.symbol == "y"]


class CableLoading(Loading[Cable]):
    def in_order(self, problem: Cable, forces: Sequence[Reference]) -> list[Reference]:
        def place(force: Reference) -> float:
            return line.origin.real if isinstance(line := given(problem, force), Straight) else 0.0

        return sorted(forces, key=place)

    def is_spread(self, problem: Cable, force: Reference) -> bool:
        return isinstance(problem.loads.get(force.name), Spread)

    def bearings(self, problem: Cable) -> list[Bearing]:
        ends = ("from", "to") if problem.start < problem.end else ("to", "from")
        return [Bearing(Reference("node", end), Reference("plumb", end)) for end in ends]

    def chord(self, problem: Cable) -> Reference | None:
        return CHORD

    def pole_side(self, problem: Cable) -> float:
        return -1.0 if problem.arch else 1.0

    def guides(self, problem: Cable, ask: Sequence[Quantity]) -> list[Reference]:
        found = [*map(upright_at, _asked_places(ask)), *super().guides(problem, ask), CHORD]
        found += [X_AXIS] if _asked_places(ask) else []
        return [Reference("plumb", "through"), *found] if problem.given.through else found

    def strips(
        self, problem: Cable, part: Reference, ask: Sequence[Quantity], count: int
    ) -> list[list[Reference]]:
        load = problem.loads.get(part.name) if part.kind == "load" else None
        if not isinstance(load, Spread):
            return []
        low, high = sorted(load.x)
        marked = [*problem.borders(), *_asked_places(ask), *(problem.given.through or ())[:1]]
        cuts = [*np.linspace(low, high, count + 1).tolist(), *(x for x in marked if low < x < high)]
        return [
            [
                Reference("load", part.name, *ends)
                for ends in pairwise(distinct(cuts, _SAME_PLACE * (high - low)))
            ]
        ]

    def section(self, problem: Cable, x: float, near: complex) -> Reference | None:
        left, right = problem.ends
        return upright_at(x) if left.real <= x <= right.real else None

    def base(self, problem: Cable, section: Reference) -> Reference | None:
        return CHORD

    def ordinate_readings(self, drawing: HandDrawing, problem: Cable, ordinate: Ordinate) -> list[Choice]:
        """H·y is the same for every pole, so a trial polygon gives the H that has the wanted sag."""
        pull, sag = Quantity("H"), Quantity("sag")
        choices = []
        is_found = any(reading.reads == pull for reading in drawing.construction.readings)
        if problem.given.sag is not None and not is_found:
            choices.append(
                Choice(pull, "If it is the largest: find H = H₁·y / sag", partial(find_pull, ordinate, None))
            )
        elif problem.given.through is not None and not is_found:
            choices.append(
                Choice(
                    pull,
                    "If it is at the given point: find H = H₁·y / f",
                    partial(find_pull, ordinate, THROUGH),
                )
            )
        if drawing.passes_through_bearings(ordinate.polygon):
            x = (drawing.straight(ordinate.section) or Straight(0j, 1j)).origin.real
            asked = (
                wanted for wanted in drawing.document.ask if wanted.symbol == "y" and float(wanted.of) == x
            )
            height = next(asked, height_at(x))
            choices.append(
                Choice(
                    height,
                    f"Measure its height {height} above the x axis",
                    partial(_read_height, ordinate, height),
                )
            )
            if problem.given.sag is None:
                choices.append(
                    Choice(
                        sag,
                        "It is the sag",
                        lambda sketch: sketch.change(ordinate.segment, reads=sag, label=""),
                    )
                )
        return choices


def find_pull(ordinate: Ordinate, point: Reference | None, sketch: Sketch) -> None:
    """H = H₁·y / f, and the true pole at that distance. f is the given sag, or the depth of a given point."""
    depth: str = SAG
    if point is not None:
        on_chord = sketch.meet(CHORD, Reference("plumb", point.name), hidden=True)
        depth = sketch.add(Ruler(on_chord, point, id=sketch.id, label="f"))
    pull = sketch.compute("a * b / c", ordinate.distance, ordinate.segment, depth)
    drawing, line = sketch.drawing, ordinate.polygon.fan.line
    pole = pole_at_distance(sketch, line, pull, side_for_pole(drawing, line))
    draw_pole(sketch, line, pole)
    sketch.change(ordinate.distance, label="H₁")
    sketch.change(sketch.operations[-1].id, reads=Quantity("H"), label="")


def _read_height(ordinate: Ordinate, wanted: Quantity, sketch: Sketch) -> None:
    ends = sketch.operation(ordinate.segment).inputs()
    on_cable = next(end for end in ends if not sketch.drawing.lies_on(end, CHORD) or end == ends[-1])
    level = sketch.meet(ordinate.section, X_AXIS, hidden=True)
    sketch.change(ordinate.segment, hidden=True)  # it is a depth below the chord, and not this height
    sketch.add(Ruler(level, on_cable, id=sketch.id, reads=wanted, along=Y_AXIS))
