"""Which lessons and shipped exercises have been solved, from one start to the next."""

from functools import cache
from typing import NamedTuple

from PySide6.QtCore import QObject, QSettings, Signal

from app.canvas.session import Session
from app.document.file import EXAMPLE, load, shipped

_KEY = "solved"


class Task(NamedTuple):
    """A lesson or a shipped exercise. Its title identifies it, also in a copy that was saved half done."""

    title: str
    source: str


@cache
def lessons() -> tuple[Task, ...]:
    """In the order of the course."""
    return tuple(Task(load(EXAMPLE + name).title, EXAMPLE + name) for name in shipped("lessons"))


@cache
def exercises() -> tuple[Task, ...]:
    """The examples that are set as exercises."""
    examples = {EXAMPLE + name: load(EXAMPLE + name) for name in shipped()}
    return tuple(Task(example.title, source) for source, example in examples.items() if example.exercise)


class Progress(QObject):
    """It keeps the titles in the settings."""

    changed = Signal()

    def __init__(self, session: Session, settings: QSettings) -> None:
        super().__init__(session)
        self._session, self._settings = session, settings
        session.solved.connect(self._record)

    @property
    def _solved(self) -> list[str]:
        held = self._settings.value(_KEY, [])
        titles = held if isinstance(held, list) else [held]  # a list of one comes back as its item
        return [title for title in titles if isinstance(title, str)]

    def is_solved(self, task: Task) -> bool:
        """Whether Check has ever found it right."""
        return task.title in self._solved

    @property
    def next_lesson(self) -> Task | None:
        """The first that is not solved."""
        return next((lesson for lesson in lessons() if not self.is_solved(lesson)), None)

    def _record(self) -> None:
        title = self._session.document.title
        if title not in self._solved and any(task.title == title for task in (*lessons(), *exercises())):
            self._settings.setValue(_KEY, [*self._solved, title])
            self.changed.emit()
