"""Modes that put forces, couples and line loads on a structure."""

from msgspec.structs import replace

from app.canvas.mode import PREVIEW
from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.document.edits.transform import tidy
from app.document.numbers import parse_number
from app.kinds.structure import edits
from app.kinds.structure.scene.structure import largest_load
from app.kinds.structure.tools.placing import OnStructure, Spot, members_under, spot_on, spot_under
from app.tools.arrows import USUAL_FORCE, pulled, typed_vector
from app.tools.snapping import mark
from graphics.construction.operation import SheetName
from graphics.display.plate import Label, Plate
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference
from solvers.problems.structure import Couple, LineLoad, Load, PointLoad

# A force dragged out by fewer pixels than this was only clicked.
_CLICK = 14


class Loading(OnStructure):
    """A typed number changes the load that was put on last."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.start: Spot | None = None
        self.last = ""

    def cancel(self) -> bool:
        was_busy = self.start is not None
        self.start = None
        return was_busy

    def add(self, load: Load) -> None:
        """Put the load on, and select it."""
        structure, self.last = edits.add_load(self.problem, load)
        self.commit("Add a load", structure, Reference("load", self.last))

    def retyped(self, load: Load, text: str) -> Load:
        """The load with the size that was typed."""
        units = self.session.document.units
        if isinstance(load, PointLoad):
            return replace(load, vector=tidy(typed_vector(text, complex(*load.vector), self.session)))
        if isinstance(load, Couple):
            return replace(load, value=parse_number(text, "moment", units))
        start, *end = (tidy(-1j * parse_number(part, "line load", units)) for part in text.split(";", 1))
        return replace(load, start=start, end=end[0] if end else None)

    def typed(self, text: str) -> None:
        if self.last not in self.problem.loads:
            raise Invalid("Put the load on first, then type its size.")
        load = self.retyped(self.problem.loads[self.last], text)
        self.commit("Change a load", edits.with_load(self.problem, self.last, load))

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        if self.pointer and sheet == self.pointer.sheet == "form":
            spot = self.start or spot_under(self.pointer, self.problem)
            if spot.name:
                mark(plate, spot.at, spot.name)


class Forces(Loading):
    """Puts single forces on joints and members."""

    def prompt(self) -> str:
        return (
            "drag from a joint or member the way that the force acts, or click for a weight. Then type "
            "size or size<angle"
        )

    def press(self, pointer: Pointer) -> None:
        self.check(pointer)
        spot = spot_under(pointer, self.problem)
        self.start = spot if spot.name else Spot(pointer.at)

    def _force(self, pointer: Pointer, start: Spot) -> tuple[Spot, complex]:
        """Dragged from the structure it pulls; dragged on to the structure it pushes."""
        scale = largest_load(self.problem) or USUAL_FORCE
        last = self.problem.loads.get(self.last)
        if pointer.pixels_from(start.at) < _CLICK:
            return start, complex(*last.vector) if isinstance(last, PointLoad) else -1j * scale
        if start.name:
            return start, pulled(pointer, start.at, scale)
        end = spot_under(pointer, self.problem)
        return end, pulled(pointer._replace(at=end.at) if end.name else pointer, start.at, scale)

    def release(self, pointer: Pointer) -> None:
        start, self.start = self.start, None
        if start is not None:
            spot, force = self._force(pointer, start)
            if not spot.name:
                raise Invalid(
                    "A load needs something to act on. Start or end the drag on a joint or a member."
                )
            self.add(PointLoad(tidy(force), spot.node, spot.member, spot.fraction))

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        super().sketch(plate, sheet)
        if (
            sheet == "form"
            and self.start
            and self.pointer
            and self.pointer.pixels_from(self.start.at) >= _CLICK
        ):
            _, force = self._force(self.pointer, self.start)
            tip = self.start.at + force / abs(force) * abs(self.pointer.at - self.start.at)
            plate.arrow(PREVIEW._replace(width=2), self.start.at, tip)
            plate.labels.append(
                Label(self.session.stage.amount(abs(force), "force"), tip, "value", "accent", gap=12)
            )


class Couples(Loading):
    """Puts couples on joints and beams."""

    def prompt(self) -> str:
        return "click a joint or a beam (Shift: clockwise). Then type its size, anticlockwise positive"

    def press(self, pointer: Pointer) -> None:
        self.check(pointer)
        spot = spot_under(pointer, self.problem)
        if not spot.name:
            raise Invalid("A couple needs something to act on. Click a joint or a beam.")
        self.add(
            Couple(-USUAL_FORCE if pointer.is_shifted else USUAL_FORCE, spot.node, spot.member, spot.fraction)
        )


class LineLoads(Loading):
    """Spreads a load over a member, or a stretch of it."""

    def prompt(self) -> str:
        return (
            "click a member to load all of it, or drag along a part. Then type q, or q1; q2, downward "
            "positive"
        )

    def press(self, pointer: Pointer) -> None:
        self.check(pointer)
        self._members = members_under(pointer)
        if not self._members:
            raise Invalid("A line load needs a member. Click one.")
        self.start = spot_on(pointer, self.problem, self._members[0])
        self._pressed = pointer

    def _covered(self, pointer: Pointer) -> tuple[str, tuple[float, float]]:
        """From a joint, the drag itself tells which member is meant."""
        structure = self.problem
        name = min(
            self._members,
            key=lambda member: round(pointer.pixels_from(spot_on(pointer, structure, member).at) / 12),
        )
        low, high = sorted(spot_on(end, structure, name).fraction or 0.0 for end in (self._pressed, pointer))
        if pointer.pixels_from(self._pressed.at) > 12 and low < high:
            return name, (low, high)
        return name, (0.0, 1.0)

    def release(self, pointer: Pointer) -> None:
        if self.cancel():
            name, span = self._covered(pointer)
            last = self.problem.loads.get(self.last)
            self.add(LineLoad(name, last.start if isinstance(last, LineLoad) else (0.0, -2.0), span=span))

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        super().sketch(plate, sheet)
        if sheet == "form" and self.start and self.pointer:
            name, (low, high) = self._covered(self.pointer)
            axis = self.problem.axis(name)
            plate.path(
                PREVIEW._replace(width=8, opacity=0.4),
                [axis.point(low + (high - low) * i / 24) for i in range(25)],
            )
