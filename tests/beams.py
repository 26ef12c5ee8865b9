"""Beams, frames and random loads on them, for tests."""

import copy

from tests.build import force, structure


def spot(rng, size=9):
    return [rng.uniform(-size, size), rng.uniform(-size, size)]


def load_at_random(problem, rng):
    beams = [name for name, member in problem["members"].items() if member.get("kind") == "beam"]
    for index in range(rng.randint(1, 5)):
        member, at = rng.choice(beams), rng.choice([0, 1, 0.5, rng.random()])
        problem["loads"][f"L{index}"] = rng.choice(
            [
                force(rng.choice(list(problem["nodes"])), *spot(rng)),
                {"type": "force", "member": member, "at": at, "vector": rng.choice([spot(rng), [0, -5]])},
                {"type": "couple", "member": member, "at": at, "value": rng.uniform(-9, 9)},
                {"type": "line", "member": member, "start": [0, -3]},
                {
                    "type": "line",
                    "member": member,
                    "start": spot(rng),
                    "end": spot(rng),
                    "span": sorted([rng.random(), rng.random()]),
                    "axes": rng.choice(["global", "local", "projected"]),
                },
            ]
        )
    for member in problem["members"].values():
        if rng.random() < 0.3 and "release" not in member:
            member["from"], member["to"] = member["to"], member["from"]
    return [f"{symbol}[{member}@{at}]" for member in beams for at in (0, 0.5, 0.77, 1) for symbol in "NVM"]


TILTED = {"type": "roller", "angle": 65}
RUN = {"A": 0, "B": 2, "C": 5, "D": 6, "E": 9}
BEAMS = {
    "simple": ({"A": "pin", "E": TILTED}, ""),
    "overhangs": ({"B": TILTED, "D": "pin"}, ""),
    "cantilever": ({"E": "fixed"}, ""),
    "clamped in the middle": ({"C": "fixed"}, ""),
    "hinged": ({"A": "fixed", "C": "roller", "E": TILTED}, "BD"),
    "hinge on a support": ({"A": "pin", "C": "roller", "E": "roller"}, "C"),
    "three rollers": ({"A": TILTED, "C": "roller", "E": "roller"}, ""),
    "guided": ({"A": {"type": "guided", "angle": 0}, "E": "roller"}, ""),
}


def frames():
    portal = {"A": 0, "C": 3j, "G": 2 + 4j, "D": 5 + 3j, "B": 5 + 0.5j}
    legs, pins = "A-C C-G G-D D-B", {"A": "pin", "B": "pin"}
    found = {
        "three hinges": structure(portal, legs, pins, hinges="G", kind="beam"),
        "pin and roller": structure(portal, legs, {"A": "pin", "B": TILTED}, kind="beam"),
        "branched": structure(portal | {"E": -2 + 3j}, legs + " C-E", {"B": "fixed"}, kind="beam"),
        "closed ring": structure(
            portal, legs + " B-A", {"A": "pin", "B": "roller"}, hinges="AGB", kind="beam"
        ),
        "tied": structure(portal, legs + " C-D", {"A": "pin", "B": "roller"}, hinges="G", kind="beam"),
    }
    found["tied"]["members"]["5"]["kind"] = "bar"
    found["arch"] = copy.deepcopy(found["three hinges"])
    found["arch"]["members"]["2"]["through"], found["arch"]["members"]["4"]["through"] = [0.5, 4], [6, 2]
    for action in "NV":
        found[action] = structure(portal, legs, pins, kind="beam")
        found[action]["members"]["2"]["release"] = {"to": [action]}
    return found
