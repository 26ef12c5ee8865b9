"""A structure's quantities and parts, as a book names them."""

from app.contract.kind import Naming
from app.document.numbers import short
from solvers.problems import typeset
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import Structure
from solvers.problems.units import Units

REACTIONS = ("R", "Rx", "Ry", "Rm")
_AT_A_SECTION = ("M", "V", "N", "uy", "ux", "rot")
# A typed length may miss the member's end by its own rounding to four digits.
_TYPED_ROUNDING = 5e-4


def _quantities(structure: Structure) -> list[Quantity]:
    found = [Quantity("N", name) for name, member in structure.members.items() if member.kind == "bar"]
    for node, support in structure.supports.items():
        found += [Quantity(symbol, node) for symbol in REACTIONS if symbol != "Rm" or support.clamps]
    beams = [name for name, member in structure.members.items() if not member.is_plain_bar]
    found += [Quantity(symbol, name) for name in beams for symbol in ("Mmax", "Mmin")]
    return found + [Quantity(symbol, node) for node in structure.nodes for symbol in ("ux", "uy")]


def _quantities_at(structure: Structure, distance: float) -> list[Quantity]:
    found = []
    for name in structure.members:
        share = distance / structure.axis(name).length
        if 0 <= share <= 1 + _TYPED_ROUNDING:
            at = 1.0 if share > 1 - _TYPED_ROUNDING else float(f"{share:.12g}")
            found += [Quantity(symbol, name, at) for symbol in _AT_A_SECTION]
    return found


def distance_along(structure: Structure, member: str, at: float, units: Units) -> str:
    """A position as a length from the member's start."""
    return f"{short(at * structure.axis(member).length)} {units.length}"


def _spelt(structure: Structure, wanted: Quantity, units: Units) -> str | None:
    letter, index = wanted.definition.letter, wanted.definition.subscript
    if wanted.symbol in ("Rx", "Ry"):
        if wanted.of[:1].isalpha():  # a joint with a letter lends it to its reaction
            return typeset.symbol(wanted.of, index)
        return typeset.symbol(letter, wanted.of + index)
    if wanted.of not in structure.members or (wanted.at is None and not index):
        return None
    # A lone beam needs no index to tell it from others.
    member = "" if len(structure.members) == 1 else wanted.of
    if wanted.at is None:
        return typeset.symbol(letter, f"{index},{member}" if member else index)
    return f"{typeset.symbol(letter, member)}({distance_along(structure, wanted.of, wanted.at, units)})"


def _called(structure: Structure, part: Reference, units: Units) -> str | None:
    if part.kind == "plumb":
        return f"the vertical through {part.name}"
    if part.kind == "chord":
        return "the line between the supports"
    if part.kind == "cut":
        part = Reference("section", part.name, *part.at)
    if part.kind == "load" and part.at:
        return f"a strip of load {part.name}"
    if part.kind == "support":
        return f"the reaction line at {part.name}"
    if part.kind not in ("member", "tangent", "section") or part.name not in structure.members:
        return None
    member = f"{structure.members[part.name].kind} {part.name}"
    if not part.at:
        return member
    place = f"{member} at {distance_along(structure, part.name, part.at[0], units)}"
    if part.kind == "tangent":
        return f"the tangent to {place}"
    return f"the section of {place}" if part.kind == "section" else place


def _part_of(wanted: Quantity) -> Reference:
    is_of_node = wanted.symbol in REACTIONS or (wanted.symbol in ("ux", "uy") and wanted.at is None)
    return Reference("node" if is_of_node else "member", wanted.of)


def _topic_of(wanted: Quantity) -> Reference | None:
    if wanted.symbol in REACTIONS:
        return Reference("support", wanted.of)
    if wanted.at is not None:
        return Reference("section", wanted.of, wanted.at)
    return _part_of(wanted) if wanted.symbol in ("N", "ux", "uy") else None


def _guess(structure: Structure, typed: str, distance: float | None) -> Quantity | None:
    """M_C at a joint, N_AD by a bar's ends, M(5 m) from the left end of a girder."""
    beams = {name: member for name, member in structure.members.items() if member.kind == "beam"}
    symbols = {"M": "M", "V": "V", "N": "N", "v": "uy", "u": "ux", "theta": "rot"}
    if distance is not None:
        for name, beam in beams.items():
            for letter, symbol in symbols.items():
                if typed == f"{letter}{beam.start}{beam.end}":
                    return next(
                        (
                            at
                            for at in _quantities_at(structure, distance)
                            if (at.symbol, at.of) == (symbol, name)
                        ),
                        None,
                    )
        return _along_girder(structure, list(beams), symbols[typed], distance) if typed in symbols else None
    for name, member in structure.members.items():
        if member.kind == "bar" and typed in (f"N{member.start}{member.end}", f"N{member.end}{member.start}"):
            return Quantity("N", name)
    for node in structure.supports:  # many books call a reaction's parts H and V
        if part := {f"H{node}": "Rx", f"V{node}": "Ry", f"R{node}x": "Rx", f"R{node}y": "Ry"}.get(typed):
            return Quantity(part, node)
    if (
        typed.startswith(("delta", "w"))
        and (node := typed.removeprefix("delta").removeprefix("w")) in structure.nodes
    ):
        return Quantity("uy", node)
    for name, beam in beams.items():
        for node, at in ((beam.end, 1.0), (beam.start, 0.0)):
            if typed in (f"M{node}", f"V{node}", f"N{node}", f"theta{node}"):
                return Quantity(symbols[typed.removesuffix(node)], name, at)
    return None


def _along_girder(structure: Structure, beams: list[str], symbol: str, distance: float) -> Quantity | None:
    axes = {name: structure.axis(name) for name in beams}
    ends = [end for axis in axes.values() for end in (axis.start, axis.end)]
    if len({end.imag for end in ends}) != 1 or any(axis.sweep for axis in axes.values()):
        return None
    x = min(end.real for end in ends) + distance
    for name, axis in axes.items():
        if 0 <= (at := (x - axis.start.real) / (axis.end - axis.start).real) <= 1:
            return Quantity(symbol, name, float(f"{at:.12g}"))
    return None


NAMING = Naming(_quantities, _quantities_at, _spelt, _called, _part_of, _topic_of, _guess)
