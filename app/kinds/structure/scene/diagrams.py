"""The diagram of N, V or M along the members, with its signs and values."""

from collections.abc import Collection, Mapping

import numpy as np

from app.kinds.structure.scene.along import NOISE, Samples, beams_of, exact_samples, is_reached, samples
from app.kinds.structure.scene.legends import convention, legend
from app.kinds.structure.scene.notable import Notable, lobes, notable_values
from app.scene.amounts import common_unit, in_unit, shown_sign
from app.scene.pens import GHOST
from app.scene.stage import Stage
from graphics.display import symbols
from graphics.display.plate import Font, Ink, Label, Pen, Plate, text_size
from graphics.geometry.shapes import Arc
from solvers.problems import typeset
from solvers.problems.axis import Points, Reals
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Structure
from solvers.structure.solve import StructureSolution

INKS: dict[str, Ink] = {"N": "compression", "V": "accent", "M": "link"}
OF_A_TRUSS = "The bars of a truss have no shear and no moment."
# The greatest ordinate on the structure itself, as a share of its size. N is broad, so it is kept lower.
_HEIGHTS = {"N": 0.07, "V": 0.1, "M": 0.13}
# A member whose normal rises by less than this is upright.
_UPRIGHT = 1e-6
# In pixels: the ring round a sign, the least lobe that holds one, and equal values that count as one.
_SIGN_RADIUS, _LEAST_HEIGHT, _LEAST_LENGTH = 5, 13, 18
_SAME_SPOT = 6


class Diagram:
    """One of N, V and M over all the beams, with the sign and on the side that the document asks for."""

    def __init__(
        self, stage: Stage, structure: Structure, symbol: str, beams: Mapping[str, Samples], is_drawn: bool
    ) -> None:
        self._stage, self._structure, self.symbol, self.is_drawn = stage, structure, symbol, is_drawn
        self._sign = shown_sign(stage.document, symbol)
        self._beams = {name: (beam.at, self._sign * getattr(beam, symbol)) for name, beam in beams.items()}
        self.largest = max((float(abs(values).max()) for _, values in self._beams.values()), default=0.0)
        arm = structure.size() if symbol == "M" else 1
        self.is_nil = self.largest <= NOISE * stage.largest_force * arm
        dimension = Quantity(symbol).dimension
        self._size = max(self.largest, stage.analysis.scale(dimension))
        self._unit = common_unit(stage.document.units, dimension, self._size)
        self.title = f"{typeset.symbol(symbol)} ({self._unit.symbol})"
        xs = [x for x, _ in structure.nodes.values()]
        self._middle = (min(xs) + max(xs)) / 2
        self._sides = {name: self._side(name) for name in beams}

    def _upward(self, member: str) -> int:
        """1 if the left of a member is its upper side, or a column's outer side; otherwise -1."""
        axis = self._structure.axis(member)
        left = 1j * axis.tangent(0.5)
        if abs(left.imag) > _UPRIGHT:
            return 1 if left.imag > 0 else -1
        return 1 if (left.real > 0) == (axis.start.real > self._middle) else -1

    def _side(self, member: str) -> int:
        """1 if positive values lie to the left of a member. Only the side of M has a meaning."""
        if self.symbol == "M":
            return -1 if self._stage.document.diagrams.moment_side == "tension" else 1
        return self._upward(member)

    def turn_outward(self, but: Collection[str | None] = ()) -> None:
        """Lay most of each member's diagram above it or outside the frame, but for the members named."""
        for member, (_, values) in self._beams.items():
            way = self._upward(member) * (-1 if member in but else 1)
            self._sides[member] = way if values.max() > -values.min() else -way

    def rise(self, member: str, way: int = 1) -> float:
        """How far it reaches above a member or outward (1), or the other way (-1), against the largest."""
        if self.is_nil or member not in self._beams:
            return 0.0
        _, values = self._beams[member]
        return max(float((values * self._sides[member] * self._upward(member) * way).max()), 0) / self.largest

    def text(self, value: float) -> str:
        """A value in the unit of the title."""
        return in_unit(value, self._unit, self._size)

    def draw(self, plate: Plate, height: float, shift: complex = 0j, font: Font = "value") -> list[complex]:
        """With `height` for the largest value, on the structure moved by `shift`. Gives its outline."""
        if self.is_nil:
            return []
        stage, scale = self._stage, height / self.largest
        solution = stage.analysis.solution
        outline: list[complex] = []
        wanted: list[tuple[str, Notable]] = []
        for member, (at, values) in self._beams.items():
            outline += (self._points(member, at, values * scale) + shift).tolist()
            if not is_reached(stage, member):
                continue
            for places, ordinates in lobes(at, values, self.largest):
                self._lobe(plate, member, places, ordinates * scale, shift)
            wanted += [(member, one) for one in notable_values(at, values, self.largest)]
            if self.is_drawn and stage.shows_exact and isinstance(solution, StructureSolution):
                exact = exact_samples(solution, member)
                ordinates = self._sign * getattr(exact, self.symbol) * scale
                plate.path(GHOST, (self._points(member, exact.at, ordinates) + shift).tolist())
        self._write(plate, wanted, scale, shift, font)
        return outline

    def _points(self, member: str, at: Reals, ordinates: Reals | float) -> Points:
        axis = self._structure.axis(member)
        return np.asarray(axis.points(at) + 1j * axis.tangents(at) * self._sides[member] * ordinates)

    def _ink(self, value: float) -> Ink:
        return "tension" if self.symbol == "N" and value > 0 else INKS[self.symbol]

    def _lobe(self, plate: Plate, member: str, at: Reals, ordinates: Reals, shift: complex) -> None:
        """Hatched and outlined, with its sign at its centroid if there is room."""
        base, curve = ((self._points(member, at, by) + shift).tolist() for by in (0.0, ordinates))
        ink = self._ink(float(ordinates.sum()))
        symbols.hatch(plate, ink, base, curve)
        plate.path(Pen(ink, 1.5), [base[0], *curve, base[-1]])
        if (at[-1] - at[0]) * self._structure.axis(member).length < _LEAST_LENGTH * plate.pixel:
            return
        areas = np.diff(at) * abs(ordinates[:-1] + ordinates[1:])
        middle = np.average((at[:-1] + at[1:]) / 2, weights=areas, keepdims=True)
        ordinate = float(np.interp(middle[0], at, ordinates))
        if abs(ordinate) >= _LEAST_HEIGHT * plate.pixel:
            _sign(plate, ink, complex(self._points(member, middle, ordinate / 2)[0]) + shift, ordinate > 0)

    def _exact_peak(self, member: str, at: float, value: float) -> str:
        """A peak that falls between the borders of two strips is drawn short, and must say so."""
        solution = self._stage.analysis.solution
        places, values = self._beams[member]
        is_peak = places[0] < at < places[-1] and value in (values.min(), values.max())
        if not (is_peak and self.is_drawn and isinstance(solution, StructureSolution)):
            return ""
        exact = self._sign * getattr(exact_samples(solution, member), self.symbol)
        text = self.text(float(exact.max() if value == values.max() else exact.min()))
        return "" if text == self.text(value) else f" (exact {text})"

    def _write(
        self, plate: Plate, wanted: list[tuple[str, Notable]], scale: float, shift: complex, font: Font
    ) -> None:
        """The largest come first, to get the best places. Members that end on one value share its text."""
        written: list[tuple[str, complex]] = []
        for member, (at, value, lean) in sorted(wanted, key=lambda entry: -abs(entry[1].value)):
            axis, text = self._structure.axis(member), self.text(value)
            foot, along = axis.point(at) + shift, axis.tangent(at)
            away = 1j * along * self._sides[member] * (1 if value > 0 else -1)
            if any(text == other and abs(foot - spot) < _SAME_SPOT * plate.pixel for other, spot in written):
                continue
            written.append((text, foot))
            text += "" if lean else self._exact_peak(member, at, value)
            # An end value moves in along its own member, so that it is not taken for the next one's.
            size = text_size(text, font) * plate.pixel
            inward = min((abs(along.real) * size.real + abs(along.imag) * size.imag) / 2, axis.length / 4)
            anchor = foot + away * abs(value) * scale + lean * along * inward
            plate.labels.append(Label(text, anchor, font, self._ink(value), away, 4, keeps_side=True))


