"""Opening the window, or saying plainly why it cannot open."""

import os
import sys

from solvers.problems.errors import Invalid

_WITHOUT = "These commands need no display: culmann solve, check, export, import, variants and examples."


def launch(source: str | None) -> int:
    """Open the window, on a file if one is named, and return the exit code."""
    document = None
    if source is not None:
        from app.document.file import load

        document = load(source)
    if sys.platform.startswith("linux") and not os.environ.get("QT_QPA_PLATFORM"):
        if not os.environ.get("DISPLAY") and not os.environ.get("WAYLAND_DISPLAY"):
            raise Invalid(f"There is no display to open the window on. {_WITHOUT}")
    try:
        from PySide6.QtCore import QtMsgType, qInstallMessageHandler

        from app.window.start import run
    except ImportError as error:
        raise Invalid(
            f"Qt cannot be loaded ({error}). Install the system packages that the README lists."
        ) from None

    def on_message(kind: QtMsgType, _: object, text: str) -> None:
        if kind != QtMsgType.QtFatalMsg:
            print(text, file=sys.stderr)
            return
        # Qt would abort here, as it does when the display does not answer.
        print(
            f"culmann: The window cannot open. {text.splitlines()[0]} {_WITHOUT}", file=sys.stderr, flush=True
        )
        os._exit(2)

    qInstallMessageHandler(on_message)
    return run(document, source)
