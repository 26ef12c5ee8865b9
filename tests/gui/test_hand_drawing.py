"""Drawing by hand in the window."""

import json

import pytest
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QFileDialog

from app.document.file import dumps, loads
from app.panels.form import Form
from graphics.geometry.shapes import magnitude
from tests.hands import CTRL, LEFT


def lay_off(user, load, start):
    user.tool("Lay off a force")
    user.pick(load)
    user.click(user.force, start)
    return user.last()


def joint(user, first, through, second, also):
    user.clicks = 0
    user.tool("Two parallels (a joint)")
    user.pick(f"member:{first}", through, f"member:{second}", also)
    assert user.clicks <= 5
    return user.last(3)


def verdict(user):
    user.command("Check")
    return user.session.verdict.status


def draw_roof_girder(user):
    user.open("example:roof-girder")
    user.method("By hand")
    b = lay_off(user, "load:F", 0)
    a = user.last(2)
    user.tool("Midpoint")
    user.pick(a, b)
    c = user.last()
    one = joint(user, 1, a, 2, c)
    two = joint(user, 3, one, 4, b)
    user.tool("Segment")
    user.pick(two, c)
    user.answer("Bar 5, tension")


def test_the_whole_cremona_diagram_stays_right_when_a_joint_moves(user):
    draw_roof_girder(user)
    assert verdict(user) == "ok"
    assert [user.drawn(f"N[{bar}]") for bar in "12345"] == [-10.61, 7.91, 5, -10.61, 7.91]
    user.tool("Select")
    user.drag(user.form, 3 + 1j, 3 + 1.5j)
    assert verdict(user) == "ok" and user.drawn("N[3]") == 10
    assert loads(dumps(user.document)) == user.document


def test_a_link_polygon_for_three_forces(user):
    user.open("example:fink-truss")
    user.method("By hand")
    corners = [None, lay_off(user, "load:F1", 0)]
    corners[0] = user.last(2)
    for load in ("load:F2", "load:F3"):
        corners.append(lay_off(user, load, user.value(corners[-1])))
    user.tool("Point")
    user.click(user.force, 26 - 10j)
    pole, rays = user.last(), []
    user.tool("Segment")
    for corner in corners:
        user.pick(pole, corner)
        rays.append(user.last())

    def parallel(line, through):
        user.tool("Parallel")
        user.pick(line, through)
        return user.last()

    def meet(first, second):
        user.tool("Intersection")
        for name in (first, second):
            sheet, _ = user.find(name)
            line = user.value(name)
            spots = (line.point(step * sheet.view.pixel * 17) for step in range(-30, 30))
            user.click(
                sheet,
                next(
                    at for at in spots if sheet.view.shows(at, -20) and list(sheet.picker.paths(at)) == [name]
                ),
            )
        return user.last()

    vertex = "node:A"
    for ray, load, node in zip(rays, ("F1", "F2", "F3", "F3"), "CDEB", strict=True):
        vertex = meet(parallel(ray, vertex), parallel(f"load:{load}", f"node:{node}"))
    user.tool("Segment")
    user.pick("node:A", vertex)
    closing = user.last()
    user.tool("Parallel")
    user.pick(closing, along=0.15)
    user.pick(pole)
    split = meet(user.last(), parallel("load:F1", corners[0]))
    user.tool("Segment")
    for tail, head, name in ((corners[3], split, "B"), (split, corners[0], "A")):
        user.pick(tail, head)
        user.answer(f"It is R[{name}]")
    assert verdict(user) == "ok" and user.drawn("Ry[B]") == 18
    user.tool("Select")
    user.drag(user.form, 6 + 4j, 7 + 4j)
    assert verdict(user) == "ok" and user.drawn("Ry[B]") == 19


def test_a_wrong_parallel_is_marked_and_explained(user):
    user.open("example:exercise-cantilever")
    b = lay_off(user, "load:F", 0)
    a = user.last(2)
    user.tool("Two parallels (a joint)")
    user.pick("member:3", b, "member:2", a)
    user.tool("Select")
    user.pick(user.last(2))
    user.set("Reads", "N[1]")
    assert user.table()["N[1]"][1:] == ("?", "")
    assert verdict(user) == "wrong" and "bar 1 is parallel to the wrong bar: bar 3" in user.notice
    assert user.session.verdict.mistake.id == "g1"
    assert user.table()["N[1]"][2] == "✗"


