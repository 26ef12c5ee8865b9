"""The drawing instruments: what each asks for, and what it draws from that."""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple

from graphics.construction import curves, measures, points, straights
from graphics.construction.draft import Draft, NotApplicable
from graphics.geometry.intersect import meetings
from graphics.geometry.shapes import Path
from solvers.problems.base import cross, dot

# A clicked ratio is rounded to sixtieths, which hold halves, thirds, quarters, fifths and sixths.
_DIVISIONS = 60
Kind = Literal["point", "force point", "straight", "path", "force", "figure", "length", "spot", "words"]


class Want(NamedTuple):
    """One thing that an instrument asks for."""

    kind: Kind
    prompt: str
    anywhere: bool = False
    """Whether it may be on another sheet than the rest."""


class Picked(NamedTuple):
    """The answer to a want: an object's id, or what was typed."""

    id: str
    at: complex
    """Where the pointer was."""
    numbers: tuple[float, ...] = ()
    words: str = ""
    is_shifted: bool = False


class Instrument(NamedTuple):
    """What it asks for, in order, and what it then draws."""

    wants: tuple[Want, ...]
    draw: Callable[..., object]
    """Called with a draft and one Picked for each want."""
    repeats: bool = False
    """The last want is asked again until the first point is picked again."""


def _points(*prompts: str) -> tuple[Want, ...]:
    return tuple(Want("point", prompt) for prompt in prompts)


def _joining(kind: type[straights.Joining], *prompts: str) -> Instrument:
    return Instrument(_points(*prompts), lambda draft, a, b: draft.add(kind(a.id, b.id, id=draft.id)))


def _following(kind: type[straights.Following], prompt: str) -> Instrument:
    wants = (
        Want("straight", prompt, True),
        Want("point", "pick the point that it goes through, on either sheet"),
    )
    return Instrument(wants, lambda draft, line, point: draft.add(kind(point.id, line.id, id=draft.id)))


def _intersection(draft: Draft, first: Picked, second: Picked) -> None:
    path, other = draft.value(first.id), draft.value(second.id)
    found = meetings(path, other) if isinstance(path, Path) and isinstance(other, Path) else []
    if not found:
        raise NotApplicable("These two do not meet. Pick another.")
    is_second = abs(found[-1] - second.at) < abs(found[0] - second.at)
    draft.add(points.Meet((first.id, second.id), 1 if is_second else 0, id=draft.id))


def _two_parallels(draft: Draft, first: Picked, start: Picked, second: Picked, end: Picked) -> None:
    corner = draft.meet(draft.parallel(start.id, first.id), draft.parallel(end.id, second.id))
    if draft.values[corner] is None:
        raise NotApplicable("These two lines are parallel, so they give no point. Press Esc and pick others.")
    draft.segment(start.id, corner)
    draft.segment(corner, end.id)


def _dividers(draft: Draft, length: Picked, start: Picked, line: Picked) -> None:
    way = 1.0 if dot(line.at - draft.at(start.id), draft.vector(line.id)) >= 0 else -1.0
    draft.carry(start.id, line.id, length.numbers[0] if length.numbers else length.id, way)


def _divide(draft: Draft, start: Picked, end: Picked, spot: Picked) -> None:
    first, last = draft.at(start.id), draft.at(end.id)
    ratio = round(_DIVISIONS * ((spot.at - first) / (last - first)).real) / _DIVISIONS
    if spot.numbers:
        ratio = spot.numbers[0] / (sum(spot.numbers) if len(spot.numbers) > 1 else 1)
    draft.divide(start.id, end.id, ratio)


def _arc(draft: Draft, start: Picked, line: Picked, spot: Picked) -> None:
    """Along a tangent t to the end of a chord c: radius = |c|² / (2 cross(t, c))."""
    path = draft.value(line.id)
    assert isinstance(path, Path)
    along, chord = path.tangent(1), spot.at - draft.at(start.id)
    if len(spot.numbers) == 2:
        radius, length = spot.numbers
    elif spot.numbers:
        raise NotApplicable("An arc needs two numbers. Type radius; length, such as 5; 2.")
    else:
        radius = abs(chord) ** 2 / (2 * cross(along, chord))
        length = 2 * radius * math.atan(cross(along, chord) / dot(along, chord))
    draft.add(curves.Arc(start.id, line.id, radius, length, id=draft.id))


_FORCE_POINT = Want("force point", "pick where it starts on the force sheet (Shift lays it off backward)")

