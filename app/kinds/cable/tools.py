"""Modes that load a cable and choose its shape."""

from msgspec.structs import replace

from app.canvas.mode import PREVIEW
from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.document.edits.transform import fresh_names, tidy
from app.document.numbers import parse_number
from app.kinds.cable.edits import with_load
from app.tools.placing import Building, Place, Placing, round_distance
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate
from solvers.problems.cable import Cable, CableGiven, Spread, Weight
from solvers.problems.reference import Reference


class Hanging(Building[Cable]):
    """Hangs a load on the cable. A number typed next is its size."""

    kind = Cable

    def __init__(self, sort: type[Weight | Spread], session: Session) -> None:
        super().__init__(session)
        self._is_spread = sort is Spread
        self._last = ""
        """The name of the load that it hung last."""
        self._start: Pointer | None = None

    def prompt(self) -> str:
        if self._is_spread:
            return "click to load the whole span, or drag along a part. Then type q, or q1; q2"
        return "click where it hangs. Then type its size"

    def cancel(self) -> bool:
        was_busy, self._start = self._start is not None, None
        return was_busy

    def press(self, pointer: Pointer) -> None:
        self.check(pointer)
        self._start = pointer

    def release(self, pointer: Pointer) -> None:
        start, self._start = self._start, None
        if start is None:
            return
        cable = self.problem
        left, right = (end.real for end in cable.ends)

        def place(at: Pointer) -> float:
            landmarks = (left, (left + right) / 2, right, at.on_grid().real)
            x, _ = tidy(left + round_distance(at, at.at.real - left, (x - left for x in landmarks)))
            return min(right, max(left, x))

        low, high = sorted((place(start), place(pointer if pointer.is_dragged else start)))
        self._last = next(fresh_names(cable.loads, "q" if self._is_spread else "F"))
        if self._is_spread:
            self._set(Spread((low, high) if low < high else (left, right), 2.0))
        else:
            self._set(Weight(place(start), 10.0))

    def _set(self, load: Weight | Spread) -> None:
        self.commit(
            "Load the cable", with_load(self.problem, self._last, load), Reference("load", self._last)
        )

    def typed(self, text: str) -> None:
        load = self.problem.loads.get(self._last)
        units = self.session.document.units
        if isinstance(load, Weight):
            self._set(replace(load, value=parse_number(text, "force", units)))
        elif isinstance(load, Spread):
            self._set(
                Spread(load.x, *(parse_number(part, "line load", units) for part in text.split(";", 1)))
            )
        else:
            super().typed(text)

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        if sheet == "form" and self._start and self.pointer:
            plate.stroke(
                PREVIEW._replace(width=6), self._start.at, complex(self.pointer.at.real, self._start.at.imag)
            )


class Threading(Placing[Cable]):
    """Fixes the cable's shape by a third point."""

    kind = Cable

    def prompt(self) -> str:
        return "click a third point for it to pass through, or type x; y. Above the chord it becomes an arch"

    def take(self, spot: Place) -> None:
        self.commit("Pass through a point", through(self.problem, spot.at))


def through(cable: Cable, at: complex) -> Cable:
    """The cable through a point; an arch, if that lies above the chord."""
    return replace(cable, given=CableGiven(through=tidy(at)), arch=at.imag > cable.chord(at.real))
