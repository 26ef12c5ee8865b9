"""How the quantities and parts of a system of bodies are written."""

import re

from app.contract.kind import Naming
from solvers.problems import typeset
from solvers.problems.bodies.quantities import all_quantities
from solvers.problems.bodies.system import Bodies
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.units import Units

_LETTER_AND_INDEX = re.compile(r"([^\W\d_])_?(\w*)")


def _letter_and_index(name: str) -> tuple[str, str] | None:
    """Of a name such as S, T2 or W_3; None for a word."""
    match = _LETTER_AND_INDEX.fullmatch(name)
    is_symbol = match and (len(name) < 2 or not name[1].isalpha())
    return (match[1], match[2]) if match and is_symbol else None


def _spelt(system: Bodies, wanted: Quantity, units: Units) -> str | None:
    """N_A and f_A at a contact, A_x at a pin; a rope, a link and a varied load go by their own names."""
    symbol, _, end = wanted.symbol.partition("_")
    letter, index = wanted.definition.letter, [wanted.of]
    if symbol in ("Fmin", "Fmax", "Cmin", "Cmax"):
        letter, own = _letter_and_index(system.vary or "") or (letter, "")
        index, end = [own], symbol[1:]
    elif symbol in ("Rx", "Ry") and (parts := _letter_and_index(wanted.of)):
        letter, index = parts[0], [parts[1] + symbol[1]]
    elif symbol in ("Rx", "Ry"):
        index = [wanted.of, symbol[1]]
    elif symbol == "S":
        letter, own = _letter_and_index(wanted.of) or (letter, wanted.of)
        index = [own, "" if wanted.at is None else f"{wanted.at:g}"]
    return typeset.symbol(letter, ",".join(filter(None, [*index, end])))


def _called(system: Bodies, part: Reference, units: Units) -> str | None:
    whole = system.called(part.name)
    of_it = {
        "centre": "the centre of", "corner": "a corner of", "side": "a side of", "normal": "the normal at",
        "line": "the line of", "stretch": "a stretch of", "point": "the point of", "spring": "the force of",
    }  # fmt: skip
    if part.kind in ("body", "ground", "joint", "contact", "rope"):
        return whole
    if part.kind == "edge":
        return f"the {'anticlockwise' if any(part.at) else 'clockwise'} edge of the cone at {part.name}"
    return f"{of_it[part.kind]} {whole}" if part.kind in of_it else None


def _connection_of(wanted: Quantity) -> Reference | None:
    """All parts have different names, so it stands for a joint, a contact or a rope alike."""
    return Reference("connection", wanted.of) if wanted.of else None


NAMING: Naming[Bodies] = Naming(
    all_quantities, spelt=_spelt, called=_called, part_of=_connection_of, topic_of=_connection_of
)
