"""A structure with other proportions."""

from random import Random

from msgspec.structs import replace

from app.document.edits.transform import tidy
from app.document.edits.varying import SHARES, share_of, share_of_vector
from solvers.problems.structure import Couple, LineLoad, Load, Structure

_RISES = (0.8, 1.0, 1.2)


def varied(structure: Structure, rng: Random) -> Structure:
    """Each load by a share of its own; and, where there is no arc, taller or flatter."""
    has_arcs = any(member.through for member in structure.members.values())
    rise = 1.0 if has_arcs else rng.choice(_RISES)
    nodes = {name: tidy(complex(x, y * rise)) for name, (x, y) in structure.nodes.items()}
    loads = {name: _share_of_load(load, rng.choice(SHARES)) for name, load in structure.loads.items()}
    return replace(structure, nodes=nodes, loads=loads)


def _share_of_load(load: Load, share: float) -> Load:
    if isinstance(load, LineLoad):
        end = load.end and share_of_vector(load.end, share)
        return replace(load, start=share_of_vector(load.start, share), end=end)
    if isinstance(load, Couple):
        return replace(load, value=share_of(load.value, share))
    return replace(load, vector=share_of_vector(load.vector, share))
