"""The force polygon of a rope on a post: a logarithmic spiral."""

import math
from collections.abc import Sequence

from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.straights import Heading
from graphics.methods.options import InStrips
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Y_AXIS
from solvers.problems.rope import Rope

STRIPS = 16

# In degrees. As half a piece's turn and the angle of friction near 90°, the push misses the next ray.
_STEEPEST_PUSH = 80


class RopeSpiral(InStrips, frozen=True, tag="rope-spiral"):
    """`strips` is the number of equal pieces that the wrap is cut into."""


def draw(sheet: Draft, rope: Rope, options: RopeSpiral, ask: Sequence[Quantity]) -> None:
    """Each piece is held by the rope's force at its two ends and the post's push, at ρ = arctan μ."""
    count = options.strips or STRIPS
    friction_angle = math.degrees(math.atan(rope.mu))
    turn = rope.wrap / count
    if turn / 2 + friction_angle > _STEEPEST_PUSH:
        raise NotApplicable("its pieces are too long for so rough a post. Use more strips.")
    with sheet.step(
        "Lay off the force at the held end from a pole O. The rope's force at every point is a ray "
        "along its tangent."
    ):
        pole = sheet.point("force", 0j, label="O")
        held = sheet.lay_off(pole, Y_AXIS, rope.force)

    def next_corner(corner: str, piece: int, lean: float) -> str:
        """Where the push on a piece, leaning from its normal, meets the ray of the tangent at its end."""
        ray = sheet.add(Heading(pole, 90 - turn * piece, id=sheet.id, hidden=True))
        push = sheet.add(Heading(corner, lean - turn * (piece - 0.5), id=sheet.id, hidden=True))
        return sheet.meet(ray, push, hidden=True)

    growing = [held]
    for piece in range(1, count + 1):
        with sheet.step(
            f"Piece {piece}: the post pushes at ρ to the normal there. Draw that direction on to "
            "the ray of the next tangent."
        ):
            growing.append(next_corner(growing[-1], piece, friction_angle))
            sheet.segment(growing[-2], growing[-1], style="plain")
            if piece < count:
                sheet.segment(pole, growing[-1], style="ray")
            else:
                sheet.segment(pole, growing[-1], style="reaction", reads=Quantity("Fmax"))

    shrinking = [held]
    last_caption = "With the friction the other way, the spiral shrinks to the least force that holds."
    for piece in range(1, count + 1):
        with sheet.step(last_caption if piece == count else ""):
            shrinking.append(next_corner(shrinking[-1], piece, -friction_angle))
            sheet.segment(shrinking[-2], shrinking[-1], style="dashed")
            if piece < count:
                sheet.segment(pole, shrinking[-1], style="ray", hidden=True)
            else:
                sheet.segment(pole, shrinking[-1], style="reaction", reads=Quantity("Fmin"))
