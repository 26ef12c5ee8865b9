"""Any effect in any structure as a measured number, by whichever construction suits it."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.cremona import diagram
from graphics.methods.cremona.diagram import Cremona
from graphics.methods.embedding import embed, force_stand_ins
from graphics.methods.frames import force_method
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.structure import Couple, PointLoad, Structure

REACTIONS = ("R", "Rx", "Ry", "Rm")
_DISPLACEMENTS = ("ux", "uy", "rot")
_UNIT_LOAD = "unit"


class _Measured(dict[Quantity, str]):
    """The number on the sheet for each quantity, as the force method asks for it."""

    def number(self, wanted: Quantity) -> str:
        return self[wanted]


def effects(
    sheet: Draft, structure: Structure, wanted: Sequence[Quantity], stand_ins: Mapping[str, str], caption: str
) -> dict[Quantity, str]:
    """A number for each force, moment or displacement. `stand_ins` replace parts of the structure.

    A displacement is the work of a unit load's diagram on the real one: 1·δ = ∫ S·S′/stiffness ds.
    """
    unit_loads = {effect: _unit_load(effect) for effect in wanted if effect.symbol in _DISPLACEMENTS}
    if not unit_loads:
        return _forces(sheet, structure, wanted, stand_ins, caption)
    _require_stiffness(structure)
    cases = {effect: replace(structure, loads={_UNIT_LOAD: load}) for effect, load in unit_loads.items()}
    samples = force_method.samples(structure, *cases.values())
    sampled = [sample.name for sample in samples]
    forces = [effect for effect in wanted if effect not in unit_loads]
    real = _forces(sheet, structure, forces + sampled, stand_ins, caption)
    for effect, load in unit_loads.items():
        unit, unit_stand_ins = _draw_unit_load(sheet, load)
        unit_caption = f"For {effect}, draw the structure under a unit load there"
        virtual = _forces(sheet, cases[effect], sampled, unit_stand_ins, unit_caption)
        real[effect] = sheet.compute("a / b", force_method.work(sheet, samples, virtual, real), unit)
    return {effect: real[effect] for effect in wanted}


def _forces(
    sheet: Draft, structure: Structure, wanted: Sequence[Quantity], stand_ins: Mapping[str, str], caption: str
) -> _Measured:
    """By Cremona's diagram where that gives them all, else as for a frame."""
    if not suits_cremona(structure, wanted):
        numbers = force_method.effects(sheet, structure, wanted, stand_ins, caption)
        return _Measured({effect: numbers[effect] for effect in wanted})
    draw = diagram.reactions if all(effect.symbol in REACTIONS for effect in wanted) else diagram.draw
    cremona = embed(sheet, draw, structure, Cremona(), f"{caption}.", (), stand_ins)
    return _Measured({effect: cremona.number(effect) for effect in wanted})


def suits_cremona(structure: Structure, wanted: Sequence[Quantity]) -> bool:
    """Whether one Cremona diagram gives them all."""
    try:
        diagram.check(structure)
    except NotApplicable:
        return False
    return all(effect.at is None and effect.symbol not in ("Rm", *_DISPLACEMENTS) for effect in wanted)


def _require_stiffness(structure: Structure) -> None:
    for name, member in structure.members.items():
        if member.is_plain_bar and member.EA is None:
            raise NotApplicable(f"a displacement needs stiffness. Give member {name} an EA.")
        if not member.is_plain_bar and member.EI is None:
            raise NotApplicable(f"a displacement needs stiffness. Give member {name} an EI.")


def _unit_load(displacement: Quantity) -> PointLoad | Couple:
    """The load of size 1 that does work on this displacement."""
    if displacement.symbol == "rot":
        return Couple(1.0, member=displacement.of, at=displacement.at)
    vector = (1.0, 0.0) if displacement.symbol == "ux" else (0.0, 1.0)
    if displacement.at is None:
        return PointLoad(vector, node=displacement.of)
    return PointLoad(vector, member=displacement.of, at=displacement.at)


def _draw_unit_load(sheet: Draft, load: PointLoad | Couple) -> tuple[str, dict[str, str]]:
    """Its size as a number, and what stands in for it."""
    if isinstance(load, Couple):
        unit = sheet.constant(1.0, "moment")
        return unit, {Reference("load", _UNIT_LOAD): unit}
    if load.node is not None:
        point = Reference("node", load.node)
    else:
        assert load.member is not None and load.at is not None
        point = Reference("member", load.member, load.at)
    line = sheet.parallel(point, Y_AXIS if load.vector[1] else X_AXIS, hidden=True)
    unit = sheet.constant(1.0, "force")
    tail = sheet.point("force", 0j, hidden=True)
    force = sheet.segment(tail, sheet.carry(tail, line, unit, hidden=True), hidden=True)
    return unit, force_stand_ins(_UNIT_LOAD, line, force)
