"""Resultants, beams, arches and cables, built in the window with the mouse alone."""

import pytest

from app.panels.form import Form
from solvers.problems.typeset import symbol


def pull(user, at, way, pixels=70):
    user.drag(user.form, at, at + way * pixels * user.form.view.pixel)


def handle(user):
    return user.find(next(iter(user.session.analysis.shown.handles)))


def test_a_resultant_stays_while_the_pole_is_dragged(user):
    user.start("Forces")
    pull(user, 1 + 2j, -1j)
    pull(user, 4 + 2j, -1j)
    pull(user, 2 + 1j, 1)
    assert [user.drawn(name) for name in ("Rx", "Ry", "M0")] == [10, -20, -60]
    user.tool("Select")
    sheet, pole = handle(user)
    user.drag(sheet, pole, pole + 3 + 2j)
    assert user.document.constructions["c"].pole and user.table()["M0"] == ("−60.00", "−60.00", "✓")
    user.pick("load:F3")
    user.push(user.board.properties.editors["Earlier in the polygon"])
    assert list(user.problem.forces) == ["F", "F3", "F2"] and user.drawn("M0") == -60
    user.tool("Unknown force")
    for at, way in ((0, 1), (0, 1j), (6, 1j)):
        pull(user, at, way)
    assert user.table()["F[S3]"] == ("10.00", "10.00", "✓")


def test_a_beam_with_its_section_marker_strips_and_plots(user, qtbot):
    user.start("Beam or frame")
    user.drag(user.form, 0, 6)
    for tool, at in (("Pin", 0), ("Roller", 6), ("Force", 2), ("Line load", 4)):
        user.tool(tool)
        user.click(user.form, at)
    user.tool("Section marker")
    user.drag(user.form, 1, 2.5, 3)
    assert user.table()["M[1@0.5]"] == ("19.00", "19.00", "✓") and user.drawn("V[1@0.5]") == -3.33
    user.tool("Select")
    user.click(user.form, 7.5 + 1j)
    rays = len(user.force.plate.targets)
    user.board.properties.editors["Strips"].setValue(2)
    assert len(user.force.plate.targets) < rays and user.drawn("M[1@0.5]") == 19
    user.command("Plots")
    qtbot.waitUntil(lambda: len(user.board.plots.markers) == 3)
    marker = user.board.plots.markers[2]
    marker.setValue(1.5)
    marker.sigDragged.emit(marker)
    marker.sigPositionChangeFinished.emit(marker)
    assert user.drawn("M[1@0.25]") == 16.75


def test_a_three_hinged_arch(user):
    user.start("Beam or frame")
    user.tool("Arched beam")
    user.click(user.form, 0, 6, 3 + 3j)
    for tool, at in (("Pin", 0), ("Pin", 6), ("Hinge", 3 + 3j), ("Force", 3 + 3j)):
        user.tool(tool)
        user.click(user.form, at)
    assert user.window.menus.methods.currentText() == "Thrust line"
    assert user.table()["Rx[A]"] == ("5.00", "5.00", "✓")
    user.command("Moment M")
    assert {f"{symbol('M')} (kN·m), drawn", "−6.21"} <= {text.text for text in user.form.plate.texts}


def test_a_cable_is_reshaped_by_its_pole_and_flips_to_an_arch(user):
    user.start("Cable")
    user.click(user.form, 5 + 0.5j)
    assert user.table()["H"] == ("10.00", "10.00", "✓")
    user.tool("Select")
    sheet, pole = handle(user)
    user.drag(sheet, pole, pole - 5)
    assert user.drawn("sag") == 5
    user.tool("Through a point")
    user.click(user.form, 5 + 1j)
    assert user.problem.arch and user.drawn("H") == 25


def test_a_constant_chord_is_shaped_by_its_circle(user):
    user.start("Constant chord…")
    user.window.findChild(Form)._try()
    depth, (sheet, rim) = user.problem.nodes["L3"][1], handle(user)
    user.drag(sheet, rim, rim - 10)
    assert user.problem.nodes["L3"][1] < depth
    assert [user.session.analysis.exact(f"N[{bar}]") for bar in range(7, 13)] == pytest.approx([40] * 6)


def test_a_moment_is_read_off_a_taken_over_polygon_by_hand(user):
    user.open("example:overhanging-beam")
    user.command("Take over")
    reading = next(one for one in user.document.drawing if one.reads == "M[1@0.375]")
    user.pick(reading.id)
    user.push(user.board.properties.editors["Change its sign"])
    user.command("Check")
    assert user.session.verdict.mistake[:2] == (reading.id, "wrong-sense")
