"""Random systems of bodies, and a test of their equilibrium that uses none of the solver's equations."""

import cmath
import math
import random

import numpy as np
from scipy.optimize import lsq_linear

from app.document.file import from_tree
from solvers.problems.base import cross
from solvers.problems.bodies.connections import Couple, Force, Link, Mesh, Spring
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.quantities import tension
from solvers.problems.quantity import Quantity


class Builder:
    """Collects parts, and turns, scales and shifts them all alike, gravity too."""

    def __init__(self, seed, is_moved=True, digits=None):
        self.rng, placing = random.Random(seed), random.Random(-seed)
        self.turn = cmath.rect(1, placing.uniform(0, math.tau)) if is_moved else 1
        self.scale = 10 ** placing.uniform(-2, 3) if is_moved else 1
        self.force_scale = 10 ** placing.uniform(-2, 4) if is_moved else 1
        self.digits = digits
        groups = ("bodies", "ground", "joints", "contacts", "ropes", "loads")
        self.problem = {"type": "bodies", **{group: {} for group in groups}}

    def between(self, low, high):
        return self.rng.uniform(low, high)

    def near(self, point, reach=1.0):
        return point + cmath.rect(self.between(0.4, 1) * reach, self.between(0, math.tau))

    def length(self, value):
        return self.scale * (value if self.digits is None else round(value, self.digits))

    def at(self, point):
        point = (point + 1 - 2j) * self.turn
        return [self.length(point.real), self.length(point.imag)]

    def add(self, group, part):
        name = f"{group[0].upper()}{len(self.problem[group]) + 1}"
        self.problem[group][name] = part
        return name

    def rod(self, *points, group="bodies"):
        return self.add(group, {"type": "rod", "points": [self.at(point) for point in points]})

    def plate(self, *corners):
        return self.add("bodies", {"type": "plate", "corners": [self.at(corner) for corner in corners]})

    def disc(self, centre, radius, group="bodies"):
        return self.add(group, {"type": "disc", "centre": self.at(centre), "radius": self.length(radius)})

    def force(self, on, point, vector):
        vector *= self.turn * self.force_scale
        return self.add(
            "loads", {"type": "force", "on": on, "at": self.at(point), "vector": [vector.real, vector.imag]}
        )

    def weigh(self, on, point):
        return self.force(on, point, -1j * self.between(2, 10))

    def couple(self, on, value):
        return self.add("loads", {"type": "couple", "on": on, "value": value * self.scale * self.force_scale})

    def rough(self, first, second, low=0.15, high=0.7):
        self.add("contacts", {"between": [first, second], "mu": self.between(low, high)})

    def stop(self, on, point):
        return {"on": on, "at": self.at(point)}

    def joint(self, kind, body, other, point):
        joint = {"type": kind, "between": [body, other] if other else [body], "at": self.at(point)}
        if kind in ("slider", "sleeve"):
            angle = self.between(0, 180) + math.degrees(cmath.phase(self.turn))
            joint |= {"type": "slider", "angle": angle, "turns": kind == "slider"}
        self.add("joints", joint)

    def link(self, body, start, other, end, **spring):
        ends = [self.stop(body, start), self.stop(other, end)]
        self.add("joints", {"type": "spring" if spring else "link", "ends": ends, **spring})

    def pull(self, rope):
        return self.add(
            "loads", {"type": "pull", "rope": rope, "value": self.between(1, 6) * self.force_scale}
        )

    def vary(self, load):
        self.problem |= {"vary": load, "limit": self.rng.choice([None, "least", "greatest"])}

    def let_all_pass(self):
        names = list(self.problem["bodies"])
        self.problem["passing"] = [[one, other] for one in names for other in names if one < other]

    def document(self):
        return from_tree(
            {"culmann": 1, "problem": self.problem, "constructions": {"c": {"type": "free-bodies"}}}
        )


