"""Sections and friction against closed forms."""

import math
import random

import pytest

from app.document.edits.whole import new_document
from app.document.file import load
from app.kinds.section.edits import with_parts
from app.kinds.section.profiles import PROFILES, profile
from app.verify.analysis import Analysis
from graphics.geometry.slicing import figure_of
from solvers.problems.errors import Invalid
from solvers.problems.section import Section
from tests.build import analysed, drawn, worst_miss


def section(*parts, method=None):
    return analysed({"type": "section", "parts": {str(i): part for i, part in enumerate(parts)}}, method)


def box(x0, y0, x1, y1, **rest):
    return {"type": "polygon", "points": [[x0, y0], [x1, y0], [x1, y1], [x0, y1]], **rest}


def disc(x, y, radius, **rest):
    return {"type": "circle", "centre": [x, y], "radius": radius, **rest}


@pytest.mark.parametrize(
    ("parts", "area"),
    [
        ([box(0, 0, 2, 1), box(1, 0, 3, 1), box(0, 0, 2, 1)], 3),
        ([disc(0, 0, 1), disc(1, 0, 1)], 4 * math.pi / 3 + 3**0.5 / 2),
        ([box(-1, -1, 1, 1), disc(0, 0, 1, hole=True)], 4 - math.pi),
        ([box(0, 0, 2, 2), disc(0, 0, 1, hole=True), disc(0, 0, 1, hole=True)], 4 - math.pi / 4),
        (
            [
                disc(0, 0, 2),
                {"type": "sector", "centre": [0, 0], "radius": 2, "angles": [-30, 60], "hole": True},
            ],
            3 * math.pi,
        ),
        ([disc(0, 0, 2), disc(1, 0, 1, hole=True)], 3 * math.pi),
    ],
)
def test_overlaps_count_once_and_arcs_are_arcs(parts, area):
    assert section(*parts).exact("A") == pytest.approx(area, rel=1e-9)


def test_random_sections_against_their_polygons_and_their_drawings():
    for seed in range(25):
        rng = random.Random(seed)
        shapes = [
            rng.choice(
                [
                    disc(*(rng.randint(0, 4) for _ in "xy"), rng.randint(1, 2)),
                    box(*sorted(rng.sample(range(6), 2)), 6, 7),
                ]
            )
            for _ in range(3)
        ]
        analysis = section(
            *shapes, disc(2, 2, 0.8, hole=True), method={"type": "section-polygon", "strips": 48}
        )
        assert analysis.exact("A") == pytest.approx(figure_of(analysis.document.problem).area, rel=1e-4), seed
        assert (
            max(abs(analysis.miss(row.reading)) for row in analysis.rows if row.quantity != "angle1") < 2e-3
        ), seed


@pytest.mark.parametrize("kind", PROFILES)
def test_profiles(kind):
    assert worst_miss(Analysis(new_document(with_parts(Section(), *profile(kind, 20, 12, 2, 3))))) < 0.02


def test_an_outline_that_crosses_itself_is_shown_where():
    with pytest.raises(Invalid, match=r"crosses itself at \(1, 1\)"):
        section({"type": "polygon", "points": [[0, 0], [2, 2], [2, 0], [0, 2]]})


def test_a_half_ring_of_wire():
    analysis = section(
        {"type": "arc-wire", "centre": [0, 0], "radius": 1, "angles": [0, 180]}, method="section-polygon"
    )
    assert (analysis.exact("yc"), drawn(analysis, "yc")) == pytest.approx((2 / math.pi,) * 2, rel=1e-4)


def both(analysis, name):
    return analysis.exact(name), drawn(analysis, name)


def test_block_climbing_iron_and_rope():
    block, slope, cone = Analysis(load("example:block-on-a-slope")), math.radians(25), math.atan(0.25)
    assert both(block, "Fmin") == pytest.approx((10 * math.tan(slope - cone),) * 2, rel=1e-6)
    assert both(block, "Fmax") == pytest.approx((10 * math.tan(slope + cone),) * 2, rel=1e-6)
    assert both(Analysis(load("example:climbing-iron")), "mu_min") == pytest.approx(
        (12 / (20 + 2 * 30),) * 2, rel=1e-6
    )
    rope = analysed(
        {"type": "rope", "force": 2, "mu": 0.3, "wrap": 360}, {"type": "rope-spiral", "strips": 64}
    )
    assert (
        both(rope, "Fmax") == pytest.approx((2 * math.exp(0.6 * math.pi),) * 2, rel=3e-3)
        and worst_miss(rope) < 3e-3
    )


@pytest.mark.parametrize(("push", "height", "state"), [(2, 1, "rests"), (5, 0.5, "slides"), (3, 3, "tips")])
def test_a_crate_rests_slides_or_tips(push, height, state):
    forces = {"W": {"point": [0.5, 1], "vector": [0, -10]}, "F": {"point": [0, height], "vector": [push, 0]}}
    contacts = {name: {"point": [x, 0], "angle": 90, "mu": 0.4} for name, x in (("A", 0), ("B", 1))}
    analysis = analysed(
        {"type": "forces", "forces": forces, "contacts": contacts, "vary": "F"}, "friction-cones"
    )
    assert analysis.solution.state == state and both(analysis, "Fmax") == pytest.approx(
        (min(4, 5 / height),) * 2
    )


def test_a_solid_part_inside_a_hole_is_said_not_to_count():
    tube = disc(0, 0, 3), disc(0, 0, 2, hole=True)
    with_core = section(*tube, disc(0, 0, 1))
    assert with_core.exact("A") == pytest.approx(5 * math.pi)
    assert with_core.notes[0].startswith("Part 2 lies inside a hole, so it is not counted")
    assert not section(*tube, box(1, 0, 4, 1)).notes
