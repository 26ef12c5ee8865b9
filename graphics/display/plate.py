"""One sheet's display list. Points are in the sheet's units; widths and symbols are in pixels."""

from collections import ChainMap, defaultdict
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple, cast

import numpy as np

from graphics.display.view import View
from graphics.geometry.shapes import RAY, SEGMENT, Arc, Straight, Value, outline
from solvers.problems.axis import Points

Ink = Literal[
    "paper", "grid", "axis", "ink", "muted", "faint", "tension", "compression", "load", "link", "exact",
    "accent", "focus", "wrong",
]  # fmt: skip
Dash = Literal["solid", "dashed", "dotted"]
Font = Literal["name", "bow", "panel", "value", "text", "title"]
FONT_SIZES: dict[Font, int] = {"name": 12, "bow": 17, "panel": 12, "value": 13, "text": 14, "title": 12}
DASHES: dict[Dash, tuple[float, ...]] = {"solid": (), "dashed": (7, 5), "dotted": (2, 3)}


class Pen(NamedTuple):
    ink: Ink
    width: float = 1.0
    dash: Dash = "solid"
    opacity: float = 1.0


Layer = tuple[Pen, list[complex] | Points]


class Fill(NamedTuple):
    ink: Ink
    corners: Sequence[complex]
    opacity: float = 1.0


class Dot(NamedTuple):
    ink: Ink
    radius: float
    is_hollow: bool = False


class Label(NamedTuple):
    text: str
    at: complex
    font: Font = "name"
    ink: Ink = "muted"
    toward: complex = 1 + 1j
    """The side that it prefers; zero for the spot itself."""
    gap: float = 5
    slide: complex = 0j
    """A way along which it may move, as a bar's name does along the bar."""
    keeps_side: bool = False
    """A Bow letter would name another space on the other side."""


class Text(NamedTuple):
    """A label with its place found: its centre on the screen."""

    text: str
    screen: complex
    font: Font
    ink: Ink
    align: float = 0.0
    """-1 or 1 if it is set against the left or right side of its box."""


class Picture(NamedTuple):
    data: bytes
    corner: complex
    width: float


def printable(text: str) -> str:
    """Control characters would break XML."""
    return text if text.isprintable() else "".join(c if c == "\n" or c.isprintable() else " " for c in text)


def text_size(text: str, font: Font) -> complex:
    """An estimate, so that labels can be placed without knowing the font."""
    size, lines = FONT_SIZES[font], text.split("\n")
    widths = (
        sum(
            0.33
            if c in " .,:;|ijlI()[]"
            else 1.0
            if c >= "\u2e80"
            else 0.72
            if c.isupper() or c in "=−mw"
            else 0.6
            for c in line
        )
        for line in lines
    )
    box = complex(max(widths) * size + 3, 1.15 * size * len(lines))
    return complex(max(box.real + 4, 18), 18) if font == "panel" else box


class Plate:
    def __init__(self, view: View) -> None:
        self.view = view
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
        self.texts: list[Text] = []
        self.targets: dict[str, Value] = {}
        """What can be pointed at, by key."""
        self.more_targets: list[Mapping[str, Value]] = []
        """Likewise, but worked out only on request."""
        self.batches: list[tuple[Pen, Points]] = []
        """Segments in bulk, one to a row."""
        self.extent: list[complex] = []
        """What must be seen when the view is fitted."""
        self.core = 0
        """How many of those points are the problem's own."""

    @property
    def all_targets(self) -> Mapping[str, Value]:
        return (
            ChainMap(self.targets, *cast(list[dict[str, Value]], self.more_targets))
            if self.more_targets
            else self.targets
        )

    def batch(self, pen: Pen, ends: Points) -> None:
        self.batches.append((pen, ends))

    def stroke(self, pen: Pen, start: complex, end: complex) -> None:
        self.strokes[pen] += (start, end)

    def path(self, pen: Pen, points: Sequence[complex]) -> None:
        self.curves.append((pen, list(points)))

    def shape(self, pen: Pen, value: Value) -> None:
        if isinstance(value, Straight):
            self.stroke(pen, *self.visible_part(value))
        elif isinstance(value, Arc):
            self.curves.append((pen, value))
        elif isinstance(value, complex):
            self.dots[Dot(pen.ink, pen.width / 2 + 2)].append(value)
        elif points := outline(value):
            self.path(pen, points)

    def visible_part(self, line: Straight) -> tuple[complex, complex]:
        if line.extent == SEGMENT or not line.vector:
            return line.origin, line.end
        middle = line.locate(self.view.centre)
        reach = (self.view.width + self.view.height) * self.pixel / abs(line.vector)
        low = max(0.0, middle - reach) if line.extent == RAY else middle - reach
        return line.point(low), line.point(max(low, middle + reach))

    def arrow(self, pen: Pen, tail: complex, tip: complex, size: float = 11) -> None:
        length = abs(tip - tail)
        if length < 4 * self.pixel:
            self.stroke(pen, tail, tip)
            return
        along = (tip - tail) / length
        size = min(size, 0.6 * length / self.pixel)
        self.stroke(pen, tail, tip - along * size * 0.7 * self.pixel)
        self.head(pen.ink, tip, along, size)

    def head(self, ink: Ink, tip: complex, along: complex, size: float = 11) -> None:
        back = along * size * self.pixel
        left, right = tip - back * (1 + 0.33j), tip - back * (1 - 0.33j)
        if self.is_dense:
            self.strokes[Pen(ink)] += (left, tip, right, tip)
        else:
            self.heads.append(Fill(ink, (tip, left, tip - 0.82 * back, right)))

    def write(self, text: str, screen: complex, font: Font, ink: Ink, align: float = 0.0) -> None:
        """Text at a fixed place; `align` is -1 for text that begins there and 1 for text that ends there."""
        self.texts.append(
            Text(printable(text), screen - align * text_size(text, font).real / 2, font, ink, align)
        )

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
        low, high = np.zeros(len(start)), np.ones(len(start))
        for at, by, size in (
            (start.real, step.real, self.view.width),
            (start.imag, step.imag, self.view.height),
        ):
            by = np.where(abs(by) < 1e-12, 1e-12, by)
            first, second = (-margin - at) / by, (size + margin - at) / by
            low, high = (
                np.maximum(low, np.minimum(first, second)),
                np.minimum(high, np.maximum(first, second)),
            )
        seen = low <= high
        return np.stack([(start + step * low)[seen], (start + step * high)[seen]], axis=1)

    def layers(self) -> list[Layer]:
        """The strokes from the bottom up: the grid, highlights, thin, heavy, bar forces, the ghost."""
        rank = {"grid": -3, "axis": -2, "focus": -1, "tension": 1, "compression": 1, "exact": 2}
        return sorted(
            [*self.batches, *self.strokes.items()],
            key=lambda item: (rank.get(item[0].ink, 0), item[0].width > 1.2),
        )

    def halo(self, pen: Pen, value: Value) -> None:
        """A broad, pale band over a thing, to light it up."""
        if isinstance(value, complex):
            self.fills.append(
                Fill(pen.ink, outline(Arc.circle(value, value + 10 * self.pixel), 10), pen.opacity)
            )
        else:
            self.shape(pen, value)
