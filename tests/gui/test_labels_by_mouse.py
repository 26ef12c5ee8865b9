"""Dragging, hiding and putting back labels."""

import pytest
from PySide6.QtWidgets import QApplication, QMenu

from graphics.display.labels import LEADER
from graphics.display.plate import text_size


def given(user):
    """Where the first load's label stands, or None."""
    plate = user.form.plate
    first = next(label for label in plate.written if label.is_given)
    texts = (text for text in plate.texts if text.text == first.text)
    return next((plate.view.to_sheet(text.screen) for text in texts), None)


def far_end(user):
    """A spot on that label that is out of reach of its arrow."""
    first = next(label for label in user.form.plate.written if label.is_given)
    return given(user) + 0.4 * text_size(first.text, first.font).real * user.form.view.pixel


def choose(user, at, words):
    """From the menu of a right click. False if it is greyed out."""
    pointer = user.form.pointer_at(user.form.view.to_screen(at), QApplication.keyboardModifiers())
    user.form.right_clicked.emit(pointer)
    menu = next(menu for menu in user.board.findChildren(QMenu) if menu.isVisible())
    action = next(action for action in menu.actions() if action.text() == words)
    is_enabled = action.isEnabled()
    action.trigger()
    menu.close()
    user.window.activateWindow()
    QApplication.processEvents()
    return is_enabled


def test_a_label_is_dragged_put_back_hidden_and_shown(user):
    user.open("example:three-hinged-truss")
    problem, start, pixel = user.problem, given(user), user.form.view.pixel
    way = user.form.view.to_sheet(250 + 60j) - start
    user.drag(user.form, start, start + way / 2, start + way)
    assert given(user) == pytest.approx(start + way, abs=2 * pixel)
    assert user.problem == problem and user.form.plate.strokes[LEADER]
    assert choose(user, given(user), "Put the label back")
    assert given(user) == pytest.approx(start) and not user.document.labels

    user.click(user.form, far_end(user))
    user.key("Del")
    assert given(user) is None and user.problem == problem
    user.command("Undo")
    assert choose(user, start, "Hide the label") and given(user) is None
    user.command("Show all hidden objects")
    assert given(user) == pytest.approx(start) and not user.document.labels


def test_a_given_of_an_exercise_stays(user):
    user.open("example:exercise-bracket")
    user.click(user.form, far_end(user))
    user.key("Del")
    assert "cannot be hidden" in user.notice
    assert not choose(user, given(user), "Hide the label")
    assert not user.document.labels
