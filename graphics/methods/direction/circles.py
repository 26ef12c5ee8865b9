"""The pair of circles whose chords are an effect for each direction of a force."""

from collections.abc import Hashable, Sequence
from typing import Annotated, Literal

from msgspec import Meta

from graphics.construction.caption import quoted
from graphics.construction.curves import Circle
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.measures import Protractor
from graphics.construction.operation import Step
from graphics.construction.readings import ANGLE_DECIMALS
from graphics.methods.direction import layout, polar_curves, roles
from graphics.methods.direction.chords import Chord, Chords, draw_chords
from graphics.methods.direction.polar_curves import CirclePair
from graphics.methods.direction.turns import hide_repeats, pop_arithmetic, with_reactions
from graphics.methods.effects import effects
from graphics.methods.options import Question
from solvers.problems.base import Pair
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.structure import Load, PointLoad, Structure
from solvers.problems.units import POWERS
from solvers.problems.variation import others, turned_load

# As a share of the structure's size: the ring that shows that the force turns.
_RING = 0.08
_SIGNS = {
    "N": "Tension is positive.",
    "M": "Positive is tension on the right, going from {start} to {end}.",
    "V": "V = dM/ds is positive if it turns a piece clockwise.",
    "Rx": "Positive is to the right.",
    "Ry": "Positive is upward.",
}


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
    shown = list(dict.fromkeys([*(effect.components if is_whole_reaction else [effect]), *options.also]))
    bars = []
    if options.all_bars:
        bars = [Quantity("N", bar) for bar, member in structure.members.items() if member.kind == "bar"]
    _state_the_question(sheet, structure, load, effect)
    chords = draw_chords(sheet, structure, load, shown, bars, options.chords)
    after_chords = len(sheet.steps)
    pairs = [_circles(sheet, chords, plotted, is_main=plotted == shown[0]) for plotted in shown]
    if any(pairs):
        step = sheet.steps[after_chords]
        aside = f"From here on the structure shows {name} as given, with its reactions."
        sheet.steps[after_chords] = Step(f"{step.caption} {aside}", step.objects)
    sheet.marks.named["load"] = [load]
    sheet.marks.shows_forces = True
    pole, circles = chords.pole, pairs[0]
    if not is_whole_reaction:
        _read_peak(sheet, pole, load, circles, effect)
        if circles is not None:
            _read_share(sheet, pole, load, circles, effect)
    dead = _other_loads(sheet, others(structure, name), [*shown, *bars]) if options.others else {}
    for bar in bars:
        sheet.marks.chords[bar] = [part for turn in chords.turns for part in (turn.line, turn.values[bar])]
        if dead:
            sheet.marks.chords[bar].append(dead[bar])
    if is_whole_reaction:
        if any(pairs[:2]):
            polar_curves.whole_reaction(sheet, pole, pairs[:2], effect)
    elif circles is not None:
        if dead:
            sheet.marks.named["others"] = [dead[effect]]
        if options.law == "contact":
            polar_curves.contact_pressure(sheet, pole, circles)
        elif options.law == "lift-off":
            polar_curves.lift_off(sheet, pole, circles, dead.get(effect))


def _state_the_question(sheet: Draft, structure: Structure, load: Reference, effect: Quantity) -> None:
    """What turns, what is sought, where its section lies, and its sign."""
    with sheet.step(
        f"{load.name} keeps its size but may turn on its point. Sought is its worst direction for {effect}."
    ) as step:
        point = sheet.point_on(load, 0.0, hidden=True)
        with sheet.fleeting():
            rim = sheet.carry(point, X_AXIS, _RING * structure.size(), hidden=True)
            sheet.add(Circle(point, rim, id=sheet.id, style="dotted"))
        sign = _SIGNS.get(effect.symbol, "")
        if effect.symbol in ("N", "V", "M"):
            member = structure.members[effect.of]
            sign = sign.format(start=member.start, end=member.end)
            if effect.at is not None:
                run = sheet.constant(effect.at * structure.axis(effect.of).length, "length", hidden=True)
                step.say(f"The section is {quoted(run, 'length')} from {member.start}, along the axis.")
        step.say(sign)


