"""Autosave, and the offer to recover what a crashed run left behind."""

import contextlib
import secrets
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from app.canvas.session import Session
from app.document.file import SUFFIX, dumps, load, write_atomically
from app.document.model import Document
from app.window.files import Files
from solvers.problems.errors import Invalid, Refusal

INTERVAL_MS = 3000


def _lock(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process is gone
    return lock


class Recovery(QObject):
    """Each window keeps a copy of its unsaved work, locked for as long as its process lives."""

    def __init__(self, session: Session, files: Files, folder: Path) -> None:
        super().__init__(session)
        self._session, self._files, self._folder = session, files, folder
        self._copy = folder / (secrets.token_hex(6) + SUFFIX)
        self._lock = _lock(self._copy)
        self._written: Document | None = None
        self._writer = ThreadPoolExecutor(1)
        self._writing = Future[None]()
        self._writing.set_result(None)
        self._has_warned = False
        self.timer = QTimer(self, interval=INTERVAL_MS)
        self.timer.timeout.connect(self.keep)
        self.timer.start()

    def keep(self) -> None:
        """Write the copy in the background, or remove it if nothing is unsaved."""
        session = self._session
        if not self._writing.done():
            return
        if error := self._writing.exception():
            self._written = None
            if not self._has_warned:
                session.warn(f"Autosave is not working, so save often. {error}")
            self._has_warned = True
        wanted = None if session.undo_stack.isClean() else session.committed
        if wanted is not self._written:
            self._written = wanted
            self._writing = self._writer.submit(self._write, wanted)

    def _write(self, document: Document | None) -> None:
        if document is None:
            self._copy.unlink(missing_ok=True)
            return
        self._folder.mkdir(parents=True, exist_ok=True)
        if not self._lock.isLocked():
            self._lock.tryLock(0)
        write_atomically(self._copy, dumps(document))

    def close(self) -> None:
        """Remove the copy, as the window closes in good order."""
        self.timer.stop()
        self._writer.shutdown()
        with contextlib.suppress(OSError):
            self._copy.unlink(missing_ok=True)
        self._lock.unlock()

    def orphans(self) -> list[Path]:
        """The copies whose process is gone, newest first."""
        found = []
        for copy in self._folder.glob(f"*{SUFFIX}"):
            if copy != self._copy and (lock := _lock(copy)).tryLock(0):
                lock.unlock()
                found.append(copy)
        return sorted(found, key=lambda copy: -copy.stat().st_mtime)

    def offer(self) -> None:
        """What is neither recovered nor discarded is offered again the next time."""
        for copy in self.orphans():
            with contextlib.suppress(Refusal):
                document = load(copy)
                text = f"Culmann stopped with unsaved work on '{document.title or 'Untitled'}'."
                self._session.tell(
                    text,
                    ("Recover it", partial(self._recover, copy, document)),
                    ("Discard it", partial(self._discard, copy)),
                )
                return

    def _recover(self, copy: Path, document: Document) -> None:
        if self._files.start(document):
            self._session.undo_stack.resetClean()
            with contextlib.suppress(OSError, Invalid):
                self._write(document)  # the old copy goes only once there is a new one
                self._discard(copy)

    def _discard(self, copy: Path) -> None:
        copy.unlink(missing_ok=True)
        self._session.noticed.emit(None)
        self.offer()
