"""The instruments for a textbook's single moves."""

import pytest
from msgspec.structs import replace

from app.document.model import Exercise
from app.verify.hints import next_hint
from graphics.construction.points import Meet
from tests import students as by
from tests.build import document, structure


def weight(member, at, size):
    return {"type": "force", "member": member, "at": at, "vector": [0, -size]}


SIMPLE = {"A": "pin", "B": "roller"}
LOADS = {
    "F1": weight("1", 0.25, 10),
    "F2": weight("1", 0.75, 15),
    "q": {"type": "line", "member": "1", "start": [0, -2]},
}
BEAM = structure({"A": 0, "B": 8}, "A-B", SIMPLE, LOADS, kind="beam")


def set_as_exercise(user, problem, *ask):
    user.session.undo_stack.setClean()
    user.window.files.start(replace(document(problem, ask=ask), exercise=Exercise()))
    user.qtbot.wait(1)


def closed_polygon(user):
    by.load_line(user)
    by.pole(user)
    by.links(user)
    by.close(user)


def test_a_beam_from_its_strips_to_a_checked_moment_takes_at_most_35_clicks(user):
    set_as_exercise(user, BEAM, "M[1@0.375]")
    user.clicks = 0
    by.cut(user, "load:q")
    closed_polygon(user)
    by.ordinate(user, 3.04)
    by.accept(user, "H·y")
    assert by.is_right(user) and user.drawn("M[1@0.375]") == 38.75
    assert user.clicks <= 35


def test_points_have_letters_and_rays_and_links_their_numbers(user):
    set_as_exercise(user, BEAM, "M[1@0.375]")
    closed_polygon(user)
    on_force, on_form = ({text.text for text in sheet.plate.texts} for sheet in (user.force, user.form))
    assert {"a", "b", "c", "d", "O", "r", "1", "2", "3", "4"} <= on_force and {
        "I",
        "II",
        "III",
        "2",
        "4",
    } <= on_form
    assert not {operation.id for operation in user.document.drawing} & (on_force | on_form)


@pytest.mark.parametrize("side", [150, -110])
@pytest.mark.parametrize("backward", [False, True])
@pytest.mark.parametrize("members", ["A-B B-C", "B-A C-B"])
def test_an_ordinate_has_the_right_sign_whichever_way_it_was_drawn(user, side, backward, members):
    loads = {"F1": weight("1", 0.5, 12), "F2": {"type": "force", "node": "C", "vector": [0, -6]}}
    set_as_exercise(
        user, structure({"A": 0, "B": 6, "C": 8}, members, SIMPLE, loads, kind="beam"), "M[1@0.5]", "M[2@0.5]"
    )
    user.tool("Load line")
    if backward:
        user.pick("load:F2", "load:F1")
    user.click(user.force, by.spot(user, user.force, 0.3 if side > 0 else 0.7, 0.25))
    by.pole(user, side)
    by.links(user)
    by.close(user)
    by.accept(user, "reactions")
    for x in (3, 7):
        by.ordinate(user, x)
        by.accept(user, "H·y")
    assert by.is_right(user) and (user.drawn("Ry[A]"), user.drawn("Ry[B]")) == (4, 14)
    assert abs(user.drawn("M[1@0.5]")) == 12 and abs(user.drawn("M[2@0.5]")) == 6


def test_a_cantilever_needs_no_closing_line(user):
    loads = {"F1": weight("1", 0.5, 4), "F2": weight("1", 1, 6)}
    set_as_exercise(user, structure({"A": 0, "B": 4}, "A-B", {"A": "fixed"}, loads, kind="beam"), "M[1@0.25]")
    by.load_line(user)
    by.pole(user)
    by.links(user)
    by.ordinate(user, 1)
    by.accept(user, "H·y")
    assert by.is_right(user) and user.drawn("M[1@0.25]") == -22


