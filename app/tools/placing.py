"""What the modes that build a problem share: picking places on the form sheet."""

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar, Generic, TypeVar

from app.canvas.mode import PREVIEW, Mode
from app.canvas.picking import REACH
from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.document.edits.transform import tidy
from app.document.edits.whole import with_problem
from app.document.numbers import parse_typed, short
from app.tools.snapping import mark
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate
from graphics.geometry.scales import round_up
from solvers.problems.base import Pair
from solvers.problems.errors import Invalid
from solvers.problems.problem import Problem
from solvers.problems.reference import Reference, name_in

P = TypeVar("P", bound=Problem)
FIXED_PROBLEM = "An exercise's problem is fixed. Draw over it with the instruments."
# In pixels: the least step between round distances, and how near a landmark must be to catch the pointer.
_FINEST_STEP = 8
_LANDMARK_REACH = 6


def round_distance(pointer: Pointer, distance: float, landmarks: Iterable[float]) -> float:
    """A landmark close by, such as midspan or a line of the grid; else the nearest round distance."""
    if not pointer.takes_round_values:
        return distance
    nearest = min(landmarks, key=lambda landmark: abs(landmark - distance))
    if abs(nearest - distance) <= _LANDMARK_REACH * pointer.pixel:
        return nearest
    step = round_up(_FINEST_STEP * pointer.pixel)
    return round(distance / step) * step


@dataclass(frozen=True)
class Place:
    """A point of the form sheet that was clicked or typed."""

    at: complex
    name: str = ""
    """What lies there, in words."""


class Building(Mode, Generic[P]):
    """A mode that edits one kind of problem. On a blank board it starts one."""

    kind: type[P]
    snaps_to: ClassVar[tuple[str, ...]] = ()
    """The kinds of reference whose points catch a click."""

    def check(self, pointer: Pointer | None = None) -> None:
        """Refuse to work where it has no business."""
        document = self.session.committed
        if pointer is not None and pointer.sheet != "form":
            raise Invalid("This tool works on the form sheet, on the left.")
        if document.exercise is not None:
            raise Invalid(FIXED_PROBLEM)
        if document.problem is not None and type(document.problem) is not self.kind:
            raise Invalid("This tool belongs to another kind of problem. Start one with File > New.")

    @property
    def problem(self) -> P:
        """As it stands; an empty one on a blank board."""
        problem = self.session.committed.problem
        return problem if type(problem) is self.kind else self.kind()

    def place(self, pointer: Pointer) -> Place:
        """A point of the problem, or else of the grid."""
        if not pointer.is_free:
            for key in pointer.picker.points(pointer.at):
                if name_in(key, *self.snaps_to) and isinstance(
                    at := pointer.picker.plate.targets[key], complex
                ):
                    return Place(at)
        return Place(pointer.on_grid())

    def commit(self, text: str, problem: P, select: Reference | None = None) -> None:
        """Make it the document's problem."""
        if self.session.commit(text, with_problem(self.session.committed, problem)) and select:
            self.session.select([select])


class Placing(Building[P]):
    """A mode that collects places, clicked or typed."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.places: list[Place] = []
        self.hovered: Place | None = None
        self._direction: complex | None = None

    def take(self, spot: Place) -> None:
        """Use the next place."""
        raise NotImplementedError

    def cancel(self) -> bool:
        was_busy = bool(self.places)
        self.places = []
        self._direction = None
        return was_busy

    def hover(self, pointer: Pointer) -> None:
        self.hovered = self.place(pointer) if pointer.sheet == "form" else None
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
        """Preview the places taken; the last point is the one under the pointer."""
        plate.path(PREVIEW, points)


class Outlining(Placing[P]):
    """It collects corners until the first is clicked again."""

    fewest: ClassVar[int] = 3

    def prompt(self) -> str:
        return "click the corners, or type x; y. The first corner closes it"

    def take(self, spot: Place) -> None:
        near = REACH * self.pointer.pixel if self.pointer and self.hovered is spot else 0.0
        if len(self.places) >= self.fewest and abs(spot.at - self.places[0].at) <= near:
            corners = [tidy(corner.at) for corner in self.places]
            self.places = []
            self.close(tuple(corners))
        elif not self.places or spot.at != self.places[-1].at:
            self.places.append(spot)

    def close(self, corners: tuple[Pair, ...]) -> None:
        """Use the finished outline."""
        raise NotImplementedError
