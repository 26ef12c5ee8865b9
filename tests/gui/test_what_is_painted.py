"""The pixels of the sheets, against statics that can be done in the head.

Colours are told by their hue and never asked of the theme, so a wrong theme fails too.
"""

import json
from collections import Counter

import pytest

from tests.build import force, structure

HUES = {"red": range(-12, 13), "orange": range(25, 46), "blue": range(205, 226), "violet": range(255, 281)}
LEAST_CHROMA = 40  # of 255; paper, grid and the greys have less
TENSION, COMPRESSION, NO_FORCE, MOMENT, EXACT = "red", "blue", None, "violet", "orange"
SIMPLE = {"A": "pin", "B": "roller"}


def hue_of(pixel):
    channels = pixel.getRgb()[:3]
    if max(channels) - min(channels) < LEAST_CHROMA:
        return None
    degrees = (pixel.hsvHue() + 60) % 360 - 60  # so that red is not cut in two
    return next((name for name, band in HUES.items() if degrees in band), None)


class Photo:
    """A sheet as it is on the screen now."""

    def __init__(self, sheet):
        self.sheet, self.image = sheet, sheet.grab().toImage()

    def hues(self, start, end, first=0.25, last=0.75):
        """How many pixels of each hue lie on a line, between two shares of its length."""
        tail, head = (self.sheet.position(complex(at)) * self.image.devicePixelRatio() for at in (start, end))
        count = 2 + round((head - tail).manhattanLength())
        spots = [tail + (head - tail) * (first + (last - first) * step / count) for step in range(count + 1)]
        pixels = {(int(spot.x()), int(spot.y())) for spot in spots}
        assert all(self.image.valid(x, y) for x, y in pixels), f"{start} to {end} is off the sheet"
        return Counter(filter(None, (hue_of(self.image.pixelColor(x, y)) for x, y in pixels)))

    def colour(self, start, end):
        """The commonest hue on the middle half of a line, since others may cross it."""
        hues = self.hues(start, end)
        return max(hues, key=hues.get, default=None)


@pytest.fixture
def show(user, tmp_path):
    """Opens a problem, with no lettering or construction lines to cover it."""

    def open_bare(problem, method=None, **rest):
        constructions = {"c": {"type": method}} if method else {}
        path = tmp_path / "problem.culmann"
        path.write_text(
            json.dumps({"culmann": 1, "problem": problem, "constructions": constructions, **rest})
        )
        user.open(path)
        assert user.problem is not None, user.notice
        for layer in ("Names", "Forces on the bars", "Construction lines"):
            user.command(layer)

    return open_bare


def truss_of(nodes, senses, supports, loads):
    """`senses` maps each bar, such as "A-B", to its colour. Gives the truss, and the colours by member."""
    truss = structure(nodes, " ".join(senses), supports, loads)
    return truss, dict(zip(truss["members"], senses.values(), strict=True))


def colours_on_the_form_sheet(user, bars):
    photo, truss = Photo(user.form), user.problem
    return {
        bar: photo.colour(truss.point(truss.members[bar].start), truss.point(truss.members[bar].end))
        for bar in bars
    }


def colours_on_the_force_sheet(user, bars):
    photo, analysis = Photo(user.force), user.session.analysis
    sides = {str(row.quantity): analysis.shown.values[row.reading.source] for row in analysis.rows}
    return {bar: photo.colour(sides[f"N[{bar}]"].origin, sides[f"N[{bar}]"].end) for bar in bars}


@pytest.mark.parametrize("is_dark", [False, True], ids=["paper", "dark"])
@pytest.mark.parametrize(
    ("load", "rafters", "tie"), [(-10, COMPRESSION, TENSION), (10, TENSION, COMPRESSION)], ids=["down", "up"]
)
def test_tension_is_red_and_compression_blue(user, show, is_dark, load, rafters, tie):
    senses = {"A-C": rafters, "B-C": rafters, "A-B": tie}
    truss, expected = truss_of({"A": 0, "B": 6, "C": 3 + 3j}, senses, SIMPLE, {"F": force("C", 0, load)})
    show(truss, "cremona")
    if is_dark:
        user.command("Dark theme")
    assert colours_on_the_form_sheet(user, expected) == expected
    assert colours_on_the_force_sheet(user, expected) == expected


PANELS, DEPTH = 64, 8


