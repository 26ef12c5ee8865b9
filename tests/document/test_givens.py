"""Every given is on the sheet, and a value typed into a dimension changes the problem."""

import itertools
import json
import math
import re
from pathlib import Path

import pytest
from msgspec.structs import replace

from app.document.edits.scaling import converted
from app.document.edits.stretching import with_chain_at
from app.document.file import dumps, load, loads
from app.document.model import Exercise
from app.export.paper import Paper, pages
from app.panels.fields.table import fields_for
from app.scene.compose import compose, fitted
from app.scene.display import Display
from app.scene.givens import givens_of
from app.scene.stage import Stage
from app.verify.alteration import alteration
from app.verify.analysis import Analysis
from app.verify.variants import variants
from graphics.display.labels import place_labels
from graphics.display.plate import Label, Plate, text_size
from graphics.display.view import View
from graphics.methods.options import Question
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference
from solvers.problems.typeset import plain
from solvers.problems.units import Units

RESOURCES = Path(__file__).parents[2] / "resources"
SHIPPED = sorted(RESOURCES.glob("*/*.culmann"))
# The form sheet in a window of 1366 × 768, under an exercise's task.
WINDOW = View(width=500, height=480)
NUMBER = re.compile(r"(?<![\w.])\d+(?:\.\d+)?(?:e[+-]\d+)?")
SCALARS = {"EI", "EA", "E", "thickness", "mu", "friction", "weight", "value", "wrap", "radius", "length"}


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


def box(text):
    half = text_size(text.text, text.font) / 2
    return text.screen - half, text.screen + half


def legible(plate):
    """The texts that are wholly on the sheet, and under no other."""
    boxes = [box(text) for text in plate.texts]

    def touch(one, other):
        across = min(one[1].real, other[1].real) - max(one[0].real, other[0].real)
        return across > 1 and min(one[1].imag, other[1].imag) - max(one[0].imag, other[0].imag) > 1

    return [
        plain(text.text)
        for text, own in zip(plate.texts, boxes, strict=True)
        if min(own[0].real, own[0].imag, plate.view.width - own[1].real, plate.view.height - own[1].imag) > -3
        and not any(touch(own, other) for other in boxes if other is not own)
    ]


def slope(x, y):
    """Nothing for what is level or upright."""
    degrees = round(math.degrees(math.atan2(abs(y), abs(x))), 6)
    return [degrees] if 0 < degrees < 90 else []


def scalars(tree, key=""):
    """The numbers of a problem as its file has them, but for its coordinates."""
    if isinstance(tree, dict):
        if "mu" in tree and "angle" in tree:  # a contact is known by the slope of its surface
            tree = tree | {"angle": tree["angle"] + 90}
        for name, child in tree.items():
            yield from scalars(child, key if key in ("given", "couples") and name != "through" else name)
    elif isinstance(tree, list) and key in ("vector", "force"):
        yield from (math.hypot(*tree), *slope(*tree))
    elif isinstance(tree, list) and key in ("start", "end", "settlement"):
        yield math.hypot(*tree)
    elif key in ("EI_along", "angles"):
        yield from (float(number) for number in NUMBER.findall(json.dumps(tree)))
    elif isinstance(tree, int | float) and key == "angle":
        yield from slope(math.cos(math.radians(tree)), math.sin(math.radians(tree)))
    elif isinstance(tree, int | float) and key in {
        *SCALARS,
        "given",
        "couples",
        "span",
        "force",
        "start",
        "end",
    }:
        yield abs(tree)


def coordinates(document, tree):
    """The x and the y of all that a student must set out."""
    points = [*tree.get("nodes", {}).values(), *tree.get("outline", ())]
    for group in ("forces", "unknowns", "contacts"):
        points += [entry["point"] for entry in tree.get(group, {}).values()]
    for part in tree.get("parts", {}).values():
        points += part.get("points") or [part["centre"]]
    if tree["type"] == "cable":
        points += [tree["from"], tree["to"], *filter(None, [tree["given"].get("through")])]
    xs, ys = [x for x, _ in points], [y for _, y in points]
    places = [(wanted.of, wanted.at) for wanted in document.ask if wanted.of in tree.get("members", ())]
    for entry in tree.get("loads", {}).values():
        if "x" in entry:
            xs += entry["x"] if isinstance(entry["x"], list) else [entry["x"]]
        elif "member" in entry:
            places += [(entry["member"], at) for at in entry.get("span", [entry.get("at")])]
    if effect := getattr(document.chosen, "effect", None):
        places.append((effect.of, effect.at))
    for member, at in places:
        if at is not None:
            axis = document.problem.axis(member)
            is_column = axis.start.real == axis.end.real
            (ys if is_column else xs).append(axis.point(at).imag if is_column else axis.point(at).real)
    xs += [wanted.at for wanted in document.ask if wanted.symbol == "ordinate"]
    return xs, ys


def missing(document, plate):
    """The given numbers that cannot be read off the plate to four digits."""
    tree = json.loads(dumps(document))["problem"]
    wanted = [*scalars(tree), *(weight for _, weight in getattr(document.chosen, "train", ()))]
    for values in coordinates(document, tree):
        wanted += [high - low for low, high in itertools.pairwise(sorted(values)) if high - low > 1e-5]
    written = [float(number) for text in legible(plate) for number in NUMBER.findall(text)]
    return [
        value
        for value in wanted
        if value and not any(math.isclose(value, number, rel_tol=6e-4) for number in written)
    ]


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.stem)
def test_every_given_is_written_in_the_exercise_and_on_the_worksheet(path):
    document = as_exercise(load(path))
    stage = Stage(Analysis(document), Display())
    assert missing(document, compose(stage, "form", fitted(stage, "form", WINDOW))) == []
    (_, worksheet), *_ = pages(stage, Paper(layout="worksheet"))[0].plates
    assert missing(document, worksheet) == []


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
