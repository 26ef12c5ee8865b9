"""What the types cannot say: that names exist, that references point backward, and the limits."""

from collections.abc import Collection

from app.contract.lookup import all_kinds, kind_of, method_for
from app.document.edits.free_bodies import can_cut
from app.document.images import image_size
from app.document.model import EXACT, Document
from app.document.quantities import check_quantity
from app.document.sheets import possible_sheets
from graphics.construction.givens import given
from graphics.construction.givens.lookup import DIMENSION
from graphics.construction.operation import MEASURABLE, Operation, Slot
from graphics.construction.points import Point
from graphics.geometry import shapes
from graphics.methods.options import MAX_STRIPS, Options
from solvers.problems.base import check_names, require, suggestion
from solvers.problems.errors import Invalid, TooLarge
from solvers.problems.reference import is_reference, name_in

MAX_OBJECTS = 200_000
MAX_FREE_BODIES, MAX_ARROWS = 60, 500


def validate(document: Document) -> None:
    """Refuse a document that could not be worked through, naming the place."""
    if document.problem is not None:
        document.problem.check()
    check_names(document.constructions, "constructions")
    for name, options in document.constructions.items():
        _check_construction(document, name, options)
    if document.beside:
        require(document.beside, [*list(document.constructions)[1:], EXACT], "further construction", "beside")
    for index, wanted in enumerate(document.ask):
        check_quantity(document, wanted, f"ask[{index}]")
    if len(document.drawing) > MAX_OBJECTS:
        raise TooLarge(f"drawing: the limit is {MAX_OBJECTS:,} objects. Split the drawing.")
    _DrawingCheck(document).run()
    _check_free_bodies(document)
    check_names(document.dimensions, "dimensions")
    check_names(document.images, "images")
    for name, image in document.images.items():
        _check_sheet(image.sheet, possible_sheets(document), f"images.{name}.sheet")
        image_size(image.data, f"images.{name}")


def _check_construction(document: Document, name: str, options: Options) -> None:
    place = f"constructions.{name}"
    if name == "hand":
        raise Invalid(f"{place}: 'hand' stands for the hand drawing. Give it another name.")
    takers = (method for kind in all_kinds() for method in kind.methods if method.options is type(options))
    if any((getattr(options, method.count_option, None) or 0) > MAX_STRIPS for method in takers):
        raise TooLarge(f"{place}: the limit is {MAX_STRIPS:,} strips or elements. Use fewer.")
    if method := method_for(document.problem, options):
        method.check(document, document.problem, options, place)


def _check_free_bodies(document: Document) -> None:
    check_names(document.free_bodies, "free_bodies")
    places = {f"free_bodies.{name}.parts": one.parts for name, one in document.free_bodies.items()}
    places |= {f"ask_free_bodies[{index}]": parts for index, parts in enumerate(document.ask_free_bodies)}
    for place, parts in places.items():
        for key in parts:
            if not can_cut(document, key):
                raise Invalid(
                    f"{place}: '{key[:40]}' cannot be cut out. Name a part of the problem that can."
                )
        if len(set(parts)) < len(parts):
            raise Invalid(f"{place}: a part is named twice. Remove one.")
    keys = [key for one in document.free_bodies.values() for key in one.arrows]
    check_names(keys, "free_bodies")
    if len(set(keys)) < len(keys):
        raise Invalid("free_bodies: two arrows have the same key. Give one of them another.")
    if len(places) > MAX_FREE_BODIES or len(keys) > MAX_ARROWS:
        raise TooLarge(
            f"free_bodies: the limit is {MAX_FREE_BODIES} diagrams and {MAX_ARROWS} arrows. Remove some."
        )


def _check_sheet(sheet: str, known: Collection[str], place: str) -> None:
    if sheet not in known:
        raise Invalid(f"{place}: {sheet[:40]!r} is not known. {suggestion(sheet[:40], known)}")


class _DrawingCheck:
    """Goes through the drawing in order, keeping the kind and sheet of each object so far."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.kinds: dict[str, str] = {}
        self.sheets: dict[str, str] = {}

    def run(self) -> None:
        sheets = possible_sheets(self.document)
        for index, operation in enumerate(self.document.drawing):
            if isinstance(operation, Point):
                _check_sheet(operation.sheet, sheets, f"drawing[{index}].sheet")
            self._check(operation, f"drawing[{index}] ('{operation.id}')")
        for index, step in enumerate(self.document.steps):
            for name in step.objects:
                require(name, self.kinds, "object", f"steps[{index}]")

    def _check(self, operation: Operation, place: str) -> None:
        check_names([operation.id], place)
        if operation.id in self.kinds:
            raise Invalid(f"{place}: this id is used twice. Give one of them another.")
        if fault := operation.fault():
            raise Invalid(f"{place}: {fault}")
        sheet: str = operation.sheet if isinstance(operation, Point) else ""
        for slot, name in operation.references():
            self._check_reference(slot, name, place)
            lies_on = self.sheets.get(name, "form")
            sheet = sheet or lies_on
            if lies_on != sheet and not slot.anywhere:
                raise Invalid(
                    f"{place}: '{name}' is on the {lies_on} sheet. Use an object of the {sheet} sheet."
                )
        for slot in (Slot("on", "point"), Slot("along", "straight"), Slot("times", MEASURABLE)):
            if (name := getattr(operation, slot.field)) is not None:
                self._check_reference(slot, name, place)
        self._check_reading(operation, place)
        self.kinds[operation.id], self.sheets[operation.id] = operation.gives, sheet or "form"

    def _check_reference(self, slot: Slot, name: str, place: str) -> None:
        if name_in(name, DIMENSION):
            raise Invalid(f"{place}: nothing can be drawn from a dimension. Use the parts that it measures.")
        if is_reference(name):
            try:
                value = given(self.document.problem, name)
            except LookupError:
                raise Invalid(
                    f"{place}: the problem has no '{name}'. Name a part of it, like member:3."
                ) from None
            if value is None:
                return
            kind = shapes.kind_of(value)
        elif name in self.kinds:
            kind = self.kinds[name]
        elif any(operation.id == name for operation in self.document.drawing):
            raise Invalid(
                f"{place}: it is made from '{name}', which does not come before it. "
                "Put each object after those it uses; a cycle cannot be drawn."
            )
        else:
            raise Invalid(f"{place}: there is no object '{name}'. {suggestion(name, self.kinds)}")
        if kind not in slot.kinds.split():
            raise Invalid(
                f"{place}: '{name}' is of the kind '{kind}'. Use a {slot.kinds.replace(' ', ' or ')} here."
            )

    def _check_reading(self, operation: Operation, place: str) -> None:
        if operation.reads is None:
            return
        check_quantity(self.document, operation.reads, f"{place}.reads")
        if operation.gives not in MEASURABLE.split():
            raise Invalid(f"{place}: a {operation.gives} has no size to read. Put 'reads' on a segment.")
        if (problem := self.document.problem) is not None:
            kind_of(problem).edits.check_reading(problem, operation, place)
