"""The force polygon of a rope on a post: a logarithmic spiral."""

import math
from collections.abc import Sequence

from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.straights import Heading
from graphics.methods.options import InStrips
from solvers.problems.rope import Rope

STRIPS = 16


class RopeSpiral(InStrips, frozen=True, tag="rope-spiral"):
    pass


def draw(sheet: Draft, rope: Rope, options: RopeSpiral, ask: Sequence[str]) -> None:
    count, lean = options.strips or STRIPS, math.degrees(math.atan(rope.mu))
    turn = rope.wrap / count
    if turn / 2 + lean > 80:
        raise NotApplicable("its pieces are too long for so rough a post. Use more strips.")
    with sheet.step(
        "Lay off the force at the held end from a pole O. The rope's force at every point is a ray "
        "along its tangent."
    ):
        pole = sheet.point("force", 0j, label="O")
        first = sheet.lay_off(pole, "axis:y", rope.force)
    for name, way in (("Fmax", 1), ("Fmin", -1)):
        corner = first
        for index in range(count):
            words = (
                f"Piece {index + 1}: the post pushes at ρ to the normal there. Draw that direction on to "
                "the ray of the next tangent."
            )
            with sheet.step(
                words
                if way > 0
                else "With the friction the other way, the spiral shrinks to the least force that holds."
                * (index == count - 1)
            ):
                ray = sheet.add(Heading(pole, 90 - turn * (index + 1), id=sheet.id, hidden=True))
                push = sheet.add(Heading(corner, way * lean - turn * (index + 0.5), id=sheet.id, hidden=True))
                corner, before = sheet.meet(ray, push, hidden=True), corner
                sheet.segment(before, corner, style="plain" if way > 0 else "dashed")
                sheet.segment(
                    pole,
                    corner,
                    style="reaction" if index == count - 1 else "ray",
                    reads=name if index == count - 1 else None,
                    hidden=way < 0 and index < count - 1,
                )
