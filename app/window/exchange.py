"""Exporting, printing and importing from the window."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog, QWidget

from app.canvas.session import Session
from app.document.importing.formats import READERS, as_document, import_file
from app.document.importing.tables import read_table
from app.document.model import Document
from app.export import pictures
from app.export.formats import FOR_ONE_SHEET, FORMATS, export
from app.export.page import figure_page, sheet_page
from app.export.paper import SIZES, Paper, pages
from app.panels.form import Answer, Form
from app.scene.compose import plan_of
from app.scene.stage import Stage, steps_of
from app.verify.variants import write_variants
from app.window.files import Files
from graphics.construction.operation import SheetName
from solvers.problems.errors import Invalid

_LAYOUTS = {
    "The drawing": Paper(),
    "A page for each step": Paper(layout="steps"),
    "A blank worksheet, and its solution": Paper(layout="worksheet"),
}


class Exchange:
    """The commands that take a document to and from other formats."""

    def __init__(self, window: QWidget, session: Session, files: Files) -> None:
        self._window, self._session, self._files = window, session, files

    @property
    def _stage(self) -> Stage:
        return self._session.stage

    def _ask_for_paper(self, title: str, use: Callable[[Paper], object]) -> None:
        units = self._session.document.units
        scale = "Scale 1 : (empty: to fit)"
        force_scale = f"1 cm = … {units.force} (empty: to fit)"

        def accept(form: Form) -> None:
            wanted = [
                form.number(name, "number") if form.text(name).strip() else None
                for name in (scale, force_scale)
            ]
            if any(value is not None and value <= 0 for value in wanted):
                raise Invalid("A scale must be greater than zero, or left empty.")
            paper = _LAYOUTS[form.text("Pages")]._replace(
                size=form.text("Paper"), scale=wanted[0], force_scale=wanted[1]
            )
            # So that what cannot be done is refused before a file name is asked for.
            pages(self._stage, paper._replace(layout="sheet") if steps_of(self._session.analysis) else paper)
            form.hide()
            use(paper)

        questions: dict[str, Answer] = {
            "Pages": list(_LAYOUTS),
            "Paper": list(SIZES),
            scale: "",
            force_scale: "",
        }
        Form(self._window, title, questions, accept)

    def export(self, suffix: str, paper: Paper | None = None) -> None:
        """Ask for a file name and write that format. A PDF asks for its paper first."""
        session, stage = self._session, self._stage
        if suffix == ".pdf" and paper is None:
            self._ask_for_paper("Export a PDF", partial(self.export, suffix))
        elif path := self._files.choose_new("Export", f"{FORMATS[suffix]} (*{suffix})", suffix):
            with session.refusals():
                session.with_progress(
                    "Exporting…", lambda: export(stage.analysis, path, stage.display, paper)
                )
                session.tell(f"Exported to {path}.")

    def export_sheet(self, usual: SheetName) -> None:
        """Ask for a sheet, a format and a file name, and write that sheet alone."""
        session, stage = self._session, self._stage
        names = sorted(stage.analysis.sheets, key=lambda name: name != usual)
        sheets = {plan_of(stage, name).title.capitalize(): name for name in names}
        formats = {FORMATS[suffix]: suffix for suffix in FOR_ONE_SHEET}

        def accept(form: Form) -> None:
            sheet, suffix = sheets[form.text("Sheet")], formats[form.text("Format")]
            sheet_page(stage, sheet)  # an empty one is refused before a file name is asked for
            form.hide()
            if path := self._files.choose_new("Export", f"{FORMATS[suffix]} (*{suffix})", suffix):
                with session.refusals():
                    export(stage.analysis, path, stage.display, sheet=sheet)
                    session.tell(f"Exported to {path}, cropped and on a transparent ground.")

        Form(self._window, "Export one sheet", {"Sheet": list(sheets), "Format": list(formats)}, accept)

    def copy_sheet(self, sheet: SheetName) -> None:
        """Put one sheet on the clipboard, cropped and on a transparent ground."""
        QGuiApplication.clipboard().setImage(pictures.image_of(sheet_page(self._stage, sheet)))
        self._session.tell(f"The {plan_of(self._stage, sheet).title.lower()} sheet is on the clipboard.")

    def print(self) -> None:
        """Ask for the paper and the printer, and print."""
        self._ask_for_paper("Print", self._print)

    def _print(self, paper: Paper) -> None:
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter

        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setFullPage(True)
        printer.setPageLayout(pictures.layout_of(paper.size))
        with self._session.refusals():
            sheets = pages(self._stage, paper)
            if QPrintDialog(printer, self._window).exec():
                pictures.paint_pages(printer, sheets)

    def copy_picture(self) -> None:
        """Put the sheets on the clipboard."""
        QGuiApplication.clipboard().setImage(pictures.image_of(figure_page(self._stage)))
        self._session.tell("The picture is on the clipboard.")

    def choose_and_import(self) -> None:
        """Ask for a file, and import it."""
        if path := self._files.choose_existing(
            "Import", f"DXF, OBJ or CSV ({' '.join(f'*{suffix}' for suffix in READERS)})"
        ):
            self.import_from(path)

    def import_from(self, path: str) -> None:
        """Start a document from a DXF, OBJ or CSV file."""
        self._take(lambda: import_file(path), Path(path).name)

    def import_cells(self, text: str) -> None:
        """Start a truss from cells that were copied in a spreadsheet."""
        self._take(lambda: as_document(read_table(text), "Pasted truss"), "The pasted text")

    def _take(self, read: Callable[[], tuple[Document, str]], what: str) -> None:
        with self._session.refusals(f"{what} was not imported. "):
            document, summary = self._session.with_progress("Importing…", read)
            if self._files.start(document):
                self._session.undo_stack.resetClean()
                self._session.tell(summary)

    def make_variants(self) -> None:
        """Ask how many variants of the exercise to write, and where."""
        session, document = self._session, self._session.committed

        def accept(form: Form) -> None:
            count, seed = form.count("How many"), form.count("Seed")
            if folder := QFileDialog.getExistingDirectory(
                form, "An empty folder for the variants", str(self._files.folder())
            ):
                session.with_progress(
                    "Making variants…", lambda: write_variants(document, count, seed, Path(folder))
                )
                session.tell(
                    f"{count} variants are in {folder}. Keep back its folder 'key', which holds the answers."
                )

        Form(self._window, "Variants of this exercise", {"How many": "20", "Seed": "1"}, accept)
