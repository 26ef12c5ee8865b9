"""The pair of circles whose chords are an effect for each direction of a force."""

import math
from collections.abc import Hashable, Sequence
from typing import Annotated, Literal, NamedTuple

from msgspec import Meta

from graphics.construction.curves import Circle
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.measures import Protractor
from graphics.construction.straights import Heading
from graphics.geometry.intersect import sine
from graphics.geometry.scales import round_up
from graphics.methods.direction import polar_curves
from graphics.methods.direction.polar_curves import CirclePair
from graphics.methods.effects import REACTIONS, effects
from graphics.methods.embedding import force_stand_ins
from graphics.methods.options import Question
from solvers.problems.base import Pair, heading
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Reference
from solvers.problems.structure import Load, PointLoad, Structure
from solvers.problems.units import POWERS
from solvers.problems.variation import alone, others, turned_load

# Below this sine the two chords are parallel.
_PARALLEL = 1e-6
# A force this near the pin, as a share of the structure's size, cannot be aimed at it.
_AT_THE_PIN = 1e-6
# A line with a smaller cosine than this is too steep to pair with an upright chord.
_STEEP = 0.5
# An effect below this share of the force (for a moment, times the structure's size) is rounding.
_NO_EFFECT = 1e-11
# A chord below this share of the two together is zero, and so lies along the tangent.
_NO_CHORD = 1e-9


class DirectionCircle(Question, frozen=True, tag="direction-circle"):
    """How `effect`, and `also` some others, vary as the force `load` turns.

    `chords` are the two directions that are drawn, in degrees. `all_bars` finds every bar's peak too,
    `others` adds the loads that stay, and `law` names a case in which superposition fails.
    """

    load: str | None = None
    also: Annotated[tuple[Quantity, ...], Meta(max_length=12)] = ()
    chords: Pair | None = None
    all_bars: bool = False
    others: bool = False
    law: Literal["lift-off", "contact", "collinear"] | None = None


class _Chord(NamedTuple):
    """One direction of the force, and the number that each effect has for it."""

    line: str
    values: dict[Quantity, str]


def topology(structure: Structure) -> Hashable:
    """Turning a force changes no operation."""

    def unturned(load: Load) -> Hashable:
        if isinstance(load, PointLoad):
            return load.node, load.member, load.at, any(load.vector)
        return load

    return (
        tuple(structure.nodes.values()),
        tuple(structure.members.values()),
        tuple(structure.supports.items()),
        structure.hinges,
        tuple((name, unturned(load)) for name, load in structure.loads.items()),
    )


def draw(sheet: Draft, structure: Structure, options: DirectionCircle, ask: Sequence[Quantity]) -> None:
    """S(α) = S_max·cos(α − α_worst) is a circle through the pole, so two of its chords fix it."""
    name, effect = turned_load(structure, options.load), options.effect
    if name is not None and options.law == "collinear":
        polar_curves.collinear(sheet, structure, name)
        return
    if name is None or effect is None:
        raise NotApplicable(
            "it needs a force and an effect. Take the Direction circles tool, and click them."
        )
    load = Reference("load", name)
    is_whole_reaction = effect.symbol == "R"
    shown = [*effect.components, *options.also] if is_whole_reaction else [effect, *options.also]
    bars = []
    if options.all_bars:
        bars = [Quantity("N", bar) for bar, member in structure.members.items() if member.kind == "bar"]
    wanted = list(dict.fromkeys(shown + bars))
    chords = _two_chords(sheet, structure, load, wanted, options.chords)
    dead: dict[Quantity, str] = {}
    if options.others and (rest := others(structure, name)).loads:
        dead = effects(
            sheet, rest, wanted, {}, "Draw the polygons for the other loads, which stay as they are"
        )
    pole = sheet.point("force", 0j, label="O")
    pairs = [
        _circles(sheet, structure, load, pole, chords, plotted, is_main=index == 0)
        for index, plotted in enumerate(shown)
    ]
    for bar in bars:
        sheet.marks.chords[bar] = [part for chord in chords for part in (chord.line, chord.values[bar])]
        if dead:
            sheet.marks.chords[bar].append(dead[bar])
    sheet.marks.named["load"] = [load]
    sheet.marks.shows_forces = True
    if is_whole_reaction:
        polar_curves.whole_reaction(sheet, pole, pairs[:2], effect)
        return
    circles = pairs[0]
    _read_peak(sheet, pole, load, circles)
    if circles is None:
        return
    _read_share(sheet, pole, load, circles, effect)
    if dead:
        sheet.marks.named["others"] = [dead[effect]]
    if options.law == "contact":
        polar_curves.contact_pressure(sheet, pole, circles)
    elif options.law == "lift-off":
        polar_curves.lift_off(sheet, pole, circles, dead.get(effect))


