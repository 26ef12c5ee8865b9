"""Modes that put forces, couples and line loads on a structure."""

from typing import NamedTuple

from msgspec.structs import replace

from app.canvas.mode import PREVIEW
from app.canvas.picking import REACH
from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.document.edits.transform import tidy
from app.document.numbers import parse_number, short
from app.kinds.structure import edits
from app.kinds.structure.scene.structure import largest_load
from app.kinds.structure.tools.placing import OnStructure, Spot, members_under, spot_on, spot_under
from app.tools.arrows import USUAL_FORCE, drawn_out, typed_vector
from app.tools.snapping import mark
from graphics.construction.operation import SheetName
from graphics.display.plate import Label, Plate
from solvers.problems.axis import Axis
from solvers.problems.base import cross, heading
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference
from solvers.problems.structure import Couple, LineLoad, Load, PointLoad

_USUAL_LINE_LOAD = 2.0
_WHOLE = (0.0, 1.0)
# A member whose cosine is below this is a column. Unless told otherwise, its line load is a wind.
_UPRIGHT = 0.1
# A drag along a member may stray sideways by this share of its length.
_STRAY = 0.4
# Directions with a smaller sine between them differ by rounding.
_SAME_WAY = 1e-9
# In pixels: members whose distances from the pointer differ by less are as near; a previewed arrow.
_AS_NEAR = 12
_PREVIEW_ARROW = 26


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
        raise NotImplementedError

    def typed(self, text: str) -> None:
        if self.last not in self.problem.loads:
            raise Invalid("Put the load on first, then type its size.")
        load = self.retyped(self.problem.loads[self.last], text)
        self.commit("Change a load", edits.with_load(self.problem, self.last, load))

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        if self.pointer and sheet == self.pointer.sheet == "form":
            spot = self.start or spot_under(self.pointer, self.problem)
            if spot.name:
                mark(plate, spot.at, self._words_for(spot))

    def _words_for(self, spot: Spot) -> str:
        if spot.member is None or spot.fraction is None:
            return spot.name
        distance = short(spot.fraction * self.problem.axis(spot.member).length)
        joint = self.problem.members[spot.member].start
        return f"{spot.name}, {distance} {self.session.document.units.length} from {joint}"


class Forces(Loading):
    """Puts single forces on joints and members."""

    def prompt(self) -> str:
        return (
            "drag from a joint or member the way that it acts, or click for a weight (Shift: the last force "
            "again). Then type size or size<angle"
        )

    def retyped(self, load: Load, text: str) -> Load:
        assert isinstance(load, PointLoad)
        return replace(load, vector=tidy(typed_vector(text, complex(*load.vector), self.session)))

    def press(self, pointer: Pointer) -> None:
        self.check(pointer)
        spot = spot_under(pointer, self.problem)
        self.start = spot if spot.name else Spot(pointer.at)

    def _force(self, pointer: Pointer, start: Spot) -> tuple[Spot, complex]:
        """Dragged from the structure it pulls; dragged on to the structure it pushes."""
        scale = largest_load(self.problem) or USUAL_FORCE
        if pointer.is_dragged:
            return start if start.name else spot_under(pointer, self.problem), drawn_out(pointer, scale)
        last = self.problem.loads.get(self.last)
        force = complex(*last.vector) if isinstance(last, PointLoad) else -1j * scale
        return start, force if pointer.is_shifted else -1j * abs(force)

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
        if sheet == "form" and self.start and self.pointer and self.pointer.is_dragged:
            _, force = self._force(self.pointer, self.start)
            tip = self.start.at + force / abs(force) * abs(self.pointer.travel)
            plate.arrow(PREVIEW._replace(width=2), self.start.at, tip)
            plate.labels.append(
                Label(self.session.stage.amount(abs(force), "force"), tip, "value", "accent", gap=12)
            )


class Couples(Loading):
    """Puts couples on joints and beams."""

    def prompt(self) -> str:
        return "click a joint or a beam (Shift: clockwise). Then type its size, anticlockwise positive"

    def retyped(self, load: Load, text: str) -> Load:
        return replace(load, value=parse_number(text, "moment", self.session.document.units))

    def press(self, pointer: Pointer) -> None:
        self.check(pointer)
        spot = spot_under(pointer, self.problem)
        if not spot.name:
            raise Invalid("A couple needs something to act on. Click a joint or a beam.")
        self.add(
            Couple(-USUAL_FORCE if pointer.is_shifted else USUAL_FORCE, spot.node, spot.member, spot.fraction)
        )


class _Spread(NamedTuple):
    """Where a line load lies, and the unit vector along which it acts."""

    member: str
    span: tuple[float, float]
    way: complex


