"""The sliding beam and the rod on the form sheet, with their exact curves."""

import cmath
import math

import numpy as np
from msgspec.structs import replace

from app.contract.kind import Scene
from app.contract.lookup import method_for
from app.document.numbers import short
from app.kinds.elastica.charts import beam_charts, rod_charts
from app.kinds.elastica.ledgers import biezenos_table, rods_table
from app.kinds.elastica.loading import force_scale
from app.scene import loads
from app.scene.pens import GHOST
from app.scene.stage import Stage
from app.verify.figure import Figure
from graphics.display import symbols
from graphics.display.plate import Dot, Ink, Label, Pen, Plate
from graphics.geometry.shapes import LINE, Straight, outline
from graphics.methods.elastica.arcs import Biezeno
from solvers.problems.axis import Points
from solvers.problems.elastica import Rod, SlidingBeam
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.rod import Bent, RodSolution
from solvers.sliding_beam import SlidingBeamSolution

_RIVALS: tuple[Ink, ...] = ("compression", "tension", "load")


def _points(figure: Figure | None, role: str) -> list[complex]:
    return figure.points(role) if figure else []


def draw_beam(plate: Plate, stage: Stage, beam: SlidingBeam) -> None:
    solution, figure = stage.analysis.solution, stage.analysis.shown
    options = stage.document.chosen
    is_paper = isinstance(options, Biezeno) and options.paper
    plate.targets[Reference("node", "A")] = 0j
    plate.labels.append(Label("A", 0j, "title", "ink", -1 + 1j, 8))
    far = next(iter(_points(figure, "far support")), None if is_paper else complex(beam.span))
    level = far / abs(far) if far else 1 + 0j
    for at in [0j, *([far] if far else [])]:
        symbols.support(plate, "pin", at, -1j * level)
    plate.extent += [0j, far or complex(beam.span / 2, beam.span / 4)]
    if figure is None:
        _axes(plate)
    if not isinstance(solution, SlidingBeamSolution):
        return
    state, points = solution.found, _points(figure, "points")
    reach = state.half * (len(points) - 1) / len(figure.marks.named["curve"]) if figure else state.half
    curve = np.array(
        [
            one.point
            for one in solution.family.along(
                state, np.linspace(0, reach if not beam.EI_along else state.half, 241)
            )
        ]
    )
    half = np.array(
        [one.point for one in solution.family.along(state, np.linspace(0, state.half, 81))]
    ) * cmath.rect(1, -state.slope)
    turn = cmath.rect(1, state.slope) if is_paper else 1
    curve = curve * turn * cmath.rect(1, -state.slope)
    if stage.shows_exact or (figure is None and stage.reveals_exact and not stage.document.drawing):
        for part in (curve, (beam.span - half.conjugate()) * turn):
            plate.path(GHOST, part.tolist())
        plate.extent += (half * turn).tolist()
        _gap(plate, stage, points, curve)
    if figure is not None and stage.display.step is None:
        middle = points[len(figure.marks.named["curve"])]
        arrow = plate.targets[Reference("load", "P")] = loads.force_arrow(
            plate, middle, -1j * level * math.copysign(1, state.P), -1j * level, 46, 8
        )
        plate.labels.append(
            Label(
                f"P = {stage.amount(stage.known.get(Quantity('P'), 0.0), 'force')}",
                arrow.end,
                "value",
                "load",
                -1j,
            )
        )


def _axes(plate: Plate) -> None:
    """To draw from by hand."""
    for name, way in (("x", 1 + 0j), ("y", 1j)):
        line = plate.targets[Reference("axis", name)] = Straight(0j, way, LINE)
        plate.shape(Pen("faint"), line)
        plate.labels.append(Label(name, way * 90 * plate.pixel, "bow", "muted", way * -1j))