def test_hints_come_in_stages_and_use_the_students_points(user):
    user.open("example:exercise-bracket")
    lay_off(user, "load:F", 2 + 2j)
    user.command("Hint")
    assert "joint C" in user.notice
    user.answer("What do I draw?")
    assert "parallel to bar" in user.notice
    user.answer("Draw it for me")
    assert verdict(user) == "ok" and len(user.document.drawing) == 7


def test_take_over_and_carry_on(user):
    user.open("example:roof-girder")
    user.key("Home", *["PgDown"] * 6)
    user.command("Take over")
    point = {one.label: one.id for one in user.document.drawing if one.gives == "point"}
    joint(user, 3, point["1"], 4, point["b"])
    assert not user.document.constructions and b'"@' not in dumps(user.document)
    assert verdict(user) == "ok" and user.drawn("N[3]") == 5


def test_deleting_says_what_depended_and_locking_prevents_it(user):
    draw_roof_girder(user)
    user.tool("Select")
    user.pick("P3")
    user.key("Del")
    assert (
        "depended" in user.notice and "the segment for N₁" in user.notice and len(user.document.drawing) == 4
    )
    user.answer("Undo")
    user.pick("P3")
    user.board.properties.editors["Locked"].click()
    user.key("Del")
    assert "locked" in user.notice and len(user.document.drawing) == 14


def test_objects_are_listed_and_grouped_into_steps(user, qtbot):
    draw_roof_girder(user)
    panel = user.board.objects
    user.board.tabs.setCurrentWidget(panel)
    assert panel.model.data(panel.model.index(3)) == "Parallel to bar 1 through point a"
    for row, caption in ((2, "The reactions."), (-1, "The rest.")):
        index = panel.model.index(row % panel.model.rowCount())
        panel.list.scrollTo(index)
        qtbot.mouseClick(panel.list.viewport(), LEFT, pos=panel.list.visualRect(index).center())
        user.fill(panel.caption, caption)
    user.command("First step")
    assert user.board.player.caption.text() == "Step 1 of 2. The reactions."
    assert "P3" in user.force.plate.targets and "s1" not in user.force.plate.targets


@pytest.mark.parametrize(
    ("tool", "steps", "measure", "expected"),
    [
        ("Ruler", [0, 4 + 3j], magnitude, 5),
        ("Protractor", [4, 0, 3j], magnitude, 90),
        ("Segment", [0, "2<90"], lambda v: v.end, 2j),
        ("Line", [0, 2 + 2j], lambda v: v.vector * 2**0.5, 1 + 1j),
        ("Ray", [0, "<90", 0.5 + 2j], lambda v: v.vector, 1j),
        ("Force arrow", [0, "7<0"], lambda v: v.vector, 7),
        ("Perpendicular", [1 - 1j, 2 + 2j], lambda v: v.vector, 1j),
        ("Dividers", [1 - 1j, 2j, 1 - 1j], lambda v: v, 4 + 2j),
        ("Divide in a ratio", [0, 5, "2:3"], lambda v: v, 2),
        ("Bisector", [0, 4], lambda v: v.origin, 2),
        ("Angle bisector", [4, 0, 3j], lambda v: v.vector * 2**0.5, 1 + 1j),
        ("Circle", [2 + 2j, "1,5 m"], lambda v: v.radius, 1.5),
        ("Circle by three points", [0, 4, 3j], lambda v: v.centre, 2 + 1.5j),
        ("Tangent circle", [1 - 1j, 0, 2 + 2j], lambda v: v.centre, 2j),
        ("Arc", [0, 1 - 1j, "2; pi"], lambda v: v.point(1), 2 + 2j),
        ("Arc", [0, 1 - 1j, 2 + 2j], lambda v: v.radius, 2),
        ("Parabola", [0, 1 - 1j, 4 + 2j], lambda v: v.point(0.5), 1 + 1j),
        ("Polygon", [0, 4, 4 + 3j, 0], magnitude, 6),
    ],
)
def test_instrument_on_a_blank_board(user, tool, steps, measure, expected):
    user.start("Drawing board")
    user.click(user.form, -1j, 4 - 1j)
    user.tool(tool)
    for step in steps:
        user.type(step) if isinstance(step, str) else user.click(user.form, step)
    assert measure(user.value(user.last())) == pytest.approx(expected)
    assert loads(dumps(user.document)) == user.document