@pytest.mark.parametrize("order", [(0, 1, 2), (2, 1, 0)])
def test_a_couple_moves_its_link_aside(user, order):
    loads = {
        "F1": weight("1", 0.25, 10),
        "M": {"type": "couple", "member": "1", "at": 0.5, "value": 16},
        "F2": weight("1", 0.75, 10),
    }
    set_as_exercise(
        user, structure({"A": 0, "B": 8}, "A-B", SIMPLE, loads, kind="beam"), "M[1@0.375]", "M[1@0.625]"
    )
    by.load_line(user)
    by.pole(user)
    by.links(user, order=order)
    user.tool("Closing line")
    ends = [
        user.value(point.id)
        for point in user.document.drawing
        if point.gives == "point" and point.style == "link"
    ]
    user.click(user.form, min(ends, key=lambda at: at.real), max(ends, key=lambda at: at.real))
    for x in (3, 5):
        by.ordinate(user, x)
        by.accept(user, "H·y")
    assert by.is_right(user) and (user.drawn("M[1@0.375]"), user.drawn("M[1@0.625]")) == (26, 14)


def test_with_an_inclined_load_the_polygon_starts_at_the_pin(user):
    loads = {
        "F1": {"type": "force", "member": "1", "at": 0.25, "vector": [-4, -8]},
        "F2": weight("1", 0.75, 10),
    }
    set_as_exercise(
        user, structure({"A": 0, "B": 8}, "A-B", SIMPLE, loads, kind="beam"), "Rx[A]", "Ry[A]", "Ry[B]"
    )
    closed_polygon(user)
    by.accept(user, "reactions")
    assert by.is_right(user) and user.drawn("Rx[A]") == 4


def test_the_shear_is_projected_across_and_the_moment_hatched(user):
    loads = {key: LOADS[key] for key in ("F1", "F2")}
    set_as_exercise(user, structure({"A": 0, "B": 8}, "A-B", SIMPLE, loads, kind="beam"), "V[1@0.5]")
    closed_polygon(user)
    user.tool("Hatch")
    user.click(user.form, by.inside(user, 4))
    assert user.document.drawing[-1].style == "hatch" and len(user.document.drawing[-1].corners) == 4
    user.tool("Shear")
    corners = by.drawing(user).load_lines[0].corners
    for x, corner in ((1, 0), (7, 2), (3, 1)):
        user.click(user.form, complex(x, by.spot(user, user.form, 0, 0.85).imag))
        user.pick(corners[corner])
    by.accept(user, "Read")
    assert by.is_right(user) and user.drawn("V[1@0.5]") == 1.25


def test_a_link_can_be_drawn_to_the_wrong_ray(user):
    set_as_exercise(user, BEAM, "M[1@0.25]")
    by.load_line(user)
    by.pole(user)
    by.links(user, order=(0, 2, 1, 3))
    by.close(user)
    by.ordinate(user, 2)
    by.accept(user, "H·y")
    assert not by.is_right(user)


def test_a_click_where_a_ray_meets_the_load_line_is_an_intersection_and_a_near_miss_adds_nothing(user):
    set_as_exercise(user, BEAM, "M[1@0.25]")
    line = by.load_line(user)
    fan = by.pole(user)
    user.tool("Parallel")
    user.pick("member:1", fan.pole)
    user.tool("Point")
    crossing = complex(user.value(line.corners[0]).real, user.value(fan.pole).imag)
    pixel = user.force.view.pixel
    user.click(user.force, crossing + 3 * pixel)
    assert isinstance(user.document.drawing[-1], Meet) and user.value(user.last()) == pytest.approx(crossing)
    count = len(user.document.drawing)
    user.click(user.force, user.value(line.corners[0]) + (-8 + 9j) * pixel)
    assert len(user.document.drawing) == count


