"""Settlements and displacements in the window."""

from tests.build import document, force, structure


def test_dragging_a_support_down_shifts_the_moments(user):
    user.open("example:continuous-beam")
    before, sheet = user.drawn("M[1@1]"), user.form
    at = 5 + (10 - 22j) * sheet.view.pixel
    user.drag(sheet, at, at - 30j * sheet.view.pixel)
    assert user.problem.supports["B"].settlement[1] < 0 and user.drawn("M[1@1]") > before + 5
    user.command("Deflected shape")
    assert any(text.text.startswith("Deflected shape (exact)") for text in user.form.plate.texts)


def test_a_tiny_displacement_keeps_its_sign_in_the_table(user):
    truss = structure({"A": 0, "B": 6, "C": 3 + 4j}, "A-B B-C C-A", {"A": "pin", "B": "roller"}, EA=598_500)
    user.window.files.start(document(truss | {"loads": {"F": force("C", 0, -10)}}, "williot"))
    assert user.table()["uy[C]"] == ("−0.07937", "−0.07937", "✓")  # in mm
