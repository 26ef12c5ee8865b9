"""The table of results: each quantity as drawn, exact, and their difference."""

import math
from functools import partial
from typing import Any, NamedTuple

from msgspec.structs import replace
from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QModelIndex,
    QPersistentModelIndex,
    QPoint,
    QRectF,
    Qt,
)
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPixmap, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QLineEdit, QMenu, QTableView, QWidget

from app.canvas.picking import topic
from app.canvas.session import Session
from app.document.quantities import topic_of
from app.panels.widgets import box, having
from app.scene.table import COLUMNS, Cell, cells
from app.tools.snapping import value_of
from app.verify.how import MEANINGS
from graphics.display.themes import PAPER, Theme
from graphics.paint.text import draw_text
from solvers.problems import typeset
from solvers.problems.base import listing
from solvers.problems.errors import Refusal
from solvers.problems.quantity import Quantity

Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()
_HOW = COLUMNS.index("How")
_SHORT = {"measured": "meas.", "calculated": "calc.", "by-eye": "eye"}
_DISPLAY, _ALIGNMENT = Qt.ItemDataRole.DisplayRole.value, Qt.ItemDataRole.TextAlignmentRole.value
_TIP = Qt.ItemDataRole.ToolTipRole.value
_TIPS = (
    "N₃ is the force in member 3. M(2 m) is the moment 2 m from the start of the beam.",
    "Taken from the construction",
    "From the solver",
    "How far drawn is from exact, as a share of the exact value. Where that is near zero, and for a "
    "direction, it is the plain difference.",
    "How the drawn value was got:\n" + "\n".join(f"{how}: {meaning}" for how, meaning in MEANINGS.items()),
)
_LEFT, _RIGHT = (
    side | Qt.AlignmentFlag.AlignVCenter for side in (Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight)
)
_MOST_PICTURES = 120
_CENTRE = Qt.AlignmentFlag.AlignCenter
_ALIGNED = (_LEFT, _RIGHT, _RIGHT, _RIGHT, _CENTRE)
# A number must never lose its sign.
_UNCLIPPED = [aligned.value | Qt.TextFlag.TextDontClip.value for aligned in _ALIGNED]


def _draw_name(painter: QPainter, room: QRectF, text: str) -> None:
    """Narrowed where it is too long, so that it keeps its unit and covers no number."""
    squeeze = min(1.0, room.width() / max(painter.fontMetrics().horizontalAdvance(typeset.plain(text)), 1))
    painter.save()
    painter.translate(room.left(), 0)
    painter.scale(squeeze, 1)
    draw_text(painter, QRectF(0, room.top(), room.width() / squeeze, room.height()), text, -1)
    painter.restore()


