"""Edits to the forces on a body."""

from collections.abc import Collection, Mapping
from typing import TypeVar

from msgspec.structs import replace

from app.document.edits.transform import Motion, with_key_renamed
from solvers.problems.forces import Contact, Force, Forces, UnknownForce
from solvers.problems.reference import Reference, names_in
from solvers.problems.units import Conversion

T = TypeVar("T")
Placed = TypeVar("Placed", Force, UnknownForce, Contact)


GROUPS = {"load": "forces", "couple": "couples", "unknown": "unknowns", "contact": "contacts"}
"""The field of the problem that holds each kind of part."""


def removed(body: Forces, parts: Collection[Reference]) -> Forces:
    """Any corner takes the whole outline with it."""
    gone = {part.owner for part in parts}

    def kept(group: Mapping[str, T], kind: str) -> dict[str, T]:
        return {name: entry for name, entry in group.items() if Reference(kind, name) not in gone}

    forces = kept(body.forces, "load")
    return Forces(
        forces,
        kept(body.couples, "couple"),
        kept(body.unknowns, "unknown"),
        () if names_in(gone, "corner") else body.outline,
        kept(body.contacts, "contact"),
        body.vary if body.vary in forces else None,
    )


def moved(body: Forces, parts: Collection[Reference], by: complex) -> Forces:
    """A force moves with its point."""
    moving = {part.owner for part in parts}
    shift = Motion(by).point

    def shifted(group: Mapping[str, Placed], kind: str) -> dict[str, Placed]:
        return {
            name: replace(entry, point=shift(entry.point)) if Reference(kind, name) in moving else entry
            for name, entry in group.items()
        }

    corners = names_in(moving, "corner")
    return replace(
        body,
        forces=shifted(body.forces, "load"),
        unknowns=shifted(body.unknowns, "unknown"),
        contacts=shifted(body.contacts, "contact"),
        outline=tuple(shift(at) if str(index) in corners else at for index, at in enumerate(body.outline)),
    )


def renamed(body: Forces, part: Reference, new: str) -> Forces:
    """The force whose range is wanted stays the same force."""
    if (part.kind, part.name) == ("load", body.vary):
        body = replace(body, vary=new)
    group = GROUPS[part.kind]
    return replace(body, **{group: with_key_renamed(getattr(body, group), part.name, new)})


def reordered(body: Forces, name: str, by: int) -> Forces:
    """With a force so many places later in the force polygon."""
    names = list(body.forces)
    index = names.index(name)
    names.insert(max(0, index + by), names.pop(index))
    return replace(body, forces={force: body.forces[force] for force in names})


def converted(body: Forces, to: Conversion) -> Forces:
    """The same body in other units."""

    def placed(group: Mapping[str, Placed]) -> dict[str, Placed]:
        return {name: replace(entry, point=to.pair(entry.point, "length")) for name, entry in group.items()}

    return Forces(
        forces={
            name: Force(to.pair(force.point, "length"), to.pair(force.vector, "force"))
            for name, force in body.forces.items()
        },
        couples={name: to.number(moment, "moment") for name, moment in body.couples.items()},
        unknowns=placed(body.unknowns),
        outline=tuple(to.pair(corner, "length") for corner in body.outline),
        contacts=placed(body.contacts),
        vary=body.vary,
    )
