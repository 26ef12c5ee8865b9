"""Building and working a truss in the window."""

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from app.canvas.picking import partners
from app.document.file import load
from app.panels.form import Form
from graphics.construction.straights import Parallel
from tests.hands import LEFT, NO_BUTTON, NO_KEY, SHIFT


def build_roof_girder(user):
    user.start("Truss")
    user.click(user.form, 0, 3 + 3j, 6, 3 + 1j, 0)
    user.key("Esc")
    user.drag(user.form, 3 + 3j, 3 + 1j)
    user.key("P")
    user.click(user.form, 0)
    user.key("R")
    user.click(user.form, 6)
    user.key("F")
    user.drag(user.form, 3 + 3j, 3 + 2j)
    user.type("10")
    user.key("V")


def test_the_roof_girder_from_a_blank_sheet(user):
    build_roof_girder(user)
    table = user.table()
    assert table["N[1]"] == ("−10.61", "−10.61", "✓")
    assert table["N[4]"] == ("7.91", "7.91", "✓")
    assert table["N[5]"] == ("5.00", "5.00", "✓")
    assert user.window.status.state.text() == "determinate"


def test_the_table_shows_a_bent_operation(user, monkeypatch):
    honest = Parallel.apply
    monkeypatch.setattr(
        Parallel,
        "apply",
        lambda op, at, line: honest(op, at, line._replace(vector=line.vector + 0.5j * (op.to == "member:1"))),
    )
    build_roof_girder(user)
    drawn, exact, difference = user.table()["N[1]"]
    assert exact == "−10.61" != drawn and difference.endswith("%")


def test_typed_coordinates_lengths_and_angles(user):
    user.start("Truss")
    user.type("0;0", "2,5<90", "@250 mm; 3/8", "<0")
    user.hover(user.form, 4 + 1j)
    user.type("2*sqrt(2)")
    assert [complex(*at) for at in user.problem.nodes.values()] == pytest.approx(
        [0, 2.5j, 0.25 + 2.875j, 0.25 + 8**0.5 + 2.875j]
    )
    user.type("3 kN")
    assert "not a unit" in user.notice and user.window.status.entry.text() == "3 kN"


def test_a_drag_is_live_and_is_one_edit(user):
    user.open("example:roof-girder")
    before, seen = user.document, []
    user.session.changed.connect(lambda: seen.append(user.session.analysis.rows[6].drawn))
    user.drag(user.form, 3 + 3j, 3 + 2.5j, 3 + 2j)
    assert seen[:2] == pytest.approx([20 / 3, 10])
    assert user.table()["N[3]"] == ("10.00", "10.00", "✓") and user.session.undo_stack.count() == 1
    user.key("Ctrl+Z")
    assert user.document == before
    user.key("Ctrl+Y")
    assert user.problem.nodes["C"] == (3, 2)


def test_a_joint_cannot_be_dropped_on_its_neighbour(user):
    user.open("example:roof-girder")
    user.drag(user.form, 3 + 3j, 3 + 2j, 3 + 1j)
    assert user.problem.nodes["C"] == (3, 2)


def test_dragging_the_load_and_the_pole(user):
    user.open("example:roof-girder")
    pole = next(iter(user.session.analysis.shown.handles))
    at = user.find(pole)[1]
    user.drag(user.force, at, at - 1 + 2j)
    assert user.find(pole)[1] == pytest.approx(at - 1 + 2j) and user.drawn("Ry[A]") == 5
    user.drag(user.form, user.find("load:F", 1)[1], 3 + 3j - 75 * user.form.view.pixel)
    assert user.problem.loads["F"].vector == (10, 0) and user.drawn("Rx[A]") == -10
    user.drag(user.form, user.find("load:F", 0.4)[1], 3 + 1j)
    assert user.problem.loads["F"].node == "D"


def test_stepping_and_playing(user, qtbot):
    user.open("example:roof-girder")
    user.key("Home", *["PgDown"] * 6)
    assert user.board.player.caption.text().startswith("Step 7 of 9. Joint A")
    assert user.table()["N[1]"][0] == "−10.61" and user.table()["N[3]"][0] == ""
    user.board.player.timer.setInterval(1)
    user.key("Space")
    qtbot.waitUntil(lambda: user.session.display.step is None)
    assert user.table()["N[3]"][0] == "5.00"


