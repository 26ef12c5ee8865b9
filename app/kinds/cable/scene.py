"""A cable's ends and loads on the form sheet, and its exact curve."""

import numpy as np

from app.contract.kind import Scene
from app.kinds.cable.givens import TOO_MANY_TO_LABEL, cable_givens, highest_given
from app.kinds.cable.naming import letter_of
from app.kinds.common.bands import band
from app.scene import loads
from app.scene.loads import with_name
from app.scene.pens import GHOST
from app.scene.stage import Stage
from graphics.display import symbols
from graphics.display.plate import Dot, Label, Pen, Plate
from graphics.geometry.shapes import Polygon
from solvers.cable import CableSolution
from solvers.problems.axis import Axis
from solvers.problems.cable import Cable, Spread, Weight
from solvers.problems.reference import Reference
from solvers.problems.structure import LineLoad


def draw_cable(plate: Plate, stage: Stage, cable: Cable) -> None:
    """The loads stand in a row above the cable, so that they hold still while it changes shape."""
    left, right = cable.ends
    _ends(plate, stage, cable)
    figure, solution = stage.analysis.shown, stage.analysis.solution
    drawn = figure.values[figure.marks.named["cable"][0]] if figure else None
    shape = list(drawn.corners) if isinstance(drawn, Polygon) else [left, right]
    is_undrawn = figure is None and not stage.document.drawing
    if isinstance(solution, CableSolution) and (stage.shows_exact or (is_undrawn and stage.reveals_exact)):
        places = sorted({*np.linspace(left.real, right.real, 81).tolist(), *cable.borders()})
        curve = [complex(x, solution.y(x)) for x in places]
        plate.path(GHOST, curve)
        if figure is None:
            shape = curve
    top = max(point.imag for point in shape)
    if figure is None and stage.shows_givens:
        top = max(top, highest_given(cable))
    span = (right - left).real
    plate.extent += [*shape, complex(left.real, top + 0.1 * span), left - 0.25j * span]
    if stage.display.loads:
        _spreads(plate, stage, cable, Axis(complex(left.real, top), complex(right.real, top)))
        _weights(plate, stage, cable, top, shape)
    if cable.given.through is not None:
        at = plate.targets[Reference("given", "through")] = complex(*cable.given.through)
        plate.dots[Dot("accent", 5, True)].append(at)
    if cable.weight and stage.display.loads:
        text = f"own weight {stage.given(cable.weight, 'line load')}"
        outward = 1j if cable.arch else -1j
        crown = max([(left + right) / 2, *shape[1:-1]], key=lambda point: (point / outward).real)
        plate.labels.append(Label(text, crown, "value", "load", outward, 16, is_given=True))


def _ends(plate: Plate, stage: Stage, cable: Cable) -> None:
    """An arch stands on its pins, and a cable hangs between them."""
    left, _ = cable.ends
    for name, at in (("from", complex(*cable.start)), ("to", complex(*cable.end))):
        outward = -1 if at == left else 1
        symbols.support(plate, "pin", at, -1j if cable.arch else outward)
        plate.dots[Dot("ink", 3.6, True)].append(at)
        plate.targets[Reference("node", name)] = at
        if stage.display.names:
            plate.labels.append(Label(letter_of(cable, name), at, "title", "ink", complex(outward, 1.5), 9))


def _spreads(plate: Plate, stage: Stage, cable: Cable, row: Axis) -> None:
    """Bands, stacked on one another."""
    spreads = {name: load for name, load in cable.loads.items() if isinstance(load, Spread)}
    heaviest = max((abs(load.at(x)) for load in spreads.values() for x in load.x), default=0.0)
    for index, (name, spread) in enumerate(spreads.items()):
        low, high = sorted(spread.x)
        shares = (low - row.start.real) / row.length, (high - row.start.real) / row.length
        first, last = (stage.given(spread.at(x), "line load") for x in (low, high))
        text = with_name(stage, name, first if first == last else f"{first} to {last}")
        as_member_load = LineLoad("", (0, -spread.at(low)), (0, -spread.at(high)), shares)
        band(plate, Reference("load", name), row, as_member_load, heaviest, text, lift=12 + 36 * index)


def _weights(plate: Plate, stage: Stage, cable: Cable, top: float, shape: list[complex]) -> None:
    """Arrows, each with a dotted line down to the kink that it makes."""
    weights = {name: load for name, load in cable.loads.items() if isinstance(load, Weight)}
    heaviest = max((abs(weight.value) for weight in weights.values()), default=0.0)
    scale = stage.display.load_scale or heaviest or 1.0
    for name, weight in weights.items():
        at = complex(weight.x, top)
        length = loads.arrow_length(abs(weight.value), scale)
        arrow = loads.force_arrow(plate, at, -1j * (weight.value or 1), 1j, length, gap=14)
        plate.targets[Reference("load", name)] = arrow
        if len(weights) < TOO_MANY_TO_LABEL:
            kink = np.interp(weight.x, np.real(shape), np.imag(shape))
            plate.stroke(Pen("faint", 1.0, "dotted"), at, complex(weight.x, kink))
            text = with_name(stage, name, stage.given(weight.value, "force"), "\n")
            plate.labels.append(Label(text, arrow.end, "value", "load", 1j, 3, is_given=True))


SCENE = Scene({"form": draw_cable}, givens=cable_givens)
