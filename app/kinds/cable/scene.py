"""A cable's ends and loads on the form sheet, and its exact curve."""

import numpy as np

from app.contract.kind import Scene
from app.kinds.common.bands import band
from app.scene import loads
from app.scene.pens import GHOST
from app.scene.stage import Stage
from graphics.display import symbols
from graphics.display.plate import Dot, Label, Pen, Plate
from graphics.geometry.shapes import Polygon
from solvers.cable import CableSolution
from solvers.problems.axis import Axis
from solvers.problems.cable import Cable, Weight
from solvers.problems.reference import Reference
from solvers.problems.structure import LineLoad


def draw_cable(plate: Plate, stage: Stage, cable: Cable) -> None:
    left, right = cable.ends
    for name, at in (("from", complex(*cable.start)), ("to", complex(*cable.end))):
        symbols.support(plate, "pin", at, -1j if cable.arch else -1 if at == left else 1)
        plate.dots[Dot("ink", 3.6, True)].append(at)
        plate.targets[Reference("node", name)] = at
    figure, solution = stage.analysis.shown, stage.analysis.solution
    drawn = figure.values[figure.marks.named["cable"][0]] if figure else None
    shape = list(drawn.corners) if isinstance(drawn, Polygon) else [left, right]
    if isinstance(solution, CableSolution) and (
        stage.shows_exact or (figure is None and stage.reveals_exact and not stage.document.drawing)
    ):
        curve = [
            complex(x, solution.y(x))
            for x in sorted({*np.linspace(left.real, right.real, 81).tolist(), *cable.borders()})
        ]
        plate.path(GHOST, curve)
        shape = shape if figure else curve
    top = max(point.imag for point in shape)
    plate.extent += [
        *shape,
        complex(left.real, top + 0.1 * (right - left).real),
        left - 0.25j * (right - left).real,
    ]
    _loads(plate, stage, cable, Axis(complex(left.real, top), complex(right.real, top)), shape)
    if cable.given.through is not None:
        at = plate.targets[Reference("given", "through")] = complex(*cable.given.through)
        plate.dots[Dot("accent", 5, True)].append(at)
    if cable.weight:
        text = f"own weight {stage.amount(cable.weight, 'line load')}"
        plate.labels.append(Label(text, shape[len(shape) // 4], "value", "load", -1j, 12))


def _loads(plate: Plate, stage: Stage, cable: Cable, top: Axis, shape: list[complex]) -> None:
    """They stand in a row above the cable, so that they hold still while it changes shape."""
    weights = {name: load for name, load in cable.loads.items() if isinstance(load, Weight)}
    spreads = {name: load for name, load in cable.loads.items() if not isinstance(load, Weight)}
    heaviest = max((abs(load.at(x)) for load in spreads.values() for x in load.x), default=0.0)
    for index, (name, spread) in enumerate(spreads.items()):
        low, high = sorted(spread.x)
        span = (low - top.start.real) / top.length, (high - top.start.real) / top.length
        sizes = " to ".join(dict.fromkeys(stage.amount(spread.at(x), "line load") for x in (low, high)))
        as_member_load = LineLoad("", (0, -spread.at(low)), (0, -spread.at(high)), span)
        band(
            plate,
            Reference("load", name),
            top,
            as_member_load,
            heaviest,
            f"{name} = {sizes}",
            12 + 36 * index,
        )
    scale = (
        stage.display.load_scale or max((abs(load.value) for load in weights.values()), default=0.0) or 1.0
    )
    for name, weight in weights.items():
        at = complex(weight.x, top.start.imag)
        arrow = loads.force_arrow(
            plate, at, -1j * (weight.value or 1), 1j, loads.arrow_length(abs(weight.value), scale), 14
        )
        plate.targets[Reference("load", name)] = arrow
        if len(weights) < 40:
            kink = np.interp(weight.x, np.real(shape), np.imag(shape))
            plate.stroke(Pen("faint", 1.0, "dotted"), at, complex(weight.x, kink))
            plate.labels.append(
                Label(f"{name}\n{stage.amount(weight.value, 'force')}", arrow.end, "value", "load", 1j, 3)
            )


SCENE = Scene({"form": draw_cable})
