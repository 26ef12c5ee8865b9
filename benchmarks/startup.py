"""From the command to the first painted window, against a bare PySide6 window."""

import compileall
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import rig

# Either process ends as soon as its window has been painted.
_WATCH = """
import os
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMainWindow
QMainWindow.paintEvent = lambda window, event: QTimer.singleShot(0, lambda: os._exit(0))
"""
_BARE = "a = QApplication([]); w = type('W', (QMainWindow,), {})(); w.resize(1600, 900); w.show(); a.exec()"
_CULMANN = "from app.cli import main; main([])"


def start_ms(program: str) -> float:
    with tempfile.TemporaryDirectory() as home:
        settings = os.environ | {"XDG_CONFIG_HOME": home, "XDG_DATA_HOME": home}
        if sys.platform.startswith("linux") and not os.environ.get("DISPLAY"):
            settings["QT_QPA_PLATFORM"] = "offscreen"
        command = [sys.executable, "-c", _WATCH + program]
        return rig.median_ms(
            lambda _: subprocess.run(command, env=settings, check=True, capture_output=True), 7
        )


if __name__ == "__main__":
    for package in ("app", "graphics", "solvers"):  # as installing does, or any first run
        compileall.compile_dir(Path(__file__).parent.parent / package, quiet=1)
    bare, own = start_ms(_BARE), start_ms(_CULMANN)
    rig.report({"bare_ms": bare, "culmann_ms": own, "ratio": round(own / bare, 1)})
