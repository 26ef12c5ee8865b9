"""The constructions on one free body: its known forces head to tail, and the ways to close them."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from graphics.construction.draft import Draft
from graphics.geometry.intersect import meet_straights, sine
from graphics.geometry.shapes import Straight
from graphics.methods.funicular import KnownForce, choose_pole, link_polygon
from solvers.problems.base import cross

PARALLEL = 1e-7
"""Lines with a smaller sine between them are parallel."""
# The three-force rule needs a cut no flatter than this, and no further off than so many sizes.
_FLATTEST_CUT, _FAR_OFF = 0.05, 1.5
_NIL = 1e-10


class Chain(NamedTuple):
    """Known forces head to tail. A couple repeats the corner before it."""

    parts: list[KnownForce]
    corners: list[str]


def _passes(line: Straight, point: complex, reach: float) -> bool:
    return abs(cross(line.tangent(0), point - line.origin)) <= reach


def common_point(sheet: Draft, lines: Sequence[str], size: float, tolerance: float = PARALLEL) -> str | None:
    """Where some lines all meet; for a single line, a point of it. None if they do not."""
    straights = [sheet.straight(line) for line in lines]
    cuts = [
        (sine(straights[a].vector, straights[b].vector), a, b) for a, b in combinations(range(len(lines)), 2)
    ]
    cut, first, second = max(cuts, default=(0.0, 0, 0))
    point = meet_straights(straights[first], straights[second]) if cut > tolerance else straights[0].origin
    if point is None or not all(_passes(line, point, tolerance * size) for line in straights):
        return None
    if cut > tolerance:
        return sheet.meet(lines[first], lines[second], hidden=True)
    return sheet.point_on(lines[0], 0.0, hidden=True)


def resultant_line(sheet: Draft, chain: Chain, size: float, may_shift: bool = False) -> str | None:
    """Where the known forces meet in a point; with `may_shift`, also by their moment. None if they cancel."""
    forces = [part for part in chain.parts if part.line]
    tail, head = chain.corners[0], chain.corners[-1]
    if abs(sheet.at(head) - sheet.at(tail)) <= _NIL * max(
        (sheet.number(one.value) for one in forces), default=0
    ):
        return None
    lines = [part.line or "" for part in forces]
    whole = sheet.segment(tail, head, hidden=True)
    point = common_point(sheet, lines, size) if len(forces) == len(chain.parts) else None
    if point is not None:
        return sheet.parallel(point, whole, hidden=True)
    if not may_shift:
        return None
    about = sheet.point_on(lines[0], 0.0, hidden=True)
    through = sheet.parallel(about, whole, hidden=True)
    return sheet.shift(through, whole, moment_of(sheet, chain.parts, about), hidden=True)


def moment_of(sheet: Draft, parts: Sequence[KnownForce], about: str) -> str:
    """Each force times its measured arm, and the couples."""
    terms = []
    for part in parts:
        term = part.value if part.line is None else sheet.moment(about, part.line, part.value)
        terms.append(term if part.sign > 0 else sheet.compute("-a", term))
    return sheet.total(terms) if terms else sheet.constant(0.0, "moment")


def two_parallels(sheet: Draft, chain: Chain, first: str, second: str | None) -> str:
    """The corner between a side along `first` from the chain's head, and one along `second` to its tail.

    Without a second, the first closes the polygon as nearly as it can.
    """
    tail, head = chain.corners[0], chain.corners[-1]
    with sheet.scaffold():
        onward = sheet.parallel(head, first, style="thin")
        back = (
            sheet.parallel(tail, second, style="thin")
            if second
            else sheet.perpendicular(tail, first, hidden=True)
        )
    return sheet.meet(onward, back, hidden=True)


def about_a_point(sheet: Draft, chain: Chain, line: str, point: str, size: float) -> tuple[str, str]:
    """The head of the force along a line, where all other sought forces pass through a point.

    Also gives the construction's name.
    """
    known = resultant_line(sheet, chain, size)
    if known is not None and sine(sheet.vector(known), sheet.vector(line)) > _FLATTEST_CUT:
        crossing = meet_straights(sheet.straight(known), sheet.straight(line))
        if crossing is not None and abs(crossing - sheet.at(point)) < _FAR_OFF * size:
            with sheet.scaffold():
                meeting = sheet.meet(_dotted(sheet, known), _dotted(sheet, line), style="link")
                third = sheet.line(point, meeting, style="dashed")
                sheet.meet(third, sheet.perpendicular(point, third, hidden=True), hidden=True)
            return two_parallels(sheet, chain, line, third), "the three-force rule"
    with sheet.scaffold():
        fan = choose_pole(sheet, chain.parts, chain.corners, None, [line], is_handle=False)
        links = link_polygon(sheet, fan, point)
        end = sheet.meet(links.lines[-1], _dotted(sheet, line), style="link")
        closing = sheet.segment(point, end, style="closing")
        ray = sheet.parallel(fan.pole, closing, style="closing")
        onward = sheet.parallel(chain.corners[-1], line, style="thin")
    return sheet.meet(ray, onward, hidden=True), "a link polygon"


def _dotted(sheet: Draft, line: str) -> str:
    return sheet.parallel(sheet.point_on(line, 0.0, hidden=True), line, style="dotted")
