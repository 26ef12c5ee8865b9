"""The hand drawing's objects in words."""

from app.hand import wording
from app.verify.analysis import Analysis
from graphics.construction.operation import Operation


def called(key: str, analysis: Analysis) -> str:
    """A part of the problem or an object, such as 'bar 3', 'ray 2' or 'point b'."""
    return wording.called(analysis.drawing, key)


def how_made(operation: Operation, analysis: Analysis) -> str:
    """Such as 'parallel to bar 3 through point b'."""
    return wording.how_made(analysis.drawing, operation)