def tower(build):
    """Rough blocks on one another, pushed from the side."""
    below, low, left, right = build.rod(-3, 3, group="ground"), 0, -2, 2
    for _ in range(build.rng.randint(1, 4)):
        left, right = left + build.between(0.05, 0.4), right - build.between(0.05, 0.4)
        high = low + 1j * build.between(0.5, 2)
        block = build.plate(left + low, right + low, right + high, left + high)
        build.weigh(block, (left + right + low + high) / 2)
        build.rough(block, below)
        below, low = block, high
    push = build.force(below, left + low, build.between(0.2, 2))
    if build.rng.random() < 0.5:
        build.vary(push)


def discs_in_a_box(build):
    """Each lies on the last, and against the other wall."""
    build.rod(8j, 0, 3, 3 + 8j, group="ground")
    centre, radius = None, None
    for index in range(build.rng.randint(2, 4)):
        own = build.between(0.85, 1.2)
        x = 3 - own if index % 2 else own
        y = own if centre is None else centre.imag + math.sqrt((own + radius) ** 2 - (x - centre.real) ** 2)
        centre, radius = complex(x, y), own
        build.weigh(build.disc(centre, radius), centre)


def wedge(build):
    """It holds a disc against a wall."""
    slope, radius = cmath.rect(1, build.between(0.2, 0.7)), build.between(0.5, 1)
    centre = (2 + 1j * radius) * slope
    floor = build.rod(-1, 6, group="ground")
    wall = build.rod(centre - radius - 0.3j, centre - radius + 2j, group="ground")
    body, disc = build.plate(0, 4 * slope.real, 4 * slope), build.disc(centre, radius)
    build.weigh(body, 4 * (slope.real + slope) / 3)
    build.weigh(disc, centre)
    build.rough(body, floor)
    for other in (body, wall):
        if build.rng.random() < 0.5:
            build.rough(disc, other)
    push = build.force(body, 4 * slope.real + 0.3j, -build.between(0.5, 4))
    if build.rng.random() < 0.6:
        build.vary(push)


def ladder_on_a_block(build):
    """Indeterminate if the wall is rough."""
    top = complex(build.between(1, 2.5), 4)
    floor, wall = build.rod(-3, 1.5, group="ground"), build.rod(top - 2j, top + 1j, group="ground")
    block, ladder = build.plate(-1, 1, 1 + 0.5j, -1 + 0.5j), build.rod(0.5j, top)
    build.weigh(block, 0.25j)
    build.weigh(ladder, (0.5j + top) / 2)
    for pair in [(block, floor), (ladder, block), (ladder, wall)][: build.rng.randint(2, 3)]:
        build.rough(*pair)


def rod_in_a_bowl(build):
    """Its ends slide in it, and a force holds it off its lowest place."""
    start = 170 + math.degrees(cmath.phase(build.turn))
    angles = [start, start + 200]
    bowl = build.add(
        "ground", {"type": "bowl", "centre": build.at(0), "radius": build.length(2), "angles": angles}
    )
    first, second = cmath.rect(2, build.between(3.4, 4.2)), cmath.rect(2, build.between(4.8, 5.3))
    rod = build.rod(first, second)
    build.weigh(rod, (first + second) / 2)
    if build.rng.random() < 0.5:
        build.rough(rod, bowl, 0.05, 0.2)
    build.vary(build.force(rod, second, -1))


def linkage(build):
    """Each bar, or pair of bars, is just held by the ground and by those before it."""
    held = [None]
    for index in range(build.rng.randint(1, 4)):
        start = build.near(2 * index)
        end, other = build.near(start, 3), build.rng.choice(held)
        bar, way = build.rod(start, end), build.rng.randrange(6)
        kinds = [["clamp"], ["pin"], ["pin", "slider"], ["sleeve"], ["slider"], ["pin"]][way]
        for kind, point in zip(kinds, (start, end), strict=False):
            build.joint(kind, bar, other, point)
        for point in (end, (start + end) / 2)[: (0, 1, 0, 1, 2, 0)[way]]:
            build.link(bar, point, build.rng.choice(held), build.near(point, 2))
        if way == 5:
            foot = build.near(end, 3)
            leg = build.rod(end, foot)
            build.joint("pin", leg, bar, end)
            build.joint("pin", leg, build.rng.choice(held), foot)
            build.weigh(leg, (end + foot) / 2)
            held.append(leg)
        build.force(bar, start + (end - start) * build.between(0.1, 1), build.near(0, 10))
        if build.rng.random() < 0.25:
            build.couple(bar, build.between(-9, 9))
        if build.rng.random() < 0.25:
            stiffness = 3 * build.force_scale / build.scale
            build.link(bar, end, other, build.near(end, 2), stiffness=stiffness, free_length=build.scale)
        held.append(bar)
    build.let_all_pass()


