"""How the sheets share the window, follow what grows, and are compared and exported."""

from collections import Counter
from itertools import pairwise

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QGuiApplication, QImage, QNativeGestureEvent, QPointingDevice, QWheelEvent
from PySide6.QtWidgets import QApplication, QFileDialog

from app.cli import main
from app.document.file import dumps, loads, save
from app.document.numbers import fixed
from app.export.page import sheet_page
from app.panels.form import Form
from app.scene.comparison import stage_beside
from app.scene.compose import compose
from app.scene.fitting import extent
from app.scene.layers import switched_off
from graphics.display.plate import Pen
from tests.build import document, force, structure
from tests.hands import CTRL, NO_BUTTON, NO_KEY


def is_all_in_view(user, sheet):
    return all(map(sheet.view.shows, extent(user.session.stage, sheet.name, sheet.view)))


def compare(user, words):
    menu = user.window.menus.compare
    menu.aboutToShow.emit()
    next(action for action in menu.actions() if words in action.text()).trigger()
    QApplication.processEvents()


def test_a_beams_diagrams_stay_on_the_sheet_while_it_is_built(user):
    user.start("Beam or frame")
    low = user.form.view.to_sheet(complex(0, user.form.view.height - 70)).imag
    left, right = complex(0, round(low)), complex(6, round(low))
    user.drag(user.form, left, right)
    scale = user.form.view.per_cm
    for tool, at in (("Pin", left), ("Roller", right), ("Force", left + 2)):
        user.tool(tool)
        user.click(user.form, at)
    assert user.session.analysis.shown is not None
    assert is_all_in_view(user, user.form) and user.form.view.per_cm == scale


def test_a_long_truss_gets_its_force_sheet_under_it_and_a_hand_gets_them_side_by_side(user):
    nodes = {f"n{index}": complex(1.7 * index, index % 2) for index in range(11)}
    bars = " ".join(f"n{a}-n{b}" for a in range(11) for b in (a + 1, a + 2) if b < 11)
    truss = structure(nodes, bars, {"n0": "pin", "n10": "roller"}, {"F": force("n5", 0, -10)})
    user.session.open(document(truss, "cremona", layers={"link_polygon": False}))
    assert user.force.y() > user.form.y() and user.form.view.per_cm == 1
    user.session.open(document(truss, exercise={}))
    assert user.force.y() == user.form.y()


def scroll(sheet, pixels, angle, phase, keys=NO_KEY):
    at = QPointF(200, 200)
    QApplication.sendEvent(sheet, QWheelEvent(at, at, pixels, angle, NO_BUTTON, keys, phase, False))


def test_two_fingers_move_the_sheet_and_a_wheel_or_a_pinch_zooms(user):
    user.open("example:roof-girder")
    form, scale, origin = user.form, user.form.view.per_cm, user.form.position(0j)
    scroll(form, QPoint(30, -40), QPoint(60, -80), Qt.ScrollPhase.ScrollUpdate)
    moved = form.position(0j) - origin
    assert (moved.x(), moved.y(), form.view.per_cm) == pytest.approx((30, -40, scale))
    scroll(form, QPoint(), QPoint(0, -120), Qt.ScrollPhase.NoScrollPhase)
    assert form.view.per_cm > scale
    scroll(form, QPoint(0, 60), QPoint(0, 120), Qt.ScrollPhase.ScrollUpdate, CTRL)
    assert form.view.per_cm == pytest.approx(scale)
    at, under = QPointF(200, 200), form.view.to_sheet(200 + 200j)
    for _ in range(8):
        kind, device = Qt.NativeGestureType.ZoomNativeGesture, QPointingDevice.primaryPointingDevice()
        QApplication.sendEvent(form, QNativeGestureEvent(kind, device, 2, at, at, at, 0.05, QPointF()))
    assert form.view.per_cm < scale and form.view.to_sheet(200 + 200j) == pytest.approx(under)


def test_cremona_stands_beside_a_section_cut(user):
    user.open("example:pratt-truss")
    desk = user.board.desk
    compare(user, "Section cut")
    user.drag(user.form, 7 + 5j, 7.5 - 1j)
    assert [title.text() for title in desk.titles] == ["(a) Cremona diagram", "(b) Section cut"]
    both = [row.drawn for row in user.session.analysis.rows if row.quantity == "N[3]"]
    assert both == pytest.approx([30, 30]) and desk.beside.isVisible()
    assert loads(dumps(user.document)) == user.document
    picture = desk.beside.grab().toImage()
    user.tool("Select")
    user.drag(user.form, 9 + 4j, 9 + 5j)
    assert desk.beside.grab().toImage() != picture
    user.push(desk.swap)
    assert [title.text() for title in desk.titles] == ["(a) Section cut", "(b) Cremona diagram"]
    user.push(desk.close_comparison)
    assert len(user.document.constructions) == 1 and not desk.beside.isVisible()


