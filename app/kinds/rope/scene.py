"""A rope on its post, and the exact spiral."""

import math

from app.contract.kind import Scene
from app.scene import loads
from app.scene.loads import with_name
from app.scene.pens import GHOST
from app.scene.stage import Stage
from graphics.display import scenery
from graphics.display.plate import Fill, Label, Pen, Plate
from graphics.geometry.shapes import Arc, outline
from solvers.problems import typeset
from solvers.problems.base import heading
from solvers.problems.quantity import Quantity
from solvers.problems.rope import Rope

_PIECES = 200  # of a curve
_FREE_END = 1.5  # radii of the post


def _turns(rope: Rope) -> list[float]:
    """Angles along the wrap, in degrees."""
    return [rope.wrap * index / _PIECES for index in range(_PIECES + 1)]


def draw_rope(plate: Plate, stage: Stage, rope: Rope) -> None:
    """The post's size does not matter, so it has a radius of one."""
    face = Arc.circle(0j, 1 + 0j)
    post = outline(face)
    plate.fills.append(Fill("muted", post, 0.08))
    scenery.curved_ground(plate, face)
    # The coil widens as it goes, so that its turns do not hide one another.
    coil = [(1.03 + turn / 4000) * heading(180 - turn) for turn in _turns(rope)]
    away = heading(90 - rope.wrap)
    held_end, pulled_end = coil[0] - 1j * _FREE_END, coil[-1] + _FREE_END * away
    plate.path(Pen("tension", 3.0), [held_end, *coil, pulled_end])
    plate.extent += [*post, held_end, pulled_end]
    if stage.shows_givens:
        text = f"{typeset.symbol('μ')} = {rope.mu:g}\n{typeset.symbol('φ')} = {rope.wrap:g}°"
        plate.labels.append(Label(text, 0j, "value", "ink", 0j, is_given=True))
    if stage.display.loads:
        _pull(plate, held_end, -1j, with_name(stage, "F", stage.given(rope.force, "force")))
    if stage.display.reactions:
        _pull(plate, pulled_end, away, _range_held(stage))


def _range_held(stage: Stage) -> str:
    least, greatest = stage.known.get(Quantity("Fmin")), stage.known.get(Quantity("Fmax"))
    if least is None or greatest is None:
        return "?"
    return f"holds from {stage.amount(least, 'force')}\nto {stage.amount(greatest, 'force')}"


def _pull(plate: Plate, at: complex, way: complex, text: str) -> None:
    arrow = loads.force_arrow(plate, at, way, way, length=44, gap=0)
    plate.labels.append(Label(text, arrow.point(0.7), "value", "load", _beside(way), 8, is_given=True))


def _beside(way: complex) -> complex:
    """Over a level arrow, where a long text takes no room from the post; else to the right."""
    return 1j if abs(way.real) > abs(way.imag) else 1 + 0j


def draw_spiral(plate: Plate, stage: Stage, rope: Rope) -> None:
    """Euler and Eytelwein: F = F₀·exp(±μφ), as the rope is about to slip one way or the other."""
    if not stage.shows_exact:
        return
    for sign in (1, -1):
        spiral = [
            rope.force * math.exp(sign * rope.mu * math.radians(turn)) * heading(90 - turn)
            for turn in _turns(rope)
        ]
        plate.path(GHOST, spiral)


SCENE = Scene({"form": draw_rope, "force": draw_spiral})
