"""How each drawn value was got. It is worked out from the graph: no method declares it."""

import math
from random import Random
from typing import Literal, NamedTuple
from weakref import WeakKeyDictionary

from msgspec.structs import replace

from app.hand.drawing import HandDrawing
from app.verify.figure import Figure
from graphics.construction.curves import Arc
from graphics.construction.graph import Construction
from graphics.construction.measures import Compute, Number, Total, Unknown
from graphics.construction.operation import Operation
from graphics.construction.points import Offset, Point, PointOn
from graphics.construction.readings import Reading, multiplied_by
from graphics.construction.trials import CurveCrossing
from solvers.problems.base import pair

How = Literal["measured", "calculated", "trial", "by-eye", "typed"]
MEANINGS: dict[How, str] = {
    "measured": "a length, angle or area of the drawing, times a scale or a pole distance",
    "calculated": "got by arithmetic on measurements of the drawing",
    "trial": "from a drawing that was redrawn until its miss closed",
    "by-eye": "it depends on a free point or a typed length",
    "typed": "a number that was entered",
}
# What a value inherits from the objects that it is made from: the last of these that any of them has.
_PRECEDENCE: tuple[How, ...] = ("typed", "measured", "calculated", "trial")
# Free things are nudged by the first share of their size. A value that moves by the second depends on them.
_NUDGE = 1e-4
_FOLLOWS = 1e-6


class _Origin(NamedTuple):
    how: How
    is_drawn: bool
    """Whether any of it is taken off the sheet, and not from the givens and chosen numbers alone."""


_GIVEN = _Origin("measured", False)
_known: WeakKeyDictionary[Construction, dict[str, _Origin]] = WeakKeyDictionary()


def how_of(figure: Figure, reading: Reading) -> How:
    """By its operations alone. A hand drawing's may be `placed_by_eye` besides."""
    if figure.construction not in _known:
        _known[figure.construction] = _origins(figure.construction)
    origins, operation = _known[figure.construction], figure.construction.by_id[reading.source]
    own, times = origins[operation.id], origins.get(multiplied_by(operation) or "", _GIVEN)
    if not own.is_drawn and not times.is_drawn:
        return "typed" if own.how == "typed" else "calculated"
    return _last(own.how, times.how)


def _last(*hows: How) -> How:
    return _PRECEDENCE[max(map(_PRECEDENCE.index, hows), default=0)]


def _origins(construction: Construction) -> dict[str, _Origin]:
    found: dict[str, _Origin] = {}
    for operation in construction.operations:
        names = construction.inputs[operation.id]
        inputs = [found.get(name, _GIVEN) for name in names]
        how = _last(*(origin.how for origin in inputs))
        drawn = [name for name, origin in zip(names, inputs, strict=True) if origin.is_drawn]
        if isinstance(operation, CurveCrossing):
            found[operation.id] = _Origin("trial", True)
        elif isinstance(operation, Compute | Total | Unknown):
            if drawn and not _only_scales(operation, drawn, construction):
                how = _last(how, "calculated")
            found[operation.id] = _Origin(how, bool(drawn))
        elif isinstance(operation, Number):
            found[operation.id] = _Origin("typed", False)
        else:
            found[operation.id] = _Origin(_last(how, "measured"), True)
    return found


def _only_scales(operation: Compute | Total | Unknown, drawn: list[str], construction: Construction) -> bool:
    """Whether it is one measurement times a scale; or one of each sheet multiplied, as H·y is."""
    if isinstance(operation, Total):
        return len(operation.of) == 1
    if isinstance(operation, Unknown) or len({construction.sheets[name] for name in drawn}) < len(drawn):
        return False
    samples = {name: 1.3 + 0.37 * index for index, name in enumerate(operation.of)}
    usual = operation.apply(*(samples[name] for name in operation.of))
    for doubled in drawn:
        result = operation.apply(*(samples[name] * (2 if name == doubled else 1) for name in operation.of))
        if not usual or result is None or not math.isclose(result, 2 * usual):
            return False
    return True


def placed_by_eye(hand: Figure, drawing: HandDrawing) -> set[str]:
    """The objects whose readings change when the free points and typed lengths that matter are nudged."""
    construction = hand.construction
    placed = {one.id for one in construction.operations if not one.hidden and not ends_arc(construction, one)}
    return following(hand, placed - free_choices(drawing))


def ends_arc(construction: Construction, point: Operation) -> bool:
    """Whether it is the end of a struck arc, which the arc's length fixes and not the eye."""
    return isinstance(point, PointOn) and point.at == 1 and isinstance(construction.by_id.get(point.of), Arc)


def free_choices(drawing: HandDrawing) -> set[str]:
    """A link polygon's pole and its start, which may be anywhere unless it is a cable or an arch."""
    if drawing.problem is None or drawing.loading.chord(drawing.problem) is not None:
        return set()
    first_links = (next(iter(polygon.links.values())).pieces[0] for polygon in drawing.polygons)
    return {fan.pole for fan in drawing.fans} | {drawing.construction.inputs[link][0] for link in first_links}


def following(hand: Figure, free: set[str]) -> set[str]:
    """The objects whose readings change when these are nudged."""
    rng = Random(0)
    operations = [
        _nudged(operation, rng) if operation.id in free else operation
        for operation in hand.construction.operations
    ]
    construction = Construction(operations)
    nudged = Figure(hand.name, construction, construction.evaluate(hand.problem), hand.problem)
    largest: dict[str, float] = {}
    for reading in hand.readings:
        dimension = reading.quantity.dimension
        largest[dimension] = max(largest.get(dimension, 0.0), abs(reading.drawn or 0.0))
    return {
        before.source
        for before, after in zip(hand.readings, nudged.readings, strict=True)
        if abs((before.drawn or 0.0) - (after.drawn or 0.0)) > _FOLLOWS * largest[before.quantity.dimension]
    }


def _nudged(operation: Operation, rng: Random) -> Operation:
    share = _NUDGE * rng.uniform(1, 2)
    turn = 1 + share * complex(1, rng.uniform(-1, 1))
    if isinstance(operation, Point):
        return replace(operation, at=pair(complex(*operation.at) * turn))
    if isinstance(operation, Offset):
        return replace(operation, by=pair(complex(*operation.by) * turn))
    if isinstance(operation, PointOn):
        return replace(operation, at=operation.at + share * max(abs(operation.at), 1.0))
    typed = {name: held for name in operation.lengths if isinstance(held := getattr(operation, name), float)}
    return replace(operation, **{name: held * (1 + share) for name, held in typed.items()})
