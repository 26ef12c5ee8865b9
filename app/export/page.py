"""The sheets laid out on one page. Every format is written from this."""

import textwrap
from typing import NamedTuple

from app.scene.compose import compose, extent, fitted
from app.scene.stage import Stage, steps_of
from graphics.construction.operation import SheetName
from graphics.display.plate import Pen, Plate
from graphics.display.view import View


class Page(NamedTuple):
    width: float
    height: float
    plates: list[tuple[complex, Plate]]
    """Each with its top left corner, in pixels."""


def blank(width: float, height: float) -> Plate:
    """A plate for text and rules, on which `to_sheet` turns pixels into points."""
    return Plate(View(width=width, height=height))


def rule(plate: Plate, start: complex, end: complex) -> None:
    plate.stroke(Pen("faint"), plate.view.to_sheet(start), plate.view.to_sheet(end))


def caption_of(stage: Stage) -> str:
    step, steps = stage.display.step, steps_of(stage.analysis)
    return f"Step {step} of {len(steps)}. {stage.words(steps[step - 1].caption)}" if step else ""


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
        view = fitted(stage, sheet, View(width=own_width, height=height))
        plates.append((corner, compose(stage, sheet, view, furniture)))
        corner += view.width
    return plates


def figure_page(stage: Stage, width: float = 1200, height: float = 680) -> Page:
    """The sheets under their title, with the caption of the step."""
    frame = blank(width, height)
    frame.write(stage.document.title, complex(width / 2, 22), "text", "ink")
    lines = textwrap.wrap(caption_of(stage), int(width / 8))[:2]
    frame.write("\n".join(lines), complex(width / 2, height - 24), "text", "ink")
    plates = sheets_in(stage, 40j, width, height - 88)
    for corner, _ in plates[1:]:
        rule(frame, corner + 8j, corner + 1j * (height - 96))
    return Page(width, height, [*plates, (0j, frame)])
