"""Kill a window that edits and saves without pause, at random moments, and see what is left.

python scripts/kill_trial.py [TIMES]
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from msgspec.structs import replace

from app.document.edits.whole import new_document
from app.document.file import load, save
from app.kinds.structure.generators import truss


def work(folder: Path, saves: bool) -> None:
    """Each edit writes the time into the title."""
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    from PySide6.QtCore import QSettings, QTimer
    from PySide6.QtWidgets import QApplication

    from app.window.main import MainWindow

    application = QApplication([])
    window = MainWindow(QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat), folder)
    window.files.open(str(folder / "work.culmann"))

    def edit() -> None:
        window.session.edit("Retitle", lambda document: replace(document, title=repr(time.time())))
        if saves:
            window.files.save()

    timer = QTimer(interval=0)
    timer.timeout.connect(edit)
    timer.start()
    print(flush=True)
    application.exec()


def trial(number: int, rng: random.Random) -> tuple[float, bool]:
    """The seconds of work lost, and whether the kill fell in the middle of a write."""
    saves, start = number % 10 > 0, new_document(truss("Pratt", 4, 12, 3, 10))
    with tempfile.TemporaryDirectory() as name:
        save(start, path := Path(name, "work.culmann"))
        command = [sys.executable, __file__, name, "saves" * saves]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as child:
            assert child.stdout is not None
            child.stdout.readline()
            began = time.time()
            time.sleep(rng.uniform(0, 0.4) if saves else rng.uniform(3, 14))
            child.kill()
            killed = time.time()
        left = [load(one) for one in (path, *Path(name).glob("recovery/*.culmann"))]
        if any(one.problem != start.problem for one in left):
            raise RuntimeError(f"trial {number} left a damaged file")
        return killed - max(float(one.title or began) for one in left), any(Path(name).rglob("*.tmp"))


if __name__ == "__main__":
    if len(sys.argv) == 3:
        work(Path(sys.argv[1]), bool(sys.argv[2]))
    else:
        chance = random.Random(1)
        lost, torn = zip(*(trial(n, chance) for n in range(int([*sys.argv, "100"][1]))), strict=True)
        print(
            f"{len(lost)} kills, {sum(torn)} in mid-write; every file whole; at most {max(lost):.1f} s lost"
        )
        sys.exit(max(lost) > 10)
