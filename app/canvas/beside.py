"""The other side of a comparison: a finished drawing that follows every edit, and is only looked at."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from app.canvas.session import Session
from app.canvas.sheet import Sheet
from app.scene.arrangement import best
from app.scene.comparison import stage_beside
from app.scene.compose import compose
from app.scene.fitting import extent, fitted
from app.scene.stage import Stage
from graphics.construction.operation import SheetName
from graphics.display.view import View
from graphics.paint.painter import paint


class Beside(QWidget):
    """Its views are fitted after each edit, and hold still during a drag."""

    clicked = Signal()

    def __init__(self, session: Session, like: Sheet) -> None:
        """It takes its theme and the size of its type from a sheet."""
        super().__init__()
        self._session, self._like = session, like
        self._views: dict[SheetName, tuple[complex, View]] = {}
        self.alone: SheetName | None = None
        """The one sheet to show, if it has that."""
        self.setAccessibleName("The compared drawing")
        self.setMinimumSize(200, 200)
        session.changed.connect(self.update)
        session.edited.connect(self.fit)

    def fit(self) -> None:
        """Arrange and fit its sheets again when it is next painted."""
        self._views = {}
        self.update()

    def _arrange(self, stage: Stage) -> None:
        first, *others = stage.analysis.sheets.values()
        plans = [first, *(plan for plan in others if extent(stage, plan.name, View()))]
        is_exact = stage.analysis.is_exact_only  # another method's diagrams would be the same again
        usual = [plan for plan in plans if is_exact or not plan.is_below]
        plans = [plan._replace(is_below=False) for plan in plans if plan.name == self.alone] or usual
        width, height = self.width() / self._like.zoom, self.height() / self._like.zoom
        panes = best(stage, plans, width, height).panes(plans, width, height)
        self._views = {name: (pane.corner, fitted(stage, name, pane.view)) for name, pane in panes.items()}

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        stage = stage_beside(self._session.stage)
        if stage is None:
            return
        if not self._views:
            self._arrange(stage)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(self._like.theme["paper"]))
            painter.scale(self._like.zoom, self._like.zoom)
            for name, (corner, view) in self._views.items():
                painter.save()
                painter.translate(corner.real, corner.imag)
                paint(painter, compose(stage, name, view), self._like.theme)
                painter.setPen(QColor(self._like.theme["axis"]))
                painter.drawRect(-1, -1, round(view.width), round(view.height))
                painter.restore()
