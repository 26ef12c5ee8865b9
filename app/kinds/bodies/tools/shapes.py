"""Modes that draw bodies and the ground. Each shape snaps into contact, and shows where before it is made."""

import cmath
import math
from typing import ClassVar

from msgspec.structs import replace

from app.canvas.mode import HELD, PREVIEW
from app.canvas.pointer import Pointer
from app.document.edits.transform import fresh_names
from app.document.numbers import parse_number, parse_typed, short
from app.kinds.bodies.carrying import clean, with_points, with_shapes
from app.kinds.bodies.edits import USUAL_WEIGHT
from app.kinds.bodies.settling import refuse_faults
from app.kinds.bodies.tools.base import OnBodies, as_spot, is_a_number
from app.kinds.bodies.tools.joints import with_joint
from app.kinds.bodies.tools.resting import CATCH, catch_for, collides, contacts_of, laid_flat, rested
from app.kinds.bodies.tools.spots import Spot, shapes_at, sides_at, spot_at
from app.tools.placing import Outlining, Place, round_distance
from app.tools.snapping import mark
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate as Sheet
from solvers.problems.base import Pair, pair
from solvers.problems.bodies.connections import Pin
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.shapes import AnyShape, Bowl, Disc, Knot, Plate, Pose, Rod
from solvers.problems.bodies.system import Bodies
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference

# In pixels: a typed place is meant as it is, but for the digits that were left off.
_CATCH_WHEN_TYPED = 2
# A side with a smaller sine to an axis is level or upright.
_ON_AXIS = 1e-6


def _ground_name(system: Bodies, shape: AnyShape) -> str:
    noun = "peg" if isinstance(shape, Disc) else shape.noun
    if isinstance(shape, Rod):
        way = complex(*shape.points[1]) - complex(*shape.points[0])
        noun = "floor" if not way.imag else "slope" if way.real else "wall"
    taken = system.names()
    return next(
        name for n in range(1, len(taken) + 2) if (name := f"{noun} {n}" if n > 1 else noun) not in taken
    )


class Shaping(OnBodies):
    """A mode that makes a shape from two spots."""

    is_fixed: ClassVar[bool] = False
    steps: ClassVar[tuple[str, str]]

    def prompt(self) -> str:
        if self.places:
            return self.steps[1]
        if self.last in self.problem.bodies:
            return f"type the weight of {self.problem.called(self.last)} (0 for none), or {self.steps[0]}"
        return self.steps[0]

    def shape(self, spots: list[Spot]) -> AnyShape | None:
        """None while the spots enclose nothing."""
        raise NotImplementedError

    def sizes(self, shape: AnyShape) -> str:
        """For the preview."""
        return ""

    def length(self, value: float) -> str:
        """With its unit."""
        return f"{short(value)} {self.session.document.units.length}"

    def rounded(self, distance: float) -> float:
        """To a step that suits the view."""
        pointer = self.pointer
        return round_distance(pointer, distance, [pointer.on_grid(distance).real]) if pointer else distance

    def at_rest(self, shape: AnyShape, start: Spot) -> AnyShape:
        """Against its neighbours, unless it began at a point."""
        reach = _CATCH_WHEN_TYPED * self.pixel if start.is_typed else catch_for(shape, self.pixel)
        if start.is_point or not self.pixel:
            return shape
        return shape.posed(Pose(rested(shape, self.problem.shapes, reach)))

    def take(self, spot: Place) -> None:
        if not self.places:
            self.places.append(spot)
        elif (shape := self.shape([*self.spots, as_spot(spot)])) is not None:
            self.add(shape)

    def with_shape(self, shape: AnyShape, weight: float) -> tuple[Bodies, str]:
        """The system with one more shape, and its name."""
        system, size = self.problem, max(map(abs, shape.outline(4)))
        shape = with_points(shape, lambda at: clean(at, size))
        refuse_faults([shape])
        self.places = []
        if self.is_fixed:
            name = _ground_name(system, shape)
            return replace(system, ground=system.ground | {name: shape}), name
        name = next(fresh_names(system.names()))
        return replace(system, bodies=system.bodies | {name: replace(shape, weight=weight)}), name

    def add(self, shape: AnyShape) -> None:
        """Add it, and select it."""
        system, name = self.with_shape(shape, USUAL_WEIGHT)
        self.commit(
            f"Add {system.called(name)}", system, Reference("ground" if self.is_fixed else "body", name)
        )

    def amend(self, text: str) -> bool:
        if not is_a_number(text) or self.last not in self.problem.bodies:
            return False
        weight = parse_number(text, "force", self.session.document.units)
        if weight < 0:
            raise Invalid("A weight cannot be negative. Type 0 for none.")
        weighed = replace(self.problem.bodies[self.last], weight=weight)
        self.commit("Change weight", with_shapes(self.problem, {self.last: weighed}))
        return True

    def sketch(self, plate: Sheet, sheet: SheetName) -> None:
        if sheet != "form" or self.hovered is None:
            return
        shape = self.shape([*self.spots, as_spot(self.hovered)]) if self.places else None
        if shape is None or shape.fault():
            mark(plate, self.hovered.at, self.hovered.name)
            return
        outline = shape.outline()
        plate.path(PREVIEW, outline + outline[:1] * shape.is_solid)
        mark(plate, self.hovered.at, self.sizes(shape))
        for name, at in contacts_of(shape, self.problem.shapes):
            plate.stroke(HELD, at - 2 * plate.pixel, at + 2 * plate.pixel)
            mark(plate, at, f"touches {self.problem.called(name)}")


