"""The worst position of a train of loads, found on the influence line that is shown."""

import numpy as np

from app.document.edits.whole import with_options
from app.document.model import Document
from app.kinds.structure.methods.ordinates import ordinate
from app.verify.analysis import Analysis
from graphics.geometry.shapes import Polygon, magnitude
from graphics.methods.kinematics.figures import InfluenceLine
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Structure
from solvers.problems.variation import usual_path


def _corners(analysis: Analysis, options: InfluenceLine) -> list[complex]:
    """The drawn line's corners; with none drawn, close samples of the exact one."""
    figure, structure = analysis.shown, analysis.document.problem
    assert isinstance(structure, Structure)
    if figure is not None and isinstance(drawn := figure.values[figure.marks.named["influence"][0]], Polygon):
        scale = magnitude(figure.values[figure.marks.named["influence"][1]] or 1.0)
        return [complex(one.real, (one - drawn.corners[0]).imag / scale) for one in drawn.corners[1:-1]]
    xs = [structure.nodes[node][0] for node in options.path or usual_path(structure)]
    if not xs or analysis.solution is None:
        raise Invalid("there is no influence line yet. Pick an effect on a stable structure.")
    return [
        complex(x, ordinate(structure, options, x) or 0.0)
        for x in sorted({*xs, *np.linspace(min(xs), max(xs), 161).tolist()})
    ]


def worst_position(analysis: Analysis, options: InfluenceLine, sign: int) -> tuple[float, float]:
    """The effect and the train's place. Over a polygon the extreme has one load at a corner."""
    corners = _corners(analysis, options)
    xs, ys = (
        np.array(corners[:: 1 if corners[0].real < corners[-1].real else -1]).view(float).reshape(-1, 2).T
    )
    offsets, weights = np.array(options.train).T
    nudge = 1e-9 * (xs[-1] - xs[0])  # to stand on either side of a jump
    places = np.concatenate([(xs[:, None] - offsets).ravel() + way * nudge for way in (0, 1, -1)])
    effects = np.interp(places[:, None] + offsets, xs, ys, left=0, right=0) @ weights
    at_jump = np.interp(places[:, None] + offsets - nudge / 2, xs, ys, left=0, right=0) @ weights
    best = int(np.round(np.minimum(sign * effects, sign * at_jump) / abs(weights).sum(), 7).argmax())
    return float(effects[best]), float(places[best])


def at_worst(analysis: Analysis, options: InfluenceLine, sign: int) -> Document:
    return with_options(analysis.document, at=worst_position(analysis, options, sign)[1])


def at_worst_section(analysis: Analysis, options: InfluenceLine) -> Document:
    """The largest moment anywhere in the member: the section is varied as well as the train."""
    from scipy.optimize import minimize_scalar

    assert options.effect is not None
    member = options.effect.of

    def at_section(at: float) -> Analysis:
        return Analysis(
            with_options(analysis.document, effect=Quantity("M", member, float(f"{at:.6g}"))), analysis
        )

    def loss(at: float) -> float:
        trial = at_section(at)
        shown = trial.document.chosen
        assert isinstance(shown, InfluenceLine)
        return -worst_position(trial, shown, 1)[0]

    rough = min(np.linspace(0.02, 0.98, 25).tolist(), key=loss)
    best = at_section(
        round(
            float(
                minimize_scalar(loss, bounds=(max(rough - 0.04, 0), min(rough + 0.04, 1)), method="bounded").x
            ),
            5,
        )
    )
    shown = best.document.chosen
    assert isinstance(shown, InfluenceLine)
    return at_worst(best, shown, 1)