def ring(build):
    """Three or four loaded bars, pinned in a ring and each on a link, so that no body can be begun."""
    count = build.rng.randint(3, 4)
    corners = [build.near(cmath.rect(3, math.tau * index / count)) for index in range(count)]
    bars = [build.rod(corners[index - 1], corners[index]) for index in range(count)]
    for index, bar in enumerate(bars):
        middle = (corners[index - 1] + corners[index]) / 2
        build.joint("pin", bar, bars[index - 1], corners[index - 1])
        build.link(bar, middle, None, build.near(middle, 2))
        build.force(bar, (middle + corners[index]) / 2, build.near(0, 10))


def knots(build):
    """Each hangs from the last, and is drawn aside by a link."""
    above, point = None, 0
    for _ in range(build.rng.randint(1, 3)):
        lower = build.near(point - 2j)
        knot = build.add("bodies", {"type": "knot", "at": build.at(lower)})
        build.add("ropes", {"path": [build.stop(knot, lower), build.stop(above, point)]})
        build.link(knot, lower, None, build.near(lower + 3))
        build.weigh(knot, lower)
        above, point = knot, lower


def swing(build):
    """A bar on two parallel ropes could move, and rests only as its load is parallel to them."""
    first, second = build.near(-2), build.near(2)
    bar = build.rod(first, second)
    for end in (first, second):
        build.add("ropes", {"path": [build.stop(bar, end), build.stop(None, end + 1j * build.between(1, 3))]})
    build.weigh(bar, (first + second) / 2)
    if build.rng.random() < 0.5:
        build.vary(build.force(bar, first, 1j))


def parallel_links(build):
    """A bar on two parallel links and a third, in any order."""
    points, way = [build.near(at) for at in (-3, 0, 3)], build.near(2j)
    bar = build.rod(*points)
    for point, own in zip(points, build.rng.sample([way, -way, build.near(2)], 3), strict=True):
        build.link(bar, point, None, point + own)
    build.force(bar, (points[0] + points[1]) / 2, build.near(0, 10))


def boom(build):
    """Its rope runs over a pulley or a rough peg, to a pull or back to the boom."""
    tip, centre = build.near(4), build.near(2 + 4j)
    bar, way = build.rod(0, tip), build.rng.randrange(3)
    build.joint("pin", bar, None, 0)
    build.weigh(bar, tip / 2)
    wheel = build.disc(centre, 0.4, "ground" if way == 2 else "bodies")
    if way < 2:
        build.joint("pin", wheel, None, centre)
    over = {"on": wheel, "turn": "anticlockwise", "mu": build.between(0.1, 0.4) * (way == 2)}
    end = build.stop(None, build.near(-2 + 2j)) if way else build.stop(bar, tip / 4)
    rope = build.add("ropes", {"path": [build.stop(bar, tip), over, end]})
    if way:
        build.vary(build.pull(rope))


def winch(build):
    """A couple holds a rope on a drum, through a train of wheels."""
    centre, radius = 0, build.between(0.8, 1.5)
    wheel = build.disc(centre, radius)
    build.joint("pin", wheel, None, centre)
    drum = {"on": wheel, "turn": "anticlockwise", "radius": build.length(0.5)}
    build.pull(build.add("ropes", {"path": [drum, build.stop(None, build.near(-4j))]}))
    count = build.rng.randint(0, 3)
    for _ in range(count):
        own, last = build.between(0.5, 1.2), wheel
        centre, radius = centre + cmath.rect(radius + own, build.between(-0.5, 0.5)), own
        wheel = build.disc(centre, radius)
        build.joint("pin", wheel, None, centre)
        build.add("joints", {"type": "mesh", "between": [wheel, last]})
    build.vary(build.couple(wheel, 1 if count % 2 else -1))