def test_taking_a_move_in_hand_puts_the_method_away(user):
    user.open("example:overhanging-beam")
    user.tool("Load line")
    assert user.session.analysis.shown is None and "load:q" in user.form.plate.guides
    user.command("Undo")
    assert user.session.analysis.shown is not None


def test_a_reading_is_given_by_pointing_at_the_bar(user):
    user.open("example:exercise-bracket")
    user.tool("Segment")
    user.click(user.force, by.spot(user, user.force, 0.2, 0.3), by.spot(user, user.force, 0.8, 0.3))
    user.tool("Read")
    user.pick(user.last(), "member:2")
    assert user.document.drawing[-1].reads == "N[2]"


def test_a_triangle_for_a_force_of_ones_own_reads_no_bar(user):
    user.open("example:exercise-direction-circle")
    tail, head = by.spot(user, user.force, 0.3, 0.5), by.spot(user, user.force, 0.7, 0.4)
    user.tool("Force arrow")
    user.click(user.force, tail, head)
    arrow = user.document.drawing[-1]
    user.tool("Two parallels (a joint)")
    user.pick("member:1", arrow.start, "member:2", arrow.to)
    assert len(user.document.drawing) == 8 and not user.session.analysis.hand.readings


def test_a_cable_gets_its_pull_from_a_trial_polygon(user):
    user.open("example:lesson-08-cable")
    user.push(user.board.guide.practise)
    closed_polygon(user)
    by.ordinate(user, user.problem.loads["F2"].x)
    by.accept(user, "find H")
    user.command("Check")
    assert user.notice.startswith("Right so far.") and user.table()["H"][2] == "✓"
    by.links(user)
    assert by.drawing(user).passes_through_bearings(by.drawing(user).polygons[-1])


def test_a_deflection_from_the_strips_of_the_moment_area(user):
    beam = structure({"A": 0, "B": 6}, "A-B", SIMPLE, {"F": weight("1", 1 / 3, 18)}, kind="beam", EI=4000)
    set_as_exercise(user, beam, "uy[1@0.5]")
    closed_polygon(user)
    user.tool("Strips")
    user.click(user.form, by.inside(user, 2.5))
    by.load_line(user, 0.2, 0.72)
    by.pole(user)
    by.links(user)
    by.close(user)
    by.ordinate(user, 3)
    by.accept(user, "H·y")
    assert by.is_right(user) and user.drawn("uy[1@0.5]") == -17.25
    user.key("Escape")
    user.set("Units", "SI (N, mm)")
    assert user.document.units.length == "mm" and by.is_right(user)


def test_a_centroid_from_two_sets_of_strips(user):
    user.open("example:lesson-15-sections")
    user.push(user.board.guide.practise)
    for _ in "xy":
        user.tool("Strips")
        user.pick("part:1")
        by.load_line(user, 0.2, 0.2)
        by.pole(user, 120)
        polygon = by.links(user)
        user.tool("Resultant")
        user.pick(polygon.links[0].pieces[0], polygon.links[max(polygon.links)].pieces[0], along=0.3)
        by.accept(user, "Measure")
    assert by.is_right(user)


def test_a_reaction_is_read_between_two_points_of_the_load_line(user):
    set_as_exercise(user, BEAM, "Ry[A]")
    closed_polygon(user)
    drawing = by.drawing(user)
    (fan,), (polygon,) = drawing.fans, drawing.polygons
    user.tool("Read")
    user.pick(drawing.dividing_point(fan, polygon.closing[0]), fan.line.corners[0])
    by.accept(user, "A")
    assert by.is_right(user) and user.drawn("Ry[A]") == 19.25


@pytest.mark.parametrize("side", [150, -110])
def test_an_ordinate_whose_offer_was_passed_over_is_read_later_with_its_sign(user, side):
    set_as_exercise(user, BEAM, "M[1@0.375]")
    by.cut(user, "load:q")
    by.load_line(user, 0.3 if side > 0 else 0.7)
    by.pole(user, side)
    by.links(user)
    by.close(user)
    by.ordinate(user, 3)
    user.tool("Read")
    user.click(user.form, by.inside(user, 3))
    by.accept(user, "M")
    assert by.is_right(user) and user.drawn("M[1@0.375]") == 38.75


