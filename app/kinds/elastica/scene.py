"""The sliding beam and the rod on the form sheet, with their exact curves."""

import cmath
import math

import numpy as np
from msgspec.structs import replace

from app.contract.kind import Scene
from app.contract.lookup import method_for
from app.document.numbers import short
from app.kinds.elastica.charts import beam_charts, rod_charts
from app.kinds.elastica.givens import beam_givens, far_support, rod_givens
from app.kinds.elastica.ledgers import biezenos_table, exact_assumed_curve, rods_table
from app.kinds.elastica.loading import EULER_LOAD, force_scale
from app.kinds.elastica.methods import assumed_curve
from app.scene import loads
from app.scene.loads import with_name
from app.scene.pens import GHOST, PENS
from app.scene.stage import Stage
from app.verify.figure import Figure
from graphics.display import scenery, symbols
from graphics.display.plate import Dot, Ink, Label, Pen, Plate
from graphics.geometry.shapes import LINE, Arc, Straight, outline
from graphics.methods.elastica.arcs import Biezeno
from graphics.methods.elastica.rod import TRIAL_TIPS
from solvers.problems.axis import Points
from solvers.problems.elastica import Rod, SlidingBeam
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.rod import Bent, RodSolution
from solvers.sliding_beam import SlidingBeamSolution

_RIVALS: tuple[Ink, ...] = ("compression", "tension", "load")
# Of a finer drawing only a sample is compared with the exact curve.
_MOST_GAPS = 200
# As a share of the rod's length.
_CIRCLE_ROOM = 0.55
# In pixels.
_OVERHANG, _HALF_WALL = 22, 26


def _points(figure: Figure | None, role: str) -> list[complex]:
    return figure.points(role) if figure else []


def _wants_exact_curve(stage: Stage) -> bool:
    """If it is asked for, or if there would be no curve at all."""
    is_undrawn = stage.analysis.shown is None and not stage.document.drawing
    return stage.shows_exact or (is_undrawn and stage.reveals_exact)


def draw_beam(plate: Plate, stage: Stage, beam: SlidingBeam) -> None:
    """Its supports, exact curve and load. In the axes of Biezeno's paper, x is the tangent at A."""
    solution, figure = stage.analysis.solution, stage.analysis.shown
    options = stage.document.chosen
    is_paper = isinstance(options, Biezeno) and options.paper
    plate.targets[Reference("node", "A")] = 0j
    if stage.display.names:
        plate.labels.append(Label("A", 0j, "title", "ink", -1 + 1j, 8))
    far = far_support(stage.analysis, beam)
    level = far / abs(far) if far else 1 + 0j
    down = -1j * level
    scenery.knife_edge(plate, 0j, down)
    if far:
        scenery.knife_edge(plate, far, down)
        _overhangs(plate, stage, far)
    plate.extent += [0j, far or complex(beam.span / 2, beam.span / 4)]
    if figure is None:
        _axes(plate)
        if far and stage.shows_givens:
            _unbent(plate, stage, beam)
    else:  # the assumed curve with its centres is the subject, however far from the supports
        plate.extent += figure.points("assumed points") + figure.points("centres")
    if not isinstance(solution, SlidingBeamSolution):
        return
    if _wants_exact_curve(stage):
        _exact_beam(plate, stage, beam, solution, is_paper)
    if figure and stage.display.loads and stage.is_visible(figure, figure.marks.named["points"][-1]):
        midspan = figure.points("points")[-1]
        arrow = loads.force_arrow(plate, midspan, down * math.copysign(1, solution.found.P), down, 46, 8)
        plate.targets[Reference("load", "P")] = arrow
        load = stage.known.get(Quantity("P"), beam.given.load)
        text = with_name(stage, "P", "?" if load is None else stage.amount(load, "force"))
        plate.labels.append(Label(text, arrow.end, "value", "load", -1j))


def _overhangs(plate: Plate, stage: Stage, far: complex) -> None:
    """The beam runs on straight beyond its supports, which is the length that slides in."""
    figure = stage.analysis.shown
    if figure is None:
        return
    first = figure.marks.named["curve"][0]
    if isinstance(arc := figure.values[first], Arc) and stage.is_visible(figure, first):
        pen = PENS[figure.construction.by_id[first].style or "plain"]
        level, inward = far / abs(far), arc.heading * _OVERHANG * plate.pixel
        plate.stroke(pen, 0j, -inward)
        plate.stroke(pen, far, far + level * (inward / level).conjugate())


def _unbent(plate: Plate, stage: Stage, beam: SlidingBeam) -> None:
    """The beam as it lies before it is loaded, and its load, whose size may be what is sought."""
    if stage.document.drawing:  # the student's curve starts at A too, and needs the room
        return
    spare = _OVERHANG * plate.pixel
    plate.stroke(Pen("muted", 1.4, "dashed"), complex(-spare), complex(beam.span + spare))
    if not stage.display.loads:
        return
    arrow = loads.force_arrow(plate, complex(beam.span / 2), -1j, 1j, 46)
    plate.targets[Reference("load", "P")] = arrow
    size = "?" if beam.given.load is None else stage.given(beam.given.load, "force")
    plate.labels.append(Label(with_name(stage, "P", size), arrow.end, "value", "load", 1j, is_given=True))


