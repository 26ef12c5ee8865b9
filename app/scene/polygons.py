"""The link polygons in a construction, whichever method drew them, and the numbers of their rays."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from app.scene.pens import GUIDES
from graphics.construction import curves
from graphics.construction.graph import Construction
from graphics.construction.operation import Operation
from graphics.construction.points import Meet
from graphics.construction.straights import Parallel, Segment, Shift

# Of more rays than this only some have a number. No view enters, so both sheets agree.
_MOST_NUMBERS = 9
# With so many the polygon is a curve with values on it, among which more numbers would be taken for values.
_NUMBERS_ON_A_CURVE = 4


class Polygons(NamedTuple):
    """What the rays and links of a construction are."""

    parts: frozenset[str]
    """The poles, rays, links, corners and closing lines, and the lines of action drawn for them."""
    numbers: dict[str, str]
    """Of rays and links. A ray and its links have the same."""
    traced: dict[str, list[str]]
    """For a polygon that is drawn in one stroke, the hidden links that are its sides."""


@lru_cache(maxsize=8)
def polygons_of(construction: Construction, passing: frozenset[str] = frozenset()) -> Polygons:
    """`passing` are the objects that are rubbed out again. A later pole needs no primes on their account."""
    by_id = construction.by_id
    fans: dict[str, list[Segment]] = defaultdict(list)
    links: dict[str, list[Operation]] = defaultdict(list)
    for operation in construction.operations:
        if isinstance(operation, Segment) and operation.style == "ray":
            fans[operation.start].append(operation)
        elif isinstance(operation, Parallel):
            links[operation.to].append(operation)
        elif isinstance(operation, Shift):
            links[operation.force].append(operation)
    fans = {
        pole: rays
        for pole, rays in fans.items()
        if any(
            construction.sheets[link.id] != construction.sheets[pole]
            for ray in rays
            for link in links[ray.id]
        )
    }
    every_link = [link for rays in fans.values() for ray in rays for link in links[ray.id]]
    traced = _traced(construction, every_link)
    seen = {link.id for link in every_link if not link.hidden}.union(*traced.values())
    numbers: dict[str, str] = {}
    lasting = 0
    for rays in fans.values():
        if any(ray.label for ray in rays) or not any(
            link.id in seen for ray in rays for link in links[ray.id]
        ):
            continue
        for ray, number in _numbered(rays, "″" * (lasting // 2) + "′" * (lasting % 2)):
            numbers |= dict.fromkeys([ray.id, *(link.id for link in links[ray.id])], number)
        lasting += rays[0].id not in passing
    parts = _parts(construction, set(fans), {link.id for link in every_link})
    return Polygons(
        frozenset(name for name in parts if name in by_id and by_id[name].style in GUIDES), numbers, traced
    )


def _numbered(rays: list[Segment], primes: str) -> Iterator[tuple[Segment, str]]:
    """From 1 along the load line, as the instruments number them. The first and the last always have one."""
    places = {corner: place for place, corner in enumerate(dict.fromkeys(ray.to for ray in rays))}
    last = len(places) - 1
    stride = 1 if last < _MOST_NUMBERS else math.ceil(last / (_NUMBERS_ON_A_CURVE - 1))
    for ray in rays:
        place = places[ray.to]
        if place in (0, last) or (place % stride == 0 and last - place > stride / 2):
            yield ray, f"{place + 1}{primes}"


def _traced(construction: Construction, links: list[Operation]) -> dict[str, list[str]]:
    ending_at = {
        point: link.id for link in links if link.hidden for point in construction.points_on.get(link.id, ())
    }
    return {
        outline.id: sides
        for outline in construction.on_sheet["form"]
        if isinstance(outline, curves.Polygon) and not outline.hidden and not outline.closed
        if outline.style != "thin"  # a trial
        if (sides := [ending_at[corner] for corner in outline.inputs() if corner in ending_at])
    }


def _parts(construction: Construction, poles: set[str], links: set[str]) -> set[str]:
    found = poles | links
    for operation in construction.operations:
        inputs = construction.inputs[operation.id]
        if operation.reads:
            continue
        if operation.style == "closing" or (isinstance(operation, Segment) and not poles.isdisjoint(inputs)):
            found.add(operation.id)
        elif isinstance(operation, Meet) and not links.isdisjoint(inputs):
            found.update([operation.id, *inputs])
        elif operation.id in links and (start := construction.by_id.get(inputs[0])) and start.style == "link":
            found.update([start.id, *start.inputs()])
    return found
