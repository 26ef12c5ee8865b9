"""A chord of a direction circle has the direction of the force, and the length of its effect."""

from collections import defaultdict
from typing import NamedTuple

from app.kinds.structure.methods.turning import turning_force
from app.verify.audit import EXACT, Audit
from graphics.construction.curves import Circle
from graphics.construction.operation import Operation
from graphics.construction.points import Dividers, LayOff, Meet, Offset
from graphics.construction.straights import Joining, Parallel
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import Arc, magnitude
from graphics.methods.direction.circles import DirectionCircle
from graphics.methods.options import Options
from solvers.problems.base import dot
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference, name_in
from solvers.problems.structure import PointLoad, Structure

SetOff = Dividers | Offset | LayOff


class _Circle(NamedTuple):
    """The exact one: the effect of the force in the direction u is diameter · u."""

    effect: Quantity
    load: Reference
    diameter: complex

    def effect_along(self, direction: complex) -> float:
        return dot(self.diameter, direction) / abs(direction)


def _exact_circle(structure: Structure, options: Options) -> _Circle | None:
    if not isinstance(options, DirectionCircle) or options.effect is None or options.effect.symbol == "R":
        return None
    force = turning_force(structure, options.load)
    level, upright = (force and force.effect_at(options.effect, angle) for angle in (0, 90))
    if force is None or not isinstance(level, float) or not isinstance(upright, float):
        return None
    diameter = complex(level, upright)
    return _Circle(options.effect, Reference("load", force.name), diameter) if diameter else None


def check_senses(audit: Audit, structure: Structure, options: Options, reading: Operation) -> None:
    """Of a right peak. Two chords at right angles give the diameter's length whichever way they point."""
    circle, chords = _exact_circle(structure, options), _chords(audit, reading)
    if circle is None or not chords or not isinstance(reading, Joining):
        return
    # Without a circle through the pole it may be the hypotenuse of the two effects, which needs no senses.
    pole = chords[0].start
    is_struck = any(isinstance(one, Circle) and one.through == pole for one in audit.construction.operations)
    if not is_struck or pole not in (reading.start, reading.to):
        return
    slack = audit.limit * abs(circle.diameter)
    signs = {}
    for chord in chords:
        vector = (audit.at(chord.id) - audit.at(pole)) / (_scale_of(chord) or 1.0)
        if abs(vector) > slack and abs(abs(effect := circle.effect_along(vector)) - abs(vector)) <= slack:
            signs[effect > 0] = chord
    if len(signs) == 2:
        preface = "The diameter has the right length only by luck, and points the wrong way: "
        _blame_side(audit, circle, signs[False], preface)


def _blame_side(audit: Audit, circle: _Circle, chord: SetOff, preface: str = "") -> None:
    pole = audit.by_id.get(chord.start)
    name = f"chord {pole.label}{chord.label}" if pole and pole.label and chord.label else "this chord"
    audit.blame(
        chord.id,
        "wrong-sense",
        f"{preface}{name} is set off to the wrong side of the pole. It goes with the force where "
        f"{circle.effect} is positive, and against it where that is negative.",
    )


def check_circle(audit: Audit, structure: Structure, options: Options, reading: Operation) -> None:
    """Of a wrong peak or worst direction."""
    circle, chords = _exact_circle(structure, options), _chords(audit, reading)
    if circle is None or not chords:
        return
    signs = [_check_chord(audit, structure, circle, chord) for chord in chords]
    if not all(signs):
        return
    if len(set(signs)) > 1:
        mirrored = chords[signs.index(-1)]
        # A measured number brings its own sign, which may be what is wrong.
        if not any(isinstance(audit.drawing.value(name), float) for name in mirrored.inputs()):
            _blame_side(audit, circle, mirrored)
        return
    audit.sound.update(name for chord in chords for name in (chord.id, chord.start))
    if isinstance(reading, Joining) and reading.reads and reading.reads.symbol == "peak":
        _check_diameter(audit, circle, chords[0], signs[0], reading)


def _chords(audit: Audit, reading: Operation) -> list[SetOff]:
    """What is set off from one point in two directions or more, and is no force of a polygon."""
    ancestry, from_point = audit.ancestry(reading.id), defaultdict(list)
    operations = audit.construction.operations
    corners = {one.through for one in operations if isinstance(one, Parallel) and name_in(one.to, "member")}
    for operation in operations:
        if isinstance(operation, SetOff) and corners.isdisjoint((operation.id, operation.start)):
            from_point[operation.start].append(operation)
    for chords in reversed(from_point.values()):
        # What is set off after the circle is found, such as the arm of an angle, is no chord.
        others = {chord.id for chord in chords}
        used = [
            one for one in chords if one.id in ancestry and len(others & audit.ancestry(one.id).keys()) == 1
        ]
        if used and len(chords) > 1:
            return used
    return []


def _scale_of(chord: SetOff) -> float:
    return abs(chord.scale) if isinstance(chord, Dividers) and isinstance(chord.length, str) else 1.0


