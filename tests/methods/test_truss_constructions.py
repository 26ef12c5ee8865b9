"""What the truss methods construct with the ruler, and the corners in which they must still draw."""

import random

import pytest
from msgspec.structs import replace

from app.contract.lookup import suited
from app.document.file import load
from app.scene.display import Display
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from graphics.construction.measures import Compute, Total, Unknown
from tests.build import analysed, document, drawn, force, random_truss, structure, with_stiffness, worst_miss

TRIANGLE = {"A": 0, "B": 5, "C": 1 + 3j}
SQUARE = {"A": 0, "B": 4, "C": 4 + 3j, "D": 3j}
LEVEL = {"type": "roller", "angle": 0}
CORNERS = {
    "balanced loads and no supports": structure(
        TRIANGLE, "A-B B-C C-A", {}, {"F": force("C", 0, -5), "G": force("A", 0, 4), "H": force("B", 0, 1)}
    ),
    "a free redundant panel": structure(
        SQUARE, "A-B B-C C-D D-A A-C B-D", {}, {"F": force("A", -2, 0), "G": force("B", 2, 0)}
    ),
    "a free bar": structure({"A": 0, "B": 2}, "A-B", {}, {"F": force("A", -2, 0), "G": force("B", 2, 0)}),
    "a roller that points at the pin": structure(
        SQUARE, "A-B B-C C-D D-A B-D", {"A": "pin", "B": LEVEL}, {"F": force("C", -4, -3)}
    ),
    "two rollers in one line": structure(
        TRIANGLE, "A-B B-C C-A", {"A": LEVEL, "B": LEVEL}, {"F": force("B", 3, 0)}
    ),
    "three parallel rollers": structure(
        TRIANGLE | {"D": 2}, "A-D D-B B-C C-A C-D", dict.fromkeys("ABD", "roller"), {"F": force("C", 0, -6)}
    ),
}


def uses(analysis, *kinds):
    return any(isinstance(operation, kinds) for operation in analysis.shown.construction.operations)


def captions(analysis):
    stage = Stage(analysis, Display())
    return [stage.caption(number + 1) for number in range(len(analysis.shown.construction.steps))]


@pytest.mark.parametrize("name", CORNERS)
def test_a_truss_that_is_barely_held_gets_its_diagram(name):
    assert worst_miss(analysed(CORNERS[name], "cremona")) < 1e-9


def hinged_beams(members="A-B B-C C-D D-A B-D", **every):
    supports, loads = {"A": "pin", "B": "roller"}, {"F": force("C", 4, -3)}
    return structure(SQUARE, members, supports, loads, hinges="ABCD", kind="beam", **every)


def test_beams_that_are_hinged_at_both_ends_make_a_truss():
    assert suited(document(hinged_beams()).problem).type == "cremona"
    analysis = analysed(hinged_beams(), "cremona", ask=["N[5@0.2]", "M[5@0.2]"])
    assert worst_miss(analysis) < 1e-9
    assert [drawn(analysis, name) for name in ("N[5@0.5]", "N[5@0.2]")] == pytest.approx([-5, -5])
    assert drawn(analysed(hinged_beams(EA=1e4), "williot"), "ux[C]") == pytest.approx(
        analysed(hinged_beams(EA=1e4)).exact("ux[C]")
    )
    assert drawn(
        analysed(hinged_beams(), {"type": "virtual-work", "effect": "N[5@0.5]"}), "N[5@0.5]"
    ) == pytest.approx(-5)


def test_a_hinged_beam_with_no_stiffness_does_not_stretch():
    braced = hinged_beams("A-B B-C C-D D-A B-D A-C")
    assert worst_miss(analysed(braced, "cremona")) < 1e-7
    braced["members"]["6"]["EA"] = 1e4
    assert worst_miss(analysed(braced, "cremona")) < 1e-7


@pytest.mark.parametrize("example", ["compound-fink-truss", "complex-truss"])
def test_one_exchange_is_combined_with_the_ruler(example):
    analysis = Analysis(load(f"example:{example}"))
    assert not uses(analysis, Unknown, Compute, Total) and worst_miss(analysis) < 1e-9


def test_the_exchange_quotes_its_numbers():
    trial, loaded, combined = captions(Analysis(load("example:compound-fink-truss")))[1:4]
    assert "T = 8 kN" in trial and "m′ = −8 kN" in trial and "m₀ = −55.45 kN" in loaded
    assert "= −55.45 kN, the true force in bar 3" in combined


@pytest.mark.parametrize("example", ["williot", "compound-fink-truss", "three-hinged-truss"])
def test_mohrs_rotation_solves_no_equations(example):
    own = load(f"example:{example}")
    members = {name: replace(bar, EA=1e5) for name, bar in own.problem.members.items()}
    plan = load("example:williot").constructions
    analysis = Analysis(replace(own, problem=replace(own.problem, members=members), constructions=plan))
    moves = [row for row in analysis.rows if row.quantity.symbol in ("ux", "uy")]
    assert not uses(analysis, Unknown) and max(abs(analysis.miss(row.reading)) for row in moves) < 1e-9


def test_mohrs_rotation_of_any_simple_truss_with_a_settlement():
    for seed in range(10):
        analysis = analysed(with_stiffness(random_truss(seed), random.Random(seed)), "williot")
        moves = [row for row in analysis.rows if row.quantity.symbol in ("ux", "uy")]
        assert not uses(analysis, Unknown) and max(abs(analysis.miss(row.reading)) for row in moves) < 1e-8


def test_ritters_check_agrees_with_the_cut():
    checks = [caption for caption in captions(Analysis(load("example:section-cut"))) if "Ritter" in caption]
    assert [caption.rpartition("carries ")[2] for caption in checks] == ["27.04 kN.", "10.06 kN.", "18 kN."]
