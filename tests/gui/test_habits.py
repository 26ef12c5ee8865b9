"""What a user of GeoGebra or CAD expects: menus, renaming, redefining, undo, clicks and notices."""

import re

import pytest
from msgspec.structs import replace
from PySide6.QtCore import QEvent, QPoint, QRect, QSettings
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.canvas.session import Session
from app.document.edits.whole import new_document, with_operation
from app.document.numbers import Ambiguous, Typed, parse_typed
from app.hand.wording import called
from app.window.progress import Progress, exercises, lessons
from graphics.construction.points import Meet, PointOn
from solvers.problems.structure import Member, PointLoad, Structure, Support
from solvers.problems.typeset import plain
from solvers.problems.units import Units
from tests import students
from tests.habits import choose, double_click, entries, right_click, right_drag
from tests.hands import LEFT, SHIFT

AN_ID = re.compile(r"\b[Pgsk]\d+\b")


def open_structure(user, points, loads=None, supported=None):
    nodes = dict(zip("ABCDE", points, strict=False))
    names = list(nodes)
    members = {str(index): Member(names[index - 1], names[index], "beam") for index in range(1, len(names))}
    supports = {name: Support("pin" if name == "A" else "roller") for name in supported or names}
    structure = Structure(nodes=nodes, members=members, supports=supports, loads=loads or {})
    user.window.files.start(new_document(structure))
    QApplication.processEvents()


def beam_with_rays(user):
    loads = {"F": PointLoad((0, -10), None, "1", 0.25), "G": PointLoad((0, -6), None, "1", 0.75)}
    open_structure(user, [(0, 0), (8, 0)], loads)
    students.load_line(user)
    return students.pole(user)


def test_a_link_to_the_wrong_ray_is_mended_without_redrawing(user):
    fan = beam_with_rays(user)
    polygon = students.links(user, order=[0, 2, 2])
    link, count = polygon.links[1].pieces[0], len(user.document.drawing)
    choose(user, right_click(user, *user.find(link)), "Redefine", "Replace ray 3…")
    user.pick(polygon.links[2].pieces[0])
    assert "is itself drawn from" in user.notice
    user.pick(fan.ray_to(1), along=0.85)
    mended = students.drawing(user).construction.by_id[link]
    assert (mended.to, mended.label, len(user.document.drawing)) == (fan.ray_to(1), "2", count)
    assert user.board.tool == "Select"
    students.close(user)
    students.accept(user, "reactions")
    assert (user.drawn("Ry[A]"), user.drawn("Ry[B]")) == (9, 7)


def test_a_point_by_eye_is_redefined_as_the_crossing_beside_it(user):
    user.start("Drawing board")
    user.click(user.form, 0, 4 + 4j, 3j, 6)
    user.tool("Point")
    user.click(user.form, 2.4 + 2.4j)
    point = user.document.drawing[-1]
    assert isinstance(point, PointOn)
    user.tool("Segment")
    user.click(user.form, 2.4 + 2.4j, 6 + 3j)
    segment = user.last()
    choose(user, right_click(user, user.form, 2.4 + 2.4j), "Redefine", "Put it somewhere else…")
    user.click(user.form, 2.05 + 2.05j)
    made = students.drawing(user).construction.by_id[point.id]
    assert isinstance(made, Meet) and made.label == point.label
    assert user.value(segment).origin == pytest.approx(2 + 2j)

    choose(user, right_click(user, user.form, 2 + 2j), "Redefine", "Put it somewhere else…")
    user.click(user.form, 4 + 4j)
    assert user.value(segment).origin == 4 + 4j and point.id not in user.session.analysis.hand.values

    end = called(students.drawing(user), students.drawing(user).construction.by_id[segment].to)
    choose(user, right_click(user, *user.find(segment)), "Redefine", f"Replace {end}…")
    user.click(user.form, 4 + 4j)
    assert "would vanish" in user.notice
    user.type("7; 1")
    assert user.value(segment).end == 7 + 1j


