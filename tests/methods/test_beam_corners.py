"""Beams that slope, stretch, slide or settle lengthwise; the largest deflection; and the captions."""

import cmath
import math
import random
import re

import pytest

from app.document.edits.drawing import take_over
from app.document.edits.scaling import converted
from app.document.file import load
from app.scene.display import Display
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from solvers.problems.errors import Invalid
from solvers.problems.units import Units
from tests.beams import RUN, load_at_random
from tests.build import analysed, drawn, structure, worst_miss

SLANTED = {"type": "roller", "angle": 125}
ACROSS = {"type": "roller", "angle": 90}
# The supports, with angles from the beam, and the releases at the ends of members.
KINDS = {
    "slanted roller": ({"A": {"type": "pin"}, "D": SLANTED}, {}),
    "continuous on slanted rollers": ({"A": SLANTED, "C": {"type": "pin"}, "E": SLANTED}, {}),
    "held at both ends": ({"A": {"type": "pin"}, "C": ACROSS, "E": {"type": "fixed"}}, {}),
    "sliding joint": ({"A": {"type": "fixed"}, "E": {"type": "pin"}}, {"2": "V"}),
    "redundant with a sliding joint": ({"A": {"type": "fixed"}, "D": ACROSS, "E": ACROSS}, {"2": "V"}),
    "expansion joint": ({"A": {"type": "pin"}, "B": SLANTED, "E": {"type": "pin"}}, {"3": "N"}),
    "guided": ({"A": {"type": "guided", "angle": 0}, "D": SLANTED}, {}),
    "released at a clamp": ({"A": {"type": "fixed"}, "E": {"type": "fixed"}}, {"4": "M"}),
}


def random_beam(kind, seed):
    """On a slope, with one support that settles askew. Gives it with the forces to ask for."""
    rng = random.Random(seed)
    supports, releases = KINDS[kind]
    slope = rng.uniform(-60, 60)
    nodes = {node: cmath.rect(x, math.radians(slope)) for node, x in RUN.items()}
    turned = {node: one | {"angle": one.get("angle", 90) + slope} for node, one in supports.items()}
    turned[rng.choice(list(turned))]["settlement"] = [0.002, -0.004]
    beam = structure(nodes, "A-B B-C C-D D-E", turned, kind="beam")
    for name, member in beam["members"].items():
        member["EI"] = rng.uniform(500, 4000)
        if name == "2" or rng.random() < 0.5:
            member["EA"] = rng.uniform(3e3, 3e4)
        if name in releases:
            member["release"] = {"to": [releases[name]]}
    return beam, [wanted for wanted in load_at_random(beam, rng) if "0.77" in wanted]


@pytest.mark.parametrize("kind", KINDS)
def test_mohr_draws_every_value_of_a_sloping_beam_that_stretches_and_settles(kind):
    beam, ask = random_beam(kind, seed=len(kind))
    ask += [f"{symbol}[{node}]" for node in RUN for symbol in ("ux", "uy")]
    ask += ["vmax[2]", "rot[3@0.4]", "uy[2@1]", "Mmax[2]"]
    assert worst_miss(analysed(beam, "mohr-deflection", ask=ask)) < 5e-3


def rafter(supports, **every):
    loads = {f"q{name}": {"type": "line", "member": name, "start": [0, -1]} for name in "12"}
    return structure({"A": 0, "B": 4 + 3j, "C": 8 + 6j}, "A-B B-C", supports, loads, kind="beam", **every)


def test_supports_that_sink_alike_change_no_moment_of_a_rafter():
    kinds = {"A": "pin", "B": "roller", "C": "roller"}
    sunk = {node: {"type": kind, "settlement": [0, -0.02]} for node, kind in kinds.items()}
    moments = [
        drawn(analysed(rafter(supports, EI=9000), "three-moments", ask=["M[1@1]"]), "M[1@1]")
        for supports in (kinds, sunk)
    ]
    assert moments[1] == pytest.approx(moments[0]) and moments[0] == pytest.approx(-2.5, rel=3e-3)


