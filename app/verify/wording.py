"""The drawing's objects in words."""

from app.document.notation import part_in_words
from app.verify.analysis import Analysis
from graphics.construction.graph import Construction
from graphics.construction.operation import Operation
from solvers.problems.base import listing
from solvers.problems.reference import reference


def called(key: str, analysis: Analysis, construction: Construction | None = None) -> str:
    """A part of the problem, or an object: by default, of the hand drawing."""
    if (part := reference(key)) is not None:
        return part_in_words(analysis.document, part)
    operation = (construction or analysis.hand.construction).by_id.get(key)
    return operation.label if operation and operation.label and operation.gives == "point" else key


def how_made(operation: Operation, analysis: Analysis) -> str:
    """Such as 'parallel to bar 3 through P1'."""

    def say(held: object) -> str:
        if isinstance(held, tuple):
            return listing(say(item) for item in held)
        if isinstance(held, float):
            return f"{held:.4g}"
        return called(held, analysis) if isinstance(held, str) else str(held)

    wanted = [name for name in operation.__struct_fields__ if f"{{{name}}}" in operation.phrase]
    return operation.phrase.format_map({name: say(getattr(operation, name)) for name in wanted})
