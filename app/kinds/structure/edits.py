"""Edits to a structure."""

import cmath
import itertools
import math
from collections.abc import Collection

import numpy as np
from msgspec.structs import replace

from app.document.edits.transform import Motion, fresh_names, tidy
from solvers.problems.reference import Reference, names_in
from solvers.problems.structure import (
    Couple,
    LineLoad,
    Load,
    Member,
    PointLoad,
    Release,
    Structure,
    Support,
    SupportType,
)
from solvers.problems.units import Conversion

# Places closer than this share of the structure, or of a new member, differ only by rounding.
_SAME_PLACE = 1e-9
# An imported force whose size is this close to 1 marks a reaction's line.
_UNIT_SIZE = 1e-9
_LOAD_LETTERS = {PointLoad: "F", Couple: "M", LineLoad: "q"}


def add_node(structure: Structure, at: complex) -> tuple[Structure, str]:
    """The node at a place: the one that is there, or a new one, which splits any member under it."""
    near = _SAME_PLACE * structure.size()
    for name, point in structure.nodes.items():
        if abs(complex(*point) - at) <= near:
            return structure, name
    node = next(fresh_names(structure.nodes, None))
    structure = replace(structure, nodes={**structure.nodes, node: tidy(at)})
    for name in list(structure.members):
        axis = structure.axis(name)
        fraction = axis.fraction_nearest(at)
        if 0 < fraction < 1 and abs(axis.point(fraction) - at) <= near:
            structure = _split(structure, name, node, fraction)
    return structure, node


def _split(structure: Structure, name: str, node: str, at: float) -> Structure:
    """Cut a member in two at a node, and share its loads between the halves."""
    member, axis = structure.members[name], structure.axis(name)
    second = next(fresh_names(structure.members))
    release = member.release or Release()
    halves = {
        name: replace(member, end=node, release=Release(start=release.start) if release.start else None),
        second: replace(member, start=node, release=Release(end=release.end) if release.end else None),
    }
    reaches = {name: (0.0, at), second: (at, 1.0)}
    if axis.sweep:
        halves = {
            half: replace(halves[half], through=tidy(axis.point(sum(reaches[half]) / 2))) for half in halves
        }
    loads = dict(structure.loads)
    for key, load in structure.loads.items():
        if load.member != name:
            continue
        del loads[key]
        for half, (low, high) in reaches.items():
            if not isinstance(load, LineLoad):
                if key not in loads and low <= (load.at or 0.0) <= high:
                    loads[key] = replace(load, member=half, at=((load.at or 0.0) - low) / (high - low))
            elif (first := max(low, load.span[0])) < (last := min(high, load.span[1])):
                start, end = map(tidy, load.nominal(np.array([first, last])).tolist())
                span = (first - low) / (high - low), (last - low) / (high - low)
                fresh = next(fresh_names({*loads, *structure.loads}, "q")) if key in loads else key
                loads[fresh] = LineLoad(half, start, None if end == start else end, span, load.axes)
    return replace(structure, members=structure.members | halves, loads=loads)


def _joints_between(structure: Structure, start: complex, end: complex, ends: Collection[str]) -> list[str]:
    """The joints on the straight from start to end, in order, other than its own ends."""
    shares = {}
    for name, at in structure.nodes.items():
        if name not in ends:
            relative = (complex(*at) - start) / (end - start)
            if abs(relative.imag) < _SAME_PLACE and 0 < relative.real < 1:
                shares[name] = relative.real
    return sorted(shares, key=lambda name: shares[name])


def add_member(structure: Structure, start: complex, end: complex, like: Member) -> Structure:
    """A straight member is cut at the joints that it passes; one that is already there is left."""
    structure, first = add_node(structure, start)
    structure, last = add_node(structure, end)
    if first == last:
        return structure
    stops = [first, last]
    if like.through is None:
        stops = [first, *_joints_between(structure, start, end, stops), last]
    members = dict(structure.members)
    joined = {
        frozenset((member.start, member.end)) for member in members.values() if member.through == like.through
    }
    names = fresh_names(members)
    for tail, head in itertools.pairwise(stops):
        if frozenset((tail, head)) not in joined:
            members[next(names)] = replace(like, start=tail, end=head)
    return replace(structure, members=members)


def add_load(structure: Structure, load: Load) -> tuple[Structure, str]:
    """The structure with the load, and the name that the load got."""
    name = next(fresh_names(structure.loads, _LOAD_LETTERS[type(load)]))
    return with_load(structure, name, load), name


def with_load(structure: Structure, name: str, load: Load) -> Structure:
    """Add or replace the load of that name."""
    return replace(structure, loads={**structure.loads, name: load})


def with_member(structure: Structure, name: str, member: Member) -> Structure:
    """Add or replace the member of that name."""
    return replace(structure, members={**structure.members, name: member})


def with_support(structure: Structure, node: str, support: Support) -> Structure:
    """Add or replace the support at a joint."""
    return replace(structure, supports={**structure.supports, node: support})