def _exact_beam(
    plate: Plate, stage: Stage, beam: SlidingBeam, solution: SlidingBeamSolution, is_paper: bool
) -> None:
    """The beam, and the curve for the assumed reaction as far as that is drawn."""
    state, figure = solution.found, stage.analysis.shown
    states = solution.family.along(state, np.linspace(0, state.half, 241))
    # The solver works in the axes of the support, which lie at the slope β to the span.
    half = np.array([reached.point for reached in states]) * cmath.rect(1, -state.slope)
    to_sheet = cmath.rect(1, state.slope) if is_paper else 1
    plate.path(GHOST, (half * to_sheet).tolist())
    plate.path(GHOST, ((beam.span - half.conjugate()) * to_sheet).tolist())
    plate.extent += (half * to_sheet).tolist()
    _gap(plate, stage, _points(figure, "points"), half * to_sheet)
    if figure is not None:
        _, arcs = assumed_curve(figure)
        lengths = np.linspace(0, sum(arc.length for arc in arcs), 241)
        exact = exact_assumed_curve(solution, figure, lengths)
        plate.path(GHOST, [arcs[0].point(0) + reached.point for reached in exact])


def _axes(plate: Plate) -> None:
    """To draw from by hand."""
    for name, way in (("x", 1 + 0j), ("y", 1j)):
        line = plate.targets[Reference("axis", name)] = Straight(0j, way, LINE)
        plate.shape(Pen("faint"), line)
        plate.labels.append(Label(name, way * 90 * plate.pixel, "bow", "muted", way * -1j))


def _nearest_on(curve: Points, points: Points) -> Points:
    """For each point, the nearest one on the line through those of the curve."""
    chords = np.diff(curve)
    has_length = abs(chords) > 0
    starts, chords = curve[:-1][has_length], chords[has_length]
    column = points[:, None]
    feet = starts + chords * np.clip(((column - starts) / chords).real, 0, 1)
    nearest: Points = feet[np.arange(len(points)), abs(column - feet).argmin(axis=1)]
    return nearest


def _gap(plate: Plate, stage: Stage, drawn: list[complex], exact: Points) -> None:
    """From the exact curve to each drawn point, magnified."""
    if not drawn or stage.display.step is not None:
        return
    points = np.array(drawn)[:: 1 + len(drawn) // _MOST_GAPS]
    nearest = _nearest_on(exact, points)
    gaps = points - nearest
    largest = f"{short(float(abs(gaps).max()), 2)} {stage.document.units.length}"
    times = stage.display.magnify
    if times > 1:
        magnified = (nearest + gaps * times).tolist()
        symbols.hatch(plate, "wrong", nearest.tolist(), magnified)
        plate.path(Pen("wrong"), magnified)
        text = f"Largest gap {largest}, drawn × {times}"
    else:
        text = f"Largest gap {largest}"
    plate.write(text, 14 + 36j, "value", "exact", -1)


def draw_rod(plate: Plate, stage: Stage, rod: Rod) -> None:
    """Its clamp, its straight and its exact shape, and the force at its tip."""
    solution, figure = stage.analysis.solution, stage.analysis.shown
    force = complex(*rod.force)
    scenery.ground(plate, -1j * _HALF_WALL * plate.pixel, 1j * _HALF_WALL * plate.pixel, -1 + 0j)
    plate.stroke(Pen("faint", 1.0, "dashed"), 0j, complex(rod.length))
    plate.targets[Reference("node", "A")] = 0j
    plate.extent += [0j, complex(rod.length), complex(-0.3, 0.8 * rod.side) * rod.length]
    if figure is None:
        _axes(plate)
        if force:  # room for a direction circle on the force's line
            plate.extent.append(rod.length * complex(1.1, -_CIRCLE_ROOM * force.imag / abs(force)))
    tip = next(iter(_points(figure, "tip")), complex(rod.length))
    if isinstance(solution, RodSolution) and stage.reveals_exact:
        curve = solution.bent.curve()
        tip = tip if figure else complex(curve[-1])
        if _wants_exact_curve(stage):
            plate.path(GHOST, curve.tolist())
            _gap(plate, stage, _points(figure, "points"), curve)
        if stage.display.family:
            _family(plate, rod)
        _rivals(plate, stage)
    trial_tips, step = _points(figure, TRIAL_TIPS), stage.step_in(figure) if figure else None
    if step is not None and 0 < step <= len(trial_tips):
        tip = trial_tips[step - 1]
    if stage.display.loads:
        _tip_force(plate, stage, rod, tip)


def _tip_force(plate: Plate, stage: Stage, rod: Rod, tip: complex) -> None:
    """With a ring at its end, to drag it by."""
    force = complex(*rod.force)
    side = force / abs(force) if force else -1j
    length = loads.arrow_length(abs(force), stage.display.load_scale or force_scale(rod))
    arrow = plate.targets[Reference("load", "P")] = loads.force_arrow(plate, tip, side, side, length)
    plate.dots[Dot("load", 4, True)].append(arrow.end + side * 4 * plate.pixel)
    text = with_name(stage, "P", stage.given(abs(force), "force"))
    plate.labels.append(Label(text, arrow.end, "value", "load", side, 10, is_given=True))
    loads.inclination_on(plate, stage, arrow, force)


def _family(plate: Plate, rod: Rod) -> None:
    """The curves for other sizes of the same force, and the path of the tip."""
    force = complex(*rod.force) or -1
    unit = force / abs(force) * rod.EI / rod.length**2
    start = EULER_LOAD if rod.bearing == math.pi else 0.0
    sizes = start + 12 * np.linspace(0, 1, 33) ** 2.5
    forces = [unit * size for size in sizes.tolist()]
    curves = [Bent(replace(rod, force=(load.real, load.imag))).curve(33).tolist() for load in forces]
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
        title = method.title if method else ""
        plate.write(f"{figure.name}: {title}", complex(14, 56 + 18 * index), "value", ink, -1)


BEAM_SCENE = Scene({"form": draw_beam}, beam_charts, biezenos_table, givens=beam_givens)
ROD_SCENE = Scene({"form": draw_rod}, rod_charts, rods_table, givens=rod_givens)
