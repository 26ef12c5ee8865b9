"""Scaling a whole document: to other units, or to make a variant."""

from msgspec.structs import replace

from app.document.edits.transform import tidy
from app.document.edits.whole import EDITS
from app.document.model import Document
from graphics.construction.graph import Construction
from graphics.construction.operation import Operation
from graphics.construction.points import PointOn
from graphics.construction.straights import Arrow
from graphics.geometry.shapes import SEGMENT, Straight
from graphics.methods.constant_chord import ConstantChord
from graphics.methods.frames.thrust_line import ThrustLine
from graphics.methods.kinematics.figures import InfluenceLine
from graphics.methods.table import AnyOptions
from solvers.problems.quantity import quantity
from solvers.problems.units import Conversion, Units


def converted(document: Document, units: Units) -> Document:
    """The same physical problem and drawing, in other units."""
    return replace(scaled(document, Conversion.between(document.units, units)), units=units)


def scaled(document: Document, to: Conversion) -> Document:
    construction = Construction(document.drawing)
    ratios, values = (
        {"form": to.ratio("length"), "force": to.ratio("force")},
        construction.evaluate(document.problem),
    )

    def operation_of(one: Operation) -> Operation:
        ratio = ratios[construction.sheets[one.id]]
        if (
            isinstance(one, PointOn)
            and isinstance(line := values[one.of], Straight)
            and line.extent != SEGMENT
        ):
            is_force = one.of.startswith("load:") or isinstance(construction.by_id.get(one.of), Arrow)
            return replace(one, at=one.at * ratio / (ratios["force"] if is_force else 1))
        if isinstance(one, Arrow) and one.size is not None:
            return replace(one, size=to.number(one.size, "force"))
        return one.scaled(ratio)

    def options_of(options: AnyOptions) -> AnyOptions:
        if isinstance(options, InfluenceLine):
            train = tuple((to.number(x, "length"), to.number(weight, "force")) for x, weight in options.train)
            return replace(options, train=train, at=to.optional(options.at, "length"))
        if isinstance(options, ConstantChord):
            return replace(options, force=to.optional(options.force, "force"))
        if isinstance(options, ThrustLine) and options.through:
            options = replace(options, through=tuple(to.pair(at, "length") for at in options.through))
        pole = getattr(options, "pole", None)
        return options if pole is None else replace(options, pole=to.pair(pole, "force"))

    def asked(name: str) -> str:
        """Some quantities are named by an x."""
        parsed = quantity(name)
        symbol, of, at = parsed.symbol, parsed.of, parsed.at
        if symbol == "ordinate" and at is not None:
            return f"ordinate[{of}@{to.number(at, 'length')!r}]"
        return f"y[{to.number(float(of), 'length')!r}]" if symbol == "y" else name

    problem = document.problem
    return replace(
        document,
        problem=None if problem is None else EDITS[type(problem)].converted(problem, to),
        constructions={name: options_of(options) for name, options in document.constructions.items()},
        drawing=tuple(
            replace(one, reads=one.reads and asked(one.reads)) for one in map(operation_of, document.drawing)
        ),
        ask=tuple(map(asked, document.ask)),
        images={
            name: replace(
                image,
                at=tidy(complex(*image.at) * ratios[image.sheet]),
                width=image.width * ratios[image.sheet],
            )
            for name, image in document.images.items()
        },
    )
