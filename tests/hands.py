"""Working the window with mouse and key events alone."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeySequence, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox, QLineEdit

from graphics.geometry.shapes import outline
from solvers.problems.typeset import plain

LEFT, NO_BUTTON, NO_KEY = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
CTRL, SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier


class User:
    def __init__(self, window, qtbot):
        self.window, self.qtbot = window, qtbot
        self.session, self.board = window.session, window.board
        self.form, self.force = window.board.sheets
        self.clicks = 0

    @property
    def document(self):
        return self.session.document

    @property
    def problem(self):
        return self.document.problem

    @property
    def notice(self):
        return self.board.notice.text.text() if self.board.notice.isVisible() else ""

    def push(self, button):
        assert button.isVisible()
        self.clicks += 1
        QTest.mouseClick(button, LEFT)
        QApplication.processEvents()

    def start(self, name):
        self.push(self.window.gallery.starts[name])

    def open(self, source):
        self.session.undo_stack.setClean()
        self.window.files.open(str(source))
        QApplication.processEvents()

    def tool(self, name):
        """From the strip or the row over the sheets, or else from under More tools."""
        strip = self.window.strip
        button = (strip.buttons | self.window.hand_bar.buttons)[name]
        if button.isVisible() or name not in strip.buttons:
            self.push(button)
            return
        self.push(strip.more)
        self.push(strip.all_tools.buttons[name])
        self.window.activateWindow()
        QApplication.processEvents()

    def command(self, name):
        """From the tool bar if it is there, else as its menu would."""
        action = self.window.menus.actions[name]
        assert action.isEnabled() and action.isVisible()
        if button := self.window.menus.toolbar.widgetForAction(action):
            self.push(button)
        else:
            action.trigger()
            QApplication.processEvents()

    def answer(self, text):
        text = plain(self.session.stage.words(text))
        self.push(next(button for button in self.board.notice.buttons if button.text() == text))

    def send(self, sheet, kind, point, held, keys=NO_KEY):
        at = sheet.position(complex(point))
        button = NO_BUTTON if kind == QEvent.Type.MouseMove else LEFT
        QApplication.sendEvent(sheet, QMouseEvent(kind, at, sheet.mapToGlobal(at), button, held, keys))
        QApplication.processEvents()

    def hover(self, sheet, point, keys=NO_KEY):
        self.send(sheet, QEvent.Type.MouseMove, point, NO_BUTTON, keys)

    def drag(self, sheet, *points, keys=NO_KEY):
        assert sheet.view.shows(complex(points[0])), f"{points[0]} is off the sheet"
        self.clicks += 1
        sheet.setFocus()
        self.hover(sheet, points[0], keys)
        self.send(sheet, QEvent.Type.MouseButtonPress, points[0], LEFT, keys)
        for point in points[1:]:
            self.send(sheet, QEvent.Type.MouseMove, point, LEFT, keys)
        self.send(sheet, QEvent.Type.MouseButtonRelease, points[-1], NO_BUTTON, keys)

    def click(self, sheet, *points, keys=NO_KEY):
        for point in points:
            self.drag(sheet, point, keys=keys)

    def find(self, key, along=0.35):
        """The sheet that shows a thing, and a spot on it."""
        sheet = self.form if key in self.form.plate.targets else self.force
        target = sheet.plate.targets[key]
        return sheet, target.point(along) if hasattr(target, "point") else outline(target)[0]

    def pick(self, *keys, along=0.35):
        for key in keys:
            self.click(*self.find(key, along))

    def key(self, *names):
        for name in names:
            combination = QKeySequence(name)[0]
            QTest.keyClick(
                QApplication.focusWidget() or self.window, combination.key(), combination.keyboardModifiers()
            )
            QApplication.processEvents()

    def type(self, *lines):
        for line in lines:
            for character in line:
                QTest.keyClicks(QApplication.focusWidget() or self.window, character)
            self.key("Return")

    def _choose(self, combo, text):
        index = combo.findText(plain(self.session.stage.words(text)))
        assert index >= 0, text
        QTest.mouseClick(combo, LEFT)
        view = combo.view()
        view.setCurrentIndex(combo.model().index(index, 0))
        QTest.keyClick(view, Qt.Key.Key_Return)
        QApplication.processEvents()
        self.window.activateWindow()
        QApplication.processEvents()

    def method(self, title):
        self._choose(self.window.menus.methods, title)

    def fill(self, editor, text):
        if isinstance(editor, QComboBox):
            self._choose(editor, text)
        else:
            assert isinstance(editor, QLineEdit)
            editor.setFocus()
            editor.selectAll()
            QTest.keyClicks(editor, text)
            QTest.keyClick(editor, Qt.Key.Key_Return)
            QApplication.processEvents()

    def set(self, name, text):
        self.fill(self.board.properties.editors[name], text)

    def ask(self, *names):
        for name in names:
            self.fill(self.board.results.asking, name)

    def table(self):
        """Quantity to (drawn, exact, difference), as the table words them."""
        model = self.board.results.table.model()
        rows = [[model.data(model.index(r, c)) for c in range(4)] for r in range(model.rowCount())]
        return {self.session.analysis.quantity_in(index): tuple(row[1:]) for index, row in enumerate(rows)}

    def drawn(self, name):
        return float(self.table()[name][0].replace("−", "-"))

    def last(self, count=1):
        return self.document.drawing[-count].id

    def value(self, name):
        return self.session.analysis.hand.values[name]