def _other_loads(sheet: Draft, rest: Structure, wanted: Sequence[Quantity]) -> dict[Quantity, str]:
    """The effects of the loads that do not turn."""
    if not rest.loads:
        return {}
    first, first_step, main = len(sheet.operations), len(sheet.steps), wanted[0]
    caption = "The other loads stay as they are. Draw their polygons"
    found = effects(sheet, rest, with_reactions(rest, wanted), {}, caption)
    layout.stand_beside(sheet, first)
    outcome = f"They give {main} = {quoted(found[main], main.dimension, signed=True)}, to add to each chord."
    _conclude(sheet, first_step, outcome)
    named = sheet.marks.named
    named[roles.OTHER_LOADS] = [sheet.operations[first].id, sheet.steps[-1].objects[-1]]
    named |= {roles.found_in(roles.OTHER_LOADS, quantity): [number] for quantity, number in found.items()}
    return found


def _conclude(sheet: Draft, first_step: int, outcome: str) -> None:
    """Add the outcome to the last step, with all that is measured since. Arithmetic alone is no step."""
    rule = pop_arithmetic(sheet)
    hide_repeats(sheet, first_step)
    last = sheet.steps[-1]
    names = [operation.id for operation in sheet.operations]
    caption = " ".join(filter(None, (last.caption, rule, outcome)))
    sheet.steps[-1] = Step(caption, tuple(names[names.index(last.objects[0]) :]))


def _circles(sheet: Draft, chords: Chords, effect: Quantity, is_main: bool) -> CirclePair | None:
    """The circle through the pole and the ends of both chords, and its mirror image; None for no effect."""
    pole, names = chords.pole, [chord.name for chord in chords.of[effect] if chord.name]
    if not names:
        sheet.marks.notes.append(
            f"{effect} is zero for every direction of the force, so its circles shrink to the pole."
        )
        return None
    with sheet.step() as step:
        centre = _centre(sheet, pole, chords.of[effect], "S" if is_main else "")
        radius = sheet.segment(pole, centre, hidden=True)
        scale = sheet.constant(chords.scales[effect.dimension], POWERS[effect.dimension].per(POWERS["force"]))
        if len(names) == 1:
            step.say(
                "The direction with no chord is the tangent at O. Its perpendicular there meets the "
                f"bisector of O–{names[0]}"
            )
        else:
            step.say(f"The perpendicular bisectors of O–{names[0]} and O–{names[1]} meet")
        size = quoted(sheet.compute("a * b", radius, scale), effect.dimension)
        step.say(f"in the centre for {effect}, {size} from O.")
    with sheet.step(
        f"Strike the circle through O: a force that points into it makes {effect} positive. Its mirror "
        "image in O is for the opposite directions, which make it negative."
    ):
        mirrored = sheet.divide(centre, pole, 2.0, hidden=True)
        sheet.add(Circle(centre, pole, id=sheet.id, style="tension" if is_main else "link"))
        sheet.add(Circle(mirrored, pole, id=sheet.id, style="compression" if is_main else "ray"))
        side = 1.0 if round(sheet.vector(radius).imag / sheet.number(radius), 6) > 0 else -1.0
        _write_outside(sheet, centre, radius, side, f"{effect} > 0")
        if is_main:
            _write_outside(sheet, mirrored, radius, -side, f"{effect} < 0")
        diameter = sheet.segment(pole, sheet.divide(pole, centre, 2.0), style="dashed", hidden=True)
    sheet.marks.circles[effect] = [diameter, scale]
    return CirclePair(diameter, scale)


def _write_outside(sheet: Draft, centre: str, radius: str, side: float, words: str) -> None:
    """Above a circle for side 1, and below it for -1."""
    sheet.text([sheet.carry(centre, Y_AXIS, radius, side, hidden=True)], side * 1j, label=words)


