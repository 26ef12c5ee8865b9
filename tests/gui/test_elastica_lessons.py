"""Biezeno's and Sabathiel's lessons and exercises, by mouse and keys and from the numbers on the screen."""

import re

import pytest

from app.document.file import load
from solvers.problems.typeset import plain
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
    assert not user.notice.startswith("Right.")
    user.command("Undo")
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
    element = number_after("Over a = ", user.notice)
    below = None
    for name in names[3:]:
        if (above := load_factor_at(user, name)) > wanted:
            break
        earlier, below = name, above
    user.tool("Element")
    user.type(f"{element * (wanted - below) / (above - below):.3g}")
    strike(user, earlier)
    assert load_factor_at(user, "T₉") == pytest.approx(wanted, rel=0.01)
    take(user, "Midspan")
    assert do.passes(user)


def draw_the_rod(user, distance):
    """As the task says, for one place of the force's line. Gives the curve's length."""
    user.tool("Force's line")
    user.type(f"{distance:.4g}")
    line = user.form.plate.targets[user.last()]
    user.tool("Parabola and circle")
    user.click(user.form, line.origin - line.tangent(0) * distance * 0.4)
    user.tool("Carry over")
    shares = re.findall(r"0\.\d+(?=f)", task(user))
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
    short_by = length - draw_the_rod(user, first)
    assert short_by > 0.002 * length
    assert draw_the_rod(user, first + 1.5 * short_by) == pytest.approx(length, rel=0.002)
    measure_the_tip(user)
    assert do.passes(user)
