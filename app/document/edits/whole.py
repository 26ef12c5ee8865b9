"""Edits to a whole document, whatever kind of problem it holds."""

from collections.abc import Collection

from msgspec.structs import replace

from app.contract.lookup import kind_of, method_for, suited
from app.document.edits.free_bodies import pruned_diagrams, renamed_diagrams
from app.document.edits.markers import marker_of
from app.document.edits.transform import Motion
from app.document.free_bodies import is_sketched
from app.document.model import EXACT, VERSION, Document
from app.document.quantities import definer_of, has_quantity
from graphics.construction import caption
from graphics.construction.givens import has_given, parts
from graphics.construction.givens.lookup import DIMENSION
from graphics.construction.operation import Operation, SheetName
from graphics.construction.points import Point
from graphics.methods.options import Options, Question
from solvers.problems.errors import Invalid
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference, is_reference, names_in, reference, references
from solvers.problems.units import Units


def new_document(problem: Problem | None, units: Units | None = None, title: str = "") -> Document:
    """With the construction that suits the problem."""
    options = suited(problem)
    constructions = {"c": options} if options else {}
    return Document(VERSION, title, units=units or Units(), problem=problem, constructions=constructions)


def with_problem(document: Document, problem: Problem) -> Document:
    """A construction that was the obvious one stays the obvious one, as when a truss gains a beam."""
    was, now = suited(document.problem), suited(problem)
    document = replace(document, problem=problem)
    was_obvious = type(document.chosen) is type(was) and not document.drawing
    if now is not None and type(now) is not type(was) and was_obvious:
        return with_method(document, now)
    return document


def with_method(document: Document, options: Options | None) -> Document:
    """Show this construction in place of the first; one of that type that is there comes to the front."""
    if options is None:
        questions: dict[str, Options] = {
            name: replace(old, by_hand=True)
            for name, old in document.constructions.items()
            if isinstance(old, Question)
        }
        return pruned(replace(document, constructions=questions, beside=""))
    if isinstance(options, Question):
        options = replace(options, by_hand=False)
    rest = dict(document.constructions)
    name = next((name for name, other in rest.items() if type(other) is type(options)), next(iter(rest), "c"))
    beside = (
        next(iter(rest)) if name == document.beside and name in rest else document.beside
    )  # they change places
    rest.pop(name, None)
    return pruned(replace(document, constructions={name: options, **rest}, beside=beside))


def compared_with(document: Document, options: Options) -> Document:
    """Show this construction, and beside it the one that was shown."""
    document = without_comparison(document)
    first, rest = next(iter(document.constructions)), document.constructions
    name = next((name for name, other in rest.items() if type(other) is type(options)), options.type)
    if name == first:
        return document
    others = {key: other for key, other in rest.items() if key != name}
    return pruned(replace(document, constructions={name: rest.get(name, options), **others}, beside=first))


def without_comparison(document: Document) -> Document:
    """Without what stood beside the construction that is shown."""
    kept = {name: options for name, options in document.constructions.items() if name != document.beside}
    return pruned(replace(document, constructions=kept, beside=""))


def with_options(document: Document, **changes: object) -> Document:
    """Change options of the construction that is shown."""
    name, options = next(iter(document.constructions.items()))
    return replace(document, constructions=document.constructions | {name: replace(options, **changes)})


def shaped(document: Document) -> Document:
    """Where the form follows from the construction, the problem takes that form."""
    method = method_for(document.problem, document.chosen)
    problem = document.problem if method is None else method.shaped(document.problem, document.chosen)
    return document if problem is document.problem else replace(document, problem=problem)


def with_operation(document: Document, operation: Operation) -> Document:
    """In place of the object with the same id. If it now needs a later one, it moves behind that."""
    drawing = [operation if old.id == operation.id else old for old in document.drawing]
    order = {old.id: index for index, old in enumerate(drawing)}
    last = max((order.get(name, -1) for name in operation.needs()), default=-1)
    if last >= order.get(operation.id, len(drawing)):
        moving = {operation.id}
        for other in drawing[order[operation.id] : last + 1]:
            if not moving.isdisjoint(other.needs()):
                moving.add(other.id)
        if not moving.isdisjoint(operation.needs()):
            raise Invalid("That is itself made from this object. Pick something that does not depend on it.")
        early = drawing[: last + 1]
        drawing[: last + 1] = sorted(early, key=lambda other: other.id in moving)
    return replace(document, drawing=tuple(drawing))


def unread(operation: Operation) -> Operation:
    """The same object, no longer an answer."""
    return replace(operation, reads=None, on=None, along=None, times=None, factor=1.0)


