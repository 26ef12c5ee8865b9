"""Giving shapes other sizes, while the contacts and the joints that were there are kept."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress

from msgspec.structs import replace

from app.kinds.bodies import holds
from app.kinds.bodies.aligning import realigned
from app.kinds.bodies.carrying import Carry, carried, clean, placed, stops_of, with_points, with_shapes
from app.kinds.bodies.holds import Hold
from solvers.problems.base import dot, pair
from solvers.problems.bodies.connections import AtAPoint, Mesh, Spring
from solvers.problems.bodies.layout import Contacting, layout_of
from solvers.problems.bodies.shapes import AnyShape, Pose, Rod, Side
from solvers.problems.bodies.system import Bodies
from solvers.problems.bodies.touching import nearest, touches
from solvers.problems.errors import Invalid

# A floor that has become too short runs on beyond the contact by this share of its length.
_OVERRUN = 0.1


def along_sides(old: AnyShape, new: AnyShape, reach: float) -> Callable[[complex], complex]:
    """For a shape whose corners have moved: a point of a side keeps its share of it, and any other stays."""
    sides = [
        (was, now)
        for was, now in zip(old.faces(), new.faces(), strict=True)
        if isinstance(was, Side) and isinstance(now, Side)
    ]

    def move(point: complex) -> complex:
        for was, now in sides:
            share = min(max(((point - was.start) / (was.end - was.start)).real, 0.0), 1.0)
            if abs(was.start + share * (was.end - was.start) - point) <= reach:
                return now.start + share * (now.end - now.start)
        return point

    return move


def refuse_faults(shapes: Collection[AnyShape]) -> None:
    """Nothing can be worked out for a shape that is none."""
    for shape in shapes:
        if fault := shape.fault():
            raise Invalid(f"The {shape.noun} would be spoilt: {fault}")


class Reshaping:
    """A system in which some shapes have been replaced, and the search for where its bodies then lie."""

    def __init__(self, before: Bodies, shapes: Mapping[str, AnyShape], carry: Carry) -> None:
        refuse_faults(shapes.values())
        self.before, self._carry = before, carry
        self.size = size = layout_of(before).size
        self.changed = [name for name, shape in shapes.items() if shape != before.shapes[name]]
        tidied = {name: with_points(shapes[name], lambda at: clean(at, size)) for name in self.changed}
        refuse_faults(tidied.values())
        self.after = carried(with_shapes(before, tidied), lambda on, at: clean(carry(on, at), size))
        self._contacts = list(layout_of(before).contacts.values())
        for name, joint in before.joints.items():
            if isinstance(joint, Mesh):
                with suppress(Invalid):  # wheels that were apart have nothing to keep
                    self._contacts.append(Contacting(*joint.between, layout_of(before).mesh(name)))

    def _touches(self) -> list[Hold]:
        """But for those of a face that is gone, as when a segment becomes a whole disc."""
        found = []
        for first, second, patch, _ in self._contacts:
            ones, others = self.after.shapes[first].faces(), self.after.shapes[second].faces()
            found += [
                holds.touching(first, ones[touch.faces[0]], second, others[touch.faces[1]], touch.normal)
                for touch in patch.touches
                if touch.faces[0] < len(ones) and touch.faces[1] < len(others)
            ]
        return found

    def _joints(self, with_ground: bool) -> list[Hold]:
        found = []
        for joint in self.before.joints.values():
            if isinstance(joint, AtAPoint):
                second, at = (*joint.between, None)[1], complex(*joint.at)
                if with_ground or second in self.before.bodies:
                    own, other = self._carry(joint.between[0], at), self._carry(second, at)
                    found.append(holds.jointed(joint, own, other, self.size))
        return found

    def _ties(self) -> list[Hold]:
        """A wire or a link between two bodies that lie on something keeps its length."""
        lying = {name for one in self._contacts for name in (one.first, one.second)} & set(self.before.bodies)
        found = []
        for name in (*self.before.ropes, *self.before.joints):
            stops = stops_of(self.before, name)
            ends = [(stop.on, complex(*stop.at)) for stop in stops if stop.at and stop.on in lying]
            if len(stops) == len(ends) == 2 and not isinstance(self.before.joints.get(name), Spring):
                (first, start), (second, end) = ends
                now = self._carry(first, start), self._carry(second, end)
                found.append(holds.spaced(first, now[0], second, now[1], abs(end - start)))
        return found

    def _tried(
        self, wanted: Sequence[Hold], moving: Collection[str], turning: Collection[str]
    ) -> Bodies | None:
        centres = {name: self.after.shapes[name].centroid() for name in moving}
        poses = holds.least_movement(wanted, centres, turning, self.size)
        if poses is None:
            return None
        return placed(self.after, {name: pose for name, pose in poses.items() if pose != Pose()})

    def _attempts(self, gauges: Sequence[Hold], locked: Collection[str]) -> Iterator[Bodies | None]:
        """Shifting comes before turning, and the changed bodies before the others. The ground stays."""
        bodies = list(self.before.bodies)
        own = [name for name in self.changed if name in bodies]
        turning = [name for name in bodies if name not in locked]
        contacts = self._touches()
        kept = [*gauges, *contacts, *self._joints(True)]
        if not gauges and (ties := self._ties()):
            yield self._tried([*kept, *ties], own, ())
            yield self._tried([*kept, *ties], bodies, ())
        yield self._tried(kept, own, ())
        yield self._tried(kept, bodies, ())
        yield self._tried(kept, bodies, [name for name in turning if name not in own])
        yield self._tried(kept, bodies, turning)
        if not gauges:
            yield self._tried([*contacts, *self._joints(False)], bodies, ())

    def kept(self, gauges: Sequence[Hold] = (), locked: Collection[str] = ()) -> Bodies | None:
        """With all its contacts and joints; None if they cannot be had. `locked` bodies do not turn."""
        colliding = None
        known = set(layout_of(self.before).collisions)
        for found in filter(None, self._attempts(gauges, locked)):
            found = self._parted(found, gauges, known) or found
            system = realigned(self.before, self._with_long_floors(found), self.changed)
            if set(layout_of(system).collisions) <= known:
                return system
            colliding = colliding or system
        return colliding

    def _parted(
        self, found: Bodies, gauges: Sequence[Hold], known: Collection[tuple[str, str]]
    ) -> Bodies | None:
        """A body that has grown into a neighbour moves until it just touches that too."""
        wanted = []
        for first, second in set(layout_of(found).collisions).difference(known):
            near = touches(found.shapes[first], found.shapes[second], self.size / 4)
            if touch := max((one for one in near if one.gap < 0), key=lambda one: one.gap, default=None):
                one, other = (self.after.shapes[name].faces() for name in (first, second))
                wanted.append(
                    holds.touching(first, one[touch.faces[0]], second, other[touch.faces[1]], touch.normal)
                )
        if not wanted:
            return None
        kept = [*gauges, *self._touches(), *self._joints(True), *wanted]
        own = [name for name in self.changed if name in self.before.bodies]
        return self._tried(kept, own, ()) or self._tried(kept, list(self.before.bodies), ())

    def jointed(self, gauges: Sequence[Hold] = (), locked: Collection[str] = ()) -> Bodies:
        """With its joints at least, where the contacts have to open."""
        bodies = list(self.before.bodies)
        turning = [name for name in bodies if name not in locked]
        found = self._tried([*gauges, *self._joints(True)], bodies, turning)
        found = found or self._tried([*gauges, *self._joints(False)], bodies, turning)
        return realigned(self.before, found or self.after, self.changed)

    def _with_long_floors(self, system: Bodies) -> Bodies:
        """A floor or a wall grows to reach a body that has moved beyond its end."""
        for first, second, patch, _ in self._contacts:
            for touch in patch.touches:
                floor, faces = system.ground.get(second), system.shapes[first].faces()
                if not isinstance(floor, Rod) or len(floor.points) > 2 or second in self.changed:
                    continue
                side = floor.faces()[touch.faces[1]]
                near = touch.faces[0] < len(faces) and nearest(faces[touch.faces[0]], side, touch.normal)
                if not isinstance(side, Side) or not near:
                    continue
                along = side.end - side.start
                share = dot(near[0] - side.start, along) / abs(along) ** 2
                if abs(share - 0.5) > 0.5 + layout_of(self.before).reach / abs(along):
                    shares = (share - _OVERRUN, 1.0) if share < 0 else (0.0, share + _OVERRUN)
                    points = tuple(pair(clean(side.start + one * along, self.size)) for one in shares)
                    system = with_shapes(system, {second: replace(floor, points=points)})
        return system


def reshaped(
    system: Bodies,
    name: str,
    shape: AnyShape,
    move: Callable[[complex], complex],
    gauges: Sequence[Hold] = (),
    is_turned: bool = False,
) -> Bodies:
    """With another shape under this name.

    `move` carries what is fixed to it; if it `is_turned` it stays so.
    """
    change = Reshaping(system, {name: shape}, lambda on, at: move(at) if on == name else at)
    locked = [name] if is_turned else []
    return change.kept(gauges, locked) or change.jointed(gauges, locked)
