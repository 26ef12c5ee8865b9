"""Every given is on the sheet, and a value typed into a dimension changes the problem."""

import itertools
import json
from pathlib import Path

import pytest
from msgspec.structs import replace

from app.document.edits.scaling import converted
from app.document.edits.stretching import with_chain_at
from app.document.file import dumps, load, loads
from app.document.model import Exercise
from app.panels.fields.table import fields_for
from app.scene.compose import compose
from app.scene.display import Display
from app.scene.fitting import fitted
from app.scene.givens import givens_of
from app.scene.stage import Stage
from app.verify.alteration import alteration
from app.verify.analysis import Analysis
from app.verify.variants import variants
from graphics.display.labels import place_labels
from graphics.display.plate import Label, Plate
from graphics.display.view import View
from graphics.methods.options import Question
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference
from solvers.problems.typeset import plain
from solvers.problems.units import Units
from tests.plates import box, legible, missing

RESOURCES = Path(__file__).parents[2] / "resources"
SHIPPED = sorted(RESOURCES.glob("*/*.culmann"))
# The form sheet in a window of 1366 × 768, under an exercise's task.
WINDOW = View(width=500, height=480)


def example(name):
    return load(RESOURCES / "examples" / f"{name}.culmann")


def made(problem, **more):
    return loads(json.dumps({"culmann": 1, "problem": problem, **more}).encode())


def as_exercise(document):
    return replace(document, exercise=Exercise(), drawing=(), steps=())


def form_plate(document, display=Display(), view=WINDOW):  # noqa: B008 (it is frozen)
    stage = Stage(Analysis(document), display)
    return compose(stage, "form", fitted(stage, "form", view))


def words(plate):
    return " ".join(plain(text.text) for text in plate.texts)


@pytest.mark.parametrize("name", ["overhanging-beam", "cable", "exercise-biezeno", "wind-on-a-roof"])
def test_a_variant_has_its_own_numbers(name):
    for variant in variants(example(name), 2, seed=3):
        assert missing(variant, form_plate(variant)) == []


@pytest.mark.parametrize("name", ["sliding-beam-with-friction", "biezeno-table", "catenary", "masonry-arch"])
def test_an_exercise_is_the_same_without_its_solution(name):
    analysis = Analysis(as_exercise(example(name)))
    plates = []
    for _ in range(2):
        stage = Stage(analysis, Display(dimensions=True, exact=True))
        plates.append(compose(stage, "form", fitted(stage, "form", WINDOW)))
        analysis.solution, analysis.figures = None, {}
    assert words(plates[0]) == words(plates[1])


def test_elsewhere_the_givens_are_a_layer():
    beam = example("deflected-beam")
    assert "EI" not in words(form_plate(beam, Display(dimensions=False)))
    assert "EI = 4080 kN·m²" in words(form_plate(beam, Display(dimensions=True)))


def test_words_for_what_no_chain_measures():
    girder = made(
        {
            "type": "structure",
            "nodes": {"A": [0, 0], "B": [4, 0], "C": [9, 0]},
            "members": {
                "1": {"from": "A", "to": "B", "kind": "beam", "EI": 900, "EA": 7000},
                "2": {"from": "B", "to": "C", "kind": "beam", "EI": 1250.5, "EA": 7000},
            },
            "supports": {
                "A": {"type": "pin"},
                "C": {"type": "roller", "angle": 60, "settlement": [0, -0.012]},
            },
        }
    )
    text = words(form_plate(as_exercise(girder)))
    for note in ("EI = 900 kN·m² (member 1)", "EI = 1250.5 kN·m² (member 2)", "C settles 12 mm down", "60°"):
        assert note in text
    assert text.count("EA") == 1
    assert "influence line of M₁(3 m)" in words(
        form_plate(as_exercise(example("influence-line-hinged-girder")))
    )


def test_a_given_label_is_never_dropped():
    plate = Plate(WINDOW)
    plate.labels += [Label(f"F{index} = 10 kN", 0j, "value", is_given=True) for index in range(16)]
    place_labels(plate)
    assert len(legible(plate)) == 16


