"""What Check says in the window, and the difference that the table shows."""

from msgspec.structs import replace

from app.document.edits.whole import with_operation
from tests.document.test_marking import student_case, with_length
from tests.hand_drawings import right_drawing


def checked(user, document):
    user.session.undo_stack.setClean()
    user.window.files.start(document)
    user.command("Check")
    return user.notice


def test_a_certain_mistake_and_a_suspicion_are_worded_differently(user):
    assert checked(user, student_case("ordinate-not-multiplied")).startswith("Mistake found. The ordinate")
    user.push(user.board.notice.buttons[0])
    assert user.session.selection == ("s6",)
    assert "does not know why" in checked(user, student_case("deflection-13-percent-off"))
    assert user.board.notice.buttons[0].text() == "Look there"


def test_an_unfinished_drawing_is_told_how_to_read_and_what_is_wrong_so_far(user):
    case = student_case("ordinate-not-multiplied")
    begun = replace(case, drawing=case.drawing[:13])
    assert "Read tool" in checked(user, begun) and "under Reads" in user.notice
    assert "wrong ray" in checked(user, with_operation(begun, replace(begun.drawing[11], to="s3")))
    assert user.session.verdict.mistake.id == "g2"


def test_a_wrong_reading_that_is_not_asked_is_mentioned(user):
    notice = checked(user, with_length(right_drawing("beam", 3), "M[1@0.05]", 999))
    assert notice.startswith("Right.") and "does not ask for it" in notice


def test_the_difference_is_a_share_of_the_quantitys_own_value(user):
    case = replace(student_case("deflection-13-percent-off"), exercise=None, constructions={})
    checked(user, case)
    exact = user.session.analysis.exact("f")
    assert user.table()["f"][2] == f"{abs(12.1 - exact) / exact:.0%}"
    beam = replace(student_case("line-load-as-one-force"), drawing=())
    checked(user, with_length(beam, "Rx[A]", 0.25))
    assert user.table()["Rx[A]"][2] == "0.25"
