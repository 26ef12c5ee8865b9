"""Operations that measure the drawing, and the arithmetic that classical methods do on measurements."""

import math
from collections.abc import Mapping
from string import ascii_lowercase
from typing import Annotated, Self

import numpy as np
from msgspec import Meta, field
from msgspec.structs import replace

from graphics.construction.formula import formula
from graphics.construction.formula_dimensions import converted_formula, formula_dimension
from graphics.construction.homogeneity import ANY, PURE, Constant, Monomial, Purity, Scope
from graphics.construction.operation import MEASURABLE, Operation, Slot
from graphics.geometry.shapes import Angle, Arc, Polygon, Straight, Value, magnitude
from solvers.problems.base import cross, dot
from solvers.problems.errors import Invalid
from solvers.problems.units import Conversion, Powers

# An equation whose terms are all smaller than this share of their columns is not magnified further.
FAINTEST_EQUATION = 1e-6
# Equations count as dependent when a singular value falls below this share of the largest.
SINGULAR = 1e-11


class Protractor(Operation, frozen=True, tag="protractor"):
    """The angle at a vertex, anticlockwise from one point to another."""

    start: str = field(name="from")
    vertex: str
    to: str

    gives = "angle"
    slots = (Slot("start", "point"), Slot("vertex", "point"), Slot("to", "point"))
    phrase = "angle at {vertex} from {start} to {to}"

    def apply(self, start: complex, vertex: complex, end: complex) -> Angle | None:
        """None if an arm has no length."""
        return None if vertex in (start, end) else Angle(vertex, start - vertex, end - vertex)


class Area(Operation, frozen=True, tag="area"):
    """The area of a polygon, or of the sector of an arc. If `signed`, anticlockwise is positive."""

    of: str
    signed: bool = False

    gives = "number"
    slots = (Slot("of", "polygon arc"),)
    phrase = "area of {of}"

    def apply(self, figure: Polygon | Arc) -> float:
        """A sector has r²·φ / 2."""
        area = figure.area if isinstance(figure, Polygon) else figure.radius**2 * figure.sweep / 2
        return area if self.signed else abs(area)

    def dimensions(self, scope: Scope) -> Monomial:
        """The square of its sheet's unit."""
        return scope.sheet**2


class Number(Operation, frozen=True, tag="number"):
    """A number that is given or chosen."""

    value: float
    dimension: Powers | None = None
    """None where a file does not say."""

    gives = "number"
    phrase = "the number {value}"

    def apply(self) -> float:
        """Its value."""
        return float(self.value)

    def dimensions(self, scope: Scope) -> Monomial:
        """As stated, or else as its use demands."""
        if not self.value:
            return ANY
        dimension = scope.equations.unknown() if self.dimension is None else Monomial.of(self.dimension)
        scope.declare(Constant("value"), dimension, Purity.UNSTATED)
        return dimension

    def converted(self, constants: Mapping[Constant, Powers], to: Conversion) -> Self:
        """It keeps a dimension that was deduced for it."""
        dimension = constants.get(Constant("value"), self.dimension)
        return replace(super().converted(constants, to), dimension=dimension)


class Component(Operation, frozen=True, tag="component"):
    """The component of a straight along a line."""

    of: str
    to: str

    gives = "number"
    slots = (Slot("of", "straight"), Slot("to", "straight", True))
    phrase = "{of} measured along {to}"

    def apply(self, segment: Straight, line: Straight) -> float:
        """vector · the line's direction."""
        return dot(segment.vector, line.tangent(0))

    def dimensions(self, scope: Scope) -> Monomial:
        """That of the vector which is resolved."""
        return scope.measure(self.of)


class Moment(Operation, frozen=True, tag="moment"):
    """A force times the measured distance of its line from a point, anticlockwise."""

    about: str
    line: str
    force: str

    gives = "number"
    slots = (Slot("about", "point"), Slot("line", "straight"), Slot("force", "straight", True))
    phrase = "moment of {force}, acting along {line}, about {about}"

    def apply(self, about: complex, line: Straight, force: Straight) -> float:
        """arm × force."""
        return cross(line.origin - about, force.vector)

    def dimensions(self, scope: Scope) -> Monomial:
        """force × distance."""
        return scope.measure(self.force) * scope.sheet


