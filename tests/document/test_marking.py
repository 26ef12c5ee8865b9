"""The checker, on right drawings of random trusses with one mistake planted."""

import random
from collections import Counter

import pytest
from msgspec.structs import replace

from app.document.edits.drawing import take_over
from app.document.edits.whole import with_operation
from app.document.file import load
from app.verify.analysis import Analysis
from app.verify.ghost import ghost
from app.verify.hints import next_hint
from app.verify.marking import mark
from graphics.construction.points import LayOff, Point
from graphics.construction.straights import Parallel, Segment
from solvers.problems.base import pair
from solvers.problems.quantity import Quantity
from tests.build import analysed, random_truss


def by_hand(seed):
    analysis = analysed(random_truss(seed, joints=4 + seed % 4, cantilever=seed % 2 == 1), "cremona")
    construction = analysis.shown.construction
    return Analysis(take_over(analysis.document, "c", construction, len(construction.steps)))


def plant(kind, right, rng):
    drawing, values = right.document.drawing, right.hand.values
    parallels = [one for one in drawing if isinstance(one, Parallel) and one.to.startswith("member:")]
    laid = [one for one in drawing if isinstance(one, LayOff) and one.force.startswith("load:")]
    readings = [one for one in drawing if isinstance(one, Segment) and one.on]

    def other_point(user, but):
        before = drawing[: drawing.index(user)]
        return rng.choice(
            [one.id for one in before if one.gives == "point" and one.label and one.id not in but] or [but[0]]
        )

    if kind == "wrong bar":
        line = rng.choice(parallels)
        return replace(line, to="member:" + rng.choice(list(right.document.problem.members)))
    if kind == "wrong point":
        line = rng.choice(parallels)
        return replace(line, through=other_point(line, [line.through]))
    if kind == "wrong scale":
        return replace(rng.choice(laid), scale=rng.choice([0.5, 2.0, 10.0]))
    if kind == "force left out":
        before, load = rng.choice(
            [(a, b) for a in laid for b in laid if b.start == a.id] or [(None, laid[0])]
        )
        return replace(load, start=before.start) if before else load
    if kind == "wrong sense":
        side = rng.choice(readings)
        return replace(side, start=side.to, to=side.start)
    if kind == "not closed":
        side = rng.choice(readings)
        return replace(side, to=other_point(side, [side.to, side.start]))
    corner = rng.choice([one for one in drawing if one.label.isdigit() and one.gives == "point"])
    slip = right.scale("force") * rng.uniform(0.03, 0.07) * 1j ** rng.uniform(0, 4)
    return Point("force", pair(values[corner.id] + slip), id=corner.id, label=corner.label)


KINDS = {
    "wrong bar": "wrong-direction",
    "wrong point": "wrong-point",
    "wrong scale": "wrong-scale",
    "force left out": "force-left-out",
    "wrong sense": "wrong-sense",
    "not closed": "not-closed",
    "imprecise": "imprecise",
}


@pytest.fixture(scope="module")
def right_drawings():
    return [by_hand(seed) for seed in range(40)]


def test_an_untouched_drawing_is_never_faulted(right_drawings):
    assert {mark(right, tolerance=0.001).status for right in right_drawings} == {"ok"}


@pytest.mark.parametrize("kind", KINDS)
def test_a_planted_mistake_is_named(kind, right_drawings):
    tally = Counter()
    for seed, right in enumerate(right_drawings):
        planted = plant(kind, right, random.Random(seed))
        verdict = mark(Analysis(with_operation(right.document, planted), right))
        if verdict.status == "wrong":  # some changes, such as to a zero bar, are no mistake
            tally.update(
                planted=1,
                named=verdict.mistake.id == planted.id,
                explained=verdict.mistake.kind == KINDS[kind],
            )
    print(kind, dict(tally))
    assert tally["planted"] >= 20
    assert tally["named"] >= 0.95 * tally["planted"]
    assert tally["explained"] >= 0.9 * tally["planted"]


def pencil(b, p):
    """The tip joint of the wall bracket, with every point placed by eye."""
    points = [Point("force", pair(at + 5 + 3j), id=name) for name, at in (("a", 0j), ("b", b), ("p", p))]
    sides = [
        Segment("b", "p", id="s1", reads=Quantity("N", "1"), on="node:C"),
        Segment("p", "a", id="s2", reads=Quantity("N", "2"), on="node:C"),
    ]
    return Analysis(replace(load("example:exercise-bracket"), drawing=(*points, *sides)))


@pytest.mark.parametrize(
    ("b", "p", "blamed"),
    [
        (-12j, 16.1 + 0.1j, None),
        (-6j, 8 + 0j, ("b", "wrong-scale")),
        (-12j, 17 + 0.3j, ("p", "imprecise")),
        (-13j, 16 + 0j, ("b", "imprecise")),
    ],
)
def test_points_placed_by_eye(b, p, blamed):
    mistake = mark(pencil(b, p)).mistake
    assert (mistake and mistake[:2]) == blamed


def test_the_ghost_lies_on_the_users_own_diagram():
    analysis = pencil(-12j, 17 + 0.3j)
    sides = dict(ghost(analysis, analysis.hand))
    assert (sides["s2"].origin, sides["s2"].end) == pytest.approx((21 + 3j, 5 + 3j))


@pytest.mark.parametrize("name", ["exercise-bracket", "exercise-roof-girder", "exercise-cantilever"])
def test_following_the_hints_solves_an_exercise(name):
    analysis = Analysis(load(f"example:{name}"))
    assert mark(analysis).status == "incomplete"
    for _ in range(15):
        if hint := next_hint(analysis):
            analysis = Analysis(hint.drawn)
    assert next_hint(analysis) is None and mark(analysis).status == "ok"
