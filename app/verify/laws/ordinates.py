"""M = H·y: the ordinate lies at the section, between the right two sides, and H is the pole distance."""

from typing import NamedTuple

from app.hand.ordinates import height_at, sides_at
from app.hand.parts import Link, LinkPolygon, Side
from app.verify.audit import EXACT, Audit, Chain
from graphics.construction.operation import Operation
from graphics.construction.readings import multiplier
from graphics.construction.straights import Joining
from graphics.geometry.intersect import sine
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference, references

# A multiplier this near a length of the drawing was taken from that length.
_TYPED = 0.01
_UNKNOWN_DISTANCE = "something other than the pole distance"


class Figure(NamedTuple):
    """The closed figure of a link polygon, where an upright line cuts it."""

    chain: Chain
    x: float
    sides: tuple[Side, Side]
    heights: tuple[float, float]
    distance: float
    """H, as long as it is drawn."""

    @property
    def moment(self) -> float:
        """H·y, without its sign, to the scale of the loads."""
        return abs(self.distance * (self.heights[0] - self.heights[1]) / self.chain.fan.line.steps[0].scale)


def figure_at(audit: Audit, chain: Chain, x: float, base: str | None = None) -> Figure | None:
    """None unless its forces are upright and it is drawn far enough."""
    drawing, fan = audit.drawing, chain.fan
    if any(sine(audit.vector(force), 1j) > EXACT for force in chain.forces) or not fan.line.steps[0].scale:
        return None
    first = next(iter(chain.links))
    stops = drawing.stops(fan, first, audit.construction.inputs[chain.links[first][0]][0])
    links = {ray: Link(fan.ray_to(ray) or "", ray, pieces) for ray, pieces in chain.links.items()}
    polygon = LinkPolygon(fan, [*stops[: len(chain.forces) + 1], stops[-1]], links, chain.closing)
    try:
        sides = sides_at(drawing, polygon, x, base)
    except Invalid:
        return None
    distance = abs((audit.at(fan.pole) - audit.at(fan.line.corners[0])).real)
    heights = height_at(drawing, sides[0].line, x), height_at(drawing, sides[1].line, x)
    return Figure(chain, x, sides, heights, distance)


def check_ordinate(audit: Audit, reading: Operation) -> None:
    """Of a wrong reading that should be H·y."""
    drawing, wanted = audit.drawing, audit.wrong[reading.id].quantity
    section, chains = audit.examiner.section_of(audit.problem, wanted), audit.chains_behind(reading.id)
    line, exact = drawing.straight(section), audit.analysis.exact(wanted)
    if section is None or line is None or exact is None or not chains or not isinstance(reading, Joining):
        return
    if drawing.sheet_of(reading.id) != "form" or sine(line.vector, 1j) > EXACT:
        return
    chain, x = chains[-1], line.origin.real
    if _blame_order(audit, chain, x):
        return
    is_hung = all(audit.is_on_any(bearing.point, chain.lines) for bearing in drawing.bearings)
    base = drawing.loading.base(audit.problem, section) if drawing.loading.chord(audit.problem) else None
    figure = figure_at(audit, chain, x, base if is_hung else None)
    if figure is None:
        return
    allowed = audit.limit * audit.analysis.yardstick(wanted)
    uncut = load_cut_at(audit, chain, x)
    is_true = abs(figure.moment - abs(exact)) <= allowed
    if not is_true and (uncut is None or wanted.dimension != "moment"):
        return
    scale = abs(chain.fan.line.steps[0].scale)
    if blame_misplaced(
        audit, reading, figure, f"the section of {wanted}", allowed * scale / figure.distance / 2
    ):
        return
    if _blame_multiplier(audit, reading, figure, scale):
        return
    if not is_true and uncut is not None:
        blame_uncut(audit, reading.id, uncut)
    else:
        audit.sound.update([reading.start, reading.to])


def load_cut_at(audit: Audit, chain: Chain, x: float) -> Reference | None:
    """The line load, or the strip, that is taken as one force although x lies within it."""
    slack = EXACT * audit.size_of("form")
    for force in references(chain.forces):
        extent = audit.examiner.extent_of(audit.problem, force)
        if extent and extent[0] + slack < x < extent[1] - slack:
            return force
    return None


def blame_uncut(audit: Audit, ordinate: str, force: Reference) -> None:
    """Under a line load the true polygon is a curve, which touches the drawn one at the strips' borders."""
    audit.blame(
        ordinate,
        "too-few-strips",
        f"{audit.say(force)} is taken as one force, but this ordinate cuts through it. That gives the "
        "reactions, but not the height under the load. It needs strips, with a border at the section, and a "
        "new load line of those strips.",
    )


