"""Every example and lesson, and the generated parts of the manual."""

import re
from pathlib import Path

import pytest

from app.contract.lookup import all_kinds
from app.document.file import EXAMPLE, load, shipped
from app.export.formats import export
from app.scene.display import Display
from app.scene.stage import steps_of
from app.verify.analysis import Analysis
from app.verify.free_bodies.hints import diagram_hint
from app.verify.hints import next_hint
from app.verify.marking import mark
from app.verify.variants import start_practice
from graphics.methods.constant_chord import ConstantChord
from graphics.methods.rope import RopeSpiral
from scripts.make_docs import pages

ROOT = Path(__file__).parents[2]
NAMES = [*shipped(), *shipped("lessons")]
EXERCISES = [name for name in NAMES if name.startswith(("exercise", "lesson"))]


@pytest.mark.parametrize("name", NAMES)
def test_it_opens_solves_and_exports(name, qapp, tmp_path):
    analysis = Analysis(load(EXAMPLE + name))
    assert analysis.document.title
    assert all("indeterminate" in remark for remark in analysis.remarks)
    assert analysis.refusal is None or analysis.shown
    for figure in analysis.figures.values():  # a pole that can be dragged needs an option to keep it in
        assert "pole" not in figure.handles.values() or hasattr(
            analysis.document.constructions[figure.name], "pole"
        )
    for figure in (*analysis.figures.values(), analysis.hand):
        assert not [reading.quantity for reading in figure.readings if reading.drawn is None]
    for row in analysis.rows:
        if row.by is not None:  # a method need not draw every quantity, but what it draws must be defined
            assert row.reading is not None, row.quantity
            miss = analysis.miss(row.reading)
            assert miss is not None and abs(miss) < 0.02, row.quantity
    middle = len(steps_of(analysis)) // 2
    for suffix, display in ((".pdf", Display(exact=True)), (".svg", Display(step=middle))):
        export(analysis, tmp_path / f"out{suffix}", display)
        assert (tmp_path / f"out{suffix}").stat().st_size > 1000


@pytest.mark.parametrize("name", EXERCISES)
def test_its_hints_draw_an_answer_that_passes_its_check(name):
    document = load(EXAMPLE + name)
    analysis = Analysis(start_practice(document) if document.practice else document)
    assert mark(analysis, 2).status == "incomplete"
    for _ in range(30):
        if (hint := diagram_hint(analysis.document) or next_hint(analysis)) is None:
            break
        analysis = Analysis(hint.drawn, analysis)
    assert mark(analysis, 2).status == "ok"


def test_there_is_a_lesson_for_each_method():
    taught = {type(one) for name in shipped("lessons") for one in load(EXAMPLE + name).constructions.values()}
    asides = {ConstantChord, RopeSpiral}
    assert taught == {method.options for kind in all_kinds() for method in kind.methods} - asides


def test_the_generated_pages_are_up_to_date(qapp):
    assert all(path.read_text("utf-8") == text for path, text in pages().items()), "run scripts/make_docs.py"


def test_the_manuals_links_lead_somewhere():
    for page in (ROOT / "README.md", *ROOT.glob("docs/**/*.md")):
        text = page.read_text("utf-8")
        for link in re.findall(r"\]\((?!https?:)([^)#]+)", text):
            assert (page.parent / link).exists(), (page.name, link)
        assert set(re.findall(r"example:([a-z0-9-]+)", text)) <= set(NAMES), page.name
