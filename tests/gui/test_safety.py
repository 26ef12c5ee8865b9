"""Nobody's work is lost: recovery, failed saves, unforeseen errors, long work, and random use."""

import os
import random
import sys
import threading

import pytest
from PySide6.QtCore import QSettings, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QCheckBox, QComboBox, QLineEdit, QProgressDialog, QPushButton

from app.document.file import dumps, load, loads, save
from app.tools.table import groups
from app.window.main import MainWindow
from app.window.safety import catch_errors, with_progress
from graphics.construction.draft import Cancelled
from tests.hands import CTRL, NO_KEY, SHIFT, User


def edited(user, source="example:roof-girder"):
    user.open(source)
    joint = user.problem.point("C")
    user.drag(user.form, joint, joint + 0.5j)
    assert user.problem.point("C") != joint
    return user.document


def test_unsaved_work_is_offered_after_a_crash(user, qtbot, tmp_path):
    work, recovery = edited(user), user.window.recovery
    recovery.keep()
    qtbot.waitUntil(lambda: any(tmp_path.glob("data/recovery/*.culmann")))
    second = MainWindow(QSettings(str(tmp_path / "2.ini"), QSettings.Format.IniFormat), tmp_path / "data")
    second.show()
    assert second.recovery.orphans() == [], "the first window is still alive"
    recovery.timer.stop()
    recovery._lock.unlock()  # as when its process is gone
    second.recovery.offer()
    User(second, qtbot).answer("Recover it")
    assert second.session.document == work
    assert second.isWindowModified()
    second.session.undo_stack.setClean()
    second.close()
    assert not any(tmp_path.glob("data/recovery/*.culmann"))


def test_a_file_changed_by_another_program_is_not_saved_over_unasked(user, tmp_path):
    save(load("example:roof-girder"), path := tmp_path / "a.culmann")
    work = edited(user, path)
    save(theirs := load("example:cable"), path)
    user.command("Save")
    assert "changed by another program" in user.notice
    assert load(path) == theirs
    user.answer("Save over it")
    assert load(path) == work


def test_a_folder_that_cannot_be_written_loses_nothing(user, tmp_path, monkeypatch):
    save(old := load("example:roof-girder"), path := tmp_path / "a.culmann")
    work = edited(user, path)
    monkeypatch.setattr(os, "access", lambda *_: False)  # the owner of a test machine may write anywhere
    user.command("Save")
    assert "read-only" in user.notice
    assert (load(path), user.document, user.window.isWindowModified()) == (old, work, True)


@pytest.mark.qt_no_exception_capture
def test_an_unforeseen_error_is_logged_and_rolled_back(user, qtbot, tmp_path, monkeypatch):
    save(load("example:roof-girder"), path := tmp_path / "a.culmann")
    work = edited(user, path)
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    catch_errors(user.board, log := tmp_path / "errors.log")
    with monkeypatch.context() as patch:
        patch.setattr("app.canvas.session.validate", lambda _: 1 / 0)
        try:
            user.drag(user.form, user.problem.point("C"), user.problem.point("C") + 0.5j)
        except ZeroDivisionError:  # an event sent from Python hands its error back; Qt's loop calls the hook
            sys.excepthook(*sys.exc_info())
        qtbot.waitUntil(lambda: "taken back" in user.notice)
    assert "ZeroDivisionError" in log.read_text()
    user.command("Save")
    assert user.document == load(path) == work


def test_long_work_shows_progress_and_can_be_cancelled(user):
    finish, timer = threading.Event(), QTimer(interval=20)

    def cancel():
        if dialog := user.window.findChild(QProgressDialog):
            QTest.mouseClick(dialog.findChild(QPushButton), Qt.MouseButton.LeftButton)

    timer.timeout.connect(cancel)
    timer.start()
    with pytest.raises(Cancelled):
        with_progress(user.window, "Working…", lambda: finish.wait(60))
    finish.set()
    timer.stop()
    assert with_progress(user.window, "Working…", lambda: 7) == 7


