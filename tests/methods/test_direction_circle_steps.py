"""The steps of a direction circle: the shortest construction, the turned force, and what the captions say."""

import cmath
import math

import pytest

from app.document.edits.whole import with_options
from app.document.file import load
from app.kinds.structure.methods.direction_steps import case_at
from app.kinds.structure.methods.turning import turning_force
from app.scene.compose import compose, plan_of
from app.scene.display import Display
from app.scene.fitting import fitted
from app.scene.stage import Stage, steps_of
from app.verify.analysis import Analysis
from graphics.display.view import View
from graphics.geometry.shapes import Arc
from solvers.problems import typeset
from solvers.problems.quantity import Quantity
from tests.build import analysed, drawn, force, solve, structure
from tests.circles import example


def captions(analysis):
    stage = Stage(analysis, Display())
    return [stage.caption(number) for number, _ in enumerate(steps_of(analysis), 1)]


def plate(analysis, sheet, step=None):
    stage = Stage(analysis, Display(step=step))
    return compose(stage, sheet, fitted(stage, sheet, View(width=600, height=560)))


def assert_exact(analysis):
    exact = analysis.exact("peak[c]")
    assert drawn(analysis, "peak[c]") == pytest.approx(exact)
    if exact:
        found = cmath.rect(1, math.radians(drawn(analysis, "peak_angle[c]")))
        assert found == pytest.approx(cmath.rect(1, math.radians(analysis.exact("peak_angle[c]"))))


def has_link_polygon(analysis):
    return any("draw its polygons" in text or "Cremona" in text for text in captions(analysis))


def test_the_arch_is_worked_as_in_the_paper():
    text = " ".join(captions(example("semicircular-arch")))
    for words in ("P aimed at A", "P aimed at G", "3.83 kN", "e = 3.54 m", "13.53 kN·m", "19.13 kN·m"):
        assert words in text
    assert not has_link_polygon(example("semicircular-arch"))


@pytest.mark.parametrize(
    ("name", "effects"),
    [
        ("three-hinged-arch", "Ry[A] M[1@1] V[2@0.25] V[2@0.5] N[2@0.75] M[3@0.5] V[4@0.5]"),
        ("girder", "M[1@0.5] V[1@0.5] V[1@0.2] N[1@0.2] Rx[A]"),
        ("lattice-girder", "N[3] N[12] N[17] N[22] N[29]"),
    ],
)
def test_the_three_force_rule_gives_forces_and_moments_in_members(name, effects):
    for effect in effects.split():
        analysis = example(name, effect=effect)
        assert_exact(analysis)
        assert not has_link_polygon(analysis), effect


def test_a_bar_between_bars_that_meet_takes_its_ritter_point():
    analysis = Analysis(
        with_options(load("example:wind-from-anywhere"), all_bars=False, effect=Quantity("N", "6"))
    )
    assert_exact(analysis)
    assert any("About Q" in text for text in captions(analysis))


def test_a_direction_whose_lines_never_meet_takes_a_link_polygon():
    analysis = example("girder", chords=(270, 200))
    assert_exact(analysis)
    assert has_link_polygon(analysis)


@pytest.mark.parametrize("name", ["semicircular-arch", "two-hinged-frame"])
def test_the_force_turns_with_its_reactions(name):
    analysis = example(name)
    turning, directions = turning_force(analysis.document.problem, "P"), set()
    for step, text in enumerate(captions(analysis), 1):
        case = case_at(Stage(analysis, Display(step=step)), analysis.shown, turning)
        if "Carry it over" in text:
            stage, turned = case
            directions.add(turned.loads["P"].vector)
            for wanted in ("Rx[A]", "Ry[A]", "Rx[B]", "Ry[B]"):
                assert stage.known[wanted] == pytest.approx(solve(turned).value(wanted), abs=1e-6)
            arrow = plate(analysis, "form", step).targets["load:P"].vector
            assert (arrow / complex(*turned.loads["P"].vector)).imag == pytest.approx(0, abs=1e-9)
    assert directions and analysis.document.problem.loads["P"].vector not in directions
    assert case is None


def test_the_triangle_stays_in_view_while_its_length_is_carried_over():
    analysis = example("lattice-girder")
    step = next(number for number, text in enumerate(captions(analysis), 1) if "Carry it over" in text)
    shown = plate(analysis, "force", step)
    sides = [one.id for one in analysis.shown.construction.operations if one.style == "reaction"]
    assert len(sides) == 3
    assert all(
        shown.view.shows(end)
        for side in sides
        for end in (shown.targets[side].origin, shown.targets[side].end)
    )


def test_the_plate_of_a_moment():
    analysis = example("semicircular-arch")
    assert plan_of(Stage(analysis, Display()), "force").title == "MOMENT"
    assert typeset.symbol("M") in [
        text.text for text in plate(analysis, "form").texts if text.ink == "accent"
    ]
    sweeps = [
        math.degrees(curve.sweep) for _, curve in plate(analysis, "force").curves if isinstance(curve, Arc)
    ]
    assert pytest.approx(-22.5) in sweeps
    assert "22.5°" in [text.text for text in plate(analysis, "force").texts]


@pytest.mark.parametrize("effect", ["M[1@0]", "ux[A]", "uy[B]", "rot[3@1]"])
def test_an_effect_that_is_always_zero_gets_a_note_and_no_circle(effect):
    nodes = {"A": 0.1 + 0.3j, "C": 0.7 + 3.1j, "D": 5.3 + 3.9j, "B": 6.1 + 0.2j}
    frame = structure(
        nodes, "A-C C-D D-B", {"A": "pin", "B": "fixed"}, {"P": force("C", 3, 4)}, kind="beam", EI=700
    )
    analysis = analysed(frame, {"type": "direction-circle", "load": "P", "effect": effect})
    assert "zero for every direction" in analysis.notes[0]
    assert not analysis.shown.marks.circles
    assert drawn(analysis, "peak[c]") == analysis.exact("peak[c]") == 0
