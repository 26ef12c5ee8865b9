"""Random exercises of the kinds that students draw by hand. Each gives its problem and what is asked."""

import cmath
import math

from solvers.problems.base import pair
from tests.build import force, structure


def _weight(member, at, size, lean=0.0):
    return {"type": "force", "member": member, "at": at, "vector": [lean * size, -size]}


def beam(rng):
    """Simple, overhanging or a cantilever, with point loads, and perhaps a line load or an inclined load."""
    span, shape = rng.choice([5, 6, 8, 10]), rng.choice(["simple", "simple", "right", "left", "cantilever"])
    nodes, members, supports = {"A": 0, "B": span}, "A-B", {"A": "pin", "B": "roller"}
    places = rng.sample([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9], rng.randint(2, 4))
    loads = {f"F{n}": _weight("1", at, rng.randint(8, 40) / 2) for n, at in enumerate(sorted(places), 1)}
    ask = [f"M[1@{at}]" for at in rng.sample([0.25, 0.35, 0.45, 0.55, 0.65, 0.75], rng.randint(1, 2))]
    if shape == "cantilever":
        clamp, tip = rng.sample(["A", "B"], 2)
        supports, loads["T"] = {clamp: "fixed"}, force(tip, 0, -rng.randint(3, 9))
    elif shape != "simple":
        nodes["C"], members = (span + 2, "A-B B-C") if shape == "right" else (-2, "A-B C-A")
        loads["T"] = force("C", 0, -rng.randint(3, 9))
        ask += ["M[2@0.5]"] * (rng.random() < 0.4)
    reactions = [] if shape == "cantilever" else ["Ry[A]", "Ry[B]"]
    extra = rng.choice(["none", "line", "line", "inclined"])
    if extra == "line":
        stretch = rng.choice([(0.0, 1.0), (0.0, 0.5), (0.5, 1.0), (0.2, 0.8)])
        loads["q"] = {"type": "line", "member": "1", "start": [0, -rng.randint(4, 12) / 2], "span": stretch}
    elif extra == "inclined" and reactions:
        loads["F1"] = _weight("1", min(places), rng.randint(5, 15), rng.choice([-0.5, 0.4, 0.6]))
        ask = ["Rx[A]"]
    ask += reactions * (ask == ["Rx[A]"] or rng.random() < 0.5)
    return structure(nodes, members, supports, loads, kind="beam"), ask


def resultant(rng):
    """Three to five forces that point more or less downward."""
    spread = rng.choice([0, 35, 35])
    forces = {
        f"F{number}": {
            "point": [2 * number + rng.uniform(-0.6, 0.6), rng.uniform(0, 2)],
            "vector": pair(cmath.rect(rng.randint(4, 16), math.radians(rng.uniform(-1, 1) * spread)) * -1j),
        }
        for number in range(1, rng.randint(4, 6))
    }
    return {"type": "forces", "forces": forces}, ["R", "xR"]


def cable(rng):
    """With a given sag, point or pull."""
    span, rise = rng.choice([10, 12, 20]), rng.choice([0, 0, 1, -1.5])
    places = sorted(rng.sample(range(2, 9), rng.randint(2, 4)))
    loads = {
        f"F{number}": {"type": "force", "x": at * span / 10, "value": rng.randint(4, 20)}
        for number, at in enumerate(places, 1)
    }
    depth, at = span * rng.choice([0.15, 0.2, 0.25]), rng.choice([0.35, 0.5, 0.65])
    given = rng.choice(
        [{"sag": depth}, {"through": [at * span, at * rise - depth]}, {"H": rng.randint(15, 30)}]
    )
    if "sag" not in given and rng.random() < 0.4:
        loads["q"] = {"type": "line", "x": [0, span], "start": rng.randint(2, 5) / 2}
    ask = ["Tmax", f"y[{rng.choice([0.25, 0.45, 0.75]) * span:g}]"]
    ask = ask if "H" in given else ["H", *ask[: rng.randint(0, 2)]]
    return {"type": "cable", "from": [0, 0], "to": [span, rise], "given": given, "loads": loads}, ask


