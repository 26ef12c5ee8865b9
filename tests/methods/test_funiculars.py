"""Force polygons, beams, frames and cables against their exact solutions."""

import itertools
import math
import random

import pytest

from app.document.edits.whole import with_options
from app.document.file import load
from app.panels.fields.table import method_fields
from app.verify.analysis import Analysis
from solvers.problems.errors import Invalid, NoEquilibrium, Refusal
from tests.beams import BEAMS, RUN, frames, load_at_random, spot
from tests.build import analysed, drawn, structure, worst_miss


@pytest.mark.parametrize("unknowns", [0, 3])
def test_results_depend_on_neither_the_pole_nor_the_order(unknowns):
    for seed in range(60):
        rng = random.Random(seed)
        forces = [(f"F{i}", {"point": spot(rng), "vector": spot(rng)}) for i in range(rng.randint(1, 6))]
        body = {
            "type": "forces",
            "couples": {f"M{i}": rng.uniform(-20, 20) for i in range(seed % 3)},
            "unknowns": {
                f"S{i}": {"point": spot(rng), "angle": 50 * i + rng.uniform(0, 30)} for i in range(unknowns)
            },
        }
        for pole in (None, spot(rng, 30), spot(rng, 30)):
            rng.shuffle(forces)
            assert (
                worst_miss(analysed(body | {"forces": dict(forces)}, {"type": "link-polygon", "pole": pole}))
                < 1e-8
            ), seed


def body(forces, unknowns=(), **rest):
    return {
        "type": "forces",
        "forces": {f"F{i}": {"point": one[:2], "vector": one[2:]} for i, one in enumerate(forces)},
        "unknowns": {f"S{i}": {"point": one[:2], "angle": one[2]} for i, one in enumerate(unknowns)},
        **rest,
    }


@pytest.mark.parametrize(
    ("problem", "state"),
    [
        (body([[0, 0, 0, 2], [2, 0, 0, -4], [4, 0, 0, 2]]), "equilibrium"),
        (body([[0, 0, 0, 2], [2, 0, 0, -2]]), "pure couple"),
        (body([], couples={"M": 3}), "pure couple"),
        (body([[0, 0, 0, 2], [2, 0, 0, -2.00001]]), "resultant"),
        (body([[1, 0, 0, -6]], [[0, 0, 90], [3, 0, 270]]), "held in equilibrium"),
        (body([[1, 0, 0, -6]], [[0, 0, 90], [3, 0, 90], [0, 0, 0]]), "held in equilibrium"),
        (body([], [[0, 0, 90], [3, 0, 45], [0, 0, 0]], couples={"M": 3}), "held in equilibrium"),
    ],
)
def test_special_systems_of_forces(problem, state):
    analysis = analysed(problem, "link-polygon")
    assert analysis.solution.state == state and worst_miss(analysis) < 1e-8


def test_unknowns_that_cannot_hold_or_can_in_many_ways():
    with pytest.raises(NoEquilibrium):
        analysed(body([[0, 0, 1, -6]], [[0, 0, 90]]))
    with pytest.raises(Invalid, match="many ways"):
        analysed(body([[0, 0, 0, -6]], [[0, 0, 90], [0, 0, 0], [0, 0, 45]]))


@pytest.mark.parametrize("method", ["link-polygon", "thrust-line"])
@pytest.mark.parametrize("name", BEAMS)
def test_beams_under_random_loads(name, method):
    for seed in range(25):
        rng = random.Random(seed)
        nodes = {node: x * (1 + 0.4j * (seed % 3 == 0)) for node, x in RUN.items()}
        beam = structure(nodes, "A-B B-C C-D D-E", BEAMS[name][0], hinges=BEAMS[name][1], kind="beam")
        ask = load_at_random(beam, rng)
        options = {"type": method, "strips": rng.randint(1, 5), "pole": rng.choice([None, spot(rng, 40)])}
        assert worst_miss(analysed(beam, options, ask=ask)) < 1e-7, seed


@pytest.mark.parametrize("name", frames())
def test_determinate_frames_under_random_loads(name):
    for seed in range(25):
        frame = frames()[name]
        ask = load_at_random(frame, random.Random(seed))
        assert worst_miss(analysed(frame, {"type": "thrust-line", "strips": 3}, ask=ask)) < 1e-7, seed


