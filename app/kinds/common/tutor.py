"""What the tutors of link polygons share."""

from collections.abc import Sequence
from typing import TypeVar

from app.contract.tutor import Tutor
from graphics.geometry.shapes import Straight
from graphics.methods.funicular import good_pole
from solvers.problems.problem import Problem

P = TypeVar("P", bound=Problem)


class PolygonTutor(Tutor[P]):
    """It puts a pole where the automatic constructions would."""

    def pole(
        self, corners: Sequence[complex], lines: Sequence[Straight], ends: Sequence[Straight]
    ) -> complex:
        return good_pole(corners, lines, ends)
