"""Free-body diagrams by hand: every right way passes, and each planted mistake is named."""

import json

import pytest
from msgspec.structs import replace

from app.cli import main
from app.document.edits.free_bodies import cut_out, cutting_of, fresh_arrow, piece_of, with_arrow
from app.document.edits.scaling import converted
from app.document.edits.whole import removed, renamed
from app.document.file import dumps, load, loads, save, shipped
from app.document.free_bodies import Arrow
from app.verify.analysis import Analysis
from app.verify.free_bodies.faults import faults_in
from app.verify.free_bodies.hints import diagram_hint
from app.verify.marking import mark
from solvers.problems.base import pair
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference
from solvers.problems.units import Units


def bare(name):
    return replace(load(f"example:{name}"), free_bodies={}, ask_free_bodies=(), exercise=None, practice=None)


def bodies(**problem):
    return loads(json.dumps({"culmann": 1, "problem": {"type": "bodies", **problem}}).encode())


def drawn(document, parts, *arrows):
    """Each arrow is a point of the problem, and an angle or a turn."""
    document = cut_out(document, parts.split())
    name, origin = list(document.free_bodies)[-1], piece_of(document, parts.split()).points[0]
    for at, way in arrows:
        arrow = Arrow(pair(at - origin), turn=way) if isinstance(way, str) else Arrow(pair(at - origin), way)
        document = with_arrow(document, name, fresh_arrow(document), arrow)
    return document


def hinted(document):
    for _ in range(200):
        if (hint := diagram_hint(document)) is None:
            break
        document = hint.drawn
    return document


BOOM, GIRDER, BRACKET = bare("lesson-21-free-body"), bare("exercise-free-body"), bare("exercise-bracket")
BLOCK = bodies(
    bodies={"1": {"type": "plate", "corners": [[0, 0], [2, 0], [2, 1], [0, 1]], "weight": 1}},
    ground={"floor": {"type": "rod", "points": [[-1, 0], [3, 0]]}},
    contacts={"A": {"between": ["1", "floor"], "mu": 0.3}},
)
PULLEY = bodies(
    bodies={"1": {"type": "disc", "centre": [0, 0], "radius": 1}},
    joints={"A": {"type": "pin", "between": ["1"], "at": [0, 0]}},
    ropes={"S": {"path": [{"at": [-1, -3]}, {"on": "1", "turn": "clockwise"}, {"at": [1, -3]}]}},
    loads={"F": {"type": "pull", "rope": "S", "value": 1}},
)
C, TIP, NORMAL = 1.6 + 1.2j, 4.8 + 3.6j, 126.87
DRUM = [(1 + 2j, -90), (2j, 0), (C, NORMAL)]
ON_BOOM = [(TIP / 2, -90), (TIP, 180), (C, NORMAL + 180)]
PIN, WEIGHT = [(0, 0), (0, 90)], (1 + 0.5j, -90)
LEFT = [*PIN, (0, "clockwise"), (2, -126.87), (4, 0), (4, 90)]