def test_pointing_lights_the_partners_and_the_overlay_shows(user):
    user.open("example:roof-girder")
    user.hover(*user.find("member:3"))
    (lit,) = partners(user.session.pointed_at, user.session.stage, user.force.plate)
    assert abs(user.force.plate.targets[lit].vector) == pytest.approx(5)
    assert user.board.results.model.lit == {"member:3"}
    user.command("Exact overlay")
    assert [len(ends) for pen, ends in user.force.plate.strokes.items() if pen.ink == "exact"] == [14]


def test_a_missing_bar_gets_a_calm_line_and_shows_its_motion(user):
    user.open("example:roof-girder")
    user.pick("member:3")
    user.key("Del")
    assert "add a bar" in user.board.guide.notes.text() and user.window.status.state.text() == "movable"
    assert any(pen.ink == "wrong" for pen in user.form.plate.strokes)


def test_box_select_mirror_copy_and_delete(user):
    user.start("Truss")
    user.click(user.form, 0, 2, 2 + 2j, 0)
    user.key("V")
    user.drag(user.form, -1 - 1j, 3 + 3j)
    user.tool("Mirror")
    user.click(user.form, 2, 2 + 2j)
    assert (len(user.problem.nodes), len(user.problem.members)) == (4, 5) and user.problem.nodes["D"] == (
        4,
        0,
    )
    user.key("Ctrl+C", "Ctrl+V")
    user.click(user.form, 4)
    assert (len(user.problem.nodes), len(user.problem.members)) == (6, 8)
    user.click(user.form, 6)
    user.click(user.form, 6 + 2j, keys=SHIFT)
    user.key("Del")
    assert len(user.problem.members) == 5


def test_properties_units_and_renaming(user):
    user.open("example:roof-girder")
    user.pick("node:C")
    user.set("y", "2500 mm")
    user.set("Name", "ridge")
    assert user.problem.nodes["ridge"] == (3, 2.5) and user.problem.loads["F"].node == "ridge"
    user.set("Name", "A")
    assert "already" in user.notice
    user.click(user.form, 6 + 3j)
    user.set("Units", "kip, in")
    assert user.problem.nodes["B"][0] == pytest.approx(236.2205) and user.drawn("Ry[A]") == 1.12


def test_the_wheel_zooms_at_the_pointer(user):
    user.open("example:roof-girder")
    at, scale = user.form.position(6 + 0j), user.form.view.per_cm
    QApplication.sendEvent(
        user.form,
        QWheelEvent(
            at, QPointF(), QPoint(), QPoint(0, 120), NO_BUTTON, NO_KEY, Qt.ScrollPhase.NoScrollPhase, False
        ),
    )
    assert user.form.view.per_cm < scale and (user.form.position(6 + 0j) - at).manhattanLength() < 1e-6
    user.key("Z")
    assert user.form.view.per_cm == scale


def test_save_prompt_and_open_again(user, tmp_path, monkeypatch):
    build_roof_girder(user)
    path, built = tmp_path / "roof.culmann", user.document
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path.with_suffix("")), ""))

    def reply(button):
        QTimer.singleShot(0, lambda: QTest.mouseClick(QApplication.activeModalWidget().button(button), LEFT))

    reply(QMessageBox.StandardButton.Cancel)
    assert not user.window.close() and not path.exists()
    reply(QMessageBox.StandardButton.Save)
    user.command("Drawing board")
    assert user.problem is None and load(path) == built
    user.window.menus.recent.aboutToShow.emit()
    user.window.menus.recent.actions()[0].trigger()
    assert user.document == built


def test_gallery_and_generator(user):
    gallery = user.window.gallery.list
    item = gallery.findItems("Fink roof truss", Qt.MatchFlag.MatchExactly)[0]
    gallery.scrollToItem(item)
    QTest.mouseClick(gallery.viewport(), LEFT, pos=gallery.visualItemRect(item).center())
    assert user.drawn("Ry[A]") == 18
    user.command("Pratt, Howe or Warren…")
    form = user.window.findChild(Form)
    user.fill(form.editors["Panels"], "2,5")
    assert "whole number" in form.complaint.text()
    user.fill(form.editors["Panels"], "8")
    assert len(user.problem.members) == 29
