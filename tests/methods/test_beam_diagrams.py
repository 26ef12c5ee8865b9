"""What is written on a beam's diagrams, and how they stand on the sheet."""

from itertools import pairwise

import pytest
from msgspec.structs import replace

from app.document.file import load
from app.document.look import Diagrams
from app.kinds.structure.methods.beam_values import draw_values
from app.scene.display import Display
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from app.verify.figure import Figure
from graphics.construction.draft import Draft
from graphics.display.plate import Plate
from graphics.display.view import View
from graphics.methods.beams.notable import SYMBOLS, figure_role, turning_points
from solvers.problems import typeset
from solvers.problems.quantity import Quantity

MILLIMETRE_AT_1_TO_100 = 0.1


def lettering(analysis, step=None):
    plate = Plate(View(per_cm=1.0), "form")
    draw_values(plate, Stage(analysis, Display(step=step)), analysis.document.problem)
    return plate


def texts(analysis, step=None):
    return [typeset.plain(label.text) for label in lettering(analysis, step).labels]


def heights(drawing, symbol):
    figure = drawing.marks.named[figure_role(symbol)][0]
    return [corner.imag for corner in drawing.values[figure].corners]


@pytest.fixture(scope="module")
def overhang():
    return Analysis(load("example:overhanging-beam"))


@pytest.fixture(scope="module")
def deflected():
    return Analysis(load("example:deflected-beam"))


def test_each_step_and_corner_has_its_value_once(overhang):
    shears, moments = ["kN", "11.5", "V = −0.5 kN", "−16.5", "6"], ["kN·m", "23", "M = 22.5 kN·m", "−12"]
    assert sorted(texts(overhang)) == sorted(shears + moments)


def test_values_wait_for_their_diagram(overhang):
    assert texts(overhang, 5) == []
    assert sorted(texts(overhang, 6)) == sorted(["kN·m", "23", "−12"])


def test_each_area_has_its_sign(overhang):
    (ends,) = lettering(overhang).strokes.values()
    arms = [end - start for start, end in zip(ends[::2], ends[1::2], strict=True)]
    pluses = sum(arm.imag != 0 for arm in arms)
    assert (pluses, len(arms) - 2 * pluses) == (3, 2)


def test_slope_and_deflection_are_the_drawn_ones(deflected):
    # The exact ones are −14.27 and −25.97.
    assert {"mrad", "−14.33", "13.25", "mm", "−26.06", "−17.94"} <= set(texts(deflected))


def test_four_diagrams_stand_clear_of_each_other_and_of_the_reactions(deflected):
    rows = [heights(deflected.shown, symbol) for symbol in SYMBOLS]
    assert max(rows[0]) < -25 * MILLIMETRE_AT_1_TO_100 and min(rows[-1]) > -96 * MILLIMETRE_AT_1_TO_100
    assert all(max(row) - min(row) > 8 * MILLIMETRE_AT_1_TO_100 for row in rows)
    assert all(min(upper) - max(lower) > 7 * MILLIMETRE_AT_1_TO_100 for upper, lower in pairwise(rows))


def test_a_continuous_beam_has_its_peaks_and_names_its_fixed_points():
    analysis = Analysis(load("example:continuous-beam"))
    assert {"9.2", "−22.46", "25.36", "−16.81", "2.03"} <= set(texts(analysis))
    labels = [typeset.plain(operation.label) for operation in analysis.shown.construction.operations]
    names = [label for label in labels if label[:1] in ("J", "K")]
    assert len(set(names)) == len(names) == 4


def test_the_other_sign_of_shear_is_written(overhang):
    document = replace(overhang.document, diagrams=Diagrams(positive_shear="anticlockwise"))
    assert {"−11.5", "V = 0.5 kN", "16.5", "−6", "23"} <= set(texts(Analysis(document)))


@pytest.mark.parametrize("name", ["overhanging-beam", "continuous-beam", "deflected-beam"])
def test_the_other_conventions_turn_the_diagrams_over_and_change_no_result(name):
    usual = Analysis(load(f"example:{name}"))
    document = replace(usual.document, diagrams=Diagrams("", "compression", "anticlockwise"))
    draft = Draft(document.problem)
    usual.method.set_for(document).draw(draft, document.problem, document.chosen, document.ask)
    turned = Figure("c", draft.finish(), draft.values, document.problem, draft.marks)
    for symbol in ("V", "M"):
        before, after = (heights(figure, symbol) for figure in (usual.shown, turned))
        assert [y - after[0] for y in after] == pytest.approx([before[0] - y for y in before])
    for wanted in (Quantity("Ry", "A"), *document.ask):
        assert turned.answer(wanted) == pytest.approx(usual.shown.answer(wanted))


def test_a_level_top_is_one_turning_point():
    assert turning_points([0, 2, 2, 2, 1, 1, 3]) == [1, 4]
