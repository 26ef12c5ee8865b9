"""Two small figures that several methods share: a marked length, and a proportion by similar triangles."""

from graphics.construction.draft import Draft
from solvers.problems.reference import X_AXIS, Y_AXIS

# Points closer than this share of their distance from the origin coincide but for rounding.
_COINCIDENT = 1e-9


def marked(sheet: Draft, start: str, end: str, label: str = "") -> str:
    """The distance between two points, dimensioned for the present step unless it is nil."""
    first, last = sheet.at(start), sheet.at(end)
    if abs(last - first) <= _COINCIDENT * (abs(first) + abs(last)):
        return sheet.segment(start, end, hidden=True)
    return sheet.mark(start, end, label)


def marked_arm(sheet: Draft, about: str, line: str, label: str = "") -> str:
    """The distance of a line from a point, dimensioned for the present step."""
    foot = sheet.meet(line, sheet.perpendicular(about, line, hidden=True), hidden=True)
    with sheet.fleeting():
        sheet.segment(sheet.point_on(line, 0.0, hidden=True), foot, style="dotted")
    return marked(sheet, about, foot, label)


def cancelling(
    sheet: Draft, corner: str, trial: str, trial_miss: str, miss: str, *, is_dimensioned: bool = True
) -> str:
    """X = −T·m₀/m′: how much of a trial T, which misses by m′, cancels the miss m₀.

    From `corner` T is set off level and m′ upright. A parallel to the line between their ends, through the
    end of −m₀, cuts X off the level line.
    """
    level = sheet.parallel(corner, X_AXIS, style="thin")
    trial_end = sheet.carry(corner, X_AXIS, trial, label="T")
    trial_top = sheet.carry(corner, Y_AXIS, trial_miss, label="m′")
    top = sheet.carry(corner, Y_AXIS, miss, -1.0, label="−m₀")
    for end in (trial_end, trial_top, top):
        sheet.segment(corner, end, style="plain")
    slope = sheet.segment(trial_top, trial_end, style="link")
    cut = sheet.meet(level, sheet.parallel(top, slope, style="link"), label="X")
    if is_dimensioned:
        marked(sheet, corner, cut, "X")
    return sheet.component(sheet.segment(corner, cut, hidden=True), X_AXIS)
