"""The usual mistakes of students, planted in right hand drawings.

Some change one object of the finished drawing. Others are made while drawing, and the student carries on.
"""

import random
import sys
from collections import Counter
from functools import cache
from typing import NamedTuple

from msgspec.structs import replace

from app.document.edits.whole import with_operation
from app.hand import load_line
from app.verify.analysis import Analysis
from app.verify.marking import mark
from graphics.construction.givens import parts
from graphics.construction.points import LayOff, Meet, Point
from graphics.construction.straights import Parallel
from solvers.problems.base import pair
from solvers.problems.errors import Invalid
from solvers.problems.reference import X_AXIS, Reference, name_in, reference
from tests.hand_drawings import Student, bar, node


class Planted(NamedTuple):
    document: object
    culprits: list
    """The object that is wrong; several only where a missing force has no object of its own."""
    kinds: tuple
    """What the mistake may rightly be called."""


class Careless(Student):
    """Makes one slip while drawing, if the exercise gives the chance."""

    def __init__(self, kind, seed, slip):
        super().__init__(kind, seed)
        self.slip, self.dice, self.culprits = slip, random.Random(f"{slip} {seed}"), []

    def forces(self):
        if self.slip == "line load as one force":
            return load_line.forces_in_turn(self.settle())[:: -1 if self.is_backward else 1]
        return super().forces()

    def lay_off(self, forces):
        if len(forces) < 3 or self.slip not in ("load left out", "load twice"):
            return super().lay_off(forces)
        index = self.dice.choice([index for index, force in enumerate(forces) if not force.at])
        forces[index : index + 1] = [] if self.slip == "load left out" else [forces[index]] * 2
        corners = super().lay_off(forces)
        if self.slip == "load twice":
            self.culprits = [corners[index + 2]]
        elif self.kind == "resultant":  # its forces come in any order, so the gap has no place
            self.culprits = corners[1:]
        else:
            self.culprits = [corners[min(index + 1, len(forces))]]
        return corners

    def true_pole(self, trial, cut, chord, pull, side):
        if self.slip == "trial pole":
            return trial.pole
        return super().true_pole(trial, cut, chord, pull, side)

    def pull_for(self, trial, closing, section, depth):
        if self.slip == "wrong sag or hinge":
            section = self.dice.choice([one for one in trial.forces if self.x_of(one) != self.x_of(section)])
        found = super().pull_for(trial, closing, section, depth)
        if self.slip == "wrong sag or hinge":
            self.culprits = self.made["ordinate"][-1:]
        return found

    def separate_polygon(self, joint, outer, unknown):
        is_slip = self.slip == "force missing at a joint" and outer and not self.culprits
        if is_slip and len(self.bars_at(joint)) > 2 and len(unknown) == 2:
            super().separate_polygon(joint, outer[1:], unknown)
            self.culprits = self.made["parallel"][-2:]
        else:
            super().separate_polygon(joint, outer, unknown)


def _while_drawing(slip, *kinds):
    def plant(kind, seed):
        student = Careless(kind, seed, slip)
        document = student.draw()
        readings = [operation.id for operation in document.drawing if operation.reads]
        if slip == "line load as one force":
            student.culprits = student.made["ordinate"] + readings * (kind == "cable")
        elif slip == "trial pole":
            student.culprits = readings
        return Planted(document, student.culprits, kinds) if student.culprits else None

    return plant


@cache
def _drawn(kind, seed):
    student = Student(kind, seed)
    return student, Analysis(student.draw())