class Discs(Shaping):
    """Adds cylinders and wheels."""

    steps = (
        "click about where its centre is, or type x; y",
        "click its rim, or type the radius. It snaps against what is near (Ctrl: it does not)",
    )

    def place(self, pointer: Pointer) -> Spot:
        return Spot(pointer.at) if self.places else spot_at(self.problem, pointer, on_faces=False)

    def radius(self, spots: list[Spot]) -> float:
        """Round, unless it was typed."""
        radius = abs(spots[1].at - spots[0].at)
        return float(f"{radius if spots[1].is_typed else self.rounded(radius):.12g}")

    def shape(self, spots: list[Spot]) -> AnyShape | None:
        radius = self.radius(spots)
        return self.at_rest(Disc(pair(spots[0].at), radius), spots[0]) if radius else None

    def sizes(self, shape: AnyShape) -> str:
        assert isinstance(shape, Disc | Bowl)
        return f"r = {self.length(shape.radius)}"


class Pegs(Discs):
    """Adds fixed discs."""

    is_fixed = True


class Bowls(Discs):
    """Adds fixed half circles."""

    is_fixed = True
    steps = ("click the centre of its circle, or type x; y", "click its bottom, or type the radius")

    def shape(self, spots: list[Spot]) -> AnyShape | None:
        radius = self.radius(spots)
        return self.at_rest(Bowl(pair(spots[0].at), radius), spots[0]) if radius else None


class Pulleys(Discs):
    """Adds weightless discs, each pinned to what lies under its centre."""

    steps = (
        "click its axle, on a body or anywhere for the ground; or type x; y",
        "click its rim, or type the radius. With Shift it has no pin, and is to hang in a rope",
    )

    def place(self, pointer: Pointer) -> Spot:
        return Spot(pointer.at) if self.places else spot_at(self.problem, pointer)

    def at_rest(self, shape: AnyShape, start: Spot) -> AnyShape:
        return shape

    def add(self, shape: AnyShape) -> None:
        under = shapes_at(self.problem, shape.centroid())[:1]
        system, name = self.with_shape(shape, 0.0)
        if not self.is_shifted:
            system, _ = with_joint(system, Pin((name, *under), pair(system.bodies[name].centroid())))
        layout = layout_of(system)
        met = [*layout.collisions, *((found.first, found.second) for found in layout.contacts.values())]
        passing = dict.fromkeys([*system.passing, *(two for two in met if name in two)])
        self.commit("Add a pulley", replace(system, passing=tuple(passing)), Reference("body", name))


class Knots(Shaping):
    """Adds bodies that are mere points."""

    steps = ("click where ropes meet, or where a ring or a small weight is; or type x; y", "")

    def take(self, spot: Place) -> None:
        self.add(Knot(pair(spot.at)))


class Plates(Shaping, Outlining[Bodies]):
    """Adds any polygon."""

    steps = ("click its first corner, or type x; y", "click the next corner. The first corner closes it")

    def take(self, spot: Place) -> None:
        Outlining.take(self, spot)

    def close(self, corners: tuple[Pair, ...]) -> None:
        self.add(Plate(corners))

    def sketch(self, plate: Sheet, sheet: SheetName) -> None:
        Outlining.sketch(self, plate, sheet)


