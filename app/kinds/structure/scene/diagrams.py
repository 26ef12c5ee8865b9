"""Layers over a structure: N, V and M diagrams, section markers, arch rings and exact curves."""

import numpy as np

from app.document.edits.markers import marker_of, markers
from app.document.numbers import short
from app.kinds.structure.scene.along import NOISE, Samples, beams_of, exact_samples, samples
from app.scene.pens import GHOST
from app.scene.stage import Stage
from graphics.construction.notes import Trace
from graphics.construction.straights import Segment
from graphics.display import symbols
from graphics.display.plate import Fill, Ink, Label, Pen, Plate
from graphics.geometry.scales import round_up
from graphics.geometry.shapes import Straight, magnitude
from solvers.problems import typeset
from solvers.problems.axis import Points, Reals
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Structure
from solvers.structure.solve import StructureSolution

_INKS: dict[str, Ink] = {"N": "compression", "V": "accent", "M": "link"}
# On the screen, in pixels.
_LEGEND = 14 + 36j
_VERDICT = 14 + 55j
# A diagram that varies by less than this share of its largest value is constant.
_CONSTANT = 1e-6
# Eccentricities, as shares of a ring's thickness. A line that just touches a face is still inside.
_MIDDLE_THIRD = 1 / 6
_FACE = 0.505


def draw_layers(plate: Plate, stage: Stage, structure: Structure) -> None:
    """All that the display asks for over the structure itself."""
    solution = stage.analysis.solution
    _markers(plate, stage, structure)
    if not isinstance(solution, StructureSolution):
        return
    if any(member.thickness for member in structure.members.values()):
        _rings(plate, stage, structure)
    if stage.display.diagram in _INKS:
        _diagram(plate, stage, structure, solution, stage.display.diagram)
    elif stage.display.diagram == "u" and stage.reveals_exact:
        _deflected(plate, stage, structure, solution)
    figure = stage.analysis.shown
    if figure is None or not stage.shows_exact:
        return
    if figure.marks.magnification:
        _deflected(plate, stage, structure, solution, figure.marks.magnification)
    if stage.display.step is None:
        for trace in figure.marks.traces:
            _trace(plate, stage, structure, solution, trace)


def _markers(plate: Plate, stage: Stage, structure: Structure) -> None:
    keys = markers(stage.document)
    at_ordinates = {
        reading.reads
        for figure in stage.figures
        for reading in (figure.construction.readings if keys else ())
        if isinstance(reading, Segment)
        and not reading.hidden
        and figure.construction.sheets[reading.id] == "form"
    }
    for key in keys:
        (at,) = key.at
        axis = structure.axis(key.name)
        point, across = axis.point(at), 1j * axis.tangent(at) * plate.pixel
        cut = plate.targets[key] = Straight(point - 17 * across, 34 * across)
        plate.shape(Pen("accent", 2.4), cut)
        lines = []
        for wanted in (wanted for wanted in stage.document.ask if wanted not in at_ordinates):
            if marker_of(stage.document, wanted) == key and (value := _value_at(stage, wanted)) is not None:
                amount = stage.amount(value, wanted.dimension, stage.analysis.scale(wanted.dimension))
                # Labels give way to one another, so among several each must say where it belongs.
                name = stage.name(wanted) if len(keys) > 1 else typeset.symbol(wanted.definition.letter)
                lines.append(f"{name} = {amount}")
        plate.labels.append(Label("\n".join(lines), cut.origin, "value", "accent", -across, 3))


def _value_at(stage: Stage, wanted: Quantity) -> float | None:
    """As drawn so far; the exact value only where nothing is drawn."""
    if wanted in stage.known:
        return stage.known[wanted]
    return stage.analysis.exact(wanted) if stage.reveals_exact and not stage.figures[0].readings else None


def _offset(structure: Structure, member: str, at: Reals, by: Reals | float) -> Points:
    """The points that lie `by` to the left of the axis."""
    axis = structure.axis(member)
    return np.asarray(axis.points(at) + 1j * axis.tangents(at) * by)


def _diagram(
    plate: Plate, stage: Stage, structure: Structure, solution: StructureSolution, symbol: str
) -> None:
    found, is_drawn = samples(stage, structure)
    largest = max((float(abs(getattr(beam, symbol)).max()) for beam in found.values()), default=0.0)
    ink = _INKS[symbol]
    unit = stage.document.units.symbol(Quantity(symbol).dimension)
    source = "drawn" if is_drawn else "exact"
    plate.write(f"{typeset.symbol(symbol)} ({unit}), {source}", _LEGEND, "value", ink, -1)
    arm = structure.size() if symbol == "M" else 1
    if largest <= NOISE * stage.largest_force * arm:
        return
    side = -1 if symbol == "M" and stage.document.diagrams.moment_side == "tension" else 1
    scale = side * 0.13 * structure.size() / largest
    for member, beam in found.items():
        values = getattr(beam, symbol)
        base, curve = (_offset(structure, member, beam.at, by).tolist() for by in (0.0, values * scale))
        symbols.hatch(plate, ink, base, curve)
        plate.path(Pen(ink, 1.5), [base[0], *curve, base[-1]])
        plate.extent += curve
        for index in _extremes(values, largest):
            text = stage.amount(values[index], "number", largest)
            _label_once(plate, Label(text, curve[index], "value", ink, curve[index] - base[index], 3))
        if is_drawn and stage.shows_exact:
            exact = exact_samples(solution, member)
            plate.path(GHOST, _offset(structure, member, exact.at, getattr(exact, symbol) * scale).tolist())


