"""Finding room on the force sheet, clear of what is drawn."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

from app.hand.drawing import HandDrawing
from app.hand.sketch import Sketch
from graphics.construction.points import Point
from graphics.geometry.shapes import SEGMENT, Straight, Value, outline

# The gap round a new figure, as a share of its size or that of the drawing, whichever is larger.
_GAP = 0.2


def spots_of(values: Iterable[Value | None]) -> list[complex]:
    """The points that these things reach to. An endless line has none."""
    bounded = (one for one in values if not isinstance(one, Straight) or one.extent == SEGMENT)
    return [spot for value in bounded if value is not None for spot in outline(value, 8)]


def _box(spots: Sequence[complex]) -> tuple[complex, complex]:
    xs, ys = [spot.real for spot in spots], [spot.imag for spot in spots]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def shift_clear(drawing: HandDrawing, figure: Sequence[complex]) -> complex:
    """How far to move a figure to put it beside or below the drawing, whichever keeps the whole smaller."""
    taken = spots_of(drawing.values[one.id] for one in drawing.on("force") if not one.hidden)
    if not taken or not figure:
        return 0j
    (low, high), (own_low, own_high) = _box(taken), _box(figure)
    gap = _GAP * max(abs(high - low), abs(own_high - own_low))
    beside = complex(high.real + gap - own_low.real, high.imag - own_high.imag)
    below = complex(low.real - own_low.real, low.imag - gap - own_high.imag)

    def size(shift: complex) -> float:
        first, last = _box([low, high, own_low + shift, own_high + shift])
        return max((last - first).real, (last - first).imag)

    return min(beside, below, key=size)


def corners_of(forces: Iterable[complex]) -> list[complex]:
    """Of forces that are laid head to tail from the origin."""
    return list(accumulate(forces, initial=0j))


def unused_point(drawing: HandDrawing) -> str | None:
    """The newest free point of the force sheet that the student has set and not yet drawn from."""
    used = {name for inputs in drawing.construction.inputs.values() for name in inputs}
    free = [one.id for one in drawing.on("force") if isinstance(one, Point) and not one.hidden]
    return next((name for name in reversed(free) if name not in used), None)


def start_for(sketch: Sketch, figure: Sequence[complex]) -> tuple[str, str]:
    """The point from which to draw a figure, given as from the origin, and the words for that point."""
    drawing = sketch.drawing
    if (start := unused_point(drawing)) is not None:
        label = drawing.construction.by_id[start].label
        return start, f"point {label}" if label else "the point that you have set"
    start = sketch.point("force", shift_clear(drawing, figure), label=sketch.next_letter("force"))
    is_empty = not drawing.construction.on_sheet["force"]
    return start, "high on the force sheet" if is_empty else "a clear spot of the force sheet"