def _two_chords(
    sheet: Draft, structure: Structure, load: Reference, wanted: Sequence[Quantity], angles: Pair | None
) -> tuple[_Chord, _Chord]:
    """In the directions that the user chose; else level and upright, unless one is seen to be zero."""

    def chord(angle: float) -> _Chord:
        return _drawn_chord(sheet, structure, load, angle, wanted)

    if angles is not None:
        first, second = angles
        if sine(heading(first), heading(second)) < _PARALLEL:
            raise NotApplicable(
                "the two chords are parallel, so their bisectors never meet. Choose two different directions."
            )
        return chord(first), chord(second)
    zero = _zero_chord(sheet, structure, load, wanted)
    if zero is None:
        return chord(0.0), chord(90.0)
    is_steep = abs(sheet.vector(zero.line).real) < _STEEP
    return zero, chord(0.0 if is_steep else 90.0)


def _drawn_chord(
    sheet: Draft, structure: Structure, load: Reference, angle: float, wanted: Sequence[Quantity]
) -> _Chord:
    """The effects of the force alone, turned to an angle."""
    point = sheet.point_on(load, 0.0, hidden=True)
    line = sheet.add(Heading(point, angle, id=sheet.id, hidden=True))
    tail = sheet.point("force", 0j, hidden=True)
    force = sheet.segment(tail, sheet.carry(tail, line, load, hidden=True), hidden=True)
    case = alone(structure, load.name, sheet.vector(force))
    caption = f"Turn {load.name} to {angle:g}°, and draw the structure's polygons for it alone"
    return _Chord(line, effects(sheet, case, wanted, force_stand_ins(load.name, line, force), caption))


def _zero_chord(
    sheet: Draft, structure: Structure, load: Reference, wanted: Sequence[Quantity]
) -> _Chord | None:
    """On a pin and a roller, a force that is aimed at the pin does not load the roller."""
    if sorted(support.type for support in structure.supports.values()) != ["pin", "roller"]:
        return None
    node_of = {support.type: node for node, support in structure.supports.items()}
    pin, roller = node_of["pin"], node_of["roller"]
    if not all(effect.symbol in REACTIONS and effect.of == roller for effect in wanted):
        return None
    if abs(sheet.straight(load).origin - structure.point(pin)) < _AT_THE_PIN * structure.size():
        return None
    with sheet.step(
        f"One direction needs no polygon: aimed at the pin {pin}, the force does not load the roller."
    ):
        line = sheet.line(sheet.point_on(load, 0.0, hidden=True), Reference("node", pin), style="dashed")
        return _Chord(line, {effect: sheet.constant(0.0, effect.dimension) for effect in wanted})


