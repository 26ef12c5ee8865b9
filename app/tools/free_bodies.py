"""Cutting a part free, and drawing, moving and turning the arrows on it."""

import cmath
import math
from itertools import pairwise
from typing import NamedTuple

from msgspec.structs import replace

from app.canvas.mode import HELD, PREVIEW, Mode
from app.canvas.picking import REACH
from app.canvas.pointer import Drag, Pointer
from app.canvas.session import Session
from app.contract.cutting import Piece, foot_on, nearest_on
from app.contract.sheets import FREE_BODY
from app.document.edits import free_bodies as edits
from app.document.edits.markers import markers
from app.document.edits.transform import tidy
from app.document.free_bodies import ARROW, Arrow
from app.document.model import Document
from app.scene.free_bodies import ARROW_LENGTH, draw_arrow, shifts_of
from app.tools.snapping import mark
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate
from solvers.problems.errors import Invalid, Refusal
from solvers.problems.reference import Reference, references

# In pixels: how near the pointer must come to a point of a diagram.
_POINT_REACH = 13
_ANGLE_REACH = math.radians(9)
# An arrow that is held beyond this share of its length is turned, and not moved.
_FREE_END = 0.6
# An outline with more corners is a curve, whose chords are no useful directions.
_MOST_CORNERS = 16
_ON_A_POINT, _ON_THE_OUTLINE, _IN_THE_OPEN = range(3)


class Spot(NamedTuple):
    """A place on a diagram, where it lies in the problem."""

    diagram: str
    piece: Piece
    shift: complex
    at: complex
    rank: int

    @property
    def on_sheet(self) -> complex:
        return self.at + self.shift

    @property
    def in_file(self) -> tuple[float, float]:
        return tidy(self.at - self.piece.points[0])


def spot_at(document: Document, pointer: Pointer, at: complex, only: str | None = None) -> Spot:
    """On the nearest diagram: a point of it, or else its outline, if either is within reach."""
    pieces = edits.pieces_of(document)
    if pointer.sheet != FREE_BODY.name or not pieces:
        raise Invalid(
            "Draw on the FREE BODY sheet." if pieces else "First take a part with the tool Cut out."
        )
    spots = []
    for name, shift in shifts_of(pieces).items():
        if only not in (None, name):
            continue
        piece, own = pieces[name], at - shift
        points = [*(one.at for one in piece.actions), *piece.points]
        points += [end for one in piece.actions for end in one.span or ()]
        points += [one.at for one in piece.strangers if one.kind == "inner-force"]
        feet = [nearest_on(own, outline) for outline in piece.outlines]
        for rank, places in ((_ON_A_POINT, points), (_ON_THE_OUTLINE, feet)):
            spots += [Spot(name, piece, shift, place, rank) for place in places]
    spots.sort(key=lambda spot: abs(spot.on_sheet - at))
    for rank, reach in () if pointer.is_free else ((_ON_A_POINT, _POINT_REACH), (_ON_THE_OUTLINE, REACH)):
        spot = next((spot for spot in spots if spot.rank == rank), None)
        if spot is not None and abs(spot.on_sheet - at) <= reach * pointer.pixel:
            return spot
    return spots[0]._replace(at=at - spots[0].shift, rank=_IN_THE_OPEN)


def angle_at(document: Document, spot: Spot, pull: complex, is_free: bool) -> float:
    """In degrees: the nearest of the useful directions there, or else a round angle."""
    near = spot.piece.size / 100
    lines = [1 + 0j]
    for action in spot.piece.actions:
        if abs(foot_on(spot.at, *(action.span or (action.at, action.at))) - spot.at) <= near:
            lines += [action.way, action.outward]
    for outline in spot.piece.outlines:
        sides = pairwise([*outline.points, *outline.points[: outline.is_closed]])
        own = [
            end - start for start, end in sides if abs(foot_on(spot.at, start, end) - spot.at) <= near / 100
        ]
        is_curved = len(outline.points) > _MOST_CORNERS
        lines += [] if is_curved else own
    ways = [line * 1j**quarter for line in lines if line for quarter in range(4)]
    # So that a leaning force can be given its opposite exactly.
    ways += [-one.way for diagram in document.free_bodies.values() for one in diagram.arrows.values()]
    way = min(ways, key=lambda way: abs(cmath.phase(way / pull)))
    if is_free or abs(cmath.phase(way / pull)) > _ANGLE_REACH:
        return float(round(math.degrees(cmath.phase(pull))))
    return round(math.degrees(cmath.phase(way)), 9)


