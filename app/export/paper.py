"""Pages for paper, at true scale, with a title block and the table of results."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Literal, NamedTuple

from msgspec.structs import replace as changed

from app.document.model import Exercise
from app.export.page import (
    SIDE_TITLE,
    Page,
    blank,
    caption_of,
    own_sheets_in,
    panes_of,
    rule,
    rule_between,
    side_titles,
    wrapped,
)
from app.scene.arrangement import Pane
from app.scene.comparison import share_of, stage_beside
from app.scene.compose import compose, scale_text, scale_unit
from app.scene.fitting import extent, extent_of_givens, fitted
from app.scene.stage import Stage, steps_of
from app.scene.step_extent import extent_so_far, has_marks, step_extent
from app.scene.table import COLUMNS, Cell, cells, row_name
from app.verify.analysis import Analysis, Row
from app.verify.hints import figure_for
from graphics.construction.operation import SheetName
from graphics.display.labels import place_labels
from graphics.display.plate import Dot, Label, Plate, text_size
from graphics.display.view import PIXELS_PER_CM, View
from graphics.geometry.scales import RULER, round_up
from solvers.problems.errors import Invalid

# Landscape, in millimetres.
SIZES = {"A4": (297.0, 210.0), "A3": (420.0, 297.0), "Letter": (279.4, 215.9)}
MOST_PAGES = 300
# In pixels.
_MARGIN = 38
_TITLE_BLOCK_HEIGHT = 78
_NAME_WIDTHS = 112, 260  # the least and the most
_NUMBERS_WIDTH = 233
_ROW_HEIGHT = 21
_SCALES_WIDTH = 330  # the right part of the title block
_LETTER_WIDTH = 6.9  # the mean, in the title block
# Each column's place in the table, and its alignment: the names to the left, the numbers to the right.
_COLUMN_PLACES = ((54, 1), (110, 1), (156, 1), (164, -1))
_MOST_ENLARGED = 4
_ROUND_A_STEP = 90 + 70j
_MOST_ROWS_UNDER_SHEETS = 5


class Paper(NamedTuple):
    """How the user wants it printed."""

    size: str = "A4"
    layout: Literal["sheet", "steps", "worksheet"] = "sheet"
    scale: float | None = None
    """The 50 of 1 : 50. Without it, the largest round scale that fits."""
    force_scale: float | None = None
    """The force for one centimetre."""


class _Layout(NamedTuple):
    """What all the pages of one export share."""

    width: float
    height: float
    sheet_height: float
    corners: dict[SheetName, complex]
    views: dict[SheetName, View]
    room_for_rows: int
    """How many results fit under the sheets."""
    beside: list[tuple[complex, Plate]]
    """The other side of a comparison."""


def _views(stages: Sequence[Stage], paper: Paper, panes: dict[SheetName, Pane]) -> dict[SheetName, View]:
    """Each sheet at the scale that was asked for, or else at the largest round one that fits.

    They show the drawing of the first stage, and the givens of all.
    """
    stage = stages[0]
    views = {}
    for sheet, pane in panes.items():
        plan = stage.analysis.sheets[sheet]
        wanted = {"length": paper.scale, "force": paper.force_scale}.get(plan.dimension)
        view = fitted(stage, sheet, pane.view, stages)
        unit = scale_unit(plan, stage.document.units)
        if wanted is not None:
            chosen = view._replace(per_cm=wanted * unit)
            exercises = [shown for shown in stages if shown.document.exercise is not None]
            givens = [point for shown in exercises for point in extent_of_givens(shown, sheet, chosen)]
            if not all(chosen.shows(point) for point in (*extent(stage, sheet, chosen), *givens)):
                raise Invalid(
                    f"At that scale the {sheet} sheet does not fit on {paper.size}. Use "
                    f"{scale_text(sheet, view, stage)}, or larger paper."
                )
            view = chosen
        views[sheet] = view
    return views


def _name_width(stage: Stage) -> float:
    """It is the same at every step."""
    return _width_of_names(stage.at_step(None))


@lru_cache(maxsize=2)
def _width_of_names(stage: Stage) -> float:
    """Judged from both ends of the table, where what is asked and a method's own results stand."""
    rows = stage.analysis.rows
    widest = max(
        (text_size(row_name(stage, row), "name").real for row in (*rows[:20], *rows[-20:])), default=0.0
    )
    return min(max(widest + 8, _NAME_WIDTHS[0]), _NAME_WIDTHS[1])


