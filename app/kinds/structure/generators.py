"""Pratt, Howe and Warren trusses, on a pin and a roller, loaded at every inner lower joint."""

from itertools import pairwise

from app.document.edits.transform import tidy
from solvers.problems.base import Pair
from solvers.problems.errors import Invalid
from solvers.problems.structure import MAX_MEMBERS, Load, Member, PointLoad, Structure, Support

KINDS = ("Pratt", "Howe", "Warren")


def _on_pin_and_roller(
    nodes: dict[str, Pair], bars: list[tuple[str, str]], chord: list[str], loads: dict[str, Load]
) -> Structure:
    """Supported at the ends of the chord."""
    members = {str(index): Member(*bar) for index, bar in enumerate(bars, 1)}
    return Structure(nodes, members, (), {chord[0]: Support("pin"), chord[-1]: Support("roller")}, loads)


def _weights(chord: list[str], load: float) -> dict[str, Load]:
    return {f"F{index}": PointLoad((0.0, -load), node) for index, node in enumerate(chord[1:-1], 1)}


def truss(kind: str, panels: int, span: float, height: float, load: float) -> Structure:
    """Pratt's diagonals fall toward midspan, Howe's rise toward it, and Warren's zigzag."""
    if not 2 <= panels <= MAX_MEMBERS // 4:
        raise Invalid(f"Panels: give a whole number from 2 to {MAX_MEMBERS // 4:,}.")
    if span <= 0 or height <= 0:
        raise Invalid("Span and height: give lengths greater than zero.")
    lower = [f"L{index}" for index in range(panels + 1)]
    # A Warren truss has an upper joint over each panel; the others have one over each inner lower joint.
    upper_count = panels if kind == "Warren" else panels - 1
    upper = [f"U{index}" for index in range(1, upper_count + 1)]
    lead = 0.5 if kind == "Warren" else 1.0
    nodes = {name: tidy(complex(span * index / panels)) for index, name in enumerate(lower)}
    nodes |= {name: tidy(complex(span * (index + lead) / panels, height)) for index, name in enumerate(upper)}
    bars = [*pairwise(lower), *pairwise(upper)]
    if kind == "Warren":
        bars += [
            bar for index, top in enumerate(upper) for bar in ((lower[index], top), (top, lower[index + 1]))
        ]
    else:
        bars += [*zip(lower[1:-1], upper, strict=True), (lower[0], upper[0]), (upper[-1], lower[-1])]
        for index in range(1, panels - 1):
            falls = (index < panels / 2) == (kind == "Pratt")
            bars.append((upper[index - 1], lower[index + 1]) if falls else (lower[index], upper[index]))
    return _on_pin_and_roller(nodes, bars, lower, _weights(lower, load) if load else {})


def deck_on_struts(panels: int, span: float, load: float) -> Structure:
    """A loaded deck, a strut at each inner joint and a chord under them, still to be shaped."""
    if not 2 <= panels <= 200 or span <= 0 or load <= 0:
        raise Invalid("Give 2 to 200 panels, and a span and a load greater than zero.")
    deck = [f"U{index}" for index in range(panels + 1)]
    lower = [f"L{index}" for index in range(1, panels)]
    nodes = {name: tidy(complex(span * index / panels)) for index, name in enumerate(deck)}
    nodes |= {name: (nodes[top][0], -span / 8) for name, top in zip(lower, deck[1:], strict=False)}
    bars = [*pairwise(deck), *pairwise([deck[0], *lower, deck[-1]]), *zip(deck[1:], lower, strict=False)]
    return _on_pin_and_roller(nodes, bars, deck, _weights(deck, load))
