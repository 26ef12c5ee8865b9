"""The forces on each body once it is cut free: named while they are sought, and true once they are found."""

from collections import defaultdict
from contextlib import suppress
from typing import Literal, NamedTuple

from app.kinds.bodies.scene.ropes import courses_of
from app.scene.stage import Stage
from graphics.geometry.intersect import meet_straights
from graphics.geometry.shapes import Straight
from solvers.bodies.solve import BodiesSolution
from solvers.problems.base import dot, heading
from solvers.problems.bodies.connections import (
    AtAPoint,
    Clamp,
    Couple,
    Force,
    Joint,
    Link,
    Mesh,
    Slider,
    Spring,
)
from solvers.problems.bodies.equations import given_size
from solvers.problems.bodies.layout import Contacting, layout_of
from solvers.problems.bodies.quantities import range_of, tension
from solvers.problems.bodies.system import Bodies
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.typeset import load_name

Manner = Literal["pushes", "pulls", "rubs", "either", "turns"]
# A force below this share of the largest is nil, and keeps the sense that was assumed.
_NIL = 1e-7


class Acting(NamedTuple):
    """One arrow on one body."""

    at: complex
    way: complex
    """A unit vector; of a couple, 1 for anticlockwise and -1 for clockwise."""
    manner: Manner
    name: str
    size: str = ""
    """Empty while it is sought."""
    is_load: bool = False
    outward: complex = 0j
    """From the face that it rubs."""


def varied_limit(stage: Stage, system: Bodies) -> Quantity | None:
    """The end of the varied load's range that the forces are for; None if they are for the load as given."""
    solution = stage.analysis.solution
    if not isinstance(solution, BodiesSolution) or solution.varied_size is None:
        return None
    return next((end for end in range_of(system) if solution.usual.get(end) == solution.varied_size), None)


def acting_on(stage: Stage, system: Bodies) -> dict[str, list[Acting]]:
    """By body. A force between two bodies has one name on both."""
    cutting = _Cutting(stage, system)
    for name, contact in layout_of(system).contacts.items():
        cutting.contact(name, contact)
    cutting.ropes()
    cutting.loads()
    for name, joint in system.joints.items():
        cutting.joint(name, joint)
    return {name: cutting.found[name] for name in system.bodies}


class _Cutting:
    """Sizes, senses and lines are those that the construction has drawn so far."""

    def __init__(self, stage: Stage, system: Bodies) -> None:
        self._stage, self._system = stage, system
        self.found: dict[str | None, list[Acting]] = defaultdict(list)

    def _drawn(self, role: str, connection: str) -> Straight | None:
        """A connection's force on its first body, or that force's line, as the construction has it."""
        figure = self._stage.analysis.shown
        names = figure.marks.named.get(f"{role} {connection}", ()) if figure else ()
        value = figure.values[names[0]] if figure and names else None
        return value if isinstance(value, Straight) else None

    def _arrow(self, wanted: Quantity, at: complex, way: complex, manner: Manner) -> Acting:
        """A quantity that is only a size takes its sense from its side of the polygon."""
        stage = self._stage
        name, value = stage.name(wanted), stage.known.get(wanted)
        if value is None:
            return Acting(at, way, manner, name)
        if abs(value) < _NIL * stage.analysis.scale(wanted.dimension):
            return Acting(at, way, manner, name, "0")
        if value < 0:  # the table has it with its sign
            name, way = f"|{name}|", -way
        elif (
            wanted.definition.is_size
            and (force := self._drawn("force", wanted.of))
            and dot(force.vector, way) < 0
        ):
            way = -way
        return Acting(at, way, manner, name, stage.amount(abs(value), wanted.dimension))

    def _between(
        self, first: str | None, second: str | None, arrow: Acting, other_end: complex | None = None
    ) -> None:
        self.found[first].append(arrow)
        at = arrow.at if other_end is None else other_end
        self.found[second].append(arrow._replace(at=at, way=-arrow.way, outward=-arrow.outward))

    def contact(self, name: str, contact: Contacting) -> None:
        first, second, patch, mu = contact
        at, normal = patch.point, Quantity("Fn", name)
        if patch.is_flat and normal in self._stage.known and (line := self._drawn("line", name)):
            foot = meet_straights(line, Straight(at, 1j * patch.normal))
            at = at if foot is None else foot
        self._between(first, second, self._arrow(normal, at, patch.normal, "pushes"))
        if mu:
            friction = self._arrow(Quantity("Ft", name), at, 1j * patch.normal, "rubs")
            self._between(first, second, friction._replace(outward=-patch.normal))

    def ropes(self) -> None:
        for name, course in courses_of(self._system).items():
            path = self._system.ropes[name].path
            for index, (start, end, way, run) in enumerate(course.stretches):
                arrow = self._arrow(tension(self._system, name, run), start, way, "pulls")
                self._between(path[index].on, path[index + 1].on, arrow, end)

    def loads(self) -> None:
        stage, system = self._stage, self._system
        for name, load in system.all_loads().items():
            if isinstance(load, Force):
                vector = complex(*load.vector) or -1j
                arrow = Acting(complex(*load.at), vector / abs(vector), "either", load_name(name))
            elif isinstance(load, Couple):
                at = system.bodies[load.on].centroid()
                arrow = Acting(at, -1 if load.value < 0 else 1, "turns", load_name(name))
            else:
                continue
            if name == system.vary and (limit := varied_limit(stage, system)):
                arrow = self._arrow(limit, arrow.at, arrow.way, arrow.manner)
            else:
                size = stage.given(given_size(load), "moment" if isinstance(load, Couple) else "force")
                arrow = arrow._replace(size=size)
            self.found[load.on].append(arrow._replace(is_load=True))

    def joint(self, name: str, joint: Joint) -> None:
        if isinstance(joint, Link | Spring):
            start, end = (complex(*stop.at or (0, 0)) for stop in joint.ends)
            way = (end - start) / abs(end - start)
            arrow = self._arrow(Quantity("S", name), start, way, "pulls")
            arrow = arrow if arrow.way == way else arrow._replace(manner="pushes")
            self._between(joint.ends[0].on, joint.ends[1].on, arrow, end)
        elif isinstance(joint, Mesh):
            with suppress(Invalid):  # wheels that are apart do not act on one another
                patch = layout_of(self._system).mesh(name)
                arrow = self._arrow(Quantity("Ft", name), patch.point, 1j * patch.normal, "rubs")
                self._between(*joint.between, arrow._replace(outward=-patch.normal))
        else:
            self._at_a_point(name, joint)

    def _at_a_point(self, name: str, joint: AtAPoint) -> None:
        at = complex(*joint.at)
        if isinstance(joint, Slider):
            arrows = [self._arrow(Quantity("Fn", name), at, heading(joint.angle + 90), "either")]
        else:
            parts = (("Rx", 1 + 0j), ("Ry", 1j))
            arrows = [self._arrow(Quantity(symbol, name), at, way, "either") for symbol, way in parts]
        if isinstance(joint, Clamp) or (isinstance(joint, Slider) and not joint.turns):
            arrows.append(self._arrow(Quantity("Rm", name), at, 1, "turns"))
        for arrow in arrows:
            self._between(joint.between[0], joint.between[1] if joint.between[1:] else None, arrow)
