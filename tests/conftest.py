import gc
import os

os.environ["QT_QPA_PLATFORM"] = "offscreen"

import pytest
from hypothesis import settings

import app.kinds  # noqa: F401 (it registers them)

gc.set_threshold(50_000, 20, 50)  # as the window does: a drawing makes many small objects and no cycles
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=150)
settings.load_profile("seeded")


@pytest.fixture
def user(qtbot, tmp_path):
    """A real window at 1366 × 768, and a person's hands on it."""
    from PySide6.QtCore import QSettings

    from app.window.main import MainWindow
    from tests.hands import User

    window = MainWindow(
        QSettings(str(tmp_path / "settings.ini"), QSettings.Format.IniFormat), tmp_path / "data"
    )
    window.session.waiter = (
        None  # on a slow machine its dialog would take the focus; it has a test of its own
    )
    window.resize(1366, 768)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    yield User(window, qtbot)
    window.session.undo_stack.setClean()
    window.close()
    window.deleteLater()


@pytest.fixture(scope="session", autouse=True)
def real_fonts(qapp):
    """Labels are measured with the real font in every test, whichever tests have run before it."""
    import graphics.paint.fonts  # noqa: F401 (it offers them)
