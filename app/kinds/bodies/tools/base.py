"""What the modes that build a system of bodies share."""

from dataclasses import replace

from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.kinds.bodies.carrying import listed, with_system
from app.kinds.bodies.tools.spots import Spot, spot_at
from app.tools.placing import Place, Placing
from solvers.problems.bodies.system import Bodies
from solvers.problems.reference import Reference


def as_spot(place: Place) -> Spot:
    """A place that is no spot has been typed."""
    return place if isinstance(place, Spot) else Spot(place.at, is_typed=True)


class OnBodies(Placing[Bodies]):
    """It takes spots that are clicked, dragged between or typed. A number after that changes the new part."""

    kind = Bodies

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.last = ""
        """The name of the part that it added last."""

    @property
    def problem(self) -> Bodies:
        return listed(super().problem)

    @property
    def spots(self) -> list[Spot]:
        """Those taken so far."""
        return [as_spot(place) for place in self.places]

    @property
    def pixel(self) -> float:
        """Zero while nothing is to snap."""
        pointer = self.pointer
        return pointer.pixel if pointer and pointer.sheet == "form" and not pointer.is_free else 0.0

    @property
    def is_shifted(self) -> bool:
        return self.pointer is not None and self.pointer.is_shifted

    def place(self, pointer: Pointer) -> Spot:
        return spot_at(self.problem, pointer)

    def release(self, pointer: Pointer) -> None:
        if len(self.places) == 1 and pointer.is_dragged:
            self.press(pointer)

    def typed(self, text: str) -> None:
        self.check()
        if self.places or self.last not in self.problem.names() or not self.amend(text):
            super().typed(text)

    def amend(self, text: str) -> bool:
        """Change the last part by what was typed. False if that is the start of another."""
        return False

    def commit(self, text: str, problem: Bodies, select: Reference | None = None) -> None:
        if self.session.commit(text, with_system(self.session.committed, problem)) and select:
            self.session.select([select])
            self.last = select.name


def is_a_number(text: str) -> bool:
    """Whether it is one number, and not a point or a direction."""
    return not any(sign in text for sign in (";", "<", "@", ", "))


def named(spot: Spot, words: str) -> Spot:
    """With other words beside the pointer."""
    return replace(spot, name=words)
