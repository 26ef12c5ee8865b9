"""Modes that join bodies to one another and to the ground."""

import cmath
import math
from itertools import combinations

from msgspec.structs import replace

from app.canvas.mode import PREVIEW
from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.document.edits.transform import fresh_names, tidy
from app.document.numbers import parse_number
from app.kinds.bodies.carrying import key_points
from app.kinds.bodies.tools.base import OnBodies, is_a_number, named
from app.kinds.bodies.tools.spots import Spot, bodies_at, shapes_at, sides_at
from app.tools.placing import Place
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate
from solvers.problems.base import listing
from solvers.problems.bodies.connections import AtAPoint, Clamp, Joint, Link, Mesh, Pin, Slider, Spring, Stop
from solvers.problems.bodies.layout import layout_of, letters
from solvers.problems.bodies.shapes import Disc
from solvers.problems.bodies.system import Bodies
from solvers.problems.bodies.touching import patches
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference

NO_BODY = "There is no body there. Click on a body, or draw one first."
_USUAL_STIFFNESS = 100.0
# In degrees: the step of a track that is dragged out.
_TRACK_STEP = 15


def with_joint(system: Bodies, joint: Joint) -> tuple[Bodies, str]:
    """With one more joint, and its name. It takes the letter of a contact that it does away with."""
    taken = system.names()
    fresh = fresh_names(taken, "S") if isinstance(joint, Link | Spring) else letters()
    name = next(name for name in fresh if name not in taken)
    after = layout_of(replace(system, joints=system.joints | {name: joint})).contacts
    gone = [one for one in system.contacts if one in layout_of(system).contacts and one not in after]
    name = gone[0] if gone else name
    contacts = {one: contact for one, contact in system.contacts.items() if one not in gone}
    return replace(system, joints=system.joints | {name: joint}, contacts=contacts), name


def stop_at(system: Bodies, point: complex, other_than: str | None = None) -> Stop:
    """A point of the body that lies there, or else of the ground."""
    names = shapes_at(system, point)
    return Stop(
        next((name for name in names if name != other_than), names[0] if names else None), tidy(point)
    )


def _with_ground(system: Bodies, body: str, point: complex) -> tuple[str, ...]:
    """A body that lies across the piece of ground that holds it names that piece, and so passes in front."""
    crossed = [second for first, second in layout_of(system).collisions if first == body]
    return (body, *[name for name in shapes_at(system, point) if name in crossed][:1])


class Pinning(OnBodies):
    """Adds pins or clamps: between the bodies that meet at a point, and then from those to the ground."""

    def __init__(self, joint: type[Pin | Clamp], session: Session) -> None:
        super().__init__(session)
        self._joint = joint

    def prompt(self) -> str:
        return "click where bodies meet to join them, or a point of one body to fix it to the ground"

    def _pairs(self, point: complex) -> list[tuple[str, ...]]:
        """What is not yet joined at a point."""
        system, bodies = self.problem, bodies_at(self.problem, point)
        there = [
            joint.between
            for joint in system.joints.values()
            if isinstance(joint, AtAPoint) and abs(complex(*joint.at) - point) <= layout_of(system).reach
        ]
        joined = {name for between in there for name in between}
        hub = next((name for name in reversed(bodies) if name in joined), bodies[-1] if bodies else None)
        if hub is None:
            return []
        if loose := [name for name in bodies if name != hub and name not in joined]:
            return [(name, hub) for name in loose]
        is_grounded = any(len(between) == 1 or between[1] in system.ground for between in there)
        return [] if is_grounded else [_with_ground(system, hub, point)]

    def place(self, pointer: Pointer) -> Spot:
        spot = super().place(pointer)
        names = dict.fromkeys(name for between in self._pairs(spot.at) for name in between)
        words = [*map(self.problem.called, names), *["the ground"] * (len(names) == 1)]
        return named(spot, f"joins {listing(words)}") if names else spot

    def take(self, spot: Place) -> None:
        system, name = self.problem, ""
        if not bodies_at(system, spot.at):
            raise Invalid(NO_BODY)
        for between in self._pairs(spot.at):
            system, name = with_joint(system, self._joint(between, tidy(spot.at)))
        if not name:
            raise Invalid("There is a joint there already. Select it to change its kind, or what it joins.")
        self.commit(f"Add a {self._joint.noun}", system, Reference("joint", name))


