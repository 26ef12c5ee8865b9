"""Whether a student's file still holds the problem that was set."""

from typing import Any

from msgspec.structs import replace

from app.document.model import Document
from app.document.schema import to_tree
from graphics.methods.options import Question


def alteration(document: Document, exercise: Document) -> str | None:
    """Where the problem differs from the one that was set."""
    mine, theirs = (
        to_tree({"units": one.units, "problem": one.problem, "constructions": _questions(one)})
        for one in (document, exercise)
    )
    place = _difference(mine, theirs, "")
    return (
        None
        if place is None
        else f"The problem was altered at {place}. Start again from the exercise's file."
    )


def _questions(document: Document) -> dict[str, Question]:
    """The constructions that are part of what is asked."""
    return {
        name: replace(one, by_hand=False)
        for name, one in document.constructions.items()
        if isinstance(one, Question)
    }


def _difference(mine: Any, theirs: Any, place: str) -> str | None:
    if mine == theirs:
        return None
    if isinstance(mine, dict) and isinstance(theirs, dict):
        inner = (_difference(mine.get(key), theirs.get(key), f"{place}.{key}") for key in theirs | mine)
        return next(filter(None, inner), None)
    return place.removeprefix(".")