class Changes:
    """Each method gives one changed object of a right drawing, and what that mistake is called."""

    def __init__(self, kind, seed):
        self.student, self.analysis = _drawn(kind, seed)
        self.document, self.made = self.analysis.document, self.student.made
        self.rng = random.Random(f"change {seed}")
        self.by_id, self.values = self.analysis.hand.construction.by_id, self.analysis.hand.values

    def one(self, *roles):
        return self.by_id[self.rng.choice([name for role in roles for name in self.made[role]])]

    def before(self, operation, names):
        order = list(self.by_id)
        return [name for name in names if name not in order or order.index(name) < order.index(operation.id)]

    def other(self, operation, names, but):
        return self.rng.choice([name for name in self.before(operation, names) if name not in but])

    def by_eye(self, point):
        sheet = self.analysis.hand.construction.sheets[point.id]
        size = self.analysis.scale("force") if sheet == "force" else self.analysis.length_scale
        slip = size * self.rng.uniform(0.03, 0.07) * 1j ** self.rng.uniform(0, 4)
        return Point(sheet, pair(self.values[point.id] + slip), id=point.id), "imprecise"

    def link(self, is_first_too=False):
        polygon = self.rng.choice(self.made["polygons"])
        links = self.before(self.document.drawing[-1], polygon.links)
        links = sorted(links, key=list(self.by_id).index)[0 if is_first_too else 1 :]
        return polygon, self.by_id[self.rng.choice(links)]

    def corner(self):
        polygon, link = self.link()
        corner = self.by_id[link.through]
        if not isinstance(corner, Meet):
            raise IndexError("it is the free start of the polygon")
        return polygon, corner

    def load_backward(self):
        return replace(self.one("laid"), scale=-1.0), "wrong-sense"

    def load_to_another_scale(self):
        return replace(self.one("laid"), scale=self.rng.choice([0.5, 2.0, 10.0])), "wrong-scale"

    def link_to_the_wrong_ray(self):
        polygon, link = self.link(is_first_too=True)
        return replace(link, to=self.other(link, polygon.rays, [link.to])), "wrong-direction"

    def link_through_the_wrong_point(self):
        polygon, link = self.link()
        corners = [self.by_id[other].through for other in polygon.links]
        corners += [Reference("node", name) for name in getattr(self.document.problem, "nodes", ())]
        return replace(link, through=self.other(link, corners, [link.through])), "wrong-point"

    def link_to_the_wrong_line(self):
        polygon, corner = self.corner()
        return replace(
            corner, of=(corner.of[0], self.other(corner, polygon.forces, corner.of))
        ), "wrong-point"

    def corner_by_eye(self):
        return self.by_eye(self.corner()[1])

    def closing_line(self):
        closing = self.one("closing")
        corners = [self.by_id[link].through for link in self.made["polygons"][0].links]
        return replace(closing, to=self.other(closing, corners, closing.inputs())), "not-closed"

    def closing_ray(self):
        ray = self.one("closing ray")
        return replace(ray, to=self.rng.choice(self.made["polygons"][0].links)), "wrong-direction"

    def cut_by_eye(self):
        return self.by_eye(self.one("cut"))

    def reaction_backward(self):
        side = self.one("reaction", "resultant", "bar force")
        return replace(side, start=side.to, to=side.start), "wrong-sense"

    def wrong_sign(self):
        ordinate = self.one("ordinate")
        return replace(ordinate, factor=-ordinate.factor), "wrong-sense"

    def pole_distance_forgotten(self):
        ordinate = self.one("ordinate")
        return replace(ordinate, times=None, factor=ordinate.factor / abs(ordinate.factor)), "wrong-scale"

    def pole_distance_along_a_ray(self):
        user, ray = self.one("formula" if self.made["formula"] else "ordinate"), self.made["polygons"][0].rays
        if user.reads:
            return replace(
                user, times=self.rng.choice(ray), factor=user.factor / abs(user.factor)
            ), "wrong-scale"
        return replace(user, of=(self.rng.choice(ray), *user.of[1:])), "wrong-scale"

    def ordinate_to_the_wrong_link(self):
        end = self.one("ordinate end")
        link = self.other(end, self.made["polygons"][0].links, end.of)
        ordinate = next(name for name in self.made["ordinate"] if end.id in self.by_id[name].inputs())
        return replace(end, of=(end.of[0], link)), "wrong-point", ordinate

    def ordinate_at_the_wrong_section(self):
        ordinate = self.one("ordinate")
        section = Reference("cut", "1", self.rng.choice([0.15, 0.4, 0.6, 0.85]))
        ends = [replace(self.by_id[end], of=(section, self.by_id[end].of[1])) for end in ordinate.inputs()]
        self.document = with_operation(self.document, ends[0])
        return ends[1], "wrong-section", ordinate.id

    def inner_links_crossed(self):
        crossing, links = self.one("crossing"), self.made["polygons"][0].links
        return replace(crossing, of=(links[0], self.rng.choice(links[2:-1]))), "wrong-point"

    def line_of_action_askew(self):
        polygon = self.made["polygons"][0]
        return replace(
            self.one("line of action"), to=self.rng.choice(polygon.rays + polygon.forces)
        ), "wrong-direction"

    def resultant_cut_short(self):
        return replace(self.one("resultant"), to=self.rng.choice(self.made["laid"][:-1])), "not-closed"

    def pole_on_the_wrong_side(self):
        pull = self.one("pull")
        return replace(pull, scale=-pull.scale), "wrong-sense"

    def pole_level_with_the_cut(self):
        return replace(
            self.one("locus"), to=self.rng.choice([X_AXIS, *self.made["closing"]])
        ), "wrong-direction"

    def depth_from_the_wrong_point(self):
        depth = self.one("depth")
        start = node("A" if self.student.kind == "arch" else "from")
        return replace(depth, start=start), "wrong-point"

    def formula_upside_down(self):
        return replace(self.one("formula"), formula="a * c / b"), "wrong-scale"

    def shorter_ray(self):
        ray = self.one("Tmax")
        if any(ray.id in one.inputs() for one in self.document.drawing):
            raise IndexError("links are drawn from it, so this would be two mistakes")
        return replace(ray, to=self.other(ray, self.made["polygons"][0].corners, [ray.to])), "wrong-point"

    def strut_past_the_hinge(self):
        strut = self.one("strut")
        return replace(strut, to=Reference("member", self.rng.choice("12"), 0.5)), "wrong-direction"

    def chord_of_the_other_bar(self):
        index = self.rng.randrange(2)
        return replace(
            self.by_id[self.made["chord"][index]], length=self.made["other effect"][index]
        ), "wrong-length"

    def chord_along_a_bar(self):
        return replace(self.one("chord"), to=bar(self.rng.choice("12"))), "wrong-direction"

    def chord_backward(self):
        chord = self.one("chord")
        return replace(chord, scale=-chord.scale), "wrong-sense"

    def turned_force_of_another_size(self):
        force = self.one("turned")
        size = abs(self.values[force.length].vector) * self.rng.choice([0.5, 0.8, 1.5])
        return replace(force, length=size), "wrong-scale"

    def triangle_askew(self):
        return replace(
            self.one("turned parallel"), to=Reference("axis", self.rng.choice("xy"))
        ), "wrong-direction"

    def radius_for_the_diameter(self):
        return replace(self.one("diameter"), to=self.one("centre").id), "wrong-length"

    def chord_for_the_diameter(self):
        return replace(self.one("diameter"), to=self.one("chord").id), "wrong-length"

    def parallel_to_the_wrong_bar(self):
        line = self.one("parallel")
        return replace(line, to=bar(self.rng.choice(list(self.document.problem.members)))), "wrong-direction"

    def parallel_through_the_wrong_point(self):
        """The side that is read along it starts there too, as the instrument draws it."""
        line = self.one("parallel")
        point = self.other(line, self.made["joint laid"] + self.made["joint corner"], [line.through])
        corner = next(name for name in self.made["joint corner"] if line.id in self.by_id[name].of)
        for side in map(self.by_id.get, self.made["bar force"]):
            if set(side.inputs()) == {line.through, corner} and name_in(line.to, "member") == side.reads.of:
                moved = side.renamed(lambda name: point if name == line.through else name)
                self.document = with_operation(self.document, moved)
        return replace(line, through=point), "wrong-point"

    def joint_force_backward(self):
        step = self.one("joint laid")
        return replace(step, scale=-step.scale), "wrong-sense"

    def joint_corner_by_eye(self):
        return self.by_eye(self.one("joint corner"))


