"""The parts of a problem, as objects that operations can name: `node:A`, `member:3`, `load:F`.

A reference is a kind, a colon and a name; after `@` come fractions that pick a point or a part.
"""

from collections.abc import Iterable
from functools import singledispatch
from itertools import pairwise

import numpy as np

from graphics.geometry.shapes import LINE, Arc, Polygon, Straight, Value
from graphics.geometry.slicing import strips
from solvers.problems.axis import Axis
from solvers.problems.base import cross, heading
from solvers.problems.cable import Cable, Weight
from solvers.problems.elastica import Rod, SlidingBeam
from solvers.problems.forces import Forces
from solvers.problems.reference import Reference, reference
from solvers.problems.section import PolygonPart, Section, WirePart, corners
from solvers.problems.structure import Couple, LineLoad, Structure

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)


def given(problem: object, name: str) -> Value | None:
    """Raises LookupError if the problem has no such part."""
    if name in ("axis:x", "axis:y"):
        return Straight(0j, 1j if name == "axis:y" else 1 + 0j, LINE)
    if (wanted := reference(name)) is None:
        raise LookupError(name)
    try:
        return part(problem, wanted)
    except (ValueError, OverflowError):
        raise LookupError(name) from None


def has_given(problem: object, name: str) -> bool:
    try:
        given(problem, name)
    except LookupError:
        return False
    return True


@singledispatch
def part(problem: object, wanted: Reference) -> Value | None:
    raise LookupError(wanted)


def path_of(axis: Axis) -> Straight | Arc:
    if axis.sweep:
        return Arc(axis.start, axis.heading, axis.sweep / axis.length, axis.length)
    return Straight(axis.start, axis.end - axis.start)


@part.register
def _of_structure(problem: Structure, wanted: Reference) -> Value | None:
    kind, name, at = wanted.kind, wanted.name, wanted.at
    nodes = problem.nodes
    if kind == "member" and not at:
        member = problem.members[name]
        if member.through is not None:
            return path_of(problem.axis(name))
        start = complex(*nodes[member.start])
        return Straight(start, complex(*nodes[member.end]) - start)
    if kind == "node" and not at:
        return complex(*nodes[name])
    if kind in ("member", "tangent", "section") and len(at) == 1 and 0 <= at[0] <= 1:
        axis = problem.axis(name)
        return (
            axis.point(at[0]) if kind != "tangent" else Straight(axis.point(at[0]), axis.tangent(at[0]), LINE)
        )
    if kind == "support" and not at:
        return Straight(problem.point(name), heading(problem.supports[name].angle), LINE)
    if kind in ("EA", "EI") and not at:
        stiffness: float | None = getattr(problem.members[name], kind)
        return stiffness
    if kind == "load":
        load = problem.loads[name]
        if isinstance(load, LineLoad):
            low, high = np.clip(at or load.span, *load.span).tolist()
            return _strip(load, problem.axis(load.member), low, high)
        if isinstance(load, Couple):
            return float(load.value)
        return Straight(problem.place(load), complex(*load.vector), LINE)
    raise LookupError(wanted)


def _strip(load: LineLoad, axis: Axis, low: float, high: float) -> Straight | None:
    """A strip of a line load as one force through its centroid."""
    middle = axis.point((low + high) / 2)
    force, moment = 0j, 0.0
    for first, last in pairwise([low, *(at for at in axis.quarter_points() if low < at < high), high]):
        at = first + (last - first) * (_NODES + 1) / 2
        parts = load.intensity(axis, at) * _WEIGHTS * ((last - first) * axis.length / 2)
        force += complex(parts.sum())
        moment += float(((axis.points(at) - middle).conjugate() * parts).imag.sum())
    if not force:
        return None if moment else Straight(middle, 0j, LINE)
    along = axis.tangent((low + high) / 2)
    if abs(cross(along, force)) < (0.1 if axis.sweep else 1e-9) * abs(force):
        along = 1j * force / abs(force)
    return Straight(middle + along * (moment / cross(along, force)), force, LINE)


@singledispatch
def parts(problem: object) -> list[str]:
    """The whole parts of a problem that a hand drawing can use."""
    return []


@parts.register
def _parts_of_structure(problem: Structure) -> list[str]:
    sliding = [node for node, support in problem.supports.items() if support.slides]
    kinds: dict[str, Iterable[str]] = {
        "node": problem.nodes,
        "member": problem.members,
        "load": problem.loads,
        "support": sliding,
    }
    return [f"{kind}:{name}" for kind, names in kinds.items() for name in names]


