"""The pair of circles whose chords are an effect for each direction of a force."""

import math
from collections.abc import Hashable, Sequence
from typing import Annotated, Literal, NamedTuple

from msgspec import Meta
from msgspec.structs import replace

from graphics.construction.curves import Circle
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.measures import Protractor
from graphics.construction.readings import components
from graphics.construction.straights import Heading
from graphics.geometry.intersect import sine
from graphics.geometry.scales import round_up
from graphics.methods.direction import exceptions
from graphics.methods.effects import effects
from graphics.methods.options import Question
from solvers.problems.base import Pair, heading
from solvers.problems.quantity import Quantity, quantity
from solvers.problems.structure import PointLoad, Structure
from solvers.problems.variation import alone, others, turned_load


class DirectionCircle(Question, frozen=True, tag="direction-circle"):
    load: str | None = None
    also: Annotated[tuple[Quantity, ...], Meta(max_length=12)] = ()
    chords: Pair | None = None
    all_bars: bool = False
    others: bool = False
    law: Literal["lift-off", "contact", "collinear"] | None = None


def topology(structure: Structure) -> Hashable:
    """Turning a force changes no operation."""
    loads = tuple(
        (name, replace(one, vector=(any(one.vector), 0)) if isinstance(one, PointLoad) else one)
        for name, one in structure.loads.items()
    )
    return (
        tuple(structure.nodes.values()),
        tuple(structure.members.values()),
        tuple(structure.supports.items()),
        structure.hinges,
        loads,
    )


class _Chord(NamedTuple):
    line: str
    values: dict[str, str]


def _chord(sheet: Draft, structure: Structure, load: str, angle: float, names: Sequence[str]) -> _Chord:
    point = sheet.point_on(f"load:{load}", 0.0, hidden=True)
    line = sheet.add(Heading(point, angle, id=sheet.id, hidden=True))
    force = sheet.segment(point, sheet.carry(point, line, f"load:{load}", hidden=True), hidden=True)
    case = alone(structure, load, sheet.vector(force))
    return _Chord(
        line,
        effects(
            sheet,
            case,
            names,
            {f"load:{load}": force},
            f"Turn {load} to {angle:g}°, and draw the structure's polygons for it alone",
        ),
    )


def _seen_zero(sheet: Draft, structure: Structure, load: str, names: Sequence[str]) -> _Chord | None:
    """A force that is aimed at the pin loads no roller."""
    pins = [node for node, support in structure.supports.items() if support.type == "pin"]
    rollers = [node for node, support in structure.supports.items() if support.type == "roller"]
    if (
        len(structure.supports) != 2
        or len(pins) != 1
        or not all(name[0] == "R" and [quantity(name).of] == rollers for name in names)
    ):
        return None
    if abs(sheet.straight(f"load:{load}").origin - structure.point(pins[0])) < 1e-6 * structure.size():
        return None
    with sheet.step(
        f"One direction needs no polygon: aimed at the pin {pins[0]}, the force does not load the roller."
    ):
        point = sheet.point_on(f"load:{load}", 0.0, hidden=True)
        line = sheet.line(point, f"node:{pins[0]}", style="dashed")
        return _Chord(line, dict.fromkeys(names, sheet.constant(0.0)))


def _circles(
    sheet: Draft, pole: str, chords: Sequence[_Chord], name: str, size: float, reach: float, is_main: bool
) -> exceptions.Circles | None:
    values = [sheet.number(chord.values[name]) for chord in chords]
    if max(map(abs, values)) <= 1e-11 * size * {"force": 1, "moment": reach}.get(quantity(name).dimension, 0):
        sheet.marks.notes.append(
            f"{name} is zero for every direction of the force, so its circles shrink to the pole."
        )
        return None
    per_unit = 1.0 if quantity(name).dimension == "force" else round_up(math.hypot(*values) / size)
    is_zero = [abs(value) < 1e-9 * math.hypot(*values) for value in values]
    how = (
        "One chord is zero, so that direction is the tangent at O. Its perpendicular"
        if any(is_zero)
        else "Their perpendicular bisectors"
    )
    with sheet.step(
        f"From O set off {name} as a chord in each of the two directions. {how} "
        f"{'meets the bisector of the other' if any(is_zero) else 'meet'} in the centre."
    ):
        bisectors = []
        for chord in chords:
            end = sheet.carry(pole, chord.line, chord.values[name], 1 / per_unit)
            sheet.segment(pole, end, style="thin")
            bisectors.append(sheet.perpendicular(sheet.divide(pole, end, hidden=True), chord.line))
        centre = sheet.meet(*bisectors)
    scale = f" (chord × {per_unit:g})" * (per_unit != 1)
    with sheet.step(
        f"Strike the circle through O, for {name} > 0, and its mirror image, for {name} < 0. The "
        f"diameter is the peak{scale}."
    ):
        sheet.add(
            Circle(
                centre, pole, id=sheet.id, style="tension" if is_main else "link", label=f"{name} > 0{scale}"
            )
        )
        sheet.add(
            Circle(
                sheet.divide(centre, pole, 2.0, hidden=True),
                pole,
                id=sheet.id,
                style="compression" if is_main else "ray",
                label="< 0" * is_main,
            )
        )
        diameter = sheet.segment(pole, sheet.divide(pole, centre, 2.0), style="dashed", hidden=True)
    sheet.marks.circles[name] = [diameter, sheet.constant(per_unit)]
    return exceptions.Circles(name, diameter, per_unit)


