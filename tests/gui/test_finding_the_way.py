"""The first page, the strip of tools, the search box, and what a presentation tells."""

from msgspec.structs import replace
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest

from app.contract.lookup import all_kinds, register
from app.document.edits.whole import new_document
from app.document.file import EXAMPLE, load, save, shipped
from app.tools.table import groups
from app.tools.topics import needed_tools, topic_title, topic_titles
from app.verify.analysis import Analysis
from app.window.shelves import shelves
from graphics.display.themes import DARK
from tests.hands import LEFT
from tests.lever import LEVER, Lever


def rows(user):
    """The height at which each tool of the strip stands."""
    return {name: button.y() for name, button in user.window.strip.buttons.items() if button.isVisible()}


def click_item(shown, item):
    QTest.mouseClick(shown.viewport(), LEFT, pos=shown.visualItemRect(item).center())


def test_every_example_has_one_topic_and_a_new_kind_gets_its_own():
    placed = [(card.source, title) for title, cards in shelves().items() for card in cards]
    assert sorted(source for source, _ in placed) == sorted(EXAMPLE + name for name in shipped())
    assert {("example:section-cut", "Trusses"), ("example:continuous-beam", "Beams")} < set(placed)
    usual = all_kinds()
    register([*usual, LEVER])
    try:
        assert topic_title(new_document(Lever(2.0, 5.0))) == "Lever" and "Lever" in topic_titles()
    finally:
        register(usual)


def test_the_first_page_has_topics_recent_files_and_thumbnails_in_the_theme(user, tmp_path):
    gallery = user.window.gallery
    shown = gallery.list
    user.push(next(link for link in gallery.topics.items if link.text() == "Beams"))
    heading = shown.headings["Beams"]
    first = shown.item(shown.row(heading) + 1)
    assert shown.visualItemRect(heading).top() == 0
    assert shown.visualItemRect(first).top() > shown.visualItemRect(heading).bottom()
    user.command("Dark theme")

    def is_drawn_on_dark_paper():
        picture = first.icon().pixmap(60, 30).toImage()
        colours = {picture.pixel(x, y) for x in range(picture.width()) for y in range(picture.height())}
        return len(colours) > 10 and picture.pixelColor(0, 0) == QColor(DARK["paper"])

    user.qtbot.waitUntil(is_drawn_on_dark_paper, timeout=20_000)
    user.command("Dark theme")
    save(load("example:ladder"), path := tmp_path / "mine.culmann")
    user.open(path)
    user.open("example:couple")
    user.command("Examples")
    click_item(gallery.recent, gallery.recent.item(0))
    assert user.window.files.path == path
    user.command("Examples")
    user.window.resize(1000, 768)
    user.qtbot.wait(1)
    assert all(button.parentWidget().rect().contains(button.geometry()) for button in gallery.starts.values())


def test_a_blank_beam_has_a_beams_tools_which_stay_put_while_it_becomes_a_frame(user):
    user.start("Beam or frame")
    before, methods = rows(user), user.window.menus.methods
    assert {"Beam", "Line load", "Fixed support"} < set(before) and not {"Bar", "Parabola"} & set(before)
    assert methods.currentText() == "" and methods.placeholderText()
    user.click(user.form, 0, 3j, 4 + 3j)
    assert methods.currentText() == "Thrust line"
    user.tool("Parabola")
    assert user.board.tool == "Parabola" and not user.window.strip.all_tools.isVisible()
    assert "Parabola" in rows(user) and before.items() <= rows(user).items()
    strip = user.window.strip
    for name in strip.buttons:
        strip.keep_at_hand(name)
    user.qtbot.wait(1)
    assert before.items() <= rows(user).items() and "Calculate" in rows(user)
    assert strip.verticalScrollBar().maximum() == 0 and strip.width() <= 150
    user.open("example:roof-girder")
    assert "Bar" in rows(user) and not {"Line load", "Parallel"} & set(rows(user))
    user.method("By hand")
    assert "Parallel" in rows(user)


def test_an_exercise_gets_the_tools_that_its_task_names_and_none_that_build():
    lesson = load("example:lesson-16-friction")
    needed = needed_tools(Analysis(replace(lesson, exercise=lesson.practice)))
    assert {"Circle", "Protractor", "Calculate"} < set(needed) and "Known force" not in needed
    names = {tool.name for group in groups() for tool in group.tools}
    topics = [topic for group in groups() for topic in group.topics]
    assert {name for topic in topics for name in (*topic.tools, *topic.instruments)} < names


def test_the_search_box_finds_by_other_names_and_runs(user):
    user.start("Truss")
    search = user.window.search

    def found(typed):
        search.setText(typed)
        return [entry.name for entry in search.found]

    assert user.window.rect().contains(search.mapTo(user.window, search.rect().bottomRight()))
    assert found("distributed load")[0] == "Line load" and found("paralel")[0] == "Parallel"
    assert {"Pin", "Roller", "Fixed support"} < set(found("supports"))
    assert {"Moment", "Couple", "Moment M"} < set(found("moment")) and not found("qqq")
    assert found("lesson 7") == ["7. The line of thrust"]
    assert found("udl")[0] == "Line load"
    assert search.found[0][1:4:2] == ("Draw › Structure", "Q")
    search.clear()
    user.key("/")
    user.type("udl")
    assert user.board.tool == "Line load" and user.form.hasFocus() and not search.list.isVisible()
    user.key("F3")
    user.type("spread load")  # a cable's
    assert user.board.tool == "Line load" and search.list.isVisible()
    user.key("Esc")
    user.push(search)
    QTest.keyClicks(search, "fink roof")
    click_item(search.list, search.list.topLevelItem(0))
    assert user.document.title == "Fink roof truss"
    user.key("/")
    user.type("section cut")
    assert user.window.menus.methods.currentText() == "Section cut"


def test_a_ladder_that_slips_says_so_on_the_board_and_in_a_presentation(user):
    ladder = load("example:ladder")
    contacts = {name: replace(one, mu=0.05) for name, one in ladder.problem.contacts.items()}
    user.window.files.start(replace(ladder, problem=replace(ladder.problem, contacts=contacts)))
    user.qtbot.wait(1)
    notes, presenter = user.board.guide.notes, user.window.presenter
    assert "slide" in notes.text() and notes.visibleRegion().boundingRect() == notes.rect()
    user.key("F11")
    assert presenter.bar.state.isVisible() and presenter.bar.state.text() == "The body slides"
    assert "misses the overlap" in presenter.bar.notes.text()
    user.push(presenter.bar.results)
    assert presenter.results.isVisible() and presenter.results.model.rowCount() == len(user.table())
    user.push(presenter.bar.leave)
    assert presenter.results is None and not presenter.bar.isVisible() and user.board.side.isVisible()


def test_an_asked_row_is_in_view_and_its_note_is_no_warning(user):
    user.open("example:pratt-truss")
    user.ask("vL3")
    user.qtbot.wait(1)
    table, guide = user.board.results.table, user.board.guide
    row = list(user.table()).index(user.document.ask[-1])
    for column in (0, table.model().columnCount() - 1):
        assert table.viewport().rect().contains(table.visualRect(table.model().index(row, column)))
    user.open("example:bryla-lift-off")
    assert "only an exact value" in guide.asides.text() and "only an exact" not in guide.notes.text()
    user.open("example:exercise-biezeno")
    assert not user.board.tabs.isTabVisible(user.board.tabs.indexOf(user.board.ledger))
