"""The right button, the double click and pop-up menus, by real events."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.hands import LEFT, NO_BUTTON, NO_KEY

RIGHT = Qt.MouseButton.RightButton


def right_drag(user, sheet, *points):
    user.hover(sheet, points[0])
    first, *rest = (sheet.position(complex(point)) for point in points)
    events = [
        (QEvent.Type.MouseButtonPress, first, RIGHT, RIGHT),
        *((QEvent.Type.MouseMove, at, NO_BUTTON, RIGHT) for at in rest),
        (QEvent.Type.MouseButtonRelease, (rest or [first])[-1], RIGHT, NO_BUTTON),
    ]
    for kind, at, button, held in events:
        QApplication.sendEvent(sheet, QMouseEvent(kind, at, sheet.mapToGlobal(at), button, held, NO_KEY))
    QApplication.processEvents()


def right_click(user, sheet, point):
    """Gives the menu that opens, if one does."""
    right_drag(user, sheet, point)
    return QApplication.activePopupWidget()


def double_click(user, sheet, point):
    user.click(sheet, point)
    user.send(sheet, QEvent.Type.MouseButtonDblClick, point, LEFT)
    user.send(sheet, QEvent.Type.MouseButtonRelease, point, NO_BUTTON)


def entries(menu):
    return {action.text().partition("\t")[0]: action for action in menu.actions() if action.text()}


def choose(user, menu, *path):
    """Go down through the submenus, and take the last entry."""
    for words in path:
        action = entries(menu)[words]
        assert action.isEnabled(), words
        menu.setActiveAction(action)
        QTest.keyClick(menu, Qt.Key.Key_Return)
        menu = action.menu()
    QApplication.processEvents()
    user.window.activateWindow()
    QApplication.processEvents()
