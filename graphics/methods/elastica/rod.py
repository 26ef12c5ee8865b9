"""What the constructions of the rod share."""

import math
from collections.abc import Callable, Sequence

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.measures import Protractor
from graphics.construction.operation import Plan
from graphics.construction.straights import Ruler
from graphics.geometry.scales import round_up
from graphics.methods.elastica.planning import first_root
from graphics.methods.error_curve import Trial, error_curve
from solvers.problems.elastica import Rod
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.units import Dimension

CLAMP = Reference("node", "A")
TRIAL_TIPS = "trial tips"
"""The role of the points where the force acts in the trials, which are the first steps."""
_TIP_X, _TIP_Y = Quantity("tip_x"), Quantity("tip_y")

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


def close_the_miss(sheet: Draft, trials: Sequence[Trial], force: str, name: str, dimension: Dimension) -> str:
    """The error curve, on the force sheet, which shows nothing else. Gives the value without a miss."""
    values = [sheet.number(trial.value) for trial in trials]
    spread = round_up(max(values) - min(values))
    # A power of ten, so that the sheet's scale stays one of a scale ruler.
    per_unit = 10.0 ** round(math.log10(spread / sheet.number(force)))
    width = spread / per_unit
    sheet.marks.plan = Plan("ERROR CURVE", dimension, per_unit)
    origin = sheet.point("force", 0j, hidden=True)
    return error_curve(sheet, trials, origin, width, name)


def read_tip_x(sheet: Draft, root: str, tip: str) -> str:
    """How far the tip lies along the clamp's direction."""
    return sheet.add(Ruler(root, _under(sheet, root, tip), id=sheet.id, reads=_TIP_X, along=X_AXIS))


def read_tip_y(sheet: Draft, root: str, tip: str) -> str:
    """How far the tip lies across the clamp's direction."""
    return sheet.add(Ruler(_under(sheet, root, tip), tip, id=sheet.id, reads=_TIP_Y, along=Y_AXIS))


def _under(sheet: Draft, root: str, tip: str) -> str:
    level, upright = sheet.parallel(root, X_AXIS, hidden=True), sheet.parallel(tip, Y_AXIS, hidden=True)
    return sheet.meet(level, upright, hidden=True)


def read_tip_angle(sheet: Draft, rod: Rod, tip: str, tangent: str, way: float = 1.0) -> str:
    """`way` is -1 if the `tangent` points back along the rod."""
    arm = rod.length / 6
    level = sheet.carry(tip, X_AXIS, arm, hidden=True)
    ahead = sheet.carry(tip, tangent, arm, way, hidden=True)
    return sheet.add(Protractor(level, tip, ahead, id=sheet.id, reads=Quantity("tip_angle")))


def read_tip(sheet: Draft, rod: Rod, root: str, tip: str, tangent: str, force: str, way: float = 1.0) -> None:
    """Measure the tip from the `root`, and the moment and the stress there."""
    sheet.marks.named["tip"] = [tip]
    with sheet.step() as step:
        along, across = read_tip_x(sheet, root, tip), read_tip_y(sheet, root, tip)
        angle = read_tip_angle(sheet, rod, tip, tangent, way)
        # A force of zero has no line, and any will do for it.
        line = sheet.parallel(tip, force if sheet.vector(force) else X_AXIS, hidden=True)
        moment = sheet.moment(root, line, force, reads=Quantity("Mroot"))
        foot = sheet.meet(sheet.perpendicular(root, line, hidden=True), line, hidden=True)
        arm = sheet.segment(root, foot, hidden=True)
        step.say(
            f"The tip lies {quoted(along, 'length')} along and {quoted(across, 'length')} across, turned by "
            f"{quoted(angle, 'angle')}. The moment at the clamp is force × arm = "
            f"{quoted(force, 'force')} × {quoted(arm, 'length')} = {quoted(moment, 'moment')}."
        )
        if rod.thickness is not None and rod.E is not None:
            numbers = (
                sheet.constant(rod.E, "stress", hidden=True),
                sheet.constant(rod.thickness, "length", hidden=True),
                sheet.constant(rod.EI, "EI", hidden=True),
            )
            stress = sheet.compute("abs(a) * b * c / (2 * d)", moment, *numbers, reads=Quantity("stress"))
            step.say(f"The stress is M·E·t/2EI = {quoted(stress, 'stress')}.")


def draw_straight(sheet: Draft, rod: Rod) -> None:
    """The rod that its force does not bend."""
    with sheet.step("No bent curve of this length closes, so the rod stays straight."):
        tip = sheet.carry(CLAMP, X_AXIS, rod.length)
        sheet.marks.named["curve"] = [sheet.segment(CLAMP, tip, style="bold")]
        force = lay_off_force(sheet)
    read_tip(sheet, rod, CLAMP, tip, X_AXIS, force)
