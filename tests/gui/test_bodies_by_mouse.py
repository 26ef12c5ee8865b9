"""Systems of bodies, built from a blank sheet with the mouse and typed sizes."""

import cmath
import math

import pytest

from app.document.edits.stretching import Stretch
from app.document.file import dumps, loads
from app.kinds.bodies.stretching import stretched
from solvers.problems.bodies.layout import layout_of
from solvers.problems.units import SYSTEMS, Units

SLOPE = cmath.rect(1, math.radians(30))


def draw(user, tool, *steps):
    """Each step is a point to click, or text to type."""
    user.tool(tool)
    for step in steps:
        if isinstance(step, str):
            user.type(step)
        else:
            if not user.form.view.shows(complex(step), -10):
                user.form.set_view(user.form.view._replace(centre=complex(step)))
            user.click(user.form, step)


def select(user, key, along=0.85):
    user.tool("Select")
    user.pick(key, along=along)
    assert [part.name for part in user.session.selection] == [key.partition(":")[2]]


def agrees(user, **expected):
    rows = {str(row.quantity): row for row in user.session.analysis.rows}
    for name, value in expected.items():
        row = rows["{}[{}]".format(*name.split("_")) if "_" in name else name]
        assert (row.drawn, row.exact) == pytest.approx((value, value), rel=1e-5), name


def test_three_cylinders_snap_together_and_stay_so(user):
    user.start("Several bodies")
    draw(user, "Floor or wall", 0, 7)
    draw(user, "Disc", 2 + 1.1j, 3 + 1.1j, 5 + 0.9j, "1", 3.55 + 3.7j, "2", "40")
    draw(user, "Rope", 2 + 1j, 5 + 1j)
    root = math.sqrt(3)
    agrees(user, Fn_A=30, Fn_B=30, Fn_C=40 / root, Fn_D=40 / root, S_S=20 / root)
    select(user, "body:3", along=0.4)
    user.set("Radius", "1.5")
    assert user.problem.bodies["3"].centre == pytest.approx((3.5, 3))
    agrees(user, Fn_C=25, S_S=15)
    wider = stretched(user.document, Stretch(1, 2, 5, 4)).problem
    assert wider.bodies["3"].centre == pytest.approx((4, 2.5))
    user.set("Name", "top")
    user.key("Esc")
    user.session.select([])
    user.set("Units", next(name for name in SYSTEMS if SYSTEMS[name] == Units("mm", "N")))
    agrees(user, Fn_C=25000)
    assert loads(dumps(user.document)) == user.document


def test_a_wedge_lifts_a_guided_rod(user):
    user.start("Several bodies")
    draw(user, "Floor or wall", 0, 6)
    edge = 2 + 0.5 / math.tan(math.radians(15))
    draw(user, "Wedge", "2+0.5/tan(15); 0")
    user.hover(user.form, 1 + 1j)
    user.type("3<15", "0")
    draw(user, "Rod", "2; 0.5", "2.5<90")
    draw(user, "Peg", "2.15; 1", "0.15", "1.85; 2", "0.15")
    user.tool("Force (on a body)")
    user.drag(user.form, edge - 4 + 0.4j, edge - 3 + 0.4j)
    user.type("5")
    user.board.properties.editors["Find its range"].click()
    user.tool("Select")
    user.key("Esc")
    user.set("μ at all contacts", "0.2")
    select(user, "body:2")
    user.set("μ at C (peg)", "0.1")
    user.set("μ at D (peg 2)", "0.1")
    agrees(user, Fmax=7.706561)


def test_a_rope_over_a_pulley_snaps_parallel_and_plumb_and_follows_the_slope(user):
    user.start("Several bodies")
    draw(user, "Floor or wall", 0, "6<30")
    draw(user, "Block", 2 * SLOPE, "1.5; 1")
    top = 6 * SLOPE
    draw(user, "Pulley", top, "0.4")
    draw(user, "Block", 5.75 + 0.5j, "1; 1", "4")
    hook = user.problem.bodies["3"].centroid() + 0.5j
    draw(user, "Rope", (3.5 + 0.5j) * SLOPE, top + 0.4j, hook)
    select(user, "body:1")
    user.set("μ at A (slope)", "0.3")
    agrees(user, S_S=4, Fn_A=10 * SLOPE.real)
    select(user, "ground:slope")
    user.set("Angle", "25")
    agrees(user, S_S=4, Fn_A=10 * math.cos(math.radians(25)))


def test_a_ladder_keeps_its_contacts_and_a_dragged_disc_finds_the_corner(user):
    user.start("Several bodies")
    draw(user, "Floor or wall", 0, 6, 6, 6 + 4.5j)
    draw(user, "Rod", 3)
    user.hover(user.form, 6 + 3.5j)
    user.type("5")
    assert user.problem.bodies["1"].points == ((3, 0), (6, 4))
    user.set("μ at A (floor)", "0.5")
    user.set("Angle", "70")
    agrees(user, Fn_B=5 / math.tan(math.radians(70)))
    select(user, "body:1")
    user.command("Delete")
    draw(user, "Disc", 2 + 3j, "0.8")
    user.tool("Select")
    user.drag(user.form, 2 + 3j, 4 + 2j, 5.1 + 0.9j)
    assert user.problem.bodies["1"].centre == pytest.approx((5.2, 0.8))
    assert len(layout_of(user.problem).contacts) == 2
