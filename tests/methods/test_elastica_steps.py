"""What the steps of Biezeno's and Sabathiel's constructions say, and that their results are the drawing's."""

import math
import re

import pytest
from msgspec.structs import replace

from app.document.file import load
from app.scene.display import Display
from app.scene.stage import Stage, steps_of
from app.verify.analysis import Analysis
from graphics.construction.curves import Arc
from graphics.construction.graph import Construction
from graphics.construction.points import Meet
from graphics.construction.trials import CurveCrossing
from solvers.problems.typeset import plain
from tests.build import drawn
from tests.rods import beam, rod


def captions(analysis):
    stage = Stage(analysis, Display())
    return [plain(stage.caption(number)) for number in range(1, len(steps_of(analysis)) + 1)]


def numbers_in(caption):
    return [float(number) for number in re.findall(r"(?<= |\()\d+(?:\.\d+)?(?= (?:c?m|kgf)|°)", caption)]


def test_biezeno_opens_on_round_numbers_and_each_element_can_be_recomputed():
    opening, *rest = captions(Analysis(load("example:sliding-beam")))
    assert "N′ = 10 kgf" in opening and "a = 4 cm" in opening
    elements = [numbers_in(caption) for caption in rest if "is b =" in caption]
    assert len(elements) > 12
    for arm, stiffness, force, radius, length, turn in elements:
        assert radius == pytest.approx(stiffness / (force * arm), rel=2e-3)
        assert turn == pytest.approx(57.296 * length / radius, abs=0.02)


def test_sabathiels_chords_become_arcs_that_add_up_to_the_rod():
    told = captions(Analysis(load("example:rod-under-compression")))
    arcs = [caption for caption in told if "so in radians the arc" in caption]
    assert len(arcs) == 6
    length = 0.0
    for caption in arcs:
        chord, turn, arc, so_far = numbers_in(caption[caption.index("° = ") + 1 :])[:4]
        half_turn = math.radians(turn) / 2
        length += arc
        assert arc == pytest.approx(chord * half_turn / math.sin(half_turn), abs=2e-4)
        assert so_far == pytest.approx(length, abs=5e-4)
    assert length == pytest.approx(1, abs=5e-4)


@pytest.mark.parametrize("reaction", [0.02, 0.5, 30])
def test_any_assumed_reaction_gives_the_same_beam(reaction):
    usual, assumed = (beam({"load": 0.7}, {"type": "biezeno", "reaction": one}) for one in (None, reaction))
    assert [row.drawn for row in assumed.rows] == pytest.approx([row.drawn for row in usual.rows], rel=1e-3)


@pytest.mark.parametrize("given", [{"load": 1e-6}, {"load": 0.833}, {"slope": 120}, {"deflection": 3}])
@pytest.mark.parametrize("friction", [0, 0.2])
def test_beams_at_the_ends_of_the_curve(given, friction):
    analysis = beam(given, {"type": "biezeno", "elements": 40}, friction=friction)
    for row in analysis.rows:
        assert row.drawn == pytest.approx(row.exact, rel=0.01), row.quantity


@pytest.mark.parametrize(
    "make",
    [
        lambda: beam({"load": 0.7}, "biezeno"),
        lambda: beam({"load": 0.5}, "biezeno", EI_along=[[0.5, 1 / 16]]),
        *(
            lambda method=method: rod(-3 + 4j, method)
            for method in ("biezeno", "sabathiel-chords", "sabathiel-areas")
        ),
    ],
)
def test_the_results_come_from_the_drawn_trials(make):
    figure = make().shown
    construction = figure.construction
    for reading in construction.readings:
        if reading.reads != "Pmax":
            assert any(isinstance(one, CurveCrossing) for one in construction.ancestry([reading.id]))


def test_a_spoilt_trial_arc_moves_the_tip():
    analysis = rod(-3 + 4j, {"type": "biezeno", "elements": 4})
    construction = analysis.shown.construction
    middle_trial = [one for one in construction.operations if isinstance(one, Arc)][5]
    spoilt = [replace(one, length=0.26) if one is middle_trial else one for one in construction.operations]
    values = Construction(spoilt).evaluate(analysis.document.problem)
    tip = analysis.shown.marks.named["tip"][0]
    assert abs(values[tip] - analysis.shown.values[tip]) > 1e-3


def test_the_constructed_d_parts_the_last_strip_two_to_one():
    figure = rod(-3.44 + 0j, {"type": "sabathiel-chords", "strips": 4}).shown
    last = [one for one in figure.construction.operations if isinstance(one, Meet) and one.label == "D′"][-1]
    assert figure.values[last.of[1]].locate(figure.values[last.id]) == pytest.approx(2 / 3)


def test_a_strip_by_areas_can_be_recomputed():
    strips = [one for one in captions(rod(-2j, {"type": "sabathiel-areas", "strips": 3})) if "Strip" in one]
    first, last, area, mean, width = map(float, re.findall(r"0\.\d+", strips[1]))
    assert (area, width) == pytest.approx(((first - last) / 2, area / mean), rel=2e-3)  # p = 1 m


def test_the_stress_is_drawn():
    analysis = Analysis(load("example:strip-with-tied-ends"))
    assert drawn(analysis, "stress") == pytest.approx(analysis.exact("stress"), rel=2e-3)
