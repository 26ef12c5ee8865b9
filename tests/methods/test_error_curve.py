"""The error curve, and captions that quote the drawing."""

import pytest
from msgspec.structs import replace

from app.document.edits.drawing import take_over
from app.document.edits.scaling import converted
from app.document.edits.whole import renamed
from app.document.file import load
from app.scene.display import Display
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from graphics.construction.caption import quoted
from graphics.construction.draft import Draft
from graphics.methods.error_curve import Trial, error_curve
from solvers.problems.reference import Reference
from solvers.problems.units import Units


def test_the_curve_through_four_trials_finds_the_root_of_a_cubic():
    sheet = Draft(None)
    values = [sheet.constant(value) for value in (1.0, 1.2, 1.4, 1.6)]
    trials = [Trial(value, sheet.compute("a^3 - 2", value)) for value in values]
    root = error_curve(sheet, trials, sheet.point("force", 3 + 2j), 10)
    assert sheet.number(root) == pytest.approx(2 ** (1 / 3))


def test_a_quoted_length_survives_take_over_and_other_units():
    document = replace(load("example:roof-girder"), units=Units())
    sheet = Draft(document.problem)
    with sheet.step("Set it off.") as step:
        span = sheet.segment(sheet.point("form", 0j), sheet.point("form", 3 + 4j))
        step.say(f"It is {quoted(span, 'length')} long.")
    own = take_over(document, next(iter(document.constructions)), sheet.finish(), 1)
    captions = [Stage(Analysis(one), Display()).caption(1) for one in (own, converted(own, Units("cm")))]
    assert captions == [
        "Step 1 of 1. Set it off. It is 5 m long.",
        "Step 1 of 1. Set it off. It is 500 cm long.",
    ]


def test_a_caption_outlives_the_renaming_or_deleting_of_what_it_quotes():
    document = load("example:roof-girder")
    figure = Analysis(document).shown
    own = take_over(document, figure.name, figure.construction, len(figure.construction.steps))
    (name,) = own.problem.loads
    part = Reference("load", name)

    def captions(of):
        stage = Stage(Analysis(of), Display())
        return " ".join(stage.caption(number + 1) for number in range(len(of.steps)))

    assert captions(renamed(own, part, "W")) == captions(own)
    gone = replace(own, steps=(replace(own.steps[0], caption="It is {k9|length} and {load:X|force}."),))
    assert captions(gone).endswith("It is ? and ?.")
