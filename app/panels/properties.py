"""The properties of the selection."""

from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QFrame,
    QLabel,
    QLineEdit,
    QScrollArea,
    QSlider,
    QWidget,
)

from app.canvas.session import Session
from app.contract.lookup import all_kinds
from app.document.numbers import parse_number, short
from app.panels.fields.field import Field
from app.panels.fields.table import fields_for
from app.panels.undo_keys import UndoKeys
from app.panels.widgets import Words, box, having, label, push_button
from solvers.problems.errors import Refusal
from solvers.problems.reference import Reference, references


def caption_of(field: Field, unit: str) -> str:
    """The words beside its editor."""
    if field.kind == "slider":
        return f"{field.label}: {field.value}"
    return f"{field.label} ({unit})" if unit else field.label


def as_text(field: Field) -> str:
    """A text or a number, as it is shown for editing."""
    if field.kind == "text":
        return str(field.value)
    return "" if field.value is None else short(field.value, 7)


class Properties(QWidget):
    """An editor for each field. `commanded` gives the name of a menu's command to run."""

    commanded = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.fields: list[Field] = []
        self._shape: object = None
        self.editors: dict[str, QWidget] = {}
        self._captions: dict[str, Words] = {}
        self.heading = label(role="heading")
        self._scroll = having(QScrollArea(widgetResizable=True), frameShape=QFrame.Shape.NoFrame)
        self._scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._page, holder = QWidget(), QWidget()
        self._pages = box(holder, self._page)
        self._scroll.setWidget(holder)
        self.extras = [make(session) for kind in all_kinds() if (make := kind.controls().under_fields)]
        box(self, self.heading, self._scroll, *self.extras, margin=6, spacing=4)
        session.selected.connect(self.refresh)
        session.changed.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        """Show the present values, making new editors only if the fields are other fields."""
        session = self._session
        heading, self.fields = fields_for(session.analysis, session.selection)
        self.heading.setText(heading)
        for extra in self.extras:
            extra.refresh()
        shape = (
            session.selection,
            [(field.label, field.kind, list(field.choices or ())) for field in self.fields],
        )
        if shape != self._shape:
            self._shape = shape
            self._rebuild()
        for field in self.fields:
            self._show(field, self.editors[field.label])

    def _rebuild(self) -> None:
        for editor in self.editors.values():
            editor.blockSignals(True)  # losing the focus must not apply old text to the new selection
            editor.clearFocus()
        self._page.hide()
        self._page.deleteLater()
        self._pages.removeWidget(self._page)
        # It is made in its place, since a widget that gets another parent is styled all over again.
        page = self._page = QWidget(self._scroll.widget())
        form = QFormLayout(page)
        form.setContentsMargins(0, 0, 2, 0)
        form.setVerticalSpacing(3)
        self.editors = {field.label: self._editor(field) for field in self.fields}
        self._captions = {
            field.label: label(wraps=False)
            for field in self.fields
            if field.kind not in ("button", "command")
        }
        for name, editor in self.editors.items():
            editor.setAccessibleName(name)
            if name in self._captions:
                form.addRow(self._captions[name], editor)
            else:
                form.addRow(editor)
        self._pages.addWidget(page)
        page.show()
        self._scroll.verticalScrollBar().setValue(0)

    def _editor(self, field: Field) -> QWidget:
        apply = partial(self.apply, field.label)
        if field.kind == "info":
            return label(role="muted")
        if field.kind == "button":
            return push_button(field.label, partial(apply, None))
        if field.kind == "command":
            return push_button(field.label, partial(self.commanded.emit, field.label))
        if field.kind == "flag":
            flag = QCheckBox()
            flag.clicked.connect(lambda: apply(flag.isChecked()))
            return flag
        if field.kind == "choice":
            combo = QComboBox(
                sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
            combo.addItems(list(field.choices or ()))
            combo.activated.connect(apply)
            return combo
        if field.kind == "slider":
            slider = QSlider(Qt.Orientation.Horizontal)
            slider.valueChanged.connect(lambda value: apply(value, slider.isSliderDown()))
            slider.sliderReleased.connect(lambda: apply(slider.value()))
            return slider
        line = QLineEdit(placeholderText="not given" if field.kind == "optional" else field.example)
        line.editingFinished.connect(lambda: apply(line.text()) if line.isModified() else None)
        UndoKeys(line)
        return line

    def _show(self, field: Field, editor: QWidget) -> None:
        unit = self._session.document.units.symbol(field.dimension)
        if caption := self._captions.get(field.label):
            caption.setText(caption_of(field, unit))
        editor.blockSignals(True)
        if isinstance(editor, QLineEdit):
            text = as_text(field)
            if text != editor.text() and not editor.isModified():
                editor.setText(text)
                editor.setCursorPosition(0)
        elif isinstance(editor, QLabel):
            editor.setText(field.value)
        elif isinstance(editor, QCheckBox):
            editor.setChecked(field.value)
        elif isinstance(editor, QComboBox):
            values = list((field.choices or {}).values())
            editor.setCurrentIndex(values.index(field.value) if field.value in values else -1)
        elif isinstance(editor, QSlider) and not editor.isSliderDown():
            editor.setRange(*field.limits)
            editor.setValue(field.value)
        editor.blockSignals(False)

    def apply(self, name: str, value: Any, is_preview: bool = False) -> bool:
        """Give a field what its editor would: text, a tick, or the index of a choice. False if refused."""
        session = self._session
        field = next(field for field in self.fields if field.label == name)
        editor = self.editors[name]
        assert field.change is not None
        try:
            if field.kind == "choice":
                value = list((field.choices or {}).values())[value]
            elif field.kind in ("number", "optional"):
                is_empty = field.kind == "optional" and not value.strip()
                value = None if is_empty else parse_number(value, field.dimension, session.document.units)
            if field.kind == "button":
                document = session.with_progress("Working…", partial(field.change, None))
            else:
                document = field.change(value)
        except Refusal as refusal:
            session.refuse(f"{name}: {refusal}")  # what was typed stays, to be corrected
            return False
        if isinstance(editor, QLineEdit):
            editor.setText(editor.text())  # the typing is done with, so the field forgets how to undo it
        keys, units = session.selection, session.committed.units
        is_taken = True
        if is_preview:
            session.preview(document)
        elif is_taken := session.commit(
            name if field.kind == "button" else f"Change {name.lower()}", document
        ):
            if name == "Name":
                session.select(Reference(part.kind, value.strip()) for part in references(keys))
            if document.units != units:
                session.reframed.emit()
        self.refresh()
        return is_taken
