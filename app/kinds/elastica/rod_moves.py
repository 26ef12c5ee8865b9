"""Sabathiel's instruments: the force's line, the parabola and circle, an ordinate, and crossing a strip."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from app.canvas.pointer import Pointer
from app.hand.drawing import HandDrawing
from app.hand.sketch import Choice, Sketch
from app.kinds.elastica.telling import TellingMove
from app.tools.tool import Group, Tool, dot
from graphics.construction.caption import quoted
from graphics.construction.curves import Circle, Parabola
from graphics.construction.measures import Compute
from graphics.construction.operation import Operation
from graphics.construction.points import Dividers, Meet
from graphics.construction.straights import Parallel, Perpendicular, Segment
from graphics.methods.elastica import parabola as moves
from graphics.methods.elastica import rod as reading
from graphics.methods.elastica.parabola import Apparatus, ForceLine, Ordinate, Strip
from graphics.methods.elastica.rod import CLAMP, lay_off_force
from graphics.methods.elastica.sabathiel_plan import farthest_line, starts_at_crown
from solvers.problems.base import cross
from solvers.problems.base import dot as along
from solvers.problems.elastica import Rod
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity

# In pixels: how near a click must be to mean the force's line, and to mean an ordinate.
_ON_THE_LINE = 6
_LEVEL_REACH = 30
# Ordinates that differ by less than this share of f are one.
_SAME_ORDINATE = 1e-6


@dataclass
class _Trial:
    """What a hand drawing has for its newest place of the force's line."""

    base: ForceLine
    objects: list[Operation] = field(default_factory=list)
    figure: Apparatus | None = None
    ordinates: list[Ordinate] = field(default_factory=list)
    chords: list[tuple[Segment, Ordinate]] = field(default_factory=list)
    """Each with the ordinate that it reaches."""


def _trial_in(drawing: HandDrawing) -> _Trial | None:
    by_id = drawing.construction.by_id
    trial = None
    for operation in drawing.on("form"):
        if (base := _as_force_line(drawing, operation)) is not None:
            trial = _Trial(base)
        if trial is None:
            continue
        trial.objects.append(operation)
        if isinstance(operation, Parabola):
            trial.figure = _as_apparatus(drawing, trial, operation)
            trial.ordinates, trial.chords = [], []
        elif isinstance(operation, Segment) and trial.figure is not None:
            if operation.start == trial.figure.centre:
                trial.ordinates += filter(None, [_as_ordinate(drawing, trial, operation)])
            elif operation.style == "bold" and isinstance(end := by_id.get(operation.to), Meet):
                trial.chords += [(operation, one) for one in trial.ordinates if one.level in end.of]
    return trial


def _as_force_line(drawing: HandDrawing, line: Operation) -> ForceLine | None:
    """A parallel to the force, through a point that was carried from the clamp."""
    if not isinstance(line, Parallel) or drawing.sheet_of(line.to) != "force":
        return None
    foot = drawing.construction.by_id.get(line.through)
    if not (isinstance(foot, Dividers) and foot.start == CLAMP and isinstance(foot.length, str)):
        return None
    return ForceLine(line.to, foot.to, foot.length, foot.id, line.id)


def _as_apparatus(drawing: HandDrawing, trial: _Trial, parabola: Parabola) -> Apparatus | None:
    """The parabola whose vertex was set off by r·f²/p², with the circle of that radius."""
    by_id = drawing.construction.by_id
    vertex, top = by_id.get(parabola.vertex), by_id.get(parabola.through)
    depth = by_id.get(str(vertex.length)) if isinstance(vertex, Dividers) else None
    circle = next((one for one in reversed(trial.objects) if isinstance(one, Circle)), None)
    if not (isinstance(depth, Compute) and len(depth.of) == 3 and isinstance(top, Meet)):
        return None
    if circle is None or circle.through is None:
        return None
    spoke, distance, p = depth.of
    at_clamp = Ordinate(distance, top.of[0], top.id, circle.through, spoke)
    return Apparatus(trial.base, p, circle.centre, circle.id, parabola.vertex, parabola.id, at_clamp)


