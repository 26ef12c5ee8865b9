"""The method of sections and Williot's plan in the window."""


def test_a_cut_is_struck_with_the_mouse(user):
    user.open("example:pratt-truss")
    user.tool("Cut three bars")
    user.drag(user.form, 7 + 5j, 7.5 + 3j)
    assert "cuts 1 bar" in user.notice
    user.drag(user.form, 7 + 5j, 7.5 - 1j)
    assert [user.table()[f"N[{bar}]"][::2] for bar in (3, 8, 19)] == [
        ("30.00", "✓"),
        ("−33.75", "✓"),
        ("6.25", "✓"),
    ]


def test_a_missing_stiffness_is_asked_for_in_place(user):
    user.open("example:roof-girder")
    user.method("Williot's plan")
    user.push(user.board.guide.extras[0].give)
    assert user.problem.members["1"].EA == 598500 and user.table()["uy[C]"][2] == "✓"
    assert user.board.guide.extras[0].isHidden()
