"""From any right partial drawing, following Hint ends in Right with the student's objects in use."""

import random

import pytest

from app.verify.analysis import Analysis
from app.verify.marking import mark
from tests.following import SEEDS, changed, cut_short, drawn_over, followed, given_away, in_use
from tests.hand_drawings import KINDS, Student

# What a student makes on the way to the answer, by the names in `Student.made`.
ON_THE_WAY = ("closing", "closing ray", "cut", "crossing", "true pole", "strut", "third force", "chord")


def partial(kind, seed):
    student = Student(kind, seed)
    whole = student.draw()
    return student, cut_short(whole, random.Random(seed).randrange(len(whole.drawing)))


def left_unused(student, before, after):
    """Of the student's load line, first pole, links and joints, those that no reading comes from.

    What their own finished drawing does without is not counted.
    """
    made, used = student.made, in_use(after)
    theirs = [
        *made["laid"],
        *made["joint corner"],
        *made["parallel"],
        *(one for role in ON_THE_WAY for one in made[role]),
    ]
    for polygon in made["polygons"][:1]:
        theirs += [polygon.pole, *polygon.links]
    needed = in_use(Analysis(student.pen.document)) & {one.id for one in before.drawing}
    return [name for name in theirs if name in needed and name not in used]


def begun_again(student, after):
    """A second load line for a link polygon, or more poles than the construction needs."""
    drawing = after.drawing
    if student.kind in ("truss", "circle"):  # each joint, and each direction, may have its own polygon
        return drawing.polygons[student.kind == "truss" :]
    return [*drawing.load_lines[1:], *drawing.fans[2 if student.kind in ("cable", "arch") else 1 :]]


def faults(kind, seed):
    student, before = partial(kind, seed)
    after, hints = followed(before)
    found = {
        "not right": mark(after).status != "ok",
        "changed": changed(before, after),
        "unused": left_unused(student, before, after),
        "begun again": begun_again(student, after),
        "drawn over": drawn_over(before, after),
        "given away": given_away(after, hints),
    }
    return {name: fault for name, fault in found.items() if fault}


@pytest.mark.parametrize("kind", KINDS)
def test_hint_finishes_what_a_student_has_begun(kind):
    assert {seed: found for seed in range(SEEDS) if (found := faults(kind, seed))} == {}
