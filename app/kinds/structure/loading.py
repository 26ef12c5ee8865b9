"""A structure's loads and supports, as a link polygon meets them."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from app.contract.loading import Bearing, Loading, PlacedCouple
from app.hand.drawing import HandDrawing
from app.hand.ordinates import Ordinate, ShearStep, is_within
from app.hand.sketch import Choice, Sketch
from graphics.construction.givens import given
from graphics.construction.straights import Weight
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import Straight
from graphics.methods.strips import borders
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Y_AXIS, Reference, reference
from solvers.problems.structure import Couple, LineLoad, Structure

_UPRIGHT = 1e-9


def cut_at(wanted: Quantity) -> Reference:
    """The line through the section where a quantity is taken."""
    return Reference("cut", wanted.of, wanted.at or 0.0)


def _distances(structure: Structure) -> dict[str, float]:
    """Of each joint from the leftmost, along the members."""
    neighbours = defaultdict(list)
    for name, member in structure.members.items():
        length = structure.axis(name).length
        neighbours[member.start].append((member.end, length))
        neighbours[member.end].append((member.start, length))
    start = min(neighbours, key=structure.nodes.__getitem__)
    found, waiting = {start: 0.0}, [start]
    for node in waiting:
        for other, length in neighbours[node]:
            if other not in found:
                found[other] = found[node] + length
                waiting.append(other)
    return found


class StructureLoading(Loading[Structure]):
    def in_order(self, problem: Structure, forces: Sequence[Reference]) -> list[Reference]:
        """Along the beams from the left; on a truss, by x."""
        has_beams = any(member.kind == "beam" for member in problem.members.values())
        distances = _distances(problem) if has_beams else {node: x for node, (x, _) in problem.nodes.items()}

        def place(force: Reference) -> float:
            load = problem.loads[force.name]
            if load.member is None:
                return distances.get(getattr(load, "node", ""), 0.0)
            member, line = problem.members[load.member], given(problem, force)
            at = (
                problem.axis(load.member).fraction_nearest(line.origin)
                if isinstance(line, Straight)
                else getattr(load, "at", 0.0)
            )
            start, end = distances.get(member.start, 0.0), distances.get(member.end, 0.0)
            return start + (end - start) * at

        return sorted(forces, key=place)

    def is_spread(self, problem: Structure, force: Reference) -> bool:
        return isinstance(problem.loads.get(force.name), LineLoad)

    def couples(self, problem: Structure) -> list[PlacedCouple]:
        return [
            PlacedCouple(
                Reference("load", name),
                Reference("plumb", load.node)
                if load.node
                else Reference("cut", load.member or "", load.at or 0.0),
            )
            for name, load in problem.loads.items()
            if isinstance(load, Couple) and load.value
        ]

    def is_upright(self, problem: Structure) -> bool:
        """Whether every load, and every roller's force, is vertical."""
        loads = (given(problem, Reference("load", name)) for name in problem.loads)
        directions = [load.vector for load in loads if isinstance(load, Straight)]
        directions += [support.directions[0] for support in problem.supports.values() if support.slides]
        return all(sine(direction, 1j) <= _UPRIGHT for direction in directions)

    def bearings(self, problem: Structure) -> list[Bearing]:
        """Under upright loads a pin has the vertical through it for its line."""
        is_upright, found = self.is_upright(problem), []
        for node in sorted(problem.supports, key=problem.nodes.__getitem__):
            line = Reference("plumb", node) if is_upright else None
            if problem.supports[node].slides:
                line = Reference("support", node)
            found.append(Bearing(Reference("node", node), line, Quantity("R", node)))
        return found

    def chord(self, problem: Structure) -> Reference | None:
        """An arch or frame on two pins."""
        pins = [node for node, support in problem.supports.items() if support.type == "pin"]
        return Reference("chord", "supports") if len(pins) == len(problem.supports) == 2 else None

    def pole_side(self, problem: Structure) -> float:
        """A line of thrust stands above its supports, so its pole is on the left."""
        heights = [y for _, y in problem.nodes.values()]
        top = max((problem.nodes[node][1] for node in problem.supports), default=0.0)
        return -1.0 if self.chord(problem) and max(heights) > top else 1.0

    def guides(self, problem: Structure, ask: Sequence[Quantity]) -> list[Reference]:
        found = super().guides(problem, ask) + [couple.line for couple in self.couples(problem)]
        if self.is_upright(problem):
            found += [Reference("plumb", node) for node in problem.hinges]
        return [*(cut_at(wanted) for wanted in _at_sections(ask)), *found]

    def strips(
        self, problem: Structure, part: Reference, ask: Sequence[Quantity], count: int
    ) -> list[list[Reference]]:
        """There is a border at each single load and each marked section too."""
        load = problem.loads.get(part.name) if part.kind == "load" else None
        if not isinstance(load, LineLoad):
            return []
        marked = [wanted.at or 0.0 for wanted in _at_sections(ask) if wanted.of == load.member]
        cuts = borders(problem, load.member, count, marked)
        within = [
            (low, high) for low, high in pairwise(cuts) if load.span[0] < (low + high) / 2 < load.span[1]
        ]
        return [[Reference("load", part.name, low, high) for low, high in within]]

    def section(self, problem: Structure, x: float, near: complex) -> Reference | None:
        from scipy.optimize import brentq

        found = []
        for name, member in problem.members.items():
            axis = problem.axis(name)
            low, high = sorted((axis.start.real, axis.end.real))
            slack = _UPRIGHT * axis.length
            if member.kind == "beam" and high - low > slack and low - slack <= x <= high + slack:
                at = min(max((x - axis.start.real) / (axis.end - axis.start).real, 0.0), 1.0)
                if axis.sweep and 0 < at < 1:
                    at = brentq(lambda at, axis=axis: axis.point(at).real - x, 0, 1)
                found.append((abs(axis.point(at) - near), Reference("cut", name, float(f"{at:.12g}"))))
        return min(found)[1] if found else None

    def base(self, problem: Structure, section: Reference) -> Reference | None:
        """A line of thrust is measured from the member's axis."""
        return Reference("tangent", section.name, *section.at)

    def stiffness(self, problem: Structure, section: Reference) -> Reference | None:
        return Reference("EI", section.name) if problem.members[section.name].EI else None

    def ordinate_readings(self, drawing: HandDrawing, problem: Structure, ordinate: Ordinate) -> list[Choice]:
        section = reference(ordinate.section)
        assert section is not None
        first = ordinate.polygon.fan.line.steps[0]
        if isinstance(drawing.strips.get(first.force), Weight):
            wanted = _as_asked(drawing, "uy", section)
            read = partial(_read, ordinate, wanted, -ordinate.sign / first.scale)
            return [Choice(wanted, f"{wanted} = H·y, to the weights' scale", read)]
        axis = problem.axis(section.name)
        sign = ordinate.sign * math.copysign(1, axis.tangent(section.at[0]).real)
        extremes = [
            wanted
            for wanted in drawing.document.ask
            if wanted.symbol in ("Mmax", "Mmin") and wanted.of == section.name
        ]
        return [
            Choice(wanted, f"{wanted} = H·y", partial(_read, ordinate, wanted, sign))
            for wanted in (_as_asked(drawing, "M", section), *extremes)
        ]

    def shear_readings(self, drawing: HandDrawing, problem: Structure, step: ShearStep) -> list[Choice]:
        def read(wanted: Quantity, sketch: Sketch) -> None:
            ends = [sketch.meet(cut_at(wanted), line, hidden=True) for line in (step.base, step.top)]
            sketch.segment(ends[0], ends[1], style="bold", reads=wanted, along=Y_AXIS, factor=1 / step.scale)

        return [
            Choice(wanted, f"Read {wanted} off it", partial(read, wanted))
            for wanted in _at_sections(drawing.document.ask)
            if wanted.symbol == "V" and is_within(drawing, step.field, cut_at(wanted))
        ]


def _at_sections(ask: Sequence[Quantity]) -> list[Quantity]:
    return [wanted for wanted in ask if wanted.at is not None and wanted.symbol != "ordinate"]


def _as_asked(drawing: HandDrawing, symbol: str, section: Reference) -> Quantity:
    """In the spelling of the document, if it asks for it."""
    asked = (
        wanted
        for wanted in _at_sections(drawing.document.ask)
        if wanted.symbol == symbol and cut_at(wanted) == section
    )
    return next(asked, Quantity(symbol, section.name, section.at[0]))


def _read(ordinate: Ordinate, wanted: Quantity, factor: float, sketch: Sketch) -> None:
    sketch.change(
        ordinate.segment, reads=wanted, along=Y_AXIS, times=ordinate.distance, factor=factor, label=""
    )