def _blame_order(audit: Audit, chain: Chain, x: float) -> bool:
    """The forces on one side of the section must follow each other on the load line."""
    places = [line.origin.real for force in chain.forces if (line := audit.drawing.straight(force))]
    sides = [place < x for place in places if abs(place - x) > audit.slack("form")]
    if len(places) != len(chain.forces) or sides in (sorted(sides), sorted(sides, reverse=True)):
        return False
    if any(sine(audit.vector(force), 1j) > EXACT for force in chain.forces):
        return False
    ordered = min(
        (sorted(places), sorted(places, reverse=True)),
        key=lambda order: sum(one != other for one, other in zip(order, places, strict=True)),
    )
    step = chain.fan.line.steps[next(index for index, place in enumerate(places) if place != ordered[index])]
    audit.blame(
        step.head,
        "wrong-order",
        f"{audit.say(step.force)} is laid off out of turn, so the polygon doubles back and its ordinates are "
        "no moments. Lay off the loads in their order along the span.",
    )
    return True


def blame_misplaced(audit: Audit, ordinate: Joining, figure: Figure, place: str, allowed: float) -> bool:
    """Whether it is blamed for missing the figure's height by more than `allowed`."""
    ends, height = (ordinate.start, ordinate.to), abs(figure.heights[0] - figure.heights[1])
    vector = audit.vector(ordinate.id)
    if abs(abs(vector.imag if ordinate.along else vector) - height) <= allowed:
        return False
    names = [
        f"link {audit.number(figure.chain.fan, side.link.slot)}" if side.link else audit.say(side.line)
        for side in figure.sides
    ]
    cure = f"There it must run upright from {names[0]} to {names[1]}."
    corners = [complex(figure.x, height) for height in figure.heights]
    for end, other in (ends, ends[::-1]):
        for right, opposite in (corners, corners[::-1]):
            if audit.is_free(end) and abs(audit.at(other) - opposite) <= audit.slack("form"):
                off_by = abs(audit.at(end) - right) / audit.size_of("form")
                audit.blame_eye(end, off_by, f"Construct the ordinate at {place}. {cure}")
    astray = [end for end in ends if abs(audit.at(end).real - figure.x) > audit.slack("form")]
    if astray:
        is_end_alone = (
            len(astray) == 1 and audit.users[astray[0]] == [ordinate.id] and astray[0] in audit.by_id
        )
        message = f"this ordinate does not lie at {place}. {cure}"
        audit.blame(astray[0] if is_end_alone else ordinate.id, "wrong-section", message)
    elif (
        any(min(abs(audit.at(end) - corner) for corner in corners) > EXACT * height for end in ends)
        or not vector
    ):
        lines = [side.line for side in figure.sides]
        if vector and any(all(map(audit.is_on, ends, order)) for order in (lines, lines[::-1])):
            return False
        audit.blame(ordinate.id, "wrong-point", f"the ordinate at {place} ends on the wrong line. {cure}")
    return True


def _blame_multiplier(audit: Audit, reading: Operation, figure: Figure, scale: float) -> bool:
    """Whether the ordinate is multiplied by something other than H."""
    used = abs(multiplier(reading, audit.drawing.values) or 0.0) * scale
    if abs(used - figure.distance) <= audit.limit / 2 * figure.distance:
        return False
    wanted = audit.wrong[reading.id].quantity
    if reading.times is None and abs(reading.factor) == 1:
        fault = "is not multiplied by the pole distance"
    else:
        mistaken = mistaken_distance(audit, figure.chain, used)
        if mistaken == _UNKNOWN_DISTANCE and reading.times is not None and abs(reading.factor) == 1:
            return True  # it may be H, wrongly constructed
        fault = f"is multiplied by {mistaken}"
    to_scale = "" if scale == 1 else ", to the scale of the load line"
    audit.blame(
        reading.id,
        "wrong-scale",
        f"the ordinate for {wanted} {fault}. It gives {wanted} as H·y, where the pole distance H is measured "
        f"from the pole square to the load line{to_scale}.",
    )
    return True


def mistaken_distance(audit: Audit, chain: Chain, used: float) -> str:
    """What was taken for the pole distance of a polygon, in words."""
    fan = chain.fan
    lengths = {
        f"the length of ray {audit.number(fan, corner)}": abs(audit.vector(ray))
        for ray, corner in fan.rays.items()
    }
    for other in audit.drawing.fans:
        if other is not fan and (distance := audit.drawing.pole_distance(other)):
            lengths["the distance of another pole"] = abs(distance)
    nearest = min(lengths, key=lambda words: abs(lengths[words] - used))
    return nearest if abs(lengths[nearest] - used) <= _TYPED * used else _UNKNOWN_DISTANCE