def jaws(build):
    """Two eccentric jaws, not alike, grip a strip. They wedge it, so any load needs the same μ."""
    strip = build.plate(-0.2 - 2j, 0.2 - 2j, 0.2 + 2j, -0.2 + 2j)
    for side in (1, -1):
        jaw = build.disc(1.2 * side, 1)
        build.joint("pin", jaw, None, complex(side * build.between(1.3, 1.9), -build.between(0.2, 0.5)))
        build.rough(strip, jaw, 0.3, 0.7)
    build.rod(0.2 + 1.2j, 0.2 + 1.8j, group="ground")
    build.rod(-0.2 + 1.2j, -0.2 + 1.8j, group="ground")
    build.force(strip, -2j, -5j)


STACKS = (tower, discs_in_a_box, wedge, ladder_on_a_block, rod_in_a_bowl, jaws)
LINKAGES = (linkage, ring, knots, swing, parallel_links, boom, winch)


def random_system(family, seed, **how):
    """The same seed gives the same system, however it is moved or rounded."""
    build = Builder(seed, **how)
    family(build)
    return build.document()


def unbalanced(system, solution):
    """The worst of all the bodies' ΣX, ΣY and ΣM over the reported forces, as a share of the largest force.

    The place of a flat contact's force and the sense of a mesh's are not reported, so the best is taken.
    """
    layout, names = layout_of(system), list(system.bodies)

    def value(symbol, name):
        return solution.value(Quantity(symbol, name))

    def wrench(first, second, point=0j, force=0j, couple=0.0):
        rows = np.zeros((len(names), 3))
        for body, sense in ((first, 1), (second, -1)):
            if body in names:
                moment = cross(point - system.bodies[body].centroid(), force) + couple
                rows[names.index(body)] += sense * np.array([force.real, force.imag, moment / layout.size])
        return rows.ravel()

    known, either_way = [], []
    for name, load in system.all_loads().items():
        size = solution.varied_size if name == system.vary else None
        if isinstance(load, Force):
            vector = complex(*load.vector)
            vector *= 1 if size is None else size / abs(vector)
            known.append(wrench(load.on, None, complex(*load.at), vector))
        elif isinstance(load, Couple):
            couple = load.value if size is None else math.copysign(size, load.value)
            known.append(wrench(load.on, None, couple=couple))
    for name, (first, second, patch, _) in layout.contacts.items():
        known.append(wrench(first, second, patch.point, complex(value("Rx", name), value("Ry", name))))
        half = abs(patch.touches[0].point - patch.point)
        either_way.append(wrench(first, second, couple=value("Fn", name) * half))
    for name, joint in system.joints.items():
        if isinstance(joint, Link | Spring):
            start, end = (complex(*stop.at) for stop in joint.ends)
            pull = value("S", name) * (end - start) / abs(end - start)
            known.append(wrench(joint.ends[0].on, joint.ends[1].on, start, pull))
        elif isinstance(joint, Mesh):
            patch = layout.mesh(name)
            either_way.append(wrench(*joint.between, patch.point, 1j * patch.normal * value("Ft", name)))
        else:
            force = complex(value("Rx", name) or 0, value("Ry", name) or 0)
            known.append(
                wrench(*(*joint.between, None)[:2], complex(*joint.at), force, value("Rm", name) or 0)
            )
    for name, rope in system.ropes.items():
        for index, stretch in enumerate(layout.courses[name].stretches):
            pull = stretch.way * solution.value(tension(system, name, stretch.run))
            known.append(wrench(rope.path[index].on, rope.path[index + 1].on, stretch.start, pull))
    largest = abs(np.array(known)).max() or 1.0
    left = sum(known) / largest
    if either_way:
        left = lsq_linear(np.array(either_way).T / largest, -left, (-1, 1), method="bvls").fun
    return abs(left).max()
