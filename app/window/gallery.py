"""The first page: blank starts, the lessons, and the examples with their thumbnails."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QIcon, QPixmap, QShowEvent
from PySide6.QtWidgets import QGridLayout, QLineEdit, QListView, QListWidget, QListWidgetItem, QWidget

from app.contract.lookup import all_kinds
from app.document.file import EXAMPLE, load, shipped
from app.export.page import Page, sheets_in
from app.export.pictures import image_of
from app.panels.widgets import box, having, label, literal, push_button
from app.scene.display import Display
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from app.window.progress import Progress, exercises, lessons
from graphics.display.themes import PAPER

_THUMBNAIL = QSize(236, 132)
_SOURCE = Qt.ItemDataRole.UserRole
_COURSE_WIDTH = 262
_LESSON_HEIGHT = 24
_TICK = "✓"


def _rank(name: str) -> tuple[bool, bool, int, str]:
    """The simplest truss first, then in the order of a course, with the exercises last."""
    document = load(EXAMPLE + name)
    course = [method.options for kind in all_kinds() for method in kind.methods]
    first = 0 if document.chosen is None else course.index(type(document.chosen))
    return name != "roof-girder", document.exercise is not None, first, name


class Gallery(QWidget):
    """`chosen` gives the source of the lesson or example that was clicked."""

    chosen = Signal(str)

    def __init__(self, starts: Mapping[str, Callable[[], object]], progress: Progress) -> None:
        super().__init__()
        self._progress = progress
        self.starts = {name: push_button(name, start) for name, start in starts.items()}
        self.list = having(QListWidget(), accessibleName="Examples")
        self.list.setViewMode(QListView.ViewMode.IconMode)
        self.list.setResizeMode(QListView.ResizeMode.Adjust)
        self.list.setMovement(QListView.Movement.Static)
        self.list.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.list.setIconSize(_THUMBNAIL)
        self.list.setGridSize(_THUMBNAIL + QSize(20, 44))
        self.list.setWordWrap(True)
        self.lessons = having(QListWidget(), accessibleName="Lessons")
        self.lessons.setFixedWidth(_COURSE_WIDTH)
        self.lessons.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for lesson in lessons():
            item = QListWidgetItem(lesson.title, self.lessons)
            item.setData(_SOURCE, lesson.source)
            item.setSizeHint(QSize(0, _LESSON_HEIGHT))
        for shown in (self.list, self.lessons):
            shown.itemClicked.connect(lambda item: self.chosen.emit(item.data(_SOURCE)))
            shown.itemActivated.connect(lambda item: self.chosen.emit(item.data(_SOURCE)))
        self.go_on = having(push_button("", self._go_on), objectName="goOn")
        self.score = label(role="muted", wraps=False)
        find = having(
            QLineEdit(placeholderText="Find an example"), accessibleName="Find an example", maximumWidth=240
        )
        find.textChanged.connect(self._filter)
        heading = box(
            None,
            label("Culmann", "title", False),
            label("  a drawing board for graphic statics", "muted", False),
            None,
            self.go_on,
            across=True,
        )
        blank = box(None, label("Start blank", "heading", False), *self.starts.values(), None, across=True)
        shelves = QGridLayout()
        shelves.setSpacing(10)
        shelves.addLayout(box(None, label("Lessons", "heading", False), self.score, None, across=True), 0, 0)
        shelves.addLayout(box(None, label("Examples", "heading", False), None, find, across=True), 0, 1)
        shelves.addWidget(self.lessons, 1, 0)
        shelves.addWidget(self.list, 1, 1)
        shelves.setColumnStretch(1, 1)
        box(self, heading, blank, shelves, margin=18, spacing=10)
        self._waiting: list[QListWidgetItem] = []
        self._timer = QTimer(self, interval=10)  # one thumbnail at a time, so that the window opens at once
        self._timer.timeout.connect(self._draw_next)

    def showEvent(self, event: QShowEvent) -> None:
        if not self.list.count():
            blank = QPixmap(_THUMBNAIL)
            blank.fill(QColor(PAPER["paper"]))
            for name in sorted(shipped(), key=_rank):
                item = QListWidgetItem(QIcon(blank), load(EXAMPLE + name).title, self.list)
                item.setData(_SOURCE, EXAMPLE + name)
                self._waiting.append(item)
        self._timer.start(250 if self._waiting else 0)  # by then the solvers have begun to load
        self._show_progress()
        self.list.setFocus()

    def _show_progress(self) -> None:
        progress = self._progress
        solved = {task.source: task.title for task in (*lessons(), *exercises()) if progress.is_solved(task)}
        for shown in (self.lessons, self.list):
            for item in map(shown.item, range(shown.count())):
                if title := solved.get(item.data(_SOURCE)):
                    item.setText(f"{title}  {_TICK}")
                    item.setForeground(self.palette().link())
        count, following = sum(map(progress.is_solved, lessons())), progress.next_lesson
        self.score.setText(f"{count} of {len(lessons())} solved" if count else "")
        self.go_on.setVisible(following is not None)
        if following is not None:
            words = f"Go on with lesson {following.title}" if count else "New here? Take the five-minute tour"
            self.go_on.setText(literal(words))

    def _go_on(self) -> None:
        if lesson := self._progress.next_lesson:
            self.chosen.emit(lesson.source)

    def _filter(self, text: str) -> None:
        for item in map(self.list.item, range(self.list.count())):
            item.setHidden(text.casefold() not in f"{item.text()} {item.data(_SOURCE)}".casefold())

    def _draw_next(self) -> None:
        if not self._waiting or not self.isVisible():
            self._timer.stop()
            return
        self._timer.setInterval(10)
        item = self._waiting.pop(0)
        stage = Stage(Analysis(load(item.data(_SOURCE))), Display(names=False, dimensions=False))
        width, height = 2.9 * _THUMBNAIL.width(), 2.9 * _THUMBNAIL.height()
        plates = sheets_in(stage, 0j, width, height, furniture=False)
        for _, plate in plates:
            plate.texts.clear()
        image = image_of(Page(width, height, plates), 1.0).scaled(
            _THUMBNAIL * 2, mode=Qt.TransformationMode.SmoothTransformation
        )
        item.setIcon(QIcon(QPixmap.fromImage(image)))
