"""What a cable and a section give only when asked, drawn and exact."""

import math

import pytest

from app.verify.analysis import Analysis
from tests.build import document


def rows(problem, method, *ask):
    analysis = Analysis(document(problem, ask=ask, constructions={"main": {"type": method}}))
    return {row.quantity: (row.drawn, row.exact) for row in analysis.rows}


@pytest.mark.parametrize("is_arch", [False, True])
@pytest.mark.parametrize("left", ["from", "to"])
def test_a_cable_gives_its_reactions_and_the_force_in_each_link(is_arch, left):
    right = "to" if left == "from" else "from"
    loads = {"W": {"type": "force", "x": 3, "value": 12}, "on A": {"type": "force", "x": 0, "value": 5}}
    cable = {"type": "cable", left: [0, 0], right: [9, 0], "loads": loads, "given": {"H": 6}, "arch": is_arch}
    inward = 1 if is_arch else -1
    expected = {
        f"Ry[{left}]": 13,
        f"Rx[{left}]": 6 * inward,
        f"Ry[{right}]": 4,
        f"Rx[{right}]": -6 * inward,
        f"R[{right}]": math.hypot(6, 4),
        "T[0]": 10,
        "T[3]": 10,
        "T[5]": math.hypot(6, 4),
    }
    found = rows(cable, "cable-polygon", *expected)
    for wanted, value in expected.items():
        assert found[wanted] == pytest.approx((value, value)), wanted


def test_a_rectangle_has_its_radii_of_gyration_and_its_polar_moment():
    corners = [[0, 0], [6, 0], [6, 12], [0, 12]]
    section = {"type": "section", "parts": {"web": {"type": "polygon", "points": corners}}}
    expected = {"ix": 12 / math.sqrt(12), "iy": 6 / math.sqrt(12), "i1": 12 / math.sqrt(12), "Ip": 864 + 216}
    found = rows(section, "section-polygon", *expected)
    for wanted, value in expected.items():
        drawn, exact = found[wanted]
        assert exact == pytest.approx(value) and drawn == pytest.approx(value, rel=0.005)