class LineLoads(Loading):
    """Spreads a load over a member, or a stretch of it."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._pressed: Pointer | None = None
        self._way = -1j
        """That of a positive size, for the load that was put on last."""

    def prompt(self) -> str:
        return (
            "click a member, drag along a part of it, or drag across it the way that the load acts. "
            "Then type q, q1; q2 or q<angle"
        )

    def cancel(self) -> bool:
        was_busy, self._pressed = self._pressed is not None, None
        return was_busy

    def press(self, pointer: Pointer) -> None:
        self.check(pointer)
        self._pressed = pointer

    def _spread(self, pressed: Pointer, pointer: Pointer) -> _Spread | None:
        """None if the gesture neither starts nor ends on a member."""
        structure = self.problem
        members = members_under(pressed)
        if not members:  # dragged on to the member, as the wind blows
            name = next(iter(members_under(pointer)), None)
            if name is None or not pointer.is_dragged:
                return None
            return _Spread(name, _WHOLE, _way_of(pointer, structure.axis(name)))
        # From a joint, the drag itself tells which member is meant.
        name = min(
            members,
            key=lambda member: round(pointer.pixels_from(spot_on(pointer, structure, member).at) / _AS_NEAR),
        )
        axis = structure.axis(name)
        if _is_across(pressed, pointer, axis):
            return _Spread(name, _WHOLE, _way_of(pointer, axis))
        low, high = sorted(spot_on(end, structure, name).fraction or 0.0 for end in (pressed, pointer))
        is_column = not axis.sweep and abs(axis.heading.real) < _UPRIGHT
        span = (low, high) if pointer.is_dragged and low < high else _WHOLE
        return _Spread(name, span, 1 + 0j if is_column else -1j)

    def release(self, pointer: Pointer) -> None:
        pressed, self._pressed = self._pressed, None
        if pressed is None:
            return
        if (spread := self._spread(pressed, pointer)) is None:
            raise Invalid("A line load needs a member. Click one, or start or end the drag on one.")
        last = self.problem.loads.get(self.last)
        size = max(map(abs, _intensities(last))) if isinstance(last, LineLoad) else 0.0
        self._way = spread.way
        self.add(LineLoad(spread.member, tidy((size or _USUAL_LINE_LOAD) * spread.way), span=spread.span))

    def retyped(self, load: Load, text: str) -> Load:
        """What is not typed stays as it was: the direction for a size, and the sizes for an angle."""
        assert isinstance(load, LineLoad)
        typed_sizes, has_angle, angle = text.partition("<")
        units, intensities = self.session.document.units, _intensities(load)
        way = self._way
        heaviest = max(intensities, key=abs)
        if abs(cross(way, heaviest)) > _SAME_WAY * abs(heaviest):  # it was turned since, or that was undone
            way = heaviest / abs(heaviest)
        if typed_sizes.strip() or not has_angle:
            sizes = [parse_number(part, "line load", units) for part in typed_sizes.split(";", 1)]
        else:
            sizes = [(intensity / (heaviest or 1)).real * abs(heaviest) for intensity in intensities]
        self._way = heading(parse_number(angle, "angle")) if has_angle else way
        start, *end = (tidy(size * self._way) for size in sizes)
        return replace(load, start=start, end=end[0] if end else None)

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        if self._pressed is None:
            super().sketch(plate, sheet)
        elif sheet == "form" and self.pointer and (spread := self._spread(self._pressed, self.pointer)):
            axis, (low, high) = self.problem.axis(spread.member), spread.span
            feet = [axis.point(low + (high - low) * index / 24) for index in range(25)]
            plate.path(PREVIEW._replace(width=8, opacity=0.4), feet)
            for foot in feet[::4]:
                plate.arrow(PREVIEW, foot - spread.way * _PREVIEW_ARROW * plate.pixel, foot, 7)


def _intensities(load: LineLoad) -> list[complex]:
    return [complex(*end) for end in (load.start, load.end) if end is not None]


def _is_across(pressed: Pointer, pointer: Pointer, axis: Axis) -> bool:
    """Whether a drag from a member leaves it sideways, and does not just stray while it runs along."""
    start, end = (axis.fraction_nearest(held.at) for held in (pressed, pointer))
    aside = abs(cross(axis.tangent(end), pointer.at - axis.point(end)))
    along = abs(end - start) * axis.length
    return pointer.is_dragged and aside > max(_STRAY * along, REACH * pointer.pixel)


def _way_of(pointer: Pointer, axis: Axis) -> complex:
    """The drag's direction: level, upright or square to the member, unless snapping is off."""
    way = pointer.travel / abs(pointer.travel)
    if pointer.is_free:
        return way
    square = [] if axis.sweep else [1j * axis.heading, -1j * axis.heading]
    return min([1 + 0j, 1j, -1 + 0j, -1j, *square], key=lambda usual: abs(usual - way))
