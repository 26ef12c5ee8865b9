"""Pages for paper, at true scale, with a title block and the table of results."""

import itertools
import textwrap
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from msgspec.structs import replace as changed

from app.document.model import Exercise
from app.export.page import Page, blank, caption_of, rule, widths_of
from app.scene.compose import compose, extent, fitted, scale_text, scale_unit
from app.scene.stage import Stage, steps_of
from app.scene.table import COLUMNS, Cell, cells
from app.verify.analysis import Analysis, Row
from app.verify.exercise import figure_for
from graphics.construction.operation import SheetName
from graphics.display.plate import Dot, Plate
from graphics.display.view import PIXELS_PER_CM, View
from graphics.geometry.scales import round_up
from solvers.problems.errors import Invalid

# Landscape, in millimetres.
SIZES = {"A4": (297.0, 210.0), "A3": (420.0, 297.0), "Letter": (279.4, 215.9)}
MOST_PAGES = 300
_MARGIN, _BLOCK, _TABLE, _LINE = 38, 78, 244, 21
_FOR_A_RULER = (1, 1.5, 2, 2.5, 4, 5)


class Paper(NamedTuple):
    size: str = "A4"
    layout: Literal["sheet", "steps", "worksheet"] = "sheet"
    scale: float | None = None
    """The 50 of 1 : 50. Without it, the largest round scale that fits."""
    force_scale: float | None = None
    """The force for one centimetre."""


def _views(stage: Stage, paper: Paper, width: float, height: float) -> dict[SheetName, View]:
    views = {}
    for sheet, own_width in widths_of(stage, width).items():
        plan = stage.analysis.sheets[sheet]
        wanted = {"length": paper.scale, "force": paper.force_scale}.get(plan.dimension)
        view = fitted(stage, sheet, View(width=own_width, height=height))
        unit = scale_unit(plan, stage.document.units)
        view = view._replace(per_cm=round_up(view.per_cm / unit, _FOR_A_RULER) * unit)
        if wanted is not None:
            chosen = view._replace(per_cm=wanted * unit)
            if not all(chosen.shows(point) for point in extent(stage, sheet, chosen)):
                raise Invalid(
                    f"At that scale the {sheet} sheet does not fit on {paper.size}. Use "
                    f"{scale_text(sheet, view, stage)}, or larger paper."
                )
            view = chosen
        views[sheet] = view
    return views


def _table(frame: Plate, stage: Stage, rows: list[Row], corner: complex, is_blank: bool) -> None:
    lines: list[Sequence[Cell]] = [
        [(name, "muted") for name in COLUMNS],
        *(cells(stage, row) for row in rows),
    ]
    for index, line in enumerate(lines if rows else ()):
        at = corner + 1j * _LINE * (index + 0.6)
        for (text, ink), (x, align) in zip(
            line[: 1 if is_blank and index else 4], ((8, -1), (142, 1), (198, 1), (238, 1)), strict=False
        ):
            frame.write(text, at + x, "name", ink, align)
        if is_blank or not index:
            rule(frame, at + 4 + 8j, at + _TABLE + 8j)


