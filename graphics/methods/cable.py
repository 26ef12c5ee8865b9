"""The cable polygon: a link polygon through both ends, whose pole is fixed by what is given."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from graphics.construction import straights
from graphics.construction.caption import quoted
from graphics.construction.draft import Draft
from graphics.construction.notes import Handle
from graphics.construction.operation import Style
from graphics.geometry.scales import round_up
from graphics.methods.cable_plan import PlannedFunicular
from graphics.methods.cable_pole import Hanging, Span
from graphics.methods.funicular import KnownForce, Links
from graphics.methods.options import InStrips
from solvers.problems.cable import END_FORCES, Cable, Weight
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference

STRIPS = 20

# The strips' weights have settled when a redrawing shifts less than this share of their sum.
_SETTLED = 1e-3
_MOST_REDRAWINGS = 12
# A cable of given length is weighed at a pole distance that is rounded to at least this share of itself.
_ROUNDING_OF_H = 0.005
_MOST_QUOTED = 4


class CablePolygon(InStrips, frozen=True, tag="cable-polygon"):
    """Each line load, and the cable's own weight, is cut into `strips`."""


class _OwnWeight:
    """The weight of each strip, which hangs on the shape: so it is measured off one polygon for the next."""

    def __init__(self, span: Span) -> None:
        self.span = span
        self.sheet = sheet = span.sheet
        with sheet.step() as step:
            self._per_length = sheet.constant(span.cable.weight, "line load")
            borders = [span.left, *(span.on_line(span.chord, x) for x in span.plan.borders[1:-1]), span.right]
            self._middles = [sheet.divide(start, end, hidden=True) for start, end in pairwise(borders)]
            with sheet.scaffold():
                for border in borders[1:-1]:
                    sheet.divide(border, border, style="link")
            self._weights, whole = self._weigh(borders)
            self._mark_first(borders)
            step.say(
                f"Cut the span into {len(self._middles)} strips, narrower where the cable will be steep. As "
                f"a first guess, share its weight by their lengths along the chord: {whole}."
            )

    def _mark_first(self, borders: Sequence[str]) -> str:
        return self.sheet.mark(borders[0], borders[1], "s₁")

    def _weigh(self, borders: Sequence[str]) -> tuple[list[str], str]:
        """The weights of the straights between these points, and words that quote them."""
        sheet = self.sheet
        pieces = [sheet.segment(start, end, hidden=True) for start, end in pairwise(borders)]
        per_length = self._per_length
        if self.span.cable.given.length is not None:  # the whole weight is known, and only its shares are not
            per_length = sheet.compute(
                "a * b / c", per_length, Reference("given", "length"), sheet.total(pieces)
            )
        weights = [sheet.compute("a * b", piece, per_length) for piece in pieces]
        whole = sheet.total(weights)
        return weights, f"the first takes {quoted(weights[0], 'force')} of {quoted(whole, 'force')}"

    def actions(self) -> list[KnownForce]:
        """All the loads from left to right, with the strips as they were last weighed."""
        sheet, found = self.sheet, []
        for load in self.span.plan.loads:
            force: str
            if isinstance(load.source, int):
                middle, weight = self._middles[load.source], self._weights[load.source]
                force = sheet.add(straights.Weight(middle, weight, id=sheet.id, hidden=True))
            else:
                force = load.source
            found.append(KnownForce(force, force))
        return found

    def settle(self) -> None:
        """Redraw the polygon until its strips weigh what they were taken to weigh."""
        for number in range(1, _MOST_REDRAWINGS + 1):
            shift = self.sheet.number(self._redraw(number))
            if shift < _SETTLED * sum(map(self.sheet.number, self._weights)):
                return
        self.sheet.marks.notes.append(
            f"The cable's own weight has not settled in {_MOST_REDRAWINGS} redrawings, so the drawn values "
            "may be off. Give its sag or its length instead."
        )

    def _redraw(self, number: int) -> str:
        """Hang the loads, and weigh the strips on that shape. Gives by how much they have changed."""
        sheet, span = self.sheet, self.span
        with sheet.step() as step:
            with sheet.aside():
                hanging = Hanging(span, self.actions(), brief=True)
                if span.cable.given.length is None:
                    pole, how = hanging.find_pole(), "to meet what is given, at"
                else:
                    rounding = round_up(_ROUNDING_OF_H * span.plan.thrust)
                    guess = sheet.constant(round(span.plan.thrust / rounding) * rounding, "force")
                    pole, how = hanging.pole_at(guess), "at a guessed"
                links = hanging.links_from(pole)
                thrust = sheet.segment(hanging.foot_of(pole), pole, hidden=True)
                inner = [span.on_polygon(links, x) for x in span.plan.borders[1:-1]]
                borders = [span.left, *inner, span.right]
                sheet.polygon(borders, closed=False, style="bold")
            with sheet.scaffold():
                sheet.polygon(borders, closed=False, style="thin")
            before = self._weights
            self._weights, whole = self._weigh(borders)
            changes = [sheet.compute("abs(a - b)", *two) for two in zip(before, self._weights, strict=True)]
            shift = sheet.total(changes)
            first = quoted(self._mark_first(borders), "length")
            step.say(
                f"Weighing {number}: hang those loads, {how} H = {quoted(thrust, 'force')}. Measure the "
                f"strips on that shape, from s₁ = {first} on, and weigh them anew: {whole}. They change by "
                f"{quoted(shift, 'force')} in all."
            )
        return shift


