"""What the types cannot say: that names exist, that references point backward, and the limits."""

import math

from app.document.images import image_size
from app.document.model import Document
from graphics.construction.givens import given
from graphics.construction.operation import MEASURABLE, Operation, Slot
from graphics.construction.points import Point
from graphics.geometry.shapes import kind_of
from graphics.methods.direction.circles import DirectionCircle
from graphics.methods.kinematics.figures import InfluenceLine
from graphics.methods.options import MAX_STRIPS, Options
from solvers.problems.base import check_names, require, suggestion
from solvers.problems.errors import Invalid, TooLarge
from solvers.problems.quantity import quantity
from solvers.problems.reference import is_reference
from solvers.problems.structure import PointLoad, Structure

MAX_OBJECTS = 200_000


def validate(document: Document) -> None:
    if document.problem is not None:
        document.problem.check()
    check_names(document.constructions, "constructions")
    for name, options in document.constructions.items():
        if name == "hand":
            raise Invalid("constructions.hand: 'hand' stands for the hand drawing. Give it another name.")
        if (getattr(options, "strips", None) or getattr(options, "elements", None) or 0) > MAX_STRIPS:
            raise TooLarge(
                f"constructions.{name}: the limit is {MAX_STRIPS:,} strips or elements. Use fewer."
            )
        check_options(document, options, f"constructions.{name}")
    for index, name in enumerate(document.ask):
        check_quantity(document, name, f"ask[{index}]")
    if len(document.drawing) > MAX_OBJECTS:
        raise TooLarge(f"drawing: the limit is {MAX_OBJECTS:,} objects. Split the drawing.")
    _DrawingCheck(document).run()
    check_names(document.images, "images")
    for name, image in document.images.items():
        image_size(image.data, f"images.{name}")


def check_quantity(document: Document, name: str, place: str) -> None:
    try:
        wanted = quantity(name)
    except Invalid as error:
        raise Invalid(f"{place}: {error}") from None
    if document.problem is None:
        raise Invalid(f"{place}: there is no problem for '{name}' to belong to. Add one, or remove this.")
    kind = {
        "peak": DirectionCircle,
        "peak_angle": DirectionCircle,
        "ordinate": InfluenceLine,
        "train": InfluenceLine,
    }.get(wanted.symbol)
    if kind is None or not isinstance(document.problem, Structure):
        document.problem.check_quantity(wanted, place)
        return
    require(
        wanted.of,
        [name for name, one in document.constructions.items() if isinstance(one, kind)],
        f"{kind().type} named",
        place,
    )
    if (wanted.at is None) == (wanted.symbol == "ordinate") or not math.isfinite(wanted.at or 0):
        raise Invalid(f"{place}: write ordinate[{wanted.of}@x] with an x, and the others without one.")


def check_options(document: Document, options: Options, place: str) -> None:
    """That the parts of the problem which a construction names are there."""
    structure = document.problem
    if not isinstance(structure, Structure):
        return
    for effect in filter(None, (getattr(options, "effect", None), *getattr(options, "also", ()))):
        if effect.startswith(("Mmax", "Mmin", "peak", "ordinate", "train")) or (
            effect.startswith("R[") and (not isinstance(options, DirectionCircle) or effect in options.also)
        ):
            raise Invalid(
                f"{place}.effect: {effect} is not proportional to the load. Choose a component, a "
                "force, a moment or a displacement."
            )
        check_quantity(document, effect, f"{place}.effect")
    if isinstance(options, DirectionCircle) and options.load is not None:
        require(
            options.load,
            [name for name, load in structure.loads.items() if isinstance(load, PointLoad)],
            "force",
            f"{place}.load",
        )
    for node in getattr(options, "path", ()):
        require(node, structure.nodes, "node", f"{place}.path")
    for member in getattr(options, "members", None) or ():
        require(member, structure.members, "member", f"{place}.members")


class _DrawingCheck:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.kinds: dict[str, str] = {}
        self.sheets: dict[str, str] = {}

    def run(self) -> None:
        for index, operation in enumerate(self.document.drawing):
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
        if is_reference(name):
            try:
                value = given(self.document.problem, name)
            except LookupError:
                raise Invalid(
                    f"{place}: the problem has no '{name}'. Name a part of it, like member:3."
                ) from None
            if value is None:
                return
            kind = kind_of(value)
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
        problem, wanted = self.document.problem, quantity(operation.reads)
        if isinstance(problem, Structure) and wanted.symbol == "N" and operation.gives == "straight":
            member = problem.members[wanted.of]
            ends = f"node:{member.start}", f"node:{member.end}"
            if operation.on not in ends and (operation.on or (wanted.at is None and not operation.along)):
                raise Invalid(f"{place}: say which end the force acts 'on': '{ends[0]}' or '{ends[1]}'.")
