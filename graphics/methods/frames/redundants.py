"""The determinate frame within an indeterminate one: what to release, and the drawing of each load case."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.frames.frame import Frame
from graphics.methods.frames.free_bodies import Found, FreeBodies
from graphics.methods.frames.parts import Body, Connection, Parts
from graphics.methods.reactions import Restraint
from solvers.problems.axis import Reals
from solvers.problems.base import cross
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS
from solvers.problems.structure import Structure

# How far an unknown's column must stand out from those already kept: first well, then just beyond rounding.
_HOLDS_WELL = 0.1
_HOLDS_AT_ALL = 1e-8


class Component(Enum):
    """One of the unknowns of a connection."""

    FIRST_FORCE = auto()
    """Along its line if that is known, and otherwise along x."""
    SECOND_FORCE = auto()
    """Along y."""
    COUPLE = auto()


class Redundant(NamedTuple):
    """An unknown, by the number of its connection. It is redundant if the frame stands without it."""

    connection: int
    component: Component


def _components(connection: Connection) -> dict[Component, str | None]:
    """The unknowns of a connection, with the direction of each force."""
    restraint = connection.restraint
    components: dict[Component, str | None] = {Component.FIRST_FORCE: restraint.line or X_AXIS}
    if not restraint.line:
        components[Component.SECOND_FORCE] = Y_AXIS
    if restraint.clamps:
        components[Component.COUPLE] = None
    return components


def redundants(structure: Structure) -> list[Redundant]:
    """What to release. Forces are kept before couples, and hinges before supports, as is usual."""
    sheet = Draft(structure)
    parts = Parts(sheet, structure)
    columns = _equilibrium_columns(sheet, parts)

    def rank(unknown: Redundant) -> tuple[bool, bool, bool, bool]:
        connection = parts.connections[unknown.connection]
        # Without its one force a sliding clamp would be left with a couple alone, which no polygon finds.
        slides = connection.restraint.clamps and connection.restraint.line is not None
        return (
            unknown.component is Component.COUPLE,
            not slides,
            connection.is_support,
            unknown.component is Component.FIRST_FORCE,
        )

    released = sorted(columns, key=rank)
    kept: list[Reals] = []
    for least in (_HOLDS_WELL, _HOLDS_AT_ALL):
        for candidate in list(released):
            # Gram and Schmidt's step, taken twice so that its rounding errors go too.
            new_part = _square_to(kept, _square_to(kept, columns[candidate]))
            size = np.linalg.norm(new_part)
            if size > least:
                kept.append(new_part / size)
                released.remove(candidate)
    return released


def places(structure: Structure, released: Sequence[Redundant]) -> list[Restraint]:
    """Where each redundant acts."""
    connections = Parts(Draft(structure), structure).connections
    return [connections[redundant.connection].restraint for redundant in released]


def _square_to(basis: list[Reals], column: Reals) -> Reals:
    """The part of a column that is square to an orthonormal basis."""
    return column - sum((vector * (vector @ column) for vector in basis), np.zeros(len(column)))


def _equilibrium_columns(sheet: Draft, parts: Parts) -> dict[Redundant, Reals]:
    """What each unknown, at size 1, adds to ΣX, ΣY and ΣM of every body."""
    structure = parts.structure
    size = structure.size()
    about = structure.point(next(iter(structure.nodes)))
    row_of: dict[Body, int] = {body: row for row, body in enumerate(parts.bodies(parts.connections))}
    columns = {}
    for index, connection in enumerate(parts.connections):
        for component, line in _components(connection).items():
            sums = np.zeros((len(row_of), 3))
            for sign, side in zip((1, -1), connection.sides, strict=False):
                if line is None:
                    terms = [0.0, 0.0, 1.0]
                else:
                    direction = sheet.straight(line).tangent(0)
                    point = sheet.at(side if connection.bar else connection.restraint.point)
                    terms = [direction.real, direction.imag, cross(point - about, direction) / size]
                sums[row_of[parts.body(side)]] += sign * np.array(terms)
            columns[Redundant(index, component)] = sums.ravel()
    return columns


def determinate_case(
    structure: Structure, released: Sequence[Redundant], unit: Redundant | None, ask: Sequence[Quantity]
) -> Draft:
    """Draw the frame without its redundants: under its loads, or under the redundant `unit` alone."""
    problem = structure if unit is None else replace(structure, loads={})
    sheet = Draft(problem)
    frame = Frame(sheet, problem, 1, ask, may_be_unloaded=True, explains=False)
    bodies = FreeBodies(sheet, frame.parts, frame.loads, None, reads=False, explains=False)
    bodies.load_size = bodies.load_size or 1 / structure.size()
    _release(bodies, released, unit)
    bodies.solve()
    _read_connections(bodies)
    frame.draw_thrust(bodies)
    return sheet


def _release(bodies: FreeBodies, released: Sequence[Redundant], unit: Redundant | None) -> None:
    """Take the redundants out of the unknowns, and put them in as known: `unit` as 1, the others as 0."""
    sheet = bodies.sheet
    origin = sheet.point("force", 0j, hidden=True)
    remaining = []
    for index, connection in enumerate(bodies.parts.connections):
        restraint = connection.restraint
        components = _components(connection)
        kept = {
            component: line
            for component, line in components.items()
            if Redundant(index, component) not in released
        }
        if len(kept) < len(components):
            head, couple = origin, None
            if unit is not None and unit.connection == index:
                if line := components[unit.component]:
                    head = sheet.carry(origin, line, 1.0)
                else:
                    couple = sheet.constant(1.0, "moment")
            assumed = connection._replace(restraint=restraint._replace(name=f"X at {restraint.name}"))
            bodies.found[assumed] = Found(sheet.segment(origin, head, style="load"), couple)
        if lines := [line for line in kept.values() if line]:
            only_line = lines[0] if len(lines) == 1 else None
            weakened = restraint._replace(line=only_line, clamps=Component.COUPLE in kept)
            remaining.append(connection._replace(restraint=weakened))
        elif kept:  # a couple alone
            raise NotApplicable(
                "no determinate frame was found within this one. The exact results are shown."
            )
    bodies.parts.connections = remaining


def _read_connections(bodies: FreeBodies) -> None:
    """Read the reactions and bar forces. A reaction may be partly found and partly assumed, so add up."""
    sheet = bodies.sheet
    origin = sheet.point("force", 0j, hidden=True)
    for node in bodies.parts.structure.supports:
        head = origin
        couples = [sheet.constant(0.0, "moment")]
        for connection, (force, couple) in bodies.found.items():
            if connection.is_support and connection.first.name == node:
                head = sheet.lay_off(head, force, hidden=True)
                if couple:
                    couples.append(couple)
        sheet.segment(origin, head, hidden=True, reads=Quantity("R", node))
        sheet.total(couples, reads=Quantity("Rm", node))
    for connection, (force, _) in bodies.found.items():
        if connection.bar is not None:
            head = sheet.lay_off(origin, force, hidden=True)
            bar_force = Quantity("N", connection.bar)
            sheet.segment(origin, head, hidden=True, reads=bar_force, on=connection.restraint.point)
