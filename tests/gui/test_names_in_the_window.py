"""No id of a quantity is shown where its name should be."""

import re

import pytest

from app.document.file import shipped
from app.scene.stage import steps_of

ID = re.compile(r"\w\[[^\]]+\]|\b(mu_min|tip_[xy]|tip_angle|Mroot|Tmax|Pmax|Fmin|Fmax|angle1|Ixy)\b")


def everything_written(user):
    board = user.board
    model = board.results.table.model()
    yield from (model.data(model.index(row, 0)) for row in range(model.rowCount()))
    yield from (text.text for sheet in board.sheets for text in sheet.plate.texts)
    yield from (label.text() for label in (board.guide.words, board.guide.task, board.guide.notes))
    yield from (editor.text() for editor in board.properties.editors.values() if hasattr(editor, "text"))
    yield from (user.session.stage.caption(step + 1) for step in range(len(steps_of(user.session.analysis))))


@pytest.mark.parametrize("folder", ["examples", "lessons"])
def test_the_table_sheets_captions_and_notes_use_names(user, folder):
    for name in shipped(folder):
        user.open(f"example:{name}")
        assert not [text for text in everything_written(user) if ID.search(text)], name


def test_a_message_uses_names_and_a_field_takes_them(user):
    user.open("example:exercise-roof-girder")
    user.command("Hint")
    assert not ID.search(user.notice) and re.search("[A-Z][_₁-₉]", user.notice)
    user.open("example:cantilever-beam")
    user.ask("M(1 m)")
    assert user.document.ask[-1].symbol == "M" and user.table()[user.document.ask[-1]][2] == "✓"


def test_a_take_over_keeps_its_sheets_title_scale_and_look_in_any_units(user):
    def written():
        return sorted(text.text for text in user.force.plate.texts)

    user.open("example:williot")
    before = written()
    user.command("Take over")
    assert "DISPLACEMENT" in before and written() == before
    plan = next(step.plan for step in user.document.steps if step.plan)
    user.set("Units", "SI (N, mm)")
    assert "DISPLACEMENT" in written()
    assert next(step.plan for step in user.document.steps if step.plan).per_unit == pytest.approx(
        plan.per_unit
    )


def test_asking_twice_keeps_the_row_and_a_rewritten_name_is_explained(user):
    user.open("example:overhanging-beam")
    user.ask("delta_C")
    asked = user.document.ask
    assert "delta_C is listed as" in user.notice and "displacement upward" in user.notice
    user.ask("v_C")
    assert user.document.ask == asked and "already" in user.notice
    user.push(user.board.notice.buttons[0])
    assert user.document.ask == asked[:-1]
