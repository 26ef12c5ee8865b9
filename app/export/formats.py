"""The formats that can be exported, by suffix. Qt and ezdxf are loaded only by those that need them."""

from pathlib import Path

from app.document.file import write_atomically
from app.document.spreadsheet import csv_row
from app.export.dxf import dxf
from app.export.page import Page, figure_page, sheet_page
from app.export.paper import Paper, pages
from app.export.tikz import tikz
from app.scene.display import Display
from app.scene.stage import Stage, steps_of
from app.verify.analysis import Analysis
from app.verify.figure import HAND
from graphics.construction.operation import SheetName
from solvers.problems.base import listing
from solvers.problems.errors import Invalid

FORMATS = {
    ".pdf": "PDF at true scale",
    ".png": "PNG picture",
    ".svg": "SVG drawing",
    ".html": "Web page with steps",
    ".tex": "TikZ for LaTeX",
    ".dxf": "DXF drawing",
    ".csv": "CSV of the results",
}
FOR_ONE_SHEET = (".png", ".svg", ".pdf", ".tex", ".dxf")


def _results(stage: Stage) -> bytes:
    """With a byte-order mark, by which spreadsheets know UTF-8."""
    lines = [csv_row(["quantity", "unit", "drawn", "exact", "by"])]
    for row in stage.analysis.rows:
        is_told = stage.reveals_exact or row.by == HAND
        drawn = row.drawn if is_told else None
        by = row.by if is_told else None
        exact = row.exact if stage.reveals_exact else None
        lines.append(csv_row([row.quantity, stage.analysis.unit(row.quantity), drawn, exact, by]))
    return "".join(lines).encode("utf-8-sig")


def _rendered(stage: Stage, suffix: str, paper: Paper, sheet: SheetName | None) -> bytes:
    def page() -> Page:
        return figure_page(stage) if sheet is None else sheet_page(stage, sheet)

    if suffix == ".csv":
        return _results(stage)
    if suffix == ".tex":
        return tikz(page())
    if suffix == ".dxf":
        return dxf(page(), stage.document.units)
    try:
        from app.export import pictures, web
    except ImportError as error:
        raise Invalid(
            f"Qt cannot be loaded ({error}). Install the system packages that the README lists."
        ) from None
    pictures.start_qt()  # before the page is laid out, so that its labels are measured with the real font
    title = stage.document.title
    if suffix == ".pdf" and sheet is not None:
        return pictures.pdf([page()], None, title)
    if suffix == ".pdf":
        return pictures.pdf(pages(stage, paper), paper.size, title)
    if suffix == ".html":
        return web.web_page(stage)
    return pictures.png(page()) if suffix == ".png" else pictures.svg(page(), title)


def export(
    analysis: Analysis,
    path: str | Path,
    display: Display,
    paper: Paper | None = None,
    sheet: SheetName | None = None,
) -> None:
    """Write the drawing, or one sheet of it, to a file in the format that its suffix names."""
    suffix = Path(path).suffix.lower()
    count = len(steps_of(analysis))
    if suffix not in FORMATS:
        raise Invalid(f"'{path}': the suffix chooses the format. Use one of {listing(FORMATS, 12)}.")
    if sheet is not None and suffix not in FOR_ONE_SHEET:
        raise Invalid(f"'{path}': one sheet alone is a picture. Use one of {listing(FOR_ONE_SHEET, 12)}.")
    if display.step is not None and not 0 <= display.step <= count:
        raise Invalid(
            f"--step {display.step}: the drawing has {count} steps. Give a number from 0 to {count}."
        )
    write_atomically(path, _rendered(Stage(analysis, display), suffix, paper or Paper(), sheet))