class DrawingForces(Mode):
    """An arrow is dragged from its tail to its head. It acts at the end that is on the body."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._start: Spot | None = None

    def prompt(self) -> str:
        return (
            "drag from a point of the free body the way that the force acts, or from outside up to the point"
        )

    def cancel(self) -> bool:
        was_busy, self._start = self._start is not None, None
        return was_busy

    def press(self, pointer: Pointer) -> None:
        self._start = spot_at(self.session.committed, pointer, pointer.at)

    def hover(self, pointer: Pointer) -> None:
        self.session.point_at(())

    def _arrow(self, start: Spot, pointer: Pointer) -> tuple[Spot, Arrow] | None:
        if not pointer.is_dragged:
            return None
        document = self.session.committed
        end = spot_at(document, pointer, pointer.at)
        ends_there = start.rank == _IN_THE_OPEN and end.rank != _IN_THE_OPEN
        spot = end if ends_there else start
        angle = angle_at(document, spot, pointer.travel, pointer.is_free)
        return spot, Arrow(spot.in_file, angle, ends_there=ends_there)

    def release(self, pointer: Pointer) -> None:
        start, self._start = self._start, None
        if start is None:
            return
        if (made := self._arrow(start, pointer)) is None:
            raise Invalid("Hold the button down, and drag the way that the force acts.")
        (spot, arrow), document = made, self.session.committed
        key = edits.fresh_arrow(document)
        text = "Draw a couple" if arrow.turn else "Draw a force"
        if self.session.commit(text, edits.with_arrow(document, spot.diagram, key, arrow)):
            self.session.select([Reference(ARROW, key)])

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        pointer, document = self.pointer, self.session.committed
        if pointer is None or not sheet == pointer.sheet == FREE_BODY.name or not edits.pieces_of(document):
            return
        if self._start and (made := self._arrow(self._start, pointer)):
            draw_arrow(plate, made[1], made[0].on_sheet, PREVIEW)
        elif (spot := spot_at(document, pointer, pointer.at)).rank != _IN_THE_OPEN:
            mark(plate, spot.on_sheet, "")


class DrawingCouples(DrawingForces):
    def prompt(self) -> str:
        return (
            "click a point of the free body for an anticlockwise couple; drag to the right "
            "for a clockwise one"
        )

    def _arrow(self, start: Spot, pointer: Pointer) -> tuple[Spot, Arrow]:
        is_clockwise = pointer.is_shifted or (pointer.is_dragged and pointer.travel.real > 0)
        return start, Arrow(start.in_file, turn="clockwise" if is_clockwise else "anticlockwise")


class CuttingOut(DrawingForces):
    """On the sheet of free bodies it draws forces, since that is what comes next."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._corner: complex | None = None
        self._last: str | None = None

    def prompt(self) -> str:
        cutting = edits.cutting_of(self.session.committed)
        if cutting is None or (self.pointer and self.pointer.sheet == FREE_BODY.name):
            return super().prompt()
        return f"{cutting.invitation}. Shift adds more; a box takes all that is in it"

    def cancel(self) -> bool:
        was_busy, self._corner = self._corner is not None, None
        return super().cancel() or was_busy

    def press(self, pointer: Pointer) -> None:
        if pointer.sheet == FREE_BODY.name:
            super().press(pointer)
        elif pointer.sheet == "form":
            self._corner = pointer.at
        else:
            raise Invalid("Click the part on the FORM sheet.")

    def _parts(self, pointer: Pointer) -> list[Reference]:
        document = self.session.committed
        if (cutting := edits.cutting_of(document)) is None:
            return []
        if self._corner is not None and pointer.is_dragged:
            (left, right), (low, high) = (
                sorted((self._corner.real, pointer.at.real)),
                sorted((self._corner.imag, pointer.at.imag)),
            )
            return cutting.within(document.problem, complex(left, low), complex(right, high))
        asked = references(key for parts in document.ask_free_bodies for key in parts)
        return cutting.pick(document.problem, pointer.at, REACH * pointer.pixel, [*markers(document), *asked])

    def release(self, pointer: Pointer) -> None:
        if self._corner is None:
            super().release(pointer)
            return
        parts, self._corner = self._parts(pointer), None
        if not parts:
            raise Invalid(f"There is nothing to cut out there: {self.prompt()}.")
        names = list(self.session.committed.free_bodies)
        last = self._last if self._last in names else next(reversed(names), None)
        self._cut(parts, last if pointer.is_shifted else None)

    def _cut(self, parts: list[Reference], into: str | None) -> None:
        session, before = self.session, self.session.committed
        if into is None and (there := edits.diagram_for(before, parts)):
            self._last = there
            raise Invalid("That is cut out already. Draw its forces on the FREE BODY sheet.")
        after = edits.cut_out(before, parts, into)
        name = self._last = into or next(reversed(after.free_bodies))
        title = edits.piece_of(after, after.free_bodies[name].parts).title
        if session.commit("Cut out", after):
            session.select(())
            session.reframed.emit()
            words = f"You have cut out {title}. On the FREE BODY sheet, drag an arrow for each force on it."
            is_first = session.analysis.shown is not None and not before.free_bodies and not before.drawing
            aside = " The other sheets return when you play the steps, or delete the diagram."
            session.tell(f"{words} Then Check.{aside if is_first else ''}")

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        super().sketch(plate, sheet)
        pointer = self.pointer
        if pointer is None or not sheet == pointer.sheet == "form":
            return
        if (a := self._corner) is not None and pointer.is_dragged:
            b = pointer.at
            plate.path(PREVIEW, [a, complex(a.real, b.imag), b, complex(b.real, a.imag), a])
        try:
            parts = self._parts(pointer)
            outlines = edits.piece_of(self.session.committed, parts).outlines if parts else []
        except Refusal:
            return  # the click says why
        for outline in outlines:
            plate.path(HELD, [*outline.points, *outline.points[: outline.is_closed]])


def arrow_drag(document: Document, key: Reference, grabbed: Pointer) -> Drag | None:
    """An arrow is turned by its free end, and moved by the rest. None for what is no arrow."""
    name, pieces = edits.diagram_of(document, key), edits.pieces_of(document)
    if key.kind != ARROW or name is None or name not in pieces:
        return None
    arrow, piece = document.free_bodies[name].arrows[key.name], pieces[name]
    held = Spot(name, piece, shifts_of(pieces)[name], piece.points[0] + complex(*arrow.at), _ON_A_POINT)
    is_turned = arrow.turn is None and grabbed.pixels_from(held.on_sheet) > _FREE_END * ARROW_LENGTH

    def dragged(pointer: Pointer) -> Document:
        if not is_turned:
            spot = spot_at(document, pointer, held.on_sheet + pointer.at - grabbed.at, name)
            return edits.with_arrow(document, name, key.name, replace(arrow, at=spot.in_file))
        pull = (pointer.at - held.on_sheet or arrow.side) * (-1 if arrow.ends_there else 1)
        turned = replace(arrow, angle=angle_at(document, held, pull, pointer.is_free))
        return edits.with_arrow(document, name, key.name, turned)

    return dragged
