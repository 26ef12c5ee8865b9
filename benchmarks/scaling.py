"""Opening, a frame, saving and memory, at 1,000 and at 10,000 bars, each in a process of its own."""

import json
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import rig
from PySide6.QtWidgets import QApplication

from app.document.edits.whole import new_document
from app.document.file import save


def measure(bars: int) -> dict[str, float]:
    truss, window = rig.pratt(bars), rig.open_window(new_document(rig.pratt(10)))
    with tempfile.TemporaryDirectory() as folder:
        save(new_document(truss), path := Path(folder, "truss.culmann"))

        def open_it(_: int) -> None:
            window.files.open(str(path))
            QApplication.processEvents()

        figures = {"open_ms": rig.median_ms(open_it, 3)}
        joint = truss.point(f"U{len(truss.nodes) // 4}")
        figures["frame_ms"] = rig.drag_ms(window, window.board.form, joint, rig.wiggle(20))
        figures["save_ms"] = rig.median_ms(lambda _: window.files.save(), 5)
    window.close()
    kilobytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1024 if sys.platform == "darwin" else 1)
    return figures | {"memory_mb": round(kilobytes / 1024)}


if __name__ == "__main__":
    if sys.argv[-1].isdigit():
        print(json.dumps(measure(int(sys.argv[-1]))))
    else:
        small, large = (
            json.loads(subprocess.check_output([sys.executable, __file__, bars]))
            for bars in ("1000", "10000")
        )
        rig.report({name: [small[name], large[name], round(large[name] / small[name], 1)] for name in small})
