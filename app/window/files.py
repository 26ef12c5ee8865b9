"""Opening and saving from the window, the recent files, and the prompt for unsaved work."""

import hashlib
import re
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QSettings, Qt, Signal
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from app.canvas.session import Session
from app.document.file import EXAMPLE, SUFFIX, load, save
from app.document.model import Document
from app.document.text import read_bytes
from solvers.problems.errors import Refusal

_MOST_RECENT = 10
_FILTER = f"Culmann documents (*{SUFFIX})"
_Button = QMessageBox.StandardButton


def _stamp(path: Path | None) -> bytes | None:
    """By content, as a time of change can be too coarse."""
    try:
        return None if path is None else hashlib.sha256(read_bytes(path)).digest()
    except Refusal:
        return None


class Files(QObject):
    """The file behind the open document."""

    renamed = Signal()

    def __init__(self, session: Session, window: QWidget, settings: QSettings) -> None:
        super().__init__(window)
        self._session, self._window, self._settings = session, window, settings
        self.path: Path | None = None
        self._stamp: bytes | None = None
        self._has_failed = False

    @property
    def name(self) -> str:
        """For the title bar: the file's name, or else the document's title."""
        return self.path.name if self.path else self._session.document.title or "Untitled"

    @property
    def recent(self) -> list[str]:
        """The paths last opened or saved, newest first."""
        held = self._settings.value("recent", [])
        paths = held if isinstance(held, list) else [held]  # a list of one comes back as its item
        return [path for path in paths if isinstance(path, str)]

    def _remember(self, path: Path | None) -> None:
        self.path = path and path.absolute()
        self._stamp = _stamp(self.path)
        if self.path is not None:
            self._settings.setValue(
                "recent", list(dict.fromkeys([str(self.path), *self.recent]))[:_MOST_RECENT]
            )
        self.renamed.emit()

    def ask(self, question: str, buttons: _Button, default: _Button) -> int:
        """Wait for the answer to a question, and give the button that was pressed."""
        prompt = QMessageBox(QMessageBox.Icon.Question, "Culmann", question, buttons, self._window)
        prompt.setTextFormat(Qt.TextFormat.PlainText)
        prompt.setDefaultButton(default)
        return prompt.exec()

    def may_leave(self) -> bool:
        """Whether the open document may go. It offers to save unsaved work first."""
        if self._session.undo_stack.isClean():
            return True
        answer = self.ask(
            f"Save the changes to {self.name}?", _Button.Save | _Button.Discard | _Button.Cancel, _Button.Save
        )
        return self.save() if answer == _Button.Save else answer == _Button.Discard

    def start(self, document: Document, source: str | None = None) -> bool:
        """Put this document in place of the open one; False if that did not happen."""
        if self.may_leave():
            with self._session.refusals():
                self._session.open(document)
                self._remember(None if source is None or source.startswith(EXAMPLE) else Path(source))
                return True
        return False

    def open(self, source: str) -> None:
        """The open document is untouched unless the new one is sound."""
        with self._session.refusals(f"{Path(source).name} was not opened. "):
            self.start(self._session.with_progress("Opening…", lambda: load(source)), source)

    def folder(self) -> Path:
        """Where a file dialog starts."""
        if self.path:
            return self.path.parent
        return Path(self.recent[0]).parent if self.recent else Path.cwd()

    def choose_existing(self, title: str, kinds: str) -> str:
        """Ask for a file to read; empty if cancelled."""
        return QFileDialog.getOpenFileName(self._window, title, str(self.folder()), kinds)[0]

    def choose_new(self, title: str, kinds: str, suffix: str) -> Path | None:
        """Ask for a file to write, adding the suffix if it is missing; None if cancelled."""
        stem = self.path.stem if self.path else re.sub(r"\W+", "-", self.name).strip("-").lower()
        chosen, _ = QFileDialog.getSaveFileName(
            self._window, title, str(self.folder() / (stem + suffix)), kinds
        )
        if not chosen:
            return None
        path = Path(chosen if chosen.lower().endswith(suffix) else chosen + suffix)
        if (
            path != Path(chosen)
            and path.exists()
            and self.ask(f"Replace {path.name}?", _Button.Yes | _Button.No, _Button.No) != _Button.Yes
        ):
            return None
        return path

    def choose_and_open(self) -> None:
        """Ask for a document, and open it."""
        if source := self.choose_existing("Open", f"{_FILTER};;All files (*)"):
            self.open(source)

    def save(self) -> bool:
        """Save, unless another program has changed the file. True if it was written."""
        if self.path is not None and _stamp(self.path) not in (None, self._stamp):
            text = (
                f"{self.name} was changed by another program since it was opened, so it was not saved over."
            )
            self._has_failed = True
            self._session.warn(
                text, ("Save as…", self.save_as), ("Save over it", partial(self._write, self.path))
            )
            return False
        return self.save_as() if self.path is None else self._write(self.path)

    def save_as(self) -> bool:
        """Ask for a name, and save. True if it was written."""
        path = self.choose_new("Save", _FILTER, SUFFIX)
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        try:
            save(self._session.committed, path, partial(self._session.with_progress, "Saving…"))
        except Refusal as refusal:
            self._has_failed = True
            self._session.warn(str(refusal), ("Save as…", self.save_as))
            return False
        self._session.undo_stack.setClean()
        if self._has_failed:  # that warning is no longer true; any other notice may stay
            self._has_failed = False
            self._session.noticed.emit(None)
        self._remember(path)
        return True
