"""Biezeno's and Sabathiel's constructions: their fields and their handles."""

import cmath
import math
from collections.abc import Mapping
from contextlib import suppress
from itertools import pairwise
from typing import Any

from msgspec.structs import replace

from app.canvas.pointer import Pointer
from app.contract.method import Method
from app.document.edits.whole import with_options
from app.document.model import Document
from app.panels.fields.field import Field, button, positive
from app.verify.analysis import Analysis
from app.verify.figure import Figure
from graphics.construction.points import Divide
from graphics.methods.elastica import rod, sabathiel, sliding
from graphics.methods.elastica.arcs import ELEMENTS, Biezeno, end_of_arcs
from graphics.methods.elastica.sabathiel import Sabathiel
from solvers.problems.elastica import BeamGiven, Rod, SlidingBeam
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity


class BiezenosRod(Method[Rod, Biezeno]):
    """The rod as a chain of circular arcs, each with the curvature M/EI."""

    title = "Biezeno's arcs"
    options = Biezeno
    draw = staticmethod(rod.biezeno)
    count_option = "elements"
    usual_count = ELEMENTS


class BiezenosBeam(Method[SlidingBeam, Biezeno]):
    """Half of the beam as a chain of circular arcs, from an assumed reaction N."""

    title = "Biezeno's arcs"
    options = Biezeno
    draw = staticmethod(sliding.draw)
    count_option = "elements"
    usual_count = ELEMENTS

    def fields(self, analysis: Analysis, problem: SlidingBeam, options: Biezeno) -> list[Field]:
        document = analysis.document
        if analysis.shown is None:
            return []
        reaction, element, count = assumption(analysis.shown)
        limits = 0, max(80, options.beyond)
        return [
            positive(
                "Assumed N", reaction, lambda new: from_assumption(document, new, element, count), "force"
            ),
            positive(
                "Element a", element, lambda new: from_assumption(document, reaction, new, count), "length"
            ),
            Field(
                "Past midspan",
                "slider",
                options.beyond,
                lambda new: with_options(document, beyond=new),
                limits=limits,
            ),
            Field("Axes of the paper", "flag", options.paper, lambda on: with_options(document, paper=on)),
        ]

    def drag_handle(self, document: Document, figure: Figure, key: str, pointer: Pointer) -> Document:
        """The nearest point of the curve that can be the midspan becomes it."""
        points = figure.points("points")
        reaction, element, _ = assumption(figure)
        for index in sorted(range(1, len(points)), key=lambda index: abs(points[index] - pointer.at)):
            with suppress(Invalid):
                return from_assumption(document, reaction, element, index, len(points) - 1)
        return document


def assumption(figure: Figure) -> tuple[float, float, int]:
    """The reaction N, the element a, and the number of elements to the midspan, as drawn."""
    count = len(figure.marks.named["curve"])
    reaction = figure.answer(Quantity("N")) or 0.0
    length = figure.answer(Quantity("le")) or 0.0
    return reaction, length / (2 * count), count


def from_assumption(
    document: Document, reaction: float, element: float, count: int, total: int | None = None
) -> Document:
    """The beam that the curve for an assumed N gives, with its midspan after `count` elements."""
    beam, options = document.problem, document.chosen
    assert isinstance(beam, SlidingBeam) and isinstance(options, Biezeno)
    stiffnesses = [beam.stiffness((count - index - 0.5) * element) for index in range(count)]
    point, slope = end_of_arcs(complex(-beam.lean, 1) * reaction, element, stiffnesses)
    span = 2 * (point * cmath.rect(1, -slope)).real
    if span <= 0 or not 0 < slope < math.pi:
        raise Invalid("there the curve has looped, and its mirror image crosses it. Take a smaller value.")
    document = replace(document, problem=replace(beam, span=span, given=BeamGiven(slope=math.degrees(slope))))
    return with_options(document, elements=count, beyond=options.beyond if total is None else total - count)


class SabathielMethod(Method[Rod, Any]):
    """What Sabathiel's two constructions share: ordinates that can be added and dragged."""

    draw = staticmethod(sabathiel.draw)
    usual_count = sabathiel.STRIPS

    def with_count(self, count: int) -> Mapping[str, object]:
        return {"strips": count, "ordinates": None}

    def fields(self, analysis: Analysis, problem: Rod, options: Sabathiel) -> list[Field]:
        document = analysis.document
        shares = _ordinates(analysis.shown) if analysis.shown else []

        def add() -> Document:
            low, high = max(pairwise([0.0, *sorted(shares), 1.0]), key=lambda gap: gap[1] - gap[0])
            return with_options(document, ordinates=(*shares, (low + high) / 2))

        fields = [button("Add an ordinate", add)]
        if options.ordinates is not None:
            fields.append(
                button("Space the ordinates as cosines", lambda: with_options(document, ordinates=None))
            )
        return fields

    def drag_handle(self, document: Document, figure: Figure, key: str, pointer: Pointer) -> Document:
        """An ordinate that is dragged past either end is removed."""
        shares = _ordinates(figure)
        foot = figure.origin_of(key)
        del shares[figure.handles[key].number - 1]
        if 0 < (share := round(((pointer.at - foot) / -foot).real, 4)) < 1:
            shares.append(share)
        return with_options(document, ordinates=tuple(sorted(set(shares))))


def _ordinates(figure: Figure) -> list[float]:
    """The inner ordinates, as shares of the one at the clamp."""
    marks = (
        figure.construction.by_id[key] for key, handle in figure.handles.items() if handle.role == "ordinate"
    )
    return [float(mark.ratio) for mark in marks if isinstance(mark, Divide)]


class SabathielByChords(SabathielMethod):
    title = "Sabathiel by chords"
    options = sabathiel.SabathielChords


class SabathielByAreas(SabathielMethod):
    title = "Sabathiel by areas"
    options = sabathiel.SabathielAreas
