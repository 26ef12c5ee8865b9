"""What the constructions of the rod share, and Biezeno's arcs applied to it."""

import cmath
import math
from collections.abc import Callable, Sequence
from itertools import takewhile

from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.measures import Protractor
from graphics.construction.straights import Heading
from graphics.methods.elastica.arcs import ELEMENTS, Biezeno, rough, strike
from graphics.methods.elastica.redraw import first_root
from solvers.problems.elastica import Rod


def tip_bearing(rod: Rod, miss: Callable[[float], float]) -> float | None:
    """The angle from the tip's tangent to the force at which `miss` closes; None for a straight rod.

    It starts from the most bent shape, so as to stay on the branch that is reached by loading from zero.
    """
    if rod.slenderness > 14:
        raise NotApplicable(
            "the rod is pulled so straight that its tip lies along the force. Lower the force."
        )
    if not rod.slenderness or rod.bearing < 1e-9 or (rod.bearing == math.pi and rod.slenderness < 1):
        return None
    if rod.slenderness < 3e-3:
        raise NotApplicable("the rod bends too little to be drawn. Raise the force.")
    start = math.log(rod.slenderness + 9)
    trials = takewhile(lambda t: t > -7.5, (start - 0.1 * index - 0.004 * index**2 for index in range(52)))
    root = first_root(lambda t: miss(rod.bearing / math.cosh(math.exp(t))), trials)
    if root is None and (rod.bearing < math.pi or rod.slenderness > 2):
        raise NotApplicable("so few steps cannot follow so bent a rod. Use more.")
    return None if root is None else rod.bearing / math.cosh(math.exp(root))


def lay_off_force(sheet: Draft) -> str:
    tail = sheet.point("force", 0j, hidden=True)
    return sheet.segment(tail, sheet.lay_off(tail, "load:P", hidden=True), hidden=True)


def read_tip(sheet: Draft, root: str, tip: str, heading: str, force: str, way: float = 1.0) -> None:
    """`heading` is the tangent at the tip; `way` is -1 if it points back along the rod."""
    with sheet.step(
        "Measure the tip from the clamp, and its angle. The force times its lever arm is the moment "
        "at the clamp."
    ):
        sheet.marks.named["tip"] = [tip]
        chord = sheet.segment(root, tip, hidden=True)
        sheet.component(chord, "axis:x", reads="tip_x")
        sheet.component(chord, "axis:y", reads="tip_y")
        arms = (
            sheet.carry(tip, line, abs(sheet.vector(chord)) / 6, scale, hidden=True)
            for line, scale in (("axis:x", 1.0), (heading, way))
        )
        sheet.add(Protractor(next(arms), tip, next(arms), id=sheet.id, reads="tip_angle"))
        sheet.moment(
            root,
            sheet.parallel(tip, force, hidden=True) if sheet.vector(force) else chord,
            force,
            reads="Mroot",
        )


def straight(sheet: Draft, rod: Rod) -> None:
    with sheet.step("No bent curve of this length closes, so the rod stays straight."):
        tip = sheet.carry("node:A", "axis:x", rod.length)
        sheet.marks.named["curve"] = [sheet.segment("node:A", tip, style="bold")]
        force = lay_off_force(sheet)
    read_tip(sheet, "node:A", tip, "axis:x", force)


def biezeno(sheet: Draft, rod: Rod, options: Biezeno, ask: Sequence[str]) -> None:
    count, size = options.elements or ELEMENTS, abs(complex(*rod.force))
    element, stiffnesses = rod.length / count, [rod.EI] * count

    def back_from_tip(bearing: float) -> tuple[complex, float]:
        return rough(-cmath.rect(size, bearing), element, stiffnesses)

    bearing = tip_bearing(rod, lambda bearing: bearing - back_from_tip(bearing)[1] - rod.bearing)
    if bearing is None:
        straight(sheet, rod)
        return
    angle = rod.bearing - bearing
    start = back_from_tip(bearing)[0] * cmath.rect(1, angle)
    with sheet.step(
        f"Start at the tip, where the moment is zero. Its angle, {math.degrees(angle):.1f}°, is "
        "varied until the last tangent lies along the clamp."
    ):
        tip = sheet.offset("node:A", start if rod.side > 0 else start.conjugate())
        tangent = sheet.add(Heading(tip, 180 + rod.side * math.degrees(angle), id=sheet.id, hidden=True))
        force = lay_off_force(sheet)
        line = sheet.parallel(tip, force, style="dashed", trim=False)
    chain = strike(sheet, tip, tangent, line, force, element, stiffnesses)
    sheet.marks.named |= {"curve": chain.arcs, "points": chain.points[::-1]}
    read_tip(sheet, chain.points[-1], tip, tangent, force, -1.0)
