"""Sections and rough contacts in the window."""

import math

import pytest

from app.kinds.structure.stiffness import SHAPES
from app.panels.form import Form


def test_a_ladder_by_mouse(user):
    user.start("Forces")
    user.drag(user.form, 1.5 + 2j, 1.5 + 0.6j)
    user.tool("Rough contact")
    user.drag(user.form, 0, 1j)
    user.drag(user.form, 3 + 4j, 2 + 4j)
    assert user.window.status.state.text() == "slides" and user.table()["mu_min"] == ("0.3333", "0.3333", "✓")
    user.tool("Select")
    user.drag(user.form, 1.5 + 2j, 1 + 1.5j)
    assert user.window.status.state.text() == "rests"


def test_a_section_by_mouse_that_gives_a_beam_its_stiffness(user):
    user.start("Section")
    user.click(user.form, 0, 60, 60 + 80j, 80j, 0)
    assert user.table()["Ix"][1] == "2.56" and user.drawn("Ix") == pytest.approx(2.56, rel=0.01)
    row = list(user.table()).index("Ix")
    assert user.board.results.table.model().index(row, 0).data().endswith("[10⁶ mm⁴]")
    user.tool("Circle part")
    user.click(user.form, 30 + 40j, 50 + 40j)
    user.board.properties.editors["Hole"].click()
    assert user.drawn("A") == pytest.approx(400 * (12 - math.pi), abs=1)
    user.command("Offer this section to beams")
    assert SHAPES.popitem()[1] == pytest.approx((0.02**2 * (12 - math.pi), 0.02**4 * (16 - math.pi / 4)))
    user.command("Add a profile…")
    user.window.findChild(Form)._try()
    assert len(user.problem.parts) == 3


def test_a_strut_is_turned_by_its_foot_and_still_pushes(user):
    user.start("Forces")
    user.drag(user.form, 1 + 2j, 1 + 0.6j)
    user.tool("Unknown force")
    user.drag(user.form, 0, 1j)
    user.set("Drawn as", "Strut")
    assert user.problem.unknowns["S"].exerted_by == "strut"
    user.tool("Select")
    user.drag(user.form, user.form.plate.targets["unknown:S"].point(0.85), -1 - 1j)
    assert user.problem.unknowns["S"].angle == pytest.approx(45)