class Compute(Operation, frozen=True, tag="compute"):
    """A formula in a, b, c ..., which stand for the measures of the objects in `of`."""

    formula: str
    of: Annotated[tuple[str, ...], Meta(min_length=1, max_length=26)]

    gives = "number"
    slots = (Slot("of", MEASURABLE, True),)
    phrase = "{formula} of {of}"

    def fault(self) -> str | None:
        """The formula must be plain arithmetic in its letters."""
        try:
            formula(self.formula, ascii_lowercase[: len(self.of)])
        except Invalid:
            return (
                "its formula may hold numbers, + - * / ^, sqrt and a letter (a, b ...) for each object "
                "in 'of'."
            )
        return None

    def apply(self, *measured: Value) -> float | None:
        """None where the result is not finite."""
        letters = ascii_lowercase[: len(measured)]
        result = formula(self.formula, letters)(dict(zip(letters, map(magnitude, measured), strict=True)))
        return result if math.isfinite(result) else None

    def dimensions(self, scope: Scope) -> Monomial:
        """That of the formula, in which each number is a constant."""
        letters = dict(zip(ascii_lowercase, map(scope.measure, self.of), strict=False))
        return formula_dimension(self.formula, letters, scope, "formula")

    def converted(self, constants: Mapping[Constant, Powers], to: Conversion) -> Self:
        """The numbers in the formula are rewritten where they have a dimension."""
        in_formula: dict[int, Powers] = {}
        others: dict[Constant, Powers] = {}
        for constant, dimension in constants.items():
            if constant.position is None:
                others[constant] = dimension
            else:
                in_formula[constant.position] = dimension
        text = converted_formula(self.formula, in_formula, to) if in_formula else self.formula
        return replace(super().converted(others, to), formula=text)


class Total(Operation, frozen=True, tag="total"):
    """The sum of the measures of some objects."""

    of: Annotated[tuple[str, ...], Meta(min_length=1)]

    gives = "number"
    slots = (Slot("of", MEASURABLE, True),)
    phrase = "sum of {of}"

    def apply(self, *measured: Value) -> float:
        """Summed without rounding on the way."""
        return math.fsum(map(magnitude, measured))

    def dimensions(self, scope: Scope) -> Monomial:
        """That which all its terms share."""
        return scope.equations.common(*map(scope.measure, self.of))


class Unknown(Operation, frozen=True, tag="unknown"):
    """One unknown of equations a·x + b·y + ... + k = 0, whose measured terms are listed row by row."""

    terms: tuple[float | str, ...]
    unknowns: Annotated[int, Meta(ge=1, le=200)]
    index: Annotated[int, Meta(ge=0)]

    gives = "number"
    slots = (Slot("terms", MEASURABLE, True),)
    phrase = "unknown {index} of equations in {unknowns} unknowns"

    def fault(self) -> str | None:
        """The terms must fill whole equations."""
        if self.inputs() and len(self.terms) % (self.unknowns + 1) == 0 and self.index < self.unknowns:
            return None
        return "each equation needs a term for each unknown and one more, and 'index' counts from 0."

    def apply(self, *measured: Value) -> float | None:
        """By least squares; None if the equations leave an unknown open."""
        rest = map(magnitude, measured)
        terms = np.array([next(rest) if isinstance(term, str) else term for term in self.terms])
        terms = terms.reshape(-1, self.unknowns + 1)
        # Forces and moments differ in size, so rows and columns are evened out first.
        widths = abs(terms[:, :-1]).max(axis=0)
        if not widths.all():
            return None
        matrix = terms[:, :-1] / widths
        heights = np.maximum(abs(matrix).max(axis=1), FAINTEST_EQUATION)
        right_side = -terms[:, -1] / heights
        answer, _, rank, _ = np.linalg.lstsq(matrix / heights[:, None], right_side, rcond=SINGULAR)
        return float(answer[self.index] / widths[self.index]) if rank == self.unknowns else None

    def dimensions(self, scope: Scope) -> Monomial:
        """In each equation a·x, b·y ... and k agree. The unknowns of one set of equations share the work."""
        unknowns, typed = scope.equations.once((self.terms, self.unknowns), lambda: self._balanced(scope))
        for position, dimension in typed.items():
            scope.field("terms", self.terms[position], dimension, position)
        return unknowns[self.index]

    def _balanced(self, scope: Scope) -> tuple[list[Monomial], dict[int, Monomial]]:
        """The dimension of each unknown, and of each typed term by its position."""
        equations = scope.equations
        unknowns = [equations.unknown() for _ in range(self.unknowns)]
        typed: dict[int, Monomial] = {}
        for first in range(0, len(self.terms), self.unknowns + 1):
            products = []
            for position, unknown in enumerate([*unknowns, PURE], first):
                term = self.terms[position]
                if isinstance(term, str):
                    products.append(scope.measure(term) * unknown)
                elif term:
                    typed[position] = equations.unknown()
                    products.append(typed[position] * unknown)
            equations.common(*products)
        return unknowns, typed
