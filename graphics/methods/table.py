"""The methods that this release draws: one line each."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

from graphics.construction.draft import Draft
from graphics.methods import options
from graphics.methods.cremona import diagram as cremona
from solvers.problems.structure import Structure


class Method(NamedTuple):
    title: str
    options: type[options.AnyOptions]
    problem: type
    draw: Callable[[Draft, Any, Any, Sequence[str]], None]
    topology: Callable[[Any], Hashable] | None = None
    """What must stay the same for a drawing to be used again; by default, the whole problem."""
    strips: int = 0
    """The number of strips or elements that it takes unless told otherwise."""


METHODS = (Method("Cremona diagram", options.Cremona, Structure, cremona.draw, cremona.topology),)


def method_for(problem: object, chosen: options.Options) -> Method | None:
    return next((m for m in METHODS if m.options is type(chosen) and isinstance(problem, m.problem)), None)


def suited(problem: object) -> options.AnyOptions | None:
    """The construction that a problem gets unless the user chooses another."""
    return options.Cremona() if isinstance(problem, Structure) else None
