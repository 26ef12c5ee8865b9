"""Hint's plans for a cable: a trial polygon, the true pole, and what is measured off its polygon."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from msgspec.structs import replace

from app.contract.tutor import Plan
from app.hand.load_line import draw_pole, pole_at_distance, pole_distance_of, side_for_pole
from app.hand.ordinates import height_at
from app.hand.parts import Fan, LinkPolygon, LoadLine
from app.hand.strips import USUAL_STRIPS
from app.kinds.cable.loading import CHORD, SAG, THROUGH, upright_at
from app.kinds.common.tutor import PolygonTutor
from app.verify.analysis import Analysis
from app.verify.hints.laying import FINE_STRIPS, is_in_turn, loads_laid_off
from app.verify.hints.linking import (
    closed,
    divided,
    end_of,
    parallel_drawn,
    point_at,
    point_on_link,
    with_links,
    with_pole,
    with_rays,
)
from app.verify.hints.work import Work, in_a_sentence, right_readings
from graphics.construction.curves import Circle
from graphics.construction.points import Meet
from graphics.construction.straights import Ruler
from graphics.geometry.intersect import meetings
from graphics.geometry.shapes import Arc
from solvers.problems.cable import Cable, Spread
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference, references

PULL = Quantity("H")
# A pole on the right line, at a distance within this share of the true one, is the true pole.
_TRUE_PULL = 0.02


class CableTutor(PolygonTutor[Cable]):
    def plans(self, analysis: Analysis, problem: Cable, wanted: Quantity) -> Sequence[Plan]:
        """A given length or lowest level, and the cable's own weight, are met by trial and not by a move."""
        given = problem.given
        if (
            problem.weight
            or given.length is not None
            or given.lowest is not None
            or not analysis.drawing.loads
        ):
            return ()
        return [partial(_measure, problem)]


def _measure(cable: Cable, work: Work) -> None:
    line, goal = _load_line(cable, work), work.goal
    pole = _true_pole(cable, work, line)
    if goal == PULL:
        _pull(work, with_rays(work, line, pole))
    if goal.symbol == "Tmax":
        far = max(line.corners, key=lambda corner: abs(work.at(corner) - work.at(pole)))
        with_rays(work, line, pole)
        work.segment(pole, far, reads=goal)
        raise work.lacking_reading()
    first, last = _ends(work, line)
    polygon = with_links(work, with_rays(work, line, pole), {0: first, len(line.steps): last})
    if goal.symbol == "length":
        _length(work, polygon)
    x = _deepest(cable, work, polygon, CHORD) if goal.symbol == "sag" else float(goal.of)
    section, link = upright_at(x), _link_at(work, polygon, x)
    on_cable = work.crossing(section, link, hidden=True)
    if goal.symbol == "sag":
        work.segment(work.crossing(section, CHORD, hidden=True), on_cable, style="bold", reads=goal)
        look, spot, button = (
            "the cable. Where is it furthest from the chord?",
            "its deepest point",
            "It is the sag",
        )
    else:
        level = work.meet(section, X_AXIS, hidden=True)
        work.add(Ruler(level, on_cable, id=work.id, reads=goal, along=Y_AXIS))
        look, spot, button = (
            f"where the cable crosses {work.words(section)}.",
            "that line",
            f"Measure {goal} here",
        )
    raise work.lacking(
        look, [link], f"With Ordinate, click {work.words(link)} at {spot}, and press “{button}”."
    )


def _load_line(cable: Cable, work: Work) -> LoadLine:
    """A line load is cut where a height is taken inside it, and finely where the whole curve matters."""
    drawing, sought = work.drawing, work.drawing.document.ask or work.wanted
    is_fine = cable.given.sag is not None or any(wanted.symbol in ("sag", "length") for wanted in sought)
    places = [float(wanted.of) for wanted in sought if wanted.symbol == "y"]
    places += (cable.given.through or ())[:1]
    in_strips = [
        Reference("load", name)
        for name, load in cable.loads.items()
        if isinstance(load, Spread) and (is_fine or any(min(load.x) < x < max(load.x) for x in places))
    ]

    def serves(forces: Sequence[str]) -> bool:
        laid = {step.force for line in drawing.load_lines for step in line.steps}
        return is_in_turn(drawing, forces) and laid.intersection(forces).isdisjoint(in_strips)

    return loads_laid_off(work, in_strips, FINE_STRIPS if is_fine else USUAL_STRIPS, serves)


def _is_backward(work: Work, line: LoadLine) -> bool:
    first, last = (work.straight(line.steps[index].force).origin.real for index in (0, -1))
    return first > last


def _ends(work: Work, line: LoadLine) -> list[Reference]:
    """That of the first link, then that of the last."""
    return [bearing.point for bearing in work.drawing.bearings][:: -1 if _is_backward(work, line) else 1]


def _link_at(work: Work, polygon: LinkPolygon, x: float) -> str:
    line = polygon.fan.line
    lefts = sum(work.straight(step.force).origin.real < x for step in line.steps)
    return polygon.links[len(line.steps) - lefts if _is_backward(work, line) else lefts].pieces[0]


def _deepest(cable: Cable, work: Work, polygon: LinkPolygon, base: str) -> float:
    """The polygon touches the true curve under a single load and at the borders of the strips."""
    places: list[float] = []
    for force in references(step.force for step in polygon.fan.line.steps):
        load = cable.loads[force.name]
        places += (force.at or load.x) if isinstance(load, Spread) else [load.x]
    drawing = work.drawing
    return max(
        places,
        key=lambda x: abs(height_at(drawing, _link_at(work, polygon, x), x) - height_at(drawing, base, x)),
    )


