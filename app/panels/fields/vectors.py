"""Fields for points and forces."""

import cmath
import math
from collections.abc import Callable

from app.document.edits.transform import tidy
from app.document.model import Document
from app.panels.fields.field import Field, number
from solvers.problems.base import Pair, heading
from solvers.problems.units import Dimension


def pair_fields(
    value: Pair,
    change: Callable[[Pair], Document],
    dimension: Dimension,
    labels: tuple[str, str] = ("x", "y"),
) -> list[Field]:
    """A field for each component."""
    return [
        number(labels[0], value[0], lambda x: change((x, value[1])), dimension),
        number(labels[1], value[1], lambda y: change((value[0], y)), dimension),
    ]


def force_fields(value: Pair, change: Callable[[Pair], Document]) -> list[Field]:
    """A force by size and angle, and by components. One of no size points down."""
    force = complex(*value)
    along = force / abs(force) if force else -1j
    return [
        number("Size", abs(force), lambda size: change(tidy(size * along)), "force"),
        number(
            "Angle",
            math.degrees(cmath.phase(along)),
            lambda angle: change(tidy(abs(force) * heading(angle))),
            "angle",
        ),
        *pair_fields(value, change, "force", ("Fx", "Fy")),
    ]
