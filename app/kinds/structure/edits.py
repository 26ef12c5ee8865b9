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


def add_node(structure: Structure, at: complex) -> tuple[Structure, str]:
    """The node at a place: the one that is there, or a new one, which splits any member under it."""
    near = 1e-9 * structure.size()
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
    member, axis, second = structure.members[name], structure.axis(name), next(fresh_names(structure.members))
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


def add_member(structure: Structure, start: complex, end: complex, like: Member) -> Structure:
    """A straight member is cut at the joints that it passes; one that is already there is left."""
    structure, first = add_node(structure, start)
    structure, last = add_node(structure, end)
    if first == last:
        return structure
    stops = [first, last]
    if like.through is None:
        spots = {
            name: (complex(*at) - start) / (end - start)
            for name, at in structure.nodes.items()
            if name not in stops
        }
        stops[1:1] = sorted(
            (n for n, at in spots.items() if abs(at.imag) < 1e-9 and 0 < at.real < 1),
            key=lambda n: spots[n].real,
        )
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
    prefix = "F" if isinstance(load, PointLoad) else "M" if isinstance(load, Couple) else "q"
    name = next(fresh_names(structure.loads, prefix))
    return with_load(structure, name, load), name


def with_load(structure: Structure, name: str, load: Load) -> Structure:
    return replace(structure, loads={**structure.loads, name: load})


def with_member(structure: Structure, name: str, member: Member) -> Structure:
    return replace(structure, members={**structure.members, name: member})


def with_support(structure: Structure, node: str, support: Support) -> Structure:
    return replace(structure, supports={**structure.supports, node: support})


def as_support(structure: Structure, name: str, kind: SupportType) -> Structure:
    """An imported line stands for one reaction, so a pin takes the place of a second unit load there too."""
    load = structure.loads[name]
    assert isinstance(load, PointLoad) and load.node is not None
    force = complex(*load.vector)
    support = Support(
        kind, round(math.degrees(cmath.phase(force)), 9) % 180 if Support(kind).slides else 90.0
    )
    twins = [
        key
        for key, one in structure.loads.items()
        if key != name
        and isinstance(one, PointLoad)
        and one.node == load.node
        and abs(abs(complex(*one.vector)) - 1) < 1e-9
    ]
    gone = [name, *twins[: not support.slides and abs(abs(force) - 1) < 1e-9]]
    return with_support(removed(structure, [Reference("load", key) for key in gone]), load.node, support)


def with_hinge(structure: Structure, node: str, is_hinge: bool) -> Structure:
    return replace(
        structure, hinges=(*(other for other in structure.hinges if other != node), *[node] * is_hinge)
    )


def removed(structure: Structure, parts: Collection[Reference]) -> Structure:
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
    members = [structure.members[name] for name in names_in(parts, "member")]
    return names_in(parts, "node") | {node for member in members for node in (member.start, member.end)}


def moved(structure: Structure, parts: Collection[Reference], by: complex) -> Structure:
    nodes = structure.nodes | {
        name: Motion(by).point(structure.nodes[name]) for name in nodes_of(structure, parts)
    }
    arcs = {}
    for name, member in structure.members.items():
        if member.through is not None:  # an arc keeps its shape
            start, end = (complex(*nodes[node]) for node in (member.start, member.end))
            old = structure.axis(name)
            if (start, end) != old[:2]:
                bulge = (complex(*member.through) - old.start) / (old.end - old.start)
                arcs[name] = replace(member, through=tidy(start + bulge * (end - start)))
    return replace(structure, nodes=nodes, members=structure.members | arcs if arcs else structure.members)


def renamed(structure: Structure, part: Reference, new: str) -> Structure:
    def of(what: str, name: str) -> str:
        return new if (what, name) == (part.kind, part.name) else name

    def load_of(load: Load) -> Load:
        if load.member is not None:
            return replace(load, member=of("member", load.member))
        return replace(load, node=of("node", getattr(load, "node", "")))

    return Structure(
        {of("node", name): at for name, at in structure.nodes.items()},
        {
            of("member", n): replace(m, start=of("node", m.start), end=of("node", m.end))
            for n, m in structure.members.items()
        },
        tuple(of("node", node) for node in structure.hinges),
        {of("node", node): support for node, support in structure.supports.items()},
        {of("load", name): load_of(load) for name, load in structure.loads.items()},
    )


def converted(structure: Structure, to: Conversion) -> Structure:
    def load_of(load: Load) -> Load:
        if isinstance(load, LineLoad):
            return replace(
                load, start=to.pair(load.start, "line load"), end=load.end and to.pair(load.end, "line load")
            )
        if isinstance(load, Couple):
            return replace(load, value=to.number(load.value, "moment"))
        return replace(load, vector=to.pair(load.vector, "force"))

    def member_of(member: Member) -> Member:
        through, thickness = (
            member.through and to.pair(member.through, "length"),
            to.optional(member.thickness, "length"),
        )
        return replace(
            member,
            through=through,
            thickness=thickness,
            EA=to.optional(member.EA, "force"),
            EI=to.optional(member.EI, "EI"),
        )

    return Structure(
        {name: to.pair(at, "length") for name, at in structure.nodes.items()},
        {name: member_of(member) for name, member in structure.members.items()},
        structure.hinges,
        {
            n: replace(s, settlement=s.settlement and to.pair(s.settlement, "length"))
            for n, s in structure.supports.items()
        },
        {name: load_of(load) for name, load in structure.loads.items()},
    )
