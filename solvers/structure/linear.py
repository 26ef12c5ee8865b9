"""Rank and constrained least energy, on sparse matrices whose entries are of order one."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import structural_rank
from scipy.sparse.linalg import SuperLU, splu

from solvers.problems.axis import Reals

Matrix = sparse.csc_array
# A singular value below this is zero. A rigid truss of 50,000 bars still has 4e-8.
SINGULAR = 1e-9
# Counting more mechanisms or self-stresses than this is slow, and tells the user nothing new.
_MOST_COUNTED = 128
# A solution larger than this has overflowed, or would as its norm is taken.
_OVERFLOWING = 1e100
# Each projection shrinks what lies outside the null space by (ε/σ)², for a singular value σ.
_PROJECTIONS = 4
# A projection keeps a direction of the null space at about 1, and shrinks any other far below this.
_SURVIVES = 0.05
# Added to the diagonal so that a singular system can be factorised; refinement takes it out again.
_SLACK = 1e-13
_MOST_REFINEMENTS = 60
# Refinement is over when a round leaves this share of the residual, and that is small beside the solution.
_STALLED = 0.9
_SMALL_RESIDUAL = 1e-9


def _noise(*shape: int) -> Reals:
    """Vectors in no special direction, the same on every run."""
    return np.random.default_rng(1821).standard_normal(shape)


def _saddle(top: Matrix, matrix: Matrix, slack: float) -> Matrix:
    """[[top, Bᵀ], [B, −slack]]."""
    corner = -slack * sparse.eye_array(matrix.shape[0])
    return sparse.csc_array(sparse.block_array([[top, matrix.T], [matrix, corner]], format="csc"))


def _identity(size: int, factor: float) -> Matrix:
    return sparse.csc_array(factor * sparse.eye_array(size))


def solve_transposed(factors: "SuperLU[np.float64]", right: Reals) -> Reals:
    """u with Bᵀu = right, from the LU factors of B."""
    return factors.solve(right, trans="T")  # type: ignore[call-overload, no-any-return]  # the stubs lack `trans`


class Rank:
    """The two null spaces of an equilibrium matrix B: mechanisms (Bᵀu = 0) and self-stresses (Bx = 0).

    With a small ε, the inverse of [[ε, Bᵀ], [B, -ε]] holds ε(BᵀB + ε²)⁻¹ and -ε(BBᵀ + ε²)⁻¹. Times ε
    these project on the null spaces, without ever forming BBᵀ and squaring the condition number.
    """

    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix
        self.rows, self.columns = matrix.shape
        self.factors = self._factorise()
        """The LU factors, if B is square and regular."""

    def _factorise(self) -> "SuperLU[np.float64] | None":
        if self.rows != self.columns or not self.rows or structural_rank(self.matrix) < self.rows:
            return None
        try:
            factors = splu(self.matrix)
        except RuntimeError:
            return None
        probe = factors.solve(_noise(self.rows))
        if not np.abs(probe).max() < _OVERFLOWING:
            return None
        # One round of inverse iteration: the growth is about 1/σ for the least singular value.
        growth = np.linalg.norm(solve_transposed(factors, probe / np.linalg.norm(probe)))
        return factors if growth * SINGULAR < 1 else None

    @cached_property
    def _regularised(self) -> "SuperLU[np.float64]":
        return splu(_saddle(_identity(self.columns, SINGULAR), self.matrix, SINGULAR))

    def _project(self, vectors: Reals, part: slice, sign: float) -> Reals:
        for _ in range(_PROJECTIONS):
            whole = np.zeros((self.rows + self.columns, *vectors.shape[1:]))
            whole[part] = vectors
            vectors = sign * SINGULAR * self._regularised.solve(whole)[part]
        return vectors

    def on_mechanisms(self, vectors: Reals) -> Reals:
        """The part of each load or displacement that lies along the mechanisms."""
        return self._project(vectors, slice(self.columns, None), -1.0)

    def on_self_stresses(self, vectors: Reals) -> Reals:
        """The part of each set of forces that is in equilibrium with no load."""
        return self._project(vectors, slice(self.columns), 1.0)

    def any_mechanism(self) -> Reals:
        """A mix of all mechanisms, so that whatever can move does."""
        return self.on_mechanisms(_noise(self.rows))

    def any_self_stress(self) -> Reals:
        """A mix of all self-stresses, so that every redundant force takes part."""
        return self.on_self_stresses(_noise(self.columns))

    @cached_property
    def nullities(self) -> tuple[int, int]:
        """The numbers of mechanisms and of self-stresses; lower bounds once both pass 128."""
        if self.factors is not None or not self.rows:
            return 0, 0
        surplus = self.columns - self.rows
        if surplus >= 0:
            mechanisms = _dimension(self.on_mechanisms, self.rows)
            return mechanisms, mechanisms + surplus
        stresses = _dimension(self.on_self_stresses, self.columns) if self.columns else 0
        return stresses - surplus, stresses


def _dimension(project: Callable[[Reals], Reals], size: int) -> int:
    """Of the space that `project` projects on: the rank of more and more projected probes."""
    probes = 2
    while True:
        basis, _ = np.linalg.qr(project(_noise(size, min(probes, size))))
        found = int((np.linalg.svd(project(basis), compute_uv=False) > _SURVIVES).sum())
        if found < probes or probes >= _MOST_COUNTED:
            return found
        probes *= 4


def least_energy(
    flexibility: Matrix, gaps: Reals, matrix: Matrix, loads: Reals, movable: bool
) -> tuple[Reals, Reals]:
    """Forces x and displacements u with Fx + gaps + Bᵀu = 0 and Bx + loads = 0.

    A slightly regularised system is factorised and refined against the true one. What the equations
    leave open (a rigid self-stress, a mechanism) stays small but arbitrary.
    """
    count = matrix.shape[1]
    true_system = _saddle(flexibility, matrix, 0.0)
    eased = sparse.csc_array(flexibility + _identity(count, _SLACK))
    factors = splu(_saddle(eased, matrix, _SLACK if movable else 0.0))
    target = -np.concatenate([gaps, loads])
    state = np.zeros_like(target)
    last_miss = np.inf
    for _ in range(_MOST_REFINEMENTS):
        residual = target - true_system @ state
        miss = float(np.abs(residual).max())
        if miss == 0 or _STALLED * last_miss < miss < _SMALL_RESIDUAL * np.abs(state).max():
            break
        last_miss = miss
        state += factors.solve(residual)
    return state[:count], state[count:]
