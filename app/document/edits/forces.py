"""Edits to the forces on a body."""

from collections.abc import Collection, Mapping
from typing import TypeVar

from msgspec.structs import replace

from app.document.edits.transform import Motion, named
from solvers.problems.forces import Force, Forces
from solvers.problems.reference import owner
from solvers.problems.units import Conversion

T = TypeVar("T")


def removed(body: Forces, keys: Collection[str]) -> Forces:
    keys = [owner(key) for key in keys if ":" in key]

    def kept(group: Mapping[str, T], kind: str) -> dict[str, T]:
        return {name: one for name, one in group.items() if f"{kind}:{name}" not in keys}

    outline = () if named(keys, "corner") else body.outline
    forces = kept(body.forces, "load")
    vary = body.vary if body.vary in forces else None
    return Forces(
        forces,
        kept(body.couples, "couple"),
        kept(body.unknowns, "unknown"),
        outline,
        kept(body.contacts, "contact"),
        vary,
    )


def moved(body: Forces, keys: Collection[str], by: complex) -> Forces:
    keys, shift = [owner(key) for key in keys if ":" in key], Motion(by).point
    return replace(
        body,
        forces={
            n: replace(one, point=shift(one.point)) if f"load:{n}" in keys else one
            for n, one in body.forces.items()
        },
        unknowns={
            n: replace(one, point=shift(one.point)) if f"unknown:{n}" in keys else one
            for n, one in body.unknowns.items()
        },
        contacts={
            n: replace(one, point=shift(one.point)) if f"contact:{n}" in keys else one
            for n, one in body.contacts.items()
        },
        outline=tuple(
            shift(at) if f"corner:{index}" in keys else at for index, at in enumerate(body.outline)
        ),
    )


def renamed(body: Forces, kind: str, old: str, new: str) -> Forces:
    group = {"load": "forces", "couple": "couples", "unknown": "unknowns", "contact": "contacts"}[kind]
    body = replace(body, vary=new) if (kind, old) == ("load", body.vary) else body
    return replace(
        body, **{group: {new if name == old else name: one for name, one in getattr(body, group).items()}}
    )


def reordered(body: Forces, name: str, by: int) -> Forces:
    names = list(body.forces)
    index = names.index(name)
    names.insert(max(0, index + by), names.pop(index))
    return replace(body, forces={one: body.forces[one] for one in names})


def converted(body: Forces, to: Conversion) -> Forces:
    return Forces(
        {
            name: Force(to.pair(one.point, "length"), to.pair(one.vector, "force"))
            for name, one in body.forces.items()
        },
        {name: to.number(value, "moment") for name, value in body.couples.items()},
        {name: replace(one, point=to.pair(one.point, "length")) for name, one in body.unknowns.items()},
        tuple(to.pair(at, "length") for at in body.outline),
        {name: replace(one, point=to.pair(one.point, "length")) for name, one in body.contacts.items()},
        body.vary,
    )
