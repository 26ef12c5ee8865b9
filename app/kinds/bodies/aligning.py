"""Making a rope level, plumb or parallel to a slope, and keeping it so."""

import cmath
import math
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from app.kinds.bodies.carrying import clean, placed, shapes_held, stops_of, with_stop
from solvers.problems.base import cross, dot, pair
from solvers.problems.bodies.connections import Pin, Pull
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.ropes import circle_of, tangent
from solvers.problems.bodies.shapes import Disc, Plate, Pose, Side
from solvers.problems.bodies.system import Bodies

NEARLY = math.radians(7)
"""A stretch this near to such a direction is meant to have it."""
# In radians, and as a share of the drawing's size: what differs by less is the same.
_EXACTLY = 1e-6
# A side that crosses a rope with a smaller sine runs along it, and no sliding on it would help.
_ACROSS = 0.2


class Aim(NamedTuple):
    """The direction that a stretch of a rope is to have."""

    rope: str
    stretch: int
    way: complex
    contact: str = ""
    """The contact to whose faces it is parallel, if any."""

    @property
    def words(self) -> str:
        return "plumb" if not self.way.real else "parallel to the slope" if self.way.imag else "level"


def aims_of(system: Bodies, ropes: Collection[str], within: float = NEARLY) -> list[Aim]:
    """For each stretch that is within an angle of level, of plumb, or of the face that its body lies on."""
    aims = []
    for name in ropes:
        path = system.ropes[name].path
        for index in range(len(path) - 1):
            ends = path[index : index + 2]
            if (line := tangent(circle_of(system, ends[0]), circle_of(system, ends[1]))) is None:
                continue
            tied = {stop.on for stop in ends if stop.at and stop.on in system.bodies}
            ways = [
                (clean(1j * found.patch.normal, 1.0), letter)
                for letter, found in layout_of(system).contacts.items()
                if tied & {found.first, found.second}
            ]
            choices = [
                (abs(cmath.phase((line[1] - line[0]) / (sense * way))), Aim(name, index, sense * way, letter))
                for way, letter in (*ways, (1 + 0j, ""), (1j, ""))
                for sense in (1, -1)
            ]
            off, aim = min(choices, key=lambda choice: round(choice[0] / _EXACTLY))
            if off <= within:
                aims.append(aim)
    return aims


def _offset(system: Bodies, aim: Aim) -> float:
    """How far its end lies to the left of where it should."""
    stops = system.ropes[aim.rope].path[aim.stretch : aim.stretch + 2]
    (start, start_radius), (end, end_radius) = (circle_of(system, stop) for stop in stops)
    return cross(aim.way, end - start) - end_radius + start_radius


def is_met(system: Bodies, aim: Aim) -> bool:
    """Whether the stretch has that direction."""
    return abs(_offset(system, aim)) <= _EXACTLY * layout_of(system).size


def _touches_any(system: Bodies, name: str) -> bool:
    return any(name in (found.first, found.second) for found in layout_of(system).contacts.values())


def _hangs(system: Bodies, name: str | None) -> bool:
    """Whether a body has nothing but one stop of one rope to hold it."""
    if name is None or name not in system.bodies or _touches_any(system, name):
        return False
    is_jointed = any(name in shapes_held(joint) for joint in system.joints.values())
    return (
        not is_jointed and sum(stop.on == name for rope in system.ropes.values() for stop in rope.path) == 1
    )


def plumb_lines(system: Bodies, rope: str) -> list[Aim]:
    """For each end by which a block hangs under a pulley.

    It could hang no other way, however it was drawn.
    """
    path, aims = system.ropes[rope].path, []
    for end, inner, aim in ((0, 1, Aim(rope, 0, 1j)), (-1, -2, Aim(rope, len(path) - 2, -1j))):
        stop = path[end]
        block = system.bodies.get(stop.on or "")
        if not (stop.at and path[inner].turn and isinstance(block, Plate) and _hangs(system, stop.on)):
            continue
        rise = circle_of(system, path[inner])[0] - complex(*stop.at)
        is_balanced = abs(stop.at[0] - block.centroid().real) <= layout_of(system).reach
        if is_balanced and rise.imag > abs(rise.real) and not _is_loaded(system, stop.on):
            aims.append(aim)
    return aims


def _is_loaded(system: Bodies, name: str | None) -> bool:
    return any(not isinstance(load, Pull) and load.on == name for load in system.loads.values())


