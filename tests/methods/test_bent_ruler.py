"""With bent instruments every drawn value must move, or it was not taken from the drawing."""

import cmath
from random import Random

import pytest

from app.document.file import EXAMPLE, load, shipped
from app.verify.analysis import Analysis
from app.verify.figure import Figure
from graphics.construction import curves, points, straights, trials
from graphics.construction.givens import given
from graphics.construction.graph import evaluate
from graphics.geometry.shapes import Arc, Straight

BEND = 1e-6
BENT = (
    points.Meet,
    points.LayOff,
    points.Dividers,
    trials.CurveCrossing,
    straights.Parallel,
    straights.Perpendicular,
    curves.Arc,
)


def bent_values(figure, instruments=BENT):
    """Each intersection and laid-off length is a little out, and each parallel and arc a little turned."""
    rng, construction = Random(1), figure.construction
    sizes = {}
    for name, value in figure.values.items():
        if isinstance(value, complex):
            sheet = construction.sheets.get(name, "form")
            sizes.setdefault(sheet, []).append(abs(value))
    usual = {sheet: sorted(found)[len(found) // 2] or max(found) for sheet, found in sizes.items()}
    values = {name: given(figure.problem, name) for name in construction.givens}
    for operation in construction.operations:
        value = evaluate(operation, construction.inputs[operation.id], values)
        if isinstance(operation, instruments):
            turn = cmath.rect(1, BEND * rng.uniform(1, 2) * rng.choice((-1, 1)))
            if isinstance(value, complex):
                value += cmath.rect(BEND * usual[construction.sheets[operation.id]], rng.uniform(0, 6.28))
            elif isinstance(value, Straight):
                value = value._replace(vector=value.vector * turn)
            elif isinstance(value, Arc):
                value = Arc(value[0], value[1] * turn, value[2], value[3] * (1 + BEND * rng.uniform(1, 2)))
        values[operation.id] = value
    return values


def is_a_given(figure, value):
    numbers = [given(figure.problem, name) for name in figure.construction.givens]
    sizes = [abs(one.vector) if isinstance(one, Straight) else one for one in numbers]
    return any(isinstance(size, float) and size == pytest.approx(abs(value), rel=1e-12) for size in sizes)


@pytest.mark.parametrize("example", [name for name in shipped() if not name.startswith("lesson")])
def test_every_drawn_value_moves(example):
    analysis = Analysis(load(EXAMPLE + example))
    still = []
    for figure in analysis.figures.values():
        bent = Figure(figure.name, figure.construction, bent_values(figure), figure.problem)
        for true, moved in zip(figure.readings, bent.readings, strict=True):
            scale = analysis.scale(true.quantity.dimension)
            is_nil = abs(true.drawn) < 1e-9 * scale
            has_moved = moved.drawn is None or abs(moved.drawn - true.drawn) > 1e-4 * BEND * abs(true.drawn)
            if not (has_moved or is_nil or is_a_given(figure, true.drawn)):
                still.append(true.quantity)
    assert still == []


@pytest.mark.parametrize("example", ["ladder", "climbing-iron", "catenary"])
def test_the_least_friction_and_a_catenarys_pull_rest_on_intersections(example):
    figure = Analysis(load(EXAMPLE + example)).shown
    bent = Figure(figure.name, figure.construction, bent_values(figure, points.Meet), figure.problem)
    wanted = "H" if example == "catenary" else "mu_min"
    assert bent.answer(wanted) != pytest.approx(figure.answer(wanted), rel=1e-4 * BEND)
