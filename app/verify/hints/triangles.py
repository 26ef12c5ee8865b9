"""Closing a polygon of known forces with two sides whose directions are known."""

from collections.abc import Sequence

from app.hand.drawing import HandDrawing
from app.verify.hints.linking import parallel_drawn
from app.verify.hints.work import Work, right_readings
from graphics.construction.draft import Look
from graphics.construction.straights import Parallel


def begun(drawing: HandDrawing, head: str, tail: str, lines: Sequence[str]) -> int:
    """How many of the parallels to two lines, through the head and the tail, the student has drawn."""
    parallels = [one for one in drawing.on("force") if isinstance(one, Parallel) and not one.hidden]
    return sum(
        any(one.to == line and drawing.lies_on(point, one.id) for one in parallels)
        for point, line in zip((head, tail), lines, strict=True)
    )


def close_with_parallels(
    work: Work, head: str, tail: str, lines: Sequence[str], sides: Sequence[Look], corner: Look
) -> str:
    """From the head of the known forces back to their tail. Gives the words for the second stage."""
    is_begun = begun(work.drawing, head, tail, lines)
    tasks = parallel_drawn(work, head, lines[0]) + parallel_drawn(work, tail, lines[1])
    crossing = work.meet(work.parallel(head, lines[0]), work.parallel(tail, lines[1]), **corner)
    ends = []
    for start, end, side in ((head, crossing, sides[0]), (crossing, tail, sides[1])):
        before = len(work.operations)
        if not side.get("reads"):
            work.join(start, end, **side)
        elif not is_read(work, side):
            work.segment(start, end, **side)
        ends += [head if start == head else tail] * (len(work.operations) > before)
    first, second, at_head, at_tail = map(work.words, (*lines, head, tail))
    if is_begun:
        reading = ", and say what each side stands for" if sides[0].get("reads") else ""
        joins = f"With Segment, join {work.list_of(ends)} to where the two parallels cross{reading}."
        return tasks + (joins if ends else "")
    return (
        f"Close it with a side parallel to {first} and one parallel to {second}: with Two parallels, click "
        f"{first}, {at_head}, {second} and {at_tail}."
    )


def is_read(work: Work, side: Look) -> bool:
    """Whether the quantity that a side would answer has its answer."""
    return side.get("reads") in right_readings(work.analysis)
