"""The row of named instruments over the sheets, in the order in which a construction uses them."""

from collections.abc import Mapping

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QSizePolicy, QToolButton

from app.canvas.session import Session
from app.panels.widgets import box, having, label
from app.tools.table import MOVES, groups, is_offered


class HandBar(QFrame):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        having(self, objectName="handBar", accessibleName="Drawing by hand")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.buttons: dict[str, QToolButton] = {}
        self._session, self._actions = session, actions
        self._own = [group for group in groups() if group.moves_for is not None]
        for tool in (tool for group in (*self._own, MOVES) for tool in group.tools):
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

        session.edited.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        """Every construction ends in a reading, so Read always stays."""
        offered = [group for group in self._own if is_offered(group, self._session.document)]
        for group in self._own:
            for tool in group.tools:
                self._actions[tool.name].setVisible(group in offered)
        shown = (
            [*(tool for group in offered for tool in group.tools), MOVES.tools[-1]]
            if offered
            else MOVES.tools
        )
        names = {tool.name for tool in shown}
        for name, button in self.buttons.items():
            button.setVisible(name in names)
