"""Starting the application."""

import threading
from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings, QSize, QStandardPaths, Qt, QTimer
from PySide6.QtWidgets import QApplication

from app.contract.lookup import all_kinds
from app.document.model import Document
from app.window.main import MainWindow
from app.window.safety import catch_errors


def _preload() -> None:
    """What is slow to import, and soon needed."""
    import scipy.cluster.hierarchy
    import scipy.integrate
    import scipy.optimize  # noqa: F401
    import shapely  # noqa: F401

    for kind in all_kinds():
        kind.scene()


def run(document: Document | None, source: str | None) -> int:
    """Open the window, on the document if there is one. Gives the exit status."""
    application = QApplication(["culmann"])
    application.setApplicationName("Culmann")
    application.setStyle("Fusion")
    settings = QSettings("Culmann", "Culmann")
    application.setDesktopFileName("culmann")
    data = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation))
    window = MainWindow(settings, data)
    catch_errors(window.board, data / "errors.log")
    geometry = settings.value("geometry")
    if not (isinstance(geometry, QByteArray) and window.restoreGeometry(geometry)):
        room = window.screen().availableSize()
        window.resize(QSize(1600, 900).boundedTo(room))
        if room.width() < 1640 or room.height() < 960:  # the frame would hang off the screen
            window.setWindowState(Qt.WindowState.WindowMaximized)
    if document is not None:
        window.files.start(document, source)
    window.show()
    window.recovery.offer()
    # After the first frame, so that the first bar drawn does not wait for the solver to load.
    QTimer.singleShot(50, lambda: threading.Thread(target=_preload, daemon=True).start())
    return application.exec()
