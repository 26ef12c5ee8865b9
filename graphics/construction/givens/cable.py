"""The parts of a cable: its ends, its loads, and what is given about its shape."""

from graphics.construction.givens.lookup import converted_reference, part, part_dimension, parts
from graphics.geometry.shapes import LINE, Straight, Value
from solvers.problems.cable import Cable, Spread, Weight
from solvers.problems.reference import Reference
from solvers.problems.units import Conversion, Dimension


@part.register
def _part(cable: Cable, wanted: Reference) -> Value | None:
    name = wanted.name
    if wanted.kind == "node":
        ends = {"from": cable.start, "to": cable.end}
        return complex(*ends[name])
    if wanted.kind == "plumb":
        places = {"from": cable.start, "to": cable.end, "through": cable.given.through}
        if (place := places[name]) is not None:
            return Straight(complex(*place), 1j, LINE)
    if wanted.kind == "upright" and len(wanted.at) == 1:
        return Straight(complex(wanted.at[0], cable.chord(wanted.at[0])), 1j, LINE)
    if wanted.kind == "chord":
        left, right = cable.ends
        return Straight(left, right - left)
    if wanted.kind == "given" and name in cable.given.__struct_fields__:
        value = getattr(cable.given, name)
        if value is not None:
            return complex(*value) if name == "through" else float(value)
    if wanted.kind == "load":
        load = cable.loads[name]
        weight = load if isinstance(load, Weight) else _strip(load, wanted.at)
        return Straight(complex(weight.x, cable.chord(weight.x)), -1j * weight.value, LINE)
    raise LookupError(wanted)


def _strip(load: Spread, borders: tuple[float, ...]) -> Weight:
    """The trapezium between two x, by default all of it, as one weight at its centroid."""
    low, high = borders or sorted(load.x)
    first, last = load.at(low), load.at(high)
    force = (first + last) * (high - low) / 2
    share = (first + 2 * last) / (3 * (first + last)) if force else 0.5
    return Weight(low + (high - low) * share, force)


@parts.register
def _parts(cable: Cable) -> list[Reference]:
    found = [Reference("node", "from"), Reference("node", "to")]
    found += [Reference("load", load) for load in cable.loads]
    if cable.given.through:
        found.append(Reference("given", "through"))
    return found


@part_dimension.register
def _part_dimension(cable: Cable, wanted: Reference) -> Dimension | None:
    if wanted.kind == "given":
        return "force" if wanted.name in ("H", "tension") else "length"
    return "force" if wanted.kind == "load" else None


@converted_reference.register
def _converted_reference(cable: Cable, wanted: Reference, to: Conversion) -> Reference:
    """The borders of a strip are values of x, and not fractions."""
    if not wanted.at:
        return wanted
    return Reference(wanted.kind, wanted.name, *(to.number(x, "length") for x in wanted.at))
