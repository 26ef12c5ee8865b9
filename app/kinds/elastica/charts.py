"""The papers' charts, and the error of each construction against its number of steps."""

import math
from functools import lru_cache

import numpy as np
from msgspec.structs import replace

from app.document.model import VERSION, Document
from app.scene.charts import Chart, Curve
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from graphics.display.plate import Ink
from graphics.methods.elastica.arcs import Biezeno
from graphics.methods.elastica.sabathiel import Sabathiel
from graphics.methods.options import Options
from solvers.problems.elastica import BeamGiven, Rod, SlidingBeam
from solvers.rod import Bent
from solvers.sliding_beam import SlidingBeamSolution

_COUNTS = (2, 4, 8, 16, 32)
_INKS: tuple[Ink, ...] = ("link", "compression", "tension")


@lru_cache(maxsize=12)
def errors(problem: Rod | SlidingBeam, kind: type[Options]) -> list[float]:
    """The largest miss of any reading, for each number of steps."""
    found, before = [], None
    for count in _COUNTS:
        options = replace(kind(), **{"elements" if kind is Biezeno else "strips": count})
        before = Analysis(Document(VERSION, problem=problem, constructions={"c": options}), before)
        found.append(
            max((abs(before.miss(row.reading) or 0) for row in before.rows if row.reading), default=0.0)
            or math.nan
        )
    return found


def _convergence(stage: Stage, problem: Rod | SlidingBeam) -> list[Chart]:
    kinds = {
        name: type(one)
        for name, one in stage.document.constructions.items()
        if isinstance(one, Biezeno | Sabathiel)
    }
    curves = []
    for (name, kind), ink in zip(kinds.items(), _INKS, strict=False):
        # In mid-drag the last figures stand, as these take five constructions each.
        found = errors(stage.analysis.settled or problem, kind)
        curves += [
            Curve(_COUNTS, found, ink, name=name * (len(kinds) > 1)),
            Curve(_COUNTS, found, ink, "points"),
        ]
    return [Chart("Error", "steps", curves, is_logarithmic=True)] if curves else []


def beam_charts(stage: Stage, beam: SlidingBeam) -> list[Chart]:
    solution, document = stage.analysis.solution, stage.document
    if not isinstance(solution, SlidingBeamSolution):
        return []
    peak, now = solution.family.peak[1], solution.found
    states = sorted(
        [peak, *(one for _, one in solution.family.samples if one.slope < 1.7)], key=lambda one: one.slope
    )
    table = np.array(
        [
            (0, 0, 0, 1),
            *(
                (
                    math.degrees(s.slope),
                    s.P * beam.span**2 / (8 * beam.EI),
                    s.f / beam.span,
                    2 * s.half / beam.span,
                )
                for s in states
            ),
        ]
    )
    (slopes, loads, sags, lengths), top = table.T, states.index(peak) + 1
    small = loads[1] / sags[1]

    def by_slope(degrees: float) -> Document:
        return replace(
            document,
            problem=replace(beam, given=BeamGiven(slope=round(float(np.clip(degrees, 0.5, slopes[-1])), 2))),
        )

    def by_sag(share: float) -> Document:
        return replace(
            document,
            problem=replace(
                beam, given=BeamGiven(deflection=round(float(np.clip(share, 0.003, sags[-1])), 3) * beam.span)
            ),
        )

    def load_curves(x: np.typing.NDArray[np.float64], linear: float) -> list[Curve]:
        return [
            Curve(x[: top + 1], loads[: top + 1], "ink"),
            Curve(x[top:], loads[top:], "wrong", "dashed", "unstable"),
            Curve([x[top]], [loads[top]], "ink", "points"),
            Curve([0, 1.1 * loads[top] / linear], [0, 1.1 * loads[top]], "muted", "dotted", "linear"),
        ]

    shapes = [Curve(slopes, sags, "link", name="f/l"), Curve(slopes, lengths, "accent", name="le/l")]
    return [
        Chart("λ", "β (°)", load_curves(slopes, loads[1] / slopes[1]), math.degrees(now.slope), by_slope),
        Chart("Shape", "β (°)", shapes, math.degrees(now.slope), by_slope),
        Chart("λ = Pl²/8EI", "f/l", load_curves(sags, small), now.f / beam.span, by_sag),
        *_convergence(stage, beam),
    ]


def with_size(rod: Rod, size: float) -> Rod:
    """The rod under P·l²/EI = size, in the same direction."""
    force = complex(*rod.force) or -1
    force *= size * rod.EI / rod.length**2 / abs(force)
    return replace(rod, force=(force.real + 0.0, force.imag + 0.0))


def rod_charts(stage: Stage, rod: Rod) -> list[Chart]:
    document, now = stage.document, rod.slenderness**2
    sizes = np.unique(
        np.append(np.linspace(0, max(8.0, 1.2 * now), 41), math.pi**2 / 4 + np.linspace(0, 0.5, 9) ** 2)
    )
    shapes = [Bent(with_size(rod, size)) for size in sizes.tolist()]
    tips = np.array([shape.curve(2)[-1] for shape in shapes]) / rod.length

    def load(size: float) -> Document:
        return replace(document, problem=with_size(rod, max(0.02, round(size, 2))))

    curves = [
        Curve(sizes, tips.real, "link", name="along, h/l"),
        Curve(sizes, abs(tips.imag), "accent", name="across, f/l"),
    ]
    angles = [Curve(sizes, [abs(math.degrees(shape.tip_angle)) for shape in shapes], "ink")]
    return [
        Chart("Tip", "Pl²/EI", curves, now, load),
        Chart("Tip angle (°)", "Pl²/EI", angles, now, load),
        *_convergence(stage, rod),
    ]
