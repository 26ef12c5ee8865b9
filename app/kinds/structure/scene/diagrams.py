"""Layers over a structure: N, V and M diagrams, section markers, arch rings and exact curves."""

import numpy as np

from app.document.edits.markers import marker_of, markers
from app.document.numbers import short
from app.kinds.structure.scene.along import Samples, beams_of, exact_samples, samples
from app.scene.pens import GHOST
from app.scene.stage import Stage
from graphics.construction.notes import Trace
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


def draw_layers(plate: Plate, stage: Stage, structure: Structure) -> None:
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
    if figure and figure.marks.magnification and stage.shows_exact:
        _deflected(plate, stage, structure, solution, figure.marks.magnification)
    for trace in figure.marks.traces if figure and stage.shows_exact and stage.display.step is None else ():
        _trace(plate, stage, structure, solution, trace)


def _markers(plate: Plate, stage: Stage, structure: Structure) -> None:
    for key in markers(stage.document):
        member, (at,) = key.name, key.at
        axis = structure.axis(member)
        point, across = axis.point(at), 1j * axis.tangent(at) * plate.pixel
        cut = plate.targets[key] = Straight(point - 17 * across, 34 * across)
        plate.shape(Pen("accent", 2.4), cut)
        lines = []
        for wanted in stage.document.ask:
            if marker_of(stage.document, wanted) == key and (value := _value_at(stage, wanted)) is not None:
                amount = stage.amount(value, wanted.dimension, stage.analysis.scale(wanted.dimension))
                lines.append(f"{typeset.symbol(wanted.definition.letter)} = {amount}")
        plate.labels.append(Label("\n".join(lines), cut.origin, "value", "accent", -across, 3))


def _value_at(stage: Stage, wanted: Quantity) -> float | None:
    """As drawn so far; the exact value only where nothing is drawn."""
    if wanted in stage.known:
        return stage.known[wanted]
    return stage.analysis.exact(wanted) if stage.reveals_exact and not stage.figures[0].readings else None


def _offset(structure: Structure, member: str, at: Reals, by: Reals | float) -> Points:
    axis = structure.axis(member)
    return np.asarray(axis.points(at) + 1j * axis.tangents(at) * by)


def _diagram(
    plate: Plate, stage: Stage, structure: Structure, solution: StructureSolution, symbol: str
) -> None:
    found, is_drawn = samples(stage, structure)
    largest = max((float(abs(getattr(one, symbol)).max()) for one in found.values()), default=0.0)
    ink, unit = _INKS[symbol], stage.document.units.symbol(Quantity(symbol).dimension)
    plate.write(
        f"{typeset.symbol(symbol)} ({unit}), {'drawn' if is_drawn else 'exact'}",
        14 + 36j,
        "value",
        ink,
        -1,
    )
    if largest <= 1e-9 * stage.largest_force * (structure.size() if symbol == "M" else 1):
        return
    side = -1 if symbol == "M" and stage.display.moment_on_tension_side else 1
    scale = side * 0.13 * structure.size() / largest
    for member, one in found.items():
        values = getattr(one, symbol)
        base, curve = (_offset(structure, member, one.at, by).tolist() for by in (0.0, values * scale))
        symbols.hatch(plate, ink, base, curve)
        plate.path(Pen(ink, 1.5), [base[0], *curve, base[-1]])
        plate.extent += curve
        for index in {
            round(values[i] / largest, 6): i for i in (int(values.argmax()), int(values.argmin()))
        }.values():
            if abs(values[index]) > 0.02 * largest:
                index = len(values) // 2 if np.ptp(values) < 1e-6 * largest else index
                text = stage.amount(values[index], "number", largest)
                # Where two members meet, both end on the same value.
                if not any(
                    one.text == text and abs(one.at - curve[index]) < 6 * plate.pixel
                    for one in plate.labels[-40:]
                ):
                    plate.labels.append(
                        Label(text, curve[index], "value", ink, curve[index] - base[index], 3)
                    )
        if is_drawn and stage.shows_exact:
            exact = exact_samples(solution, member)
            plate.path(GHOST, _offset(structure, member, exact.at, getattr(exact, symbol) * scale).tolist())


