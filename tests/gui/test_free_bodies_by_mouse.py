"""A free-body diagram, with the mouse alone."""

from PySide6.QtWidgets import QDialogButtonBox

from app.scene.free_bodies import ARROW_LENGTH
from app.window.lesson_form import ask_for_lesson


def test_a_drum_is_cut_out_drawn_mended_and_checked(user):
    user.open("example:lesson-21-free-body")
    user.push(user.board.guide.practise)
    assert all(
        user.window.strip.buttons[name].isVisible() for name in ("Cut out", "Draw a force", "Draw a couple")
    )
    user.tool("Cut out")
    user.click(user.form, 1.2 + 2.3j)
    sheet = user.board.sheet("free-body")
    reach = ARROW_LENGTH * sheet.view.pixel
    centre, wall, boom = (sheet.plate.targets[f"free-place:1@{index}"] for index in range(3))
    user.tool("Draw a force")
    user.drag(sheet, centre, centre + (0.08 - 1j) * reach)
    user.drag(sheet, wall - reach, wall)
    user.command("Check")
    assert "force at C" in user.notice and "is missing" in user.notice

    user.drag(sheet, boom, boom + 1j * reach)
    user.command("Check")
    assert "wrong line" in user.notice and user.session.verdict.mistake.id == "free-arrow:3"

    user.tool("Select")
    user.drag(sheet, boom + 0.9j * reach, boom + (-0.3 + 0.9j) * reach, boom + (-0.55 + 0.8j) * reach)
    user.set("Label", "N_C")
    user.command("Check")
    assert "The diagram of the boom is missing" in user.notice
    user.click(sheet, boom + (-0.3 + 0.4j) * reach)
    user.command("Delete")
    assert list(user.document.free_bodies["1"].arrows) == ["1", "2"]
    user.session.travel(-1)
    assert user.document.free_bodies["1"].arrows["3"].label == "N_C"

    for _ in range(5):
        user.command("Hint")
        user.answer("Draw it for me")
    user.answer("Check")
    assert user.notice.startswith("Right.")


def test_the_force_sheet_gives_way_until_the_steps_are_played(user):
    user.open("example:cantilever-beam")
    user.tool("Cut out")
    user.pick("member:1")
    assert user.board.sheet("free-body").isVisible() and not user.force.isVisible()
    user.session.show(step=1)
    assert user.force.isVisible()


def test_a_teacher_asks_for_what_is_cut_out(user):
    user.open("example:cantilever-beam")
    user.tool("Cut out")
    user.pick("member:1")
    form = ask_for_lesson(user.window, user.session)
    for words in ("Exercise: hide the results", "Ask for the free bodies cut out"):
        form.editors[words].setChecked(True)
    form.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Ok).click()
    assert user.document.ask_free_bodies == (("member:1",),) and not user.document.free_bodies
    user.command("Check")
    assert "is missing" in user.notice