def long_pratt_truss():
    """With equal loads on its lower chord. The halves are mirrored, so bars run both ways."""
    middle = PANELS // 2
    senses = {}

    def add(sense, first, first_index, second, second_index):
        senses[f"{first}{first_index}-{second}{second_index}"] = sense
        senses[f"{first}{PANELS - first_index}-{second}{PANELS - second_index}"] = sense

    for index in range(middle):
        add(TENSION, "L", index, "L", index + 1)
    for index in range(1, middle):
        add(COMPRESSION, "U", index, "U", index + 1)
    add(COMPRESSION, "L", 0, "U", 1)
    add(TENSION, "L", 1, "U", 1)  # a hanger: it carries its own joint's load and no more
    for index in range(1, middle):
        add(TENSION, "U", index, "L", index + 1)
    for index in range(2, middle):
        add(COMPRESSION, "L", index, "U", index)
    add(NO_FORCE, "L", middle, "U", middle)  # no diagonal meets its top
    nodes = {f"L{index}": index for index in range(PANELS + 1)}
    nodes |= {f"U{index}": index + DEPTH * 1j for index in range(1, PANELS)}
    loads = {f"F{index}": force(f"L{index}", 0, -10) for index in range(1, PANELS)}
    return truss_of(nodes, senses, {"L0": "pin", f"L{PANELS}": "roller"}, loads)


@pytest.mark.parametrize("method", ["cremona", None], ids=["drawn", "exact"])
def test_each_bar_of_a_dense_truss_has_its_colour(user, show, method):
    truss, expected = long_pratt_truss()
    show(truss, method)
    assert user.form.plate.is_dense
    assert colours_on_the_form_sheet(user, expected) == expected


def test_each_side_of_a_dense_cremona_diagram_has_its_colour(user, show):
    truss, senses = long_pratt_truss()
    user.window.resize(3000, 1900)  # so that the sides of the lower chord lie several pixels apart
    show(truss, "cremona")
    assert user.force.plate.is_dense

    def is_clear(bar):
        """Towards midspan the shear is small, and the sides of the web's bars run together."""
        start, end = (user.problem.point(truss["members"][bar][key]) for key in ("from", "to"))
        return start.imag == end.imag or abs(start.real - PANELS / 2) > PANELS / 4

    expected = {bar: sense for bar, sense in senses.items() if is_clear(bar)}
    assert colours_on_the_force_sheet(user, expected) == expected


def loaded_beam(supports, at):
    """6 m long, with 10 kN downwards at a share `at` of its length."""
    load = {"type": "force", "member": "1", "at": at, "vector": [0, -10]}
    return structure({"A": 0, "B": 6}, "A-B", supports, {"F": load}, kind="beam")


def sides_with_a_moment_diagram(user):
    photo = Photo(user.form)
    ways = {"above": 1j, "below": -1j}
    return [side for side, way in ways.items() if photo.hues(2, 2 + way, 0.1, 1)[MOMENT]]


@pytest.mark.parametrize(
    ("beam", "stretched", "squeezed"),
    [(loaded_beam(SIMPLE, 0.5), "below", "above"), (loaded_beam({"A": "fixed"}, 1), "above", "below")],
    ids=["sagging", "hogging"],
)
def test_the_moment_is_on_the_tension_side_until_that_is_switched_off(user, show, beam, stretched, squeezed):
    show(beam)
    assert sides_with_a_moment_diagram(user) == []
    user.command("Moment M")
    assert sides_with_a_moment_diagram(user) == [stretched]
    user.command("M on the tension side")
    assert sides_with_a_moment_diagram(user) == [squeezed]


@pytest.mark.parametrize("length", [0.75, 2.5], ids=["too short", "too long"])
def test_the_overlay_shows_how_long_an_ordinate_should_be(user, show, length):
    """M = F·l/4 = 15 kN·m at midspan, so with a pole distance of 10 kN the ordinate is 1.5 m.

    The factor is negative because the ordinate is drawn downwards.
    """
    top = 3 - 1j
    drawing = [
        {"id": "top", "op": "point", "sheet": "form", "at": [3, -1]},
        {"id": "foot", "op": "point", "sheet": "form", "at": [3, -1 - length]},
        {"id": "corner", "op": "point", "sheet": "form", "at": [0, -4]},  # keeps room in view
        {"id": "y", "op": "segment", "from": "top", "to": "foot", "reads": "M[1@0.5]", "factor": -10},
    ]
    show(loaded_beam(SIMPLE, 0.5), drawing=drawing)

    def is_overlaid(start, end):
        return Photo(user.form).hues(top - start * 1j, top - end * 1j, 0, 1)[EXACT] > 0

    assert not is_overlaid(0, 2.5)
    user.command("Exact overlay")
    assert is_overlaid(0, 0.25) and is_overlaid(1.25, 1.5)
    assert not is_overlaid(1.6, 2.5)
