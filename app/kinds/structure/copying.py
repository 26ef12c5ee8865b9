"""Copying a part of a structure."""

import cmath
import math
from collections.abc import Collection

from msgspec.structs import replace

from app.document.edits.transform import Motion, fresh_names, tidy
from app.kinds.structure.edits import (
    add_load,
    add_node,
    nodes_of,
    removed,
    with_hinge,
    with_member,
    with_support,
)
from graphics.construction.givens import path_of
from graphics.geometry.shapes import Value
from solvers.problems.base import heading
from solvers.problems.reference import Reference, names_in
from solvers.problems.structure import (
    Couple,
    LineLoad,
    Load,
    PointLoad,
    Structure,
    Support,
)


def extract(structure: Structure, parts: Collection[Reference]) -> Structure | None:
    """The selected joints and members, with what is on them."""
    nodes, members = nodes_of(structure, parts), names_in(parts, "member")
    rest = [Reference("node", name) for name in structure.nodes if name not in nodes]
    rest += [Reference("member", name) for name in structure.members if name not in members]
    return removed(structure, rest) if nodes else None


def merged(structure: Structure | None, piece: Structure, motion: Motion) -> Structure:
    """Add a copy of `piece`. Where a joint or member is there already, it keeps its own support and loads."""
    structure = structure or Structure()
    nodes: dict[str, str] = {}
    old_nodes = set(structure.nodes)
    for name, at in piece.nodes.items():
        structure, nodes[name] = add_node(structure, complex(*motion.point(at)))
    members: dict[str, str] = {}
    fresh = fresh_names(structure.members)
    joined = {
        (frozenset((member.start, member.end)), member.through) for member in structure.members.values()
    }
    for name, member in piece.members.items():
        copy = replace(
            member,
            start=nodes[member.start],
            end=nodes[member.end],
            through=member.through and motion.point(member.through),
        )
        if (frozenset((copy.start, copy.end)), copy.through) not in joined:
            members[name] = next(fresh)
            structure = with_member(structure, members[name], copy)
    for node, support in piece.supports.items():
        if nodes[node] not in old_nodes:
            angle = round(math.degrees(cmath.phase(motion.vector(heading(support.angle)))), 10)
            settlement = support.settlement and tidy(motion.vector(complex(*support.settlement)))
            structure = with_support(structure, nodes[node], Support(support.type, angle, settlement))
    for node in piece.hinges:
        structure = with_hinge(structure, nodes[node], True)
    for load in piece.loads.values():
        if load.member in members:
            structure, _ = add_load(structure, replace(_mirrored(load, motion), member=members[load.member]))
        elif not isinstance(load, LineLoad) and load.node is not None and nodes[load.node] not in old_nodes:
            structure, _ = add_load(structure, replace(_mirrored(load, motion), node=nodes[load.node]))
    return structure


def _mirrored(load: Load, motion: Motion) -> Load:
    if motion.mirror is None:
        return load
    if isinstance(load, Couple):
        return replace(load, value=-load.value)
    if isinstance(load, PointLoad):
        return replace(load, vector=tidy(motion.vector(complex(*load.vector))))
    turn = complex.conjugate if load.axes == "local" else motion.vector
    return replace(
        load, start=tidy(turn(complex(*load.start))), end=load.end and tidy(turn(complex(*load.end)))
    )


def grips(piece: Structure) -> list[complex]:
    """Its joints, from the left."""
    return [complex(*at) for at in sorted(piece.nodes.values())]


def outline(piece: Structure, motion: Motion) -> list[Value]:
    """Its members, where the motion would put them."""
    paths: list[Value] = []
    for axis in map(piece.axis, piece.members):
        start, end = (motion.vector(point) + motion.shift for point in (axis.start, axis.end))
        sweep = -axis.sweep if motion.mirror else axis.sweep
        paths.append(path_of(axis._replace(start=start, end=end, sweep=sweep)))
    return paths
