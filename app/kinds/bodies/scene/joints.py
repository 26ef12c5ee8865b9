"""Pins, clamps, sliders, links, springs and teeth, and the letters of contacts."""

import cmath
import math

from app.kinds.bodies.scene.shapes import away_from, runs_through
from app.scene.stage import Stage
from graphics.display import scenery, symbols
from graphics.display.plate import Dot, Fill, Label, Pen, Plate
from graphics.geometry.shapes import Straight
from solvers.problems import typeset
from solvers.problems.base import dot, heading
from solvers.problems.bodies.connections import AtAPoint, Clamp, Link, Mesh, Slider, Spring, Stop
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.shapes import Disc
from solvers.problems.bodies.system import Bodies
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference
from solvers.problems.typeset import load_name

EYE = Dot("ink", 3.8, True)
_THIN, _LINK = Pen("ink", 1.3), Pen("ink", 2.4)
# All in pixels.
_SLEEVE = (11 + 6j, -11 + 6j, -11 - 6j, 11 - 6j)
_WELD = (5 + 5j, -5 + 5j, -5 - 5j, 5 - 5j)
_TOOTH_SPACING, _HALF_TOOTH = 7, 3
_MOST_TEETH = 200
_MOST_WITH_MU = 3


def friction_text(mu: float) -> str:
    """Such as μ = 0.3."""
    return f"{typeset.symbol('μ')} = {mu:.6g}"


def has_friction_in_notes(system: Bodies) -> bool:
    """With so many rough contacts, their μ would hide the bodies."""
    return sum(contact.mu > 0 for contact in layout_of(system).contacts.values()) > _MOST_WITH_MU


def draw_contacts(plate: Plate, stage: Stage, system: Bodies) -> None:
    """A dot and a letter for each, with its μ if it is rough."""
    is_noted = has_friction_in_notes(system) and stage.display.names
    for name, (_, second, patch, mu) in layout_of(system).contacts.items():
        plate.targets[Reference("contact", name)] = patch.point
        plate.dots[Dot("ink", 3)].append(patch.point)
        words = [name] * stage.display.names + [friction_text(mu)] * bool(
            mu and stage.shows_givens and not is_noted
        )
        toward, gap = (-patch.normal, 11) if second in system.ground else (1j * patch.normal, 8)
        plate.labels.append(
            Label(": ".join(words), patch.point, "value", "ink", toward, gap, is_given=bool(mu))
        )


def draw_joints(plate: Plate, stage: Stage, system: Bodies) -> None:
    """Each with its name."""
    for name, joint in system.joints.items():
        if isinstance(joint, Link | Spring):
            label = _bar(plate, system, name, joint)
        elif isinstance(joint, Mesh):
            label = _mesh(plate, system, name, joint)
        else:
            label = _at_a_point(plate, system, name, joint)
        if stage.display.names:
            plate.labels.append(label)


def tie(plate: Plate, system: Bodies, stop: Stop, outward: complex) -> None:
    """An eye where a rope or a bar is made fast, on a piece of ground of its own if there is none."""
    at = complex(*stop.at or (0, 0))
    if stop.on is None and not _is_on_the_ground(system, at, plate.pixel):
        scenery.anchor(plate, at, scenery.nearest_axis(outward))
    plate.dots[EYE].append(at)
    plate.extent.append(at)


def _is_on_the_ground(system: Bodies, at: complex, pixel: float) -> bool:
    return any(runs_through(shape, at, pixel) for shape in system.ground.values())


def _bar(plate: Plate, system: Bodies, name: str, joint: Link | Spring) -> Label:
    start, end = (complex(*stop.at or (0, 0)) for stop in joint.ends)
    if isinstance(joint, Spring):
        scenery.spring(plate, start, end)
    else:
        plate.stroke(_LINK, start, end)
    tie(plate, system, joint.ends[0], start - end)
    tie(plate, system, joint.ends[1], end - start)
    line = plate.targets[Reference("joint", name)] = Straight(start, end - start)
    return Label(load_name(name), line.point(0.5), "value", "ink", 1j * line.vector, 9, 0.2 * line.vector)