def _is_a_guide(system: Bodies, name: str) -> bool:
    """Whether it is a peg or a pulley on the ground, which only leads a rope."""
    shape = system.shapes[name]
    joints = [joint for joint in system.joints.values() if name in shapes_held(joint)]
    is_grounded = all(
        isinstance(joint, Pin) and set(joint.between) - {name} <= system.ground.keys() for joint in joints
    )
    is_idle = not (shape.weight or _is_loaded(system, name) or _touches_any(system, name))
    return isinstance(shape, Disc) and is_grounded and is_idle


def _is_pulled(system: Bodies, rope: str, index: int) -> bool:
    end = {0: "first", len(system.ropes[rope].path) - 1: "last"}.get(index)
    return end is not None and system.pull_on(rope, end) is not None


def _slid(system: Bodies, on: str, at: complex, way: complex, by: complex) -> complex | None:
    """Where the side that a rope is tied to meets the rope's line, once that has shifted."""
    reach = layout_of(system).reach
    for side in system.shapes[on].faces():
        if isinstance(side, Side) and abs(cross(way, along := side.end - side.start)) > _ACROSS * abs(along):
            now = (at - side.start) / along
            share = cross(way, at + by - side.start) / cross(way, along)
            if abs(now.imag * along) <= reach and _EXACTLY < now.real < 1 - _EXACTLY and 0 <= share <= 1:
                return side.start + share * along
    return None


def _cures(system: Bodies, aim: Aim, held: Collection[str], is_gentle: bool) -> Iterator[Bodies]:
    """Ways to meet an aim, the least disturbing first. Gentle ones move neither anchors nor pulleys."""
    path, size = system.ropes[aim.rope].path, layout_of(system).size
    shift = 1j * aim.way * _offset(system, aim)
    ends = [(index, path[index], by) for index, by in ((aim.stretch + 1, -shift), (aim.stretch, shift))]

    def tied_at(index: int, point: complex) -> Bodies:
        return with_stop(system, aim.rope, index, replace(path[index], at=pair(clean(point, size))))

    for index, stop, by in ends:
        if stop.at and stop.on is None and (not is_gentle or _is_pulled(system, aim.rope, index)):
            yield tied_at(index, complex(*stop.at) + by)
    for index, stop, by in ends:
        if not stop.at or not stop.on:
            continue
        is_lying = isinstance(system.bodies.get(stop.on), Plate) and _touches_any(system, stop.on)
        may_slide = is_lying or (stop.on in system.ground and not is_gentle)
        if may_slide and (point := _slid(system, stop.on, complex(*stop.at), aim.way, by)) is not None:
            yield tied_at(index, point)
    for _, stop, by in ends:
        if stop.on and stop.on not in held and _hangs(system, stop.on):
            yield placed(system, {stop.on: Pose(by)})
    for _, stop, by in ends:
        if stop.on and stop.on not in held and not is_gentle and _is_a_guide(system, stop.on):
            yield placed(system, {stop.on: Pose(by)})


def aligned(
    system: Bodies, aims: Sequence[Aim], held: Collection[str] = (), is_gentle: bool = False
) -> Bodies:
    """With as many of the aims met as can be, without spoiling one that is. `held` shapes stay."""
    for aim in aims:
        if is_met(system, aim):
            continue
        met = [other for other in aims if is_met(system, other)]
        for cured in _cures(system, aim, held, is_gentle):
            for other in met:
                if not is_met(cured, other):
                    cured = next(_cures(cured, other, held, is_gentle), cured)
            collides = set(layout_of(cured).collisions) - set(layout_of(system).collisions)
            if not collides and all(is_met(cured, other) for other in (aim, *met)):
                system = cured
                break
    return system


def realigned(before: Bodies, after: Bodies, held: Collection[str], is_gentle: bool = False) -> Bodies:
    """After shapes have moved: what hangs or pulls on a rope follows, and its stretches keep their aims."""
    for name in before.ropes:
        last = len(before.ropes[name].path) - 1
        for index, inner in ((0, 1), (last, last - 1)):
            old, new = stops_of(before, name), stops_of(after, name)
            by = circle_of(after, new[inner])[0] - circle_of(before, old[inner])[0]
            end = new[index]
            if not by or end != old[index] or end.at is None:
                continue
            if _is_pulled(before, name, index):
                after = with_stop(after, name, index, replace(end, at=Pose(by).pair(end.at)))
            elif end.on and end.on not in held and _hangs(before, end.on):
                after = placed(after, {end.on: Pose(by)})
    aims = []
    for aim in aims_of(before, before.ropes, _EXACTLY):
        found = layout_of(after).contacts.get(aim.contact)
        way = 1j * found.patch.normal if found else aim.way
        aims.append(aim._replace(way=way if dot(way, aim.way) > 0 else -way))
    return aligned(after, aims, held, is_gentle)
