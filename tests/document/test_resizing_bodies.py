"""A typed size keeps the contacts, and never moves the ground."""

import pytest
from msgspec.structs import replace

from app.kinds.bodies.settling import reshaped
from solvers.problems.bodies.layout import layout_of
from tests.build import document, solve


def channel(upper):
    return document(
        {
            "type": "bodies",
            "bodies": {"1": {"type": "disc", "centre": [1.5, 1.5], "radius": 1.5, "weight": 10}, "2": upper},
            "ground": {
                "floor": {"type": "rod", "points": [[0, 0], [5, 0]]},
                "left": {"type": "rod", "points": [[0, 0], [0, 6]]},
                "right": {"type": "rod", "points": [[5, 0], [5, 6]]},
            },
        }
    ).problem


def test_a_disc_that_grows_into_its_neighbour_comes_to_lie_on_it_and_the_wall_stays():
    before = channel({"type": "disc", "centre": [4, 3.5], "radius": 1, "weight": 6})
    after = reshaped(before, "2", replace(before.bodies["2"], radius=1.5), lambda at: at)
    assert after.ground == before.ground and not layout_of(after).collisions
    assert after.bodies["2"].centre == pytest.approx((3.5, 1.5 + 5**0.5))
    assert solve(after).state == "rests"


def test_a_gap_that_cannot_be_seen_is_named():
    system = channel({"type": "disc", "centre": [3.5, 3.76], "radius": 1.5, "weight": 6})
    assert "small gap is left between it and disc 1" in solve(system).notes[0]