CASES = {
    "a drum": (BOOM, "body:drum", DRUM, None),
    "a weight slid along its line": (BOOM, "body:drum", [(1 + 3j, -90), *DRUM[1:]], None),
    "a pin's components": (BOOM, "body:boom", ON_BOOM + PIN, None),
    "skew components": (BOOM, "body:boom", [*ON_BOOM, (0, 200), (0, 70)], None),
    "one leaning arrow": (BOOM, "body:boom", [*ON_BOOM, (0, 50)], None),
    "N and f": (BLOCK, "body:1", [WEIGHT, (0.4, 90), (1, 180)], None),
    "a leaning push": (BLOCK, "body:1", [WEIGHT, (1.5, 80)], None),
    "both ends": (BLOCK, "body:1", [WEIGHT, (0, 90), (2, 90), (0, 0), (2, 0)], None),
    "a pulley": (PULLEY, "body:1", [*PIN, (-1, -90), (1, -90)], None),
    "a clamped beam": (GIRDER, "member:1", LEFT, None),
    "a line load": (GIRDER, "member:2", [(4, 0), (4, 90), (5.5, -90), (7, -90)], None),
    "a section": (
        GIRDER,
        "member:2@0.5:1",
        [(5.5, 0), (5.5, 90), (5.5, "clockwise"), (6.25, -90), (7, 90)],
        None,
    ),
    "a joint": (BRACKET, "node:C", [(4 + 3j, -90), (4 + 3j, 180), (4 + 3j, 36.87)], None),
    "a two-force member": (BRACKET, "member:2", [(3j, 180), (4 + 3j, 0)], None),
    "no weight": (BOOM, "body:drum", DRUM[1:], "missing-force"),
    "one component": (BOOM, "body:boom", [*ON_BOOM, (0, 90)], "missing-force"),
    "a pin taken to act along the boom": (BOOM, "body:boom", [*ON_BOOM, (0, 36.87)], "missing-force"),
    "no friction": (BLOCK, "body:1", [WEIGHT, (1, 90)], "missing-force"),
    "one pull": (PULLEY, "body:1", [*PIN, (-1, -90)], "missing-force"),
    "no clamping moment": (GIRDER, "member:1", PIN + LEFT[3:], "missing-force"),
    "smooth friction": (BOOM, "body:drum", [*DRUM, (2j, 90)], "extra-force"),
    "smooth friction, and no weight": (BOOM, "body:drum", [*DRUM[1:], (2j, -90)], "extra-force"),
    "a moment at a pin": (BOOM, "body:boom", [*ON_BOOM, *PIN, (0, "clockwise")], "extra-force"),
    "components and their sum": (BOOM, "body:boom", [*ON_BOOM, *PIN, (0, 50)], "extra-force"),
    "the neighbour's weight": (BOOM, "body:boom", [*ON_BOOM, *PIN, (1 + 0.75j, -90)], "on-neighbour"),
    "between the bodies": (BOOM, "body:drum body:boom", [(C, NORMAL)], "inner-force"),
    "in the hinge": (GIRDER, "member:1 member:2", [(4, 90)], "inner-force"),
    "a plumb normal": (BOOM, "body:drum", [*DRUM[:2], (C, 90)], "wrong-line"),
    "off the centroid": (BOOM, "body:boom", [(TIP * 0.7, -90)], "wrong-line"),
    "a resultant astray": (GIRDER, "member:2", [(6, -90)], "wrong-line"),
    "across a bar": (BRACKET, "node:C", [(4 + 3j, -90), (4 + 3j, 180), (4 + 3j, 70)], "wrong-line"),
    "a contact that pulls": (BOOM, "body:drum", [(2j, 180)], "wrong-sense"),
    "a rope that pushes": (BOOM, "body:boom", [(TIP, 0)], "wrong-sense"),
}


@pytest.mark.parametrize("case", CASES)
def test_it_is_judged(case):
    document, parts, arrows, kind = CASES[case]
    faults = faults_in(drawn(document, parts, *arrows))
    assert (faults[0].mistake.kind if faults else None) == kind


@pytest.mark.parametrize(("angle", "kinds"), [(-90, []), (90, ["not-opposite"])])
def test_a_hinge_acts_on_its_two_sides_in_opposite_senses(angle, kinds):
    document = drawn(drawn(GIRDER, "member:1", *LEFT), "member:2", (4, 180), (4, angle), (5.5, -90), (7, 90))
    assert [fault.mistake.kind for fault in faults_in(document)] == kinds


@pytest.mark.parametrize("name", [name for name in shipped() if cutting_of(load(f"example:{name}"))])
def test_hints_draw_right_diagrams_of_neighbours(name):
    document = bare(name)
    parts = cutting_of(document).whole(document.problem)[:3]
    joints = [f"node:{node}" for node in getattr(document.problem, "nodes", ())][:2]
    for taken in (*([part] for part in (*parts, *joints)), parts):
        document = cut_out(document, taken)
    assert faults_in(hinted(document)) == []


