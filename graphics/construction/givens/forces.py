"""The parts of a body under forces: its forces and couples, unknowns, contacts and corners."""

from graphics.construction.givens.lookup import part, part_dimension, parts
from graphics.geometry.shapes import LINE, Straight, Value
from solvers.problems.base import heading
from solvers.problems.forces import Forces
from solvers.problems.reference import Reference
from solvers.problems.units import Dimension

_DIMENSIONS: dict[str, Dimension] = {"load": "force", "couple": "moment"}


@part.register
def _part(body: Forces, wanted: Reference) -> Value | None:
    name = wanted.name
    match wanted.kind:
        case "load":
            force = body.forces[name]
            return Straight(complex(*force.point), complex(*force.vector), LINE)
        case "point":
            return complex(*body.forces[name].point)
        case "unknown":
            unknown = body.unknowns[name]
            return Straight(complex(*unknown.point), heading(unknown.angle), LINE)
        case "foot":
            return complex(*body.unknowns[name].point)
        case "contact":
            return complex(*body.contacts[name].point)
        case "corner":
            return complex(*body.outline[int(name)])
        case "couple":
            return float(body.couples[name])
    raise LookupError(wanted)


@parts.register
def _parts(body: Forces) -> list[Reference]:
    return [
        *(Reference("load", force) for force in body.forces),
        *(Reference("point", force) for force in body.forces),
        *(Reference("couple", couple) for couple in body.couples),
        *(Reference("unknown", unknown) for unknown in body.unknowns),
        *(Reference("foot", unknown) for unknown in body.unknowns),
        *(Reference("contact", contact) for contact in body.contacts),
        *(Reference("corner", str(corner)) for corner in range(len(body.outline))),
    ]


@part_dimension.register
def _part_dimension(body: Forces, wanted: Reference) -> Dimension | None:
    return _DIMENSIONS.get(wanted.kind)