class Blocks(Shaping):
    """Adds rectangles, which lie flat on the side that they are begun or ended on."""

    steps = (
        "click a corner, on the floor or slope that it lies on; or type x; y",
        "click the opposite corner, or type width; height",
    )

    def corners(self, diagonal: complex) -> list[complex]:
        """In its own axes, from the first spot."""
        left, right = sorted((0.0, diagonal.real))
        low, high = sorted((0.0, diagonal.imag))
        return [complex(left, low), complex(right, low), complex(right, high), complex(left, high)]

    def _bases(self, spots: list[Spot]) -> list[complex]:
        """The directions that its base may have, to the right. Slopes come first."""
        sides = (side for spot in spots for side in sides_at(self.problem, spot.at, self.problem.shapes))
        ways = [(side.end - side.start) / abs(side.end - side.start) for side in sides]
        slopes = [way * math.copysign(1, way.real) for way in ways if abs(way.real * way.imag) > _ON_AXIS]
        is_on_a_floor = any(abs(way.imag) <= _ON_AXIS for way in ways)
        return [1 + 0j, *slopes] if is_on_a_floor else [*slopes, 1 + 0j]

    def _made(self, start: Spot, diagonals: list[tuple[complex, complex]]) -> AnyShape | None:
        """The first, of diagonals each with its base, that cuts into nothing."""
        shapes: list[AnyShape] = []
        for diagonal, base in diagonals:
            if min(abs(diagonal.real), abs(diagonal.imag)) <= _ON_AXIS * abs(diagonal):
                continue
            shape: AnyShape = Plate(tuple(pair(start.at + base * at) for at in self.corners(diagonal)))
            if not start.is_caught and not start.is_typed:
                shape = shape.posed(laid_flat(shape, self.problem.shapes, CATCH * self.pixel))
            shapes.append(self.at_rest(shape, start))
        clear = (shape for shape in shapes if not collides(shape, self.problem.shapes))
        return next(clear, shapes[0] if shapes else None)

    def place(self, pointer: Pointer) -> Spot:
        spot = super().place(pointer)
        return Spot(pointer.at) if self.places and not spot.is_caught else spot

    def shape(self, spots: list[Spot]) -> AnyShape | None:
        start, end = spots
        diagonals = []
        for base in self._bases(spots):
            span = (end.at - start.at) / base
            if not end.is_point and not end.is_typed:
                span = complex(self.rounded(span.real), self.rounded(span.imag))
            diagonals.append((span, base))
        return self._made(start, diagonals)

    def typed(self, text: str) -> None:
        if not self.places:
            super().typed(text)
            return
        typed, start = parse_typed(text, "length", self.session.document.units), self.spots[0]
        span = typed.pair if typed.size is None else self.typed_span(typed.size, typed.direction)
        toward = self.hovered.at - start.at if self.hovered else 0j
        diagonals = []
        for base in self._bases([start]) if span else ():
            assert span is not None
            # It goes the pointer's way; but up from what it lies on, if the pointer has hardly moved.
            ahead = toward / base + CATCH * self.pixel * (1 + 1j)
            across, up = (math.copysign(1, part) for part in (ahead.real, ahead.imag))
            across = 1 if span.real < 0 else across
            diagonals += [(complex(span.real * way, span.imag * up), base) for way in (across, -across)]
        if (shape := self._made(start, diagonals)) is None:
            raise Invalid(f"That encloses nothing. Now {self.steps[1]}.")
        self.add(shape)

    def typed_span(self, size: float, direction: complex | None) -> complex:
        """One number makes a square; with an angle it is the diagonal."""
        return size * (direction or 1 + 1j)

    def sizes(self, shape: AnyShape) -> str:
        first, second, third, *_ = shape.outline()
        return f"{short(abs(second - first))} × {self.length(abs(third - second))}"


class Wedges(Blocks):
    """Adds right-angled triangles."""

    steps = (
        "click its sharp edge, on what it lies on; or type x; y",
        "click the top of its thick end, or type length<angle or length; height",
    )

    def corners(self, diagonal: complex) -> list[complex]:
        return [0j, complex(diagonal.real), diagonal]

    def typed_span(self, size: float, direction: complex | None) -> complex:
        """The length is that of its base."""
        if direction is None or abs(direction.real) <= _ON_AXIS:
            raise Invalid("A wedge needs its angle too. Type length<angle, such as 3<15.")
        return size * direction / abs(direction.real)

    def sizes(self, shape: AnyShape) -> str:
        edge, heel, top = shape.outline()
        angle = abs(math.degrees(cmath.phase((top - edge) / (heel - edge))))
        return f"{super().sizes(shape)}, {short(angle, 3)}°"