class Sliders(OnBodies):
    """Adds points that run on a straight track."""

    def prompt(self) -> str:
        return "click the point of a body that slides, or drag from it along the track. Then type its angle"

    def press(self, pointer: Pointer) -> None:
        self.check(pointer)
        self.places = [self.place(pointer)]

    def release(self, pointer: Pointer) -> None:
        if self.places:
            steps = round(math.degrees(cmath.phase(pointer.travel)) / _TRACK_STEP)
            self._add(self.places.pop().at, steps * _TRACK_STEP if pointer.is_dragged else None)

    def take(self, spot: Place) -> None:
        self.places = []
        self._add(spot.at, None)

    def _add(self, point: complex, angle: float | None) -> None:
        system = self.problem

        def has_no_end_there(name: str) -> bool:
            return all(abs(at - point) > layout_of(system).reach for at in key_points(system.shapes[name]))

        if not (bodies := sorted(bodies_at(system, point), key=has_no_end_there)):
            raise Invalid(NO_BODY)
        tracks = [
            one for one in shapes_at(system, point) if one != bodies[0] and sides_at(system, point, [one])
        ]
        if angle is None:
            sides = sides_at(system, point, tracks[:1])
            angle = round(math.degrees(cmath.phase(sides[0].end - sides[0].start)), 9) if sides else 0.0
        between = (
            (bodies[0], tracks[0])
            if tracks and tracks[0] in bodies
            else _with_ground(system, bodies[0], point)
        )
        system, name = with_joint(system, Slider(between, tidy(point), angle % 180))
        self.commit("Add a slider", system, Reference("joint", name))

    def amend(self, text: str) -> bool:
        old, text = self.problem.joints.get(self.last), text.lstrip("<")
        if not isinstance(old, Slider) or not is_a_number(text):
            return False
        joints = self.problem.joints | {self.last: replace(old, angle=parse_number(text, "angle"))}
        self.commit("Turn the track", replace(self.problem, joints=joints))
        return True

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        if sheet == "form" and self.places and self.pointer:
            plate.stroke(
                PREVIEW, self.places[0].at - self.pointer.travel, self.places[0].at + self.pointer.travel
            )
        else:
            super().sketch(plate, sheet)


class _TwoEnds(OnBodies):
    """A mode that adds a joint from one point to another."""

    def made(self, ends: tuple[Stop, Stop], length: float) -> Link | Spring:
        """The joint, between ends that are this far apart."""
        raise NotImplementedError

    def prompt(self) -> str:
        if self.places:
            return "click its other end, or type length<angle. Away from any body it is fixed to the ground"
        return "click one end, on a body or the ground"

    def take(self, spot: Place) -> None:
        if not self.places:
            self.places.append(spot)
            return
        system, start = self.problem, self.places[0].at
        if spot.at == start:
            return
        second = stop_at(system, spot.at, stop_at(system, start).on)
        first = stop_at(system, start, second.on)
        if first.on == second.on or not {first.on, second.on} & system.bodies.keys():
            raise Invalid("It must join a body to another, or to the ground. Click elsewhere, or press Esc.")
        self.places = []
        joint = self.made((first, second), tidy(abs(spot.at - start))[0])
        system, name = with_joint(system, joint)
        self.commit(f"Add a {joint.noun}", system, Reference("joint", name))


class Links(_TwoEnds):
    """Adds weightless bars with a hinge at each end."""

    def made(self, ends: tuple[Stop, Stop], length: float) -> Link:
        return Link(ends)


class Springs(_TwoEnds):
    """Adds springs, which have their free length until another is typed."""

    def prompt(self) -> str:
        if not self.places and self.last in self.problem.joints:
            return "type stiffness; free length. Until then it is slack, and has no force"
        return super().prompt()

    def made(self, ends: tuple[Stop, Stop], length: float) -> Spring:
        return Spring(ends, _USUAL_STIFFNESS, length)

    def amend(self, text: str) -> bool:
        old, units = self.problem.joints.get(self.last), self.session.document.units
        if not isinstance(old, Spring):
            return False
        stiffness, _, length = text.partition(";")
        new = replace(
            old,
            stiffness=parse_number(stiffness, "line load", units),
            free_length=parse_number(length, "length", units) if length.strip() else old.free_length,
        )
        if new.stiffness <= 0 or new.free_length < 0:
            raise Invalid("A spring's stiffness and free length must be positive. Type them like 200; 1.5.")
        self.commit("Change the spring", replace(self.problem, joints=self.problem.joints | {self.last: new}))
        return True


class Meshes(OnBodies):
    """Gives teeth to two discs that touch."""

    def prompt(self) -> str:
        return "click where two discs touch, to give them teeth"

    def take(self, spot: Place) -> None:
        system = self.problem
        discs = {name: shape for name, shape in system.shapes.items() if isinstance(shape, Disc)}
        meshed = [set(joint.between) for joint in system.joints.values() if isinstance(joint, Mesh)]
        touching = [
            (abs(patch.point - spot.at), first, second)
            for first, second in combinations(discs, 2)
            if first in system.bodies and {first, second} not in meshed
            for patch in patches(discs[first], discs[second], layout_of(system).reach)
        ]
        if not touching:
            raise Invalid("No two discs without teeth touch. Drag one against the other first.")
        _, first, second = min(touching)
        system, name = with_joint(system, Mesh((first, second)))
        self.commit("Add a mesh", system, Reference("joint", name))
