"""Edits to a whole document, whatever kind of problem it holds."""

import re
from collections.abc import Collection
from typing import Any

from msgspec.structs import replace

from app.document.edits import cable as cable_edits
from app.document.edits import forces as force_edits
from app.document.edits import partless
from app.document.edits import section as section_edits
from app.document.edits import structure as structure_edits
from app.document.edits.drawing import adopt
from app.document.edits.sections import marker_of
from app.document.edits.transform import Motion, named, tidy
from app.document.model import VERSION, Document
from app.document.validate import check_options, check_quantity
from graphics.construction.draft import NotApplicable
from graphics.construction.givens import has_given, parts
from graphics.construction.graph import Construction
from graphics.construction.operation import Operation, SheetName, Step
from graphics.construction.points import Offset, Point
from graphics.methods import constant_chord
from graphics.methods.constant_chord import ConstantChord
from graphics.methods.options import Question
from graphics.methods.table import AnyOptions, suited
from solvers.problems.cable import Cable
from solvers.problems.elastica import Rod, SlidingBeam
from solvers.problems.errors import Invalid
from solvers.problems.forces import Forces
from solvers.problems.problem import Problem
from solvers.problems.quantity import quantity
from solvers.problems.reference import is_reference, owner
from solvers.problems.rope import Rope
from solvers.problems.section import Section
from solvers.problems.structure import Structure
from solvers.problems.units import Units

# Each module gives `removed`, `moved`, `renamed` and `converted` for its kind of problem.
EDITS: dict[type, Any] = {
    Structure: structure_edits,
    Forces: force_edits,
    Cable: cable_edits,
    Rope: partless,
    Section: section_edits,
    Rod: partless,
    SlidingBeam: partless,
}


def new_document(problem: Problem | None, units: Units | None = None, title: str = "") -> Document:
    options = suited(problem)
    return Document(
        VERSION,
        title,
        units=units or Units(),
        problem=problem,
        constructions={"c": options} if options else {},
    )


def with_problem(document: Document, problem: Problem) -> Document:
    """A construction that was the obvious one stays the obvious one, as when a truss gains a beam."""
    was, now = suited(document.problem), suited(problem)
    document = replace(document, problem=problem)
    first = next(iter(document.constructions.values()), None)
    if now is not None and type(now) is not type(was) and type(first) is type(was) and not document.drawing:
        return with_method(document, now)
    return document


def with_method(document: Document, options: AnyOptions | None) -> Document:
    """Show this construction in place of the first; one of that type that is there comes to the front."""
    if options is None:
        questions = {
            name: replace(one, by_hand=True)
            for name, one in document.constructions.items()
            if isinstance(one, Question)
        }
        return pruned(replace(document, constructions=questions))
    options = replace(options, by_hand=False) if isinstance(options, Question) else options
    rest = dict(document.constructions)
    name = next((name for name, other in rest.items() if type(other) is type(options)), next(iter(rest), "c"))
    rest.pop(name, None)
    return pruned(replace(document, constructions={name: options, **rest}))


def with_options(document: Document, **changes: object) -> Document:
    """Change options of the construction that is shown."""
    name, options = next(iter(document.constructions.items()))
    return replace(document, constructions=document.constructions | {name: replace(options, **changes)})


def shaped(document: Document) -> Document:
    """Where the form follows from the force diagram, the joints go where that puts them."""
    options, truss = next(iter(document.constructions.values()), None), document.problem
    if not isinstance(options, ConstantChord) or not isinstance(truss, Structure):
        return document
    try:
        nodes = truss.nodes | {node: tidy(at) for node, at in constant_chord.shape(truss, options).items()}
    except NotApplicable:
        return document
    return document if nodes == truss.nodes else replace(document, problem=replace(truss, nodes=nodes))


def with_operation(document: Document, operation: Operation) -> Document:
    return replace(
        document, drawing=tuple(operation if old.id == operation.id else old for old in document.drawing)
    )


def pruned(document: Document, gone: Collection[str] = ()) -> Document:
    """Without the objects in `gone`, and without all that has lost something that it needs."""

    def is_asked_of_problem(name: str) -> bool:
        try:
            check_quantity(document, name, "")
        except Invalid:
            return False
        return True

    def exists(name: str) -> bool:
        return has_given(document.problem, name) if is_reference(name) else name in kept

    def sound(options: AnyOptions) -> AnyOptions:
        """A construction that names a part which is gone starts afresh."""
        try:
            check_options(document, options, "")
        except Invalid:
            return type(options)()
        return options

    document = replace(
        document, constructions={name: sound(one) for name, one in document.constructions.items()}
    )
    kept: dict[str, Operation] = {}
    for operation in document.drawing:
        if operation.id not in gone and all(map(exists, operation.inputs())):
            if operation.reads and not (
                is_asked_of_problem(operation.reads)
                and all(map(exists, operation.needs()))
                and _acts_on_an_end(operation, document)
            ):
                operation = replace(operation, reads=None, on=None, along=None, times=None, factor=1.0)
            kept[operation.id] = operation
    steps = (
        Step(step.caption, tuple(name for name in step.objects if name in kept)) for step in document.steps
    )
    changes = {
        "drawing": tuple(kept.values()),
        "steps": tuple(
            new for new, old in zip(steps, document.steps, strict=True) if new.objects or not old.objects
        ),
        "ask": tuple(filter(is_asked_of_problem, document.ask)),
    }
    return replace(
        document, **{key: value for key, value in changes.items() if value != getattr(document, key)}
    )