def test_the_menu_reads_locks_hides_and_names_what_it_deletes(user):
    fan = beam_with_rays(user)
    ray, operation = fan.ray_to(0), lambda: students.drawing(user).construction.by_id[ray]
    choose(user, right_click(user, *user.find(ray, 0.7)), "Reads", plain(user.session.stage.words("Ry[A]")))
    assert operation().reads == "Ry[A]"
    choose(user, right_click(user, *user.find(ray, 0.7)), "Reads", "nothing")
    choose(user, right_click(user, *user.find(ray, 0.7)), "Lock")
    choose(user, right_click(user, *user.find(fan.pole)), "Delete")
    assert "ray 1 would go and is locked" in user.notice
    choose(user, right_click(user, *user.find(ray, 0.7)), "Unlock")
    choose(user, right_click(user, *user.find(ray, 0.7)), "Hide")
    assert operation().hidden

    objects = user.board.objects
    user.board.tabs.setCurrentWidget(objects)
    user.session.select(())
    at = objects.list.visualRect(objects.model.index(objects.model.rows.index(ray))).center()
    QApplication.sendEvent(objects.list.viewport(), QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, at))
    choose(user, QApplication.activePopupWidget(), "Show")
    assert not operation().hidden

    choose(user, right_click(user, *user.find(fan.pole)), "Delete")
    assert "ray 1, ray 2, ray 3" in user.notice and not AN_ID.search(user.notice)


def test_a_refused_edit_names_no_id(user):
    fan = beam_with_rays(user)
    ray = students.drawing(user).construction.by_id[fan.ray_to(0)]
    assert not user.session.commit("Edit", with_operation(user.document, replace(ray, to=fan.ray_to(1))))
    assert user.notice.startswith("Ray 1: ray 2") and not AN_ID.search(user.notice)


def test_the_right_button_ends_a_gesture_pans_or_opens_a_menu(user):
    user.start("Truss")
    user.click(user.form, 0, 3)
    assert right_click(user, user.form, 4 + 2j) is None
    user.click(user.form, 3 + 2j, 0)
    assert len(user.problem.members) == 2
    user.key("Esc", "P")
    user.click(user.form, 0)
    centre = user.form.view.centre
    right_drag(user, user.form, 1 + 1j, 1.5 + 1j)
    assert user.form.view.centre == pytest.approx(centre - 0.5) and QApplication.activePopupWidget() is None
    choose(user, right_click(user, user.form, -15j * user.form.view.pixel), "Type", "fixed")
    assert user.problem.supports["A"].type == "fixed"
    choose(user, right_click(user, user.form, 2 - 1j), "Select all")
    assert "member:2" in user.session.selection


def test_an_exercise_keeps_its_problem_from_the_menu_and_the_keys(user):
    user.open("example:exercise-roof-girder")
    before = user.document
    menu = right_click(user, *user.find("member:1"))
    assert "Rename" not in entries(menu) and not entries(menu)["Delete"].isEnabled()
    choose(user, menu, "Copy")
    for key in ("F2", "Ctrl+X", "Del"):
        user.key(key)
        assert "is fixed" in user.notice and user.document is before


def test_renaming_in_place(user):
    user.open("example:roof-girder")
    editor = user.board.in_place
    double_click(user, *user.find("node:C"))
    user.type("A")
    assert "already" in user.notice and editor.isVisible()
    user.type("ridge")
    assert "ridge" in user.problem.nodes and not editor.isVisible() and user.form.hasFocus()
    user.key("F2", "X", "Esc")
    assert "ridge" in user.problem.nodes and user.session.undo_stack.count() == 1
    written = next(text for text in user.form.plate.texts if plain(text.text).startswith("F ="))
    double_click(user, user.form, user.form.view.to_sheet(written.screen))
    user.key("W")
    user.click(user.form, 5 + 3j)
    assert list(user.problem.loads) == ["w"]
    double_click(user, user.form, 6 - 15j * user.form.view.pixel)
    user.type("60")
    assert user.problem.supports["B"].angle == 60


