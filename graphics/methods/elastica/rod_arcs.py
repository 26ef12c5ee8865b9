"""The rod by Biezeno's arcs: they are struck from the tip, whose angle is found by an error curve."""

import cmath
import math
from collections.abc import Sequence

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft
from graphics.construction.measures import Protractor
from graphics.construction.straights import Heading
from graphics.methods.elastica.arcs import (
    ELEMENTS,
    Biezeno,
    Element,
    Force,
    end_of_arcs,
    strike,
    strike_trial,
)
from graphics.methods.elastica.planning import round_trials
from graphics.methods.elastica.rod import (
    CLAMP,
    TRIAL_TIPS,
    close_the_miss,
    draw_straight,
    lay_off_force,
    read_tip,
    tip_bearing,
)
from graphics.methods.error_curve import Trial
from solvers.problems.elastica import Rod
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS

# Shares of the rod's length: the longest radius that is drawn whole, and the arms of a marked angle.
_REACH = 0.9
_ARM = 0.15
# The trials lie so close that the error curve adds little to the error of even a few elements.
_FEWEST_FOR_SPACING = 6


def draw(sheet: Draft, rod: Rod, options: Biezeno, ask: Sequence[Quantity]) -> None:
    """Strike arcs from the tip back to the clamp, at the tip angle that makes them arrive level."""
    count = options.elements or ELEMENTS

    def back_from_tip(bearing: float) -> tuple[complex, float]:
        return end_of_arcs(
            -cmath.rect(abs(complex(*rod.force)), bearing), rod.length / count, [rod.EI] * count
        )

    bearing = tip_bearing(rod, lambda bearing: bearing - back_from_tip(bearing)[1] - rod.bearing)
    if bearing is None:
        draw_straight(sheet, rod)
    else:
        turn = rod.bearing - bearing
        spacing = min(turn, bearing) / (2 * max(count, _FEWEST_FOR_SPACING))
        _draw_bent(sheet, rod, count, round_trials(math.degrees(turn), math.degrees(spacing)))


def _draw_bent(sheet: Draft, rod: Rod, count: int, angles: Sequence[float]) -> None:
    force = lay_off_force(sheet)
    length = sheet.constant(rod.length / count, "length", hidden=True)
    sizes = [(length, sheet.constant(rod.EI, "EI", hidden=True))] * count
    # Only the curve's shape counts in a trial, so it may start anywhere.
    start = sheet.offset(CLAMP, rod.length * complex(1.1, 0.8 * rod.side), style="thin")
    pull = Force(force, sheet.parallel(start, force, style="dotted"))

    def back_from(point: str, angle: str) -> str:
        heading = sheet.compute("180 + a" if rod.side > 0 else "180 - a", angle)
        return sheet.add(Heading(point, heading, id=sheet.id, hidden=True))

    trials = []
    for number, degrees in enumerate(angles, 1):
        with sheet.step(f"Trial {number}:") as step:
            angle = sheet.constant(degrees, "angle", hidden=True)
            last = strike_trial(sheet, start, back_from(start, angle), pull, sizes)
            trials.append(Trial(angle, _slope_at_clamp(sheet, rod, last)))
            if number == 1:
                step.say("the tip's angle is unknown. A trial guesses it, as later steps show in full.")
            step.say(
                f"{'From' if number == 1 else 'from'} a tip turned by {quoted(angle, 'angle')}, strike "
                f"{count} arcs of a = {quoted(length, 'length')} with radii EI/(P·b). "
                f"The last tangent misses the clamp's by {quoted(trials[-1].miss, 'angle', signed=True)}."
            )
    sheet.marks.named[TRIAL_TIPS] = [start] * len(trials)
    with sheet.step() as step:
        angle = close_the_miss(sheet, trials, force, "no miss", "angle")
        misses = ", ".join(
            f"{quoted(miss, 'angle', signed=True)} at {quoted(tried, 'angle')}" for tried, miss in trials
        )
        step.say(f"Plot the misses: {misses}. Their curve crosses zero at {quoted(angle, 'angle')}.")
    with sheet.step() as step:
        end = strike_trial(sheet, start, back_from(start, angle), pull, sizes).end
        chord = sheet.segment(end, start, style="dotted")
        tip = sheet.lay_off(CLAMP, chord, style="bow")
        with sheet.fleeting():
            sheet.segment(CLAMP, tip, style="link")
        tangent = back_from(tip, angle)
        line = sheet.parallel(tip, force, style="dashed")
        along, across = (quoted(sheet.component(chord, axis), "length", True) for axis in (X_AXIS, Y_AXIS))
        step.say(
            f"Struck once more at {quoted(angle, 'angle')}, the curve's chord runs {along} along and "
            f"{across} across. Lay it off from the clamp: there is the tip, with the force's line."
        )
    curve = strike(sheet, tip, tangent, Force(force, line), sizes, _REACH * rod.length, "P")
    sheet.marks.named |= {
        "curve": [struck.arc for struck in curve],
        "points": [*(struck.end for struck in reversed(curve)), tip],
    }
    read_tip(sheet, rod, curve[-1].end, tip, tangent, force, way=-1.0)


def _slope_at_clamp(sheet: Draft, rod: Rod, last: Element) -> str:
    """The angle by which a trial's last tangent misses the clamp's direction, marked for this step."""
    level = sheet.carry(last.end, X_AXIS, -_ARM * rod.length, hidden=True)
    ahead = sheet.carry(last.end, last.tangent, _ARM * rod.length, hidden=True)
    with sheet.fleeting():
        return sheet.add(Protractor(level, last.end, ahead, id=sheet.id, label="miss"))