def draw(sheet: Draft, structure: Structure, options: DirectionCircle, ask: Sequence[str]) -> None:
    load, effect = turned_load(structure, options.load), options.effect
    if load is None or (effect is None and options.law != "collinear"):
        raise NotApplicable(
            "it needs a force and an effect. Take the Direction circles tool, and click them."
        )
    if options.law == "collinear" or effect is None:
        exceptions.collinear(sheet, structure, load)
        return
    is_whole = quantity(effect).symbol == "R"
    shown = [*(components(effect) if is_whole else [effect]), *options.also]
    bars = [
        f"N[{name}]" for name, member in structure.members.items() if member.kind == "bar"
    ] * options.all_bars
    names, size = list(dict.fromkeys(shown + bars)), abs(sheet.vector(f"load:{load}"))
    first, second = options.chords or (0.0, 90.0)
    if sine(heading(first), heading(second)) < 1e-6:
        raise NotApplicable(
            "the two chords are parallel, so their bisectors never meet. Choose two different directions."
        )
    seen = None if options.chords else _seen_zero(sheet, structure, load, names)
    if seen is not None and abs(sheet.vector(seen.line).real) < 0.5:
        second = 0.0
    chords = [
        seen or _chord(sheet, structure, load, first, names),
        _chord(sheet, structure, load, second, names),
    ]
    rest = others(structure, load)
    dead = (
        effects(sheet, rest, names, {}, "Draw the polygons for the other loads, which stay as they are")
        if options.others and rest.loads
        else {}
    )
    pole = sheet.point("force", 0j, label="O")
    pairs = [
        _circles(sheet, pole, chords, name, size, structure.size(), index == 0)
        for index, name in enumerate(shown)
    ]
    sheet.marks.chords = {
        name: [
            *(part for chord in chords for part in (chord.line, chord.values[name])),
            *([dead[name]] if dead else []),
        ]
        for name in bars
    }
    sheet.marks.named["load"] = [f"load:{load}"]
    sheet.marks.shows_forces = True
    if is_whole:
        exceptions.whole_reaction(sheet, pole, pairs[:2], effect)
        return
    _read(sheet, pole, load, pairs[0], effect, dead.get(effect))
    if pairs[0] is not None and options.law is not None:
        exceptions.one_sided(sheet, pole, pairs[0], options.law, dead.get(effect))


def _read(
    sheet: Draft, pole: str, load: str, circles: exceptions.Circles | None, effect: str, dead: str | None
) -> None:
    peak, angle = f"peak[{sheet.name}]", f"peak_angle[{sheet.name}]"
    sheet.marks.extra_rows = [peak, angle]
    if circles is None:
        sheet.total([sheet.segment(pole, pole, hidden=True)], reads=peak)
        return
    with sheet.step(
        "The diameter gives the peak and the worst direction; the tangent at O is the direction with "
        "no effect. Mark both on the structure."
    ):
        far = sheet.point_on(circles.diameter, 1.0, hidden=True)
        sheet.segment(pole, far, style="resultant", reads=peak, factor=circles.per_unit, label="peak")
        sheet.add(
            Protractor(
                sheet.carry(pole, "axis:x", circles.diameter, 0.5, hidden=True),
                pole,
                far,
                id=sheet.id,
                reads=angle,
            )
        )
        sheet.perpendicular(pole, circles.diameter, style="dashed", trim=False, label="no effect")
        point = sheet.point_on(f"load:{load}", 0.0, hidden=True)
        sheet.parallel(point, circles.diameter, style="closing", label="worst")
        sheet.perpendicular(point, circles.diameter, style="dashed", label="no effect")
    with sheet.step(
        f"The chord in the present direction of {load} is its share of {effect}. Turn the force, and "
        "it follows."
    ):
        end = sheet.meet(
            sheet.parallel(pole, f"load:{load}", hidden=True),
            sheet.perpendicular(far, f"load:{load}", hidden=True),
            hidden=True,
        )
        chord = sheet.segment(pole, end, hidden=True)
        # Shown the way the force points, it lies in the circle that gives its sign.
        sheet.segment(pole, sheet.carry(pole, f"load:{load}", chord), style="load", label=effect)
        sheet.marks.named["share"] = [
            sheet.compute(f"{circles.per_unit!r} * a", sheet.component(chord, f"load:{load}"))
        ]
    if dead is not None:
        sheet.marks.named["others"] = [dead]
