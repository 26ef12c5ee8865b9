"""Where superposition fails, the figure is no circle. Each curve is built from the circle's chords."""

import cmath
import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from graphics.construction.curves import Circle
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.notes import Plan
from graphics.construction.straights import Heading
from graphics.geometry.intersect import sine
from solvers.problems.structure import PointLoad, Structure

_DIRECTIONS = 72


class Circles(NamedTuple):
    name: str
    diameter: str
    per_unit: float


def _polar(
    sheet: Draft, pole: str, start: float, radius: Callable[[str], str], label: str, turn: float = 360
) -> None:
    """`radius` gives the length for the line of one direction."""
    points = []
    for index in range(_DIRECTIONS + 1):
        # Closer near the ends, where these curves leave the pole steeply.
        share = index / _DIRECTIONS if turn == 360 else (1 - math.cos(math.pi * index / _DIRECTIONS)) / 2
        line = sheet.add(Heading(pole, start + turn * share, id=sheet.id, hidden=True))
        points.append(sheet.carry(pole, line, radius(line), hidden=True))
    sheet.marks.named.setdefault("polar", []).append(sheet.polygon(points, False, style="bold", label=label))


def one_sided(sheet: Draft, pole: str, circles: Circles, law: str, dead: str | None) -> None:
    start, diameter = math.degrees(cmath.phase(sheet.vector(circles.diameter))) - 90, circles.diameter
    if law == "contact":
        with sheet.step(
            "The pressure under a roller goes with the square root of its load. Take each chord so, "
            "to the scale of the peak."
        ):
            _polar(
                sheet,
                pole,
                start,
                lambda line: sheet.compute("sqrt(abs(a * b))", sheet.component(diameter, line), diameter),
                "contact pressure",
                180,
            )
        return
    held = sheet.compute(f"(a + abs(a)) / {2 * circles.per_unit!r}", dead) if dead else sheet.constant(0.0)
    words = (
        "only the part of the negative circle within the dead load's reaction of O"
        if dead
        else "none of the negative circle"
    )
    with sheet.step(f"A support that can lift off cannot pull. It keeps {words}."):
        _polar(sheet, pole, start, lambda line: sheet.component(diameter, line), "", 180)
        _polar(
            sheet,
            pole,
            start + 180,
            lambda line: sheet.compute("(b - a - abs(a + b)) / 2", sheet.component(diameter, line), held),
            "can lift off",
            180,
        )


def whole_reaction(sheet: Draft, pole: str, parts: Sequence[Circles | None], name: str) -> None:
    diameters = [part.diameter if part else sheet.segment(pole, pole, hidden=True) for part in parts]
    with sheet.step(
        f"In each direction the two chords are the components of {name}. Set off their hypotenuse: "
        "the curve is a quartic."
    ):
        _polar(
            sheet,
            pole,
            0.0,
            lambda line: sheet.compute("sqrt(a^2 + b^2)", *(sheet.component(one, line) for one in diameters)),
            f"|{name}|",
        )
    (x, y), ways = map(sheet.vector, diameters), np.exp(1j * np.radians(np.arange(0, 180, 0.01)))
    reactions = (ways.conjugate() * x).real + 1j * (ways.conjugate() * y).real
    turns = np.where(
        abs(reactions) > 1e-9 * (abs(x) + abs(y)), abs(np.degrees(np.angle(-reactions / ways))), 0
    )
    best = int(np.round(turns, 9).argmax())
    sheet.marks.notes.append(
        f"{name} turns furthest from the line of the force, by {turns[best]:.2f}°, when that is at "
        f"{best / 100:.2f}°."
    )


def collinear(sheet: Draft, structure: Structure, load: str) -> None:
    """Two bars in line carry a force across them only by sagging, as the cube root of it."""
    force = structure.loads[load]
    node = force.node if isinstance(force, PointLoad) else None
    bars = [
        name
        for name, bar in structure.members.items()
        if node in (bar.start, bar.end) and bar.is_plain_bar and bar.EA
    ]
    if len(bars) != 2 or sine(*(structure.axis(name).heading for name in bars)) > 1e-9:
        raise NotApplicable("this law is for a force on the joint of two bars in one line, each with an EA.")
    with sheet.step(
        "Square to the bars the joint sags most: δ = l·(P/EA)^(1/3) for equal bars. Superposition "
        "would give circles on that diameter."
    ):
        sag = sheet.compute(
            "(2 * a * (b / d + c / e) / (1 / b + 1 / c)^2)^(1 / 3)",
            f"load:{load}",
            *(f"{kind}:{name}" for kind in ("member", "EA") for name in bars),
        )
        pole = sheet.point("force", 0j, label="O")
        across = sheet.perpendicular(pole, f"member:{bars[0]}", hidden=True)
        diameter = sheet.segment(pole, sheet.carry(pole, across, sag), style="dashed", label="δ")
        for way in (0.5, -0.5):
            sheet.add(Circle(sheet.point_on(diameter, way, hidden=True), pole, id=sheet.id, style="link"))
    start = math.degrees(cmath.phase(sheet.vector(across))) - 90
    with sheet.step("But the sag goes with the cube root of the force across the bars. Take each chord so."):
        for turn in (0, 180):
            _polar(
                sheet,
                pole,
                start + turn,
                lambda line: sheet.compute(
                    "(abs(a) * b^2)^(1 / 3)", sheet.component(diameter, line), diameter
                ),
                "sag" * (not turn),
                180,
            )
    sheet.marks.plan = Plan("SAG", "length")
