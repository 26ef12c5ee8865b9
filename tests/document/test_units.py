"""A drawing survives a change of units, or the change is refused: it is never corrupted."""

import json
from pathlib import Path

import pytest

from app.document.edits.drawing import take_over
from app.document.edits.scaling import converted
from app.document.file import EXAMPLE, dumps, load, loads, shipped
from app.verify.analysis import Analysis
from app.verify.marking import mark
from graphics.construction.conversion import converted_drawing
from graphics.construction.graph import Construction
from graphics.construction.points import Offset, Point
from solvers.problems.errors import Invalid
from solvers.problems.units import POWERS, SYSTEMS, Conversion, Powers, Units

SAMPLES = Path(__file__).parent.parent / "samples" / "version-1"
OLD_DRAWINGS = sorted([*SAMPLES.glob("by-hand-*"), *SAMPLES.glob("taken-over-*"), *SAMPLES.glob("instr*")])
# From kN and m, lengths grow a hundredfold and forces a thousandfold, so that no mistake cancels.
OTHER_UNITS = Units("cm", "N")

BEAM = {
    "type": "structure",
    "nodes": {"A": [0, 0], "B": [4, 0]},
    "members": {"1": {"from": "A", "to": "B", "kind": "beam", "EI": 500}},
    "supports": {"A": {"type": "pin"}, "B": {"type": "roller"}},
    "loads": {"F": {"type": "force", "member": "1", "at": 0.5, "vector": [0, -10]}},
}
# An ordinate of 0.5 m under the load, where M = 10 kN·m, and a pole distance of 20 kN.
SKETCH = [
    {"id": "foot", "op": "point", "sheet": "form", "at": [2, 0]},
    {"id": "top", "op": "offset", "from": "foot", "by": [0, 0.5]},
    {"id": "y", "op": "segment", "from": "foot", "to": "top"},
    {"id": "a", "op": "point", "sheet": "force", "at": [0, 0]},
    {"id": "O", "op": "dividers", "from": "a", "to": "axis:x", "length": 20},
    {"id": "H", "op": "segment", "from": "a", "to": "O"},
]
ORDINATE = {"id": "m", "op": "segment", "from": "foot", "to": "top", "reads": "M[1@0.5]"}


def sketch_with(*operations):
    return loads(json.dumps({"culmann": 1, "problem": BEAM, "drawing": [*SKETCH, *operations]}).encode())


def objects_of(document):
    return {operation.id: operation for operation in document.drawing}


def outcome(document):
    """The verdict, and the relative miss of each reading."""
    analysis = Analysis(document)
    verdict = mark(analysis)
    misses = [analysis.miss(reading) for reading in analysis.hand.readings]
    return (verdict.status, len(verdict.missing), len(verdict.wrong)), misses


def assert_survives_every_system(document):
    """Through each system in turn and home again; it is saved and opened on the way."""
    verdict, misses = outcome(document)
    tour = [*(units for units in SYSTEMS.values() if units != document.units), document.units]
    for units in tour:
        document = converted(document, units)
        if units == tour[1]:
            document = loads(dumps(document))
        assert outcome(document) == (verdict, pytest.approx(misses, abs=1e-7)), units


@pytest.mark.parametrize("name", shipped())
def test_an_example_that_is_taken_over_survives_every_system(name):
    document = load(EXAMPLE + name)
    for method, figure in Analysis(document).figures.items():
        document = take_over(document, method, figure.construction, len(figure.construction.steps))
    assert_survives_every_system(document)


@pytest.mark.parametrize("path", OLD_DRAWINGS, ids=lambda path: path.stem)
def test_a_drawing_of_the_last_release_survives_every_system(path):
    assert_survives_every_system(load(path))


@pytest.mark.parametrize(
    ("reading", "status"),
    [({"factor": 20}, "ok"), ({"times": "H"}, "ok"), ({}, "wrong"), ({"times": "y", "factor": 3}, "wrong")],
)
def test_a_hand_reading_stays_as_right_or_wrong_as_it_was(reading, status):
    document = sketch_with(ORDINATE | reading)
    assert mark(Analysis(document)).status == status
    assert_survives_every_system(document)


def test_a_typed_pole_distance_is_converted_as_a_force():
    assert objects_of(converted(sketch_with(ORDINATE | {"factor": 20}), OTHER_UNITS))["m"].factor == 20_000