def _across(width: float) -> int:
    return int((width - 2 * _MARGIN) // _TABLE)


def _tables(frame: Plate, stage: Stage, rows: list[Row], corner: complex, is_blank: bool = False) -> None:
    """Side by side, as many as the page is wide."""
    deep = -(-len(rows) // _across(frame.view.width))
    for column in range(_across(frame.view.width)):
        _table(frame, stage, rows[column * deep :][:deep], corner + column * _TABLE, is_blank)


def _page(
    stage: Stage,
    views: dict[SheetName, View],
    size: complex,
    rows: list[Row],
    words: str,
    is_blank: bool = False,
) -> Page:
    frame, corner, plates = blank(size.real, size.imag), complex(_MARGIN, _MARGIN), []
    right, foot = size.real - _MARGIN, size.imag - _MARGIN
    box = [corner, complex(right, _MARGIN), complex(right, foot), complex(_MARGIN, foot), corner]
    for start, end in [
        *itertools.pairwise(box),
        (complex(_MARGIN, foot - _BLOCK), complex(right, foot - _BLOCK)),
    ]:
        rule(frame, start, end)
    for sheet, view in views.items():
        plates.append((corner, compose(stage, sheet, view)))
        corner += view.width
        rule(frame, corner, corner + 1j * view.height)
    under = complex(_MARGIN, _MARGIN + views["form"].height)
    rule(frame, under, complex(right, under.imag))
    _tables(frame, stage, rows, under + 2j, is_blank)
    top = complex(_MARGIN + 10, foot - _BLOCK)
    frame.write(stage.document.title[:80] or "Untitled", top + 15j, "text", "ink", -1)
    for index, line in enumerate(
        textwrap.wrap(stage.words(words), int((size.real - 2 * _MARGIN - 330) / 6.9))[:3]
    ):
        frame.write(line, top + 1j * (34 + 15 * index), "name", "ink", -1)
    scales = [scale_text(sheet, view, stage) for sheet, view in views.items()]
    for index, line in enumerate(
        [
            "Name: " + "_" * 26 if is_blank else "Culmann",
            "Scale " + ",  ".join(scales),
            "Print at 100%, not fitted to the page",
        ]
    ):
        frame.write(line, complex(right - 290, top.imag + 20 + 20 * index), "name", "muted", -1)
    return Page(size.real, size.imag, [*plates, (0j, frame)])


def pages(stage: Stage, paper: Paper) -> list[Page]:
    size, document = complex(*SIZES[paper.size]) * PIXELS_PER_CM / 10, stage.document
    if paper.layout == "worksheet":
        solved = Analysis(changed(document, exercise=None), stage.analysis)
        if not solved.hand.readings and (figure := figure_for(solved, document.ask)):
            solved.figures = {figure.name: figure}
        stage = Stage(solved, replace(stage.display, step=None))
    rows, across = stage.analysis.rows, _across(size.real)
    deep = min(-(-len(rows) // across), 5)
    fitting, per_page = deep * across, across * int((size.imag - 2 * _MARGIN) / _LINE - 1)
    views = _views(
        stage,
        paper,
        size.real - 2 * _MARGIN,
        size.imag - 2 * _MARGIN - _BLOCK - (deep + 1.6) * _LINE * bool(rows),
    )
    if paper.layout == "steps":
        if not 0 < (count := len(steps_of(stage.analysis))) <= MOST_PAGES:
            raise Invalid(
                f"The drawing has {count} steps, and a page for each takes from 1 to {MOST_PAGES}. "
                "Group its objects into steps on the Objects tab, or choose other pages."
            )
        stages = (Stage(stage.analysis, replace(stage.display, step=step)) for step in range(1, count + 1))
        return [_page(one, views, size, rows[:fitting], caption_of(one)) for one in stages]
    notes = stage.analysis.notes if stage.reveals_exact else []
    found = [
        _page(
            stage,
            views,
            size,
            rows[:fitting],
            caption_of(stage) or " ".join(["The solution."] * (paper.layout == "worksheet") + notes),
        )
    ]
    for first in range(fitting, len(rows), per_page):
        frame = blank(size.real, size.imag)
        _tables(frame, stage, rows[first : first + per_page], complex(_MARGIN, _MARGIN))
        found.append(Page(size.real, size.imag, [(0j, frame)]))
    if paper.layout == "worksheet":
        task = (
            document.exercise or document.practice or Exercise()
        ).task or "Find the quantities in the table by drawing."
        bare = Analysis(changed(document, exercise=Exercise(), drawing=(), steps=()), stage.analysis)
        wanted = [row for row in bare.rows if row.quantity in document.ask or not document.ask]
        found.insert(
            0,
            _page(
                Stage(bare, replace(stage.display, grid=True, exact=False)),
                views,
                size,
                wanted[:fitting],
                task,
                True,
            ),
        )
        _mark_start(found[0], stage)
    return found


def _mark_start(page: Page, solved: Stage) -> None:
    """Where the solution's force diagram begins, so that the student's fits on the paper too."""
    values = (one.values[op.id] for one in solved.figures for op in one.construction.on_sheet["force"])
    start = next((value for value in values if isinstance(value, complex)), None)
    for _, plate in page.plates[1:-1]:
        if start is not None and plate.view.shows(start):
            plate.dots[Dot("ink", 2.6)].append(start)
            plate.write("start here", plate.view.to_screen(start) - 12j, "name", "muted")
