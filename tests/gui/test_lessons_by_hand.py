"""Each lesson's exercise, done as its task says: by mouse and keys, and without Hint."""

import re

import pytest

from app.document.file import load, shipped
from tests import pupils as do
from tests import students as by

SOLVED = [
    *(name for name in shipped("lessons") if not re.search("biezeno|sabathiel", name)),
    *(name for name in shipped() if re.match("exercise-(?!biezeno|sabathiel)", name)),
]


@pytest.mark.parametrize("name", SOLVED)
def test_a_task_is_numbered_steps_that_need_no_hint(name):
    document = load(f"example:{name}")
    task = (document.practice or document.exercise).task
    assert "\n1. " in task and "Hint" not in task and "Check" in task


@pytest.mark.parametrize("name", ["lesson-01-tour", "exercise-bracket"])
def test_a_bracket(user, name):
    do.begin(user, name)
    do.lay_off(user, "F")
    do.two_parallels(user, "member:1", "b", "member:2", "a")
    assert do.passes(user)


def test_the_force_triangle(user):
    do.begin(user, "lesson-02-force-triangle")
    do.lay_off(user, "W")
    do.two_parallels(user, "unknown:S1", "b", "unknown:S2", "a")
    assert do.passes(user)


def resultant(user, polygon):
    user.tool("Resultant")
    for slot in (0, max(polygon.links)):
        link = do.shown(user.form, polygon.links[slot].pieces[0])
        user.click(user.form, next(filter(user.form.view.shows, map(link.point, (0.2, 0.8)))))


def test_the_resultant_needs_its_links(user):
    do.begin(user, "lesson-03-link-polygon")
    resultant(user, do.link_polygon(user))
    by.accept(user, "size")
    assert "xR" in user.document.ask and user.table()["xR"][0] == ""
    by.accept(user, "Measure")
    assert do.passes(user)


@pytest.mark.parametrize("name", ["lesson-04-cremona", "exercise-roof-girder"])
def test_the_roof_girder(user, name):
    do.begin(user, name)
    do.lay_off(user, "F")
    user.key("M")
    do.points(user, "a", "b")
    do.two_parallels(user, "member:1", "a", "member:2", "c")
    do.two_parallels(user, "member:3", "1", "member:4", "b")
    user.key("S")
    do.points(user, "2", "c")
    by.accept(user, "Bar 5, tension")
    assert do.passes(user)


def test_the_cantilever_truss(user):
    do.begin(user, "exercise-cantilever")
    do.lay_off(user, "F")
    do.two_parallels(user, "member:1", "a", "member:2", "b")
    do.two_parallels(user, "member:3", "1", "member:4", "a")
    do.two_parallels(user, "member:5", "2", "member:6", "b")
    assert do.passes(user)


def test_a_cut_by_culmanns_line(user):
    do.begin(user, "lesson-05-section-cut")
    chord = do.join(user, "N", user.form, do.joint(user, "B"), do.joint(user, "D"))
    line = do.join(user, "S", user.form, do.crossing(user.form, chord, "load:F"), do.joint(user, "C"))
    do.lay_off(user, "F")
    do.two_parallels(user, line, "a", "member:1", "b")
    user.tool("Read")
    user.pick(user.last(), "member:1")
    do.two_parallels(user, "member:2", "c", "member:3", "a")
    assert do.passes(user)


def test_moment_and_shear(user):
    do.begin(user, "lesson-06-beams")
    by.cut(user, "load:q")
    polygon = do.link_polygon(user)
    by.close(user)
    by.accept(user, "reactions")
    x = do.shown(user.form, "cut:1@0.75").origin.real
    by.ordinate(user, x)
    by.accept(user, "H·y")
    user.tool("Shear")
    user.click(user.form, complex(x, by.spot(user, user.form, 0, 0.85).imag))
    user.pick(polygon.fan.line.corners[3])  # link 4 passes the section
    by.accept(user, "Read")
    assert do.passes(user)


def test_the_pole_through_three_hinges(user):
    do.begin(user, "lesson-07-thrust-line")
    form, trial = user.form, do.link_polygon(user)
    under_hinge = do.crossing(form, trial.links[1].pieces[0], "plumb:G")
    user.tool("Closing line")
    user.click(form, do.joint(user, "A"), under_hinge)
    user.click(form, under_hinge, by.end_of(user, trial, True))
    left, right = (do.join(user, "S", form, do.joint(user, a), do.joint(user, b)) for a, b in ("AG", "GB"))
    do.two_parallels(user, left, "r", right, "r₂")
    user.tool("Pole")
    do.points(user, "d")
    true = by.links(user)
    user.tool("Read")
    user.pick(true.fan.ray_to(0), along=0.5)
    user.answer("R[A]")
    user.tool("Ordinate")
    user.click(form, do.crossing(form, true.links[0].pieces[0], "cut:2@0.25"))
    by.accept(user, "H·y")
    assert do.passes(user)


def test_the_cable_from_a_trial_polygon(user):
    do.begin(user, "lesson-08-cable")
    do.link_polygon(user)
    by.close(user)
    by.ordinate(user, do.shown(user.form, "load:F2").origin.real)
    by.accept(user, "find H")
    cable = by.links(user)
    user.tool("Ordinate")
    user.click(user.form, do.crossing(user.form, cable.links[0].pieces[0], "load:F1"))
    by.accept(user, "Measure")
    assert do.passes(user)


