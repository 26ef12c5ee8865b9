"""The list of examples on the first page: a heading for each topic, and a thumbnail for each example."""

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QColor, QIcon, QPixmap, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QListView, QListWidget, QListWidgetItem, QWidget

from app.document.file import load
from app.export.page import Page, sheets_in
from app.export.pictures import image_of
from app.panels.widgets import box, having, label
from app.scene.display import Display
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from app.window.finding import Match, match
from app.window.shelves import Card
from graphics.display.labels import LEADER
from graphics.display.themes import PAPER, Theme

SOURCE = Qt.ItemDataRole.UserRole
_THUMBNAIL = QSize(236, 124)
_CARD = _THUMBNAIL + QSize(20, 34)
_HEADING_HEIGHT = 34
# A thumbnail is a plate this many times its size, shrunk, so that its symbols keep their proportions.
_SHRUNK = 2.9
# By then the window is painted, and the solvers have begun to load.
_FIRST_PAUSE_MS = 250
_PAUSE_MS = 10


def thumbnail(source: str, theme: Theme) -> QIcon:
    """A document's sheets, without their words."""
    stage = Stage(Analysis(load(source)), Display(names=False, dimensions=False))
    width, height = _SHRUNK * _THUMBNAIL.width(), _SHRUNK * _THUMBNAIL.height()
    plates = sheets_in(stage, 0j, width, height, furniture=False)
    for _, plate in plates:
        plate.texts.clear()
        plate.gaps.clear()
        plate.strokes.pop(LEADER, None)
    image = image_of(Page(width, height, plates), 1.0, theme).scaled(
        _THUMBNAIL * 2, mode=Qt.TransformationMode.SmoothTransformation
    )
    return QIcon(QPixmap.fromImage(image))


def _blank(theme: Theme) -> QIcon:
    paper = QPixmap(_THUMBNAIL)
    paper.fill(QColor(theme["paper"]))
    return QIcon(paper)


class ExampleList(QListWidget):
    """Thumbnails are drawn one at a time, those in view first, so that the window opens at once."""

    def __init__(self) -> None:
        super().__init__()
        having(self, accessibleName="Examples", iconSize=_THUMBNAIL, wordWrap=True)
        self.setViewMode(QListView.ViewMode.IconMode)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setMovement(QListView.Movement.Static)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._theme = PAPER
        self.headings: dict[str, QListWidgetItem] = {}
        self._cards: list[tuple[str, Card, QListWidgetItem]] = []
        self._waiting: list[QListWidgetItem] = []
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._draw_next)

    def fill(self, shelves: dict[str, list[Card]]) -> None:
        """List these examples under their topics."""
        # Each item is finished before it joins the list, which would lay itself out for every change.
        blank, headers = _blank(self._theme), []
        for title, cards in shelves.items():
            heading = self.headings[title] = QListWidgetItem()
            heading.setFlags(Qt.ItemFlag.NoItemFlags)
            heading.setData(Qt.ItemDataRole.AccessibleTextRole, title)
            self.addItem(heading)
            methods = " · ".join(
                dict.fromkeys(card.method for card in cards if card.method not in ("", title))
            )
            words = having(QWidget(self.viewport()), objectName="shelf")
            words.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
            row = box(words, label(title, "topic", False), label(methods, "muted", False), None, across=True)
            row.setContentsMargins(10, 6, 0, 0)
            row.setSpacing(14)
            headers.append((heading, words))
            for card in cards:
                item = QListWidgetItem(blank, card.title)
                item.setData(SOURCE, card.source)
                item.setSizeHint(_CARD)
                self.addItem(item)
                self._cards.append((title, card, item))
        self._stretch_headings()
        for heading, words in headers:
            self.setItemWidget(heading, words)
        self._begin_drawing()

    def set_theme(self, theme: Theme) -> None:
        """Draw the thumbnails again, on this paper."""
        self._theme = theme
        blank = _blank(theme)
        for _, _, item in self._cards:
            item.setIcon(blank)
        self._begin_drawing()

    def _begin_drawing(self) -> None:
        self._waiting = [item for _, _, item in self._cards]
        self._timer.start(_FIRST_PAUSE_MS)

    def go_to(self, title: str) -> None:
        """Bring a topic to the top."""
        self.scrollToItem(self.headings[title], QListView.ScrollHint.PositionAtTop)

    def keep_only(self, typed: str) -> None:
        """Hide the examples that these words do not find, and the headings that are left with none."""
        found = [
            match(typed, card.title, f"{title} {card.method} {card.source}") for title, card, _ in self._cards
        ]
        takes_slips = all(how in (None, Match.SLIP) for how in found)
        left = set()
        for how, (title, _, item) in zip(found, self._cards, strict=True):
            item.setHidden(how is None or (how is Match.SLIP and not takes_slips))
            if not item.isHidden():
                left.add(title)
        for title, heading in self.headings.items():
            heading.setHidden(title not in left)

    def _stretch_headings(self) -> None:
        """A heading as wide as the list has a row to itself."""
        for heading in self.headings.values():
            heading.setSizeHint(QSize(self.viewport().width() - 4, _HEADING_HEIGHT))
        self.scheduleDelayedItemsLayout()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._stretch_headings()
        super().resizeEvent(event)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._timer.start(_FIRST_PAUSE_MS)

    def _draw_next(self) -> None:
        if not self._waiting or not self.isVisible():
            self._timer.stop()
            return
        self._timer.setInterval(_PAUSE_MS)
        view = self.viewport().rect()
        in_view = (
            index for index, item in enumerate(self._waiting) if self.visualItemRect(item).intersects(view)
        )
        item = self._waiting.pop(next(in_view, 0))
        item.setIcon(thumbnail(item.data(SOURCE), self._theme))
