"""Chords of direction circles against the solver, on random structures."""

import cmath
import math
import random

import pytest

from app.document.file import load
from app.kinds.structure.methods.direction_scene import worst_forces
from app.verify.analysis import Analysis
from solvers.problems.errors import Invalid
from solvers.problems.variation import alone
from tests.beams import frames
from tests.build import analysed, document, drawn, force, henneberg_truss, overbraced, solve, structure
from tests.circles import chord, example


def random_case(seed):
    rng = random.Random(seed)
    if seed % 3 == 0:
        problem = (overbraced if seed % 2 else henneberg_truss)(seed)
        effects = [f"N[{rng.choice(list(problem['members']))}]", f"Rx[{next(iter(problem['supports']))}]"]
        problem["loads"]["P"] = force(
            rng.choice([n for n in problem["nodes"] if n not in problem["supports"]]), 3, 4
        )
        return problem, rng.choice(effects + ["uy[n3]"] * (seed % 2))
    problem = rng.choice(list(frames().values()))
    if seed % 3 == 1:  # indeterminate
        problem["hinges"], problem["supports"]["B"] = (
            [],
            {"type": rng.choice(["fixed", "pin"][: len(problem["supports"])])},
        )
    for member in problem["members"].values():
        member.update(
            {"EA": rng.uniform(1e3, 1e4)} if member["kind"] == "bar" else {"EI": rng.uniform(100, 900)}
        )
    problem["loads"]["P"] = {
        "type": "force",
        "member": rng.choice("234"),
        "at": rng.random(),
        "vector": [3, 4],
    }
    return problem, rng.choice(["Ry[B]", "M[3@0.4]", "V[3@0.2]", "N[4@0.5]", "ux[D]", "rot[3@0.5]"])


def test_every_chord_equals_the_solvers_value():
    for seed in range(60):
        problem, effect = random_case(seed)
        analysis = analysed(problem, {"type": "direction-circle", "load": "P", "effect": effect})
        if not analysis.exact("peak[c]"):
            assert "zero for every direction" in " ".join(analysis.notes), seed
            continue
        diameter = cmath.rect(drawn(analysis, "peak[c]"), math.radians(drawn(analysis, "peak_angle[c]")))
        for degrees in (17, 140, 263):
            exact = solve(alone(analysis.document.problem, "P", cmath.rect(5, math.radians(degrees)))).value(
                effect
            )
            assert chord(diameter, degrees) == pytest.approx(exact, abs=1e-7 * abs(diameter)), seed


def test_each_bars_worst_force_with_the_other_loads_left_on():
    analysis = Analysis(load("example:wind-from-anywhere"))
    peak, dead = worst_forces(analysis.shown)["5"]
    assert (peak, dead) == pytest.approx((analysis.exact("peak[c]"), 27))


def test_what_cannot_be_drawn_gets_a_sentence():
    assert "zero for every direction" in example("girder", effect="Rx[B]").notes[0]
    assert "chords are parallel" in example("girder", chords=(30, 210)).notes[0]
    beam = structure({"A": 0, "B": 1}, "A-B", {"A": "fixed"}, {"P": force("B", 0, 1)}, kind="beam")
    with pytest.raises(Invalid, match="not proportional"):
        document(beam, {"type": "direction-circle", "load": "P", "effect": "Mmax[1]"})


def test_the_present_chord_points_with_the_force_whatever_its_sign():
    for effect in ("N[1]", "N[2]"):  # one pulls and one pushes
        analysis = example("bracket", effect=effect)
        figure = analysis.shown
        arrow = [figure.values[one.id] for one in figure.construction.operations if one.style == "load"][-1]
        force = figure.values["load:P"].vector
        assert arrow.vector == pytest.approx(force / abs(force) * abs(analysis.exact(effect)))
