"""Write the pages and pictures of the manual that come from the program itself.

Run it with the environment's Python, after `pip install -e .[docs]`.
"""

import json
import os
import re
import tempfile
from pathlib import Path

import msgspec

import app.kinds  # noqa: F401 (it registers them)
from app.document.file import file_type

DOCS = Path(__file__).resolve().parent.parent / "docs"
_MARK = "<!-- The rest is written by scripts/make_docs.py. -->"
_PICTURE = re.compile(r"images/(([\w-]+?)(?:-step-(\d+))?)\.png")


def schema() -> str:
    found = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **msgspec.json.schema(file_type(), schema_hook=lambda _: {"type": "string"}),
    }
    return json.dumps(found, ensure_ascii=False, indent=1) + "\n"


def tools_page() -> str:
    from app.canvas.session import Session
    from app.document.edits.whole import new_document
    from app.tools.table import groups

    session, lines = Session(new_document(None)), []
    for group in groups()[1:]:
        lines += ["", f"## {group.title}", "", "| Tool | Key | How it starts |", "|---|---|---|"]
        lines += [
            f"| {tool.name} | {tool.key} | {tool.mode(session).prompt().replace('<', '&lt;')} |"
            for tool in group.tools
        ]
    return (DOCS / "tools.md").read_text(encoding="utf-8").partition(_MARK)[0] + "\n".join(
        [_MARK, *lines, ""]
    )


def pages() -> dict[Path, str]:
    return {DOCS / "culmann.schema.json": schema(), DOCS / "tools.md": tools_page()}


def worked_examples() -> list[tuple[str, str, int | None]]:
    """Each picture that a method's page names, with its example and its step."""
    text = "".join(page.read_text(encoding="utf-8") for page in sorted((DOCS / "methods").glob("*.md")))
    found = dict.fromkeys(_PICTURE.findall(text))
    return [(picture, example, int(step) if step else None) for picture, example, step in found]


def screenshots() -> None:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    from PySide6.QtCore import QSettings
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    from app.document.edits.whole import removed, with_operation
    from app.export.page import figure_page
    from app.export.pictures import image_of
    from app.verify.hints import next_hint
    from app.window.main import MainWindow
    from scripts.animation import write_animation

    application = QApplication([])
    application.setStyle("Fusion")
    with tempfile.TemporaryDirectory() as scratch:
        window = MainWindow(QSettings(f"{scratch}/settings.ini", QSettings.Format.IniFormat), Path(scratch))
        session = window.session
        window.resize(1366, 768)
        window.show()

        def show(example: str) -> None:
            session.undo_stack.setClean()
            window.files.open(f"example:{example}")
            QTest.qWait(50)

        def shoot(name: str) -> None:
            QTest.qWait(100)
            window.grab().save(str(DOCS / "images" / f"{name}.png"))

        show("fink-truss")
        shoot("window")
        show("roof-girder")
        session.commit("", removed(session.committed, ["member:3"]))
        shoot("mechanism")
        show("roof-girder")
        window.board.player.go_to(7)
        shoot("step")
        show("exercise-cantilever")
        for _ in range(3):
            if hint := next_hint(session.analysis):
                session.commit("", hint.drawn)
        line = [one for one in session.committed.drawing if getattr(one, "to", "") == "member:3"][-1]
        session.commit("", with_operation(session.committed, msgspec.structs.replace(line, to="member:1")))
        window.menus.checking.check()
        shoot("mistake")
        show("lesson-06-beams")
        window.board.guide.practise.click()
        while hint := next_hint(session.analysis):
            session.commit("", hint.drawn)
        for sheet in window.board.sheets:
            sheet.fit()
        shoot("by-hand")
        write_animation(window, DOCS / "images" / "drag-and-check.gif")
        for picture, example, step in worked_examples():
            show(example)
            session.show(grid=False, step=step)
            has_two_rows = any(plan.is_below for plan in session.analysis.sheets.values())
            page = figure_page(session.stage, 900, 800 if has_two_rows else 540)
            image_of(page, 1.0).save(str(DOCS / "images" / f"{picture}.png"))
        window.close()


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8")
    screenshots()
