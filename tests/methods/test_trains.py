"""Influence lines by the ruler, and a train's value and worst position on them."""

import numpy as np
import pytest
from msgspec.structs import replace

from app.document.file import load
from app.kinds.structure.methods.ordinates import train_effect
from app.kinds.structure.methods.trains import at_worst
from app.verify.analysis import Analysis
from app.verify.how import how_of
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from tests.build import analysed, drawn, structure

WORST = ["train_max[c]", "train_max_at[c]", "train_min[c]", "train_min_at[c]"]
SPAN = structure({"A": 0, "B": 10}, "A-B", {"A": "pin", "B": "roller"}, kind="beam")
TWO_SPANS = structure(
    {"A": 0, "B": 6, "C": 12}, "A-B B-C", {"A": "pin", "B": "roller", "C": "roller"}, kind="beam", EI=1e4
)


def rolled(problem, effect, train, ask=WORST, **options):
    return analysed(problem, {"type": "influence-line", "effect": effect, "train": train, **options}, ask=ask)


@pytest.mark.parametrize("example", ["truss", "arch", "hinged-girder"])
def test_an_ordinate_is_measured_and_not_calculated(example):
    wanted = Quantity("ordinate", "c", 3.5)
    analysis = Analysis(replace(load(f"example:influence-line-{example}"), ask=(wanted,)))
    row = next(row for row in analysis.rows if row.quantity == wanted)
    assert how_of(analysis.shown, row.reading) == "measured" and row.drawn == pytest.approx(row.exact)


@pytest.mark.parametrize(
    ("effect", "expected"),
    [
        ("M[1@0.4]", [30 * 2.4 + 10 * 1.6, 4, 0, -2]),
        # The shear jumps, so each extreme has a load just beside the section.
        ("V[1@0.4]", [30 * 0.6 + 10 * 0.4, 4, -30 * 0.2 - 10 * 0.4, 2]),
        ("Ry[A]", [30 + 10 * 0.8, 0, 0, 10]),
    ],
)
def test_the_worst_position_on_a_simple_beam(effect, expected):
    analysis = rolled(SPAN, effect, [[0, 30], [2, 10]])
    assert [analysis.exact(name) for name in WORST] == pytest.approx(expected, abs=1e-9)
    assert [drawn(analysis, name) for name in WORST] == pytest.approx(expected, abs=1e-9)
    placed = Analysis(at_worst(analysis, analysis.document.chosen, 1))
    assert drawn(placed, "train[c]") == pytest.approx(expected[0])


def test_a_train_on_a_continuous_beam_gets_its_value_unasked():
    analysis = rolled(TWO_SPANS, "M[1@1]", [[0, 32]], ask=["ordinate[c@9]"], at=3)
    # A load P in the middle of one of two equal spans gives −3·P·l/32 over the middle support.
    assert (drawn(analysis, "train[c]"), analysis.exact("train[c]")) == pytest.approx((-18, -18))
    assert drawn(analysis, "ordinate[c@9]") == pytest.approx(-18 / 32)
    assert any("indeterminate" in note for note in analysis.notes)


def test_on_a_curved_line_the_worst_position_lies_between_the_corners():
    alone = rolled(TWO_SPANS, "M[1@1]", [[0, 1]])
    assert alone.exact("train_min_at[c]") == pytest.approx(6 / 3**0.5)
    assert alone.exact("train_min[c]") == pytest.approx(-(3**-0.5))
    analysis = rolled(TWO_SPANS, "M[1@1]", [[0, 30], [1.5, 10], [5, 20]])
    problem, options = analysis.document.problem, analysis.document.chosen
    scanned = min(train_effect(problem, replace(options, at=x)) for x in np.arange(-1, 9, 0.5).tolist())
    placed = replace(options, at=analysis.exact("train_min_at[c]"))
    assert 1.02 * scanned < analysis.exact("train_min[c]") <= scanned
    assert train_effect(problem, placed) == pytest.approx(analysis.exact("train_min[c]"))


def test_the_worst_position_can_be_typed_and_needs_a_train():
    notation = rolled(SPAN, "M[1@0.4]", [[0, 30]]).notation
    assert [notation.parse(text) for text in ("Smax", "x_max", "S_min", "xmin")] == WORST
    without = rolled(SPAN, "M[1@0.4]", [])
    assert without.exact("train_max[c]") is None and any("no train" in note for note in without.notes)
    with pytest.raises(Invalid, match="not proportional"):
        rolled(SPAN, "train_max[c]", [[0, 30]])