def changed_parts(before: object, after: object) -> list[str] | None:
    """The parts that differ after joints were dragged; None if anything else may have changed."""
    if before is after:
        return []
    if not (isinstance(before, Structure) and isinstance(after, Structure)):
        return None
    nodes = after.moved_since(before)
    if nodes is None:
        return None
    members = set(after.members_at(nodes))
    loads = [
        name
        for name, load in after.loads.items()
        if load.member in members or getattr(load, "node", None) in nodes
    ]
    kinds: dict[str, Iterable[str]] = {"node": nodes, "support": nodes, "member": members, "load": loads}
    return [f"{kind}:{name}" for kind, names in kinds.items() for name in names]


@part.register
def _of_forces(problem: Forces, wanted: Reference) -> Value | None:
    kind, name = wanted.kind, wanted.name
    if kind in ("load", "point"):
        point, vector = complex(*problem.forces[name].point), complex(*problem.forces[name].vector)
        return point if kind == "point" else Straight(point, vector, LINE)
    if kind in ("unknown", "foot"):
        point = complex(*problem.unknowns[name].point)
        return point if kind == "foot" else Straight(point, heading(problem.unknowns[name].angle), LINE)
    if kind == "contact":
        return complex(*problem.contacts[name].point)
    if kind == "corner":
        return complex(*problem.outline[int(name)])
    if kind == "couple":
        return float(problem.couples[name])
    raise LookupError(wanted)


@parts.register
def _parts_of_forces(problem: Forces) -> list[str]:
    kinds: dict[str, Iterable[object]] = {
        "load": problem.forces,
        "point": problem.forces,
        "couple": problem.couples,
        "unknown": problem.unknowns,
        "foot": problem.unknowns,
        "contact": problem.contacts,
        "corner": range(len(problem.outline)),
    }
    return [f"{kind}:{name}" for kind, names in kinds.items() for name in names]


@part.register
def _of_cable(problem: Cable, wanted: Reference) -> Value | None:
    kind, name, at = wanted.kind, wanted.name, wanted.at
    if kind == "node":
        return complex(*{"from": problem.start, "to": problem.end}[name])
    if (
        kind == "given"
        and name in problem.given.__struct_fields__
        and (value := getattr(problem.given, name)) is not None
    ):
        return complex(*value) if name == "through" else float(value)
    if kind != "load":
        raise LookupError(wanted)
    load = problem.loads[name]
    if isinstance(load, Weight):
        x, force = load.x, load.value
    else:
        low, high = at or sorted(load.x)
        first, last = load.at(low), load.at(high)
        force = (first + last) * (high - low) / 2
        x = low + (high - low) * ((first + 2 * last) / (3 * (first + last)) if force else 0.5)
    return Straight(complex(x, problem.chord(x)), -1j * force, LINE)


@parts.register
def _parts_of_cable(problem: Cable) -> list[str]:
    return [
        "node:from",
        "node:to",
        *(f"load:{name}" for name in problem.loads),
        *["given:through"] * bool(problem.given.through),
    ]


@part.register
def _of_elastica(problem: Rod | SlidingBeam, wanted: Reference) -> Value | None:
    if wanted == Reference("node", "A"):
        return 0j
    if wanted == Reference("load", "P"):
        return Straight(
            0j,
            complex(*problem.force) if isinstance(problem, Rod) else -1j * (problem.given.load or 0.0),
            LINE,
        )
    raise LookupError(wanted)


@part.register
def _of_section(problem: Section, wanted: Reference) -> Value | None:
    kind, name, at = wanted.kind, wanted.name, wanted.at
    if kind == "strip" and len(at) == 2 and 1 <= at[1] <= 10_000 and at[0] >= 0:
        centroid, size = strips(problem, name, int(at[1]))[int(at[0])]
        return Straight(centroid, size * (-1j if name == "x" else 1 + 0j), LINE)
    if kind == "part":
        return Polygon(tuple(corners(problem.parts[name])), not problem.is_wire)
    if kind == "vertex" and at:
        piece = problem.parts[name]
        return complex(
            *(piece.points[int(at[0])] if isinstance(piece, PolygonPart | WirePart) else piece.centre)
        )
    raise LookupError(wanted)


@parts.register
def _parts_of_section(problem: Section) -> list[str]:
    return [f"part:{name}" for name in problem.parts]
