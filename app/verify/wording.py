"""The drawing's objects in words."""

from graphics.construction.graph import Construction
from graphics.construction.operation import Operation
from solvers.problems.base import listing
from solvers.problems.reference import is_reference, reference
from solvers.problems.structure import Structure

_NOUNS = {"node": "joint", "support": "the reaction line at", "tangent": "the tangent to", "axis": "axis"}


def called(name: str, construction: Construction, problem: object) -> str:
    if not is_reference(name):
        operation = construction.by_id.get(name)
        return operation.label if operation and operation.label and operation.gives == "point" else name
    kind, part, at = reference(name).kind, reference(name).name, reference(name).at
    if kind == "member" and isinstance(problem, Structure) and part in problem.members:
        kind = problem.members[part].kind
    where = " at " + " to ".join(f"{fraction:.3g}" for fraction in at) if at else ""
    return f"{_NOUNS.get(kind, kind)} {part}{where}"


def how_made(operation: Operation, construction: Construction, problem: object) -> str:
    def say(held: object) -> str:
        if isinstance(held, tuple):
            return listing(say(item) for item in held)
        if isinstance(held, float):
            return f"{held:.4g}"
        return called(held, construction, problem) if isinstance(held, str) else str(held)

    wanted = [name for name in operation.__struct_fields__ if f"{{{name}}}" in operation.phrase]
    return operation.phrase.format_map({name: say(getattr(operation, name)) for name in wanted})
