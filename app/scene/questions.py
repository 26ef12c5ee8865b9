"""What goes with direction circles and influence lines: exact curves, the train, and each bar's
worst force.
"""

import cmath
import itertools
import math

import numpy as np
from msgspec.structs import replace

from app.document.edits.transform import tidy
from app.document.model import Document
from app.document.numbers import decimals_for, fixed, short
from app.scene import loads
from app.scene.charts import Chart, Curve
from app.scene.pens import GHOST
from app.scene.stage import Stage
from app.verify.analysis import Figure
from app.verify.questions import in_direction, ordinate
from graphics.display import symbols
from graphics.display.plate import Label, Plate
from graphics.geometry.shapes import Polygon, Straight, magnitude
from graphics.methods.direction.circles import DirectionCircle
from graphics.methods.kinematics.figures import InfluenceLine
from solvers.problems.base import cross, heading
from solvers.problems.quantity import quantity
from solvers.problems.structure import PointLoad, Structure
from solvers.problems.variation import path_members, turned_load, usual_path

_SWEEP = range(0, 361, 10)


def _number(figure: Figure, name: str) -> float:
    return magnitude(figure.values[name] or 0.0)


def draw_on_form(plate: Plate, stage: Stage, structure: Structure) -> None:
    options, figure = next(iter(stage.document.constructions.values()), None), stage.analysis.shown
    if isinstance(options, InfluenceLine) and options.effect and stage.analysis.solution:
        _influence(plate, stage, structure, options)
    elif isinstance(options, DirectionCircle) and figure is not None:
        _worst_forces(plate, stage, structure, figure)


def worst_forces(figure: Figure) -> dict[str, tuple[float, float]]:
    """For each bar, its peak over all directions and its force under the other loads."""
    found = {}
    for role, (first, one, second, two, *dead) in figure.marks.chords.items():
        a, b = (
            line.tangent(0) for name in (first, second) if isinstance(line := figure.values[name], Straight)
        )
        diameter = (_number(figure, one) * b - _number(figure, two) * a) / cross(a, b)
        found[quantity(role).of] = abs(diameter), _number(figure, dead[0]) if dead else 0.0
    return found


def _worst_forces(plate: Plate, stage: Stage, structure: Structure, figure: Figure) -> None:
    worst = worst_forces(figure)
    decimals = decimals_for(max((peak + abs(dead) for peak, dead in worst.values()), default=1.0))
    for bar, (peak, dead) in worst.items() if stage.display.step is None else ():
        axis = structure.axis(bar)
        text = (
            f"{fixed(dead - peak, decimals - 1)} … {fixed(dead + peak, decimals - 1)}"
            if dead
            else f"±{fixed(peak, decimals)}"
        )
        text = text if peak > 1e-9 * stage.largest_force else fixed(dead, decimals - 1)
        if axis.length > 40 * plate.pixel:
            plate.labels.append(
                Label(
                    text,
                    axis.point(0.5),
                    "value",
                    "link",
                    1j * axis.heading,
                    3,
                    (axis.end - axis.start) * 0.13,
                )
            )


def draw_on_force(plate: Plate, stage: Stage, structure: Structure) -> None:
    options, figure = next(iter(stage.document.constructions.values()), None), stage.analysis.shown
    if not isinstance(options, DirectionCircle) or figure is None or stage.display.step is not None:
        return
    named, effect = figure.marks.named, options.effect or ""
    if (
        isinstance(
            main := figure.values[
                figure.marks.circles.get(effect, [figure.construction.operations[0].id])[0]
            ],
            Straight,
        )
        and "share" in named
    ):
        plate.extent += [
            main.vector * way / 2 + 0.5j * abs(main.vector) * up for way in (1, -1) for up in (1, -1)
        ]  # room for the text
    if "share" in named:
        share, dimension = _number(figure, named["share"][0]), quantity(effect).dimension
        lines = [
            f"{effect} = {stage.amount(share, dimension, stage.known.get(f'peak[{figure.name}]'))} "
            "from the turning force"
        ]
        if "others" in named:
            dead, peak = _number(figure, named["others"][0]), stage.known[f"peak[{figure.name}]"]
            lines.append(
                f"with the other loads: {short(dead - peak)} to {stage.amount(dead + peak, dimension)}"
            )
        for index, line in enumerate(lines):
            plate.write(line, complex(14, 36 + 18 * index), "value", "load", -1)
    for role, ids in figure.marks.circles.items() if stage.shows_exact else ():
        if role:
            chords = [(in_direction(structure, options, role, angle) or 0.0, angle) for angle in _SWEEP]
            plate.path(
                GHOST, [abs(chord) / _number(figure, ids[1]) * heading(angle) for chord, angle in chords]
            )


