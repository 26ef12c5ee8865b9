"""Finding the kind of a problem and the method of a construction. `app.kinds` fills it on import."""

from collections.abc import Iterable
from typing import Any

from app.contract.kind import Kind
from app.contract.method import Method
from graphics.methods.options import Options
from solvers.problems.problem import Problem

_KINDS: dict[type[Problem], Kind[Any]] = {}


def register(kinds: Iterable[Kind[Any]]) -> None:
    """Make these the kinds of problem that files may hold and the window offers."""
    _KINDS.clear()
    _KINDS.update({kind.problem: kind for kind in kinds})


def all_kinds() -> tuple[Kind[Any], ...]:
    """In the order of the registry."""
    if not _KINDS:
        raise RuntimeError("No kind of problem is registered. Import app.kinds first.")
    return tuple(_KINDS.values())


def kind_of(problem: Problem) -> Kind[Any]:
    """The kind that a problem is of."""
    return _KINDS[type(problem)]


def methods_for(problem: Problem | None) -> tuple[Method[Any, Any], ...]:
    """Those that can be chosen for a problem."""
    return () if problem is None else tuple(kind_of(problem).methods)


def method_for(problem: Problem | None, options: Options | None) -> Method[Any, Any] | None:
    """None if no method for this kind of problem takes these options."""
    return next((method for method in methods_for(problem) if method.options is type(options)), None)


def suited(problem: Problem | None) -> Options | None:
    """The construction that a problem gets unless the user chooses another."""
    if problem is None:
        return None
    kind = kind_of(problem)
    if kind.statics.suited is not None:
        return kind.statics.suited(problem)
    return next((method.options() for method in kind.methods), None)
