"""Direction circles drawn with their own instruments, by mouse and keys."""

import pytest

from app.kinds.structure.circle_by_hand import chords_in
from app.verify.marking import mark
from graphics.construction.straights import Arrow
from solvers.problems.base import dot, heading
from tests import pupils as do
from tests import students as by


def polygon(user, direction, holders, across, down):
    """Turn the force to an angle, which is typed, or toward a point. Gives its direction and its sides."""
    user.tool("Turn the force")
    if isinstance(direction, complex):
        user.click(user.form, direction)
    else:
        user.form.setFocus()
        user.type(str(direction))
    user.pick(*holders)
    before = len(user.document.drawing)
    user.click(user.force, by.spot(user, user.force, across, down))
    new = user.document.drawing[before:]
    arrow = next(one.id for one in new if isinstance(one, Arrow))
    return user.value(arrow).tangent(0), [one.id for one in new if one.style == "reaction"]


def chord(user, side, way):
    """Carry a side over, toward a direction. The first time, set the pole."""
    user.key("Ctrl+Shift+D")
    user.pick(side, along=0.5)
    if chords_in(user.session.analysis.drawing):
        pole = user.value(do.lettered(user, "O"))
    else:
        user.click(user.force, pole := by.spot(user, user.force, 0.5, 0.6))
    user.click(user.force, pole + way * 25 * user.force.view.pixel)
    return user.last()


def circle(user, first, second):
    user.tool("Circle on chords")
    user.pick(first, second, along=0.6)
    user.answer("It is peak[c]")


def bracket_chord(user, direction, across, sense=1, side=0):
    way, sides = polygon(user, direction, ("member:1", "member:2"), across, 0.25)
    pulls = dot(user.value(sides[0]).vector, user.problem.point("A") - user.problem.point("C")) > 0
    return chord(user, sides[side], way * sense * (1 if pulls else -1))


@pytest.mark.parametrize("name", ["lesson-14-direction-circles", "exercise-direction-circle"])
def test_the_lesson_and_the_exercise(user, name):
    do.begin(user, name)
    first = bracket_chord(user, 240, 0.3)
    second = bracket_chord(user, do.joint(user, "C") + 60 * user.form.view.pixel * heading(300), 0.7)
    circle(user, first, second)
    assert do.passes(user)
    user.command("Undo")
    assert not user.session.analysis.hand.readings


@pytest.mark.parametrize(("slip", "kind"), [({"sense": -1}, "wrong-sense"), ({"side": 1}, "wrong-length")])
def test_a_chord_can_be_carried_wrongly_and_check_finds_it(user, slip, kind):
    user.open("example:exercise-direction-circle")
    first, second = bracket_chord(user, 240, 0.3), bracket_chord(user, 300, 0.7, **slip)
    circle(user, first, second)
    marking = mark(user.session.analysis)
    assert marking.status != "ok" and marking.mistake.kind == kind


@pytest.mark.parametrize(("sense", "status"), [(1, "ok"), (-1, "wrong")])
def test_a_reversed_chord_fails_though_a_right_angle_keeps_the_diameter(user, sense, status):
    user.open("example:exercise-direction-circle")
    first, second = bracket_chord(user, 30, 0.3), bracket_chord(user, 300, 0.7, sense)
    circle(user, first, second)
    marking = mark(user.session.analysis)
    assert marking.status == status and not marking.wrong
    if marking.mistake:
        end = chords_in(user.session.analysis.drawing)[second]
        assert marking.mistake.id == end.id and f"chord O{end.label} " in marking.mistake.message


def test_three_forces_on_a_girder_and_a_direction_with_no_effect(user):
    user.open("example:bryla-girder")
    user.tool("Turn the force")
    user.form.setFocus()
    user.type("225")
    user.pick("node:A")
    assert "not known yet" in user.notice
    user.key("Escape")
    way, (of_roller, _) = polygon(user, 225, ("node:B", "node:A"), 0.6, 0.15)
    of_reaction = chord(user, of_roller, way)
    _, (of_pin,) = polygon(user, do.joint(user, "A"), ("node:B", "node:A"), 0.9, 0.9)
    assert "A zero has no chord" in user.notice
    circle(user, of_reaction, of_pin)
    assert user.session.analysis.hand.answer("peak[c]") == pytest.approx(5)


def test_a_moment_in_the_arch_is_carried_over_to_a_scale(user):
    user.open("example:bryla-semicircular-arch")
    way, (of_b, _) = polygon(user, user.problem.point("G"), ("node:B", "node:A"), 0.2, 0.3)
    line_of_b = next(one.id for one in user.document.drawing if one.inputs() == ["node:B", "node:G"])
    user.tool("Moment")
    user.click(user.form, user.problem.place(user.problem.loads["P"]))
    user.pick(line_of_b, of_b)
    of_moment = chord(user, user.last(), way)
    _, (of_a,) = polygon(user, user.problem.point("A"), ("node:B", "node:A"), 0.9, 0.1)
    circle(user, of_moment, of_a)
    user.answer("Its direction is peak_angle[c]")
    hand = user.session.analysis.hand
    assert (hand.answer("peak[c]"), hand.answer("peak_angle[c]")) == pytest.approx((19.134, 337.5), abs=1e-3)
