"""Damaged input is read or refused; it never raises anything else. CULMANN_RUNS lengthens the run."""

import contextlib
import json
import os
import random

import pytest

from app.document.file import EXAMPLE, dumps, load, loads, shipped
from app.document.importing.formats import as_document, read_csv
from app.document.importing.obj import read_obj
from app.document.numbers import parse_number, parse_typed
from app.scene.compose import compose
from app.scene.display import Display
from app.scene.fitting import fitted
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from graphics.display.plate import Plate
from graphics.display.symbols import hatch_upright
from graphics.display.view import View
from solvers.problems.errors import Refusal
from solvers.problems.units import Units
from tests.tables import BARS, TABLES

SEEDS = range(200 * int(os.environ.get("CULMANN_RUNS", "1")))
ODD = [0, -1, 1, 2, 0.5, 1e-12, 1e-300, 1e12, -1e30, "", "A", "1", "N[1]", None, True, [], {}, [0, 0]]
PIECES = [*'0123456789.,;-+e/"\n\t ()^*<@\\#\0é', "nan", "inf", "1e308", "sqrt", "pi", "mm", "kN", "l ", "v "]


def slots(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from slots(node[key])


def damaged_document(seed):
    rng = random.Random(seed)
    tree = json.loads(dumps(load(EXAMPLE + rng.choice(shipped()))))
    for _ in range(rng.randint(1, 2)):
        node, key = rng.choice(every := list(slots(tree)))
        alike = [one[name] for one, name in every if type(one[name]) is type(node[key])]
        if (roll := rng.random()) < 0.2:
            del node[key]
        else:
            node[key] = json.loads(json.dumps(rng.choice(ODD if roll < 0.7 else alike)))
    return json.dumps(tree).encode()


def damaged(text, seed):
    rng = random.Random(seed)
    for _ in range(rng.randint(1, 5)):
        at = rng.randint(0, len(text))
        text = text[:at] + rng.choice(PIECES) * rng.randint(0, 2) + text[at + rng.randint(0, 3) :]
    return text


def show(document):
    assert loads(dumps(document)) == document
    stage = Stage(analysis := Analysis(document), Display(exact=True))
    assert len(analysis.rows) == analysis.row_count
    for sheet in stage.analysis.sheets:
        compose(stage, sheet, fitted(stage, sheet, View()))


READERS = {
    "document": lambda seed: show(loads(damaged_document(seed))),
    "csv": lambda seed: show(as_document(read_csv(damaged((BARS, TABLES)[seed % 2], seed).encode()), "")[0]),
    "obj": lambda seed: show(
        as_document(
            read_obj(damaged("v 0 0 0\nv 4 0 0\nv 2 2 0\nv 2 3\nl 1 2 3 1\nl 3 4\n", seed).encode()), ""
        )[0]
    ),
    "number": lambda seed: parse_number(damaged("sqrt(2)*3/8 mm", seed), "length"),
    "point": lambda seed: parse_typed(damaged("@1,5; 2", seed), "length", Units()),
}


@pytest.mark.parametrize("reader", READERS)
def test_damage_is_read_or_refused(reader):
    failures = {}
    for seed in SEEDS:
        try:
            with contextlib.suppress(Refusal):
                READERS[reader](seed)
        except Exception as error:
            failures.setdefault(repr(error)[:120], seed)
    assert not failures


@pytest.mark.parametrize(("example", "key"), [("rod-under-compression", "length"), ("sliding-beam", "EI")])
def test_a_size_whose_square_is_zero_is_refused(example, key):
    tree = json.loads(dumps(load(EXAMPLE + example)))
    tree["problem"][key] = 1e-300
    with pytest.raises(Refusal, match=rf"problem\.{key}: .*above zero"):
        loads(json.dumps(tree).encode())


def test_a_vanishing_line_load_on_an_arch_is_drawn():
    tree = json.loads(dumps(load(EXAMPLE + "three-hinged-arch")))
    for one in tree["problem"]["loads"].values():
        one.update({"start": [0, 1e-300]} if one["type"] == "line" else {})
    show(loads(json.dumps(tree).encode()))


def test_a_hatched_figure_far_off_the_sheet_leaves_no_strokes():
    plate = Plate(View())
    hatch_upright(plate, "link", [1e30, 2e30, 1e30 + 1e30j])
    assert not any(plate.strokes.values())