def pruned(document: Document, gone: Collection[str] = ()) -> Document:
    """Without the objects in `gone`, and without all that has lost something that it needs."""
    constructions = {name: _still_valid(document, old) for name, old in document.constructions.items()}
    is_beside = document.beside in (EXACT, *list(constructions)[1:])
    document = replace(document, constructions=constructions, beside=document.beside if is_beside else "")
    document = pruned_diagrams(document, gone)
    kept: dict[str, Operation] = {}

    def exists(key: str) -> bool:
        return has_given(document.problem, key) if is_reference(key) else key in kept

    operation: Operation
    for operation in document.drawing:
        if operation.id not in gone and all(map(exists, operation.inputs())):
            if operation.reads and not (
                all(map(exists, operation.needs())) and _can_read(document, operation)
            ):
                operation = unread(operation)
            kept[operation.id] = operation
    steps = []
    for step in document.steps:
        objects = tuple(name for name in step.objects if name in kept)
        if objects or not step.objects:
            steps.append(step.with_objects(objects))
    changes = {
        "drawing": tuple(kept.values()),
        "steps": tuple(steps),
        "ask": tuple(wanted for wanted in document.ask if has_quantity(document, wanted)),
    }
    # What is unchanged stays the same object, by which an analysis knows what it may keep.
    return replace(document, **{key: new for key, new in changes.items() if new != getattr(document, key)})


def _still_valid(document: Document, options: Options) -> Options:
    """A construction that names a part which is gone starts afresh."""
    if method := method_for(document.problem, options):
        try:
            method.check(document, document.problem, options, "")
        except Invalid:
            return type(options)()
    return options


def _can_read(document: Document, reading: Operation) -> bool:
    if document.problem is None or reading.reads is None or not has_quantity(document, reading.reads):
        return False
    try:
        kind_of(document.problem).edits.check_reading(document.problem, reading, "")
    except Invalid:
        return False
    return True


def _without_dimensions(keys: Collection[str]) -> list[Reference]:
    """Dimensions and free-body diagrams can be selected with the parts, but they only follow them."""
    return [part for part in references(keys) if part.kind != DIMENSION and not is_sketched(part)]


def removed(document: Document, keys: Collection[str]) -> Document:
    """Without these parts, objects, pictures and markers, and what depends on them."""
    problem, chosen = document.problem, _without_dimensions(keys)
    if problem is not None and chosen:
        document = with_problem(document, kind_of(problem).edits.removed(problem, chosen))
    pictures = names_in(chosen, "image")
    images = {name: image for name, image in document.images.items() if name not in pictures}
    ask = tuple(wanted for wanted in document.ask if marker_of(document, wanted) not in chosen)
    return pruned(replace(document, images=images, ask=ask), keys)


def moved(document: Document, keys: Collection[str], by: complex, sheet: SheetName) -> Document:
    """Shift what is free to move among `keys`. A selected line takes the free points that it is made from."""
    problem, chosen, shift = document.problem, _without_dimensions(keys), Motion(by).point
    if problem is not None and sheet == "form" and chosen:
        document = replace(document, problem=kind_of(problem).edits.moved(problem, chosen, by))
    free = set()
    for operation in document.drawing:
        if operation.id in keys and not operation.locked:
            free |= {operation.id} if operation.gives == "point" else {operation.id, *operation.inputs()}

    def moved_point(point: Operation) -> Operation:
        if point.id in free and isinstance(point, Point) and point.sheet == sheet and not point.locked:
            return replace(point, at=shift(point.at))
        return point

    if free:
        document = replace(document, drawing=tuple(map(moved_point, document.drawing)))
    for name in names_in(chosen, "image"):
        image = document.images[name]
        document = replace(document, images=document.images | {name: replace(image, at=shift(image.at))})
    return document


def renamed(document: Document, part: Reference, name: str) -> Document:
    """Rename a part of the problem, and all that refers to it."""
    problem = document.problem
    if problem is None or name == part.name:
        return document
    if Reference(part.kind, name) in parts(problem):
        raise Invalid(f"There is already a {part.kind} '{name}'. Choose another name.")
    kind = kind_of(problem)
    following = {part, *kind.edits.namesakes(part)}

    def key_of(key: str) -> str:
        old = reference(key)
        return Reference(old.kind, name, *old.at) if old is not None and old.owner in following else key

    def quantity_of(wanted: Quantity) -> Quantity:
        is_its = not definer_of(document, wanted) and kind.naming.part_of(wanted) in following
        return wanted.with_part(name) if is_its else wanted

    def options_of(options: Options) -> Options:
        method = method_for(problem, options)
        return options if method is None else method.renamed(options, part, name, quantity_of)

    return replace(
        renamed_diagrams(document, key_of),
        constructions={key: options_of(options) for key, options in document.constructions.items()},
        problem=kind.edits.renamed(problem, part, name),
        drawing=tuple(
            replace(operation.renamed(key_of), reads=operation.reads and quantity_of(operation.reads))
            for operation in document.drawing
        ),
        steps=tuple(replace(step, caption=caption.renamed(step.caption, key_of)) for step in document.steps),
        ask=tuple(map(quantity_of, document.ask)),
    )
