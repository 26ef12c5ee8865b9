"""Common materials and shapes, to give members their EA and EI."""

import math
from collections.abc import Collection

from msgspec.structs import replace

from app.document.model import Document
from solvers.problems.structure import Structure

# Young's modulus in pascals: the usual design values of Eurocodes 2, 3, 5 and 9.
MATERIALS = {"Steel": 210e9, "Aluminium": 70e9, "Timber C24": 11e9, "Concrete C30": 33e9}


def _rectangle(width: float, depth: float) -> tuple[float, float]:
    return width * depth, width * depth**3 / 12


def _tube(outer: float, wall: float) -> tuple[float, float]:
    inner = outer - 2 * wall
    return math.pi * (outer**2 - inner**2) / 4, math.pi * (outer**4 - inner**4) / 64


# Area and second moment, in metres. A section that the user has drawn joins these while the program runs.
SHAPES = {
    "IPE 200": (28.5e-4, 1943e-8),
    "IPE 300": (53.8e-4, 8356e-8),
    "Tube 60 × 4 mm": _tube(0.06, 0.004),
    "Rod 20 mm": _tube(0.02, 0.01),
    "100 × 200 mm": _rectangle(0.1, 0.2),
    "300 × 500 mm": _rectangle(0.3, 0.5),
}


def lacking(structure: Structure) -> list[str]:
    """The plain bars without EA, and the other members without EI."""
    return [
        name
        for name, member in structure.members.items()
        if (member.EA if member.is_plain_bar else member.EI) is None
    ]


def with_stiffness(document: Document, members: Collection[str], material: str, shape: str) -> Document:
    """Bars get EA. Beams get EI, and stay inextensible unless they have an EA already."""
    structure, units = document.problem, document.units
    modulus = MATERIALS[material]
    area, inertia = SHAPES[shape]
    assert isinstance(structure, Structure)
    axial, bending = (
        float(f"{value:.5g}")
        for value in (modulus * area / units.in_si("force"), modulus * inertia / units.in_si("EI"))
    )
    changed = {
        name: replace(
            member,
            EA=axial if member.kind == "bar" or member.EA else None,
            EI=None if member.is_plain_bar else bending,
        )
        for name, member in structure.members.items()
        if name in members
    }
    return replace(document, problem=replace(structure, members=structure.members | changed))
