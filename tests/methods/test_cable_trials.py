"""Cables that are found by trials, that leave level, and that are stretched after Take over."""

import math

import pytest

from app.document.edits.drawing import take_over
from app.document.edits.scaling import converted
from app.document.edits.stretching import Stretch
from app.kinds.cable.givens import cable_givens
from app.kinds.cable.places import with_end_moved
from app.verify.analysis import Analysis
from solvers.problems.reference import Reference
from solvers.problems.units import Units
from tests.build import analysed, drawn, worst_miss

SPREAD = {"q": {"type": "line", "x": [0, 12], "start": 2}}
WEIGHTS = {"F": {"type": "force", "x": 3, "value": 4}, "G": {"type": "force", "x": 8, "value": 7}}


def cable(given, to=(12, 3), ask=(), **rest):
    problem = {"type": "cable", "from": [0, 0], "to": to, "given": given, **rest}
    return analysed(problem, "cable-polygon", ask=ask)


def taken_over(analysis):
    figure = analysis.shown
    return take_over(
        analysis.document, "c", figure.construction, len(figure.construction.steps), figure.marks
    )


@pytest.mark.parametrize("is_arch", [False, True])
@pytest.mark.parametrize("rise", [3, -3])
@pytest.mark.parametrize("beyond", [0, 1e-4, 0.02])
def test_a_cable_that_is_level_at_or_near_an_end(is_arch, rise, beyond):
    level = max(0, rise) + beyond if is_arch else min(0, rise) - beyond
    analysis = cable({"lowest": level}, to=[12, rise], loads=SPREAD, arch=is_arch)
    thrust = 2 * 12**2 / (2 * (math.sqrt(beyond) + math.sqrt(3 + beyond)) ** 2)
    assert drawn(analysis, "H") == pytest.approx(thrust, rel=1e-6)


def test_a_catenary_that_leaves_level():
    assert worst_miss(cable({"lowest": 0}, weight=1)) < 1e-3


@pytest.mark.parametrize("loading", [{"weight": 1}, {"loads": WEIGHTS}])
def test_a_given_length_is_met_by_the_error_curve(loading):
    analysis = cable({"length": 15}, **loading)
    assert {analysis.how(row) for row in analysis.rows} == {"trial"}
    assert worst_miss(Analysis(converted(taken_over(analysis), Units("cm", "N")))) < 0.005


@pytest.mark.parametrize(
    ("given", "loading", "within"),
    [
        ({"through": [5, -2]}, {"loads": WEIGHTS}, 1e-9),
        ({"sag": 3}, {"loads": WEIGHTS}, 1e-9),
        ({"sag": 3}, {"loads": SPREAD}, 0.005),
        ({"sag": 3}, {"weight": 1}, 0.005),
    ],
)
def test_a_taken_over_cable_follows_its_span(given, loading, within):
    own = taken_over(cable(given, ask=["y[4]", "T[10]"], **loading))
    level = cable_givens(Analysis(own), own.problem).chains[0]
    typed = level.resized(Stretch(1, 0, 3, 3.5))
    dragged = with_end_moved(own, own.problem, Reference("node", "to"), 2 + 1j)
    assert (typed.problem.end, dragged.problem.end) == ((12.5, 3), (14, 4))
    assert worst_miss(Analysis(typed)) < within and worst_miss(Analysis(dragged)) < within
