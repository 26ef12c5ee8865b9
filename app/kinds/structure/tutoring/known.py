"""The forces on a truss that the student knows, and where they lie head to tail on the force sheet."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from app.hand.drawing import HandDrawing
from app.verify.analysis import Analysis
from app.verify.hints.work import right_readings
from graphics.construction.points import Dividers
from graphics.construction.readings import Reading
from graphics.construction.straights import Joining
from solvers.problems.base import dot
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.structure import PointLoad, Structure

# As shares: a force this small against the loads is none, and a side this close to a force is that force.
_NOTHING = 1e-9
_SAME_SIZE = 0.02
# Equal loads that lie on one another can be put in a row in very many ways.
_MOST_CHAINS = 5000


class Force(NamedTuple):
    """A known force on a joint."""

    part: Reference
    """The load, support or bar."""
    joint: str
    vector: complex
    source: str
    """What it is measured off: the load itself, or the object that reads it."""
    line: str
    """Which gives its direction, if the source does not."""


class Side(NamedTuple):
    """A force as it lies between two points of the force sheet."""

    force: Force
    tail: str
    head: str


class Known:
    """From the right readings alone; the solver says only that a reaction has no second component."""

    def __init__(self, analysis: Analysis, truss: Structure) -> None:
        self.drawing: HandDrawing = analysis.drawing
        self.parts: set[Reference] = set()
        """The bars and supports whose force is known."""
        self.at: dict[str, list[Force]] = defaultdict(list)
        readings = right_readings(analysis)
        for name, load in truss.loads.items():
            if isinstance(load, PointLoad) and load.node is not None:
                part = Reference("load", name)
                self.at[load.node].append(Force(part, load.node, complex(*load.vector), part, part))
        self.nothing = _NOTHING * sum(abs(force.vector) for force in self.outer)
        for node in truss.supports:
            self._add_reaction(analysis, node, readings)
        for wanted, reading in readings.items():
            if wanted.symbol == "N" and wanted.at is None and reading.drawn is not None:
                bar, part = truss.members[wanted.of], Reference("member", wanted.of)
                pull = truss.axis(wanted.of).heading * reading.drawn
                self.parts.add(part)
                for node, vector in ((bar.start, pull), (bar.end, -pull)):
                    self.at[node].append(Force(part, node, vector, reading.source, part))
        self._drawn = self._sides_by_source()

    def _add_reaction(self, analysis: Analysis, node: str, readings: dict[Quantity, Reading]) -> None:
        part, wanted = Reference("support", node), Quantity("R", node).components
        level, upright = map(readings.get, wanted)
        if level and upright and level.source == upright.source:
            forces = [Force(part, node, complex(level.drawn or 0, upright.drawn or 0), level.source, part)]
        else:
            pairs = zip((level, upright), (1, 1j), (X_AXIS, Y_AXIS), strict=True)
            forces = [
                Force(part, node, way * (one.drawn or 0.0), one.source, axis)
                for one, way, axis in pairs
                if one
            ]
            if any(one not in readings and abs(analysis.exact(one) or 0.0) > self.nothing for one in wanted):
                return
        if forces:
            self.parts.add(part)
            self.at[node] += forces

    def _sides_by_source(self) -> dict[str, list[tuple[str, str]]]:
        found = defaultdict(list)
        for operation in self.drawing.on("force"):
            if isinstance(operation, Joining):
                found[operation.id].append((operation.start, operation.to))
            elif isinstance(operation, Dividers) and isinstance(operation.length, str):
                found[operation.length].append((operation.start, operation.id))
        for step in (step for line in self.drawing.load_lines for step in line.steps):
            found[step.force].append((step.tail, step.head))
        return found

    @property
    def outer(self) -> list[Force]:
        """The loads, and the reactions that are known."""
        return [force for forces in self.at.values() for force in forces if force.part.kind != "member"]

    def acting(self, forces: Sequence[Force]) -> list[Force]:
        """Those that are not zero."""
        return [force for force in forces if abs(force.vector) > self.nothing]

    def _step(self, start: str, end: str) -> complex:
        return (self.drawing.point(end) or 0j) - (self.drawing.point(start) or 0j)

    def sides(self, force: Force) -> list[Side]:
        """Each place where a force is drawn, the newest first. A bar's segment serves both its joints."""
        found = []
        for start, end in reversed(self._drawn.get(force.source, ())):
            ends = (start, end) if dot(self._step(start, end), force.vector) >= 0 else (end, start)
            if abs(self._step(*ends) - force.vector) <= _SAME_SIZE * abs(force.vector) + self.nothing:
                found.append(Side(force, *ends))
        return found

    def _implied(self, force: Force, points: Sequence[str]) -> list[Side]:
        """An outer force also lies between two points that the others have left just so far apart."""
        if force.part.kind == "member":
            return []
        taken = {(step.tail, step.head) for line in self.drawing.load_lines for step in line.steps}
        return [
            Side(force, tail, head)
            for tail in points
            for head in points
            if (tail, head) not in taken and abs(self._step(tail, head) - force.vector) <= self.nothing
        ]

    def chains(self, forces: Sequence[Force]) -> Iterator[list[Side]]:
        """Every way in which some of these forces lie head to tail."""
        drawn = [side for force in forces for side in self.sides(force)]
        ends = [end for line in self.drawing.load_lines for end in (line.corners[0], line.corners[-1])]
        ends += [end for side in drawn if side.force.part.kind == "member" for end in (side.tail, side.head)]
        points = list(dict.fromkeys(ends))
        sides = list(
            dict.fromkeys([*drawn, *(side for force in forces for side in self._implied(force, points))])
        )

        def going_on(chain: list[Side]) -> Iterator[list[Side]]:
            yield chain
            used = {side.force for side in chain}
            for side in sides:
                if side.force not in used and self.drawing.coincide(chain[-1].head, side.tail):
                    yield from going_on([*chain, side])

        return islice((chain for side in sides for chain in going_on([side])), _MOST_CHAINS)
