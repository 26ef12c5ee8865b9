"""Edits to a cable."""

from collections.abc import Collection

from msgspec.structs import replace

from app.document.edits.transform import Motion, with_key_renamed
from solvers.problems.cable import Cable, CableGiven, Spread, Weight
from solvers.problems.reference import Reference
from solvers.problems.units import Conversion


def with_load(cable: Cable, name: str, load: Weight | Spread) -> Cable:
    """With a load added, or put in place of its namesake."""
    return replace(cable, loads={**cable.loads, name: load})


def removed(cable: Cable, parts: Collection[Reference]) -> Cable:
    """Only its loads can go."""
    return replace(
        cable,
        loads={name: load for name, load in cable.loads.items() if Reference("load", name) not in parts},
    )


def at_same_share(x: float, cable: Cable, start: float, end: float) -> float:
    """Where x goes when the ends move to these values of x."""
    share = (x - cable.start[0]) / (cable.end[0] - cable.start[0])
    return end if share == 1 else float(f"{start + share * (end - start):.14g}")


def moved(cable: Cable, parts: Collection[Reference], by: complex) -> Cable:
    """When an end moves, the loads keep their share of the span."""
    shift = Motion(by).point
    start = shift(cable.start) if Reference("node", "from") in parts else cable.start
    end = shift(cable.end) if Reference("node", "to") in parts else cable.end

    def moved_x(x: float, is_selected: bool) -> float:
        if (start, end) == (cable.start, cable.end):
            return shift((x, 0))[0] if is_selected else x
        return at_same_share(x, cable, start[0], end[0])

    def moved_load(name: str, load: Weight | Spread) -> Weight | Spread:
        is_selected = Reference("load", name) in parts
        if isinstance(load, Weight):
            return replace(load, x=moved_x(load.x, is_selected))
        return replace(load, x=tuple(moved_x(x, is_selected) for x in load.x))

    given = cable.given
    if (through := given.through) is not None:
        if Reference("given", "through") in parts:
            given = CableGiven(through=shift(through))
        else:
            x, y = through
            given = CableGiven(through=(moved_x(x, is_selected=False), y))
    loads = {name: moved_load(name, load) for name, load in cable.loads.items()}
    return replace(cable, start=start, end=end, given=given, loads=loads)


def flipped(cable: Cable) -> Cable:
    """Cable to arch, or back. A given height is mirrored too."""
    given = cable.given
    if given.through is not None:
        x, y = given.through
        given = CableGiven(through=(x, 2 * cable.chord(x) - y))
    elif given.lowest is not None:
        given = CableGiven(lowest=cable.start[1] + cable.end[1] - given.lowest)
    return replace(cable, arch=not cable.arch, given=given)


def renamed(cable: Cable, part: Reference, new: str) -> Cable:
    """Only its loads have names."""
    return replace(cable, loads=with_key_renamed(cable.loads, part.name, new))


def converted(cable: Cable, to: Conversion) -> Cable:
    """The same cable in other units."""

    def converted_load(load: Weight | Spread) -> Weight | Spread:
        if isinstance(load, Weight):
            return Weight(to.number(load.x, "length"), to.number(load.value, "force"))
        return Spread(
            to.pair(load.x, "length"), to.number(load.start, "line load"), to.optional(load.end, "line load")
        )

    old = cable.given
    given = CableGiven(
        H=to.optional(old.H, "force"),
        sag=to.optional(old.sag, "length"),
        tension=to.optional(old.tension, "force"),
        length=to.optional(old.length, "length"),
        lowest=to.optional(old.lowest, "length"),
        through=None if old.through is None else to.pair(old.through, "length"),
    )
    loads = {name: converted_load(load) for name, load in cable.loads.items()}
    return Cable(
        to.pair(cable.start, "length"),
        to.pair(cable.end, "length"),
        given,
        loads,
        to.number(cable.weight, "line load"),
        cable.arch,
    )
