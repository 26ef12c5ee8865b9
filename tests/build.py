"""Documents and random trusses for tests."""

import cmath
import json
import math
import random

from shapely import Point, Polygon

from app.contract.lookup import kind_of
from app.document.file import loads
from app.verify.analysis import Analysis
from solvers.problems.base import pair


def document(problem=None, method=None, **rest):
    options = {"type": method} if isinstance(method, str) else method
    tree = {"culmann": 1, "problem": problem, "constructions": {"c": options} if options else {}, **rest}
    return loads(json.dumps(tree).encode())


def analysed(problem=None, method=None, **rest):
    analysis = Analysis(document(problem, method, **rest))
    if analysis.refusal:
        raise analysis.refusal
    return analysis


def drawn(analysis, name, by="c"):
    return next(row.drawn for row in analysis.rows if row.quantity == name and row.by == by)


def worst_miss(analysis):
    """Over every row, each of which must be drawn."""
    assert all(row.drawn is not None for row in analysis.rows), analysis.notes
    return max(abs(analysis.miss(row.reading)) for row in analysis.rows)


def force(node, fx, fy):
    return {"type": "force", "node": node, "vector": [fx, fy]}


def structure(nodes, members, supports, loads=None, hinges=(), **every):
    """`members` is like "A-B B-C", named 1, 2; `every` goes into each of them."""
    return {
        "type": "structure",
        "nodes": {name: pair(complex(at)) for name, at in nodes.items()},
        "members": {
            str(i): dict(zip(("from", "to"), ends.split("-"), strict=True), **every)
            for i, ends in enumerate(members.split(), 1)
        },
        "hinges": list(hinges),
        "supports": {
            node: {"type": kind} if isinstance(kind, str) else kind for node, kind in supports.items()
        },
        "loads": loads or {},
    }


def placed(problem, rng):
    """Moved, turned, and scaled by 1e-3 to 1e3 in length and in force."""
    angle, size, weight = rng.uniform(0, 360), 10 ** rng.uniform(-3, 3), 10 ** rng.uniform(-3, 3)
    turn, shift = cmath.rect(1, math.radians(angle)), complex(rng.uniform(-50, 50), rng.uniform(-50, 50))
    problem["nodes"] = {
        name: pair((complex(*at) + shift) * turn * size) for name, at in problem["nodes"].items()
    }
    for support in problem["supports"].values():
        support["angle"] = support.get("angle", 90) + angle
    for load in problem["loads"].values():
        load["vector"] = pair(complex(*load["vector"]) * turn * weight)
    return problem


def random_truss(seed, joints=None, cantilever=False, inner=0):
    """Triangles added round the outline, and `inner` unloaded joints inside them: no bars cross."""
    rng = random.Random(seed)
    points, ring, bars, panels = [0j, 2 + 0j, 1 + 1.6j], [0, 1, 2], [(0, 1), (1, 2), (2, 0)], [(0, 1, 2)]
    count = joints or rng.randint(3, 14)
    while len(points) < count:
        index = rng.randrange(cantilever, len(ring))
        a, b = ring[index], ring[(index + 1) % len(ring)]
        new = (
            points[a]
            + (points[b] - points[a]) * rng.uniform(0.2, 0.8)
            - 1j * (points[b] - points[a]) / abs(points[b] - points[a]) * rng.uniform(1, 2)
        )
        body = Polygon([pair(points[i]) for i in ring])
        if (
            body.distance(Point(pair(new))) > 0.3
            and Polygon(map(pair, (points[a], points[b], new))).intersection(body).area < 1e-12
        ):
            ring.insert(index + 1, len(points))
            bars += [(a, len(points)), (len(points), b)]
            panels.append((a, len(points), b))
            points.append(new)
    for panel in rng.sample(panels[1:], min(inner, len(panels) - 1)):
        bars += [(corner, len(points)) for corner in rng.sample(panel, 2)]
        points.append(sum(points[corner] for corner in panel) / 3)
    if cantilever:
        supports, bars = {"n0": "pin", "n1": "pin"}, bars[1:]
    else:
        pin, roller = rng.sample(ring, 2)
        angle = math.degrees(cmath.phase(points[roller] - points[pin])) + rng.uniform(35, 145)
        supports = {f"n{pin}": "pin", f"n{roller}": {"type": "roller", "angle": angle}}
    loaded = rng.choices(ring, k=rng.randint(1, 5))
    loads = {
        f"F{i}": force(f"n{node}", *pair(cmath.rect(rng.uniform(2, 10), rng.uniform(0, 7))))
        for i, node in enumerate(loaded)
    }
    members = " ".join("n{}-n{}".format(*(bar if rng.random() < 0.5 else bar[::-1])) for bar in bars)
    return structure({f"n{i}": at for i, at in enumerate(points)}, members, supports, loads)


def henneberg_truss(seed):
    """By both of Henneberg's steps, with joints anywhere: bars cross, and loads and supports lie inside."""
    rng = random.Random(seed)
    count, bars = rng.randint(4, 10), [(0, 1), (1, 2), (0, 2)]
    for new in range(3, count):
        if rng.random() < 0.5:
            bars += [(old, new) for old in rng.sample(range(new), 2)]
        else:
            split = bars.pop(rng.randrange(len(bars)))
            bars += [
                (old, new) for old in (*split, rng.choice([old for old in range(new) if old not in split]))
            ]
    nodes = {f"n{i}": complex(rng.uniform(0, 10), rng.uniform(0, 10)) for i in range(count)}
    pin, roller = rng.sample(list(nodes), 2)
    angle = math.degrees(cmath.phase(nodes[roller] - nodes[pin])) + rng.uniform(35, 145)
    loads = {
        f"F{i}": force(rng.choice(list(nodes)), rng.uniform(-9, 9), rng.uniform(-9, 9))
        for i in range(rng.randint(1, 4))
    }
    return structure(
        nodes,
        " ".join(f"n{a}-n{b}" for a, b in bars),
        {pin: "pin", roller: {"type": "roller", "angle": angle}},
        loads,
    )


def with_stiffness(truss, rng):
    for member in truss["members"].values():
        member["EA"] = 10 ** rng.uniform(4, 6)
    rng.choice(list(truss["supports"].values()))["settlement"] = [rng.uniform(-1e-3, 1e-3), -2e-3]
    return truss


def overbraced(seed):
    rng, truss = random.Random(seed), henneberg_truss(seed)
    joined = {frozenset(member.values()) for member in truss["members"].values()}
    for index in range(seed % 3):
        if frozenset(ends := rng.sample(list(truss["nodes"]), 2)) not in joined:
            joined.add(frozenset(ends))
            truss["members"][f"x{index}"] = {"from": ends[0], "to": ends[1]}
    truss["supports"][rng.choice(list(truss["nodes"]))] = {"type": "pin"}
    return with_stiffness(truss, rng)


def solve(problem):
    return kind_of(problem).statics.solve(problem)
