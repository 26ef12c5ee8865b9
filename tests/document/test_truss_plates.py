"""What the plates of a truss show: layers, numbered rays and links, bars' labels, Bow's letters by hand."""

import json

import pytest
from msgspec.structs import replace

from app.document.edits.drawing import take_over
from app.document.file import load, loads
from app.scene.compose import compose
from app.scene.display import Display
from app.scene.fitting import fitted
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from graphics.display.view import View
from solvers.problems.typeset import load_name, plain, symbol
from tests.build import analysed, force, structure

SHEETS = ("form", "force")
GIRDER = {"A": 0, "B": 6, "C": 3 + 3j, "D": 3 + 1j}


def girder(acting, **rest):
    problem = structure(GIRDER, "A-C A-D C-D C-B D-B", {"A": "pin", "B": "roller"}, acting)
    return loads(json.dumps({"culmann": 1, "problem": problem, **rest}).encode())


def plate_of(document, sheet, **layers):
    stage = Stage(Analysis(document), Display(dimensions=False, **layers))
    return compose(stage, sheet, fitted(stage, sheet, View(width=800, height=700)), furniture=False)


def written(plate, ink=None, font=None):
    return {
        plain(text.text): plate.view.to_sheet(text.screen)
        for text in plate.texts
        if ink in (None, text.ink) and font in (None, text.font)
    }


def inks(plate):
    return {pen.ink for pen, ends in plate.strokes.items() if ends}


@pytest.mark.parametrize(
    ("layer", "on_form", "on_force"),
    [
        ("loads", "F = 10 kN", "F"),
        ("reactions", "R_A\n5 kN", "R_A"),
        ("names", "C", "N₃"),
        ("bow", "a", "a"),
        ("link_polygon", None, "O"),
    ],
)
def test_a_layer_takes_its_own_from_both_sheets(layer, on_form, on_force):
    document = load("example:roof-girder")
    for sheet, own in zip(SHEETS, (on_form, on_force), strict=True):
        without = plate_of(document, sheet, **{layer: False})
        if own:
            assert own in written(plate_of(document, sheet)) and own not in written(without)
        assert ("link" in inks(without)) == (layer != "link_polygon")
        assert ("a" in written(without)) == (layer != "bow")
        assert {"tension", "compression"} <= inks(without)


def test_construction_lines_go_without_the_link_polygon_and_no_layer_takes_a_hand_drawing():
    document = load("example:roof-girder")
    assert inks(plate_of(document, "force")) - inks(plate_of(document, "force", construction=False)) == {
        "faint"
    }
    shown = Analysis(document).shown
    own = take_over(document, shown.name, shown.construction, len(shown.construction.steps), shown.marks)
    assert {"link", "faint", "load"} <= inks(
        plate_of(own, "force", construction=False, link_polygon=False, loads=False)
    )


def test_values_are_a_layer_and_compression_is_heavier_than_tension():
    for sheet in SHEETS:
        bare, valued = (plate_of(load("example:roof-girder"), sheet, values=on) for on in (False, True))
        assert not any("10.61" in text for text in written(bare))
        assert any(text.endswith("−10.61") for text in written(valued))
        tension, compression = (
            [pen.width for pen in bare.strokes if pen.ink == ink] for ink in ("tension", "compression")
        )
        assert max(tension) < 0.8 * min(compression)


@pytest.mark.parametrize(
    ("name", "numbers"), [("pratt-truss", range(1, 7)), ("overhanging-beam", (1, 5, 11))]
)
def test_rays_and_links_have_the_same_numbers(name, numbers):
    form, forces = (
        {text for text in written(plate_of(load(f"example:{name}"), sheet), "link") if text.isdigit()}
        for sheet in SHEETS
    )
    assert form == forces == set(map(str, numbers))


@pytest.mark.parametrize("name", ["pratt-truss", "fink-truss"])
def test_under_vertical_loads_the_link_polygon_hangs_below_the_truss(name):
    document = load(f"example:{name}")
    links = [
        end for pen, ends in plate_of(document, "form").strokes.items() if pen.ink == "link" for end in ends
    ]
    assert max(end.imag for end in links) < min(y for _, y in document.problem.nodes.values())


@pytest.mark.parametrize("joint", ["C", "D"])
def test_by_hand_the_space_left_of_the_load_is_a_whichever_chord_is_loaded(joint):
    plate = plate_of(girder({"F": force(joint, 0, -10)}), "form")
    letters, panels = written(plate, font="bow"), written(plate, font="panel")
    assert letters["a"].real < 3 < letters["b"].real and "c" in letters
    assert panels["1"].real < 3 < panels["2"].real


def test_by_hand_the_spaces_take_the_names_of_the_points_drawn():
    drawing = [
        {"op": "point", "id": "p", "sheet": "force", "at": [0, 0], "label": "p"},
        {"op": "lay-off", "id": "q", "from": "p", "force": "load:F", "label": "q"},
        {"op": "divide", "id": "m", "from": "p", "to": "q"},
        {"op": "parallel", "id": "rafter", "through": "q", "to": "member:4"},
        {"op": "parallel", "id": "tie", "through": "m", "to": "member:5"},
        {"op": "meet", "id": "first", "of": ["rafter", "tie"], "label": "1", "style": "bow"},
    ]
    document = girder({"F": force("C", 0, -10)}, drawing=drawing)
    plate = plate_of(document, "form")
    letters, panels = written(plate, font="bow"), written(plate, font="panel")
    assert letters["p"].real < 3 < letters["q"].real and panels["2"].real < 3 < panels["1"].real
    assert not written(plate_of(replace(document, layers={"bow": False}), "form"), font="bow")


@pytest.mark.parametrize("name", ["exercise-cantilever", "exercise-bracket"])
def test_from_a_free_end_the_letters_are_those_of_the_task(name):
    """Both tasks draw the parallel to the upper bar through the tail of the load, which is a."""
    letters = written(plate_of(load(f"example:{name}"), "form"), font="bow")
    assert letters["a"].imag > letters["b"].imag


def test_guide_lines_stop_under_the_heading():
    plate = plate_of(girder({"F": force("C", 0, -10)}), "form")
    ends = [end for pen, ends in plate.curves if pen.dash == "dotted" for end in ends]
    assert 28 < min(plate.view.to_screen(end).imag for end in ends) < 70


def test_a_load_is_typeset_unless_its_name_is_a_word():
    assert [load_name(name) for name in ("F12", "q", "W_left", "wind")] == [
        symbol("F", "12"),
        symbol("q"),
        symbol("W", "left"),
        "wind",
    ]


def test_the_stroke_of_a_cut_does_not_double_back():
    joints = {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [4, 3]}
    bars = {name: {"from": name[0], "to": name[1]} for name in ("AB", "BC", "CD", "AD", "BD")}
    problem = {
        "type": "structure",
        "nodes": joints,
        "members": {name: bar | {"kind": "bar"} for name, bar in bars.items()},
        "supports": {"A": {"type": "pin"}, "C": {"type": "roller"}},
        "loads": {"F": {"type": "force", "node": "B", "vector": [0, -12]}},
    }
    analysis = analysed(problem, {"type": "section-cut", "members": ["AD", "BD", "BC"]})
    (stroke,) = (one for one in analysis.shown.values.values() if len(getattr(one, "corners", ())) == 5)
    xs = [corner.real for corner in stroke.corners]
    assert xs in (sorted(xs), sorted(xs, reverse=True))
