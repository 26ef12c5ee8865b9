"""The room that texts take up on a sheet. Everything here is in pixels of the screen."""

import math
from collections import defaultdict

from graphics.display.plate import Font, Text, text_size
from graphics.display.view import View

EDGE = 2
"""How near a text may come to the edge of its sheet."""
_BAND = 24  # the boxes are filed in level bands of this height
_BETWEEN_WORDS = 2  # beside the margin that each box has, so that 1 and 2 do not read as 12
_ALONG_A_LEADER = 14
_SEARCH_STEP = 24 + 16j

_Box = tuple[float, float, float, float]


def _box(centre: complex, size: complex) -> _Box:
    across, down = (size.real + _BETWEEN_WORDS) / 2, size.imag / 2
    return centre.real - across, centre.real + across, centre.imag - down, centre.imag + down


def _bands(box: _Box) -> range:
    return range(int(box[2] // _BAND), int(box[3] // _BAND) + 1)


class Taken:
    """The boxes that are taken."""

    def __init__(self, view: View) -> None:
        self._view = view
        self._boxes: dict[int, list[_Box]] = defaultdict(list)
        self._too_large = complex(math.inf, math.inf)

    def is_free(self, centre: complex, size: complex) -> bool:
        """Whether a box would touch none that is taken."""
        left, right, top, bottom = _box(centre, size)
        for band in range(int(top // _BAND), int(bottom // _BAND) + 1):
            for other_left, other_right, other_top, other_bottom in self._boxes[band]:
                if left < other_right and other_left < right and top < other_bottom and other_top < bottom:
                    return False
        return True

    def take(self, centre: complex, size: complex) -> None:
        """Keep later texts out of a box."""
        box = _box(centre, size)
        for band in _bands(box):
            self._boxes[band].append(box)

    def give_up(self, centre: complex, size: complex) -> None:
        """Free a box that was taken."""
        box = _box(centre, size)
        for band in _bands(box):
            self._boxes[band].remove(box)

    def lets_through(self, start: complex, end: complex) -> bool:
        """Whether a leader would cross no text. One that covers its start cannot be helped."""
        step = end - start
        left, right, top, bottom = around = _box(start + step / 2, complex(abs(step.real), abs(step.imag)))
        for band in _bands(around):
            for other in self._boxes[band]:
                is_near = left < other[1] and other[0] < right and top < other[3] and other[2] < bottom
                if is_near and _is_crossed(other, start, step):
                    return False
        return True

    def take_line(self, start: complex, end: complex) -> None:
        """Keep later texts and leaders off a leader, by a row of small boxes."""
        count = max(1, round(abs(end - start) / _ALONG_A_LEADER))
        step = (end - start) / count
        for index in range(count):
            self.take(start + step * (index + 0.5), complex(abs(step.real), abs(step.imag)) / 2)

    def on_sheet(self, centre: complex, size: complex) -> complex:
        """The nearest centre with which a box is wholly on the sheet."""
        across, down = size.real / 2 + EDGE, size.imag / 2 + EDGE
        return complex(
            max(across, min(centre.real, self._view.width - across)),
            max(down, min(centre.imag, self._view.height - down)),
        )

    def nearest_free(self, wanted: complex, size: complex) -> complex | None:
        """Anywhere on the sheet. A size that has failed is not tried again, to keep a drag quick."""
        if size.real >= self._too_large.real and size.imag >= self._too_large.imag:
            return None
        across, down = int(_SEARCH_STEP.real), int(_SEARCH_STEP.imag)
        spots = [
            complex(x, y)
            for x in range(0, int(self._view.width) + across, across)
            for y in range(0, int(self._view.height) + down, down)
        ]
        for spot in sorted(spots, key=lambda spot: abs(spot - wanted)):
            if self.is_free(centre := self.on_sheet(spot, size), size):
                return centre
        self._too_large = size
        return None

    def set_legend(self, legend: Text) -> Text | None:
        """Broken into lines that fit, and moved toward the middle, a line at a time, until it is free."""
        width = text_size(legend.text, legend.font).real
        margin = legend.screen.real + legend.align * width / 2
        room = self._view.width - margin if legend.align < 0 else margin
        # One that begins far across the sheet is better moved than broken into single words.
        words = wrapped(legend.text, legend.font, max(room - EDGE, self._view.width / 2))
        size = text_size(words, legend.font)
        lower = (size.imag - text_size(legend.text, legend.font).imag) / 2
        centre = complex(margin - legend.align * size.real / 2, legend.screen.imag + lower)
        centre = self.on_sheet(centre, size)
        step = EDGE * (1j if legend.screen.imag < self._view.height / 2 else -1j)
        while not self.is_free(centre, size):
            centre += step
            if centre != self.on_sheet(centre, size):
                return None
        self.take(centre, size)
        return legend._replace(text=words, screen=centre)


def _is_crossed(box: _Box, start: complex, step: complex) -> bool:
    """Whether the box has corners on both sides of a line, and lies clear of where that starts."""
    left, right, top, bottom = box
    away = complex(left + right, top + bottom) / 2 - start
    across, down = (right - left) / 2, (bottom - top) / 2
    if abs(away.real) < across and abs(away.imag) < down:
        return False
    return abs((away * step.conjugate()).imag) < across * abs(step.imag) + down * abs(step.real)


def wrapped(text: str, font: Font, width: float) -> str:
    """With line breaks in place of spaces, where it is wider than this."""
    if text_size(text, font).real <= width:
        return text
    done, *words = text.split(" ")
    for word in words:
        last_line = f"{done} {word}".rpartition("\n")[2]
        done += (" " if text_size(last_line, font).real <= width else "\n") + word
    return done
