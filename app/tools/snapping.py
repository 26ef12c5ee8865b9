"""Where a click lands, and the operations that make a point there."""

from collections.abc import Callable
from functools import partial
from itertools import combinations
from typing import NamedTuple

import numpy as np

from app.canvas.mode import PREVIEW
from app.canvas.picking import REACH
from app.canvas.pointer import Pointer
from app.document.edits.transform import tidy
from app.verify.analysis import Analysis
from app.verify.wording import called
from graphics.construction.draft import Draft
from graphics.construction.givens import given, parts
from graphics.construction.operation import SheetName
from graphics.construction.points import LayOff, Meet
from graphics.display.plate import Label, Plate
from graphics.geometry.intersect import meetings
from graphics.geometry.shapes import LINE, SEGMENT, Arc, Path, Straight, Value
from solvers.problems.reference import is_reference, name_in

# In radians. An arc that sweeps this much is a whole circle, and has no end to snap to.
_FULL_TURN = 6.28
# In pixels: how far from its start, and how near to it, the pointer must be to snap to a parallel.
_PARALLEL_FROM = 25
# In pixels: a click this near to a point was meant for it, unless it hits a crossing.
_NEAR_MISS = 14
_PARALLEL_REACH = 6


class Snap(NamedTuple):
    """Where a click would land."""

    sheet: SheetName
    at: complex
    name: str
    """What it has snapped to, in words."""
    make: Callable[[Draft], str]
    """Adds what is needed to a draft, and gives the id."""

    def mark(self, plate: Plate) -> None:
        """Show it under the pointer."""
        mark(plate, self.at, self.name)


def mark(plate: Plate, at: complex, name: str) -> None:
    """A small square with a name; a larger one where something has caught the pointer."""
    size = (3 if name in ("", "grid") else 6) * plate.pixel
    plate.path(PREVIEW, [at + size * corner for corner in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j, 1 + 1j)])
    plate.labels.append(Label(name, at, "name", "accent", 1 + 1j, 12))


def value_of(key: str, analysis: Analysis) -> Value | None:
    """Of a thing that a hand drawing may use: its own objects and the problem's, but not a method's."""
    try:
        return given(analysis.document.problem, key) if is_reference(key) else analysis.hand.values.get(key)
    except LookupError:
        return None


def free_point(sheet: SheetName, at: complex, name: str = "") -> Snap:
    """A point that depends on nothing."""
    return Snap(sheet, at, name, lambda draft: draft.point(sheet, complex(*tidy(at))))


class Track(NamedTuple):
    """A line or curve that can be drawn from."""

    key: str
    path: Path
    make: Callable[[Draft], str]
    """Gives its id. The arrow of a load line is no line itself, so one is drawn along it."""


def track_of(key: str, analysis: Analysis) -> Track | None:
    """None for what is no path, or belongs to a method."""
    laid = analysis.hand.construction.by_id.get(name_in(key, "arrow") or "")
    if isinstance(laid, LayOff):
        tail, force = analysis.drawing.point(laid.start), analysis.drawing.straight(laid.force)
        if tail is None or force is None:
            return None
        along = Straight(tail, force.tangent(0), LINE)
        return Track(key, along, lambda draft: draft.parallel(laid.start, laid.force, hidden=True))
    path = value_of(key, analysis)
    if not isinstance(path, Path) or (isinstance(path, Straight) and not path.vector):
        return None
    return Track(key, path, partial(_existing, key))


def _tracks_near(pointer: Pointer, analysis: Analysis) -> list[Track]:
    """Nearest first. A symbol stands for its line of action, which may be far from the pointer."""
    tracks = (track_of(key, analysis) for key in pointer.picker.lines(pointer.at)[:12])
    return [
        track
        for track in tracks
        if track is not None
        and pointer.pixels_from(track.path.point(track.path.locate(pointer.at))) <= REACH + 1
    ]


def _point_near(pointer: Pointer, analysis: Analysis, at: complex, reach: float) -> Snap | None:
    for key in pointer.picker.points(at, reach):
        if isinstance(point := value_of(key, analysis), complex):
            return Snap(pointer.sheet, point, called(key, analysis), partial(_existing, key))
    return None


