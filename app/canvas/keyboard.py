"""The arrow keys as a pointer, so that everything on a sheet can be done without a mouse."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from app.canvas.mode import Mode
from app.canvas.sheet import Sheet

_WAYS: dict[int, complex] = {
    Qt.Key.Key_Left: -1,
    Qt.Key.Key_Right: 1,
    Qt.Key.Key_Up: 1j,
    Qt.Key.Key_Down: -1j,
}


class KeyboardPointer:
    """Arrows move it by the grid (Shift: by a few pixels), Enter clicks, and Insert takes hold or lets go."""

    def __init__(self, mode: Callable[[], Mode]) -> None:
        self._mode = mode
        self._is_holding = False

    def _place_on(self, sheet: Sheet) -> complex:
        """Where the keys left it, or else the mouse, or else the middle of the view."""
        if sheet.cursor_at is not None:
            return sheet.cursor_at
        pointer = self._mode().pointer
        return pointer.at if pointer and pointer.sheet == sheet.name else sheet.view.centre

    def handle(self, sheet: Sheet, event: QKeyEvent) -> bool:
        """Act on a key; False if it is none of these."""
        view, key = sheet.view, event.key()
        at = self._place_on(sheet)
        held = event.modifiers()
        actions: list[Callable[[complex, Qt.KeyboardModifier], None]]
        if key in _WAYS:
            if held & Qt.KeyboardModifier.ShiftModifier:
                at += 4 * view.pixel * _WAYS[key]
            else:
                on_grid = complex(round(at.real / view.grid), round(at.imag / view.grid)) * view.grid
                at = on_grid + view.grid * _WAYS[key]
            if not view.shows(at, -8):
                sheet.follows = False
                sheet.set_view(view._replace(centre=at))
            actions = [partial(sheet.move_pointer, is_held=self._is_holding)]
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Insert):
            if self._is_holding:
                actions = [sheet.release]
                self._is_holding = False
            elif key == Qt.Key.Key_Insert:
                actions = [sheet.press]
                self._is_holding = True
            else:
                actions = [sheet.press, sheet.release]
        else:
            return False
        sheet.cursor_at = at
        for action in actions:
            action(sheet.view.to_screen(at), held)
        return True