def test_a_beam_that_is_refused_is_sent_to_a_method_that_draws_it():
    beam, ask = random_beam("redundant with a sliding joint", 0)
    for method in ("link-polygon", "thrust-line"):
        assert "Choose three moments" in analysed(beam, method).why_undrawn
    assert worst_miss(analysed(beam, "three-moments", ask=ask)) < 1e-6


@pytest.mark.parametrize("kind", ["sliding joint", "guided"])
def test_the_link_polygon_is_exact_with_a_sliding_joint_or_support(kind):
    for seed in range(4):
        beam, ask = random_beam(kind, seed)
        ask += [f"{symbol}[{member}]" for member in "1234" for symbol in ("Mmax", "Mmin")]
        assert worst_miss(analysed(beam, {"type": "link-polygon", "strips": 2}, ask=ask)) < 1e-7, seed


def simple_beam(load):
    supports = {"A": "pin", "B": "roller"}
    return structure({"A": 0, "B": 8}, "A-B", supports, {"F": {"member": "1", **load}}, kind="beam", EI=8000)


def test_the_largest_deflection_lies_between_the_strips():
    """P·a·(l² − a²)^1.5 / (9√3·l·EI). Under a point load even two strips give it exactly."""
    beam = simple_beam({"type": "force", "at": 0.25, "vector": [0, -20]})
    analysis = analysed(beam, {"type": "mohr-deflection", "strips": 2}, ask=["vmax[1]"])
    largest = 20 * 2 * 60**1.5 / (9 * math.sqrt(3) * 8 * 8000)
    assert (analysis.exact("vmax[1]"), drawn(analysis, "vmax[1]")) == pytest.approx((largest, largest))
    assert analysis.notation.parse("v_max") == "vmax[1]"
    with pytest.raises(Invalid, match="takes no position"):
        analysed(beam, ask=["vmax[1@0.5]"])


def test_notes_say_what_is_undrawn_or_coarse():
    beam = simple_beam({"type": "line", "start": [0, -3]})
    for method in ("link-polygon", "three-moments", "thrust-line"):
        assert any("not draw vmax[1]" in note for note in analysed(beam, method, ask=["vmax[1]"]).notes)
    for strips, is_coarse in ((3, True), (16, False)):
        analysis = analysed(beam, {"type": "mohr-deflection", "strips": strips}, ask=["vmax[1]"])
        assert (worst_miss(analysis) > 0.01) == is_coarse
        assert any("strips" in note for note in analysis.notes) == is_coarse


@pytest.mark.parametrize("kind", ["slanted roller", "held at both ends", "redundant with a sliding joint"])
def test_such_a_drawing_survives_a_change_of_units(kind):
    beam, ask = random_beam(kind, 1)
    analysis = analysed(beam, {"type": "mohr-deflection", "strips": 2}, ask=[*ask, "ux[C]", "vmax[2]"])
    figure = analysis.shown.construction
    own = take_over(analysis.document, "c", figure, len(figure.steps))
    assert worst_miss(Analysis(converted(own, Units("cm", "N")))) == pytest.approx(
        worst_miss(analysis), abs=1e-7
    )


@pytest.mark.parametrize(
    "example", ["cantilever-beam", "hinged-girder", "deflected-hinged-girder", "continuous-beam"]
)
def test_each_step_of_a_beam_has_its_own_numbers_and_shows_something(example):
    analysis = Analysis(load(f"example:{example}"))
    figure, stage = analysis.shown.construction, Stage(analysis, Display())
    captions = [stage.caption(number + 1).partition(". ")[2] for number in range(len(figure.steps))]
    assert len(set(captions)) == len(captions)
    for step, caption in zip(figure.steps, captions, strict=True):
        assert re.search(r"\d (kN|m)", caption) and len(caption) < 240, caption
        shown = [figure.by_id[name] for name in step.objects if not figure.by_id[name].hidden]
        assert any(operation.gives != "number" for operation in shown), caption