def snap(pointer: Pointer, analysis: Analysis, start: Snap | None = None) -> Snap:
    """By strength: a point, an intersection, a midpoint, a line, a parallel from `start`, the grid.

    A near miss takes the point that was meant, and never puts a second beside it.
    """
    if pointer.is_free:
        return free_point(pointer.sheet, pointer.at)
    if point := _point_near(pointer, analysis, pointer.at, REACH):
        return point
    tracks = _tracks_near(pointer, analysis)
    if exact := _constructed(pointer, analysis, tracks):
        return _point_near(pointer, analysis, exact.at, 1) or exact
    if tracks:
        at = tracks[0].path.locate(pointer.at)
        name = f"by eye, on {called(tracks[0].key, analysis)}"
        found = Snap(pointer.sheet, tracks[0].path.point(at), name, partial(_on, tracks[0], at))
    else:
        found = (start and _parallel(pointer, analysis, start)) or free_point(
            pointer.sheet, pointer.on_grid(), "grid"
        )
    missed = _point_near(pointer, analysis, pointer.at, _NEAR_MISS)
    return missed or _point_near(pointer, analysis, found.at, REACH) or found


def _constructed(pointer: Pointer, analysis: Analysis, tracks: list[Track]) -> Snap | None:
    """The end of an arc, an intersection or a midpoint."""
    for track in tracks:
        if (
            isinstance(arc := track.path, Arc)
            and abs(arc.sweep) < _FULL_TURN
            and pointer.pixels_from(arc.point(1)) <= REACH
        ):
            return Snap(pointer.sheet, arc.point(1), "end of the arc", partial(_on, track, 1.0))
    if crossing := _intersection(pointer, analysis, tracks):
        return crossing
    for track in tracks:
        if (
            isinstance(line := track.path, Straight)
            and line.extent == SEGMENT
            and pointer.pixels_from(line.point(0.5)) <= REACH
        ):
            return Snap(pointer.sheet, line.point(0.5), "midpoint", partial(_on, track, 0.5))
    return None


def _intersection(pointer: Pointer, analysis: Analysis, tracks: list[Track]) -> Snap | None:
    """The nearest point where two of the nearest paths meet, if it is within reach."""
    crossings = [
        (point, pair, index)
        for pair in combinations(tracks[:6], 2)
        for index, point in enumerate(meetings(pair[0].path, pair[1].path))
    ]
    if not crossings:
        return None
    point, (first, second), index = min(crossings, key=lambda crossing: pointer.pixels_from(crossing[0]))
    if pointer.pixels_from(point) > _NEAR_MISS:
        return None

    def make(draft: Draft) -> str:
        return draft.add(Meet((first.make(draft), second.make(draft)), 1 if index else 0, id=draft.id))

    return Snap(
        pointer.sheet, point, f"{called(first.key, analysis)} meets {called(second.key, analysis)}", make
    )


def _on(track: Track, at: float, draft: Draft) -> str:
    return draft.point_on(track.make(draft), at)


def _existing(key: str, draft: Draft) -> str:
    return key


def _parallel(pointer: Pointer, analysis: Analysis, start: Snap) -> Snap | None:
    """On the parallel to a straight member through `start`."""
    reach = pointer.at - start.at
    if start.sheet != pointer.sheet or abs(reach) < _PARALLEL_FROM * pointer.pixel:
        return None
    members = (part for part in parts(analysis.document.problem) if part.kind == "member")
    lines = {part: line for part in members if isinstance(line := value_of(part, analysis), Straight)}
    if not lines:
        return None
    directions = np.array([line.tangent(0) for line in lines.values()])
    local = reach / directions
    best = int(np.round(abs(local.imag) / pointer.pixel, 6).argmin())
    if abs(local[best].imag) > _PARALLEL_REACH * pointer.pixel:
        return None
    member, length = list(lines)[best], float(local[best].real)

    def make(draft: Draft) -> str:
        return draft.point_on(draft.parallel(draft.once(start.make), member, hidden=True), length)

    at = start.at + complex(directions[best]) * length
    return Snap(pointer.sheet, at, f"parallel to {called(member, analysis)}", make)
