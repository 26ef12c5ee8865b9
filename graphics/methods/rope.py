"""The force polygon of a rope on a post: a logarithmic spiral."""

import math
from collections.abc import Sequence

from graphics.construction.caption import quoted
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
    with sheet.step() as step:
        pole = sheet.point("force", 0j, label="O")
        held = sheet.lay_off(pole, Y_AXIS, rope.force)
        step.say(
            f"Lay off the held end's {quoted(sheet.mark(pole, held, 'F'), 'force')} from a pole O. Cut the "
            f"wrap into {count} pieces of {turn:.4g}°; the rope's force at each cut is a ray along its "
            f"tangent. ρ = arctan {rope.mu:g} = {friction_angle:.4g}°."
        )

    def next_corner(corner: str, piece: int, lean: float) -> str:
        """Where the push on a piece, leaning from its normal, meets the ray of the tangent at its end."""
        ray = sheet.add(Heading(pole, 90 - turn * piece, id=sheet.id, hidden=True))
        push = sheet.add(Heading(corner, lean - turn * (piece - 0.5), id=sheet.id, hidden=True))
        return sheet.meet(ray, push, hidden=True)

    growing = [held]
    for piece in range(1, count + 1):
        with sheet.step() as step:
            growing.append(next_corner(growing[-1], piece, friction_angle))
            push = sheet.segment(growing[-2], growing[-1], style="plain")
            if piece < count:
                ray = sheet.segment(pole, growing[-1], style="ray")
                sheet.mark(pole, growing[-1], "F")
            else:
                ray = sheet.segment(pole, growing[-1], style="reaction", reads=Quantity("Fmax"))
            step.say(
                f"Piece {piece}: draw the post's push at ρ to the normal at {turn * (piece - 0.5):.4g}° of "
                f"wrap, on to the ray at {turn * piece:.4g}°. The push is {quoted(push, 'force')}, and the "
                f"rope's force grows to {quoted(ray, 'force')}."
            )

    shrinking = [held]
    with sheet.step() as step:
        for piece in range(1, count + 1):
            shrinking.append(next_corner(shrinking[-1], piece, -friction_angle))
            sheet.segment(shrinking[-2], shrinking[-1], style="dashed")
        least = sheet.segment(pole, shrinking[-1], style="reaction", reads=Quantity("Fmin"))
        step.say(
            "With every push leaning the other way, the spiral shrinks to the least force that holds, "
            f"Fmin = {quoted(least, 'force')}."
        )
