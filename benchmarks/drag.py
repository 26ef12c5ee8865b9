"""Dragging a joint of a Pratt truss, against compas_ags's update of the same truss."""

import argparse

import numpy as np
import rig
from PySide6.QtCore import QLineF
from PySide6.QtGui import QImage, QPainter
from scipy.sparse.linalg import splu

from app.document.edits.whole import new_document
from solvers.problems.structure import Structure
from solvers.structure.equilibrium import Equilibrium


def frame_ms(bars: int, frames: int = 60) -> float:
    truss = rig.pratt(bars)
    window = rig.open_window(new_document(truss))
    joint = truss.point(f"U{len(truss.nodes) // 4}")
    result = rig.drag_ms(window, window.board.form, joint, rig.wiggle(frames))
    analysis = window.session.analysis
    worst = max(
        abs(row.drawn - row.exact) if row.drawn is not None and row.exact is not None else 1e30
        for row in analysis.rows
    )
    if getattr(analysis.document.problem, "nodes", None) == truss.nodes or worst > 1e-6 * analysis.scale(
        "force"
    ):
        raise RuntimeError("no joint moved, or the diagram no longer agrees with the exact forces")
    window.close()
    return result


def floor_ms(truss: Structure) -> float:
    """What no frame can do without: one sparse factorisation, and one drawLines for each diagram."""
    matrix, image = Equilibrium(truss).matrix, QImage(1600, 900, QImage.Format.Format_RGB32)
    ends = np.array([truss.nodes[one.start] + truss.nodes[one.end] for one in truss.members.values()])
    form = [QLineF(*row) for row in ends * 700 / truss.size() + [20, 400, 20, 400]]
    # A long girder's force diagram is mostly chords, which cross the sheet.
    force = [QLineF(1300, 300 + 0.2 * i, 1300 - i % 2 * 500, 301 + 0.2 * i) for i in range(len(form))]

    def frame(_: int) -> None:
        splu(matrix)
        with QPainter(image) as painter:
            painter.drawLines(form)
            painter.drawLines(force)

    return rig.median_ms(frame, 20)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bars", type=int, default=1000)
    parser.add_argument("--json", action="store_true")
    bars = parser.parse_args().bars
    truss = rig.pratt(bars)
    frame, peer = frame_ms(bars), rig.peer_ms(truss)
    rig.report(
        {
            "bars": len(truss.members),
            "frame_ms": frame,
            "floor_ms": floor_ms(truss),
            "peer_ms": peer,
            "ratio": peer and round(peer / frame, 1),
        }
    )


if __name__ == "__main__":
    main()
