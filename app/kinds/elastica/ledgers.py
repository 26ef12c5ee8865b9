"""The papers' tables: Biezeno's, which fills as the steps go, and Sabathiel's two."""

import math
from functools import lru_cache
from itertools import accumulate

import numpy as np

from app.document.numbers import short
from app.kinds.elastica.methods import assumed_curve
from app.scene.charts import Ledger
from app.scene.stage import Stage
from app.verify.figure import Figure
from solvers.problems.axis import Reals
from solvers.problems.elastica import Rod, SlidingBeam
from solvers.sliding_beam import SlidingBeamSolution, State

_MOST_ROWS = 400
# The cases of Sabathiel's tables: the direction of the force, and the values of p²/l² = 2EI/Pl².
_SABATHIELS_CASES = (
    ("I", -1, (0.81, 0.8, 0.75, 0.7, 0.65, 0.6, 0.58, 0.55, 0.5, 0.47, 0.45, 0.4, 0.37)),
    ("II", 1j, (8, 6, 4, 3, 2, 1.17, 0.75, 0.5)),
)


def rods_table(stage: Stage, rod: Rod) -> Ledger | None:
    """Sabathiel's tables, unless they would give an exercise away."""
    return sabathiels_tables() if stage.reveals_exact else None


def exact_assumed_curve(solution: SlidingBeamSolution, figure: Figure, lengths: Reals) -> list[State]:
    """The exact curve for the drawing's own N, at some lengths along it."""
    reaction, arcs = assumed_curve(figure)
    same = solution.found._replace(N=reaction, half=sum(arc.length for arc in arcs))
    return solution.family.along(same, lengths)


def biezenos_table(stage: Stage, beam: SlidingBeam) -> Ledger | None:
    """For each point of the curve, the beam that has its midspan there: as drawn, and exact."""
    figure, solution = stage.analysis.shown, stage.analysis.solution
    if figure is None or not isinstance(solution, SlidingBeamSolution):
        return None
    reaction, arcs = assumed_curve(figure)
    lengths = [0.0, *accumulate(arc.length for arc in arcs)]
    slopes = [0.0, *accumulate(arc.sweep for arc in arcs)]
    exact = exact_assumed_curve(solution, figure, np.array(lengths))

    def values(state: State) -> list[float]:
        return [state.slope, state.P, state.span, state.f, state.P * state.span**2 / (8 * beam.EI)]

    rows = []
    for index in range(1, min(len(arcs), _MOST_ROWS) + 1):
        if not stage.is_visible(figure, figure.marks.named["assumed points"][index]):
            continue
        point = arcs[index - 1].point(1) - arcs[0].point(0)
        drawn = State(reaction, lengths[index], point, slopes[index], beam.lean)
        row = [str(index)]
        for drawn_value, exact_value in zip(values(drawn), values(exact[index]), strict=True):
            row += [short(drawn_value), short(exact_value)]
        rows.append(row)
    columns = ["n"]
    for symbol in ("β", "P", "l", "f", "λ"):
        columns += [symbol, f"{symbol} exact"]
    return Ledger(columns, rows)


@lru_cache(maxsize=1)
def sabathiels_tables() -> Ledger:
    """The exact place and angle of the tip, under a force along the rod (I) and across it (II)."""
    from solvers.rod import Bent

    rows = []
    for case, way, ratios in _SABATHIELS_CASES:
        for ratio in ratios:
            force = complex(way * 2 / ratio)
            bent = Bent(Rod(1.0, 1.0, (force.real, force.imag)))
            tip, angle = complex(bent.curve(2)[-1]), bent.tip_angle
            values = (tip.imag, tip.real, math.cos(angle), math.sin(angle))
            rows.append([case, f"{ratio:g}", *(f"{value:.3f}" for value in values)])
    return Ledger(["case", "p²/l²", "f/l", "h/l", "cos α₀", "sin α₀"], rows)
