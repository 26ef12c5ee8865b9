"""Indeterminate frames by the force method, with the flexibility integrals taken from drawn lines
of thrust.
"""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, Protocol

import numpy as np
from msgspec.structs import replace

from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.embedding import Embedded
from graphics.methods.frames.frame import Frame
from graphics.methods.frames.free_bodies import Found, FreeBodies
from graphics.methods.frames.parts import Joining, Parts
from graphics.methods.strips import borders
from solvers.problems.base import cross
from solvers.problems.quantity import quantity
from solvers.problems.structure import LineLoad, Structure

_MOST = 24
# Where bending leaves an axial force open, a beam with no EA gets a very large one.
# The error of that falls as 1/_RIGID and rounding grows with it; they meet here.
_RIGID = 1e8


class Redundant(NamedTuple):
    joining: int
    part: int
    """0 and 1 for the force's components, 2 for the couple."""


class Sample(NamedTuple):
    """One term of ∫ S·S′/stiffness ds."""

    name: str
    weight: float
    is_rigid: bool = False


def samples(structure: Structure, *others: Structure) -> list[Sample]:
    """Gauss's points between the loads of all these cases. With no stiffness given, it is taken equal."""
    found, size = [], structure.size()
    given = [m.EI or (m.EA or 0) * size**2 for m in structure.members.values() if m.EI or m.EA]
    usual = max(given, default=1.0)
    for name, member in structure.members.items():
        axis, loads = (
            structure.axis(name),
            [load for case in (structure, *others) for load in case.loads.values() if load.member == name],
        )
        if member.is_plain_bar and not loads:
            found.append(Sample(f"N[{name}]", axis.length / (member.EA or usual / size**2)))
            continue
        nodes, weights = np.polynomial.legendre.leggauss(
            9 if axis.sweep else 2 + any(isinstance(one, LineLoad) for one in loads)
        )
        cuts = sorted(
            {at for case in (structure, *others) for at in borders(case, name, 1, axis.quarter_points())}
        )
        for low, high in pairwise(cuts):
            for at, length in zip(
                (low + (high - low) * (nodes + 1) / 2).tolist(),
                (weights * (high - low) * axis.length / 2).tolist(),
                strict=True,
            ):
                found.append(Sample(f"M[{name}@{at!r}]", length / (member.EI or usual)))
                found.append(
                    Sample(
                        f"N[{name}@{at!r}]",
                        length / (member.EA or (_RIGID if member.kind == "beam" else 1) * usual / size**2),
                        member.kind == "beam" and not member.EA,
                    )
                )
    return found


def _lines(joining: Joining) -> dict[int, str | None]:
    held = joining.restraint
    forces: dict[int, str | None] = {0: held.line} if held.line else {0: "axis:x", 1: "axis:y"}
    return forces | {2: None} if held.clamps else forces


def redundants(structure: Structure) -> list[Redundant]:
    """What to release. Forces are kept before couples, and hinges before supports, as is usual."""
    sheet = Draft(structure)
    parts = Parts(sheet, structure)
    bodies = {
        body: 3 * index
        for index, body in enumerate(
            dict.fromkeys(parts.body(p) for one in parts.joinings for p in one[1:3] if p)
        )
    }
    every = [Redundant(index, part) for index, one in enumerate(parts.joinings) for part in _lines(one)]
    size, origin, columns = structure.size(), structure.point(next(iter(structure.nodes))), {}
    for index, part in every:
        one, column = parts.joinings[index], np.zeros(3 * len(bodies))
        way = sheet.straight(line).tangent(0) if (line := _lines(one)[part]) else 0j
        for sign, place in ((1, one.first), (-1, one.second)):
            if place is not None:
                point = structure.point(place[1]) if one.bar else sheet.at(one.restraint.point)
                column[bodies[parts.body(place)] :][:3] += sign * np.array(
                    [way.real, way.imag, cross(point - origin, way) / size if way else 1]
                )
        columns[index, part] = column
    basis: list[np.typing.NDArray[np.float64]] = []
    left = sorted(
        every, key=lambda one: (one.part == 2, parts.joinings[one.joining].second is None, one.part == 0)
    )
    for least in (0.1, 1e-8):  # those that hold well first
        for candidate in list(left):
            rest = columns[candidate]
            for _ in range(2):
                rest = rest - sum((vector * (vector @ rest) for vector in basis), np.zeros(len(rest)))
            if np.linalg.norm(rest) > least:
                basis.append(rest / np.linalg.norm(rest))
                left.remove(candidate)
    return left


