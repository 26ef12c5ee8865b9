"""What the constructions of the rod share, and Biezeno's arcs applied to it."""

import cmath
import math
from collections.abc import Callable, Sequence

from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.measures import Protractor
from graphics.construction.straights import Heading
from graphics.methods.elastica.arcs import ELEMENTS, Biezeno, end_of_arcs, strike
from graphics.methods.elastica.redraw import first_root
from solvers.problems.elastica import Rod
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference

CLAMP = Reference("node", "A")

# Past this slenderness the tip lies within a few millionths of a radian of the force.
_MOST_SLENDER = 14
# Below this the tip turns by no more than that.
_LEAST_SLENDER = 3e-3
# A force within this angle of the rod's axis, in radians, only pulls.
_ALONG_THE_ROD = 1e-9
# The trials end at this ln t, where the tip has turned less than that of the least slender rod.
_LAST_TRIAL = -7.5


def tip_bearing(rod: Rod, miss: Callable[[float], float]) -> float | None:
    """The angle from the tip's tangent to the force at which `miss` closes; None for a straight rod.

    It starts from the most bent shape, so as to stay on the branch that is reached by loading from zero.
    """
    if rod.slenderness > _MOST_SLENDER:
        raise NotApplicable(
            "the rod is pulled so straight that its tip lies along the force. Lower the force."
        )
    # Euler's load is at a slenderness of π/2. A drawn rod buckles somewhere between 1 and 2.
    is_pure_compression = rod.bearing == math.pi
    if not rod.slenderness or rod.bearing < _ALONG_THE_ROD or (is_pure_compression and rod.slenderness < 1):
        return None
    if rod.slenderness < _LEAST_SLENDER:
        raise NotApplicable("the rod bends too little to be drawn. Raise the force.")

    def bearing_for(log_t: float) -> float:
        """The clamp's bearing over cosh t, which spreads the trials well for small and large loads."""
        return rod.bearing / math.cosh(math.exp(log_t))

    most_bent = math.log(rod.slenderness + 9)
    trials = (most_bent - 0.1 * index - 0.004 * index**2 for index in range(52))
    root = first_root(lambda log_t: miss(bearing_for(log_t)), (at for at in trials if at > _LAST_TRIAL))
    if root is not None:
        return bearing_for(root)
    if is_pure_compression and rod.slenderness <= 2:
        return None
    raise NotApplicable("so few steps cannot follow so bent a rod. Use more.")


def lay_off_force(sheet: Draft) -> str:
    """The force at the tip, as a hidden segment of the force sheet."""
    tail = sheet.point("force", 0j, hidden=True)
    return sheet.segment(tail, sheet.lay_off(tail, Reference("load", "P"), hidden=True), hidden=True)


def read_tip(sheet: Draft, root: str, tip: str, tangent: str, force: str, way: float = 1.0) -> None:
    """Measure the tip from the `root`. `way` is -1 if its `tangent` points back along the rod."""
    with sheet.step(
        "Measure the tip from the clamp, and its angle. The force times its lever arm is the moment "
        "at the clamp."
    ):
        sheet.marks.named["tip"] = [tip]
        chord = sheet.segment(root, tip, hidden=True)
        sheet.component(chord, X_AXIS, reads=Quantity("tip_x"))
        sheet.component(chord, Y_AXIS, reads=Quantity("tip_y"))
        arm = abs(sheet.vector(chord)) / 6
        level = sheet.carry(tip, X_AXIS, arm, hidden=True)
        ahead = sheet.carry(tip, tangent, arm, way, hidden=True)
        sheet.add(Protractor(level, tip, ahead, id=sheet.id, reads=Quantity("tip_angle")))
        # A force of zero has no line, and any will do for it.
        line = sheet.parallel(tip, force, hidden=True) if sheet.vector(force) else chord
        sheet.moment(root, line, force, reads=Quantity("Mroot"))


def draw_straight(sheet: Draft, rod: Rod) -> None:
    """The rod that its force does not bend."""
    with sheet.step("No bent curve of this length closes, so the rod stays straight."):
        tip = sheet.carry(CLAMP, X_AXIS, rod.length)
        sheet.marks.named["curve"] = [sheet.segment(CLAMP, tip, style="bold")]
        force = lay_off_force(sheet)
    read_tip(sheet, CLAMP, tip, X_AXIS, force)


def biezeno(sheet: Draft, rod: Rod, options: Biezeno, ask: Sequence[Quantity]) -> None:
    """Strike arcs from the tip back to the clamp, at the tip angle that makes them arrive level."""
    count = options.elements or ELEMENTS
    element = rod.length / count
    stiffnesses = [rod.EI] * count
    force_size = abs(complex(*rod.force))

    def back_from_tip(bearing: float) -> tuple[complex, float]:
        return end_of_arcs(-cmath.rect(force_size, bearing), element, stiffnesses)

    def miss_at_clamp(bearing: float) -> float:
        _, turn = back_from_tip(bearing)
        return bearing - turn - rod.bearing

    bearing = tip_bearing(rod, miss_at_clamp)
    if bearing is None:
        draw_straight(sheet, rod)
        return
    tip_angle = rod.bearing - bearing
    chord, _ = back_from_tip(bearing)
    chord *= cmath.rect(1, tip_angle)
    with sheet.step(
        f"Start at the tip, where the moment is zero. Its angle, {math.degrees(tip_angle):.1f}°, is "
        "varied until the last tangent lies along the clamp."
    ):
        tip = sheet.offset(CLAMP, chord if rod.side > 0 else chord.conjugate())
        tangent = sheet.add(Heading(tip, 180 + rod.side * math.degrees(tip_angle), id=sheet.id, hidden=True))
        force = lay_off_force(sheet)
        line = sheet.parallel(tip, force, style="dashed", trim=False)
    curve = strike(sheet, tip, tangent, line, force, element, stiffnesses)
    sheet.marks.named |= {"curve": curve.arcs, "points": curve.points[::-1]}
    read_tip(sheet, curve.points[-1], tip, tangent, force, way=-1.0)
