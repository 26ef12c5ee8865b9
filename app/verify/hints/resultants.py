"""Plans for a resultant and its place, which for the strips of an area is the centroid."""

from functools import partial

from app.contract.tutor import Plan
from app.hand.drawing import HandDrawing
from app.hand.links import draw_resultant
from app.hand.parts import LoadLine
from app.hand.strips import USUAL_STRIPS
from app.verify.hints.laying import cut_up, laid_off
from app.verify.hints.linking import with_links, with_pole
from app.verify.hints.work import Work, in_a_sentence
from graphics.construction.givens import parts
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference, references


def placed_resultant(work: Work, line: LoadLine) -> tuple[str, str]:
    """The resultant of a load line, and its line of action. What is wanted of them is read."""
    polygon = with_links(work, with_pole(work, line))
    first, last = (polygon.links[slot].pieces[0] for slot in (0, len(line.steps)))
    choices = draw_resultant(work, first, last)
    force = work.segment(line.corners[0], line.corners[-1])
    action = work.parallel(work.crossing(first, last), force)
    is_new, sought = work.has_moved, set(work.wanted)
    taken = [one for one in choices if not sought.isdisjoint([one.quantity, *one.quantity.components])]
    for choice in taken if is_new else ():
        choice.read(work)
    if is_new:
        presses = "".join(f" Then press “{choice.words}”." for choice in taken)
        raise work.lacking(
            f"{work.list_of([first, last])}. Between them they stand for all the forces.",
            [first, last],
            f"With Resultant, click {work.words(first)}, then {work.words(last)}.{presses}",
        )
    for place, axis in work.drawing.loading.places_of(work.problem, work.straight(action)):
        if place in sought:
            next(choice for choice in choices if choice.quantity == place).read(work)
            raise work.lacking(
                f"where the resultant's line meets {work.words(axis)}.",
                [action],
                f"With Ruler, click the origin, then that crossing, and press “It is "
                f"{in_a_sentence(work.analysis, place)}”.",
            )
    return force, action


def centroid_plans(drawing: HandDrawing, wanted: Quantity) -> list[Plan]:
    """For a quantity that is the place of the resultant of some part's strips."""
    loading, problem = drawing.loading, drawing.problem
    part = next((part for part in parts(problem) if part.kind == "part"), None)
    for way in [] if part is None else loading.strips(problem, part, (), USUAL_STRIPS):
        strip = drawing.straight(way[0]) if way else None
        if part and strip and any(place == wanted for place, _ in loading.places_of(problem, strip)):
            return [partial(_centroid, part, way[0].owner)]
    return []


def _centroid(part: Reference, way: Reference, work: Work) -> None:
    strips = [strip for strip in references(work.drawing.strips) if strip.owner == way]
    if not strips:
        again = "It is cut one way, and then the other. " if work.drawing.strips else ""
        cut_up(work, part, USUAL_STRIPS, f"{again}The areas of its strips act like parallel forces.")
    placed_resultant(work, laid_off(work, strips))
