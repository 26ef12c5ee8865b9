"""Cremona diagrams of simple trusses against the solver."""

import random

import pytest
from msgspec.structs import replace

from app.document.edits.whole import new_document
from app.document.file import load
from app.kinds.structure import generators
from app.verify.analysis import Analysis
from app.verify.marking import is_wrong
from graphics.construction.straights import Parallel
from tests.build import analysed, force, placed, random_truss, structure, worst_miss


@pytest.mark.parametrize("cantilever", [False, True])
def test_drawn_equals_exact_on_random_trusses_anywhere_at_any_scale(cantilever):
    for seed in range(150):
        truss = placed(random_truss(seed, cantilever=cantilever, inner=seed % 3), random.Random(seed))
        assert worst_miss(analysed(truss, "cremona")) < 1e-8, seed


@pytest.mark.parametrize("kind", generators.KINDS)
@pytest.mark.parametrize("panels", [2, 3, 8])
def test_generated_trusses(kind, panels):
    analysis = Analysis(new_document(generators.truss(kind, panels, 24, 3, 10)))
    assert analysis.solution.state == "determinate"
    assert worst_miss(analysis) < 1e-10


def test_a_bent_operation_makes_the_comparison_fail(monkeypatch):
    honest = Parallel.apply

    def bent(self, through, line):
        drawn = honest(self, through, line)
        return drawn._replace(vector=drawn.vector * (1 + 0.1j)) if self.to == "member:2" else drawn

    monkeypatch.setattr(Parallel, "apply", bent)
    analysis = Analysis(load("example:roof-girder"))
    wrong = {row.quantity for row in analysis.rows if is_wrong(analysis, row.reading)}
    assert {"N[1]", "N[2]"} <= wrong and "Ry[A]" not in wrong
    assert analysis.exact("N[2]") == pytest.approx(7.90569415)


TRIANGLE = {"A": 0, "B": 4, "C": 2 + 2j}
SPECIAL = {
    "three rollers": structure(
        TRIANGLE,
        "A-B B-C C-A",
        {"A": "roller", "B": {"type": "roller", "angle": 60}, "C": {"type": "roller", "angle": 0}},
        {"F": force("C", 1, -5)},
    ),
    "two rollers": structure(
        TRIANGLE, "A-B B-C C-A", {"A": "roller", "B": "roller"}, {"F": force("C", 0, -5)}
    ),
    "a load on the pin alone": structure(
        TRIANGLE, "A-B B-C C-A", {"A": "pin", "B": "roller"}, {"F": force("A", 2, -5)}
    ),
    "balanced loads": structure(
        TRIANGLE, "A-B B-C C-A", {"A": "pin", "B": "roller"}, {"F": force("A", -2, 0), "G": force("B", 2, 0)}
    ),
    "a strut for a roller": structure(
        TRIANGLE | {"D": 5 - 2j}, "A-B B-C C-A B-D", {"A": "pin", "D": "pin"}, {"F": force("C", 1, -5)}
    ),
    "loads on both sides of two pins": structure(
        TRIANGLE | {"D": 1.6 + 0.4j, "E": 4 + 2j},
        "A-C C-B A-D D-C C-E E-B",
        {"A": "pin", "B": "pin"},
        {"F": force("D", 0, -5), "G": force("E", 1, -3)},
    ),
    "an outrigger on its own roller": structure(
        TRIANGLE | {"D": 7 + 1j},
        "A-B B-C C-A C-D",
        {"A": "pin", "B": "roller", "D": "roller"},
        {"F": force("D", 3, -5), "G": force("C", 0, -2)},
    ),
}


@pytest.mark.parametrize("name", SPECIAL)
def test_special_supports(name):
    assert worst_miss(analysed(SPECIAL[name], "cremona")) < 1e-9


def test_the_pole_changes_nothing_unless_it_is_on_the_load_line():
    document = load("example:fink-truss")
    for pole in [(7, 3), (-40, -11), (0.5, -100)]:
        options = replace(document.constructions["c"], pole=pole)
        assert worst_miss(Analysis(replace(document, constructions={"c": options}))) < 1e-9
    analysis = Analysis(replace(document, constructions={"c": replace(options, pole=(0, -5))}))
    assert "Move the pole" in analysis.notes[0]
    assert analysis.exact("Ry[A]") == pytest.approx(18)
