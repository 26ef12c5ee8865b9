"""Every step of every example says something of its own, and draws something."""

import re
from collections import Counter

import pytest

from app.document.file import EXAMPLE, load, shipped
from app.scene.display import Display
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from solvers.problems.typeset import plain

_COUNTED = re.compile(r"\b(Step \d+ of \d+|(?:[Ee]lement|[Ss]trip|[Tt]rial) \d+)")


@pytest.fixture(scope="module", params=[name for name in shipped() if "exercise" not in name])
def stage(request):
    return Stage(Analysis(load(EXAMPLE + request.param)), Display())


def test_the_steps_of_an_example(stage):
    figure = stage.analysis.shown
    steps = figure.construction.steps if figure else ()
    captions = [plain(stage.caption(number)) for number in range(1, len(steps) + 1)]
    repeated = Counter(_COUNTED.sub("", caption) for caption in captions)
    assert [caption for caption, times in repeated.items() if times > 1] == []
    assert [caption for caption in captions if re.search(r"[{}]|\?(?! |$)|= \?", caption)] == []
    for step, caption in zip(steps, captions, strict=True):
        drawn = (figure.construction.by_id[name] for name in step.objects)
        assert any(not one.hidden and (one.gives != "number" or one.label) for one in drawn), caption
