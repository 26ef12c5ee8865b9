"""The error curve: where nothing gives a value directly, trials are drawn and their misses plotted."""

from collections.abc import Sequence
from typing import NamedTuple

from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.trials import CurveCrossing, FairCurve
from graphics.geometry.scales import round_up
from solvers.problems.reference import X_AXIS, Y_AXIS


class Trial(NamedTuple):
    """Two numbers of the drawing: the value that was tried, and by how much its figure missed, with sign."""

    value: str
    miss: str


def error_curve(sheet: Draft, trials: Sequence[Trial], origin: str, width: float, label: str = "") -> str:
    """Plot each miss over its value from `origin`, about `width` wide. Gives the value with no miss."""
    values = [sheet.number(trial.value) for trial in trials]
    largest_miss = max(abs(sheet.number(trial.miss)) for trial in trials) or 1.0
    across = sheet.constant(width / round_up(max(values) - min(values)), hidden=True)
    up = width / 3 / round_up(largest_miss)
    first = trials[values.index(min(values))].value
    axis = sheet.parallel(origin, X_AXIS, style="thin")
    points = []
    for number, trial in enumerate(trials, 1):
        foot = sheet.carry(
            origin, axis, sheet.compute("(a - b) * c", trial.value, first, across), hidden=True
        )
        points.append(sheet.carry(foot, Y_AXIS, trial.miss, up, label=str(number)))
        sheet.meet(axis, sheet.parallel(foot, Y_AXIS, hidden=True), hidden=True)  # the axis reaches each foot
        sheet.segment(foot, points[-1], style="dotted")
    sheet.add(FairCurve(tuple(points), id=sheet.id, style="link"))
    zero = sheet.add(CurveCrossing(tuple(points), axis, id=sheet.id, label=label))
    if sheet.values[zero] is None:
        raise NotApplicable(
            "the curve of the trials' misses does not cross zero. Change what is given a little."
        )
    distance = sheet.component(sheet.segment(origin, zero, hidden=True), axis)
    return sheet.compute("a + b / c", first, distance, across)
