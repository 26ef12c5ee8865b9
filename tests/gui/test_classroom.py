"""Lessons, presenting, files dropped and pasted, and the window without a mouse."""

from msgspec.structs import replace
from pypdf import PdfReader
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QGuiApplication
from PySide6.QtWidgets import QAbstractButton, QComboBox, QFileDialog, QLineEdit, QSlider, QTextBrowser

from app.document.file import load
from app.document.model import Exercise
from app.panels.form import Form
from solvers.problems.quantity import Quantity
from tests.hands import LEFT, NO_KEY


def test_the_tour_leads_through_its_exercise_to_the_next_lesson(user):
    user.command("1. A tour of the tools")
    user.push(user.board.guide.practise)
    assert user.table() == {"N[1]": ("", "?", ""), "N[2]": ("", "?", "")}
    user.key("L")
    user.pick("load:F", along=0.5)
    user.click(user.force, user.force.view.centre)
    tail, tip = user.value(user.last(2)), user.value(user.last())
    user.key("W")
    for bar, point in (("member:1", tip), ("member:2", tail)):
        user.pick(bar)
        user.click(user.force, point)
    user.command("Check")
    assert user.board.results.model.rowCount() == 2
    assert user.table()["N[2]"] == ("16.00", "?", "✓")
    user.session.undo_stack.setClean()
    user.answer("Next lesson")
    assert user.document.title.startswith("2.")


def test_presenting_steps_with_the_arrows_and_ends_with_escape(user):
    user.open("example:roof-girder")
    user.key("F11", "Home", "Right", "PgDown", "Left")
    assert user.session.display.step == 2
    assert user.form.zoom > 1 and not user.board.side.isVisible()
    user.key("Esc")
    assert user.form.zoom == 1 and user.board.side.isVisible()


def test_a_dropped_file_and_pasted_cells_are_imported(user, tmp_path):
    (path := tmp_path / "roof.obj").write_text("v 0 0 0\nv 4 0 0\nv 2 2 0\nv 0 -1 0\nl 1 2 3 1 4\n")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    user.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, LEFT, NO_KEY))
    assert "3 joints" in user.notice
    user.tool("Pin")
    user.pick("load:F1", along=0.5)
    assert (list(user.problem.supports), user.problem.loads) == (["A"], {})
    user.session.undo_stack.setClean()
    QGuiApplication.clipboard().setText("0\t0\t2,5\t0\n2,5\t0\t1\t1\n")
    user.command("Paste")
    assert (2.5, 0) in user.problem.nodes.values()


def test_a_worksheet_from_the_file_menu_says_where_to_start(user, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "sheet"), ""))
    user.open("example:roof-girder")
    user.command("PDF at true scale…")
    form = user.window.findChild(Form)
    form.findChild(QComboBox).setCurrentIndex(2)
    form._try()
    blank, _ = PdfReader(tmp_path / "sheet.pdf").pages
    assert "start here" in " ".join(blank.extract_text().split())


def test_a_bar_is_drawn_and_a_joint_dragged_with_keys_alone(user):
    user.key("Ctrl+N", "Right", "Return", "Right", "Right", "Return", "Esc", "Esc")
    first, second = map(user.problem.point, user.problem.nodes)
    assert second - first == 2 * user.form.view.grid
    user.key("Ins", "Up", "Ins")
    assert user.problem.point("B") == second + 1j * user.form.view.grid


def test_every_control_has_a_name(user):
    user.open("example:cable")
    for kind in (QAbstractButton, QComboBox, QLineEdit, QSlider):
        for control in filter(kind.isVisible, user.window.findChildren(kind)):
            assert control.accessibleName() or (kind is QAbstractButton and control.text()), control


def test_help_opens_the_manual_offline(user):
    user.command("Manual")
    assert "Tutorial" in user.window.findChild(QTextBrowser).toPlainText()


def test_hints_come_from_a_method_that_draws_what_is_asked(user):
    circles = load("example:bryla-bracket")
    user.window.files.start(
        replace(circles, ask=(Quantity("N", "1"), Quantity("N", "2")), exercise=Exercise())
    )
    for _ in range(2):
        user.command("Hint")
        user.answer("What do I draw?")
        user.answer("Draw it for me")
    user.command("Check")
    assert user.notice.startswith("Right. ")
