"""Every example, every step of it, and random homework, measured in the window and on A4."""

import random

import pytest
from msgspec.structs import replace

from app.contract.lookup import suited
from app.document.file import EXAMPLE, load, shipped
from app.export.paper import Paper, pages
from app.scene.stage import steps_of
from tests import hand_problems
from tests.build import document
from tests.plates import ID, faults, missing

NAMES = [*shipped(), *shipped("lessons")]
BATCHES = 8


def in_the_window(user):
    sheets = [sheet for sheet in user.board.sheets if sheet.isVisible()]
    return [fault for sheet in sheets for fault in faults(sheet.plate, user.session.stage)]


def on(page, stage=None):
    return [fault for _, plate in page.plates for fault in faults(plate, stage if plate.sheet else None)]


def on_a_worksheet(stage):
    """Its solution is the finished drawing on A4."""
    question, *solution = pages(stage, Paper(layout="worksheet"))
    (_, form), *_ = question.plates
    lacking = [f"the worksheet lacks {value:g}" for value in missing(stage.document, form)]
    return lacking + [f"A4, {fault}" for page in (question, *solution) for fault in on(page)]


def beside_the_sheets(user):
    board, stage = user.board, user.session.stage
    model = board.results.table.model()
    yield from (model.data(model.index(row, 0)) for row in range(model.rowCount()))
    yield from (label.text() for label in (board.guide.words, board.guide.task, board.guide.notes))
    yield from (editor.text() for editor in board.properties.editors.values() if hasattr(editor, "text"))
    yield from (stage.caption(step + 1) for step in range(len(steps_of(stage.analysis))))


def in_each_step(user):
    stage = user.session.stage
    count = len(steps_of(stage.analysis))
    for step, page in enumerate(pages(stage, Paper(layout="steps")) if count else (), 1):
        user.board.player.go_to(step)
        yield from (f"step {step}, {fault}" for fault in in_the_window(user))
        yield from (f"step {step} on A4, {fault}" for fault in on(page, stage.at_step(step)))


@pytest.mark.parametrize("batch", range(BATCHES))
def test_the_examples_and_their_steps(user, batch):
    found = []
    for name in NAMES[batch::BATCHES]:
        user.session.open(load(EXAMPLE + name))
        own = [f"program name {text!r}" for text in beside_the_sheets(user) if ID.search(text)]
        own += [*in_the_window(user), *on_a_worksheet(user.session.stage), *in_each_step(user)]
        found += [f"{name}: {fault}" for fault in own]
    assert found == []


def homework(seed):
    make = (hand_problems.truss, hand_problems.beam, hand_problems.frame)[seed % 3]
    problem, ask = make(random.Random(seed))
    made = document(problem, ask=ask)
    return replace(made, constructions={"c": suited(made.problem)})


@pytest.mark.parametrize("batch", range(BATCHES))
def test_random_trusses_beams_and_frames(user, batch):
    found = []
    for seed in range(batch, 200, BATCHES):
        user.session.open(homework(seed))
        assert user.session.analysis.shown is not None
        found += [f"{seed}: {fault}" for fault in (*in_the_window(user), *on_a_worksheet(user.session.stage))]
    assert found == []
