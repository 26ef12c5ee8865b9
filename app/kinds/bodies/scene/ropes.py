"""Ropes: their stretches, their turns round discs and drums, and their ties."""

import math
from collections.abc import Iterator

from app.kinds.bodies.scene.joints import friction_text, tie
from app.scene.stage import Stage
from graphics.display.plate import Label, Pen, Plate
from graphics.geometry.shapes import Arc, Polygon, outline
from solvers.problems import typeset
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.quantities import tension
from solvers.problems.bodies.ropes import Course, circle_of, course_of
from solvers.problems.bodies.system import Bodies
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference

_ROPE, _TURN = Pen("ink", 1.5), Pen("ink", 3.4)
_DRUM, _ASTRAY = Pen("ink", 1.1), Pen("wrong", 1.5, "dashed")
# So much of a rope is seen on the drum that it is wound on, in radians.
_WOUND = 0.75 * math.pi


def courses_of(system: Bodies) -> dict[str, Course]:
    """Of the ropes that have one."""
    try:
        return layout_of(system).courses
    except Invalid:
        return {name: course for name in system.ropes if (course := _course_if_any(system, name))}


def _course_if_any(system: Bodies, name: str) -> Course | None:
    try:
        return course_of(system, name)
    except Invalid:
        return None


def turns_of(system: Bodies, name: str, course: Course) -> Iterator[tuple[int, Arc]]:
    """Where a rope lies on a disc, with the place of that stop in its path."""
    path = system.ropes[name].path
    for index, stop in enumerate(path):
        _, radius = circle_of(system, stop)
        if not radius:
            continue
        sweep = min(course.wraps[index], math.tau) if 0 < index < len(path) - 1 else _WOUND
        if index:
            before = course.stretches[index - 1]
            yield index, Arc(before.end, before.way, 1 / radius, abs(radius) * sweep)
        else:
            after = course.stretches[0]
            yield index, Arc(after.start, -after.way, -1 / radius, abs(radius) * sweep)


def draw_turn(plate: Plate, turn: Arc, is_on_a_drum: bool) -> None:
    """Heavier than the rim that it lies on."""
    if is_on_a_drum:
        plate.shape(_DRUM, Arc.circle(turn.centre, turn.point(0)))
    if turn.length:
        plate.shape(_TURN, turn)


def draw_ropes(plate: Plate, stage: Stage, system: Bodies) -> None:
    """One that has no course is dashed from stop to stop."""
    courses = courses_of(system)
    for name, rope in system.ropes.items():
        if name in courses:
            points = _rope(plate, stage, system, name, courses[name])
        else:
            points = [circle_of(system, stop)[0] for stop in rope.path]
            plate.path(_ASTRAY, points)
        plate.targets[Reference("rope", name)] = Polygon(tuple(points), closed=False)
        plate.extent += points


def _rope(plate: Plate, stage: Stage, system: Bodies, name: str, course: Course) -> list[complex]:
    """Gives points along it."""
    path, turns = system.ropes[name].path, dict(turns_of(system, name, course))
    points: list[complex] = []
    for index, (start, end, _, _) in enumerate(course.stretches):
        plate.stroke(_ROPE, start, end)
        points += [*(outline(turns[index], 12) if index and index in turns else ()), start, end]
    for index, stop in enumerate(path):
        before, after = course.stretches[max(index - 1, 0)], course.stretches[min(index, len(path) - 2)]
        is_first, is_last = index == 0, index == len(path) - 1
        outward = before.way * (not is_first) - after.way * (not is_last) or 1j
        if index in turns:
            draw_turn(plate, turns[index], stop.radius is not None)
        elif not ((is_first and system.pull_on(name, "first")) or (is_last and system.pull_on(name, "last"))):
            tie(plate, system, stop, outward)
        if stop.mu and not (is_first or is_last) and stage.shows_givens:
            wrap = stage.given(math.degrees(course.wraps[index]), "angle")
            text = f"{friction_text(stop.mu)}, {typeset.symbol('φ')} = {wrap}"
            at = turns[index].point(0.5) if index in turns else before.end
            plate.labels.append(Label(text, at, "value", "ink", outward, 7, is_given=True))
    for run in range(course.runs if stage.display.names else 0):
        own = (stretch for stretch in course.stretches if stretch.run == run)
        start, end, way, _ = max(own, key=lambda stretch: abs(stretch.end - stretch.start))
        text = stage.name(tension(system, name, run))
        plate.labels.append(Label(text, (start + end) / 2, "value", "ink", 1j * way, 4, (end - start) * 0.2))
    return points
