"""The sheets laid out on one page. Every format is written from this."""

import math
import re
import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from app.contract.sheets import SheetPlan
from app.scene.arrangement import Pane, best
from app.scene.comparison import share_of, stage_beside, title_of
from app.scene.compose import compose
from app.scene.fitting import extent, fitted, fitted_with_room, room_for
from app.scene.stage import Stage
from graphics.construction.operation import SheetName
from graphics.display.plate import Pen, Plate
from graphics.display.view import View
from solvers.problems.base import listing
from solvers.problems.errors import Invalid
from solvers.problems.typeset import is_typeset

# Round brackets, which may hold further ones, or square brackets.
_BRACKETED = re.compile(r"\((?:[^()]|\([^()]*\))*\)|\[[^\[\]]*\]")
# In pixels: the room above and below the sheets, and the mean width of a letter of the caption.
_TITLE_HEIGHT, _CAPTION_HEIGHT = 40, 48
_LETTER_WIDTH = 8
SIDE_TITLE = 24
"""The pixels over each side of a comparison."""
_CROPPED_AT_MOST = View(width=900, height=700)
_LEAST_CROPPED_WIDTH = 220  # for the heading


class Page(NamedTuple):
    """Plates side by side or over one another. Its size is in pixels."""

    width: float
    height: float
    plates: list[tuple[complex, Plate]]
    """Each with its top left corner, in pixels."""
    is_transparent: bool = False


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


def plans_on_paper(stage: Stage) -> list[SheetPlan]:
    """The sheets to put on a page. An empty one gives its room to the others, unless it is to be drawn on."""
    first, *others = stage.analysis.sheets.values()
    is_exercise = stage.document.exercise is not None
    return [first, *(sheet for sheet in others if is_exercise or extent(stage, sheet.name, View()))]


def panes_of(
    stage: Stage, width: float, height: float, givens_of: Sequence[Stage] | None = None
) -> dict[SheetName, Pane]:
    """Where each of a stage's sheets lies in an area of this size."""
    plans = plans_on_paper(stage)
    return best(stage, plans, width, height, givens_of).panes(plans, width, height)


def own_sheets_in(
    stage: Stage, corner: complex, width: float, height: float, furniture: bool = True
) -> list[tuple[complex, Plate]]:
    """The sheets of one stage, each with its top left corner."""
    givens_of = None if furniture else ()
    return [
        (corner + pane.corner, compose(stage, sheet, fitted(stage, sheet, pane.view, givens_of), furniture))
        for sheet, pane in panes_of(stage, width, height, givens_of).items()
    ]


def sheets_in(
    stage: Stage, corner: complex, width: float, height: float, furniture: bool = True
) -> list[tuple[complex, Plate]]:
    """Likewise; in a comparison, those of both sides under their titles."""
    other = stage_beside(stage)
    if other is None:
        return own_sheets_in(stage, corner, width, height, furniture)
    plates = []
    split = round(width * share_of(other))
    for side, left, own_width in ((stage, split, width - split), (other, 0, split)):
        under = corner + complex(left, SIDE_TITLE)
        plates += own_sheets_in(side, under, own_width, height - SIDE_TITLE, furniture)
    return [*plates, (corner, side_titles(stage, other, width))] if furniture else plates


def side_titles(stage: Stage, other: Stage, width: float) -> Plate:
    """The strip over a comparison."""
    strip = blank(width, SIDE_TITLE)
    for side, middle in ((other, share_of(other) / 2), (stage, (1 + share_of(other)) / 2)):
        strip.write(title_of(side, side is other), complex(middle * width, SIDE_TITLE / 2), "title", "ink")
    return strip


def rule_between(
    frame: Plate, plates: Sequence[tuple[complex, Plate]], origin: complex, inset: float
) -> None:
    """Along the left and the top of each sheet, but not round the area that begins at `origin`."""
    for corner, plate in plates:
        if plate.sheet and corner.real > origin.real:
            rule(frame, corner + 1j * inset, corner + 1j * (plate.view.height - inset))
        if plate.sheet and corner.imag > origin.imag:
            rule(frame, corner + inset, corner + plate.view.width - inset)


def figure_page(stage: Stage, width: float = 1200, height: float = 680) -> Page:
    """The sheets under their title, with the caption of the step."""
    frame = blank(width, height)
    frame.write(stage.document.title, complex(width / 2, 22), "text", "ink")
    lines = wrapped(caption_of(stage), int(width / _LETTER_WIDTH))[:3]
    frame.write("\n".join(lines), complex(width / 2, height - _CAPTION_HEIGHT / 2), "text", "ink")
    sheet_height = height - _TITLE_HEIGHT - _CAPTION_HEIGHT
    plates = sheets_in(stage, 1j * _TITLE_HEIGHT, width, sheet_height)
    rule_between(frame, plates, 1j * _TITLE_HEIGHT, 8)
    return Page(width, height, [*plates, (0j, frame)])


def sheet_page(stage: Stage, sheet: SheetName) -> Page:
    """One sheet alone, on a page that is just large enough for it."""
    sheets = stage.analysis.sheets
    if sheet not in sheets:
        raise Invalid(f"This drawing has no sheet '{sheet[:40]}'. Choose {listing(sheets)}.")
    view, room = fitted_with_room(stage, sheet, _CROPPED_AT_MOST)
    if room is None:
        raise Invalid(f"Nothing is drawn on the {sheet} sheet. Choose another sheet.")
    for _ in range(2):  # a narrower view breaks the notes into more lines
        size = room.size_at(view.pixel)
        view = view._replace(
            width=max(math.ceil(size.real), _LEAST_CROPPED_WIDTH), height=math.ceil(size.imag)
        )
        view = room.centred(view)
        room = room_for(stage, sheet, view) or room
    return Page(view.width, view.height, [(0j, compose(stage, sheet, view))], is_transparent=True)
