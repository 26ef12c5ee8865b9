"""A row of plots under the sheets, drawn by pyqtgraph. Dragging a plot's marker edits the document."""

import math
from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QWidget

from app.canvas.session import Session
from app.panels.widgets import box, having, label
from app.scene.charts import Chart
from app.scene.kinds import charts_of
from graphics.display.plate import Ink
from graphics.display.themes import PAPER, Theme
from solvers.problems.typeset import as_html

_STYLES = {"solid": Qt.PenStyle.SolidLine, "dashed": Qt.PenStyle.DashLine, "dotted": Qt.PenStyle.DotLine}


def _shape_of(chart: Chart) -> object:
    """What cannot change without building the plot again."""
    looks = [(curve.ink, curve.style, curve.name) for curve in chart.curves]
    return chart.title, chart.across, chart.is_flipped, chart.move is None, looks


class Plots(QWidget):
    """The charts of the open document, side by side."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.theme: Theme = PAPER
        self.charts: list[Chart] = []
        self.markers: list[Any] = []
        self.view: Any = None
        self._curves: list[list[Any]] = []
        self._shape: object = None
        self._held: Chart | None = None
        self._empty = having(
            label("There is nothing to plot for this document.", "muted"),
            alignment=Qt.AlignmentFlag.AlignCenter,
        )
        self._column = box(self, self._empty)
        self.setFixedHeight(190)
        # The sheets follow every mouse move; the plots, which are slower, follow some twenty times a second.
        self._timer = QTimer(self, interval=50, singleShot=True)
        self._timer.timeout.connect(self.refresh)
        session.changed.connect(self._soon)
        self.hide()

    def _soon(self) -> None:
        if self.isVisible() and not self._timer.isActive():
            self._timer.start()

    def showEvent(self, event: object) -> None:
        self._timer.start()

    def refresh(self) -> None:
        """Give the curves their new values, building the plots again only if they are other plots."""
        self.charts = charts_of(self._session.stage)
        shape = id(self.theme), [_shape_of(chart) for chart in self.charts]
        if shape != self._shape:
            self._shape = shape
            self._rebuild()
        for chart, items, marker in zip(self.charts, self._curves, self.markers, strict=True):
            for curve, item in zip(chart.curves, items, strict=True):
                item.setData(curve.x, curve.y, connect="finite")
            if marker is not None and chart.marker is not None and not marker.moving:
                marker.setValue(chart.marker)

    def _rebuild(self) -> None:
        import pyqtgraph  # it takes half a second

        if self.view is None:
            self.view = pyqtgraph.GraphicsLayoutWidget()
            self.view.setAccessibleName("Plots")
            self.view.ci.setContentsMargins(2, 0, 6, 2)
            self._column.addWidget(self.view)
        self.view.clear()
        self.view.setBackground(self.theme["paper"])
        self.view.setVisible(bool(self.charts))
        self._empty.setVisible(not self.charts)
        self.setFixedHeight(190 if self.charts else 24)
        self._curves, self.markers = [], []
        for index, chart in enumerate(self.charts):
            plot = self.view.addPlot(enableMenu=False)
            self._dress(plot, chart)
            self._curves.append(
                [self._curve(pyqtgraph, plot, curve.ink, curve.style) for curve in chart.curves]
            )
            self.markers.append(self._marker(pyqtgraph, plot, index) if chart.marker is not None else None)

    def _dress(self, plot: Any, chart: Chart) -> None:
        names = {curve.name: self.theme[curve.ink] for curve in chart.curves if curve.name}
        legend = "".join(
            f' <span style="color:{colour}">{as_html(name)}</span>' for name, colour in names.items()
        )
        plot.setTitle(f"<b>{as_html(chart.title)}</b>{legend}", color=self.theme["ink"], size="8pt")
        plot.titleLabel.setMinimumWidth(0)
        plot.titleLabel.updateMin = lambda: None  # a long title must not widen its plot
        plot.setLabel("bottom", as_html(chart.across))
        plot.setMouseEnabled(False, False)
        plot.hideButtons()
        plot.setLogMode(chart.is_logarithmic, chart.is_logarithmic)
        plot.invertY(chart.is_flipped)
        for side in ("left", "bottom"):
            axis = plot.getAxis(side)
            axis.setPen(self.theme["faint"])
            axis.setTextPen(self.theme["muted"])
            axis.enableAutoSIPrefix(False)
            axis.setStyle(maxTextLevel=1, maxTickLevel=1)
        if chart.is_logarithmic:  # the steps double, and pyqtgraph's own ticks would collide
            plot.getAxis("bottom").setTicks([[(math.log10(2**n), str(2**n)) for n in range(12)]])
        plot.showGrid(y=True, alpha=0.3)

    def _curve(self, pyqtgraph: Any, plot: Any, ink: Ink, style: str) -> Any:
        colour = self.theme[ink]
        if style == "points":
            return plot.plot(pen=None, symbol="o", symbolSize=7, symbolBrush=colour, symbolPen=None)
        return plot.plot(pen=pyqtgraph.mkPen(colour, width=1.5, style=_STYLES[style]), antialias=True)

    def _marker(self, pyqtgraph: Any, plot: Any, index: int) -> Any:
        pen = pyqtgraph.mkPen(self.theme["accent"], width=2)
        line = pyqtgraph.InfiniteLine(
            movable=self.charts[index].move is not None,
            pen=pen,
            hoverPen=pyqtgraph.mkPen(self.theme["accent"], width=4),
        )
        line.sigDragged.connect(lambda: self._drag(index, float(line.value())))
        line.sigPositionChangeFinished.connect(self._drop)
        plot.addItem(line, ignoreBounds=True)
        return line

    def _drag(self, index: int, value: float) -> None:
        self._held = self._held or self.charts[index]
        if self._held.move is not None:
            self._session.preview(self._held.move(value))

    def _drop(self) -> None:
        self._held = None
        self._session.commit("Move the marker", self._session.document)