def test_mohr_stands_beside_the_exact_curve_on_paper_too(user, tmp_path):
    user.open("example:deflected-beam")
    compare(user, "exact")
    save(user.document, tmp_path / "both.culmann")
    assert main(["export", str(tmp_path / "both.culmann"), "-o", str(tmp_path / "both.svg")]) == 0
    text = (tmp_path / "both.svg").read_text("utf-8")
    assert "Exact" in text and "Deflected shape (exact)" in text and "Mohr" in text


@pytest.mark.parametrize("suffix", [".svg", ".tex", ".dxf"])
def test_a_hidden_layer_is_saved_and_stays_out_of_an_export(user, tmp_path, suffix):
    def exported():
        save(user.document, tmp_path / "truss.culmann")
        assert main(["export", str(tmp_path / "truss.culmann"), "-o", str(tmp_path / f"truss{suffix}")]) == 0
        return (tmp_path / f"truss{suffix}").read_text("utf-8")

    user.open("example:pratt-truss")
    assert "3 m" in exported()
    user.command("Dimensions")
    assert "3 m" not in exported()
    user.command("Undo")
    assert user.window.menus.actions["Dimensions"].isChecked()


def test_one_sheet_is_exported_and_copied_alone(user, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "one"), ""))
    user.open("example:roof-girder")
    user.command("Grid")
    user.hover(user.force, user.force.view.centre)
    user.command("Copy this sheet alone")
    user.command("One sheet, cropped…")
    form = user.window.findChild(Form)
    assert form.text("Sheet") == "Force"
    user.key("Return")
    for image in (QImage(str(tmp_path / "one.png")), QGuiApplication.clipboard().image()):
        assert image.pixelColor(0, 0).alpha() == 0
        rows = [
            y
            for y in range(0, image.height(), 4)
            if any(image.pixel(x, y) for x in range(0, image.width(), 3))
        ]
        assert rows[0] < 40 and image.height() - rows[-1] < 40
        assert max(after - before for before, after in pairwise(rows)) < 80


def test_an_unknown_sheet_or_comparison_is_refused_by_name(tmp_path, capsys, qapp):
    assert main(["export", "example:cable", "-o", str(tmp_path / "a.pdf"), "--sheet", "forse"]) == 2
    assert "no sheet 'forse'. Choose form" in capsys.readouterr().err
    (tmp_path / "b.culmann").write_text('{"culmann": 1, "beside": "exakt"}')
    assert main(["solve", str(tmp_path / "b.culmann")]) == 2
    assert "beside" in "".join(capsys.readouterr())


def test_one_sheet_has_the_desk_to_itself_on_request(user):
    user.open("example:three-hinged-frame")
    forces = user.board.sheet("force")
    scale = forces.view.per_cm
    user.hover(forces, forces.view.centre)
    user.key("Ctrl+Shift+L")
    assert not user.form.isVisible() and forces.height() > 500 and forces.view.per_cm < scale
    user.open("example:cable")
    assert user.form.isVisible() and not user.window.menus.actions["This sheet alone"].isChecked()


def test_a_hidden_link_polygon_takes_no_room_in_a_cropped_sheet(user):
    def width():
        page = sheet_page(user.session.stage, "force")
        return page.width * page.plates[0][1].pixel

    user.open("example:fink-truss")
    whole = width()
    user.command("Link polygon")
    assert width() < 0.8 * whole


def test_no_two_commands_have_one_key(user):
    actions = [action for action in user.window.actions() if action.isEnabled()]
    keys = Counter(key.toString() for action in actions for key in action.shortcuts() if not key.isEmpty())
    assert keys["Ctrl+Shift+L"] == 1 and [key for key, count in keys.items() if count > 1] == []


def test_the_exact_diagrams_of_a_frame_all_fit_beside_the_drawn(user):
    user.open("example:three-hinged-frame")
    compare(user, "exact")
    beside = user.board.desk.beside
    beside.grab()
    _, view = beside._views["diagrams"]
    plate = compose(stage_beside(user.session.stage), "diagrams", view)
    members = [path for pen, path in plate.curves if pen == Pen("ink", 2.0)]
    xs = [view.to_screen(point).real for path in members for point in path]
    assert min(xs) > 0 and max(xs) < view.width and max(xs) - min(xs) > view.width / 2


def test_a_half_is_rounded_up_whatever_its_last_bits():
    assert {fixed(28.125 + noise) for noise in (-1e-13, 0, 1e-13)} == {"28.13"}


def test_the_axial_force_of_a_truss_is_written_on_its_bars(user):
    def texts():
        return " ".join(text.text for text in user.form.plate.texts)

    user.open("example:roof-girder")
    assert "+5.00" not in texts()
    user.command("Axial force N")
    assert "+5.00" in texts() and "switch on" not in texts()


def test_construction_lines_take_a_beams_lines_of_action_with_them(user):
    user.open("example:overhanging-beam")
    figure = user.session.analysis.shown
    dotted = {one.id for one in figure.construction.operations if one.style == "dotted"}
    user.board.player.go_to(3)
    user.command("Construction lines")
    assert "hidden in the finished drawing" in user.notice
    user.command("Finished drawing")
    assert dotted and dotted <= switched_off(figure, user.session.stage.display)
