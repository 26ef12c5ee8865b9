"""The papers' charts, and the error of each construction against its number of steps."""

import math
from functools import lru_cache

import numpy as np
from msgspec.structs import replace

from app.document.model import VERSION, Document
from app.kinds.elastica.loading import EULER_LOAD
from app.scene.charts import Chart, Curve
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from graphics.display.plate import Ink
from graphics.methods.elastica.arcs import Biezeno
from graphics.methods.elastica.sabathiel import Sabathiel
from graphics.methods.options import Options
from solvers.problems.axis import Reals
from solvers.problems.elastica import BeamGiven, Rod, SlidingBeam
from solvers.rod import Bent
from solvers.sliding_beam import SlidingBeamSolution

_COUNTS = (2, 4, 8, 16, 32)
_INKS: tuple[Ink, ...] = ("link", "compression", "tension")
# In radians. The beam's charts end a little past upright.
_STEEPEST = 1.7


@lru_cache(maxsize=12)
def errors(problem: Rod | SlidingBeam, method: type[Options]) -> list[float]:
    """The largest miss of any reading, for each number of steps."""
    count_option = "elements" if method is Biezeno else "strips"
    largest = []
    analysis = None
    for count in _COUNTS:
        options = replace(method(), **{count_option: count})
        analysis = Analysis(Document(VERSION, problem=problem, constructions={"c": options}), analysis)
        misses = [abs(analysis.miss(row.reading) or 0) for row in analysis.rows if row.reading]
        largest.append(max(misses, default=0.0) or math.nan)  # a logarithmic axis has no zero
    return largest


def _convergence(stage: Stage, problem: Rod | SlidingBeam) -> list[Chart]:
    methods = {
        name: type(options)
        for name, options in stage.document.constructions.items()
        if isinstance(options, Biezeno | Sabathiel)
    }
    curves = []
    for (name, method), ink in zip(methods.items(), _INKS, strict=False):
        # In mid-drag the last figures stand, as these take five constructions each.
        misses = errors(stage.analysis.settled or problem, method)
        curves.append(Curve(_COUNTS, misses, ink, name=name if len(methods) > 1 else ""))
        curves.append(Curve(_COUNTS, misses, ink, "points"))
    return [Chart("Error", "steps", curves, is_logarithmic=True)] if curves else []


def _load_curves(x: Reals, loads: Reals, peak: int) -> list[Curve]:
    """Stable up to the greatest load and unstable past it, with linear theory as the tangent at zero."""
    stiffness = loads[1] / x[1]
    height = 1.1 * loads[peak]
    return [
        Curve(x[: peak + 1], loads[: peak + 1], "ink"),
        Curve(x[peak:], loads[peak:], "wrong", "dashed", "unstable"),
        Curve([x[peak]], [loads[peak]], "ink", "points"),
        Curve([0, height / stiffness], [0, height], "muted", "dotted", "linear"),
    ]


def beam_charts(stage: Stage, beam: SlidingBeam) -> list[Chart]:
    """The load λ = Pl²/8EI against the slope β and the sag f/l, and the beam's shape against β."""
    solution = stage.analysis.solution
    if not isinstance(solution, SlidingBeamSolution):
        return []
    strongest = solution.family.peak[1]
    states = [strongest, *(state for _, state in solution.family.samples if state.slope < _STEEPEST)]
    states.sort(key=lambda state: state.slope)
    # Each curve starts from the straight beam.
    slopes = np.array([0, *(math.degrees(state.slope) for state in states)])
    loads = np.array([0, *(state.P * beam.span**2 / (8 * beam.EI) for state in states)])
    sags = np.array([0, *(state.f / beam.span for state in states)])
    lengths = np.array([1, *(2 * state.half / beam.span for state in states)])
    peak = states.index(strongest) + 1

    def by_slope(degrees: float) -> Document:
        slope = round(float(np.clip(degrees, 0.5, slopes[-1])), 2)
        return replace(stage.document, problem=replace(beam, given=BeamGiven(slope=slope)))

    def by_sag(share: float) -> Document:
        deflection = round(float(np.clip(share, 0.003, sags[-1])), 3) * beam.span
        return replace(stage.document, problem=replace(beam, given=BeamGiven(deflection=deflection)))

    present_slope = math.degrees(solution.found.slope)
    present_sag = solution.found.f / beam.span
    shapes = [Curve(slopes, sags, "link", name="f/l"), Curve(slopes, lengths, "accent", name="le/l")]
    return [
        Chart("λ", "β (°)", _load_curves(slopes, loads, peak), present_slope, by_slope),
        Chart("Shape", "β (°)", shapes, present_slope, by_slope),
        Chart("λ = Pl²/8EI", "f/l", _load_curves(sags, loads, peak), present_sag, by_sag),
        *_convergence(stage, beam),
    ]


def with_size(rod: Rod, size: float) -> Rod:
    """The rod under P·l²/EI = size, in the same direction."""
    force = complex(*rod.force) or -1
    force *= size * rod.EI / rod.length**2 / abs(force)
    return replace(rod, force=(force.real + 0.0, force.imag + 0.0))


@lru_cache(maxsize=256)
def _tip(rod: Rod) -> tuple[complex, float]:
    """Its place over the length, and its angle. Most of a chart stays the same while the load is dragged."""
    shape = Bent(rod)
    return complex(shape.curve(2)[-1]) / rod.length, shape.tip_angle


def rod_charts(stage: Stage, rod: Rod) -> list[Chart]:
    """The place and the angle of the tip against the load Pl²/EI."""
    present = rod.slenderness**2
    evenly = np.linspace(0, max(8.0, 1.2 * present), 41)
    past_buckling = EULER_LOAD + np.linspace(0, 0.5, 9) ** 2  # where the curves turn sharply
    sizes = np.unique(np.append(evenly, past_buckling))
    places, turns = zip(*(_tip(with_size(rod, size)) for size in sizes.tolist()), strict=True)
    tips = np.array(places, np.complex128)

    def load(size: float) -> Document:
        return replace(stage.document, problem=with_size(rod, max(0.02, round(size, 2))))

    curves = [
        Curve(sizes, tips.real, "link", name="along, h/l"),
        Curve(sizes, np.abs(tips.imag), "accent", name="across, f/l"),
    ]
    angles = [Curve(sizes, [abs(math.degrees(turn)) for turn in turns], "ink")]
    return [
        Chart("Tip", "Pl²/EI", curves, present, load),
        Chart("Tip angle (°)", "Pl²/EI", angles, present, load),
        *_convergence(stage, rod),
    ]
