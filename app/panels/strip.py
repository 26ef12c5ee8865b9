"""The strip of tools. It shows those that can build the kind of problem that is open."""

from collections.abc import Mapping

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QGridLayout, QScrollArea, QToolButton, QWidget

from app.canvas.session import Session
from app.panels.widgets import box, having, label
from app.tools.table import MOVES, groups, is_offered
from app.tools.tool import Group

_COLUMNS = 4
_BUTTON_SIZE = 33


class ToolStrip(QScrollArea):
    """A grid of buttons for each group of tools."""

    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(widgetResizable=True)
        having(self, frameShape=QFrame.Shape.NoFrame, accessibleName="Tools")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._session, self._actions = session, actions
        self.buttons: dict[str, QToolButton] = {}
        in_strip = (group for group in groups() if group is not MOVES and group.moves_for is None)
        self._sections = [(group, self._section(group)) for group in in_strip]
        page = QWidget()
        box(page, *(section for _, section in self._sections), None, margin=4, spacing=3)
        self.setWidget(page)
        self.setFixedWidth(_COLUMNS * _BUTTON_SIZE + 8)
        session.edited.connect(self._refresh)
        self._refresh()

    def _section(self, group: Group) -> QWidget:
        section, grid = QWidget(), QGridLayout()
        grid.setSpacing(0)
        grid.setAlignment(Qt.AlignmentFlag.AlignLeft)
        for index, tool in enumerate(group.tools):
            button = having(QToolButton(autoRaise=True), iconSize=QSize(22, 22), accessibleName=tool.name)
            button.setDefaultAction(self._actions[tool.name])
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # each has a key
            button.setFixedSize(_BUTTON_SIZE, _BUTTON_SIZE)
            grid.addWidget(button, *divmod(index, _COLUMNS))
            self.buttons[tool.name] = button
        box(section, label(group.title, "muted"), grid, spacing=0)
        return section

    def _refresh(self) -> None:
        for group, section in self._sections:
            offered = is_offered(group, self._session.document)
            section.setVisible(offered)
            for tool in group.tools:
                self._actions[tool.name].setVisible(offered)
