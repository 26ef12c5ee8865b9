"""Any effect in any structure as a measured number, by whichever construction suits it."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.cremona import diagram
from graphics.methods.cremona.diagram import Cremona
from graphics.methods.embedding import embed
from graphics.methods.frames import force_method
from solvers.problems.base import Pair
from solvers.problems.quantity import quantity
from solvers.problems.structure import Couple, Load, PointLoad, Structure

DISPLACEMENTS = ("ux", "uy", "rot")


class _Numbers(dict[str, str]):
    def number(self, name: str) -> str:
        return self[name]


def forces(
    sheet: Draft, structure: Structure, names: Sequence[str], stand_ins: Mapping[str, str], caption: str
) -> _Numbers:
    try:
        diagram.check(structure)
    except NotApplicable:
        return _Numbers(force_method.effects(sheet, structure, names, stand_ins, caption))
    if any(quantity(name).at is not None or name.startswith("Rm") for name in names):
        return _Numbers(force_method.effects(sheet, structure, names, stand_ins, caption))
    draw = diagram.reactions if all(name[0] == "R" for name in names) else diagram.draw
    drawn = embed(sheet, draw, structure, Cremona(), f"{caption}.", (), stand_ins)
    return _Numbers({name: drawn.number(name) for name in names})


def effects(
    sheet: Draft, structure: Structure, names: Sequence[str], stand_ins: Mapping[str, str], caption: str
) -> dict[str, str]:
    """A displacement is the work of a unit load's diagram on the real one."""
    moves = {
        name: replace(structure, loads={"unit": _unit_load(name)})
        for name in names
        if quantity(name).symbol in DISPLACEMENTS
    }
    for name, member in structure.members.items() if moves else ():
        if (member.EA if member.is_plain_bar else member.EI) is None:
            raise NotApplicable(
                f"a displacement needs stiffness. Give member {name} an "
                f"{'EA' if member.is_plain_bar else 'EI'}."
            )
    terms = force_method.samples(structure, *moves.values()) if moves else []
    along = [term.name for term in terms]
    real = forces(
        sheet, structure, [*(name for name in names if name not in moves), *along], stand_ins, caption
    )
    for name, case in moves.items():
        virtual = forces(
            sheet,
            case,
            along,
            {"load:unit": _draw_unit_load(sheet, case.loads["unit"])},
            f"For {name}, draw the structure under a unit load there",
        )
        real[name] = force_method.work(sheet, terms, virtual, real)
    return {name: real[name] for name in names}


def _unit_load(name: str) -> Load:
    parsed = quantity(name)
    symbol, of, at = parsed.symbol, parsed.of, parsed.at
    vector: Pair = (1.0, 0.0) if symbol == "ux" else (0.0, 1.0)
    return (
        Couple(1.0, None, of, at)
        if symbol == "rot"
        else PointLoad(vector, of)
        if at is None
        else PointLoad(vector, None, of, at)
    )


def _draw_unit_load(sheet: Draft, load: Load) -> str:
    assert isinstance(load, PointLoad | Couple)
    point = f"node:{load.node}" if load.node else f"member:{load.member}@{load.at!r}"
    return (
        sheet.constant(1.0)
        if isinstance(load, Couple)
        else sheet.parallel(point, "axis:y" if load.vector[1] else "axis:x", hidden=True)
    )
