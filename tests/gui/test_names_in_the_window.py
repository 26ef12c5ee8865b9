"""No id of a quantity is shown where its name should be."""

import re

import pytest

from tests.plates import ID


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
