"""A section on the form sheet, with its exact centroid and ellipse of inertia."""

import cmath
import math

from app.contract.kind import Scene
from app.scene.pens import GHOST
from app.scene.stage import Stage
from graphics.display.plate import Dot, Fill, Label, Pen, Plate
from graphics.geometry.shapes import Polygon
from graphics.geometry.slicing import rings
from solvers.problems.base import heading
from solvers.problems.reference import Reference
from solvers.problems.section import PolygonPart, Section, WirePart, corners
from solvers.section import Crossed


def draw_section(plate: Plate, stage: Stage, section: Section) -> None:
    for name, part in section.parts.items():
        outline = corners(part, 96)
        plate.targets[Reference("part", name)] = Polygon(tuple(outline), not section.is_wire)
        plate.path(
            Pen("ink", 3.0) if section.is_wire else Pen("faint"), outline + outline[: not section.is_wire]
        )
        plate.extent += outline
        handles = outline if isinstance(part, PolygonPart | WirePart) else [complex(*part.centre)]
        plate.targets |= {Reference("vertex", name, index): at for index, at in enumerate(handles)}
        plate.dots[Dot("muted", 2.2)] += handles
    found = [] if section.is_wire or not section.parts else rings(section)
    # One outline with a slit to each hole, so that the holes stay empty.
    plate.fills.append(Fill("muted", [point for ring in found for point in (*ring, found[0][0])], 0.22))
    for ring in found:
        plate.path(Pen("ink", 1.8), ring)
    if isinstance(refusal := stage.analysis.refusal, Crossed):
        plate.dots[Dot("wrong", 7, True)].append(refusal.where)
        plate.labels.append(Label("it crosses itself here", refusal.where, "value", "wrong", gap=12))
    if stage.shows_exact and (solution := stage.analysis.solution):
        usual = {wanted.symbol: value for wanted, value in solution.usual.items()}
        centre = complex(usual["xc"], usual["yc"])
        plate.dots[Dot("exact", 6, True)].append(centre)
        if "A" in usual:
            along, across = (math.sqrt(usual[name] / usual["A"]) for name in ("I2", "I1"))
            turns = (cmath.rect(1, math.tau * index / 72) for index in range(73))
            plate.path(
                GHOST,
                [
                    centre + heading(usual["angle1"]) * complex(along * one.real, across * one.imag)
                    for one in turns
                ],
            )


SCENE = Scene({"form": draw_section}, blank_scale=2)
