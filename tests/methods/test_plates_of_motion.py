"""The finished plates of direction circles, virtual work, influence lines and Williot's plan."""

import math

import pytest

from app.document.edits.drawing import take_over
from app.document.file import load
from app.kinds.structure.methods.displaced import DISPLACED
from app.scene.compose import compose
from app.scene.display import Display
from app.scene.fitting import fitted
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from graphics.display.view import View
from graphics.geometry.shapes import Arc
from solvers.problems import typeset
from tests.build import analysed, force, structure
from tests.circles import example


def plate_of(analysis, sheet="form", **layers):
    stage = Stage(analysis, Display(**layers))
    return compose(stage, sheet, fitted(stage, sheet, View(width=640, height=600)))


def opened(name):
    return Analysis(load(f"example:{name}"))


def words(plate, ink=None):
    return [typeset.plain(text.text) for text in plate.texts if ink in (None, text.ink)]


def overhanging(effect, **options):
    nodes = {"A": 0j, "B": 8 + 0j, "C": 10 + 0j}
    beam = structure(nodes, "A-B B-C", {"A": "pin", "B": "roller"}, kind="beam")
    return analysed(beam, {"type": "influence-line", "effect": effect, **options})


@pytest.mark.parametrize(
    ("name", "values"),
    [("virtual-work", {"0.3 m"}), ("williot", {"1.88 mm", "displacements × 400"})],
)
def test_the_displaced_figure_is_the_heaviest_line_and_bears_its_values(name, values):
    plate = plate_of(opened(name))
    assert max(plate.strokes, key=lambda pen: pen.width) == DISPLACED
    assert values <= set(words(plate, "link"))


def test_the_line_of_a_shear_has_both_sides_of_its_jump_its_end_and_three_signs():
    plate = plate_of(overhanging("V[1@0.375]"))
    assert {"−0.375", "0.625", "−0.25"} <= set(words(plate, "link"))
    rings = [curve for pen, curve in plate.curves if pen.ink == "link" and isinstance(curve, Arc)]
    assert len(rings) == 3


def test_every_span_of_a_curved_line_has_its_peak():
    plate = plate_of(opened("influence-line-continuous-beam"))
    assert set(words(plate, "exact")) == {"η (exact)", "−0.481 m", "−0.492 m", "0.0592 m"}


def test_a_line_that_is_taken_over_keeps_its_values():
    analysis = overhanging("M[1@0.5]")
    figure = analysis.shown
    steps = len(figure.construction.steps)
    taken = take_over(analysis.document, "c", figure.construction, steps, figure.marks)
    assert {"2 m", "−1 m"} <= set(words(plate_of(Analysis(taken))))


def test_the_train_belongs_to_the_layer_of_loads():
    analysis = overhanging("Ry[B]", train=[[0, 30]], at=2)
    assert "30 kN" in words(plate_of(analysis))
    assert "30 kN" not in words(plate_of(analysis, loads=False))


def test_the_names_of_directions_go_with_the_construction_lines():
    analysis = example("girder")
    assert "worst" in words(plate_of(analysis))
    for sheet in ("form", "force"):
        assert not {"worst", "no effect"} & set(words(plate_of(analysis, sheet, construction=False)))


def test_ranges_that_do_not_fit_on_their_bars_are_tabulated():
    rows = [text for text in words(plate_of(opened("wind-from-anywhere")), "link") if ":" in text]
    assert len(rows) == 11
    assert "N₅:  19.8 … 34.2" in rows


@pytest.mark.parametrize("span", [0.7, 3, 16, 90])
def test_circles_and_polygons_have_scales_a_power_of_ten_apart(span):
    nodes = {"A": 0j, "C": span / 2 + 0j, "B": span + 0j}
    beam = structure(nodes, "A-C C-B", {"A": "pin", "B": "roller"}, {"P": force("C", 3, -4)}, kind="beam")
    plan = analysed(beam, {"type": "direction-circle", "load": "P", "effect": "M[1@1]"}).shown.marks.plan
    assert math.log10(plan.per_unit) == pytest.approx(round(math.log10(plan.per_unit)))
    assert 0.5 <= span / 4 / plan.per_unit < 5