def _as_ordinate(drawing: HandDrawing, trial: _Trial, spoke: Segment) -> Ordinate | None:
    """A radius that was reached from a level, by way of the parabola."""
    by_id = drawing.construction.by_id
    rim = by_id.get(spoke.to)
    over = by_id.get(rim.of[0]) if isinstance(rim, Meet) else None
    on_parabola = by_id.get(over.through) if isinstance(over, Perpendicular) else None
    level = by_id.get(on_parabola.of[0]) if isinstance(on_parabola, Meet) else None
    if on_parabola is None or not isinstance(level, Parallel):
        return None
    ends = trial.base.foot, level.through
    y = next((one for one in trial.objects if isinstance(one, Segment) and (one.start, one.to) == ends), None)
    return None if y is None else Ordinate(y.id, level.id, on_parabola.id, spoke.to, spoke.id)


class _RodMove(TellingMove):
    @property
    def rod(self) -> Rod:
        rod = self.drawing.problem
        if not isinstance(rod, Rod):
            raise Invalid("This instrument is for a slender rod.")
        return rod

    def trial(self) -> _Trial:
        if (trial := _trial_in(self.drawing)) is None:
            raise Invalid("Take Force's line first, and put it at a distance from the clamp.")
        return trial

    def figure(self) -> tuple[_Trial, Apparatus]:
        trial = self.trial()
        if trial.figure is None:
            raise Invalid("Take Parabola and circle first, and click on the force's line.")
        return trial, trial.figure

    def offside(self, pointer: Pointer) -> float:
        """How far the pointer is from the clamp, square to the force and toward the side of the bending."""
        force = complex(*self.rod.force)
        if pointer.sheet != "form":
            raise Invalid("Click on the form sheet, beside the rod.")
        return self.rod.side * cross(pointer.at, force / abs(force)) if force else 0.0


class PlacingForceLine(_RodMove):
    undo_text = "Place the force's line"

    def prompt(self) -> str:
        return (
            "type its distance f from the clamp, as 1.5 or as 0.75 l, or click where you guess the tip to be"
        )

    def typed(self, text: str) -> None:
        self.at_once(partial(self._place, self.length_or_share(text, "l", self.rod.length)))

    def move(self, sketch: Sketch, pointer: Pointer) -> None:
        self._place(float(f"{self.offside(pointer):.2g}"), sketch)

    def _place(self, distance: float, sketch: Sketch) -> None:
        rod = self.rod
        if not rod.slenderness or not rod.bearing:
            raise Invalid("This force does not bend the rod, so there is no curve to draw.")
        if not 0 < distance < farthest_line(rod):
            raise Invalid(
                "No curve reaches that line. Put it on the side to which the rod bends, less than "
                f"{self.amount(farthest_line(rod), 'length')} from the clamp."
            )
        if (earlier := _trial_in(self.drawing)) is not None:
            _fade(sketch, earlier)
        tried = sketch.constant(distance, "length", hidden=True)
        moves.force_line(sketch, rod, lay_off_force(sketch), tried)
        self.words = f"The force's line lies f = {quoted(tried, 'length')} from the clamp."


def _fade(sketch: Sketch, trial: _Trial) -> None:
    """Of an earlier trial only the force's line and the curve stay, faint, and it answers nothing."""
    kept = {trial.base.line, *(chord.id for chord, _ in trial.chords)}
    for operation in trial.objects:
        if operation.id in kept:
            sketch.change(operation.id, style="thin")
        else:
            sketch.change(operation.id, hidden=True, reads=None, along=None)


