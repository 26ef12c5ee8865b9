"""Where labels go on a plate."""

import itertools
import random

import pytest
from msgspec.structs import replace
from PySide6.QtGui import QFontMetricsF

from app.document.edits.look import with_label_hidden, with_label_moved
from app.document.edits.scaling import converted, scaled
from app.document.file import dumps, load, loads
from app.document.model import Exercise
from app.scene.compose import compose
from app.scene.display import Display
from app.scene.fitting import fitted
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from graphics.display import symbols
from graphics.display.label_keys import label_keys
from graphics.display.labels import LEADER, place_labels
from graphics.display.plate import Fill, Label, Pen, Plate, text_size
from graphics.display.view import PIXELS_PER_CM, View
from graphics.paint.fonts import font_of
from solvers.problems.errors import Invalid
from solvers.problems.units import Conversion, Units

# One unit is one pixel.
VIEW = View(0j, PIXELS_PER_CM, 400, 300)


def box(text):
    half = text_size(text.text, text.font) / 2
    return text.screen - half, text.screen + half


def covers(text, point):
    low, high = box(text)
    screen = VIEW.to_screen(point)
    return low.real < screen.real < high.real and low.imag < screen.imag < high.imag


def form(document):
    stage = Stage(Analysis(document), Display())
    return compose(stage, "form", fitted(stage, "form", View(width=700, height=600)))


def offsets(plate):
    """Of each label that is shown, from its anchor, by its key."""
    keys = label_keys(plate)
    return {
        keys[text.number]: (text.screen - plate.view.to_screen(plate.written[text.number].at)).conjugate()
        for text in plate.texts
        if text.number is not None
    }


def test_a_text_is_as_wide_as_its_font_makes_it():
    for text in ("WWWWWWWW", "iiiiiiii"):
        width = QFontMetricsF(font_of("value")).horizontalAdvance(text)
        assert 0 < text_size(text, "value").real - width < 4


@pytest.mark.parametrize("seed", range(4))
def test_no_text_touches_another_or_leaves_the_sheet(seed):
    rng, plate = random.Random(seed), Plate(VIEW)

    def spot():
        return complex(rng.uniform(-210, 210), rng.uniform(-160, 160))

    for legend in ("A legend", "on the same spot", "and one that is too long for the sheet, " * 2):
        plate.write(legend, 14 + 36j, "value", "ink", -1)
    for _ in range(8):
        plate.write("1.25 m", VIEW.to_screen(spot() / 5), "name", "ink")
    plate.labels += [Label(f"F{index} = 10 kN", spot(), "value", is_given=True) for index in range(15)]
    plate.labels += [Label("12", spot(), toward=0j, slide=spot() / 10) for _ in range(60)]
    plate.labels += [Label("a", spot(), "bow", toward=0j, is_pinned=True) for _ in range(30)]
    place_labels(plate)
    boxes = [box(text) for text in plate.texts]
    assert all(min(low.real, low.imag, 400 - high.real, 300 - high.imag) >= 0 for low, high in boxes)
    for (low, high), (other_low, other_high) in itertools.combinations(boxes, 2):
        apart = low - other_high, other_low - high
        assert max(max(way.real, way.imag) for way in apart) > -1e-9
    assert sum(text.text.startswith(("F", "1.25")) or text.align != 0 for text in plate.texts) == 26


def test_a_label_keeps_off_a_support_and_a_band_of_load():
    plate = Plate(VIEW)
    symbols.support(plate, "pin", -100 + 0j, -1j)
    plate.fills.append(Fill("load", [50, 150, 150 + 30j, 50 + 30j], 0.08))
    plate.labels += [Label("A", -100 + 0j, toward=-1j, gap=8), Label("q", 100 + 0j, toward=1j)]
    place_labels(plate)
    assert len(plate.texts) == 2
    assert all(
        VIEW.to_sheet(text.screen).imag * side > -5 for text, side in zip(plate.texts, (1, -1), strict=True)
    )


def test_a_name_lies_in_a_gap_of_its_own_line_and_away_from_a_crossing():
    plate, pen = Plate(VIEW), Pen("tension", 3)
    plate.stroke(pen, -100 + 0j, 100 + 0j)
    plate.stroke(Pen("ink", 2), -100j, 100j)
    plate.labels.append(Label("12", 0j, toward=0j, slide=30 + 0j))
    place_labels(plate)
    (text,) = plate.texts
    centre = VIEW.to_sheet(text.screen)
    assert centre.imag == pytest.approx(0) and not covers(text, 0j)
    start, before, after, end = dict(plate.layers())[pen]
    assert (start, end) == (-100, 100) and before.real < centre.real < after.real
    assert not covers(text, before) and not covers(text, after)


def test_crowded_values_take_leaders_and_none_is_dropped():
    plate = Plate(VIEW)
    plate.labels += [Label(f"{index}.5 kN", 0j, "value") for index in range(12)]
    place_labels(plate)
    assert len(plate.texts) == 12
    far = [text for text in plate.texts if abs(VIEW.to_sheet(text.screen)) > 50]
    assert 0 < len(far) <= len(plate.strokes[LEADER]) / 2


def test_a_moved_label_keeps_its_place_through_values_units_and_the_file():
    document = load("example:overhanging-beam")
    before = offsets(form(document))
    reactions = [key for key in before if key.startswith("form/load/R")]
    assert len(reactions) == 2
    document = with_label_hidden(with_label_moved(document, reactions[0], -30 - 20j), reactions[1])
    other_values = scaled(document, Conversion.between(document.units, Units("ft", "kip")))
    for changed in (loads(dumps(document)), converted(document, Units("mm", "N")), other_values):
        after = offsets(form(changed))
        assert after[reactions[0]] == pytest.approx(-30 - 20j) and reactions[1] not in after
    with pytest.raises(Invalid, match="labels"):
        loads(dumps(with_label_moved(document, reactions[0], 1e300 + 0j)))


def test_an_exercise_shows_a_given_that_was_hidden():
    document = load("example:overhanging-beam")
    plate = form(document)
    key = next(key for key, label in zip(label_keys(plate), plate.written, strict=True) if label.is_given)
    document = with_label_hidden(document, key)
    assert key not in offsets(form(document))
    assert key in offsets(form(replace(document, exercise=Exercise())))
