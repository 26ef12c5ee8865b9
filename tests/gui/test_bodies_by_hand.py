"""The force polygons of several bodies, drawn by mouse: read, checked and hinted."""

import pytest
from msgspec.structs import replace
from PySide6.QtCore import Qt

from app.document.file import load, save
from app.document.model import Document
from app.verify.analysis import Analysis
from app.verify.marking import mark
from graphics.geometry.intersect import sine
from solvers.problems.bodies.connections import Contact, Force, Pin
from solvers.problems.bodies.shapes import Plate, Rod
from solvers.problems.bodies.system import Bodies
from tests import pupils as do
from tests import students as by
from tests.following import changed, followed, given_away

CYLINDERS, WEDGE = "lesson-20-several-bodies", "exercise-wedge"


def click_line(user, key):
    """Where an instrument would take it, or a line that lies on it."""
    sheet, line = user.form, user.session.analysis.drawing.straight(key)
    steps = (way * pixels * sheet.plate.pixel for pixels in range(100, 20, -5) for way in (1, -1))
    for at in (line.origin + line.tangent(0) * step for step in steps):
        near = sheet.picker.lines(at)
        if key in near and not any(name.startswith(("body", "ground", "side")) for name in near):
            taken = user.session.analysis.drawing.straight(near[0])
            if taken is None or sine(taken.vector, line.vector) < 1e-9:
                return user.click(sheet, at)
    pytest.fail(f"{key} cannot be picked")


def close(user, first, start, second, end):
    """With Two parallels. Gives the new corner."""
    user.key("W")
    for line, point in ((first, start), (second, end)):
        click_line(user, line)
        user.pick(point)
    return user.document.drawing[-3].id


def lay_off(user, force, start=None, keys=Qt.KeyboardModifier.NoModifier):
    """Gives its tail and its head."""
    user.key("L")
    user.pick(force, along=0.5)
    user.click(user.force, user.find(start)[1] if start else by.spot(user, user.force, 0.5, 0.3), keys=keys)
    return user.document.drawing[-1].start, user.last()


def top_cylinder(user, folder=None):
    """With a folder, the lesson keeps its numbers, which saves making a variant."""
    if folder is None:
        do.begin(user, CYLINDERS)
    else:
        lesson = load(f"example:{CYLINDERS}")
        save(replace(lesson, practice=None, exercise=lesson.practice), folder / "cylinders.culmann")
        user.open(str(folder / "cylinders.culmann"))
    tail, head = lay_off(user, "load:W_3")
    return head, close(user, "normal:C", head, "normal:D", tail)


def verdict(user):
    user.command("Check")
    return user.notice


def test_the_cylinders_share_a_side(user):
    head, corner = top_cylinder(user)
    _, tip = lay_off(user, "load:W_1", head)
    close(user, "normal:A", tip, "stretch:S@0", corner)
    assert do.passes(user)


@pytest.mark.parametrize(
    ("weight", "keys", "line", "said"),
    [
        ("load:W_1", Qt.KeyboardModifier.ShiftModifier, "stretch:S@0", "Right."),
        (
            "load:W_1",
            Qt.KeyboardModifier.NoModifier,
            "stretch:S@0",
            "opposite to the way it acts on the neighbour",
        ),
        (
            "load:W_3",
            Qt.KeyboardModifier.ShiftModifier,
            "stretch:S@0",
            "weight of disc 3 does not act on disc 1",
        ),
        ("load:W_1", Qt.KeyboardModifier.ShiftModifier, "normal:D", "parallel to the wrong line"),
    ],
)
def test_a_polygon_of_its_own_for_the_lower_cylinder(user, tmp_path, weight, keys, line, said):
    head, _ = top_cylinder(user, tmp_path)
    tail, tip = lay_off(user, weight, head if said != "Right." else None)
    _, tip = lay_off(user, do.reading(user, "Fn[C]"), tip, keys)
    close(user, "normal:A", tip, line, tail)
    assert said in verdict(user)


def test_a_weight_left_out(user, tmp_path):
    head, corner = top_cylinder(user, tmp_path)
    close(user, "normal:A", head, "stretch:S@0", corner)
    assert "weight of disc 1 is missing from the polygon of disc 1" in verdict(user)


@pytest.mark.parametrize(("edge", "said"), [("edge:A@1", "Right."), ("edge:A@0", "wrong edge of its cone")])
def test_the_wedge(user, edge, said):
    do.begin(user, WEDGE)
    tail, head = lay_off(user, "load:W_2")
    corner = close(user, "edge:B@0", head, "edge:C@1", tail)
    assert {"Fn[B]", "Ft[B]", "Fn[C]", "Ft[C]"} <= set(user.table())
    close(user, "load:F", head, edge, corner)
    assert said in verdict(user)


def test_the_three_force_rule_gives_a_pins_force(user, tmp_path):
    leaning = Bodies(
        bodies={"1": Rod(((0, 0), (3, 4)), weight=8)},
        ground={"wall": Rod(((3, 2), (3, 5)))},
        joints={"A": Pin(("1",), (0, 0))},
    )
    save(Document(1, problem=leaning), tmp_path / "rod.culmann")
    user.open(str(tmp_path / "rod.culmann"))
    line = do.join(user, "N", user.form, 0j, do.crossing(user.form, "load:W_1", "normal:B"))
    tail, head = lay_off(user, "load:W_1")
    user.key("W")
    click_line(user, "normal:B")
    user.pick(head, line, tail)
    assert [user.drawn(name) for name in ("Fn[B]", "Rx[A]", "Ry[A]")] == pytest.approx([3, 3, 8])
    assert do.passes(user)


def test_a_closing_segment_gives_a_rough_contacts_force(user, tmp_path):
    pushed = Bodies(
        bodies={"1": Plate(((0, 0), (3, 0), (3, 2), (0, 2)), weight=8)},
        ground={"floor": Rod(((-1, 0), (4, 0)))},
        contacts={"A": Contact(("1", "floor"), 0.5)},
        loads={"F": Force("1", (0, 0.5), (3, 0))},
    )
    save(Document(1, problem=pushed), tmp_path / "block.culmann")
    user.open(str(tmp_path / "block.culmann"))
    tail, head = lay_off(user, "load:W_1")
    _, head = lay_off(user, "load:F", head)
    user.key("S")
    user.pick(tail, head)
    by.accept(user, "It is")
    assert [user.drawn(name) for name in ("Fn[A]", "Ft[A]", "Rx[A]")] == pytest.approx([8, 3, -3])
    assert do.passes(user)


@pytest.mark.parametrize("name", [CYLINDERS, WEDGE])
def test_hint_goes_on_from_any_part_of_its_own_drawing(name):
    document = replace(load(f"example:{name}"), constructions={})
    whole, hints = followed(document)
    assert mark(whole).status == "ok" and not given_away(whole, hints)
    assert all("With " in hint.what or "with Two parallels" in hint.what for hint in hints)
    for count in (2, 4):
        begun = replace(document, drawing=whole.document.drawing[:count])
        assert mark(Analysis(begun)).mistake is None
        ended, _ = followed(begun)
        assert mark(ended).status == "ok" and not changed(begun, ended)
