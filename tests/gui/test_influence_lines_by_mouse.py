"""Influence lines in the window."""


def test_an_influence_line_and_its_train_by_mouse(user):
    user.start("Beam or frame")
    user.drag(user.form, 0, 6)
    for tool, at in (("Pin", 0), ("Roller", 6), ("Influence line", 2)):
        user.tool(tool)
        user.click(user.form, at)
    user.tool("Select")
    user.click(user.form, 5 + 1j)
    user.push(user.board.properties.editors["Add a train of two axles"])
    user.drag(user.form, user.find("train:0")[1], 3 + 0.2j)
    assert user.table()["train[c]"] == ("37.50", "37.50", "✓")
    user.push(user.board.properties.editors["Place it for the largest effect"])
    assert user.drawn("train[c]") == 50.83
