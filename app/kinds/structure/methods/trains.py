"""The worst position of a train of loads, found on the influence line that is shown."""

import numpy as np

from app.document.edits.whole import with_options
from app.document.model import Document
from app.kinds.structure.methods.ordinates import ordinate, path_of_load
from app.verify.analysis import Analysis
from graphics.geometry.shapes import Polygon, magnitude
from graphics.methods.kinematics.figures import InfluenceLine
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Structure

# To stand on either side of a jump: a share of the line's length.
_BESIDE = 1e-9


def _corners(analysis: Analysis, options: InfluenceLine) -> list[complex]:
    """The drawn line's corners; with none drawn, close samples of the exact one."""
    figure, structure = analysis.shown, analysis.document.problem
    assert isinstance(structure, Structure)
    if figure is not None:
        line, scale_id = figure.marks.named["influence"]
        if isinstance(drawn := figure.values[line], Polygon):
            scale, level = magnitude(figure.values[scale_id] or 1.0), drawn.corners[0].imag
            return [complex(corner.real, (corner.imag - level) / scale) for corner in drawn.corners[1:-1]]
    xs = [structure.nodes[node][0] for node in path_of_load(structure, options)]
    if not xs or analysis.solution is None:
        raise Invalid("there is no influence line yet. Pick an effect on a stable structure.")
    return [
        complex(x, ordinate(structure, options, x) or 0.0)
        for x in sorted({*xs, *np.linspace(min(xs), max(xs), 161).tolist()})
    ]


def worst_position(analysis: Analysis, options: InfluenceLine, sign: int) -> tuple[float, float]:
    """The effect and the train's place. Over a polygon the extreme has one load at a corner."""
    corners = _corners(analysis, options)
    if corners[0].real >= corners[-1].real:
        corners.reverse()
    xs, ys = np.real(corners), np.imag(corners)
    offsets, weights = np.array(options.train).T
    nudge = _BESIDE * (xs[-1] - xs[0])
    places = np.concatenate([(xs[:, None] - offsets).ravel() + way * nudge for way in (0, 1, -1)])
    effects = np.interp(places[:, None] + offsets, xs, ys, left=0, right=0) @ weights
    at_jump = np.interp(places[:, None] + offsets - nudge / 2, xs, ys, left=0, right=0) @ weights
    # Rounded, so that a nudged place wins only where it makes a real difference.
    severity = np.round(np.minimum(sign * effects, sign * at_jump) / abs(weights).sum(), 7)
    best = int(severity.argmax())
    return float(effects[best]), float(places[best])


def at_worst(analysis: Analysis, options: InfluenceLine, sign: int) -> Document:
    """With the train placed for the largest effect (sign 1) or the smallest (sign -1)."""
    _, place = worst_position(analysis, options, sign)
    return with_options(analysis.document, at=place)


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
        moment, _ = worst_position(*at_section(at), 1)
        return -moment

    # Each load makes a peak of its own, so scan for the highest before closing in.
    rough = min(np.linspace(0.02, 0.98, 25).tolist(), key=negated_moment)
    bounds = max(rough - 0.04, 0), min(rough + 0.04, 1)
    best = minimize_scalar(negated_moment, bounds=bounds, method="bounded")
    return at_worst(*at_section(round(float(best.x), 5)), 1)
