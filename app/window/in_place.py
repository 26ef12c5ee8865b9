"""Editing a name, a label or a number on the sheet, where the thing is."""

import re
from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QFrame, QLineEdit, QWidget

from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.canvas.sheet import Sheet
from app.panels.fields.field import Field
from app.panels.fields.table import fields_for
from app.panels.properties import Properties, as_text, caption_of
from app.panels.widgets import box, having, label
from app.tools.placing import FIXED_PROBLEM
from app.tools.selecting import selectable_at
from graphics.construction.operation import SheetName
from graphics.display.plate import text_size
from graphics.geometry.shapes import Straight, outline
from solvers.problems import typeset
from solvers.problems.reference import is_reference
from solvers.problems.typeset import load_name

VALUE = "Value"
"""The field that a thing is there to show, as a dimension line is."""
NAMES = ("Name", "Label")
NUMBERS = ("number", "optional")
# In pixels: how far a label may stand from what it names.
_LABEL_REACH = 60
_MOST_NEIGHBOURS = 12
_WIDTH = 110


def main_field(fields: list[Field]) -> Field | None:
    """What F2 edits: the name, and for a thing without one its first number."""
    names = (field for field in fields if field.label in NAMES)
    return next(names, None) or next((field for field in fields if field.kind in NUMBERS), None)


def labelled_at(session: Session, pointer: Pointer) -> str | None:
    """The thing whose name or value is written under the pointer."""
    plate = pointer.picker.plate
    screen = plate.view.to_screen(pointer.at)
    for text in plate.texts:
        away, half = screen - text.screen, text_size(text.text, text.font) / 2
        if abs(away.real) > half.real or abs(away.imag) > half.imag:
            continue
        written = re.split(r" =|:|\n", typeset.plain(text.text))[0]
        for key in selectable_at(session, pointer, _LABEL_REACH)[:_MOST_NEIGHBOURS]:
            field = main_field(fields_for(session.analysis, [key])[1])
            if field is None:
                continue
            is_named = field.label in NAMES and written in (
                typeset.plain(name).removesuffix(" =") for name in (field.value, load_name(field.value))
            )
            if is_named or (field.label == VALUE and _shows(written, field.value)):
                return key
    return None


def _shows(text: str, value: float | None) -> bool:
    """Whether a text begins with this number, as rounded there."""
    match = re.match(r"\d+(?:\.(\d+))?", text)
    if match is None or value is None:
        return False
    return abs(float(match[0]) - abs(value)) < 10.0 ** -len(match[1] or "")


class InPlace(QFrame):
    """One field of the properties, over the sheet. Enter or a click elsewhere takes it, and Esc drops it."""

    def __init__(
        self, session: Session, properties: Properties, sheet: Callable[[SheetName], Sheet], parent: QWidget
    ) -> None:
        super().__init__(parent)
        having(self, objectName="inPlace")
        self._session, self._properties, self._sheet_named, self._over = session, properties, sheet, parent
        self._field: Field | None = None
        self._sheet: Sheet | None = None
        self.caption = label(role="muted", wraps=False)
        self.line = having(QLineEdit(), accessibleName="Edit in place")
        self.line.setFixedWidth(_WIDTH)
        self.line.installEventFilter(self)
        box(self, self.caption, self.line, across=True, margin=3).insertSpacing(0, 3)
        session.edited.connect(self._close)
        session.selected.connect(self._close)
        self.hide()

    def edit_at(self, pointer: Pointer) -> bool:
        """For a double click, on a thing or on its label. False if there is neither."""
        session = self._session
        near = selectable_at(session, pointer)
        key = next((key for key in near if key in session.selection), None) or labelled_at(session, pointer)
        if key is None:
            return False
        session.select([key])
        self.edit(at=pointer)
        return True

    def edit(self, name: str | None = None, at: Pointer | None = None) -> None:
        """Open on the field of that name, or on the main one; at the pointer, or else at the thing."""
        session, fields = self._session, self._properties.fields
        if len(session.selection) != 1:
            session.refuse("Select one thing first. Then F2 renames it.")
            return
        (key,) = session.selection
        field = next((field for field in fields if field.label == name), None) or main_field(fields)
        if field is None:
            is_fixed = session.document.exercise is not None and is_reference(key)
            session.refuse(
                FIXED_PROBLEM if is_fixed else "That has no name or number to edit. Drag it instead."
            )
            return
        sheet = self._sheet_named(at.sheet if at else session.analysis.drawing.sheet_of(key))
        self.caption.setText(caption_of(field, session.document.units.symbol(field.dimension)))
        self.line.setText(as_text(field))
        self.line.selectAll()
        self._field, self._sheet = field, sheet
        self._place(sheet, at.at if at else _middle_of(key, sheet))
        self.show()
        self.raise_()
        self.line.setFocus()

    def _place(self, sheet: Sheet, point: complex) -> None:
        """Just above the point, so that the thing stays in sight, and wholly on the sheet."""
        self.adjustSize()
        spot = sheet.position(point)
        x = max(0, min(spot.x() - self.width() / 2, sheet.width() - self.width()))
        y = max(0, min(spot.y() - self.height() - 8, sheet.height() - self.height()))
        self.move(sheet.mapTo(self._over, QPoint(round(x), round(y))))

    def _take(self, may_retry: bool) -> None:
        field, self._field = self._field, None  # the edit itself may move the focus
        if field is None:
            return
        is_taken = self.line.text() == as_text(field) or self._properties.apply(field.label, self.line.text())
        if is_taken or not may_retry:
            self._close()
        else:
            self._field = field
            self.line.selectAll()

    def _close(self) -> None:
        self._field = None
        if self.line.hasFocus() and self._sheet is not None:
            self._sheet.setFocus()
        self.hide()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFocusEvent) and event.lostFocus():
            if event.reason() not in (
                Qt.FocusReason.PopupFocusReason,
                Qt.FocusReason.ActiveWindowFocusReason,
            ):
                self._take(may_retry=False)
        elif isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            if event.key() == Qt.Key.Key_Escape:
                self._session.moved_on.emit()
                self._close()
                return True
            if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
                self._take(may_retry=True)
                return True
        return False


def _middle_of(key: str, sheet: Sheet) -> complex:
    """Of a thing as it is drawn; of the view, for one that is not."""
    shape = sheet.plate.all_targets.get(key)
    if isinstance(shape, Straight):
        points = list(sheet.plate.visible_part(shape))
    else:
        points = [] if shape is None else list(outline(shape))
    return sum(points) / len(points) if points else sheet.view.centre
