"""Modes that draw the parts of a section."""

import cmath
import math

from app.canvas.mode import PREVIEW
from app.canvas.session import Session
from app.document.edits.transform import tidy
from app.kinds.section.edits import with_parts
from app.kinds.section.scene import ROUND_CORNERS
from app.tools.placing import Outlining, Place, Placing
from graphics.display.plate import Plate
from solvers.problems.base import Pair
from solvers.problems.reference import Reference
from solvers.problems.section import (
    ArcWirePart,
    CirclePart,
    Part,
    PolygonPart,
    Section,
    SectorPart,
    WirePart,
    corners,
)


class _Parts(Placing[Section]):
    """A mode that adds parts to a section."""

    kind = Section
    snaps_to = ("vertex",)

    @property
    def is_hole(self) -> bool:
        """Whether Shift is held."""
        return self.pointer is not None and self.pointer.is_shifted

    def add(self, part: Part) -> None:
        """Add a part, and select it."""
        section = with_parts(self.problem, part)
        self.commit("Add a part", section, Reference("part", next(reversed(section.parts))))


class Polygons(_Parts, Outlining[Section]):
    """Adds areas within straight edges."""

    def prompt(self) -> str:
        return "click the corners, or type x; y. The first corner closes it; with Shift it is a hole"

    def close(self, corners: tuple[Pair, ...]) -> None:
        self.add(PolygonPart(corners, self.is_hole))


class Wires(_Parts):
    """Adds wires that run straight from point to point."""

    def prompt(self) -> str:
        return "click along the wire. Click its last point again to end it"

    def take(self, spot: Place) -> None:
        if not self.places or spot.at != self.places[-1].at:
            self.places.append(spot)
        elif len(self.places) > 1:
            points = tuple(tidy(place.at) for place in self.places)
            self.places = []
            self.add(WirePart(points))


class Rounds(_Parts):
    """Adds circles, sectors or arcs of wire: by the centre, a point of the rim, and where it ends."""

    def __init__(self, shape: type[CirclePart | SectorPart | ArcWirePart], session: Session) -> None:
        super().__init__(session)
        self._shape = shape
        self._clicks = 2 if shape is CirclePart else 3

    def prompt(self) -> str:
        wants = (
            "click the centre",
            "click a point of the rim, or type the radius",
            "click where it ends, anticlockwise",
        )
        wanted = wants[len(self.places)]
        if self._shape is ArcWirePart:
            return wanted
        return f"{wanted}. With Shift the last click makes a hole"

    def _part(self, points: list[complex]) -> Part:
        centre = tidy(points[0])
        radius, _ = tidy(abs(points[1] - points[0]))
        if self._shape is CirclePart:
            return CirclePart(centre, radius, self.is_hole)
        first, last = (
            round(math.degrees(cmath.phase(point - points[0])), 9) for point in (points[1], points[-1])
        )
        if last <= first:
            last += 360
        if self._shape is ArcWirePart:
            return ArcWirePart(centre, radius, (first, last))
        return SectorPart(centre, radius, (first, last), self.is_hole)

    def take(self, spot: Place) -> None:
        if not self.places or spot.at != self.places[0].at:
            self.places.append(spot)
        if len(self.places) == self._clicks:
            points = [place.at for place in self.places]
            self.places = []
            self.add(self._part(points))

    def sketch_so_far(self, plate: Plate, points: list[complex]) -> None:
        outline = corners(self._part(points), ROUND_CORNERS)
        is_open = self._shape is ArcWirePart
        plate.path(PREVIEW, outline if is_open else outline + outline[:1])
