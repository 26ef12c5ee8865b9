"""Sabathiel (1932): the tables and landmarks of a slender rod."""

import math

import pytest
from scipy.optimize import brentq

from app.document.file import load
from app.kinds.elastica.ledgers import sabathiels_tables
from app.verify.analysis import Analysis
from tests.rods import rod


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