def test_williots_plan(user):
    do.begin(user, "lesson-09-williot")
    do.lay_off(user, "F")
    do.two_parallels(user, "member:1", "b", "member:2", "a")
    user.key("Ctrl+L")
    user.pick("member:1", along=0.8)
    user.click(user.form, do.joint(user, "C") - 90j * user.form.view.pixel)
    user.pick("member:2", along=0.8)
    do.points(user, "O")
    by.accept(user, "Measure")
    by.accept(user, "Measure")
    assert do.passes(user)


def test_mohrs_deflection(user):
    do.begin(user, "lesson-10-mohr")
    x = do.shown(user.form, "cut:1@0.5").origin.real
    do.link_polygon(user)
    by.close(user)
    user.tool("Strips")
    user.click(user.form, by.inside(user, x))
    do.link_polygon(user, 0.2, 0.72)
    by.close(user)
    by.ordinate(user, x)
    by.accept(user, "H·y")
    assert do.passes(user)


def test_the_moment_over_a_support_from_fixed_points(user):
    do.begin(user, "lesson-11-three-moments")
    form, polygon = user.form, do.link_polygon(user)
    user.key("Ctrl+J")
    user.pick(polygon.links[0].pieces[0], polygon.links[2].pieces[0])
    clamped = [
        do.join(user, "N", form, by.end_of(user, polygon, is_last), user.value(do.lettered(user, fixed)))
        for is_last, fixed in ((False, "J₂"), (True, "J₃"))
    ]
    middle = do.join(user, "M", form, *(do.crossing(form, line, "support:B") for line in clamped))
    on_link = do.crossing(form, polygon.links[1].pieces[0], "support:B")
    ordinate = do.join(user, "S", form, on_link, user.value(middle))
    user.tool("Read")
    user.pick(ordinate)
    user.answer("M[1@1]")
    assert do.passes(user)


def test_a_reaction_by_virtual_work(user):
    do.begin(user, "lesson-12-virtual-work")
    form = user.form
    sunk = complex(do.joint(user, "G").real, by.spot(user, form, 0, 0.7).imag)
    left = do.join(user, "S", form, do.joint(user, "A"), sunk)
    right = do.join(user, "S", form, sunk, do.joint(user, "C"))
    first, second, support = (
        do.join(user, "K", form, do.crossing(form, line, beam), do.crossing(form, line, moved))
        for line, beam, moved in (
            ("load:F1", "member:1", left),
            ("load:F2", "member:3", right),
            ("support:B", "member:1", left),
        )
    )
    user.key("Ctrl+F")
    user.pick("load:F1", first, "load:F2", second, support, along=0.6)
    user.type("(a*b + c*d)/e")
    user.answer("It is Ry[B]")
    assert do.passes(user)


def test_an_influence_line_and_its_train(user):
    do.begin(user, "lesson-13-influence-lines")
    form = user.form
    middle = user.value(do.join(user, "M", form, do.joint(user, "A"), do.joint(user, "B")))
    user.key("E")
    user.pick("member:1", do.lettered(user, "K"), along=0.8)
    uprights = user.last(), "plumb:G"
    circle = do.join(user, "C", form, do.joint(user, "A"), middle)
    line = do.join(user, "N", form, do.crossing(form, circle, "plumb:A"), do.joint(user, "B"))
    ordinates = []
    for foot, upright, wanted in zip(
        (middle, do.joint(user, "G")), uprights, user.document.ask, strict=False
    ):
        ordinates.append(do.join(user, "S", form, foot, do.crossing(form, line, upright)))
        user.answer(f"It is {wanted}")
    user.key("Ctrl+F")
    user.pick(*ordinates, along=0.6)
    heavy, light = (text.text.removesuffix(" kN") for text in form.plate.texts if text.ink == "load")
    user.type(f"{heavy}*a - {light}*b")
    user.answer("It is train[c]")
    assert do.passes(user)


@pytest.mark.parametrize("name", ["lesson-14-direction-circles", "exercise-direction-circle"])
def test_a_direction_circle(user, name):
    do.begin(user, name)
    do.lay_off(user, "P")
    arrow = f"arrow:{user.last()}"
    do.two_parallels(user, "member:1", "b", "member:2", "a")
    user.key("D")
    user.pick(do.reading(user, "N[1]"), do.lettered(user, "a"), arrow)
    user.key("Shift+O")
    user.pick("member:2")
    do.points(user, "a", "c")
    circle = user.last()
    user.key("E")
    user.pick("member:2")
    do.points(user, "a")
    do.join(user, "S", user.force, *do.crossings(user.force, circle, user.last()))
    user.answer("It is peak[c]")
    assert do.passes(user)


def test_the_centroid(user):
    do.begin(user, "lesson-15-sections")
    for across, down in ((0.2, 0.15), (0.35, 0.9)):
        user.tool("Strips")
        user.pick("part:1")
        resultant(user, do.link_polygon(user, across, down))
        by.accept(user, "Measure")
    assert do.passes(user)


def test_the_least_friction_of_a_ladder(user):
    do.begin(user, "lesson-16-friction")
    form = user.form
    foot, top, climber = (form.plate.targets[key] for key in ("contact:A", "contact:B", "point:W"))
    centre = do.join(user, "M", form, foot, top)
    circle = do.join(user, "C", form, user.value(centre), foot)
    meeting = do.crossing(form, circle, "load:W")
    do.join(user, "S", form, foot, meeting)
    user.key("Shift+K")
    user.click(form, foot, meeting, climber)
    user.key("Ctrl+F")
    user.pick(user.last(), along=0.5)
    user.type("tan(a)")
    user.answer("It is mu_min")
    assert do.passes(user)