def _true_pole(cable: Cable, work: Work, line: LoadLine) -> str:
    """The exact H serves only to know the pole when the student has found it."""
    first, last = map(work.at, _ends(work, line))
    share = sum(
        work.vector(step.force) * (last - work.straight(step.force).origin).real / (last - first).real
        for step in line.steps
    )
    reach = (
        side_for_pole(work.drawing, line)
        * (work.analysis.exact(PULL) or 0.0)
        * (last - first)
        / (last - first).real
    )
    place = work.at(line.corners[0]) + share + reach
    if (pole := point_at(work, place, reach, _TRUE_PULL)) is not None:
        return pole
    trial = with_links(work, with_pole(work, line))
    ends = end_of(work, trial, False), end_of(work, trial, True)
    closing = closed(
        work, trial, *ends, "the two ends of your trial polygon. What stands for the chord there?"
    )
    cut = divided(work, trial, closing)
    if cable.given.tension is not None:
        _pole_for_tension(work, line, cut, place)
    known = right_readings(work.analysis).get(PULL)
    if cable.given.H is None and known is None:
        _pole_for_depth(cable, work, trial, closing)
    pull = Reference("given", "H") if known is None else known.source
    draw_pole(work, line, pole_at_distance(work, line, pull, side_for_pole(work.drawing, line)))
    if _is_backward(work, line) or known is not None:
        side = "right" if side_for_pole(work.drawing, line) > 0 else "left"
        task = (
            f"With Parallel, click the chord, then {work.words(cut)}. With Pole, click on that parallel, "
            f"at the distance H to the {side} of the load line."
        )
    else:
        task = "With Pole, type the given H and press Enter. The pole goes on the parallel to the chord."
    raise work.lacking(_on_the_locus(work, cut), [cut], task)


def _on_the_locus(work: Work, cut: str) -> str:
    return f"{work.words(cut)}. Every polygon through both ends has its pole on one line through it."


def _pole_for_depth(cable: Cable, work: Work, trial: LinkPolygon, closing: str) -> None:
    """H = H₁·y / f."""
    through, line = cable.given.through, trial.fan.line
    x = through[0] if through else _deepest(cable, work, trial, closing)
    section, link = upright_at(x), _link_at(work, trial, x)
    distance = pole_distance_of(work, trial.fan)
    ends = work.crossing(section, link, hidden=True), work.crossing(section, closing, hidden=True)
    height, depth = work.join(*ends, style="bold", label="y ="), str(SAG)
    if through:
        on_chord = work.meet(CHORD, Reference("plumb", THROUGH.name), hidden=True)
        depth = work.joining(on_chord, THROUGH) or work.add(Ruler(on_chord, THROUGH, id=work.id, label="f"))
    pull = work.compute("a * b / c", distance, height, depth)
    draw_pole(work, line, pole_at_distance(work, line, pull, side_for_pole(work.drawing, line)))
    work.change(work.operations[-1].id, reads=PULL, label="")
    spot = "on the vertical through the given point" if through else "where it is deepest"
    raise work.lacking(
        "the depth of your trial polygon, and the depth that is given. H·y is the same for every pole.",
        [link, closing],
        f"With Ordinate, click in the trial polygon {spot}, and press the button that finds H = H₁·y / f.",
    )


def _pole_for_tension(work: Work, line: LoadLine, cut: str, place: complex) -> None:
    task = parallel_drawn(work, cut, CHORD, style="dashed")
    locus = work.parallel(cut, CHORD)
    far = max(line.corners, key=lambda corner: abs(work.at(corner) - place))
    circle = work.add(Circle(far, radius=Reference("given", "tension"), id=work.id, style="thin"))
    arc = work.value(circle)
    assert isinstance(arc, Arc)
    found = meetings(work.straight(locus), arc) or [place]
    is_second = abs(found[-1] - place) < abs(found[0] - place)
    draw_pole(work, line, work.add(Meet((locus, circle), 1 if is_second else 0, id=work.id)))
    raise work.lacking(
        _on_the_locus(work, cut),
        [cut, far],
        f"{task}With Circle, click {work.words(far)} and type the given greatest force. With Pole, click "
        "where the circle cuts the parallel to the chord.",
    )


def _pull(work: Work, fan: Fan) -> None:
    distance = pole_distance_of(work, fan)
    work.read(distance, replace(work.operation(distance), reads=PULL))
    pole = work.words(fan.pole)
    raise work.lacking(
        f"{pole}. What have all its rays in common?",
        [fan.pole],
        f"With Perpendicular, click the load line, then {pole}. With Segment, join its foot to the pole, and "
        "press “It is H”.",
    )


def _length(work: Work, polygon: LinkPolygon) -> None:
    steps = polygon.fan.line.steps
    inner = [
        point_on_link(work, polygon.links[slot].pieces[0], step.force) for slot, step in enumerate(steps)
    ]
    corners = [end_of(work, polygon, False), *inner, end_of(work, polygon, True)]
    sides = [work.segment(start, end, hidden=True) for start, end in pairwise(corners)]
    work.total(sides, reads=work.goal)
    raise work.lacking(
        "the links of the cable, from one end to the other.",
        polygon.lines,
        "With Calculate, click one link after another, type the sum of their letters, and read it as "
        f"{in_a_sentence(work.analysis, work.goal)}.",
    )
