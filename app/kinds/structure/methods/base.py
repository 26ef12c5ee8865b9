"""What the methods for structures have in common."""

from collections.abc import Callable
from functools import lru_cache
from typing import ClassVar, cast

import msgspec
from msgspec.structs import replace

from app.contract.method import Method, S
from app.document.edits.whole import with_options
from app.document.model import Document
from app.document.quantities import check_quantity
from app.panels.fields.field import Field, quantity_field
from app.verify.analysis import Analysis
from solvers.problems.errors import Invalid, Refusal
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import Structure
from solvers.problems.trains import WORST_SYMBOLS
from solvers.solution import Solution

_NOT_PROPORTIONAL = ("R", "Mmax", "Mmin", "vmax", "peak", "peak_angle", "ordinate", "train", *WORST_SYMBOLS)


def solve(structure: Structure) -> Solution:
    """The exact solution."""
    from solvers.structure.solve import StructureSolution

    return StructureSolution(structure)


@lru_cache(maxsize=2048)
def _effect_of(encoded: bytes, effect: Quantity) -> float | None:
    try:
        return solve(msgspec.json.decode(encoded, type=Structure)).value(effect)
    except Refusal:
        return None


def effect_of(case: Structure, effect: Quantity) -> float | None:
    """Remembered by the case's content, so that turning a force solves nothing twice."""
    return _effect_of(msgspec.json.encode(case), effect)


class StructureMethod(Method[Structure, S]):
    """A method, with what a structure's tools ask of it."""

    section_symbols: ClassVar[tuple[str, ...]] = ("V", "M")
    """What a new section marker asks for."""
    turns_force: ClassVar[bool] = False
    """A dragged force turns smoothly, and keeps its size."""

    def needs_stiffness(self, options: S) -> bool:
        """Whether it draws displacements."""
        return False


class EffectMethod(StructureMethod[S]):
    """Its options have an `effect`: the one quantity that it is about."""

    def effect(self, options: S) -> Quantity | None:
        """None until the user has picked one."""
        return cast(Quantity | None, getattr(options, "effect", None))

    def needs_stiffness(self, options: S) -> bool:
        effect = self.effect(options)
        return effect is not None and is_displacement(effect)

    def check(self, document: Document, problem: Structure, options: S, place: str) -> None:
        if effect := self.effect(options):
            check_effect(document, effect, place)

    def renamed(self, options: S, part: Reference, name: str, follow: Callable[[Quantity], Quantity]) -> S:
        effect = self.effect(options)
        return options if effect is None else replace(options, effect=follow(effect))

    def fields(self, analysis: Analysis, problem: Structure, options: S) -> list[Field]:
        document = analysis.document
        return [
            quantity_field(
                "Effect", document, self.effect(options), lambda new: with_options(document, effect=new)
            )
        ]


def is_displacement(wanted: Quantity) -> bool:
    """Such a quantity needs the members' stiffness."""
    return wanted.symbol in ("ux", "uy", "vmax", "rot")


def check_effect(document: Document, effect: Quantity, place: str) -> None:
    """An effect must be a quantity of the structure, and proportional to the load."""
    if effect.symbol in _NOT_PROPORTIONAL:
        raise Invalid(
            f"{place}.effect: {effect} is not proportional to the load. Choose a component, a "
            "force, a moment or a displacement."
        )
    check_quantity(document, effect, f"{place}.effect")