def _changed(change):
    def plant(kind, seed):
        changes = Changes(kind, seed)
        operation, called, *culprit = change(changes)
        return Planted(with_operation(changes.document, operation), culprit or [operation.id], (called,))

    return plant


def _named(names):
    return {name.replace("_", " "): _changed(getattr(Changes, name)) for name in names.split()}


_POLYGON = {
    "load left out": _while_drawing("load left out", "force-left-out"),
    "load twice": _while_drawing("load twice", "wrong-force"),
    **_named(
        "load_backward load_to_another_scale link_to_the_wrong_ray link_through_the_wrong_point "
        "link_to_the_wrong_line corner_by_eye"
    ),
}
_CLOSED = _POLYGON | _named("closing_line closing_ray")
_STRIPS = {"line load as one force": _while_drawing("line load as one force", "too-few-strips")}
_HUNG = {
    "trial pole": _while_drawing("trial pole", "trial-pole"),
    "wrong sag or hinge": _while_drawing("wrong sag or hinge", "wrong-section"),
    **_named(
        "pole_distance_along_a_ray ordinate_to_the_wrong_link pole_on_the_wrong_side pole_level_with_the_cut "
        "depth_from_the_wrong_point formula_upside_down"
    ),
}
MISTAKES = {
    "beam": _CLOSED
    | _STRIPS
    | _named(
        "cut_by_eye reaction_backward wrong_sign pole_distance_forgotten pole_distance_along_a_ray "
        "ordinate_to_the_wrong_link ordinate_at_the_wrong_section"
    ),
    "resultant": _POLYGON
    | _named("reaction_backward inner_links_crossed line_of_action_askew resultant_cut_short"),
    "cable": _CLOSED | _HUNG | _STRIPS | _named("shorter_ray"),
    "arch": _CLOSED | _HUNG | _named("reaction_backward strut_past_the_hinge"),
    "circle": _named(
        "chord_of_the_other_bar chord_along_a_bar chord_backward turned_force_of_another_size triangle_askew "
        "radius_for_the_diameter chord_for_the_diameter"
    ),
    "truss": {"force missing at a joint": _while_drawing("force missing at a joint", "force-left-out")}
    | _named(
        "load_backward link_to_the_wrong_ray closing_line reaction_backward parallel_to_the_wrong_bar "
        "parallel_through_the_wrong_point joint_force_backward joint_corner_by_eye"
    ),
}


