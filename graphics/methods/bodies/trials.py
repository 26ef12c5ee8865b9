"""Where no body can be begun, or the friction itself is sought: trials, and the curve of their misses."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from graphics.construction.caption import quoted
from graphics.construction.draft import NotApplicable
from graphics.geometry.scales import round_up
from graphics.methods.bodies.moves import fixed_by_statics
from graphics.methods.bodies.placing import clear_of_the_rest
from graphics.methods.bodies.polygons import moment_of
from graphics.methods.bodies.setting_out import give_size
from graphics.methods.bodies.state import Along, Sought, State
from graphics.methods.bodies.taking_apart import TakingApart
from graphics.methods.error_curve import Trial, error_curve
from solvers.problems.bodies.system import Bodies
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.units import Dimension

Condition = tuple[str, int]
"""A body, with 0, 1 or 2 for ΣX, ΣY or ΣM."""
_MOST_TRIED = 6


def _misses(state: State) -> dict[Condition, float]:
    """For planning: what is left unbalanced, in each condition that has nothing sought in it."""
    found: dict[Condition, float] = {}
    for body, centre in state.centres.items():
        effects = [state.effects(one, [body], centre) for one in state.sought_on([body])]
        is_open = abs(np.concatenate([np.zeros((1, 3)), *effects])).max(axis=0) > state.tolerance
        left = state.known_effect([body], centre) / (state.largest() or 1.0)
        found |= {(body, row): float(left[row]) for row in range(3) if not is_open[row]}
    return found


def worst_condition(state: State) -> Condition | None:
    """None if all that can be tested are met."""
    misses = _misses(state)
    worst = max(misses, key=lambda condition: abs(misses[condition]), default=None)
    return worst if worst is not None and abs(misses[worst]) > state.tolerance else None


def _measured_miss(state: State, condition: Condition) -> tuple[str, Dimension]:
    sheet, (body, row) = state.sheet, condition
    parts = [part for _, part in state.known_on([body])]
    if row == 2:
        return moment_of(sheet, parts, Reference("centre", body)), "moment"
    head = tail = sheet.point("force", 0j, hidden=True)
    for part in parts:
        head = sheet.lay_off(head, part.value, part.sign, hidden=True) if part.line else head
    return sheet.component(sheet.segment(tail, head, hidden=True), (X_AXIS, Y_AXIS)[row]), "force"


def by_trials(
    start: State,
    system: Bodies,
    values: Sequence[float],
    dimension: Dimension,
    drawn_with: Callable[[str], State],
    words: tuple[str, str],
) -> str:
    """The value at which a system closes, from a drawing for each trial value.

    `words` are the prefix of the captions and the name of what is tried.
    """
    sheet, (prefix, name) = start.sheet, words
    trials, condition = [], None
    for number, value in enumerate(values, 1):
        with sheet.aside() as step:
            tried = sheet.constant(value, dimension)
            state = drawn_with(tried)
            condition = condition or worst_condition(state)
            if condition is None:
                raise NotApplicable("its trials do not miss.")
            miss, kind = _measured_miss(state, condition)
            trials.append(Trial(tried, miss))
            step.say(
                f"{prefix}Trial {number}: take {name} = {quoted(tried, dimension, True)} and go from body to "
                f"body. A {'couple' if kind == 'moment' else 'force'} of "
                f"{quoted(miss, kind, True)} is left on "
                f"{system.called(condition[0])}."
            )
    with sheet.step() as step, sheet.fleeting():
        width = state.largest() or 1.0
        with clear_of_the_rest(sheet, width / 2) as origin:
            found = error_curve(sheet, trials, origin, width)
        step.say(
            f"{prefix}Plot the misses over {name}. Their curve crosses nil at {name} = "
            f"{quoted(found, dimension, True)}."
        )
    return found


def _with_size(state: State, system: Bodies, sought: Sought, size: str) -> State:
    tried = state.copy()
    give_size(tried, sought, size)
    TakingApart(tried, system, is_brief=True).run()
    return tried


def _opens_the_way(state: State, system: Bodies, sought: Sought, value: float) -> bool:
    """Whether a trial of this size gets as far as a miss. It is tried on a spare sheet."""
    spare = state.copy(state.sheet.scratch())
    return (
        worst_condition(_with_size(spare, system, sought, spare.sheet.constant(value, "force"))) is not None
    )


def _split(state: State, sought: Sought) -> list[Sought]:
    """A force through a point is sought as its level and its upright part."""
    point = state.bearings[sought.bearing].point
    lines = (state.sheet.parallel(point, axis, hidden=True) for axis in (X_AXIS, Y_AXIS))
    parts = [Sought("size", (Along(sought.bearing, line),)) for line in lines]
    index = state.sought.index(sought)
    state.sought[index : index + 1] = parts
    return parts


def _try_one(drawing: TakingApart, system: Bodies, prefix: str) -> bool:
    """Find one size by two trials, since its miss is a straight line. False if none will do."""
    state = drawing.state
    fixed = fixed_by_statics(state) if state.sought else {}
    for sought in [one for one in fixed if one.kind == "size"][:_MOST_TRIED]:
        step = round_up(max(abs(fixed[sought]), state.largest()) / 2)
        low = (np.floor(fixed[sought] / step - 0.25) or -0.5) * step
        values = [float(low), float(low + 2 * step or step / 2)]
        if _opens_the_way(state, system, sought, values[0]):
            name = state.bearings[sought.bearing].label
            size = by_trials(
                state, system, values, "force", partial(_with_size, state, system, sought), (prefix, name)
            )
            give_size(state, sought, size)
            drawing.announce(sought)
            return True
    through = next((one for one in fixed if one.kind == "force"), None)
    return through is not None and bool(_split(state, through))


def draw_through(drawing: TakingApart, system: Bodies, prefix: str = "") -> None:
    """As far as statics goes, with trials where no body or group can be begun."""
    drawing.run()
    while _try_one(drawing, system, prefix):
        drawing.run()
