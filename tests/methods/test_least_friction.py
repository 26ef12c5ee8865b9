"""Each construction of the least μ, against a closed form or the solver."""

import math

import pytest

from app.document.edits.drawing import take_over
from app.document.edits.scaling import converted
from app.document.edits.whole import moved as moved_by
from app.verify.analysis import Analysis
from solvers.problems.units import Units
from tests.build import analysed, drawn


def held(point, vector, *contacts, **rest):
    return {
        "type": "forces",
        "forces": {"W": {"point": point, "vector": vector}},
        "contacts": {
            name: {"point": [x, y], "angle": angle, "mu": mu}
            for name, (x, y, angle, mu) in zip("ABC", contacts, strict=False)
        },
        **rest,
    }


DOWN = [0, -1]
BODIES = {
    "on the circle": (held([1.5, 2], DOWN, (0, 0, 90, 0.4), (3, 4, 180, 0.4)), 1 / 3),
    "Three forces": (held([1.5, 2], DOWN, (0, 0, 90, 0.4), (3, 4, 180, 0)), 3 / 8),
    "mirror": (held([5, 0], DOWN, (0, 1, 180, 0.3), (2, 0, 0, 0.3)), 1 / 8),
    "parallel to the load": (held([1, 1], [1, -5], (0, 0, 90, 0.3), (3, 0, 90, 0.3)), 1 / 5),
    "wedged": (held([1, 0], DOWN, (0, 0, 20, 0.3), (4, 0, 200, 0.3)), math.tan(math.radians(20))),
    "halve": (held([1, 0], [0, 1], (0, 0, 20, 0.3), (4, 0, 160, 0.3)), math.tan(math.radians(20))),
    "Plot each miss": (held([5, 0], [0.2, -1], (0, 1, 180, 0.3), (2, 0, 0, 0.3)), None),
}


@pytest.mark.parametrize("way", BODIES)
def test_the_least_mu_is_constructed(way):
    body, closed_form = BODIES[way]
    analysis = analysed(body, "friction-cones")
    exact = analysis.exact("mu_min")
    assert drawn(analysis, "mu_min") == pytest.approx(closed_form or exact, rel=1e-5)
    assert drawn(analysis, "mu_min") == pytest.approx(exact, rel=1e-5)
    assert any(way in step.caption for step in analysis.shown.construction.steps)


@pytest.mark.parametrize("way", ["on the circle", "Three forces", "mirror", "Plot each miss"])
def test_taken_over_it_follows_the_load_and_other_units(way):
    analysis = analysed(BODIES[way][0], "friction-cones")
    figure = analysis.shown
    own = take_over(analysis.document, "c", figure.construction, len(figure.construction.steps), figure.marks)
    moved = Analysis(converted(moved_by(own, ["point:W"], -0.1, "form"), Units("cm", "N")))
    (row,) = (row for row in moved.rows if row.quantity == "mu_min")
    assert row.exact != pytest.approx(analysis.exact("mu_min"), rel=1e-3)
    assert row.drawn == pytest.approx(row.exact, rel=1e-4)


def test_a_force_that_alone_holds_a_couple_has_a_least_size():
    body = held([1, 1], DOWN, (0, 0, 90, 0.3), (3, 0, 90, 0.3), couples={"M": 2}, vary="W")
    assert drawn(analysed(body, "friction-cones"), "Fmin") == pytest.approx(2)


def test_a_lone_force_that_slips_at_any_size_has_no_range():
    body = held([1, 0], [1, -1], (0, 0, 90, 0.3), (3, 0, 90, 0.3), vary="W")
    analysis = analysed(body, "friction-cones")
    assert (drawn(analysis, "mu_min"), drawn(analysis, "Fmax")) == pytest.approx((1, 0))
