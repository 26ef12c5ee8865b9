"""A section on the form sheet, with its exact centroid and ellipse of inertia."""

import cmath
import math

from app.contract.kind import Scene
from app.kinds.section.givens import section_givens
from app.scene.pens import GHOST
from app.scene.stage import Stage
from graphics.display.plate import Dot, Fill, Label, Pen, Plate
from graphics.geometry.shapes import Polygon
from graphics.geometry.slicing import rings
from graphics.methods.section import MOHR_SCALE
from solvers.problems import typeset
from solvers.problems.base import heading
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.section import PolygonPart, Section, WirePart, corners
from solvers.section import Crossed

ROUND_CORNERS = 96
"""A round part is drawn as a polygon with so many corners."""
_ELLIPSE_CORNERS = 72


def draw_section(plate: Plate, stage: Stage, section: Section) -> None:
    """Its parts, the area that they make together, and the exact results."""
    _parts(plate, section)
    _area(plate, section)
    if isinstance(refusal := stage.analysis.refusal, Crossed):
        plate.dots[Dot("wrong", 7, True)].append(refusal.where)
        plate.labels.append(Label("it crosses itself here", refusal.where, "value", "wrong", gap=12))
    if stage.shows_exact and (solution := stage.analysis.solution):
        exact = solution.usual
        centroid = complex(exact[Quantity("xc")], exact[Quantity("yc")])
        plate.dots[Dot("exact", 6, True)].append(centroid)
        if Quantity("A") in exact:
            plate.path(GHOST, _ellipse_of_inertia(centroid, exact))


def _parts(plate: Plate, section: Section) -> None:
    for name, part in section.parts.items():
        outline = corners(part, ROUND_CORNERS)
        plate.targets[Reference("part", name)] = Polygon(tuple(outline), closed=not section.is_wire)
        if section.is_wire:
            plate.path(Pen("ink", 3.0), outline)
        else:
            plate.path(Pen("faint"), outline + outline[:1])
        plate.extent += outline
        handles = outline if isinstance(part, PolygonPart | WirePart) else [complex(*part.centre)]
        plate.targets |= {Reference("vertex", name, index): at for index, at in enumerate(handles)}
        plate.dots[Dot("muted", 2.2)] += handles


def _area(plate: Plate, section: Section) -> None:
    edges = [] if section.is_wire or not section.parts else rings(section)
    # One outline with a slit to each hole, so that the holes stay empty.
    plate.fills.append(Fill("muted", [point for ring in edges for point in (*ring, edges[0][0])], 0.22))
    for ring in edges:
        plate.path(Pen("ink", 2.2), ring)


def _ellipse_of_inertia(centroid: complex, exact: dict[Quantity, float]) -> list[complex]:
    """Its half axes are the radii of gyration: √(I₂/A) along the first principal axis, √(I₁/A) across."""
    area = exact[Quantity("A")]
    along, across = math.sqrt(exact[Quantity("I2")] / area), math.sqrt(exact[Quantity("I1")] / area)
    first_axis = heading(exact[Quantity("angle1")])
    circle = (cmath.rect(1, math.tau * index / _ELLIPSE_CORNERS) for index in range(_ELLIPSE_CORNERS + 1))
    return [centroid + first_axis * complex(along * point.real, across * point.imag) for point in circle]


def draw_legend(plate: Plate, stage: Stage, section: Section) -> None:
    """The header gives the scale of areas. Mohr's circle is of second moments, so it says how they fit in."""
    figure = stage.analysis.shown
    if figure is None:
        return
    for name in figure.marks.named.get(MOHR_SCALE, ()):
        if isinstance(scale := figure.values[name], float) and stage.is_visible(figure, name):
            text = f"Mohr's circle: {typeset.symbol('I')} / {stage.amount(scale, 'area')}"
            plate.write(text, 14 + 36j, "value", "muted", -1)


SCENE = Scene({"form": draw_section, "force": draw_legend}, blank_scale=2, givens=section_givens)
