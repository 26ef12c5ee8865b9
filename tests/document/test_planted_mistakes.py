"""Check, on hand drawings of six kinds: right ones, and ones with a usual mistake planted."""

import random
import re
from collections import Counter

import pytest
from msgspec.structs import replace

from app.document.edits.drawing import take_over
from app.document.edits.whole import with_operation
from app.document.file import load
from app.verify.analysis import Analysis
from app.verify.marking import flaw_in, mark
from tests.hand_drawings import KINDS, right_drawing
from tests.planted_mistakes import in_take_over, judged, outcomes

AN_ID = re.compile(r"\b[Pgsn]\d+\b")


@pytest.mark.parametrize("kind", KINDS)
def test_no_right_drawing_is_faulted_at_any_stage(kind):
    for seed in range(6):
        document = right_drawing(kind, seed)
        whole = Analysis(document)
        assert mark(whole, tolerance=0.001).status == "ok" and flaw_in(whole) is None
        for count in range(seed + 1, len(document.drawing), 6):
            assert mark(Analysis(replace(document, drawing=document.drawing[:count]), whole)).mistake is None


@pytest.mark.parametrize("kind", KINDS)
def test_the_object_and_the_cause_are_named(kind):
    tally = Counter()
    for _, _, planted, mistake in outcomes(kind, range(8 if kind in ("circle", "truss") else 4)):
        tally[judged(planted, mistake)] += 1
        assert not AN_ID.search(mistake.message), mistake.message
    assert tally.total() >= 35
    assert tally["named"] >= 0.95 * tally.total() and tally["false"] < 0.01 * tally.total()


@pytest.mark.parametrize("name", ["cantilever-truss", "resultant", "cable", "lesson-05-section-cut"])
def test_in_a_take_over_nothing_right_is_blamed_with_certainty(name):
    document = load(f"example:{name}")
    construction = Analysis(document).shown.construction
    right = Analysis(take_over(document, "c", construction, len(construction.steps)))
    assert flaw_in(right) is None
    flaws = []
    for seed in range(12):
        planted = in_take_over(right.document, random.Random(seed))
        if flaw := flaw_in(Analysis(with_operation(right.document, planted), right)):
            flaws.append((flaw.id, planted.id))
    assert flaws
    assert all(blamed == planted for blamed, planted in flaws)
