"""Biezeno's and Sabathiel's constructions: their fields and their handles."""

import cmath
import math
from collections.abc import Mapping
from itertools import accumulate, pairwise, takewhile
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
from graphics.geometry.shapes import Arc
from graphics.methods.elastica import rod_arcs, sabathiel, sliding
from graphics.methods.elastica.arcs import ELEMENTS, MOST_BEYOND, Biezeno
from graphics.methods.elastica.sabathiel import Sabathiel
from solvers.problems.elastica import BeamGiven, Rod, SlidingBeam
from solvers.problems.units import Conversion


class BiezenosRod(Method[Rod, Biezeno]):
    """The rod as a chain of circular arcs, each with the curvature M/EI."""

    title = "Biezeno's arcs"
    options = Biezeno
    draw = staticmethod(rod_arcs.draw)
    count_option = "elements"
    usual_count = ELEMENTS


class BiezenosBeam(Method[SlidingBeam, Biezeno]):
    """Half of the beam as a chain of circular arcs, from an assumed reaction N."""

    title = "Biezeno's arcs"
    options = Biezeno
    draw = staticmethod(sliding.draw)
    count_option = "elements"
    usual_count = ELEMENTS

    def with_count(self, count: int) -> Mapping[str, object]:
        return {"elements": count, "element": None}

    def converted(self, options: Biezeno, to: Conversion) -> Biezeno:
        reaction, element = to.optional(options.reaction, "force"), to.optional(options.element, "length")
        return replace(options, reaction=reaction, element=element)

    def fields(self, analysis: Analysis, problem: SlidingBeam, options: Biezeno) -> list[Field]:
        document = analysis.document
        axes = Field("Axes of the paper", "flag", options.paper, lambda on: with_options(document, paper=on))
        if problem.EI_along:  # its trials choose N and a, and its curve ends at the midspan
            return [axes]
        reaction, element = options.reaction, options.element
        if analysis.shown is not None:
            reaction, arcs = assumed_curve(analysis.shown)
            element = arcs[0].length
        return [
            positive(
                "Assumed N",
                reaction,
                lambda new: with_options(document, reaction=new),
                "force",
                optional=True,
            ),
            positive(
                "Element a", element, lambda new: with_options(document, element=new), "length", optional=True
            ),
            Field(
                "Past midspan",
                "slider",
                options.beyond,
                lambda new: with_options(document, beyond=new),
                limits=(0, max(80, options.beyond)),
            ),
            axes,
        ]

    def drag_handle(self, document: Document, figure: Figure, key: str, pointer: Pointer) -> Document:
        """The nearest point of the curve that can be the midspan becomes it, and the curve stays.

        The beam is rescaled to its span; in the axes of the paper it takes the curve's own.
        """
        beam, options = document.problem, document.chosen
        assert isinstance(beam, SlidingBeam) and isinstance(options, Biezeno)
        reaction, arcs = assumed_curve(figure)
        slopes = list(accumulate(arc.sweep for arc in arcs))
        spans = [
            2 * ((arc.point(1) - arcs[0].point(0)) * cmath.rect(1, -slope)).real
            for arc, slope in zip(arcs, slopes, strict=True)
        ]
        # Further on the curve has looped, and its mirror image crosses it.
        possible = takewhile(lambda index: spans[index] > 0 and 0 < slopes[index] < math.pi, range(len(arcs)))
        index = min(possible, key=lambda index: abs(arcs[index].point(1) - pointer.at), default=None)
        if index is None:
            return document
        beam = replace(beam, given=BeamGiven(slope=math.degrees(slopes[index])))
        if beam.EI_along:
            return replace(document, problem=beam)
        document = replace(document, problem=replace(beam, span=spans[index]) if options.paper else beam)
        beyond = min(len(arcs) - index - 1, MOST_BEYOND)
        return with_options(
            document, reaction=reaction, element=arcs[0].length, elements=index + 1, beyond=beyond
        )


def assumed_curve(figure: Figure) -> tuple[float, list[Arc]]:
    """The assumed reaction N, and the arcs that were struck for it."""
    named = figure.marks.named
    arcs = [arc for name in named["assumed arcs"] if isinstance(arc := figure.values[name], Arc)]
    return figure.size_of(named["assumed N"][0]), arcs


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
    ratios = (mark.ratio for mark in marks if isinstance(mark, Divide))
    return [figure.size_of(ratio) if isinstance(ratio, str) else ratio for ratio in ratios]


class SabathielByChords(SabathielMethod):
    title = "Sabathiel by chords"
    options = sabathiel.SabathielChords


class SabathielByAreas(SabathielMethod):
    title = "Sabathiel by areas"
    options = sabathiel.SabathielAreas
