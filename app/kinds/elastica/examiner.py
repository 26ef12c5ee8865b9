"""The elastica's own laws: a midspan must be the given beam's, and a curve must have the rod's length."""

import math
from typing import NamedTuple

from app.contract.examiner import Examiner
from app.verify.audit import Audit
from graphics.construction.curves import Arc
from graphics.construction.measures import Compute, Total
from graphics.construction.operation import Operation
from graphics.construction.points import Dividers, PointOn
from graphics.construction.straights import Parallel, Perpendicular, Segment, Tangent
from graphics.geometry.shapes import magnitude
from graphics.methods.elastica.rod import CLAMP
from solvers.problems.elastica import Rod, SlidingBeam

# The formula by which a midspan's λ is known among the objects.
_LOAD_FACTOR = "a*b^2/(8*c)"
# A midspan may miss the given by this share of the tolerance before that is held against it.
_MIDSPAN_SLACK = 0.25
# As a share of the rod's length; the lessons ask for so much.
_LENGTH_SLACK = 0.002
_QUADRATURE_STEPS = 400


def _newest(audit: Audit, name: str, sort: type[Operation]) -> Operation | None:
    """The last of a sort among what an object is made from."""
    return next((one for one in reversed(audit.ancestry(name).values()) if isinstance(one, sort)), None)


def _size(audit: Audit, name: str) -> float:
    return magnitude(audit.drawing.value(name) or 0.0)


class _Midspan(NamedTuple):
    """A point of Biezeno's curve that was tried, with the measure in which it must match the given beam."""

    point: str
    measure: str
    drawn: float
    given: float

    def fits(self, limit: float) -> bool:
        return abs(self.drawn - self.given) <= _MIDSPAN_SLACK * limit * self.given


def _midspan_of(audit: Audit, beam: SlidingBeam, reading: Operation) -> _Midspan | None:
    """None unless the reading is taken at a tried midspan."""
    level = _newest(audit, reading.id, Tangent)
    if level is None:
        return None
    users = [audit.by_id[name] for name in audit.users[level.id]]
    normal = next((one for one in users if isinstance(one, Perpendicular)), None)
    tried = (
        one
        for one in audit.construction.operations
        if isinstance(one, Compute) and one.formula.replace(" ", "") == _LOAD_FACTOR
    )
    factor = next((one for one in tried if _newest(audit, one.id, Tangent) is level), None)
    if factor is None or normal is None or not isinstance(audit.by_id.get(normal.through), PointOn):
        return None
    drawn, tangent, given = audit.drawing.value(factor.id), audit.vector(level.id), beam.given
    if not isinstance(drawn, float) or not tangent:
        return None
    if given.load is not None:
        return _Midspan(normal.through, "λ = P·l²/8EI", drawn, given.load * beam.span**2 / (8 * beam.EI))
    if given.slope is not None:
        slope = math.degrees(math.atan2(tangent.imag, tangent.real))
        return _Midspan(normal.through, "slope β", slope, given.slope)
    first = next((one for one in audit.ancestry(level.id).values() if isinstance(one, Arc)), None)
    half = (audit.at(normal.through) - audit.at(first.start)) / tangent if first else 0j
    if not half.real > 0:
        return None
    return _Midspan(normal.through, "f/l", -half.imag / (2 * half.real), (given.deflection or 0) / beam.span)


class BeamExaminer(Examiner[SlidingBeam]):
    def examine(self, audit: Audit, problem: SlidingBeam, reading: Operation) -> None:
        midspan = _midspan_of(audit, problem, reading)
        if midspan is None or midspan.fits(audit.limit) or reading.reads == "Pmax":
            return
        how = "larger" if midspan.drawn > midspan.given else "smaller"
        # The reading is blamed and not the point, from which the right midspan may well be reached.
        audit.blame(
            reading.id,
            "not-closed",
            f"{reading.reads} is read at {audit.say(midspan.point)}, which is the midspan of another beam: "
            f"its {midspan.measure} is {how} than the given one. Interpolate between two points that lie on "
            "either side of the given value, and strike a shorter element from the earlier.",
        )

    def advice(self, audit: Audit, problem: SlidingBeam, reading: Operation) -> str | None:
        if _midspan_of(audit, problem, reading) is None or reading.reads == "Pmax":
            return None
        shorter = "check each element's EI, and try shorter elements."
        if problem.given.load is None:
            return f"The midspan fits the given beam, so {shorter}"
        return (
            f"Its λ is the given one. If λ is falling there, take the point before the peak; else {shorter}"
        )


