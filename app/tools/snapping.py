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


class Snap(NamedTuple):
    sheet: SheetName
    at: complex
    name: str
    """What it has snapped to, in words."""
    make: Callable[[Draft], str]
    """Adds what is needed to a draft, and gives the id."""

    def mark(self, plate: Plate) -> None:
        mark(plate, self.at, self.name)


def mark(plate: Plate, at: complex, name: str) -> None:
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
    found = {key: value_of(key, analysis) for key in islice(pointer.picker.paths(pointer.at, reach), 12)}
    return {
        key: value
        for key, value in found.items()
        if isinstance(value, Path) and (not isinstance(value, Straight) or value.vector)
    }


def free_point(sheet: SheetName, at: complex, name: str = "") -> Snap:
    return Snap(sheet, at, name, lambda draft: draft.point(sheet, complex(*tidy(at))))


def snap(pointer: Pointer, analysis: Analysis, start: Snap | None = None) -> Snap:
    """In order of strength: a point, an intersection, a midpoint, a line, a parallel from `start`, the
    grid.
    """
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
        if isinstance(path, Arc) and abs(path.sweep) < 6.28 and pointer.pixels_from(path.point(1)) <= REACH:
            return Snap(sheet, path.point(1), "end of the arc", partial(_on, key, 1.0))
    crossings = [
        (pointer.pixels_from(point), first, second, choice, point)
        for first, second in combinations(list(paths)[:6], 2)
        for choice, point in enumerate(meetings(paths[first], paths[second]))
    ]
    if crossings and (best := min(crossings, key=lambda crossing: crossing[0]))[0] <= REACH:
        return Snap(
            sheet,
            best[4],
            "intersection",
            lambda draft: draft.add(Meet((best[1], best[2]), 1 if best[3] else 0, id=draft.id)),
        )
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


def _existing(key: str, draft: Draft) -> str:
    return key


def _on(key: str, at: float, draft: Draft) -> str:
    return draft.point_on(key, at)


def _parallel(pointer: Pointer, analysis: Analysis, start: Snap) -> Snap | None:
    """On the parallel to a straight member through `start`."""
    reach = pointer.at - start.at
    if start.sheet != pointer.sheet or abs(reach) < 25 * pointer.pixel:
        return None
    members = (part for part in parts(analysis.document.problem) if part.kind == "member")
    lines = {part: line for part in members if isinstance(line := value_of(part, analysis), Straight)}
    if not lines:
        return None
    directions = np.array([line.tangent(0) for line in lines.values()])
    local = reach / directions
    best = int(np.round(abs(local.imag) / pointer.pixel, 6).argmin())
    if abs(local[best].imag) > 6 * pointer.pixel:
        return None
    member, length = list(lines)[best], float(local[best].real)

    def make(draft: Draft) -> str:
        return draft.point_on(draft.parallel(draft.once(start.make), member, hidden=True), length)

    at = start.at + complex(directions[best]) * length
    return Snap(pointer.sheet, at, f"parallel to {called(member, analysis)}", make)
