"""Moves that draw a link polygon: a link, the closing line, a resultant, the hatching."""

from functools import partial

from app.contract.loading import PlacedCouple
from app.hand.drawing import HandDrawing
from app.hand.load_line import primes
from app.hand.parts import Fan, Link, LinkPolygon
from app.hand.sketch import Choice, Sketch, roman
from graphics.construction.givens import parts
from graphics.construction.straights import Parallel, Ruler
from graphics.geometry.intersect import meet_straights
from graphics.geometry.shapes import Straight, outline
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference, is_reference, reference

# A polygon that may start anywhere keeps this share of the span clear below the problem.
_CLEARANCE = 0.22
_NEVER_MEETS = "That link never meets the next line of action, as they are parallel. Move the pole a little."


def polygon_of(drawing: HandDrawing, fan: Fan) -> LinkPolygon | None:
    """The newest that is drawn from these rays."""
    return next((polygon for polygon in reversed(drawing.polygons) if polygon.fan is fan), None)


def draw_link(sketch: Sketch, ray: str, start: str | None = None) -> str:
    """Parallel to the ray, from the last corner to the next line of action, be it the right ray or not.

    With `start`, or with no link so far, it begins a polygon.
    """
    drawing = sketch.drawing
    fan = drawing.fan_of(ray)
    if fan is None:
        raise Invalid("That is no ray. Click one of the lines from the pole to the load line.")
    polygon, own = polygon_of(drawing, fan), fan.rays[ray]
    if start is not None or polygon is None:
        return _first_link(sketch, fan, ray, start or _usual_start(sketch, fan, own))
    low, high, last = min(polygon.links), max(polygon.links), len(fan.line.steps)
    if low > 0 and (own == low - 1 or high == last):
        slot, neighbour, near, far = low - 1, polygon.links[low], low, low - 1
    elif high < last:
        slot, neighbour, near, far = high + 1, polygon.links[high], high + 1, high + 2
    else:
        raise Invalid(
            "This polygon has all its links. To begin another, click a point of the form sheet first."
        )
    corner = corner_of(sketch, polygon, neighbour, near)
    link = sketch.parallel(corner, ray, style="link", label=_number(drawing, fan, own))
    _run_to(sketch, fan, polygon.stops, link, ray, slot, far)
    return link


def _number(drawing: HandDrawing, fan: Fan, corner: int) -> str:
    return f"{corner + 1}{primes(drawing, fan)}"


def _first_link(sketch: Sketch, fan: Fan, ray: str, start: str) -> str:
    drawing, slot = sketch.settled(), fan.rays[ray]
    stops = drawing.stops(fan, slot, start)
    link = sketch.parallel(start, ray, style="link", label=_number(sketch.drawing, fan, slot))
    ends = [stop for stop in (slot, slot + 1) if stops[stop] and not drawing.lies_on(start, stops[stop])]
    for stop in ends:
        _run_to(sketch, fan, stops, link, ray, slot, stop, with_couples=len(ends) == 1)
    return link


def _usual_start(sketch: Sketch, fan: Fan, slot: int) -> str:
    """A pin whose force has no known line; else a point of the link's first line, clear of the problem."""
    drawing, last = sketch.drawing, len(fan.line.steps)
    is_outer = slot in (0, last)
    pins = [bearing.point for bearing in drawing.bearings if bearing.line is None]
    if is_outer and pins:
        first, other = drawing.outer_bearings(fan, slot, None)
        own = (first if slot == 0 else other).point
        return own if own in pins else pins[0]
    stops = drawing.stops(fan, slot, None)
    line = (stops[-1] or stops[-2]) if slot == last else (stops[slot] or stops[slot + 1])
    if line is None:
        raise Invalid("These forces have no lines of action here. Click the point where the polygon starts.")
    if is_outer and drawing.loading.chord(drawing.problem):
        first, other = drawing.outer_bearings(fan, slot, None)
        return (first if slot == 0 else other).point
    straight = sketch.straight(line)
    at = straight.locate(straight.origin + _drop(sketch, fan, stops, slot, straight))
    return sketch.point_on(line, at, style="link")


