"""The parts of a structure: joints, members and their stiffnesses, supports and loads."""

from itertools import pairwise

import numpy as np

from graphics.construction.givens.lookup import part, part_dimension, parts, parts_changed_since
from graphics.geometry.shapes import LINE, Arc, Straight, Value
from solvers.problems.axis import Axis
from solvers.problems.base import cross, heading
from solvers.problems.reference import Reference
from solvers.problems.structure import Couple, LineLoad, Structure
from solvers.problems.units import Dimension

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(12)
# The sine below which a strip's force runs along its member, so that its line does not cut the tangent.
ALONG_A_STRAIGHT = 1e-9
# On an arc a shallow cut would lie far from the strip.
ALONG_AN_ARC = 0.1


def path_of(axis: Axis) -> Straight | Arc:
    """A member's axis as a shape."""
    if axis.sweep:
        return Arc(axis.start, axis.heading, axis.sweep / axis.length, axis.length)
    return Straight(axis.start, axis.end - axis.start)


@part.register
def _part(structure: Structure, wanted: Reference) -> Value | None:
    kind, name, at = wanted.kind, wanted.name, wanted.at
    if kind == "member" and not at:
        member = structure.members[name]
        if member.through is not None:
            return path_of(structure.axis(name))
        start = complex(*structure.nodes[member.start])
        return Straight(start, complex(*structure.nodes[member.end]) - start)
    if kind == "node" and not at:
        return complex(*structure.nodes[name])
    if kind in ("member", "tangent", "section") and len(at) == 1 and 0 <= at[0] <= 1:
        axis = structure.axis(name)
        point = axis.point(at[0])
        return Straight(point, axis.tangent(at[0]), LINE) if kind == "tangent" else point
    if kind == "cut" and len(at) == 1 and 0 <= at[0] <= 1:
        axis = structure.axis(name)
        is_column = abs(axis.tangent(at[0]).real) < ALONG_A_STRAIGHT
        return Straight(axis.point(at[0]), 1 + 0j if is_column else 1j, LINE)
    if kind == "plumb" and not at:
        return Straight(structure.point(name), 1j, LINE)
    if kind == "chord" and name == "supports" and len(structure.supports) == 2:
        left, right = (complex(*at) for at in sorted(structure.nodes[node] for node in structure.supports))
        return Straight(left, right - left)
    if kind == "support" and not at:
        return Straight(structure.point(name), heading(structure.supports[name].angle), LINE)
    if kind == "EA" and not at:
        return structure.members[name].EA
    if kind == "EI" and not at:
        return structure.members[name].EI
    if kind == "load":
        load = structure.loads[name]
        if isinstance(load, LineLoad):
            low, high = np.clip(at or load.span, *load.span).tolist()
            return _strip(load, structure.axis(load.member), low, high)
        if isinstance(load, Couple):
            return float(load.value)
        return Straight(structure.place(load), complex(*load.vector), LINE)
    raise LookupError(wanted)


def _strip(load: LineLoad, axis: Axis, low: float, high: float) -> Straight | None:
    """A strip of a line load as one force, ∫q ds, through its centroid; None if it is a pure couple."""
    middle = axis.point((low + high) / 2)
    force = 0j
    moment = 0.0
    for first, last in pairwise([low, *(at for at in axis.quarter_points() if low < at < high), high]):
        at = first + (last - first) * (_GAUSS_POINTS + 1) / 2
        forces = load.intensity(axis, at) * _GAUSS_WEIGHTS * ((last - first) * axis.length / 2)
        force += complex(forces.sum())
        moment += float(((axis.points(at) - middle).conjugate() * forces).imag.sum())
    if not force:
        return None if moment else Straight(middle, 0j, LINE)
    along = axis.tangent((low + high) / 2)
    least_sine = ALONG_AN_ARC if axis.sweep else ALONG_A_STRAIGHT
    if abs(cross(along, force)) < least_sine * abs(force):
        along = 1j * force / abs(force)
    return Straight(middle + along * (moment / cross(along, force)), force, LINE)


@parts.register
def _parts(structure: Structure) -> list[Reference]:
    return [
        *(Reference("node", node) for node in structure.nodes),
        *(Reference("member", member) for member in structure.members),
        *(Reference("load", load) for load in structure.loads),
        *(Reference("support", node) for node, support in structure.supports.items() if support.slides),
    ]


@part_dimension.register
def _part_dimension(structure: Structure, wanted: Reference) -> Dimension | None:
    if wanted.kind == "load":
        return "moment" if isinstance(structure.loads[wanted.name], Couple) else "force"
    stiffnesses: dict[str, Dimension] = {"EA": "force", "EI": "EI"}
    return stiffnesses.get(wanted.kind)


@parts_changed_since.register
def _parts_changed_since(structure: Structure, before: Structure) -> list[Reference] | None:
    """The joints that were dragged, and what hangs on them."""
    nodes = structure.moved_since(before)
    if nodes is None:
        return None
    members = set(structure.members_at(nodes))
    loads = [
        name
        for name, load in structure.loads.items()
        if load.member in members or getattr(load, "node", None) in nodes
    ]
    return [
        Reference("chord", "supports"),
        *(Reference("node", node) for node in nodes),
        *(Reference("support", node) for node in nodes),
        *(Reference("member", member) for member in members),
        *(Reference("load", load) for load in loads),
    ]