def test_a_dimension_takes_a_value_in_place_or_typed(user):
    user.open("example:overhanging-beam")
    written = next(text for text in user.form.plate.texts if text.text in ("4 m", "4"))
    double_click(user, user.form, user.form.view.to_sheet(written.screen))
    user.type("5")
    assert user.problem.nodes["B"] == pytest.approx((9, 0))
    user.type("3,5")
    assert user.problem.nodes["B"] == pytest.approx((7.5, 0))
    user.key("Del")
    assert "cannot be deleted" in user.notice


def test_cut_and_paste(user):
    user.open("example:roof-girder")
    user.pick("member:3")
    user.key("Ctrl+X")
    assert len(user.problem.members) == 4
    user.key("Ctrl+V")
    user.type("@0; 0")
    assert len(user.problem.members) == 5 and user.window.status.state.text() == "determinate"
    user.pick("load:F")
    user.key("Ctrl+X")
    assert "not cut" in user.notice and "F" in user.problem.loads


def test_a_cut_object_that_is_drawn_from_the_problem_can_be_pasted(user):
    fan = beam_with_rays(user)
    user.tool("Select")
    user.pick(fan.ray_to(2), along=0.7)
    user.key("Ctrl+X")
    assert fan.ray_to(2) not in user.session.analysis.hand.values
    user.key("Ctrl+V")
    user.click(user.force, students.spot(user, user.force, 0.2, 0.1))
    assert user.document.drawing[-1].label == "3"


def test_undo_in_a_field_takes_back_the_typing_and_then_the_edit(user):
    user.open("example:roof-girder")
    user.pick("node:C")
    user.set("y", "2.5")
    line = user.board.properties.editors["y"]
    QTest.keyClicks(line, "77")
    user.key("Ctrl+Z")
    assert line.text() == "2.5" and user.problem.nodes["C"] == (3, 2.5)
    user.key("Ctrl+Z")
    assert line.text() == "3" and user.problem.nodes["C"] == (3, 3)
    user.key("Ctrl+Shift+Z")
    assert line.text() == "2.5" and user.problem.nodes["C"] == (3, 2.5)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("2,5 m", Typed(size=2.5)),
        ("3,05", Typed(size=3.05)),
        ("sqrt(6,25)", Typed(size=2.5)),
        ("2,5<0", Typed(size=2.5, direction=1)),
        ("3,-2", Typed(3 - 2j)),
        ("1.5,2", Typed(1.5 + 2j)),
        ("3, 0", Typed(3 + 0j)),
        ("1,5; 2,5", Typed(1.5 + 2.5j)),
        ("3,0", None),
        ("-2,5", None),
    ],
)
def test_a_comma_is_never_guessed_at(text, meant):
    if meant is None:
        with pytest.raises(Ambiguous):
            parse_typed(text, "length", Units())
    else:
        assert parse_typed(text, "length", Units()) == meant


def test_the_window_asks_about_a_comma_and_can_remember(user):
    user.start("Truss")
    user.type("0,1", "3,0")
    assert not user.problem.members
    user.answer("The point 3; 0")
    user.type("<90", "2,5")
    user.answer("I write decimal commas")
    user.type("<0", "1,5")
    assert list(user.problem.nodes.values()) == [(0, 1), (3, 0), (3, 2.5), (4.5, 2.5)]
    user.type("6,0")
    assert "can be the point 6; 0" in user.notice and user.window.settings.value("decimal_mark") == "comma"


def test_a_click_gives_a_weight_at_a_round_place(user):
    open_structure(user, [(0, 0), (5, 0), (11, 0), (16, 0)])
    user.tool("Force")
    user.click(user.form, 13.49)
    user.drag(user.form, 2.3, 4.3)
    user.click(user.form, 7.4)
    user.click(user.form, 9, keys=SHIFT)
    first, pulled, third, _ = user.problem.loads.values()
    assert (first.vector, first.member, first.at) == ((0, -10), "3", 0.5)
    assert pulled.vector[1] == 0 and third.vector == (0, -pulled.vector[0])
    assert user.problem.place(third) == pytest.approx(7.5)


