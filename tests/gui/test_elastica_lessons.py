"""Biezeno's and Sabathiel's lessons and exercises, by mouse and keys and from the numbers on the screen."""

import re

import pytest

from app.document.edits.scaling import converted
from app.document.file import dumps, load, loads
from app.verify.analysis import Analysis
from app.verify.marking import mark
from solvers.problems.typeset import plain
from solvers.problems.units import Units
from tests import pupils as do

NUMBER = r"(\d+(?:\.\d+)?)"


def number_after(words, text):
    return float(re.search(re.escape(words) + NUMBER, plain(text))[1])


def on_the_sheet(user):
    return " ".join(plain(text.text) for text in user.form.plate.texts)


def task(user):
    return user.document.exercise.task


def take(user, words):
    user.push(next(button for button in user.board.notice.buttons if button.text().startswith(words)))


def strike(user, *starts):
    for start in starts:
        user.click(user.form, do.joint(user, "A") if start == "A" else user.value(do.lettered(user, start)))


def load_factor_at(user, point):
    user.tool("Midspan")
    do.points(user, point)
    return number_after("8EI = ", user.notice)


@pytest.mark.parametrize(
    "name",
    [
        "lesson-17-biezeno", "lesson-18-sabathiel", "lesson-19-sabathiel-areas",
        "exercise-biezeno", "exercise-sabathiel-chords", "exercise-sabathiel-areas",
    ],
)  # fmt: skip
def test_a_task_is_numbered_steps_that_need_no_hint(name):
    document = load(f"example:{name}")
    words = (document.practice or document.exercise).task
    assert "\n1. " in words and "Hint" not in words and "Check" in words


def test_three_elements_and_a_wrong_midspan(user):
    do.begin(user, "exercise-biezeno")
    user.tool("Element")
    strike(user, "A")
    assert "Assume N first" in user.notice
    user.tool("Assume N")
    user.type("100")
    user.tool("Element")
    user.type("4")
    strike(user, "A")
    assert "b = 2 cm" in user.notice and "= 125 cm" in user.notice
    strike(user, "T₁", "T₂")
    load_factor_at(user, "T₂")
    take(user, "Midspan")
    user.command("Check")
    assert "is smaller than the given one" in user.notice and "eye" not in user.notice
    load_factor_at(user, "T₃")
    take(user, "Midspan")
    assert do.passes(user)


def test_the_midspan_for_a_given_load(user):
    do.begin(user, "lesson-17-biezeno")
    givens = on_the_sheet(user)
    span = next(
        float(found[1])
        for text in user.form.plate.texts
        if (found := re.fullmatch(f"{NUMBER} cm", text.text))
    )
    wanted = number_after("P = ", givens) * span**2 / (8 * number_after("EI = ", givens))
    user.tool("Assume N")
    user.click(user.form, do.joint(user, "A"))
    user.tool("Element")
    names = [f"T{digit}" for digit in "₁₂₃₄₅₆₇₈"]
    strike(user, "A", *names[:-1])
    below = None
    for name in names[3:]:
        if (above := load_factor_at(user, name)) > wanted:
            break
        earlier, below = name, above
    load_factor_at(user, name)
    take(user, "Midspan")
    user.command("Check")
    assert f"read at point {name}" in user.notice and "is larger than the given one" in user.notice
    assert sum(text.text.startswith(f"λ at {name}") for text in user.force.plate.texts) == 1
    user.tool("Element")
    user.type(f"{(wanted - below) / (above - below):.3g}a")
    strike(user, earlier)
    assert load_factor_at(user, "T₉") == pytest.approx(wanted, rel=0.01)
    take(user, "Midspan")
    analysis = user.session.analysis
    assert [analysis.how(row) for row in analysis.rows if row.reading] == ["calculated"]
    for label in (text for text in user.form.plate.texts if text.text in names):
        spots = {one: user.form.view.to_screen(user.value(do.lettered(user, one))) for one in names}
        assert min(names, key=lambda one: abs(spots[one] - label.screen)) == label.text
    assert do.passes(user)


def draw_the_rod(user, distance, typed=None, shares=None):
    """As the task says, for one place of the force's line. Gives the curve's length."""
    user.tool("Force's line")
    user.type(typed or f"{distance:.4g}")
    line = user.form.plate.targets[user.last()]
    user.tool("Parabola and circle")
    user.click(user.form, line.origin - line.tangent(0) * distance * 0.4)
    user.tool("Carry over")
    shares = shares or re.findall(r"0\.\d+(?=f)", task(user))
    user.type(*(f"{share}f" for share in shares), "0")
    user.tool(re.search(r"Cross by \w+", task(user))[0])
    user.click(user.form, *(line.origin * (1 - float(share)) for share in (*shares, 0)))
    return number_after("the curve is ", user.notice)


def measure_the_tip(user):
    take(user, "Measure")
    take(user, "Measure")


@pytest.mark.parametrize("name", ["exercise-sabathiel-chords", "exercise-sabathiel-areas"])
def test_the_rod_for_a_given_line(user, name):
    do.begin(user, name)
    assert draw_the_rod(user, number_after("line lies ", task(user))) == pytest.approx(1, abs=0.01)
    measure_the_tip(user)
    assert do.passes(user)


@pytest.mark.parametrize("name", ["lesson-18-sabathiel", "lesson-19-sabathiel-areas"])
def test_the_rod_by_trials(user, name):
    do.begin(user, name)
    length = next(
        float(found[1]) for text in user.form.plate.texts if (found := re.fullmatch(f"{NUMBER} m", text.text))
    )
    user.tool("Force's line")
    user.type(f"{2 * length}")
    assert "No curve reaches that line" in user.notice
    user.key("Escape")
    first = 0.75 * length
    short_by = length - draw_the_rod(user, first, "0.75 l")
    assert short_by > 0.002 * length
    measure_the_tip(user)
    user.command("Check")
    assert "shorter than the rod" in user.notice and "a larger f" in user.notice
    assert draw_the_rod(user, first + 1.5 * short_by) == pytest.approx(length, rel=0.002)
    assert sum(text.text.startswith("Trial") for text in user.force.plate.texts) == 4
    measure_the_tip(user)
    assert do.passes(user)


@pytest.mark.parametrize(
    ("distance", "shares", "advice"), [(0.8, None, "a smaller f"), (0.763, ["0.3"], "more strips")]
)
def test_check_tells_a_wrong_line_from_too_few_strips(user, distance, shares, advice):
    do.begin(user, "exercise-sabathiel-chords")
    draw_the_rod(user, distance, shares=shares)
    measure_the_tip(user)
    user.command("Check")
    assert advice in user.notice
    in_other_units = converted(loads(dumps(user.document)), Units(length="mm", force="N"))
    assert advice in mark(Analysis(in_other_units)).mistake.message
