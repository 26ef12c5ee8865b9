"""Hint's plans, on the shipped problems and on drawings that students begin in their own way."""

import pytest
from msgspec.structs import replace

from app.document.file import EXAMPLE, load, shipped
from app.document.model import Exercise
from app.hand import links, load_line
from app.hand.drawing import HandDrawing
from app.hand.sketch import Sketch
from app.verify.analysis import Analysis
from app.verify.free_bodies.hints import diagram_hint
from app.verify.hints import figure_for, next_hint, unanswered
from app.verify.marking import mark
from app.verify.variants import start_practice
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from tests.build import document, force, structure
from tests.following import IS_THOROUGH, changed, drawn_over, followed, given_away, in_use

SIMPLE = {"A": "pin", "B": "roller"}


def weight(member, at, size, lean=0):
    return {"type": "force", "member": member, "at": at, "vector": [lean, -size]}


WEIGHTS = {"F1": weight("1", 0.2, 11), "F2": weight("1", 0.45, 7), "F3": weight("1", 0.8, 13)}


def exercise(problem, *ask, **rest):
    return replace(document(problem, ask=ask, **rest), exercise=Exercise())


def begun(blank, order, pole=None, rays=()):
    """With these loads laid off, and perhaps a pole and the links of some rays."""
    pen = Sketch(HandDrawing(blank))
    load_line.lay_off_in_turn(
        pen, [Reference("load", name) for name in order.split()], pen.point("force", 3 + 2j)
    )
    if pole is not None:
        pen = Sketch(pen.settled())
        load_line.draw_pole(pen, pen.drawing.load_lines[0], pen.point("force", pole))
    for corner in rays:
        pen = Sketch(pen.settled())
        links.draw_link(pen, pen.drawing.fans[0].ray_to(corner))
    return pen.document


def finished(before, poles=1):
    """Followed to Right, from the student's own load line and pole."""
    after, hints = followed(before)
    assert mark(after).status == "ok" and not unanswered(after)
    assert not changed(before, after) and not drawn_over(before, after) and not given_away(after, hints)
    own = HandDrawing(before)
    assert {*(fan.pole for fan in own.fans), *(line.corners[-1] for line in own.load_lines)} <= in_use(after)
    assert len(after.drawing.fans) == poles
    return after, hints


@pytest.mark.parametrize("name", [*shipped("lessons"), *shipped("examples")[:: 1 if IS_THOROUGH else 5]])
def test_every_shipped_problem_is_solved_by_hints_as_far_as_a_method_draws_it(name):
    shown = load(EXAMPLE + name)
    if shown.practice:
        blank = start_practice(shown)
    else:
        blank = replace(shown, exercise=Exercise(), ask=tuple(unanswered(Analysis(shown))))
    while (sketch := diagram_hint(blank)) is not None:
        blank = sketch.drawn
    after, hints = followed(blank)
    left = unanswered(after)
    assert figure_for(after, left) is None and not (left and shown.practice)
    assert mark(after).status == ("incomplete" if left else "ok")
    assert not [text for text in given_away(after, hints) if "=" in text]


@pytest.mark.parametrize("order", ["F3", "F2", "F2 F1 F3", "F3 F1"])
def test_loads_in_any_order_lead_to_a_moment_and_a_shear(order):
    beam = structure({"A": 0, "B": 8}, "A-B", SIMPLE, WEIGHTS, kind="beam")
    after, _ = finished(begun(exercise(beam, "M[1@0.3]", "V[1@0.3]"), order, -19 - 7j))
    assert [step.force.name for step in after.drawing.load_lines[0].steps][
        : len(order.split())
    ] == order.split()


def test_links_go_on_from_either_open_end():
    beam = structure({"A": 0, "B": 8}, "A-B", SIMPLE, WEIGHTS, kind="beam")
    _, hints = finished(begun(exercise(beam, "Ry[A]"), "F1 F2 F3", 24 - 9j, rays=(2, 1)))
    assert [hint.what.partition(".")[0] for hint in hints[:2]] == [
        "With Link, click ray 1",
        "With Link, click ray 4",
    ]


@pytest.mark.parametrize(("ask", "is_cut"), [("M[1@0.25]", False), ("Ry[A]", False), ("M[1@0.75]", True)])
def test_a_line_load_is_cut_only_for_a_section_under_it(ask, is_cut):
    loads = {"F1": WEIGHTS["F1"], "q": {"type": "line", "member": "1", "start": [0, -3], "span": [0.5, 1]}}
    blank = exercise(structure({"A": 0, "B": 8}, "A-B", SIMPLE, loads, kind="beam"), ask)
    for before in (blank, begun(blank, "F1 q", 21 - 6j, rays=(0, 1))):
        after, _ = finished(before)
        assert bool(after.drawing.strips) == is_cut and len(after.drawing.load_lines) == 1


def test_a_hinged_girder_is_closed_span_by_span():
    loads = {"F1": weight("1", 0.5, 15), "F2": weight("3", 0.25, 9)}
    nodes, supports = {"A": 0, "B": 6, "G": 8, "C": 12}, SIMPLE | {"C": "roller"}
    girder = structure(nodes, "A-B B-G G-C", supports, loads, ["G"], kind="beam")
    finished(begun(exercise(girder, "Ry[B]", "M[1@1]"), "F2", 20 - 5j))