def direction_charts(stage: Stage, structure: Structure) -> list[Chart]:
    document, options = stage.document, next(iter(stage.document.constructions.values()), None)
    if (
        not isinstance(options, DirectionCircle)
        or not options.effect
        or (name := turned_load(structure, options.load)) is None
    ):
        return []
    load, figure = structure.loads[name], stage.analysis.shown
    assert isinstance(load, PointLoad)
    force, charts = complex(*load.vector), []

    def turn(degrees: float) -> Document:
        turned = replace(load, vector=tidy(abs(force) * heading(round(degrees))))
        return replace(document, problem=replace(structure, loads=structure.loads | {name: turned}))

    for effect in (options.effect, *options.also)[:4]:
        curves = [
            Curve(
                list(_SWEEP),
                [in_direction(structure, options, effect, angle) or 0.0 for angle in _SWEEP],
                "exact",
                "dashed",
                "exact",
            )
        ]
        ids = figure.marks.circles.get(effect) if figure else None
        if figure and ids and isinstance(diameter := figure.values[ids[0]], Straight):
            angles = np.arange(0.0, 361, 5)
            curves.insert(
                0,
                Curve(
                    angles,
                    (diameter.vector * np.exp(-1j * np.radians(angles))).real * _number(figure, ids[1]),
                    "link",
                    name="chord",
                ),
            )
        charts.append(
            Chart(effect, f"direction of {name} (°)", curves, math.degrees(cmath.phase(force)) % 360, turn)
        )
    return charts


def exact_line(structure: Structure, options: InfluenceLine) -> list[complex]:
    path, places = options.path or usual_path(structure), set()
    for (first, last), name in zip(itertools.pairwise(path), path_members(structure, path), strict=True):
        low, high = sorted(structure.nodes[node][0] for node in (first, last))
        places |= {low, high}
        if name is not None and structure.members[name].kind == "beam":
            parsed = quantity(options.effect or "")
            _, member, at = parsed.symbol, parsed.of, parsed.at
            cut = [structure.axis(name).point(at).real] if member == name and at is not None else []
            places |= {
                *np.linspace(low, high, 13).tolist(),
                *(
                    x + way * 1e-8 * (high - low)
                    for x in (low, high, *cut)
                    for way in (1, -1)
                    if low < x + way * 1e-8 * (high - low) < high
                ),
            }
    return [complex(x, ordinate(structure, options, x) or 0.0) for x in sorted(places)]


def _influence(plate: Plate, stage: Stage, structure: Structure, options: InfluenceLine) -> None:
    figure, size, path = stage.analysis.shown, structure.size(), options.path or usual_path(structure)
    if len(path) < 2:
        return
    drawn = figure.values[figure.marks.named["influence"][0]] if figure else None
    if figure and isinstance(drawn, Polygon) and stage.shows_exact:
        level, scale = drawn.corners[0].imag, _number(figure, figure.marks.named["influence"][1])
        plate.path(
            GHOST, [complex(one.real, level + scale * one.imag) for one in exact_line(structure, options)]
        )
    elif figure is None and stage.reveals_exact and not options.by_hand:
        line = exact_line(structure, options)
        low, high = (extreme(0.0, *(one.imag for one in line)) for extreme in (min, max))
        scale = 0.15 * size / (high - low or 1.0)
        level = min(y for _, y in structure.nodes.values()) - 0.24 * size - scale * high
        curve = [complex(one.real, level + scale * one.imag) for one in line]
        symbols.hatch(plate, "exact", [complex(one.real, level) for one in line], curve)
        plate.path(
            GHOST._replace(dash="solid"),
            [
                complex(curve[0].real, level),
                *curve,
                complex(curve[-1].real, level),
                complex(curve[0].real, level),
            ],
        )
        plate.extent += curve
        plate.write(f"Influence line of {options.effect} (exact)", 14 + 36j, "value", "exact", -1)
        plate.labels += [
            Label(short(one.imag), at, "value", "exact", 1j * one.imag)
            for one, at in zip(line, curve, strict=True)
            if one.imag in (low, high) and one.imag
        ][:3]
    start, top = (
        structure.nodes[path[0]][0] if options.at is None else options.at,
        max(y for _, y in structure.nodes.values()),
    )
    for index, (offset, weight) in enumerate(options.train):
        length = loads.arrow_length(abs(weight), max(abs(w) for _, w in options.train) or 1.0) * 0.7
        arrow = plate.targets[f"train:{index}"] = loads.force_arrow(
            plate, complex(start + offset, top), -1j, 1j, length, 8, loads.LOAD._replace(ink="accent")
        )
        plate.labels.append(Label(short(weight), arrow.end, "value", "accent", 1j, 2))
