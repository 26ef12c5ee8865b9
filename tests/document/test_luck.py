"""A wrong link polygon does not pass because its pole happens to give the right number."""

from itertools import pairwise

from msgspec.structs import replace
from scipy.optimize import brentq

from app.document.file import load
from app.hand import links, load_line
from app.hand.drawing import HandDrawing
from app.hand.sketch import Sketch
from app.verify.analysis import Analysis
from app.verify.marking import mark
from app.verify.variants import start_practice

EXERCISE = replace(start_practice(load("example:lesson-03-link-polygon")), ask=())


def drawn(pole, order):
    def move(document, make):
        sketch = Sketch(HandDrawing(document))
        return make(sketch), sketch.document

    _, document = move(
        EXERCISE, lambda on: load_line.lay_off_in_turn(on, on.drawing.loads, on.point("force", 0j))
    )
    _, document = move(
        document, lambda on: load_line.draw_pole(on, on.drawing.load_lines[0], on.point("force", pole))
    )
    lines = []
    for corner in order:
        link, document = move(
            document, lambda on, corner=corner: links.draw_link(on, on.drawing.fans[0].ray_to(corner))
        )
        lines.append(link)
    choices, document = move(document, lambda on: links.draw_resultant(on, lines[0], lines[-1]))
    (place,) = (choice for choice in choices if choice.quantity == "xR")
    return Analysis(replace(move(document, place.read)[1], ask=(place.quantity,)))


def test_two_swapped_links_are_named_even_so():
    swapped = (0, 1, 3, 2, 4)

    def miss(pole):
        analysis = drawn(pole, swapped)
        return analysis.hand.readings[-1].drawn - analysis.exact(analysis.document.ask[0])

    poles = [complex(-12, y) for y in range(-14, 8, 2)]
    low, high = next(pair for pair in pairwise(poles) if -1 < miss(pair[0]) * miss(pair[1]) < 0)
    lucky = complex(-12, brentq(lambda y: miss(complex(-12, y)), low.imag, high.imag, xtol=1e-3))
    assert mark(drawn(lucky, range(5))).status == "ok"
    verdict = mark(drawn(lucky, swapped))
    assert (
        verdict.status == "wrong" and "luck" in verdict.mistake.message and "ray" in verdict.mistake.message
    )
