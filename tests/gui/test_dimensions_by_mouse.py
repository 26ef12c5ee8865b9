"""Clicking, dragging and typing into dimensions."""

import pytest
from msgspec.structs import replace

from app.document.model import Exercise
from app.tools.snapping import snap
from tests.hands import NO_KEY

FIRST = "dimension:level@0:1"


def middle_of(user, key):
    corners = user.form.plate.targets[key].corners
    return sum(corners) / len(corners)


def test_a_value_typed_into_a_dimension_moves_what_lies_beyond(user):
    user.open("example:overhanging-beam")
    user.click(user.form, middle_of(user, FIRST))
    assert user.session.selection == (FIRST,)
    assert next(iter(user.board.properties.editors)) == "Value"
    user.set("Value", "2500 mm")
    assert user.problem.nodes["B"] == (8.5, 0)
    assert user.problem.place(user.problem.loads["F1"]) == pytest.approx(2.5)
    written = {text.text for text in user.form.plate.texts}
    assert "2.5 m" in written or {"2.5", "lengths in m"} <= written
    user.command("Undo")
    assert user.problem.nodes["B"] == (8, 0)


def test_a_chain_is_dragged_in_an_exercise_whose_sizes_stay(user):
    user.open("example:overhanging-beam")
    user.session.open(replace(user.document, exercise=Exercise()))
    problem, line = user.problem, user.form.plate.targets[FIRST].corners[0]
    start = middle_of(user, FIRST)
    user.drag(user.form, start, start + 0.2j, start + 0.7 + 0.4j)
    assert user.form.plate.targets[FIRST].corners[0] == pytest.approx(line + 0.4j, abs=0.01)
    assert user.problem is problem and "Value" not in user.board.properties.editors
    user.push(user.board.properties.editors["Place it automatically"])
    assert user.document.dimensions == {}


def test_tools_take_no_notice_of_a_dimension(user):
    user.open("example:roof-girder")
    on_line = user.form.plate.targets[FIRST].corners[0] + 1.5
    pointer = user.form.pointer_at(user.form.view.to_screen(on_line), NO_KEY)
    assert pointer.picker.pick(on_line) == FIRST
    assert snap(pointer, user.session.analysis).name == "grid"
    joints = len(user.problem.nodes)
    user.tool("Joint")
    user.click(user.form, on_line)
    assert len(user.problem.nodes) == joints + 1


def test_a_hand_drawing_follows_a_typed_dimension(user):
    user.open("example:overhanging-beam")
    user.command("Take over")
    drawn = [row.quantity.symbol for row in user.session.analysis.rows if row.drawn is not None]
    user.click(user.form, middle_of(user, FIRST))
    user.set("Value", "2.25")
    rows = [row for row in user.session.analysis.rows if row.drawn is not None]
    assert "2.25" in " ".join(text.text for text in user.form.plate.texts)
    assert drawn and [row.quantity.symbol for row in rows] == drawn
    assert [row.drawn for row in rows] == pytest.approx([row.exact for row in rows], abs=1e-6)
