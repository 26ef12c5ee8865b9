"""Recognising load lines, poles and link polygons in a hand drawing, whichever instruments made it."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from app.contract.loading import Bearing, Loading
from app.contract.lookup import kind_of
from app.contract.sheets import FREE_BODY
from app.document.free_bodies import is_sketched
from app.document.model import Document
from app.hand.parts import Fan, Laid, Link, LinkPolygon, LoadLine
from graphics.construction.givens import given
from graphics.construction.graph import Construction, Values
from graphics.construction.operation import Operation
from graphics.construction.points import LayOff, Meet, Offset, Point, PointOn
from graphics.construction.straights import Joining, Parallel, Shift, Weight
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import Straight, Value
from solvers.problems.base import cross
from solvers.problems.reference import Reference, is_reference, reference

SAME = 1e-7
"""Points this close, as a share of their sheet's drawing, are one; lines with this sine are parallel."""


class HandDrawing:
    """It says what was drawn, right or wrong, and never asks the solver."""

    def __init__(
        self, document: Document, construction: Construction | None = None, values: Values | None = None
    ) -> None:
        self.document, self.problem = document, document.problem
        self.construction = construction or Construction(document.drawing)
        self.values = self.construction.evaluate(self.problem) if values is None else values
        self.loading: Loading[Any] = Loading() if self.problem is None else kind_of(self.problem).loading

    def value(self, key: str) -> Value | None:
        """Of an object, or of any part of the problem, used or not."""
        return self.values[key] if key in self.values else given(self.problem, key)

    def point(self, key: str) -> complex | None:
        """None if it is undefined, or no point."""
        return value if isinstance(value := self.value(key), complex) else None

    def straight(self, key: str | None) -> Straight | None:
        """None if it is undefined, no line, or without a direction."""
        value = None if key is None else self.value(key)
        return value if isinstance(value, Straight) and value.vector else None

    def sheet_of(self, key: str) -> str:
        """The problem's own parts lie on the form sheet."""
        return FREE_BODY.name if is_sketched(key) else self.construction.sheets.get(key, "form")

    def on(self, sheet: str) -> Iterator[Operation]:
        """The objects of a sheet that are defined."""
        return (
            operation
            for operation in self.construction.on_sheet[sheet]
            if self.values[operation.id] is not None
        )

    @cached_property
    def _sizes(self) -> dict[str, float]:
        sizes: dict[str, float] = {}
        for key, value in self.values.items():
            if isinstance(value, complex):
                sheet = self.sheet_of(key)
                sizes[sheet] = max(sizes.get(sheet, 0.0), abs(value))
        return sizes

    def tolerance(self, sheet: str) -> float:
        """The distance below which two points of a sheet are one."""
        return SAME * (self._sizes.get(sheet) or 1.0)

    def coincide(self, first: str, second: str) -> bool:
        """Whether two points are at one place."""
        here, there, sheet = self.point(first), self.point(second), self.sheet_of(first)
        if here is None or there is None or sheet != self.sheet_of(second):
            return False
        return abs(here - there) <= self.tolerance(sheet)

    def lies_on(self, point: str, line: str | None) -> bool:
        """Whether a point is on a line of its own sheet, or on its extension."""
        at, straight, sheet = self.point(point), self.straight(line), self.sheet_of(point)
        if at is None or straight is None or line is None or sheet != self.sheet_of(line):
            return False
        return abs(cross(straight.tangent(0), at - straight.origin)) <= self.tolerance(sheet)

    def are_parallel(self, first: str, second: str) -> bool:
        """On whichever sheets."""
        this, that = self.straight(first), self.straight(second)
        return this is not None and that is not None and sine(this.vector, that.vector) <= SAME

    @cached_property
    def loads(self) -> list[Reference]:
        """The problem's forces, whole and in order."""
        return [] if self.problem is None else self.loading.forces(self.problem)

    @cached_property
    def bearings(self) -> list[Bearing]:
        return [] if self.problem is None else self.loading.bearings(self.problem)

    @cached_property
    def strips(self) -> dict[str, Operation]:
        """The forces that the user has cut, each with the object that marks it."""
        found: dict[str, Operation] = {}
        for operation in self.on("form"):
            if isinstance(operation, Weight):
                found[operation.id] = operation
            elif isinstance(operation, PointOn) and operation.style == "load" and is_reference(operation.of):
                found[reference(operation.of) or operation.of] = operation
        return found

    @cached_property
    def load_lines(self) -> list[LoadLine]:
        """A force that starts where another ends carries its line on, unless one has done so already."""
        lines: list[LoadLine] = []
        ending_at: dict[str, LoadLine] = {}
        for step in filter(None, map(self._as_laid, self.on("force"))):
            end = step.tail
            if end not in ending_at:
                end = next((head for head in reversed(ending_at) if self.coincide(head, step.tail)), end)
            if line := ending_at.pop(end, None):
                line.steps.append(step)
            else:
                lines.append(line := LoadLine([step]))
            ending_at[step.head] = line
        return lines

    def _as_laid(self, operation: Operation) -> Laid | None:
        if isinstance(operation, LayOff) and (force := self.straight(operation.force)):
            head, tail = self.point(operation.id) or 0j, self.point(operation.start) or 0j
            scale = (
                ((head - tail) / force.vector).real if isinstance(operation.scale, str) else operation.scale
            )
            return Laid(reference(operation.force) or operation.force, operation.start, operation.id, scale)
        if isinstance(operation, Offset):  # a load whose size was typed
            by = complex(*operation.by)
            for load in self.loads:
                if (force := self.straight(load)) and abs(force.vector - by) <= SAME * abs(by):
                    return Laid(load, operation.start, operation.id)
        return None

    def corner_index(self, line: LoadLine, point: str) -> int | None:
        """Which corner of the load line a point is at."""
        corners = line.corners
        if point in corners:
            return corners.index(point)
        return next((index for index, corner in enumerate(corners) if self.coincide(corner, point)), None)

    def is_straight(self, line: LoadLine) -> bool:
        """Whether its forces are all parallel."""
        return all(self.are_parallel(step.force, line.steps[0].force) for step in line.steps)

    @cached_property
    def fans(self) -> list[Fan]:
        """In the order in which their poles were drawn."""
        joins = [join for join in self.on("force") if isinstance(join, Joining) and join.on is None]
        found: dict[str, Fan] = {}
        for line in self.load_lines:
            candidates: dict[str, Fan] = {}
            for join in joins:
                start, end = self.corner_index(line, join.start), self.corner_index(line, join.to)
                if (start is None) != (end is None):
                    pole, corner = (join.start, end) if start is None else (join.to, start)
                    candidates.setdefault(pole, Fan(line, pole)).rays[join.id] = corner or 0
            for pole, fan in candidates.items():
                if self._is_fan(fan) and (pole not in found or len(fan.rays) > len(found[pole].rays)):
                    found[pole] = fan
        for fan in found.values():
            fan.distance = next((join.id for join in joins if self._is_pole_distance(fan, join)), None)
        order = {name: index for index, name in enumerate(self.construction.by_id)}
        return sorted(found.values(), key=lambda fan: order[fan.pole])

    def _is_fan(self, fan: Fan) -> bool:
        rays = [self.construction.by_id[ray] for ray in fan.rays]
        if any(ray.style == "ray" for ray in rays):
            return True
        first = fan.line.steps[0].force
        is_in_line = self.is_straight(fan.line) and all(self.are_parallel(ray.id, first) for ray in rays)
        is_free = isinstance(self.construction.by_id[fan.pole], Point | Offset)
        return not is_in_line and not all(ray.reads for ray in rays) and (len(rays) > 2 or is_free)

    def _is_pole_distance(self, fan: Fan, join: Joining) -> bool:
        segment, exact = self.straight(join.id), self.pole_distance(fan)
        if segment is None or exact is None or fan.pole not in (join.start, join.to):
            return False
        is_marked = join.style != "ray" or join.id not in fan.rays
        force = self.straight(fan.line.steps[0].force)
        is_square = force is not None and sine(segment.vector, 1j * force.vector) <= SAME
        return is_marked and is_square and abs(abs(segment.vector) - abs(exact)) <= self.tolerance("force")

    def pole_distance(self, fan: Fan) -> float | None:
        """H, positive with the pole to the right of upright forces; None unless they are parallel."""
        force, pole, start = (
            self.straight(fan.line.steps[0].force),
            self.point(fan.pole),
            self.point(fan.line.corners[0]),
        )
        if force is None or pole is None or start is None or not self.is_straight(fan.line):
            return None
        along = force.tangent(0)
        return cross(-along if along.imag > 0 else along, pole - start)

    def dependents_of(self, name: str) -> set[str]:
        """An object, and all that is drawn from it."""
        found = {name}
        for operation in self.document.drawing:
            if not found.isdisjoint(operation.needs()):
                found.add(operation.id)
        return found

    def fan_of(self, ray: str) -> Fan | None:
        """The fan that a segment is a ray of."""
        return next((fan for fan in self.fans if ray in fan.rays), None)

    @cached_property
    def polygons(self) -> list[LinkPolygon]:
        """In the order in which they were begun. A link that touches no earlier one begins another."""
        found: list[LinkPolygon] = []
        for operation in self.on("form"):
            if isinstance(operation, Parallel) and (fan := self.fan_of(operation.to)):
                if not any(
                    self._joins(polygon, operation) for polygon in reversed(found) if polygon.fan is fan
                ):
                    slot = fan.rays[operation.to]
                    link = Link(operation.to, slot, [operation.id])
                    found.append(LinkPolygon(fan, self.stops(fan, slot, operation.through), {slot: link}))
            elif isinstance(operation, Shift):
                for link in (link for polygon in found for link in polygon.links.values()):
                    if link.pieces[-1] == operation.of:
                        link.pieces.append(operation.id)
            elif isinstance(operation, Joining) and not operation.reads:
                closed = next(
                    (polygon for polygon in reversed(found) if self._closes(polygon, operation)), None
                )
                if closed is not None:
                    closed.closing.append(operation.id)
        return found

    def stops(self, fan: Fan, slot: int, through: str | None) -> list[str | None]:
        """The lines for a polygon whose first link has this slot and goes through this point."""
        lines = [step.force if self.sheet_of(step.force) == "form" else None for step in fan.line.steps]
        if not self.bearings:
            return [None, *lines, None]
        first, last = self.outer_bearings(fan, slot, through)
        return [first.line, *lines, last.line]

    def outer_bearings(self, fan: Fan, slot: int, through: str | None) -> tuple[Bearing, Bearing]:
        """Those of the first link and of the last. An outer link belongs to the support that it starts on."""
        first, last = self.bearings[0], self.bearings[-1]
        head, tail = (self.straight(fan.line.steps[index].force) for index in (0, -1))
        if head and tail and head.origin.real > tail.origin.real:
            first, last = last, first
        if through is not None and slot in (0, len(fan.line.steps)):
            own, other = (first, last) if slot == 0 else (last, first)
            if self.is_at(through, other) and not self.is_at(through, own):
                first, last = last, first
        return first, last

    def is_at(self, point: str, bearing: Bearing) -> bool:
        """Whether an outer link through this point suits that support."""
        return self.coincide(point, bearing.point) or self.lies_on(point, bearing.line)

    def passes_through_bearings(self, polygon: LinkPolygon) -> bool:
        """Whether its outer links go through both supports, as a cable or a line of thrust does."""
        if not polygon.is_complete or self.loading.chord(self.problem) is None:
            return False
        outer = [polygon.links[slot].pieces for slot in (0, len(polygon.links) - 1)]
        return all(
            any(self.lies_on(bearing.point, piece) for pieces in outer for piece in pieces)
            for bearing in self.bearings
        )

    def _joins(self, polygon: LinkPolygon, line: Parallel) -> bool:
        """Add the link to the polygon, if it starts on one of its two open ends."""
        low, high, own = min(polygon.links), max(polygon.links), polygon.fan.rays[line.to]
        slots = []
        for end, slot, stop in ((high, high + 1, high + 1), (low, low - 1, low)):
            is_on_end = any(self.lies_on(line.through, piece) for piece in polygon.links[end].pieces)
            if is_on_end and 0 <= slot < len(polygon.stops) - 1:
                slots.append((not self.lies_on(line.through, polygon.stops[stop]), slot != own, slot))
        if not slots:
            return False
        is_off_its_line, _, slot = min(slots)
        if is_off_its_line and own not in polygon.links:  # it has jumped over a force
            slot = own
        polygon.links[slot] = Link(line.to, slot, [line.id])
        return True

    def _closes(self, polygon: LinkPolygon, join: Joining) -> bool:
        if self.straight(join.id) is None or self.are_parallel(join.id, polygon.fan.line.steps[0].force):
            return False
        lines = [*polygon.lines, *polygon.closing]
        under = [{line for line in lines if self.lies_on(end, line)} for end in (join.start, join.to)]
        return all(under) and (join.style == "closing" or not under[0] & under[1])

    def dividing_point(self, fan: Fan, closing: str) -> str | None:
        """The point that the ray parallel to a closing line marks on the load line."""
        for ray in self.on("force"):
            if (
                isinstance(ray, Parallel)
                and self.coincide(ray.through, fan.pole)
                and self.are_parallel(ray.id, closing)
            ):
                for point in self.construction.points_on.get(ray.id, ()):
                    if isinstance(self.construction.by_id[point], Meet) and self.point(point) is not None:
                        return point
        return None
