"""Large deflections against closed forms and integration, and the order of each construction."""

import cmath
import math

import pytest
from scipy.integrate import solve_ivp
from scipy.special import ellipe, ellipk

from app.document.file import load
from app.scene.display import Display
from app.scene.kinds import ledger_of
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from solvers.problems.errors import Invalid, TooLarge
from tests.build import document, worst_miss
from tests.rods import beam, rod


def test_the_table_fills_with_the_steps():
    assert len(ledger_of(Stage(Analysis(load("example:biezeno-table")), Display(step=4))).rows) == 3


def test_small_loads_give_linear_theory_and_none_gives_a_straight_beam():
    assert beam({"load": 1e-5}).exact("f") == pytest.approx(1e-5 / 6, rel=1e-8)
    assert beam({"deflection": 0}).exact("le") == 1
    # Tapering to half: f = (P/2)·∫ x²/EI dx over half the span.
    tapered = beam({"load": 1e-5}, "biezeno", EI_along=[[0.5, 1 / 16]])
    assert (
        tapered.exact("f") == pytest.approx(1e-5 * (math.log(2) - 0.5), rel=1e-7)
        and worst_miss(tapered) < 0.01
    )


def test_a_constant_table_of_stiffness_changes_nothing():
    assert beam({"load": 0.7}, EI_along=[[0.2, 1 / 8]]).solution.usual == pytest.approx(
        beam({"load": 0.7}).solution.usual, rel=1e-9
    )


@pytest.mark.parametrize("given", [{"slope": 100}, {"deflection": 0.9}, {"load": 0.83}])
def test_each_kind_of_given(given):
    assert worst_miss(beam(given, {"type": "biezeno", "elements": 48})) < 4e-3


@pytest.mark.parametrize("angle", [20, 90, 130.7, 170])
def test_the_axial_case_against_legendres_integrals(angle):
    m = math.sin(math.radians(angle / 2)) ** 2
    usual = rod(-(ellipk(m) ** 2) + 0j).solution.usual
    assert (usual["tip_angle"], usual["tip_y"], usual["tip_x"]) == pytest.approx(
        (angle, 2 * m**0.5 / ellipk(m), 2 * ellipe(m) / ellipk(m) - 1), abs=1e-9
    )


@pytest.mark.parametrize("force", [1e-4j, -1j, 3 + 1j, -6 - 0.01j, -9 + 9j, 40j])
def test_any_force_against_integration_from_the_clamp(force):
    usual = rod(force).solution.usual

    def rates(_, y):
        return [math.cos(y[2]), math.sin(y[2]), y[3], -(force / cmath.rect(1, y[2])).imag]

    end = solve_ivp(rates, (0, 1), [0, 0, 0, usual["Mroot"]], rtol=1e-12, atol=1e-14).y[:, -1]
    assert end == pytest.approx(
        [usual["tip_x"], usual["tip_y"], math.radians(usual["tip_angle"]), 0], abs=1e-7
    )


@pytest.mark.parametrize("method", ["sabathiel-chords", "sabathiel-areas", "biezeno"])
@pytest.mark.parametrize("force", [-3.44 + 0j, -2j, -3 + 4j, 4 + 3j, -8 + 0j])
def test_the_order_of_convergence(method, force):
    count = "elements" if method == "biezeno" else "strips"
    coarse, fine = (worst_miss(rod(force, {"type": method, count: n})) for n in (16, 32))
    order = 2 if method != "sabathiel-chords" else 4 if force.imag else 3  # the crown costs one order
    assert math.log2(coarse / fine) == pytest.approx(order, abs=0.3) and fine < 5e-3


def test_the_sliding_beam_converges_likewise():
    coarse, fine = (
        worst_miss(beam({"slope": 60}, {"type": "biezeno", "reaction": 0.5, "element": a}))
        for a in (0.08, 0.04)
    )
    assert coarse / fine == pytest.approx(4, rel=0.05)


@pytest.mark.parametrize("force", [0j, 5 + 0j, -2 + 0j])
@pytest.mark.parametrize("method", ["sabathiel-chords", "sabathiel-areas", "biezeno"])
def test_a_straight_rod_is_drawn_straight(force, method):
    analysis = rod(force, method)
    assert worst_miss(analysis) < 1e-12 and analysis.exact("tip_x") == 1


def test_senseless_values_are_refused():
    sound = {"type": "elastica", "length": 1, "EI": 1, "force": [0, 1]}
    for key in ("length", "EI"):
        with pytest.raises(Invalid, match=f"problem.{key}.*above zero"):
            document(sound | {key: 0})
    with pytest.raises(TooLarge, match="10,000"):
        document(sound, {"type": "biezeno", "elements": 10**7})
