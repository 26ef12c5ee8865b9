"""A line of thrust that falls into loose parallels."""

from tests.build import document, structure


def portal(support):
    loads = {
        "F": {"type": "force", "node": "B", "vector": [6, 0]},
        "q": {"type": "line", "member": "2", "start": [0, -4], "end": [0, -4]},
    }
    joints = {"A": 0, "B": 3j, "C": 6 + 3j, "D": 6}
    hinges = ["B"] if support == "pin" else []
    problem = structure(joints, "A-B B-C C-D", {"A": "pin", "D": support}, loads, hinges, kind="beam")
    return document(problem, {"type": "thrust-line"}, ask=["M[2@0.3]"])


def links(user):
    figure, plate = user.session.analysis.shown, user.form.plate
    thrust = [one.id for one in figure.construction.operations if one.style == "thrust"]
    return [key for key in plate.targets if any(key.endswith(name) for name in thrust)]


def test_it_is_shown_only_while_the_steps_play(user):
    user.session.open(portal("roller"))
    assert not links(user) and "loose pieces" in " ".join(user.session.analysis.notes)
    user.board.player.go_to(len(user.session.analysis.shown.construction.steps) - 1)
    assert links(user)


def test_a_whole_line_stays(user):
    user.session.open(portal("pin"))
    assert links(user) and not user.session.analysis.notes
