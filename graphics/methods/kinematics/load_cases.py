"""Ordinates and trains where no release makes a chain: the structure is drawn under those very loads."""

from collections.abc import Sequence

from msgspec.structs import replace

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft
from graphics.methods.effects import effects
from graphics.methods.embedding import force_stand_ins
from solvers.problems.base import Pair
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Y_AXIS, Reference
from solvers.problems.structure import Load, PointLoad, Structure
from solvers.problems.variation import spot_at, under_unit_load, unloaded


def _point_of(load: PointLoad) -> Reference:
    if load.member is not None and load.at is not None:
        return Reference("member", load.member, load.at)
    assert load.node is not None
    return Reference("node", load.node)


def read_under_weights(
    sheet: Draft,
    structure: Structure,
    path: Sequence[str],
    weights: Sequence[Pair],
    effect: Quantity,
    wanted: Quantity,
) -> None:
    """Read the effect of weights, each an x and a size: a train's, or for a unit weight an ordinate."""
    loads: dict[str, Load] = {}
    stand_ins: dict[str, str] = {}
    points = []
    for x, weight in weights:
        spot = spot_at(structure, path, x)
        for share in under_unit_load(structure, spot).loads.values() if spot and weight else ():
            assert isinstance(share, PointLoad)
            name, down = f"P{len(loads) + 1}", share.vector[1] * weight
            loads[name] = replace(share, vector=(0.0, down))
            points.append(_point_of(share))
            line = sheet.parallel(points[-1], Y_AXIS, hidden=True)
            tail = sheet.point("force", 0j, hidden=True)
            force = sheet.segment(tail, sheet.carry(tail, line, down, hidden=True), hidden=True)
            stand_ins |= force_stand_ins(name, line, force)
    if not loads:
        sheet.constant(0.0, reads=wanted)
        return
    case = replace(unloaded(structure), loads=loads)
    is_train = wanted.symbol == "train"
    purpose = "Draw the structure under the train" if is_train else f"For {wanted}, put a unit load there"
    found = effects(sheet, case, [effect], stand_ins, purpose)[effect]
    with sheet.aside(f"So under {'the train' if is_train else f'the unit load for {wanted}'},") as step:
        for name, point in zip(loads, points, strict=True):
            sheet.offset(point, 0j, label=name, style="link")
        if is_train:
            sheet.total([found], reads=wanted)
        else:
            sheet.compute("a / b", found, sheet.constant(weights[0][1], "force"), reads=wanted)
        step.say(f"{effect} = {quoted(found, effect.dimension, signed=True)}.")