def test_snaps_are_named_and_a_held_key_suspends_them(user):
    user.open("example:exercise-roof-girder")
    user.tool("Line")
    user.click(user.form, 1 + 3j, 1 + 2.5j)
    user.tool("Segment")

    def name_at(sheet, point, **keys):
        user.hover(sheet, point, **keys)
        return " ".join(text.text for text in sheet._preview().texts)

    names = [name_at(user.form, at) for at in (0.03, 1.02 + 1j, 4.5 + 1.52j, 5 + 1.02j, 5.1 + 3j)]
    assert names == [
        "joint A",
        "bar 1 meets the line through point K and point L",
        "midpoint",
        "by eye, on bar 4",
        "grid",
    ]
    assert name_at(user.form, 0.03, keys=CTRL) == ""
    user.click(user.force, 0)
    assert name_at(user.force, -3 - 3.05j).startswith("parallel to bar 1")


def test_in_pencil_the_closing_gap_shows(user):
    user.open("example:exercise-bracket")
    user.command("Pencil")
    user.command("Zoom out")
    for _ in range(4):
        user.force.zoom_by(False)
    user.tool("Segment")
    for tail, head, reading in (
        (-8 - 12j, 8.1 + 0.1j, "Bar 1, compression"),
        (8 + 0.1j, -7.8, "Bar 2, tension"),
    ):
        user.click(user.force, tail, head)
        user.answer(reading)
    assert verdict(user) == "ok" and user.table()["N[2]"][0] == "15.80"
    assert any(text.text.startswith("gap at C") for text in user.force.plate.texts)


def test_text_labels_area_and_trim(user):
    user.start("Drawing board")
    user.tool("Polygon")
    user.click(user.form, 0, 4, 4 + 3j, 0)
    user.tool("Area")
    user.click(user.form, 1)
    user.tool("Text")
    user.click(user.form, 1 + 4j)
    user.type("a <b>note</b>")
    user.tool("Bow label")
    user.click(user.form, 5 + 1j, 4 + 3j)
    assert {"A = 6 m²", "a <b>note</b>", "a", "b"} <= {text.text for text in user.form.plate.texts}
    user.tool("Line")
    user.click(user.form, -1j, 1 - 1j)
    user.tool("Trim")
    user.click(user.form, 5 - 1j)
    assert abs(user.form.plate.targets[user.last()].vector) < 150 * user.form.view.pixel


def test_a_picture_is_laid_under_scaled_and_saved(user, tmp_path, monkeypatch):
    picture = QImage(200, 100, QImage.Format.Format_RGB32)
    picture.fill(0x808080)
    picture.save(str(tmp_path / "scan.png"))
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(tmp_path / "scan.png"), ""))
    user.start("Truss")
    user.command("Lay a picture under…")
    width = user.document.images["picture"].width
    user.click(user.form, 1, 3)
    user.type("5 m")
    assert loads(dumps(user.document)).images["picture"].width == pytest.approx(2.5 * width)


def test_a_teacher_makes_an_exercise(user):
    user.open("example:roof-girder")
    user.command("Text and exercise…")
    form = user.window.findChild(Form)
    form.editors["Exercise: hide the results"].click()
    user.fill(form.editors["Quantities wanted"], "N[1], N[2]")
    assert (
        user.document.ask == ("N[1]", "N[2]")
        and user.table()["N[1]"] == ("", "?", "")
        and not user.force.plate.targets
    )


@pytest.mark.parametrize(
    ("broken", "words"),
    [
        (
            {
                "drawing": [
                    {"id": "a", "op": "offset", "from": "b", "by": [1, 0]},
                    {"id": "b", "op": "offset", "from": "a", "by": [1, 0]},
                ]
            },
            "cycle",
        ),
        ({"drawing": [{"id": "a", "op": "offset", "from": "nowhere", "by": [1, 0]}]}, "no object 'nowhere'"),
        ({"images": {"scan": {"sheet": "form", "at": [0, 0], "width": 1, "data": "AAAA"}}}, "images.scan"),
    ],
)
def test_a_broken_drawing_leaves_the_open_document_alone(user, tmp_path, broken, words):
    user.open("example:roof-girder")
    before, path = user.document, tmp_path / "broken.culmann"
    path.write_text(json.dumps({"culmann": 1, **broken}))
    user.open(path)
    assert words in user.notice and user.document is before
