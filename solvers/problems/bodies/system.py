"""A plane system of rigid bodies, as given."""

from collections import Counter
from typing import Literal

from msgspec import field

from solvers.problems.base import check_names, pair, require
from solvers.problems.bodies.connections import (
    AtAPoint,
    Contact,
    Force,
    Joint,
    Link,
    Load,
    Mesh,
    Pull,
    Rope,
    Spring,
    Stop,
)
from solvers.problems.bodies.shapes import AnyShape, Disc, Plate, Rod
from solvers.problems.errors import Invalid, TooLarge
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity

MOST_SHAPES, MOST_CONNECTIONS = 60, 200
# Each doubles the ways in which a rope's tensions can stand to one another.
MOST_ROUGH_STOPS = 6
_GROUPS = ("bodies", "ground", "joints", "contacts", "ropes", "loads")


def weight_name(body: str) -> str:
    """A body's weight is a load of this name."""
    return f"W_{body}"


class Bodies(Problem, frozen=True, tag="bodies"):
    """All its parts have different names."""

    bodies: dict[str, AnyShape] = field(default_factory=dict)
    ground: dict[str, AnyShape] = field(default_factory=dict)
    joints: dict[str, Joint] = field(default_factory=dict)
    contacts: dict[str, Contact] = field(default_factory=dict)
    ropes: dict[str, Rope] = field(default_factory=dict)
    loads: dict[str, Load] = field(default_factory=dict)
    passing: tuple[tuple[str, str], ...] = ()
    """Shapes that lie in front of one another, and so neither touch nor collide."""
    vary: str | None = None
    """The load, or the weight, whose range of rest is wanted."""
    limit: Literal["least", "greatest"] | None = None
    """The end of that range for which the forces are wanted, in place of the load as it is given."""

    @property
    def shapes(self) -> dict[str, AnyShape]:
        """The bodies and the ground."""
        return self.bodies | self.ground

    def names(self) -> list[str]:
        """Of all its parts."""
        return [name for group in _GROUPS for name in getattr(self, group)]

    def all_loads(self) -> dict[str, Load]:
        """The weights, and then the other loads."""
        weights: dict[str, Load] = {
            weight_name(name): Force(name, pair(shape.centroid()), (0.0, -shape.weight))
            for name, shape in self.bodies.items()
            if shape.weight or weight_name(name) == self.vary
        }
        return weights | self.loads

    def pull_on(self, rope: str, end: str) -> str | None:
        """The name of the load on that end of a rope, if it is free."""
        pulls = ((name, load) for name, load in self.loads.items() if isinstance(load, Pull))
        return next((name for name, pull in pulls if (pull.rope, pull.end) == (rope, end)), None)

    def called(self, name: str) -> str:
        """A part in words, such as 'disc 2', 'the floor' or 'pin A'."""
        shape = self.shapes.get(name)
        if shape is None:
            joint = self.joints.get(name)
            noun = joint.noun if joint else "rope" if name in self.ropes else "contact"
            return name if name in self.all_loads() else f"{noun} {name}"
        if len(name) > 2 and name[0].isalpha():
            return f"the {name}" if name[-1].isalpha() else name
        is_wedge = isinstance(shape, Plate) and len(shape.corners) == 3
        if name in self.ground and isinstance(shape, Rod | Disc):
            return f"{'wall' if isinstance(shape, Rod) else 'peg'} {name}"
        return f"{'wedge' if is_wedge else shape.noun} {name}"

    def check(self, earlier: Problem | None = None) -> None:
        """Refuse bad names, shapes that are none, and connections to what is not there."""
        if len(self.shapes) > MOST_SHAPES or len(self.names()) > MOST_CONNECTIONS:
            raise TooLarge(
                f"problem: the limit is {MOST_SHAPES} shapes and {MOST_CONNECTIONS} parts in all. Split it."
            )
        for group in _GROUPS:
            check_names(getattr(self, group), f"problem.{group}")
        for name, count in Counter([*self.names(), *map(weight_name, self.bodies)]).items():
            if count > 1:
                raise Invalid(f"problem: two parts are named '{name}'. Give one another name.")
        for name, shape in self.shapes.items():
            if fault := shape.fault():
                raise Invalid(f"problem.{'bodies' if name in self.bodies else 'ground'}.{name}: {fault}")
        for name, joint in self.joints.items():
            self._check_joint(joint, f"problem.joints.{name}")
        for name, contact in self.contacts.items():
            self._check_pair(contact.between, f"problem.contacts.{name}.between")
        for name in self.loads:
            self._check_load(name)
        for name in self.ropes:
            self._check_rope(name)
        for index, shapes in enumerate(self.passing):
            for name in shapes:
                require(name, self.shapes, "shape", f"problem.passing[{index}]")
        if self.vary is not None:
            require(self.vary, [*self.loads, *map(weight_name, self.bodies)], "load", "problem.vary")
        elif self.limit is not None:
            raise Invalid("problem.limit: no load is varied. Name one under 'vary', or remove the limit.")

    def _check_pair(self, between: tuple[str | None, ...], place: str) -> None:
        for name in filter(None, between):
            require(name, self.shapes, "shape", place)
        if not any(name in self.bodies for name in between) or len(set(between)) < len(between):
            raise Invalid(f"{place}: it must join a body to another, or to the ground. Move one end.")

    def _check_joint(self, joint: Joint, place: str) -> None:
        if isinstance(joint, Link | Spring):
            first, second = joint.ends
            if first.at is None or second.at is None or first.at == second.at or first.turn or second.turn:
                raise Invalid(f"{place}.ends: each end needs a point 'at' of its own. Move one.")
            self._check_pair((first.on, second.on), f"{place}.ends")
            return
        self._check_pair(joint.between, f"{place}.between")
        if isinstance(joint, AtAPoint) and joint.between[0] not in self.bodies:
            raise Invalid(f"{place}.between: name the body first, and the ground second or not at all.")
        if isinstance(joint, Mesh) and not all(isinstance(self.shapes[name], Disc) for name in joint.between):
            raise Invalid(f"{place}.between: only discs can mesh. Name two discs.")

    def _check_load(self, name: str) -> None:
        load, place = self.loads[name], f"problem.loads.{name}"
        if not isinstance(load, Pull):
            require(load.on, self.bodies, "body", f"{place}.on")
            return
        require(load.rope, self.ropes, "rope", f"{place}.rope")
        end = self.ropes[load.rope].path[0 if load.end == "first" else -1]
        if end.on is not None or self.pull_on(load.rope, load.end) != name:
            raise Invalid(f"{place}: the {load.end} end of rope {load.rope} is not free. Pull on a free end.")

    def _check_rope(self, name: str) -> None:
        path = self.ropes[name].path
        for index, stop in enumerate(path):
            self._check_stop(stop, f"problem.ropes.{name}.path[{index}]")
        if sum(stop.mu > 0 for stop in path) > MOST_ROUGH_STOPS:
            raise TooLarge(
                f"problem.ropes.{name}: the limit is {MOST_ROUGH_STOPS} rough pegs to a "
                "rope. Make one smooth."
            )

    def _check_stop(self, stop: Stop, place: str) -> None:
        if stop.on is not None:
            require(stop.on, self.shapes, "shape", f"{place}.on")
        if (stop.at is None) == (stop.turn is None):
            raise Invalid(f"{place}: give either the point 'at', or the 'turn' round a disc.")
        if stop.turn and not isinstance(self.shapes.get(stop.on or ""), Disc):
            raise Invalid(f"{place}: a rope can run only round a disc or a peg. Name one under 'on'.")

    def whole_forces(self) -> list[Quantity]:
        """Those of the pins, the clamps and the rough contacts, whose directions are not given."""
        from solvers.problems.bodies.senses import whole_forces

        return whole_forces(self)

    def positive_direction(self, wanted: Quantity, on: str | None) -> complex | None:
        """`on` is a body's centre. What a connection exerts on its second body is reversed."""
        from solvers.problems.bodies.senses import positive_direction

        return positive_direction(self, wanted, on)

    def sizes_in(self, whole: Quantity) -> dict[Quantity, complex]:
        """A rough contact's force holds its normal force and its friction."""
        from solvers.problems.bodies.senses import sizes_in

        return sizes_in(self, whole)

    def check_quantity(self, wanted: Quantity, place: str) -> None:
        """Its connections have forces, and the whole has its limits."""
        from solvers.problems.bodies.quantities import check_quantity

        check_quantity(self, wanted, place)
