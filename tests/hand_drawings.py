"""Right hand drawings of random exercises: `right_drawing(kind, seed)`, for each of `KINDS`.

A seed chooses the problem, the order of the loads, the side of the pole, and whether the student uses the
textbook's single moves or plain rulers. Any first part of a drawing's operations is a drawing too.
"""

import random
from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

from msgspec.structs import replace

from app.document.model import Exercise
from app.hand import links, load_line, strips
from app.hand.drawing import HandDrawing
from app.hand.sketch import Sketch
from app.kinds.cable.loading import CHORD, SAG, THROUGH, upright_at
from app.kinds.structure.loading import cut_at
from app.verify.analysis import Analysis
from graphics.construction.curves import Circle, CircleThrough
from graphics.construction.points import Centre
from graphics.construction.straights import Arrow, Bisector, Heading
from solvers.problems.base import dot
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from tests import hand_problems
from tests.build import document

KINDS = ("beam", "resultant", "cable", "arch", "circle", "truss")


class Funicular(NamedTuple):
    forces: list
    corners: list
    pole: str
    rays: list
    links: list


def node(name):
    return Reference("node", name)


def bar(name):
    return Reference("member", name)


class Student:
    """Draws one exercise. `made` lists the objects by what they are for."""

    def __init__(self, kind, seed):
        self.kind, self.rng = kind, random.Random(f"{kind} {seed}")
        rng, method = self.rng, None
        problem, ask = getattr(hand_problems, "bracket" if kind == "circle" else kind)(rng)
        if kind == "circle":
            method = {"type": "direction-circle", "effect": f"N[{rng.choice('12')}]", "load": "P"}
        blank = replace(document(problem, method, ask=ask), exercise=Exercise())
        self.problem, self.ask = blank.problem, blank.ask
        self.exact = Analysis(replace(blank, constructions={})).exact
        self.pen = Sketch(HandDrawing(blank))
        self.uses_moves, self.is_backward = rng.random() < 0.5, rng.random() < 0.3
        self.made = defaultdict(list)

    def draw(self):
        getattr(self, self.kind)()
        return self.pen.document

    def note(self, role, name):
        self.made[role].append(name)
        return name

    def settle(self):
        self.pen = Sketch(self.pen.settled())
        return self.pen.drawing

    def x_of(self, line):
        return self.pen.straight(line).origin.real

    def somewhere(self):
        return self.pen.point("force", complex(self.rng.uniform(-60, 60), self.rng.uniform(-30, 30)))

    # The link polygon

    def forces(self):
        """In turn, with each line load in strips."""
        drawing = self.pen.drawing
        for load in drawing.loads:
            if drawing.loading.is_spread(self.problem, load):
                strips.cut_into_strips(self.pen, load, self.rng.randint(2, 4))
        return load_line.forces_in_turn(self.settle())[:: -1 if self.is_backward else 1]

    def lay_off(self, forces):
        corners = [self.somewhere()]
        if self.uses_moves:
            corners = load_line.lay_off_in_turn(self.pen, forces, corners[0])
        else:
            for force in forces:
                corners.append(self.pen.lay_off(corners[-1], force))
        self.made["laid"] += corners[1:]
        return corners

    def any_pole(self, corners):
        first, last = self.pen.at(corners[0]), self.pen.at(corners[-1])
        aside = complex(self.rng.uniform(0.3, 0.7), self.rng.choice([-1, 1]) * self.rng.uniform(0.6, 1.1))
        return self.pen.point("force", first + (last - first) * aside)

    def rays(self, corners, pole):
        if self.uses_moves:
            line = next(line for line in self.settle().load_lines if line.corners[0] == corners[0])
            load_line.draw_pole(self.pen, line, pole)
            fan = next(fan for fan in self.settle().fans if fan.pole == pole)
            return [fan.ray_to(corner) for corner in range(len(corners))]
        turn = self.rng.choice([1, -1])
        order = self.rng.sample(corners, len(corners))
        rays = {corner: self.pen.segment(*(pole, corner)[::turn]) for corner in order}
        return [rays[corner] for corner in corners]

    def funicular(self, forces, corners, pole, start, from_last=False):
        """Its outer link goes through `start`."""
        rays, found = self.rays(corners, pole), {}
        slots = list(range(len(rays)))[:: -1 if from_last else 1]
        for before, slot in zip([None, *slots], slots, strict=False):
            if self.uses_moves:
                self.settle()
                found[slot] = links.draw_link(self.pen, rays[slot], start if before is None else None)
                continue
            if before is not None:
                start = self.pen.meet(found[before], forces[min(before, slot)])
            found[slot] = self.pen.parallel(start, rays[slot])
        polygon = Funicular(forces, corners, pole, rays, [found[slot] for slot in sorted(found)])
        self.made["polygons"].append(polygon)
        self.settle()
        return polygon

    def closed_polygon(self, forces, left, right):
        """Between two supports, each a point and its line, or None for a pin's unknown line.

        Gives the polygon, its closing line, the dividing point, and the two supports in the loads' order.
        """
        corners = self.lay_off(forces)
        first, last = (right, left) if self.is_backward else (left, right)
        from_last = last[1] is None or (first[1] is not None and self.rng.random() < 0.3)
        near, far = (last, first) if from_last else (first, last)
        start = near[0]
        if near[1] is not None and self.rng.random() < 0.5:
            start = self.pen.point_on(near[1], -self.rng.uniform(2, 5))
        polygon = self.funicular(forces, corners, self.any_pole(corners), start, from_last)
        end = self.pen.crossing(polygon.links[0 if from_last else -1], far[1])
        if self.uses_moves:
            self.settle()
            links.draw_closing(self.pen, start, end)
            closing, ray, _, cut = (operation.id for operation in self.pen.operations[-4:])
        else:
            closing = self.pen.segment(start, end)
            ray = self.pen.parallel(polygon.pole, closing)
            cut = self.pen.meet(ray, self.pen.parallel(corners[0 if from_last else -1], far[1]))
        self.note("closing ray", ray)
        return polygon, self.note("closing", closing), self.note("cut", cut)

    def reactions(self, polygon, cut, left, right):
        first, last = (right, left) if self.is_backward else (left, right)
        sides = {last: (polygon.corners[-1], cut), first: (cut, polygon.corners[0])}
        return {
            name: self.note("reaction", self.pen.segment(*ends, reads=Quantity("R", name)))
            for name, ends in sides.items()
        }

    def link_at(self, polygon, x):
        passed = sum((self.x_of(force) < x) != self.is_backward for force in polygon.forces)
        return polygon.links[passed]

    def pole_distance(self, polygon):
        if self.uses_moves:
            return next(fan.distance for fan in self.settle().fans if fan.pole == polygon.pole)
        along = self.pen.parallel(polygon.corners[0], Y_AXIS)
        return self.pen.segment(
            self.pen.meet(self.pen.perpendicular(polygon.pole, along), along), polygon.pole
        )

    def ordinate(self, polygon, section, base):
        link = self.link_at(polygon, self.x_of(section))
        ends = [self.pen.meet(section, base), self.note("ordinate end", self.pen.meet(section, link))]
        return self.note("ordinate", self.pen.segment(*ends))

    # The exercises

    def beam(self):
        forces, supports = self.forces(), self.problem.supports
        if len(supports) == 1:
            corners = self.lay_off(forces)
            start = self.pen.point_on(forces[0], 0.2)
            polygon, closing = self.funicular(forces, corners, self.any_pole(corners), start), None
        else:
            bearings = [(bearing.point, bearing.line) for bearing in self.pen.drawing.bearings]
            polygon, closing, cut = self.closed_polygon(forces, *bearings)
            if Quantity("Ry", "A") in self.ask:
                self.reactions(polygon, cut, "A", "B")
        for wanted in self.ask:
            if wanted.symbol == "M":
                self.moment(polygon, closing, wanted)

    def moment(self, polygon, closing, wanted):
        section = cut_at(wanted)
        x, held = self.x_of(section), [self.problem.point(name).real for name in self.problem.supports]
        base = closing
        if not min(held) < x < max(held):
            base = polygon.links[0 if (x < min(held)) != self.is_backward else -1]
        if not self.uses_moves and self.rng.random() < 0.5:
            section = self.pen.parallel(Reference("member", wanted.of, wanted.at), Y_AXIS)
        segment = self.ordinate(polygon, section, base)
        sign = 1.0 if self.pen.vector(segment).imag * self.exact(wanted) > 0 else -1.0
        if self.uses_moves or self.rng.random() < 0.6:
            # The reading names H, which must therefore be drawn before it.
            self.pen.operations.pop()
            self.made["ordinate"].pop()
            ends = [operation.id for operation in self.pen.operations[-2:]]
            distance = self.pole_distance(polygon)
            segment = self.pen.segment(*ends, reads=wanted, along=Y_AXIS, times=distance, factor=sign)
            self.note("ordinate", segment)
        else:
            distance = abs(self.pen.vector(polygon.rays[0]).real)
            self.pen.change(segment, reads=wanted, factor=sign * distance)

    def resultant(self):
        forces = self.forces()
        if self.rng.random() < 0.4:
            self.rng.shuffle(forces)
        corners = self.lay_off(forces)
        start = self.pen.point_on(forces[0], self.rng.uniform(0.1, 0.3))
        polygon = self.funicular(forces, corners, self.any_pole(corners), start)
        if self.uses_moves:
            choices = links.draw_resultant(self.pen, polygon.links[0], polygon.links[-1])
            crossing, force, line = (operation.id for operation in self.pen.operations[-3:])
            for choice in choices:
                choice.read(self.pen)
        else:
            crossing = self.pen.meet(polygon.links[0], polygon.links[-1])
            force = self.pen.segment(corners[0], corners[-1], reads=Quantity("R"))
            line = self.pen.parallel(crossing, force)
            self.pen.segment(self.pen.point("form", 0j), self.pen.meet(line, X_AXIS), reads=Quantity("xR"))
        self.made.update({"crossing": [crossing], "resultant": [force], "line of action": [line]})

    def true_pole(self, trial, cut, chord, pull, side):
        """On the parallel to the chord through the dividing point, at the distance `pull`."""
        beside = self.note("pull", self.pen.carry(cut, X_AXIS, pull, side))
        locus = self.note("locus", self.pen.parallel(cut, chord))
        return self.note("true pole", self.pen.meet(locus, self.pen.parallel(beside, Y_AXIS)))

    def pull_for(self, trial, closing, section, depth):
        """H = H₁·y / f."""
        height = self.ordinate(trial, section, closing)
        distance = self.pole_distance(trial)
        return self.note("formula", self.pen.compute("a * b / c", distance, height, depth))

    def depth_of(self, point, chord, upright):
        return self.note("depth", self.pen.segment(self.pen.meet(chord, upright), point))

    def cable(self):
        forces, given = self.forces(), self.problem.given
        ends = [(node(end), Reference("plumb", end)) for end in ("from", "to")]
        trial, closing, cut = self.closed_polygon(forces, *ends)
        pull = Reference("given", "H")
        if given.through:
            upright = Reference("plumb", "through")
            pull = self.pull_for(trial, closing, upright, self.depth_of(THROUGH, CHORD, upright))
        elif given.sag:
            deepest = min(forces, key=lambda force: self.depth_at(self.x_of(force)))
            pull = self.pull_for(trial, closing, upright_at(self.x_of(deepest)), SAG)
        pole = self.true_pole(trial, cut, CHORD, pull, -1.0 if self.is_backward else 1.0)
        if Quantity("H") in self.ask:
            foot = self.pen.meet(self.pen.parallel(pole, X_AXIS), self.pen.parallel(cut, Y_AXIS))
            self.note("H", self.pen.segment(foot, pole, reads=Quantity("H")))
        if Quantity("Tmax") in self.ask:
            far = max(trial.corners, key=lambda corner: abs(self.pen.at(corner) - self.pen.at(pole)))
            self.note("Tmax", self.pen.segment(pole, far, reads=Quantity("Tmax")))
        for wanted in (wanted for wanted in self.ask if wanted.symbol == "y"):
            polygon = self.funicular(forces, trial.corners, pole, ends[self.is_backward][0])
            upright = upright_at(float(wanted.of))
            on_cable = self.pen.meet(upright, self.link_at(polygon, float(wanted.of)))
            self.pen.segment(self.pen.meet(upright, X_AXIS), on_cable, reads=wanted, along=Y_AXIS)
            self.note("height end", on_cable)

    def depth_at(self, x):
        return self.exact(Quantity("y", repr(x))) - self.problem.chord(x)

    def arch(self):
        forces = self.forces()
        if len(forces) == 1:
            return self.three_forces(forces[0])
        ends = [(node(end), Reference("plumb", end)) for end in "AB"]
        trial, closing, cut = self.closed_polygon(forces, *ends)
        chord, upright = Reference("chord", "supports"), Reference("plumb", "C")
        pull = self.pull_for(trial, closing, upright, self.depth_of(node("C"), chord, upright))
        pole = self.true_pole(trial, cut, chord, pull, 1.0 if self.is_backward else -1.0)
        if self.rng.random() < 0.5:
            self.funicular(forces, trial.corners, pole, ends[self.is_backward][0])
        return self.reactions(trial, pole, "A", "B")

    def three_forces(self, load):
        """The unloaded half is a strut, and the three forces meet in one point."""
        loaded, strut = "AB" if self.problem.loads[load.name].member == "1" else "BA"
        along_strut = self.note("strut", self.pen.line(node(strut), node("C")))
        other = self.note("third force", self.pen.line(node(loaded), self.pen.meet(along_strut, load)))
        tail, head = self.lay_off([load])
        corner = self.pen.meet(self.pen.parallel(head, along_strut), self.pen.parallel(tail, other))
        self.note("reaction", self.pen.segment(head, corner, reads=Quantity("R", strut)))
        self.note("reaction", self.pen.segment(corner, tail, reads=Quantity("R", loaded)))

    def circle(self):
        pen, rng, load = self.pen, self.rng, Reference("load", "P")
        own = self.pen.drawing.document.chosen.effect.of
        other = "2" if own == "1" else "1"
        angle, chords = rng.choice([0, 15, 30, 45]), []
        for turn in (angle, rng.choice([None, angle + 90, angle + 60])):
            tail = self.somewhere()
            if turn is None and abs(pen.vector(load).real) > 1e-9:
                turn = angle + 90
            if turn is None:
                head, force = pen.lay_off(tail, load), load
            else:
                head = pen.carry(tail, pen.add(Heading(tail, float(turn), id=pen.id)), load)
                force = pen.add(Arrow(tail, self.note("turned", head), id=pen.id))
            lines = [pen.parallel(head, bar(own)), pen.parallel(tail, bar(other))]
            self.made["turned parallel"] += lines
            side = self.note("effect", pen.segment(head, pen.meet(*lines)))
            self.note("other effect", pen.segment(pen.operations[-2].id, tail))
            pulls = self.problem.positive_direction(Quantity("N", own), node("C"))
            chords.append((force, side, 1.0 if dot(pen.vector(side), pulls) > 0 else -1.0))
        pole = self.note("pole", self.somewhere())
        ends = [self.note("chord", pen.carry(pole, *chord)) for chord in chords]
        way = rng.choice(["three points", "bisectors", "perpendiculars"])
        if way == "perpendiculars":  # Thales: the far end of the diameter sees each chord square
            far = pen.meet(
                *(pen.perpendicular(end, chord[0]) for end, chord in zip(ends, chords, strict=True))
            )
        else:
            if way == "bisectors":
                centre = pen.meet(*(pen.add(Bisector((pole, end), id=pen.id)) for end in ends))
                pen.add(Circle(centre, pole, id=pen.id))
            else:
                centre = pen.add(Centre(pen.add(CircleThrough((pole, *ends), id=pen.id)), id=pen.id))
            far = pen.divide(pole, self.note("centre", centre), 2.0)
        self.note("diameter", pen.segment(pole, far, reads=Quantity("peak", "c")))

    def truss(self):
        truss, rng = self.problem, self.rng
        outer = defaultdict(list)
        for name, load in truss.loads.items():
            outer[load.node].append(Reference("load", name))
        pin, other = truss.supports
        is_cantilever = not truss.supports[other].slides
        if not is_cantilever:
            bearings = [(node(pin), None), (node(other), Reference("support", other))]
            polygon, _, cut = self.closed_polygon(self.forces(), *bearings)
            for name, side in self.reactions(polygon, cut, pin, other).items():
                outer[name].append(side)
        names = list(truss.nodes)
        ring = [*names[::2], *names[1::2][::-1]][:: rng.choice([1, -1])]
        self.bars = {frozenset((one.start, one.end)): name for name, one in truss.members.items()}
        self.sides = {}
        spaces = self.bows_spaces(ring, outer, is_cantilever) if rng.random() < 0.5 else None
        joints = [name for name in names if not (is_cantilever and name in truss.supports)]
        while len(self.sides) < len(self.bars):
            unknown = {
                joint: [one for one in self.bars_at(joint) if one not in self.sides] for joint in joints
            }
            ready = [joint for joint in joints if len(unknown[joint]) == 2]
            joint = rng.choice(ready or [joint for joint in joints if len(unknown[joint]) == 1])
            if spaces is None:
                self.separate_polygon(joint, outer[joint], unknown[joint])
            else:
                self.cremona_joint(joint, ring, spaces)

    def bars_at(self, joint):
        return [name for ends, name in self.bars.items() if joint in ends]

    def bows_spaces(self, ring, outer, is_cantilever):
        """The outer forces in their order round the truss; gives the point beside each outer bar."""
        if is_cantilever:
            first = next(index for index in range(len(ring)) if {ring[index - 1], ring[index]} == {"A", "B"})
            ring[:] = ring[first:] + ring[:first]
        point = start = self.somewhere()
        spaces = {frozenset((ring[-1], ring[0])): start}
        for joint, following in pairwise(ring):
            for force in outer[joint]:
                point = self.note("joint laid", self.pen.lay_off(point, force))
            spaces[frozenset((joint, following))] = point
        return spaces

    def read_bar(self, name, joint, start, end):
        side = self.pen.segment(start, end, reads=Quantity("N", name), on=node(joint))
        self.sides[name] = joint, self.note("bar force", side)

    def close_joint(self, joint, head, tail, unknown):
        """From the head of the known forces back to their tail."""
        lines = [self.pen.parallel(end, bar(name)) for end, name in zip((head, tail), unknown, strict=True)]
        self.made["parallel"] += lines
        corner = self.note("joint corner", self.pen.meet(*lines))
        self.read_bar(unknown[0], joint, head, corner)
        self.read_bar(unknown[1], joint, corner, tail)
        return corner

    def separate_polygon(self, joint, outer, unknown):
        known = [(force, 1.0) for force in outer]
        for name in self.bars_at(joint):
            if name in self.sides and abs(self.pen.vector(self.sides[name][1])) > 1e-9:
                known.append((self.sides[name][1], 1.0 if self.sides[name][0] == joint else -1.0))
        head = tail = self.somewhere()
        for force, sense in self.rng.sample(known, len(known)):
            head = self.note("joint laid", self.pen.lay_off(head, force, sense))
        if len(unknown) == 1:
            self.read_bar(unknown[0], joint, head, tail)
        else:
            self.close_joint(joint, head, tail, self.rng.sample(unknown, 2))

    def cremona_joint(self, joint, ring, spaces):
        index = ring.index(joint)
        onward = ring[index + 1 :] + ring[:index]
        fan = [other for other in onward if frozenset((joint, other)) in self.bars]
        round_it = [frozenset((joint, fan[0])), *(frozenset((joint, *two)) for two in pairwise(fan))]
        round_it.append(frozenset((joint, fan[-1])))
        names = [self.bars[frozenset((joint, other))] for other in fan]
        new = next((place for place, space in enumerate(round_it) if space not in spaces), None)
        if new is None:
            last = next(place for place, name in enumerate(names) if name not in self.sides)
            self.read_bar(names[last], joint, spaces[round_it[last]], spaces[round_it[last + 1]])
        else:
            head, tail = spaces[round_it[new - 1]], spaces[round_it[new + 1]]
            spaces[round_it[new]] = self.close_joint(joint, head, tail, names[new - 1 : new + 1])


def right_drawing(kind, seed):
    """An exercise, with a hand drawing that reads all that it asks."""
    return Student(kind, seed).draw()