def test_a_number_without_a_dimension_takes_it_from_its_use():
    document = sketch_with({"id": "k", "op": "number", "value": 20}, ORDINATE | {"times": "k"})
    objects = objects_of(converted(document, OTHER_UNITS))
    assert (objects["k"].value, objects["k"].dimension, objects["m"].factor) == (20_000, Powers(0, 1), 1)


@pytest.mark.parametrize(
    ("formula", "reads", "expected"),
    [
        ("20.0 * a", "M[1@0.5]", "20000.0 * a"),
        ("2 * a * b / 2", "M[1@0.5]", "2 * a * b / 2"),
        ("sqrt(a^2 + 0.25) * b", "M[1@0.5]", "sqrt(a^2 + 2500.0) * b"),
        ("(a^2 * 8.0)^(1/3)", "uy[1@0.5]", "(a^2 * 800.0)^(1 / 3)"),
        ("b * exp(-a / 4.0)", "Ry[A]", "b * exp(-a / 400.0)"),
    ],
)
def test_a_number_in_a_formula_takes_its_dimension_from_its_use(formula, reads, expected):
    document = sketch_with({"id": "n", "op": "compute", "formula": formula, "of": ["y", "H"], "reads": reads})
    result = objects_of(converted(document, OTHER_UNITS))["n"]
    assert (result.formula, result.factor) == (expected, 1)


def test_the_typed_terms_of_equations_are_converted():
    lever = {"id": "n", "op": "unknown", "terms": ["y", -2.5], "unknowns": 1, "index": 0, "reads": "Ry[A]"}
    assert objects_of(converted(sketch_with(lever), OTHER_UNITS))["n"].terms == ("y", -250_000)


@pytest.mark.parametrize(("path", "at"), [("member:1", 3), ("support:B", 300), ("load:F", 0.3), ("G", 0.3)])
def test_a_place_on_a_straight_is_counted_in_its_vector(path, at):
    document = sketch_with(
        {"id": "G", "op": "arrow", "from": "foot", "to": "top", "size": 7},
        {"id": "P", "op": "point-on", "of": path, "at": 3},
        {"id": "t", "op": "tangent", "of": path, "at": 3},
    )
    objects = objects_of(converted(document, OTHER_UNITS))
    assert (objects["P"].at, objects["t"].at, objects["G"].size) == (at, at, 7000)


def test_a_radius_that_is_taken_from_another_sheet_gets_a_scale():
    document = sketch_with({"id": "k", "op": "circle", "centre": "foot", "radius": "H"})
    for units, radius in ((OTHER_UNITS, 2000), (Units(), 20)):
        document = loads(dumps(converted(document, units)))
        assert Analysis(document).hand.values["k"].radius == pytest.approx(radius)
        assert len(document.drawing) == len(SKETCH) + 3


def test_a_sum_of_unlike_things_is_refused_with_its_name_and_the_cure():
    document = sketch_with({"id": "sum", "op": "total", "of": ["y", "H"]})
    with pytest.raises(Invalid, match=r"'sum' of the drawing combines unlike.*take it over anew.*delete"):
        converted(document, OTHER_UNITS)


@pytest.mark.parametrize(
    ("operations", "words"),
    [
        ([{"id": "P", "op": "point-on", "of": "member:1", "at": 1}], "'P' of the drawing would not keep"),
        ([{"id": "n", "op": "total", "of": ["EI:1"], "reads": "Ry[A]"}], "'n' of the drawing would no"),
    ],
)
def test_the_last_guard_refuses_what_has_not_scaled(operations, words):
    document = sketch_with(*operations)
    unconverted = document.problem
    with pytest.raises(Invalid, match=words):
        converted_drawing(
            document.drawing,
            document.problem,
            unconverted,
            Conversion(100, 1000),
            {"form": "length", "force": "force"},
            lambda quantity: POWERS[quantity.dimension],
        )


def test_each_sheet_has_its_own_unit():
    drawing = [Point("moments", (1, 2), id="P"), Offset("P", (3, 0), id="Q")]
    to = Conversion(100, 1000)
    result = converted_drawing(drawing, None, None, to, {"moments": "moment"}, lambda _: Powers())
    construction = Construction(result)
    assert construction.evaluate(None)["Q"] == 4e5 + 2e5j
    assert (construction.on_sheet["moments"], construction.on_sheet["plan"]) == (list(result), [])
    with pytest.raises(Invalid, match="'moments', which has no unit"):
        converted_drawing(drawing, None, None, to, {"form": "length"}, lambda _: Powers())
