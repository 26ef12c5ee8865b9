"""Each row says how its drawn value was got."""

import json

import pytest
from msgspec.structs import replace

from app.cli import main
from app.document.file import load
from app.export.paper import Paper, pages
from app.scene.display import Display
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from tests.build import document, structure

BEAM = structure(
    {"A": 0, "B": 8},
    "A-B",
    {"A": "pin", "B": "roller"},
    {"F": {"type": "force", "member": "1", "at": 0.5, "vector": [0, -10]}},
    kind="beam",
)
LOAD_LINE = [
    {"id": "a", "op": "point", "sheet": "force", "at": [1, 2]},
    {"id": "b", "op": "lay-off", "from": "a", "force": "load:F"},
    {"id": "F", "op": "segment", "from": "b", "to": "a"},
]


def hows(analysis):
    return {row.quantity: analysis.how(row) for row in analysis.rows if row.drawn is not None}


@pytest.mark.parametrize(
    ("objects", "how"),
    [
        (
            [{"id": "r", "op": "divide", "from": "a", "to": "b"}, {"op": "segment", "from": "r", "to": "a"}],
            "measured",
        ),
        ([{"op": "compute", "formula": "a / 2", "of": ["F"]}], "measured"),
        ([{"op": "compute", "formula": "a - 5", "of": ["F"]}], "calculated"),
        ([{"op": "compute", "formula": "a / 2", "of": ["load:F"]}], "calculated"),
        (
            [
                {"id": "r", "op": "point", "sheet": "force", "at": [1, -3]},
                {"op": "segment", "from": "r", "to": "a"},
            ],
            "by-eye",
        ),
        (
            [
                {"id": "r", "op": "offset", "from": "a", "by": [0, -5]},
                {"op": "segment", "from": "r", "to": "a"},
            ],
            "by-eye",
        ),
        ([{"op": "number", "value": 5}], "typed"),
    ],
)
def test_a_hand_reading(objects, how):
    drawing = [*LOAD_LINE, *objects[:-1], objects[-1] | {"id": "answer", "reads": "Ry[A]"}]
    analysis = Analysis(replace(document(BEAM, drawing=drawing), constructions={}))
    assert analysis.hand.drawn("answer") == 5 and hows(analysis) == {"Ry[A]": how}


def test_a_cremona_diagram_and_an_ordinate_times_h_are_measured():
    for example in ("roof-girder", "overhanging-beam"):
        assert set(hows(Analysis(load(f"example:{example}"))).values()) == {"measured"}


def test_the_json_and_the_pdf_have_it(capsys):
    main(["solve", "example:cable", "--json"])
    found = {row["quantity"]: row["how"] for row in json.loads(capsys.readouterr().out)["results"]}
    assert found["sag"] == "measured" and found["length"] == "calculated"
    stage = Stage(Analysis(load("example:cable")), Display())
    written = {
        text.text for page in pages(stage, Paper()) for _, plate in page.plates for text in plate.texts
    }
    assert {"How", "measured", "calculated"} <= written


def test_a_note_says_why_a_value_is_missing_or_off():
    coarse = load("example:deflected-beam")
    (name, options), *_ = coarse.constructions.items()
    coarse = replace(coarse, constructions={name: replace(options, strips=2)})
    assert any("with few strips" in note for note in Analysis(coarse).notes)
    assert any("only an exact value" in note for note in Analysis(load("example:section-cut")).notes)
    assert Analysis(load("example:roof-girder")).notes == []
