"""On random stacks and linkages every body is in equilibrium, and the drawn forces are the exact ones."""

import os

import pytest

from app.verify.analysis import Analysis
from tests.random_bodies import LINKAGES, STACKS, random_system, swing, tower, unbalanced, wedge

SEEDS = range(1, int(os.environ.get("BODY_SEEDS", "2")) + 1)
FAMILIES = (*STACKS, *LINKAGES)


def check(analysis, tolerance):
    solution = analysis.solution
    if solution.unknowns is not None and "indeterminate" not in solution.state:
        assert unbalanced(analysis.document.problem, solution) < tolerance
    for row in analysis.rows:
        is_a_least_mu = row.quantity.symbol == "mu_min"
        if is_a_least_mu or "_" not in row.quantity.symbol:  # the bounds of an open force are not drawn
            share = max(tolerance, 1e-4) if is_a_least_mu else tolerance
            assert row.drawn == pytest.approx(row.exact, abs=share * analysis.yardstick(row.quantity)), row


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("family", FAMILIES)
def test_bodies_balance_and_drawn_is_exact(family, seed):
    analysis = Analysis(random_system(family, seed))
    assert analysis.rows
    check(analysis, 1e-6)


@pytest.mark.parametrize(("family", "seed"), [(tower, 9), (wedge, 5), (wedge, 8), (swing, 1), (swing, 11)])
def test_four_decimals_change_no_verdict(family, seed):
    true, typed = (Analysis(random_system(family, seed, digits=digits)) for digits in (None, 4))
    assert typed.solution.state == true.solution.state
    assert typed.solution.usual == pytest.approx(
        true.solution.usual, rel=2e-3, abs=2e-3 * true.scale("force")
    )
    check(typed, 2e-3)
