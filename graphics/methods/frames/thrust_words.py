"""What the steps along a line of thrust say and mark."""

from collections.abc import Mapping

from graphics.construction.notes import Thrust
from graphics.methods.frames.telling import Teller
from graphics.methods.frames.walk import Walk
from graphics.methods.funicular import signed
from solvers.problems.base import listing
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference


def _foot(tell: Teller, point: str, link: str) -> str:
    """The point of a link that is nearest. It is found on a copy, or the link would be drawn up to it."""
    sheet = tell.sheet
    copy = sheet.parallel(sheet.point_on(link, 0.0, hidden=True), link, hidden=True)
    return sheet.meet(copy, sheet.perpendicular(point, link, hidden=True), hidden=True)


def ray_in_words(tell: Teller, walk: Walk, node: str) -> str:
    """The resultant as it reaches a node, and its distance from that node."""
    sheet, point = tell.sheet, Reference("node", node)
    ray = tell.mark(walk.pole, walk.corner, "force")
    if walk.link is None:
        couple = tell.size(walk.couple, "moment") if walk.couple else "0"
        return f"At {node} the forces so far cancel, and leave a couple of {couple}."
    foot = _foot(tell, point, walk.link)
    arm = sheet.segment(point, foot, hidden=True)
    if tell.is_nil(arm, "length"):
        return f"At {node} the ray is {ray}, and the line passes through {node}."
    if sheet.number(arm) < tell.length:  # a longer one would take the view far off the frame
        sheet.mark(point, foot, "e")
    return f"At {node} the ray is {ray}, and the line passes at e = {tell.size(arm, 'length')}."


def section_in_words(
    tell: Teller, thrust: Thrust, at: float, readings: Mapping[Quantity, tuple[str, int]], shear_sign: int
) -> str:
    """How N, V and M follow from the ray at a section. Each reading is a number, and its sign."""
    sheet = tell.sheet
    forces: list[str] = []
    moments: list[str] = []
    for wanted, (number, sign) in readings.items():
        shown_sign = sign * shear_sign if wanted.symbol == "V" else sign
        value = f"{wanted} = {tell.value(signed(sheet, number, shown_sign), wanted.dimension)}"
        (forces if wanted.dimension == "force" else moments).append(value)
    tail, head = (sheet.point_on(thrust.ray, end, hidden=True) for end in (0.0, 1.0))
    # Its parts get the marks where they are asked for, or the three would lie over each other.
    ray = tell.size(thrust.ray, "force") if forces else tell.mark(tail, head, "force")
    sentences = [f"At the section of member {thrust.member} the ray is {ray}."]
    if forces:
        tangent = Reference("tangent", thrust.member, at)
        along = sheet.parallel(tail, tangent, hidden=True)
        corner = sheet.meet(along, sheet.perpendicular(head, tangent, hidden=True), hidden=True)
        tell.mark(tail, corner, "force", "N")
        tell.mark(corner, head, "force", "V")
        sentences.append(f"Resolve it along and across the axis: {listing(forces)}.")
    if moments and thrust.link is None:
        sentences.append(f"A couple alone is left: {listing(moments)}.")
    elif moments and thrust.link is not None:
        point = Reference("member", thrust.member, at)
        arm = sheet.segment(point, _foot(tell, point, thrust.link), hidden=True)
        sentences.append(f"Times its distance e = {tell.size(arm, 'length')}, it gives {listing(moments)}.")
    return " ".join(sentences)
