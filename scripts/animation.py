"""The README's animation: the real window, worked by mouse events. It needs the `docs` extra."""

import io
from pathlib import Path

from PIL import Image
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPolygon
from PySide6.QtWidgets import QApplication

from app.canvas.sheet import Sheet
from app.export.pictures import encoded
from app.window.main import MainWindow
from graphics.geometry.shapes import Straight

_POINTER = [(0, 0), (0, 19), (5, 15), (8, 22), (11, 21), (8, 14), (14, 14)]
_WIDTH = 1000  # pixels
_LEFT, _NONE = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton


class _Film:
    """Frames of the window with a pointer drawn in, each with its time in milliseconds."""

    def __init__(self, window: MainWindow) -> None:
        self.window = window
        self.frames: list[tuple[Image.Image, int]] = []
        self._pointer = QPoint(-50, -50)
        self.keys = Qt.KeyboardModifier.NoModifier

    def shoot(self, milliseconds: int) -> None:
        QApplication.processEvents()
        picture = self.window.grab().toImage()
        with QPainter(picture) as painter:
            painter.setBrush(Qt.GlobalColor.white)
            painter.drawPolygon(QPolygon([self._pointer + QPoint(*corner) for corner in _POINTER]))
        frame = Image.open(io.BytesIO(encoded(picture))).convert("RGB")
        size = _WIDTH, round(_WIDTH * frame.height / frame.width)
        self.frames.append((frame.resize(size, Image.Resampling.LANCZOS), milliseconds))

    def mouse(self, sheet: Sheet, kind: QEvent.Type, point: complex, held: Qt.MouseButton) -> None:
        at: QPointF = sheet.position(point)
        button = _NONE if kind == QEvent.Type.MouseMove else _LEFT
        event = QMouseEvent(kind, at, sheet.mapToGlobal(at), button, held, self.keys)
        QApplication.sendEvent(sheet, event)
        self._pointer = sheet.mapTo(self.window, at.toPoint())

    def drag(self, sheet: Sheet, path: list[complex], milliseconds: int) -> None:
        self.mouse(sheet, QEvent.Type.MouseMove, path[0], _NONE)
        self.shoot(550)
        self.mouse(sheet, QEvent.Type.MouseButtonPress, path[0], _LEFT)
        for point in path[1:]:
            self.mouse(sheet, QEvent.Type.MouseMove, point, _LEFT)
            self.shoot(milliseconds)
        self.mouse(sheet, QEvent.Type.MouseButtonRelease, path[-1], _NONE)

    def pick(self, *keys: str) -> None:
        board = self.window.board
        for key in keys:
            sheet = board.form if key in board.form.plate.targets else board.force
            target = sheet.plate.targets[key]
            assert isinstance(target, Straight | complex)
            self.drag(sheet, [target.point(0.4) if isinstance(target, Straight) else target], 0)

    def command(self, name: str) -> None:
        self.window.menus.actions[name].trigger()

    def open(self, example: str) -> None:
        self.window.session.undo_stack.setClean()
        self.window.files.open(f"example:{example}")
        QApplication.processEvents()


def _drag_a_joint(film: _Film) -> None:
    film.open("roof-girder")
    heights = [1.0, 0.8, 0.6, 0.4, 0.2, 0.4, 0.6, 0.8, 1.0, 1.2, 1.4, 1.6, 1.4, 1.2, 1.0]
    film.keys = Qt.KeyboardModifier.AltModifier  # off the grid
    film.drag(film.window.board.form, [3 + 1j * height for height in heights], 130)
    film.keys = Qt.KeyboardModifier.NoModifier
    film.shoot(600)


def _draw_and_check(film: _Film) -> None:
    """The second side follows the wrong bar at first."""
    film.open("exercise-cantilever")
    session, force = film.window.session, film.window.board.force
    film.command("Lay off a force")
    film.pick("load:F")
    film.drag(force, [force.view.to_sheet(complex(0.6 * force.view.width, 0.3 * force.view.height))], 0)
    tail, head = (operation.id for operation in session.document.drawing[-2:])
    for second, time in (("member:7", 3800), ("member:2", 2600)):
        film.command("Two parallels (a joint)")
        film.pick("member:1", tail, second, head)
        film.command("Check")
        film.shoot(time)
        film.command("Undo")


def write_animation(window: MainWindow, path: Path) -> None:
    """A joint is dragged, and then a hand drawing is checked."""
    film = _Film(window)
    _drag_a_joint(film)
    _draw_and_check(film)
    # One palette for all frames, so that only what changes is stored.
    samples = [frame for frame, time in film.frames if time >= 600]
    strip = Image.new("RGB", (_WIDTH, samples[0].height * len(samples)))
    for index, frame in enumerate(samples):
        strip.paste(frame, (0, index * frame.height))
    palette = strip.quantize(255, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame, _ in film.frames)
    first.save(path, save_all=True, append_images=rest, duration=[time for _, time in film.frames], loop=0)
