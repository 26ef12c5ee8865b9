"""Edits to the free-body diagrams, and the pieces that they show."""

from collections.abc import Callable, Collection, Sequence
from itertools import count
from typing import Any

from msgspec.structs import replace

from app.contract.cutting import Cutting, Piece
from app.contract.lookup import kind_of
from app.document.edits.transform import tidy
from app.document.free_bodies import ARROW, DIAGRAM, Arrow, FreeBody
from app.document.model import Document
from solvers.problems.errors import Invalid, Refusal
from solvers.problems.reference import name_in, names_in, reference, references


def cutting_of(document: Document) -> Cutting[Any] | None:
    """None if its problem cannot be taken apart."""
    return None if document.problem is None else kind_of(document.problem).cutting


def can_cut(document: Document, key: str) -> bool:
    """Whether a key names a part that can be cut out."""
    cutting, part = cutting_of(document), reference(key)
    return cutting is not None and part is not None and cutting.has(document.problem, part)


def piece_of(document: Document, parts: Sequence[str]) -> Piece:
    """Those parts, cut free."""
    if (cutting := cutting_of(document)) is None:
        raise Invalid("This kind of problem cannot be taken apart.")
    return cutting.piece(document.problem, references(parts))


def pieces_of(document: Document) -> dict[str, Piece]:
    """For each diagram; none while the problem's geometry does not hold, or a drag has taken a part away."""
    if not all(can_cut(document, key) for one in document.free_bodies.values() for key in one.parts):
        return {}
    try:
        return {name: piece_of(document, one.parts) for name, one in document.free_bodies.items()}
    except Refusal:
        return {}


def diagram_of(document: Document, key: str) -> str | None:
    """The name of the diagram that a key is, or on which its arrow is."""
    if (name := name_in(key, DIAGRAM)) in document.free_bodies:
        return name
    return next(
        (name for name, one in document.free_bodies.items() if name_in(key, ARROW) in one.arrows), None
    )


def diagram_for(document: Document, parts: Sequence[str]) -> str | None:
    """The diagram of the same piece, whether or not the joints within it were named too."""

    def content(keys: Sequence[str]) -> object:
        piece = piece_of(document, keys)
        return {tuple(one.points) for one in piece.outlines}, {(one.words, one.at) for one in piece.actions}

    wanted = content(parts)
    return next((name for name, one in document.free_bodies.items() if content(one.parts) == wanted), None)


def _fresh(taken: Collection[str]) -> str:
    return next(name for name in map(str, count(1)) if name not in taken)


def cut_out(document: Document, parts: Sequence[str], into: str | None = None) -> Document:
    """With a new diagram of these parts, or with them added to one."""
    diagram = FreeBody(tuple(map(str, parts)))
    if into is not None:
        old = document.free_bodies[into]
        joined = tuple(dict.fromkeys([*old.parts, *diagram.parts]))
        shift = piece_of(document, old.parts).points[0] - piece_of(document, joined).points[0]
        diagram = replace(_with_places(old, lambda at: at + shift), parts=joined)
    return replace(
        document, free_bodies=document.free_bodies | {into or _fresh(document.free_bodies): diagram}
    )


def fresh_arrow(document: Document) -> str:
    """A key that no arrow has."""
    return _fresh([key for one in document.free_bodies.values() for key in one.arrows])


def with_arrow(document: Document, diagram: str, key: str, arrow: Arrow) -> Document:
    """Added, or in place of the one with that key."""
    old = document.free_bodies[diagram]
    return replace(
        document, free_bodies=document.free_bodies | {diagram: replace(old, arrows=old.arrows | {key: arrow})}
    )


def pruned_diagrams(document: Document, gone: Collection[str]) -> Document:
    """Without these diagrams and arrows, and without the diagrams that have lost a part."""
    diagrams, arrows = names_in(gone, DIAGRAM), names_in(gone, ARROW)
    kept = {
        name: replace(one, arrows={key: arrow for key, arrow in one.arrows.items() if key not in arrows})
        for name, one in document.free_bodies.items()
        if name not in diagrams and all(can_cut(document, key) for key in one.parts)
    }
    asked = tuple(parts for parts in document.ask_free_bodies if all(can_cut(document, key) for key in parts))
    is_same = (kept, asked) == (document.free_bodies, document.ask_free_bodies)
    return document if is_same else replace(document, free_bodies=kept, ask_free_bodies=asked)


def renamed_diagrams(document: Document, key_of: Callable[[str], str]) -> Document:
    """With each part under its new key."""

    def renamed(parts: Sequence[str]) -> tuple[str, ...]:
        return tuple(str(key_of(key)) for key in parts)

    return replace(
        document,
        free_bodies={
            name: replace(one, parts=renamed(one.parts)) for name, one in document.free_bodies.items()
        },
        ask_free_bodies=tuple(map(renamed, document.ask_free_bodies)),
    )


def scaled_diagrams(document: Document, ratio: float) -> dict[str, FreeBody]:
    """With every length multiplied."""
    return {name: _with_places(one, lambda at: at * ratio) for name, one in document.free_bodies.items()}


def _with_places(diagram: FreeBody, moved: Callable[[complex], complex]) -> FreeBody:
    arrows = {key: replace(one, at=tidy(moved(complex(*one.at)))) for key, one in diagram.arrows.items()}
    return replace(diagram, arrows=arrows)
