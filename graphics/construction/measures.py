"""Operations that measure the drawing, and the arithmetic that classical methods do on measurements."""

import math
from string import ascii_lowercase
from typing import Annotated

import numpy as np
from msgspec import Meta, field

from graphics.construction.formula import formula
from graphics.construction.operation import MEASURABLE, Operation, Slot
from graphics.geometry.shapes import Angle, Arc, Polygon, Straight, Value, magnitude
from solvers.problems.base import cross, dot
from solvers.problems.errors import Invalid
from solvers.problems.units import Powers


class Protractor(Operation, frozen=True, tag="protractor"):
    start: str = field(name="from")
    vertex: str
    to: str

    gives = "angle"
    slots = (Slot("start", "point"), Slot("vertex", "point"), Slot("to", "point"))
    phrase = "angle at {vertex} from {start} to {to}"

    def apply(self, start: complex, vertex: complex, end: complex) -> Angle | None:
        return None if vertex in (start, end) else Angle(vertex, start - vertex, end - vertex)


class Area(Operation, frozen=True, tag="area"):
    of: str
    signed: bool = False

    gives = "number"
    slots = (Slot("of", "polygon arc"),)
    phrase = "area of {of}"

    def apply(self, figure: Polygon | Arc) -> float:
        area = figure.area if isinstance(figure, Polygon) else figure.radius**2 * figure.sweep / 2
        return area if self.signed else abs(area)


class Number(Operation, frozen=True, tag="number"):
    value: float
    dimension: Powers | None = None
    """None where a file does not say."""

    gives = "number"
    phrase = "the number {value}"

    def apply(self) -> float:
        return float(self.value)


class Component(Operation, frozen=True, tag="component"):
    of: str
    to: str

    gives = "number"
    slots = (Slot("of", "straight"), Slot("to", "straight", True))
    phrase = "{of} measured along {to}"

    def apply(self, segment: Straight, line: Straight) -> float:
        return dot(segment.vector, line.tangent(0))


class Moment(Operation, frozen=True, tag="moment"):
    """A force times the measured distance of its line from a point, anticlockwise."""

    about: str
    line: str
    force: str

    gives = "number"
    slots = (Slot("about", "point"), Slot("line", "straight"), Slot("force", "straight", True))
    phrase = "moment of {force}, acting along {line}, about {about}"

    def apply(self, about: complex, line: Straight, force: Straight) -> float:
        return cross(line.origin - about, force.vector)


class Compute(Operation, frozen=True, tag="compute"):
    """A formula in a, b, c ..., which stand for the measures of the objects in `of`."""

    formula: str
    of: Annotated[tuple[str, ...], Meta(min_length=1, max_length=26)]

    gives = "number"
    slots = (Slot("of", MEASURABLE, True),)
    phrase = "{formula} of {of}"

    def fault(self) -> str | None:
        try:
            formula(self.formula, ascii_lowercase[: len(self.of)])
        except Invalid:
            return (
                "its formula may hold numbers, + - * / ^, sqrt and a letter (a, b ...) for each object "
                "in 'of'."
            )
        return None

    def apply(self, *measured: Value) -> float | None:
        letters = ascii_lowercase[: len(measured)]
        result = formula(self.formula, letters)(dict(zip(letters, map(magnitude, measured), strict=True)))
        return result if math.isfinite(result) else None


class Total(Operation, frozen=True, tag="total"):
    of: Annotated[tuple[str, ...], Meta(min_length=1)]

    gives = "number"
    slots = (Slot("of", MEASURABLE, True),)
    phrase = "sum of {of}"

    def apply(self, *measured: Value) -> float:
        return math.fsum(map(magnitude, measured))


class Unknown(Operation, frozen=True, tag="unknown"):
    """One unknown of equations a·x + b·y + ... + k = 0, whose measured terms are listed row by row."""

    terms: tuple[float | str, ...]
    unknowns: Annotated[int, Meta(ge=1, le=200)]
    index: Annotated[int, Meta(ge=0)]

    gives = "number"
    slots = (Slot("terms", MEASURABLE, True),)
    phrase = "unknown {index} of equations in {unknowns} unknowns"

    def fault(self) -> str | None:
        if self.inputs() and len(self.terms) % (self.unknowns + 1) == 0 and self.index < self.unknowns:
            return None
        return "each equation needs a term for each unknown and one more, and 'index' counts from 0."

    def apply(self, *measured: Value) -> float | None:
        rest = map(magnitude, measured)
        terms = np.array([next(rest) if isinstance(term, str) else term for term in self.terms])
        terms = terms.reshape(-1, self.unknowns + 1)
        # Forces and moments differ in size, so rows and columns are evened out first.
        widths = abs(terms[:, :-1]).max(axis=0)
        if not widths.all():
            return None
        matrix = terms[:, :-1] / widths
        heights = np.maximum(abs(matrix).max(axis=1), 1e-6)
        answer, _, rank, _ = np.linalg.lstsq(matrix / heights[:, None], -terms[:, -1] / heights, rcond=1e-11)
        return float(answer[self.index] / widths[self.index]) if rank == self.unknowns else None
