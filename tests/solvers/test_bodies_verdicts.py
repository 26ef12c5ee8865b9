"""What is said of a system of bodies that does not simply rest. Each sentence names the part."""

import pytest

from app.document.file import from_tree
from app.verify.analysis import Analysis


def worked(**problem):
    tree = {
        "culmann": 1,
        "problem": {"type": "bodies", **problem},
        "constructions": {"c": {"type": "free-bodies"}},
    }
    return Analysis(from_tree(tree))


def said(analysis):
    return str(analysis.refusal or " ".join(analysis.notes))


def rod(*points, weight=0):
    return {"type": "rod", "points": points, "weight": weight}


def block(left, low, right, high, weight=10):
    return {
        "type": "plate",
        "corners": [[left, low], [right, low], [right, high], [left, high]],
        "weight": weight,
    }


def disc(x, y, radius=1, weight=10):
    return {"type": "disc", "centre": [x, y], "radius": radius, "weight": weight}


def rough(first, second, mu):
    return {"between": [first, second], "mu": mu}


def force(on, at, vector):
    return {"F": {"type": "force", "on": on, "at": at, "vector": vector}}


FLOOR = {"floor": rod([-5, 0], [9, 0])}
HINGED = {
    "bodies": {"1": rod([0, 0], [4, 0], weight=10)},
    "joints": {"A": {"type": "pin", "between": ["1"], "at": [0, 0]}},
}


def two_blocks(lower_mu, upper_mu, height=1, push=4):
    return {
        "bodies": {"1": block(0, 0, 4, 1), "2": block(1, 1, 2, 1 + height)},
        "ground": FLOOR,
        "contacts": {"A": rough("1", "floor", lower_mu), "B": rough("1", "2", upper_mu)},
        "loads": force("2", [1, 1 + height], [push, 0]),
    }


def rope_to(*stops):
    return {"S": {"path": [{"on": "1", "at": [4, 0]}, *stops]}}


OVER_A_PEG = {
    **HINGED,
    "ground": {"peg": disc(5, 3, weight=0)},
    "ropes": rope_to({"on": "peg", "turn": "clockwise", "mu": 0.1}, {"at": [6, 0]}),
    "loads": {"F": {"type": "pull", "rope": "S", "value": 2}},
}
CASES = {
    "Disc 2 is held by nothing.": {"bodies": {"1": disc(0, 1), "2": disc(4, 3)}, "ground": FLOOR},
    "Disc 1 cuts into disc 2.": {"bodies": {"1": disc(0, 1), "2": disc(1.9, 1)}, "ground": FLOOR},
    "Rod 1 cuts into the floor.": {"bodies": {"1": rod([0, -1], [1, 1], weight=1)}, "ground": FLOOR},
    "Block 1 cuts into disc 2.": {"bodies": {"1": block(0, 0, 4, 4), "2": disc(2, 2)}, "ground": FLOOR},
    "Rope S would have to push, so it goes slack.": {**HINGED, "ropes": rope_to({"at": [4, -2]})},
    "Contact B would have to pull, so rod 1 leaves the peg at B.": {**HINGED, "ground": {"peg": disc(3, 1)}},
    "The system moves: rod 1 turns clockwise": HINGED,
    "The system moves: block 1 slides to the left": {
        "bodies": {"1": block(0, 0, 2, 1)},
        "ground": FLOOR,
        "loads": force("1", [2, 1], [-1, 0]),
    },
    "The system slips: block 2 slides on block 1 at B. ": two_blocks(0.5, 0.3),
    "The system slips: block 1 slides on the floor at A. ": two_blocks(0.1, 0.5),
    "Block 2 tips on block 1 at B": two_blocks(0.9, 0.9, height=3),
    "The system slips: rope S slides over its peg.": OVER_A_PEG,
    "a rough face has no pressure on it": {
        "bodies": {"1": block(0, 0, 1, 1, weight=0)},
        "ground": {"wall": rod([0, -1], [0, 2])},
        "contacts": {"A": rough("1", "wall", 0.5)},
        "loads": force("1", [0, 1], [0, -1]),
    },
    "does not rest with F = 4 kN. The forces are for the greatest size at which it does, F = 3 kN.": {
        **two_blocks(0.5, 0.3),
        "vary": "F",
    },
    "No size of F is too large: friction locks the system.": {
        **two_blocks(0.5, 0.5),
        "loads": force("2", [1, 2], [1, -4]),
        "vary": "F",
    },
    "No size of W_2 is too large.": {**two_blocks(0.5, 0.5, push=0), "vary": "W_2"},
    "No size of F keeps the system at rest.": {**HINGED, "loads": force("1", [4, 0], [0, -1]), "vary": "F"},
    "Statics sets no bound at A and B": {
        "bodies": {"1": disc(0, 1)},
        "ground": {"left": rod([-1, 0], [-1, 2]), "right": rod([1, 0], [1, 2]), **FLOOR},
    },
}


@pytest.mark.parametrize("sentence", CASES)
def test_the_sentence_names_the_part(sentence):
    assert sentence in said(worked(**CASES[sentence]))


def test_a_beam_on_three_pegs_gets_ranges():
    pegs = {f"peg {x}": disc(x, -0.5, 0.5) for x in (1, 2, 3)}
    analysis = worked(bodies={"1": rod([0, 0], [4, 0], weight=10)}, ground=pegs)
    assert "leaves the forces at A, B and C open" in said(analysis)
    assert "no bound" not in said(analysis)
    bounds = [analysis.exact(f"Fn_{end}[{name}]") for name in "AB" for end in ("min", "max")]
    assert bounds == pytest.approx([0, 5, 0, 10], abs=1e-9)


def test_the_least_friction_of_a_wedged_disc_says_why_it_is_not_drawn():
    pegs = {"left": disc(-4.8, 1.4, 4), "right": disc(4.8, 1.4, 4)}
    contacts = {"A": rough("1", "left", 0.5), "B": rough("1", "right", 0.5)}
    analysis = worked(bodies={"1": disc(0, 0)}, ground=pegs, contacts=contacts)
    assert analysis.exact("mu_min") == pytest.approx(1.4 / 4.8)
    assert "mu_min is not drawn: near it the bodies wedge one another" in said(analysis)
