"""The View menu: the view, the layers and the diagrams."""

from collections.abc import Callable
from functools import partial
from typing import Protocol

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QAction, QActionGroup, QMouseEvent
from PySide6.QtWidgets import QMenu

from app.document.edits.look import with_diagrams, with_layer
from app.document.look import Layer
from app.scene.layers import waits_for_the_end
from app.window.board import Board

LAYERS: dict[str, Layer] = {
    "Dimensions": "dimensions",
    "Loads": "loads",
    "Reactions": "reactions",
    "Names": "names",
    "Bow's letters": "bow",
    "Forces on the bars": "values",
    "Construction lines": "construction",
    "Link polygon": "link_polygon",
    "Headings": "headings",
    "Grid": "grid",
}
_DIAGRAMS = {
    "No diagram": "",
    "Axial force N": "N",
    "Shear V": "V",
    "Moment M": "M",
    "N, V and M together": "NVM",
    "Deflected shape": "u",
}
_TENSION_SIDE = "M on the tension side"
_CLOCKWISE = "V positive clockwise"


class Menus(Protocol):
    """The window's commands by name, and the ways to add one."""

    actions: dict[str, QAction]

    def add(self, menu: QMenu, name: str, run: Callable[[], object], *keys: str) -> QAction: ...

    def switch(
        self, menu: QMenu, name: str, is_on: bool, turn: Callable[[bool], object], *keys: str
    ) -> None: ...


class WindowCommands(Protocol):
    """What this menu asks of the window itself."""

    @property
    def present(self) -> Callable[[], object]: ...

    @property
    def set_dark(self) -> Callable[[bool], object]: ...

    @property
    def is_dark(self) -> bool: ...


class _StayingOpen(QObject):
    """For a menu of switches, several of which are wanted at a time."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not (isinstance(watched, QMenu) and isinstance(event, QMouseEvent)):
            return False
        action = watched.actionAt(event.position().toPoint())
        if event.type() != QEvent.Type.MouseButtonRelease or action is None or not action.isEnabled():
            return False
        action.trigger()
        return True


class ViewMenu:
    """Layers and diagrams belong to the document, so switching one is an edit, and the ticks follow undo."""

    def __init__(self, menus: Menus, board: Board, own: WindowCommands) -> None:
        self._menus, self._board, self._own = menus, board, own
        self._session = board.session
        self.submenus: dict[str, QMenu] = {}

    def fill(self, menu: QMenu) -> None:
        """Add the commands."""
        menus, board = self._menus, self._board
        menus.add(menu, "Fit", self._session.reframed.emit, "Z", "Ctrl+0")
        menus.add(menu, "Zoom in", lambda: board.current.zoom_by(True), "Ctrl++", "Ctrl+=")
        menus.add(menu, "Zoom out", lambda: board.current.zoom_by(False), "Ctrl+-")
        menus.add(menu, "Go to the other sheet", board.go_to_next_sheet, "F6")
        menus.switch(menu, "This sheet alone", False, self._show_alone, "Ctrl+Shift+L")
        board.desk.is_alone.connect(menus.actions["This sheet alone"].setChecked)
        menu.addSeparator()
        menus.switch(menu, "Exact overlay", False, partial(self._show, "exact"), "Shift+E")
        self.submenus = {title: menu.addMenu(title) for title in ("Layers", "Diagram")}
        self._layers(self.submenus["Layers"])
        self.submenus["Layers"].installEventFilter(_StayingOpen(menu))
        self._diagrams(self.submenus["Diagram"])
        menus.switch(menu, "Plots", False, board.plots.setVisible, "F8")
        menu.addSeparator()
        menus.add(menu, "Present", self._own.present, "F11")
        menus.switch(menu, "Dark theme", self._own.is_dark, self._own.set_dark)
        self._session.edited.connect(self._tick)
        self._tick()

    def _show_alone(self, is_on: bool) -> None:
        self._board.desk.show_alone(self._board.current.name if is_on else None)

    def _layers(self, menu: QMenu) -> None:
        for name, layer in LAYERS.items():
            keys = ["Ctrl+G"] if layer == "grid" else []
            self._menus.switch(menu, name, False, partial(self._switch_layer, layer), *keys)

    def _diagrams(self, menu: QMenu) -> None:
        menus, group = self._menus, QActionGroup(menu)
        for name, symbol in _DIAGRAMS.items():
            menus.switch(menu, name, False, partial(self._show_diagram, symbol))
            group.addAction(menus.actions[name])
        menu.addSeparator()
        menus.switch(menu, _TENSION_SIDE, True, self._switch_moment_side)
        menus.switch(menu, _CLOCKWISE, True, self._switch_shear_sign)
        menu.addSeparator()
        menus.switch(menu, "Family of curves of a rod", False, partial(self._show, "family"))
        menus.switch(menu, "Magnify the gap to the exact curve", False, self._magnify)

    def _tick(self) -> None:
        actions, display, document = self._menus.actions, self._session.stage.display, self._session.document
        for name, layer in LAYERS.items():
            actions[name].setChecked(getattr(display, layer))
            actions[name].setEnabled(document.exercise is None or layer not in ("dimensions", "loads"))
        for name, symbol in _DIAGRAMS.items():
            actions[name].setChecked(symbol == display.diagram)
            actions[name].setEnabled(document.exercise is None or not symbol)
        actions[_TENSION_SIDE].setChecked(document.diagrams.moment_side == "tension")
        actions[_CLOCKWISE].setChecked(document.diagrams.positive_shear == "clockwise")

    def _switch_layer(self, layer: Layer, is_on: bool) -> None:
        text = "Show a layer" if is_on else "Hide a layer"
        self._session.commit(text, with_layer(self._session.committed, layer, is_on))
        if not is_on and waits_for_the_end(layer, self._session.display):
            self._session.tell("The steps need these lines. They are hidden in the finished drawing.")

    def _show_diagram(self, symbol: str, _: bool) -> None:
        self._session.commit("Choose the diagram", with_diagrams(self._session.committed, show=symbol))
        self._board.desk.show_alone(None)
        self._session.reframed.emit()

    def _switch_moment_side(self, is_on: bool) -> None:
        side = "tension" if is_on else "compression"
        self._session.commit("Change the side of M", with_diagrams(self._session.committed, moment_side=side))

    def _switch_shear_sign(self, is_on: bool) -> None:
        sense = "clockwise" if is_on else "anticlockwise"
        self._session.commit(
            "Change the sign of V", with_diagrams(self._session.committed, positive_shear=sense)
        )

    def _show(self, field: str, value: object) -> None:
        self._session.show(**{field: value})

    def _magnify(self, is_on: bool) -> None:
        self._menus.actions["Exact overlay"].setChecked(True)
        self._session.show(exact=True, magnify=100 if is_on else 1)
