"""Pratt, Howe and Warren trusses, on a pin and a roller, loaded at every inner lower joint."""

from itertools import pairwise

from app.document.edits.transform import tidy
from solvers.problems.errors import Invalid
from solvers.problems.structure import MAX_MEMBERS, Load, Member, PointLoad, Structure, Support

KINDS = ("Pratt", "Howe", "Warren")


def truss(kind: str, panels: int, span: float, height: float, load: float) -> Structure:
    if not 2 <= panels <= MAX_MEMBERS // 4:
        raise Invalid(f"Panels: give a whole number from 2 to {MAX_MEMBERS // 4:,}.")
    if span <= 0 or height <= 0:
        raise Invalid("Span and height: give lengths greater than zero.")
    lower = [f"L{index}" for index in range(panels + 1)]
    upper = [f"U{index}" for index in range(1, panels + (kind == "Warren"))]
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
    loads: dict[str, Load] = {
        f"F{i}": PointLoad((0.0, -load), node) for i, node in enumerate(lower[1:-1], 1) if load
    }
    members = {str(index): Member(*bar) for index, bar in enumerate(bars, 1)}
    return Structure(nodes, members, (), {lower[0]: Support("pin"), lower[-1]: Support("roller")}, loads)


def deck_on_struts(panels: int, span: float, load: float) -> Structure:
    """A loaded deck, a strut at each inner joint and a chord under them, still to be shaped."""
    if not 2 <= panels <= 200 or span <= 0 or load <= 0:
        raise Invalid("Give 2 to 200 panels, and a span and a load greater than zero.")
    deck, lower = [f"U{index}" for index in range(panels + 1)], [f"L{index}" for index in range(1, panels)]
    nodes = {name: tidy(complex(span * index / panels)) for index, name in enumerate(deck)}
    nodes |= {name: (nodes[top][0], -span / 8) for name, top in zip(lower, deck[1:], strict=False)}
    bars = [*pairwise(deck), *pairwise([deck[0], *lower, deck[-1]]), *zip(deck[1:], lower, strict=False)]
    loads: dict[str, Load] = {
        f"F{index}": PointLoad((0.0, -load), node) for index, node in enumerate(deck[1:-1], 1)
    }
    members = {str(index): Member(*bar) for index, bar in enumerate(bars, 1)}
    return Structure(nodes, members, (), {deck[0]: Support("pin"), deck[-1]: Support("roller")}, loads)
