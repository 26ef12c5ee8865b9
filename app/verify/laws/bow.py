"""In one diagram every joint is gone round the same way, so each bar has its place between two points."""

from collections.abc import Mapping

from app.contract.examiner import Joint
from app.verify.audit import Audit
from graphics.construction.straights import Parallel
from solvers.problems.reference import Reference, reference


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
            audit.blame(
                line.through,
                "wrong-order",
                _advice(audit, line.through, first, second, joint),
            )
            return True
    return False


def _advice(audit: Audit, corner: str, first: Parallel, second: Parallel, joint: Joint) -> str:
    say = audit.say
    return (
        f"The two parallels of {say(corner)} are exchanged. That gives the right forces at {joint.called}, "
        f"but the next joint cannot go on from there. Draw {say(first.to)} through {say(second.through)}, "
        f"and {say(second.to)} through {say(first.through)}."
    )


def dead_end(
    audit: Audit,
    corners: Mapping[str, tuple[list[Parallel], Joint]],
    sides_at: Mapping[str, list[Reference]],
) -> tuple[str, str] | None:
    """The newest corner, if a bar of it runs to a load that begins or ends only at the other bar's point."""
    if not corners:
        return None
    corner, ((first, second), joint) = list(corners.items())[-1]

    def meets_load_at(line: Parallel, point: str) -> bool:
        for load in sides_at.get(point, ()):
            place = audit.examiner.place_of(audit.problem, load) if load.kind == "load" else None
            if place is None or load in joint.forces or (bar := reference(line.to)) is None:
                continue
            there = audit.examiner.joint_of(audit.analysis, audit.problem, [bar], Reference("node", place))
            if there is not None and not any(part.kind == "support" for part in there.forces):
                return True
        return False

    pairs = (first, second), (second, first)
    if any(meets_load_at(line, line.through) for line, _ in pairs):
        return None
    if any(meets_load_at(line, other.through) for line, other in pairs):
        return corner, _advice(audit, corner, first, second, joint)
    return None
