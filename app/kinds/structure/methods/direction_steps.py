"""Direction circles while they are played: the force turns, and each chord bears its value."""

import cmath
import math
from typing import get_args

from app.kinds.structure.methods.turning import TurningForce
from app.scene.stage import Stage
from app.verify.figure import Figure
from graphics.display.plate import Label, Plate
from graphics.geometry.shapes import Straight
from graphics.methods.direction import roles
from solvers.problems.reference import Reference
from solvers.problems.structure import Structure
from solvers.problems.units import Dimension
from solvers.problems.variation import alone, others

# An angle that is shown in a field is rid of rounding beyond so many decimals.
_DECIMALS = 9


def _direction(figure: Figure, turn: str) -> complex:
    line = figure.values[figure.marks.named[turn][0]]
    return line.tangent(0) if isinstance(line, Straight) else 1 + 0j


def angle_of(figure: Figure, turn: str) -> float:
    """The direction of the force in one of the two turns, from 0 to 360."""
    return round(math.degrees(cmath.phase(_direction(figure, turn))), _DECIMALS) % 360


def case_at(stage: Stage, figure: Figure, force: TurningForce) -> tuple[Stage, Structure] | None:
    """The structure as the present step loads it, and a stage that knows only that case's forces so far.

    None in a step that is about the problem as it is given.
    """
    step, step_of, named = stage.step_in(figure), figure.construction.step_of, figure.marks.named
    for case in (*roles.TURNS, roles.OTHER_LOADS):
        if (
            step is None
            or case not in named
            or not step_of[named[case][0]] <= step <= step_of[named[case][1]]
        ):
            continue
        staged = stage.at_step(step)
        staged.known = {
            wanted: figure.size_of(number)
            for wanted, number in roles.all_found_in(case, named)
            if step_of[number] <= step
        }
        if case == roles.OTHER_LOADS:
            return staged, others(force.structure, force.name)
        return staged, alone(force.structure, force.name, abs(force.vector) * _direction(figure, case))
    return None


def draw_case(plate: Plate, stage: Stage, figure: Figure, force: TurningForce) -> None:
    """In place of the structure as it is given, which is on the plate already."""
    # The scene is loaded on first use.
    from app.kinds.structure.scene.structure import draw_structure

    case = case_at(stage, figure, force)
    if case is None and roles.TURNS[0] in figure.marks.named and stage.step_in(figure) == 1:
        unsolved = stage.at_step(1)  # the question is only being stated
        unsolved.known = {}
        case = unsolved, force.structure
    if case is None:
        return
    for layer in (
        plate.strokes,
        plate.fills,
        plate.heads,
        plate.dots,
        plate.labels,
        plate.batches,
        plate.curves,
    ):
        layer.clear()
    for part in (
        *(Reference("load", name) for name in force.structure.loads),
        *(Reference("reaction", node) for node in force.structure.supports),
    ):
        plate.targets.pop(part, None)
    draw_structure(plate, *case)


def _inward(figure: Figure, chord: Straight) -> complex:
    """The side of a chord on which the centre of its own circle lies, so that its value has that sign."""
    left = 1j * chord.vector
    for name, _ in list(figure.marks.circles.values())[:1]:
        if isinstance(diameter := figure.values[name], Straight) and chord.vector:
            seen = diameter.vector / chord.vector
            if seen.real * seen.imag > 0:
                return left
    return -left


def figure_chords(plate: Plate, stage: Stage, figure: Figure) -> None:
    """The value of the chord that the present step draws. The sheet's own ruler would give a force."""
    for dimension in get_args(Dimension):
        objects = figure.marks.named.get(roles.chords_of(dimension), [])
        for segment, number in zip(objects[::2], objects[1::2], strict=True):
            chord = figure.values[segment]
            if isinstance(chord, Straight) and figure.construction.step_of[segment] == stage.step_in(figure):
                text = stage.amount(figure.size_of(number), dimension)
                side = _inward(figure, chord)
                plate.labels.append(
                    Label(text, chord.point(0.7), "value", "ink", side, 5, chord.vector * 0.15)
                )
