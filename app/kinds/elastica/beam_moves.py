"""Biezeno's instruments: assume the reaction, strike an element, and try a point as the midspan."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import count
from typing import NamedTuple

from app.canvas.pointer import Pointer
from app.document.numbers import parse_number
from app.hand.drawing import HandDrawing
from app.hand.sketch import Choice, Sketch
from app.kinds.elastica.telling import TellingMove
from app.tools.tool import Group, Tool, dot
from graphics.construction.caption import quoted
from graphics.construction.curves import Arc
from graphics.construction.points import PointOn
from graphics.construction.straights import Parallel, Segment, Tangent
from graphics.geometry.shapes import magnitude
from graphics.methods.elastica import arcs, master
from graphics.methods.elastica.arcs import Force
from graphics.methods.elastica.master import Assumption, Midspan
from graphics.methods.elastica.planning import ROUND_LENGTHS, nearest_round
from graphics.methods.elastica.rescaling import SUPPORT
from solvers.problems.elastica import SlidingBeam
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS
from solvers.problems.units import Dimension

# N·l²/EI at about the peak load.
_SUITED_REACTION = 4.2
# Only half the beam is drawn, so at twice the size it fills the given span.
_ENLARGED = 2
# So many of the suggested elements make that span.
_ELEMENTS_TO_A_SPAN = 14
# As a share of that span. A centre further off would draw the view away from the curve.
_REACH = 0.2
# In pixels. Nothing but a point of the curve can be meant, so the nearest is taken from far off.
_POINT_REACH = 45


class _Curve(NamedTuple):
    """The newest assumed reaction of a hand drawing, and the arcs that were struck after it."""

    assumed: Assumption
    arcs_to: dict[str, list[str]]
    """For its start, and for the end of each arc: the arcs that lead there."""


def _curve_in(drawing: HandDrawing) -> _Curve:
    by_id = drawing.construction.by_id
    curve = None
    for operation in drawing.on("form"):
        match operation:
            case Parallel(hidden=False) if (
                isinstance(reaction := by_id.get(operation.to), Segment)
                and drawing.sheet_of(reaction.id) == "force"
            ):
                force = Force(reaction.id, operation.id)
                assumed = Assumption(operation.through, reaction.start, reaction.to, force)
                curve = _Curve(assumed, {operation.through: []})
            case PointOn(at=1.0, hidden=False) if (
                curve and isinstance(arc := by_id.get(operation.of), Arc) and arc.start in curve.arcs_to
            ):
                curve.arcs_to[operation.id] = [*curve.arcs_to[arc.start], arc.id]
    if curve is None:
        raise Invalid("The curve needs a reaction to bend it. Take Assume N first.")
    return curve


class _BeamMove(TellingMove):
    @property
    def beam(self) -> SlidingBeam:
        beam = self.drawing.problem
        if not isinstance(beam, SlidingBeam):
            raise Invalid("This instrument is for a sliding beam.")
        return beam

    def positive(self, text: str, dimension: Dimension) -> float:
        value = parse_number(text, dimension, self.session.committed.units)
        if value <= 0:
            raise Invalid("Type a number greater than zero.")
        return value

    def point_of(self, sketch: Sketch, points: Sequence[str], pointer: Pointer, otherwise: str) -> str:
        """The one that was clicked."""
        nearest = min(reversed(points), key=lambda point: abs(sketch.at(point) - pointer.at), default=None)
        if (
            pointer.sheet != "form"
            or nearest is None
            or pointer.pixels_from(sketch.at(nearest)) > _POINT_REACH
        ):
            raise Invalid(otherwise)
        return nearest


class AssumingReaction(_BeamMove):
    undo_text = "Assume the reaction"

    def _suited(self) -> float:
        return nearest_round(_SUITED_REACTION * self.beam.EI / (_ENLARGED * self.beam.span) ** 2)

    def prompt(self) -> str:
        if not isinstance(self.drawing.problem, SlidingBeam):
            return "open a sliding beam"
        return (
            f"type a round normal reaction, or click a sheet for N = {self.amount(self._suited(), 'force')}"
        )

    def typed(self, text: str) -> None:
        self.at_once(partial(self._assume, self.positive(text, "force")))

    def move(self, sketch: Sketch, pointer: Pointer) -> None:
        self._assume(self._suited(), sketch)

    def finish(self, sketch: Sketch, choices: Sequence[Choice] | None = None) -> None:
        super().finish(sketch, choices)
        self.session.reframed.emit()  # the force sheet's scale was for the given load, and N may be any size

    def _assume(self, reaction: float, sketch: Sketch) -> None:
        drawn = (sketch.values[operation.id] for operation in self.drawing.on("force"))
        clear = max((at.real + 2.5 * reaction for at in drawn if isinstance(at, complex)), default=0.0)
        normal = sketch.constant(reaction, "force", hidden=True)
        assumed = master.assume(sketch, self.beam, SUPPORT, sketch.point("force", complex(clear)), normal)
        master.strike_circle(sketch, assumed, is_whole=bool(self.beam.lean))
        self.words = (
            f"N = {quoted(normal, 'force')} acts at A along y. The curve leaves A along x: take Element."
        )


class StrikingElement(_BeamMove):
    undo_text = "Strike an element"
    _length: float | None = None
    _stiffness: float | None = None

    def _size(self, curve: _Curve) -> float:
        """About the span that the curve will have at the peak load."""
        reaction = self.drawing.straight(curve.assumed.force.segment)
        return (
            math.sqrt(_SUITED_REACTION * self.beam.EI / abs(reaction.vector)) if reaction else self.beam.span
        )

    def _element(self, curve: _Curve) -> float:
        return self._length or self._usual(curve)

    def _usual(self, curve: _Curve) -> float:
        """The element a: as the curve began, or a round length that suits it."""
        for leading in curve.arcs_to.values():
            if leading:
                return magnitude(self.drawing.values[leading[0]] or 0.0)
        return nearest_round(self._size(curve) / _ELEMENTS_TO_A_SPAN, ROUND_LENGTHS)

    def prompt(self) -> str:
        try:
            length = self.amount(self._element(_curve_in(self.drawing)), "length")
        except Invalid:
            return "take Assume N first"
        return f"click A or a point to go on by {length}. Or first type a length, a share as 0.4a, or a; EI"

    def typed(self, text: str) -> None:
        length, _, stiffness = text.partition(";")
        usual = self._usual(_curve_in(self.drawing)) if length.strip().endswith("a") else 0.0
        if (element := self.length_or_share(length, "a", usual)) <= 0:
            raise Invalid("Type a number greater than zero.")
        self._stiffness = self.positive(stiffness, "EI") if stiffness.strip() else None
        self._length = element

    def move(self, sketch: Sketch, pointer: Pointer) -> None:
        curve = _curve_in(self.drawing)
        force = curve.assumed.force
        otherwise = "An element starts at A or at the end of another. Click one of those points."
        start = self.point_of(sketch, list(curve.arcs_to), pointer, otherwise)
        leading = curve.arcs_to[start]
        tangent = sketch.add(Tangent(leading[-1], 1.0, id=sketch.id, hidden=True)) if leading else X_AXIS
        length = sketch.constant(self._element(curve), "length", hidden=True)
        stiffness = sketch.constant(self._stiffness or self.beam.EI, "EI", hidden=True)
        struck = arcs.element(sketch, start, tangent, force, length, stiffness)
        shown = arcs.show_arm_and_centre(sketch, struck, force, _REACH * self._size(curve))
        name = sketch.unused(map(arcs.point_name, count(1)))
        sketch.change(struck.end, label=name, locked=True)
        self.words = f"To {name}: {arcs.told(struck, shown, force, 'R' if self.beam.lean else 'N')}"


class TryingMidspan(_BeamMove):
    undo_text = "Try a midspan"

    def prompt(self) -> str:
        return "click a point of the curve, to see which beam has its midspan there"

    def move(self, sketch: Sketch, pointer: Pointer) -> list[Choice]:
        curve = _curve_in(self.drawing)
        ends = [point for point, leading in curve.arcs_to.items() if leading]
        point = self.point_of(sketch, ends, pointer, "The midspan is the end of an element. Click one.")
        leading = curve.arcs_to[point]
        tangent = sketch.add(Tangent(leading[-1], 1.0, id=sketch.id, hidden=True))
        midspan = master.as_midspan(sketch, self.beam, curve.assumed, point, tangent)
        if sketch.number(midspan.span) <= 0:
            raise Invalid("There the curve has looped, and spans nothing. Click an earlier point.")
        sketch.polygon([curve.assumed.start, midspan.foot, point], closed=False, style="ray")
        name = sketch.operation(point).label or "M"
        label = f"λ at {name}"
        for earlier in self.drawing.on("force"):
            if earlier.label == label:
                sketch.change(earlier.id, hidden=True)
        sketch.change(midspan.load_factor, label=label)
        self.words = f"At {name}, {master.told(midspan)}"
        return self.offers(_readings(self.beam, curve.assumed, leading, midspan), "Midspan: read {}")


def _readings(
    beam: SlidingBeam, assumed: Assumption, leading: Sequence[str], midspan: Midspan
) -> dict[Quantity, Callable[[Sketch], object]]:
    """Of the beam with that midspan, rescaled to the given span."""

    def rescaled(
        formula: str, symbol: str, label: str, measure: Callable[[Sketch], str], sketch: Sketch
    ) -> None:
        span = sketch.constant(beam.span, "length", hidden=True)
        # It is listed on the sheet of its first term, under the values of λ.
        terms = midspan.P, measure(sketch), span, midspan.span
        sketch.compute(formula, *terms, reads=Quantity(symbol), label=label)

    def normal(sketch: Sketch) -> str:
        return sketch.component(assumed.force.segment, Y_AXIS)

    def slope(sketch: Sketch) -> None:
        sketch.change(midspan.slope, hidden=False, reads=Quantity("slope"))

    return {
        Quantity("f"): partial(rescaled, "b * c / d", "f", "rescaled f", lambda sketch: midspan.f),
        Quantity("slope"): slope,
        Quantity("P"): partial(rescaled, "b * (d / c)^2", "P", "rescaled P", lambda sketch: midspan.P),
        Quantity("N"): partial(rescaled, "b * (d / c)^2", "N", "rescaled N", normal),
        Quantity("le"): partial(
            rescaled,
            "2 * b * c / d",
            "le",
            "rescaled length",
            lambda sketch: sketch.total(leading, hidden=True),
        ),
    }


BEAM_MOVES = Group(
    "Biezeno",
    (
        Tool("Assume N", "Ctrl+Shift+N", AssumingReaction, "M16 22V10M16 22a10 10 0 0 1 0-20|M16 6l-4 8h8z"),
        Tool("Element", "Ctrl+Shift+E", StrikingElement, f"M5 20A17 17 0 0 0 19 13L5 3z|{dot(19, 13, 2.5)}"),
        Tool("Midspan", "Ctrl+Shift+M", TryingMidspan, f"M2 7q10 20 20 0M12 3v19|{dot(12, 17, 2.6)}"),
    ),
    moves_for=lambda document: isinstance(document.problem, SlidingBeam),
)
