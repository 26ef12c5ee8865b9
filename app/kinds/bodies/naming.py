"""How the quantities and parts of a system of bodies are written."""

import re

from app.contract.kind import Naming
from solvers.problems import typeset
from solvers.problems.bodies.connections import Couple
from solvers.problems.bodies.quantities import all_quantities, range_of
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


def _topic_of(system: Bodies, wanted: Quantity) -> Reference | None:
    if not wanted.of:
        if system.vary is None or wanted not in range_of(system):
            return None
        is_couple = isinstance(system.loads.get(system.vary), Couple)
        return Reference("couple" if is_couple else "load", system.vary)
    kind = "joint" if wanted.of in system.joints else "rope" if wanted.of in system.ropes else "contact"
    return Reference(kind, wanted.of)


def _other_names(system: Bodies, wanted: Quantity) -> list[str]:
    """As other books write it, and as a keyboard gives that."""
    name, run = wanted.of.replace("_", ""), "" if wanted.at is None else f"{wanted.at:g}"
    if wanted in range_of(system):
        letters = ("F", "P", "M", "C", (system.vary or "").replace("_", ""))
        return [letter + end for letter in letters for end in (wanted.symbol[1:], "")]
    index = (_letter_and_index(wanted.of) or ("", name))[1] + run
    return {
        "Fn": [f"N{name}", f"Fn{name}", "N"],
        "Ft": [f"{letter}{name}" for letter in ("f", "F", "Ff", "Ft", "H", "T")] + ["f"],
        "R": [name, f"F{name}"],
        "Rx": [f"R{name}x", f"Rx{name}", f"H{name}", f"{name}H"],
        "Ry": [f"R{name}y", f"Ry{name}", f"V{name}", f"{name}V"],
        "S": [name + run, name, f"T{name}", f"F{name}", f"T{index}", f"S{index}", "T", "S"],
        "mu_min": [f"mu{name}", f"mumin{name}", f"mu{name}min", f"mu0{name}", f"mus{name}"],
    }.get(wanted.symbol, [])


def _guess(system: Bodies, typed: str, distance: float | None) -> list[Quantity]:
    """T for a rope's tension, H_A for friction, P_max for the greatest load, a bare μ for the least."""
    choices = all_quantities(system) if distance is None else []
    found = [wanted for wanted in choices if typed in _other_names(system, wanted)]
    # S1 is the first rope or run, and the only rope if that is all there is.
    tensions = [wanted for wanted in choices if wanted.symbol == "S"]
    return found or (tensions if typed in ("S1", "T1") and len(tensions) == 1 else [])


NAMING: Naming[Bodies] = Naming(
    all_quantities, spelt=_spelt, called=_called, part_of=_connection_of, topic_of=_topic_of, guess=_guess
)
