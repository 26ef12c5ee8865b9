"""One sheet's display list. Points are in the sheet's units; widths and symbols are in pixels."""

from collections import ChainMap, defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple, cast

import numpy as np

from graphics.display.gaps import Gap, broken
from graphics.display.view import View
from graphics.geometry.shapes import RAY, SEGMENT, Arc, Straight, Value, outline
from solvers.problems import typeset
from solvers.problems.axis import Points

Ink = Literal[
    "paper", "grid", "axis", "ink", "muted", "faint", "tension", "compression", "load", "link", "exact",
    "accent", "focus", "wrong",
]  # fmt: skip
Dash = Literal["solid", "dashed", "dotted"]
Font = Literal["name", "bow", "panel", "value", "text", "title"]
FONT_SIZES: dict[Font, int] = {"name": 12, "bow": 17, "panel": 12, "value": 13, "text": 14, "title": 12}
DASHES: dict[Dash, tuple[float, ...]] = {"solid": (), "dashed": (7, 5), "dotted": (2, 3)}
Measure = Callable[[str, Font], tuple[float, float]]
"""Gives the width of a text and the distance between its lines, in pixels."""
# These three are shares of the font's size.
LINE_SPACING = 1.15
SUBSCRIPT_SIZE = 0.75
SUBSCRIPT_DROP = 0.2
ABOVE_AND_BELOW = 2j
"""The pixels of a text's size that its letters leave empty."""

_FIRST_WIDE_CHARACTER = "\u2e80"  # Chinese, Japanese and Korean begin here
_MARGINS = 3  # pixels, on the two sides of a text together
_PANEL_RING = 18  # pixels across the ring round a panel's number
_SHORTEST_ARROW = 4  # pixels; a shorter one has no room for a head
_THIN = 1.2  # pixels; a heavier line lies over a thin one
_LEAST_STEP = 1e-12  # pixels; stands in for zero, so that level and upright lines need no case of their own
_LAYER_OF: dict[Ink, int] = {"grid": -3, "axis": -2, "focus": -1, "tension": 1, "compression": 1, "exact": 2}


class Pen(NamedTuple):
    """How a line is drawn. Its width is in pixels."""

    ink: Ink
    width: float = 1.0
    dash: Dash = "solid"
    opacity: float = 1.0


Layer = tuple[Pen, list[complex] | Points]


class Fill(NamedTuple):
    """A filled polygon."""

    ink: Ink
    corners: Sequence[complex]
    opacity: float = 1.0


class Dot(NamedTuple):
    """How a point is drawn. Its radius is in pixels."""

    ink: Ink
    radius: float
    is_hollow: bool = False


class Label(NamedTuple):
    """Text, plain or typeset, that wants a clear place near a point of the sheet."""

    text: str
    at: complex
    font: Font = "name"
    ink: Ink = "muted"
    toward: complex = 1 + 1j
    """The side that it prefers; zero for the spot itself or, with a `slide`, for a gap in its line."""
    gap: float = 5
    slide: complex = 0j
    """A way along which it may move, as a bar's name does along the bar."""
    keeps_side: bool = False
    """A Bow letter would name another space on the other side."""
    is_given: bool = False
    """The problem cannot be worked without it, so it is never dropped."""
    is_pinned: bool = False
    """It chooses before the others, and leaves its spot only for text or a symbol."""
    key: str = ""
    """Under which a document keeps its place. Without one, its name or its object tells it from others."""
    points_to: complex | None = None
    """Where its leader ends, if that is not `at`."""

    @property
    def lies_on_its_line(self) -> bool:
        """As the name of a bar does."""
        return self.toward == 0 and self.slide != 0


class Text(NamedTuple):
    """A label with its place found: its centre on the screen."""

    text: str
    screen: complex
    font: Font
    ink: Ink
    align: float = 0.0
    """-1 or 1 if it is set against the left or right side of its box."""
    has_ground: bool = False
    """It has had to lie on heavy ink, which is paled under it."""
    number: int | None = None
    """Its label's, among the plate's `written`."""


class Picture(NamedTuple):
    """A PNG or JPEG laid under the drawing, with its top left corner."""

    data: bytes
    corner: complex
    width: float


def printable(text: str) -> str:
    """Without control characters, which would break XML. Line breaks and changes of face stay."""
    if text.isprintable():
        return text
    return "".join(
        character if character.isprintable() or character == "\n" or typeset.is_typeset(character) else " "
        for character in text
    )


def lines_of(text: str) -> list[list[typeset.Run]]:
    """The runs of each line. A face carries on over a line break."""
    lines: list[list[typeset.Run]] = [[]]
    for run in typeset.runs(text):
        for index, words in enumerate(run.text.split("\n")):
            if index > 0:
                lines.append([])
            if words:
                lines[-1].append(run._replace(text=words))
    return lines


def _character_width(character: str) -> float:
    """As a share of the font's size."""
    if character in " .,:;|ijlI()[]":
        return 0.33
    if character >= _FIRST_WIDE_CHARACTER:
        return 1.0
    if character.isupper() or character in "=−mw":
        return 0.72
    return 0.6


