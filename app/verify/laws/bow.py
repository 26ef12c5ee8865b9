"""In one diagram every joint is gone round the same way, so each bar has its place between two points."""

from collections.abc import Mapping

from app.contract.examiner import Joint
from app.verify.audit import Audit
from graphics.construction.straights import Parallel
from solvers.problems.reference import Reference


def blame_exchanged(
    audit: Audit,
    corners: Mapping[str, tuple[list[Parallel], Joint]],
    lines: list[Parallel],
    known: Mapping[Reference, complex],
) -> bool:
    """Whether these two parallels fail because an earlier corner has its own two the wrong way round.

    That closes its own joint as well, but puts the corner opposite, in the parallelogram of the two forces.
    """
    total = sum(known.values())
    for line, other in (lines, lines[::-1]):
        if line.through not in corners:
            continue
        (first, second), joint = corners[line.through]
        opposite = audit.at(first.through) + audit.at(second.through) - audit.at(line.through)
        step = opposite - audit.at(other.through)
        shares_a_bar = first.to in known or second.to in known
        if shares_a_bar and min(abs(step - total), abs(step + total)) <= audit.slack("force"):
            say = audit.say
            audit.blame(
                line.through,
                "wrong-order",
                f"the two parallels of {say(line.through)} are exchanged. That gives the right forces at "
                f"{joint.called}, but the next joint cannot go on from there. Draw {say(first.to)} through "
                f"{say(second.through)}, and {say(second.to)} through {say(first.through)}.",
            )
            return True
    return False
