"""What the benchmarks share: a real window, real mouse events, a median, and the peer's time."""

import json
import os
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from PySide6.QtCore import QEvent, QPointF, QSettings, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication

from app.canvas.sheet import Sheet
from app.document.model import Document
from app.kinds.structure import generators
from app.window.main import MainWindow
from solvers.problems.structure import Structure

LEFT, NONE = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
_SETTINGS = tempfile.TemporaryDirectory()


def pratt(bars: int) -> Structure:
    panels = max(2, round((bars + 3) / 4))
    return generators.truss("Pratt", panels, 3.0 * panels, 4.0, 10.0)


def open_window(document: Document) -> MainWindow:
    if QApplication.instance() is None:
        if sys.platform.startswith("linux") and not os.environ.get("DISPLAY"):
            os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        QApplication([]).setStyle("Fusion")
    window = MainWindow(
        QSettings(str(Path(_SETTINGS.name, "settings.ini")), QSettings.Format.IniFormat), Path(_SETTINGS.name)
    )
    window.resize(1600, 900)
    window.files.start(document)
    window.show()
    for _ in range(10):
        QApplication.processEvents()
        time.sleep(0.02)
    return window


def mouse(sheet: Sheet, kind: QEvent.Type, at: QPointF, held: Qt.MouseButton, is_free: bool = True) -> None:
    button = NONE if kind == QEvent.Type.MouseMove else LEFT
    keys = Qt.KeyboardModifier.ControlModifier if is_free else Qt.KeyboardModifier.NoModifier
    QApplication.sendEvent(sheet, QMouseEvent(kind, at, sheet.mapToGlobal(at), button, held, keys))


def median_ms(action: Callable[[int], object], runs: int) -> float:
    times = []
    for run in range(runs):
        start = time.perf_counter()
        action(run)
        times.append(1000 * (time.perf_counter() - start))
    return round(statistics.median(times), 3)


def drag_ms(window: MainWindow, sheet: Sheet, grab: complex, path: Sequence[QPointF]) -> float:
    """The median time from a mouse move to everything repainted. `path` is in pixels from the grab."""
    start, seen = sheet.position(grab), [window.session.document]
    sheets = [one for one in window.board.sheets if one.isVisible()]
    mouse(sheet, QEvent.Type.MouseButtonPress, start, LEFT)

    def frame(run: int) -> None:
        mouse(sheet, QEvent.Type.MouseMove, start + path[run], LEFT)
        QApplication.processEvents()
        if window.session.document is seen[0] or not all(one.is_painted for one in sheets):
            raise RuntimeError("the frame did not follow the mouse")
        seen[0] = window.session.document

    result = median_ms(frame, len(path))
    mouse(sheet, QEvent.Type.MouseButtonRelease, start + path[-1], NONE)
    window.session.undo_stack.setClean()
    return result


def wiggle(frames: int = 60) -> list[QPointF]:
    return [QPointF(0.1 * (run % 2), -6 - run % 7 - run / frames) for run in range(frames)]


def peer_ms(truss: Structure, runs: int = 7) -> float | None:
    """compas_ags updating the same truss's force diagram, with no painting; None if it is not installed."""
    try:
        from compas_ags.ags import graphstatics
        from compas_ags.diagrams import ForceDiagram, FormDiagram, FormGraph
    except ImportError:
        print('peer_ms needs the benchmark extra: pip install -e ".[benchmark]"', file=sys.stderr)
        return None
    index = {name: number for number, name in enumerate(truss.nodes)}
    points = [[x, y, 0.0] for x, y in truss.nodes.values()]
    edges = [(index[member.start], index[member.end]) for member in truss.members.values()]

    def leaf(node: str, dx: float, dy: float) -> tuple[int, int]:
        points.append([truss.nodes[node][0] + dx, truss.nodes[node][1] + dy, 0.0])
        edges.append((index[node], len(points) - 1))
        return edges[-1]

    loads = [leaf(getattr(load, "node", ""), 0, -1) for load in truss.loads.values()]
    for node, support in truss.supports.items():
        leaf(node, 0, -1)
        if not support.slides:
            leaf(node, -1, 0)
    form = FormDiagram.from_graph(FormGraph.from_nodes_and_edges(points, edges))
    force = ForceDiagram.from_formdiagram(form)
    known = set(form.edges())
    for edge in loads:
        form.edge_force(edge if edge in known else edge[::-1], 10.0)

    def update(_: int) -> None:
        graphstatics.form_update_q_from_qind(form)
        graphstatics.force_update_from_form(force, form)

    return median_ms(update, runs)


def report(figures: dict[str, Any]) -> None:
    if "--json" in sys.argv:
        print(json.dumps(figures))
    else:
        print("\n".join(f"{name:<28}{value}" for name, value in figures.items()))