def _run_width(run: typeset.Run) -> float:
    width = sum(map(_character_width, run.text))
    return width * SUBSCRIPT_SIZE if run.is_subscript else width


def _estimated(text: str, font: Font) -> tuple[float, float]:
    size = FONT_SIZES[font]
    return max(sum(map(_run_width, line)) for line in lines_of(text)) * size, LINE_SPACING * size


class _Fonts:
    """The real fonts are Qt's, which this package does without. Whoever has them offers them here."""

    offer: Callable[[], Measure | None] | None = None
    measure: Measure | None = None


def measure_with(offer: Callable[[], Measure | None]) -> None:
    """Texts are measured by what `offer` gives, from the time that it first gives anything."""
    _Fonts.offer, _Fonts.measure = offer, None


def text_size(text: str, font: Font) -> complex:
    """Width and height in pixels: in the real font where there is one, and else by an estimate."""
    if _Fonts.measure is None and _Fonts.offer is not None:
        _Fonts.measure = _Fonts.offer()
    return _size_by(_Fonts.measure or _estimated, text, font)


@lru_cache(maxsize=4096)
def _size_by(measure: Measure, text: str, font: Font) -> complex:
    size, lines = FONT_SIZES[font], lines_of(text)
    width, spacing = measure(printable(text), font)
    if font == "panel":
        return complex(max(width + 2 * _MARGINS, _PANEL_RING), _PANEL_RING)
    height = LINE_SPACING * size + spacing * (len(lines) - 1)
    if any(run.is_subscript for run in lines[-1]):
        height += SUBSCRIPT_DROP * size
    return complex(width + _MARGINS, height)


