"""Biezeno's element: go half its length along the tangent, measure the lever arm, and strike an arc."""

import cmath
import math
from collections.abc import Sequence
from typing import Annotated, NamedTuple

from msgspec import Meta

from graphics.construction.curves import Arc
from graphics.construction.draft import Draft
from graphics.construction.points import Centre
from graphics.construction.straights import Ruler, Tangent
from graphics.methods.options import Count, Options

ELEMENTS = 12


class Biezeno(Options, frozen=True, tag="biezeno"):
    elements: Count | None = None
    beyond: Annotated[int, Meta(ge=0, le=2000)] = 0
    paper: bool = False


def rough(force: complex, length: float, stiffnesses: Sequence[float]) -> tuple[complex, float]:
    """The same steps in plain numbers, from the origin along +x: the last point and its slope."""
    point, slope = 0j, 0.0
    for stiffness in stiffnesses:
        half = ((point + cmath.rect(length / 2, slope)).conjugate() * force).imag * length / (2 * stiffness)
        point += cmath.rect(length * (math.sin(half) / half if half else 1.0), slope + half)
        slope += 2 * half
    return point, slope


class Chain(NamedTuple):
    points: list[str]
    tangents: list[str]
    arcs: list[str]
    radii: list[str]


def strike(
    sheet: Draft,
    start: str,
    tangent: str,
    line: str,
    force: str,
    length: float,
    stiffnesses: Sequence[float],
    hidden: bool = False,
) -> Chain:
    """`force` acts along `line`, through the start."""
    chain = Chain([start], [tangent], [], [])
    for number, stiffness in enumerate(stiffnesses, 1):
        caption = (
            f"Element {number}: go a/2 along the tangent, measure the lever arm b to the force's line, and "
            "strike an arc of length a with the radius EI / (force × b)."
        )
        with sheet.step("" if hidden else caption):
            with sheet.fleeting():
                middle = sheet.carry(chain.points[-1], chain.tangents[-1], length / 2, hidden=hidden)
                sheet.segment(chain.points[-1], middle, style="plain", hidden=hidden)
                sheet.add(
                    Ruler(
                        middle,
                        sheet.meet(sheet.perpendicular(middle, line, hidden=True), line, hidden=True),
                        id=sheet.id,
                        label="b",
                        hidden=hidden,
                    )
                )
            # The tiny term keeps the radius finite where the lever arm vanishes.
            radius = sheet.compute(f"-{stiffness!r} / (a - 1e-200)", sheet.moment(middle, line, force))
            arc = sheet.add(
                Arc(
                    chain.points[-1],
                    chain.tangents[-1],
                    radius,
                    length,
                    id=sheet.id,
                    style="bold",
                    hidden=hidden,
                )
            )
            end = sheet.point_on(arc, 1.0, hidden=hidden)
            if not hidden and abs(sheet.number(radius)) < 1e4 * length:
                with sheet.fleeting():
                    centre = sheet.add(Centre(arc, id=sheet.id, label="C"))
                    sheet.polygon([chain.points[-1], centre, end], False, style="thin")
            for kept, one in zip(
                chain, (end, sheet.add(Tangent(arc, 1.0, id=sheet.id, hidden=True)), arc, radius), strict=True
            ):
                kept.append(one)
    return chain