def _centre(sheet: Draft, pole: str, chords: Sequence[Chord], label: str) -> str:
    """A chord of no length has its direction all the same, and so a bisector."""
    middles = [sheet.divide(pole, chord.end, hidden=True) for chord in chords]
    bisectors = [
        sheet.perpendicular(middle, chord.line) for middle, chord in zip(middles, chords, strict=True)
    ]
    return sheet.meet(*bisectors, label=label)


def _read_peak(
    sheet: Draft, pole: str, load: Reference, circles: CirclePair | None, effect: Quantity
) -> None:
    """The greatest effect and its direction."""
    peak, peak_angle = Quantity("peak", sheet.name), Quantity("peak_angle", sheet.name)
    sheet.marks.extra_rows = [peak, peak_angle]
    if circles is None:
        sheet.total([sheet.segment(pole, pole, hidden=True)], reads=peak)
        return
    diameter = circles.diameter
    with sheet.step() as step:
        far_end = sheet.point_on(diameter, 1.0, hidden=True)
        longest = sheet.segment(
            pole, far_end, style="resultant", reads=peak, factor=sheet.number(circles.scale), label=" "
        )
        level = sheet.carry(pole, X_AXIS, diameter, 0.5, hidden=True)
        # It reads from 0 to 360, which is not the angle of its arc. So the scene draws an arc of its own.
        angle = sheet.add(Protractor(level, pole, far_end, id=sheet.id, reads=peak_angle, hidden=True))
        size = sheet.compute("a * b", longest, circles.scale)
        sheet.marks.named[roles.WORST] = [angle]
        sheet.marks.named[roles.chords_of(effect.dimension)] += [longest, size]
        if round(sheet.number(angle), ANGLE_DECIMALS) < 0:
            angle = sheet.compute("a + 360", angle)
        tangent = sheet.perpendicular(pole, diameter, hidden=True)
        ends = [sheet.carry(pole, tangent, diameter, share, hidden=True) for share in (-0.55, 0.55)]
        sheet.segment(*ends, style="dashed")
        lower = min(
            ends, key=lambda end: (round(sheet.at(end).imag / sheet.number(diameter), 6), sheet.at(end).real)
        )
        sheet.text([lower], sheet.at(lower) / abs(sheet.at(lower)), label="no effect", style="thin")
        point = sheet.point_on(load, 0.0, hidden=True)
        # The scene names them, each at the end that the force's arrow leaves free.
        sheet.marks.named[roles.DIRECTIONS] = [
            sheet.parallel(point, diameter, style="closing"),
            sheet.perpendicular(point, diameter, style="dashed"),
        ]
        step.say(
            f"The diameter is the peak: {effect} = {quoted(size, effect.dimension)}, with {load.name} at "
            f"{quoted(angle, 'angle')}. Along the tangent at O it has no effect. Mark both directions on "
            "the structure."
        )


def _read_share(sheet: Draft, pole: str, load: Reference, circles: CirclePair, effect: Quantity) -> None:
    """The effect of the force as it points now: the diameter, projected on its direction."""
    with sheet.step() as step:
        far_end = sheet.point_on(circles.diameter, 1.0, hidden=True)
        along = sheet.parallel(pole, load, hidden=True)
        end = sheet.meet(along, sheet.perpendicular(far_end, load, hidden=True), hidden=True)
        chord = sheet.segment(pole, end, hidden=True)
        # Shown the way the force points, it lies in the circle that gives its sign.
        arrow = sheet.segment(pole, sheet.carry(pole, load, chord), style="load")
        share = sheet.compute("a * b", circles.scale, sheet.component(chord, load))
        sheet.marks.named["share"] = [share]
        sheet.marks.named[roles.chords_of(effect.dimension)] += [arrow, share]
        step.say(
            f"The chord in the given direction of {load.name} is its share: {effect} = "
            f"{quoted(share, effect.dimension, signed=True)}."
        )