class SettingOut(_RodMove):
    undo_text = "Draw the parabola and circle"

    def prompt(self) -> str:
        return "click on the force's line for the circle's centre, well clear of where the rod will lie"

    def move(self, sketch: Sketch, pointer: Pointer) -> None:
        self.offside(pointer)
        trial = self.trial()
        if trial.figure is not None:
            raise Invalid("This force's line has its parabola and circle. Take Carry over.")
        base = trial.base
        run = along(sketch.at(base.foot) - pointer.at, sketch.vector(base.line))
        figure = moves.apparatus(sketch, self.rod, base, run)
        self.words = (
            f"The circle has r = {quoted(figure.at_clamp.spoke, 'length')}. The parabola is r·y²/p², with "
            f"p = √(2EI/P) = {quoted(figure.p, 'length')}."
        )


class CarryingOver(_RodMove):
    undo_text = "Carry an ordinate over"

    def prompt(self) -> str:
        return "click a level, or type its distance from the force's line, as 0.5 or as 0.7f"

    def typed(self, text: str) -> None:
        trial, _ = self.figure()
        distance = Sketch(self.drawing).number(trial.base.distance)
        self.at_once(partial(self._carry, self.length_or_share(text, "f", distance) / distance))

    def move(self, sketch: Sketch, pointer: Pointer) -> None:
        distance = sketch.number(self.trial().base.distance)
        y = distance - self.offside(pointer)
        self._carry(0.0 if abs(y) < _ON_THE_LINE * pointer.pixel else round(y / distance, 2), sketch)

    def _carry(self, share: float, sketch: Sketch) -> None:
        trial, figure = self.figure()
        distance = sketch.number(trial.base.distance)
        if not 0 <= share < 1:
            raise Invalid(
                "An ordinate is measured from the force's line: from 0 to less than "
                f"{self.amount(distance, 'length')}."
            )
        if any(abs(sketch.number(one.y) / distance - share) < _SAME_ORDINATE for one in trial.ordinates):
            raise Invalid("That ordinate has been carried over. Take another, or cross its strip.")
        ordinate = moves.carry_over(sketch, self.rod, figure, sketch.divide(trial.base.foot, CLAMP, share))
        angle = moves.angle_to(sketch, figure, ordinate.rim)
        self.words = (
            f"At {quoted(ordinate.y, 'length')} from the force's line the tangent has "
            f"θ = {quoted(angle, 'angle')}."
        )


class _CrossingStrip(_RodMove):
    """From the end of the curve so far to the ordinate that is clicked."""

    def prompt(self) -> str:
        return "click the level of the next ordinate, going from the clamp toward the force's line"

    def cross(self, sketch: Sketch, figure: Apparatus, strip: Strip) -> tuple[str, str]:
        """The curve's next point, and words for how it was found."""
        raise NotImplementedError

    def move(self, sketch: Sketch, pointer: Pointer) -> list[Choice]:
        trial, figure = self.figure()
        start, near = (
            (trial.chords[-1][0].to, trial.chords[-1][1]) if trial.chords else (CLAMP, figure.at_clamp)
        )
        if not sketch.number(near.y):
            raise Invalid("This curve has reached the force's line. For another trial, take Force's line.")
        y = sketch.number(trial.base.distance) - self.offside(pointer)
        ahead = [one for one in trial.ordinates if sketch.number(one.y) < sketch.number(near.y)]
        far = min(ahead, key=lambda one: abs(sketch.number(one.y) - y), default=None)
        if far is None or abs(sketch.number(far.y) - y) > _LEVEL_REACH * pointer.pixel:
            raise Invalid("Click an ordinate that the curve has not reached yet. Carry over draws one.")
        angles = [abs(sketch.number(moves.angle_to(sketch, figure, one.rim))) for one in (near, far)]
        strip = Strip(len(trial.chords) + 1, start, near, far, starts_at_crown(*angles))
        end, words = self.cross(sketch, figure, strip)
        chord = sketch.segment(start, end, style="bold")
        if sketch.number(far.y):
            self.words = f"Strip {strip.number}: {words}"
            return []
        chords = [*((one.id, reached) for one, reached in trial.chords), (chord, far)]
        nears = [figure.at_clamp, *(reached for _, reached in trial.chords)]
        arcs = [
            moves.arc_over(sketch, figure, one, left, reached)
            for (one, reached), left in zip(chords, nears, strict=True)
        ]
        length = sketch.total(arcs, hidden=True)
        _note_down(sketch, trial.base, length)
        self.words = (
            f"With f = {quoted(trial.base.distance, 'length')} the curve is "
            f"{quoted(length, 'length')} long; the rod is "
            f"{self.amount(self.rod.length, 'length')}."
        )
        return self.offers(_readings(self.rod, trial.base, end, far), "Measure {}")