def arch(rng):
    """Two rafters on pins, hinged at the crown, under weights."""
    span = rng.choice([8, 10, 12])
    crown = complex(span * rng.choice([0.4, 0.5, 0.6]), span * rng.choice([0.3, 0.4]))
    nodes = {"A": 0, "C": crown, "B": complex(span, rng.choice([0, 0, 1]))}
    spots = rng.sample([(member, at) for member in "12" for at in (0.25, 0.5, 0.75)], rng.randint(1, 4))
    loads = {f"F{n}": _weight(*spot, rng.randint(5, 20)) for n, spot in enumerate(sorted(spots), 1)}
    problem = structure(nodes, "A-C C-B", {"A": "pin", "B": "pin"}, loads, ["C"], kind="beam")
    return problem, ["Rx[A]", "Ry[A]", "Rx[B]", "Ry[B]"]


def bracket(rng):
    """Two bars from a wall, for the direction circles of the force at their tip."""
    tip = complex(rng.uniform(2, 4), rng.uniform(0, 3))
    load = cmath.rect(rng.randint(5, 15), math.radians(rng.choice([-90, -60, -120, 200])))
    nodes = {"A": 0, "B": rng.uniform(2, 3.5) * 1j, "C": tip}
    return structure(nodes, "A-C B-C", {"A": "pin", "B": "pin"}, {"P": force("C", *pair(load))}), ["peak[c]"]


def truss(rng):
    """A Warren girder with an uneven top chord, on a pin and a roller or out from a wall."""
    count, is_cantilever = rng.randint(4, 7), rng.random() < 0.4
    names = "ABCDEGH"[:count]
    nodes = {
        name: complex(1.5 * index, index % 2 * rng.choice([2, 2, 2.5, 3])) for index, name in enumerate(names)
    }
    bars = [f"{names[index]}-{other}" for index in range(count) for other in names[index + 1 : index + 3]]
    if is_cantilever:
        supports, bars = {"A": "pin", "B": "pin"}, bars[1:]
    else:
        supports = {"A": "pin", names[::2][-1]: "roller"}
    free = [name for name in names if name not in supports]
    loaded = {free[-1], *rng.sample(free, rng.randint(1, min(3, len(free))))}
    loads = {
        f"F{number}": force(node, rng.choice([0, 0, 0, 3, -4]), -rng.randint(5, 20))
        for number, node in enumerate(sorted(loaded), 1)
    }
    return structure(nodes, " ".join(bars), supports, loads), [f"N[{n}]" for n in range(1, len(bars) + 1)]


def frame(rng):
    """A portal or a gable, on a pin and a roller or with three hinges, under snow, wind and a weight."""
    span, height, rise = rng.choice([4, 6, 8, 10]), rng.choice([3, 4, 5]), rng.choice([0, 1, 2])
    eaves = height * 1j
    nodes = {"A": 0, "C": eaves, "E": span / 2 + eaves + rise * 1j, "D": span + eaves, "B": span}
    is_hinged = rng.random() < 0.5
    choices = {
        "q": {"type": "line", "member": rng.choice("23"), "start": [0, -rng.randint(2, 9)]},
        "W": force("C", rng.randint(3, 12), 0),
        "F": _weight(rng.choice("23"), rng.choice([0.25, 0.5]), rng.randint(5, 30)),
    }
    loads = {name: choices[name] for name in rng.sample(sorted(choices), rng.randint(1, 3))}
    supports = {"A": "pin", "B": "pin" if is_hinged else "roller"}
    return structure(nodes, "A-C C-E E-D D-B", supports, loads, ["E"] * is_hinged, kind="beam"), ["M[2@0.5]"]
