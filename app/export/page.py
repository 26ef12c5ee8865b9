"""The sheets laid out on one page. Every format is written from this."""

import re
import textwrap
from typing import NamedTuple

from app.scene.compose import compose, extent, fitted
from app.scene.stage import Stage
from graphics.construction.operation import SheetName
from graphics.display.plate import Pen, Plate
from graphics.display.view import View
from solvers.problems.typeset import is_typeset

# Round brackets, which may hold further ones, or square brackets.
_BRACKETED = re.compile(r"\((?:[^()]|\([^()]*\))*\)|\[[^\[\]]*\]")
# In pixels: the room above and below the sheets, and the mean width of a letter of the caption.
_TITLE_HEIGHT, _CAPTION_HEIGHT = 40, 48
_LETTER_WIDTH = 8


class Page(NamedTuple):
    """Plates side by side or over one another. Its size is in pixels."""

    width: float
    height: float
    plates: list[tuple[complex, Plate]]
    """Each with its top left corner, in pixels."""


def blank(width: float, height: float) -> Plate:
    """A plate for text and rules, on which `to_sheet` turns pixels into points."""
    return Plate(View(width=width, height=height))


def rule(plate: Plate, start: complex, end: complex) -> None:
    """A faint line between two points given in pixels."""
    plate.stroke(Pen("faint"), plate.view.to_sheet(start), plate.view.to_sheet(end))


def wrapped(text: str, width: int) -> list[str]:
    """Lines of at most `width` visible characters. Brackets that fit on a line stay whole, as in M(3 m)."""

    def unbreakable(bracketed: re.Match[str]) -> str:
        length = len(bracketed[0])
        return "x" * length if length <= width else bracketed[0]

    text = re.sub(r"\s", " ", text.expandtabs(), flags=re.ASCII)
    # A stand-in without the switches of face is wrapped, and the text is cut at the same places.
    places = [place for place, character in enumerate(text) if not is_typeset(character)]
    stand_in = _BRACKETED.sub(unbreakable, "".join(text[place] for place in places))
    lines = []
    end = 0
    for line in textwrap.wrap(stand_in, width):
        start = stand_in.index(line, end)
        end = start + len(line)
        # A line takes the switches on both sides of it along.
        first = places[start - 1] + 1 if start > 0 else 0
        last = places[end] if end < len(places) else len(text)
        lines.append(text[first:last])
    return lines


def caption_of(stage: Stage) -> str:
    """Of the current step; empty for the finished drawing."""
    step = stage.display.step
    return stage.caption(step) if step else ""


def widths_of(stage: Stage, width: float) -> dict[SheetName, int]:
    """The sheets to put on a page. An empty one gives its room to the others, unless it is to be drawn on."""
    first, *others = stage.analysis.sheets.values()
    is_exercise = stage.document.exercise is not None
    sheets = [first, *(sheet for sheet in others if is_exercise or extent(stage, sheet.name, View()))]
    whole = sum(sheet.share for sheet in sheets)
    return {sheet.name: round(width * sheet.share / whole) for sheet in sheets}


def sheets_in(
    stage: Stage, corner: complex, width: float, height: float, furniture: bool = True
) -> list[tuple[complex, Plate]]:
    """The sheets side by side, each with its top left corner."""
    plates = []
    for sheet, own_width in widths_of(stage, width).items():
        view = fitted(stage, sheet, View(width=own_width, height=height), None if furniture else ())
        plates.append((corner, compose(stage, sheet, view, furniture)))
        corner += view.width
    return plates


def figure_page(stage: Stage, width: float = 1200, height: float = 680) -> Page:
    """The sheets under their title, with the caption of the step."""
    frame = blank(width, height)
    frame.write(stage.document.title, complex(width / 2, 22), "text", "ink")
    lines = wrapped(caption_of(stage), int(width / _LETTER_WIDTH))[:3]
    frame.write("\n".join(lines), complex(width / 2, height - _CAPTION_HEIGHT / 2), "text", "ink")
    sheet_height = height - _TITLE_HEIGHT - _CAPTION_HEIGHT
    plates = sheets_in(stage, 1j * _TITLE_HEIGHT, width, sheet_height)
    for corner, _ in plates[1:]:
        rule(frame, corner + 8j, corner + 1j * (sheet_height - 8))
    return Page(width, height, [*plates, (0j, frame)])