class _Model(QAbstractTableModel):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.theme: Theme = PAPER
        self.analysis = session.analysis
        self.lit: set[str] = set()
        self._cells: dict[int, tuple[Cell, ...]] = {}

    def refresh(self) -> None:
        analysis = self.session.analysis
        self._cells = {}
        if analysis.row_count != self.analysis.row_count:
            self.beginResetModel()
            self.analysis = analysis
            self.endResetModel()
        self.analysis = analysis

    def rowCount(self, parent: Index = _TOP) -> int:
        return self.analysis.row_count

    def columnCount(self, parent: Index = _TOP) -> int:
        return len(COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        answers = {_DISPLAY: COLUMNS[section], _ALIGNMENT: _ALIGNED[section], _TIP: _TIPS[section]}
        return answers.get(role)

    def cells(self, row: int) -> tuple[Cell, ...]:
        if row not in self._cells:
            self._cells[row] = cells(
                self.session.stage, self.analysis.row(row), self.session.verdict is not None
            )
        return self._cells[row]

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role == _TIP and index.column() == _HOW:
            how = self.analysis.how(self.analysis.row(index.row()))
            return how and self.cells(index.row())[_HOW][0] and f"{how.capitalize()}: {MEANINGS[how]}"
        if role == _TIP:
            return self.analysis.notation.meaning(self.analysis.quantity_in(index.row()))
        return typeset.plain(self.cells(index.row())[index.column()][0]) if role == _DISPLAY else None

    def topic(self, row: int) -> str:
        return topic_of(self.analysis.document, self.analysis.quantity_in(row))


class _Look(NamedTuple):
    """What all the rows share. A column is its left edge and its width."""

    width: int
    height: int
    columns: tuple[tuple[int, int], ...]
    font: str
    ratio: float


class _Table(QTableView):
    """It paints its own cells. Qt would ask the model seven questions for each, in every frame of a drag."""

    def __init__(self, model: _Model) -> None:
        super().__init__()
        self._model = model
        self._pictures: dict[object, QPixmap] = {}
        """Of the rows painted lately, since most changes leave most of them as they were."""
        self.setModel(model)
        self.asked: int | None = None
        """The row that was asked for last. It is lit, and kept in view until the user scrolls."""
        self.verticalScrollBar().actionTriggered.connect(lambda: self.show_asked(None))

    def show_asked(self, row: int | None) -> None:
        """Light a row and scroll to it; None for no row."""
        self.asked = row
        if row is not None:
            self.scrollTo(self._model.index(row, 0))
        self.viewport().update()

    def currentChanged(self, current: Index, previous: Index) -> None:
        """Qt would paint only the two cells again, but the tint is the whole row's."""
        super().currentChanged(current, previous)
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """A new row often brings a note, which takes room from the table a moment later."""
        super().resizeEvent(event)
        self.show_asked(self.asked)

    def light(self, topics: set[str]) -> None:
        """Tint the rows of these topics, and paint only those that change."""
        changed, self._model.lit = self._model.lit ^ topics, topics
        for row in self._rows_in_view() if changed else ():
            if self._model.topic(row) in changed:
                self.viewport().update(0, self.rowViewportPosition(row), self.width(), self.rowHeight(row))

    def _rows_in_view(self) -> range:
        first, height = max(self.rowAt(0), 0), self.verticalHeader().defaultSectionSize()
        return range(first, min(self._model.rowCount(), first + self.viewport().height() // height + 2))

    def paintEvent(self, event: QPaintEvent) -> None:
        model, viewport = self._model, self.viewport()
        look = _Look(
            viewport.width(),
            self.verticalHeader().defaultSectionSize(),
            tuple(
                (self.columnViewportPosition(column) + 3, self.columnWidth(column) - 6)
                for column in range(len(COLUMNS))
            ),
            viewport.font().toString(),
            viewport.devicePixelRatioF(),
        )
        current = self.currentIndex().row() if self.hasFocus() else -1
        with QPainter(viewport) as painter:
            for row in self._rows_in_view():
                tint = ""
                if row in (current, self.asked) or (model.lit and model.topic(row) in model.lit):
                    tint = model.theme["accent" if row in (current, self.asked) else "focus"]
                texts = tuple((text, model.theme[ink]) for text, ink in model.cells(row))
                key = look, model.theme["paper"], tint, texts
                if key not in self._pictures:
                    if len(self._pictures) > _MOST_PICTURES:
                        self._pictures.clear()
                    self._pictures[key] = self._picture_of(*key)
                painter.drawPixmap(0, self.rowViewportPosition(row), self._pictures[key])

    def _picture_of(self, look: _Look, paper: str, tint: str, texts: tuple[tuple[str, str], ...]) -> QPixmap:
        """One row. Each text comes with its colour."""
        picture = QPixmap(math.ceil(look.width * look.ratio), math.ceil(look.height * look.ratio))
        picture.setDevicePixelRatio(look.ratio)
        picture.fill(paper)
        with QPainter(picture) as painter:
            painter.setFont(self.viewport().font())
            if tint:
                pale = QColor(tint)
                pale.setAlpha(0x55)
                painter.fillRect(0, 0, look.width, look.height, pale)
            for column, ((left, width), (text, colour)) in enumerate(zip(look.columns, texts, strict=True)):
                painter.setPen(colour)
                if not column:
                    _draw_name(painter, QRectF(left, 0, width, look.height), text)
                elif text:
                    painter.drawText(left, 0, width, look.height, _UNCLIPPED[column], _SHORT.get(text, text))
        return picture


class Results(QWidget):
    """The table, and under it the field that asks for another quantity."""

    def __init__(self, session: Session, zoom: float = 1.0) -> None:
        """`zoom` enlarges the type."""
        super().__init__()
        self._session = session
        self._asked = session.committed.ask
        self.model = _Model(session)
        table = self.table = having(_Table(self.model), mouseTracking=True, accessibleName="Results")
        if zoom != 1:
            table.setStyleSheet(f"* {{ font-size: {round(table.fontInfo().pixelSize() * zoom)}px }}")
            table.ensurePolished()
        table.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        table.setTabKeyNavigation(False)
        table.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 7)
        table.horizontalHeader().setMinimumSectionSize(30)
        table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for column, sample in enumerate(("−0000.00", "−0000.00", "00.0%"), 1):
            table.setColumnWidth(column, table.fontMetrics().horizontalAdvance(sample) + 7)
        widest = max(table.fontMetrics().horizontalAdvance(_SHORT.get(how, how)) for how in MEANINGS)
        table.setColumnWidth(_HOW, widest + 16)  # it stands at the edge of the screen, and needs a margin
        self.asking = having(QLineEdit(), accessibleName="Ask for a quantity")
        self.asking.setToolTip("Enter adds the quantity to the table. Right-click its row to take it off.")
        box(self, table, self.asking, spacing=2)
        table.entered.connect(lambda index: session.point_at(self._keys(index)))
        table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        table.customContextMenuRequested.connect(self._menu)
        table.clicked.connect(self._select)
        table.activated.connect(self._select)
        self.asking.returnPressed.connect(self._ask)
        session.opened.connect(self._begin)
        session.edited.connect(self._follow_asking)
        session.edited.connect(self._suggest)
        session.changed.connect(self._refresh)
        session.pointed.connect(self._light)
        session.selected.connect(self._light)

    def _refresh(self) -> None:
        self.model.refresh()
        self.table.viewport().update()

    def _begin(self) -> None:
        self.asking.clear()
        self.table.show_asked(None)
        self.table.scrollToTop()

    def _follow_asking(self) -> None:
        """Whatever has asked, the field or a tool, the answer comes into view."""
        before, self._asked = self._asked, self._session.committed.ask
        new = [wanted for wanted in self._asked if wanted not in before]
        self.table.show_asked(self._row_of(new[-1]) if new else None)

    def _keys(self, index: QModelIndex) -> list[str]:
        row = self.model.analysis.row(index.row())
        return [self.model.topic(index.row()), *([row.reading.source] if row.reading else [])]

    def _select(self, index: QModelIndex) -> None:
        usable = [key for key in self._keys(index) if value_of(key, self._session.analysis) is not None]
        self._session.select(usable[-1:])

    def _light(self) -> None:
        session = self._session
        self.table.light({topic(key, session.stage) for key in (*session.pointed_at, *session.selection)})
        if len(session.pointed_at) == 1 and not self.table.underMouse():
            wanted = topic(session.pointed_at[0], session.stage)
            rows = range(self.model.rowCount())
            row = next((row for row in rows if self.model.topic(row) == wanted), None)
            if row is not None:
                self.table.scrollTo(self.model.index(row, 0))

    def _suggest(self) -> None:
        analysis = self._session.analysis
        listed = {analysis.quantity_in(row) for row in range(analysis.row_count)}
        examples = analysis.notation.examples(listed)
        self.asking.setPlaceholderText(
            f"Ask for more, such as {examples}" if examples else "Ask for a quantity"
        )

    def _ask(self) -> None:
        session, typed = self._session, self.asking.text().strip()
        notation, asked = session.analysis.notation, session.committed.ask
        try:
            wanted = notation.parse_all(typed)
        except Refusal as refusal:
            self.asking.selectAll()
            session.refuse(f"Ask: {refusal}")
            return
        new = [quantity for quantity in wanted if quantity not in asked and not self._is_drawn(quantity)]
        if new and not session.commit("Ask for a quantity", replace(session.committed, ask=(*asked, *new))):
            return
        self.asking.clear()
        self.table.show_asked(self._row_of(wanted[-1]))
        if not new:
            removable = [quantity for quantity in wanted if quantity in asked]
            buttons = [("Take it off", partial(self._take_off, removable))] if removable else []
            session.tell(f"The table has {notation.names(wanted)} already.", *buttons)
        elif not notation.is_spelt(wanted, typed):
            meanings = (f"{notation.name(one)} ({notation.meaning(one)})" for one in wanted)
            session.tell(
                f"{typed} is listed as {listing(meanings, 3) if len(wanted) < 3 else notation.names(wanted)}."
            )

    def _row_of(self, wanted: Quantity) -> int | None:
        analysis = self._session.analysis
        return next((row for row in range(analysis.row_count) if analysis.quantity_in(row) == wanted), None)

    def _is_drawn(self, wanted: Quantity) -> bool:
        row = self._row_of(wanted)
        return row is not None and self._session.analysis.row(row).reading is not None

    def _take_off(self, quantities: list[Quantity]) -> None:
        document = self._session.committed
        kept = tuple(quantity for quantity in document.ask if quantity not in quantities)
        self._session.commit("Take off a quantity", replace(document, ask=kept))

    def _menu(self, at: QPoint) -> None:
        row, document = self.table.rowAt(at.y()), self._session.committed
        if row >= 0:
            wanted, menu = self.model.analysis.quantity_in(row), QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            action = menu.addAction("Take off the table", partial(self._take_off, [wanted]))
            action.setEnabled(wanted in document.ask and document.exercise is None)
            menu.popup(self.table.viewport().mapToGlobal(at))

    def leaveEvent(self, event: QEvent) -> None:
        self._session.point_at(())
