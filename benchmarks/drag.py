"""Dragging a joint of a Pratt truss, against compas_ags's update of the same truss."""

import argparse

import rig

from app.document.edits.whole import new_document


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
            "peer_ms": peer,
            "ratio": peer and round(peer / frame, 1),
        }
    )


if __name__ == "__main__":
    main()
