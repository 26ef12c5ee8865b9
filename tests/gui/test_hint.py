"""The three stages of Hint in the window."""

from msgspec.structs import replace

from app.document.model import Exercise
from tests import students as by
from tests.build import document, structure

LOADS = {
    "F1": {"type": "force", "member": "1", "at": 0.25, "vector": [0, -10]},
    "F2": {"type": "force", "member": "1", "at": 0.75, "vector": [0, -15]},
}
BEAM = structure({"A": 0, "B": 8}, "A-B", {"A": "pin", "B": "roller"}, LOADS, kind="beam")


def begin_the_beam(user):
    user.window.files.start(replace(document(BEAM, ask=["M[1@0.5]"]), exercise=Exercise()))
    user.qtbot.wait(1)
    by.load_line(user)
    return by.pole(user)


def what_to_draw(user):
    user.command("Hint")
    user.answer("What do I draw?")
    return user.notice


def test_a_student_who_does_as_the_second_stage_says_gets_there(user):
    fan = begin_the_beam(user)
    by.links(user, order=(2,))
    user.command("Hint")
    assert "link 3" in user.notice and "load:F2" in user.session.pointed_at
    for number in (2, 1):
        assert what_to_draw(user).startswith(f"With Link, click ray {number}")
        user.pick(fan.ray_to(number - 1), along=0.85)
    assert what_to_draw(user).startswith("With Closing line, click the point where link 1 meets")
    by.close(user)
    assert what_to_draw(user).startswith("With Ordinate") and "25" not in user.notice
    by.ordinate(user, 4)
    by.accept(user, "H·y")
    user.command("Hint")
    user.answer("Check")
    assert user.notice.startswith("Right.")


def test_a_hint_is_not_drawn_over_a_later_edit(user):
    begin_the_beam(user)
    notices = []
    user.session.noticed.connect(notices.append)
    what_to_draw(user)
    ((_, draw),) = notices[-1].actions
    by.links(user, order=(0,))
    edited = user.document
    draw()
    assert user.document is edited and "link 1 meets" in user.notice


def test_on_ones_own_problem_hint_clears_the_sheets_and_keeps_each_move_in_view(user):
    user.open("example:roof-girder")
    user.command("Hint")
    assert "automatic construction" in user.notice and not user.document.drawing
    user.answer("Draw by hand")
    while True:
        user.answer("What do I draw?")
        user.answer("Draw it for me")
        for sheet in (user.form, user.force):
            drawn = [
                one for one in by.drawing(user).on(sheet.name) if one.gives == "point" and not one.hidden
            ]
            assert all(sheet.view.shows(user.value(point.id)) for point in drawn)
        if "nothing else" in user.notice:
            break
        user.answer("Next hint")
    assert by.is_right(user) and "Not read yet" not in user.notice


def test_a_mistake_comes_before_a_hint(user):
    begin_the_beam(user)
    by.links(user, order=(0, 2, 1))
    by.close(user)
    by.ordinate(user, 4)
    by.accept(user, "H·y")
    user.command("Hint")
    assert user.session.verdict.mistake is not None and "On the way" not in user.notice
