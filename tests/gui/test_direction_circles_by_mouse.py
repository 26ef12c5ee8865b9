"""Direction circles in the window."""

from app.verify.marking import mark


def test_from_the_lattice_girder_to_its_circle_by_mouse(user):
    user.open("example:bryla-lattice-girder")
    user.method("Cremona diagram")
    user.tool("Direction circles")
    user.pick("load:P", "member:26")
    assert user.table()["peak[c]"] == ("5.26", "5.26", "✓")
    user.push(user.board.properties.editors["Turn the force to the worst"])
    assert user.table()["N[26]"][1] == "5.26"
    user.tool("Select")
    sheet, end = user.find("load:P", 1)
    user.drag(sheet, end, 15 + 3.6j + 70j * sheet.view.pixel)
    assert user.problem.loads["P"].vector == (0, -10) and user.table()["N[26]"][1] == "4.88"


def test_spinning_is_no_edit(user, qtbot):
    user.open("example:bryla-girder")
    before = user.document
    user.push(user.board.properties.editors["Spin the force"])
    qtbot.waitUntil(lambda: user.document != before)
    user.key("F9")
    assert user.document == before and not user.session.undo_stack.count()


def test_the_circle_by_hand(user):
    user.open("example:exercise-direction-circle")
    user.force.setFocus()
    user.tool("Tangent circle")
    user.pick("member:2")
    user.hover(user.force, 0)
    user.type("0; 0", "0; 20")
    rim = user.value(user.last())
    user.tool("Segment")
    user.click(user.force, 0, 2 * rim.centre)
    user.tool("Select")
    user.pick(user.last())
    user.set("Reads", "peak[c]")
    assert mark(user.session.analysis).status == "ok"
