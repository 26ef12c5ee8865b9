"""The window names the place of a refusal in words."""

import pytest

from app.document.places import with_places_in_words


@pytest.mark.parametrize(
    ("message", "shown"),
    [
        ("problem.given.load: it slips through.", "The given load: it slips through."),
        ("problem.loads.F 1.x: it is off the cable.", "Load F 1, x: it is off the cable."),
        ("problem.parts: no area is left.", "No area is left."),
        ("constructions.c.effect: there is no bar '9'.", "The method, effect: there is no bar '9'."),
        ("Check the problem: it has no load.", "Check the problem: it has no load."),
    ],
)
def test_a_path_becomes_words(message, shown):
    assert with_places_in_words(message) == shown
