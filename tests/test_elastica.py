"""Biezeno (1942) and Sabathiel (1932): their tables, exact figures, and the order of each construction."""

import cmath
import math

import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from scipy.special import ellipe, ellipk

from app.document.file import load
from app.scene.display import Display
from app.scene.ledgers import ledger_of, sabathiels_tables
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from app.verify.marking import mark
from solvers.problems.errors import Invalid, NoEquilibrium, TooLarge
from tests.build import analysed, document, drawn, worst_miss


def beam(given, method=None, **rest):
    return analysed({"type": "sliding-beam", "span": 1, "EI": 1 / 8, "given": given, **rest}, method)


def rod(force, method=None):
    return analysed({"type": "elastica", "length": 1, "EI": 1, "force": [force.real, force.imag]}, method)


@pytest.mark.parametrize(
    ("row", "paper", "constructed", "exact"),
    [
        (5, (0.1993, 196.4, 19.80, 1.21, 0.385), 0.1998, (0.1997, 19.788, 1.325)),
        (9, (0.6404, 160.1, 32.40, 7.30, 0.840), 0.6395, (0.6391, 32.199, 7.289)),
        (12, (1.1068, 90.0, 33.94, 15.22, 0.518), 1.1053, (1.1042, 33.792, 15.150)),
        # The paper prints λ = -0.39 in this row.
        (15, (1.6359, -12.0, 25.54, 23.17, -0.039), 1.6340, (1.6320, 25.374, 23.159)),
    ],
)
def test_biezenos_table(row, paper, constructed, exact):
    cells = [
        float(text.replace("−", "-"))
        for text in ledger_of(Stage(Analysis(load("example:biezeno-table")), Display())).rows[row - 1][1:]
    ]
    assert cells[0] == pytest.approx(constructed, abs=6e-4 if row > 9 else 1e-4)
    assert (cells[1], cells[5], cells[7]) == pytest.approx(exact, rel=5e-4)
    for ours, printed, within in zip(cells[::2], paper, (0.003, 0.8, 0.25, 0.15, 0.012), strict=True):
        assert ours == pytest.approx(printed, abs=within)


def test_the_table_fills_with_the_steps():
    assert len(ledger_of(Stage(Analysis(load("example:biezeno-table")), Display(step=4))).rows) == 3


@pytest.mark.parametrize(
    ("rest", "peak"),
    [({}, 0.83398), ({"friction": 0.2}, 0.94865), ({"friction": 0.2, "sliding": "out"}, 0.72737)],
)
def test_the_peak_load(rest, peak):
    analysis = beam({"slope": 38.30}, "biezeno", **rest)
    assert analysis.exact("Pmax") == pytest.approx(peak, abs=1e-5)
    assert drawn(analysis, "Pmax") == pytest.approx(peak, rel=3e-3)
    if not rest:
        assert (analysis.exact("P"), analysis.exact("f")) == pytest.approx((peak, 0.2382), abs=1e-4)
    with pytest.raises(NoEquilibrium, match=f"slips through.*{peak}"):
        beam({"load": peak + 1e-4}, **rest)


def test_the_tangent_has_turned_square_at_22_36():
    state = beam({"slope": 90}).solution.found
    assert state.point.real * math.sqrt(state.N * 8 * 250) == pytest.approx(22.3607, abs=1e-4)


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


def test_sabathiels_landmarks():
    usual = rod(1j).solution.usual
    assert (usual["tip_x"], usual["tip_y"]) == pytest.approx((0.94357, 0.30172), abs=1e-5)
    tied = rod(-brentq(lambda p: rod(-p + 0j).exact("tip_x"), 4, 7) + 0j).solution.usual
    assert (math.cos(math.radians(tied["tip_angle"])), tied["tip_y"]) == pytest.approx(
        (-0.6522, 0.7832), abs=1e-4
    )
    assert [rod(-(math.pi**2) / 4 * share + 0j).solution.state for share in (0.9999, 1.0001)] == [
        "straight",
        "bent",
    ]
    # The paper allows 9,000 kg/cm² in a strip 0.95 mm thick.
    assert 0.95 * Analysis(load("example:strip-with-tied-ends")).exact("stress") == pytest.approx(
        9000, rel=0.03
    )


