"""A structure on the form sheet."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import islice

import numpy as np

from app.kinds.common.bands import band
from app.kinds.structure.scene.along import NOISE
from app.kinds.structure.scene.bow import draw_spaces
from app.kinds.structure.scene.bulk import drawn_forces, incidence_of, node_points
from app.scene import loads
from app.scene.bars import bar_pen, first_that_fits, on_its_line, signed_force
from app.scene.dense import by_sense, draw_arrows
from app.scene.stage import Stage
from graphics.construction.givens import given, parts, path_of
from graphics.display import symbols
from graphics.display.plate import Dot, Label, Pen, Plate
from graphics.geometry.faces import arrow_side, clearance, ground_side, widest_gap
from graphics.geometry.shapes import Polygon, Straight, Value, outline
from solvers.problems.base import heading
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference, name_in
from solvers.problems.structure import Couple, LineLoad, PointLoad, Structure, Support

MOST_LABELLED = 40
"""With more loads than this, a crowded sheet has no room for their labels."""
# A joint that moves by less than this in a mechanism's motion stands still.
_STILL = 1e-6
# Beams and supports leave a joint by unit vectors, and bars by their whole length.
_UNIT_LENGTH = 1e-12
# In pixels from its joint: where the line of an inclined roller has its angle.
_ROLLER_LINE = 66
# In pixels: the shortest bar that has a nought, a label, and arrowheads.
_FOR_A_NOUGHT, _FOR_A_LABEL, _FOR_ARROWHEADS = 22, 36, 84
# In pixels: the arc of a clamp's couple, and that of a load.
_CLAMP_COUPLE, _LOAD_COUPLE = 26, 18
# What picks a support: corners in pixels from its joint, with x toward the ground.
_AROUND_A_PIN = (8 - 12j, 8 + 12j, 26 + 14j, 26 - 14j)
_AROUND_A_CLAMP = (2 - 16j, 2 + 16j, 12 + 16j, 12 - 16j)


def largest_load(structure: Structure) -> float:
    """The size of the largest single force; 0 if there is none."""
    return max(
        (abs(complex(*load.vector)) for load in structure.loads.values() if isinstance(load, PointLoad)),
        default=0.0,
    )


def draw_structure(plate: Plate, stage: Stage, structure: Structure) -> None:
    """Its members, supports, loads and joints, with the forces that are known so far."""
    _Sketch(plate, stage, structure).draw()
    draw_spaces(plate, stage, structure)


class _Parts(Mapping[str, Value]):
    """The joints and bars of a dense truss, looked up only when something is pointed at."""

    def __init__(self, structure: Structure) -> None:
        self._structure = structure

    def __getitem__(self, key: str) -> Value:
        value = given(self._structure, key) if name_in(key, "node", "member") else None
        if value is None:
            raise KeyError(key)
        return value

    def __iter__(self) -> Iterator[str]:
        return (key for key in parts(self._structure) if name_in(key, "node", "member"))

    def __len__(self) -> int:
        return len(self._structure.nodes) + len(self._structure.members)


class _Sketch:
    """One drawing of a structure. Each part keeps clear of those drawn before it."""

    def __init__(self, plate: Plate, stage: Stage, structure: Structure) -> None:
        self.plate, self.stage, self.structure = plate, stage, structure
        self.spots = node_points(structure)
        self.points = dict(zip(structure.nodes, self.spots.tolist(), strict=True))
        self.taken: dict[str, list[complex]] = defaultdict(list)
        """The directions in which something already leaves each node."""
        self.arrows: dict[str, list[complex]] = defaultdict(list)
        """The directions of what only a joint's name keeps clear of: arrows, and the face of a clamp."""
        self.couples: dict[str, float] = {}
        """The radius of the arc round a joint."""
        self.rigid: set[str] = set()
        self.load_scale = 0.0

    def draw(self) -> None:
        plate, points = self.plate, self.points
        first_members = islice(self.structure.members.values(), 50)
        spans = [abs(points[member.end] - points[member.start]) for member in first_members]
        plate.is_dense = len(points) > 60 and bool(spans) and sum(spans) / len(spans) < 14 * plate.pixel
        plate.extent += points.values()
        if plate.is_dense and self._is_plain_and_finished():
            self._in_bulk()
            return
        self._members()
        for node, support in self.structure.supports.items():
            self._support(node, support)
        if self.stage.display.loads:
            self._loads()
        self._nodes()
        if self.structure.supports:
            self._motion()

    def _is_plain_and_finished(self) -> bool:
        structure, stage = self.structure, self.stage
        on_joints = all(type(load) is PointLoad and load.node for load in structure.loads.values())
        return (
            on_joints
            and not incidence_of(structure).others
            and stage.display.step is None
            and not stage.document.drawing
        )

    def _in_bulk(self) -> None:
        """A dense truss, drawn from arrays and without labels."""
        plate, structure, stage = self.plate, self.structure, self.stage
        incidence = incidence_of(structure)
        forces = np.zeros(len(incidence.ends))
        if stage.analysis.shown is not None:
            bars, drawn = drawn_forces(structure, stage.analysis.shown)
            forces[bars] = drawn
        elif stage.known:
            forces = np.array([stage.known[Quantity("N", name)] for name in structure.members])
        by_sense(plate, self.spots[incidence.ends], forces, stage.largest_force)
        loaded = [
            load
            for load in structure.loads.values()
            if isinstance(load, PointLoad) and any(load.vector) and stage.display.loads
        ]
        at = self.spots[[incidence.node_index[load.node or ""] for load in loaded]]
        reach = np.exp(1j * np.angle([complex(*load.vector) for load in loaded])) * 18 * plate.pixel
        # An arrow that points away from the truss starts at its joint; the others end there.
        pulls = (at - self.spots.mean()).imag * reach.imag > 0
        shift = np.where(pulls, reach, 0)
        draw_arrows(plate, Pen("load"), at - reach + shift, at + shift)
        plate.more_targets.append(_Parts(structure))
        for node, support in structure.supports.items():
            self._support(node, support, with_reaction=False)
        if structure.supports:
            self._motion()

    def _members(self) -> None:
        plate, stage, points, known = self.plate, self.stage, self.points, self.stage.known
        plain = Pen("ink", 1.0 if plate.is_dense else 1.6)
        for name, member in self.structure.members.items():
            start, end = points[member.start], points[member.end]
            force = known.get(Quantity("N", name))
            pen = plain if force is None else bar_pen(stage, force, plate.is_dense)
            if not member.is_plain_bar:
                self._beam(name, pen if member.kind == "bar" else Pen("ink", 3.6))
                continue
            bar = plate.targets[Reference("member", name)] = Straight(start, end - start)
            plate.strokes[pen] += (start, end)
            self.taken[member.start].append(bar.vector)
            self.taken[member.end].append(-bar.vector)
            if not plate.is_dense:
                self._mark_bar(name, bar, force, pen)

    @property
    def _has_values(self) -> bool:
        """A bar has one N all along, so its value is its diagram."""
        return self.stage.display.values or self.stage.display.diagram == "N"

    def _mark_bar(self, name: str, bar: Straight, force: float | None, pen: Pen) -> None:
        """Its name and its value on it, as far as they fit.

        Beside it, a value could be taken for a neighbour's.
        """
        plate, display = self.plate, self.stage.display
        length, middle = abs(bar.vector) / plate.pixel, bar.point(0.5)
        if length < _FOR_A_NOUGHT or not plate.view.shows(middle, length):
            return
        is_named = display.names and length > _FOR_A_LABEL
        if force is not None and pen.ink == "muted":
            symbols.zero(plate, bar.point(0.25 if is_named else 0.5))
        elif force is not None and length > _FOR_ARROWHEADS:
            symbols.sense(plate, pen.ink, bar, force > 0, pen.width)
        text = name if is_named else ""
        if self._has_values and force is not None and pen.ink != "muted":
            value = signed_force(self.stage, force)
            # Among values a bare name would be read as one, so it is the name that gives way.
            text = first_that_fits([f"{name}: {value}"] * is_named, length) or value * (length > _FOR_A_LABEL)
        if text:
            plate.labels.append(on_its_line(text, bar, middle, pen.ink))

    def _beam(self, name: str, pen: Pen) -> None:
        plate = self.plate
        member, axis = self.structure.members[name], self.structure.axis(name)
        path = plate.targets[Reference("member", name)] = path_of(axis)
        plate.shape(pen, path)
        plate.extent += outline(path, 12)
        ends = ((member.start, axis.heading), (member.end, -axis.tangent(1)))
        releases = (member.release.start, member.release.end) if member.release else ((), ())
        for (node, inward), actions in zip(ends, releases, strict=True):
            self.taken[node].append(inward)
            if member.kind == "beam":
                self.rigid.add(node)
            for action in actions:
                symbols.release(plate, action, self.points[node], inward)
        if self.stage.display.names and axis.length > 42 * plate.pixel:
            along = axis.tangent(0.5)
            slide = along * axis.length * (0.02 if axis.sweep else 0.13)
            plate.labels.append(Label(name, axis.point(0.5), toward=-1j * along, slide=slide))

    def _support(self, node: str, support: Support, with_reaction: bool = True) -> None:
        plate = self.plate
        at, taken = self.points[node], self.taken[node]
        if support.slides:
            ground = ground_side(taken, heading(support.angle))
        elif support.clamps and taken:
            ground = -taken[0] / abs(taken[0]) if len(taken) == 1 else widest_gap(taken)
        else:
            ground = max((-1j, -1 + 0j, 1 + 0j, 1j), key=lambda way: min(clearance(taken, way), 0.9))
        symbols.support(plate, support.type, at, ground)
        corners = _AROUND_A_CLAMP if support.clamps else _AROUND_A_PIN
        plate.targets[Reference("support", node)] = Polygon(
            tuple(at + ground * plate.pixel * corner for corner in corners)
        )
        taken.append(ground)
        if support.clamps:
            self.arrows[node] += (1j * ground, -1j * ground)
        if support.slides and self.stage.shows_givens and loads.inclination_of(ground) is not None:
            foot = at + ground * _ROLLER_LINE * plate.pixel
            plate.stroke(Pen("muted", 1.0, "dotted"), at + ground * symbols.SUPPORT_DEPTH * plate.pixel, foot)
            loads.inclination(plate, self.stage, foot, -ground)
        if support.settlement:
            text = f"settles {self.stage.amount(abs(complex(*support.settlement)), 'length')}"
            plate.labels.append(Label(text, at + ground * 20 * plate.pixel, "name", "accent", 1 + 0j, 20))
        if with_reaction and self.stage.display.reactions:
            self._reaction(node, ground)

    def _reaction(self, node: str, ground: complex) -> None:
        plate, stage, known = self.plate, self.stage, self.stage.known
        force = complex(known.get(Quantity("Rx", node), 0), known.get(Quantity("Ry", node), 0))
        moment = known.get(Quantity("Rm", node), 0.0)
        if abs(force) > NOISE * stage.largest_force:
            along = force / abs(force)
            side = max((-along, along), key=lambda way: round((way / ground).real, 1))
            if abs((side / ground).real) < 0.1:
                side = arrow_side(self.taken[node], force)
            gap = symbols.SUPPORT_DEPTH + 3 if (side / ground).real > 0.6 else 18
            arrow = loads.force_arrow(plate, self.points[node], force, side, 34, gap, Pen("load", 1.6))
            plate.targets[Reference("reaction", node)] = arrow
            self.arrows[node].append(side)
            found = [part for part in Quantity("R", node).components if part in known]
            name = stage.name(found[0] if len(found) == 1 else Quantity("R", node))  # one may be drawn alone
            text = loads.with_name(stage, name, stage.amount(abs(force), "force"), "\n")
            is_upright = loads.inclination_of(side) is None and abs(side.imag) > abs(side.real)
            if is_upright and arrow.origin.imag < self.spots.imag.min():
                # Beside it, as its line goes on to the link polygon. Higher up, the dimensions are there.
                outward = 1 if self.points[node].real > self.spots.real.mean() else -1
                plate.labels.append(Label(text, arrow.point(0.6), "value", "load", complex(outward), 6))
            else:
                plate.labels.append(Label(text, arrow.end, "value", "load", side, 2))
        if abs(moment) > NOISE * stage.largest_force * self.structure.size():
            arc = symbols.couple(plate, Pen("load", 1.6), self.points[node], moment > 0, _CLAMP_COUPLE)
            self.couples[node] = _CLAMP_COUPLE
            text = loads.with_name(
                stage, stage.name(Quantity("Rm", node)), stage.amount(abs(moment), "moment")
            )
            plate.labels.append(Label(text, arc.point(0.5), "value", "load", 1j))

    def _loads(self) -> None:
        plate, stage, structure = self.plate, self.stage, self.structure
        spread = [load for load in structure.loads.values() if isinstance(load, LineLoad)]
        heaviest = max(
            (abs(complex(*end)) for load in spread for end in (load.start, load.end) if end), default=0.0
        )
        self.load_scale = stage.display.load_scale or largest_load(structure) or 1.0
        earlier: dict[str, list[LineLoad]] = defaultdict(list)
        is_crowded = len(structure.loads) > MOST_LABELLED and (
            plate.is_dense or structure.size() / len(structure.loads) < 12 * plate.pixel
        )
        plate.is_dense |= is_crowded and len(structure.loads) > 100  # full arrowheads would run together
        for name, load in structure.loads.items():
            if isinstance(load, LineLoad):
                self._line_load(name, load, heaviest, earlier[load.member])
                earlier[load.member].append(load)
            elif isinstance(load, Couple):
                text = loads.with_name(stage, name, stage.given(abs(load.value), "moment"))
                if load.node is not None:
                    self.couples.setdefault(load.node, _LOAD_COUPLE)
                loads.couple(plate, Reference("load", name), structure.place(load), load.value, text)
            else:
                self._force(name, load, is_crowded)

    def _line_load(self, name: str, load: LineLoad, heaviest: float, earlier: list[LineLoad]) -> None:
        """Stacked on the member's thickness, and on the earlier loads that it overlaps."""
        plate, structure = self.plate, self.structure
        ends = [end for end in (load.start, load.end) if end and (any(end) or self.stage.shows_givens)]
        sizes = dict.fromkeys(self.stage.given(abs(complex(*end)), "line load") for end in ends)
        text = loads.with_name(self.stage, name, " to ".join(sizes))
        low, high = load.span
        under = [other for other in earlier if other.span[0] < high and low < other.span[1]]
        lift = 36 * len(under) + (structure.members[load.member].thickness or 0) / 2 / plate.pixel
        band(plate, Reference("load", name), structure.axis(load.member), load, heaviest, text, lift)

    def _force(self, name: str, load: PointLoad, is_crowded: bool) -> None:
        plate, force = self.plate, complex(*load.vector)
        if load.node is None:
            at = self.structure.place(load)
            side = -force / abs(force) if force else 1j
        else:
            at = self.points[load.node]
            side = arrow_side(self.taken[load.node], force) if force else 1j
            self.arrows[load.node].append(side)
        length = 18.0 if plate.is_dense else loads.arrow_length(abs(force), self.load_scale)
        arrow = plate.targets[Reference("load", name)] = loads.force_arrow(
            plate, at, force or -1j, side, length
        )
        if not is_crowded:
            text = self.stage.given(abs(force), "force")
            text = loads.with_name(self.stage, name, text, " = " if len(self.structure.loads) < 4 else "\n")
            plate.labels.append(Label(text, arrow.end, "value", "load", side, 3, is_given=True))
            loads.inclination_on(plate, self.stage, arrow, force)

    def _nodes(self) -> None:
        plate = self.plate
        plate.targets |= {Reference("node", name): at for name, at in self.points.items()}
        if plate.is_dense:
            return
        hinges = set(self.structure.hinges)
        for name, at in self.points.items():
            if not plate.view.shows(at, 10):
                continue
            if name in hinges:
                dot = Dot("ink", 4.5, True)
            elif name in self.rigid:
                dot = Dot("ink", 3)
            else:
                dot = Dot("ink", 3.6, True)
            plate.dots[dot].append(at)
            arms = [abs(arm) for arm in self.taken[name] if abs(abs(arm) - 1) > _UNIT_LENGTH]
            if self.stage.display.names and min(arms, default=float("inf")) > 28 * plate.pixel:
                side, gap = widest_gap(self.taken[name] + self.arrows[name]), 7 + self.couples.get(name, 0)
                plate.labels.append(Label(name, at, "title", "ink", side, gap))

    def _motion(self) -> None:
        """A mechanism, displaced a little."""
        plate, motion = self.plate, self.stage.motion
        largest = max(map(abs, motion.values()), default=0.0)
        is_carried = self.stage.analysis.solution is not None and bool(self.structure.loads)
        if largest < _STILL or (is_carried and self.stage.display.swing > 0.999):  # then only on request
            return
        reach = min(0.08 * self.structure.size(), 40 * plate.pixel) * self.stage.display.swing / largest
        moved = {name: at + motion[name] * reach for name, at in self.points.items()}
        for name, member in self.structure.members.items():
            if abs(motion[member.start]) + abs(motion[member.end]) > _STILL:
                axis = self.structure.axis(name)._replace(start=moved[member.start], end=moved[member.end])
                if axis.start != axis.end:
                    plate.shape(Pen("wrong", 1.0 if plate.is_dense else 1.4, "dashed"), path_of(axis))
        for name, at in self.points.items():
            if abs(moved[name] - at) > 10 * plate.pixel and not plate.is_dense:
                plate.arrow(Pen("wrong"), at, moved[name], 7)
