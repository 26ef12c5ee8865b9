"""Two directions of the force, each with its polygon and its chord from the pole."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.operation import Plan
from graphics.geometry.intersect import sine
from graphics.geometry.scales import round_up
from graphics.methods.direction import layout, roles, turns
from graphics.methods.direction.free_bodies import PARALLEL, Cut, cut_for, hold_of
from graphics.methods.direction.measuring import COMPONENTS, measure
from graphics.methods.direction.turns import Aim, Turn
from solvers.problems.base import Pair, cross, heading
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import Structure
from solvers.problems.units import Dimension

# An effect below this share of its usual size is rounding. The force method leaves about a tenth of it.
_NO_FORCE, _NO_MOVEMENT = 1e-7, 1e-10
# A diameter between these multiples of the force suits the sheet.
_FAIR_DIAMETER = (0.6, 2.0)
# At a power of ten, a diameter is from this multiple of the force up to ten times as much.
_LEAST_DIAMETER = 0.5
# So that rounding does not choose between two powers.
_DECADE_DECIMALS = 6
_TITLES: dict[Dimension, str] = {"moment": "MOMENT", "length": "DISPLACEMENT", "rotation": "ROTATION"}


class Chord(NamedTuple):
    """An effect, set off from the pole along one direction of the force."""

    line: str
    end: str
    name: str
    """That of its end; a chord of no length has none."""


class Chords(NamedTuple):
    """All that the circles are struck from."""

    pole: str
    turns: Sequence[Turn]
    of: dict[Quantity, list[Chord]]
    scales: dict[Dimension, float]
    """What one unit of the sheet stands for."""


def rounding_of(structure: Structure, force: float, effect: Quantity) -> float:
    """The size up to which an effect of such a force is mere rounding."""
    size = structure.size()
    if effect.dimension in ("force", "moment"):
        return _NO_FORCE * force * (size if effect.dimension == "moment" else 1.0)
    members = structure.members.values()
    flexibilities = [size**3 / member.EI for member in members if member.EI]
    flexibilities += [size / member.EA for member in members if member.EA]
    movement = _NO_MOVEMENT * force * max(flexibilities, default=0.0)
    return movement if effect.dimension == "length" else movement / size


def diameter_from(lines: Sequence[complex], chords: Sequence[float]) -> complex:
    """Of the circle through the pole that has these chords along these two unit vectors."""
    first, second = lines
    return -1j * (chords[0] * second - chords[1] * first) / cross(first, second)


def scale_for(diameter: float, force: float) -> float:
    """A round scale at which an effect is about as long as the force; a power of ten where that will do."""
    least, greatest = _FAIR_DIAMETER
    decade = 10.0 ** math.ceil(math.log10(diameter / (greatest * force)))
    return decade if diameter / decade >= least * force else round_up(diameter / (greatest * force))


def _decade_for(diameter: float, force: float) -> float:
    """Only a power of ten lets both the circles and the polygons be read with a scale ruler."""
    return 10.0 ** math.floor(round(math.log10(diameter / (_LEAST_DIAMETER * force)), _DECADE_DECIMALS))


def _chosen_aims(angles: Pair) -> tuple[Aim, Aim]:
    if sine(*map(heading, angles)) < PARALLEL:
        raise NotApplicable(
            "the two chords are parallel, so their bisectors never meet. Choose two different directions."
        )
    return Aim(angle=angles[0]), Aim(angle=angles[1])


def draw_chords(
    sheet: Draft,
    structure: Structure,
    load: Reference,
    shown: Sequence[Quantity],
    besides: Sequence[Quantity],
    angles: Pair | None,
) -> Chords:
    """Each effect in `shown` gets two chords; those `besides` are only measured."""
    is_clamped = any(support.clamps for support in structure.supports.values())
    cuts = {effect: None if is_clamped else cut_for(structure, load.name, effect) for effect in shown}
    is_short = not besides and all(cut or effect.symbol in COMPONENTS for effect, cut in cuts.items())
    hold = hold_of(structure, load.name) if is_short else None
    point = sheet.straight(load).origin
    aims = _chosen_aims(angles) if angles else turns.usual_aims(structure, point, hold)

    drawn, ends = [], []
    for aim in aims:
        turn = turns.turn_to(sheet, load, aim)
        if hold is None or not turns.by_three_forces(sheet, structure, load, hold, turn):
            turns.by_polygons(sheet, structure, load, turn, [*shown, *besides])
        drawn.append(turn)
        ends.append((len(sheet.operations), len(sheet.steps)))
    scales = _arrange(sheet, structure, load, drawn, cuts)

    chords = Chords(sheet.id, drawn, {effect: [] for effect in shown}, scales)
    with layout.inserted(sheet, *ends[0]):
        sheet.point("force", 0j, label="O")
        _carry_over(sheet, structure, load, chords, 0, cuts)
    _carry_over(sheet, structure, load, chords, 1, cuts)
    if title := _TITLES.get(dimension := shown[0].dimension):
        sheet.marks.plan, sheet.marks.plan_from = Plan(title, dimension, scales[dimension]), ends[0][1] + 1
    return chords


def _arrange(
    sheet: Draft,
    structure: Structure,
    load: Reference,
    drawn: Sequence[Turn],
    cuts: Mapping[Quantity, Cut | None],
) -> dict[Dimension, float]:
    """Choose the scales from a rough copy, and move the polygons clear of where the circles will be."""
    rough, force = sheet.scratch(), sheet.number(load)
    lines = [sheet.vector(turn.line) for turn in drawn]
    diameters: dict[Dimension, list[complex]] = {effect.dimension: [] for effect in cuts}
    for effect, cut in cuts.items():
        values = [rough.number(measure(rough, structure, turn, effect, cut).number) for turn in drawn]
        if max(map(abs, values)) > rounding_of(structure, force, effect):
            diameters[effect.dimension].append(diameter_from(lines, values))
    scales: dict[Dimension, float] = {
        dimension: _decade_for(max(map(abs, found)), force) if found and dimension != "force" else 1.0
        for dimension, found in diameters.items()
    }
    on_sheet = [diameter / scales[dimension] for dimension, found in diameters.items() for diameter in found]
    across = max((abs(diameter) + abs(diameter.real) for diameter in on_sheet), default=0.0) / 2
    up = max((abs(diameter) + abs(diameter.imag) for diameter in on_sheet), default=0.0) / 2
    layout.stand_round(sheet, [turn.figures for turn in drawn], complex(across, up))
    for role, turn in zip(roles.POLYGONS, drawn, strict=True):
        sheet.marks.named[role] = [sheet.operations[index].id for index in turn.figures[-1]]
    return scales


def _carry_over(
    sheet: Draft,
    structure: Structure,
    load: Reference,
    chords: Chords,
    index: int,
    cuts: Mapping[Quantity, Cut | None],
) -> None:
    """For one direction: measure each effect, and set it off from the pole."""
    turn, named = chords.turns[index], sheet.marks.named
    for primes, (effect, cut) in enumerate(cuts.items()):
        with sheet.step(f"{turn.words}:") as step:
            number, reason = measure(sheet, structure, turn, effect, cut)
            turn.values[effect] = number
            value = sheet.number(number)
            has_length = abs(value) > rounding_of(structure, sheet.number(load), effect)
            name = "mn"[index] + "′" * primes if has_length else ""
            scale = 1 / chords.scales[effect.dimension]
            end = sheet.carry(chords.pole, turn.line, number, scale, label=name, hidden=not has_length)
            chords.of[effect].append(Chord(turn.line, end, name))
            if has_length:
                segment = sheet.segment(chords.pole, end)
                named.setdefault(roles.chords_of(effect.dimension), []).extend((segment, number))
                sense = "the way the force points" if value > 0 else "against the force, as it is negative"
                step.say(f"{reason} {effect} = {quoted(number, effect.dimension, signed=True)}.")
                step.say(f"Carry it over from O, {sense}: the chord O–{name}.")
            else:
                with sheet.scaffold():
                    sheet.parallel(chords.pole, turn.line, style="dashed")
                step.say(f"{reason} {effect} = 0. Draw this direction through O: it has no chord.")
    role = roles.TURNS[index]
    named[role] = [turn.line, sheet.operations[-1].id]
    named |= {roles.found_in(role, wanted): [number] for wanted, number in turn.values.items()}
