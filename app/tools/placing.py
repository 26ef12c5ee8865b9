"""What the modes that build a problem share: picking places on the form sheet, and pulling out arrows."""

import cmath
import math
from typing import ClassVar, NamedTuple

from app.canvas.mode import PREVIEW, Mode, Pointer
from app.canvas.session import Session
from app.document.edits.whole import with_problem
from app.document.numbers import parse_typed, short
from app.scene.loads import GROWTH, STUB
from app.tools.snapping import mark
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate
from graphics.geometry.scales import round_up
from solvers.problems.base import heading
from solvers.problems.errors import Invalid
from solvers.problems.problem import Problem
from solvers.problems.structure import Structure


class Place(NamedTuple):
    at: complex
    name: str = ""
    node: str | None = None
    member: str | None = None
    fraction: float | None = None


def place(pointer: Pointer, problem: object, always: bool = False) -> Place:
    """A joint, a spot on a member, or the grid. With `always`, a held key does not let go of the
    structure.
    """
    if isinstance(problem, Structure) and (always or not pointer.is_free):
        for key in pointer.picker.points(pointer.at, 11):
            if key.startswith("node:") and key[5:] in problem.nodes:
                return Place(problem.point(key[5:]), f"joint {key[5:]}", key[5:])
        for key in pointer.picker.paths(pointer.at, 7):
            if key.startswith("member:") and key[7:] in problem.members:
                return place_on(pointer, problem, key[7:])
    for key in () if pointer.is_free else pointer.picker.points(pointer.at):
        if key.startswith(("point:", "foot:", "corner:", "contact:", "vertex:")) and isinstance(
            at := pointer.picker.plate.targets[key], complex
        ):
            return Place(at)
    return Place(pointer.on_grid())


def place_on(pointer: Pointer, structure: Structure, member: str) -> Place:
    axis, grid = structure.axis(member), pointer.on_grid()
    at = axis.fraction_nearest(grid)
    if abs(axis.point(at) - grid) > 1e-9 * axis.length:  # no grid point lies on it here
        at = axis.fraction_nearest(pointer.at)
        at = (
            at
            if pointer.is_free
            else round(at * 60) / 60
            if axis.length > 360 * pointer.pixel
            else round(at * 12) / 12
        )
    return Place(axis.point(at), f"on {structure.members[member].kind} {member}", None, member, round(at, 15))


def pulled(pointer: Pointer, start: complex, scale: float, stub: float = STUB) -> complex:
    """The force for an arrow dragged from `start`: round in size and in angle, unless snapping is off."""
    reach = (pointer.at - start) / pointer.pixel
    size = max(abs(reach) - stub, 0.1 * GROWTH) / GROWTH * scale
    if pointer.is_free:
        return cmath.rect(size, cmath.phase(reach))
    step = round_up(scale / 12)
    return max(step, round(size / step) * step) * heading(15 * round(math.degrees(cmath.phase(reach)) / 15))


class Building(Mode):
    """A mode that edits one kind of problem. On a blank board it starts one."""

    kind: ClassVar[type[Problem]] = Structure

    def check(self, pointer: Pointer | None = None) -> None:
        document = self.session.committed
        if pointer is not None and pointer.sheet != "form":
            raise Invalid("This tool works on the form sheet, on the left.")
        if document.exercise is not None:
            raise Invalid("An exercise's problem is fixed. Draw over it with the instruments.")
        if document.problem is not None and not isinstance(document.problem, self.kind):
            raise Invalid("This tool belongs to another kind of problem. Start one with File > New.")

    @property
    def structure(self) -> Structure:
        problem = self.session.committed.problem
        return problem if isinstance(problem, Structure) else Structure()

    def commit(self, text: str, problem: Problem, select: str | None = None) -> None:
        if self.session.commit(text, with_problem(self.session.committed, problem)) and select:
            self.session.select([select])


class Placing(Building):
    """A mode that collects places, clicked or typed."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.places: list[Place] = []
        self.hovered: Place | None = None
        self._direction: complex | None = None

    def take(self, spot: Place) -> None:
        raise NotImplementedError

    def cancel(self) -> bool:
        was_busy, self.places, self._direction = bool(self.places), [], None
        return was_busy

    def hover(self, pointer: Pointer) -> None:
        self.hovered = place(pointer, self.session.committed.problem) if pointer.sheet == "form" else None
        if self.hovered and self.places and self._direction:
            start = self.places[-1].at
            self.hovered = Place(start + self._direction * ((self.hovered.at - start) / self._direction).real)

    def press(self, pointer: Pointer) -> None:
        self.check(pointer)
        self.hover(pointer)
        self._direction = None
        if self.hovered:
            self.take(self.hovered)

    def typed(self, text: str) -> None:
        self.check()
        typed = parse_typed(text, "length", self.session.document.units, not self.places)
        start = self.places[-1].at if self.places else None
        if typed.pair is not None:
            at = typed.pair + ((start or 0j) if typed.is_relative else 0j)
        elif start is None:
            raise Invalid("A length or angle needs a point to start from. Click one, or type x; y.")
        elif typed.size is None:
            self._direction = typed.direction
            return
        else:
            toward = self.hovered.at - start if self.hovered else 0j
            at = start + typed.size * typed.way(self._direction, toward)
        self._direction = None
        self.take(Place(at))
        self.session.wanted_in_view.emit(at)

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        if sheet != "form" or self.hovered is None:
            return
        words = [self.hovered.name]
        if self.places and (reach := self.hovered.at - self.places[-1].at):
            self.sketch_so_far(plate, [*(spot.at for spot in self.places), self.hovered.at])
            words.append(
                f"{short(abs(reach))} {self.session.document.units.length}, "
                f"{short(math.degrees(cmath.phase(reach)), 3)}°"
            )
        mark(plate, self.hovered.at, " · ".join(filter(None, words)))

    def sketch_so_far(self, plate: Plate, points: list[complex]) -> None:
        plate.path(PREVIEW, points)
