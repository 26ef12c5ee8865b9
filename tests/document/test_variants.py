"""The numbers that a lesson's exercise gets."""

import json

import pytest

from app.document.file import dumps, load
from app.verify.analysis import Analysis
from app.verify.variants import start_practice


@pytest.mark.parametrize("name", ["04-cremona", "08-cable", "09-williot", "10-mohr", "15-sections"])
def test_they_are_round_and_change_the_answers(name):
    lesson = load(f"example:lesson-{name}")
    exercise, numbers = start_practice(lesson), []
    json.loads(dumps(exercise), parse_float=lambda text: numbers.append(float(text)))
    assert numbers and all(float(f"{number:.2g}") == number for number in numbers)
    worked, varied = (Analysis(one).exact(one.ask[0]) for one in (lesson, exercise))
    assert varied != pytest.approx(worked, rel=0.02)