def _sign(plate: Plate, ink: Ink, at: complex, is_positive: bool) -> None:
    """A plus or a minus in a ring."""
    radius = _SIGN_RADIUS * plate.pixel
    plate.shape(Pen(ink), Arc.circle(at, at + radius))
    for way in (1, 1j) if is_positive else (1,):
        plate.stroke(Pen(ink, 1.4), at - way * 0.6 * radius, at + way * 0.6 * radius)


def chosen_diagram(stage: Stage, structure: Structure) -> Diagram | None:
    """The one to draw on the structure itself, if any. N keeps away from the loads."""
    symbol = stage.display.diagram
    if symbol not in INKS or not stage.reveals_exact:
        return None
    diagram = Diagram(stage, structure, symbol, *samples(stage, structure))
    if symbol == "N":
        diagram.turn_outward(but={load.member for load in structure.loads.values()})
    return diagram


def height_on(structure: Structure, diagram: Diagram) -> float:
    """Of the largest ordinate, on the structure itself."""
    return _HEIGHTS[diagram.symbol] * structure.size()


def draw_on_structure(plate: Plate, stage: Stage, structure: Structure, diagram: Diagram) -> None:
    """With a legend that says what it is, where it comes from, and how to read it."""
    symbol = diagram.symbol
    if not beams_of(structure):
        if symbol != "N":
            legend(plate, OF_A_TRUSS, "muted")
        elif stage.display.step is None:
            legend(plate, f"{diagram.title}; + is tension.", "muted")
        return
    title = f"{diagram.title}, {'drawn' if diagram.is_drawn else 'exact'}"
    nil = f"{typeset.symbol(symbol)} = 0 in every beam"
    legend(plate, title, INKS[symbol], nil if diagram.is_nil else convention(stage.document.diagrams, symbol))
    plate.extent += diagram.draw(plate, height_on(structure, diagram))