def _check_chord(audit: Audit, structure: Structure, circle: _Circle, chord: SetOff) -> int:
    """1 if it ends on the circle, -1 if on its mirror image, and 0 if on neither."""
    vector = (audit.at(chord.id) - audit.at(chord.start)) / (_scale_of(chord) or 1.0)
    slack = audit.limit / 4 * abs(circle.diameter)
    measured = chord.length if isinstance(chord, Dividers) and isinstance(chord.length, str) else None
    if not abs(vector) > slack and (not measured or not _turned_force(audit, measured)):
        return 1
    if abs(vector) > slack and abs(abs(circle.effect_along(vector)) - abs(vector)) <= slack:
        return 1 if circle.effect_along(vector) > 0 else -1
    turned = _turned_force(audit, measured) if measured else None
    if measured is None:
        if circle.effect.dimension == "force":
            message = f"this chord is not as long as {circle.effect} is for a force in its direction."
            audit.blame(chord.id, "wrong-length", f"{message} Carry it over from that force's polygon.")
    elif turned is not None:
        return _check_against_polygon(audit, structure, circle, chord, measured, turned)
    return 0


def _turned_force(audit: Audit, effect: str) -> SetOff | None:
    """The force with which the polygon of an effect was begun."""
    ancestry = audit.ancestry(effect).values()
    starts = (
        one for one in ancestry if isinstance(one, SetOff) and audit.drawing.sheet_of(one.id) == "force"
    )
    found = [one for one in starts if audit.is_free(one.start)]
    return found[0] if len(found) == 1 else None


def _check_against_polygon(
    audit: Audit, structure: Structure, circle: _Circle, chord: SetOff, measured: str, turned: SetOff
) -> int:
    force, size = audit.at(turned.id) - audit.at(turned.start), abs(audit.vector(circle.load))
    if not abs(force) > 0:
        return 0
    effect, slack = abs(circle.effect_along(force)), audit.limit / 4 * abs(circle.diameter)
    length = abs(magnitude(audit.drawing.value(measured) or 0.0))
    vector = audit.at(chord.id) - audit.at(chord.start)
    if abs(length - effect) <= slack:
        if length <= slack:
            return 1
        if sine(vector, force) > EXACT:
            audit.blame(
                chord.id,
                "wrong-direction",
                "this chord has the wrong direction. Set it off from the pole parallel to the force whose "
                "polygon it is taken from, and not to a bar.",
            )
    elif abs(abs(force) - size) > audit.limit / 4 * size:
        audit.blame(
            turned.id,
            "wrong-scale",
            f"this force is not as large as {audit.say(circle.load)}. Turn the load, and keep its size.",
        )
    elif _is_triangle_right(audit, structure, circle, measured, turned):
        audit.blame(
            chord.id,
            "wrong-length",
            f"this chord has the wrong length: it is taken from a side of the triangle that is not "
            f"{circle.effect}. Take the side that is parallel to bar {circle.effect.of}.",
        )
    return 0


def _is_triangle_right(
    audit: Audit, structure: Structure, circle: _Circle, side: str, turned: SetOff
) -> bool:
    """For a load on a joint of two bars, one of which has the effect. A wrong parallel is blamed."""
    load = structure.loads[circle.load.name]
    bars = structure.members_at({load.node}) if isinstance(load, PointLoad) and load.node else []
    if len(bars) != 2 or circle.effect.symbol != "N" or circle.effect.of not in bars:
        return False
    ends = {turned.id, turned.start}
    made = [audit.by_id.get(name) for name in audit.construction.inputs.get(side, ())]
    corner = next((point for point in made if isinstance(point, Meet)), None)
    if corner is None:
        return {point.id for point in made if point} == ends
    lines = [line for name in corner.of if isinstance(line := audit.by_id.get(name), Parallel)]
    if {line.through for line in lines} != ends:
        return False
    follows = [
        [bar for bar in bars if audit.drawing.are_parallel(line.id, Reference("member", bar))]
        for line in lines
    ]
    for line, own in zip(lines, follows, strict=True):
        if not own:
            audit.blame(
                line.id,
                "wrong-direction",
                f"this side of the triangle is parallel to {audit.say(line.to)}. The force is held by bars "
                f"{bars[0]} and {bars[1]}, so draw a parallel to each.",
            )
    return all(follows) and follows[0] != follows[1]


def _check_diameter(audit: Audit, circle: _Circle, chord: SetOff, sign: int, reading: Joining) -> None:
    diameter = sign * circle.diameter * _scale_of(chord)
    centre, slack = audit.at(chord.start) + diameter / 2, audit.limit / 4 * abs(diameter)
    radii = sorted(abs(audit.at(end) - centre) for end in (reading.start, reading.to))
    if abs(radii[1] - abs(diameter) / 2) > slack:
        return
    is_on_drawn_circle = all(
        end in audit.sound
        or any(isinstance(audit.drawing.value(path), Arc) for path in audit.construction.inputs.get(end, ()))
        for end in (reading.start, reading.to)
    )
    cure = "The peak is the longest chord: the diameter, from the pole through the centre."
    if radii[0] <= slack:
        audit.blame(reading.id, "wrong-length", f"this is the circle's radius. {cure}")
    elif is_on_drawn_circle and abs(radii[0] - radii[1]) <= slack < abs(diameter) - abs(
        audit.vector(reading.id)
    ):
        audit.blame(reading.id, "wrong-length", f"this chord does not pass through the centre. {cure}")