def beam_through(xs):
    nodes = {f"J{index}": [x, 0] for index, x in enumerate(xs)}
    members = {start: {"from": start, "to": end, "kind": "beam"} for start, end in itertools.pairwise(nodes)}
    return made({"type": "structure", "nodes": nodes, "members": members})


def dimensions(plate):
    return [key for key in plate.targets if key.startswith("dimension:")]


def test_a_crowded_chain_thins_itself_and_an_exercise_spells_it_out():
    layer = Display(dimensions=True, names=False)
    assert "40 × 1.5 m" in legible(form_plate(beam_through([1.5 * index for index in range(41)]), layer))
    uneven = beam_through([index + index**2 / 100 for index in range(41)])
    plate = form_plate(uneven, layer)
    assert 2 < len(dimensions(plate)) < 12 and len(legible(plate)) == len(plate.texts)
    assert missing(uneven, form_plate(as_exercise(uneven), layer)) == []
    assert dimensions(form_plate(beam_through(range(400)), layer)) == ["dimension:level@0:1"]


def test_the_chain_leaves_the_room_under_a_beam_free_and_clears_its_loads():
    for document in (example("overhanging-beam"), as_exercise(example("overhanging-beam"))):
        plate = form_plate(document, Display(dimensions=True))
        line = plate.view.to_screen(plate.targets["dimension:level@0:1"].corners[0]).imag
        assert all(box(text)[0].imag > line for text in plate.texts if text.ink == "load")


def typed(document, chain, first, value):
    _, (field, *_) = fields_for(Analysis(document), [Reference("dimension", chain, first, first + 1)])
    assert field.label == "Value"
    return loads(dumps(field.change(value)))


def lengths(document):
    return {
        (chain.name, index): high - low
        for chain in givens_of(Analysis(document)).chains
        for index, (low, high) in enumerate(itertools.pairwise(chain.stations()))
    }


@pytest.mark.parametrize(
    "name",
    [
        "overhanging-beam", "three-hinged-arch", "bryla-three-hinged-arch", "influence-line-truss", "cable",
        "ladder", "bent-wire", "sliding-beam", "rod-under-compression",
    ],
)  # fmt: skip
def test_a_typed_value_changes_its_own_dimension_and_no_other(name):
    document = example(name)
    questions = {
        key: replace(options, by_hand=True)  # to draw it is not needed, and slow
        for key, options in document.constructions.items()
        if isinstance(options, Question)
    }
    document = replace(document, constructions=questions)
    before = lengths(document)
    assert before
    for (chain, index), length in before.items():
        after = lengths(typed(document, chain, index, 0.9 * length))
        assert after == pytest.approx(before | {(chain, index): 0.9 * length})


def test_markers_and_line_loads_keep_their_stations():
    after = typed(example("overhanging-beam"), "level", 0, 4.0)
    assert after.problem.nodes == {"A": (0, 0), "B": (10, 0), "C": (12, 0)}
    assert (after.problem.loads["F1"].at, after.problem.loads["q"].span) == (0.4, (0.6, 1))
    assert after.ask == ("V[1@0.5]", "M[1@0.5]")
    with pytest.raises(Invalid, match="greater than zero"):
        typed(after, "level", 0, 0.0)


def test_the_place_of_a_chain_is_saved_and_converted_and_alters_no_exercise():
    exercise = as_exercise(example("overhanging-beam"))
    moved = loads(dumps(with_chain_at(exercise, "level", -1.5)))
    assert form_plate(moved).targets["dimension:level@0:1"].corners[0] == pytest.approx(-1.5j)
    assert alteration(moved, exercise) is None
    assert converted(moved, Units("mm", "N")).dimensions == {"level": -1500}
    assert b"dimensions" not in dumps(exercise)


def test_nothing_is_drawn_from_a_dimension():
    drawing = [{"id": "a", "op": "line", "from": "node:A", "to": "dimension:level@0:1"}]
    tree = json.loads(dumps(example("overhanging-beam")))
    with pytest.raises(Invalid, match="nothing can be drawn from a dimension"):
        made(tree["problem"], drawing=drawing)
