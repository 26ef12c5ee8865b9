"""The checker, on right drawings of random trusses with one mistake planted."""

import json
import random
import re
from collections import Counter
from pathlib import Path

import pytest
from msgspec.structs import replace

from app.cli import main
from app.document.edits.drawing import take_over
from app.document.edits.whole import with_operation
from app.document.file import load, save
from app.verify.analysis import Analysis
from app.verify.ghost import ghost
from app.verify.hints import next_hint
from app.verify.marking import flaw_in, mark
from graphics.construction.points import LayOff, Point
from graphics.construction.straights import Parallel, Segment
from solvers.problems.base import pair
from solvers.problems.quantity import Quantity
from tests.build import analysed, document, random_truss, structure
from tests.hand_drawings import right_drawing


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


def student_case(name):
    return load(Path(__file__).parent.parent / "validation" / "cases" / "students" / f"{name}.culmann")


def with_length(document, quantity, length):
    """With an upright segment, drawn by eye, that reads the quantity."""
    name = str(len(document.drawing))
    ends = [Point("form", at, id=f"{end}{name}") for end, at in (("a", (0, 0)), ("b", (0, length)))]
    side = Segment(ends[0].id, ends[1].id, id=f"s{name}", reads=Quantity.parse(quantity))
    return replace(document, drawing=(*document.drawing, *ends, side))


def test_each_of_biezenos_results_is_judged_by_itself():
    blank = replace(student_case("deflection-13-percent-off"), drawing=())
    exact = Analysis(blank).exact(Quantity("f"))
    verdicts = [mark(Analysis(with_length(blank, "f", exact * share))) for share in (1.015, 1.03)]
    assert [verdict.status for verdict in verdicts] == ["ok", "wrong"]
    assert not verdicts[1].mistake.certain and "does not know" in verdicts[1].mistake.message
    assert not re.search(r"%|times|misplaced by", verdicts[1].mistake.message)


def test_rounding_round_an_exact_zero_is_no_error():
    loads = {"F": {"type": "force", "member": "1", "at": 0.3, "vector": [0, -7]}}
    beam = structure({"A": 0, "B": 7}, "A-B", {"A": "pin", "B": "roller"}, loads, kind="beam", EI=900)
    for wanted in ("M[1@1]", "uy[1@1]"):
        blank = document(beam, ask=[wanted])
        assert [mark(Analysis(with_length(blank, wanted, y))).status for y in (1e-12, 0.01)] == [
            "ok",
            "wrong",
        ]


def test_in_an_exercise_a_wrong_reading_that_is_not_asked_is_a_note(tmp_path, capsys):
    beside = with_length(right_drawing("beam", 3), "M[1@0.05]", 999)
    assert mark(Analysis(replace(beside, exercise=None))).status == "wrong"
    save(beside, tmp_path / "beam.culmann")
    assert main(["check", str(tmp_path / "beam.culmann"), "--json"]) == 0
    assert any("M[1@0.05] is not right" in note for note in json.loads(capsys.readouterr().out)["notes"])


def test_a_whole_force_that_is_asked_must_point_the_right_way():
    right = right_drawing("resultant", 0)
    side = next(one for one in right.drawing if one.reads == "R")
    mistake = mark(Analysis(with_operation(right, replace(side, factor=-1.0)))).mistake
    assert mistake[:2] == (side.id, "wrong-sense") and mistake.certain


def test_a_right_reading_beside_a_wrong_attempt_is_acknowledged():
    right = right_drawing("cable", 1)
    verdict = mark(Analysis(with_length(right, right.ask[0], 999)))
    assert verdict.status == "wrong" and "once rightly" in verdict.mistake.message


def test_a_polygon_for_ones_own_force_neither_answers_nor_spoils():
    both = replace(student_case("triangle-for-a-turned-force"), ask=(Quantity("N", "1"),))
    assert mark(Analysis(both)).status == "ok"
    assert mark(Analysis(replace(both, drawing=both.drawing[7:15]))).missing == ("N[1]",)


def test_a_flaw_is_found_before_anything_is_read():
    case = student_case("ordinate-not-multiplied")
    begun = replace(case, drawing=case.drawing[:13])
    astray = Analysis(with_operation(begun, replace(begun.drawing[11], to="s3")))
    assert flaw_in(Analysis(begun)) is None
    assert mark(astray)[:2] == ("incomplete", flaw_in(astray)) and flaw_in(astray).id == "g2"
    assert "between rays 1 and 2" in flaw_in(astray).message


def test_a_load_that_is_missing_at_a_joint_is_named():
    case = student_case("two-joints-anticlockwise")
    by_id = {one.id: one for one in case.drawing}
    for changed in (replace(by_id["g17"], through="P13"), replace(by_id["s11"], to="P13")):
        case = with_operation(case, changed)
    mistake = mark(Analysis(case)).mistake
    assert mistake.id == "g17" and "5 kN load at I is missing from the polygon of joint I" in mistake.message


@pytest.mark.parametrize(
    ("change", "words"), [({"times": "s1"}, "the length of ray 1"), ({"factor": 31.0}, "other than the pole")]
)
def test_what_was_taken_for_the_pole_distance_is_named(change, words):
    case = student_case("ordinate-not-multiplied")
    assert words in mark(Analysis(with_operation(case, replace(case.drawing[-1], **change)))).mistake.message


def test_the_distance_of_another_pole_is_named():
    case = student_case("ordinate-not-multiplied")
    other = [Point("force", (-45, -9), id="O"), *(Segment("O", end, id=f"r{end}") for end in ("P1", "P4"))]
    case = replace(case, drawing=(*case.drawing[:-1], *other, replace(case.drawing[-1], factor=30.0)))
    assert "another pole" in mark(Analysis(case)).mistake.message


def test_loads_out_of_turn_are_blamed_for_a_wrong_ordinate():
    case = student_case("ordinate-not-multiplied")
    swap = {"load:F1": "load:q", "load:q": "load:F1"}
    drawing = [one.renamed(lambda name: swap.get(name, name)) for one in case.drawing[:-1]]
    mistake = mark(
        Analysis(replace(case, drawing=(*drawing, replace(case.drawing[-1], factor=20.0))))
    ).mistake
    assert mistake[:2] == ("P2", "wrong-order")
