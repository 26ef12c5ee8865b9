"""The strip of tools: by name those that the work needs, and the rest one click away."""

import re
from collections.abc import Mapping

from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QGridLayout, QScrollArea, QSizePolicy, QToolButton, QWidget

from app.canvas.session import Session
from app.panels.widgets import box, having, label
from app.tools.table import MOVES, groups, is_offered
from app.tools.tool import Group
from app.tools.topics import is_method_open, needed_tools

_WIDTH = 146
_ROW_HEIGHT = 25
# With their headings, so many tools fit on a screen 768 px high.
_MOST_ROWS = 21
# So many of those rows are always left for tools that are fetched later.
_SPARE_ROWS = 2
_PALETTE_ROWS = 12
# The end of a long name, which a row does without.
_DETAIL = re.compile(r" (\(|of the ).*")


def _row(name: str) -> QToolButton:
    button = having(QToolButton(autoRaise=True), iconSize=QSize(18, 18), accessibleName=name)
    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # each has a key
    button.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
    button.setFixedHeight(_ROW_HEIGHT)
    return button


def _tool_row(action: QAction) -> QToolButton:
    button = _row(action.text())
    button.setDefaultAction(action)
    return button


def _groups_of_strip() -> list[Group]:
    """The others stand in the row over the sheets."""
    return [group for group in groups() if group is not MOVES and group.moves_for is None]


class Palette(QFrame):
    """Every tool on offer, by name, in columns. It closes when one is taken."""

    def __init__(self, parent: QWidget, actions: Mapping[str, QAction]) -> None:
        super().__init__(parent, Qt.WindowType.Popup)
        having(self, objectName="palette", accessibleName="All tools")
        self.setAttribute(Qt.WidgetAttribute.WA_NoMouseReplay)  # the click that closes it must draw nothing
        self.buttons: dict[str, QToolButton] = {}
        self._sections = [(group, self._section(group, actions)) for group in _groups_of_strip()]
        box(self, *(section for _, section in self._sections), across=True, margin=8, spacing=10)

    def _section(self, group: Group, actions: Mapping[str, QAction]) -> QWidget:
        section, grid = QWidget(), QGridLayout()
        grid.setSpacing(0)
        for index, tool in enumerate(group.tools):
            button = self.buttons[tool.name] = _tool_row(actions[tool.name])
            button.clicked.connect(self.hide)
            column, row = divmod(index, _PALETTE_ROWS)
            grid.addWidget(button, row, column)
        box(section, label(group.title, "muted", False), grid, None, spacing=2)
        return section

    def open(self, offered: list[Group], beside: QWidget) -> None:
        """Show these groups to the right of a widget, within its window."""
        for group, section in self._sections:
            section.setVisible(group in offered)
        self.adjustSize()
        corner, frame = beside.mapToGlobal(QPoint(beside.width() + 4, 0)), beside.window().geometry()
        left = max(frame.left(), min(corner.x(), frame.right() - self.width()))
        self.move(left, min(corner.y(), frame.bottom() - self.height()))
        self.show()


class ToolStrip(QScrollArea):
    """It is laid out for a new document or a newly chosen method. Building only ever adds to its end."""

    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(widgetResizable=True)
        having(self, frameShape=QFrame.Shape.NoFrame, accessibleName="Tools")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFixedWidth(_WIDTH)
        self._session, self._actions = session, actions
        self._groups = _groups_of_strip()
        self._palette: Palette | None = None
        self._rows: list[QWidget] = []
        self._named: list[str] = []
        self._added: list[str] = []
        """The tools under the fold's button, from the top."""
        self._last_used: list[str] = []
        self._problem, self._work = session.committed.problem, self._present_work()
        self.buttons: dict[str, QToolButton] = {}
        for tool in (tool for group in self._groups for tool in group.tools):
            actions[tool.name].setIconText(_DETAIL.sub("", tool.name))
            self.buttons[tool.name] = _tool_row(actions[tool.name])
        self._headings = [
            having(label(group.title, "muted", False), indent=4, margin=1) for group in self._groups
        ]
        self.more = having(_row("More tools"), text="More tools  ▸", objectName="more")
        self.more.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        self.more.clicked.connect(lambda: self.all_tools.open(self._offered(), self.more))
        page = QWidget()
        page.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        # A row joins the page when it is first shown, and until then is spared the style sheet.
        self._column = box(page, margin=2, spacing=0)
        self.setWidget(page)
        session.opened.connect(self.lay_out)
        session.edited.connect(self._follow)
        self.lay_out()
        self._follow()

    @property
    def all_tools(self) -> Palette:
        """Made when it is first opened, so that the window does not wait for it."""
        if self._palette is None:
            self._palette = Palette(self, self._actions)
        return self._palette

    def _offered(self) -> list[Group]:
        return [group for group in self._groups if is_offered(group, self._session.committed)]

    def _present_work(self) -> tuple[type, bool, bool]:
        document = self._session.committed
        return type(document.chosen), self._session.analysis.is_drawn_by_hand, bool(document.free_bodies)

    def lay_out(self, begun: str = "") -> None:
        """Name the tools that are needed now. `begun` is the topic of a blank sheet."""
        needed = [name for name in needed_tools(self._session.analysis, begun) if name in self.buttons]
        self._named, self._added = needed[: _MOST_ROWS - _SPARE_ROWS], []
        self._arrange()
        for name in self.buttons:
            if self._actions[name].isChecked():
                self.keep_at_hand(name)

    def _follow(self) -> None:
        offered, document = self._offered(), self._session.committed
        for group in self._groups:
            for tool in group.tools:
                self._actions[tool.name].setVisible(group in offered)
        was_built, is_other_work = document.problem != self._problem, self._present_work() != self._work
        self._problem, self._work = document.problem, self._present_work()
        is_withdrawn = not all(self._actions[name].isVisible() for name in (*self._named, *self._added))
        if is_withdrawn or (is_other_work and not was_built):
            self.lay_out()
        elif is_other_work and not is_method_open(document):
            missing = [name for name in needed_tools(self._session.analysis) if self._is_folded(name)]
            room = _MOST_ROWS - _SPARE_ROWS - len(self._named) - len(self._added)
            self._added += missing[: max(room, 0)]
            self._arrange()

    def _is_folded(self, name: str) -> bool:
        return name in self.buttons and name not in self._named and name not in self._added

    def keep_at_hand(self, name: str) -> None:
        """Give a row to a folded tool that was taken. With no room, it gets that of the longest unused."""
        self._last_used = [*(other for other in self._last_used if other != name), name]
        if not self._is_folded(name) or not self._actions[name].isVisible():
            return
        if len(self._named) + len(self._added) < _MOST_ROWS:
            self._added.append(name)
        else:
            ages = {other: age for age, other in enumerate(self._last_used)}
            stalest = min(self._added, key=lambda other: ages.get(other, -1))
            self._added[self._added.index(stalest)] = name
        self._arrange()

    def _arrange(self) -> None:
        rows: list[QWidget] = []
        for group, heading in zip(self._groups, self._headings, strict=True):
            named = [self.buttons[tool.name] for tool in group.tools if tool.name in self._named]
            rows += [heading, *named] if named and rows else named  # Select needs no heading
        rows += [self.more, *(self.buttons[name] for name in self._added)]
        if rows == self._rows:
            return
        while self._column.count():
            self._column.takeAt(0)
        for widget in self._rows:
            if widget not in rows:
                widget.hide()
        self._rows = rows
        for widget in rows:
            self._column.addWidget(widget)
            widget.show()
        self._column.addStretch()
