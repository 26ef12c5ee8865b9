"""The row of named instruments over the sheets, in the order in which a construction uses them."""

from collections.abc import Mapping

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QSizePolicy, QToolButton

from app.panels.widgets import box, having, label
from app.tools.table import MOVES


class HandBar(QFrame):
    def __init__(self, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        having(self, objectName="handBar", accessibleName="Drawing by hand")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.buttons: dict[str, QToolButton] = {}
        for tool in MOVES.tools:
            button = having(QToolButton(autoRaise=True), iconSize=QSize(18, 18), accessibleName=tool.name)
            button.setDefaultAction(actions[tool.name])
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # each has a key
            self.buttons[tool.name] = button
        box(
            self,
            label(" By hand", "muted", False),
            *self.buttons.values(),
            None,
            across=True,
            margin=1,
            spacing=1,
        )
