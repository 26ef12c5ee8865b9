"""Ctrl+Z in a text field: it undoes typing while there is some, and otherwise the last edit."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit


class UndoKeys(QObject):
    """Qt gives these keys to a field that has the focus, even after its text was entered."""

    def __init__(self, line: QLineEdit) -> None:
        super().__init__(line)
        line.installEventFilter(self)
        line.returnPressed.connect(self._forget_if_emptied)

    def _forget_if_emptied(self) -> None:
        """A field that is cleared once its text is used would bring that text back."""
        if isinstance(line := self.parent(), QLineEdit) and not line.text():
            line.setText("")

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or not isinstance(watched, QLineEdit) or watched.isModified():
            return False
        is_redo = event.matches(QKeySequence.StandardKey.Redo) and not watched.isRedoAvailable()
        if is_redo or event.matches(QKeySequence.StandardKey.Undo):
            event.ignore()  # the window's command gets it
            return True
        return False
