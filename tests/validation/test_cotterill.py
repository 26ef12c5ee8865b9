"""Cotterill, Applied Mechanics (1884): deflections (articles 165 to 167) and a train of two axles."""

import pytest

from app.kinds.structure.methods.trains import at_worst_section
from app.verify.analysis import Analysis
from tests.build import analysed, drawn, structure

SIMPLE, EVEN = {"A": "pin", "B": "roller"}, {"type": "line", "start": [0, -1]}


def unit_beam(supports, method, ask, central=False):
    """Span, EI and the whole load W are all 1."""
    loads = (
        {"W": {"type": "force", "node": "C", "vector": [0, -1]}}
        if central
        else {f"w{m}": EVEN | {"member": m} for m in "12"}
    )
    analysis = analysed(
        structure({"A": 0, "C": 0.5, "B": 1}, "A-C C-B", supports, loads, kind="beam", EI=1), method, ask=ask
    )
    return analysis, [analysis.exact(name) for name in ask], [drawn(analysis, name) for name in ask]


@pytest.mark.parametrize(
    ("supports", "method", "central", "figures"),
    [
        (SIMPLE, "mohr-deflection", True, {"uy[C]": -1 / 48}),
        (SIMPLE, "mohr-deflection", False, {"uy[C]": -5 / 384}),
        (SIMPLE | {"C": "roller"}, "three-moments", False, {"Ry[C]": 5 / 8}),
        (
            SIMPLE | {"C": {"type": "roller", "settlement": [0, -5 / 384 / 4]}},
            "three-moments",
            False,
            {"Ry[C]": 5 / 8 * (1 - 1 / 4)},
        ),
        # The scan prints 1/8 of w·a² for the middle; it is 1/6.
        ({"A": "fixed", "B": "fixed"}, "three-moments", False, {"M[1@0]": -1 / 12, "M[1@1]": 1 / 24}),
        ({"A": "fixed", "B": "fixed"}, "mohr-deflection", False, {"uy[C]": -5 / 384 / 5}),
    ],
)
def test_cotterills_figures(supports, method, central, figures):
    _, exact, measured = unit_beam(supports, method, list(figures), central)
    assert exact == pytest.approx(list(figures.values()), rel=1e-9)
    assert measured == pytest.approx(exact, rel=3e-3)


def test_the_largest_deflection_and_the_work_are_stated():
    (note,) = unit_beam(SIMPLE, "mohr-deflection", [], central=True)[0].notes
    assert "1/48 of its span" in note and f"{1 / 96:.4g}" in note


def test_two_axles():
    """Cotterill: ¾W and ¼W, l/20 apart, give at most 6241/25600 W·l, with the heavy one at 81/160 l."""
    beam = structure({"A": 0, "B": 1}, "A-B", {"A": "pin", "B": "roller"}, kind="beam")
    start = analysed(
        beam, {"type": "influence-line", "effect": "M[1@0.3]", "train": [[0, 0.75], [-0.05, 0.25]]}
    )
    worst = Analysis(at_worst_section(start, start.document.constructions["c"]))
    assert worst.document.constructions["c"].at == pytest.approx(81 / 160, abs=1e-4)
    assert (drawn(worst, "train[c]"), worst.exact("train[c]")) == pytest.approx((6241 / 25600,) * 2, rel=1e-7)