def _note_down(sketch: Sketch, base: ForceLine, length: str) -> None:
    """A trial's f and length stay in view, to interpolate from."""
    number = sum(_as_force_line(sketch.drawing, one) is not None for one in sketch.drawing.on("form"))
    for name, value in (("f", base.distance), ("length", length)):
        # It is listed on the sheet of its first term, where there is room.
        sketch.compute("b", base.force, value, label=f"Trial {number}: {name}")


def _readings(
    rod: Rod, base: ForceLine, tip: str, at_tip: Ordinate
) -> dict[Quantity, Callable[[Sketch], object]]:
    return {
        Quantity("tip_x"): lambda sketch: reading.read_tip_x(sketch, CLAMP, tip),
        Quantity("tip_y"): lambda sketch: reading.read_tip_y(sketch, CLAMP, tip),
        Quantity("tip_angle"): lambda sketch: reading.read_tip_angle(sketch, rod, tip, at_tip.spoke),
        Quantity("Mroot"): lambda sketch: sketch.moment(
            CLAMP, base.line, base.force, reads=Quantity("Mroot")
        ),
    }


class CrossingByChord(_CrossingStrip):
    undo_text = "Cross a strip by its chord"

    def cross(self, sketch: Sketch, figure: Apparatus, strip: Strip) -> tuple[str, str]:
        # Only the newest D′ is shown, or the circle would fill with them.
        for operation in self.trial().objects:
            if operation.label == "D′" or operation.style == "closing":
                sketch.change(operation.id, hidden=True)
        sketch.change(strip.near.rim, label=f"{strip.number - 1}′")
        sketch.change(strip.far.rim, label=f"{strip.number}′")
        end, words = moves.cross_by_chord(sketch, figure, strip, hidden=False)
        return end, f"{words}."


class CrossingByArea(_CrossingStrip):
    undo_text = "Cross a strip by its area"

    def cross(self, sketch: Sketch, figure: Apparatus, strip: Strip) -> tuple[str, str]:
        end, words, _, _ = moves.cross_by_area(sketch, self.rod, figure, strip)
        sketch.change(end, hidden=False)
        sketch.segment(end, moves.foot_of(sketch, figure, end), style="thin")
        return end, words


ROD_MOVES = Group(
    "Sabathiel",
    (
        Tool("Force's line", "Ctrl+Shift+F", PlacingForceLine, "M2 21q15 0 15-15M8 6h15|M1 6l8-4v8z"),
        Tool(
            "Parabola and circle", "Ctrl+Shift+U", SettingOut, f"{dot(12, 8, 6)}M12 8q0 9 10 14|{dot(12, 8)}"
        ),
        Tool("Carry over", "Ctrl+Shift+Y", CarryingOver, f"M2 19h16V7M10 3q0 12 12 18|{dot(18, 7, 2.6)}"),
        Tool(
            "Cross by chord", "Ctrl+Shift+H", CrossingByChord, f"M2 6h20M2 18h20M6 18L18 6|{dot(18, 6, 2.6)}"
        ),
        Tool("Cross by area", "Ctrl+Shift+A", CrossingByArea, "M2 3h20M2 21q14 0 19-14|M8 3h7v13l-7 4z"),
    ),
    moves_for=lambda document: isinstance(document.problem, Rod),
)
