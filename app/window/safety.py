"""What happens on an error that nobody foresaw, and during work that takes long."""

import contextlib
import sys
import threading
import time
import traceback
from collections.abc import Callable
from concurrent.futures import Future
from pathlib import Path
from types import TracebackType
from typing import TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

from app.window.board import Board
from graphics.construction.draft import Cancelled, cancellation

T = TypeVar("T")
# In seconds. Work that is done sooner shows no progress bar.
_PROGRESS_DELAY = 0.25


def catch_errors(board: Board, log: Path) -> None:
    """Log it, put back the last complete edit, and say so. Saving does not depend on what failed."""
    last_error_at = 0.0

    def report(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        nonlocal last_error_at
        is_repeat = time.monotonic() - last_error_at < 1
        last_error_at = time.monotonic()
        if is_repeat:  # an error in painting comes again with every frame
            return
        text = "".join(traceback.format_exception(kind, error, trace))
        print(text, file=sys.stderr)
        with contextlib.suppress(OSError):
            log.parent.mkdir(parents=True, exist_ok=True)
            with log.open("a", encoding="utf-8") as file:
                file.write(f"{time.ctime()}\n{text}\n")
        QTimer.singleShot(0, board, lambda: recover(kind))

    def recover(kind: type[BaseException]) -> None:
        with contextlib.suppress(Exception):
            board.mode.cancel()
            board.session.abandon()
        board.session.warn(
            f"Something went wrong inside Culmann ({kind.__name__}), and that step was taken back. "
            f"Your work is intact and can be saved. Details are in {log}."
        )

    sys.excepthook = report


def with_progress(window: QWidget, text: str, work: Callable[[], T]) -> T:
    """Do it on another thread. If that takes long, the window stays alive behind a progress bar."""
    outcome = Future[T]()
    stop = threading.Event()

    def run() -> None:
        cancellation.set(stop)
        try:
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    thread.join(_PROGRESS_DELAY)
    if thread.is_alive():
        dialog = QProgressDialog(text, "Cancel", 0, 0, window)
        loop = QEventLoop()
        watch = QTimer()
        dialog.setWindowTitle("Culmann")
        dialog.setWindowModality(Qt.WindowModality.WindowModal)
        dialog.canceled.connect(stop.set)
        watch.timeout.connect(lambda: loop.quit() if stop.is_set() or not thread.is_alive() else None)
        dialog.show()
        watch.start(20)
        loop.exec()
        watch.stop()
        dialog.hide()
        dialog.deleteLater()
        window.activateWindow()
        if stop.is_set():
            raise Cancelled
    return outcome.result()
