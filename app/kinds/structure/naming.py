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
_LETTERS = {"M": "M", "V": "V", "N": "N", "v": "uy", "u": "ux", "theta": "rot"}
# A typed length may miss the member's end by its own rounding to four digits.
_TYPED_ROUNDING = 5e-4


def _quantities(structure: Structure) -> list[Quantity]:
    found = [Quantity("N", name) for name, member in structure.members.items() if member.kind == "bar"]
    for node, support in structure.supports.items():
        found += [Quantity(symbol, node) for symbol in REACTIONS if symbol != "Rm" or support.clamps]
    beams = [name for name, member in structure.members.items() if not member.is_plain_bar]
    found += [Quantity(symbol, name) for name in beams for symbol in ("Mmax", "Mmin", "vmax")]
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
    if wanted.symbol in ("M", "rot") and wanted.at in (0, 1):
        beam = structure.members[wanted.of]
        joint = beam.end if wanted.at else beam.start
        is_clamped = (
            joint in structure.supports and structure.supports[joint].clamps
        )  # it has an M of its own
        is_one = wanted.symbol == "M" or joint not in structure.hinges
        if (
            joint.isalpha()
            and not is_clamped
            and is_one
            and _at_joint(structure, f"M{joint}", joint) == [Quantity("M", wanted.of, wanted.at)]
        ):
            return typeset.symbol(letter, joint)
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


def _topic_of(structure: Structure, wanted: Quantity) -> Reference | None:
    if wanted.symbol in REACTIONS:
        return Reference("support", wanted.of)
    if wanted.at is not None:
        return Reference("section", wanted.of, wanted.at)
    return _part_of(wanted) if wanted.symbol in ("N", "ux", "uy") else None


def _guess(structure: Structure, typed: str, distance: float | None) -> list[Quantity]:
    """M_C at a joint, N_AD by a bar's ends, M(5 m) from the left end of a girder."""
    beams = {name: member for name, member in structure.members.items() if member.kind == "beam"}
    if distance is not None:
        for name, beam in beams.items():
            letter = typed.removesuffix(beam.start + beam.end).removesuffix(name)
            if letter != typed and (symbol := _LETTERS.get(letter)):
                return [
                    at for at in _quantities_at(structure, distance) if (at.symbol, at.of) == (symbol, name)
                ]
        return _along_girder(structure, list(beams), _LETTERS[typed], distance) if typed in _LETTERS else []
    for name, member in structure.members.items():
        if member.kind == "bar" and typed in (f"N{member.start}{member.end}", f"N{member.end}{member.start}"):
            return [Quantity("N", name)]
    for node in structure.nodes:
        if typed in (f"delta{node}", f"w{node}"):
            return [Quantity("uy", node)]
        if found := _at_joint(structure, typed, node):
            return found
    return []


def _at_joint(structure: Structure, typed: str, node: str) -> list[Quantity]:
    """Many books call a reaction's parts H and V, so V at a support is both that and the shears beside it."""
    reactions = {f"H{node}": "Rx", f"V{node}": "Ry", f"R{node}x": "Rx", f"R{node}y": "Ry"}
    found = [Quantity(reactions[typed], node)] if node in structure.supports and typed in reactions else []
    if typed not in (f"M{node}", f"V{node}", f"N{node}", f"theta{node}"):
        return found
    ends = [
        Quantity(_LETTERS[typed.removesuffix(node)], name, at)
        for name, beam in structure.members.items()
        for end, at in ((beam.end, 1.0), (beam.start, 0.0))
        if beam.kind == "beam" and end == node
    ]
    return found + _distinct(ends)


def _distinct(ends: list[Quantity]) -> list[Quantity]:
    """Where just two beams meet, only their forces can differ."""
    return ends[:1] if len(ends) == 2 and ends[0].symbol in ("M", "ux", "uy", "rot") else ends


def _along_girder(structure: Structure, beams: list[str], symbol: str, distance: float) -> list[Quantity]:
    axes = {name: structure.axis(name) for name in beams}
    ends = [end for axis in axes.values() for end in (axis.start, axis.end)]
    if len({end.imag for end in ends}) != 1 or any(axis.sweep for axis in axes.values()):
        return []
    x = min(end.real for end in ends) + distance
    shares = {name: (x - axis.start.real) / (axis.end - axis.start).real for name, axis in axes.items()}
    return _distinct(
        [Quantity(symbol, name, float(f"{at:.12g}")) for name, at in shares.items() if 0 <= at <= 1]
    )


NAMING = Naming(_quantities, _quantities_at, _spelt, _called, _part_of, _topic_of, _guess)
