"""Modes that put forces, unknowns and an outline on a body."""

import cmath
import math

from msgspec.structs import replace

from app.canvas.mode import PREVIEW
from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.document.edits.transform import fresh_names, tidy
from app.document.numbers import parse_number
from app.kinds.forces.scene import largest_force
from app.tools.arrows import USUAL_FORCE, drawn_out, typed_vector
from app.tools.placing import Building, Outlining
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate
from solvers.problems.base import Pair
from solvers.problems.forces import Contact, Force, Forces, UnknownForce
from solvers.problems.reference import Reference

_POINTS = ("point", "foot", "corner", "contact")
_USUAL_FRICTION = 0.3


def angle_of(direction: complex) -> float:
    """In degrees, rounded so that a file says 30 and not 29.999999999999996."""
    return round(math.degrees(cmath.phase(direction)), 9)


class OnBody(Building[Forces]):
    """A mode that adds a part with a click or a drag. What is typed next changes that part."""

    kind = Forces
    snaps_to = _POINTS

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.start: complex | None = None
        self.last = ""
        """The name of the part that it added last."""

    def cancel(self) -> bool:
        was_busy = self.start is not None
        self.start = None
        return was_busy

    def press(self, pointer: Pointer) -> None:
        self.check(pointer)
        self.start = self.place(pointer).at

    def release(self, pointer: Pointer) -> None:
        start, self.start = self.start, None
        if start is None:
            return
        scale = largest_force(self.problem) or USUAL_FORCE
        self.put(start, drawn_out(pointer, scale) if pointer.is_dragged else -1j * scale)

    def put(self, at: complex, force: complex) -> None:
        """Add the part. After a mere click the force points down."""
        raise NotImplementedError

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        if sheet == "form" and self.start is not None and self.pointer:
            plate.arrow(PREVIEW, self.start, self.start + self.pointer.travel)


class KnownForces(OnBody):
    """Adds forces of known size and direction."""

    def prompt(self) -> str:
        return "drag from the point where it acts. Then type size, size<angle or fx; fy"

    def put(self, at: complex, force: complex) -> None:
        self.last = next(fresh_names(self.problem.forces, "F"))
        self._set(at, force)

    def _set(self, at: complex, force: complex) -> None:
        self.commit(
            "Add a force",
            replace(self.problem, forces=self.problem.forces | {self.last: Force(tidy(at), tidy(force))}),
            Reference("load", self.last),
        )

    def typed(self, text: str) -> None:
        if (old := self.problem.forces.get(self.last)) is None:
            super().typed(text)
        else:
            self._set(complex(*old.point), typed_vector(text, complex(*old.vector), self.session))


class Unknowns(OnBody):
    """Adds forces of which only the line of action is known."""

    def prompt(self) -> str:
        return (
            "drag along its line of action from a point of it, or click and type its angle. A pin is two "
            "unknowns"
        )

    def put(self, at: complex, force: complex) -> None:
        self.last = next(fresh_names(self.problem.unknowns, "S"))
        self._set(UnknownForce(tidy(at), angle_of(force)))

    def _set(self, unknown: UnknownForce) -> None:
        self.commit(
            "Add an unknown",
            replace(self.problem, unknowns=self.problem.unknowns | {self.last: unknown}),
            Reference("unknown", self.last),
        )

    def typed(self, text: str) -> None:
        if (old := self.problem.unknowns.get(self.last)) is None:
            super().typed(text)
        else:
            self._set(replace(old, angle=parse_number(text.lstrip("<"), "angle")))


class Contacts(OnBody):
    """Adds points where the body touches a rough surface."""

    def prompt(self) -> str:
        return "drag from where the body touches, the way that the surface faces. Then type μ (0 is smooth)"

    def put(self, at: complex, force: complex) -> None:
        self.last = next(fresh_names(self.problem.contacts, None))
        is_click = self.pointer is None or not self.pointer.is_dragged
        self._set(Contact(tidy(at), 90.0 if is_click else angle_of(force), _USUAL_FRICTION))

    def _set(self, contact: Contact) -> None:
        self.commit(
            "Add a contact",
            replace(self.problem, contacts=self.problem.contacts | {self.last: contact}),
            Reference("contact", self.last),
        )

    def typed(self, text: str) -> None:
        if (old := self.problem.contacts.get(self.last)) is None:
            super().typed(text)
        else:
            self._set(replace(old, mu=parse_number(text)))


class FreeCouples(OnBody):
    """Adds couples."""

    def prompt(self) -> str:
        return "click anywhere, as a couple has no place. Then type its size, anticlockwise positive"

    def put(self, at: complex, force: complex) -> None:
        self.last = next(fresh_names(self.problem.couples, "M"))
        self._set(USUAL_FORCE)

    def _set(self, value: float) -> None:
        self.commit(
            "Add a couple",
            replace(self.problem, couples=self.problem.couples | {self.last: value}),
            Reference("couple", self.last),
        )

    def typed(self, text: str) -> None:
        if self.last not in self.problem.couples:
            super().typed(text)
        self._set(parse_number(text, "moment", self.session.document.units))


class BodyOutline(Outlining[Forces]):
    """Draws the body's outline."""

    kind = Forces
    snaps_to = _POINTS
    fewest = 2  # a ladder may be a mere line

    def close(self, corners: tuple[Pair, ...]) -> None:
        self.commit("Outline the body", replace(self.problem, outline=corners))
