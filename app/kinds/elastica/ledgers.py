"""The papers' tables: Biezeno's, which fills as the steps go, and Sabathiel's two."""

import cmath
import math
from functools import lru_cache

import numpy as np

from app.document.numbers import short
from app.scene.charts import Ledger
from app.scene.stage import Stage
from graphics.geometry.shapes import Straight
from solvers.problems.elastica import Rod, SlidingBeam
from solvers.problems.quantity import Quantity


def rods_table(stage: Stage, rod: Rod) -> Ledger | None:
    """Sabathiel's tables, unless they would give an exercise away."""
    return sabathiels_tables() if stage.reveals_exact else None


def biezenos_table(stage: Stage, beam: SlidingBeam) -> Ledger | None:
    from solvers.sliding_beam import SlidingBeamSolution, State

    figure, solution = stage.analysis.shown, stage.analysis.solution
    if figure is None or not isinstance(solution, SlidingBeamSolution):
        return None
    named, reaction = (
        figure.marks.named,
        figure.answer(Quantity("N")) or 0.0,
    )
    element = (figure.answer(Quantity("le")) or 0.0) / (2 * len(named["curve"]))
    lines = [line for name in named["tangents"] if isinstance(line := figure.values[name], Straight)]
    slopes = np.unwrap([cmath.phase(line.vector / lines[0].vector) for line in lines]).tolist()
    count = len(named["curve"]) if beam.EI_along else len(lines) - 1
    # The exact curve is taken for the same N and the same arc lengths as the drawn one.
    same = solution.found._replace(N=reaction, half=element * len(named["curve"]))
    exact, rows = solution.family.along(same, np.linspace(0, element * count, count + 1)), []
    for index in range(1, min(count, 400) + 1):
        if stage.is_visible(figure, named["points"][index]):
            drawn = State(
                reaction, element * index, lines[index].origin / lines[0].vector, slopes[index], beam.lean
            )
            columns = (
                [one.slope, one.P, one.span, one.f, one.P * one.span**2 / (8 * beam.EI)]
                for one in (drawn, exact[index])
            )
            rows.append([str(index), *(short(value) for two in zip(*columns, strict=True) for value in two)])
    return Ledger(
        ["n", *(name for symbol in ("β", "P", "l", "f", "λ") for name in (symbol, f"{symbol} exact"))], rows
    )


@lru_cache(maxsize=1)
def sabathiels_tables() -> Ledger:
    from solvers.rod import Bent

    rows = []
    cases = (
        ("I", -1, (0.81, 0.8, 0.75, 0.7, 0.65, 0.6, 0.58, 0.55, 0.5, 0.47, 0.45, 0.4, 0.37)),
        ("II", 1j, (8, 6, 4, 3, 2, 1.17, 0.75, 0.5)),
    )
    for case, way, ratios in cases:
        for ratio in ratios:
            force = complex(way * 2 / ratio)
            bent = Bent(Rod(1.0, 1.0, (force.real, force.imag)))
            tip, angle = complex(bent.curve(2)[-1]), bent.tip_angle
            rows.append(
                [
                    case,
                    f"{ratio:g}",
                    *(f"{value:.3f}" for value in (tip.imag, tip.real, math.cos(angle), math.sin(angle))),
                ]
            )
    return Ledger(["case", "p²/l²", "f/l", "h/l", "cos α₀", "sin α₀"], rows)
