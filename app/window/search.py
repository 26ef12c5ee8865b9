"""The search box: it finds a tool, a command, a method, a lesson or an example, and runs it."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPoint, QSize, Qt, Signal
from PySide6.QtGui import QFocusEvent, QIcon, QKeyEvent, QKeySequence, QPalette
from PySide6.QtWidgets import (
    QHeaderView,
    QLineEdit,
    QMainWindow,
    QMenu,
    QTreeWidget,
    QTreeWidgetItem,
)

from app.canvas.session import Session
from app.contract.lookup import methods_for
from app.panels.widgets import having
from app.window.files import Files
from app.window.finding import Match, match
from app.window.menus import SEARCH, Menus
from app.window.progress import lessons
from app.window.shelves import shelves

_BOX_WIDTH = 300
_LIST_WIDTH = 640
_KEY_WIDTH = 100
_PLACE_WIDTH = 235
_MOST_SHOWN = 12


class Entry(NamedTuple):
    """Something that can be found. `run` is None if the open document has no use for it."""

    name: str
    place: str
    run: Callable[[], object] | None
    key: str = ""
    icon: QIcon | None = None
    about: str = ""
    """More words that it is found by."""
    is_document: bool = False


def _commands(menu: QMenu, place: str) -> Iterator[Entry]:
    for action in menu.actions():
        name = action.text().replace("&&", "&")
        if isinstance(inner := action.menu(), QMenu):
            yield from _commands(inner, f"{place} › {name}")
        elif name and name != SEARCH:
            run = action.trigger if action.isVisible() and action.isEnabled() else None
            key = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            yield Entry(name, place, run, key, action.icon())


def best(typed: str, entries: list[Entry]) -> list[Entry]:
    """What can be done here comes before what opens another document. Slips count only if nothing fits."""
    found = [
        (how, entry)
        for entry in entries
        if (how := match(typed, entry.name, f"{entry.place} {entry.about}")) is not None
    ]
    found = [(how, entry) for how, entry in found if how is not Match.SLIP] or found

    def rank(pair: tuple[Match, Entry]) -> tuple[bool, bool, bool, Match]:
        how, entry = pair
        return how is Match.CONTEXT, entry.run is None, entry.is_document and how is not Match.WHOLE, how

    return [entry for _, entry in sorted(found, key=rank)[:_MOST_SHOWN]]


class SearchBox(QLineEdit):
    """It keeps the focus while its list is shown, so typing goes on. Up and Down choose, and Enter runs."""

    left = Signal()

    def __init__(self, window: QMainWindow, session: Session, menus: Menus, files: Files) -> None:
        super().__init__(placeholderText="Search tools, commands, examples  ( / )")
        having(self, accessibleName=SEARCH, objectName="search", focusPolicy=Qt.FocusPolicy.ClickFocus)
        self.setFixedWidth(_BOX_WIDTH)
        self._window, self._session, self._menus, self._files = window, session, menus, files
        self.found: list[Entry] = []
        self.list = having(QTreeWidget(window), objectName="found", accessibleName="Found", columnCount=3)
        having(self.list, headerHidden=True, rootIsDecorated=False, uniformRowHeights=True)
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.list.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.header().setStretchLastSection(False)
        self.list.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.list.setColumnWidth(1, _PLACE_WIDTH)
        self.list.setColumnWidth(2, _KEY_WIDTH)
        self.list.hide()
        self.list.itemClicked.connect(lambda item: self._run(self.list.indexOfTopLevelItem(item)))
        self.textChanged.connect(self._search)
        if window.menuBar().isNativeMenuBar():  # such a bar holds no widgets
            menus.toolbar.addWidget(self)
        else:
            window.menuBar().setCornerWidget(self)

    def sizeHint(self) -> QSize:
        """The menu bar places its corner by this, and not by the fixed width."""
        return QSize(_BOX_WIDTH, super().sizeHint().height())

    def begin(self) -> None:
        """Take the keyboard, unless the box is hidden for a presentation."""
        if self.isVisible():
            self.setFocus()

    def _entries(self) -> list[Entry]:
        menus, document = self._menus, self._session.committed
        documents = [
            Entry(
                card.title, f"Examples › {title}", partial(self._files.open, card.source), about=card.method
            )
            for title, cards in shelves().items()
            for card in cards
        ]
        titles = {entry.name for entry in documents}
        course = {lesson.title for lesson in lessons()}
        entries = []
        for title in sorted(menus.menus, key=lambda title: title != "Draw"):  # the tools first
            for entry in _commands(menus.menus[title], title):
                if entry.name in course:
                    entries.append(entry._replace(about="lesson", is_document=True))
                elif entry.name not in titles or title != "Learn":  # which lists the exercises again
                    entries.append(entry._replace(is_document=entry.name in menus.starts))
        methods = {method.title: index for index, method in enumerate(methods_for(document.problem))}
        for title, index in (*methods.items(), ("By hand", None)):
            choose = None if document.exercise else partial(menus.choose_method, index)
            entries.append(Entry(title, "Method", choose, "F4"))
        return entries + [entry._replace(is_document=True) for entry in documents]

    def _search(self, typed: str) -> None:
        self.list.clear()
        self.found = best(typed, self._entries()) if typed.strip() else []
        muted = self.palette().brush(QPalette.ColorRole.PlaceholderText)
        for entry in self.found:
            name = entry.name if entry.run else f"{entry.name}  (not for this sheet)"
            item = QTreeWidgetItem(self.list, [name, entry.place, entry.key])
            if entry.icon is not None:
                item.setIcon(0, entry.icon)
            for column in range(0 if entry.run else self.list.columnCount()):
                item.setForeground(column, muted)
        if not self.found:
            QTreeWidgetItem(self.list, ["Nothing has that name."]).setDisabled(True)
        self._go_to(0)
        height = self.list.topLevelItemCount() * self.list.sizeHintForRow(0) + 2 * self.list.frameWidth()
        corner = self.mapTo(self._window, QPoint(self.width(), self.height()))
        self.list.setGeometry(max(corner.x() - _LIST_WIDTH, 0), corner.y(), _LIST_WIDTH, height)
        self.list.setVisible(bool(typed.strip()))
        self.list.raise_()

    def _go_to(self, row: int) -> None:
        if self.found:
            self.list.setCurrentIndex(self.list.model().index(row % len(self.found), 0))

    def _run(self, row: int) -> None:
        if 0 <= row < len(self.found) and (run := self.found[row].run):
            self._leave()
            run()

    def _leave(self) -> None:
        """Give the keyboard back, so that the next letter is a tool's key again."""
        self.clear()
        self.left.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        row = self.list.currentIndex().row()
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._run(row)
        elif event.key() == Qt.Key.Key_Down:
            self._go_to(row + 1)
        elif event.key() == Qt.Key.Key_Up:
            self._go_to(row - 1)
        elif event.key() == Qt.Key.Key_Escape:
            self._leave()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:  # its own menu, with Paste
            self.clear()