def _draw_cable(hanging: Hanging, pole: str) -> Links:
    sheet, span = hanging.sheet, hanging.span
    with sheet.step() as step:
        links = hanging.links_from(pole)
        end = sheet.meet(links.lines[-1], sheet.parallel(span.right, Y_AXIS, hidden=True), hidden=True)
        style: Style = "compression" if span.cable.arch else "tension"
        noun = "arch" if span.cable.arch else "cable"
        polygon = sheet.polygon([span.left, *links.corners, end], closed=False, style=style)
        sheet.marks.named["cable"] = [polygon]
        first, last = (sheet.segment(pole, hanging.corners[index], hidden=True) for index in (0, -1))
        step.say(
            f"Draw the rays from P, the first {quoted(first, 'force')} and the last {quoted(last, 'force')}, "
            f"and their links from the left end. This polygon is the {noun}."
        )
    return links


def _listed(readings: Sequence[tuple[Quantity, str]]) -> str:
    """The first few, each as its name and its value."""
    return ", ".join(
        f"{wanted} = {quoted(source, wanted.dimension, signed=True)}"
        for wanted, source in readings[:_MOST_QUOTED]
    )


def _measure(hanging: Hanging, pole: str, links: Links, heights: Sequence[Quantity]) -> None:
    sheet, span = hanging.sheet, hanging.span
    with sheet.step() as step:
        thrust = sheet.segment(hanging.foot_of(pole), pole, style="dashed", reads=Quantity("H"))
        farthest = max(hanging.corners, key=lambda corner: abs(sheet.at(corner) - sheet.at(pole)))
        largest = sheet.segment(pole, farthest, style="link", reads=Quantity("Tmax"))
        x = span.plan.deepest_x
        ordinate = span.on_line(span.chord, x), span.on_polygon(links, x)
        # A given sag has its dimension already.
        is_given = span.cable.given.sag is not None
        sag = sheet.segment(*ordinate, style="dashed", reads=Quantity("sag"), hidden=is_given)
        length = sheet.total(span.length(links), reads=Quantity("length"))
        step.say(
            f"The pole's distance is H = {quoted(thrust, 'force')}, and the longest ray is Tmax = "
            f"{quoted(largest, 'force')}. Measure the sag, {quoted(sag, 'length')}, and add up the links, "
            f"{quoted(length, 'length')}."
        )
    if not heights:
        return
    with sheet.step() as step:
        readings = []
        for wanted in heights:
            x = float(wanted.of)
            foot, point = span.on_line(X_AXIS, x), span.on_polygon(links, x)
            sheet.mark(foot, point, "y")
            height = sheet.component(sheet.segment(foot, point, hidden=True), Y_AXIS, reads=wanted)
            readings.append((wanted, height))
        step.say(f"Measure the heights from the x axis: {_listed(readings)}.")


def _reaction(hanging: Hanging, pole: str, end: str) -> tuple[str, str]:
    """Its tail and head. A load on the end itself is in no link, so it is added to the outer ray."""
    cable = hanging.span.cable
    is_left = cable.is_left(end)
    side = 0 if is_left else -1
    corner = hanging.corners[side]
    for name, load in cable.loads.items():
        if isinstance(load, Weight) and load.x == cable.ends[side].real:
            corner = hanging.sheet.lay_off(corner, Reference("load", name), -1.0 if is_left else 1.0)
    return (pole, corner) if is_left else (corner, pole)


def _read_rays(hanging: Hanging, pole: str, forces: Sequence[Quantity]) -> None:
    sheet = hanging.sheet
    with sheet.step() as step:
        readings = []
        for wanted in forces:
            if wanted.symbol == "T":
                corner = hanging.corners[hanging.span.plan.link_at(float(wanted.of))]
                source = sheet.segment(pole, corner, style="link", reads=wanted)
            elif wanted.symbol == "R":
                source = sheet.segment(*_reaction(hanging, pole, wanted.of), reads=wanted)
            else:
                with sheet.fleeting():
                    whole = sheet.segment(*_reaction(hanging, pole, wanted.of), style="reaction")
                source = sheet.component(whole, X_AXIS if wanted.symbol == "Rx" else Y_AXIS, reads=wanted)
            readings.append((wanted, source))
        step.say(
            f"Each ray is the force in its link, and the outer rays are the reactions: {_listed(readings)}."
        )


def draw(sheet: Draft, cable: Cable, options: CablePolygon, ask: Sequence[Quantity]) -> None:
    """A trial polygon gives the line on which the pole must lie, and what is given picks its point."""
    # A given that no polygon meets shows as a thrust that is not finite, which the plan refuses.
    with np.errstate(divide="ignore", invalid="ignore"):
        asked_xs = [float(wanted.of) for wanted in ask if wanted.symbol in ("y", "T")]
        plan = PlannedFunicular(sheet, cable, options.strips or STRIPS, asked_xs)
    span = Span(sheet, cable, plan)
    if cable.weight:
        own_weight = _OwnWeight(span)
        own_weight.settle()
        actions = own_weight.actions()
    else:
        actions = [
            KnownForce(load.source, load.source) for load in plan.loads if isinstance(load.source, str)
        ]
    hanging = Hanging(span, actions)
    pole = hanging.find_pole()
    sheet.marks.handles[pole] = Handle("thrust")
    sheet.marks.named["r"] = [hanging.cut]
    links = _draw_cable(hanging, pole)
    _measure(hanging, pole, links, [wanted for wanted in ask if wanted.symbol == "y"])
    _read_rays(hanging, pole, [wanted for wanted in ask if wanted.symbol in ("T", *END_FORCES)])