def test_each_ray_has_its_number_on_itself_and_each_corner_its_letter_level_with_it(user):
    set_as_exercise(user, BEAM, "M[1@0.375]")
    by.cut(user, "load:q")
    by.load_line(user)
    fan = by.pole(user)
    view, written = user.force.view, {text.text: text.screen for text in user.force.plate.texts}
    pole = view.to_screen(user.value(fan.pole))
    for number, (corner, letter) in enumerate(zip(fan.line.corners, "abcdefgh", strict=True), 1):
        end = view.to_screen(user.value(corner))
        assert abs(((written[str(number)] - pole) / (end - pole)).imag) < 1e-9
        assert written[letter].imag == pytest.approx(end.imag)


def test_dragging_a_constructed_point_says_why_it_stays(user):
    set_as_exercise(user, BEAM, "Ry[A]")
    line = by.load_line(user)
    before, at = user.document, user.value(line.corners[2])
    user.tool("Select")
    user.drag(user.force, at, at + 60 * user.force.view.pixel)
    assert user.document == before and "Point c is constructed" in user.notice


def test_a_line_load_that_is_laid_off_whole_under_a_section_gets_a_warning_and_a_cure(user):
    set_as_exercise(user, BEAM, "M[1@0.375]")
    by.load_line(user)
    assert "as one force" in user.notice
    by.accept(user, "in strips")
    (line,) = by.drawing(user).load_lines
    assert len(line.steps) == 7


def test_strips_that_come_late_offer_to_clear_the_old_polygon(user):
    set_as_exercise(user, BEAM, "M[1@0.375]")
    closed_polygon(user)
    by.cut(user, "load:q")
    by.accept(user, "Delete")
    assert {operation.id for operation in user.document.drawing} == {
        strip.id for strip in by.drawing(user).strips.values()
    }


def test_check_offers_again_what_was_passed_over(user):
    set_as_exercise(user, BEAM, "Ry[A]", "Ry[B]")
    closed_polygon(user)
    user.tool("Hatch")
    user.click(user.form, by.inside(user, 3))
    user.command("Check")
    by.accept(user, "reactions")
    assert by.is_right(user)


def test_a_lesson_that_was_played_with_starts_its_exercise_as_it_was_set(user):
    user.open("example:lesson-08-cable")
    (pole,) = user.session.analysis.shown.handles
    sheet, at = user.find(pole)
    user.drag(sheet, at, at - 40 * sheet.view.pixel)
    assert user.problem.given.sag is None
    user.push(user.board.guide.practise)
    assert user.document.exercise is not None and user.problem.given.sag is not None


def test_hint_carries_a_half_drawn_polygon_on_to_the_greatest_moment(user):
    set_as_exercise(user, BEAM, "Mmax[1]")
    by.cut(user, "load:q")
    by.load_line(user)
    by.pole(user)
    by.links(user, order=range(3))
    while hint := next_hint(user.session.analysis):
        user.session.commit("", hint.drawn)
    assert len(by.drawing(user).load_lines) == 1 and by.is_right(user)


def test_a_point_that_is_dragged_near_an_earlier_one_lands_on_it(user):
    set_as_exercise(user, BEAM, "Ry[A]")
    user.tool("Load line")
    user.click(user.force, 0j)
    user.tool("Point")
    start, pixel = user.value(by.drawing(user).load_lines[0].corners[0]), user.force.view.pixel
    user.click(user.force, start - 50j * pixel)
    user.tool("Select")
    user.drag(user.force, user.value(user.last()), start + 2j * pixel)
    assert start == 0 and abs(user.value(user.last())) < 1e-12
