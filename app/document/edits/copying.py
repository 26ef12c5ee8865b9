"""Copying a selection out of a document, and into one."""

from collections.abc import Collection
from typing import Any

from msgspec.structs import replace

from app.contract.kind import Copying
from app.contract.lookup import kind_of
from app.document.edits.drawing import adopt
from app.document.edits.transform import Motion, tidy
from app.document.edits.whole import pruned, unread, with_problem
from app.document.model import VERSION, Document
from graphics.construction.graph import Construction
from graphics.construction.operation import Operation, SheetName
from graphics.construction.points import Offset, Point
from solvers.problems.errors import Invalid
from solvers.problems.reference import references


def copying_of(document: Document) -> Copying[Any] | None:
    """None where the problem's parts cannot be copied."""
    return None if document.problem is None else kind_of(document.problem).edits.copying


def extract(document: Document, keys: Collection[str]) -> Document:
    """The selection as a document of its own. Objects bring what they are made from."""
    copying = copying_of(document)
    problem = None if copying is None else copying.extract(document.problem, references(keys))
    drawing = tuple(map(unread, Construction(document.drawing).ancestry(keys)))
    return replace(Document(VERSION, units=document.units, problem=problem), drawing=drawing)


def merged(document: Document, piece: Document, motion: Motion, sheet: SheetName) -> Document:
    """With a copy of `piece`, whose things on this sheet are moved."""
    copying = copying_of(piece)
    if copying is not None and sheet == "form":
        if document.problem is not None and type(document.problem) is not type(piece.problem):
            raise Invalid("These parts cannot be added to this kind of problem. Paste them into their own.")
        document = with_problem(document, copying.merged(document.problem, piece.problem, motion))
    sheets = Construction(piece.drawing).sheets

    def copy_of(operation: Operation) -> Operation:
        if isinstance(operation, Point) and operation.sheet == sheet:
            return replace(operation, at=motion.point(operation.at))
        if isinstance(operation, Offset) and sheets[operation.id] == sheet:
            return replace(operation, by=tidy(motion.vector(complex(*operation.by))))
        return operation

    return pruned(adopt(document, map(copy_of, piece.drawing))[0])
