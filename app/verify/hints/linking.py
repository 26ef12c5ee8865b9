"""Plans from the load line to the closed link polygon: the pole, its rays, the links, the closing line."""

from collections.abc import Mapping
from typing import Unpack

from app.hand import links
from app.hand.drawing import SAME, HandDrawing
from app.hand.load_line import draw_pole, primes
from app.hand.parts import Fan, LinkPolygon, LoadLine
from app.verify.hints.room import unused_point
from app.verify.hints.work import Work
from graphics.construction.draft import Look
from graphics.geometry.intersect import meet_straights, sine
from graphics.geometry.shapes import LINE, Straight
from solvers.problems.base import cross

# A polygon that passes a point within this share of the problem's size was meant to go through it.
_THROUGH = 0.005


def with_pole(work: Work, line: LoadLine) -> Fan:
    """The student's pole for this load line, with all its rays; of several, the one with most links."""
    drawing = work.drawing

    def links_of(fan: Fan) -> int:
        return sum(len(polygon.links) for polygon in drawing.polygons if polygon.fan is fan)

    if fans := [fan for fan in reversed(drawing.fans) if fan.line is line]:
        return with_rays(work, line, max(fans, key=links_of).pole)
    pole = unused_point(drawing)
    if pole is not None and all(
        sine(work.vector(step.force), work.at(pole) - work.at(step.tail)) > SAME for step in line.steps
    ):
        return with_rays(work, line, pole)
    corners = [work.at(corner) for corner in line.corners]
    ends = [work.straight(bearing.line) for bearing in drawing.bearings if bearing.line]
    place = work.tutor.pole(corners, [work.straight(step.force) for step in line.steps], ends)
    draw_pole(work, line, work.point("force", place))
    raise work.lacking(
        "the load line. A link polygon needs a pole, and any pole will do.",
        line.corners,
        f"With Pole, click well to the side of the load line from {work.words(line.corners[0])} to "
        f"{work.words(line.corners[-1])}. That draws a ray to each of its points.",
    )


def with_rays(work: Work, line: LoadLine, pole: str) -> Fan:
    """The fan of a point, with a ray to every corner."""
    drawing = work.drawing
    fan = next((fan for fan in drawing.fans if fan.line is line and drawing.coincide(fan.pole, pole)), None)
    if fan is None:
        name = work.words(pole)
        if any(work.joining(pole, corner) for corner in line.corners):
            return _missing_rays(work, Fan(line, pole))
        label = work.operation(pole).label
        draw_pole(work, line, pole)
        work.change(pole, label=label or work.operation(pole).label)
        raise work.lacking(f"{name}. A pole needs its rays.", [pole], f"With Pole, click {name}.")
    return _missing_rays(work, fan) if len(set(fan.rays.values())) < len(line.corners) else fan


def _missing_rays(work: Work, fan: Fan) -> Fan:
    drawing, bare = work.drawing, []
    marks = primes(drawing, fan if fan.rays else None)
    for index, corner in enumerate(fan.line.corners):
        if fan.ray_to(index) is None and (fan.rays or not work.joining(fan.pole, corner)):
            work.segment(fan.pole, corner, style="ray", label=f"{index + 1}{marks}")
            bare.append(corner)
    pole = work.words(fan.pole)
    raise work.lacking(
        f"{pole}. Has every point of the load line its ray?",
        [fan.pole, *bare],
        f"With Segment, join {pole} to {work.list_of(bare)}.",
    )


def with_links(work: Work, fan: Fan, through: Mapping[int, str] | None = None) -> LinkPolygon:
    """The student's polygon of this fan, complete.

    `through` gives, for outer links by their slot, a point that the polygon must pass.
    """
    polygon, last = links.polygon_of(work.drawing, fan), len(fan.line.steps)
    if polygon is not None and all(
        _passes(work, polygon, slot, point) for slot, point in (through or {}).items()
    ):
        if polygon.is_complete:
            return polygon
        low, high = min(polygon.links), max(polygon.links)
        is_backward = high == last or (low > 0 and next(reversed(polygon.links)) < high)
        slot, near, far = (low - 1, low, low - 1) if is_backward else (high + 1, high + 1, high + 2)
        _next_link(work, polygon, slot, near, far)
    slot, start = next(iter(through.items())) if through else (0, None)
    ray = fan.ray_to(slot) or ""
    link = links.draw_link(work, ray, start)
    if start is None:
        look, clicks = "The link polygon begins with a link parallel to it.", work.words(ray)
    else:
        look = f"Its link must pass through {work.words(start)}."
        clicks = f"{work.words(start)}, then {work.words(ray)}"
    raise work.lacking(
        f"{work.words(ray)}. {look}",
        [ray, *filter(None, [start])],
        f"Draw {work.words(link)}: with Link, click {clicks}.",
    )


def _next_link(work: Work, polygon: LinkPolygon, slot: int, near: int, far: int) -> None:
    ray, before = polygon.fan.ray_to(slot) or "", polygon.links[slot + (1 if near > slot else -1)].pieces[-1]
    force = polygon.fan.line.steps[near - 1].force
    links.draw_link(work, ray)
    stop = polygon.stops[far]
    reach = "" if stop is None else f", and runs to {line_in_words(work, stop)}"
    raise work.lacking(
        f"where {work.words(before)} meets {line_in_words(work, force)}. Which ray comes next?",
        [before, force],
        f"With Link, click {work.words(ray)}. Its link starts on {line_in_words(work, force)}{reach}.",
    )