def _drop(sketch: Sketch, fan: Fan, stops: list[str | None], slot: int, line: Straight) -> complex:
    """How far down its line the polygon must start, so that all of it hangs clear of what is there."""
    drawing, pole = sketch.drawing, sketch.at(fan.pole)
    lines = [sketch.straight(stop) for stop in stops if stop]
    places = [straight.origin for straight in lines]
    size = max(abs(place - places[0]) for place in places) or 1.0
    if not drawing.is_straight(fan.line):
        return 0j
    down = line.tangent(0) if line.vector.imag <= 0 else -line.tangent(0)
    depths, corner = [0.0], line.origin
    backward = slot == len(fan.line.steps)
    for index in range(slot, -1, -1) if backward else range(slot, len(stops) - 1):
        stop = stops[index if backward else index + 1]
        ray = Straight(corner, sketch.at(fan.line.corners[index]) - pole)
        if stop and (crossing := meet_straights(ray, sketch.straight(stop))) is not None:
            corner = crossing
            depths.append(((corner - line.origin) / down).real)
    drawn = [at for operation in drawing.on("form") if (at := drawing.point(operation.id)) is not None]
    lowest = max(((place - line.origin) / down).real for place in (*places, *drawn, *_outline(drawing)))
    return down * (lowest + _CLEARANCE * size - min(depths))


def _outline(drawing: HandDrawing) -> list[complex]:
    shapes = (
        drawing.value(part) for part in parts(drawing.problem) if part.kind in ("node", "corner", "part")
    )
    return [point for shape in shapes if shape is not None for point in outline(shape)]


def _couples_between(drawing: HandDrawing, fan: Fan, slot: int) -> list[PlacedCouple]:
    """Those that a link passes, in the order of the problem."""
    couples = (
        {couple.value: couple for couple in drawing.loading.couples(drawing.problem)}
        if drawing.problem
        else {}
    )
    forces = [part for step in fan.line.steps if (part := reference(step.force))]
    if not couples or len(forces) != len(fan.line.steps):
        return []
    order = drawing.loading.in_order(drawing.problem, [*forces, *couples])
    if order.index(forces[0]) > order.index(forces[-1]):
        order.reverse()
    passed, found = 0, []
    for part in order:
        if part not in couples:
            passed += 1
        elif passed == slot:
            found.append(couples[part])
    return found


def _run_to(
    sketch: Sketch,
    fan: Fan,
    stops: list[str | None],
    link: str,
    ray: str,
    slot: int,
    stop: int,
    with_couples: bool = True,
) -> None:
    """Carry a new link on to a stop. A couple M on its way moves it sideways by M / ray."""
    is_forward = stop > slot
    couples = _couples_between(sketch.drawing, fan, slot) if with_couples else []
    is_from_pole = sketch.operation(ray).inputs()[0] == fan.pole
    for couple in couples if is_forward else reversed(couples):
        sketch.meet(link, couple.line, style="link")
        size = couple.value if is_forward == is_from_pole else sketch.compute("-a", couple.value)
        link = sketch.shift(link, ray, size, style="link")
        sketch.meet(link, couple.line, style="link")
    if (line := stops[stop]) is not None:
        is_force = 0 < stop < len(stops) - 1
        label = roman(stop) + primes(sketch.drawing, fan) if is_force else ""
        if sketch.values[sketch.meet(link, line, style="link", label=label)] is None:
            raise Invalid(_NEVER_MEETS)


def corner_of(sketch: Sketch, polygon: LinkPolygon, link: Link, stop: int) -> str:
    """The point where a link meets one of its two stops; it is drawn now if it is not there."""
    drawing, line = sketch.drawing, polygon.stops[stop]
    first = drawing.construction.by_id[link.pieces[0]]
    assert isinstance(first, Parallel)
    made = [point for piece in link.pieces for point in drawing.construction.points_on.get(piece, ())]
    exact = [point for point in made if line in drawing.construction.inputs[point]]
    if line is None:
        return first.through
    for point in (*reversed(exact), first.through, *made):
        if drawing.lies_on(point, line):
            return point
    corner = sketch.meet(link.pieces[-1], line, style="link")
    if sketch.values[corner] is None:
        raise Invalid(_NEVER_MEETS)
    return corner


def draw_closing(sketch: Sketch, start: str, end: str) -> list[Choice]:
    """The closing line between two points of a link polygon, and the ray that divides the load line."""
    if sketch.at(start) == sketch.at(end):
        raise Invalid("A closing line needs two different points. Click the polygon's other end.")
    closing = sketch.segment(start, end, style="closing", label=sketch.next_of("s"))
    drawing = sketch.settled()
    polygon = next((polygon for polygon in drawing.polygons if closing in polygon.closing), None)
    if polygon is None:
        raise Invalid(
            "A closing line joins two points of the link polygon. Click where its outer links meet the "
            "supports' lines."
        )
    fan, corners = polygon.fan, polygon.fan.line.corners
    ray = sketch.parallel(fan.pole, closing, style="closing", label=sketch.operation(closing).label)
    if drawing.is_straight(fan.line) and all(
        drawing.are_parallel(stop, fan.line.steps[0].force) for stop in polygon.stops if stop
    ):
        reactions = sketch.parallel(corners[0], fan.line.steps[0].force, hidden=True)
    elif polygon.stops[-1] or polygon.stops[0]:  # the reaction whose line is known lies next to its outer ray
        corner, line = (
            (corners[-1], polygon.stops[-1]) if polygon.stops[-1] else (corners[0], polygon.stops[0])
        )
        reactions = sketch.parallel(corner, line or "")
    else:
        return []
    cut = sketch.meet(ray, reactions, label=sketch.next_of("r"))
    if sketch.values[cut] is None:
        raise Invalid("That closing line is parallel to the reactions. Click the polygon's two ends.")
    return _reactions(drawing, polygon, cut) if len(polygon.closing) == 1 else []


