"""The worst position of a train of loads, found on the influence line that is shown."""

import numpy as np

from app.document.edits.whole import with_options
from app.document.model import Document
from app.kinds.structure.methods.ordinates import piecewise_line
from app.verify.analysis import Analysis
from graphics.geometry.shapes import Polygon, magnitude
from graphics.methods.kinematics import roles
from graphics.methods.kinematics.figures import InfluenceLine
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Structure
from solvers.problems.trains import BESIDE, PiecewiseLine, polygon_line, worst_position


def _line(analysis: Analysis, options: InfluenceLine) -> PiecewiseLine:
    """The drawn line; with none drawn, the exact one."""
    figure, structure = analysis.shown, analysis.document.problem
    assert isinstance(structure, Structure)
    if figure is not None and roles.INFLUENCE in figure.marks.named:
        line, scale_id = figure.marks.named[roles.INFLUENCE]
        if isinstance(drawn := figure.values[line], Polygon):
            scale, level = magnitude(figure.values[scale_id] or 1.0), drawn.corners[0].imag
            return polygon_line([complex(at.real, (at.imag - level) / scale) for at in drawn.corners[1:-1]])
    exact = None if analysis.solution is None else piecewise_line(structure, options)
    if exact is None:
        raise Invalid("there is no influence line yet. Pick an effect on a stable structure.")
    return exact


def at_worst(analysis: Analysis, options: InfluenceLine, sign: int) -> Document:
    """With the train placed for the largest effect (sign 1) or the smallest (sign -1)."""
    line = _line(analysis, options)
    worst = worst_position(line, options.train, sign)
    beside = worst.side * BESIDE * float(line.breaks[-1] - line.breaks[0])
    return with_options(analysis.document, at=worst.place + beside)


def at_worst_section(analysis: Analysis, options: InfluenceLine) -> Document:
    """The largest moment anywhere in the member: the section is varied as well as the train."""
    from scipy.optimize import minimize_scalar

    assert options.effect is not None
    member = options.effect.of

    def at_section(at: float) -> tuple[Analysis, InfluenceLine]:
        moment = Quantity("M", member, float(f"{at:.6g}"))
        trial = Analysis(with_options(analysis.document, effect=moment), analysis)
        shown = trial.document.chosen
        assert isinstance(shown, InfluenceLine)
        return trial, shown

    def negated_moment(at: float) -> float:
        return -worst_position(_line(*at_section(at)), options.train, 1).effect

    # Each load makes a peak of its own, so scan for the highest before closing in.
    rough = min(np.linspace(0.02, 0.98, 25).tolist(), key=negated_moment)
    bounds = max(rough - 0.04, 0), min(rough + 0.04, 1)
    best = minimize_scalar(negated_moment, bounds=bounds, method="bounded")
    return at_worst(*at_section(round(float(best.x), 5)), 1)