def _is_unit_force(load: Load, node: str) -> bool:
    return (
        isinstance(load, PointLoad) and load.node == node and abs(abs(complex(*load.vector)) - 1) < _UNIT_SIZE
    )


def as_support(structure: Structure, name: str, kind: SupportType) -> Structure:
    """An imported line stands for one reaction, so a pin takes the place of a second unit load there too."""
    load = structure.loads[name]
    assert isinstance(load, PointLoad) and load.node is not None
    support, gone = Support(kind, 90.0), [name]
    if support.slides:
        support = Support(kind, round(math.degrees(cmath.phase(complex(*load.vector))), 9) % 180)
    elif _is_unit_force(load, load.node):
        twins = [
            key for key, other in structure.loads.items() if key != name and _is_unit_force(other, load.node)
        ]
        gone += twins[:1]
    return with_support(removed(structure, [Reference("load", key) for key in gone]), load.node, support)


def with_hinge(structure: Structure, node: str, is_hinge: bool) -> Structure:
    """Make a joint a hinge, or rigid."""
    others = tuple(other for other in structure.hinges if other != node)
    return replace(structure, hinges=(*others, node) if is_hinge else others)


def removed(structure: Structure, parts: Collection[Reference]) -> Structure:
    """A joint takes its members, support and loads with it, and a member its loads."""
    nodes, members, loads, supports = (
        names_in(parts, kind) for kind in ("node", "member", "load", "support")
    )
    members |= {
        name for name, member in structure.members.items() if member.start in nodes or member.end in nodes
    }
    return Structure(
        {name: at for name, at in structure.nodes.items() if name not in nodes},
        {name: member for name, member in structure.members.items() if name not in members},
        tuple(node for node in structure.hinges if node not in nodes),
        {node: support for node, support in structure.supports.items() if node not in nodes | supports},
        {
            name: load
            for name, load in structure.loads.items()
            if name not in loads and load.member not in members and getattr(load, "node", None) not in nodes
        },
    )


def nodes_of(structure: Structure, parts: Collection[Reference]) -> set[str]:
    """The joints among the parts, and the ends of the members among them."""
    members = [structure.members[name] for name in names_in(parts, "member")]
    return names_in(parts, "node") | {node for member in members for node in (member.start, member.end)}


def moved(structure: Structure, parts: Collection[Reference], by: complex) -> Structure:
    """A member moves by its joints, so its neighbours stretch."""
    nodes = structure.nodes | {
        name: Motion(by).point(structure.nodes[name]) for name in nodes_of(structure, parts)
    }
    arcs = {}
    for name, member in structure.members.items():
        if member.through is not None:  # an arc keeps its shape
            start, end = (complex(*nodes[node]) for node in (member.start, member.end))
            old = structure.axis(name)
            if (start, end) != (old.start, old.end):
                bulge = (complex(*member.through) - old.start) / (old.end - old.start)
                arcs[name] = replace(member, through=tidy(start + bulge * (end - start)))
    # The very same members tell a drag that it can keep their incidence.
    members = structure.members | arcs if arcs else structure.members
    return replace(structure, nodes=nodes, members=members)


def renamed(structure: Structure, part: Reference, new: str) -> Structure:
    """With the new name wherever the part is mentioned."""

    def name_of(kind: str, name: str) -> str:
        return new if (kind, name) == (part.kind, part.name) else name

    def load_of(load: Load) -> Load:
        if load.member is not None:
            return replace(load, member=name_of("member", load.member))
        return replace(load, node=name_of("node", getattr(load, "node", "")))

    return Structure(
        {name_of("node", name): at for name, at in structure.nodes.items()},
        {
            name_of("member", name): replace(
                member, start=name_of("node", member.start), end=name_of("node", member.end)
            )
            for name, member in structure.members.items()
        },
        tuple(name_of("node", node) for node in structure.hinges),
        {name_of("node", node): support for node, support in structure.supports.items()},
        {name_of("load", name): load_of(load) for name, load in structure.loads.items()},
    )


def converted(structure: Structure, to: Conversion) -> Structure:
    """The same structure in other units."""

    def load_of(load: Load) -> Load:
        if isinstance(load, LineLoad):
            return replace(
                load, start=to.pair(load.start, "line load"), end=load.end and to.pair(load.end, "line load")
            )
        if isinstance(load, Couple):
            return replace(load, value=to.number(load.value, "moment"))
        return replace(load, vector=to.pair(load.vector, "force"))

    def member_of(member: Member) -> Member:
        return replace(
            member,
            through=member.through and to.pair(member.through, "length"),
            thickness=to.optional(member.thickness, "length"),
            EA=to.optional(member.EA, "force"),
            EI=to.optional(member.EI, "EI"),
        )

    return Structure(
        {name: to.pair(at, "length") for name, at in structure.nodes.items()},
        {name: member_of(member) for name, member in structure.members.items()},
        structure.hinges,
        {
            node: replace(support, settlement=support.settlement and to.pair(support.settlement, "length"))
            for node, support in structure.supports.items()
        },
        {name: load_of(load) for name, load in structure.loads.items()},
    )
