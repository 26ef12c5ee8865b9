"""The next thing that can be found on a free body. This plans, from the drawn lines alone."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from graphics.methods.bodies.state import FreeBody, Sought, State
from solvers.problems.axis import Reals

# A size with a smaller share in every self-balanced set of forces is fixed.
_OPEN = 1e-5
# Of more bodies than this only pairs, and the whole, are cut out together.
_MOST_COMBINED = 5


class Move(NamedTuple):
    """A sought force that can be found, since all the others pass through one point or are parallel."""

    free_body: tuple[str, ...]
    target: Sought
    others: tuple[Sought, ...]
    has_point: bool
    """False if the force polygon alone gives it."""


def _rank(state: State, rows: Reals) -> int:
    return int((np.linalg.svd(rows, compute_uv=False) > state.tolerance).sum()) if rows.size else 0


def _rows(state: State, sought: Sequence[Sought], free_body: FreeBody) -> Reals:
    about = state.centres[next(iter(free_body))]
    return np.concatenate([np.zeros((0, 3)), *(state.effects(one, free_body, about) for one in sought)])


def closes_by_forces(state: State, sought: Sequence[Sought], free_body: FreeBody) -> bool:
    """Whether the force polygon alone gives all these forces."""
    rows = _rows(state, [one for one in sought if one.kind != "couple"], free_body)
    return _rank(state, rows[:, :2]) == len(rows)


def is_solvable(state: State, sought: Sequence[Sought], free_body: FreeBody) -> bool:
    """Whether its three conditions give all of these."""
    rows = _rows(state, sought, free_body)
    return _rank(state, rows) == len(rows)


def moves_on(state: State, free_body: tuple[str, ...]) -> Iterator[Move]:
    """Those by the force polygon first."""
    sought = state.sought_on(free_body)
    effects = [_rows(state, [one], free_body) for one in sought]
    for has_point in (False, True):
        for index, (target, own) in enumerate(zip(sought, effects, strict=True)):
            rest = np.concatenate([np.zeros((0, 3)), *effects[:index], *effects[index + 1 :]])
            if not has_point:
                own, rest = own[:, :2], rest[:, :2]
            if _rank(state, np.concatenate([own, rest])) > _rank(state, rest):
                yield Move(free_body, target, (*sought[:index], *sought[index + 1 :]), has_point)


def groups_of(bodies: Sequence[str]) -> Iterator[tuple[str, ...]]:
    """The whole system first, and then the smaller groups."""
    if len(bodies) > 1:
        yield tuple(bodies)
    for count in range(2, len(bodies) if len(bodies) <= _MOST_COMBINED else 3):
        yield from combinations(bodies, count)


def fixed_by_statics(state: State) -> dict[Sought, float]:
    """The sought sizes that all conditions together fix, each with an estimate near which to make trials."""
    bodies = state.centres.items()
    blocks = [
        np.concatenate([state.effects(one, [name], at) for one in state.sought]).T for name, at in bodies
    ]
    matrix = np.concatenate(blocks)
    known = np.concatenate([state.known_effect([name], at) for name, at in bodies])
    values = np.linalg.lstsq(matrix, -known, rcond=state.tolerance)[0]
    self_balanced = np.linalg.svd(matrix)[2][_rank(state, matrix) :]
    found, column = {}, 0
    for one in state.sought:
        width = 2 if one.kind == "force" else 1
        if abs(self_balanced[:, column : column + width]).max(initial=0.0) < max(_OPEN, 4 * state.tolerance):
            found[one] = float(values[column])
        column += width
    return found


def _is_partial(state: State, move: Move) -> bool:
    """It finds only one of the two numbers of a force through a point, and has loads to draw for that."""
    has_others = any(one.kind != "couple" for one in move.others) or move.has_point
    return move.target.kind == "force" and has_others and bool(state.known_on(move.free_body))


def next_move(state: State, bodies: Sequence[str]) -> Move | None:
    """A whole force before a part of one, and a single body before a group.

    Of parts, one at a joint of two bodies comes first, since it helps the neighbour too.
    """
    partial: list[Move] = []
    for free_body in (*((name,) for name in bodies), *groups_of(bodies)) if state.sought else ():
        for move in moves_on(state, free_body):
            if not _is_partial(state, move):
                return move
            partial.append(move)
    fixed = fixed_by_statics(state) if partial else {}
    return min(
        (move for move in partial if move.target in fixed),
        key=lambda move: (len(move.free_body), state.bearings[move.target.bearing].second is None),
        default=None,
    )
