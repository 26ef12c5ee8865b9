"""Starting the application."""

from PySide6.QtCore import QByteArray, QSettings, QSize, Qt
from PySide6.QtWidgets import QApplication

from app.document.model import Document
from app.window.main import MainWindow


def run(document: Document | None, source: str | None) -> int:
    application = QApplication(["culmann"])
    application.setApplicationName("Culmann")
    application.setStyle("Fusion")
    settings = QSettings("Culmann", "Culmann")
    window = MainWindow(settings)
    geometry = settings.value("geometry")
    if not (isinstance(geometry, QByteArray) and window.restoreGeometry(geometry)):
        room = window.screen().availableSize()
        window.resize(QSize(1600, 900).boundedTo(room))
        if room.width() < 1640 or room.height() < 960:  # the frame would hang off the screen
            window.setWindowState(Qt.WindowState.WindowMaximized)
    if document is not None:
        window.files.start(document, source)
    window.show()
    return application.exec()
