"""Where a click lands, and the operations that make a point there."""

from collections.abc import Callable
from functools import partial
from itertools import combinations, islice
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
from graphics.construction.points import Meet
from graphics.display.plate import Label, Plate
from graphics.geometry.intersect import meetings
from graphics.geometry.shapes import SEGMENT, Arc, Path, Straight, Value
from solvers.problems.reference import is_reference, name_in

# In radians. An arc that sweeps this much is a whole circle, and has no end to snap to.
_FULL_TURN = 6.28
# In pixels: how far from its start, and how near to it, the pointer must be to snap to a parallel.
_PARALLEL_FROM = 25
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


def paths_near(pointer: Pointer, analysis: Analysis, reach: float = REACH) -> dict[str, Path]:
    """The usable lines and curves under the pointer, nearest first."""
    found = {key: value_of(key, analysis) for key in islice(pointer.picker.paths(pointer.at, reach), 12)}
    return {
        key: value
        for key, value in found.items()
        if isinstance(value, Path) and (not isinstance(value, Straight) or value.vector)
    }


def free_point(sheet: SheetName, at: complex, name: str = "") -> Snap:
    """A point that depends on nothing."""
    return Snap(sheet, at, name, lambda draft: draft.point(sheet, complex(*tidy(at))))


def snap(pointer: Pointer, analysis: Analysis, start: Snap | None = None) -> Snap:
    """By strength: a point, an intersection, a midpoint, a line, a parallel from `start`, the grid."""
    sheet, at = pointer.sheet, pointer.at
    if pointer.is_free:
        return free_point(sheet, at)
    say = partial(called, analysis=analysis)
    for key in pointer.picker.points(at):
        if isinstance(point := value_of(key, analysis), complex):
            return Snap(
                sheet, point, say(key) if is_reference(key) else f"point {say(key)}", partial(_existing, key)
            )
    paths = {key: path for key, path in paths_near(pointer, analysis).items() if not name_in(key, "support")}
    for key, path in paths.items():
        if (
            isinstance(path, Arc)
            and abs(path.sweep) < _FULL_TURN
            and pointer.pixels_from(path.point(1)) <= REACH
        ):
            return Snap(sheet, path.point(1), "end of the arc", partial(_on, key, 1.0))
    if crossing := _intersection(pointer, paths):
        return crossing
    for key, path in paths.items():
        if (
            isinstance(path, Straight)
            and path.extent == SEGMENT
            and pointer.pixels_from(path.point(0.5)) <= REACH
        ):
            return Snap(sheet, path.point(0.5), "midpoint", partial(_on, key, 0.5))
    for key, path in paths.items():
        where = path.locate(at)
        return Snap(sheet, path.point(where), f"on {say(key)}", partial(_on, key, where))
    return (start and _parallel(pointer, analysis, start)) or free_point(sheet, pointer.on_grid(), "grid")


def _intersection(pointer: Pointer, paths: dict[str, Path]) -> Snap | None:
    """The nearest point where two of the nearest paths meet, if it is within reach."""
    crossings = [
        (point, pair, index)
        for pair in combinations(list(paths)[:6], 2)
        for index, point in enumerate(meetings(paths[pair[0]], paths[pair[1]]))
    ]
    if not crossings:
        return None
    point, pair, index = min(crossings, key=lambda crossing: pointer.pixels_from(crossing[0]))
    if pointer.pixels_from(point) <= REACH:
        return Snap(
            pointer.sheet,
            point,
            "intersection",
            lambda draft: draft.add(Meet(pair, 1 if index else 0, id=draft.id)),
        )
    return None


def _existing(key: str, draft: Draft) -> str:
    return key


def _on(key: str, at: float, draft: Draft) -> str:
    return draft.point_on(key, at)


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
