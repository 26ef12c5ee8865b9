"""The first page: blank starts, recent files, the course with its progress, and the examples by topic."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLineEdit, QListWidget, QListWidgetItem, QProgressBar, QWidget

from app.panels.widgets import Flow, box, having, label, literal, push_button
from app.window.examples import SOURCE, ExampleList
from app.window.files import Files
from app.window.progress import Progress, exercises, lessons
from app.window.shelves import shelves

_COURSE_WIDTH = 262
_LINE_HEIGHT = 24
_MOST_RECENT = 4
_TICK = "✓"


def _side_list(name: str) -> QListWidget:
    made = having(QListWidget(), accessibleName=name, textElideMode=Qt.TextElideMode.ElideMiddle)
    made.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return made


def _add_line(shown: QListWidget, text: str, source: str) -> QListWidgetItem:
    item = QListWidgetItem(text, shown)
    item.setData(SOURCE, source)
    item.setSizeHint(QSize(0, _LINE_HEIGHT))
    return item


class Gallery(QWidget):
    """`chosen` gives the source of the file, lesson or example that was clicked."""

    chosen = Signal(str)

    def __init__(self, starts: Mapping[str, Callable[[], object]], progress: Progress, files: Files) -> None:
        super().__init__()
        self._progress, self._files = progress, files
        self.starts = {name: push_button(name, start) for name, start in starts.items()}
        self.list = ExampleList()
        self.lessons, self.recent = _side_list("Lessons"), _side_list("Recent files")
        for lesson in lessons():
            _add_line(self.lessons, lesson.title, lesson.source)
        for shown in (self.list, self.lessons, self.recent):
            shown.itemClicked.connect(self._choose)
            shown.itemActivated.connect(self._choose)
        self.go_on = having(push_button("", self._go_on), objectName="goOn")
        self.score = label(role="muted", wraps=False)
        self.bar = having(
            QProgressBar(), textVisible=False, maximum=len(lessons()), accessibleName="Lessons solved"
        )
        self.bar.setFixedHeight(6)
        self._recent_heading = label("Recent files", "heading", False)
        self.filter = having(
            QLineEdit(placeholderText="Find an example"), accessibleName="Find an example", maximumWidth=150
        )
        self.filter.textChanged.connect(self.list.keep_only)
        self.topics = Flow(spacing=0)
        self._lay_out()

    def _lay_out(self) -> None:
        title = box(
            None,
            label("Culmann", "title", False),
            label("  a drawing board for graphic statics", "muted", False),
            None,
            self.go_on,
            across=True,
        )
        blanks = Flow(spacing=6)
        blanks.add(*self.starts.values())
        blank = box(None, label("Start blank", "heading", False), blanks, across=True, spacing=10)
        side = QWidget()
        side.setFixedWidth(_COURSE_WIDTH)
        course = box(None, label("Course", "heading", False), None, self.score, across=True)
        box(side, self._recent_heading, self.recent, course, self.bar, self.lessons)
        index = box(None, label("Examples", "heading", False), self.topics, self.filter, across=True)
        shelf = box(None, side, box(None, index, self.list), across=True, spacing=14)
        box(self, title, blank, shelf, spacing=10).setContentsMargins(18, 10, 18, 6)

    def showEvent(self, event: QShowEvent) -> None:
        if not self.list.count():
            self.list.fill(shelves())
            for title in self.list.headings:
                self.topics.add(having(push_button(title, partial(self._go_to, title)), objectName="link"))
        self._show_recent()
        self._show_progress()
        self.list.setFocus()

    def _choose(self, item: QListWidgetItem) -> None:
        if source := item.data(SOURCE):
            self.chosen.emit(source)

    def _go_to(self, title: str) -> None:
        self.filter.clear()
        self.list.go_to(title)

    def _show_recent(self) -> None:
        self.recent.clear()
        for path in self._files.recent[:_MOST_RECENT]:
            _add_line(self.recent, Path(path).name, path).setToolTip(path)
        self.recent.setFixedHeight(self.recent.count() * _LINE_HEIGHT + 2)
        for part in (self._recent_heading, self.recent):
            part.setVisible(self.recent.count() > 0)

    def _show_progress(self) -> None:
        progress = self._progress
        solved = {task.source: task.title for task in (*lessons(), *exercises()) if progress.is_solved(task)}
        for shown in (self.lessons, self.list):
            for item in map(shown.item, range(shown.count())):
                if title := solved.get(item.data(SOURCE)):
                    item.setText(f"{title}  {_TICK}")
                    item.setForeground(self.palette().link())
        count, following = sum(map(progress.is_solved, lessons())), progress.next_lesson
        self.score.setText(f"{count} of {len(lessons())} solved")
        self.bar.setValue(count)
        self.go_on.setVisible(following is not None)
        if following is not None:
            words = f"Go on with lesson {following.title}" if count else "New here? Take the five-minute tour"
            self.go_on.setText(literal(words))

    def _go_on(self) -> None:
        if lesson := self._progress.next_lesson:
            self.chosen.emit(lesson.source)
