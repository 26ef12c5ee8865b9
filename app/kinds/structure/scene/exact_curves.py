"""Exact curves over a structure: its deflected shape, and the ghosts of a method's diagrams."""

import numpy as np

from app.document.numbers import short
from app.kinds.structure.scene.along import Samples, exact_samples
from app.kinds.structure.scene.legends import legend
from app.scene.pens import GHOST
from app.scene.stage import Stage
from graphics.construction.notes import Trace
from graphics.display.plate import Plate
from graphics.geometry.scales import round_up
from graphics.geometry.shapes import Straight, magnitude
from solvers.problems.axis import Reals
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Structure
from solvers.structure.solve import StructureSolution


def draw_exact_curves(plate: Plate, stage: Stage, structure: Structure, solution: StructureSolution) -> None:
    """Those that the chosen diagram and the exact overlay ask for."""
    if stage.display.diagram == "u" and stage.reveals_exact:
        _deflected(plate, stage, structure, solution)
    figure = stage.analysis.shown
    if figure is None or not stage.shows_exact:
        return
    if figure.marks.magnification:
        _deflected(plate, stage, structure, solution, figure.marks.magnification)
    if stage.display.step is None:
        for trace in figure.marks.traces:
            _trace(plate, stage, structure, solution, trace)


def _deflected(
    plate: Plate, stage: Stage, structure: Structure, solution: StructureSolution, times: float | None = None
) -> None:
    shapes = solution.deflected()
    largest = max((float(abs(shifts).max()) for _, shifts in shapes.values()), default=0.0)
    if not largest:
        text = "No deflected shape: it needs a stable, loaded structure with stiffness."
        legend(plate, text, "muted")
        return
    times = times or stage.display.magnification or round_up(0.04 * structure.size() / largest)
    for member, (at, shifts) in shapes.items():
        plate.path(GHOST._replace(width=2.0), (structure.axis(member).points(at) + shifts * times).tolist())
    text = f"Deflected shape (exact), × {short(times)}; largest {stage.amount(largest, 'length')}"
    legend(plate, text, "exact")


def _movements(solution: StructureSolution, trace: Trace, at: Reals) -> Reals:
    """A rotation at each section; or the deflection "v", as the part of the shift along the ordinates."""
    across = trace.across / abs(trace.across)
    shares = {"ux": across.real, "uy": across.imag} if trace.symbol == "v" else {trace.symbol: 1.0}
    values = np.zeros_like(at)
    for symbol, share in shares.items():
        if share:  # a beam on rollers has no ux, and needs none
            exact = [solution.value(Quantity(symbol, trace.member, x)) for x in at.tolist()]
            values += share * np.array(exact, float)
    return values


def _trace(
    plate: Plate, stage: Stage, structure: Structure, solution: StructureSolution, trace: Trace
) -> None:
    """The exact curve over a drawn diagram, on that diagram's base and to its scale."""
    figure = stage.analysis.shown
    assert figure is not None
    base = figure.values[trace.base]
    per = 1.0 if trace.per is None else figure.values[trace.per]
    if not isinstance(base, Straight) or per is None:
        return
    if trace.symbol in Samples._fields:
        beam = exact_samples(solution, trace.member)
        at, values = beam.at, getattr(beam, trace.symbol)
    else:
        at = np.linspace(0, 1, 25)
        values = _movements(solution, trace, at)
    points = structure.axis(trace.member).points(at)
    feet = (
        points
        - trace.across * ((points - base.origin) / base.vector).imag / (trace.across / base.vector).imag
    )
    plate.path(GHOST, (feet + trace.across * np.nan_to_num(values) / magnitude(per)).tolist())