PLAYGROUNDS = [
    "roof-girder",
    "overhanging-beam",
    "three-hinged-frame",
    "resultant",
    "ladder",
    "frame-with-a-pulley",
    "cable",
    "sliding-beam",
    "rod-under-compression",
    "angle-section",
    "rope-on-a-post",
    "bryla-bracket",
    "influence-line-hinged-girder",
    "exercise-cantilever",
    None,
]
COMMANDS = [
    *("Undo", "Redo", "Delete", "Fit", "Exact overlay", "Next step", "Previous step", "Finished drawing"),
    *("Check", "Hint", "Take over", "Copy the selection", "Paste", "Select all", "Pencil", "Moment M"),
    *("Deflected shape", "Zoom in", "Zoom out", "Plots"),
]
TEXTS = ["0", "2", "-3", "1; 2", "@0; 0", "5<30", "1e9", "1e-9", "1/0", "0.5", "12", "N[1]", "A"]


def act_at_random(user, rng):
    sheet = rng.choice([one for one in (user.form, user.form, user.force) if one.isVisible()])

    def spot():
        targets = [
            one for one in sheet.plate.targets.values() if hasattr(one, "point") or type(one) is complex
        ]
        if targets and rng.random() < 0.75:
            target = rng.choice(targets)
            at = target if type(target) is complex else target.point(rng.choice([0, 0.4, 1]))
            if sheet.view.shows(at):
                return at
        return sheet.view.to_sheet(
            complex(rng.uniform(9, sheet.width() - 9), rng.uniform(9, sheet.height() - 9))
        )

    actions, roll, keys = user.window.menus.actions, rng.random(), rng.choice([NO_KEY] * 6 + [CTRL, SHIFT])
    if roll < 0.42:
        user.click(sheet, spot(), keys=keys)
    elif roll < 0.58:
        user.drag(sheet, spot(), spot(), spot(), keys=keys)
    elif roll < 0.72:
        # A construction's own moves take the link polygon's place in the bar.
        buttons = user.window.strip.buttons | user.window.hand_bar.buttons
        folded = {name for name in user.window.strip.buttons if actions[name].isVisible()}
        names = (tool.name for group in groups() for tool in group.tools)
        tools = [name for name in names if name in folded or buttons[name].isVisible()]
        user.tool("Select" if rng.random() < 0.2 else rng.choice(tools))
    elif roll < 0.83:
        actions[rng.choice(COMMANDS)].trigger()
    elif roll < 0.85 and (methods := user.window.menus.methods).isEnabled():
        methods.activated.emit(rng.randrange(methods.count()))
    elif roll < 0.92:
        editor = rng.choice([None, *user.board.properties.editors.values(), *user.board.notice.buttons])
        if isinstance(editor, QLineEdit) and editor.isVisible():
            user.fill(editor, rng.choice(TEXTS))
        elif isinstance(editor, QComboBox) and editor.count():
            user.fill(editor, editor.itemText(rng.randrange(editor.count())))
        elif isinstance(editor, QCheckBox | QPushButton):
            editor.click()
    else:
        sheet.setFocus()
        if roll < 0.96:
            user.type(rng.choice(TEXTS[:-2]))
        else:
            user.key(rng.choice(["Esc", "Return", "Left", "Up", "Ins"]))
    QApplication.processEvents()


@pytest.mark.parametrize("example", PLAYGROUNDS)
def test_random_use_raises_nothing_and_undoes_to_the_start(user, example):
    user.window.files.may_leave = lambda: False
    for seed in range(int(os.environ.get("CULMANN_RUNS", "1"))):
        user.session.open(start := load(f"example:{example}") if example else loads(b'{"culmann": 1}'))
        rng = random.Random(f"{example}{seed}")
        for _ in range(200):
            act_at_random(user, rng)
        user.board.take_select()
        assert loads(dumps(user.document)) == user.document
        assert user.session.undo_stack.count()
        while user.session.undo_stack.canUndo():
            user.window.menus.actions["Undo"].trigger()  # each state was painted on the way here
        QApplication.processEvents()
        assert dumps(user.document) == dumps(start)
    del user.window.files.may_leave


def test_deleting_what_a_gesture_holds_ends_the_gesture(user):
    user.open("example:roof-girder")
    user.tool("Parallel")
    user.pick("member:3")
    user.session.select(["member:3"])
    user.command("Delete")
    user.click(user.form, 1 + 2j)
    assert user.document.drawing == ()


def test_a_support_is_dragged_to_another_joint(user):
    user.open("example:roof-girder")
    sheet, grip = user.find("support:B", 0.7)
    user.drag(sheet, grip, user.problem.point("D"))
    assert set(user.problem.supports) == {"A", "D"}
