"""What is at the end of a rope that is tied to no shape."""

from typing import Literal

from msgspec.structs import replace

from app.document.edits.transform import fresh_names
from app.kinds.bodies.aligning import Aim, aligned
from app.tools.arrows import USUAL_FORCE
from solvers.problems.bodies.connections import Pull
from solvers.problems.bodies.system import Bodies

End = Literal["first", "last"]
Ending = Literal["fixed", "pull", "weight"]


def ending_of(system: Bodies, rope: str, end: End) -> Ending:
    """As it stands."""
    pull = system.loads.get(system.pull_on(rope, end) or "")
    return "fixed" if not isinstance(pull, Pull) else "weight" if pull.hangs else "pull"


def with_ending(system: Bodies, rope: str, end: End, ending: Ending, size: float | None = None) -> Bodies:
    """A load that is there keeps its name and its size. A weight hangs plumb."""
    name = system.pull_on(rope, end)
    if ending == "fixed":
        loads = {other: load for other, load in system.loads.items() if other != name}
        if name is not None and system.vary == name:
            system = replace(system, vary=None, limit=None)
        return replace(system, loads=loads)
    if size is None:
        old = system.loads.get(name or "")
        size = old.value if isinstance(old, Pull) else USUAL_FORCE
    name = name or next(fresh_names(system.names(), "Q" if ending == "weight" else "F"))
    system = replace(system, loads=system.loads | {name: Pull(rope, size, end, ending == "weight")})
    if ending == "pull":
        return system
    stretch, way = (0, 1j) if end == "first" else (len(system.ropes[rope].path) - 2, -1j)
    return aligned(system, [Aim(rope, stretch, way)])
