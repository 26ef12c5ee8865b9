"""Cotterill, Applied Mechanics (1884), articles 165 to 167, and random beams."""

import random

import pytest

from tests.build import analysed, document, drawn, force, structure
from tests.test_funiculars import BEAMS, RUN, load_at_random

SIMPLE, EVEN = {"A": "pin", "B": "roller"}, {"type": "line", "start": [0, -1]}


def unit_beam(supports, method, ask, central=False):
    """Span, EI and the whole load W are all 1."""
    loads = (
        {"W": {"type": "force", "node": "C", "vector": [0, -1]}}
        if central
        else {f"w{m}": EVEN | {"member": m} for m in "12"}
    )
    analysis = analysed(
        structure({"A": 0, "C": 0.5, "B": 1}, "A-C C-B", supports, loads, kind="beam", EI=1), method, ask=ask
    )
    return analysis, [analysis.exact(name) for name in ask], [drawn(analysis, name) for name in ask]


@pytest.mark.parametrize(
    ("supports", "method", "central", "figures"),
    [
        (SIMPLE, "mohr-deflection", True, {"uy[C]": -1 / 48}),
        (SIMPLE, "mohr-deflection", False, {"uy[C]": -5 / 384}),
        (SIMPLE | {"C": "roller"}, "three-moments", False, {"Ry[C]": 5 / 8}),
        (
            SIMPLE | {"C": {"type": "roller", "settlement": [0, -5 / 384 / 4]}},
            "three-moments",
            False,
            {"Ry[C]": 5 / 8 * (1 - 1 / 4)},
        ),
        # The scan prints 1/8 of w·a² for the middle; it is 1/6.
        ({"A": "fixed", "B": "fixed"}, "three-moments", False, {"M[1@0]": -1 / 12, "M[1@1]": 1 / 24}),
        ({"A": "fixed", "B": "fixed"}, "mohr-deflection", False, {"uy[C]": -5 / 384 / 5}),
    ],
)
def test_cotterills_figures(supports, method, central, figures):
    _, exact, measured = unit_beam(supports, method, list(figures), central)
    assert exact == pytest.approx(list(figures.values()), rel=1e-9)
    assert measured == pytest.approx(exact, rel=3e-3)


def test_the_largest_deflection_and_the_work_are_stated():
    (note,) = unit_beam(SIMPLE, "mohr-deflection", [], central=True)[0].notes
    assert "1/48 of its span" in note and f"{1 / 96:.4g}" in note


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


def test_dragging_a_support_down_shifts_the_moments(user):
    user.open("example:continuous-beam")
    before, sheet = user.drawn("M[1@1]"), user.form
    at = 5 + (10 - 22j) * sheet.view.pixel
    user.drag(sheet, at, at - 30j * sheet.view.pixel)
    assert user.problem.supports["B"].settlement[1] < 0 and user.drawn("M[1@1]") > before + 5
    user.command("Deflected shape")
    assert any(text.text.startswith("Deflected shape (exact)") for text in user.form.plate.texts)


def test_a_tiny_displacement_keeps_its_sign_in_the_table(user):
    truss = structure({"A": 0, "B": 6, "C": 3 + 4j}, "A-B B-C C-A", {"A": "pin", "B": "roller"}, EA=598_500)
    user.window.files.start(document(truss | {"loads": {"F": force("C", 0, -10)}}, "williot"))
    assert user.table()["uy[C]"] == ("−7.94e−5", "−7.94e−5", "✓")
