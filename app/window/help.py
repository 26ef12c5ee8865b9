"""The manual, read offline."""

from importlib import resources
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QPixmap, QTextDocument
from PySide6.QtWidgets import QTextBrowser, QWidget

from app.panels.widgets import box, push_button

PAGES = {"Manual": "index.md", "Tutorial": "tutorial.md", "Tools and keys": "tools.md"}


def docs_folder() -> Path:
    """A wheel carries the pages among its resources; a clone has them at its top."""
    packed = Path(str(resources.files("resources")))
    return packed / "docs" if (packed / "docs").is_dir() else packed.parent / "docs"


class _Pages(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> object:
        if kind == QTextDocument.ResourceType.ImageResource.value:
            picture = QPixmap(self.source().resolved(QUrl(name)).toLocalFile())
            return picture.scaledToWidth(
                min(picture.width(), 820), Qt.TransformationMode.SmoothTransformation
            )
        return super().loadResource(kind, name)


class Help(QWidget):
    """A window that shows the manual."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle("Culmann: manual")
        self.resize(900, 680)
        self.pages = _Pages()
        self.pages.setAccessibleName("Manual")
        self.pages.document().setDocumentMargin(18)
        buttons = box(
            None,
            push_button("Back", self.pages.backward),
            push_button("Contents", lambda: self.open("index.md")),
            None,
            across=True,
        )
        box(self, buttons, self.pages, margin=6)

    def open(self, page: str) -> None:
        """Come to the front, with this page."""
        self.pages.setSource(QUrl.fromLocalFile(str(docs_folder() / page)))
        self.show()
        self.raise_()
