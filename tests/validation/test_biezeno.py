"""Biezeno (1942): the table and the peak load of a beam that slides on its supports."""

import math

import pytest

from app.document.file import load
from app.scene.display import Display
from app.scene.kinds import ledger_of
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from solvers.problems.errors import NoEquilibrium
from tests.build import drawn
from tests.rods import beam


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
