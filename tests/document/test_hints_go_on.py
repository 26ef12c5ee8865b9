"""From any right partial drawing, following Hint ends in Right with the student's objects in use."""

import os
import random

import pytest

from app.verify.analysis import Analysis
from app.verify.marking import mark
from tests.following import changed, cut_short, drawn_over, followed, given_away, in_use
from tests.hand_drawings import KINDS, Student

SEEDS = int(os.environ.get("HINT_SEEDS", "8"))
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


def begun_again(student, before, after):
    """More poles than the construction has, or a second load line for a link polygon."""
    fans, has_true_pole = after.drawing.fans, student.kind in ("cable", "arch")
    old = {one.id for one in before.drawing}
    if student.kind in ("truss", "circle"):  # each joint, and each direction, has its own polygon
        return [
            fan.pole
            for fan in fans
            if fan.pole not in old
            and any(rays.style == "ray" for rays in map(after.hand.construction.by_id.get, fan.rays))
        ][not student.made["polygons"] or student.made["polygons"][0].pole not in old :]
    return [*after.drawing.load_lines[1:], *fans[1 + has_true_pole :]]


def faults(kind, seed):
    student, before = partial(kind, seed)
    after, hints = followed(before)
    found = {
        "not right": mark(after).status != "ok",
        "changed": changed(before, after),
        "unused": left_unused(student, before, after),
        "begun again": begun_again(student, before, after),
        "drawn over": drawn_over(before, after),
        "given away": given_away(after, hints),
    }
    return {name: fault for name, fault in found.items() if fault}


@pytest.mark.parametrize("kind", KINDS)
def test_hint_finishes_what_a_student_has_begun(kind):
    assert {seed: found for seed in range(SEEDS) if (found := faults(kind, seed))} == {}
