"""The menus, the tool bar and their keys."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QCursor, QIcon, QKeySequence
from PySide6.QtWidgets import QComboBox, QMainWindow, QMenu, QToolBar, QToolButton

from app.contract.lookup import all_kinds, methods_for
from app.document.edits.whole import with_method
from app.export.formats import FORMATS
from app.panels.widgets import having, icon, label, literal
from app.tools.table import groups
from app.tools.tool import dot
from app.tools.topics import is_method_open
from app.window.board import Board
from app.window.checking import Checking
from app.window.commands import Commands
from app.window.comparing import Comparing
from app.window.context_menu import ContextMenus
from app.window.exchange import Exchange
from app.window.files import Files
from app.window.help import PAGES, Help
from app.window.hinting import Hinting
from app.window.lesson_form import ask_for_lesson
from app.window.progress import Progress, Task, exercises, lessons
from app.window.view_menu import ViewMenu
from graphics.display.themes import Theme
from graphics.methods.options import Question

SEARCH = "Search"
_ICONS = {
    "Examples": "M3 3h8v8H3zM13 3h8v8h-8zM3 13h8v8H3zM13 13h8v8h-8z",
    "Open…": "M3 19V5h6l2 3h8v3M3 19l3-8h16l-3 8z",
    "Save": "M4 4h13l3 3v13H4zM8 4v5h7V4M8 20v-7h8v7",
    "Undo": "M9 4L4 9l5 5M4 9h10a5.5 5.5 0 0 1 0 11h-4",
    "Redo": "M15 4l5 5l-5 5M20 9H10a5.5 5.5 0 0 0 0 11h4",
    "Fit": "M3 9V3h6M15 3h6v6M21 15v6h-6M9 21H3v-6",
    "Exact overlay": "M3 20L10 6l11 9M3 13l2-2m3 0l2 1m3 2l2 1m3 2l2 1",
    "Plots": "M3 3v18h18M6 16q4-14 7-5t7-5",
    "Pencil": "M4 20l1-5L16 4l4 4L9 19zM14 6l4 4",
    "Take over": "M3 12h11M10 7l5 5l-5 5M19 4v16",
    "Check": "M4 13l5 6L20 5",
    "Hint": f"{dot(12, 9, 6)}M9.5 18h5M10.5 21h3",
    "First step": "M6 5v14M18 5l-8 7l8 7",
    "Previous step": "M15 5l-8 7l8 7",
    "Play": "|M7 4l13 8l-13 8z",
    "Pause": "|M6 5h4v14H6zM14 5h4v14h-4z",
    "Next step": "M9 5l8 7l-8 7",
    "Finished drawing": "M18 5v14M6 5l8 7l-8 7",
}


class WindowCommands(NamedTuple):
    """What the menus ask of the window itself."""

    starts: Mapping[str, Callable[[], object]]
    toggle_gallery: Callable[[], object]
    present: Callable[[], object]
    search: Callable[[], object]
    set_dark: Callable[[bool], object]
    is_dark: bool
    progress: Progress


class Menus:
    """Every command of the window, kept in `actions` under its name."""

    def __init__(
        self, window: QMainWindow, board: Board, files: Files, exchange: Exchange, own: WindowCommands
    ) -> None:
        self._window, self._session, self._board = window, board.session, board
        self._files, self._exchange, self._own = files, exchange, own
        self.commands = Commands(board, exchange)
        self.checking = Checking(self._session, files)
        self.hinting = Hinting(self._session, self.checking)
        self.actions: dict[str, QAction] = {}
        self.starts = own.starts
        self.context = ContextMenus(board, self.commands, self.actions)
        self._icons: dict[str, QIcon] = {}
        self._is_playing = False
        self.view = ViewMenu(self, board, own)
        fillers = {
            "File": self._file,
            "Edit": self._edit,
            "View": self.view.fill,
            "Draw": self._draw,
            "Construct": self._construct,
            "Learn": self._learn,
            "Help": self._help,
        }
        self.menus = {name: window.menuBar().addMenu(f"&{name}") for name in fillers}
        for name, fill in fillers.items():
            fill(self.menus[name])
        for command in (command for kind in all_kinds() for command in kind.controls().commands):
            run = partial(command.run, window, self._session)
            self.add(self.menus[command.menu], command.name, run, *command.keys)
        self.methods = having(
            QComboBox(), accessibleName="Construction", focusPolicy=Qt.FocusPolicy.TabFocus, minimumWidth=190
        )
        self.methods.setPlaceholderText("To suit what you draw")
        self.methods.activated.connect(lambda index: self.choose_method(self.methods.itemData(index)))
        self.toolbar = self._toolbar()
        self._session.edited.connect(self._refresh)
        self._session.changed.connect(self._show_playing)
        self._session.travelled.connect(self._refresh)
        self._refresh()

    def add(self, menu: QMenu, name: str, run: Callable[[], object], *keys: str) -> QAction:
        """Add a command. If it refuses, the reason is shown as a warning."""
        action = self.actions[name] = menu.addAction(name)
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.setToolTip(f"{name} ({keys[0]})" if keys else name)
        action.triggered.connect(lambda: self._run(run))
        self._window.addAction(action)  # its key then works with the menu bar hidden too
        return action

    def _run(self, command: Callable[[], object]) -> None:
        with self._session.refusals():
            command()

    def switch(self, menu: QMenu, name: str, is_on: bool, turn: Callable[[bool], object], *keys: str) -> None:
        """Add a command with a tick; `turn` is given its new state."""
        action = self.add(menu, name, lambda: turn(action.isChecked()), *keys)
        action.setCheckable(True)
        action.setChecked(is_on)

    def _file(self, menu: QMenu) -> None:
        window, files = self._window, self._files
        new = menu.addMenu("New")
        for index, (name, start) in enumerate(self._own.starts.items()):
            keys = ["Ctrl+N"] if index == 0 else []
            self.add(new, name, start, *keys)
        self.add(menu, "Examples", self._own.toggle_gallery, "Ctrl+E")
        self.add(menu, "Open…", files.choose_and_open, "Ctrl+O")
        self.add(menu, "Import…", self._exchange.choose_and_import, "Ctrl+I")
        self.recent = menu.addMenu("Open recent")
        self.recent.aboutToShow.connect(self._list_recent)
        menu.addSeparator()
        self.add(menu, "Save", files.save, "Ctrl+S")
        self.add(menu, "Save as…", files.save_as, "Ctrl+Shift+S")
        export = menu.addMenu("Export")
        for suffix, name in FORMATS.items():
            self.add(export, f"{name}…", partial(self._exchange.export, suffix))
        self.add(export, "One sheet, cropped…", lambda: self._exchange.export_sheet(self._board.current.name))
        self.add(menu, "Copy as a picture", self._exchange.copy_picture, "Ctrl+Shift+C")
        self.add(menu, "Copy this sheet alone", lambda: self._exchange.copy_sheet(self._board.current.name))
        self.add(menu, "Print…", self._exchange.print, "Ctrl+P")
        menu.addSeparator()
        self.add(menu, "Quit", window.close, "Ctrl+Q")

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in self._files.recent:
            self.recent.addAction(literal(path), partial(self._files.open, path))
        if self.recent.isEmpty():
            self.recent.addAction("None yet").setEnabled(False)

    def _edit(self, menu: QMenu) -> None:
        commands = self.commands
        self.add(menu, "Undo", partial(self._travel, -1), "Ctrl+Z")
        self.add(menu, "Redo", partial(self._travel, 1), "Ctrl+Shift+Z", "Ctrl+Y")
        menu.addSeparator()
        self.add(menu, "Cut", commands.cut, "Ctrl+X")
        self.add(menu, "Copy the selection", commands.copy, "Ctrl+C")
        self.add(menu, "Paste", commands.paste, "Ctrl+V")
        self.add(menu, "Delete", commands.delete, "Del", "Backspace")
        self.add(menu, "Select all", commands.select_all, "Ctrl+A")
        self.add(menu, "Show all hidden objects", commands.show_hidden)
        menu.addSeparator()
        self.add(menu, "Rename", self._board.in_place.edit, "F2")
        redefine = menu.addMenu("Redefine")
        redefine.aboutToShow.connect(partial(self.context.list_inputs, redefine))
        menu.addAction(self._board.decimal_comma)
        menu.addSeparator()

    def _travel(self, by: int) -> None:
        self._board.mode.interrupt()  # a half-made gesture may hold things that are about to vanish
        self._session.travel(by)

    def _draw(self, menu: QMenu) -> None:
        tools = QActionGroup(menu)
        tools.setExclusionPolicy(QActionGroup.ExclusionPolicy.ExclusiveOptional)
        for group in groups():
            if group.title == "Edit":
                home = self.menus["Edit"]
            else:
                home = menu.addMenu("Instruments" if group.title == "Draw" else group.title)
            for tool in group.tools:
                action = self.add(home, tool.name, partial(self._board.take, tool.name, tool.mode), tool.key)
                action.setCheckable(True)
                tools.addAction(action)
        self._board.tool_changed.connect(self._tick_tool)
        menu.addSeparator()
        self.switch(menu, "Pencil", False, partial(setattr, self._session, "is_pencil"), "Y")
        self.actions["Pencil"].setToolTip("Pencil: nothing snaps, so errors build up as on paper (Y)")
        self.add(menu, "Lay a picture under…", self._lay_picture)

    def _tick_tool(self, name: str) -> None:
        """Pasting and redefining have no buttons of their own."""
        self.actions[{"Paste": "Copy", "Redefine": "Select"}.get(name, name)].setChecked(True)

    def _lay_picture(self) -> None:
        if path := self._files.choose_existing(
            "Lay a picture under", "Pictures (*.png *.jpg *.jpeg *.bmp *.gif)"
        ):
            self.commands.lay_picture(path)

    def _construct(self, menu: QMenu) -> None:
        player = self._board.player
        self.add(menu, "Choose the method", self._drop_methods, "F4")
        self.compare = menu.addMenu("Compare")
        self.add(menu, "Compare side by side…", lambda: self.compare.popup(QCursor.pos()))
        self._comparing = Comparing(
            self.compare, self._session, self._board.desk, lambda name: self.actions[name].trigger()
        )
        menu.addSeparator()
        player.add_buttons(
            self.add(menu, "First step", partial(player.go_to, 1), "Home"),
            self.add(menu, "Previous step", player.back, "PgUp", "["),
            self.add(menu, "Play", player.play, "Space"),
            self.add(menu, "Next step", player.forward, "PgDown", "]"),
            self.add(menu, "Finished drawing", lambda: player.go_to(player.count + 1), "End"),
        )
        menu.addSeparator()
        self._board.properties.commanded.connect(lambda name: self.actions[name].trigger())
        self.add(menu, "Take over", self.commands.take_over, "Ctrl+T")
        self.add(menu, "Check", self.checking.check, "F5")

    def _drop_methods(self) -> None:
        self.methods.setFocus()
        self.methods.showPopup()

    def choose_method(self, index: int | None) -> None:
        """By its place among the methods for the problem; None is by hand."""
        method = None if index is None else methods_for(self._session.committed.problem)[index]
        options = None if method is None else method.options()
        kept = next(
            (old for old in self._session.committed.constructions.values() if type(old) is type(options)),
            options,
        )
        self._session.commit("Choose the method", with_method(self._session.committed, kept))
        self._session.reframed.emit()
        self._board.current.setFocus()
        if self._session.analysis.shown is None and method is not None and method.tool:
            self.actions[method.tool].trigger()

    def _learn(self, menu: QMenu) -> None:
        for lesson in lessons():
            self._add_task(menu, lesson)
        more = menu.addMenu("Exercises")
        more.aboutToShow.connect(partial(self._list_exercises, more))
        menu.addSeparator()
        self.add(menu, "Hint", self.hinting.hint, "F7")
        self.add(menu, "Text and exercise…", lambda: ask_for_lesson(self._window, self._session))
        self.add(menu, "Make variants…", self._exchange.make_variants)

    def _list_exercises(self, menu: QMenu) -> None:
        """On first use, since every example must be read to find them."""
        if menu.isEmpty():
            for exercise in exercises():
                self._add_task(menu, exercise)

    def _add_task(self, menu: QMenu, task: Task) -> None:
        action = self.add(menu, literal(task.title), partial(self._files.open, task.source))
        action.setCheckable(True)

        def tick() -> None:
            action.setChecked(self._own.progress.is_solved(task))

        action.triggered.connect(tick)  # choosing it must not tick it
        self._own.progress.changed.connect(tick)
        tick()

    def _help(self, menu: QMenu) -> None:
        self.add(menu, SEARCH, self._own.search, "/", "F3")
        for name, page in PAGES.items():
            keys = ["F1"] if name == "Manual" else []
            self.add(menu, name, partial(self._open_help, page), *keys)

    def _open_help(self, page: str) -> None:
        (self._window.findChild(Help) or Help(self._window)).open(page)

    def _toolbar(self) -> QToolBar:
        bar = self._window.addToolBar("Commands")
        bar.setMovable(False)
        bar.setIconSize(QSize(18, 18))
        bar.toggleViewAction().setVisible(False)
        for names in (
            ("Examples", "Open…", "Save"),
            ("Undo", "Redo"),
            ("Fit", "Exact overlay", "Layers", "Diagram", "Plots"),
        ):
            self._add_buttons(bar, *names)
        bar.addWidget(label(" Method ", "muted", False))
        bar.addWidget(self.methods)
        bar.addWidget(self._menu_button(self.compare))
        self._add_buttons(bar, "Take over", "Pencil", "Hint", "Check")
        return bar

    def _add_buttons(self, bar: QToolBar, *names: str) -> None:
        for name in names:
            if name in self.view.submenus:
                bar.addWidget(self._menu_button(self.view.submenus[name]))
                continue
            bar.addAction(self.actions[name])
            button = bar.widgetForAction(self.actions[name])
            if isinstance(button, QToolButton) and name not in ("Open…", "Save", "Undo", "Redo"):
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        bar.addSeparator()

    def _menu_button(self, menu: QMenu) -> QToolButton:
        button = having(
            QToolButton(),
            text=f"{menu.title()} ▾",
            accessibleName=menu.title(),
            styleSheet="::menu-indicator { image: none; }",
        )
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setMenu(menu)
        # The open menu takes the event that the mouse has left, so the button would stay lit.
        menu.aboutToHide.connect(lambda: button.setAttribute(Qt.WidgetAttribute.WA_UnderMouse, False))
        return button

    def _refresh(self) -> None:
        document, stack = self._session.committed, self._session.undo_stack
        for name, is_possible, text in (
            ("Undo", stack.canUndo(), stack.undoText()),
            ("Redo", stack.canRedo(), stack.redoText()),
        ):
            self.actions[name].setEnabled(is_possible)
            self.actions[name].setText(literal(f"{name} {text[:1].lower()}{text[1:]}".strip()))
        self.methods.clear()
        self.methods.addItem("By hand", None)
        self.methods.setCurrentIndex(0)
        chosen = None if document.exercise else document.chosen
        is_by_hand = isinstance(chosen, Question) and chosen.by_hand
        for index, method in enumerate(methods_for(document.problem)):
            self.methods.addItem(method.title, index)
            if type(chosen) is method.options and not is_by_hand:
                self.methods.setCurrentIndex(self.methods.count() - 1)
        if document.exercise is None and is_method_open(document):
            self.methods.setCurrentIndex(-1)
        self.methods.setEnabled(document.exercise is None)
        self.actions["Exact overlay"].setEnabled(document.exercise is None)
        self.actions["Take over"].setEnabled(self._session.analysis.shown is not None)
        self._show_playing()

    def _show_playing(self) -> None:
        if self._icons and self._board.player.timer.isActive() != self._is_playing:
            self._is_playing = not self._is_playing
            self.actions["Play"].setIcon(self._icons["Pause" if self._is_playing else "Play"])

    def paint_icons(self, theme: Theme) -> None:
        """Draw every icon in the theme's colours."""
        of_tools = {tool.name: tool.icon for group in groups() for tool in group.tools}
        self._icons = {name: icon(paths, theme) for name, paths in (_ICONS | of_tools).items()}
        for name in self._icons.keys() & self.actions.keys():
            self.actions[name].setIcon(self._icons[name])
