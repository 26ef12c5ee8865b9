"""A free-body diagram, with the mouse alone."""

from app.scene.free_bodies import ARROW_LENGTH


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
