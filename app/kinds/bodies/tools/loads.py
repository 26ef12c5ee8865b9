"""Modes that put forces and couples on bodies."""

from msgspec.structs import replace

from app.canvas.mode import PREVIEW
from app.canvas.pointer import Pointer
from app.document.edits.transform import fresh_names, tidy
from app.document.numbers import parse_number
from app.kinds.bodies.rope_ends import End, with_ending
from app.kinds.bodies.tools.base import OnBodies
from app.kinds.bodies.tools.joints import NO_BODY
from app.kinds.bodies.tools.spots import bodies_at
from app.tools.arrows import USUAL_FORCE, drawn_out, typed_vector
from app.tools.placing import Place
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate
from solvers.problems.bodies.connections import Couple, Force, Load, Pull
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.system import Bodies
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference


def force_scale(system: Bodies) -> float:
    """The size of the largest force that is given."""
    loads = system.all_loads().values()
    sizes = [abs(complex(*load.vector)) for load in loads if isinstance(load, Force)]
    return (
        max([*sizes, *(load.value for load in loads if isinstance(load, Pull))], default=0.0) or USUAL_FORCE
    )


class _Loads(OnBodies):
    def put(self, text: str, name: str, load: Load) -> None:
        """Add or replace a load, and select it."""
        part = Reference("couple" if isinstance(load, Couple) else "load", name)
        self.commit(text, replace(self.problem, loads=self.problem.loads | {name: load}), part)


class Forces(_Loads):
    """Adds forces on bodies, and pulls on the free ends of ropes."""

    def prompt(self) -> str:
        if self.last in self.problem.loads:
            return "type its size, size<angle or fx; fy. Or drag out another force"
        return "drag from a point of a body, or on to it, the way that it acts. Then type size or size<angle"

    def press(self, pointer: Pointer) -> None:
        self.check(pointer)
        self.places = [self.place(pointer)]

    def release(self, pointer: Pointer) -> None:
        if not self.places:
            return
        scale, start, end = force_scale(self.problem), self.places.pop(), self.place(pointer)
        is_pushed = not bodies_at(self.problem, start.at) and not self._rope_end(start.at)
        self._add(
            end.at if is_pushed else start.at,
            drawn_out(pointer, scale) if pointer.is_dragged else -1j * scale,
        )

    def take(self, spot: Place) -> None:
        self.places = []
        self._add(spot.at, -1j * force_scale(self.problem))

    def _rope_end(self, point: complex) -> tuple[str, End] | None:
        for name, rope in self.problem.ropes.items():
            for index in (0, -1):
                stop = rope.path[index]
                if (
                    stop.at
                    and not stop.on
                    and abs(complex(*stop.at) - point) <= layout_of(self.problem).reach
                ):
                    return name, "last" if index else "first"
        return None

    def _add(self, point: complex, force: complex) -> None:
        system = self.problem
        if bodies := bodies_at(system, point):
            self.put(
                "Add a force",
                next(fresh_names(system.names(), "F")),
                Force(bodies[0], tidy(point), tidy(force)),
            )
        elif end := self._rope_end(point):
            system = with_ending(system, *end, "pull", tidy(abs(force))[0])
            self.commit("Pull on the rope", system, Reference("load", system.pull_on(*end) or ""))
        else:
            raise Invalid(NO_BODY)

    def amend(self, text: str) -> bool:
        old = self.problem.loads.get(self.last)
        if isinstance(old, Force):
            vector = tidy(typed_vector(text, complex(*old.vector), self.session))
            self.put("Change the force", self.last, replace(old, vector=vector))
        elif isinstance(old, Pull):
            size = abs(parse_number(text, "force", self.session.document.units))
            self.put("Change the pull", self.last, replace(old, value=size))
        return old is not None

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        if sheet == "form" and self.places and self.pointer:
            plate.arrow(PREVIEW, self.places[0].at, self.places[0].at + self.pointer.travel)
        else:
            super().sketch(plate, sheet)


class Couples(_Loads):
    """Adds couples."""

    def prompt(self) -> str:
        return "click a body (Shift: clockwise). Then type its size, anticlockwise positive"

    def take(self, spot: Place) -> None:
        if not (bodies := bodies_at(self.problem, spot.at)):
            raise Invalid(NO_BODY)
        couple = Couple(bodies[0], -USUAL_FORCE if self.is_shifted else USUAL_FORCE)
        self.put("Add a couple", next(fresh_names(self.problem.names(), "M")), couple)

    def amend(self, text: str) -> bool:
        old = self.problem.loads.get(self.last)
        if isinstance(old, Couple):
            value = parse_number(text, "moment", self.session.document.units)
            self.put("Change the couple", self.last, replace(old, value=value))
        return old is not None