def _extremes(values: Reals, largest: float) -> list[int]:
    """The samples worth a label: the greatest and the least, or the middle one of a constant diagram."""
    distinct = {
        round(values[index] / largest, 6): index for index in (int(values.argmax()), int(values.argmin()))
    }
    notable = [index for index in distinct.values() if abs(values[index]) > 0.02 * largest]
    if notable and np.ptp(values) < _CONSTANT * largest:
        return [len(values) // 2]
    return notable


def _label_once(plate: Plate, label: Label) -> None:
    """Where two members meet, both end on the same value."""
    recent = plate.labels[-40:]
    if not any(other.text == label.text and abs(other.at - label.at) < 6 * plate.pixel for other in recent):
        plate.labels.append(label)


def _eccentricity(beam: Samples) -> Reals:
    """How far to the left of the axis the resultant crosses each section."""
    has_thrust = abs(beam.N) > NOISE * (abs(beam.N).max() + abs(beam.V).max())
    return np.asarray(-beam.M / np.where(has_thrust, beam.N, np.nan))


def _runs(points: Points, keep: np.typing.NDArray[np.bool_]) -> list[list[complex]]:
    """The unbroken stretches of the points that are kept."""
    pieces = np.split(np.arange(len(points)), np.flatnonzero(np.diff(keep)) + 1)
    return [points[piece].tolist() for piece in pieces if keep[piece[0]]]


def draw_exact_thrust(plate: Plate, stage: Stage, structure: Structure) -> None:
    """Where the resultant crosses each section: e = −M / N from the axis."""
    solution = stage.analysis.solution
    if not isinstance(solution, StructureSolution):
        return
    runs = []
    for member in beams_of(structure):
        beam = exact_samples(solution, member)
        away = _eccentricity(beam)
        points = _offset(structure, member, beam.at, away)
        is_near = abs(away) < 1.2 * structure.size()
        # Where N changes its sign, the line passes through infinity.
        keeps_sign = np.sign(beam.N) == np.sign(np.append(beam.N[1:], beam.N[-1]))
        runs += _runs(points, is_near & keeps_sign)
    for run in runs:
        plate.path(GHOST, run)
    if runs:
        longest = max(runs, key=lambda run: abs(run[-1] - run[0]))
        plate.labels.append(Label("thrust line (exact)", longest[len(longest) // 3], "value", "exact"))


def _rings(plate: Plate, stage: Stage, structure: Structure) -> None:
    """Each arch ring with its middle third, marked where the thrust line strays."""
    at = np.linspace(0, 1, 49)
    beams, _ = samples(stage, structure)
    worst = 0.0
    for member, beam in beams.items():
        thickness = structure.members[member].thickness
        if thickness is None:
            continue
        outer, inner = (_offset(structure, member, at, way * thickness / 2).tolist() for way in (1, -1))
        plate.fills.append(Fill("muted", outer + inner[::-1], 0.1))
        plate.path(Pen("ink", 1.2), [*outer, *inner[::-1], outer[0]])
        plate.extent += outer + inner
        for way in (1, -1):
            plate.path(
                Pen("faint", 1.0, "dotted"), _offset(structure, member, at, way * thickness / 6).tolist()
            )
        share = np.where(beam.N < 0, np.nan_to_num(_eccentricity(beam) / thickness, nan=1), 1.0)
        worst = max(worst, float(abs(share).max()))
        face = _offset(structure, member, beam.at, np.sign(share) * thickness / 2)
        zones: list[tuple[Ink, float]] = [("exact", _MIDDLE_THIRD), ("wrong", _FACE)]
        for ink, limit in zones:
            for sign in (1, -1):
                for run in _runs(face, sign * share > limit):
                    plate.path(Pen(ink, 4.5), run if len(run) > 1 else [run[0], run[0]])
    if stage.reveals_exact:
        text, ink = _verdict(worst)
        plate.write(text, _VERDICT, "value", ink, -1)


def _verdict(eccentricity: float) -> tuple[str, Ink]:
    if eccentricity > _FACE:
        return "The thrust line leaves the ring.", "wrong"
    if eccentricity > _MIDDLE_THIRD:
        return "The thrust line leaves the middle third.", "exact"
    return "The thrust line stays in the middle third.", "load"


def _deflected(
    plate: Plate, stage: Stage, structure: Structure, solution: StructureSolution, times: float | None = None
) -> None:
    shapes = solution.deflected()
    largest = max((float(abs(shifts).max()) for _, shifts in shapes.values()), default=0.0)
    if not largest:
        text = "No deflected shape: it needs a stable, loaded structure with stiffness."
        plate.write(text, _LEGEND, "value", "muted", -1)
        return
    times = times or round_up(0.04 * structure.size() / largest)
    for member, (at, shifts) in shapes.items():
        plate.path(GHOST._replace(width=2.0), (structure.axis(member).points(at) + shifts * times).tolist())
    text = f"Deflected shape (exact), × {short(times)}; largest {stage.amount(largest, 'length')}"
    plate.write(text, _LEGEND, "value", "exact", -1)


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
