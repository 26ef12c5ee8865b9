"""The parts of a problem, as objects that operations can name: `node:A`, `member:3`, `load:F`.

They all lie on the form sheet. `lookup` has the generic functions; each kind of problem registers with
them from a module of its own, which need only be imported.
"""

from graphics.construction.givens import bodies, cable, elastica, forces, section, structure
from graphics.construction.givens.lookup import (
    changed_parts,
    converted_key,
    dimension_of_given,
    given,
    has_given,
    parts,
)
from graphics.construction.givens.structure import path_of

__all__ = [
    "bodies",
    "cable",
    "changed_parts",
    "converted_key",
    "dimension_of_given",
    "elastica",
    "forces",
    "given",
    "has_given",
    "parts",
    "path_of",
    "section",
    "structure",
]