def _eccentricity(one: Samples) -> Reals:
    """How far to the left of the axis the resultant crosses each section."""
    return np.asarray(
        -one.M / np.where(abs(one.N) > 1e-9 * (abs(one.N).max() + abs(one.V).max()), one.N, np.nan)
    )


def _runs(points: Points, keep: np.typing.NDArray[np.bool_]) -> list[list[complex]]:
    pieces = np.split(np.arange(len(points)), np.flatnonzero(np.diff(keep)) + 1)
    return [points[piece].tolist() for piece in pieces if keep[piece[0]]]


def draw_exact_thrust(plate: Plate, stage: Stage, structure: Structure) -> None:
    """Where the resultant crosses each section: e = −M / N from the axis."""
    solution, runs = stage.analysis.solution, []
    if not isinstance(solution, StructureSolution):
        return
    for member in beams_of(structure):
        one = exact_samples(solution, member)
        away = _eccentricity(one)
        points = _offset(structure, member, one.at, away)
        runs += _runs(
            points,
            (abs(away) < 1.2 * structure.size())
            & (np.sign(one.N) == np.sign(np.append(one.N[1:], one.N[-1]))),
        )
    for run in runs:
        plate.path(GHOST, run)
    if runs:
        longest = max(runs, key=lambda run: abs(run[-1] - run[0]))
        plate.labels.append(Label("thrust line (exact)", longest[len(longest) // 3], "value", "exact"))


def _rings(plate: Plate, stage: Stage, structure: Structure) -> None:
    at, worst = np.linspace(0, 1, 49), 0.0
    for member, one in samples(stage, structure)[0].items():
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
        share = np.where(one.N < 0, np.nan_to_num(_eccentricity(one) / thickness, nan=1), 1.0)
        worst = max(worst, float(abs(share).max()))
        face = _offset(structure, member, one.at, np.sign(share) * thickness / 2)
        zones: list[tuple[Ink, float]] = [("exact", 1 / 6), ("wrong", 0.505)]
        for ink, limit in zones:
            for sign in (1, -1):
                for run in _runs(face, sign * share > limit):
                    plate.path(Pen(ink, 4.5), run * (1 if len(run) > 1 else 2))
    verdict: tuple[str, Ink] = (
        ("leaves the ring", "wrong")
        if worst > 0.505
        else ("leaves the middle third", "exact")
        if worst > 1 / 6
        else ("stays in the middle third", "load")
    )
    if stage.reveals_exact:
        plate.write(f"The thrust line {verdict[0]}.", 14 + 55j, "value", verdict[1], -1)


def _deflected(
    plate: Plate, stage: Stage, structure: Structure, solution: StructureSolution, times: float | None = None
) -> None:
    shapes = solution.deflected()
    largest = max((float(abs(shifts).max()) for _, shifts in shapes.values()), default=0.0)
    if not largest:
        plate.write(
            "No deflected shape: it needs a stable, loaded structure with stiffness.",
            14 + 36j,
            "value",
            "muted",
            -1,
        )
        return
    times = times or round_up(0.04 * structure.size() / largest)
    for member, (at, shifts) in shapes.items():
        plate.path(GHOST._replace(width=2.0), (structure.axis(member).points(at) + shifts * times).tolist())
    text = f"Deflected shape (exact), × {short(times)}; largest {stage.amount(largest, 'length')}"
    plate.write(text, 14 + 36j, "value", "exact", -1)


def _trace(
    plate: Plate, stage: Stage, structure: Structure, solution: StructureSolution, trace: Trace
) -> None:
    figure = stage.analysis.shown
    assert figure is not None
    base, per = figure.values[trace.base], 1.0 if trace.per is None else figure.values[trace.per]
    if not isinstance(base, Straight) or per is None:
        return
    if trace.symbol in Samples._fields:
        one = exact_samples(solution, trace.member)
        at, values = one.at, getattr(one, trace.symbol)
    else:
        at = np.linspace(0, 1, 25)
        values = np.array(
            [solution.value(Quantity(trace.symbol, trace.member, x)) for x in at.tolist()], float
        )
    points = structure.axis(trace.member).points(at)
    feet = (
        points
        - trace.across * ((points - base.origin) / base.vector).imag / (trace.across / base.vector).imag
    )
    plate.path(GHOST, (feet + trace.across * np.nan_to_num(values) / magnitude(per)).tolist())
