"""Influence lines and virtual work against the solver."""

import itertools
import random

import pytest

from app.document.file import load
from app.scene.questions import exact_line
from app.verify.analysis import Analysis
from app.verify.trains import at_worst_section
from tests.build import analysed, drawn, henneberg_truss, random_truss, structure
from tests.test_funiculars import BEAMS, RUN, frames, load_at_random


def cases():
    for seed in range(40):
        rng = random.Random(seed)
        truss = (henneberg_truss if seed % 2 else random_truss)(seed)
        yield (
            truss,
            rng.choice(
                [f"N[{rng.choice(list(truss['members']))}]"] * 3 + [f"Ry[{next(iter(truss['supports']))}]"]
            ),
        )
        supports, hinges = rng.choice(list(BEAMS.values()))
        for problem in (
            rng.choice(list(frames().values())),
            structure(RUN, "A-B B-C C-D D-E", supports, hinges=hinges, kind="beam"),
        ):
            yield problem, rng.choice([*load_at_random(problem, rng), f"Ry[{list(problem['supports'])[-1]}]"])


def test_the_work_of_the_loads_gives_the_released_force():
    for number, (problem, effect) in enumerate(cases()):
        analysis = analysed(problem, {"type": "virtual-work", "effect": effect})
        assert analysis.shown, (number, analysis.notes)
        assert drawn(analysis, effect) == pytest.approx(
            analysis.exact(effect), abs=1e-7 * analysis.scale("force")
        ), number


def test_ordinates_equal_the_effect_of_a_unit_load():
    for number, (problem, effect) in enumerate(cases()):
        xs = sorted(x for x, _ in problem["nodes"].values())
        ask = [f"ordinate[c@{x!r}]" for x in (*xs, *((a + b) / 2 for a, b in itertools.pairwise(xs)))]
        analysis = analysed(problem, {"type": "influence-line", "effect": effect}, ask=ask)
        assert [drawn(analysis, name) for name in ask] == pytest.approx(
            [analysis.exact(name) for name in ask], rel=1e-7, abs=1e-7
        ), number


def test_two_axles():
    """Cotterill: ¾W and ¼W, l/20 apart, give at most 6241/25600 W·l, with the heavy one at 81/160 l."""
    beam = structure({"A": 0, "B": 1}, "A-B", {"A": "pin", "B": "roller"}, kind="beam")
    start = analysed(
        beam, {"type": "influence-line", "effect": "M[1@0.3]", "train": [[0, 0.75], [-0.05, 0.25]]}
    )
    worst = Analysis(at_worst_section(start, start.document.constructions["c"]))
    assert worst.document.constructions["c"].at == pytest.approx(81 / 160, abs=1e-4)
    assert (drawn(worst, "train[c]"), worst.exact("train[c]")) == pytest.approx((6241 / 25600,) * 2, rel=1e-7)


def test_an_indeterminate_beam_gets_its_exact_line():
    analysis = Analysis(load("example:influence-line-continuous-beam"))
    line = {
        point.real: point.imag
        for point in exact_line(analysis.document.problem, analysis.document.constructions["c"])
    }
    assert (
        "indeterminate" in analysis.notes[0]
        and line[2.5] < -0.3
        and line[13] > 0
        and line[5] == pytest.approx(0, abs=1e-9)
    )


def test_an_influence_line_and_its_train_by_mouse(user):
    user.start("Beam or frame")
    user.drag(user.form, 0, 6)
    for tool, at in (("Pin", 0), ("Roller", 6), ("Influence line", 2)):
        user.tool(tool)
        user.click(user.form, at)
    user.tool("Select")
    user.click(user.form, 5 + 1j)
    user.push(user.board.properties.editors["Add a train of two axles"])
    user.drag(user.form, user.find("train:0")[1], 3 + 0.2j)
    assert user.table()["train[c]"] == ("37.50", "37.50", "✓")
    user.push(user.board.properties.editors["Place it for the largest effect"])
    assert user.drawn("train[c]") == 50.83