class Plate:
    """All that one view of a sheet shows, sorted by how it is painted."""

    def __init__(self, view: View, sheet: str = "") -> None:
        self.view = view
        self.sheet = sheet
        """The name of the sheet; empty for the frame of a page."""
        self.scope = sheet
        """What its labels' keys begin with."""
        self.pixel = view.pixel
        self.is_dense = False
        """Too full for widths, arrowheads and dots to mean anything."""
        self.pictures: list[Picture] = []
        self.fills: list[Fill] = []
        self.strokes: dict[Pen, list[complex]] = defaultdict(list)
        """The ends of segments, two by two."""
        self.curves: list[tuple[Pen, Arc | list[complex]]] = []
        self.heads: list[Fill] = []
        self.dots: dict[Dot, list[complex]] = defaultdict(list)
        self.labels: list[Label] = []
        self.written: list[Label] = []
        """The labels once they are placed, with those that are hidden or out of view."""
        self.texts: list[Text] = []
        self.gaps: list[Gap] = []
        """Where the strokes are broken off for a text."""
        self.targets: dict[str, Value] = {}
        """What can be pointed at, by key."""
        self.areas: dict[str, Sequence[complex]] = {}
        """The outlines of those targets that are picked anywhere within."""
        self.guides: dict[str, Straight] = {}
        """Endless lines that an instrument can use, but that are not there to be selected."""
        self.more_targets: list[Mapping[str, Value]] = []
        """Likewise, but worked out only on request."""
        self.batches: list[tuple[Pen, Points]] = []
        """Segments in bulk, one to a row."""
        self.extent: list[complex] = []
        """What must be seen when the view is fitted."""
        self.core = 0
        """How many of those points are the problem's own."""

    def copy(self) -> "Plate":
        """One that can be drawn on without changing this one."""
        made = Plate(self.view)
        for name, held in vars(self).items():
            setattr(made, name, held.copy() if isinstance(held, (list, dict)) else held)
        made.strokes = defaultdict(list, {pen: ends[:] for pen, ends in self.strokes.items()})
        made.dots = defaultdict(list, {dot: points[:] for dot, points in self.dots.items()})
        return made

    def looks_like(self, other: "Plate") -> bool:
        """Whether both would be painted alike. Segments in bulk are not worth comparing."""
        return not self.batches and not other.batches and self._look() == other._look()

    def _look(self) -> tuple[object, ...]:
        words = self.labels, self.texts, self.gaps
        in_order = list(self.strokes.items()), list(self.dots.items())
        return self.view, self.is_dense, words, in_order, self.curves, self.fills, self.heads, self.pictures

    @property
    def is_blank(self) -> bool:
        """Whether it has nothing to paint."""
        lines = self.strokes or self.batches or self.curves
        return not (
            lines or self.pictures or self.fills or self.heads or self.dots or self.labels or self.texts
        )

    @property
    def all_targets(self) -> Mapping[str, Value]:
        """All that can be pointed at, by key."""
        if not self.more_targets:
            return self.targets
        return ChainMap(self.targets, *cast(list[dict[str, Value]], self.more_targets))

    def batch(self, pen: Pen, ends: Points) -> None:
        """Add segments in bulk, one to a row."""
        self.batches.append((pen, ends))

    def stroke(self, pen: Pen, start: complex, end: complex) -> None:
        """Add a segment."""
        self.strokes[pen] += (start, end)

    def path(self, pen: Pen, points: Sequence[complex]) -> None:
        """Add a line through the points."""
        self.curves.append((pen, list(points)))

    def shape(self, pen: Pen, value: Value) -> None:
        """Add any value of a drawing: a line, an arc, a point or an outline."""
        if isinstance(value, Straight):
            self.stroke(pen, *self.visible_part(value))
        elif isinstance(value, Arc):
            self.curves.append((pen, value))
        elif isinstance(value, complex):
            self.dots[Dot(pen.ink, pen.width / 2 + 2)].append(value)
        elif points := outline(value):
            self.path(pen, points)

    def visible_part(self, line: Straight) -> tuple[complex, complex]:
        """A segment's ends; of a ray or an endless line, a stretch that crosses the whole view."""
        if line.extent == SEGMENT or not line.vector:
            return line.origin, line.end
        middle = line.locate(self.view.centre)
        reach = (self.view.width + self.view.height) * self.pixel / abs(line.vector)
        low = max(0.0, middle - reach) if line.extent == RAY else middle - reach
        return line.point(low), line.point(max(low, middle + reach))

    def arrow(self, pen: Pen, tail: complex, tip: complex, size: float = 11) -> None:
        """Add an arrow whose head is `size` pixels long, or less on a short one."""
        length = abs(tip - tail)
        if length < _SHORTEST_ARROW * self.pixel:
            self.stroke(pen, tail, tip)
            return
        along = (tip - tail) / length
        size = min(size, 0.6 * length / self.pixel)
        self.stroke(pen, tail, tip - along * size * 0.7 * self.pixel)
        self.head(pen.ink, tip, along, size)

    def head(self, ink: Ink, tip: complex, along: complex, size: float = 11) -> None:
        """Add an arrowhead that points along a unit vector."""
        back = along * size * self.pixel
        left, right = tip - back * (1 + 0.33j), tip - back * (1 - 0.33j)
        if self.is_dense:
            self.strokes[Pen(ink)] += (left, tip, right, tip)
        else:
            self.heads.append(Fill(ink, (tip, left, tip - 0.82 * back, right)))

    def write(self, text: str, screen: complex, font: Font, ink: Ink, align: float = 0.0) -> None:
        """Text at a fixed place; `align` is -1 for text that begins there and 1 for text that ends there."""
        centre = screen - align * text_size(text, font).real / 2
        self.texts.append(Text(printable(text), centre, font, ink, align))

    def on_screen(
        self, ends: Sequence[complex] | Points, margin: float = 12
    ) -> np.typing.NDArray[np.complex128]:
        """Segments in pixels, one to a row, cut off just outside the view (Liang and Barsky)."""
        points = self.view.all_to_screen(ends).reshape(-1, 2)
        flat = points.view(float)
        if not flat.size or (
            flat.min() >= -margin
            and flat[:, ::2].max() <= self.view.width + margin
            and flat[:, 1::2].max() <= self.view.height + margin
        ):
            return points
        points = points[np.isfinite(points).all(axis=1)]
        start, step = points[:, 0], points[:, 1] - points[:, 0]
        # The shares of each segment at which it enters and leaves the view.
        enters, leaves = np.zeros(len(start)), np.ones(len(start))
        for origin, advance, size in (
            (start.real, step.real, self.view.width),
            (start.imag, step.imag, self.view.height),
        ):
            advance = np.where(abs(advance) < _LEAST_STEP, _LEAST_STEP, advance)
            first, second = (-margin - origin) / advance, (size + margin - origin) / advance
            enters = np.maximum(enters, np.minimum(first, second))
            leaves = np.minimum(leaves, np.maximum(first, second))
        seen = enters <= leaves
        return np.stack([(start + step * enters)[seen], (start + step * leaves)[seen]], axis=1)

    def layers(self, has_gaps: bool = True) -> list[Layer]:
        """The strokes from the bottom up: the grid, highlights, thin, heavy, bar forces, the ghost.

        They are broken off at the gaps.
        """

        def height(layer: Layer) -> tuple[int, bool]:
            pen, _ = layer
            return _LAYER_OF.get(pen.ink, 0), pen.width > _THIN

        strokes = dict(self.strokes)
        pens = [pen for pen, ends in strokes.items() if ends and _LAYER_OF.get(pen.ink, 0) >= 0]
        if has_gaps and self.gaps and pens and not self.is_dense:
            lots = broken([strokes[pen] for pen in pens], [pen.width > _THIN for pen in pens], self.gaps)
            strokes.update(zip(pens, lots, strict=True))
        return sorted([*self.batches, *strokes.items()], key=height)

    def halo(self, pen: Pen, value: Value) -> None:
        """A broad, pale band over a thing, to light it up."""
        if isinstance(value, complex):
            disc = outline(Arc.circle(value, value + 10 * self.pixel), 10)
            self.fills.append(Fill(pen.ink, disc, pen.opacity))
        else:
            self.shape(pen, value)