def test_sabathiels_tables():
    ours = {(row[0], float(row[1])): [float(cell) for cell in row[2:4]] for row in sabathiels_tables().rows}
    # As printed, h/l is 0.372 at 0.55 and 0.700 at 0.40; these are misprints for 0.39 and 0.06.
    printed = {
        ("I", 0.75): (0.470, 0.852),
        ("I", 0.7): (0.600, 0.735),
        ("I", 0.6): (0.740, 0.513),
        ("I", 0.55): (0.785, 0.39),
        ("I", 0.5): (0.806, 0.272),
        ("I", 0.4): (0.798, 0.06),
        ("I", 0.37): (0.785, 0),
        ("II", 8): (0.075, 0.995),
        ("II", 2): (0.300, 0.940),
        ("II", 0.75): (0.575, 0.775),
        ("II", 0.5): (0.670, 0.670),
    }
    for key, values in printed.items():
        assert ours[key] == pytest.approx(values, abs=0.02), key


@pytest.mark.parametrize("method", ["sabathiel-chords", "sabathiel-areas", "biezeno"])
@pytest.mark.parametrize("force", [-3.44 + 0j, -2j, -3 + 4j, 4 + 3j, -8 + 0j])
def test_the_order_of_convergence(method, force):
    count = "elements" if method == "biezeno" else "strips"
    coarse, fine = (worst_miss(rod(force, {"type": method, count: n})) for n in (16, 32))
    order = 2 if method != "sabathiel-chords" else 4 if force.imag else 3  # the crown costs one order
    assert math.log2(coarse / fine) == pytest.approx(order, abs=0.3) and fine < 5e-3


def test_the_sliding_beam_converges_likewise():
    coarse, fine = (worst_miss(beam({"slope": 60}, {"type": "biezeno", "elements": n})) for n in (8, 16))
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


def test_three_elements_by_hand(user):
    user.open("example:exercise-biezeno")
    start, along = 0j, 7 + 0j
    for _ in range(3):
        heading = user.value(user.last()).tangent(1) if user.document.drawing else 1
        user.tool("Arc")
        user.click(user.form, start, along)
        user.type(f"25000/(100*{(start + 2 * heading).real:.2f}); 4")
        arc = user.value(user.last())
        start, along = arc.point(1), arc.point(0.6)
    user.tool("Tangent")
    user.click(user.form, along, start)
    tangent = user.value(user.last())
    user.tool("Protractor")
    user.click(
        user.form, start.real + 0j + 1.5, tangent.point(-tangent.origin.imag / tangent.vector.imag), start
    )
    user.tool("Select")
    user.pick(user.last())
    user.set("Reads", "slope")
    assert mark(user.session.analysis).status == "ok" and user.drawn("slope") == pytest.approx(16.45, abs=0.2)


def test_dragging_the_force_an_ordinate_and_the_midspan(user):
    user.start("Slender rod")
    sheet, end = user.find("load:P", 1)
    user.drag(sheet, end, end - 30 * sheet.view.pixel)
    assert user.problem.force[0] < -4 and user.drawn("tip_angle") > 100
    handles = user.session.analysis.shown.handles
    user.drag(user.form, user.find(list(handles)[-1])[1], 1.1j)
    assert len(user.session.analysis.shown.handles) == len(handles) - 1
    user.open("example:biezeno-table")
    points = user.session.analysis.shown.marks.named["points"]
    user.drag(user.form, user.find(points[9])[1], user.find(points[5])[1])
    assert (user.drawn("N"), user.drawn("le")) == (100, 20) and user.problem.span == pytest.approx(
        19.79, abs=0.01
    )
