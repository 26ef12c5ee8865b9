"""Finding things as a pupil does: by their letters, and by where lines cross on the screen."""

import pytest

from graphics.geometry.intersect import meetings
from graphics.geometry.shapes import SEGMENT, Straight
from tests import students as by


def begin(user, name):
    """Open a lesson's exercise, or an exercise, whose task must be wholly in view above the table."""
    user.open(f"example:{name}")
    if user.document.practice:
        user.push(user.board.guide.practise)
    user.qtbot.wait(1)
    assert user.board.guide.verticalScrollBar().maximum() == 0
    table = user.board.results.table
    assert table.viewport().height() >= table.rowHeight(0) * min(len(user.document.ask), 4)


def lettered(user, label):
    """The point that bears a letter."""
    points = (one for one in reversed(user.document.drawing) if one.gives == "point" and not one.hidden)
    return next(point.id for point in points if point.label == label)


def points(user, *labels):
    user.pick(*(lettered(user, label) for label in labels))


def shown(sheet, key):
    """A line as far as it is drawn."""
    return sheet.plate.guides.get(key) or sheet.plate.targets[key]


def crossings(sheet, first, second):
    """Where two lines are seen to cross, the highest first."""
    paths = [shown(sheet, key) for key in (first, second)]
    found = sorted(meetings(*paths), key=lambda at: -at.imag)
    for path in paths:
        if isinstance(path, Straight) and path.extent == SEGMENT:
            assert all(-1e-6 < path.locate(at) < 1 + 1e-6 for at in found)
    return found


def crossing(sheet, first, second):
    return crossings(sheet, first, second)[0]


def lay_off(user, load):
    user.key("L")
    user.pick(f"load:{load}", along=0.5)
    user.click(user.force, by.spot(user, user.force, 0.5, 0.3))


def two_parallels(user, first, start, second, end):
    """To two lines, through two lettered points."""
    user.key("W")
    user.pick(first, lettered(user, start), second, lettered(user, end))


def join(user, key, sheet, start, end):
    """With the Segment, Line or Ruler of this key. Gives the new object."""
    user.key(key)
    user.click(sheet, start, end)
    return user.last()


def joint(user, name):
    return user.form.plate.targets[f"node:{name}"]


def link_polygon(user, across=0.3, down=0.25):
    by.load_line(user, across, down)
    by.pole(user)
    return by.links(user)


def reading(user, quantity):
    """The object that is read as a quantity."""
    return next(one.id for one in user.document.drawing if one.reads == quantity)


def passes(user):
    user.command("Check")
    if not user.notice.startswith("Right."):
        pytest.fail(f"{user.notice} {user.table()}")
    return True
