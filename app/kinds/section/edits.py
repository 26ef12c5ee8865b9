"""Edits to a section."""

from collections.abc import Collection

from msgspec.structs import replace

from app.document.edits.transform import Motion, fresh_names, with_key_renamed
from solvers.problems.base import Pair
from solvers.problems.reference import Reference
from solvers.problems.section import Part, PolygonPart, Section, WirePart
from solvers.problems.units import Conversion


def with_parts(section: Section, *parts: Part) -> Section:
    """With more parts, under the next free numbers."""
    return Section(section.parts | dict(zip(fresh_names(section.parts), parts, strict=False)))


def removed(section: Section, parts: Collection[Reference]) -> Section:
    """Only whole parts can go."""
    return Section(
        {name: part for name, part in section.parts.items() if Reference("part", name) not in parts}
    )


def moved(section: Section, parts: Collection[Reference], by: complex) -> Section:
    """Whole parts, or single corners. A round part moves by its centre."""
    shift = Motion(by).point

    def moved_point(name: str, index: int, at: Pair) -> Pair:
        is_selected = Reference("part", name) in parts or Reference("vertex", name, index) in parts
        return shift(at) if is_selected else at

    def moved_part(name: str, part: Part) -> Part:
        if isinstance(part, PolygonPart | WirePart):
            return replace(
                part, points=tuple(moved_point(name, index, at) for index, at in enumerate(part.points))
            )
        return replace(part, centre=moved_point(name, 0, part.centre))

    return Section({name: moved_part(name, part) for name, part in section.parts.items()})


def renamed(section: Section, part: Reference, new: str) -> Section:
    """The parts keep their order, which says what a hole is cut from."""
    return Section(with_key_renamed(section.parts, part.name, new))


def converted(section: Section, to: Conversion) -> Section:
    """The same section in other units."""

    def converted_part(part: Part) -> Part:
        if isinstance(part, PolygonPart | WirePart):
            return replace(part, points=tuple(to.pair(at, "length") for at in part.points))
        return replace(part, centre=to.pair(part.centre, "length"), radius=to.number(part.radius, "length"))

    return Section({name: converted_part(part) for name, part in section.parts.items()})
