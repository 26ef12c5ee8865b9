"""Trusses that are complex, crossed or redundant, and Williot's plan."""

import os
import random

import pytest

from app.document.edits.drawing import take_over
from app.document.file import dumps, load, loads
from app.verify.analysis import Analysis
from app.verify.marking import mark
from tests.build import (
    analysed,
    force,
    henneberg_truss,
    overbraced,
    random_truss,
    structure,
    with_stiffness,
    worst_miss,
)

RUNS = int(os.environ.get("CULMANN_RUNS", "150"))


def test_every_determinate_truss_gets_its_diagram():
    misses = {seed: worst_miss(analysed(henneberg_truss(seed), "cremona")) for seed in range(RUNS)}
    print(f"worst of {RUNS}: {max(misses.values()):.1e}")
    assert not {seed for seed, miss in misses.items() if miss > 1e-7}


def test_redundant_bars_and_supports_with_settlement():
    for seed in range(60):
        assert worst_miss(analysed(overbraced(seed), "cremona")) < 1e-7, seed


GRID = {"A": 0, "B": 2, "C": 4, "D": 2j, "E": 2 + 2j, "G": 4 + 2j, "M": 1 + 1j}
AWKWARD = {
    "a bar through a joint": structure(
        GRID,
        "A-B B-C D-E E-G A-D C-G B-G A-E D-M M-B B-E",
        {"A": "pin", "C": "roller"},
        {"F": force("G", 3, -5)},
    ),
    "three bars through a point": structure(
        {k: v for k, v in GRID.items() if k != "M"},
        "A-B B-C D-E E-G A-D C-G B-E A-G D-C A-E",
        {"A": "pin", "C": "roller"},
        {"F": force("E", 3, -5)},
    ),
    "an inner load along a bar": structure(
        {"A": 0, "B": 4, "C": 2 + 4j, "D": 2 + 1j},
        "A-B B-C C-A A-D D-C",
        {"A": "pin", "B": "roller"},
        {"F": force("D", 0, -5)},
    ),
    "two trusses": structure(
        GRID, "A-D B-D C-G M-G", dict.fromkeys("ABCM", "pin"), {"F": force("D", 1, -5), "H": force("G", 2, 1)}
    ),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_geometry(name):
    assert worst_miss(analysed(AWKWARD[name], "cremona")) < 1e-8


@pytest.mark.parametrize(
    ("example", "words"),
    [
        ("compound-fink-truss", "Henneberg"),
        ("scissors-truss", "notional joint"),
        ("complex-truss", "notional bar"),
        ("three-hinged-truss", "three hinges"),
        ("cross-braced-panel", "Σ S·S′·L/EA"),
    ],
)
def test_the_caption_explains_the_trick_and_the_drawing_can_be_taken_over(example, words):
    analysis = Analysis(load(f"example:{example}"))
    construction = analysis.shown.construction
    assert any(words in step.caption for step in construction.steps)
    by_hand = loads(dumps(take_over(analysis.document, "c", construction, len(construction.steps))))
    assert mark(Analysis(by_hand), 1e-5).status == "ok"


@pytest.mark.parametrize(
    "build", [henneberg_truss, overbraced, lambda seed: random_truss(seed, cantilever=True)]
)
def test_williots_plan_gives_every_displacement(build):
    for seed in range(30):
        analysis = analysed(with_stiffness(build(seed), random.Random(seed)), "williot")
        moves = [row for row in analysis.rows if row.quantity[0] == "u"]
        assert len(moves) == 2 * len(analysis.document.problem.nodes)
        assert max(abs(analysis.miss(row.reading)) for row in moves) < 1e-7, seed