POINT = Instrument(_points("click, or type x; y"), lambda draft, point: None)
SEGMENT = _joining(
    straights.Segment, "pick where it starts", "pick where it ends, or type a length or length<angle"
)
LINE = _joining(straights.Line, "pick a point", "pick another point, or type <angle")
RAY = _joining(straights.Ray, "pick where it starts", "pick a point on it, or type <angle")
ARROW = _joining(straights.Arrow, "pick its tail", "pick its tip, or type size<angle")
RULER = _joining(straights.Ruler, "pick a point", "pick the other point")
PARALLEL = _following(straights.Parallel, "pick the line to follow")
PERPENDICULAR = _following(straights.Perpendicular, "pick the line to stand square to")
INTERSECTION = Instrument(
    (Want("path", "pick a line or circle"), Want("path", "pick the other, near the crossing")), _intersection
)
LAY_OFF = Instrument(
    (Want("force", "pick a load or a force", True), _FORCE_POINT),
    lambda draft, force, start: draft.lay_off(start.id, force.id, -1.0 if start.is_shifted else 1.0),
)
TWO_PARALLELS = Instrument(
    (
        Want("straight", "pick the first unknown bar or line", True),
        Want("force point", "pick the point that its parallel goes through"),
        Want("straight", "pick the second unknown bar or line", True),
        Want("force point", "pick the point that its parallel goes through"),
    ),
    _two_parallels,
)
DIVIDERS = Instrument(
    (
        Want("length", "pick a segment to take its length, or type one", True),
        Want("point", "pick the point to carry it from"),
        Want("straight", "pick the line to go along, on the side to go to", True),
    ),
    _dividers,
)
MIDPOINT = Instrument(_points("pick a point", "pick the other"), lambda draft, a, b: draft.divide(a.id, b.id))
DIVIDE = Instrument(
    (*_points("pick a point", "pick the other"), Want("spot", "click between them, or type 1/3 or 2:3")),
    _divide,
)
BISECTOR = Instrument(
    _points("pick a point", "pick the other"),
    lambda draft, a, b: draft.add(straights.Bisector((a.id, b.id), id=draft.id)),
)
_ANGLE = _points("pick a point on one arm", "pick the vertex", "pick a point on the other arm")
ANGLE_BISECTOR = Instrument(
    _ANGLE, lambda draft, a, b, c: draft.add(straights.Bisector((a.id, b.id, c.id), id=draft.id))
)
PROTRACTOR = Instrument(
    _ANGLE, lambda draft, a, b, c: draft.add(measures.Protractor(a.id, b.id, c.id, id=draft.id))
)
CIRCLE = Instrument(
    _points("pick the centre", "pick a point on it, or type the radius"),
    lambda draft, centre, point: draft.add(curves.Circle(centre.id, point.id, id=draft.id)),
)
CIRCLE_THROUGH = Instrument(
    _points("pick a point", "pick a second", "pick a third"),
    lambda draft, a, b, c: draft.add(curves.CircleThrough((a.id, b.id, c.id), id=draft.id)),
)
TANGENT_CIRCLE = Instrument(
    (
        Want("straight", "pick the tangent", True),
        *_points("pick where it touches", "pick another point on it"),
    ),
    lambda draft, line, at, point: draft.add(curves.TangentCircle(at.id, line.id, point.id, id=draft.id)),
)
ARC = Instrument(
    (
        Want("point", "pick where it starts"),
        Want("path", "pick the line or arc that it leaves along", True),
        Want("spot", "click its end, or type radius; length (a positive radius turns left)"),
    ),
    _arc,
)
TANGENT = Instrument(
    (Want("path", "pick an arc, circle or parabola"), Want("point", "pick the point where it touches")),
    lambda draft, path, point: draft.add(straights.Tangent(path.id, point.id, id=draft.id)),
)
PARABOLA = Instrument(
    (
        Want("point", "pick the vertex"),
        Want("straight", "pick a line along its axis", True),
        Want("point", "pick a point on it"),
    ),
    lambda draft, vertex, axis, point: draft.add(curves.Parabola(vertex.id, axis.id, point.id, id=draft.id)),
)
POLYGON = Instrument(
    _points("pick a corner", "pick the next corner; the first one closes it"),
    lambda draft, *corners: draft.polygon([corner.id for corner in corners]),
    repeats=True,
)
AREA = Instrument(
    (Want("figure", "pick the edge of a polygon or circle"),),
    lambda draft, figure: draft.add(measures.Area(figure.id, id=draft.id)),
)
TEXT = Instrument(
    (Want("point", "pick where it goes"), Want("words", "type the text and press Enter")),
    lambda draft, point, words: draft.text([point.id], 1 + 1j, label=words.words),
)


MOMENT = Instrument(
    (
        Want("point", "pick the point that moments are taken about"),
        Want("straight", "pick the line that the force acts along"),
        Want("force", "pick the force: a load, or a segment of the force sheet, as it points", True),
    ),
    lambda draft, about, line, force: draft.moment(about.id, line.id, force.id, label="a"),
)