def test_a_frame_with_wind_gets_its_true_pole_from_the_students_trial():
    nodes = {"A": 0, "C": 4j, "G": 4 + 5j, "D": 8 + 4j, "B": 8}
    loads = {"W": force("C", 4, 0), "F1": weight("2", 0.5, 12), "F2": weight("3", 0.5, 8)}
    frame = structure(nodes, "A-C C-G G-D D-B", {"A": "pin", "B": "pin"}, loads, ["G"], kind="beam")
    finished(begun(exercise(frame, "Rx[A]", "M[4@0.5]", "N[2@0.25]"), "F2 F1 W", -13 - 8j), poles=2)


@pytest.mark.parametrize("supports", [SIMPLE, {"B": "fixed"}])
def test_mohrs_weights_come_from_the_students_moment_area(supports):
    beam = structure({"A": 0, "B": 8}, "A-B", supports, {"F1": WEIGHTS["F1"]}, kind="beam", EI=4000)
    finished(begun(exercise(beam, "uy[1@0.5]", "rot[1@0]"), "F1", -9 - 3j, rays=(1,)), poles=2)


def test_a_cable_laid_off_from_the_right_hangs_below_its_chord():
    loads = {"F1": {"type": "force", "x": 3, "value": 9}, "F2": {"type": "force", "x": 7, "value": 5}}
    for given in ({"sag": 2.3}, {"tension": 31}):
        cable = {"type": "cable", "from": [0, 0], "to": [10, 1], "given": given, "loads": loads}
        finished(begun(exercise(cable, "Tmax", "y[4.5]", "length"), "F2 F1", 17 - 4j), poles=2)


WARREN = structure(
    {"A": 0, "C": 3, "D": 6, "B": 9, "K": 7.5 + 2.6j, "H": 4.5 + 2.6j, "I": 1.5 + 2.6j},
    "A-C C-D D-B B-K K-D D-H H-C C-I I-A I-H H-K",
    SIMPLE,
    {"F1": force("C", 0, -10), "F2": force("D", 0, -23)},
)


@pytest.mark.parametrize("order", ["F1 F2", "F2 F1"])
def test_a_truss_is_one_diagram_in_either_sense_of_going_round(order):
    after, hints = finished(begun(exercise(WARREN), order, 25 - 11j))
    assert len(after.drawing.load_lines) == 1 and sum("Two parallels" in hint.what for hint in hints) == 5


def test_reactions_that_were_calculated_are_not_drawn_again():
    numbers = [
        {"id": "n1", "op": "number", "value": 43 / 3, "reads": "Ry[A]"},
        {"id": "n2", "op": "number", "value": 56 / 3, "reads": "Ry[B]"},
    ]
    after, _ = finished(exercise(WARREN, "N[2]", drawing=numbers), poles=0)
    assert "n1" in {one.id for one in after.hand.construction.ancestry([after.hand.readings[-1].source])}


def test_reactions_that_symmetry_gave_need_no_link_polygon():
    pen = Sketch(HandDrawing(begun(load("example:exercise-roof-girder"), "F")))
    middle = pen.divide(*pen.drawing.load_lines[0].corners, label="c")
    after, hints = finished(pen.document, poles=0)
    assert middle in in_use(after) and "click bar 1, point a, bar 2 and point c" in hints[1].what


def test_a_segment_that_is_drawn_needs_only_to_be_read():
    whole, _ = followed(exercise(WARREN, "N[1]", "N[9]"))
    last = whole.document.drawing[-1]
    for ends in ((last.start, last.to), (last.to, last.start)):
        bare = replace(last, start=ends[0], to=ends[1], reads=None, on=None)
        before = replace(whole.document, drawing=(*whole.document.drawing[:-1], bare))
        after, hints = followed(before)
        assert [hint.parts for hint in hints] == [(last.id,)] and "not yet read" in hints[0].what
        assert mark(after).status == "ok" and len(after.document.drawing) == len(before.drawing)


def test_another_method_takes_the_students_pole():
    forces = {"F1": {"point": [1, 0], "vector": [0, -6]}, "F2": {"point": [4, 0], "vector": [2, -9]}}
    body = {"type": "forces", "forces": forces, "couples": {"C": 7}}
    finished(begun(exercise(body, "xR"), "F1 F2", 14 - 3j))


def test_a_figure_that_cannot_go_on_from_the_students_is_set_clear_of_it():
    williot = load("example:williot")
    pen = Sketch(HandDrawing(replace(williot, exercise=Exercise(), ask=(Quantity("uy", "L2"),))))
    pen.segment(pen.point("force", -30 - 30j), pen.point("force", 30 + 30j))
    hint = next_hint(Analysis(pen.document))
    drawing = HandDrawing(hint.drawn)
    new = [drawing.point(one.id) for one in list(drawing.on("force"))[3:] if one.gives == "point"]
    assert new and all(max(abs(at.real), abs(at.imag)) > 30 for at in new) and "beside" in hint.where
