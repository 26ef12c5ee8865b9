"""Edits to a cable."""

from collections.abc import Collection

from msgspec.structs import replace

from app.document.edits.transform import Motion, with_key_renamed
from solvers.problems.cable import Cable, CableGiven, Spread, Weight
from solvers.problems.reference import Reference
from solvers.problems.units import Conversion


def with_load(cable: Cable, name: str, load: Weight | Spread) -> Cable:
    return replace(cable, loads={**cable.loads, name: load})


def removed(cable: Cable, parts: Collection[Reference]) -> Cable:
    return replace(
        cable,
        loads={name: load for name, load in cable.loads.items() if Reference("load", name) not in parts},
    )


def moved(cable: Cable, parts: Collection[Reference], by: complex) -> Cable:
    """When an end moves, the loads keep their share of the span."""
    shift, given = Motion(by).point, cable.given
    start, end = (
        shift(at) if Reference("node", name) in parts else at
        for name, at in (("from", cable.start), ("to", cable.end))
    )

    def along(x: float, key: str) -> float:
        if (start, end) == (cable.start, cable.end):
            return shift((x, 0))[0] if key in parts else x
        share = (x - cable.start[0]) / (cable.end[0] - cable.start[0])
        return end[0] if share == 1 else float(f"{start[0] + share * (end[0] - start[0]):.14g}")

    def load_of(load: Weight | Spread, key: str) -> Weight | Spread:
        return replace(
            load, x=along(load.x, key) if isinstance(load, Weight) else tuple(along(x, key) for x in load.x)
        )

    if given.through is not None:
        given = CableGiven(
            through=shift(given.through)
            if Reference("given", "through") in parts
            else (along(given.through[0], ""), given.through[1])
        )
    return replace(
        cable,
        start=start,
        end=end,
        given=given,
        loads={n: load_of(one, Reference("load", n)) for n, one in cable.loads.items()},
    )


def flipped(cable: Cable) -> Cable:
    """Cable to arch, or back. A given height is mirrored too."""
    given = cable.given
    if given.through is not None:
        given = CableGiven(through=(given.through[0], 2 * cable.chord(given.through[0]) - given.through[1]))
    elif given.lowest is not None:
        given = CableGiven(lowest=cable.start[1] + cable.end[1] - given.lowest)
    return replace(cable, arch=not cable.arch, given=given)


def renamed(cable: Cable, part: Reference, new: str) -> Cable:
    """Only its loads have names."""
    return replace(cable, loads=with_key_renamed(cable.loads, part.name, new))


def converted(cable: Cable, to: Conversion) -> Cable:
    def load_of(load: Weight | Spread) -> Weight | Spread:
        if isinstance(load, Weight):
            return Weight(to.number(load.x, "length"), to.number(load.value, "force"))
        return Spread(
            to.pair(load.x, "length"), to.number(load.start, "line load"), to.optional(load.end, "line load")
        )

    old = cable.given
    thrust, tension = (to.optional(value, "force") for value in (old.H, old.tension))
    sag, length, lowest = (to.optional(value, "length") for value in (old.sag, old.length, old.lowest))
    given = CableGiven(thrust, sag, tension, length, lowest, old.through and to.pair(old.through, "length"))
    loads = {name: load_of(load) for name, load in cable.loads.items()}
    return Cable(
        to.pair(cable.start, "length"),
        to.pair(cable.end, "length"),
        given,
        loads,
        to.number(cable.weight, "line load"),
        cable.arch,
    )
