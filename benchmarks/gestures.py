"""Four other gestures, each against a tenth of compas_ags's update of the 1,000-bar truss."""

import cmath
import json
import random
from typing import Any

import msgspec
import rig
from PySide6.QtCore import QEvent, QPointF
from PySide6.QtWidgets import QApplication

from app.document.file import loads
from app.window.main import MainWindow
from graphics.geometry.shapes import Straight


def _open(**parts: Any) -> MainWindow:
    return rig.open_window(loads(json.dumps({"culmann": 1, **parts}).encode()))


def snapping() -> float:
    """A segment in mid-gesture, among 2,500 points and 2,500 segments."""
    rng, drawing = random.Random(1), []
    for i in range(2500):
        at = [i % 50 + rng.random(), i // 50 + rng.random()]
        drawing.append({"id": f"P{i}", "op": "point", "sheet": "form", "at": at})
    for i in range(2500):
        drawing.append({"id": f"s{i}", "op": "segment", "from": f"P{i}", "to": f"P{(i + 51) % 2500}"})
    window = _open(drawing=drawing)
    sheet = window.board.form
    window.menus.actions["Segment"].trigger()
    for kind, held in ((QEvent.Type.MouseButtonPress, rig.LEFT), (QEvent.Type.MouseButtonRelease, rig.NONE)):
        rig.mouse(sheet, kind, sheet.position(25 + 25j), held, False)

    def move(_: int) -> None:
        at = sheet.position(complex(rng.uniform(0, 50), rng.uniform(0, 50)))
        rig.mouse(sheet, QEvent.Type.MouseMove, at, rig.NONE, False)
        QApplication.processEvents()

    result = rig.median_ms(move, 100)
    window.close()
    return result


def _drag(window: MainWindow, sheet: int, grab: object, path: list[QPointF]) -> float:
    at = grab.origin if isinstance(grab, Straight) else grab
    assert isinstance(at, complex)
    result = rig.drag_ms(window, window.board.sheets[sheet], at, path)
    window.close()
    return result


def pole() -> float:
    loads = {
        f"F{i}": {"type": "force", "member": "1", "at": (i + 0.5) / 200, "vector": [0, -1 - i % 3]}
        for i in range(200)
    }
    beam = {
        "type": "structure",
        "nodes": {"A": [0, 0], "B": [20, 0]},
        "members": {"1": {"from": "A", "to": "B", "kind": "beam"}},
        "supports": {"A": {"type": "pin"}, "B": {"type": "roller"}},
        "loads": loads,
    }
    window = _open(problem=beam, constructions={"c": {"type": "link-polygon"}})
    figure = window.session.analysis.figures["c"]
    handle = next(name for name, option in figure.handles.items() if option.role == "pole")
    return _drag(window, 1, figure.values[handle], rig.wiggle())


def tip_force() -> float:
    rod = {"type": "elastica", "length": 1, "EI": 1, "force": [-3, 1]}
    window = _open(problem=rod, constructions={"c": {"type": "sabathiel-chords", "strips": 32}})
    window.session.show(exact=True)
    arrow = next(one for key, one in window.board.form.plate.targets.items() if key.startswith("load:"))
    assert isinstance(arrow, Straight)
    return _drag(window, 0, arrow.end, [QPointF(-6 - 2 * (i % 9), -3 * (i % 7)) for i in range(60)])


def turning_force() -> float:
    truss = rig.pratt(100)
    load = list(truss.loads)[len(truss.loads) // 2]
    alone = msgspec.structs.replace(truss, loads={load: truss.loads[load]})
    circle = {"type": "direction-circle", "load": load, "effect": "N[90]"}
    window = _open(problem=msgspec.to_builtins(alone), constructions={"c": circle})
    arrow = window.board.form.plate.targets[f"load:{load}"]
    assert isinstance(arrow, Straight)
    joint = truss.point(getattr(truss.loads[load], "node", ""))
    far = max(arrow.origin, arrow.end, key=lambda end: abs(end - joint))
    reach = (far - joint).conjugate() / window.board.form.view.pixel
    turns = (reach * (cmath.rect(1, 0.1 * i) - 1) for i in range(1, 61))
    return _drag(window, 0, far, [QPointF(turn.real, turn.imag) for turn in turns])


if __name__ == "__main__":
    figures = {f"{one.__name__}_ms": one() for one in (snapping, pole, tip_force, turning_force)}
    peer = rig.peer_ms(rig.pratt(1000))
    rig.report({**figures, "tenth_of_peer_ms": peer and round(peer / 10, 1)})
