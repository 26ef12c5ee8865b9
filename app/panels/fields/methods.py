"""The options of the construction that is shown."""

from collections.abc import Callable
from functools import partial
from typing import Any

from app.document.edits.transform import tidy
from app.document.edits.whole import with_options
from app.document.model import Document
from app.panels.fields.elastica import biezeno_fields, sabathiel_fields
from app.panels.fields.field import Field, button, positive
from app.panels.fields.questions import direction_fields, effect_fields, influence_fields
from app.panels.fields.vectors import pair_fields
from app.verify.analysis import Analysis
from graphics.construction.points import Offset
from graphics.methods.constant_chord import ConstantChord
from graphics.methods.direction.circles import DirectionCircle
from graphics.methods.elastica.arcs import Biezeno
from graphics.methods.elastica.sabathiel import Sabathiel, SabathielAreas, SabathielChords
from graphics.methods.frames.thrust_line import ThrustLine
from graphics.methods.kinematics.figures import InfluenceLine, VirtualWork
from graphics.methods.table import method_for
from solvers.problems.errors import Invalid
from solvers.problems.structure import Structure


def method_fields(analysis: Analysis) -> list[Field]:
    document, figure = analysis.document, analysis.shown
    options = next(iter(document.constructions.values()), None)
    method = None if options is None else method_for(document.problem, options)
    if options is None or method is None:
        return []
    fields = _OWN[type(options)](analysis, options) if type(options) in _OWN else []
    if method.strips and (
        count := next((key for key in ("strips", "elements") if hasattr(options, key)), None)
    ):
        fresh = {"ordinates": None} if isinstance(options, Sabathiel) else {}
        now = getattr(options, count) or method.strips
        fields.append(
            Field(
                count.capitalize(),
                "slider",
                now,
                lambda value: with_options(document, **{count: value}, **fresh),
                limits=(1, max(64, now)),
            )
        )
    pole = getattr(options, "pole", None)
    if pole is None and figure is not None:
        handles = (
            figure.construction.by_id[key] for key, option in figure.handles.items() if option.role == "pole"
        )
        pole = next((handle.by for handle in handles if isinstance(handle, Offset)), None)
    if pole is not None:
        fields += pair_fields(pole, lambda at: with_options(document, pole=at), "force", ("Pole x", "Pole y"))
    if getattr(options, "pole", None) is not None:
        fields.append(button("Choose the pole for me", lambda: with_options(document, pole=None)))
    return fields


def _thrust_line(analysis: Analysis, options: ThrustLine) -> list[Field]:
    document, arch = analysis.document, analysis.document.problem
    if not isinstance(arch, Structure) or len(arch.supports) != 2 or not arch.members:
        return []

    def through(is_on: bool) -> Document:
        left, right = sorted(arch.nodes[node] for node in arch.supports)
        crown = max(
            (arch.axis(name).point(at / 8) for name in arch.members for at in range(9)),
            key=lambda point: point.imag,
        )
        return with_options(document, through=(left, tidy(crown), right) if is_on else None)

    def limit(greatest: bool) -> Document:
        from solvers.structure.solve import StructureSolution
        from solvers.structure.thrust import limiting_points

        if not isinstance(analysis.solution, StructureSolution):
            raise Invalid("the arch has no solution yet. Make it stand first.")
        return with_options(
            document, through=tuple(map(tidy, limiting_points(arch, analysis.solution, greatest)))
        )

    fields = [Field("Through 3 points", "flag", options.through is not None, through)]
    if any(member.thickness for member in arch.members.values()):
        fields += [
            button("Least thrust that fits", partial(limit, False)),
            button("Greatest thrust that fits", partial(limit, True)),
        ]
    return fields


def _constant_chord(analysis: Analysis, options: ConstantChord) -> list[Field]:
    return [
        positive(
            "Chord force",
            options.force,
            lambda force: with_options(analysis.document, force=force),
            "force",
            optional=True,
        )
    ]


_OWN: dict[type, Callable[[Analysis, Any], list[Field]]] = {
    ThrustLine: _thrust_line,
    ConstantChord: _constant_chord,
    DirectionCircle: direction_fields,
    InfluenceLine: influence_fields,
    VirtualWork: effect_fields,
    Biezeno: biezeno_fields,
    SabathielChords: sabathiel_fields,
    SabathielAreas: sabathiel_fields,
}