def _gap(plate: Plate, stage: Stage, drawn: list[complex], exact: Points) -> None:
    """From the exact curve to each drawn point, magnified."""
    if not drawn or stage.display.step is not None:
        return
    points, starts, steps = np.array(drawn)[:: 1 + len(drawn) // 200, None], exact[:-1], np.diff(exact)
    starts, steps = starts[abs(steps) > 0], steps[abs(steps) > 0]
    feet = starts + steps * np.clip(((points - starts) / steps).real, 0, 1)
    nearest = feet[np.arange(len(points)), abs(points - feet).argmin(axis=1)]
    gaps, times = points[:, 0] - nearest, stage.display.magnify
    if times > 1:
        symbols.hatch(plate, "wrong", nearest.tolist(), (nearest + gaps * times).tolist())
        plate.path(Pen("wrong"), (nearest + gaps * times).tolist())
    text = (
        f"Largest gap {short(float(abs(gaps).max()), 2)} {stage.document.units.length}"
        + f", drawn × {times}" * (times > 1)
    )
    plate.write(text, 14 + 36j, "value", "exact", -1)


def draw_rod(plate: Plate, stage: Stage, rod: Rod) -> None:
    solution, figure, force = stage.analysis.solution, stage.analysis.shown, complex(*rod.force)
    symbols.support(plate, "fixed", 0j, -1 + 0j)
    plate.stroke(Pen("faint", 1.0, "dashed"), 0j, complex(rod.length))
    plate.targets[Reference("node", "A")] = 0j
    plate.extent += [0j, complex(rod.length), complex(-0.3, 0.8 * rod.side) * rod.length]
    if figure is None:
        _axes(plate)
    tip = next(iter(_points(figure, "tip")), complex(rod.length))
    if isinstance(solution, RodSolution) and stage.reveals_exact:
        curve = solution.bent.curve()
        tip = tip if figure else complex(curve[-1])
        if stage.shows_exact or (figure is None and not stage.document.drawing):
            plate.path(GHOST, curve.tolist())
            _gap(plate, stage, _points(figure, "points"), curve)
        if stage.display.family:
            _family(plate, rod)
        _rivals(plate, stage)
    side = force / abs(force) if force else -1j
    length = loads.arrow_length(abs(force), stage.display.load_scale or force_scale(rod))
    arrow = plate.targets[Reference("load", "P")] = loads.force_arrow(plate, tip, side, side, length)
    plate.dots[Dot("load", 4, True)].append(arrow.end + side * 4 * plate.pixel)
    plate.labels.append(
        Label(f"P = {stage.amount(abs(force), 'force')}", arrow.end, "value", "load", side, 10)
    )


def _family(plate: Plate, rod: Rod) -> None:
    """The curves for other sizes of the same force, and the path of the tip."""
    force = complex(*rod.force) or -1
    unit = force / abs(force) * rod.EI / rod.length**2
    start = math.pi**2 / 4 if rod.bearing == math.pi else 0.0
    sizes = start + 12 * np.linspace(0, 1, 33) ** 2.5
    curves = [
        Bent(replace(rod, force=((unit * size).real, (unit * size).imag))).curve(33).tolist()
        for size in sizes.tolist()
    ]
    for curve in curves[4::4]:
        plate.path(Pen("faint"), curve)
        plate.extent += curve
    plate.path(Pen("accent", 1.4, "dotted"), [curve[-1] for curve in curves])
    plate.labels.append(Label("path of the tip", curves[10][-1], "name", "accent"))


def _rivals(plate: Plate, stage: Stage) -> None:
    """The other constructions of the same rod, for comparison."""
    others = [figure for figure in stage.analysis.figures.values() if figure is not stage.analysis.shown]
    for index, (figure, ink) in enumerate(zip(others, _RIVALS, strict=False)):
        for name in figure.marks.named["curve"]:
            plate.path(Pen(ink, 1.3), outline(figure.values[name] or 0j))
        method = method_for(figure.problem, stage.document.constructions[figure.name])
        plate.write(
            f"{figure.name}: {method.title if method else ''}", complex(14, 56 + 18 * index), "value", ink, -1
        )


BEAM_SCENE = Scene({"form": draw_beam}, beam_charts, biezenos_table)
ROD_SCENE = Scene({"form": draw_rod}, rod_charts, rods_table)