def outcomes(kind, seeds):
    """For each planted mistake that spoils a reading: its name, seed, culprits and what Check says."""
    for name, plant in MISTAKES[kind].items():
        for seed in seeds:
            try:
                planted = plant(kind, seed)
            except (IndexError, Invalid):  # this drawing has no such object, or an instrument refused
                continue
            if planted and (verdict := mark(Analysis(planted.document))).status == "wrong":
                yield name, seed, planted, verdict.mistake


def judged(planted, mistake):
    """'named', 'misnamed' (the right object for another cause), 'unsure' or 'false'."""
    if mistake.id in planted.culprits:
        return "named" if mistake.kind in planted.kinds else "misnamed"
    return "false" if mistake.certain else "unsure"


def in_take_over(document, rng):
    """One object of a method's own drawing, changed at random."""
    drawing, analysis = document.drawing, Analysis(document)
    behind = analysis.hand.construction.ancestry(one.id for one in drawing if one.reads)
    chosen = rng.choice([one for one in behind if isinstance(one, Parallel | LayOff | Meet) or one.reads])
    sheets, earlier = analysis.hand.construction.sheets, drawing[: drawing.index(chosen)]

    def like(name):
        gives = next((one.gives for one in earlier if one.id == name), None)
        found = [one.id for one in earlier if one.gives == gives and sheets[one.id] == sheets[name]]
        if part := reference(name):
            found = [one for one in parts(document.problem) if one.kind == part.kind and not part.at]
        return rng.choice(found or [name])

    if isinstance(chosen, Parallel):
        field = rng.choice(["through", "to"])
        return replace(chosen, **{field: like(getattr(chosen, field))})
    if isinstance(chosen, Meet):
        return replace(chosen, of=(chosen.of[0], like(chosen.of[1])))
    if isinstance(chosen, LayOff) and not isinstance(chosen.scale, str):
        return replace(chosen, scale=chosen.scale * rng.choice([-1, 2]))
    return replace(chosen, factor=-chosen.factor)


if __name__ == "__main__":  # the figures in docs/checking.md, for the seeds from one number up to another
    for exercise in MISTAKES:
        found = outcomes(exercise, range(*map(int, sys.argv[1:3])))
        print(exercise, dict(Counter(judged(planted, mistake) for _, _, planted, mistake in found)))
