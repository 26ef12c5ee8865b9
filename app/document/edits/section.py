"""Edits to a section, and the standard profiles."""

from collections.abc import Collection

from msgspec.structs import replace

from app.document.edits.transform import Motion, fresh_names, tidy
from solvers.problems.errors import Invalid
from solvers.problems.section import CirclePart, Part, PolygonPart, Section, WirePart
from solvers.problems.units import Conversion

PROFILES = ("Rectangle", "Tube", "I", "T", "L", "U", "Z")


def profile(kind: str, depth: float, width: float, web: float, flange: float) -> list[Part]:
    """A tube takes its diameter from the depth and its wall from the web."""
    if min(depth, width, web, flange) <= 0 or (
        kind != "Rectangle" and (2 * web > depth if kind == "Tube" else web >= width or 2 * flange >= depth)
    ):
        raise Invalid("Give sizes above zero, with the web and flanges thinner than the profile.")
    if kind == "Tube":
        return [
            CirclePart((0, 0), depth / 2),
            *[CirclePart((0, 0), depth / 2 - web, True)] * (depth > 2 * web),
        ]
    left, right, top = (width - web) / 2, (width + web) / 2, depth - flange
    corners = {
        "Rectangle": [(0, 0), (width, 0), (width, depth), (0, depth)],
        "I": [
            (0, 0),
            (width, 0),
            (width, flange),
            (right, flange),
            (right, top),
            (width, top),
            (width, depth),
            (0, depth),
            (0, top),
            (left, top),
            (left, flange),
            (0, flange),
        ],
        "T": [
            (left, 0),
            (right, 0),
            (right, top),
            (width, top),
            (width, depth),
            (0, depth),
            (0, top),
            (left, top),
        ],
        "L": [(0, 0), (width, 0), (width, flange), (web, flange), (web, depth), (0, depth)],
        "U": [
            (0, 0),
            (width, 0),
            (width, flange),
            (web, flange),
            (web, top),
            (width, top),
            (width, depth),
            (0, depth),
        ],
        "Z": [
            (web - width, 0),
            (web, 0),
            (web, top),
            (width, top),
            (width, depth),
            (0, depth),
            (0, flange),
            (web - width, flange),
        ],
    }
    return [PolygonPart(tuple(tidy(complex(*at)) for at in corners[kind]))]


def with_parts(section: Section, *parts: Part) -> Section:
    return Section(section.parts | dict(zip(fresh_names(section.parts), parts, strict=False)))


def removed(section: Section, keys: Collection[str]) -> Section:
    return Section({name: part for name, part in section.parts.items() if f"part:{name}" not in keys})


def moved(section: Section, keys: Collection[str], by: complex) -> Section:
    def part_of(name: str, part: Part) -> Part:
        shift = Motion(by).point
        if isinstance(part, PolygonPart | WirePart):
            return replace(
                part,
                points=tuple(
                    shift(at) if {f"part:{name}", f"vertex:{name}@{i}"} & {*keys} else at
                    for i, at in enumerate(part.points)
                ),
            )
        return (
            replace(part, centre=shift(part.centre))
            if {f"part:{name}", f"vertex:{name}@0"} & {*keys}
            else part
        )

    return Section({name: part_of(name, part) for name, part in section.parts.items()})


def renamed(section: Section, kind: str, old: str, new: str) -> Section:
    return Section({new if name == old else name: part for name, part in section.parts.items()})


def converted(section: Section, to: Conversion) -> Section:
    def part_of(part: Part) -> Part:
        if isinstance(part, PolygonPart | WirePart):
            return replace(part, points=tuple(to.pair(at, "length") for at in part.points))
        return replace(part, centre=to.pair(part.centre, "length"), radius=to.number(part.radius, "length"))

    return Section({name: part_of(part) for name, part in section.parts.items()})
