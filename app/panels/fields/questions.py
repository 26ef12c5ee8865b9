"""The options of direction circles, influence lines and virtual work."""

from functools import partial

from msgspec.structs import replace

from app.document.edits.transform import tidy
from app.document.edits.whole import with_options
from app.document.model import Document
from app.document.numbers import parse_number, short
from app.panels.fields.field import Field, button, choice
from app.panels.fields.vectors import pair_fields
from app.verify.analysis import Analysis
from app.verify.trains import at_worst, at_worst_section
from graphics.methods.direction.circles import DirectionCircle
from graphics.methods.kinematics.figures import InfluenceLine, VirtualWork
from solvers.problems.base import heading
from solvers.problems.errors import Invalid
from solvers.problems.structure import PointLoad, Structure
from solvers.problems.variation import turned_load, usual_path

_LAWS = {
    "superposition": None,
    "support lifts off": "lift-off",
    "contact pressure": "contact",
    "collinear bars": "collinear",
}


def effect_fields(analysis: Analysis, options: DirectionCircle | InfluenceLine | VirtualWork) -> list[Field]:
    return [
        Field(
            "Effect",
            "text",
            options.effect or "",
            lambda name: with_options(analysis.document, effect=name.strip() or None),
        )
    ]


def direction_fields(analysis: Analysis, options: DirectionCircle) -> list[Field]:
    document, structure = analysis.document, analysis.document.problem
    assert isinstance(structure, Structure)

    def to_worst() -> Document:
        figure, name = analysis.shown, turned_load(structure, options.load)
        angle = (
            next((one.drawn for one in figure.readings if one.quantity.startswith("peak_angle")), None)
            if figure
            else None
        )
        if angle is None or name is None or not isinstance(load := structure.loads[name], PointLoad):
            raise Invalid("there is no worst direction yet. Pick a force and an effect.")
        turned = replace(load, vector=tidy(abs(complex(*load.vector)) * heading(angle)))
        return replace(document, problem=replace(structure, loads=structure.loads | {name: turned}))

    return [
        button("Turn the force to the worst", to_worst),
        Field("Spin the force", "command", None),
        *effect_fields(analysis, options),
        Field("Worst in all bars", "flag", options.all_bars, lambda on: with_options(document, all_bars=on)),
        Field("Other loads stay", "flag", options.others, lambda on: with_options(document, others=on)),
        choice("Law", options.law, _LAWS, lambda law: with_options(document, law=law)),
        *pair_fields(
            options.chords or (0, 90),
            lambda angles: with_options(document, chords=angles),
            "angle",
            ("First chord", "Second chord"),
        ),
    ]


def influence_fields(analysis: Analysis, options: InfluenceLine) -> list[Field]:
    document, structure, units = analysis.document, analysis.document.problem, analysis.document.units
    assert isinstance(structure, Structure)
    paths = {"lower": (), "upper": usual_path(structure, True)}

    def train(text: str) -> Document:
        axles = [entry.split(":") for entry in text.split(";") if entry.strip()]
        if any(len(axle) != 2 for axle in axles):
            raise Invalid("write each load as distance: weight, such as 0: 30; 2: 10.")
        return with_options(
            document,
            train=tuple(
                (parse_number(x, "length", units), parse_number(w, "force", units)) for x, w in axles
            ),
        )

    fields = [
        *effect_fields(analysis, options),
        choice("Load travels", options.path, paths, lambda path: with_options(document, path=path)),
        Field("Train", "text", "; ".join(f"{short(x, 7)}: {short(w, 7)}" for x, w in options.train), train),
    ]
    if not options.train:
        return [
            *fields,
            button(
                "Add a train of two axles",
                lambda: with_options(
                    document, train=((0.0, 30.0), (float(f"{structure.size() / 8:.2g}"), 10.0))
                ),
            ),
        ]
    return [
        *fields,
        button("Place it for the largest effect", partial(at_worst, analysis, options, 1)),
        button("Place it for the smallest effect", partial(at_worst, analysis, options, -1)),
        *[button("Find the worst section too", partial(at_worst_section, analysis, options))]
        * ((options.effect or "").startswith("M[") and analysis.shown is not None),
    ]