def _tables_across(stage: Stage, page_width: float) -> int:
    return max(int((page_width - 2 * _MARGIN) // (_name_width(stage) + _NUMBERS_WIDTH)), 1)


def _layout(stage: Stage, paper: Paper, *others: Stage) -> _Layout:
    width, height = (millimetres * PIXELS_PER_CM / 10 for millimetres in SIZES[paper.size])
    across = _tables_across(stage, width)
    depth = min(math.ceil(len(stage.analysis.rows) / across), _MOST_ROWS_UNDER_SHEETS)
    table_height = (depth + 1.6) * _ROW_HEIGHT if depth else 0.0  # with its heading and some air
    sheet_height = height - 2 * _MARGIN - _TITLE_BLOCK_HEIGHT - table_height
    corner, area = complex(_MARGIN, _MARGIN), complex(width - 2 * _MARGIN, sheet_height)
    beside = []
    if paper.layout == "sheet" and (other := stage_beside(stage)):
        beside = [(corner, side_titles(stage, other, area.real))]
        split = round(area.real * share_of(other))
        beside += own_sheets_in(other, corner + 1j * SIDE_TITLE, split, area.imag - SIDE_TITLE)
        corner, area = corner + complex(split, SIDE_TITLE), area - complex(split, SIDE_TITLE)
    panes = panes_of(stage, area.real, area.imag, [stage, *others])
    corners = {sheet: corner + pane.corner for sheet, pane in panes.items()}
    views = _views([stage, *others], paper, panes)
    return _Layout(width, height, sheet_height, corners, views, depth * across, beside)


def _table(
    frame: Plate, stage: Stage, rows: list[Row], corner: complex, names: float, is_blank: bool
) -> None:
    """`names` is the width of its first column. A blank one has only that, and lines to write on."""
    if not rows:
        return
    lines: list[Sequence[Cell]] = [[(name, "muted") for name in COLUMNS]]
    for row in rows:
        line = cells(stage, row)
        lines.append(line[:1] if is_blank else line)
    places = [(8.0, -1), *((names + x, align) for x, align in _COLUMN_PLACES)]
    for index, entries in enumerate(lines):
        at = corner + 1j * _ROW_HEIGHT * (index + 0.6)
        for (text, ink), (x, align) in zip(entries, places, strict=False):
            frame.write(text, at + x, "name", ink, align)
        if is_blank or index == 0:
            rule(frame, at + 4 + 8j, at + names + _NUMBERS_WIDTH + 8j)


def _tables(frame: Plate, stage: Stage, rows: list[Row], corner: complex, is_blank: bool = False) -> None:
    """Side by side, as many as the page is wide."""
    across = _tables_across(stage, frame.view.width)
    depth, names = math.ceil(len(rows) / across), _name_width(stage)
    for index in range(across):
        own_rows = rows[index * depth : (index + 1) * depth]
        _table(frame, stage, own_rows, corner + index * (names + _NUMBERS_WIDTH), names, is_blank)


def _border(frame: Plate, layout: _Layout) -> None:
    """Round the page, and over the title block."""
    left, right = _MARGIN, layout.width - _MARGIN
    top, foot = _MARGIN, layout.height - _MARGIN
    corners = [complex(left, top), complex(right, top), complex(right, foot), complex(left, foot)]
    for start, end in itertools.pairwise([*corners, corners[0]]):
        rule(frame, start, end)
    rule(frame, complex(left, foot - _TITLE_BLOCK_HEIGHT), complex(right, foot - _TITLE_BLOCK_HEIGHT))


def _title_block(frame: Plate, stage: Stage, layout: _Layout, words: str, is_blank: bool) -> None:
    """The title and three lines of words on the left, and the scales on the right."""
    left, right = _MARGIN + 10, layout.width - _MARGIN
    top = layout.height - _MARGIN - _TITLE_BLOCK_HEIGHT
    frame.write(stage.document.title[:80] or "Untitled", complex(left, top + 14), "text", "ink", -1)
    letters = int((layout.width - 2 * _MARGIN - _SCALES_WIDTH) / _LETTER_WIDTH)
    for index, line in enumerate(wrapped(stage.words(words), letters)[:3]):
        frame.write(line, complex(left, top + (33 + 16.5 * index)), "name", "ink", -1)
    author = "Name: " + "_" * 26 if is_blank else "Culmann"
    plans = stage.analysis.sheets
    measured = [sheet for sheet in layout.views if sheet in plans and not plans[sheet].is_below]
    scales = ",  ".join(scale_text(sheet, layout.views[sheet], stage) for sheet in measured)
    for index, line in enumerate([author, f"Scale {scales}", "Print at 100%, not fitted to the page"]):
        frame.write(line, complex(right - 290, top + 20 + 20 * index), "name", "muted", -1)


def _page(stage: Stage, layout: _Layout, rows: list[Row], words: str, is_blank: bool = False) -> Page:
    """The sheets, as many of the rows as fit under them, and the title block."""
    frame = blank(layout.width, layout.height)
    _border(frame, layout)
    plates = [
        (layout.corners[sheet], compose(stage, sheet, view))
        for sheet, view in layout.views.items()
        if sheet in stage.analysis.sheets
    ]
    plates += layout.beside
    rule_between(frame, plates, complex(_MARGIN, _MARGIN), 0)
    under = complex(_MARGIN, _MARGIN + layout.sheet_height)
    rule(frame, under, complex(layout.width - _MARGIN, under.imag))
    _tables(frame, stage, rows[: layout.room_for_rows], under + 2j, is_blank)
    _title_block(frame, stage, layout, words, is_blank)
    return Page(layout.width, layout.height, [*plates, (0j, frame)])


def pages(stage: Stage, paper: Paper) -> list[Page]:
    """The drawing with its results, a page for each step, or a worksheet with its solution."""
    if paper.layout == "worksheet":
        return _worksheet(stage, paper)
    if paper.layout == "steps":  # they are to be worked from, so they have every given
        stage = Stage(stage.analysis, replace(stage.display, dimensions=True))
        return _step_pages(stage, _layout(stage, paper), is_scale_fixed=paper.scale is not None)
    layout = _layout(stage, paper)
    return _result_pages(stage, layout, caption_of(stage) or " ".join(_notes(stage)))


def _notes(stage: Stage) -> list[str]:
    return stage.analysis.notes if stage.reveals_exact else []


def _step_pages(stage: Stage, layout: _Layout, is_scale_fixed: bool) -> list[Page]:
    count = len(steps_of(stage.analysis))
    if not 0 < count <= MOST_PAGES:
        raise Invalid(
            f"The drawing has {count} steps, and a page for each takes from 1 to {MOST_PAGES}. "
            "Group its objects into steps on the Objects tab, or choose other pages."
        )
    stages = (stage.at_step(step) for step in range(1, count + 1))
    return [
        _page(
            staged,
            _with_room(staged, layout if is_scale_fixed else _closer(staged, layout)),
            stage.analysis.rows,
            caption_of(staged),
        )
        for staged in stages
    ]


def _closer(stage: Stage, layout: _Layout) -> _Layout:
    """A step that is a speck on the form sheet is drawn up to four times as large, which its page states."""
    view, points = layout.views["form"], step_extent(stage, "form")
    drawn = [*points, *extent_so_far(stage, "form")]
    if not has_marks(stage, "form") or len(points) < 2:
        return layout
    unit = scale_unit(stage.analysis.sheets["form"], stage.document.units)
    close = view.fitted([(drawn, _ROUND_A_STEP)], unit)
    per_cm = round_up(max(close.per_cm, view.per_cm / _MOST_ENLARGED) / unit, RULER) * unit
    if per_cm > view.per_cm / 2:
        return layout
    return layout._replace(views=layout.views | {"form": close._replace(per_cm=per_cm)})


def _with_room(stage: Stage, layout: _Layout) -> _Layout:
    """A step that reaches beyond the finished drawing gets a smaller scale, which its page states."""
    views = dict(layout.views)
    for sheet, view in layout.views.items():
        if not all(view.shows(point) for point in step_extent(stage, sheet)):
            views[sheet] = fitted(stage, sheet, view)
    return layout._replace(views=views)


def _result_pages(stage: Stage, layout: _Layout, words: str) -> list[Page]:
    """The drawing, and further pages for the results that do not fit under it."""
    rows = stage.analysis.rows
    found = [_page(stage, layout, rows, words)]
    per_page = _tables_across(stage, layout.width) * int((layout.height - 2 * _MARGIN) / _ROW_HEIGHT - 1)
    for first in range(layout.room_for_rows, len(rows), per_page):
        frame = blank(layout.width, layout.height)
        _tables(frame, stage, rows[first : first + per_page], complex(_MARGIN, _MARGIN))
        found.append(Page(layout.width, layout.height, [(0j, frame)]))
    return found


def _worksheet(stage: Stage, paper: Paper) -> list[Page]:
    """The bare problem to draw on, and then its solution at the same scales."""
    document = stage.document
    analysis = Analysis(changed(document, exercise=None), stage.analysis)
    if not analysis.hand.readings and (figure := figure_for(analysis, document.ask)):
        analysis.figures = {figure.name: figure}
    solved = Stage(analysis, replace(stage.display, step=None, dimensions=True))
    bare = Analysis(changed(document, exercise=Exercise(), drawing=(), steps=()), analysis)
    unsolved = Stage(bare, replace(solved.display, grid=True, exact=False))
    layout = _layout(solved, paper, unsolved)
    solution = _result_pages(solved, layout, " ".join(["The solution.", *_notes(solved)]))

    exercise = document.exercise or document.practice or Exercise()
    task = exercise.task or "Find the quantities in the table by drawing."
    wanted = [row for row in bare.rows if row.quantity in document.ask or not document.ask]
    question = _page(unsolved, layout, wanted, task, is_blank=True)
    _mark_start(question, solved)
    return [question, *solution]


def _mark_start(page: Page, solved: Stage) -> None:
    """Where the solution's force diagram begins, so that the student's fits on the paper too."""
    values = (
        figure.values[operation.id]
        for figure in solved.figures
        for operation in figure.construction.on_sheet["force"]
    )
    start = next((value for value in values if isinstance(value, complex)), None)
    if start is None:
        return
    for _, plate in page.plates:
        if plate.sheet == "force" and plate.view.shows(start):
            plate.dots[Dot("ink", 2.6)].append(start)
            plate.labels.append(Label("start here", start, toward=1j))
            place_labels(plate)