class _Trial(NamedTuple):
    """Sabathiel's curve for one place of the force's line. The misses are shares of the rod's length."""

    line: str
    miss: float
    """By how much the drawn curve is too long."""
    of_line: float
    """The part of that which the true curve for this line has too. The rest is the strips'."""

    @property
    def is_lines_fault(self) -> bool:
        return abs(self.of_line) > abs(self.miss - self.of_line)

    @property
    def cure(self) -> str:
        return f"Try again with a {'smaller' if self.miss > 0 else 'larger'} f"


def _true_length(rod: Rod, distance: float) -> float | None:
    """Of the elastica whose force's line lies so far from the clamp: p/2 · ∫ dθ / √(cos θ − cos θ₀)."""
    p = math.sqrt(2 * rod.EI / abs(complex(*rod.force)))
    at_clamp = math.pi - rod.bearing
    cosine = math.cos(at_clamp) - (distance / p) ** 2
    if not -1 < cosine < math.cos(at_clamp):
        return None
    at_tip = math.acos(cosine)
    total = 0.0
    for step in range(_QUADRATURE_STEPS):
        # With θ₀ − θ growing as t², the integrand stays finite at the tip.
        t = (step + 0.5) / _QUADRATURE_STEPS
        back = (at_tip - at_clamp) * t**2
        total += t / math.sqrt(2 * math.sin(at_tip - back / 2) * math.sin(back / 2))
    return p * (at_tip - at_clamp) * total / _QUADRATURE_STEPS


def _force_line(audit: Audit, name: str) -> tuple[str, str] | None:
    """The force's line from which an object is drawn, and its distance from the clamp."""
    for line in reversed(audit.ancestry(name).values()):
        if isinstance(line, Parallel) and audit.drawing.sheet_of(line.to) == "force":
            foot = audit.by_id.get(line.through)
            if isinstance(foot, Dividers) and foot.start == CLAMP and isinstance(foot.length, str):
                return line.id, foot.length
    return None


def _is_curves_length(audit: Audit, total: Operation) -> bool:
    """Whether it adds the arcs over chords, the first of which starts at the clamp."""
    if not isinstance(total, Total) or not total.hidden or not total.of:
        return False
    arc = audit.by_id.get(total.of[0])
    chord = audit.by_id.get(arc.of[0]) if isinstance(arc, Compute) and arc.of else arc
    return isinstance(chord, Segment) and chord.start == CLAMP


def _trial_of(audit: Audit, rod: Rod, reading: Operation) -> _Trial | None:
    """None unless the reading comes from a curve that has reached the force's line."""
    base = _force_line(audit, reading.id)
    if base is None or not any(rod.force):
        return None
    line, distance = base
    true = _true_length(rod, _size(audit, distance))
    for total in reversed(audit.construction.operations):
        if _is_curves_length(audit, total) and _force_line(audit, total.id) == base:
            drawn = _size(audit, total.id)
            return _Trial(line, drawn / rod.length - 1, true / rod.length - 1) if true and drawn else None
    return None


class RodExaminer(Examiner[Rod]):
    def examine(self, audit: Audit, problem: Rod, reading: Operation) -> None:
        trial = _trial_of(audit, problem, reading)
        if trial is not None and trial.is_lines_fault and abs(trial.miss) > _LENGTH_SLACK:
            audit.blame(
                trial.line,
                "wrong-length",
                f"with the force's line here, the curve is {abs(trial.miss):.1%} "
                f"{'longer' if trial.miss > 0 else 'shorter'} than the rod, so its end is not the tip. "
                f"{trial.cure}, until the lengths agree within {_LENGTH_SLACK:.1%}.",
            )

    def advice(self, audit: Audit, problem: Rod, reading: Operation) -> str | None:
        trial = _trial_of(audit, problem, reading)
        if trial is None:
            return None
        if trial.is_lines_fault:
            return f"If it is measured at the curve's end, the length must agree more closely. {trial.cure}."
        return "If it is measured at the curve's end, the strips are too wide. Draw it in more strips."
