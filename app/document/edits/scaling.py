"""Scaling a whole document: to other units, or to make a variant."""

from functools import partial

from msgspec.structs import replace

from app.contract.lookup import kind_of, method_for
from app.document.edits.free_bodies import scaled_diagrams
from app.document.edits.transform import tidy
from app.document.model import Document, Underlay
from app.document.quantities import definer_of, powers_of
from app.document.sheets import possible_sheets
from graphics.construction.conversion import converted_drawing
from graphics.construction.operation import Step
from graphics.methods.options import Options
from solvers.problems.quantity import Quantity
from solvers.problems.units import Conversion, Units


def converted(document: Document, units: Units) -> Document:
    """The same physical problem and drawing, in other units."""
    return replace(scaled(document, Conversion.between(document.units, units)), units=units)


def scaled(document: Document, to: Conversion) -> Document:
    """With every length and force multiplied. It refuses a drawing that would not follow."""
    before = document.problem
    after = None if before is None else kind_of(before).edits.converted(before, to)
    dimensions = {name: sheet.dimension for name, sheet in possible_sheets(document).items()}

    def options_of(options: Options) -> Options:
        method = method_for(before, options)
        return options if method is None else method.converted(options, to)

    def quantity_of(wanted: Quantity) -> Quantity:
        if definer := definer_of(document, wanted):
            return definer.method.converted_quantity(wanted, to)
        return wanted if before is None else kind_of(before).edits.converted_quantity(wanted, to)

    def image_of(image: Underlay) -> Underlay:
        ratio = to.ratio(dimensions[image.sheet])
        return replace(image, at=tidy(complex(*image.at) * ratio), width=image.width * ratio)

    def step_of(step: Step) -> Step:
        if step.plan is None:
            return step
        ratio = to.ratio(step.plan.dimension) / to.ratio(dimensions["force"])
        return replace(step, plan=replace(step.plan, per_unit=step.plan.per_unit * ratio))

    drawing = converted_drawing(document.drawing, before, after, to, dimensions, partial(powers_of, document))
    return replace(
        document,
        problem=after,
        constructions={name: options_of(options) for name, options in document.constructions.items()},
        drawing=tuple(
            replace(operation, reads=quantity_of(operation.reads)) if operation.reads else operation
            for operation in drawing
        ),
        steps=tuple(map(step_of, document.steps)),
        ask=tuple(map(quantity_of, document.ask)),
        free_bodies=scaled_diagrams(document, to.ratio("length")),
        images={name: image_of(image) for name, image in document.images.items()},
        dimensions={name: to.number(distance, "length") for name, distance in document.dimensions.items()},
    )
