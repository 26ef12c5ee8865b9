"""Modes that put forces, unknowns and an outline on a body."""

import cmath
import math
from typing import ClassVar

from msgspec.structs import replace

from app.canvas.mode import PREVIEW, Pointer
from app.canvas.session import Session
from app.document.edits.transform import fresh_names, tidy
from app.document.numbers import parse_number
from app.scene.body import largest_force
from app.tools.loading import USUAL_FORCE, typed_vector
from app.tools.placing import Building, Place, Placing, place, pulled
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate
from solvers.problems.base import Pair
from solvers.problems.forces import Contact, Force, Forces, UnknownForce
from solvers.problems.problem import Problem


class OnBody(Building):
    kind = Forces

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.start: complex | None = None
        self.last = ""

    @property
    def body(self) -> Forces:
        problem = self.session.committed.problem
        return problem if isinstance(problem, Forces) else Forces()

    def cancel(self) -> bool:
        was_busy, self.start = self.start is not None, None
        return was_busy

    def press(self, pointer: Pointer) -> None:
        self.check(pointer)
        self.start = place(pointer, self.body).at

    def release(self, pointer: Pointer) -> None:
        start, self.start = self.start, None
        if start is not None:
            scale = largest_force(self.body) or USUAL_FORCE
            self.put(start, pulled(pointer, start, scale) if pointer.pixels_from(start) > 14 else -1j * scale)

    def put(self, at: complex, force: complex) -> None:
        raise NotImplementedError

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        if sheet == "form" and self.start is not None and self.pointer:
            plate.arrow(PREVIEW, self.start, self.pointer.at)


class KnownForces(OnBody):
    def prompt(self) -> str:
        return "drag from the point where it acts. Then type size, size<angle or fx; fy"

    def put(self, at: complex, force: complex, name: str = "") -> None:
        self.last = name or next(fresh_names(self.body.forces, "F"))
        self.commit(
            "Add a force",
            replace(self.body, forces=self.body.forces | {self.last: Force(tidy(at), tidy(force))}),
            f"load:{self.last}",
        )

    def typed(self, text: str) -> None:
        if (old := self.body.forces.get(self.last)) is None:
            super().typed(text)
        else:
            self.put(complex(*old.point), typed_vector(text, complex(*old.vector), self.session), self.last)


class Unknowns(OnBody):
    def prompt(self) -> str:
        return (
            "drag along its line of action from a point of it, or click and type its angle. A pin is two "
            "unknowns"
        )

    def put(self, at: complex, force: complex) -> None:
        self.last = next(fresh_names(self.body.unknowns, "S"))
        self._set(UnknownForce(tidy(at), round(math.degrees(cmath.phase(force)), 9)))

    def _set(self, unknown: UnknownForce) -> None:
        self.commit(
            "Add an unknown",
            replace(self.body, unknowns=self.body.unknowns | {self.last: unknown}),
            f"unknown:{self.last}",
        )

    def typed(self, text: str) -> None:
        if (old := self.body.unknowns.get(self.last)) is None:
            super().typed(text)
        else:
            self._set(replace(old, angle=parse_number(text.lstrip("<"), "angle")))


class Contacts(OnBody):
    def prompt(self) -> str:
        return "drag from where the body touches, the way that the surface faces. Then type μ (0 is smooth)"

    def put(self, at: complex, force: complex) -> None:
        self.last = next(fresh_names(self.body.contacts, None))
        is_click = self.pointer is None or self.pointer.pixels_from(at) <= 14
        self._set(Contact(tidy(at), 90.0 if is_click else round(math.degrees(cmath.phase(force)), 9), 0.3))

    def _set(self, contact: Contact) -> None:
        self.commit(
            "Add a contact",
            replace(self.body, contacts=self.body.contacts | {self.last: contact}),
            f"contact:{self.last}",
        )

    def typed(self, text: str) -> None:
        if (old := self.body.contacts.get(self.last)) is None:
            super().typed(text)
        else:
            self._set(replace(old, mu=parse_number(text)))


class FreeCouples(OnBody):
    def prompt(self) -> str:
        return "click anywhere, as a couple has no place. Then type its size, anticlockwise positive"

    def put(self, at: complex, force: complex) -> None:
        self.last = next(fresh_names(self.body.couples, "M"))
        self._set(USUAL_FORCE)

    def _set(self, value: float) -> None:
        self.commit(
            "Add a couple",
            replace(self.body, couples=self.body.couples | {self.last: value}),
            f"couple:{self.last}",
        )

    def typed(self, text: str) -> None:
        if self.last not in self.body.couples:
            super().typed(text)
        self._set(parse_number(text, "moment", self.session.document.units))


class Outlining(Placing):
    """It collects corners until the first is clicked again."""

    kind: ClassVar[type[Problem]] = Forces
    fewest: ClassVar[int] = 2  # a ladder may be a mere line

    def prompt(self) -> str:
        return "click the corners, or type x; y. The first corner closes it"

    def take(self, spot: Place) -> None:
        near = 9 * self.pointer.pixel if self.pointer and self.hovered is spot else 0.0
        if len(self.places) >= self.fewest and abs(spot.at - self.places[0].at) <= near:
            corners, self.places = [tidy(one.at) for one in self.places], []
            self.close(tuple(corners))
        elif not self.places or spot.at != self.places[-1].at:
            self.places.append(spot)

    def close(self, corners: tuple[Pair, ...]) -> None:
        problem = self.session.committed.problem
        self.commit(
            "Outline the body", replace(problem if isinstance(problem, Forces) else Forces(), outline=corners)
        )
