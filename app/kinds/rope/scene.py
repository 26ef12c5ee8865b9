"""A rope on its post, and the exact spiral."""

import math

from app.contract.kind import Scene
from app.scene import loads
from app.scene.pens import GHOST
from app.scene.stage import Stage
from graphics.display.plate import Fill, Label, Pen, Plate
from graphics.geometry.shapes import Arc, outline
from solvers.problems.base import heading
from solvers.problems.rope import Rope


def draw_rope(plate: Plate, stage: Stage, rope: Rope) -> None:
    """The post's size does not matter, so it has a radius of one."""
    post = outline(Arc.circle(0j, 1 + 0j))
    plate.fills.append(Fill("muted", post, 0.2))
    plate.path(Pen("ink"), post)
    turns = [rope.wrap * index / 200 for index in range(201)]
    coil = [(1.03 + turn / 4000) * heading(180 - turn) for turn in turns]
    away = heading(90 - rope.wrap)
    ends = coil[0] - 1.2j, coil[-1] + 1.2 * away
    plate.path(Pen("tension", 3.0), [ends[0], *coil, ends[1]])
    plate.extent += [*post, *ends]
    plate.labels.append(Label(f"μ = {rope.mu:g}, φ = {rope.wrap:g}°", 0j, "value", "ink", 0j))
    known = {wanted.symbol: value for wanted, value in stage.known.items()}
    pull = (
        f"holds from {stage.amount(known['Fmin'], 'force')}\nto {stage.amount(known['Fmax'], 'force')}"
        if {"Fmin", "Fmax"} <= known.keys()
        else "?"
    )
    for at, way, text in ((ends[0], -1j, stage.amount(rope.force, "force")), (ends[1], away, pull)):
        plate.labels.append(
            Label(text, loads.force_arrow(plate, at, way, way, 44, 0).end, "value", "load", way)
        )


def draw_spiral(plate: Plate, stage: Stage, rope: Rope) -> None:
    for way in (1, -1) if stage.shows_exact else ():
        turns = (rope.wrap * index / 200 for index in range(201))
        plate.path(
            GHOST,
            [
                rope.force * math.exp(way * rope.mu * math.radians(turn)) * heading(90 - turn)
                for turn in turns
            ],
        )


SCENE = Scene({"form": draw_rope, "force": draw_spiral})