def _case(
    structure: Structure, released: Sequence[Redundant], unit: Redundant | None, ask: Sequence[str]
) -> Draft:
    """The determinate frame under its loads, or under one redundant alone."""
    problem = structure if unit is None else replace(structure, loads={})
    sheet = Draft(problem)
    frame = Frame(sheet, problem, 1, ask, may_be_bare=True)
    bodies, kept = FreeBodies(sheet, frame.parts, frame.loads, None), []
    origin = sheet.point("force", 0j, hidden=True)
    for index, one in enumerate(frame.parts.joinings):
        lines = {part: line for part, line in _lines(one).items() if (index, part) not in released}
        forces = [line for line in lines.values() if line]
        if len(lines) < len(_lines(one)):
            is_unit = unit is not None and unit.joining == index
            line = _lines(one)[unit.part] if unit and is_unit else None
            force = sheet.segment(origin, sheet.carry(origin, line, 1.0) if line else origin, style="load")
            couple = sheet.constant(1.0) if is_unit and not line else None
            bodies.found[
                one._replace(restraint=one.restraint._replace(name=f"X at {one.restraint.name}"))
            ] = Found(force, couple)
        if forces:
            kept.append(
                one._replace(
                    restraint=one.restraint._replace(
                        line=forces[0] if len(forces) == 1 else None, clamps=2 in lines
                    )
                )
            )
        elif lines:
            raise NotApplicable(
                "no determinate frame was found within this one. The exact results are shown."
            )
    frame.parts.joinings, bodies.reads = kept, False
    bodies.scale = bodies.scale or 1 / structure.size()
    bodies.solve()
    _read_joinings(sheet, structure, bodies)
    frame.add_found(bodies)
    for run in frame.runs:
        frame.walk(run, bodies.scale)
    frame.read()
    return sheet


def _read_joinings(sheet: Draft, structure: Structure, bodies: FreeBodies) -> None:
    """A reaction may be partly found and partly assumed, so its parts are added."""
    origin = sheet.point("force", 0j, hidden=True)
    for node in structure.supports:
        parts, head = (
            [found for one, found in bodies.found.items() if one.second is None and one.first[1] == node],
            origin,
        )
        for part in parts:
            head = sheet.lay_off(head, part.force, hidden=True)
        sheet.segment(origin, head, hidden=True, reads=f"R[{node}]")
        sheet.total(
            [sheet.constant(0.0), *(part.couple for part in parts if part.couple)],
            reads=f"Rm[{node}]",
        )
    for one, found in bodies.found.items():
        if one.bar is not None:
            sheet.segment(
                origin,
                sheet.lay_off(origin, found.force, hidden=True),
                hidden=True,
                reads=f"N[{one.bar}]",
                on=one.restraint.point,
            )


def effects(
    sheet: Draft, structure: Structure, names: Sequence[str], stand_ins: Mapping[str, str], caption: str
) -> dict[str, str]:
    """Forces and moments of any frame, as measured numbers."""
    released = redundants(structure)
    if len(released) > _MOST:
        raise NotApplicable(
            f"the frame has more than {_MOST} redundants, too many to draw. The exact results are shown."
        )
    terms = samples(structure) if released else []
    ask = [name for name in (*names, *(term.name for term in terms)) if quantity(name).at is not None]
    words = f": first take away {len(released)} redundant{'s' * (len(released) > 1)}." if released else "."
    cases = [Embedded(sheet, _case(structure, released, None, ask), caption + words, stand_ins)]
    if not released:
        return {name: cases[0].number(name) for name in names}
    for number, one in enumerate(released, 1):
        cases.append(
            Embedded(
                sheet,
                _case(structure, released, one, ask),
                f"Draw the same frame under redundant {number} alone, of size 1.",
            )
        )
    with sheet.step(
        "Measure the diagrams, and make every gap close: Σ X·∫M·M′/EI + ∫M₀·M′/EI = 0. Add the "
        "diagrams in those shares."
    ):
        is_open = _leaves_open(sheet, terms, cases[1:])
        rows = [
            [
                work(sheet, terms, first, second, structure if second is cases[0] else None, is_open)
                for second in (*cases[1:], cases[0])
            ]
            for first in cases[1:]
        ]
        shares = sheet.unknowns(rows)
        return {
            name: sheet.total(
                [
                    cases[0].number(name),
                    *(
                        sheet.compute("a * b", x, case.number(name))
                        for x, case in zip(shares, cases[1:], strict=True)
                    ),
                ]
            )
            for name in names
        }


class Measured(Protocol):
    def number(self, name: str) -> str: ...


def _leaves_open(sheet: Draft, terms: Sequence[Sample], units: Sequence[Measured]) -> bool:
    """Whether some mix of the redundants strains nothing but beams that do not stretch."""
    strains = np.array([[sheet.number(one.number(t.name)) * t.weight**0.5 for t in terms] for one in units])
    strains /= np.linalg.norm(strains, axis=1, keepdims=True)
    return bool(np.linalg.matrix_rank(strains[:, [not t.is_rigid for t in terms]], 1e-6) < len(units))


def work(
    sheet: Draft,
    terms: Sequence[Sample],
    virtual: Measured,
    real: Measured,
    settling: Structure | None = None,
    with_rigid: bool = False,
) -> str:
    terms = [term for term in terms if with_rigid or not term.is_rigid]
    sizes = [abs(sheet.number(virtual.number(term.name))) * term.weight**0.5 for term in terms]
    # A moment that is mere rounding error would drown the tiny work of an axial force.
    kept = [term for term, size in zip(terms, sizes, strict=True) if size > 1e-9 * max(sizes)]
    parts = [
        sheet.constant(0.0),
        *(
            sheet.compute(f"{term.weight!r} * a * b", virtual.number(term.name), real.number(term.name))
            for term in kept
        ),
    ]
    for node, support in settling.supports.items() if settling else ():
        if support.settlement:
            x, y = support.settlement
            parts.append(
                sheet.compute(
                    f"-(a * {x!r} + b * {y!r})", virtual.number(f"Rx[{node}]"), virtual.number(f"Ry[{node}]")
                )
            )
    return sheet.total(parts)