def test_a_trembling_click_loads_a_whole_cable(user):
    user.open("example:cable")
    user.tool("Spread load")
    view = user.form.view
    between = 2.5 * view.grid
    user.drag(user.form, between - 2 * view.pixel, between + 2 * view.pixel)
    assert list(user.problem.loads.values())[-1].x == tuple(end.real for end in user.problem.ends)


def test_line_loads_take_a_direction_and_keep_it(user):
    open_structure(user, [(0, 0), (0, 4), (4, 7), (8, 4), (8, 0)], supported="AE")

    def last():
        return list(user.problem.loads.values())[-1]

    user.tool("Line load")
    user.drag(user.form, 8 + 2j, 6.5 + 2.2j)
    user.type("3")
    assert (last().member, last().start, last().span) == ("4", (-3, 0), (0, 1))
    user.type("-1", "-1; 2")
    assert (last().start, last().end) == ((1, 0), (-2, 0))
    user.drag(user.form, 1.1 + 6.7j, 2 + 5.5j)
    user.type("5")
    assert last().member == "2" and last().start == pytest.approx((3, -4))
    user.type("<270")
    assert last().start == (0, -5)
    user.drag(user.form, 1j, 0.2 + 3j)
    assert (last().start, last().span) == ((5, 0), (0.25, 0.75))


def test_a_snap_label_goes_with_the_pointer_and_with_the_edit(user):
    def written():
        return [text.text for text in user.form._preview().texts]

    user.open("example:roof-girder")
    user.tool("Force")
    user.hover(user.form, 6)
    assert written() == ["joint B"]
    QApplication.sendEvent(user.form, QEvent(QEvent.Type.Leave))
    assert not written() and not user.form._preview().curves
    user.click(user.form, 6)
    assert not written()


def test_an_offer_hides_no_sheet_and_outlasts_a_slip(user):
    beam_with_rays(user)
    students.links(user)
    view = user.form.view
    students.close(user)
    offer, notice = user.notice, user.board.notice
    assert offer and not any(
        QRect(sheet.mapTo(user.board, QPoint()), sheet.size()).intersects(notice.geometry())
        for sheet in user.board.sheets
    )
    user.click(user.force, user.force.view.centre)
    assert "on the form sheet" in user.notice
    user.key("Esc")
    assert user.notice == offer and user.board.tool == "Select"
    students.accept(user, "reactions")
    assert user.drawn("Ry[A]") == 9 and user.form.view == view


def test_the_form_sheet_holds_still_until_something_falls_outside(user):
    fan = beam_with_rays(user)
    view = user.form.view
    students.links(user, fan, order=[0])
    user.key("Ctrl+Z")
    assert user.form.view == view
    user.tool("Point")
    user.hover(user.form, 4)
    user.type("4; -30")
    assert user.form.view.shows(4 - 30j) and user.form.view.shows(0j)


def test_progress_is_remembered_ticked_and_offered(user):
    gallery, (first, second, *_) = user.window.gallery, lessons()
    user.push(gallery.go_on)
    assert user.document.title == first.title
    assert not user.window.menus.actions[first.title].isChecked()
    user.session.solved.emit()
    user.open(exercises()[0].source)
    user.session.solved.emit()
    user.open("example:roof-girder")
    user.session.solved.emit()
    assert user.window.menus.actions[first.title].isChecked()
    user.command(second.title)
    assert not user.window.menus.actions[second.title].isChecked()

    user.command("Examples")
    ticked = [
        item.text()
        for shown in (gallery.lessons, gallery.list)
        for item in map(shown.item, range(shown.count()))
        if item.text().endswith("✓")
    ]
    assert (
        ticked == [f"{first.title}  ✓", f"{exercises()[0].title}  ✓"] and second.title in gallery.go_on.text()
    )
    row = gallery.lessons.visualItemRect(gallery.lessons.item(5))
    QTest.mouseClick(gallery.lessons.viewport(), LEFT, pos=row.center())
    assert user.document.title == lessons()[5].title

    user.window.settings.sync()
    settings = QSettings(user.window.settings.fileName(), QSettings.Format.IniFormat)
    session = Session(new_document(None))
    assert Progress(session, settings).next_lesson == second
