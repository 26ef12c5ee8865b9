"""A system of bodies on its sheets: what is picked and lit, the free bodies, and the marks of trouble."""

import json

import pytest
from msgspec.structs import replace
from PySide6.QtWidgets import QApplication
from shapely import Polygon

from app.canvas.picking import partners
from app.document.file import EXAMPLE, load, loads
from app.document.notation import Notation
from app.document.quantities import topic_of
from app.kinds.bodies.scene.acting import acting_on
from app.scene.compose import compose
from app.scene.display import Display
from app.scene.fitting import fitted
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from graphics.display.view import View
from solvers.problems.base import cross
from solvers.problems.quantity import Quantity
from solvers.problems.typeset import plain
from tests.plates import legible, missing

FLOOR = {"floor": {"type": "rod", "points": [[-3, 0], [30, 0]]}}


def system(**parts):
    tree = {
        "culmann": 1,
        "problem": {"type": "bodies", **parts},
        "constructions": {"c": {"type": "free-bodies"}},
    }
    return loads(json.dumps(tree).encode())


def disc(x, y, radius=1):
    return {"type": "disc", "centre": [x, y], "radius": radius, "weight": 10}


def plate_of(document, sheet, step=None, width=800, height=400):
    stage = Stage(Analysis(document), Display(step=step))
    return compose(stage, sheet, fitted(stage, sheet, View(width=width, height=height)))


def test_a_click_within_a_body_selects_it_and_a_row_lights_its_contact(user):
    user.session.open(load(EXAMPLE + "three-cylinders"))
    user.click(user.form, user.problem.bodies["3"].centroid() - 1.2 - 0.4j)
    assert list(user.session.selection) == ["body:3"]
    row = topic_of(user.document, Quantity("Fn", "C"))
    assert partners([row], user.session.stage, user.form.plate) == ["contact:C"]
    assert len(partners([row], user.session.stage, user.board.desk.sheet("force").plate)) == 1


def test_the_free_bodies_wait_until_they_are_asked_for(user):
    desk = user.board.desk
    user.session.open(system(ground=FLOOR))
    QApplication.processEvents()
    size = user.form.size()
    user.session.commit("Add", system(ground=FLOOR, bodies={"1": disc(0, 1)}))
    QApplication.processEvents()
    assert user.form.size() == size and desk.offer.isVisible()
    user.push(desk.offer)
    assert desk.sheet("bodies").isVisible() and not desk.offer.isVisible()


def test_a_hand_does_not_get_the_free_bodies():
    document = load(EXAMPLE + "wedge")
    assert "bodies" in Analysis(document).sheets
    assert "bodies" not in Analysis(replace(document, constructions={})).sheets
    assert "bodies" not in Analysis(load(EXAMPLE + "exercise-wedge")).sheets


@pytest.mark.parametrize("name", ["three-cylinders", "frame-with-a-pulley", "wedge", "rod-on-a-roller"])
def test_the_arrows_on_each_free_body_balance_as_they_are_written(name):
    document = load(EXAMPLE + name)
    for arrows in acting_on(Stage(Analysis(document), Display()), document.problem).values():
        forces = [(arrow.at, arrow.way * float(arrow.size.split()[0])) for arrow in arrows]
        assert abs(sum(force for _, force in forces)) < 0.02
        assert abs(sum(cross(at, force) for at, force in forces)) < 0.05


def test_a_force_gets_its_size_on_both_bodies_in_the_step_that_finds_it():
    texts = legible(plate_of(load(EXAMPLE + "three-cylinders"), "bodies", step=1))
    assert texts.count("N_C = 23.09 kN") == 2 and texts.count("S") == 2 and "N_A" in texts


def test_the_polygons_of_the_three_cylinders_do_not_overlap():
    fills = plate_of(load(EXAMPLE + "three-cylinders"), "force").fills
    first, second, third = (Polygon([(at.real, at.imag) for at in fill.corners]) for fill in fills)
    assert (first | second | third).area == pytest.approx(first.area + second.area + third.area)


def test_too_many_free_bodies_are_said_to_be():
    document = system(ground=FLOOR, bodies={str(index): disc(2.5 * index, 1) for index in range(1, 12)})
    assert any(
        "of 11 bodies" in text for text in legible(plate_of(document, "bodies", width=500, height=200))
    )


def test_shapes_that_overlap_and_a_rope_without_a_course_are_drawn_and_marked():
    path = [{"at": [0, 1.2]}, {"on": "1", "turn": "clockwise"}, {"at": [4, 4]}]
    document = system(bodies={"1": disc(0, 1), "2": disc(1, 1), "3": disc(6, 1)}, ropes={"S": {"path": path}})
    plate = plate_of(document, "form")
    marked = [curve for pen, curve in plate.curves if pen.ink == "wrong"]
    assert plate.targets["body:1"] in marked and plate.targets["body:2"] in marked
    assert plate.targets["body:3"] not in marked and "rope:S" in plate.targets


def test_the_contact_that_slips_is_marked():
    document = load(EXAMPLE + "rod-on-a-roller")
    contacts = document.problem.contacts | {"C": replace(document.problem.contacts["C"], mu=0.1)}
    plate = plate_of(replace(document, problem=replace(document.problem, contacts=contacts)), "form")
    assert [label.at for label in plate.written if label.text == "slips"] == [plate.targets["contact:C"]]


def test_the_measure_of_the_givens_misses_what_is_left_off():
    document = load(EXAMPLE + "rod-on-a-roller")
    plate = plate_of(document, "form")
    assert missing(document, plate) == []
    plate.texts = [text for text in plate.texts if plain(text.text) != "40°"]
    assert missing(document, plate) == [pytest.approx(4)]


@pytest.mark.parametrize(
    ("example", "typed", "wanted"),
    [
        *(("wedge", typed, "Fn[A]") for typed in ("NA", "N_A")),
        *(("wedge", typed, "Fmax") for typed in ("Fmax", "Pmax")),
        ("wedge", "fA", "Ft[A]"),
        ("wedge", "Fmin", "Fmin"),
        ("rod-on-a-roller", "Ax", "Rx[A]"),
        ("rod-on-a-roller", "mu", "mu_min"),
        ("rod-on-a-roller", "muB", "mu_min[B]"),
        ("three-cylinders", "T", "S[S]"),
        ("band-brake", "S1", "S[S@1]"),
        ("band-brake", "T2", "S[S@2]"),
    ],
)
def test_the_names_that_books_use(example, typed, wanted):
    assert Notation(load(EXAMPLE + example)).parse(typed) == wanted
