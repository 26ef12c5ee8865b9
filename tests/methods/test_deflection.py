"""Mohr's deflections against the solver, on random beams."""

import random

import pytest

from tests.beams import BEAMS, RUN, load_at_random
from tests.build import analysed, structure

CONTINUOUS = {
    "propped": ({"A": "fixed", "D": "roller"}, ""),
    "four supports": ({"A": "pin", "B": "roller", "D": "roller", "E": "roller"}, ""),
    "overhangs": ({"B": "roller", "C": "pin", "D": "roller"}, ""),
    "clamped inside": ({"A": "roller", "B": "roller", "C": "fixed", "E": "roller"}, ""),
    "hinged and redundant": ({"A": "fixed", "C": "roller", "E": "roller"}, "D"),
}


@pytest.mark.parametrize("name", [*list(BEAMS)[:6], *CONTINUOUS])
def test_random_beams_with_stepped_stiffness_and_settlement(name):
    supports, hinges = (BEAMS | CONTINUOUS)[name]
    for seed in range(8):
        rng = random.Random(seed)
        beam = structure(RUN, "A-B B-C C-D D-E", supports, hinges=hinges, kind="beam")
        for member in beam["members"].values():
            member["EI"] = rng.uniform(500, 4000)
        node = rng.choice(list(supports))
        beam["supports"][node] = beam["supports"][node] | {"settlement": [0, -0.004]}
        ask = [one for one in load_at_random(beam, rng) if one[0] == "M"] + [
            f"{q}[{m}@{at}]" for m in "1234" for at in (0, 0.4, 1) for q in ("uy", "rot")
        ]
        analysis = analysed(beam, "mohr-deflection", ask=ask)
        assert all(row.drawn is not None for row in analysis.rows), analysis.notes
        assert max(abs(analysis.miss(row.reading)) for row in analysis.rows) < 6e-3, seed
