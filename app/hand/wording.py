"""The drawing's objects as a teacher would call them: ray 2, link 2, the closing line, point b."""

from app.document.notation import part_in_words
from app.document.numbers import short
from app.hand.drawing import HandDrawing
from app.hand.links import link_with
from app.hand.load_line import primes
from graphics.construction.operation import Operation
from graphics.construction.points import LayOff, Meet
from graphics.construction.straights import Following, Joining, Parallel
from solvers.problems.base import listing
from solvers.problems.reference import reference

_NOUNS = {"straight": "line", "arc": "arc", "number": "number", "angle": "angle"}


def called(drawing: HandDrawing, key: str, depth: int = 1) -> str:
    """An object or a part of the problem. One without a label is told by how it was made, `depth` deep."""
    if key in drawing.strips and drawing.strips[key].label:
        return f"strip {drawing.strips[key].label}"
    if (part := reference(key)) is not None and part.kind == "arrow":
        return "the load line"
    if part is not None:
        return part_in_words(drawing.document, part)
    operation = drawing.construction.by_id.get(key)
    if operation is None:
        return "a point"
    if operation.gives == "point":
        return _point(drawing, operation, depth)
    return _role(drawing, operation) or _by_making(drawing, operation, depth)


def _point(drawing: HandDrawing, point: Operation, depth: int) -> str:
    if any(fan.pole == point.id for fan in drawing.fans):
        return f"the pole {point.label}".strip()
    if point.label:
        return f"{'corner' if point.style == 'link' else 'point'} {point.label}"
    if isinstance(point, LayOff):
        return f"the head of {called(drawing, point.force, 0)}"
    if any(line.corners[0] == point.id for line in drawing.load_lines):
        return "the start of the load line"
    if isinstance(point, Meet) and depth:
        first, second = (called(drawing, line, depth - 1) for line in point.of)
        return f"the point where {first} meets {second}"
    at = drawing.point(point.id)
    return (
        "a point that does not exist"
        if at is None
        else f"the point at {short(at.real, 3)}; {short(at.imag, 3)}"
    )


def _role(drawing: HandDrawing, line: Operation) -> str | None:
    if (fan := drawing.fan_of(line.id)) and not (
        line.id == fan.distance and line.style != "ray" and line.label
    ):
        return f"ray {fan.rays[line.id] + 1}{primes(drawing, fan)}"
    if any(fan.distance == line.id for fan in drawing.fans):
        return f"the pole distance {line.label or 'H'}"
    if found := link_with(drawing, line.id):
        polygon, link = found
        return f"link {polygon.fan.rays[link.ray] + 1}{primes(drawing, polygon.fan)}"
    closing = {line for polygon in drawing.polygons for line in polygon.closing}
    if line.id in closing:
        return "the closing line"
    if isinstance(line, Parallel) and line.to in closing:
        return "the closing ray"
    return None


def _by_making(drawing: HandDrawing, operation: Operation, depth: int) -> str:
    noun = "segment" if isinstance(operation, Joining) else _NOUNS.get(operation.gives, operation.gives)
    if operation.reads:
        return f"the {noun} for {operation.reads}"
    if label := operation.label.removesuffix("=").strip():
        return f"{noun} {label}"
    if isinstance(operation, Following):
        return f"the {type(operation).__name__.lower()} to {called(drawing, operation.to, 0)}"
    return f"the {how_made(drawing, operation, depth - 1)}" if depth else f"a {noun}".replace("a a", "an a")


def how_made(drawing: HandDrawing, operation: Operation, depth: int = 1) -> str:
    """Such as 'parallel to bar 3 through point b'."""

    def say(held: object) -> str:
        if isinstance(held, tuple):
            return listing(say(item) for item in held)
        if isinstance(held, float):
            return f"{held:.4g}"
        return called(drawing, held, depth) if isinstance(held, str) else str(held)

    wanted = [name for name in operation.__struct_fields__ if f"{{{name}}}" in operation.phrase]
    words = {name: say(getattr(operation, name)) for name in wanted}
    if "formula" in words:
        words["formula"] = getattr(operation, "formula", "")
    return operation.phrase.format_map(words)


def capitalised(words: str) -> str:
    """To begin a sentence with."""
    return words[:1].upper() + words[1:]