def test_half_a_three_hinged_truss_takes_two_components_at_its_crown():
    nodes = {"A": [0, 0], "D": [0, 2], "C": [2, 3], "E": [4, 2], "B": [4, 0]}
    members = {ends: {"from": ends[0], "to": ends[1]} for ends in ("AD", "DC", "AC", "CE", "EB", "CB")}
    supports = {node: {"type": "pin"} for node in "AB"}
    problem = {"type": "structure", "nodes": nodes, "members": members, "supports": supports}
    truss = loads(json.dumps({"culmann": 1, "problem": problem}).encode())
    left = drawn(truss, "member:AD member:DC member:AC", *PIN, (2 + 3j, 0), (2 + 3j, 90))
    assert faults_in(left) == []
    both = drawn(left, "member:CE member:EB member:CB", (4, 0), (4, 90), (2 + 3j, 0), (2 + 3j, -90))
    assert [fault.mistake.kind for fault in faults_in(both)] == ["not-opposite"]


def test_a_click_beside_a_section_takes_that_whole_side():
    section = Reference("section", "2", 0.5)
    assert cutting_of(GIRDER).pick(GIRDER.problem, 4.5, 0.1, [section]) == ["member:2@0:0.5", "member:1"]


def test_diagrams_follow_units_names_and_removal():
    document = drawn(GIRDER, "member:1", *LEFT)
    document = renamed(converted(document, Units("mm", "N")), Reference("member", "1"), "left")
    assert loads(dumps(document)) == document and faults_in(document) == []
    assert removed(document, ["member:left"]).free_bodies == {}
    with pytest.raises(Invalid, match="cannot be cut out"):
        loads(dumps(document).replace(b"member:left", b"member:lost"))


def test_a_diagram_that_is_not_asked_does_not_decide():
    exercise = hinted(load("example:exercise-free-body"))
    verdict = mark(Analysis(drawn(exercise, "node:B", (7, 0))))
    assert verdict.status == "ok" and "does not ask" in verdict.notes[0]


def test_the_command_line_marks_them(tmp_path, capsys):
    exercise = load("example:exercise-free-body")
    wrong = drawn(exercise, "member:1", *LEFT, (4, "clockwise"))
    for document, status in ((exercise, "incomplete"), (wrong, "wrong"), (hinted(exercise), "ok")):
        save(document, tmp_path / "mine.culmann")
        assert main(["check", str(tmp_path / "mine.culmann"), "--json"]) == (status != "ok")
        assert f'"status": "{status}"' in capsys.readouterr().out


def pushed_block(friction_way, **changes):
    """A block on a rough floor, pushed to the right."""
    document = bodies(
        bodies={"1": {"type": "plate", "corners": [[0, 0], [2, 0], [2, 1], [0, 1]], "weight": 10}},
        ground={"floor": {"type": "rod", "points": [[-2, 0], [4, 0]]}},
        contacts={"A": {"between": ["1", "floor"], "mu": 0.3}},
        loads={"F": {"type": "force", "on": "1", "at": [0, 0.5], "vector": [changes.pop("push", 1), 0]}},
        **changes,
    )
    return drawn(document, "body:1", (1 + 0.5j, -90), (0.5j, 0), (1, 90), *((1, way) for way in friction_way))


@pytest.mark.parametrize("changes", [{"vary": "F", "limit": "greatest"}, {"push": 4}])
def test_friction_at_its_limit_must_oppose_the_slipping(changes):
    assert mark(Analysis(pushed_block([180], **changes))).status == "ok"
    verdict = mark(Analysis(pushed_block([0], **changes)))
    assert (verdict.status, verdict.mistake.kind) == ("wrong", "wrong-sense")
    lacking = Analysis(pushed_block([], **changes))
    assert mark(Analysis(diagram_hint(lacking.document, lacking.solution).drawn)).status == "ok"


def test_friction_at_rest_may_be_assumed_either_way_and_the_true_way_is_told():
    true, assumed = (mark(Analysis(pushed_block([way]))) for way in (180, 0))
    assert (true.status, true.notes, assumed.status) == ("ok", (), "ok")
    assert "come out negative" in assumed.notes[0]