def test_an_indeterminate_frame_gets_a_note_and_its_exact_values():
    analysis = Analysis(load("example:portal-frame"))
    assert "indeterminate" in analysis.notes[0] and analysis.exact("Ry[A]") + analysis.exact(
        "Ry[B]"
    ) == pytest.approx(35)


def cable(given, strips=32, **rest):
    problem = {"type": "cable", "from": [1, 2], "to": [11, 3], "given": given, **rest}
    return analysed(problem, {"type": "cable-polygon", "strips": strips}, ask=["y[4.5]"])


WEIGHTS = {"F": {"type": "force", "x": 3, "value": 4}, "G": {"type": "force", "x": 8, "value": 7}}
SPREAD = {"q": {"type": "line", "x": [2, 9], "start": 1, "end": 3}}
GIVENS = [{"H": 9}, {"sag": 2}, {"tension": 25}, {"length": 12}, {"lowest": 0}, {"through": [5, 0.5]}]
LOADINGS = [
    ({"loads": WEIGHTS}, 1e-9),
    ({"loads": SPREAD}, 2e-3),
    ({"weight": 1.2}, 2e-3),
    ({"loads": WEIGHTS | SPREAD, "weight": 0.4}, 3e-3),
]


@pytest.mark.parametrize(("given", "loading"), list(itertools.product(GIVENS, LOADINGS)))
def test_cables_with_each_kind_of_given(given, loading):
    analysis = cable(given, **loading[0])
    assert worst_miss(analysis) < loading[1]
    ((key, value),) = given.items()
    if key in ("H", "sag", "length", "tension"):
        assert analysis.exact({"tension": "Tmax"}.get(key, key)) == pytest.approx(value, rel=1e-9)


def test_of_two_catenaries_the_shallower_is_taken():
    analysis = cable({"tension": 10}, weight=1, to=[11, 2])
    thrust = analysis.exact("H")
    assert thrust * math.cosh(5 / thrust) == pytest.approx(10) and thrust > 8
    with pytest.raises(NoEquilibrium):
        cable({"tension": 7.5}, weight=1, to=[11, 2])
    assert cable({"tension": 7.545}, weight=1, to=[11, 2]).exact("H") > 5 / 1.19968


def test_an_arch_is_the_cable_flipped():
    hanging, standing = (cable({"H": 9}, loads=WEIGHTS, arch=arch) for arch in (False, True))
    assert drawn(hanging, "y[4.5]") + drawn(standing, "y[4.5]") == pytest.approx(2 * 2.35)
    assert worst_miss(standing) < 1e-9


@pytest.mark.parametrize("example", ["resultant", "overhanging-beam"])
def test_a_pole_on_the_load_line_is_explained(example):
    analysis = Analysis(with_options(load(f"example:{example}"), pole=(0, 0)))
    assert "Move the pole" in analysis.notes[0] and all(row.drawn is None for row in analysis.rows)


def limit(thickness, label):
    weight = {f"g{m}": {"type": "line", "member": m, "start": [0, -1]} for m in "12"}
    arch = structure(
        {"A": -1, "G": 1j, "B": 1},
        "A-G G-B",
        {"A": "fixed", "B": "fixed"},
        weight,
        kind="beam",
        thickness=thickness,
    )
    arch["members"]["1"]["through"], arch["members"]["2"]["through"] = [-0.6, 0.8], [0.6, 0.8]
    button = next(one for one in method_fields(analysed(arch, "thrust-line")) if one.label.startswith(label))
    figure = Analysis(button.change(None)).shown
    return abs(
        next(figure.values[one.id].vector for one in figure.construction.operations if one.label == "H")
    )


def test_the_thinnest_semicircular_arch():
    """With the weight on the centre line, t/R = 0.1074; there the least and greatest thrust are one."""
    assert limit(0.2, "Least") < 0.75 * limit(0.2, "Greatest")
    assert limit(0.1075, "Least") == pytest.approx(limit(0.1075, "Greatest"), rel=2e-3)
    with pytest.raises(Refusal, match="No line of thrust fits"):
        limit(0.1073, "Least")
