"""The properties of a body, or of a piece of the ground. A new size keeps the contacts and the joints."""

import math
from collections.abc import Callable
from functools import partial

from msgspec.structs import replace

from app.document.model import Document
from app.kinds.bodies.carrying import key_points, with_points
from app.kinds.bodies.edits import with_fixed
from app.kinds.bodies.fields.base import Editing, degrees, friction, not_negative
from app.kinds.bodies.holds import gauged
from app.kinds.bodies.settling import along_sides, refuse_faults, reshaped
from app.kinds.bodies.stretching import is_block
from app.panels.fields.field import Field, number, positive
from app.panels.fields.vectors import pair_fields
from solvers.problems.base import Pair, dot, heading
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.shapes import Bowl, Disc, Knot, Plate, Rod
from solvers.problems.bodies.system import weight_name
from solvers.problems.errors import Invalid

# Sides with a smaller cosine between them make a right angle.
_SQUARE = 1e-6


class ShapeFields:
    """Those of one shape."""

    def __init__(self, editing: Editing, name: str) -> None:
        self._editing, self._system, self._name = editing, editing.system, name
        self._shape = editing.system.shapes[name]

    def all(self) -> list[Field]:
        """The weight and the sizes first, as a problem gives them."""
        editing, name, is_fixed = self._editing, self._name, self._name in self._system.ground
        weight = not_negative(
            "Weight", self._shape.weight, lambda new: editing.changed("bodies", name, weight=new), "force"
        )
        return [
            *([] if is_fixed else [weight]),
            *self._sizes(),
            *self._frictions(),
            *self._passing(),
            Field(
                "Fixed", "flag", is_fixed, lambda is_on: editing.put(with_fixed(self._system, name, is_on))
            ),
            *self._place(),
            *self._segment(),
            *([] if is_fixed else [editing.range_flag(weight_name(name), "Find its weight's range")]),
        ]

    def _mapped(self, move: Callable[[complex], complex], is_turned: bool = False) -> Document:
        shape = with_points(self._shape, move)
        return self._editing.put(reshaped(self._system, self._name, shape, move, is_turned=is_turned))

    def _scaled(self, origin: complex, way: complex, along: float, across: float = 1.0) -> Document:
        def move(point: complex) -> complex:
            local = (point - origin) / way
            return origin + way * complex(local.real * along, local.imag * across)

        return self._mapped(move)

    def _length(self, label: str, origin: complex, span: complex) -> Field:
        return positive(label, abs(span), lambda new: self._scaled(origin, span, new / abs(span)), "length")

    def _angle(self, label: str, origin: complex, span: complex) -> Field:
        def turn(angle: float) -> Document:
            by = heading(angle) * abs(span) / span
            return self._mapped(lambda point: origin + (point - origin) * by, is_turned=True)

        return number(label, degrees(span), turn, "angle")

    def _sizes(self) -> list[Field]:
        shape, points = self._shape, key_points(self._shape)
        if isinstance(shape, Disc | Bowl):
            return [positive("Radius", shape.radius, partial(self._with_radius, shape), "length")]
        if isinstance(shape, Rod) and len(points) == 2:
            start, end = sorted(points, key=lambda point: (round(point.imag, 9), point.real))
            return [self._length("Length", start, end - start), self._angle("Angle", start, end - start)]
        if is_block(shape):
            origin, base = points[0], points[1] - points[0]
            return [
                self._length("Width", origin, base),
                self._length("Height", origin, points[3] - origin),
                self._angle("Angle", origin, base),
            ]
        return self._of_wedge()

    def _wedge(self) -> tuple[complex, complex, complex] | None:
        """The sharp edge, the right angle and the top, if it is a right-angled triangle."""
        points = key_points(self._shape)
        if not isinstance(self._shape, Plate) or len(points) != 3:
            return None
        for index, heel in enumerate(points):
            edge, top = points[index - 1], points[index - 2]
            if abs(dot(edge - heel, top - heel)) <= _SQUARE * abs((edge - heel) * (top - heel)):
                is_upright = index != 1 and abs(edge - heel) < abs(top - heel)
                return (top, heel, edge) if is_upright else (edge, heel, top)
        return None

    def _of_wedge(self) -> list[Field]:
        if (corners := self._wedge()) is None:
            return []
        edge, heel, top = corners
        base, height = heel - edge, abs(top - heel)

        def sharpen(angle: float) -> Document:
            if not 0 < angle < 90:
                raise Invalid("it must be between 0° and 90°.")
            return self._scaled(edge, base, 1.0, abs(base) * math.tan(math.radians(angle)) / height)

        def lengthen(length: float) -> Document:
            return self._scaled(edge, base, length / abs(base), length / abs(base))

        return [
            number("Wedge angle", degrees(complex(abs(base), height)), sharpen, "angle"),
            positive("Length", abs(base), lengthen, "length"),
            self._length("Height", heel, top - heel),
            self._angle("Angle of its base", edge, base if base.real > 0 else -base),
        ]

    def _with_radius(self, shape: Disc | Bowl, radius: float) -> Document:
        centre, ratio = complex(*shape.centre), radius / shape.radius
        new = replace(shape, radius=radius)
        return self._editing.put(
            reshaped(self._system, self._name, new, lambda at: centre + (at - centre) * ratio)
        )

    def _segment(self) -> list[Field]:
        shape = self._shape
        if not isinstance(shape, Disc | Bowl):
            return []

        def cut(angles: Pair | None) -> Document:
            new = replace(shape, angles=angles)
            return self._editing.put(reshaped(self._system, self._name, new, lambda at: at))

        fields = pair_fields(shape.angles, cut, "angle", ("Rim from", "Rim to")) if shape.angles else []
        if isinstance(shape, Bowl):
            return fields
        return [
            Field("Segment", "flag", bool(fields), lambda is_on: cut((180.0, 360.0) if is_on else None)),
            *fields,
        ]

    def _place(self) -> list[Field]:
        shape, points = self._shape, key_points(self._shape)
        is_regular = isinstance(shape, Disc | Bowl | Knot) or len(points) == 2 or is_block(shape)
        if is_regular or self._wedge():
            return pair_fields((points[0].real, points[0].imag), partial(self._moved_to, points[0]), "length")
        return [
            field
            for index, at in enumerate(points, 1)
            for field in pair_fields(
                (at.real, at.imag), partial(self._with_corner, at), "length", (f"x{index}", f"y{index}")
            )
        ]

    def _moved_to(self, old: complex, new: Pair) -> Document:
        """The coordinate that was typed is held; the other gives way to the contacts."""
        to = complex(*new)
        by = to - old
        way = 1 + 0j if by.real else 1j
        shape = with_points(self._shape, lambda at: at + by)
        gauge = gauged(self._name, to, way, dot(to, way))
        return self._editing.put(reshaped(self._system, self._name, shape, lambda at: at + by, [gauge]))

    def _with_corner(self, old: complex, new: Pair) -> Document:
        shape = with_points(self._shape, lambda at: complex(*new) if at == old else at)
        refuse_faults([shape])
        move = along_sides(self._shape, shape, layout_of(self._system).reach)
        return self._editing.put(reshaped(self._system, self._name, shape, move))

    def _frictions(self) -> list[Field]:
        def roughen(letter: str, mu: float) -> Document:
            return self._editing.changed("contacts", letter, mu=mu)

        return [
            friction(
                f"μ at {letter} ({self._other((found.first, found.second))})",
                found.mu,
                partial(roughen, letter),
            )
            for letter, found in layout_of(self._system).contacts.items()
            if self._name in (found.first, found.second)
        ]

    def _other(self, two: tuple[str, str]) -> str:
        return self._system.called(two[two[0] == self._name]).removeprefix("the ")

    def _passing(self) -> list[Field]:
        """For each shape that it cuts into, or passes already."""
        system = self._system

        def let_pass(two: tuple[str, str], is_on: bool) -> Document:
            others = tuple(other for other in system.passing if set(other) != set(two))
            return self._editing.put(replace(system, passing=(*others, two) if is_on else others))

        pairs = {
            self._other(two): two
            for two in (*layout_of(system).collisions, *system.passing)
            if self._name in two
        }
        return [
            Field(f"In front of {other}", "flag", two in system.passing, partial(let_pass, two))
            for other, two in sorted(pairs.items())
        ]