def _mesh(plate: Plate, system: Bodies, name: str, joint: Mesh) -> Label:
    """While its wheels are apart it lies between them, so that it can be picked and removed."""
    wheels = [wheel for one in joint.between if isinstance(wheel := system.shapes[one], Disc)]
    for wheel in wheels:
        rim = wheel.rim
        count = min(math.ceil(rim.radius * rim.sweep / plate.pixel / _TOOTH_SPACING), _MOST_TEETH)
        for index in range(count):
            way = cmath.rect(1, rim.start + rim.sweep * index / count)
            at, tooth = rim.centre + way * rim.radius, way * _HALF_TOOTH * plate.pixel
            plate.stroke(Pen("ink", 2.0), at, at + tooth)
    try:
        at = layout_of(system).mesh(name).point
    except Invalid:
        at = sum(wheel.rim.centre for wheel in wheels) / 2
    plate.targets[Reference("joint", name)] = at
    plate.dots[Dot("ink", 3)].append(at)
    return Label(name, at, "value", "ink", wheels[0].rim.centre - at, 7)


def _toward_the_ground(system: Bodies, joint: AtAPoint) -> complex:
    """Below, but for a body that hangs from its support or sticks out of a wall."""
    body = joint.between[0]
    away = away_from(system.bodies[body], complex(*joint.at))
    if isinstance(joint, Clamp):
        return away or -1j
    if away:
        return 1j if away.imag > 0.5 else -1j
    # A pulley hangs from above if its rope leads down on the whole.
    height = joint.at[1]
    rises = [
        (other.at or _centre(system, other))[1] - height
        for rope in system.ropes.values()
        for index, stop in enumerate(rope.path)
        if stop.on == body and stop.turn
        for other in rope.path[max(index - 1, 0) : index + 2]
    ]
    return 1j if sum(rises) < 0 else -1j


def _centre(system: Bodies, stop: Stop) -> tuple[float, float]:
    centroid = system.shapes[stop.on or ""].centroid()
    return centroid.real, centroid.imag


def _at_a_point(plate: Plate, system: Bodies, name: str, joint: AtAPoint) -> Label:
    at = plate.targets[Reference("joint", name)] = complex(*joint.at)
    plate.extent.append(at)
    is_grounded = joint.between[-1] in system.ground or len(joint.between) == 1
    needs_support = is_grounded and not _is_on_the_ground(system, at, plate.pixel)
    ground = _toward_the_ground(system, joint)
    if isinstance(joint, Slider):
        track = heading(joint.angle)
        ground = (
            1j * track
            if dot(1j * track, ground + 0.01 * away_from(system.bodies[joint.between[0]], at)) > 0
            else -1j * track
        )
        if needs_support and joint.turns:
            symbols.support(plate, "roller", at, ground)
        else:
            corners = [at + track * corner * plate.pixel for corner in _SLEEVE]
            plate.fills.append(Fill("muted", corners, 0.35))
            plate.path(_THIN, [*corners, corners[0]])
        if needs_support and not joint.turns:
            for side in (ground, -ground):
                middle, half = at + side * 8 * plate.pixel, track * 18 * plate.pixel
                scenery.ground(plate, middle - half, middle + half, side)
    elif needs_support:
        symbols.support(plate, "fixed" if isinstance(joint, Clamp) else "pin", at, ground)
    elif isinstance(joint, Clamp):
        plate.heads.append(Fill("ink", [at + corner * plate.pixel for corner in _WELD]))
    if not isinstance(joint, Clamp) and (not isinstance(joint, Slider) or joint.turns):
        plate.dots[EYE].append(at)
    return Label(name, at, "value", "ink", -1 - 0.6 * ground if is_grounded else -1 + 1j, 8)
