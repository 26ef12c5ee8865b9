"""Calculate, Change of length and Third lines, beyond what the lessons ask of them."""

import pytest
from msgspec.structs import replace

from app.document.edits.scaling import converted
from app.document.model import Exercise
from app.verify.analysis import Analysis
from solvers.problems.units import Units
from tests import pupils as do
from tests import students as by
from tests.build import document, force, structure

PINS = {"A": "pin", "B": "pin"}
CRANE = structure(
    {"A": 0, "B": 4j, "C": 3, "D": 6 + 4j}, "C-A B-C B-D D-C", PINS, {"F": force("D", 0, -10)}, EA=20000
)


def set_as_exercise(user, problem, *ask):
    user.window.files.start(replace(document(problem, ask=ask), exercise=Exercise()))
    user.qtbot.wait(1)


def test_a_formula_takes_a_stiffness_and_refuses_what_is_no_formula(user):
    set_as_exercise(user, CRANE, "ux[C]")
    user.tool("Calculate")
    user.pick("load:F", "member:1", "member:1")
    user.answer("Take its EA")
    assert "a = 10 kN, b = 3 m, c = 20000 kN" in user.board.status.prompt.text()
    for text, refusal in (("a*d", "no formula in a, b, c"), ("a/(b-b)", "has no value")):
        user.type(text)
        assert refusal in user.notice and not user.document.drawing
    user.type("-1,5*a*b/c")
    user.answer("It is ux[C]")
    assert user.drawn("ux[C]") == -2.25 and do.passes(user)


def test_williots_plan_goes_on_from_joint_to_joint_and_survives_other_units(user):
    set_as_exercise(user, CRANE, "uy[D]")
    user.tool("Change of length")
    user.pick("member:1")
    assert "has no force yet" in user.notice
    do.lay_off(user, "F")
    do.two_parallels(user, "member:3", "a", "member:4", "b")
    do.two_parallels(user, "member:2", "1", "member:1", "b")
    user.tool("Change of length")
    user.pick("member:1", along=0.3)
    user.click(user.form, 5.5 + 2j)
    for bar, along, start in (("2", 0.7, "O"), ("3", 0.7, "O"), ("4", 0.3, "C′")):
        user.pick(f"member:{bar}", along=along)
        do.points(user, start)
    user.answer("Measure uy[D]")
    assert do.passes(user)
    in_mm = Analysis(converted(user.document, Units(length="mm")))
    assert in_mm.hand.answer("uy[D]") == pytest.approx(in_mm.exact("uy[D]"))


def test_the_fixed_points_of_a_span_give_its_clamping_moments(user):
    loads = {"F": {"type": "force", "member": "1", "at": 0.25, "vector": [0, -16]}}
    beam = structure({"A": 0, "B": 8}, "A-B", {"A": "fixed", "B": "fixed"}, loads, kind="beam")
    set_as_exercise(user, beam, "M[1@0]")
    polygon = do.link_polygon(user)
    user.tool("Third lines")
    user.pick(polygon.links[1].pieces[0])
    near, far = (user.value(do.lettered(user, label)) for label in ("J₁", "J₂"))
    closing_at_a = 2 * near - far
    moment = (closing_at_a - by.end_of(user, polygon, False)).imag * by.drawing(user).pole_distance(
        polygon.fan
    )
    assert moment == pytest.approx(-16 * 2 * 6**2 / 8**2)  # F·a·b² / l²