def _acts_on_an_end(operation: Operation, document: Document) -> bool:
    problem, wanted = document.problem, quantity(operation.reads or "")
    if operation.on is None or wanted.symbol != "N" or not isinstance(problem, Structure):
        return True
    return operation.on.removeprefix("node:") in (
        problem.members[wanted.of].start,
        problem.members[wanted.of].end,
    )


def removed(document: Document, keys: Collection[str]) -> Document:
    if document.problem is not None and any(map(is_reference, keys)):
        document = with_problem(document, EDITS[type(document.problem)].removed(document.problem, keys))
    images = {name: image for name, image in document.images.items() if f"image:{name}" not in keys}
    return pruned(
        replace(
            document, images=images, ask=tuple(name for name in document.ask if marker_of(name) not in keys)
        ),
        keys,
    )


def moved(document: Document, keys: Collection[str], by: complex, sheet: SheetName) -> Document:
    """Shift what is free to move among `keys`. A selected line takes the free points that it is made from."""
    changes: dict[str, object] = {}
    if document.problem is not None and sheet == "form" and any(map(is_reference, keys)):
        changes["problem"] = EDITS[type(document.problem)].moved(document.problem, keys, by)
    free = {
        name
        for one in document.drawing
        if one.id in keys and not one.locked
        for name in (one.id, *(one.inputs() if one.gives != "point" else ()))
    }
    if free:
        changes["drawing"] = tuple(
            replace(one, at=Motion(by).point(one.at))
            if one.id in free and isinstance(one, Point) and one.sheet == sheet and not one.locked
            else one
            for one in document.drawing
        )
    if images := named(keys, "image"):
        changes["images"] = document.images | {
            name: replace(document.images[name], at=Motion(by).point(document.images[name].at))
            for name in images
        }
    return replace(document, **changes)


def extract(document: Document, keys: Collection[str]) -> Document:
    """The selection as a document of its own. Objects bring what they are made from."""
    problem = (
        structure_edits.extract(document.problem, keys) if isinstance(document.problem, Structure) else None
    )
    drawing = tuple(
        replace(one, reads=None, on=None, along=None, times=None)
        for one in Construction(document.drawing).ancestry(keys)
    )
    return replace(
        Document(VERSION, units=document.units, problem=problem if problem and problem.nodes else None),
        drawing=drawing,
    )


def merged(document: Document, piece: Document, motion: Motion, sheet: SheetName) -> Document:
    if isinstance(piece.problem, Structure) and sheet == "form":
        if not isinstance(document.problem, Structure | None):
            raise Invalid("Members cannot be added to this kind of problem. Paste them into a structure.")
        document = with_problem(
            document, structure_edits.merged(document.problem or Structure(), piece.problem, motion)
        )
    copies: list[Operation] = []
    sheets = Construction(piece.drawing).sheets
    for one in piece.drawing:
        if isinstance(one, Point) and one.sheet == sheet:
            one = replace(one, at=motion.point(one.at))
        elif isinstance(one, Offset) and sheets[one.id] == sheet:
            one = replace(one, by=tidy(motion.vector(complex(*one.by))))
        copies.append(one)
    return pruned(adopt(document, copies)[0])


def renamed(document: Document, key: str, new: str) -> Document:
    """Rename a part of the problem, and all that refers to it."""
    kind, _, old = key.partition(":")
    if new == old:
        return document
    if f"{kind}:{new}" in parts(document.problem):
        raise Invalid(f"There is already a {kind} '{new}'. Choose another name.")

    def reference(name: str) -> str:
        is_it = is_reference(name) and owner(name) in (key, f"support:{old}" if kind == "node" else key)
        return name.replace(f":{old}", f":{new}", 1) if is_it else name

    def asked(name: str) -> str:
        parsed = quantity(name)
        symbol, of, at = parsed.symbol, parsed.of, parsed.at
        if symbol in ("peak", "peak_angle", "ordinate", "train", "y"):
            return name
        about = (
            "unknown"
            if symbol == "F"
            else "node"
            if symbol[0] == "R" or (symbol[0] == "u" and at is None)
            else "member"
        )
        return re.sub(r"\[[^@\]]*", lambda _: f"[{new}", name) if (about, of) == (kind, old) else name

    def options_of(options: AnyOptions) -> AnyOptions:
        def part(name: str) -> str:
            return new if name == old else name

        changes: dict[str, object] = {}
        named_by = {
            "effect": asked,
            "also": asked,
            {"load": "load", "node": "path", "member": "members"}.get(kind, ""): part,
        }
        for field, rename in named_by.items():
            if held := getattr(options, field, None):
                changes[field] = rename(held) if isinstance(held, str) else tuple(map(rename, held))
        return replace(options, **changes)

    return replace(
        document,
        constructions={name: options_of(options) for name, options in document.constructions.items()},
        problem=EDITS[type(document.problem)].renamed(document.problem, kind, old, new),
        drawing=tuple(
            replace(one.renamed(reference), reads=one.reads and asked(one.reads)) for one in document.drawing
        ),
        ask=tuple(map(asked, document.ask)),
    )
