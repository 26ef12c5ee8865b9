"""Influence lines and virtual work against the solver."""

import itertools
import random

import pytest

from app.document.file import load
from app.kinds.structure.methods.ordinates import exact_line
from app.verify.analysis import Analysis
from tests.beams import BEAMS, RUN, frames, load_at_random
from tests.build import analysed, drawn, henneberg_truss, random_truss, structure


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
