"""Sliding beams and slender rods in the window."""

import pytest

from app.verify.marking import mark


def test_three_elements_by_hand(user):
    user.open("example:exercise-biezeno")
    start, along = 0j, 7 + 0j
    for _ in range(3):
        heading = user.value(user.last()).tangent(1) if user.document.drawing else 1
        user.tool("Arc")
        user.click(user.form, start, along)
        user.type(f"25000/(100*{(start + 2 * heading).real:.2f}); 4")
        arc = user.value(user.last())
        start, along = arc.point(1), arc.point(0.6)
    user.tool("Tangent")
    user.click(user.form, along, start)
    tangent = user.value(user.last())
    user.tool("Protractor")
    user.form.zoom_by(True, user.form.view.to_screen(start))  # or the vertex snaps to the end of an arc
    user.click(
        user.form, start.real + 0j + 1.5, tangent.point(-tangent.origin.imag / tangent.vector.imag), start
    )
    user.tool("Select")
    user.pick(user.last())
    user.set("Reads", "β")
    assert mark(user.session.analysis).status == "ok" and user.drawn("slope") == pytest.approx(16.45, abs=0.2)


def test_dragging_the_force_an_ordinate_and_the_midspan(user):
    user.start("Slender rod")
    sheet, end = user.find("load:P", 1)
    user.drag(sheet, end, end - 30 * sheet.view.pixel)
    assert user.problem.force[0] < -4 and user.drawn("tip_angle") > 100
    handles = user.session.analysis.shown.handles
    user.drag(user.form, user.find(list(handles)[-1])[1], 1.1j)
    assert len(user.session.analysis.shown.handles) == len(handles) - 1
    user.open("example:biezeno-table")
    points = user.session.analysis.shown.marks.named["assumed points"]
    user.drag(user.form, user.find(points[9])[1], user.find(points[5])[1])
    assert (user.drawn("N"), user.drawn("le")) == (100, 20) and user.problem.span == pytest.approx(
        19.79, abs=0.01
    )
