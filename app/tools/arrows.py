"""Forces as arrows under the mouse: pulled out, pulled by their free end, or typed."""

import cmath
import math
from collections.abc import Callable

from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.document.numbers import parse_typed
from app.scene.loads import GROWTH, STUB
from graphics.geometry.scales import round_up
from graphics.geometry.shapes import Straight
from solvers.problems.base import heading

USUAL_FORCE = 10.0
_ANGLE_STEP = 15
_FREE_END = 0.6


def pulled(pointer: Pointer, start: complex, scale: float, stub: float = STUB) -> complex:
    """The force for an arrow dragged from `start`: round in size and in angle, unless snapping is off."""
    reach = (pointer.at - start) / pointer.pixel
    size = max(abs(reach) - stub, 0.1 * GROWTH) / GROWTH * scale
    if pointer.is_free:
        return cmath.rect(size, cmath.phase(reach))
    step = round_up(scale / 12)
    angle = _ANGLE_STEP * round(math.degrees(cmath.phase(reach)) / _ANGLE_STEP)
    return max(step, round(size / step) * step) * heading(angle)


def drawn_out(pointer: Pointer, scale: float) -> complex:
    """The force for a drag, by the pointer's own travel, wherever its start has snapped to."""
    return pulled(pointer, pointer.at - pointer.travel, scale)


def grabs_free_end(key: str, grabbed: Pointer) -> bool:
    """Whether an arrow is held near the end that is away from the body."""
    arrow = grabbed.picker.plate.all_targets.get(key)
    return isinstance(arrow, Straight) and arrow.locate(grabbed.at) > _FREE_END


def pulling(
    session: Session, key: str, grabbed: Pointer, at: complex, force: complex, scale: float
) -> Callable[[Pointer], complex]:
    """The force of an arrow whose free end is dragged."""
    arrow = grabbed.picker.plate.all_targets[key]
    assert isinstance(arrow, Straight)
    sense = 1 if (force / arrow.vector).real > 0 else -1
    slip = arrow.end - grabbed.at
    session.show(load_scale=scale)
    return lambda pointer: sense * pulled(pointer._replace(at=pointer.at + slip), at, scale, STUB + 5)


def typed_vector(text: str, old: complex, session: Session) -> complex:
    """`size`, `size<angle`, `<angle` or `fx; fy`. What is not typed stays as it was."""
    typed = parse_typed(text, "force", session.document.units)
    if typed.pair is not None:
        return typed.pair
    size = abs(old) if typed.size is None else typed.size
    return size * (typed.direction or (old / abs(old) if old else -1j))