def line_in_words(work: Work, key: str) -> str:
    """A force's line of action, or any other line."""
    is_force = any(step.force == key for line in work.drawing.load_lines for step in line.steps)
    return f"the line of {work.words(key)}" if is_force else work.words(key)


def _passes(work: Work, polygon: LinkPolygon, slot: int, point: str) -> bool:
    """Whether the link of a slot goes through a point, or will when it is drawn."""
    fan, at = polygon.fan, work.at(point)
    now = min(polygon.links, key=lambda drawn: abs(drawn - slot))
    lines = [work.straight(piece) for piece in polygon.links[now].pieces]
    way = 1 if slot > now else -1
    for following in range(now + way, slot + way, way):
        corner = meet_straights(
            lines[-1], work.straight(fan.line.steps[min(following, following - way)].force)
        )
        if corner is None:
            return False
        lines = [Straight(corner, work.at(fan.line.corners[following]) - work.at(fan.pole), LINE)]
    return any(
        abs(cross(line.tangent(0), at - line.origin)) <= _THROUGH * _size(work.drawing) for line in lines
    )


def _size(drawing: HandDrawing) -> float:
    places = [drawing.point(bearing.point) or 0j for bearing in drawing.bearings]
    return max(abs(place - places[0]) for place in places)


def end_of(work: Work, polygon: LinkPolygon, is_last: bool) -> str:
    """Where an outer link meets its support's line."""
    slot = len(polygon.fan.line.steps) if is_last else 0
    return links.corner_of(work, polygon, polygon.links[slot], slot + is_last)


def point_on_link(work: Work, link: str, line: str) -> str:
    """Where a link crosses a line: the point that it was drawn from, if that is there."""
    start = work.operation(link).inputs()[0]
    return start if work.drawing.lies_on(start, line) else work.crossing(link, line, style="link")


def closed(work: Work, polygon: LinkPolygon, start: str, end: str, look: str) -> str:
    """The closing line between two points of a polygon. `look` is for the first stage."""
    if (closing := work.joining(start, end)) is not None:
        return closing
    clicks = f"{work.words(start)}, then {work.words(end)}"
    links.draw_closing(work, start, end)
    raise work.lacking(
        look,
        [start, end],
        f"With Closing line, click {clicks}. That draws its ray too.",
    )


def divided(work: Work, polygon: LinkPolygon, closing: str, across: tuple[str, str] | None = None) -> str:
    """The point that the ray parallel to a closing line marks.

    It lies on the line through a point and parallel to a line, `across`; by default, on a reaction's.
    """
    fan, drawing = polygon.fan, work.drawing
    corners, force = fan.line.corners, fan.line.steps[0].force
    is_on_load_line = drawing.is_straight(fan.line) and all(
        drawing.are_parallel(stop, force) for stop in polygon.stops if stop
    )
    if is_on_load_line:
        across = corners[0], force
    elif across is None:
        across = (
            (corners[-1], polygon.stops[-1]) if polygon.stops[-1] else (corners[0], polygon.stops[0] or "")
        )
    cut = drawing.dividing_point(fan, closing)
    line = Straight(work.at(across[0]), work.vector(across[1]))
    if cut and abs(cross(line.tangent(0), work.at(cut) - line.origin)) <= drawing.tolerance("force"):
        return cut
    tasks = [parallel_drawn(work, fan.pole, closing, style="closing")]
    ray = work.parallel(fan.pole, closing, style="closing")
    if is_on_load_line:
        reactions, other = work.parallel(*across, hidden=True), "the load line"
    else:
        tasks.append(parallel_drawn(work, *across))
        reactions = work.parallel(*across)
        other = work.words(reactions)
    cut = work.meet(ray, reactions, label=work.next_of("r"))
    if not work.has_moved:
        return cut
    raise work.lacking(
        f"{work.words(closing)}. Like every side of the polygon, it has its ray.",
        [closing, fan.pole],
        f"{''.join(tasks)}With Intersection, click {work.words(ray)} and {other}.",
    )


def parallel_drawn(work: Work, through: str, line: str, **look: Unpack[Look]) -> str:
    """Draw a parallel. Gives the sentence that asks for it, and a space; nothing if it was there."""
    before = len(work.operations)
    work.parallel(through, line, **look)
    if len(work.operations) == before:
        return ""
    return f"With Parallel, click {work.words(line)}, then {work.words(through)}. "


def point_at(work: Work, place: complex, reach: complex, slack: float = _THROUGH) -> str | None:
    """The student's point of the force sheet at a place, if they have one; a pole before any other.

    It may be off along `reach` by the share `slack` of that, and across it only as a pencil would be.
    """
    drawing = work.drawing

    def is_there(name: str) -> bool:
        at = drawing.point(name)
        off = None if at is None else (at - place) / reach
        return off is not None and abs(off.real) <= slack and abs(off.imag) <= _THROUGH

    shown = [one.id for one in drawing.on("force") if one.gives == "point" and not one.hidden]
    return next(filter(is_there, [*(fan.pole for fan in reversed(drawing.fans)), *reversed(shown)]), None)