def _circles(
    sheet: Draft,
    structure: Structure,
    load: Reference,
    pole: str,
    chords: Sequence[_Chord],
    effect: Quantity,
    is_main: bool,
) -> CirclePair | None:
    """The circle through the pole and the ends of both chords, and its mirror image; None for no effect."""
    force = abs(sheet.vector(load))
    values = [sheet.number(chord.values[effect]) for chord in chords]
    usual_size = {"force": force, "moment": force * structure.size()}.get(effect.dimension, 0.0)
    if max(map(abs, values)) <= _NO_EFFECT * usual_size:
        sheet.marks.notes.append(
            f"{effect} is zero for every direction of the force, so its circles shrink to the pole."
        )
        return None
    # What is no force is drawn to a round scale, about as large as the force.
    scale = 1.0 if effect.dimension == "force" else round_up(math.hypot(*values) / force)
    centre = _centre(sheet, pole, chords, effect, scale)
    legend = "" if scale == 1 else f" (chord × {scale:g})"
    with sheet.step(
        f"Strike the circle through O, for {effect} > 0, and its mirror image, for {effect} < 0. The "
        f"diameter is the peak{legend}."
    ):
        label = f"{effect} > 0{legend}"
        sheet.add(Circle(centre, pole, id=sheet.id, style="tension" if is_main else "link", label=label))
        mirrored = sheet.divide(centre, pole, 2.0, hidden=True)
        if is_main:
            sheet.add(Circle(mirrored, pole, id=sheet.id, style="compression", label="< 0"))
        else:
            sheet.add(Circle(mirrored, pole, id=sheet.id, style="ray"))
        diameter = sheet.segment(pole, sheet.divide(pole, centre, 2.0), style="dashed", hidden=True)
    circles = CirclePair(diameter, sheet.constant(scale, POWERS[effect.dimension].per(POWERS["force"])))
    sheet.marks.circles[effect] = [circles.diameter, circles.scale]
    return circles


def _centre(sheet: Draft, pole: str, chords: Sequence[_Chord], effect: Quantity, scale: float) -> str:
    values = [sheet.number(chord.values[effect]) for chord in chords]
    if min(map(abs, values)) < _NO_CHORD * math.hypot(*values):
        rule = (
            "One chord is zero, so that direction is the tangent at O. Its perpendicular meets the "
            "bisector of the other in the centre."
        )
    else:
        rule = "Their perpendicular bisectors meet in the centre."
    with sheet.step(f"From O set off {effect} as a chord in each of the two directions. {rule}"):
        bisectors = []
        for chord in chords:
            end = sheet.carry(pole, chord.line, chord.values[effect], 1 / scale)
            sheet.segment(pole, end, style="thin")
            bisectors.append(sheet.perpendicular(sheet.divide(pole, end, hidden=True), chord.line))
        return sheet.meet(*bisectors)


def _read_peak(sheet: Draft, pole: str, load: Reference, circles: CirclePair | None) -> None:
    """The greatest effect and its direction."""
    peak, peak_angle = Quantity("peak", sheet.name), Quantity("peak_angle", sheet.name)
    sheet.marks.extra_rows = [peak, peak_angle]
    if circles is None:
        sheet.total([sheet.segment(pole, pole, hidden=True)], reads=peak)
        return
    diameter = circles.diameter
    with sheet.step(
        "The diameter gives the peak and the worst direction; the tangent at O is the direction with "
        "no effect. Mark both on the structure."
    ):
        far_end = sheet.point_on(diameter, 1.0, hidden=True)
        sheet.segment(
            pole, far_end, style="resultant", reads=peak, factor=sheet.number(circles.scale), label="peak"
        )
        level = sheet.carry(pole, X_AXIS, diameter, 0.5, hidden=True)
        sheet.add(Protractor(level, pole, far_end, id=sheet.id, reads=peak_angle))
        sheet.perpendicular(pole, diameter, style="dashed", trim=False, label="no effect")
        point = sheet.point_on(load, 0.0, hidden=True)
        sheet.parallel(point, diameter, style="closing", label="worst")
        sheet.perpendicular(point, diameter, style="dashed", label="no effect")


def _read_share(sheet: Draft, pole: str, load: Reference, circles: CirclePair, effect: Quantity) -> None:
    """The effect of the force as it points now: the diameter, projected on its direction."""
    with sheet.step(
        f"The chord in the present direction of {load.name} is its share of {effect}. Turn the force, and "
        "it follows."
    ):
        far_end = sheet.point_on(circles.diameter, 1.0, hidden=True)
        along = sheet.parallel(pole, load, hidden=True)
        end = sheet.meet(along, sheet.perpendicular(far_end, load, hidden=True), hidden=True)
        chord = sheet.segment(pole, end, hidden=True)
        # Shown the way the force points, it lies in the circle that gives its sign.
        sheet.segment(pole, sheet.carry(pole, load, chord), style="load", label=effect)
        sheet.marks.named["share"] = [sheet.compute("a * b", circles.scale, sheet.component(chord, load))]