def _reactions(drawing: HandDrawing, polygon: LinkPolygon, cut: str) -> list[Choice]:
    """They close the force polygon: from the last head to the dividing point, and on to the first tail."""
    if len(drawing.bearings) != 2 or drawing.loading.chord(drawing.problem) or not polygon.is_complete:
        return []
    if not all(is_reference(step.force) for step in polygon.fan.line.steps):
        return []
    slot, link = next(iter(polygon.links.items()))
    first, last = drawing.outer_bearings(polygon.fan, slot, drawing.construction.inputs[link.pieces[0]][0])
    corners = polygon.fan.line.corners
    if first.reaction is None or last.reaction is None:
        return []

    def read(sketch: Sketch) -> None:
        sketch.segment(corners[-1], cut, reads=last.reaction)
        sketch.segment(cut, corners[0], reads=first.reaction)

    names = sorted([first.reaction, last.reaction])
    return [Choice(first.reaction, f"Read the reactions {names[0]} and {names[1]}", read)]


def link_with(drawing: HandDrawing, line: str) -> tuple[LinkPolygon, Link] | None:
    """The link that a line is a piece of."""
    links = ((polygon, link) for polygon in drawing.polygons for link in polygon.links.values())
    return next(((polygon, link) for polygon, link in links if line in link.pieces), None)


def draw_resultant(sketch: Sketch, first: str, second: str) -> list[Choice]:
    """Of the forces between two links: it passes where they meet, and joins the ends of their rays."""
    drawing = sketch.drawing
    found = [link_with(drawing, line) for line in (first, second)]
    if found[0] is None or found[1] is None or found[0][0].fan is not found[1][0].fan or first == second:
        raise Invalid(
            "A resultant lies where two links of one polygon meet. Click the first link, then the last."
        )
    fan = found[0][0].fan
    tail, head = sorted(fan.rays[link.ray] for _, link in (found[0], found[1]))
    crossing = sketch.crossing(first, second, style="link", label=sketch.next_letter("form"))
    if sketch.values[crossing] is None or tail == head:
        raise Invalid("These two links are parallel, so the forces between them make a couple, or nothing.")
    label = sketch.next_of("R")
    force = sketch.segment(fan.line.corners[tail], fan.line.corners[head], style="resultant", label=label)
    line = sketch.parallel(crossing, force, style="resultant", trim=False, label=label)
    if drawing.problem is None:
        return []
    choices = [
        Choice(wanted, f"Measure {wanted}", partial(_read_place, line, wanted, axis), is_besides=True)
        for wanted, axis in drawing.loading.places_of(drawing.problem, sketch.straight(line))
    ]
    if (whole := Quantity("R")) in drawing.problem.whole_forces():
        choices.insert(
            0,
            Choice(
                whole,
                "Read its size",
                lambda after: after.change(force, reads=whole, label=""),
                is_besides=True,
            ),
        )
    return choices


def _read_place(line: str, wanted: Quantity, axis: Reference, sketch: Sketch) -> None:
    origin = sketch.meet(X_AXIS, Y_AXIS, hidden=True)
    sketch.add(Ruler(origin, sketch.meet(axis, line), id=sketch.id, reads=wanted, along=axis))


def outline_of(sketch: Sketch, polygon: LinkPolygon) -> list[str]:
    """The corners of a complete polygon, in order."""
    points_on, corners = sketch.drawing.construction.points_on, []
    for slot in sorted(polygon.links):
        link = polygon.links[slot]
        corners.append(corner_of(sketch, polygon, link, slot))
        jumps = [
            point
            for before, after in zip(link.pieces, link.pieces[1:], strict=False)
            for point in (points_on[before][:1] if before == link.pieces[0] else points_on[before][1:2])
            + points_on[after][:1]
        ]
        is_forward = sketch.drawing.lies_on(corners[-1], link.pieces[0])
        corners += jumps if is_forward else reversed(jumps)
    last = max(polygon.links)
    return [*corners, corner_of(sketch, polygon, polygon.links[last], last + 1)]
